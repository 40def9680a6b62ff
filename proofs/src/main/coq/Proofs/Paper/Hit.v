(** One hit: the expansion, the new node and the pass keep the invariant, at a known cost. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Paper Proofs.Shape.Basics.
From Splay.Proofs.Paper Require Import Moves Route Counters Invariant Target.

(** The sum of the nodes' heights, which pays for their demotions. *)
Definition altitude (s : state) : nat := sum_list_with (λ e, levels s - depth e) (shape_of s).

Lemma levels_sum k s :
  Forall (λ e, depth e ≤ k) s →
  sum_list_with (λ e, k - depth e) s + sum_list_with depth s = k * length s.
Proof. induction 1; simpl; lia. Qed.

Lemma valid_altitude s :
  valid s → altitude s + sum_list_with depth (shape_of s) = levels s * length (shape_of s).
Proof.
  intros [Hk _ _ _ ?%balanced_bounds]. apply levels_sum. eapply Forall_impl; [done|]. simpl. lia.
Qed.

(** What a hit on [x] does to [s], and what it costs. *)
Record hit_facts (s : state) x marks (s' : state) (lifts steps ups downs : nat) : Prop := {
  hit_valid : valid s';
  hit_marks : marked s' = marks;
  hit_total : all_hits s' = (all_hits s + 1)%N;
  hit_weights : ∀ y, hits_of s' y = (hits_of s y + if decide (x = y) then 1 else 0)%N;
  hit_search : length (search (all_hits s) x (shape_of s)) ≤ steps;
  hit_steps : steps + 3 ≤ downs + 4 * rank s x;
  hit_ups : ups < rank s x;
  hit_altitude : altitude s' + downs = altitude s + lifts + ups;
  hit_lifts : (N.of_nat lifts + capacity (levels s) <= capacity (levels s'))%N;
  hit_head : hits (sentinel s') = hits (sentinel s);
  hit_moves : hits_of s x ≠ 0%N → ∃ front d back l,
    shape_of s = front ++ Entry x d (hits_of s x) :: back ∧ shape_of s' = l ++ back ∧
    moves (all_hits s + 1) back 0 (hits (sentinel s)) 0
      (front ++ [Entry x d (hits_of s x + 1)]) l steps ups downs
}.

Lemma hit_spec p s x marks :
  is_pass p → valid s →
  ∃ s' log lifts steps ups downs, hit p s x marks = (s', replicate lifts Lift ++ log) ∧
    tally log steps ups downs ∧ hit_facts s x marks s' lifts steps ups downs.
Proof.
  intros Hp Hs. pose proof (valid_total s Hs) as Htotal. pose proof (valid_altitude s Hs) as Hold.
  pose proof Hs as [Hk [Hu ?] Hsums Hsorted Hbalanced]. unfold hit.
  pose proof (height_expands (all_hits s)) as Hexpands. rewrite <-Hk in Hexpands.
  fold (capacity (levels s)). rewrite <-Hexpands. set (m := (all_hits s + 1)%N) in *.
  pose proof (split_at x _ Hsorted) as Hsplit. fold (node_of s x) in Hsplit.
  pose proof (filter_entries (λ e, key e < x)%Z (nodes s)) as Hlower.
  pose proof (filter_entries (λ e, x < key e)%Z (nodes s)) as Hhigher.
  set (front := filter (λ v : node, key v < x)%Z _) in *.
  set (back := filter (λ v : node, x < key v)%Z _) in *. set (t := default _ _).
  set (old := option_list (node_of s x) ++ back) in *.
  assert (shape_of s = entries front ++ entries old) as Hshape.
  { unfold shape_of. by rewrite <-map_app, <-Hsplit. }
  assert (balanced m (shape_of s)) as Hraised by (eapply balanced_raise; [|done]; lia).
  rewrite Hsplit in Hsums. rewrite Hshape in Hsorted, Hraised.
  apply sorted_sides in Hsorted as [? Hsorted].
  pose proof (sums_suffix (_ :: _) _ Hsums). pose proof (balanced_suffix _ _ _ Hraised) as Hback.
  assert (key t = x ∧ stands_for m t back old ∧
    (old = t :: back ∨ old = back ∧ hits t = 0%N ∧ depth t = height m)) as (Hx & Ht & Hcase).
  { subst old t. destruct (node_of s x) eqn:Hnode; simpl in *.
    - split_and!; [by eapply node_of_key|by apply stands_existing|by left].
    - split_and!; [done|by apply stands_new|by right]. }
  unfold old in Hback, Hsorted. rewrite map_app in Hback, Hsorted.
  apply balanced_suffix in Hback. apply sorted_sides in Hsorted as [_ ?].
  clearbody t old front back.
  assert (total (shape_of s) = total (entries (front ++ t :: back))) as Hsame.
  { rewrite Hshape, map_app, !total_app. destruct Hcase as [->|(-> & ? & _)]; simpl; lia. }
  assert (∀ y, hits_of s y = weight y (entries (front ++ t :: back))) as Hweights.
  { intros y. change (hits_of s y) with (weight y (shape_of s)).
    rewrite Hshape, map_app, !weight_app. destruct Hcase as [->|(-> & ? & _)]; [done|].
    cbn [map]. rewrite weight_cons. case_decide; lia. }
  assert (hits_of s x = hits t) as Hhits.
  { rewrite Hweights, map_app, weight_app. cbn [map].
    rewrite weight_cons, decide_True, !weight_absent, N.add_0_r; try done;
      (eapply Forall_impl; [done|]); simpl; lia. }
  assert (rank s x = S (floor_for m (hits t + 1))) as Hrank by (unfold rank; by rewrite Hhits).
  rewrite <-map_app in Hraised.
  pose proof (pass_spec p m (sentinel s) t front back old) as Hpass. cbv zeta in Hpass.
  destruct (p _ _ _ _ _) as [[u l] log].
  destruct Hpass as (Hu' & Hsums' & Hbalanced' & Hcontents &
    steps & ups & downs & ? & Hmoves & Hsteps & ? & Hdepths); [done..|lia|].
  apply contents_same in Hcontents as (Hkeys & Htotal' & Hlength & Hweights').
  rewrite with_hit_app in *. cbn [arrive hits with_hit entry_of] in *. rewrite Hx in *.
  eexists _, _, _, steps, ups, downs. do 2 (split; [done|]). set (s' := State _ _ _ _).
  assert (all_hits s' = m) as Hm.
  { unfold all_hits. simpl.
    rewrite (proj1 Hsums'), (balanced_reach m) by (done || rewrite Hu'; lia).
    rewrite !map_app, !total_app in *. simpl in *. lia. }
  assert (valid s') as Hs'.
  { split; rewrite ?Hm; [done|simpl; by rewrite Hu'|done| |done].
    apply (sorted_keys (entries front ++ Entry x (depth t) (hits t + 1) :: entries back)).
    - change (shape_of s') with (entries (l ++ back)).
      by rewrite (map_app entry_of), !fmap_app, Hkeys, fmap_app, <-app_assoc.
    - by apply sorted_insert. }
  split; [done|done|done| | |lia|lia| | |simpl; by rewrite Hu'|].
  - intros y. rewrite Hweights. change (hits_of s' y) with (weight y (entries (l ++ back))).
    rewrite !map_app, !weight_app, Hweights', weight_app. cbn [map]. rewrite !weight_cons, Hx.
    change (weight y []) with 0%N. simpl. case_decide; lia.
  - etrans; [|apply Hsteps]. rewrite Hshape.
    assert (under 0 (entries front ++ [Entry x (depth t) (hits t + 1)])).
    { rewrite map_app in Hraised. apply balanced_bounds, Forall_app in Hraised as [? _].
      apply Forall_app_2, Forall_singleton; [eapply Forall_impl; [done|]|destruct Ht]; simpl; lia. }
    rewrite route_down by (done || by destruct front). apply le_S, search_route; [| |done..].
    + assert (Forall (λ e, x <= key e)%Z (entries back)).
      { eapply Forall_impl; [done|]. simpl. lia. }
      destruct Hcase as [->|[-> _]]; [|done]. constructor; [lia|done].
    + pose proof (height_succ (all_hits s)).
      destruct Hcase as [->|(_ & _ & ->)]; [right|left; simpl; unfold m; lia].
      exists (hits t), (entries back). rewrite <-Hx. by destruct t as [[]].
  - pose proof (valid_altitude s' Hs') as Hnew.
    change (shape_of s') with (entries (l ++ back)) in Hnew.
    change (levels s') with (height m) in Hnew. rewrite Hsplit. rewrite Hshape in Hold.
    rewrite map_app, app_length, sum_list_with_app, Hlength in Hnew.
    rewrite ?sum_list_with_app, ?app_length, ?map_length in *.
    destruct (_ <=? _)%N, Hcase as [->|(-> & _ & ?)]; rewrite Hexpands in *; simpl in *; lia.
  - change (levels s') with (height m). rewrite Hexpands.
    pose proof (balanced_length _ _ Hbalanced) as Hfew. unfold shape_of in Hfew at 1.
    rewrite map_length in Hfew. pose proof (capacity_height (all_hits s)) as Hcapacity.
    rewrite <-Hk in Hcapacity. destruct (_ <=? _)%N; rewrite ?capacity_S; lia.
  - rewrite Hhits, Hshape. intros ?. destruct Hcase as [->|(_ & ? & _)]; [|done].
    exists (entries front), (depth t), (entries back), (entries l).
    split_and!; [|apply map_app|done]. rewrite <-Hx. by destruct t as [[]].
Qed.
