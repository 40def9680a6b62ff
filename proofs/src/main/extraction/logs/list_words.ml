(* The list model's accesses, in the words that ListLog.java gives the Java's. *)
open ListMemory
open Leaves
module List = Stdlib.List
module Option = Stdlib.Option
module String = Stdlib.String

let small = Array.init 256 string_of_int
let digits i = if i < Array.length small then small.(i) else string_of_int i
let number n = digits (Wire.of_nat n)
let key k = digits (Wire.of_z k)
let time = Option.fold ~none:"none" ~some:number
let bracket word items = "[" ^ String.concat "," (List.map word items) ^ "]"
let remaining batch = string_of_int (List.length (Extract.keys_of batch))
let name n leaf = if leaf.role_of == Buried then "buried" else number n ^ "." ^ number leaf.serial
let clock c = number c.now ^ bracket number c.open_times
let interval v = number v.from ^ "-" ^ number v.upto

let dated = function
  | OfLeaf (n, serial) -> number n ^ "." ^ number serial
  | OfBatch b -> "b" ^ number b

let contents leaf =
  let entries = List.map (fun (k, v) -> (Wire.of_z k, Wire.of_nat v)) (Extract.listed leaf) in
  let entry (k, v) = digits k ^ "=" ^ digits v in
  "{" ^ String.concat "," (List.map entry (List.sort compare entries)) ^ "}"
  ^ Option.fold leaf.next ~none:"" ~some:(fun n -> ">" ^ number n)
  ^
  match leaf.role_of with
  | Plain -> ""
  | Frozen | Buried -> "!"
  | Claim (b, batch) -> "b" ^ number b ^ ":" ^ remaining batch

let status = function
  | Undecided batch -> remaining batch
  | Committed -> "committed"
  | Refused -> "refused"
  | Aborted -> "aborted"

let reply =
  let open Linearizable in
  function
  | Found found -> Option.fold found ~none:"null" ~some:(fun (k, v) -> key k ^ "=" ^ number v)
  | Opened s -> number s
  | IsClosed -> "closed"
  | Released -> "released"
  | Applied all -> string_of_bool all
  | Thrown -> "thrown"

let of_access access =
  let swap place old fresh won =
    ("swap" :: place) @ [ old; fresh; (if won then "won" else "lost") ]
  in
  match access with
  | Event (Linearizable.Call _) -> [ "call" ]
  | Event (Linearizable.Return r) -> [ "return"; reply r ]
  | GaveUp -> [ "abandon" ]
  | LeafRead (n, l) -> [ "read"; "leaf"; number n; name n l ]
  | LeafSwapped (n, old, l, won) -> swap [ "leaf"; number n ] (name n old) (contents l) won
  | NodeBuried n -> [ "write"; "leaf"; number n; "buried" ]
  | KeyRead (n, k) -> [ "read"; "key"; number n; Option.fold k ~none:"-1" ~some:key ]
  | KeyCleared n -> [ "write"; "key"; number n; "-1" ]
  | TimeRead (x, t) -> [ "read"; "time"; dated x; time t ]
  | TimeRecalled (x, t) -> [ "read"; "time"; dated x; number t ]
  | TimeSwapped (x, t, won) -> swap [ "time"; dated x ] "none" (number t) won
  | BornRead (n, t) -> [ "read"; "born"; number n; time t ]
  | BornWritten (n, t) -> [ "write"; "born"; number n; number t ]
  | OlderRead (n, l, o) -> [ "read"; "older"; name n l; Option.fold o ~none:"none" ~some:(name n) ]
  | OlderCleared (n, l) -> [ "write"; "older"; name n l; "none" ]
  | VersionsRead (n, vs) -> [ "read"; "versions"; number n; bracket interval vs ]
  | VersionsSwapped (n, old, vs, won) ->
    (* The Java keeps a plain copy of a claim. *)
    let plain l = if frozen l then l else { l with role_of = Plain } in
    let version v = interval v ^ contents (plain v.kept_leaf) in
    swap [ "versions"; number n ] (bracket interval old) (bracket version vs) won
  | ClockRead c -> [ "read"; "clock"; clock c ]
  | ClockSwapped (old, c, won) -> swap [ "clock" ] (clock old) (clock c) won
  | AttemptMade b -> [ "attempt"; number b ]
  | StatusRead (b, st) -> [ "read"; "state"; number b; status st ]
  | StatusSwapped (b, old, st, won) -> swap [ "state"; number b ] (remaining old) (status st) won

(* Back from words. *)

let nat word =
  match int_of_string_opt word with
  | Some i when i >= 0 -> Wire.nat i
  | _ -> Driver.reject ("the list's model has no such node, attempt or time as " ^ word)

let to_dated word =
  match String.split_on_char '.' word with
  | [ n; serial ] -> OfLeaf (nat n, nat serial)
  | _ -> OfBatch (nat (String.sub word 1 (String.length word - 1)))

(* Whether the words are an access that changes nothing, and that this memory would answer so. *)
let is_harmless memory words =
  let is access = of_access access = words in
  match words with
  | [ "read"; "key"; n; _ ] -> is (KeyRead (nat n, key_of memory (nat n)))
  | [ "read"; "time"; x; t ] -> time (memory.dates_of.time_of (to_dated x)) = t
  | [ "swap"; "time"; x; _; _; "lost" ] -> memory.dates_of.time_of (to_dated x) <> None
  | [ "read"; "born"; n; t ] -> time (memory.dates_of.born (nat n)) = t
  | [ "read"; "older"; x; o ] -> (
    match to_dated x with
    | OfLeaf (n, _) as x -> Option.fold (memory.pasts_of.older x) ~none:"none" ~some:(name n) = o
    | _ -> false)
  | [ "read"; "versions"; n; _ ] -> is (VersionsRead (nat n, memory.pasts_of.versions (nat n)))
  | [ "read"; "clock"; _ ] -> is (ClockRead memory.dates_of.clock_of)
  | [ "read"; "state"; b; _ ] -> is (StatusRead (nat b, memory.batches_of.status_of (nat b)))
  | [ "peek"; "leaf"; n; l ] -> name (nat n) (memory.chain_of.leaf_of (nat n)) = l
  | _ -> false
