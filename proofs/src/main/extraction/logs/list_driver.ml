(* Has Leaves.step accept a log of accesses to the list.

   The log does not say which move each read is, so a Java thread has a set of readings, each a
   thread of the model that has made exactly its accesses. A read's role limits the moves that it
   may be. An event that leaves no reading is rejected. *)
open Leaves
module List = Stdlib.List
module Option = Stdlib.Option
module String = Stdlib.String

(* In the middle of an operation, the clock hand's merge is another thread of the model. *)
type reading = { main : List_paths.thread; hand : List_paths.thread }

type java_thread = {
  mutable readings : reading list;
  (* For each leaf that the operation has read, a thread that would flatten or split it. *)
  reshapes : (int, List_paths.thread) Hashtbl.t;
  mutable answer : (int * int) option -> string;
}

type run = {
  mutable memory : memory;
  threads : java_thread array;
  (* The model's identity of each of the Java's leaves. *)
  identities : (int, int) Hashtbl.t;
  note : string list -> unit;
}

let fresh = { main = List_paths.idle; hand = List_paths.idle }

let contents leaf =
  let entries = List.map (fun (k, v) -> (Wire.of_z k, Wire.of_nat v)) (Extract.listed leaf) in
  let entry (k, v) = string_of_int k ^ "=" ^ string_of_int v in
  "{" ^ String.concat "," (List.map entry (List.sort compare entries)) ^ "}"
  ^ Option.fold leaf.next ~none:"" ~some:(fun n -> ">" ^ string_of_int (Wire.of_nat n))
  ^ if leaf.frozen then "!" else ""

(* The Java buries most nodes with one object, and never compares buried leaves. *)
let identity leaf =
  if leaf.frozen && Extract.listed leaf = [] then -1 else Wire.of_nat leaf.identity

let is_leaf run id identity = Hashtbl.find_opt run.identities id = Some identity

(* A leaf that is written must be a new object exactly where the model's is. *)
let register run id leaf =
  if Hashtbl.mem run.identities id && not (is_leaf run id (identity leaf)) then
    Driver.reject "the model writes a new leaf, and the Java an old one";
  Hashtbl.replace run.identities id (identity leaf)

let show = function
  | Event (Linearizable.Return found) ->
    let entry (k, v) = Printf.sprintf "%d=%d" (Wire.of_z k) (Wire.of_nat v) in
    "return, having found " ^ Option.fold found ~none:"nothing" ~some:entry
  | Event _ -> "call"
  | LeafRead (n, l) -> Printf.sprintf "read the leaf of node %d, %s" (Wire.of_nat n) (contents l)
  | KeyRead (n, _) -> Printf.sprintf "read the key of node %d" (Wire.of_nat n)
  | KeyCleared n -> Printf.sprintf "clear the key of node %d" (Wire.of_nat n)
  | LeafWritten (n, _) -> Printf.sprintf "bury node %d" (Wire.of_nat n)
  | LeafSwapped (n, _, l, won) ->
    Printf.sprintf "%s at setting node %d to %s" (if won then "succeed" else "fail")
      (Wire.of_nat n) (contents l)

let reject_at run thread =
  let next reading =
    let part = if reading.hand.code == Idle then reading.main else reading.hand in
    Option.map (fun (_, _, access) -> show access) (List_paths.step Go part run.memory)
  in
  let expected = List.sort_uniq compare (List.filter_map next thread.readings) in
  Driver.reject ("the list's model would " ^ String.concat ", or " expected)

(* Readings meet again only between the rounds of a search, where code holds no function. *)
let same a b =
  a.hand.code == b.hand.code
  &&
  match (a.main.code, b.main.code) with
  | Start (_, x), Start (_, y) -> x = y
  | Seek (_, m, x), Seek (_, n, y) -> m = n && x = y
  | x, y -> x == y

let rec distinct = function
  | [] -> []
  | first :: rest -> first :: distinct (List.filter (fun other -> not (same first other)) rest)

(* Advances each reading by each move whose access [fits], and that [leaves] the right new node.
   All such moves leave the same memory. If [reshape] makes the access, the readings stay. *)
let advance ?(leaves = fun _ -> true) ?reshape run thread ~moves ~fits =
  let before = run.memory and after = ref run.memory in
  let attempt part move =
    match List_paths.step move part before with
    | Some (memory, part, access) when fits access && leaves memory ->
      after := memory;
      Some part
    | _ -> None
  in
  let successor reading move =
    match move with
    | MergeNext _ -> Option.map (fun hand -> { reading with hand }) (attempt reading.hand move)
    | _ when reading.hand.code == Idle ->
      Option.map (fun main -> { reading with main }) (attempt reading.main move)
    | _ -> Option.map (fun hand -> { reading with hand }) (attempt reading.hand move)
  in
  let by move = List.filter_map (fun reading -> successor reading move) thread.readings in
  let direct = List.concat_map by moves in
  let reshaped = Option.bind reshape (fun part -> List.find_map (attempt part) moves) in
  let beside (part : List_paths.thread) reading =
    { reading with main = { reading.main with taken = part.taken @ reading.main.taken } }
  in
  let aside = Option.fold reshaped ~none:[] ~some:(fun p -> List.map (beside p) thread.readings) in
  match distinct (direct @ aside) with
  | [] -> reject_at run thread
  | readings ->
    thread.readings <- readings;
    run.memory <- !after

let read_leaf run thread n id role =
  let moves =
    match role with
    | "step" -> [ Go ]
    | "hand" -> [ MergeNext n; Go ]
    | "recheck" -> [ Abandon; PeekLeaf n ]
    | _ -> [ Shortcut n; PeekLeaf n ]
  in
  advance run thread ~moves ~fits:(function
    | LeafRead (m, leaf) -> m = n && is_leaf run id (identity leaf)
    | _ -> false);
  match List_paths.step (Reshape n) List_paths.idle run.memory with
  | Some (_, part, _) when part.code != Idle -> Hashtbl.replace thread.reshapes id part
  | _ -> ()

let finish run thread answer =
  let numbers = Option.map (fun (k, v) -> (Wire.of_z k, Wire.of_nat v)) in
  advance run thread ~moves:[ Go ] ~fits:(function
    | Event (Linearizable.Return found) -> thread.answer (numbers found) = answer
    | _ -> false);
  let witness = List.hd thread.readings in
  List.iter run.note (witness.main.taken @ witness.hand.taken);
  thread.readings <- [ fresh ];
  Hashtbl.reset thread.reshapes

let accept run thread words =
  let thread = run.threads.(thread) and int = int_of_string in
  let node word = if int word < 0 then Driver.reject "no leaf led there" else Wire.nat (int word) in
  match words with
  | [ "call"; kind; key; value; other ] ->
    let operation, answer = Operations.meaning kind (int key) (int value) (int other) in
    thread.answer <- answer;
    advance run thread ~moves:[ Invoke operation ] ~fits:(fun _ -> true)
  | [ "return"; answer ] -> finish run thread answer
  | [ "read"; "leaf"; n; id; role ] -> read_leaf run thread (node n) (int id) role
  | [ "read"; "key"; n; key ] ->
    let n = node n and key = if int key < 0 then None else Some (Wire.z (int key)) in
    advance run thread ~moves:[ Go; Probe n; PeekKey n ] ~fits:(( = ) (KeyRead (n, key)))
  | [ "write"; "key"; n; "-1" ] ->
    advance run thread ~moves:[ Go ] ~fits:(function KeyCleared m -> m = node n | _ -> false)
  | [ "write"; "leaf"; n; id; written ] ->
    advance run thread ~moves:[ Go ] ~fits:(function
      | LeafWritten (m, leaf) -> m = node n && contents leaf = written
      | _ -> false);
    register run (int id) (run.memory.leaf_of (node n))
  | "swap" :: n :: id :: written :: expected :: succeeded :: cut :: born ->
    let move = if int cut < 0 then Go else Split (Wire.z (int cut)) and fresh = run.memory.nodes in
    let bears memory =
      match born with [ _; first ] -> contents (memory.leaf_of fresh) = first | _ -> true
    in
    let reshape = Hashtbl.find_opt thread.reshapes (int expected) in
    advance run thread ~moves:[ move ] ?reshape ~leaves:bears ~fits:(function
      | LeafSwapped (m, old, leaf, won) ->
        m = node n && is_leaf run (int expected) (Wire.of_nat old)
        && string_of_bool won = succeeded && contents leaf = written
      | _ -> false);
    if succeeded = "true" then register run (int id) (run.memory.leaf_of (node n));
    if born <> [] then register run (int (List.hd born)) (run.memory.leaf_of fresh)
  | _ -> reject_at run thread

let start note =
  let thread _ = { readings = [ fresh ]; reshapes = Hashtbl.create 8; answer = (fun _ -> "") } in
  let identities = Hashtbl.create 64 in
  Hashtbl.add identities 0 0;
  accept { memory = empty_list; threads = Array.init Driver.threads thread; identities; note }
