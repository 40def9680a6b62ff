(* Answers "list ..." and "index ..." with a verdict, and "transitions" with how often the accepted
   logs have taken each transition of the models. *)
module List = Stdlib.List
module Option = Stdlib.Option
module String = Stdlib.String

let counts : (string * string list, int) Hashtbl.t = Hashtbl.create 256
let times key = Option.value (Hashtbl.find_opt counts key) ~default:0
let count key = Hashtbl.replace counts key (1 + times key)
let name (kind, transition) = kind ^ ": " ^ String.concat " > " (List.rev transition)

let known =
  lazy
    (let found = Hashtbl.create 256 in
     List_explorer.explore (fun transition -> Hashtbl.replace found transition ());
     List.iter (Hashtbl.remove found) List_explorer.left_out;
     Index_cases.explore (fun case -> Hashtbl.replace found ("index", case) ());
     List.sort (fun a b -> compare (name a) (name b)) (List.of_seq (Hashtbl.to_seq_keys found)))

let transitions () =
  let known = Lazy.force known in
  let check key _ = if not (List.mem key known) then failwith ("exploring missed " ^ name key) in
  Hashtbl.iter check counts;
  String.concat ";" (List.map (fun key -> string_of_int (times key) ^ " " ^ name key) known)

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 400 };
  Wire.serve (function
    | "list" :: events -> Driver.replay (List_driver.start count) events
    | "index" :: events ->
      Driver.replay (Index_driver.start (fun case -> count ("index", case))) events
    | [ "transitions" ] -> transitions ()
    | _ -> failwith "an unknown request")
