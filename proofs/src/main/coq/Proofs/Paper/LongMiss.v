(** A miss can take about sqrt m steps, and take them every time. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Paper Proofs.Shape.Basics.
From Splay Require Proofs.Shape.Search.
From Splay.Proofs.Paper Require Import Counters Invariant Operations Sinking Inserts.

(** A miss looks at every node before its key, if they all have one depth. *)
Lemma walk_flat x k d s t low e :
  Search.walk x k d s t → sorted s → low ≤ k →
  (∀ n, n ∈ s → (key n <= x)%Z → key n ≠ x ∧ depth n = low) →
  e ∈ s → (key e <= x)%Z → e ∈ Search.nodes t.
Proof.
  induction 1 as [s Hpast| |mid n rest|mid n rest t ? Hmid ? ? IH];
    intros Hs ? Hflat He Hkey; rewrite ?Search.nodes_cons.
  - specialize (Hpast e He). specialize (Hflat e He). lia.
  - apply elem_of_app. auto.
  - destruct (Hflat n); [apply Search.elem_of_middle; auto|lia..].
  - destruct (Hflat e He Hkey), (Hflat n); [apply Search.elem_of_middle; auto|lia|].
    rewrite Forall_forall in Hmid. apply sorted_middle in Hs as (_ & ? & _).
    apply Search.elem_of_middle in He as [?%Hmid|[->|?]]; [lia|left|right].
    apply IH; [done..| |done|done]. intros ? ?. apply Hflat, Search.elem_of_middle. auto.
Qed.

Lemma omap_length_le {A B} (f : A → option B) (l : list A) : length (omap f l) ≤ length l.
Proof. induction l; csimpl; [|case_match]; simpl; lia. Qed.

Lemma times_seqZ x a n :
  times x (seqZ a (Z.of_nat n)) = if decide (a <= x < a + Z.of_nat n)%Z then 1%N else 0%N.
Proof.
  revert a. induction n as [|n IH]; intros a; [case_decide; done || lia|].
  rewrite seqZ_cons, times_cons by lia. replace (Z.pred _) with (Z.of_nat n) by lia.
  rewrite IH. repeat case_decide; lia.
Qed.

(** The family. The cold keys from -n to -1 have a hit each, and the miss is for 0. The warm key 1
    has just too many hits to be demoted from depth [floor], and the hot key 2 has all the rest. *)
Section family.
  Context (p : pass) (Hp : is_pass p) (n floor : nat).
  Let span := (2 ^ N.of_nat floor)%N.
  Let quota := n + floor + 2.
  Context (Hfloor : 1 ≤ floor) (Hroom : (N.of_nat (n + quota + 3) < span)%N).

  Definition cold : list Z := seqZ (- Z.of_nat n) (Z.of_nat n).

  (** Every key is linked first. Then come [i] more hits on the hot key, and [j] on the warm one. *)
  Definition family (i j : nat) : list Z :=
    cold ++ replicate (S quota) 1%Z ++ replicate (S i) 2%Z ++ replicate j 1%Z.

  (** The number of hits on the hot key that brings the threshold of the floor to [quota]. *)
  Let heat := N.to_nat (N.of_nat quota * span) - (n + quota + 2).

  Lemma family_hot i : family (S i) 0 = family i 0 ++ [2%Z].
  Proof. unfold family. by rewrite (replicate_S_end (S i)), !app_nil_r, <-!app_assoc. Qed.

  Lemma family_warm i j : family i (S j) = family i j ++ [1%Z].
  Proof. unfold family. by rewrite (replicate_S_end j), <-!app_assoc. Qed.

  Lemma family_length i j : length (family i j) = n + quota + 2 + i + j.
  Proof. unfold family, cold. rewrite !app_length, !replicate_length, seqZ_length. lia. Qed.

  Lemma family_times i j x :
    times x (family i j) = N.of_nat (
      if decide (x = 2%Z) then S i else if decide (x = 1%Z) then S quota + j else
      if decide (- Z.of_nat n <= x < 0)%Z then 1 else 0).
  Proof.
    unfold family, cold. rewrite !times_app, !times_replicate, times_seqZ. repeat case_decide; lia.
  Qed.

  Lemma heat_spec :
    N.of_nat (n + quota + 2 + heat) = (N.of_nat quota * span)%N ∧ n + quota + 2 + floor ≤ heat.
  Proof. assert (3 * span <= N.of_nat quota * span)%N by (apply N.mul_le_mono_r; lia). lia. Qed.

  Lemma share_quota j :
    j ≤ floor → share (N.of_nat (n + quota + 2 + heat + j)) floor = N.of_nat quota.
  Proof.
    intros. pose proof heat_spec. symmetry. apply (N.div_unique _ span _ (N.of_nat j)); lia.
  Qed.

  (** While the hot key raises m, the depths stay those of a short list. *)
  Lemma heated_down_to i : down_to (S floor) (shape_of (inserted p (family i 0))).
  Proof.
    induction i as [|i IH].
    - apply Forall_forall. intros e (_ & _ & _ & He)%inserted_elem; [|done].
      rewrite family_length in He. unfold height in He.
      assert (N.log2 (N.of_nat (n + quota + 2 + 0 + 0)) < N.of_nat floor)%N; [|lia].
      apply N.log2_lt_pow2; fold span; lia.
    - rewrite family_hot. apply heavy_down_to; [done| |done].
      rewrite family_length, family_times, decide_True by done.
      apply N.lt_nge. rewrite le_share. fold span. nia.
  Qed.

  (** Each hit on the warm key clears one more level of cold keys. *)
  Lemma warmed_sunk j :
    j ≤ floor → let s := shape_of (inserted p (family heat j)) in
    down_to (S floor) s ∧
    ∀ e, e ∈ s → (key e <= 1)%Z → j < depth e ∨ floor ≤ depth e ∧ (1 < hits e)%N.
  Proof.
    cbv zeta. induction j as [|j IH]; intros Hj.
    { split; [apply heated_down_to|]. intros e ?%inserted_elem; [lia|done]. }
    destruct IH as [Hdown Hsunk]; [lia|]. rewrite family_warm.
    pose proof (share_quota (S j) Hj) as Hshare. pose proof (family_length heat j) as Hlength.
    set (m := (N.of_nat (length (family heat j)) + 1)%N).
    replace (N.of_nat (_ + S j)) with m in Hshare by lia.
    assert (share m floor < times 1 (family heat j))%N as Hheavy.
    { rewrite family_times, decide_False, decide_True by done. lia. }
    split; [by apply heavy_down_to|]. intros e He Hkey.
    assert (times (1 + 1) (family heat j) = N.of_nat (S heat)) by (by rewrite family_times).
    pose proof (share_halves m 0) as Htop. rewrite share_0 in Htop.
    pose proof (share_halves m (floor - 1)) as Hhalf.
    replace (S (floor - 1)) with floor in Hhalf by lia. pose proof (proj2 heat_spec).
    apply (heavy_sink p Hp _ _ floor Hheavy (S j)) in He; fold m in He |- *; try lia.
    intros e' He' ?%(Hsunk e' He'). lia.
  Qed.

  Notation final := (inserted p (family heat floor)).

  (** In the end the cold keys form one run, just below the floor. *)
  Lemma cold_flat e : e ∈ shape_of final → (key e <= 0)%Z → key e ≠ 0%Z ∧ depth e = S floor.
  Proof.
    intros He ?. destruct (warmed_sunk floor) as [Hdown Hsunk]; [done|].
    rewrite Forall_forall in Hdown. specialize (Hdown e He). specialize (Hsunk e He).
    apply inserted_elem in He as (Hhits & ? & _); [|done]. rewrite family_times in Hhits.
    repeat case_decide; lia.
  Qed.

  (** So the miss looks at each of them. *)
  Lemma cold_compared : cold ⊆ key <$> compared (all_hits final) 0 (shape_of final).
  Proof.
    destruct (inserted_records p (family heat floor) Hp) as [[_ _ _ ? Hbalanced] _ _ _ Hhits].
    intros x Hx%elem_of_seqZ. destruct (weight_present x (shape_of final)) as (e & He & <-).
    { change (hits_of final x ≠ 0%N). rewrite Hhits, family_times. repeat case_decide; lia. }
    apply elem_of_list_fmap_1. destruct (cold_flat e He) as [_ Hdepth]; [lia|].
    eapply (walk_flat _ _ _ _ _ (S floor));
      [by apply Search.search_walk|done| |exact cold_flat|done|lia].
    rewrite <-Hdepth. by apply (balanced_elem _ _ _ Hbalanced).
  Qed.

  (** The miss changes nothing and takes [n] steps, while m is below 4 ^ floor. *)
  Lemma family_miss : ∃ ops x, let s := reached p ops in
    (perform p s Contains x).1 = s ∧ n ≤ count Step (perform p s Contains x).2 ∧
    rank s x ≤ 2 * floor + 2.
  Proof.
    exists (map (pair Insert) (family heat floor)), 0%Z. fold final. cbv zeta.
    destruct (inserted_records p (family heat floor) Hp) as [Hs _ _ Hm Hhits].
    assert (hits_of final 0 = 0%N) as Hnone.
    { rewrite Hhits, family_times. repeat case_decide; lia. }
    rewrite perform_miss by (unfold is_hit; by rewrite (proj2 (node_of_hits _ _ Hs) Hnone)).
    split_and!; [done|..].
    - cbn [snd]. rewrite count_replicate, decide_True by done.
      etrans; [|apply (omap_length_le snd)].
      pose proof (submseteq_length _ _ (NoDup_submseteq _ _ (NoDup_seqZ _ _) cold_compared)) as Hn.
      rewrite seqZ_length, fmap_length, Nat2Z.id in Hn. exact Hn.
    - unfold rank. rewrite Hnone, N.div_1_r.
      enough (N.log2 (all_hits final + 1) < N.of_nat floor + N.of_nat floor)%N by lia.
      apply N.log2_lt_pow2; [lia|]. rewrite N.pow_add_r, Hm, family_length. fold span.
      pose proof (proj1 heat_spec).
      assert ((N.of_nat quota + 1) * span <= span * span)%N by (apply N.mul_le_mono_r; lia). lia.
  Qed.
End family.

Lemma power_outgrows c : ∃ k, 1 ≤ k ∧ (N.of_nat (c * k) < 2 ^ N.of_nat k)%N.
Proof.
  exists (2 * S (2 * c)). split; [lia|]. set (h := N.of_nat (S (2 * c))).
  replace (N.of_nat (2 * _)) with (h + h)%N by lia. rewrite N.pow_add_r.
  assert (h < 2 ^ h)%N as Hh by (by apply N.pow_gt_lin_r).
  pose proof (N.mul_lt_mono _ _ _ _ Hh Hh). lia.
Qed.

(** No multiple of log m bounds a miss, however often it is repeated. *)
Lemma long_miss c p : is_pass p → ∃ ops x, let s := reached p ops in
  (perform p s Contains x).1 = s ∧ c * rank s x < count Step (perform p s Contains x).2.
Proof.
  intros Hp. destruct (power_outgrows (8 * c + 8)) as (floor & ? & ?).
  destruct (family_miss p Hp (S (c * (4 * floor))) floor) as (ops & x & ? & Hsteps & ?); [lia..|].
  exists ops, x. split; [done|]. eapply Nat.lt_le_trans, Hsteps.
  apply le_n_S, Nat.mul_le_mono_l. lia.
Qed.
