(* What each extracted program needs to talk to a Java test: Coq's numbers, and the loop. *)
open BinNums
open Datatypes

let rec positive i =
  if i = 1 then Coq_xH else if i mod 2 = 0 then Coq_xO (positive (i / 2))
  else Coq_xI (positive (i / 2))

let natural i = if i < 0 then invalid_arg "a negative number" else i
let z i = if i = 0 then Z0 else if i > 0 then Zpos (positive i) else Zneg (positive (-i))
let n i = if natural i = 0 then N0 else Npos (positive i)
let rec nat i = if natural i = 0 then O else S (nat (i - 1))

let double i = if i > max_int / 2 then failwith "a number is too large" else 2 * i

let rec of_positive = function
  | Coq_xH -> 1
  | Coq_xO p -> double (of_positive p)
  | Coq_xI p -> double (of_positive p) + 1

let of_z = function Z0 -> 0 | Zpos p -> of_positive p | Zneg p -> - of_positive p
let of_n = function N0 -> 0 | Npos p -> of_positive p
let rec of_nat = function O -> 0 | S k -> 1 + of_nat k

(* Answers the words of each line with exactly one line, so that the test never waits in vain. *)
let rec serve (answer : string list -> string) =
  match input_line stdin with
  | exception End_of_file -> ()
  | line ->
    let words = Stdlib.List.filter (( <> ) "") (Stdlib.String.split_on_char ' ' line) in
    let reply = try answer words with e -> "error: " ^ Printexc.to_string e in
    print_endline (Stdlib.String.map (function '\n' | '\r' -> ' ' | c -> c) reply);
    serve answer
