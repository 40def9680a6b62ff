(** What holds between operations, with the facts about heights, keys and hits that it needs. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Paper Proofs.Shape.Basics.
From Splay.Proofs.Paper Require Import Moves Counters.

Record valid (s : state) : Prop := {
  valid_levels : levels s = height (all_hits s);
  valid_head : depth (sentinel s) = 0 ∧ (1 <= hits (sentinel s))%N;
  valid_sums : sums_right (sentinel s :: nodes s);
  valid_sorted : sorted (shape_of s);
  valid_balanced : balanced (all_hits s) (shape_of s)
}.

Lemma balanced_bounds m s :
  balanced m s → Forall (λ e, (1 <= hits e)%N ∧ 1 ≤ depth e ≤ height m) s.
Proof. intros Hs. apply Forall_forall. intros e ?%(balanced_elem m); [lia|done]. Qed.

Lemma balanced_reach m s : balanced m s → reach 1 s = total s.
Proof.
  induction s as [|e s IH]; [done|]. intros (_ & _ & ? & _ & ?)%balanced_cons.
  by rewrite reach_cons_in, IH by first [done|lia].
Qed.

Lemma balanced_length m s : balanced m s → (N.of_nat (length s) <= total s)%N.
Proof. intros Hs%balanced_bounds. induction Hs; simpl; lia. Qed.

Lemma balanced_raise m m' s : (m <= m')%N → balanced m s → balanced m' s.
Proof.
  intros Hm [? Hs]. split; [lia|]. intros a e b ?%Hs. unfold ascends in *.
  pose proof (height_mono _ _ Hm). pose proof (share_mono _ _ (depth e - 1) Hm). lia.
Qed.

Lemma valid_total s : valid s → all_hits s = total (shape_of s).
Proof.
  intros [_ [? _] [Hsum _] _ ?]. unfold all_hits. rewrite Hsum by lia. by eapply balanced_reach.
Qed.

(** * Expansion *)

Definition capacity (k : nat) : N := (2 ^ N.of_nat (S k))%N.

Lemma capacity_S k : capacity (S k) = (2 * capacity k)%N.
Proof. unfold capacity. by rewrite Nat2N.inj_succ, N.pow_succ_r'. Qed.

Lemma capacity_height m :
  (m < capacity (height m) ∧ 4 <= capacity (height m) <= 4 `max` (2 * m))%N.
Proof.
  unfold capacity, height. rewrite Nat2N.inj_succ, N2Nat.id.
  destruct (decide (m = 0%N)) as [->|]; [done|]. pose proof (N.log2_spec m) as Hlog.
  destruct (N.max_spec 1 (N.log2 m)) as [[? ->]|[? ->]].
  - pose proof (N.pow_le_mono_r 2 1 (N.log2 m)). rewrite N.pow_succ_r' in *. lia.
  - pose proof (N.pow_le_mono_r 2 (N.succ (N.log2 m)) 2). change (2 ^ N.succ 1)%N with 4%N. lia.
Qed.

Lemma height_expands m :
  height (m + 1) = if (capacity (height m) <=? m + 1)%N then S (height m) else height m.
Proof.
  pose proof (height_succ m). pose proof (capacity_height m).
  pose proof (capacity_height (m + 1)) as Hnew.
  assert (height (m + 1) = height m ∨ height (m + 1) = S (height m)) as [Heq|Heq] by lia;
    rewrite Heq, ?capacity_S in *; destruct (N.leb_spec (capacity (height m)) (m + 1)); lia.
Qed.

(** * Keys and hits *)

Definition weight (x : Z) (s : shape) : N := total (filter (λ e, key e = x) s).

Lemma weight_cons x e s :
  weight x (e :: s) = ((if decide (key e = x) then hits e else 0) + weight x s)%N.
Proof. unfold weight. rewrite filter_cons. by repeat case_decide. Qed.

Lemma weight_app x a b : weight x (a ++ b) = (weight x a + weight x b)%N.
Proof. unfold weight. by rewrite filter_app, total_app. Qed.

Lemma weight_absent x s : Forall (λ e, key e ≠ x) s → weight x s = 0%N.
Proof. intros. unfold weight. by rewrite filter_none. Qed.

Lemma contents_same s s' :
  contents s = contents s' →
  key <$> s = key <$> s' ∧ total s = total s' ∧ length s = length s' ∧
  ∀ x, weight x s = weight x s'.
Proof.
  revert s'. induction s as [|e s IH]; intros [|e' s']; try done.
  intros [= Hkey Hhits (? & ? & ? & Hweight)%IH]. rewrite !fmap_cons. simpl.
  split_and!; try congruence. intros. by rewrite !weight_cons, Hkey, Hhits, Hweight.
Qed.

Lemma sorted_insert a e b :
  sorted a → sorted b → Forall (λ n, key n < key e)%Z a → Forall (λ n, key e < key n)%Z b →
  sorted (a ++ e :: b).
Proof.
  intros Ha ? Hlt Hgt. induction Hlt; [done|]. destruct Ha. split; [|by auto].
  apply Forall_app_2, Forall_cons_2; [done..|]. eapply Forall_impl; [done|]. simpl. lia.
Qed.

Lemma sorted_sides a b : sorted (a ++ b) → sorted a ∧ sorted b.
Proof. induction a; simpl; rewrite ?Forall_app; tauto. Qed.

Lemma split_at x (l : list node) :
  sorted (entries l) →
  l = filter (λ v : node, key v < x)%Z l ++
      option_list (head (filter (λ v : node, key v = x) l)) ++ filter (λ v : node, x < key v)%Z l.
Proof.
  induction l as [|v l IH]; [done|]. intros [Hlt ?]. rewrite (Forall_map entry_of) in Hlt.
  rewrite !filter_cons. repeat case_decide; try lia; simpl; [by f_equal; apply IH|..];
    rewrite (filter_none (λ v : node, key v < x)%Z), ?(filter_none (λ v : node, key v = x)),
      filter_all; try done; (eapply Forall_impl; [exact Hlt|]); simpl; lia.
Qed.

Lemma node_of_key s x v : node_of s x = Some v → key v = x.
Proof. by intros [? _]%head_Some_elem_of%elem_of_list_filter. Qed.

Lemma filter_entries (P : entry → Prop) `{∀ v : node, Decision (P v)} (l : list node) :
  Forall P (entries (filter (λ v : node, P v) l)).
Proof. apply Forall_map, Forall_forall. by intros v [? _]%elem_of_list_filter. Qed.
