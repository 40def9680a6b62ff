(** The two step functions, and what their drivers need to start them and to look at a state. *)
From Coq Require Import ExtrOcamlBasic.
From stdpp Require Import gmap.
From Splay Require Model.Leaves Model.Locking.
Import Linearizable.

Definition listed (l : ListMemory.leaf) : list (Z * nat) := map_to_list (ListMemory.entries l).
Definition keys_of (B : batch) : list Z := (map_to_list B).*1.
Definition batch_of (items : list (Z * _)) : batch := list_to_map items.

Separate Extraction Z.of_N N.to_nat listed keys_of batch_of Leaves.step ListMemory.empty_list
  Locking.step Index.load Index.towers.
