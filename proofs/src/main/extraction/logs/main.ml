(* Answers "list ..." and "index ..." with a verdict, and "transitions" with how often the accepted
   logs have taken each transition of the models. *)
module List = Stdlib.List
module Option = Stdlib.Option
module String = Stdlib.String

let counts : (string * string list, int) Hashtbl.t = Hashtbl.create 256
let times key = Option.value (Hashtbl.find_opt counts key) ~default:0
let count model taken = Hashtbl.replace counts (model, taken) (1 + times (model, taken))
let name (model, transition) = model ^ ": " ^ String.concat " > " (List.rev transition)

let known =
  lazy
    (let found = Hashtbl.create 256 in
     List_explorer.explore (fun transition -> Hashtbl.replace found transition ());
     List.iter (Hashtbl.remove found) List_explorer.left_out;
     Index_cases.explore (fun case -> Hashtbl.replace found ("index", case) ());
     List.sort (fun a b -> compare (name a) (name b)) (List.of_seq (Hashtbl.to_seq_keys found)))

let transitions () =
  let known = Lazy.force known in
  let unknown = List.filter (fun key -> not (List.mem key known)) (List.of_seq (Hashtbl.to_seq_keys counts)) in
  let known = known @ List.map (fun (a, b) -> Hashtbl.replace counts ("UNKNOWN " ^ a, b) (times (a,b)); ("UNKNOWN " ^ a, b)) unknown in
  String.concat ";" (List.map (fun key -> string_of_int (times key) ^ " " ^ name key) known)

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 400 };
  Wire.serve (function
    | "list" :: events -> Driver.replay (List_driver.start (fun (kind, steps) -> count kind steps)) events
    | "index" :: events -> Driver.replay (Index_driver.start (count "index")) events
    | [ "x" ] -> let h = Hashtbl.create 99 in List_explorer.explore (fun k -> Hashtbl.replace h k (1 + Option.value (Hashtbl.find_opt h k) ~default:0)); String.concat ";" (List.of_seq (Seq.map (fun (k,c) -> string_of_int c ^ " " ^ name k) (Hashtbl.to_seq h)))
    | [ "transitions" ] -> transitions ()
    | _ -> failwith "an unknown request")
