(** What a step does to the order of the nodes and to their own hits. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Model.Locking.
From Splay Require Import Proofs.Index.Invariant Proofs.Index.Sums.
From Splay Require Import Proofs.Locking.Visits Proofs.Locking.Interleavings.
Local Open Scope Z_scope.

Lemma names_counts i : names i = (counts (root i)).*1.
Proof.
  unfold names, shape_of, entries, counts. rewrite <-!list_fmap_compose.
  apply list_fmap_ext. by intros ? [].
Qed.

Lemma step_effect w a i i' :
  reachable i → step w a i = Some i' → effect_at w a (counts (root i)) (counts (root i')).
Proof. intros ?%reachable_valid Hstep. by apply (step_spec _ _ _ _ Hstep). Qed.

(** Only a join and a withdrawal change the list of nodes, each by one node. *)
Lemma order_is_kept w a i i' :
  reachable i → step w a i = Some i' →
  match a with
  | Join k => ∃ front rest, names i = front ++ rest ∧ names i' = front ++ k :: rest ∧ last front = w
  | Withdraw k => ∃ front rest, names i = front ++ k :: rest ∧ names i' = front ++ rest
  | _ => names i' = names i
  end.
Proof.
  intros Hi Hstep. destruct (step_effect _ _ _ _ Hi Hstep) as (gain & l & l' & Heffect & Hsite).
  assert (∃ front rest, names i = front ++ l.*1 ++ rest ∧ names i' = front ++ l'.*1 ++ rest ∧
                        last front = w) as (front & rest & -> & -> & <-).
  { rewrite !names_counts. destruct w as [o|].
    - destruct Hsite as (front & h & rest & -> & ->). exists (front.*1 ++ [o]), (rest.*1).
      by rewrite last_snoc, <-!app_assoc, !fmap_app, !fmap_cons, !fmap_app.
    - destruct Hsite as [-> ->]. exists [], []. by rewrite !app_nil_r. }
  destruct a; simpl in Heffect; try by destruct Heffect as [_ ->].
  - destruct Heffect as (_ & ? & ? & ? & -> & ->). by rewrite !fmap_app.
  - destruct Heffect as [_ ->]. by exists front, (l.*1 ++ rest).
  - destruct Heffect as (l1 & l2 & -> & ->). exists (front ++ l1.*1), (l2.*1 ++ rest).
    by rewrite !fmap_app, <-!app_assoc.
  - destruct Heffect as (_ & ? & ? & ? & -> & ->). by rewrite !fmap_app.
Qed.

Lemma names_distinct i : reachable i → NoDup (names i).
Proof.
  induction 1 as [m s ? ?|w a i i' Hi IH Hstep]; [unfold names; by rewrite load_shape|].
  pose proof (order_is_kept _ _ _ _ Hi Hstep) as Horder. destruct a; try by rewrite Horder.
  - destruct Horder as (front & rest & Hnames & -> & _). rewrite <-Permutation_middle, <-Hnames.
    unfold step in Hstep. case_option_guard as Hfresh; [|done].
    constructor; [by apply bool_decide_unpack in Hfresh|done].
  - destruct Horder as (front & rest & Hnames & ->).
    rewrite Hnames, <-Permutation_middle in IH. by apply NoDup_cons in IH as [_ ?].
Qed.

Fixpoint tally (j : Z) (l : list (Z * Z)) : Z :=
  match l with (k, h) :: rest => (if decide (j = k) then h else 0) + tally j rest | [] => 0 end.

Lemma tally_app j l l' : tally j (l ++ l') = tally j l + tally j l'.
Proof. induction l as [|[]]; simpl; lia. Qed.

Lemma tally_absent j l : j ∉ l.*1 → tally j l = 0.
Proof.
  induction l as [|[k h] l IH]; [done|]. intros [? Hl%IH]%not_elem_of_cons.
  simpl. by rewrite decide_False, Hl.
Qed.

Lemma hits_tally j i : Z.of_N (hits_of j i) = tally j (counts (root i)).
Proof.
  unfold hits_of, shape_of, entries, counts. induction (towers (root i)) as [|[n r] l IH]; [done|].
  rewrite !fmap_cons, filter_cons. simpl. rewrite <-IH. repeat case_decide; simpl; lia.
Qed.

(** The member [k] gains [c] hits and the site [w] loses them. No other node's hits change. *)
Definition gives (w : site) (k : Z) (c : Z) (i i' : index) : Prop :=
  ∀ j, Z.of_N (hits_of j i') = Z.of_N (hits_of j i)
       + (if decide (j = k) then c else 0) - (if decide (Some j = w) then c else 0).

Lemma hits_move w a i i' :
  reachable i → step w a i = Some i' →
  match a with
  | Visit k | Join k => gives w k 1 i i'
  | Climb k taken => gives w k (- Z.of_N taken) i i'
  | Withdraw k => gives w k (- Z.of_N (hits_of k i)) i i'
  | _ => ∀ j, hits_of j i' = hits_of j i
  end.
Proof.
  intros Hi Hstep. destruct (step_effect _ _ _ _ Hi Hstep) as (gain & l & l' & Heffect & Hsite).
  assert (Hall : ∀ j, Z.of_N (hits_of j i') = Z.of_N (hits_of j i) + tally j l' - tally j l
                        - (if decide (Some j = w) then gain else 0)).
  { intros j. rewrite !hits_tally. destruct w as [o|].
    - destruct Hsite as (front & h & rest & -> & ->). rewrite !tally_app. simpl. rewrite !tally_app.
      repeat case_decide; congruence || lia.
    - destruct Hsite as [-> ->]. case_decide; done || lia. }
  assert (Hgives : ∀ k, (∀ j, tally j l' = tally j l + if decide (j = k) then gain else 0) →
                        gives w k gain i i').
  { intros k Hk j. rewrite Hall, Hk. lia. }
  destruct a; simpl in Heffect;
    try (destruct Heffect as [-> ->]; intros j; specialize (Hall j); case_decide; lia).
  - destruct Heffect as (-> & ? & ? & ? & -> & ->). apply Hgives. intros j.
    rewrite !tally_app. simpl. case_decide; lia.
  - destruct Heffect as [-> ->]. apply Hgives. intros j. simpl. lia.
  - destruct Heffect as (l1 & l2 & -> & ->).
    assert (∃ front rest, counts (root i) = front ++ (k, - gain) :: rest)
      as (front & rest & Hcounts).
    { destruct w as [o|]; [|destruct Hsite; eauto]. destruct Hsite as (front & h & rest & -> & _).
      exists (front ++ (o, h) :: l1), (l2 ++ rest). by rewrite <-!app_assoc. }
    pose proof (names_distinct _ Hi) as Hdistinct.
    rewrite names_counts, Hcounts, <-Permutation_middle in Hdistinct.
    apply NoDup_cons in Hdistinct as [Hnone%tally_absent _]. rewrite tally_app in Hnone.
    replace (- Z.of_N (hits_of k i)) with gain.
    + apply Hgives. intros j. rewrite !tally_app. simpl. case_decide; lia.
    + rewrite hits_tally, Hcounts, tally_app. simpl in *. rewrite decide_True by done. lia.
  - destruct Heffect as (-> & ? & ? & ? & -> & ->). apply Hgives. intros j.
    rewrite !tally_app. simpl. case_decide; lia.
Qed.
