(** Whole operations: the rebuild, the answers of a set, and what every run keeps true. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Rebuild Model.Paper.
From Splay Require Import Proofs.Shape.Basics Proofs.Shape.Rebuild.
From Splay.Proofs.Paper Require Import Moves Counters Invariant Hit.

Definition present (s : state) (y : Z) : Prop := hits_of s y ≠ 0%N ∧ y ∉ marked s.

(** * Loading a shape *)

Lemma link_entries s : entries (link s) = s.
Proof. induction s; simpl; congruence. Qed.

Lemma link_sums s : sums_right (link s).
Proof. induction s; simpl; by rewrite ?link_entries. Qed.

Lemma load_shape h s : shape_of (load h s) = s.
Proof. apply link_entries. Qed.

Lemma load_live h s : live (load h s) = s.
Proof.
  unfold live. rewrite load_shape. apply filter_all, Forall_true. intros. apply not_elem_of_nil.
Qed.

Lemma load_valid h s : (1 <= h)%N → sorted s → balanced (total s) s → valid (load h s).
Proof.
  intros ? ? Hs. assert (all_hits (load h s) = total s) as Hm by (by eapply balanced_reach).
  split; rewrite ?load_shape, ?Hm; try done.
  split; [by simpl; rewrite link_entries|apply link_sums].
Qed.

Lemma start_valid : valid (load 1 []).
Proof. apply load_valid; [done..|apply balanced_nil]. Qed.

(** * The rebuild *)

Lemma Forall_filter {A} (P Q : A → Prop) `{∀ a, Decision (Q a)} (l : list A) :
  Forall P l → Forall P (filter Q l).
Proof. induction 1; [constructor|]. rewrite filter_cons. case_decide; auto. Qed.

Lemma live_sorted s : sorted (shape_of s) → sorted (live s).
Proof.
  unfold live. induction (shape_of s) as [|e rest IH]; [done|]. intros [? ?].
  rewrite filter_cons. case_decide; simpl; auto using Forall_filter.
Qed.

Lemma live_weight s y : weight y (live s) = if decide (y ∈ marked s) then 0%N else hits_of s y.
Proof.
  change (hits_of s y) with (weight y (shape_of s)). unfold live.
  induction (shape_of s) as [|e rest IH]; [by case_decide|]. rewrite filter_cons.
  destruct (decide (key e ∉ marked s)); rewrite !weight_cons, IH; repeat case_decide; by subst.
Qed.

Lemma contents_zip s : contents s = zip (key <$> s) (hits <$> s).
Proof. induction s; [done|]. unfold contents. rewrite !fmap_cons. simpl. by f_equal. Qed.

Lemma valid_few s : valid s → length (nodes s) ≤ N.to_nat (all_hits s).
Proof.
  intros Hs. pose proof (balanced_length _ _ (valid_balanced s Hs)) as Hfew.
  rewrite <-valid_total in Hfew by done. unfold shape_of in Hfew. rewrite map_length in Hfew. lia.
Qed.

(** A rebuild at least halves [m], and the hits that it drops pay for it. *)
Record tidy_facts (s s' : state) (reads links : nat) : Prop := {
  tidy_valid : valid s';
  tidy_live : (all_hits s' <= 2 * total (live s'))%N;
  tidy_present : ∀ y, present s' y ↔ present s y;
  tidy_weights : ∀ y, hits_of s' y = hits_of s y ∨ 0 < reads ∧ y ∈ marked s ∧ hits_of s' y = 0%N;
  tidy_altitude : altitude s' ≤ altitude s + links;
  tidy_cost : (N.of_nat (reads + 4 * links) + 23 * all_hits s' <= 23 * all_hits s)%N;
  tidy_capacity : (3 * all_hits s' + capacity (levels s) <= 3 * all_hits s + capacity (levels s'))%N
}.

Lemma tidy_spec s :
  valid s → ∃ s' reads links,
    tidy s = (s', replicate reads RebuildRead ++ replicate links RebuildLink) ∧
    tidy_facts s s' reads links.
Proof.
  intros Hs. unfold tidy. destruct (N.ltb_spec (all_hits s) (2 * total (live s))).
  { exists s, 0, 0. split; [done|]. split; auto; lia. }
  eexists _, _, _. split; [done|].
  pose proof Hs as [Hk [_ ?] _ ?%live_sorted Hbounds%balanced_bounds].
  assert (Forall (λ e, 1 <= hits e)%N (live s)) as Hcounted.
  { apply Forall_filter. eapply Forall_impl; [done|]. simpl. tauto. }
  pose proof (rebuild_cells _ Hcounted) as Hcells. pose proof (rebuild_balanced _ Hcounted).
  destruct (rebuild_sound _ Hcounted) as (Hkeys & Hhits & _). set (r := rebuild (live s)) in *.
  destruct (contents_same r (live s)) as (_ & Htotal & _ & Hweights).
  { by rewrite !contents_zip, Hkeys, Hhits. }
  set (s' := load _ r). rewrite <-Htotal in *.
  assert (valid s') as Hs' by (apply load_valid; [done|by eapply sorted_keys|done]).
  assert (shape_of s' = r) as Hshape by apply load_shape.
  assert (∀ y, hits_of s' y = if decide (y ∈ marked s) then 0%N else hits_of s y) as Hkept.
  { intros y. by rewrite <-live_weight, <-Hweights, <-Hshape. }
  pose proof (valid_total s' Hs') as Hm. rewrite Hshape in *. split; rewrite ?Hm.
  - done.
  - unfold s'. rewrite load_live. lia.
  - intros y. unfold present. rewrite Hkept. pose proof (not_elem_of_nil y). case_decide; tauto.
  - intros y. rewrite Hkept. case_decide; [|by left]. unfold hits_of, shape_of.
    destruct (nodes s); [by left|right]. simpl. auto with arith.
  - unfold altitude at 1. rewrite Hshape. generalize (levels s'), r. clear.
    induction r; cbn [sum_list_with]; lia.
  - pose proof (valid_few s Hs). change (levels s') with (height (total r)).  lia.
  - rewrite Hk. pose proof (capacity_height (all_hits s)). pose proof (capacity_height (total r)).
    change (levels s') with (height (total r)). lia.
Qed.

(** * Operations *)

Lemma node_of_hits s x : valid s → node_of s x = None ↔ hits_of s x = 0%N.
Proof.
  intros [_ _ _ _ Hs%balanced_bounds]. unfold node_of, hits_of, shape_of in *.
  induction (nodes s) as [|v l IH]; [done|]. apply Forall_cons in Hs as [? ?]. cbn [map].
  rewrite !filter_cons. repeat case_decide; try done; [simpl; split; [done|lia]|by apply IH].
Qed.

Definition marks_after (s : state) (o : verb) (x : Z) : list Z :=
  let others := filter (x ≠.) (marked s) in
  match o with Contains => marked s | Insert => others | Delete => x :: others end.

Lemma perform_miss p s o x :
  is_hit s o x = false →
  perform p s o x = (s, replicate (length (search (all_hits s) x (shape_of s))) Step).
Proof. unfold perform. by intros ->. Qed.

Lemma log_length log :
  length log = count Step log + count Promotion log + count Demotion log + count Lift log +
    count RebuildRead log + count RebuildLink log.
Proof. induction log as [|[] log IH]; [done|..]; rewrite !count_cons; simpl; lia. Qed.

(** An operation that hits is a search, a hit and a rebuild if one is due. *)
Lemma perform_hit p s o x :
  is_pass p → valid s → is_hit s o x = true →
  let '(s', log) := perform p s o x in
  ∃ middle steps,
    count Step log = length (search (all_hits s) x (shape_of s)) + steps ∧
    hit_facts s x (marks_after s o x) middle
      (count Lift log) steps (count Promotion log) (count Demotion log) ∧
    tidy_facts middle s' (count RebuildRead log) (count RebuildLink log).
Proof.
  intros Hp Hs Hhit. unfold perform. rewrite Hhit. cbn [negb]. fold (marks_after s o x).
  destruct (hit_spec p s x (marks_after s o x) Hp Hs)
    as (middle & log & lifts & steps & ups & downs & -> & Hlog & Hmiddle).
  destruct (tidy_spec middle) as (s' & reads & links & -> & ?); [apply Hmiddle|].
  exists middle, steps. rewrite !count_app, !count_replicate, !Hlog. simpl. by rewrite !Nat.add_0_r.
Qed.

Lemma perform_valid p s o x : is_pass p → valid s → valid (perform p s o x).1.
Proof.
  intros Hp Hs. destruct (is_hit s o x) eqn:Hhit; [|by rewrite perform_miss].
  apply (perform_hit p) in Hhit; [|done..]. destruct (perform _ _ _ _).
  by destruct Hhit as (? & ? & _ & _ & []).
Qed.

Lemma perform_present p s o x y :
  is_pass p → valid s →
  present (perform p s o x).1 y ↔
  match o with Contains => present s y | Insert => x = y ∨ present s y
             | Delete => x ≠ y ∧ present s y end.
Proof.
  intros Hp Hs. pose proof (node_of_hits s x Hs) as Hnode. destruct (is_hit s o x) eqn:Hhit.
  - pose proof (perform_hit p s o x Hp Hs Hhit) as Hspec. destruct (perform _ _ _ _).
    destruct Hspec as (middle & ? & _ & [_ Hmarks _ Hweights _ _ _ _ _ _ _] & [_ _ -> _ _ _ _]).
    unfold present, is_hit in *. rewrite Hmarks, Hweights. unfold marks_after.
    destruct o; rewrite ?elem_of_cons, ?elem_of_list_filter; case_decide; subst; simpl in Hhit;
      rewrite ?N.add_0_r; destruct (node_of s _); intuition (congruence || lia).
  - rewrite perform_miss by done. unfold present, is_hit in *.
    destruct (node_of s x), o; try done. simpl. intuition congruence.
Qed.

(** * Runs *)

Lemma run_cons p s o x ops :
  run p s ((o, x) :: ops) =
  ((run p (perform p s o x).1 ops).1, (perform p s o x).2 ++ (run p (perform p s o x).1 ops).2).
Proof. simpl. destruct (perform _ _ _ _). simpl. by destruct (run _ _ _). Qed.

Lemma reached_snoc p ops o x : reached p (ops ++ [(o, x)]) = (perform p (reached p ops) o x).1.
Proof.
  unfold reached. generalize (load 1 []).
  induction ops as [|[] ops IH]; intros s; cbn [app]; rewrite !run_cons; [done|apply IH].
Qed.

Lemma reached_valid p ops : is_pass p → valid (reached p ops).
Proof.
  intros. induction ops as [|[] ops] using rev_ind; [apply start_valid|].
  rewrite reached_snoc. by apply perform_valid.
Qed.

Lemma reached_present p ops y : is_pass p → present (reached p ops) y ↔ holds ops y = true.
Proof.
  intros. induction ops as [|[o x] ops IH] using rev_ind; [by split; [intros []|]|].
  rewrite reached_snoc, perform_present by auto using reached_valid.
  unfold holds in *. rewrite foldl_app. simpl.
  destruct o, (Z.eqb_spec x y); simpl; intuition congruence.
Qed.

Lemma reached_sums p ops :
  is_pass p → let s := reached p ops in
  sums_right (sentinel s :: nodes s) ∧ depth (sentinel s) = 0 ∧ all_hits s = total (shape_of s).
Proof. intros Hs%(reached_valid p ops). split_and!; [apply Hs..|by apply valid_total]. Qed.

Lemma reached_balanced p ops :
  is_pass p → let s := reached p ops in sorted (shape_of s) ∧ balanced (all_hits s) (shape_of s).
Proof. by intros []%(reached_valid p ops). Qed.

Lemma reached_height p ops :
  is_pass p → let s := reached p ops in
  levels s = height (all_hits s) ∧ Forall (λ e, 1 ≤ depth e ≤ levels s) (shape_of s).
Proof.
  intros [Hk _ _ _ ?%balanced_bounds]%(reached_valid p ops). simpl. rewrite Hk. split; [done|].
  eapply Forall_impl; [done|]. simpl. tauto.
Qed.

Lemma reached_live p ops :
  is_pass p → let s := reached p ops in (all_hits s <= 2 * total (live s))%N.
Proof.
  intros Hp. cbv zeta. induction ops as [|[o x] ops] using rev_ind; [done|]. rewrite reached_snoc.
  destruct (is_hit (reached p ops) o x) eqn:Hhit; [|by rewrite perform_miss].
  apply (perform_hit p) in Hhit; auto using reached_valid. destruct (perform _ _ _ _).
  by destruct Hhit as (? & ? & _ & _ & []).
Qed.

Lemma reached_answer p ops o x :
  is_pass p → answer (reached p ops) o x = xorb (inserts o) (holds ops x).
Proof.
  intros Hp. pose proof (reached_present p ops x Hp) as Hpresent. unfold answer, present in *.
  rewrite <-node_of_hits in Hpresent by (by apply reached_valid).
  destruct (node_of _ x), (holds ops x); try case_bool_decide; rewrite ?xorb_false_r;
    intuition congruence.
Qed.

Lemma reached_hits p ops o x y :
  is_pass p → let s := reached p ops in let '(s', log) := perform p s o x in
  hits_of s' y = (hits_of s y + if is_hit s o x && (x =? y)%Z then 1 else 0)%N ∨
  0 < count RebuildRead log ∧ holds (ops ++ [(o, x)]) y = false ∧ hits_of s' y = 0%N.
Proof.
  intros Hp s. destruct (is_hit s o x) eqn:Hhit; [|rewrite perform_miss by done; simpl; lia].
  apply (perform_hit p) in Hhit; [|done|by apply reached_valid].
  pose proof (reached_present p (ops ++ [(o, x)]) y Hp) as Hpresent.
  rewrite reached_snoc in Hpresent. fold s in Hpresent. destruct (perform _ _ _ _) as [s' log].
  destruct Hhit as (middle & ? & _ & Hhit & Htidy).
  destruct (tidy_weights _ _ _ _ Htidy y) as [->|(? & _ & ?)]; [left|right].
  - rewrite (hit_weights _ _ _ _ _ _ _ _ Hhit). simpl. by case_decide; destruct (Z.eqb_spec x y).
  - split_and!; [done| |done]. apply not_true_is_false. by intros [? _]%Hpresent.
Qed.
