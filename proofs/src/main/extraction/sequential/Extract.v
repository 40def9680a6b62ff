(** The sequential definitions, for the lockstep with the Java models. Numbers stay Coq's own. *)
Require Import ExtrOcamlBasic BinInt BinNat.
From Splay Require Model.Shape Model.Rebuild Model.Paper Model.Index Model.Locking.

Separate Extraction
  Z.of_N N.to_nat
  Shape.reach Shape.before Shape.after Shape.descends_dec Shape.search Shape.path
  Shape.follow Shape.right_link
  Paper.load Paper.backward Paper.forward Paper.answer Paper.perform Paper.count
  Index.load Index.shape_of Locking.perform.
