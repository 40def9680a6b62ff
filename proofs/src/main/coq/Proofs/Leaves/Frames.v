(** The parts of the invariant that a step keeps because it does not touch them. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant Later.

Section frames.
  Context `{prophecy} (w w' : world) (W : core w) (E : evolves w w').

  Lemma tied_frame n : n < nodes w → let l := leaf_of w n in
    shown w' n = shown w n → effective w' (name n l) = effective w (name n l) →
    (∀ b todo, role_of l = Claim b todo → effective w' (OfBatch b) = effective w (OfBatch b)) →
    (effective w (name n l) = false → older w' (name n l) = older w (name n l)) →
    (∀ m, m < nodes w → effective w (source m) = false ∨ frozen (leaf_of w m) = true →
      shown w' m = shown w m) →
    tied w' n l.
  Proof.
    intros Hn l Hs He Hb Ho Hm. pose proof (leaves_tied w W n Hn) as T. fold l in T.
    unfold tied in *.
    pose proof (stays_dated _ _ E). rewrite Hs, He. destruct (role_of l) as [| | |b todo].
    - destruct (effective w (name n l)) eqn:No; [done|]. destruct T as (? & o & ? & ? & P).
      split; [by eapply present_evolves|]. exists o. rewrite Ho by done. split_and!; [done..|].
      pose proof (same_intent _ _ E (name n l) (conj Hn (le_n _))) as I.
      destruct P as [|m es t ??? Hsrc|m].
      + apply will_replace; by rewrite ?I.
      + apply (will_split _ _ _ _ m es t); rewrite ?I, ?Hm; rewrite ?Hsrc; eauto using node_evolves.
      + apply (will_absorb _ _ _ _ m); rewrite ?I, ?Hm; eauto using node_evolves, dead_frozen,
          stays_dead.
    - naive_solver.
    - destruct T. eauto using gone_evolves.
    - rewrite (Hb _ _ eq_refl). destruct T as (? & ? & ? & ? & T).
      split_and!; eauto using present_evolves, attempt_evolves, stays_kept.
      destruct (effective w (OfBatch b)); [destruct T|]; eauto using good_evolves.
  Qed.

  Lemma older_frame n j : older w' (OfLeaf n j) = older w (OfLeaf n j) →
    effective w' (OfLeaf n j) = effective w (OfLeaf n j) → older_ok w' n j.
  Proof.
    pose proof (olders_ok w W n j) as O. unfold older_ok in *. intros -> ->. simpl in *.
    destruct (older w _); intuition eauto using stays_dated, stays_kept, good_evolves.
  Qed.

  Lemma versions_frame n v : v ∈ versions w n → version_ok w' n v.
  Proof. intros. by eapply version_evolves, versions_ok. Qed.

  Lemma claimed_frame b todo :
    (∀ n todo, n < nodes w → role_of (leaf_of w n) = Claim b todo → leaf_of w' n = leaf_of w n) →
    claimed_but w b todo → claimed_but w' b todo.
  Proof.
    intros Same [? C]. split; [done|]. intros k item ??.
    destruct (C k item) as (n & todo' & ? & ? & ?); [done..|]. exists n, todo'. simpl.
    rewrite (Same n todo') by done. eauto using node_evolves.
  Qed.

  Lemma attempt_frame b : b < attempts w → status_of w' b = status_of w b →
    effective w' (OfBatch b) = effective w (OfBatch b) →
    (∀ n todo, n < nodes w → role_of (leaf_of w n) = Claim b todo →
      leaf_of w' n = leaf_of w n ∨ failed w b ∨ effective w (OfBatch b) = true) →
    attempt_ok w' b.
  Proof.
    intros Hb Hs He Same. destruct (attempts_ok w W b Hb) as [I A]. unfold attempt_ok.
    rewrite Hs, He, (same_intent _ _ E) by done. split; [done|].
    destruct (effective w _); [done|]. intros todo R. apply claimed_frame; [|auto].
    intros n todo' Hn C. destruct (Same n todo' Hn C) as [|[[]|]]; congruence.
  Qed.

  Lemma lined_frame b todo : status_of w b = Undecided todo →
    (∀ n made, n < nodes w' → role_of (leaf_of w' n) = Claim b made →
      made = todo ∨ n < nodes w ∧ leaf_of w' n = leaf_of w n) →
      b < attempts w' ∧ lined_up w' b todo.
  Proof.
    intros (? & ? & Lined)%(claims_lined_up w W) Same. split; [by eapply attempt_evolves|].
    split; [done|]. intros n made Hn R. destruct (Same n made Hn R) as [|[? El]]; [by left|].
    apply Lined; congruence.
  Qed.

  Lemma quiet_step : wf w' → (∀ x, allocated w x → effective w' x = effective w x) →
    (∀ b, b < attempts w → status_of w' b = status_of w b) → steps w w'.
  Proof.
    intros ? He Hs. split; [done..| |].
    - intros x ->%He. congruence.
    - by intros b ->%Hs.
  Qed.
End frames.

(** These leave only the clauses of [evolves], or of the invariant, that a step may have touched. *)
Ltac evolving w := let E := fresh in pose proof (evolves_refl w) as E;
  split; try (destruct E; assumption); clear E.
Ltac framed W E := split; try (destruct W; assumption); try solve
  [ intros ??; by apply (tied_frame _ _ W E) | intros ??; by apply (older_frame _ _ W E)
  | apply (versions_frame _ _ W E) | intros ??; apply (attempt_frame _ _ W E); auto ].
