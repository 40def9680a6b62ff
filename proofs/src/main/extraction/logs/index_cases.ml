(* The locking model's transitions: each action at the head or a node, and each case of a relink. *)
open Index
open Locking
module List = Stdlib.List
module Option = Stdlib.Option

let find k index = List.find_opt (fun (n, _) -> n.name = k) (towers index.root)

let holder site index =
  match site with
  | None -> Some index.head_of.holder
  | Some k -> Option.map (fun (n, _) -> n.holder) (find k index)

let rec members = function Nil -> [] | Link (down, n, _) -> n :: members down
let depth n = Wire.of_nat n.depth_of

let rec run_length d = function
  | Link (_, n, right) when depth n = d -> 1 + run_length d right
  | _ -> 0

let several what = function 0 -> "no " ^ what | 1 -> "one " ^ what | _ -> what ^ "s"

let beside n right = if run_length (depth n) right > 0 then ", with a neighbour" else ""
let rise from (n, right) = several "promotion" (from - depth n) ^ beside n right

let case site action before after =
  let node k index = Option.get (find k index) in
  match (action, holder site before) with
  | Enter, _ -> [ (if before.peak = after.peak then "m stays" else "m rises") ]
  | Visit k, Some (Pass m) ->
    rise (depth (fst (node k before))) (node k after)
    :: (if m = before.peak then [] else [ "with an old m" ])
  | Join k, Some (Pass m) -> [ rise (Wire.of_nat (Shape.height m)) (node k after) ]
  | Demote (k, _), _ ->
    let n, right = node k before in
    let tower = match site with None -> before.root | Some o -> snd (node o before) in
    let under = Option.fold (member k tower) ~none:Nil ~some:(fun (((_, down), _), _) -> down) in
    (several "run member" (run_length (depth n + 1) under) ^ beside n right)
    :: (if step site (Demote (k, false)) before = None then [ "by the hit beyond" ] else [])
  | Withdraw k, _ -> [ several "member" (List.length (members (snd (node k before)))) ]
  | Leave, Some (Pass _) -> [ "a pass" ]
  | Leave, _ -> [ "no pass" ]
  | _ -> []

(* Returns the transitions that one step takes, each with its last part first. *)
let taken site action before after =
  let verb =
    match action with
    | Enter -> "Enter" | Visit _ -> "Visit" | Demote _ -> "Demote" | Join _ -> "Join"
    | Withdraw _ -> "Withdraw" | Halve -> "Halve" | Climb _ -> "Climb" | Stall -> "Stall"
    | Leave -> "Leave"
  in
  let where = if site = None then "at the head" else "at a node" in
  List.map (fun detail -> [ detail; verb ]) (where :: case site action before after)

let empty = load (Wire.n 0) []

(* Finds the transitions by running the model alone, with random actions. *)
let explore (note : string list -> unit) =
  let random = Random.State.make [| 1 |] in
  let below = Random.State.int random in
  let any items = List.nth items (below (List.length items)) in
  for _ = 1 to 400 do
    let index = ref empty and joins = 1 + below 4 in
    for fresh = 1 to 1000 do
      let node (n, tower) = (Some n.name, n, tower) in
      let sites = List.map node (towers !index.root) in
      let head = (None, !index.head_of, !index.root) in
      let held = List.filter (fun (_, n, _) -> n.holder <> Free) (head :: sites) in
      let site, owner, tower =
        if below 8 = 0 then any (head :: sites) else if held = [] then head else any held
      in
      let n = if tower = Nil then owner else any (members tower) in
      let action =
        match (owner.holder, n.holder) with
        | Pass _, _ when tower = Nil || below 4 = 0 ->
          if below joins = 0 then Join (Wire.z fresh) else Leave
        | Pass _, _ -> any [ Visit n.name; Demote (n.name, false); Demote (n.name, true) ]
        | Ageing _, _ -> Leave
        | Free, Ageing taken -> Climb (n.name, taken)
        | Free, _ when site = None && below 8 > 0 -> Enter
        (* The head has no hits, so the library never halves them. *)
        | Free, _ -> any [ Withdraw n.name; Stall; (if site = None then Enter else Halve) ]
      in
      step site action !index
      |> Option.iter (fun after ->
             List.iter note (taken site action !index after);
             index := after)
    done
  done
