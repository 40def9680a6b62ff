(* What each kind in Operation.java is in the model, and what it answers of the entry it finds. *)
open Linearizable
module Option = Stdlib.Option

(* Scenario.VALUES *)
let values = 4

(* Enough kinds to take every path of the model. *)
let kinds =
  [ "get"; "lower_entry"; "floor_entry"; "ceiling_entry"; "higher_entry"; "first_entry";
    "last_entry"; "put"; "put_if_absent"; "remove"; "compute"; "poll_first"; "poll_last";
    "poll_first_in"; "poll_last_in" ]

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
