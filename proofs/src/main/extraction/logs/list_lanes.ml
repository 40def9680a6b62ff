(* A lane is one thread of the list's model, as far as a log has shown it. The log does not say
   which reads are steps, so a lane is a set of readings, each of which fits so far. *)
open ListMemory
open ListCode
open Leaves
module List = Stdlib.List
module Option = Stdlib.Option
module String = Stdlib.String

type reading = List_paths.thread

let step ?fits move memory reading =
  Option.map (fun (_, next, _) -> next) (List_paths.step ?fits move reading memory)

(* A time that is set never changes, so the model reads one whenever it needs to. *)
let rec recall memory (reading : reading) =
  match reading.code with
  | (ReadTime (x, _) | Recall (x, _)) when memory.dates_of.time_of x <> None ->
    recall memory (Option.get (step Go memory reading))
  | _ -> reading

(* Readings meet again at the head of a loop, where all the functions in their code are shared. *)
let rec distinct : reading list -> reading list = function
  | [] -> []
  | first :: rest ->
    let differs (other : reading) =
      try compare first.code other.code <> 0 with Invalid_argument _ -> true
    in
    first :: distinct (List.filter differs rest)

let each moves ?fits memory readings =
  let by move = List.filter_map (step ?fits move memory) readings in
  List.concat_map by moves

let reject memory readings =
  let next reading =
    List_paths.step Go (recall memory reading) memory
    |> Option.fold ~none:"do no more" ~some:(fun (_, _, access) ->
           String.concat " " (List_words.of_access access))
  in
  let expected = List.sort_uniq compare (List.map next readings) in
  Driver.reject ("the list's model would " ^ String.concat ", or " expected)

(* Advances each reading by each move whose access fits. All such moves leave the same memory. If
   the access is [harmless], each reading may also stay where it is. *)
let advance ~moves ~fits ~harmless memory readings =
  let readings = List.map (recall memory) readings and after = ref memory in
  let fits access memory = fits access memory && (after := memory; true) in
  let stepped = each moves ~fits memory readings in
  match distinct (stepped @ if harmless then readings else []) with
  | [] -> reject memory readings
  | readings -> (!after, readings)

(* Starts [move] on a leaf that the Java has just read for it. The Java's own read of that leaf,
   with any dating, is another lane's, so the model's thread only reads here. *)
let shadow move memory reading =
  Option.bind (step move memory reading) (fun (next : reading) ->
      match next.code with ReadStatus _ -> step Go memory next | _ -> Some next)
