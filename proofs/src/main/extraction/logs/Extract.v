(** The two step functions, and what their drivers need to start them and to look at a state. *)
From Coq Require Import ExtrOcamlBasic.
From stdpp Require Import gmap.
From Splay Require Model.Leaves Model.Locking.

Definition listed (l : Leaves.leaf) : list (Z * nat) := map_to_list (Leaves.entries l).

Separate Extraction Z.of_N N.to_nat listed Leaves.step Leaves.empty_list Locking.step Index.load
  Index.towers.
