(* Shapes as the test writes and reads them. Java counts heights where Coq counts depths. *)
open Stdlib

let list show items = "[" ^ String.concat ", " (List.map show items) ^ "]"
let numbers = list string_of_int
let key (e : Shape.entry) = Wire.of_z e.key
let keys entries = numbers (List.map key entries)

(* Reads three numbers for each node: key, height and hits. *)
let rec entries m : int list -> Shape.entry list = function
  | [] -> []
  | key :: height :: hits :: rest ->
    let depth = Wire.nat (Wire.of_nat (Shape.height m) - height) in
    { key = Wire.z key; depth; hits = Wire.n hits } :: entries m rest
  | _ -> invalid_arg "a node needs a key, a height and hits"

let descends m s e = Shape.descends_dec m (Shape.before e s) e (Shape.after e s)

(* Writes m, the stored total and k; four numbers for each node; and the facts. *)
let observation ~m ~total ~levels shape potentials facts =
  let k = Wire.of_nat levels in
  let node (e : Shape.entry) potential =
    [key e; k - Wire.of_nat e.depth; Wire.of_n e.hits; Wire.of_n potential] in
  let all = [Wire.of_n m; Wire.of_n total; k] @ List.concat (List.map2 node shape potentials) in
  Printf.sprintf "%s|%s; descending %s"
    (String.concat " " (List.map string_of_int all))
    facts
    (keys (List.filter (descends m shape) shape))
