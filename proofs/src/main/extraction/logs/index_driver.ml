(* Has Locking.step accept a log of locked visits. Each visit names its locks, the one that the
   thread keeps, and the whole index that it leaves. *)
open Index
open Locking
module List = Stdlib.List
module Option = Stdlib.Option
module String = Stdlib.String

type run = { mutable index : index; holding : bool array; note : string list -> unit }

let picture index =
  let text = Buffer.create 256 in
  let add i = Buffer.add_string text (string_of_int i) and mark = Buffer.add_string text in
  let rec tree t =
    mark "(";
    (match t with
     | Nil -> ()
     | Link (down, n, right) ->
       tree down;
       add (Wire.of_z n.name); mark ":"; add (Wire.of_nat n.depth_of); mark ":";
       add (Wire.of_n n.potential);
       tree right);
    mark ")"
  in
  mark "m="; add (Wire.of_n index.peak); mark ",M="; add (Wire.of_n index.head_of.potential);
  tree index.root;
  Buffer.contents text

(* Each way on from a state is its steps so far, the state, and the site that the thread holds. *)
let take site action holds (steps, index, _) =
  step site action index
  |> Option.map (fun after -> ((site, action, index, after) :: steps, after, holds))
  |> Option.to_list

(* What a thread that holds [first] can do with the lock of [second]. *)
let with_second first second ((_, index, _) as way) =
  let pass k =
    take first (Visit k) [ second ] way
    @ take first (Demote (k, false)) [ first ] way
    @ take first (Demote (k, true)) [ first ] way
    @ take first (Join k) [] way
  in
  match (Index_cases.holder first index, first, second) with
  | Some (Pass _), _, Some k -> pass k
  | Some (Ageing taken), Some k, _ -> take second (Climb (k, taken)) [ second ] way
  | _ -> []

let ways run thread locks =
  let first = List.hd locks and second = List.nth_opt locks 1 in
  let start = ([], run.index, if run.holding.(thread) then [ first ] else []) in
  let go_on way = way :: Option.fold second ~none:[] ~some:(fun s -> with_second first s way) in
  let taking action = take first action [ first ] start in
  if run.holding.(thread) then go_on start
  else if Index_cases.holder first run.index = None then [ start ]
  else
    taking Stall
    @ List.concat_map go_on (taking (if first = None then Enter else Halve))
    @ match (first, second) with Some k, Some owner -> take owner (Withdraw k) [] start | _ -> []

let sites = function
  | "-" -> []
  | word ->
    List.map (function "H" -> None | name -> Some (Wire.z (int_of_string name)))
      (String.split_on_char ',' word)

let commit run (steps, index, _) =
  let taken (site, action, before, after) = Index_cases.taken site action before after in
  List.iter run.note (List.concat_map taken steps);
  run.index <- index

let visit run thread locks kept seen =
  let closed ((_, _, holds) as way) =
    match (holds, kept) with
    | [ site ], [] -> take site Leave [] way
    | _ -> if holds = kept then [ way ] else []
  in
  let possible = List.concat_map closed (ways run thread locks) in
  let outcome (_, index, _) = picture index in
  match List.find_opt (fun way -> outcome way = seen) possible with
  | Some way ->
    commit run way;
    run.holding.(thread) <- kept <> []
  | None ->
    let pictures = List.sort_uniq compare (List.map outcome possible) in
    Driver.reject
      (Printf.sprintf "the visit takes the index from %s to %s, but the locking model leads to %s"
         (picture run.index) seen
         (if pictures = [] then "no state with those locks" else String.concat " or " pictures))

let accept run thread = function
  | [ "new" ] -> run.index <- Index_cases.empty
  | [ "visit"; locks; kept; seen ] -> visit run thread (sites locks) (sites kept) seen
  | [ "retire" ] -> (
    match take None Stall [] ([], run.index, []) with
    | [ way ] when run.index.root = Nil -> commit run way
    | _ -> Driver.reject ("it retires the index " ^ picture run.index))
  | _ -> failwith "a malformed visit"

let start note =
  accept { index = Index_cases.empty; holding = Array.make Driver.threads false; note }
