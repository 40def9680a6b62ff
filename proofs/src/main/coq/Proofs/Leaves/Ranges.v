(** What it means for a leaf to be right about its range of keys, at one moment of the list. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Leaves Proofs.Leaves.Prophecy.

(** Which nodes are in the list, and the contents of the map that it stands for. *)
Record moment := Moment { linked : node → Prop; abstract : contents }.

Notation covers := (in_range key).
Notation below k es := (filter (λ e, e.1 < k)%Z es).
Notation above k es := (filter (λ e, k ≤ e.1)%Z es).

Section ranges.
  Context `{prophecy}.
  Implicit Types (m es : contents) (n p : node) (nx : option node) (mo : moment).

  Definition right_for m n es nx : Prop :=
    ∀ k v, es !! k = Some v ↔ m !! k = Some v ∧ covers n nx k.
  Definition precedes n p : Prop := p ≠ head_node ∧ (n = head_node ∨ (key n < key p)%Z).

  (** The entries [es] and the link [nx] would do for node [n]. *)
  Record fits mo n es nx : Prop := {
    fits_linked : linked mo n;
    fits_right : right_for (abstract mo) n es nx;
    fits_next p : nx = Some p → linked mo p ∧ precedes n p;
    fits_alone p : linked mo p → p ≠ head_node → covers n nx (key p) → p = n }.

  Lemma right_lookup m n es nx k : right_for m n es nx → covers n nx k → es !! k = m !! k.
  Proof. intros R ?. apply option_eq. intros v. rewrite (R k v). tauto. Qed.

  Lemma covers_join n p nx k : precedes n p → (∀ q, nx = Some q → precedes p q) →
    covers n nx k ↔ covers n (Some p) k ∨ covers p nx k.
  Proof.
    intros [] Hq. unfold in_range. destruct nx as [q|]; [destruct (Hq q eq_refl)|]; lia.
  Qed.

  Lemma right_join m n p es es' nx : precedes n p → (∀ q, nx = Some q → precedes p q) →
    right_for m n es (Some p) → right_for m p es' nx → right_for m n (es ∪ es') nx.
  Proof.
    intros P Q R R' k v. rewrite (covers_join n p), lookup_union_Some_raw, eq_None_not_Some by done.
    unfold is_Some. setoid_rewrite (R k). rewrite (R' k v).
    clear. destruct (decide (covers n (Some p) k)); naive_solver.
  Qed.

  Lemma fits_disjoint mo n es nx p es' nx' k : fits mo n es nx → fits mo p es' nx' →
    covers n nx k → covers p nx' k → n = p.
  Proof.
    intros [Ln _ _ An] [Lp _ _ Ap] Kn Kp. specialize (An p Lp). specialize (Ap n Ln).
    unfold in_range in *. destruct nx, nx'; lia.
  Qed.

  (** A change elsewhere leaves a leaf right. *)
  Lemma fits_frame mo mo' n es nx : fits mo n es nx → linked mo' n →
    (∀ k, covers n nx k → abstract mo' !! k = abstract mo !! k) →
    (∀ p, nx = Some p → linked mo p → linked mo' p) →
    (∀ p, linked mo' p → covers n nx (key p) → linked mo p) → fits mo' n es nx.
  Proof.
    intros [_ R N A] ? Same ??. split; [done| |intros p E; destruct (N p E); eauto|eauto].
    intros k v. rewrite (R k v). split; intros [E Hk]; by rewrite <-E, Same.
  Qed.

  Lemma fits_rewritten mo m n es es' nx : fits mo n es nx → right_for m n es' nx →
    fits (Moment (linked mo) m) n es' nx.
  Proof. intros []. by split. Qed.

  Lemma fits_joined mo n p es es' nx : fits mo n es (Some p) → fits mo p es' nx →
    fits (Moment (λ q, linked mo q ∧ q ≠ p) (abstract mo)) n (es ∪ es') nx.
  Proof.
    intros [Ln R N A] [_ R' N' A']. destruct (N p eq_refl) as [_ P].
    assert (∀ q, nx = Some q → precedes p q) as Q by apply N'. split; simpl.
    - split; [done|]. intros ->. destruct P. lia.
    - by eapply right_join.
    - intros q [? P']%N'. unfold precedes in *. split_and!; try done; [intros ->|..]; lia.
    - intros q [] ?. rewrite (covers_join n p) by done. intros [|]; [auto|exfalso; auto].
  Qed.

  Lemma fits_halves mo n p es nx : fits mo n es nx → precedes n p → covers n nx (key p) →
    let mo' := Moment (λ q, linked mo q ∨ q = p) (abstract mo) in
    fits mo' n (below (key p) es) (Some p) ∧ fits mo' p (above (key p) es) nx.
  Proof.
    intros [Ln R N A] P C. assert (∀ q, nx = Some q → precedes p q) as Q.
    { intros q ->. destruct (N q eq_refl) as [_ []], C. split; auto. }
    pose proof (λ k, covers_join n p nx k P Q) as J. split; split; simpl; auto.
    - intros k v. rewrite map_filter_lookup_Some, (R k v), J. unfold in_range. destruct P. simpl.
      intuition lia.
    - intros q [= <-]. auto.
    - intros q [| ->] ? Hq; [apply A, J; auto|destruct Hq; lia].
    - intros k v. rewrite map_filter_lookup_Some, (R k v), J. unfold in_range. destruct P. simpl.
      intuition lia.
    - intros q E. destruct (N q E). auto.
    - intros q [| ->] ? Hq; [|done]. assert (q = n) as -> by (apply A, J; auto). destruct Hq, P.
      lia.
  Qed.

  Lemma applied_lookup (B : batch) m k : applied B m !! k = default (m !! k) (B !! k ≫= snd).
  Proof. unfold applied. rewrite lookup_merge. by destruct (B !! k), (m !! k). Qed.

  Lemma right_outcome m B n l : right_for m n (entries l) (next l) →
    right_for (applied B m) n (outcome key B n l) (next l).
  Proof.
    intros R k v. unfold outcome. rewrite !applied_lookup, map_filter_lookup.
    destruct (B !! k) as [[? u]|]; simpl; [|apply R]. case_option_guard; simpl in *.
    - destruct u; simpl; [tauto|apply R].
    - rewrite (R k v). tauto.
  Qed.
End ranges.
