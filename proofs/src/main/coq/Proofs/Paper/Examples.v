(** Runs that Coq computes: the paper's worked example, a witness and the counterexamples. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Paper.

Lemma worked_example :
  let s := load 1 [Entry 1 3 1; Entry 2 2 1; Entry 3 2 1; Entry 4 3 1; Entry 5 3 1; Entry 6 1 5] in
  let after p := (perform p s Contains 5).1 in
  map depth (shape_of (after backward)) = [3; 2; 3; 2; 3; 1] ∧
  map depth (shape_of (after forward)) = [3; 2; 2; 2; 3; 1] ∧
  (λ v, below v 2) <$> node_of (after backward) 4 = Some 2%N.
Proof. by vm_compute. Qed.

Lemma every_event : ∃ ops, ∀ p e, is_pass p →
  0 < count e (run p (load 1 []) ops).2 ∧ 1 < length (nodes (reached p ops)).
Proof.
  exists (map (pair Insert) [2; 2; 1; 2; 1; 1; 3; 4; 1; 1]%Z ++ [(Delete, 1%Z)]).
  intros p [] [-> | ->]; compute_done.
Qed.

Lemma sinks_without_head_hit p : is_pass p →
  let s := (run p (load 0 []) [(Insert, 2%Z); (Insert, 1%Z)]).1 in
  Exists (λ e, levels s < depth e) (shape_of s).
Proof. intros [-> | ->]; by vm_compute; left. Qed.

Lemma demotions_exceed p : is_pass p →
  let log := (run p (load 1 []) (map (pair Insert) [2; 2; 1; 2]%Z)).2 in
  count Promotion log < count Demotion log.
Proof. intros [-> | ->]; compute_done. Qed.
