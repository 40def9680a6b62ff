(** A search is safe, with the merges that it finishes on its way. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Writes Edits Stages
  Safety Swaps Batches.

Section merges.
  Context `{prophecy}.
  Implicit Types (w : world) (n m : node) (l : leaf) (p : stage).

  Lemma frozen_page w m : core w → m < nodes w → frozen (leaf_of w m) = true →
    dated w (name m (leaf_of w m)) ∧
    (role_of (leaf_of w m) = Buried ∧ ¬ linked w m ∨
     role_of (leaf_of w m) ≠ Buried ∧ shown w m = page_of m (leaf_of w m)).
  Proof.
    intros W T%(leaves_tied w W). unfold tied, frozen in *.
    destruct (role_of _); try done; intros _.
    - destruct T. split; [done|by right].
    - destruct T as (? & _ & (_ & ? & _) & _). auto.
  Qed.

  (** When the joined leaf takes effect, node [m] leaves the list. *)
  Lemma absorbed w w' n m : let J := leaf_of w n in later w w' → present w n → present w m →
    role_of J = Plain → precedes n m → covers n (next J) (key m) →
    effective w (name n J) = false → dated w' (name n J) → left_by w' m (when (name n J)).
  Proof.
    intros J L P Pm Role [H0 Pre] Cov No D%dated_effective; [|by eapply later_core].
    destruct (effect_instant w w' n L (proj1 P) No D) as (b & Lb & L' & E & Yes & T).
    fold J in E, Yes, T. catch_up Lb. apply (left_by_evolves b); [by apply later_evolves|].
    split_and!; [done| |intros s mo ?%lookup_lt_Some; lia]. intros Lm.
    assert (m = n) as ->; [|lia]. eapply fits_alone; [apply (settled_fits b)|done..|by rewrite E].
    - by eapply later_core.
    - split_and!; rewrite ?E; [done..|congruence].
    - rewrite E. unfold frozen. by rewrite Role.
  Qed.

  (** The winner of a merge keeps the frozen leaf for the snapshots that have its node. *)
  Lemma bury_safe w0 w p m x rest : let f := leaf_of w0 m in later w0 w → m < nodes w0 →
    frozen f = true → role_of f ≠ Buried → dated w x → left_by w m (when x) → safe rest p w →
    safe (keep_older m f (Recall x (λ t, retain m f t (Bury m rest)))) p w.
  Proof.
    intros f L0 Hm Hf ? Dx Left Rest. pose proof (earlier_core _ _ L0) as W0.
    destruct (frozen_page w0 m W0 Hm Hf) as (D & [[]|[_ Hs]]); [done|].
    apply (stays_dated _ _ (later_evolves _ _ L0)) in D. apply keep_older_safe; [done|].
    at_later w1 L1. intros K. pose proof (later_core _ _ L1) as W1. split; [done|].
    apply retain_safe; eauto using later_wf.
    - split_and!; [by apply W1, W1|by apply W0|]. intros s mo Hmo Lm [].
      pose proof (shown_then w1 W1 m s mo Hmo Lm) as F.
      rewrite (frozen_shown _ _ (later_evolves _ _ L0)), Hs in F; auto.
    - at_later w2 L2. intros. split; [by exists (when x)|done].
  Qed.

  (** A merge may be finished by anyone who has seen that the node is frozen. *)
  Lemma try_merge_safe w p n l m rest : was_read w n l → next l = Some m →
    frozen (leaf_of w m) = true → safe rest p w → safe (try_merge n l m rest) p w.
  Proof.
    intros R Next Hf Rest. unfold try_merge. set (merge := ReadLeaf m _).
    enough (safe merge p w) by (destruct (role_of l) eqn:?; try done; by eapply help_safe).
    destruct (was_read_facts _ _ _ R) as (P & _ & _ & N). destruct (N m Next) as [Pm Pre]. clear N.
    intros w1 L1. apply (frozen_evolves _ _ (later_evolves _ _ L1) m (proj1 Pm)) in Hf. catch_up L1.
    pose proof (proj1 Pm) as Hm. set (f := leaf_of w1 m) in *. set (go := ClearKey m _).
    enough (role_of f ≠ Buried → safe go p w1) by (destruct (role_of f); auto; by apply H0).
    intros Unburied. split_and!; [done..|]. at_later w2 L2. intros Dead. apply swap_safe; [done..|].
    intros w3 L3 <- F. apply (stays_dead _ _ (later_evolves _ _ L3) m (proj1 Pm)) in Dead.
    catch_up L3. pose proof (later_core _ _ L3) as W. pose proof (later_evolves _ _ L2) as E.
    destruct (free_shown w3 n W F) as [_ Fit]. destruct (fits_next _ _ _ _ Fit m Next) as [Lm _].
    destruct (frozen_page w3 m W (proj1 Pm)) as (_ & [[]|[? Hs]]); [by eapply frozen_evolves|done|].
    destruct (frozen_stays _ _ E m Hm Hf) as [Same|]; [|done]. rewrite Same in Hs. fold f in Hs.
    assert (covers n (next f) (key m)) as Cov.
    { pose proof (fits_next _ _ _ _ (shown_now w3 W m Lm)) as N. rewrite Hs in N. destruct Pre.
      split; [lia|]. simpl in N. destruct (next f) as [q|]; [|done].
      destruct (N q eq_refl) as [_ []]. lia. }
    exists None, p. split_and!; [simpl; eauto 6|done|]. at_later w4 L4.
    intros (_ & Role & NextJ & No). apply follow_up_safe; [apply P|]. intros w5 L5 D.
    assert (left_by w5 m (when (name n (leaf_of w4 n)))) by (apply absorbed; by rewrite ?NextJ).
    catch_up L5. by apply bury_safe.
  Qed.

  Section search.
    Context (q : query) (seek : node → option node → code) (p : stage).

    (** The search may go on from any node that is not past its key. *)
    Definition may_seek w : Prop := henceforth w (λ w', ∀ n bound,
      present w' n → before q n → beyond q bound → safe (seek n bound) p w').

    Lemma visit_safe w arrive n bound : may_seek w → present w n → before q n → beyond q bound →
      henceforth w (λ w0, let l := leaf_of w0 n in settled w0 n → frozen l = false →
      beyond q (next l) →
        henceforth w0 (λ w', dated w' (name n l) → safe (arrive l) p w')) →
      safe (visit Faithful q seek arrive n bound) p w.
    Proof.
      unfold may_seek. intros Seek P Before Bound Arrive. apply current_leaf_safe. split; [done|].
      at_later w0 L0. intros S. specialize (Arrive w0 (later_again _ _ L0) S).
      pose proof (proj1 P) as Hn. at_later w1 L1. intros D. cbv zeta.
      destruct (frozen (leaf_of w0 n)) eqn:Hf.
      { split_and!; [apply P|by eapply frozen_evolves; [apply later_evolves|..]|]. intros w2 L2 _.
        pose proof (later_core _ _ L2) as W. apply Seek; [done|apply W, W|by left|done]. }
      specialize (Arrive eq_refl). pose proof (was_read_intro _ _ _ L1 S Hf D) as R.
      destruct (was_read_facts _ _ _ R) as (_ & _ & _ & N).
      destruct (next (leaf_of w0 n)) as [m|] eqn:Next; [|by apply Arrive].
      destruct (N m eq_refl) as (Pm & H0 & Lt). clear N. destruct (_ || _) eqn:Stop.
      - apply Arrive; [|done..]. intros ? [= <-].
        apply orb_true_iff in Stop as [Stop|?%bool_decide_eq_true]; [|by apply Bound].
        destruct q as [s k| |]; [|done..]. apply (was_read_own _ _ _ _ R) in Stop as [Hn0 ->].
        clear -Hn0 Lt. destruct s; simpl; rewrite ?Z.ltb_lt, ?Z.leb_le; lia.
      - at_later w2 L2. pose proof (later_core _ _ L2) as W. pose proof (later_again _ _ L2).
        destruct (key_of w2 m) as [x|] eqn:Key.
        + apply (key_of_Some w2 W m x (proj1 Pm)) in Key as (_ & _ & ->).
          destruct (past q _) eqn:Past.
          * apply Arrive; [by intros ? [= <-]|done..].
          * apply Seek; [done..|by right|done].
        + apply try_merge_safe; [done..| |by apply Seek].
          apply (dead_frozen w2 W); [apply Pm|done|]. unfold key_of in Key. by destruct (dead w2 m).
    Qed.

    (** The index may offer any node. *)
    Lemma probe_safe w n bound m : may_seek w → present w n → before q n → beyond q bound →
      present w m → safe (probe q seek n bound m) p w.
    Proof.
      intros Seek P Before Bound Pm. at_later w1 L1. specialize (Seek w1 L1).
      destruct (key_of w1 m) as [x|] eqn:Key; [|auto].
      apply (key_of_Some w1 (later_core _ _ L1) m x (proj1 Pm)) in Key as (_ & _ & ->).
      destruct (past q _) eqn:Past; apply Seek; try done; [by intros ? [= <-]|by right].
    Qed.
  End search.

  Lemma may_locate w p b todo k n bound rest : safe (Locate b todo k n bound rest) p w →
    may_seek (Near Equal k) (λ n bound, Locate b todo k n bound rest) p w.
  Proof. intros (? & _ & ? & _ & _ & ? & ?). by at_later w1 L1. Qed.

  Lemma locate_visit_safe w p b todo k n bound rest : safe (Locate b todo k n bound rest) p w →
    safe (visit Faithful (Near Equal k) (λ n bound, Locate b todo k n bound rest)
                (λ l, Claiming b todo n l rest) n bound) p w.
  Proof.
    intros S. pose proof S as (? & ? & ? & ? & ? & ? & ?).
    apply visit_safe; [by eapply may_locate|done..|].
    clear S. at_later w0 L0. intros l ???. at_later w1 L1. intros.
    split_and!; [done|by apply was_read_intro| |done]. exists k. auto using covers_sought.
  Qed.
End merges.
