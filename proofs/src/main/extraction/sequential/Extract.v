(** The paper's set, for the lockstep with its Java model. Numbers stay Coq's own. *)
Require Import ExtrOcamlBasic BinInt BinNat.
From Splay Require Model.Shape Model.Rebuild Model.Paper.

Separate Extraction
  Z.of_N N.to_nat
  Shape.reach Shape.before Shape.after Shape.descends_dec Shape.search
  Paper.load Paper.backward Paper.forward Paper.answer Paper.perform Paper.count.
