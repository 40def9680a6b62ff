(** The operations of one thread are sequences of steps, so they keep all that steps keep. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Model.Locking Proofs.Locking.Interleavings.

Lemma attempt_reachable w a i : reachable i → reachable (attempt w a i).
Proof. unfold attempt. destruct (step w a i) eqn:?; simpl; eauto using stepped. Qed.

Lemma walk_reachable fuel passed k w i : reachable i → reachable (walk fuel passed k w i).2.
Proof.
  revert passed w i. induction fuel as [|fuel IH]; intros passed w i Hi; [done|]. cbn [walk].
  repeat case_match; eauto using stepped.
Qed.

Lemma pass_reachable target finish i i' :
  reachable i → pass target finish i = Some i' → reachable i'.
Proof.
  intros Hi (entered & Hentered & Hrest)%bind_Some. apply (stepped _ _ _ _ Hi) in Hentered.
  cbv zeta in Hrest. set (walked := from_option _ _ target) in Hrest.
  assert (reachable walked.2) by (destruct target; [by apply walk_reachable|done]).
  destruct walked as [w last]. injection Hrest as <-.
  case_option_guard; [destruct (step w finish last) eqn:?|]; eauto using stepped, attempt_reachable.
Qed.

Lemma climb_reachable taken w ws i : reachable i → reachable (climb taken w ws i).
Proof.
  revert w i. induction ws as [|o ws IH]; intros [k|] i Hi; simpl; try by apply attempt_reachable.
  destruct (step o _ i) eqn:?; simpl; eauto using stepped, attempt_reachable.
Qed.

Lemma perform_reachable i op : reachable i → reachable (perform i op).
Proof.
  intros Hi. destruct op; unfold perform; try by apply attempt_reachable.
  - destruct (pass _ _ i) eqn:?; simpl; eauto using pass_reachable.
  - destruct (pass _ _ i) eqn:?; simpl; eauto using pass_reachable.
  - destruct (head _); [by apply attempt_reachable|done].
  - destruct (step _ _ i) eqn:?; simpl; eauto using stepped, climb_reachable.
Qed.

Lemma operations_reachable i ops : reachable i → reachable (foldl perform i ops).
Proof. revert i. induction ops; simpl; auto using perform_reachable. Qed.

Lemma operations_balanced m s ops :
  balanced m s → NoDup (key <$> s) →
  let i := foldl perform (load m s) ops in reachable i ∧ balanced (peak i) (shape_of i).
Proof. intros ? ? i. subst i. auto using always_balanced, operations_reachable, loaded. Qed.

Lemma empty_reachable : reachable (load 0 []).
Proof. apply loaded; [|constructor]. split; [done|]. by intros [] ? ? ?. Qed.
