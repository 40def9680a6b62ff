(** Facts about [total], [reach], [behind], [share], [height], [sorted] and [balanced]. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape.
Local Open Scope N_scope.

(** * Sums *)

Lemma total_cons e s : total (e :: s) = hits e + total s.
Proof. done. Qed.

Lemma total_app a b : total (a ++ b) = total a + total b.
Proof. induction a; simpl; lia. Qed.

Lemma reach_cons_in d e s : (d ≤ depth e)%nat → reach d (e :: s) = hits e + reach d s.
Proof. intros. simpl. destruct (Nat.leb_spec d (depth e)); lia. Qed.

Lemma reach_cons_out d e s : (depth e < d)%nat → reach d (e :: s) = 0.
Proof. intros. simpl. destruct (Nat.leb_spec d (depth e)); lia. Qed.

Lemma reach_le_total d s : reach d s <= total s.
Proof. induction s; simpl; [|case_match]; lia. Qed.

Lemma reach_antitone d d' s : (d ≤ d')%nat → reach d' s <= reach d s.
Proof.
  intros. induction s as [|e s IH]; simpl; [done|].
  destruct (Nat.leb_spec d (depth e)), (Nat.leb_spec d' (depth e)); lia.
Qed.

Lemma reach_app_in d a b :
  Forall (λ e, d ≤ depth e)%nat a → reach d (a ++ b) = total a + reach d b.
Proof. induction 1; [done|]. rewrite <-app_comm_cons, reach_cons_in, total_cons by done. lia. Qed.

Lemma reach_app_out d a e b : (depth e < d)%nat → reach d (a ++ e :: b) = reach d a.
Proof. intros. induction a as [|n a IH]; [by apply reach_cons_out|]. simpl. by rewrite IH. Qed.

Lemma behind_snoc d a e :
  behind d (a ++ [e]) = (if (depth e <=? d)%nat then 0 else behind d a) + hits e.
Proof. unfold behind. by rewrite foldl_app. Qed.

Lemma behind_snoc_on d a e : (depth e ≤ d)%nat → behind d (a ++ [e]) = hits e.
Proof. intros. rewrite behind_snoc. destruct (Nat.leb_spec (depth e) d); lia. Qed.

Lemma behind_app_below d a b :
  Forall (λ e, d < depth e)%nat b → behind d (a ++ b) = behind d a + total b.
Proof.
  intros Hb. revert a. induction Hb as [|e b ? _ IH]; intros a; simpl.
  - rewrite app_nil_r. lia.
  - rewrite cons_middle, app_assoc, IH, behind_snoc. destruct (Nat.leb_spec (depth e) d); lia.
Qed.

Lemma behind_pos d a : Forall (λ e, 1 <= hits e) a → 1 <= behind d a.
Proof.
  destruct a as [|e a _] using rev_ind; [done|].
  rewrite Forall_app, Forall_singleton, behind_snoc. lia.
Qed.

(** * Thresholds and heights *)

Lemma share_0 m : share m 0 = m.
Proof. apply N.div_1_r. Qed.

Lemma share_S m d : share m (S d) = share m d / 2.
Proof.
  unfold share. rewrite Nat2N.inj_succ, N.pow_succ_r', N.mul_comm, N.div_div; [done| |done].
  by apply N.pow_nonzero.
Qed.

(** The form of [share_S] that [lia] can use. *)
Lemma share_halves m d : 2 * share m (S d) <= share m d <= 2 * share m (S d) + 1.
Proof.
  rewrite share_S. pose proof (N.div_mod' (share m d) 2). pose proof (N.mod_lt (share m d) 2).
  generalize dependent (share m d `mod` 2). lia.
Qed.

Lemma share_antitone m d d' : (d ≤ d')%nat → share m d' <= share m d.
Proof. induction 1 as [|d']; [done|]. pose proof (share_halves m d'). lia. Qed.

Lemma share_mono m m' d : m <= m' → share m d <= share m' d.
Proof. intros. apply N.div_le_mono; [by apply N.pow_nonzero|done]. Qed.

Lemma le_div a b c : b ≠ 0 → a <= c / b ↔ b * a <= c.
Proof.
  intros Hb. split; [|by apply N.div_le_lower_bound].
  intros. etrans; [|by apply (N.mul_div_le c b)]. by apply N.mul_le_mono_l.
Qed.

Lemma le_share m d h : h <= share m d ↔ 2 ^ N.of_nat d * h <= m.
Proof. by apply le_div, N.pow_nonzero. Qed.

Lemma le_share_log m d h :
  1 <= h <= m → h <= share m d ↔ (d ≤ N.to_nat (N.log2 (m / h)))%nat.
Proof.
  intros. assert (1 <= m / h) by (apply le_div; lia).
  rewrite le_share, N.mul_comm, <-le_div, N.log2_le_pow2; lia.
Qed.

Lemma height_pos m : (1 ≤ height m)%nat.
Proof. unfold height. lia. Qed.

Lemma height_mono m m' : m <= m' → (height m ≤ height m')%nat.
Proof. intros ?%N.log2_le_mono. unfold height. lia. Qed.

Lemma height_succ m : (height m ≤ height (m + 1) ≤ S (height m))%nat.
Proof.
  split; [apply height_mono; lia|].
  pose proof (N.log2_succ_le m). unfold height. rewrite N.add_1_r. lia.
Qed.

(** Two hits exceed the descent threshold of the bottom level. *)
Lemma share_height m : share m (height m) <= 1.
Proof.
  destruct (N.le_gt_cases (share m (height m)) 1) as [|Hgt]; [done|].
  assert (1 <= share m (S (height m))) as Hle by (pose proof (share_halves m (height m)); lia).
  pose proof (share_antitone m 0 (S (height m))) as Hm. rewrite share_0 in Hm.
  apply le_share_log in Hle; [|lia]. rewrite N.div_1_r in Hle. unfold height in Hle. lia.
Qed.

(** * Order *)

Lemma filter_all {A} (P : A → Prop) `{∀ a, Decision (P a)} (l : list A) :
  Forall P l → filter P l = l.
Proof. induction 1; [done|]. rewrite filter_cons_True by done. by f_equal. Qed.

Lemma filter_none {A} (P : A → Prop) `{∀ a, Decision (P a)} (l : list A) :
  Forall (λ a, ¬ P a) l → filter P l = [].
Proof. induction 1; [done|]. by rewrite filter_cons_False. Qed.

Lemma sorted_middle a e b :
  sorted (a ++ e :: b) →
  sorted a ∧ sorted b ∧ Forall (λ n, key n < key e)%Z a ∧ Forall (λ n, key e < key n)%Z b.
Proof.
  induction a as [|n a IH]; simpl; [by intros []|].
  rewrite Forall_app, !Forall_cons. tauto.
Qed.

Lemma sorted_keys s s' : key <$> s = key <$> s' → sorted s → sorted s'.
Proof.
  revert s'. induction s as [|e s IH]; intros [|e' s']; try done.
  rewrite !fmap_cons. intros [He Hs]%(inj2 cons) [Hlt ?]. split; [|by apply IH].
  apply (Forall_fmap key (Z.lt (key e))) in Hlt. rewrite Hs, He in Hlt.
  by rewrite Forall_fmap in Hlt.
Qed.

Lemma before_middle a e b : sorted (a ++ e :: b) → before e (a ++ e :: b) = a.
Proof.
  intros (_ & _ & Ha & Hb)%sorted_middle. unfold before.
  rewrite filter_app, filter_cons_False, (filter_all _ a), filter_none, app_nil_r; try done; [|lia].
  eapply Forall_impl; [done|]. simpl. lia.
Qed.

Lemma after_middle a e b : sorted (a ++ e :: b) → after e (a ++ e :: b) = b.
Proof.
  intros (_ & _ & Ha & Hb)%sorted_middle. unfold after.
  rewrite filter_app, filter_cons_False, (filter_all _ b), filter_none; try done; [|lia].
  eapply Forall_impl; [done|]. simpl. lia.
Qed.

(** * Balance *)

Lemma balanced_nil m : balanced m [].
Proof. split; [apply N.le_0_l|]. by intros []. Qed.

Lemma balanced_cons m e s :
  balanced m (e :: s) ↔
  hits e + total s <= m ∧ 1 <= hits e ∧ (1 ≤ depth e ≤ height m)%nat ∧ ¬ ascends m e s ∧
  balanced m s.
Proof.
  split.
  - intros [Hm Hall]. simpl in Hm. destruct (Hall [] e s) as (? & ? & ?); [done|].
    do 4 (split; [done|]). split; [lia|]. intros a n b ->. by apply (Hall (e :: a)).
  - intros (? & ? & ? & ? & _ & Hall). split; [done|].
    intros [|? a] n b [= -> ->]; [done|]. by eapply Hall.
Qed.

Lemma balanced_suffix m a b : balanced m (a ++ b) → balanced m b.
Proof. induction a; [done|]. rewrite <-app_comm_cons, balanced_cons. tauto. Qed.

Lemma balanced_elem m s e :
  balanced m s → e ∈ s → 1 <= hits e <= m ∧ (1 ≤ depth e ≤ height m)%nat.
Proof.
  intros Hs (a & b & ->)%elem_of_list_split. apply balanced_suffix, balanced_cons in Hs. lia.
Qed.

(** The paper's Lemma 2: a node with many hits is near the top. *)
Lemma balanced_depth m s e :
  balanced m s → e ∈ s → (depth e ≤ 1 + N.to_nat (N.log2 (m / hits e)))%nat.
Proof.
  intros Hs (a & b & ->)%elem_of_list_split.
  apply balanced_suffix, balanced_cons in Hs as (? & ? & _ & Hstay & _).
  unfold ascends in Hstay. rewrite reach_cons_in in Hstay by done.
  assert (hits e <= share m (depth e - 1)) as ?%le_share_log; lia.
Qed.

Global Instance ascends_dec m e rest : Decision (ascends m e rest) := N_lt_dec _ _.

(** Balance is decidable, so that [compute_done] checks examples. *)
Global Instance balanced_dec m : ∀ s, Decision (balanced m s).
Proof.
  refine (fix go s := match s with [] => left (balanced_nil m) | e :: s => cast_if (decide (
    hits e + total s <= m ∧ 1 <= hits e ∧ (1 ≤ depth e ≤ height m)%nat ∧ ¬ ascends m e s ∧
    balanced m s)) end); abstract (by rewrite balanced_cons).
Defined.

Global Instance sorted_dec s : Decision (sorted s).
Proof. induction s; simpl; apply _. Defined.
