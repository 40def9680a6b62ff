(* Takes the test's steps on Model/Paper.v. *)
open Stdlib

let rec potentials : Shape.entry list -> _ = function
  | [] -> []
  | e :: rest -> Shape.reach e.depth (e :: rest) :: potentials rest

let observe (s : Paper.state) answer log x =
  let m = Paper.all_hits s and shape = Paper.shape_of s and k = Wire.of_nat s.levels in
  let counters (v : Paper.node) =
    List.init (k - Wire.of_nat v.entry_of.depth + 1)
      (fun level -> Wire.of_n (v.below (Wire.nat (k - level)))) in
  let count event = Wire.of_nat (Paper.count event log) in
  let looks x = List.length (Shape.search m (Wire.z x) shape) in
  Text.observation ~m ~total:m ~levels:s.levels shape (potentials shape)
    (Printf.sprintf "answer %b; promotions %d; demotions %d; marked %s; looks %s; counters %s"
       answer (count Paper.Promotion) (count Paper.Demotion)
       (Text.numbers (List.sort compare (List.map Wire.of_z s.marked)))
       (Text.numbers [looks x; looks (x + 1)])
       (Text.list Text.numbers (List.map counters s.nodes)))

let start pass shape =
  let state = ref (Paper.load (Wire.n 1) shape) in
  fun verb x ->
    let o = match verb with
      | "contains" -> Paper.Contains
      | "insert" -> Paper.Insert
      | "delete" -> Paper.Delete
      | _ -> invalid_arg verb in
    let answer = Paper.answer !state o (Wire.z x) in
    let after, log = Paper.perform pass !state o (Wire.z x) in
    state := after;
    observe after answer log x
