(** The code that reads a leaf, keeps its versions and replaces it is safe. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Writes Edits Stages
  Safety.

Section leaves.
  Context `{prophecy}.
  Implicit Types (w : world) (n : node) (l : leaf) (x : object) (p : stage).

  Lemma date_safe w p x rest : ready w x → henceforth w (λ w', dated w' x → safe rest p w') →
    safe (date x rest) p w.
  Proof.
    intros R Rest. at_later w1 L1. destruct (time_of w1 x) as [t|] eqn:E; [|done].
    apply Rest; [by eapply later_again|by exists t].
  Qed.

  Lemma current_leaf_safe w p n rest : safe (LeafOf n rest) p w →
    safe (current_leaf Faithful n rest) p w.
  Proof.
    intros Again. at_later w1 L1. pose proof (later_core _ _ L1) as W1.
    pose proof (later_again _ _ L1) as Now.
    pose proof Again as [P Rest]. pose proof (proj1 P) as Hn. set (l := leaf_of w1 n).
    assert ((∀ b todo, role_of l ≠ Claim b todo) →
      henceforth w1 (λ w', dated w' (name n l) → safe (rest l) p w')) as Ordinary.
    { intros NC w2 L2 D. pose proof (dated_effective w2 (later_core _ _ L2) _ D) as Yes.
      assert (∃ w0, later w1 w0 ∧ later w0 w2 ∧ leaf_of w0 n = l ∧ effective w0 (name n l) = true)
        as (w0 & L0 & L & E & ?).
      { destruct (effective w1 (name n l)) eqn:No; [by exists w1|].
        destruct (effect_instant w1 w2 n L2 Hn No Yes) as (w0 & ? & ? & ? & ? & _). by exists w0. }
      rewrite <-E in *. apply (Rest w0 L0); [|done..].
      split_and!; [by eapply present_evolves, P; apply later_evolves|done|]. by intros ?? ?%NC. }
    pose proof (leaves_tied w1 W1 n Hn) as T. unfold tied in T. fold l in T.
    destruct (role_of l) as [| | |b todo] eqn:R.
    1,2: apply date_safe; [by right|by apply Ordinary].
    - apply Ordinary; [done..|apply T].
    - destruct T as (D & _ & Hb & _). clear Ordinary. intros w2 L2.
      assert (status_of w2 b ≠ Committed → safe (rest l) p w2) as Stands.
      { intros No%(uncommitted w2 (later_core _ _ L2))%(was_ineffective _ _ (later_evolves _ _ L2)).
        apply (Rest w1 Now);
          [by apply (claim_known w1 W1 n b todo)|done|by apply (later_evolves _ _ L2)]. }
      destruct (status_of w2 b) eqn:C; try by apply Stands. clear Stands. catch_up L2.
      apply date_safe; [done|]. at_later w3 L3. intros Db. split_and!; [apply P|done|].
      at_later w4 L4. intros _. exists None, p. split_and!; [simpl; eauto|done|]. by at_later w5 L5.
  Qed.

  (** * Versions *)
  Lemma unneeded w a b : b ≤ epoch w → needed w a b = false → unseen w a b.
  Proof.
    intros ? No%bool_decide_eq_false. split; [done|]. intros s ??. apply No, list.Exists_exists.
    eauto.
  Qed.

  Lemma append_safe w p n v rest : safe (Append n v rest) p w → safe (append n v rest) p w.
  Proof.
    intros Again. at_later w1 L1. pose proof Again as (G & K & Rest).
    destruct (from_option _ _ _) eqn:Newest.
    - apply Rest; [by eapply later_again|]. destruct (list.last _) as [u|] eqn:Hu; [|done].
      apply Nat.leb_le in Newest. apply last_Some_elem_of in Hu.
      destruct (versions_ok w1 (later_core _ _ L1) n u Hu) as (_ & ? & Ku).
      split; [lia|]. intros s mo ????. apply (Ku s mo); auto with lia.
    - split_and!; [|done|].
      + split; [intros u [| ->%elem_of_list_singleton]%elem_of_app; auto|]. intros. left.
        set_solver +H0.
      + at_later w2 L2. intros E. apply Rest; [by eapply later_again|].
        apply (kept_further _ _ (from v)); [done|apply G|]. intros. exists v. rewrite E.
        split; [set_solver +|done].
  Qed.

  Lemma retain_safe w p n o t rest : wf w → dated w (name n o) → good w n o (when (name n o)) t →
    kept w n (when (name n o)) → henceforth w (λ w', kept w' n t → safe rest p w') →
    safe (retain n o t rest) p w.
  Proof.
    intros WF D G K Rest. split; [done|].
    case_decide as E; [apply Rest; [by constructor|by rewrite <-E]|].
    at_later w1 L1. destruct (needed _ _ _) eqn:No; [done|]. apply Rest; [by eapply later_again|].
    apply unneeded in No as [? U]; [|apply G]. apply (kept_further _ _ _ _ K); [done|]. intros s ??.
    by destruct (U s).
  Qed.

  Lemma keep_older_safe w p n l rest : dated w (name n l) →
    henceforth w (λ w', kept w' n (when (name n l)) → safe rest p w') →
    safe (keep_older n l rest) p w.
  Proof.
    intros D Rest. at_later w1 L1. pose proof (later_core _ _ L1) as W1.
    pose proof (olders_ok w1 W1 n (serial l)) as O. pose proof (dated_effective w1 W1 _ D).
    unfold older_ok in O. simpl in O. destruct (older w1 _) as [o|]; [|eauto using later_again].
    destruct O as (? & _ & ? & ?). split; [done|]. apply retain_safe; eauto using later_wf.
    at_later w2 L2. intros K. split_and!; eauto using later_again.
  Qed.

  Lemma drop_safe w p n a b : safe (Drop n a b) p w → safe (drop_version n a b) p w.
  Proof.
    intros [-> U]. at_later w1 L1. cbv zeta. case_decide; [done|]. split_and!; [split|done..].
    - intros v []%elem_of_list_filter. by left.
    - intros v ?. destruct (decide (from v = a ∧ upto v = b)) as [[-> ->]|]; [by right|].
      left. by apply elem_of_list_filter.
  Qed.

  Lemma trim_safe w n a b : b ≤ epoch w → safe (trim Faithful n a b) Outside w.
  Proof.
    intros ? w1 L1%later_evolves%epoch_evolves. destruct (needed _ _ _) eqn:No; [done|].
    split; [done|]. apply unneeded; [lia|done].
  Qed.

  (** * Changing a leaf *)
  Lemma swap_safe w p n l e won lost : was_read w n l → safe lost p w →
    henceforth w (λ w', leaf_of w' n = l → free w' n l → may_win w' p n l e (λ l', safe (won l'))) →
    safe (swap n l e won lost) p w.
  Proof.
    assert (∀ w, was_read w n l → safe lost p w →
      henceforth w (λ w', leaf_of w' n = l → free w' n l →
        may_win w' p n l e (λ l', safe (won l'))) →
      (∀ b todo, role_of l = Claim b todo → failed w b) →
      safe (keep_older n l (SwapLeaf n l e won lost)) p w) as Go.
    { clear w. intros w R Lost Won Failed. destruct (was_read_facts _ _ _ R) as [P _].
      destruct R as (D & Hf & _). apply keep_older_safe; [done|]. at_later w1 L1. intros K.
      split_and!; [apply P|done|]. at_later w2 L2. intros E.
      apply Won; [by eapply later_again|done|].
      split_and!; eauto using failed_evolves, later_evolves. }
    intros R Lost Won. unfold swap. destruct (role_of l) as [| | |b todo] eqn:Role; try by apply Go.
    pose proof (was_read_claim _ _ _ _ _ R Role) as Hb. at_later w1 L1.
    destruct (status_of w1 b) eqn:St; try done; apply Go; try done; intros ?? [= <- _]; split;
      by rewrite ?St.
  Qed.

  (** The winner dates its leaf and keeps the one that it replaced. *)
  Lemma follow_up_safe w p n rest : let l := leaf_of w n in n < nodes w →
    henceforth w (λ w', dated w' (name n l) → safe rest p w') →
    safe (FetchTime (name n l) (keep_older n l rest)) p w.
  Proof.
    intros l Hn Rest. split; [by right|]. at_later w1 L1. intros D. apply keep_older_safe; [done|].
    at_later w2 L2. eauto using later_again.
  Qed.

  Lemma replace_safe w p p' n l es it won lost : let x := OfLeaf n (S (serial l)) in
    was_read w n l → safe lost p w → rewrites n (entries l) (next l) es it →
    (n ≠ head_node → is_Some (es !! key n)) → enrols w p x it p' →
    (∀ w', effective w' x = true → safe won p' w') → safe (replace n l es won lost) p w.
  Proof.
    intros x R Lost Rw Own En Won. apply swap_safe; [done..|]. intros w1 L1 _ F. exists it, p'.
    split_and!; [done|destruct it as [[]|]; [destruct En; simpl|]; eauto using trying_evolves,
      later_evolves|].
    destruct F as [P _]. at_later w2 L2. intros [Serial Src]. apply follow_up_safe; [apply P|].
    intros w3 L3 D. assert (safe won p' w3).
    { apply Won, dated_effective; [by eapply later_core|]. by rewrite Serial in D. }
    destruct (next (leaf_of w2 n)) as [m|]; [|done]. case_decide; [done|].
    destruct (Src m eq_refl) as [|E]; [done|]. simpl. by rewrite E.
  Qed.

  Lemma freeze_safe w p n l won lost : was_read w n l → n ≠ head_node → safe lost p w →
    henceforth w (λ w', frozen (leaf_of w' n) = true → safe won p w') →
    safe (freeze Faithful n l won lost) p w.
  Proof.
    intros R H0 Lost Won. apply swap_safe; [done..|]. at_later w1 L1. intros _ F. exists None, p.
    split_and!; [done..|]. destruct F as [P _]. at_later w2 L2. intros (_ & Role & _).
    assert (frozen (leaf_of w2 n) = true) as Hf by (unfold frozen; by rewrite Role).
    specialize (Won w2 (later_again _ _ L2) Hf). split_and!; [apply P|done|]. by at_later w3 L3.
  Qed.
End leaves.
