(** Witnesses that the theorems speak of something, and the failure of plain unlinking. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Model.Locking.
From Splay Require Import Proofs.Index.Sums Proofs.Locking.Operations.
Local Open Scope Z_scope.

Local Ltac by_computing := apply (bool_decide_unpack _); vm_compute; exact I.

(** <<
    depth 1   H ------------- 4 - 5 - 6 ----- 8      3 has two hits and 8 has six.
    depth 2   H ----- 2 ----- 4 - 5 - 6 ----- 8      The second pass expands the list.
    depth 3   H - 1 - 2 - 3 - 4 - 5 - 6 - 7 - 8
    >> *)
Definition sample : shape :=
  [Entry 1 3 1; Entry 2 2 1; Entry 3 3 2; Entry 4 1 1;
   Entry 5 1 1; Entry 6 1 1; Entry 7 3 1; Entry 8 1 6].

Lemma sample_reachable : reachable (load 14 sample).
Proof.
  apply loaded; [|by_computing]. apply (sound_balanced 14 (root (load 14 sample))); [|done].
  repeat split; by_computing.
Qed.

Lemma departures_happen :
  ∃ i, reachable i ∧ let run ops := shape_of (foldl perform i ops) in
    [Entry 4 1 1; Entry 5 1 1; Entry 7 3 1; Entry 8 1 6] ⊆ run [] ∧
    [Entry 4 2 1; Entry 8 1 7] ⊆ run [Hit 8] ∧
    [Entry 4 1 1; Entry 8 1 7] ⊆ run [Block (Some 2); Hit 8] ∧
    [Entry 4 1 2; Entry 8 1 6] ⊆ run [Block (Some 2); Block (Some 6); Hit 8] ∧
    [Entry 5 1 2; Entry 7 1 1; Entry 8 1 3] ⊆ run [Remove 6; Age 8].
Proof.
  exists (load 14 sample). split; [exact sample_reachable|].
  repeat split; refine (proj1 (Forall_forall _ _) _); by_computing.
Qed.

Lemma plain_unlinking_fails :
  let i := foldl perform (load 0 []) [Add None 2; Hit 2; Add None 1; Add (Some 2) 3; Hit 1] in
  reachable i ∧ ¬ balanced (peak i) (filter (λ e, key e ≠ 2) (shape_of i)).
Proof.
  split; [apply operations_reachable, empty_reachable|].
  intros [_ Hall]. by apply (Hall [] (Entry 1 2 2) [Entry 3 2 1]).
Qed.

(** The first pass walks to 8. Then the second enters, and ageing takes 3. *)
Definition crowded : index :=
  foldl (λ i '(w, a), attempt w a i) (load 14 sample)
    [(None, Enter); (None, Visit 4); (Some 4, Visit 5); (Some 5, Visit 6); (Some 6, Visit 8);
     (None, Enter); (Some 3, Halve)].

Lemma threads_interleave :
  ∃ i, reachable i ∧ height 15 ≠ height 16 ∧
    holder <$> filter (λ n, ¬ is_free n) (head_of i :: (towers (root i)).*1)
      = [Pass 16; Ageing 1; Pass 15] ∧
    is_Some (i ← step None (Demote 4 false) i; i ← step (Some 5) (Withdraw 6) i;
             i ← step (Some 8) (Join 9) i; i ← step (Some 2) (Climb 3 1) i; step None (Visit 5) i).
Proof.
  exists crowded.
  split; [unfold crowded; cbn [foldl]; auto 8 using attempt_reachable, sample_reachable|].
  split; [done|]. split; [done|by_computing].
Qed.
