(** The search that finds the target is no longer than the pass that follows it. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Proofs.Shape.Basics Proofs.Paper.Moves.

(** The steps from level [d] to the last node of [l], through each node with no taller one after. *)
Fixpoint route (d : nat) (l : shape) : nat :=
  match l with
  | [] => 0
  | e :: rest =>
      if decide (from_level (depth e) rest) then S (depth e - d + route (depth e) rest)
      else route d rest
  end.

Lemma route_triangle d d' l : route d l ≤ d' - d + route d' l.
Proof. induction l; simpl; [|case_decide]; lia. Qed.

Lemma route_suffix d a b : route d b ≤ route d (a ++ b).
Proof.
  induction a as [|e a IH]; simpl; [|case_decide]; try done.
  pose proof (route_triangle d (depth e) (a ++ b)). lia.
Qed.

Lemma route_down d l : l ≠ [] → under d l → route d l = S (route (S d) l).
Proof.
  intros Hl. induction 1 as [|e l ? ? IH]; simpl; [done|]. case_decide as Hfrom; [lia|].
  apply IH. intros ->. by destruct Hfrom.
Qed.

Lemma route_right d gap v rest :
  under d gap → depth v = d → from_level d rest → route d (gap ++ v :: rest) = S (route d rest).
Proof.
  intros Hgap <- ?. induction Hgap; simpl.
  - rewrite decide_True by done. lia.
  - rewrite decide_False; [done|]. rewrite Forall_app, Forall_cons. lia.
Qed.

Lemma moves_route m back top own d l l' steps ups downs :
  moves m back top own d l l' steps ups downs → from_level d l → route d l ≤ steps.
Proof.
  induction 1; intros Hfrom; [done|rewrite route_down by done; auto with arith|..];
    pose proof (from_suffix _ _ _ _ Hfrom); rewrite route_right by done; apply le_n_S; auto.
  etrans; [|by eapply IHmoves, from_lowered]. rewrite cons_middle, app_assoc. apply route_suffix.
Qed.

Lemma scan_past x d below s tail :
  Forall (λ e, x <= key e)%Z tail → length (scan x d below s tail) ≤ S (length (below s)).
Proof.
  induction 1 as [|e]; simpl; [done|]. case_match; [done|].
  destruct (Z.compare_spec (key e) x); simpl; lia.
Qed.

(** The search ends at the depth of [t], because it finds [x] there or runs out of levels. *)
Lemma search_route x t tail n d front :
  Forall (λ e, x <= key e)%Z tail →
  d + n ≤ S (depth t) ∨ (∃ h more, tail = Entry x (depth t) h :: more) →
  Forall (λ e, key e < x)%Z front → from_level d (front ++ [t]) →
  length (foldr (λ d below s, scan x d below s s) (λ _, []) (seq d n) (front ++ tail))
  ≤ route d (front ++ [t]).
Proof.
  intros Htail. revert d front. induction n as [|n IHn]; intros d front Hend; simpl; [lia|].
  set (below := foldr _ _ _).
  enough (∀ gap, under d gap → Forall (λ e, key e < x)%Z (gap ++ front) →
    from_level d (front ++ [t]) →
    length (scan x d below (gap ++ front ++ tail) (front ++ tail)) ≤ route d (gap ++ front ++ [t]))
    as Hscan by by apply (Hscan []).
  induction front as [|e front IH]; intros gap Hgap Hkeys [? Hfrom]%Forall_cons; simpl.
  - rewrite app_nil_r in Hkeys. pose proof (scan_past x d below (gap ++ tail) tail Htail) as Hpast.
    destruct (decide (depth t = d)) as [Ht|].
    + rewrite route_right by done. destruct Hend as [|(h & more & ->)].
      * assert (n = 0) as -> by lia. done.
      * simpl. rewrite Z.compare_refl. compare_depths. done.
    + assert (under d (gap ++ [t])) by (apply Forall_app_2, Forall_singleton; [done|lia]).
      rewrite route_down by (done || by destruct gap). etrans; [done|].
      apply le_n_S, IHn; [|done..]. destruct Hend; [left; lia|by right].
  - destruct (Nat.ltb_spec d (depth e)).
    + specialize (IH (gap ++ [e])). rewrite <-!app_assoc in IH.
      apply IH; [by apply Forall_app_2, Forall_singleton|done..].
    + apply Forall_app in Hkeys as [_ [-> ?]%Forall_cons]. rewrite route_right by (done || lia).
      by apply le_n_S, (IH []).
Qed.
