(** Witnesses for the hypotheses of the bounds, and counterexamples, by computation. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Rebuild Proofs.Shape.Basics.

(** Keys 1, 2 and so on, with these depths and hits. *)
Definition numbered : list (nat * N) → shape := imap (λ i n, Entry (Z.of_nat (S i)) n.1 n.2).

(** The paper's worked example, before its search. *)
Definition worked : shape := numbered [(3, 1%N); (2, 1%N); (2, 1%N); (3, 1%N); (3, 1%N); (1, 5%N)].

Lemma worked_example : ∃ s, sorted s ∧ balanced 12 s ∧
  key <$> compared 12 5 s = [6; 2; 3; 6; 4; 5]%Z ∧ descents 12 5 s = 1 ∧
  key <$> follow 6 5 s (right_link s None) = [6; 2; 3; 4; 5]%Z.
Proof. exists worked. compute_done. Qed.

Lemma four_is_tight : ∃ s, sorted s ∧ balanced 3 s ∧
  length (filter (λ e, depth e = 1 ∧ ¬ descends_in 3 s e) (path 3 3 s)) = 3.
Proof. exists (numbered (replicate 3 (1, 1%N))). compute_done. Qed.

Definition unbuilt (counts : list N) : shape := numbered (pair 0 <$> counts).

(** The paper's height is [p = 1 + log2 h]. This takes [shift] off it, and cuts it to fit. *)
Lemma papers_heights_fail shift : shift ≤ 2 → ∃ s, Forall (λ e, 1 <= hits e)%N s ∧
  let rule h := 1 `max` (height (total s) - (1 + N.to_nat (N.log2 h) - shift)) in
  ¬ rebuilt s (segment (length s) rule by_scan s).
Proof.
  intros. destruct shift as [|[|[|]]]; [..|lia].
  - exists (unbuilt [1; 1; 2]%N). split; [compute_done|]. intros rule (_ & _ & _ & Hholds).
    by apply (Hholds [] (Entry 1 1 1) [Entry 2 1 1; Entry 3 1 2]).
  - exists (unbuilt [2; 12]%N). split; [compute_done|]. intros rule (_ & _ & _ & Hholds).
    by apply (Hholds [] (Entry 1 2 2) [Entry 2 1 12]).
  - exists (unbuilt [3; 5]%N). split; [compute_done|]. intros rule (_ & _ & Hbal & _).
    revert Hbal. compute_done.
Qed.
