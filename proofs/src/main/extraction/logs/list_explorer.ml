(* Finds the list model's transitions by running it alone, with random moves. *)
open ListMemory
open ListCode
open Leaves
module List = Stdlib.List
module Option = Stdlib.Option

let random = Random.State.make [| 1 |]
let below = Random.State.int random
let any items = List.nth items (below (List.length items))
let keys = 4
let word bound = string_of_int (below bound)
let nat_below n = Wire.nat (below (max 1 (Wire.of_nat n)))

let request memory ~snapshots ~batches =
  let time () = List_words.number (any (nat_below memory.dates_of.clock_of.now :: memory.dates_of.clock_of.open_times)) in
  let item _ = [ (if below 5 = 0 then "expect" else "write"); word keys; any [ "-1"; "0" ] ] in
  let eighth = below 8 in
  if eighth < snapshots then
    match below 4 with
    | 0 -> [ "open" ]
    | 1 -> [ "close"; time () ]
    | _ -> [ "ask"; time (); any Operations.queries; word keys ]
  else if eighth < snapshots + batches then "apply" :: List.concat (List.init (below 4) item)
  else [ any ("put" :: "put" :: "remove" :: Operations.kinds); word keys; word 4; word 4 ]

let is_outdated memory n =
  match (memory.chain_of.leaf_of n).role_of with
  | Claim (b, _) -> memory.batches_of.status_of b == Committed
  | _ -> false

(* Upkeep of the kinds that the library does. *)
let upkeep memory n =
  match (below 6, memory.pasts_of.versions n) with
  | 0, _ -> if frozen (memory.chain_of.leaf_of n) || is_outdated memory n then Go else Reshape n
  | (1 | 2), _ -> MergeNext n
  | 3, _ -> if below 2 = 0 then Tidy n else Abort (Wire.nat (max 0 (Wire.of_nat memory.batches_of.attempts - 1 - below 2)))
  | _, [] -> Go
  | _, versions -> let v = any versions in Trim (n, v.from, v.upto)

let move memory code ~invoked ~request =
  let node () = nat_below memory.chain_of.nodes in
  match (code, below 16) with
  | Idle, chance when chance < 6 -> upkeep memory (node ())
  | Idle, _ -> Invoke (fst (Operations.request (request memory)))
  | Start _, (0 | 1 | 2 | 3) -> Shortcut (node ())
  | (Start _ | Seek _ | Locate _), 4 | Consult _, (0 | 1 | 2 | 3 | 4 | 5) -> Probe (node ())
  | Consult (_, _, (_ :: _ as offered)), chance when chance < 14 -> Enter (any offered)
  | Consult _, 14 -> RequireOpen
  | (Try _ | Locate _ | Claiming _), 0 when invoked -> Abandon
  | SwapLeaf (_, _, Replace _, _, _), chance when chance < 12 ->
    Split (Wire.z (below keys), memory.dates_of.clock_of.now)
  | SwapVersions (n, old, _, _, _), 0 when memory.pasts_of.versions n = old -> Lose
  | Applying (_, true), chance when chance < 8 -> Throw
  | _ -> Go

let explore note =
  for _ = 1 to (try int_of_string (Sys.getenv "N") with _ -> 3000) do
    let memory = ref empty_list and threads = Array.make 4 List_paths.idle and running = ref 0 in
    let invoked = Array.make 4 false and burst = any [ 4; 8; 16 ] in
    let request = request ~snapshots:(any [ 0; 2; 4 ]) ~batches:(any [ 0; 2; 4 ]) in
    for _ = 1 to 600 do
      if below burst = 0 then running := below 4;
      let thread = threads.(!running) in
      let move = move !memory thread.code ~invoked:invoked.(!running) ~request in
      if thread.code == Idle then invoked.(!running) <- (match move with Invoke _ -> true | _ -> false);
      List_paths.step move thread !memory
      |> Option.iter (fun (after, (thread : List_paths.thread), _) ->
             memory := after;
             List.iter note thread.taken;
             threads.(!running) <- { thread with taken = []; memories = [] })
    done
  done
