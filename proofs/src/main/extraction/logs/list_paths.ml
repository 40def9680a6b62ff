(* The list model's transitions, which are of two kinds.

   An edge leads from one thing that a thread does to the next: an access with its outcome, a move
   of the schedule's, or the arrival at the head of a loop. Reads of a batch's state, which many
   routines make, lie inside an edge, so that each counts in its own context.

   A path is all of a thread's accesses to nodes' leaves and keys, from one round of a search to the
   next. *)
open ListMemory
open ListCode
open Leaves
open List_labels
module List = Stdlib.List
module Option = Stdlib.Option

(* Each list has the latest first. *)
type thread = {
  code : code;
  edge : string list;
  (* The kind of leaf that leafOf has read, and has yet to return. *)
  settling : string option;
  (* None in a snapshot's query, and once a batch has taken the thread off its path. *)
  path : string list option;
  taken : (string * string list) list;
  (* The memory at each step. *)
  memories : memory list;
}

let idle =
  { code = Idle; edge = [ "Idle" ]; settling = None; path = Some []; taken = []; memories = [] }

let reach ?name next thread =
  let edge = Option.value name ~default:next :: thread.edge in
  { thread with edge = [ next ]; taken = ("edge", edge) :: thread.taken }

(* The routine that an access enters. One that many call has its edges once, and not for each. *)
let entered access edge =
  match (access, edge) with
  | LeafRead _, _ when edge <> [ "LeafOf" ] -> [ "LeafOf" ]
  | OlderRead _, _ -> [ "Older" ]
  | StatusRead _, [ ("dead" | "settled frozen" | "buried") ] -> [ "Merge" ]
  | StatusRead _, [ ("clear" | "settled leaf" | "settled claim" | "Try") ] -> [ "Swap" ]
  | _ -> []

(* Notes the end of such a routine, and what its caller can tell of it. *)
let leave access outcome thread =
  match (access, thread.edge, thread.code, thread.settling) with
  | LeafRead _, _, ReadTime _, _ | LeafRead _, [ "claim" ], _, _ ->
    { thread with settling = Some outcome }
  | _, [ "committed"; "claim" ], _, _ -> { thread with settling = None }
  | (TimeRead (_, Some _) | TimeSwapped _ | StatusRead _), _, _, Some kind ->
    reach ("settled " ^ kind) { thread with settling = None }
  | (OlderRead (_, _, None) | OlderCleared _), _, _, _ -> reach "Older done" thread
  | _, [ ("undecided" | "committed"); "Swap" ], _, _ -> reach "held up" thread
  | _ -> thread

let extend_edge move access outcome thread =
  let before = choice move @ entered access thread.edge in
  let thread = List.fold_left (fun thread name -> reach name thread) thread before in
  let thread =
    match access with
    | TimeRecalled _ -> thread
    | StatusRead _ -> { thread with edge = outcome :: thread.edge }
    (* With or without this read, the same code follows. *)
    | KeyRead _ when outcome = "key" && move == Go ->
      { (reach outcome thread) with edge = thread.edge }
    | _ when move == Lose ->
      reach outcome { thread with taken = ("edge", [ "Lose" ]) :: thread.taken }
    | _ -> reach outcome thread
  in
  let thread = leave access outcome thread in
  match head thread.code with
  (* Which of these a routine returns to is its caller's choice. *)
  | Some ("Seek" | "Locate" | "Await" | "Driving" as next) -> reach ~name:"Round" next thread
  | Some next -> reach next thread
  | None -> thread

(* A path does not tell a claim from another leaf, nor a batch's search from an operation's. *)
let extend_path move access outcome thread =
  let extend path =
    match access with
    | LeafRead (_, l) -> (if frozen l then "frozen" else "leaf") :: (choice move @ path)
    (* The claim is resolved, and the read is made again. *)
    | LeafSwapped _ when head thread.code = Some "LeafOf" -> List.tl path
    | GaveUp when path = [] -> []
    | LeafSwapped _ | NodeBuried _ | KeyRead _ | KeyCleared _ | GaveUp ->
      outcome :: (choice move @ path)
    | _ -> path
  in
  let ended path next = { thread with path = Some next; taken = ("path", path) :: thread.taken } in
  let held_up =
    match access with
    | StatusRead (_, (Undecided _ | Committed)) -> thread.settling = None
    | _ -> false
  in
  match (head thread.code, if held_up then None else Option.map extend thread.path) with
  | Some ("Claiming" | "Evaluate" | "Consult" | "Walk"), _ -> { thread with path = None }
  (* With or without this read, the same code follows. *)
  | _, Some ([ "key"; "leaf" ] as path) -> ended path [ "leaf" ]
  | (None | Some ("LeafOf" | "Append" | "Try")), path -> { thread with path }
  | Some ("Locate" | "Seek"), Some (_ :: _ as path) -> ended ("Seek" :: path) []
  | Some ("Await" | "Start"), Some (_ :: _ as path) -> ended ("Start" :: path) []
  | Some ("Done" | "Idle" as name), Some (_ :: _ as path) -> ended (name :: path) []
  | Some _, _ -> { thread with path = Some [] }

(* Takes one step of the model, if its access [fits], and notes the transitions that it ends. *)
let step ?(fits = fun _ _ -> true) move thread memory =
  match Leaves.step Faithful move thread.code memory with
  | Some ((after, code), access) when fits access after ->
    let outcome = outcome move thread.code access code in
    let thread = { thread with code; memories = memory :: thread.memories } in
    Some (after, extend_edge move access outcome (extend_path move access outcome thread), access)
  | _ -> None
