(* Has Leaves.step accept a log of accesses to the list. A Java thread's operation is one thread of
   the model, and each of its errands is another: see Errand.java. *)
open ListMemory
open ListCode
open Leaves
module Lanes = List_lanes
module List = Stdlib.List
module Option = Stdlib.Option

type lane = { errand : string list; mutable readings : Lanes.reading list }

type operation = {
  request : Linearizable.request;
  answer : Linearizable.reply -> string;
  mutable lanes : (string * lane) list;
  (* Each node whose leaf has been read, with the memory at that read, the latest first. *)
  mutable sightings : (Datatypes.nat * memory) list;
  mutable catalogued : bool;
}

type run = {
  mutable memory : memory;
  operations : operation option array;
  (* Each walk that has set out to make a catalogue, by its snapshot. *)
  mutable catalogues : (Datatypes.nat * lane) list;
  note : string * string list -> unit;
}

let nat = List_words.nat
let main operation = List.assoc "0" operation.lanes
let invoked memory request = Lanes.each [ Invoke request ] memory [ List_paths.idle ]
let is_open run s = List.mem s run.memory.dates_of.clock_of.open_times

(* Adds the readings that a move with no access of the Java's gives. *)
let allow run lane move =
  let readings = List.map (Lanes.recall run.memory) lane.readings in
  lane.readings <- Lanes.distinct (Lanes.each [ move ] run.memory readings @ readings)

let begin_errand run operation number errand =
  let lane = { errand; readings = [ List_paths.idle ] } in
  operation.lanes <- (number, lane) :: operation.lanes;
  match (errand, operation.request) with
  | [ "reshape" ], _ ->
    let start (n, memory) = Lanes.shadow (Reshape n) memory List_paths.idle in
    lane.readings <- List.filter_map start operation.sightings
  | [ "search" ], Apply batch ->
    let find k = invoked run.memory (Run (Find (Near (Equal, k)))) in
    lane.readings <- List.concat_map find (Extract.keys_of batch)
  | [ "catalogue" ], Ask (s, _) ->
    lane.readings <- invoked run.memory (Ask (s, Last));
    operation.catalogued <- true;
    run.catalogues <- (s, lane) :: run.catalogues
  | _ -> ()

let moves errand words =
  match (errand, words) with
  | ([ "glance" ] | [ "tidy" ]), [ "read"; "leaf"; n; _ ] -> [ Go; Tidy (nat n) ]
  | [ "hand" ], [ "read"; "leaf"; n; _ ] -> [ Go; MergeNext (nat n) ]
  | [ "trim"; n; from; upto ], "read" :: "clock" :: _ -> [ Trim (nat n, nat from, nat upto) ]
  | _, [ "read"; "key"; n; _ ] -> [ Go; Probe (nat n) ]
  | _, [ "read"; "born"; n; _ ] -> [ Enter (nat n) ]
  | _, [ "swap"; "versions"; _; _; _; "lost" ] -> [ Go; Lose ]
  | _, [ "read"; "time"; _; t ] when t <> "none" -> []
  | _, "peek" :: _ -> []
  | _ -> [ Go ]

let advance run lane ~moves ~fits ~harmless =
  let memory, readings = Lanes.advance ~moves ~fits ~harmless run.memory lane.readings in
  run.memory <- memory;
  lane.readings <- readings

let says words access _ = List_words.of_access access = words
let is_new lane = List.hd lane.readings == List_paths.idle

let access run lane words =
  advance run lane ~moves:(moves lane.errand words) ~fits:(says words)
    ~harmless:(List_words.is_harmless run.memory words)

let read_key run lane words =
  access run lane words;
  (* A query loses nothing by being offered a node, so one reading is enough. *)
  match lane.readings with
  | ({ code = Consult _ } as best) :: others ->
    let walks : Lanes.reading -> bool = function { code = Consult _ } -> false | _ -> true in
    lane.readings <- best :: List.filter walks others
  | _ -> ()

let read_leaf run operation lane n words =
  (* The tidying goes on to its next node without the rest of the model's. *)
  if lane.errand = [ "tidy" ] then
    lane.readings <-
      List.concat_map
        (fun (r : Lanes.reading) ->
          match r.code with LeafOf _ -> [ r ] | _ -> [ { List_paths.idle with taken = r.taken } ])
        lane.readings;
  access run lane words;
  operation.sightings <- (n, run.memory) :: operation.sightings;
  if lane.errand = [ "glance" ] then
    let main = main operation in
    let readings = List.map (Lanes.recall run.memory) main.readings in
    main.readings <- List.filter_map (Lanes.shadow (Shortcut n) run.memory) readings @ readings

let split run lane swap key time first =
  let fresh = run.memory.chain_of.nodes in
  advance run lane ~moves:[ Split (Wire.z (int_of_string key), nat time) ] ~harmless:false
    ~fits:(fun access after ->
      List_words.of_access access = swap
      && (after == run.memory || List_words.contents (after.chain_of.leaf_of fresh) = first))

(* The Java learns that a snapshot is closed some time after the model does. *)
let require run operation lane closed =
  match operation.request with
  | Ask (s, _) when is_open run s = closed -> if closed then Driver.reject "the snapshot is open"
  | _ -> if not operation.catalogued then allow run lane RequireOpen

(* What a query answers if it sees what the walk that made a catalogue saw. *)
let from_catalogue run s query =
  let rec replay code memories =
    match (code, memories) with
    | Done reply, _ -> Some reply
    | _, [] -> None
    | _, memory :: later ->
      Option.bind (Leaves.step Faithful Go code memory) (fun ((_, code), _) -> replay code later)
  in
  let answer reading =
    let after_call = List.tl (List.rev (Lanes.recall run.memory reading).memories) in
    replay (Consult (s, query, [])) after_call
  in
  let walks (t, lane) = if t = s then lane.readings else [] in
  List.filter_map answer (List.concat_map walks run.catalogues)
  @ if is_open run s then [] else [ Linearizable.IsClosed ]

(* An errand ends with the model's thread, except that a glance and the tidying stop early. *)
let finish_errand run lane =
  let readings = List.map (Lanes.recall run.memory) lane.readings in
  let ended (r : Lanes.reading) =
    match (lane.errand, r.code) with
    | ([ "glance" ] | [ "tidy" ]), _ | _, (Idle | Done _) -> true
    | _ -> false
  in
  match List.find_opt ended readings with
  | Some witness -> List.iter run.note witness.taken
  | None -> Lanes.reject run.memory readings

let finish run operation answer =
  let main = main operation in
  List.iter (fun (_, lane) -> if lane != main then finish_errand run lane) operation.lanes;
  match operation.request with
  | Ask (s, query) when operation.catalogued ->
    if not (List.exists (fun reply -> operation.answer reply = answer) (from_catalogue run s query))
    then Driver.reject "the catalogue does not answer as the list's model would"
  | _ ->
    (* The caller has read the batch's last state in the errand that aborted it. *)
    if answer = "thrown" then allow run main Go;
    advance run main ~moves:[ Go; Throw ] ~harmless:false ~fits:(fun access _ ->
        match access with Event (Return reply) -> operation.answer reply = answer | _ -> false);
    List.iter run.note (List.hd main.readings).taken

(* The model may trim at any time or never. The Java's pins must make it trim all that it can. *)
let require_trimmed run =
  let memory = run.memory in
  for n = 0 to Wire.of_nat memory.chain_of.nodes - 1 do
    let unseen v = not (needed memory.dates_of.clock_of v.from v.upto) in
    if List.exists unseen (memory.pasts_of.versions (Wire.nat n)) then
      Driver.reject (Printf.sprintf "node %d keeps a version that no snapshot sees" n)
  done

let call run words =
  let request, answer = Operations.request words in
  let lanes = [ ("0", { errand = []; readings = invoked run.memory request }) ] in
  { request; answer; lanes; sightings = []; catalogued = false }

let accept run thread words =
  match (run.operations.(thread), words) with
  | None, "0" :: "call" :: words -> run.operations.(thread) <- Some (call run words)
  | Some operation, [ "0"; "return"; answer ] ->
    finish run operation answer;
    run.operations.(thread) <- None;
    if Array.for_all Option.is_none run.operations && run.memory.dates_of.clock_of.now <> O then
      require_trimmed run
  | Some operation, number :: "begin" :: errand -> begin_errand run operation number errand
  | Some operation, number :: words -> (
    let lane = List.assoc number operation.lanes in
    match words with
    | [ "may"; "abandon" ] -> allow run lane Abandon
    | [ "require"; state ] -> require run operation lane (state = "closed")
    | [ "catalogued" ] -> operation.catalogued <- true
    | [ "read"; "leaf"; n; _ ] -> read_leaf run operation lane (nat n) words
    | [ "read"; "state"; b; _ ] when lane.errand = [ "abort" ] && is_new lane ->
      advance run lane ~moves:[ Abort (nat b) ] ~fits:(says words) ~harmless:false
    | "read" :: "key" :: _ -> read_key run lane words
    | [ "swap"; "leaf"; n; old; left; won; key; time; first ] ->
      split run lane [ "swap"; "leaf"; n; old; left; won ] key time first
    | _ -> access run lane words)
  | _ -> failwith "a malformed event"

let start note =
  accept { memory = empty_list; operations = Array.make Driver.threads None; catalogues = []; note }
