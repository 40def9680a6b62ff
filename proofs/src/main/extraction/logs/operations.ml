(* What each Request.java is in the model, and what it answers of the model's reply. *)
open Linearizable
module List = Stdlib.List
module Option = Stdlib.Option

(* Scenario.VALUES *)
let values = 4

(* The kinds that a snapshot is asked. *)
let queries =
  [ "get"; "lower_entry"; "floor_entry"; "ceiling_entry"; "higher_entry"; "first_entry";
    "last_entry" ]

(* Enough kinds to take every path of the model. *)
let kinds =
  queries
  @ [ "put"; "put_if_absent"; "remove"; "compute"; "poll_first"; "poll_last"; "poll_first_in";
      "poll_last_in" ]

let meaning kind key value other : operation * ((int * int) option -> string) =
  let shown f = function Some found -> f found | None -> "null" in
  let entry = shown (fun (k, v) -> Printf.sprintf "%d=%d" k v) in
  let its_key = shown (fun (k, _) -> string_of_int k) in
  let its_value = shown (fun (_, v) -> string_of_int v) in
  let was_other found = string_of_bool (Option.map snd found = Some other) in
  let near side = Find (Near (side, Wire.z key)) in
  let update f =
    let in_model old = Option.map (Option.map Wire.nat) (f (Option.map Wire.of_nat old)) in
    Update (Wire.z key, in_model)
  in
  let write_if test v = update (fun old -> if test old then Some v else None) in
  let computed old =
    let sum = Option.value old ~default:0 + value in
    if sum mod 3 = 0 then None else Some (sum mod values)
  in
  let poll query accepts =
    ( Poll (query, fun k -> accepts (Wire.of_z k)),
      function Some (k, _) as found when accepts k -> entry found | _ -> "null" )
  in
  match kind with
  | "get" -> (near Equal, its_value)
  | "contains_key" -> (near Equal, fun found -> string_of_bool (found <> None))
  | "lower_entry" -> (near Lower, entry)
  | "floor_entry" -> (near Floor, entry)
  | "ceiling_entry" -> (near Ceiling, entry)
  | "higher_entry" -> (near Higher, entry)
  | "floor_key" -> (near Floor, its_key)
  | "higher_key" -> (near Higher, its_key)
  | "first_entry" -> (Find First, entry)
  | "last_entry" -> (Find Last, entry)
  | "put" -> (write_if (fun _ -> true) (Some value), its_value)
  | "put_if_absent" -> (write_if Option.is_none (Some value), its_value)
  | "replace" -> (write_if Option.is_some (Some value), its_value)
  | "replace_if" -> (write_if (( = ) (Some other)) (Some value), was_other)
  | "remove" -> (write_if Option.is_some None, its_value)
  | "remove_if" -> (write_if (( = ) (Some other)) None, was_other)
  | "compute" ->
    ( update (fun old -> if old = None && computed old = None then None else Some (computed old)),
      fun found -> shown string_of_int (computed (Option.map snd found)) )
  | "poll_first" -> poll First (fun _ -> true)
  | "poll_last" -> poll Last (fun _ -> true)
  | "poll_first_in" -> poll (Near (Higher, Wire.z key)) (fun k -> k <= other)
  | "poll_last_in" -> poll (Near (Lower, Wire.z other)) (fun k -> k >= key)
  | _ -> failwith ("no operation " ^ kind)

(* For each key, all its expectations and its last write. *)
let batch words =
  let rec items = function
    | kind :: key :: value :: rest ->
      let value = if value = "-1" then None else Some (Wire.nat (int_of_string value)) in
      (kind, int_of_string key, value) :: items rest
    | _ -> []
  in
  let items = items words in
  let values kind key =
    List.filter_map (fun (a, k, v) -> if a = kind && k = key then Some v else None) items
  in
  let item (_, key, _) =
    (Wire.z key, (values "expect" key, List.nth_opt (List.rev (values "write" key)) 0))
  in
  Extract.batch_of (List.map item items)

let request words : request * (reply -> string) =
  let int = int_of_string in
  let of_entry answer = function
    | Found found -> answer (Option.map (fun (k, v) -> (Wire.of_z k, Wire.of_nat v)) found)
    | other -> List_words.reply other
  in
  match words with
  | [ "open" ] -> (Open, List_words.reply)
  | [ "close"; s ] -> (Close (Wire.nat (int s)), List_words.reply)
  | "apply" :: items -> (Apply (batch items), List_words.reply)
  | [ "ask"; s; kind; key ] ->
    let operation, answer = meaning kind (int key) 0 0 in
    (Ask (Wire.nat (int s), query_of operation), of_entry answer)
  | [ kind; key; value; other ] ->
    let operation, answer = meaning kind (int key) (int value) (int other) in
    (Run operation, of_entry answer)
  | _ -> failwith "a malformed call"
