(** The invariant holds after every step of every interleaving, and what follows from it. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Model.Locking.
From Splay Require Import Proofs.Index.Invariant Proofs.Index.Relinks Proofs.Index.Sums.
From Splay Require Import Proofs.Index.Links Proofs.Locking.Visits.
Local Open Scope N_scope.

Record valid (i : index) : Prop := {
  valid_head : is_head (head_of i) = true;
  valid_total : potential (head_of i) = weight (root i);
  valid_peak : weight (root i) ≤ peak i;
  valid_pass : ∀ m, holder (head_of i) = Pass m → m = peak i ∧ weight (root i) + 1 ≤ m;
  valid_root : sound (peak i) 1 (root i)
}.

Lemma node_checked m o t own :
  fits m o t → (1 ≤ depth_of o)%nat → holder o = Pass own → checked own (depth_of o) o t.
Proof. unfold fits, checked, judge, in_hand. intros Hfits ? Hlock. rewrite Hlock in Hfits. lia. Qed.

Lemma head_checked i m : valid i → holder (head_of i) = Pass m → checked m 1 (head_of i) (root i).
Proof.
  intros [Hhead ? _ Hpass _] ?%Hpass. pose proof (height_positive m).
  unfold checked. rewrite Hhead. simpl. rewrite share_0. lia.
Qed.

(** At a node, a visit leaves the potential as it is, so nothing outside can tell. *)
Lemma act_at_node peak a m o t o' t' :
  act peak a o t = Some (o', t') → (1 ≤ depth_of o)%nat →
  fits m o t → sound (judge m o) (depth_of o) t →
  name o' = name o ∧ depth_of o' = depth_of o ∧ potential o' = potential o ∧
  fits m o' t' ∧ sound (judge m o') (depth_of o) t' ∧
  ∃ gain, effect a (counts t) (counts t') gain ∧
          Z.of_N (potential o - weight t') = (Z.of_N (potential o - weight t) - gain)%Z.
Proof.
  intros Hact ? Hfits Ht.
  destruct (act_spec _ _ _ _ _ _ _ _ Hact Ht) as (gain & (Ht' & ? & ?) & Hlock & ? & Hd & Hp).
  { eauto using node_checked. }
  assert (is_head o = false) as Hnode by (apply Nat.eqb_neq; lia).
  unfold handover, own_hits in Hlock. rewrite Hnode in Hlock, Hp.
  assert (judge m o ≤ judge m o' ≤ m ∧ weight t' + 1 + in_hand o' ≤ potential o) as [[Hj ?] ?].
  { unfold fits, judge, in_hand in *. destruct (holder o), (holder o'); simpl in Hlock; lia. }
  pose proof (height_mono _ _ Hj). pose proof (share_mono _ _ (depth_of o - 1) Hj).
  unfold fits in *. rewrite Hd, Hp. repeat split; try lia.
  - by apply (sound_mono _ _ _ _ _ Ht').
  - exists gain. split; [done|lia].
Qed.

(** An action's effect on the tower of [w], which pays for the gain unless it is the head. *)
Definition effect_at (w : site) (a : action) (all all' : list (Z * Z)) : Prop :=
  ∃ gain l l', effect a l l' gain ∧
    match w with
    | Some k => ∃ front h rest,
        all = front ++ (k, h) :: l ++ rest ∧ all' = front ++ (k, h - gain)%Z :: l' ++ rest
    | None => all = l ∧ all' = l'
    end.

Lemma effect_at_frame k a before after all all' :
  effect_at (Some k) a all all' →
  effect_at (Some k) a (before ++ all ++ after) (before ++ all' ++ after).
Proof.
  intros (gain & l & l' & ? & front & h & rest & -> & ->). exists gain, l, l'. split; [done|].
  exists (before ++ front), h, (rest ++ after).
  rewrite <-!app_assoc. simpl. by rewrite <-!app_assoc.
Qed.

Lemma edit_spec peak a k m top t t' :
  edit k (act peak a) t = Some t' → (1 ≤ top)%nat → sound m top t →
  sound m top t' ∧ weight t' = weight t ∧ effect_at (Some k) a (counts t) (counts t').
Proof.
  revert m top t'. induction t as [|down IHd n r IHr]; [done|].
  intros m top t' Hedit ? (? & Hfits & Hdown & Hr). cbn [edit] in Hedit.
  destruct (Z.eqb_spec (name n) k) as [<-|]; [|destruct (edit k _ down) as [down'|]].
  - apply bind_Some in Hedit as ([n' r'] & Hact & [= <-]).
    apply (act_at_node _ _ m) in Hact as (Hn & Hd & Hp & ? & ? & gain & ? & Hown); [|done || lia..].
    rewrite !counts_link. simpl. rewrite Hn, Hd, Hp, Hown. do 2 (split; [done|]).
    exists gain, (counts r), (counts r'). split; [done|]. eexists _, _, []. by rewrite !app_nil_r.
  - injection Hedit as <-.
    destruct (IHd _ _ _ eq_refl (le_n_S _ _ (Nat.le_0_l _)) Hdown) as (? & Hw & ?).
    rewrite !counts_link. simpl. rewrite Hw. do 2 (split; [done|]).
    by apply (effect_at_frame _ _ []).
  - apply fmap_Some in Hedit as (r' & Hedit & ->).
    destruct (IHr (judge m n) (depth_of n) _ Hedit) as (? & Hw & Heffect); [lia|done|].
    rewrite !counts_link. simpl. unfold fits. rewrite Hw. do 2 (split; [done|]).
    apply (effect_at_frame _ _ (counts down ++ [(name n, Z.of_N (potential n - weight r))]) [])
      in Heffect.
    by rewrite !app_nil_r, <-!app_assoc in Heffect.
Qed.

(** Every step keeps the invariant. *)
Lemma step_spec w a i i' :
  step w a i = Some i' → valid i →
  valid i' ∧ effect_at w a (counts (root i)) (counts (root i')).
Proof.
  unfold step. case_option_guard as Hfresh; [clear Hfresh|done].
  intros Hstep Hvalid. pose proof Hvalid as [Hhead Htotal Hpeak Hpass Hroot]. destruct w as [k|].
  - apply fmap_Some in Hstep as (t' & Hedit & ->).
    apply (edit_spec _ _ _ (peak i) 1) in Hedit as (? & Hw & ?); [|done..].
    split; [|done]. split; simpl; by rewrite ?Hw.
  - apply bind_Some in Hstep as ([h t'] & Hact & [= <-]).
    assert (judge (peak i) (head_of i) = peak i) as Hjudge.
    { unfold judge. destruct (holder (head_of i)); [done|by apply Hpass|done]. }
    apply (act_spec _ _ _ _ _ _ (peak i) 1) in Hact as (gain & (Ht' & ? & ?) & Hlock & _ & Hd & Hp);
      [|by rewrite Hjudge|eauto using head_checked].
    rewrite Hjudge in Ht'. rewrite Hhead in Hp. fold (judge (peak i) h). cbn [peak root].
    assert (peak i ≤ judge (peak i) h ∧ weight t' ≤ judge (peak i) h ∧
            ∀ m, holder h = Pass m → m = judge (peak i) h ∧ weight t' + 1 ≤ m) as (? & ? & ?).
    { unfold handover in Hlock. unfold judge.
      destruct (holder (head_of i)), (holder h); try specialize (Hpass _ eq_refl); try done;
        (split; [lia|split; [lia|intros ? [=]; lia]]). }
    split; [|by exists gain, (counts (root i)), (counts t')].
    split; simpl; [unfold is_head; by rewrite Hd|lia|done..|by apply (sound_mono _ _ _ _ _ Ht')].
Qed.

Lemma reachable_valid i : reachable i → valid i.
Proof.
  induction 1 as [m s Hs _|w a i i' _ IH Hstep]; [|by apply (step_spec _ _ _ _ Hstep)].
  destruct (load_spec m s Hs) as [Ht Heq]. pose proof (total_entries _ _ _ Ht) as Htotal.
  rewrite Heq in Htotal. split; simpl; rewrite <-?Htotal; done || apply Hs.
Qed.

Lemma load_shape m s : balanced m s → shape_of (load m s) = s.
Proof. apply load_spec. Qed.

Lemma always_balanced i : reachable i → balanced (peak i) (shape_of i).
Proof. intros []%reachable_valid. by apply sound_balanced. Qed.

Lemma sums_are_right i :
  reachable i →
  potential (head_of i) = total (shape_of i) ∧
  ∀ j n r, towers (root i) !! j = Some (n, r) →
    potential n = reach (depth_of n) (drop j (shape_of i)).
Proof.
  intros [_ -> _ _ Hroot]%reachable_valid. split; [symmetry; by eapply total_entries|].
  intros j n r. by eapply potential_reach.
Qed.

Lemma links_follow_depths i :
  reachable i → sorted (shape_of i) →
  tower (shape_of i) None = members (root i) ∧
  ∀ n r, (n, r) ∈ towers (root i) → tower (shape_of i) (Some (entry_of n r)) = members r.
Proof. intros Hroot%reachable_valid%valid_root. by eapply towers_of_shape. Qed.

(** All that a pass has yet to see was put there with an [m] no greater than its own. *)
Lemma passes_keep_order i o t m :
  reachable i → (o, t) ∈ (head_of i, root i) :: towers (root i) → holder o = Pass m →
  sound m (1 `max` depth_of o) t ∧ checked m (1 `max` depth_of o) o t.
Proof.
  intros Hvalid%reachable_valid [[= -> ->]|Hin]%elem_of_cons Hlock.
  - pose proof Hvalid as [->%Nat.eqb_eq _ _ Hpass ?]. destruct (Hpass _ Hlock) as [-> _].
    split; [done|]. by apply head_checked.
  - destruct (sound_elem _ _ _ _ _ (valid_root _ Hvalid) Hin) as (? & Hfits & Ht).
    rewrite Nat.max_r by done. unfold judge in Ht. rewrite Hlock in Ht. eauto using node_checked.
Qed.

Lemma older_m_suffices i o t m n r :
  reachable i → (o, t) ∈ (head_of i, root i) :: towers (root i) → holder o = Pass m →
  (n, r) ∈ towers t →
  (depth_of n ≤ height m)%nat ∧ potential n ≤ share m (depth_of n - 1) ∧
  ∀ ahead, holder n = Pass ahead → ahead ≤ m.
Proof.
  intros Hi Ho Hlock Hn. destruct (passes_keep_order _ _ _ _ Hi Ho Hlock) as [Ht _].
  destruct (sound_elem _ _ _ _ _ Ht Hn) as (_ & Hfits & _). pose proof (fits_bounds _ _ _ Hfits).
  do 2 (split; [lia|]). intros ahead Hahead. destruct Hfits as [Hj _].
  unfold judge in Hj. by rewrite Hahead in Hj.
Qed.

Lemma promotion_stops i o t m k above down n r :
  reachable i → (o, t) ∈ (head_of i, root i) :: towers (root i) → holder o = Pass m →
  member k t = Some (above, down, n, r) →
  let '(d, p, _, _) := promote m (depth_of n) (potential n) r above in
  (1 `max` depth_of o ≤ d)%nat ∧ p + 1 ≤ share m (d - 1).
Proof.
  intros Hi Ho Hlock [-> _]%member_spec.
  destruct (passes_keep_order _ _ _ _ Hi Ho Hlock) as (Ht & ? & Hroom & _).
  apply sound_stack in Ht as (? & ? & [? _] & _ & Hr). rewrite weight_stack in Hroom.
  destruct (promote _ _ _ _ _) as [[[d p] r'] above'] eqn:Hloop. cbn [weight] in Hroom.
  apply (promote_spec _ (1 `max` depth_of o)) in Hloop as (?%under_top & ? & _ & ? & _);
    [lia|lia|done|done|by apply (sound_mono _ _ _ _ _ Hr)|lia].
Qed.
