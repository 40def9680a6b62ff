(* "start MODEL M NODES..." loads a shape. Each other line is a step: "VERB KEY". *)
open Stdlib

let step = ref (fun _ _ -> failwith "no model has been started")

let () = Wire.serve (function
    | "start" :: model :: m :: nodes ->
      let m = Wire.n (int_of_string m) in
      let shape = Text.entries m (List.map int_of_string nodes) in
      step := (match model with
          | "backward" -> Paper_driver.start Paper.backward shape
          | "forward" -> Paper_driver.start Paper.forward shape
          | _ -> invalid_arg model);
      "started"
    | [verb; key] -> !step verb (int_of_string key)
    | _ -> invalid_arg "not a step")
