(** The paper's Lemmas 2 and 3, and the length of a search in a balanced shape. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Proofs.Shape.Basics Proofs.Shape.Search.

(** Lemma 2. *)
Lemma search_levels m s e :
  sorted s → balanced m s → e ∈ s →
  Forall (λ look, look.1 ≤ 1 + N.to_nat (N.log2 (m / hits e))) (search m (key e) s).
Proof.
  intros. eapply Forall_impl; [eapply walk_stops; eauto using search_walk|].
  intros look Hlook. etrans; [apply Hlook|]. by eapply balanced_depth.
Qed.

Section balanced.
  Context (m : N) (x : Z) (whole : shape) (Hsorted : sorted whole) (Hbalanced : balanced m whole).

  (** Of the nodes that [t] steps onto: those of depth [d] that stay, and all that descend. *)
  Definition staying (d : nat) (t : looks) : nat :=
    length (filter (λ e, depth e = d ∧ ¬ descends_in m whole e) (steps x t)).
  Definition falling (t : looks) : nat := length (filter (λ e, descends_in m whole e) (steps x t)).

  Lemma staying_down d d' s t : past x (S d) s → staying d' ((d, next d s) :: t) = staying d' t.
  Proof. intros. unfold staying. by rewrite steps_down. Qed.

  Lemma staying_step d d' e t :
    (key e <= x)%Z →
    staying d' ((d, Some e) :: t) =
    (if decide (depth e = d' ∧ ¬ descends_in m whole e) then 1 else 0) + staying d' t.
  Proof.
    intros. unfold staying. rewrite steps_step, filter_cons by done. by repeat case_decide.
  Qed.

  Lemma staying_above k d d' s t : walk x k d s t → d' < d → staying d' t = 0.
  Proof.
    induction 1; intros; [done|rewrite staying_down; auto|..];
      rewrite staying_step, decide_False by lia; auto.
  Qed.

  (** What it takes for [c] more nodes of level [d] to stay. The first, third and so on each need
      over [share m d] hits in disjoint pairs of subtrees, and so do the second, fourth and so on.
      The latter lie in one node's potential, which has no room for two. *)
  Definition affords (d : nat) (front s : shape) (c : nat) : Prop :=
    c ≤ 3 ∧
    (1 ≤ c → (share m d < behind d front + reach d s)%N) ∧
    (2 ≤ c → (share m d + reach (S d) s < reach d s)%N) ∧
    (3 ≤ c → (2 * share m d + 1 < behind d front + reach d s)%N).

  Lemma affords_step front mid e rest t :
    whole = front ++ mid ++ e :: rest → deeper (depth e) mid → (key e <= x)%Z →
    affords (depth e) ((front ++ mid) ++ [e]) rest (staying (depth e) t) →
    affords (depth e) front (mid ++ e :: rest) (staying (depth e) ((depth e, Some e) :: t)).
  Proof.
    intros Hwhole Hmid Hkey. rewrite staying_step by done. generalize (staying (depth e) t).
    rewrite app_assoc in Hwhole. rewrite Hwhole in Hsorted, Hbalanced |- *.
    rewrite before_middle, after_middle by done.
    apply balanced_suffix, balanced_cons in Hbalanced as (_ & _ & Hdepth & Hstays & _).
    unfold ascends in Hstays. rewrite reach_cons_in in Hstays by done.
    pose proof (share_halves m (depth e - 1)) as Hhalf.
    replace (S (depth e - 1)) with (depth e) in Hhalf by lia.
    pose proof (reach_antitone (depth e) (S (depth e)) rest ltac:(lia)).
    assert (Forall (λ n, depth e ≤ depth n) mid) by (eapply Forall_impl; [done|]; simpl; lia).
    intros c. unfold affords.
    rewrite behind_snoc_on, !reach_app_in, reach_cons_in, reach_cons_out by auto.
    case_decide as Hfalls; unfold descends in Hfalls;
      rewrite behind_app_below in Hfalls by done; lia.
  Qed.

  Lemma walk_affords k d s t front :
    walk x k d s t → whole = front ++ s → affords d front s (staying d t).
  Proof.
    assert (∀ d front s, affords d front s 0) as Hzero by (unfold affords; lia).
    intros Hwalk. revert front.
    induction Hwalk as [|d s t| |? ? ? ? ? ? ? ? IH]; intros front Hwhole.
    - apply Hzero.
    - by rewrite staying_down, (staying_above k (S d) d s) by auto.
    - apply affords_step, Hzero; done || lia.
    - apply affords_step, IH; [done|done|lia|]. by rewrite Hwhole, <-!app_assoc.
  Qed.

  Lemma suffix_step mid e rest : mid ++ e :: rest `suffix_of` whole → rest `suffix_of` whole.
  Proof. by intros ?%suffix_app_l%suffix_cons_l. Qed.

  Lemma walk_staying k d d' s t : walk x k d s t → s `suffix_of` whole → staying d' t ≤ 3.
  Proof.
    intros Hwalk. generalize Hwalk.
    induction Hwalk as [|d s t|mid e rest|mid e rest t]; intros Hall Hs.
    - cbn. lia.
    - rewrite staying_down; auto.
    - rewrite staying_step by lia. case_decide; cbn; lia.
    - destruct (decide (depth e = d')) as [<-|].
      + destruct Hs as [front ?]. by eapply walk_affords.
      + rewrite staying_step, decide_False by lia. eauto using suffix_step.
  Qed.

  (** Each look goes down a level, or steps onto a node that descends or onto one that stays. *)
  Lemma walk_length k d s t low :
    walk x k d s t → s `suffix_of` whole → Forall (λ look, look.1 ≤ low) t →
    length t ≤ falling t + staying d t + 1 + 4 * (low - d).
  Proof.
    assert (∀ e t, (key e <= x)%Z → let t' := (depth e, Some e) :: t in
      falling t' + staying (depth e) t' = 1 + falling t + staying (depth e) t) as Hstep.
    { intros e t' ?. cbv zeta. unfold falling.
      rewrite staying_step, steps_step, filter_cons by done.
      repeat case_decide; simpl; tauto || lia. }
    induction 1 as [|d s t ? ? Hwalk IH| |? ? ? ? ? ? ? ? IH]; intros Hs Hlow.
    - simpl. lia.
    - apply Forall_cons in Hlow as [_ Hlow]. specialize (IH Hs Hlow).
      pose proof (walk_staying _ _ (S d) _ _ Hwalk Hs).
      unfold falling in *. rewrite steps_down by done.
      apply walk_levels in Hwalk. destruct t as [|look t]; [simpl; lia|].
      apply Forall_cons in Hlow as [? _], Hwalk as [? _]. simpl length in *. lia.
    - simpl length. lia.
    - apply Forall_cons in Hlow as [_ Hlow]. apply suffix_step in Hs. specialize (IH Hs Hlow).
      rewrite Hstep by lia. simpl length. lia.
  Qed.

  (** Lemma 3, without the node at which the search enters the level. *)
  Lemma search_staying d :
    length (filter (λ e, depth e = d ∧ ¬ descends_in m whole e) (path m x whole)) ≤ 3.
  Proof. by eapply walk_staying; [apply search_walk|]. Qed.

  Lemma search_length low :
    1 ≤ low → Forall (λ look, look.1 ≤ low) (search m x whole) →
    length (search m x whole) ≤ descents m x whole + 4 * low.
  Proof.
    intros ? Hlow. pose proof (search_walk m x whole Hsorted Hbalanced) as Hwalk.
    pose proof (walk_length _ _ _ _ low Hwalk ltac:(done) Hlow).
    pose proof (walk_staying _ _ 1 _ _ Hwalk ltac:(done)).
    change (descents m x whole) with (falling (search m x whole)). lia.
  Qed.
End balanced.

Lemma search_length_any m x s :
  sorted s → balanced m s → length (search m x s) ≤ descents m x s + 4 * height m.
Proof.
  intros. apply search_length; auto using height_pos.
  eapply Forall_impl; [by eapply walk_levels, search_walk|]. simpl. lia.
Qed.

Lemma search_length_present m s e :
  sorted s → balanced m s → e ∈ s →
  length (search m (key e) s) ≤ descents m (key e) s + 4 * (1 + N.to_nat (N.log2 (m / hits e))).
Proof. intros. apply search_length; auto using search_levels with lia. Qed.
