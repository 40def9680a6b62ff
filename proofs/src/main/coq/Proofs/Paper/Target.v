(** A pass from the head of a balanced list, to a node that was there or has just been linked. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Paper Proofs.Shape.Basics.
From Splay.Proofs.Paper Require Import Moves Balance Length Route Counters Invariant.

(** * The target *)

(** Before its hit, the target [t] and the nodes after it weigh what [old] did, on every level. *)
Record stands_for (m : N) (t : node) (back old : list node) : Prop := {
  stands_reach : ∀ j, reach j (entries (t :: back)) = reach j (entries old);
  stands_sums : sums_right (t :: back);
  stands_depth : 1 ≤ depth t ≤ height m;
  stands_calm : (hits t + reach (depth t) (entries back) <= share m (depth t - 1))%N
}.

Lemma stands_existing m (t : node) back :
  sums_right (t :: back) → balanced m (entries (t :: back)) → stands_for m t back (t :: back).
Proof.
  cbn [map]. intros ? (_ & _ & ? & Hcalm & _)%balanced_cons. unfold ascends in Hcalm.
  rewrite reach_cons_in in Hcalm by done. split; [done..|lia].
Qed.

Lemma stands_new m x back :
  sums_right back → balanced m (entries back) →
  stands_for m (Node (Entry x (height m) 0) (λ _, 0%N)) back back.
Proof.
  intros ? Hback. pose proof (height_pos m).
  assert ((∀ j, height m < j → reach j (entries back) = 0%N) ∧
          (reach (height m) (entries back) <= share m (height m - 1))%N) as [Hnone ?].
  { destruct (entries back) as [|e s]; [split; [done|apply N.le_0_l]|].
    apply balanced_cons in Hback as (_ & _ & ? & Hcalm & _). unfold ascends in Hcalm.
    split; [intros; apply reach_cons_out; lia|].
    destruct (decide (depth e = height m)) as [<-|]; [|rewrite reach_cons_out]; lia. }
  split; simpl; [|split; [|done]|lia..].
  - intros j. compare_depths. by rewrite Hnone.
  - intros j ?. by rewrite Hnone by lia.
Qed.

Lemma stands_prefix m t back old front j :
  stands_for m t back old →
  reach j (entries (front ++ t :: back)) = reach j (entries (front ++ old)).
Proof. intros [Hreach _ _ _]. induction front as [|e front IH]; [done|]. simpl. by rewrite IH. Qed.

Lemma stands_sums_right m t back old front :
  stands_for m t back old → sums_right (front ++ old) → sums_right (front ++ t :: back).
Proof.
  intros Ht. induction front as [|e front IH]; [by destruct Ht|]. intros [He ?].
  split; [|by auto]. intros j ?. rewrite He by done. symmetry. by eapply stands_prefix.
Qed.

(** The hit raises only potentials on the path, and those by one. *)
Lemma stands_fits m t back old front :
  stands_for m t back old → balanced m (entries (front ++ old)) →
  fits m (entries back) 1 (with_hit (front ++ [t])).
Proof.
  intros Ht. induction front as [|e front IH].
  { destruct Ht. intros _. simpl. unfold ahead. simpl. split_and!; try lia; by try left. }
  intros (_ & ? & ? & Hcalm & ?)%balanced_cons.
  change (¬ ascends m e (entries (front ++ old))) in Hcalm.
  unfold ascends in Hcalm. rewrite reach_cons_in, <-(stands_prefix m t back) in Hcalm by done.
  rewrite cons_middle, app_assoc, map_app in Hcalm. fold (ahead (entries back) (depth e)
    (entries (front ++ [t]))) in Hcalm.
  pose proof (subtree_with_hit (entries back) (depth e - 1) e (front ++ [t])) as Hhit.
  pose proof (next_spec (depth e - 1) (front ++ [t])) as Hnext.
  rewrite <-app_comm_cons. cbn [with_hit fits].
  replace (arrive e (front ++ [t])) with e in * by (by destruct front).
  replace (S (depth e - 1)) with (depth e) in Hhit by lia.
  destruct (next _ _); split_and!; auto; try lia.
  left. eapply under_from; [by apply (with_hit_depths (lt (depth e - 1)))|lia].
Qed.

(** * The pass *)

Definition floor_for (m h : N) : nat := 2 + N.to_nat (N.log2 (m / h)).

(** Lemma 2 for a node that has just been hit, and may ascend by that hit. *)
Lemma floor_for_spec m h d :
  (h + 1 <= m)%N → d ≤ height m → (h <= share m (d - 1))%N →
  d ≤ floor_for m (h + 1) ∧ (share m (floor_for m (h + 1)) < h + 1)%N.
Proof.
  intros ? Hd ?. unfold floor_for. split.
  - destruct (decide (h = 0%N)) as [->|]; [rewrite N.div_1_r; unfold height in Hd; lia|].
    destruct (decide (d ≤ 2)); [lia|]. pose proof (share_halves m (d - 2)) as Hhalf.
    replace (S (d - 2)) with (d - 1) in Hhalf by lia.
    assert (h + 1 <= share m (d - 2))%N as ?%le_share_log; lia.
  - apply N.lt_nge. rewrite le_share_log; lia.
Qed.

(** A whole pass, from the head to the target. *)
Lemma pass_spec p m (u t : node) front back old :
  is_pass p → depth u = 0 → (1 <= hits u)%N → stands_for m t back old →
  sums_right (u :: front ++ old) → balanced m (entries (front ++ old)) → balanced m (entries back) →
  (total (entries (front ++ t :: back)) + 1 = m)%N →
  let l := front ++ [t] in
  let floor := floor_for m (hits t + 1) in
  let '(u', l', log) := p (S (length l) * S (height m)) m 0 u l in
  entry_of u' = entry_of u ∧ sums_right (u' :: l' ++ back) ∧ balanced m (entries (l' ++ back)) ∧
  contents (entries l') = contents (with_hit l) ∧
  ∃ steps ups downs, tally log steps ups downs ∧
    moves m (entries back) 0 (hits u) 0 (with_hit l) (entries l') steps ups downs ∧
    route 0 (with_hit l) ≤ steps ≤ downs + 4 * floor + 1 ∧ ups ≤ floor ∧
    sum_list_with depth (entries l') + ups = sum_list_with depth (with_hit l) + downs.
Proof.
  intros Hp Hu ? Ht Hsums Hbalanced ? Htotal l floor.
  apply (stands_sums_right m t back old (u :: front)) in Hsums; [|done].
  rewrite <-app_comm_cons, (cons_middle t), app_assoc in Hsums.
  apply sums_cons in Hsums as [Hcounts ?].
  pose proof (stands_fits _ _ _ _ _ Ht Hbalanced) as Hfits. fold l in Hfits.
  pose proof (fits_bounds _ _ _ _ Hfits) as Hbounds.
  assert (total (with_hit l ++ entries back) = m) as Hm.
  { unfold l. rewrite with_hit_app. rewrite map_app in Htotal. rewrite !total_app in *.
    simpl in *. lia. }
  assert (ahead (entries back) 0 (with_hit l) <= share m 0)%N as Hall.
  { rewrite share_0, <-Hm. apply reach_le_total. }
  assert (from_level 0 (with_hit l)) by (apply Forall_true; lia).
  assert (floored m floor 0 (with_hit l)) as Hfloor.
  { split_and!; [lia|done|]. unfold l. rewrite with_hit_app, last_app_cons. intros ? [= <-].
    rewrite map_app, total_app in Htotal. simpl in *. destruct Ht. apply floor_for_spec; lia. }
  assert (ready m back (S (length l) * S (height m)) 0 u l) as Hready.
  { split; [lia|done..| |]; [eapply Forall_impl; [exact Hbounds|]; simpl; lia|].
    enough (sum_list_with (λ e, S (height m) - depth e) (with_hit l) ≤ length l * S (height m))
      by lia.
    clear. induction l; cbn [with_hit sum_list_with length]; lia. }
  assert (passed m back 0 u l (p (S (length l) * S (height m)) m 0 u l)) as Hpassed.
  { destruct Hp as [-> | ->]; [by apply backward_passed|by apply forward_passed]. }
  destruct (p _ _ _ _ _) as [[u' l'] log].
  destruct Hpassed as (? & ? & ? & steps & ups & downs & ? & Hmoves). rewrite Hu in Hmoves.
  pose proof (moves_contents _ _ _ _ _ _ _ _ _ _ Hmoves) as Hcontents.
  split_and!; [done|by apply sums_cons| |done|exists steps, ups, downs; split_and!].
  - rewrite map_app. apply fits_balanced; [by eapply moves_fit|done|].
    apply contents_same in Hcontents. rewrite total_app in *. lia.
  - done.
  - done.
  - by eapply moves_route.
  - eapply (moves_steps _ _ floor) in Hmoves as (_ & ? & _); [lia|done..].
  - by apply (moves_ups _ _ floor _ _ _ _ _ _ _ _ 0 Hmoves).
  - by eapply moves_depths.
Qed.
