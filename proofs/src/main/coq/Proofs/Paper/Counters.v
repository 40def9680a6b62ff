(** Both passes keep their stored counters right, and so decide as [moves] says. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Paper Proofs.Shape.Basics.
From Splay Require Import Proofs.Paper.Moves Proofs.Paper.Balance.

Notation entries := (map entry_of).

(** The shape of [l] once its last node has the hit. *)
Fixpoint with_hit (l : list node) : shape :=
  match l with [] => [] | v :: rest => entry_of (arrive v rest) :: with_hit rest end.

Lemma arrive_entry v rest :
  entry_of (arrive v rest) = Entry (key v) (depth v) (hits (arrive v rest)).
Proof. by destruct v as [[]], rest. Qed.

Lemma arrive_depth v rest : depth (arrive v rest) = depth v.
Proof. by destruct rest. Qed.

Lemma arrive_below v rest : below (arrive v rest) = below v.
Proof. by destruct rest. Qed.

Lemma with_hit_app gap v rest :
  with_hit (gap ++ v :: rest) =
  entries gap ++ Entry (key v) (depth v) (hits (arrive v rest)) :: with_hit rest.
Proof.
  induction gap as [|e gap IH]; simpl; [by rewrite <-arrive_entry|]. rewrite IH. by destruct gap.
Qed.

Lemma with_hit_depths (P : nat → Prop) l :
  Forall (λ e, P (depth e)) (with_hit l) ↔ Forall (λ e, P (depth e)) (entries l).
Proof. induction l as [|v l IH]; simpl; [done|]. by rewrite !Forall_cons, IH, arrive_depth. Qed.

Lemma next_spec d l :
  match next d l with
  | None => under d (entries l)
  | Some (gap, v, rest) => l = gap ++ v :: rest ∧ under d (entries gap) ∧ depth v ≤ d
  end.
Proof.
  induction l as [|v l IH]; simpl; [done|]. destruct (Nat.leb_spec (depth v) d); [by simpl|].
  destruct (next d l) as [[[gap w] rest]|]; simpl; [|by constructor].
  destruct IH as (-> & ? & ?). split_and!; [done|by constructor|done].
Qed.

(** The hit is in the subtree of the last node that the pass meets on a level. *)
Lemma subtree_with_hit back d v rest :
  (hits (arrive v rest) + ahead back (S d) (with_hit rest) =
   hits v + ahead back (S d) (entries rest) + if next d rest then 0 else 1)%N.
Proof.
  revert v. induction rest as [|w rest IH]; intros v; [simpl; lia|].
  cbn [with_hit map next]. rewrite !ahead_cons, arrive_depth, IH.
  compare_depths; [|simpl; lia]. destruct (next d rest) as [[[]]|]; simpl; lia.
Qed.

Lemma sums_suffix a b : sums_right (a ++ b) → sums_right b.
Proof. induction a; simpl; tauto. Qed.

(** The counters of the nodes that the path jumps over stop short of the next node on it. *)
Lemma sums_gap d gap (v v' : node) rest rest' :
  under d (entries gap) → depth v ≤ S d → depth v' ≤ S d →
  sums_right (gap ++ v :: rest) → sums_right (v' :: rest') → sums_right (gap ++ v' :: rest').
Proof.
  intros Hgap ? ?. induction gap as [|e gap IH]; [done|]. apply Forall_cons in Hgap as [? ?].
  intros [He ?] ?. split; [|by apply IH]. intros j ?. rewrite He, !map_app by done.
  cbn [map]. rewrite !reach_app_out by lia. done.
Qed.

(** * Logs *)

Lemma count_nil e : count e [] = 0.
Proof. done. Qed.

Lemma count_cons e e' log : count e (e' :: log) = (if decide (e = e') then 1 else 0) + count e log.
Proof. unfold count. rewrite filter_cons. by repeat case_decide. Qed.

Lemma count_app e a b : count e (a ++ b) = count e a + count e b.
Proof. unfold count. by rewrite filter_app, app_length. Qed.

Lemma count_replicate e e' n : count e (replicate n e') = if decide (e = e') then n else 0.
Proof. induction n as [|n IH]; cbn [replicate]; rewrite ?count_cons, ?IH; by case_decide. Qed.

Definition tally (log : list event) (steps ups downs : nat) : Prop :=
  ∀ e, count e log =
    match e with Step => steps | Promotion => ups | Demotion => downs | _ => 0 end.

Lemma tally_step log steps ups downs :
  tally log steps ups downs → tally (Step :: log) (S steps) ups downs.
Proof. intros Hlog e. rewrite count_cons, Hlog. by destruct e. Qed.

Lemma tally_demotion log steps ups downs :
  tally log steps ups downs → tally (Demotion :: log) steps ups (S downs).
Proof. intros Hlog e. rewrite count_cons, Hlog. by destruct e. Qed.

Lemma tally_promotions n log steps ups downs :
  tally log steps ups downs → tally (replicate n Promotion ++ log) steps (n + ups) downs.
Proof. intros Hlog e. rewrite count_app, count_replicate, Hlog. by destruct e. Qed.

Section counters.
  Context (m : N) (back : list node).
  Notation ahead := (ahead (entries back)).
  Notation moves := (moves m (entries back)).
  Implicit Type u : node.

  (** The counters of [u] are right, if [s] and then [back] follow it. *)
  Definition counts (u : node) (s : shape) : Prop := ∀ j, depth u ≤ j → below u j = ahead (S j) s.

  (** The counters of [u] above level [d] have the hit, and the others do not. *)
  Definition lagging (d : nat) (u : node) (l : list node) : Prop :=
    ∀ j, depth u ≤ j → below u j = ahead (S j) (if j <? d then with_hit l else entries l).

  Lemma sums_cons u l :
    sums_right (u :: l ++ back) ↔ counts u (entries l) ∧ sums_right (l ++ back).
  Proof. simpl. by rewrite map_app. Qed.

  Lemma sums_path gap v rest :
    sums_right ((gap ++ v :: rest) ++ back) → counts v (entries rest) ∧ sums_right (rest ++ back).
  Proof. rewrite <-app_assoc. by intros ?%sums_suffix%sums_cons. Qed.

  Lemma sums_replace d gap (v : node) rest (v' : node) rest' :
    under d (entries gap) → depth v ≤ S d → depth v' ≤ S d →
    sums_right ((gap ++ v :: rest) ++ back) →
    counts v' (entries rest') → sums_right (rest' ++ back) →
    sums_right ((gap ++ v' :: rest') ++ back).
  Proof.
    rewrite <-!app_assoc. intros. eapply (sums_gap d gap v); [done..|]. by apply sums_cons.
  Qed.

  Lemma lagging_down d u l :
    l ≠ [] → under d (entries l) → lagging d u l → lagging (S d) (credit u d 1) l.
  Proof.
    intros ? Hunder Hu j Hj. simpl in *. destruct (Nat.eqb_spec j d) as [->|]; rewrite Hu by done;
      compare_depths; try done.
    destruct l as [|t l _] using rev_ind; [done|]. rewrite map_app in *.
    apply Forall_app in Hunder as [? ?%Forall_inv].
    rewrite with_hit_app. cbn [map]. rewrite !(ahead_gap _ d) by done. cbn [depth].
    compare_depths. simpl. lia.
  Qed.

  (** With a node of level [d] ahead, the hit is beyond the counters that do not have it. *)
  Lemma lagging_counts u gap (v : node) rest :
    lagging (depth v) u (gap ++ v :: rest) → counts u (with_hit (gap ++ v :: rest)).
  Proof.
    intros Hu j ?. rewrite Hu by done. compare_depths.
    rewrite with_hit_app, map_app. cbn [map]. rewrite !ahead_stops by (simpl; lia). done.
  Qed.

  Lemma counts_frame d u gap v s s' :
    under d gap → depth v ≤ d → (∀ j, j ≤ depth v → ahead j s' = ahead j s) →
    counts u (gap ++ v :: s) → counts u (gap ++ v :: s').
  Proof.
    intros ? ? Hframe Hu j ?. rewrite Hu by done.
    destruct (decide (j < depth v)); [|by rewrite !ahead_stops by lia].
    by rewrite !(ahead_gap _ d), Hframe by first [done|lia].
  Qed.

  Lemma counts_gap d u gap v s :
    under d gap → depth u ≤ d → depth v ≤ d → counts u (gap ++ v :: s) → below u d = total gap.
  Proof. intros ? ? ? Hu. rewrite Hu, (ahead_gap _ d) by done. compare_depths. Qed.

  Lemma ahead_lowered d j gap x h s :
    under d gap →
    ahead (S j) (gap ++ Entry x (S d) h :: s) =
    (ahead (S j) (gap ++ Entry x d h :: s) + if (j =? d)%nat then h + ahead (S d) s else 0)%N.
  Proof.
    intros. destruct (decide (j ≤ d)).
    - rewrite !(ahead_gap _ d) by first [done|lia]. cbn [depth hits]. compare_depths. subst. lia.
    - rewrite !ahead_stops by (simpl; lia). compare_depths.
  Qed.

  Lemma ascent_spec d u gap x h s :
    under d gap → counts u (gap ++ Entry x d h :: s) →
    ascent m d u = true ↔ depth u < d ∧ (share m (d - 1) < h + ahead d s)%N.
  Proof.
    intros ? Hu. unfold ascent. rewrite andb_true_iff, Nat.ltb_lt, N.ltb_lt.
    destruct (decide (depth u < d)); [|tauto].
    rewrite !Hu, !(ahead_gap _ d) by first [done|lia]. replace (S (d - 1)) with d by lia.
    cbn [depth hits]. compare_depths.
  Qed.

  (** Promotion climbs as far as the potential says, and splits [u]'s counters on the way. *)
  Lemma promote_spec gap s x h d u (v : node) :
    under d gap → depth u ≤ d → entry_of v = Entry x d h → counts u (gap ++ Entry x d h :: s) →
    ∃ c u' v', promote m d u v = (u', v') ∧ entry_of u' = entry_of u ∧ entry_of v' = Entry x c h ∧
      climbs m (entries back) (depth u) c d h s ∧ (c = d → ascent m d u = false) ∧
      counts u' (gap ++ Entry x c h :: s) ∧
      ∀ j, c ≤ j → below v' j = if j <? d then ahead (S j) s else below v j.
  Proof.
    revert u v. induction d as [|d IH]; intros u v Hgap Hd Hv Hu.
    { exists 0, u, v. unfold climbs, ascent. split_and!; (done || lia). }
    pose proof (ascent_spec _ _ _ _ _ _ Hgap Hu) as Hascent. cbn [promote].
    destruct (ascent m (S d) u); cbn [negb]; cycle 1.
    { exists (S d), u, v. unfold climbs. split_and!; try done; try lia. intros. by compare_depths. }
    destruct (proj1 Hascent) as [? Hover]; [done|]. clear Hascent.
    assert (below u (S d) = total gap) as -> by (by apply (counts_gap _ _ _ (Entry x (S d) h) s)).
    assert (below u d - total gap - hits v = ahead (S d) s)%N as ->.
    { rewrite Hu, (ahead_gap _ (S d)), Hv by first [done|lia]. cbn [depth hits]. compare_depths. }
    assert (under d gap) by (apply (under_from (S d)); [done|lia]).
    destruct (IH (store u d (total gap)) (store (move v d) d (ahead (S d) s)))
      as (c & u' & v' & -> & ? & ? & (? & ? & Hup) & _ & ? & Hv'); simpl in *;
      [done|lia|by rewrite Hv|..].
    { intros j ?. simpl. pose proof (ahead_lowered d j gap x h s) as Hlowered. revert Hlowered.
      destruct (Nat.eqb_spec j d) as [->|]; [|rewrite Hu by done; intros ->; [lia|done]].
      rewrite (ahead_gap _ d _ _ (Entry x d h)) by done. cbn [depth]. compare_depths. }
    exists c, u', v'. unfold climbs. split_and!; try done; try lia.
    - intros j ?. destruct (decide (j = S d)) as [->|]; [done|]. apply Hup. lia.
    - intros j ?. rewrite Hv' by done. compare_depths; by subst.
  Qed.

  (** What a pass needs at each step. The last line says that its fuel will last. *)
  Record ready (fuel d : nat) (u : node) (l : list node) : Prop := {
    ready_level : depth u ≤ d;
    ready_own : (1 <= hits u)%N;
    ready_lagging : lagging d u l;
    ready_sums : sums_right (l ++ back);
    ready_nodes : Forall (λ e, (1 <= hits e)%N ∧ d ≤ depth e ≤ height m) (with_hit l);
    ready_fuel : sum_list_with (λ e, S (height m) - depth e) (with_hit l) + (height m - d) < fuel
  }.

  (** The pass has ended with every counter right, and has logged the moves that it made. *)
  Definition passed (d : nat) (u : node) (l : list node) (result : node * list node * list event) :=
    let '(u', l', log) := result in
    entry_of u' = entry_of u ∧ counts u' (entries l') ∧ sums_right (l' ++ back) ∧
    ∃ steps ups downs, tally log steps ups downs ∧
      moves (depth u) (hits u) d (with_hit l) (entries l') steps ups downs.

  Lemma passed_nil fuel d u : ready fuel d u [] → passed d u [] (u, [], []).
  Proof.
    intros [_ _ Hu ? _ _]. split_and!; [done| |done|].
    - intros j ?. rewrite Hu by done. by case_match.
    - exists 0, 0, 0. split; [by intros []|constructor].
  Qed.

  Lemma ready_down fuel d u l :
    l ≠ [] → under d (entries l) → ready (S fuel) d u l → ready fuel (S d) (credit u d 1) l.
  Proof.
    intros ? Hunder [? ? ? ? Hnodes ?]. pose proof (proj2 (with_hit_depths (lt d) l) Hunder) as Hd.
    split; simpl; [lia|done|by apply lagging_down|done|..].
    - rewrite Forall_forall in *. intros e He. specialize (Hnodes e He). specialize (Hd e He). lia.
    - destruct l; [done|]. apply Forall_inv in Hnodes, Hd. lia.
  Qed.

  Lemma passed_down d u l u' l' log :
    l ≠ [] → under d (entries l) →
    passed (S d) (credit u d 1) l (u', l', log) → passed d u l (u', l', Step :: log).
  Proof.
    intros ? ?%(with_hit_depths (lt d)) (? & ? & ? & steps & ups & downs & ?%tally_step & ?).
    split_and!; [done..|]. eexists _, _, _. split; [done|]. apply step_down; [by destruct l|done..].
  Qed.

  (** The next node on the level has that depth, and the pass can go on from it, promoted or not. *)
  Lemma ready_right fuel d u gap (v : node) rest :
    depth v ≤ d → ready (S fuel) d u (gap ++ v :: rest) →
    let h := hits (arrive v rest) in
    depth v = d ∧ counts u (entries gap ++ Entry (key v) d h :: with_hit rest) ∧
    ∀ c v', entry_of v' = Entry (key v) c h → c ≤ d →
      (∀ j, c ≤ j → below v' j = if j <? d then ahead (S j) (with_hit rest) else below v j) →
      ready fuel d v' rest.
  Proof.
    intros ? [_ _ Hu [Hv ?]%sums_path Hnodes Hfuel] h. rewrite with_hit_app in Hnodes, Hfuel.
    rewrite sum_list_with_app in Hfuel. apply Forall_app in Hnodes as [_ [Hnode ?]%Forall_cons].
    cbn [sum_list_with depth hits] in *. assert (depth v = d) as <- by lia.
    split_and!; [done|by unfold h; rewrite <-with_hit_app; apply lagging_counts|].
    intros c v' Hv' ? Hbelow. split; rewrite ?Hv'; simpl; try done; try lia.
    intros j. rewrite Hv'. simpl. intros. rewrite Hbelow by done. compare_depths; auto.
  Qed.

  Lemma ready_demoted fuel u gap (v : node) rest (d := depth v) :
    under d (entries gap) → (hits u + hits (arrive v rest) <= share m d)%N →
    ready (S fuel) d u (gap ++ v :: rest) →
    ready fuel d (credit u d (subtree v d)) (gap ++ move v (S d) :: rest).
  Proof.
    intros ? ? [? ? Hu Hsums Hnodes Hfuel]. destruct (sums_path _ _ _ Hsums) as [Hv ?].
    rewrite with_hit_app in Hnodes, Hfuel. rewrite sum_list_with_app in Hfuel.
    apply Forall_app in Hnodes as [? [Hnode ?]%Forall_cons]. cbn [sum_list_with depth hits] in *.
    pose proof (descent_above_bottom m d).
    assert (hits (arrive (move v (S d)) rest) = hits (arrive v rest)) as Hh by (by destruct rest).
    split; [done..| | | |].
    - intros j Hj. specialize (Hu j Hj). revert Hu. simpl. unfold subtree. rewrite Hv by done.
      rewrite !with_hit_app, !map_app, Hh. destruct v as [[x dv h]]. simpl in *.
      destruct (Nat.ltb_spec j d); rewrite ahead_lowered by done; compare_depths; subst d;
        intros; subst; lia.
    - apply (sums_replace d gap v rest); simpl; auto. intros j ?. apply Hv. simpl in *. lia.
    - rewrite with_hit_app, Hh. apply Forall_app_2, Forall_cons_2; [done|simpl; lia|done].
    - rewrite with_hit_app, sum_list_with_app. cbn [sum_list_with depth move entry_of]. lia.
  Qed.

  Definition passes (p : pass) (fuel : nat) : Prop :=
    ∀ d u l, ready fuel d u l → passed d u l (p fuel m d u l).

  (** The passes end and step down alike, and differ only where the level has a next node. *)
  Lemma pass_induction p :
    is_pass p →
    (∀ fuel d u first more gap v rest,
      passes p fuel → next d (first :: more) = Some (gap, v, rest) →
      under d (entries gap) → depth v ≤ d → ready (S fuel) d u (gap ++ v :: rest) →
      passed d u (gap ++ v :: rest) (p (S fuel) m d u (first :: more))) →
    ∀ fuel, passes p fuel.
  Proof.
    intros Hp Hright. induction fuel as [|fuel IH]; intros d u l Hready; [destruct Hready; lia|].
    destruct l as [|first more]; [destruct Hp as [-> | ->]; by eapply passed_nil|].
    pose proof (next_spec d (first :: more)) as Hl.
    destruct (next d _) as [[[gap v] rest]|] eqn:Hnext.
    { destruct Hl as (Hl & ? & ?). rewrite Hl in Hready. rewrite Hl at 1. by apply Hright. }
    apply ready_down, IH in Hready; [|done..].
    destruct Hp as [-> | ->]; cbn [backward forward]; rewrite Hnext;
      destruct (_ fuel m _ _ _) as [[]]; by apply passed_down.
  Qed.

  (** The backward pass tests a node whose counters are right already. *)
  Lemma backward_passed : ∀ fuel, passes backward fuel.
  Proof.
    apply pass_induction; [by left|]. intros fuel d u ? ? gap v rest IH Hnext Hgap Hd Hready.
    cbn [backward]. rewrite Hnext.
    destruct (ready_right _ _ _ _ _ _ Hd Hready) as (Hv & Hu & Hon).
    destruct Hready as [? _ _ ? _ _].
    pose proof (arrive_entry v rest) as Harrive. rewrite Hv in Harrive.
    unfold passed. rewrite with_hit_app, Hv. set (h := hits (arrive v rest)) in *.
    assert (passed d (arrive v rest) rest (backward fuel m d (arrive v rest) rest)) as Hrest.
    { apply IH, (Hon d); [done..|]. intros. rewrite arrive_below. by compare_depths. }
    destruct (backward _ _ _ _ _) as [[w rest'] log].
    destruct Hrest as (Hw & Hcounts & ? & steps & ups & downs & ? & Hmoves).
    rewrite Harrive in Hw, Hmoves. simpl in Hmoves.
    assert (∀ j, j ≤ d → ahead j (entries rest') = ahead j (with_hit rest)) as Hframe.
    { intros. eapply moves_frame; [done|lia]. }
    apply (counts_frame d _ _ _ _ (entries rest')) in Hu; [|done..].
    assert (subtree w d = h + ahead (S d) (entries rest'))%N as Hsub.
    { unfold subtree. by rewrite Hcounts, Hw by (by rewrite Hw). }
    unfold descent. rewrite Hsub. unfold subtree.
    rewrite (counts_gap d u _ _ _ Hgap) with (3 := Hu) by done.
    destruct (_ <=? _)%N eqn:Htest; [apply N.leb_le in Htest|apply N.leb_gt in Htest].
    - rewrite map_app. simpl. rewrite Hw. simpl. split_and!; [done|..].
      + intros j ?. simpl. rewrite ahead_lowered, <-Hu by done. compare_depths. by subst.
      + apply (sums_replace d gap v rest); simpl; auto. intros j ?. apply Hcounts.
        rewrite Hw. simpl in *. lia.
      + eexists _, _, _. split; [by apply tally_step, tally_demotion|].
        apply demote_late; [done|lia|done].
    - destruct (promote_spec _ _ _ _ d u w Hgap ltac:(done) Hw Hu)
        as (c & u' & w' & -> & ? & Hw' & (? & Hstop & Hup) & _ & ? & Hbelow).
      rewrite map_app. cbn [map]. rewrite Hw'. split_and!; [done..| |].
      + apply (sums_replace d gap v rest); rewrite ?Hw'; simpl; auto with lia.
        intros j. rewrite Hw'. simpl. intros. rewrite Hbelow by done. compare_depths.
        apply Hcounts. by rewrite Hw.
      + eexists _, _, _. split; [by apply tally_step, tally_promotions|].
        apply keep with (top' := d); [done| |by right|lia|done].
        cbn [depth]. split; [done|]. rewrite <-Hframe by lia.
        split; [done|]. intros j ?. rewrite <-Hframe by lia. auto.
  Qed.

  (** The forward pass tests a node whose counters lag, and makes up for that. *)
  Lemma forward_passed : ∀ fuel, passes forward fuel.
  Proof.
    apply pass_induction; [by right|]. intros fuel d u ? ? gap v rest IH Hnext Hgap Hd Hready.
    cbn [forward]. rewrite Hnext.
    destruct (ready_right _ _ _ _ _ _ Hd Hready) as (<- & Hu & Hon).
    pose proof Hready as [? _ _ Hsums _ _]. destruct (sums_path _ _ _ Hsums) as [Hv _].
    unfold passed. rewrite with_hit_app. set (d := depth v) in *.
    assert (descent m d u v (if next d rest then 0 else 1) = (hits u + total (entries gap) +
      hits (arrive v rest) + ahead (S d) (with_hit rest) <=? share m d))%N as ->.
    { unfold descent, subtree. rewrite (counts_gap d u _ _ _ Hgap) with (3 := Hu) by done.
      rewrite Hv by done. pose proof (subtree_with_hit (entries back) d v rest). f_equal. lia. }
    destruct (_ && _) eqn:Htest.
    - apply andb_true_iff in Htest as [_ ?%N.leb_le].
      apply ready_demoted, IH in Hready; [|done|fold d; lia]. fold d in Hready.
      destruct (forward _ _ _ _ _) as [[u' l'] log].
      destruct Hready as (? & ? & ? & steps & ups & downs & ? & Hmoves).
      split_and!; [done..|]. eexists _, _, _. split; [by apply tally_step, tally_demotion|].
      apply demote_early; [done..|]. rewrite with_hit_app in Hmoves. by destruct rest.
    - destruct (promote_spec _ _ _ _ d u _ Hgap ltac:(done) (arrive_entry v rest) Hu)
        as (c & u' & w & -> & ? & Hw & Hclimbs & Hstays & Hu' & Hbelow).
      pose proof (proj1 Hclimbs). rewrite arrive_below in Hbelow.
      assert (passed d w rest (forward fuel m d w rest)) as Hrest by (apply IH, (Hon c); tauto).
      destruct (forward _ _ _ _ _) as [[w' rest'] log].
      destruct Hrest as (Hw' & ? & ? & steps & ups & downs & ? & Hmoves).
      rewrite Hw in Hw', Hmoves. simpl in Hmoves. rewrite map_app. cbn [map]. rewrite Hw'.
      split_and!; [done|..].
      + eapply (counts_frame d); [done|simpl; lia| |done].
        intros j ?. eapply moves_frame; [done|simpl in *; lia].
      + apply (sums_replace d gap v rest); rewrite ?Hw'; simpl; auto with lia.
      + eexists _, _, _. split; [by apply tally_step, tally_promotions|].
        eapply keep; [done..|by left| |done].
        intros Hc. rewrite (Hstays Hc) in Htest. apply N.leb_gt in Htest. lia.
  Qed.
End counters.
