(* The list model's transitions. One is a path through a thread's code, with the outcome of each
   access, from one point at which the schedule has a choice to the next. *)
open Leaves
module List = Stdlib.List
module Option = Stdlib.Option

type thread = { code : code; path : string list; taken : string list list }

let idle = { code = Idle; path = []; taken = [] }

let outcome move before access after =
  let result won what = what ^ if won then " won" else " lost" in
  match (access, move, before, after) with
  | LeafRead (_, l), _, _, _ -> if l.frozen then "frozen" else "leaf"
  | KeyRead (_, None), _, _, _ -> "dead"
  | KeyRead (n, _), _, _, Seek (_, m, _) when n = m -> "key passed"
  | KeyRead _, _, _, _ -> "key"
  | KeyCleared _, _, _, _ -> "clear"
  | LeafWritten _, _, _, _ -> "bury"
  | LeafSwapped (_, _, _, won), Split _, _, _ -> result won "split"
  | LeafSwapped (_, _, _, won), _, Freeze _, _ -> result won "freeze"
  | LeafSwapped (_, _, _, won), _, Absorb _, _ -> result won "merge"
  | LeafSwapped (_, _, _, won), _, _, _ -> result won "replace"
  | Event (Linearizable.Call _), _, _, _ -> "call"
  | Event _, _, _, _ -> "return"

(* Takes one step of the model, and notes the path that it ends. *)
let step move thread memory =
  let noted ((memory, code), access) =
    let path prefix = outcome move thread.code access code :: (prefix @ thread.path) in
    let rec extend thread path =
      let ended name = { code; path = []; taken = (name :: path) :: thread.taken } in
      match code with
      (* With or without this read, the same code follows. *)
      | _ when path = [ "key"; "leaf" ] ->
        extend { thread with taken = path :: thread.taken } [ "leaf" ]
      | Idle -> ended "Idle"
      | Done _ -> ended "Done"
      | Start _ -> ended "Start"
      | Seek _ -> ended "Seek"
      | _ -> { thread with code; path }
    in
    let next =
      match move with
      | PeekLeaf _ -> { thread with code; taken = [ "PeekLeaf" ] :: thread.taken }
      | PeekKey _ -> { thread with code; taken = [ "PeekKey" ] :: thread.taken }
      | Abandon -> extend thread ("Abandon" :: thread.path)
      | Probe _ -> extend thread (path [ "Probe" ])
      | Shortcut _ -> extend thread (path [ "Shortcut" ])
      | Reshape _ -> extend thread (path [ "Reshape" ])
      | MergeNext _ -> extend thread (path [ "MergeNext" ])
      | Invoke _ | Go | Split _ -> extend thread (path [])
    in
    (memory, next, access)
  in
  Option.map noted (Leaves.step true move thread.code memory)

(* Finds the transitions by running the model alone, with random moves. *)
let explore (note : string list -> unit) =
  let random = Random.State.make [| 1 |] in
  let below = Random.State.int random in
  let any items = List.nth items (below (List.length items)) in
  for _ = 1 to 4000 do
    let memory = ref empty_list and threads = Array.make 4 idle and running = ref 0 in
    let invoked = Array.make 4 false in
    for _ = 1 to 200 do
      if below 4 = 0 then running := below 4;
      let node () = Wire.nat (below (Wire.of_nat !memory.nodes)) in
      let kind () = any ("put" :: "put" :: "remove" :: Operations.kinds) in
      let move =
        match (threads.(!running).code, below 16) with
        (* The library reshapes only a leaf that it has found not to be frozen. *)
        | Idle, 0 -> let n = node () in if (!memory.leaf_of n).frozen then Go else Reshape n
        | Idle, (1 | 2) -> MergeNext (node ())
        | Idle, _ -> Invoke (fst (Operations.meaning (kind ()) (below 4) (below 4) (below 4)))
        | Start _, (0 | 1 | 2 | 3) -> Shortcut (node ())
        | (Start _ | Seek _), 4 -> Probe (node ())
        | Start _, 5 -> any [ PeekLeaf (node ()); PeekKey (node ()) ]
        | Replace _, 0 when invoked.(!running) -> Abandon
        | Replace _, chance when chance < 12 -> Split (Wire.z (below 4))
        | _ -> Go
      in
      if threads.(!running).code == Idle then
        invoked.(!running) <- (match move with Invoke _ -> true | _ -> false);
      step move threads.(!running) !memory
      |> Option.iter (fun (after, thread, _) ->
             memory := after;
             List.iter note thread.taken;
             threads.(!running) <- { thread with taken = [] })
    done
  done
