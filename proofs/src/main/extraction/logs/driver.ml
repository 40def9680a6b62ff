(* What the two drivers share. A request is events between semicolons, each with its position in
   the log, its thread and its words. *)
exception Rejected of string

(* Scenario.MAX_THREADS *)
let threads = 4
let reject reason = raise (Rejected reason)

let rec replay (accept : int -> string list -> unit) = function
  | [] -> "ok"
  | ";" :: position :: thread :: rest -> (
    let rec event words = function
      | ([] | ";" :: _) as rest -> (Stdlib.List.rev words, rest)
      | word :: rest -> event (word :: words) rest
    in
    let words, rest = event [] rest in
    match accept (int_of_string thread) words with
    | () -> replay accept rest
    | exception Rejected reason -> position ^ " " ^ reason)
  | _ -> failwith "a malformed request"
