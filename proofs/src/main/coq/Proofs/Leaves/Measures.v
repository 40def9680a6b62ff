(** What falls while a thread runs alone: the work left in merges, and the way left to go. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable Model.Leaves.
From Splay.Proofs.Leaves Require Import Writes.

(** A node can be frozen, killed and buried, each once. *)
Definition node_work (s : memory) (n : node) : nat :=
  (if dead s n then 0 else 1) +
  (if frozen (leaf_of s n) then if decide (entries (leaf_of s n) = ∅) then 0 else 1 else 2).
Definition work (s : memory) : nat := sum_list_with (node_work s) (seq 0 (nodes s)).

Lemma sum_le (f g : nat → nat) ns : (∀ n, f n ≤ g n) → sum_list_with f ns ≤ sum_list_with g ns.
Proof. intros H. induction ns as [|n ns]; simpl; [done|]. specialize (H n). lia. Qed.

Lemma work_falls s s' m : nodes s' = nodes s → m < nodes s → node_work s' m < node_work s m →
  (∀ n, node_work s' n ≤ node_work s n) → work s' < work s.
Proof.
  intros E Hm Hlt Hle. unfold work. rewrite E.
  assert (m ∈ seq 0 (nodes s)) as (a & b & ->)%elem_of_list_split by (apply elem_of_seq; lia).
  rewrite !sum_list_with_app. simpl.
  pose proof (sum_le _ _ a Hle). pose proof (sum_le _ _ b Hle). lia.
Qed.

Lemma clear_work s n : work (clear n s) ≤ work s.
Proof. apply sum_le. intros m. unfold node_work. simpl. written; lia. Qed.

Lemma kill_work s n : n < nodes s → dead s n = false → work (clear n s) < work s.
Proof.
  intros Hn Hd. apply (work_falls _ _ n); [done|done| |intros m]; unfold node_work; simpl;
    written; rewrite ?Hd; lia.
Qed.

Lemma freeze_work s n es nx : n < nodes s → frozen (leaf_of s n) = false →
  work (write n es nx true s) < work s.
Proof.
  intros Hn Hf. apply (work_falls _ _ n); [done|done| |intros m]; unfold node_work; simpl;
    written; rewrite ?Hf; try case_decide; lia.
Qed.

Lemma absorb_work s n es nx : frozen (leaf_of s n) = false → work (write n es nx false s) ≤ work s.
Proof. intros Hf. apply sum_le. intros m. unfold node_work. simpl. written; rewrite ?Hf; lia. Qed.

Lemma bury_work s n : n < nodes s → entries (leaf_of s n) ≠ ∅ →
  work (write n ∅ None true s) < work s.
Proof.
  intros Hn He. apply (work_falls _ _ n); [done|done| |intros m]; unfold node_work; simpl;
    written; try lia; repeat case_decide; try done; destruct (frozen _); lia.
Qed.

(** How far a search at node [n] is from the list's end, when all keys are within [far] of 0. From a
    dead node it must go back to the head. *)
Definition keys_within (far : Z) (s : memory) : Prop :=
  ∀ n, n < nodes s → (Z.abs (own s n) < far)%Z.
Definition way_left (far : Z) (s : memory) (n : node) : nat := Z.to_nat
  (if decide (n = head_node) then 2 * far else if dead s n then 2 * far + 1 else far - own s n).

Lemma keys_bounded s : ∃ far, keys_within far s.
Proof.
  unfold keys_within. induction (nodes s) as [|n [far IH]]; [exists 0%Z; lia|].
  exists (Z.max far (Z.abs (own s n) + 1)). intros m ?.
  destruct (decide (m = n)) as [->|]; [|specialize (IH m)]; lia.
Qed.

Lemma way_left_onward far s n m : keys_within far s → m < nodes s → m ≠ head_node →
  dead s m = false →
  ((n ≠ head_node → (own s n ≤ own s m)%Z) → way_left far s m ≤ way_left far s n) ∧
  (n = head_node ∨ (own s n < own s m)%Z → way_left far s m < way_left far s n).
Proof.
  intros K ?%K ? Hd. unfold way_left. rewrite decide_False, Hd by done.
  case_decide; [|destruct (dead s n)]; lia.
Qed.

Lemma way_left_restart far s s' n : keys_within far s → n < nodes s → n ≠ head_node →
  dead s n = true → way_left far s' head_node < way_left far s n.
Proof.
  intros K ?%K ? Hd. unfold way_left. rewrite decide_True, decide_False, Hd by done. lia.
Qed.
