(** A rebuild keeps keys and hits, and leaves no node that ascends or descends. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Rebuild Proofs.Shape.Basics.
Local Open Scope N_scope.

Notation counted s := (Forall (λ e, 1 <= hits e) s).

(** * The depth of a segment *)

Lemma depth_for_range m h : (1 ≤ depth_for m h ≤ height m)%nat.
Proof. pose proof (height_pos m). unfold depth_for. lia. Qed.

Lemma depth_for_spec m h d :
  1 <= h <= m → (d < depth_for m h)%nat ↔ (d < height m)%nat ∧ h <= share m d.
Proof. intros. rewrite le_share_log by done. unfold depth_for. lia. Qed.

Lemma depth_for_fits m h : 1 <= h <= m → h <= share m (depth_for m h - 1).
Proof. intros. pose proof (depth_for_range m h). apply depth_for_spec; lia. Qed.

(** The levels of a segment's middle are paid for by its hits, with enough left for its parent. *)
Lemma depth_for_log m h : 1 <= h <= m → N.of_nat (height m - depth_for m h) <= N.log2 h.
Proof.
  intros Hh. pose proof (depth_for_range m h). pose proof (depth_for_spec m h (depth_for m h) Hh).
  destruct (decide (depth_for m h < height m)%nat); [|lia]. apply N.log2_le_pow2; [lia|].
  trans (share m (depth_for m h)); [|lia].
  rewrite le_share, <-N.pow_add_r, N.log2_le_pow2 by lia. unfold height in *. lia.
Qed.

Lemma log2_add a b : N.log2 (a + b) <= N.log2 a + b.
Proof.
  induction b as [|b] using N.peano_ind; [by rewrite !N.add_0_r|].
  rewrite !N.add_succ_r. pose proof (N.log2_succ_le (a + b)). lia.
Qed.

Lemma log2_side m h side own :
  1 <= h <= m → 1 <= own → ((depth_for m h < height m)%nat → h <= 2 * (side + own)) →
  N.log2 h <= 1 + N.log2 side + own.
Proof.
  intros Hh ? Hhalf. pose proof (log2_add side own).
  assert (h <= 2 * (side + own) + 1) as Hle%N.log2_le_mono.
  { pose proof (depth_for_range m h). destruct (decide (depth_for m h = height m)) as [Hd|]; [|lia].
    pose proof (depth_for_fits m h Hh) as Hfits. rewrite Hd in Hfits. pose proof (share_height m).
    pose proof (share_halves m (height m - 1)) as Hshare.
    replace (S (height m - 1)) with (height m) in Hshare; lia. }
  rewrite N.log2_succ_double in Hle; lia.
Qed.

(** * Segments *)

Notation cells m r := (sum_list_with (λ e, S (height m) - depth e)%nat r).

Lemma middle_cases {A} (l r a b : list A) e n :
  l ++ e :: r = a ++ n :: b →
  (∃ c, l = a ++ n :: c ∧ b = c ++ e :: r) ∨ (a = l ∧ n = e ∧ b = r) ∨
  (∃ c, a = l ++ e :: c ∧ r = c ++ n :: b).
Proof.
  revert a. induction l as [|y l IH]; intros [|z a] [= -> Heq]; simpl; [subst; eauto 6..|].
  apply IH in Heq. naive_solver.
Qed.

(** What is built from [h] hits, whatever stands around it. *)
Record built (m h : N) (r : shape) : Prop := {
  built_total : total r = h;
  built_depths : Forall (λ e, depth_for m h ≤ depth e ≤ height m)%nat r;
  built_cells : N.of_nat (cells m r) + N.log2 h <= 5 * h;
  built_stays a e b : r = a ++ e :: b → ¬ ascends m e b;
  built_holds a e b front rest :
    r = a ++ e :: b → (depth e < height m)%nat → ¬ descends m (front ++ a) e (b ++ rest);
}.

Lemma built_nil m : built m 0 [].
Proof. split; try done; by intros []. Qed.

(** Above the bottom, a side of a segment is deeper than its middle. *)
Lemma built_side m h h' r :
  built m h' r → (r ≠ [] → 1 <= h') → h' <= h <= m →
  ((depth_for m h < height m)%nat → 2 * h' <= h) →
  Forall (λ e, height m `min` S (depth_for m h) ≤ depth e ≤ height m)%nat r.
Proof.
  intros Hr Hpos Hh Hhalf. destruct (decide (r = [])) as [->|Hh'%Hpos]; [done|].
  eapply Forall_impl; [apply Hr|]. intros e He. cbv beta in *.
  pose proof (depth_for_range m h). pose proof (depth_for_fits m h).
  pose proof (share_halves m (depth_for m h - 1)) as Hshare.
  replace (S (depth_for m h - 1)) with (depth_for m h) in Hshare by lia.
  pose proof (depth_for_spec m h' (depth_for m h)).
  pose proof (depth_for_spec m h' (depth_for m h - 1)). lia.
Qed.

Lemma built_join m h l e r :
  built m (total l) l → built m (total r) r → h = total l + hits e + total r → 1 <= h <= m →
  1 <= hits e → depth e = depth_for m h →
  ((depth e < height m)%nat → 2 * total l <= h ∧ 2 * total r <= h) →
  Forall (λ n, height m `min` S (depth e) ≤ depth n ≤ height m)%nat (l ++ r) →
  built m h (l ++ e :: r).
Proof.
  intros Hl Hr Hh Hm Hown He Hhalves [Hleft Hright]%Forall_app.
  pose proof (depth_for_range m h). pose proof (depth_for_fits m h Hm) as Hfits. split.
  - rewrite total_app, total_cons. lia.
  - apply Forall_app. split; [|constructor; [lia|]]; (eapply Forall_impl; [done|]; cbv beta; lia).
  - pose proof (built_cells _ _ _ Hl). pose proof (built_cells _ _ _ Hr).
    pose proof (log2_side m h (total l) (hits e) Hm Hown).
    pose proof (log2_side m h (total r) (hits e) Hm Hown). pose proof (depth_for_log m h Hm).
    rewrite sum_list_with_app. cbn [sum_list_with]. lia.
  - intros a n b [(c & -> & ->)|[(-> & -> & ->)|(c & -> & ->)]]%middle_cases; [..|by eapply Hr].
    + apply Forall_app in Hleft as [_ [Hn _]%Forall_cons]. unfold ascends.
      destruct (decide (depth e < depth n)%nat).
      * rewrite app_comm_cons, reach_app_out by done. by eapply (built_stays _ _ _ Hl).
      * pose proof (reach_le_total (depth n) (n :: c ++ e :: r)) as Hle.
        rewrite total_cons, total_app, total_cons in Hle. rewrite total_app, total_cons in Hh.
        replace (depth n - 1)%nat with (depth_for m h - 1)%nat by lia. lia.
    + unfold ascends. pose proof (reach_le_total (depth e) (e :: r)) as Hle.
      rewrite total_cons in Hle. rewrite <-He in Hfits. lia.
  - intros a n b front rest [(c & -> & ->)|[(-> & -> & ->)|(c & -> & ->)]]%middle_cases Hn.
    + rewrite <-app_assoc. by eapply Hl.
    + unfold descends.
      rewrite behind_app_below, reach_app_in by (eapply Forall_impl; [done|]; cbv beta; lia).
      pose proof (depth_for_spec m h (depth e) Hm). lia.
    + rewrite cons_middle, !app_assoc. by eapply Hr.
Qed.

Lemma total_pos s : counted s → s ≠ [] → 1 <= total s.
Proof. destruct 1; [done|]. simpl. lia. Qed.

Lemma counted_sublist a b : a `sublist_of` b → counted b → counted a.
Proof. induction 1; rewrite ?Forall_cons; tauto. Qed.

Lemma segment_nil fuel rule middle : segment fuel rule middle [] = [].
Proof. destruct fuel; simpl; by rewrite ?drop_nil. Qed.

Lemma segment_built m middle fuel s :
  (length s ≤ fuel)%nat → counted s → total s <= m → finds_middles m middle s →
  let r := segment fuel (depth_for m) middle s in
  key <$> r = key <$> s ∧ hits <$> r = hits <$> s ∧ built m (total s) r.
Proof.
  revert s. induction fuel as [|fuel IH]; intros s Hfuel Hs Hm Hmiddle.
  { destruct s; [|simpl in *; lia]. auto using built_nil. }
  destruct (decide (s = [])) as [->|Hne]; [rewrite segment_nil; simpl; auto using built_nil|].
  destruct (Hmiddle s) as [[e He]%lookup_lt_is_Some Hhalves]; [done..|].
  cbn [segment]. rewrite (drop_S _ _ _ He). apply take_drop_middle in He.
  revert He Hhalves. generalize (take (middle s) s) (drop (S (middle s)) s). intros l r He Hhalves.
  assert (total s = total l + hits e + total r) by (rewrite <-He, total_app, total_cons; lia).
  assert (length s = length l + S (length r))%nat by (by rewrite <-He, app_length).
  assert (∀ side, side `sublist_of` s → (length side ≤ fuel)%nat → total side <= total s →
    ((depth_for m (total s) < height m)%nat → 2 * total side <= total s) →
    let r := segment fuel (depth_for m) middle side in
    key <$> r = key <$> side ∧ hits <$> r = hits <$> side ∧ built m (total side) r ∧
    Forall (λ n, height m `min` S (depth_for m (total s)) ≤ depth n ≤ height m)%nat r) as Hside.
  { intros side Hsub ? ? ?. pose proof (counted_sublist _ _ Hsub Hs).
    destruct (IH side) as (? & ? & ?); [done|done|lia|intros part ?; apply Hmiddle; by etrans|].
    do 3 (split; [done|]). eapply built_side; [done| |lia|done].
    intros Hr. apply total_pos; [done|]. intros ->. by rewrite segment_nil in Hr. }
  destruct (Hside l) as (Hkl & Hhl & Hl & ?); [rewrite <-He; by apply sublist_inserts_r|lia..|].
  destruct (Hside r) as (Hkr & Hhr & Hr & ?);
    [rewrite <-He; by apply sublist_inserts_l, sublist_cons|lia..|].
  cbv zeta. rewrite !fmap_app, !fmap_cons, Hkl, Hhl, Hkr, Hhr.
  do 2 (split; [by rewrite <-He, fmap_app|]). pose proof (total_pos s Hs Hne).
  assert (1 <= hits e) by (rewrite <-He, Forall_app, Forall_cons in Hs; tauto).
  apply built_join; rewrite ?(built_total _ _ _ Hl), ?(built_total _ _ _ Hr); try done.
  by apply Forall_app.
Qed.

Lemma rebuild_by_sound middle s :
  counted s → finds_middles (total s) middle s → rebuilt s (rebuild_by middle s).
Proof.
  intros Hs Hmiddle. unfold rebuild_by.
  destruct (segment_built (total s) middle (length s) s) as (Hkeys & Hhits & Hr); [done..|].
  revert Hkeys Hhits Hr.
  generalize (segment (length s) (depth_for (total s)) middle s). intros r ? ? Hr.
  assert (counted r) as Hcounted.
  { apply (Forall_fmap hits (N.le 1)). rewrite Hhits. by apply Forall_fmap. }
  destruct Hr as [Htotal Hdepths _ Hstays Hholds]. pose proof (depth_for_range (total s) (total s)).
  do 2 (split; [done|]). split; [split; [lia|]|]; intros a e b ->.
  all: apply Forall_app in Hcounted as [Ha [? _]%Forall_cons], Hdepths as [_ [? _]%Forall_cons].
  - split; [done|]. split; [lia|]. by eapply Hstays.
  - destruct (decide (depth e = height (total s))) as [Hbottom|].
    + unfold descends. rewrite Hbottom. pose proof (share_height (total s)).
      pose proof (behind_pos (height (total s)) a Ha). lia.
    + rewrite <-(app_nil_r b). apply (Hholds a e b []); [done|lia].
Qed.

(** * The three ways to find a middle *)

Lemma holder_spec h s :
  h < total s →
  (holder h s < length s)%nat ∧ total (take (holder h s) s) <= h ∧
  h + total (drop (S (holder h s)) s) < total s.
Proof.
  revert h. induction s as [|e s IH]; intros h; simpl; [lia|].
  destruct (N.ltb_spec h (hits e)); simpl; [rewrite drop_0|specialize (IH (h - hits e))]; lia.
Qed.

Lemma half n : 2 * (n / 2) <= n <= 2 * (n / 2) + 1.
Proof. pose proof (share_halves n 0) as Hhalf. by rewrite share_0 in Hhalf. Qed.

Lemma by_scan_finds m s : counted s → finds_middles m by_scan s.
Proof.
  intros Hs part Hsub Hne. pose proof (total_pos part (counted_sublist _ _ Hsub Hs) Hne).
  pose proof (half (total part)). pose proof (holder_spec (total part / 2) part).
  unfold by_scan. lia.
Qed.

Lemma by_array_finds m s : counted s → finds_middles m by_array s.
Proof.
  intros Hs part Hsub Hne. pose proof (total_pos part (counted_sublist _ _ Hsub Hs) Hne).
  pose proof (half (total part - 1)). pose proof (holder_spec ((total part - 1) / 2) part).
  unfold by_array. lia.
Qed.

Lemma total_ones s : Forall (λ e, hits e = 1) s → total s = N.of_nat (length s).
Proof. induction 1; [done|]. rewrite total_cons, cons_length. lia. Qed.

Lemma by_count_finds m s : Forall (λ e, hits e = 1) s → finds_middles m (by_count m) s.
Proof.
  intros Hs part Hsub Hne.
  assert (Forall (λ e, hits e = 1) part) as Hones.
  { clear Hne. induction Hsub; rewrite ?Forall_cons in *; tauto. }
  assert (0 < length part)%nat by (destruct part; [done|simpl; lia]).
  unfold by_count. destruct (Nat.eqb_spec (depth_for m (total part)) (height m)); [lia|].
  rewrite !total_ones, take_length, drop_length by auto using Forall_take, Forall_drop.
  pose proof (Nat.div_mod (length part - 1) 2).
  pose proof (Nat.mod_upper_bound (length part - 1) 2).
  lia.
Qed.

Lemma variants_find m s :
  counted s → finds_middles m by_scan s ∧ finds_middles m by_array s ∧
  (Forall (λ e, hits e = 1) s → finds_middles m (by_count m) s).
Proof. auto using by_scan_finds, by_array_finds, by_count_finds. Qed.

Lemma rebuild_finds s :
  counted s → ∃ middle, rebuild s = rebuild_by middle s ∧ finds_middles (total s) middle s.
Proof. intros. eexists. split; [done|]. case_match; auto using by_scan_finds, by_array_finds. Qed.

Lemma rebuild_sound s : counted s → rebuilt s (rebuild s).
Proof. intros Hs. destruct (rebuild_finds s Hs) as (? & -> & ?). by apply rebuild_by_sound. Qed.

(** A rebuild makes at most five links for each hit. *)
Lemma rebuild_cells s : counted s → (cells (total s) (rebuild s) ≤ 5 * N.to_nat (total s))%nat.
Proof.
  intros Hs. destruct (rebuild_finds s Hs) as (middle & -> & ?). unfold rebuild_by.
  destruct (segment_built (total s) middle (length s) s) as (_ & _ & ?%built_cells); [done..|lia].
Qed.

Lemma rebuild_balanced s : counted s → balanced (total s) (rebuild s).
Proof. apply rebuild_sound. Qed.
