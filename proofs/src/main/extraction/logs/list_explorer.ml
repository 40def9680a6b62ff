(* Finds the list model's transitions by running it alone, with random moves. *)
open ListMemory
open ListCode
open Leaves
module List = Stdlib.List
module Option = Stdlib.Option

(* What the model allows and the library never attempts. Each has its last step first. *)
let left_out =
  [ (* Each caller has seen that the leaf is not frozen. *)
    ("path", [ "Idle"; "frozen"; "Reshape" ]);
    (* A version has one pin, so only one thread drops it, and finds it still there. *)
    ("edge", [ "Idle"; "versions" ]) ]

(* Ten times as many rounds find no more. *)
let rounds = 20
let runs_per_round = 2000
let keys = 3
let random = Random.State.make [| 3 |]
let below = Random.State.int random
let any items = List.nth items (below (List.length items))
let word bound = string_of_int (below bound)

(* Of every eight requests, so many are about snapshots, and so many are batches. *)
let request ~snapshots ~batches memory =
  let clock = memory.dates_of.clock_of in
  let time () = List_words.number (any (Wire.nat 0 :: clock.open_times)) in
  let item _ = [ (if below 6 = 0 then "expect" else "write"); word keys; any [ "-1"; "0"; "0" ] ] in
  let eighth = below 8 in
  if eighth < snapshots then
    match below 4 with
    | 0 -> [ "open" ]
    | 1 -> [ "close"; time () ]
    | _ -> [ "ask"; time (); any Operations.queries; word keys ]
  else if eighth < snapshots + batches then
    "apply" :: List.concat (List.init (any [ 0; 1; 2; 2; 3; 3 ]) item)
  else
    let kinds = [ "put"; "put"; "put"; "remove"; "poll_first" ] @ Operations.kinds in
    [ any kinds; word keys; "1"; word keys ]

let latest count = Wire.nat (max 0 (Wire.of_nat count - 1 - below 3))

let listed memory =
  let rec from n = n :: Option.fold (memory.chain_of.leaf_of n).next ~none:[] ~some:from in
  from (Wire.nat 0)

let node memory = if below 4 = 0 then latest memory.chain_of.nodes else any (listed memory)

(* Whether the list has a batch that is part of the way through, and a frozen leaf. *)
let trouble memory =
  let leaves = List.map memory.chain_of.leaf_of (listed memory) in
  let is_advanced leaf =
    match leaf.role_of with
    | Claim (b, todo) -> (
      match memory.batches_of.status_of b with Undecided rest -> rest != todo | _ -> false)
    | _ -> false
  in
  (List.exists is_advanced leaves, List.exists frozen leaves)

let upkeep memory n =
  match (below 8, memory.pasts_of.versions n) with
  | (0 | 1 | 2), _ -> Reshape n
  | 3, _ -> MergeNext n
  | 4, _ -> Tidy n
  | 5, _ -> Abort (latest memory.batches_of.attempts)
  | _, [] -> Go
  | _, versions ->
    let version = any versions in
    Trim (n, version.from, version.upto)

let move ~request memory code =
  let node () = node memory in
  match (code, below 16) with
  | Idle, chance when chance < 6 -> upkeep memory (node ())
  | Idle, _ -> Invoke (fst (Operations.request (request memory)))
  | Start _, (0 | 1 | 2 | 3) -> Shortcut (node ())
  | (Start _ | Seek _ | Locate _), 4 | Consult _, (0 | 1 | 2 | 3 | 4 | 5) -> Probe (node ())
  | Consult (_, _, (_ :: _ as offered)), chance when chance < 14 -> Enter (any offered)
  (* A query of the library's tests that its snapshot is open only before it walks. *)
  | Consult _, 14 -> RequireOpen
  (* The library never abandons upkeep, which leaves nothing to do when it fails. *)
  | Try (_, Idle), _ -> Go
  | (Try _ | Locate _ | Claiming _), 0 -> Abandon
  | SwapLeaf (_, _, Replace _, _, _), chance when chance < 14 ->
    Split (Wire.z (below keys), memory.dates_of.clock_of.now)
  | SwapVersions _, 0 -> Lose
  | Applying (_, true), chance when chance < 8 -> Throw
  | _ -> Go

type state = { memory : memory; threads : List_paths.thread list }

(* A round keeps, for each place in the code and each kind of trouble, a state in which a thread has
   just come there. A run takes one, and lets other threads go on for a while before that thread
   does. All places are as likely, so the rare ones are explored as well as any. *)
let round note =
  let snapshots, batches = any [ (0, 0); (0, 4); (0, 4); (0, 6); (4, 0); (4, 2) ] in
  let request = request ~snapshots ~batches in
  let states = Hashtbl.create 512 and places = ref [| ([], None, (false, false)) |] in
  let threads = List.init Driver.threads (fun _ -> List_paths.idle) in
  Hashtbl.add states !places.(0) ({ memory = empty_list; threads }, 0);
  let step running state =
    let thread = List.nth state.threads running in
    match List_paths.step (move ~request state.memory thread.code) thread state.memory with
    | None -> state
    | Some (memory, thread, _) ->
      List.iter note thread.taken;
      let next i other = if i = running then { thread with taken = []; memories = [] } else other in
      let state = { memory; threads = List.mapi next state.threads } in
      let place = (thread.edge, thread.path, trouble memory) in
      let known = Hashtbl.mem states place in
      if not known then places := Array.append !places [| place |];
      if (not known) || below 16 = 0 then Hashtbl.replace states place (state, running);
      state
  in
  let rec burst running steps state =
    if steps = 0 then state else burst running (steps - 1) (step running state) in
  for _ = 1 to runs_per_round do
    let state, stalled = Hashtbl.find states !places.(below (Array.length !places)) in
    let other state =
      burst ((stalled + 1 + below (Driver.threads - 1)) mod Driver.threads) (below 40) state
    in
    ignore (state |> other |> other |> burst stalled 12)
  done

let explore note =
  for _ = 1 to rounds do
    round note
  done
