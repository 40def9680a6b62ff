(* Takes the test's steps on Model/Index.v and Model/Locking.v. *)
open Stdlib

let observe (i : Index.index) x =
  let shape = Index.shape_of i and nodes = List.map fst (Index.towers i.root) in
  let locked = List.filter (fun (n : Index.node) -> n.holder <> Index.Free) (i.head_of :: nodes) in
  let fuel = Wire.nat (List.length shape) and top = Shape.right_link shape None in
  let compared x = Text.keys (Shape.follow fuel (Wire.z x) shape top) in
  let path x = Text.keys (Shape.path i.peak (Wire.z x) shape) in
  Text.observation ~m:i.peak ~total:i.head_of.potential ~levels:(Shape.height i.peak) shape
    (List.map (fun (n : Index.node) -> n.potential) nodes)
    (Printf.sprintf "locks held %d; compared %s; paths %s" (List.length locked)
       (Text.list compared [x; x + 1]) (Text.list path [x; x + 1]))

(* The index knows no order, so its caller says where a node joins. *)
let hit i x =
  let keys = List.map Text.key (Index.shape_of i) in
  let before = List.fold_left (fun last k -> if k < x then Some (Wire.z k) else last) None keys in
  if List.mem x keys then Locking.Hit (Wire.z x) else Locking.Add (before, Wire.z x)

let start m shape =
  let state = ref (Index.load m shape) in
  fun verb x obstacle ->
    let operation = match verb with
      | "hit" -> hit !state x
      | "withdraw" -> Locking.Remove (Wire.z x)
      | "halve" -> Locking.Age (Wire.z x)
      | _ -> invalid_arg verb in
    let around site = [Locking.Block site; operation; Locking.Unblock site] in
    let operations = match obstacle with
      | [] -> [operation]
      | ["holding"; "head"] -> around None
      | ["holding"; key] -> around (Some (Wire.z (int_of_string key)))
      | _ -> invalid_arg "not an obstacle" in
    state := List.fold_left Locking.perform !state operations;
    observe !state x
