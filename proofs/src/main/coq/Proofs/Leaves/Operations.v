(** The code of each operation on the map, and of the upkeep, is safe. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Writes Edits Stages
  Safety Swaps Batches Merges.

Section operations.
  Context `{prophecy}.
  Implicit Types (w : world) (n m : node) (l : leaf) (p : stage).

  Lemma found_safe w p o a r : trying w p (Run o) → saw w p a → finds (query_of o) (current a) r →
    change o r = None → safe (Done (Found r)) p w.
  Proof.
    intros T Saw F No. eapply done_safe; [done..| |done]. destruct a as [m ms ss].
    pose proof (serves_run o m ms ss r F) as S. unfold changed in S. by rewrite No in S.
  Qed.

  Lemma again_safe w p n l c : was_read w n l → safe c p w →
    safe (if role_of l is Claim b _ then Await n l b c else c) p w.
  Proof. intros. destruct (role_of l) eqn:?; simpl; eauto. Qed.

  (** If the answer is in that leaf, a read has its instant in [a], and a write when it is dated. *)
  Lemma conclude_safe w p o n l a : let q := query_of o in
    was_read w n l → trying w p (Run o) → saw w p a → right_for (current a) n (entries l) (next l) →
    before q n → beyond q (next l) →
    (nearest q (entries l) = None → looks_up q = true → next l = None) →
    safe (conclude Faithful o n l (nearest q (entries l))) p w.
  Proof.
    intros q R T Saw Right Before Beyond End. destruct (was_read_facts _ _ _ R) as (_ & P & _).
    pose proof (has_own n l P (proj1 (proj2 R))) as Own.
    pose proof (again_safe w p n l (Start o (next l)) R (conj T Beyond)) as Again.
    unfold conclude. set (r := nearest q _). destruct (change o r) as [[k v]|] eqn:Change.
    2:{ eapply found_safe; [done..| |done]. by eapply leaf_answers. }
    destruct (_ && _) eqn:Removes.
    { apply andb_true_iff in Removes as [_ [? _]%(was_read_own _ _ _ _ R)].
      apply freeze_safe; [done..|]. by at_later w1 L1. }
    split_and!; [unfold replace, swap; by destruct (role_of l)| |done].
    eapply (replace_safe _ _ _ _ _ _ (Some (Run o, Found r))); [done..| | |by split|].
    - intros m Rm. exists (changed o r m).
      assert (covers n (next l) k) by (by eapply change_in_range). split_and!.
      + unfold changed. rewrite Change. intros x u. destruct (decide (k = x)) as [<-|].
        * rewrite !lookup_partial_alter. tauto.
        * by rewrite !lookup_partial_alter_ne.
      + unfold changed. rewrite Change. intros. apply lookup_partial_alter_ne. congruence.
      + intros. constructor. by eapply leaf_answers.
    - intros H0. unfold changed. rewrite Change. destruct (decide (k = key n)) as [->|].
      + rewrite lookup_partial_alter. destruct v; [done|].
        by rewrite (proj2 (was_read_own _ _ _ _ R)) in Removes.
      + rewrite lookup_partial_alter_ne; auto.
    - intros w' ?. destruct T as (i & tk & -> & _). split; [left; eauto|done].
  Qed.

  (** An operation that finds the next node's own entry can only freeze that node. *)
  Lemma conclude_next_safe w p o m f a v : let q := query_of o in
    was_read w m f → trying w p (Run o) → saw w p a → finds q (current a) (Some (key m, v)) →
    looks_up q = true → m ≠ head_node → past q (key m) = true →
    safe (conclude Faithful o m f (Some (key m, v))) p w.
  Proof.
    intros q R T Saw F Up H0 Past. subst q. assert (beyond (query_of o) (next f)) as Beyond.
    { destruct (was_read_facts _ _ _ R) as (_ & _ & _ & N). intros x (_ & _ & Lt)%N.
      clear -Past Lt H0. by_query (query_of o). }
    pose proof (again_safe w p m f (Start o (next f)) R (conj T Beyond)) as Again.
    unfold conclude. destruct (change o _) as [[k u]|] eqn:Change; [|by eapply found_safe].
    assert (k = key m ∧ u = None) as [-> ->].
    { clear -Change Up. destruct o; simpl in *; try done. case_match; by simplify_eq. }
    rewrite bool_decide_true, (proj2 (was_read_own _ _ _ _ R)) by done.
    apply freeze_safe; [done..|]. by at_later w1 L1.
  Qed.

  Lemma settled_between w0 w1 w2 n : evolves w0 w1 → evolves w1 w2 → settled w0 n → settled w2 n →
    frozen (leaf_of w0 n) = false → leaf_of w2 n = leaf_of w0 n →
    leaf_of w1 n = leaf_of w0 n ∧ settled w1 n.
  Proof.
    intros A B (P & Yes & _) (_ & _ & No) Hf E.
    pose proof (no_return _ _ _ n A B (proj1 P) Hf E) as E1. split; [done|]. unfold settled.
    rewrite E1. rewrite E in No. split_and!; eauto using present_evolves, stays_effective,
      was_ineffective.
  Qed.

  (** Past the leaf's end, the instant is that of the next leaf, if the first is still there. *)
  Lemma arrive_safe w0 w p o n bound : let l := leaf_of w0 n in let q := query_of o in
    later w0 w → safe (Seek o n bound) p w0 → settled w0 n → frozen l = false → dated w (name n l) →
    beyond q (next l) → safe (arrive Faithful o n bound l) p w.
  Proof.
    intros l q L0 Again S Hf D Beyond. pose proof Again as (T & P & Before & _).
    pose proof (saw_now _ _ _ T) as Saw. pose proof (was_read_intro _ _ _ L0 S Hf D) as R.
    catch_up L0.
    pose proof (fits_right _ _ _ _ (settled_fits w0 (earlier_core _ _ L0) n S Hf)) as Right.
    pose proof (conclude_safe w p o n l _ R T Saw Right Before Beyond) as Here. clear Saw Right.
    destruct (was_read_facts _ _ _ R) as (_ & Proper & _ & N). fold l in N, R, Proper.
    unfold arrive. destruct (nearest _ (entries l)) eqn:None'; [by apply Here|].
    destruct (next l) as [m|] eqn:Next; [|by apply Here].
    destruct (looks_up _) eqn:Up; [clear Here|by apply Here].
    destruct (N m eq_refl) as (Pm & H0 & _). clear N.
    apply current_leaf_safe. split; [done|]. at_later w1 L1. intros Sm.
    pose proof (saw_now _ _ _ T) as Saw.
    pose proof (later_evolves _ _ L0) as E01. pose proof (proj1 Pm) as Hm. at_later w2 L2.
    intros Dm. destruct (frozen (leaf_of w1 m)) eqn:Hfm.
    { apply try_merge_safe; eauto using frozen_evolves, later_evolves. }
    pose proof (was_read_intro _ _ _ L2 Sm Hfm Dm) as Rm.
    apply current_leaf_safe. split; [done|]. at_later w3 L3. intros S3.
    pose proof (later_evolves _ _ L2) as E13. at_later w4 L4. intros _. case_decide as E; [|done].
    destruct (settled_between w0 w1 w3 n E01 E13 S S3 Hf E) as [E1 S1].
    pose proof (earlier_core _ _ L2) as W1.
    pose proof (settled_fits w1 W1 n S1) as Fit. rewrite E1 in Fit. specialize (Fit Hf).
    fold l in Fit.
    destruct (first_is_own _ _ _ _ (fits_right _ _ _ _ (settled_fits w1 W1 m Sm Hfm)))
      as (v & -> & Hv);
      [by apply (leaves_proper w1 W1)|done|].
    eapply conclude_next_safe; try done; [|by apply Beyond]. rewrite Next in Fit.
    apply (next_answers _ _ _ _ (fits_right _ _ _ _ Fit)); try done. by apply Proper.
  Qed.

  Lemma may_resume w p o : trying w p (Run o) → may_seek (query_of o) (Seek o) p w.
  Proof. intros T. by at_later w1 L1. Qed.

  Lemma seek_safe w p o n bound : safe (Seek o n bound) p w →
    safe (visit Faithful (query_of o) (Seek o) (arrive Faithful o n bound) n bound) p w.
  Proof.
    intros S. pose proof S as (? & ? & ? & ?). apply visit_safe; [by apply may_resume|done..|].
    at_later w0 L0. intros l ??? w1 L1 ?. by apply arrive_safe.
  Qed.

  (** The table may offer any node: a leaf with keys on both sides of [k] answers for it. *)
  Lemma shortcut_safe w p o k gap_end n : query_of o = Near Equal k → present w n →
    safe (Start o gap_end) p w → safe (shortcut Faithful o k gap_end n) p w.
  Proof.
    intros Hq P [T Gap]. apply current_leaf_safe. split; [done|]. at_later w0 L0. intros S.
    pose proof (saw_now _ _ _ T) as Saw. at_later w1 L1. intros D. case_decide as Covers; [|done].
    destruct Covers as (Hf & Low & High).
    pose proof (fits_right _ _ _ _ (settled_fits w0 (earlier_core _ _ L1) n S Hf)) as Right.
    pose proof (found_in_range _ _ _ _ Right) as Has. rewrite <-Hq.
    eapply conclude_safe; [by apply was_read_intro|done..| | |]; rewrite Hq in *; [..|done].
    - destruct Low as [|[[x v] [[[|] _] ?%Is_true_true%Z.leb_le]%Has]]; [by left..|].
      right. apply Z.ltb_ge. lia.
    - destruct High as [-> |[-> |[[x v] [[_ Hi] ?%Is_true_true%Z.leb_le]%Has]]]; [done..|].
      intros m Hm. rewrite Hm in Hi. apply Z.ltb_lt. lia.
  Qed.

  (** * Upkeep *)
  Lemma reshape_safe w n : present w n → safe (reshape Faithful n) Outside w.
  Proof.
    intros P. apply current_leaf_safe. split; [done|]. intros w0 _ S w1 L1 D.
    destruct (frozen _) eqn:Hf; [done|]. pose proof (was_read_intro _ _ _ L1 S Hf D) as R.
    apply (replace_safe _ _ Outside _ _ _ None); try done; [intros m ?; eauto|].
    by apply (was_read_facts _ _ _ R).
  Qed.

  Lemma merge_next_safe w n : present w n → safe (merge_next Faithful n) Outside w.
  Proof.
    intros P. apply current_leaf_safe. split; [done|]. intros w0 _ S w1 L1 D.
    destruct (role_of _) eqn:Role; try done. destruct (next _) as [m|] eqn:Next; [|done].
    assert (was_read w1 n (leaf_of w0 n)) as R
      by (apply was_read_intro; unfold frozen; by rewrite ?Role).
    destruct (was_read_facts _ _ _ R) as (_ & _ & _ & N). destruct (N m Next) as (Pm & ? & _).
    clear N.
    apply current_leaf_safe. split; [done|]. at_later w2 L2. intros Sm. pose proof (proj1 Pm).
    at_later w3 L3. intros Dm. cbv zeta. destruct (frozen (leaf_of w2 m)) eqn:Hf.
    - apply try_merge_safe; eauto using frozen_evolves, later_evolves; done.
    - apply freeze_safe; [by apply was_read_intro|done..|]. at_later w4 L4. intros.
      by apply try_merge_safe.
  Qed.

  Lemma tidy_safe w n : present w n → safe (tidy Faithful n) Outside w.
  Proof.
    intros P. apply current_leaf_safe. split; [done|]. intros w0 _ [[Hn _] _] w1 L1 D.
    set (rest := if frozen _ then _ else _). assert (safe rest Outside w0) as Rest.
    { unfold rest. by destruct (frozen _) eqn:?. }
    clearbody rest. catch_up L1. cbv zeta.
    assert (safe (keep_older n (leaf_of w0 n) rest) Outside w1); [|by destruct (role_of _)].
    apply keep_older_safe; [done|]. by at_later w2 L2.
  Qed.
End operations.
