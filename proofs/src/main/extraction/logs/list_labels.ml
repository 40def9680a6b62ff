(* The words of which the list model's transitions are made: for the outcome of an access, for a
   move of the schedule's, and for the head of a loop. *)
open ListMemory
open ListCode
open Leaves
module List = Stdlib.List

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
    | Consult (_, _, m :: _) when n = m -> "key offered"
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
    result won (if List.compare_lengths vs old > 0 then "append" else "drop")
  | ClockRead _ -> ( match after with SetTime _ -> "now" | _ -> "clock")
  | ClockSwapped (old, c, won) -> result won (if old.now = c.now then "close" else "open")
  | AttemptMade _ -> "attempt"
  | StatusRead (_, Undecided _) -> "undecided"
  | StatusRead (_, Committed) -> "committed"
  | StatusRead _ -> "failed"
  | StatusSwapped (_, _, st, won) ->
    result won
      (match st with
       | Undecided _ -> "advance" | Committed -> "commit"
       | Refused -> "refuse" | Aborted -> "abort")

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
  | Aborting _ -> Some "Abort" | Try (SwapStatus _, _) -> Some "Evaluate" | Try _ -> Some "Try"
  | Done Linearizable.IsClosed -> Some "Done closed" | Done _ -> Some "Done"
  | _ -> None
