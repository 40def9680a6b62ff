(* The list model's transitions, which are of two kinds. A pair is two things that a thread does in
   a row: an access with its outcome, or the arrival at a loop or a choice. A path is all its
   accesses to nodes' leaves and keys from one round of a search to the next. *)
open ListMemory
open ListCode
open Leaves
module List = Stdlib.List
module Option = Stdlib.Option

(* Each list has the latest first. [memories] has the memory at each step. *)
type thread = {
  code : code;
  last : string;
  path : string list;
  taken : (string * string list) list;
  memories : memory list;
}

let idle = { code = Idle; last = "Idle"; path = []; taken = []; memories = [] }
let result won what = what ^ if won then " won" else " lost"

let edit move = function
  | SwapLeaf (_, _, Replace _, _, _) -> ( match move with Split _ -> "split" | _ -> "replace")
  | SwapLeaf (_, _, Mark (Claim _), _, _) -> "claim"
  | SwapLeaf (_, _, Mark _, _, _) -> "freeze"
  | SwapLeaf (_, _, Absorb _, _, _) -> "merge"
  | _ -> "resolve"

let outcome move before access after =
  let of_batch = function OfBatch _ -> " batch" | OfLeaf _ -> "" in
  match access with
  | Event (Linearizable.Call _) -> "call"
  | Event (Linearizable.Return (Applied _ | Thrown as reply)) -> "return " ^ List_words.reply reply
  | Event _ -> "return"
  | GaveUp -> "give up"
  | LeafRead (_, l) -> (
    match l.role_of with
    | Plain -> "leaf" | Frozen -> "frozen" | Buried -> "buried" | Claim _ -> "claim")
  | LeafSwapped (_, _, l, won) ->
    let edit = edit move before in
    result won (if edit = "resolve" && frozen l then "resolve frozen" else edit)
  | NodeBuried _ -> "bury"
  | KeyRead (_, None) -> "dead"
  | KeyRead (n, _) -> (
    match after with
    | (Seek (_, m, _) | Locate (_, _, _, m, _, _)) when n = m -> "key passed"
    | _ -> "key")
  | KeyCleared _ -> "clear"
  | TimeRead (x, t) -> (if t = None then "undated" else "dated") ^ of_batch x
  | TimeRecalled _ -> "recall"
  | TimeSwapped (x, _, won) -> result won ("date" ^ of_batch x)
  | BornRead (_, t) -> if t = None then "unborn" else "born"
  | BornWritten _ -> "set born"
  | OlderRead (_, _, o) -> if o = None then "no older" else "older"
  | OlderCleared _ -> "clear older"
  | VersionsRead _ -> "versions"
  | VersionsSwapped (_, old, vs, won) ->
    if move == Lose then "swap of an equal array lost"
    else result won (if List.compare_lengths vs old > 0 then "append" else "drop")
  | ClockRead _ -> ( match after with SetTime _ -> "now" | _ -> "clock")
  | ClockSwapped (old, c, won) -> result won (if old.now = c.now then "close" else "open")
  | AttemptMade _ -> "attempt"
  | StatusRead (_, Undecided _) -> "undecided"
  | StatusRead (_, st) -> List_words.status st
  | StatusSwapped (_, _, st, won) ->
    result won
      (match st with
       | Undecided _ -> "advance" | Committed -> "commit" | Refused -> "refuse" | Aborted -> "abort")

let choice = function
  | Probe _ -> [ "Probe" ] | Shortcut _ -> [ "Shortcut" ] | Enter _ -> [ "Enter" ]
  | RequireOpen -> [ "RequireOpen" ] | Abort _ -> [ "Abort" ] | Reshape _ -> [ "Reshape" ]
  | MergeNext _ -> [ "MergeNext" ] | Tidy _ -> [ "Tidy" ] | Trim _ -> [ "Trim" ]
  | _ -> []

let head = function
  | Idle -> Some "Idle" | Start _ -> Some "Start" | Seek _ -> Some "Seek"
  | LeafOf _ -> Some "LeafOf" | Append _ -> Some "Append" | Drop _ -> Some "Drop"
  | Opening -> Some "Opening" | Closing _ -> Some "Closing" | Consult _ -> Some "Consult"
  | Walk _ -> Some "Walk" | Applying _ -> Some "Applying" | Driving _ -> Some "Driving"
  | Await _ -> Some "Await" | Locate _ -> Some "Locate" | Claiming _ -> Some "Claiming"
  | Aborting _ -> Some "Aborting" | Try _ -> Some "Try"
  | Done Linearizable.IsClosed -> Some "Done closed" | Done _ -> Some "Done"
  | _ -> None

let pair next thread =
  { thread with last = next; taken = ("pair", [ next; thread.last ]) :: thread.taken }

(* A path does not tell a claim from another leaf, nor a batch's search from an operation's. *)
let extend_path move access outcome thread =
  let add step = { thread with path = step :: (choice move @ thread.path) } in
  let end_path path thread = { thread with path = []; taken = ("path", path) :: thread.taken } in
  let thread =
    match access with
    | LeafRead (_, l) -> add (if frozen l then "frozen" else "leaf")
    (* The read of the claim is made again. *)
    | LeafSwapped _ when head thread.code = Some "LeafOf" -> { thread with path = List.tl thread.path }
    | LeafSwapped _ | NodeBuried _ | KeyRead _ | KeyCleared _ | GaveUp -> add outcome
    | _ -> thread
  in
  match (head thread.code, thread.path) with
  (* With or without this read, the same code follows. *)
  | _, [ "key"; "leaf" ] -> { (end_path thread.path thread) with path = [ "leaf" ] }
  | (None | Some ("LeafOf" | "Append" | "Try")), _ | _, [] -> thread
  | Some ("Locate" | "Seek"), path -> end_path ("Seek" :: path) thread
  | Some ("Await" | "Start"), path -> end_path ("Start" :: path) thread
  | Some ("Done" | "Idle" as name), path -> end_path (name :: path) thread
  | Some _, _ -> { thread with path = [] }

(* Takes one step of the model, if its access [fits], and notes the transitions that it ends. *)
let step ?(fits = fun _ _ -> true) move thread memory =
  match Leaves.step Faithful move thread.code memory with
  | Some ((after, code), access) when fits access after ->
    let outcome = outcome move thread.code access code in
    let steps = match access with TimeRecalled _ -> [] | _ -> choice move @ [ outcome ] in
    let thread = { thread with code; memories = memory :: thread.memories } in
    let paired = List.fold_left (Fun.flip pair) thread (steps @ Option.to_list (head code)) in
    Some (after, extend_path move access outcome paired, access)
  | _ -> None
