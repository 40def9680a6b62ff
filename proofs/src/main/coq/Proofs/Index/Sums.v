(** A sound tower against its shape: the links, the sums, the balance, and loading. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Proofs.Index.Invariant Proofs.Index.Relinks.
Local Open Scope N_scope.

Lemma entries_link down n r : entries (Link down n r) = entries down ++ entry_of n r :: entries r.
Proof. unfold entries. simpl. by rewrite fmap_app. Qed.

Lemma total_app s s' : total (s ++ s') = total s + total s'.
Proof. induction s; simpl; lia. Qed.

(** The potentials of a tower's members add up to all the own hits in it. *)
Lemma total_entries m top t : sound m top t → total (entries t) = weight t.
Proof.
  revert m top. induction t as [|down IHd n r IHr]; [done|].
  intros m top (_ & (_ & _ & _ & ?) & ?%IHd & ?%IHr).
  rewrite entries_link, total_app. simpl. unfold own_hits. lia.
Qed.

Lemma entries_below m top t : sound m top t → Forall (λ e, top ≤ depth e)%nat (entries t).
Proof. intros Ht. apply Forall_fmap, Forall_forall. intros [n r] Hin. by eapply sound_elem. Qed.

Definition starts_above (d : nat) (s : shape) : Prop := ∀ e, head s = Some e → (depth e < d)%nat.

Lemma reach_entries m d t rest :
  sound m d t → starts_above d rest → reach d (entries t ++ rest) = weight t.
Proof.
  intros Ht Hrest. rewrite <-(total_entries _ _ _ Ht).
  induction (entries_below _ _ _ Ht) as [|e s ?%Nat.leb_le _ IH]; simpl; [|case_match; [lia|done]].
  destruct rest as [|e rest]; [done|]. simpl. by rewrite (proj2 (Nat.leb_gt _ _)) by auto.
Qed.

(** A node's [right] leads to the nodes after it, up to the first that is taller. *)
Lemma right_extent m top t after j n r :
  sound m top t → starts_above top after → towers t !! j = Some (n, r) →
  ∃ rest, drop j (entries t ++ after) = entry_of n r :: entries r ++ rest ∧
          starts_above (depth_of n) rest.
Proof.
  revert m top after j. induction t as [|down IHd a ar IHr]; [done|].
  intros m top after j (? & _ & Hd & Hr) Hafter. rewrite entries_link, <-app_assoc.
  assert (starts_above (depth_of a) after) by (intros e ?%Hafter; lia).
  cbn [towers]. intros [Hj|[? Hj]]%lookup_app_Some.
  - apply (IHd _ _ _ _ Hd); [|done]. intros e [= <-]. simpl. lia.
  - unfold entries at 1. rewrite drop_app_ge, fmap_length by (by rewrite fmap_length).
    destruct (j - length (towers down))%nat; simpl in *; [injection Hj as <- <-|]; eauto.
Qed.

(** A stored potential is the sum that defines it. *)
Lemma potential_reach m top t j n r :
  sound m top t → towers t !! j = Some (n, r) →
  potential n = reach (depth_of n) (drop j (entries t)).
Proof.
  intros Ht Hj. destruct (right_extent m top t [] j n r) as (rest & Heq & ?); [done..|].
  destruct (sound_elem m top t n r) as (_ & (_ & _ & _ & ?) & Hr);
    eauto using elem_of_list_lookup_2.
  rewrite app_nil_r in Heq. rewrite Heq. simpl.
  rewrite Nat.leb_refl, (reach_entries _ _ _ _ Hr) by done. unfold own_hits. lia.
Qed.

Lemma fits_bounds m n r :
  fits m n r →
  (depth_of n ≤ height m)%nat ∧ potential n ≤ share m (depth_of n - 1) ∧ 1 ≤ own_hits n r.
Proof.
  intros (Hj & ? & ? & ?). pose proof (height_mono _ _ Hj).
  pose proof (share_mono _ _ (depth_of n - 1) Hj). unfold own_hits. lia.
Qed.

Lemma sound_balanced m t : sound m 1 t → weight t ≤ m → balanced m (entries t).
Proof.
  intros Ht ?. split; [by erewrite total_entries|]. intros front e rest Heq.
  assert (entries t !! length front = Some e) as Hj by (rewrite Heq; by apply list_lookup_middle).
  apply list_lookup_fmap_inv in Hj as ([n r] & -> & Hj).
  pose proof (potential_reach _ _ _ _ _ _ Ht Hj) as Hsum. rewrite Heq, drop_app in Hsum.
  destruct (sound_elem m 1 t n r) as (? & ?%fits_bounds & _); eauto using elem_of_list_lookup_2.
  unfold ascends. cbn [uncurry Datatypes.uncurry entry_of depth hits] in *. lia.
Qed.

Lemma balanced_tail m e s : balanced m (e :: s) → balanced m s.
Proof.
  intros [Htotal Hall]. split; [simpl in Htotal; lia|].
  intros front x rest ->. by apply (Hall (e :: front)).
Qed.

(** Loading a balanced shape gives a sound tower of that shape. *)
Lemma load_spec m s : balanced m s → sound m 1 (foldr push Nil s) ∧ entries (foldr push Nil s) = s.
Proof.
  induction s as [|e s IH]; [done|]. intros Hs. destruct (IH (balanced_tail _ _ _ Hs)) as [Ht Heq].
  destruct (proj2 Hs [] e s eq_refl) as (? & [? ?] & Hlow). cbn [foldr].
  revert Ht Heq. generalize (foldr push Nil s). intros t Ht <-. unfold push.
  destruct (seek_depth (depth e) t) as [above r] eqn:Hseek.
  apply (seek_depth_spec m 1) in Hseek as (-> & ? & Hunder & Hr); [|done..].
  unfold ascends, entries in Hlow. simpl in Hlow.
  rewrite Nat.leb_refl, towers_stack, fmap_app, (reach_entries _ _ _ _ Hr) in Hlow.
  2: { destruct above as [|[a ar] ?]; [done|]. by intros ? [= <-]. }
  split.
  - rewrite sound_stack. cbn [sound]. rewrite fits_free by done. simpl. repeat split; done || lia.
  - unfold entries. rewrite !towers_stack. csimpl. f_equal.
    unfold entry_of, own_hits. destruct e. simpl. f_equal. lia.
Qed.
