(** What either pass does to a shape that already holds the hit, with no counters in sight. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Proofs.Shape.Basics.

Notation from_level d := (Forall (λ e, d ≤ depth e)).
Notation under d := (Forall (λ e, d < depth e)).
Definition contents (s : shape) : list (Z * N) := (λ e, (key e, hits e)) <$> s.

(** Decides every comparison of depths in the goal. *)
Ltac compare_depths := repeat match goal with
  | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b); try lia
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b); try lia
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try lia
  end.

Lemma under_from d j s : under d s → j ≤ S d → from_level j s.
Proof. intros. eapply Forall_impl; [done|]. simpl. lia. Qed.

Lemma from_suffix d gap (v : entry) rest : from_level d (gap ++ v :: rest) → from_level d rest.
Proof. rewrite Forall_app, Forall_cons. tauto. Qed.

Lemma from_lowered d gap v x h rest :
  from_level d (gap ++ v :: rest) → from_level d (gap ++ Entry x (S d) h :: rest).
Proof. rewrite !Forall_app, !Forall_cons. simpl. intuition. Qed.

Section moves.
  (** [back] holds the nodes after the target, which no pass touches. *)
  Context (m : N) (back : shape).
  Definition ahead (j : nat) (l : shape) : N := reach j (l ++ back).

  Lemma ahead_cons j v rest :
    ahead j (v :: rest) = if j <=? depth v then (hits v + ahead j rest)%N else 0%N.
  Proof. done. Qed.

  Lemma ahead_gap d j gap v rest :
    under d gap → j ≤ S d →
    ahead j (gap ++ v :: rest) =
    (total gap + if (j <=? depth v)%nat then hits v + ahead j rest else 0)%N.
  Proof.
    intros. unfold ahead. rewrite <-app_assoc, reach_app_in; [done|by eapply under_from].
  Qed.

  Lemma ahead_stops j gap v rest : depth v < j → ahead j (gap ++ v :: rest) = reach j gap.
  Proof. intros. unfold ahead. rewrite <-app_assoc. by apply reach_app_out. Qed.

  Lemma ahead_antitone j j' l : j ≤ j' → (ahead j' l <= ahead j l)%N.
  Proof. apply reach_antitone. Qed.

  (** A node with [h] hits, before [rest], is promoted from depth [d] to [c], and at most [top]. *)
  Definition climbs (top c d : nat) (h : N) (rest : shape) : Prop :=
    top ≤ c ≤ d ∧ (c = top ∨ h + ahead c rest <= share m (c - 1))%N ∧
    ∀ j, c < j ≤ d → (share m (j - 1) < h + ahead j rest)%N.

  (** [moves top own d l l' steps ups downs]: a pass at a node of depth [top] with [own] hits, on
      level [d], turns [l] into [l']. The forward pass decides on a node early, before the rest of
      the path, and the backward pass late. *)
  Inductive moves : nat → N → nat → shape → shape → nat → nat → nat → Prop :=
  | arrived top own d : moves top own d [] [] 0 0 0
  | step_down top own d l l' steps ups downs :
      l ≠ [] → under d l →
      moves top own (S d) l l' steps ups downs →
      moves top own d l l' (S steps) ups downs
  | demote_early top own d gap x h rest l' steps ups downs :
      under d gap → (own + total gap + h + ahead (S d) rest <= share m d)%N →
      moves top own d (gap ++ Entry x (S d) h :: rest) l' steps ups downs →
      moves top own d (gap ++ Entry x d h :: rest) l' (S steps) ups (S downs)
  | demote_late top own d gap x h rest rest' steps ups downs :
      under d gap → (own + total gap + h + ahead (S d) rest' <= share m d)%N →
      moves d h d rest rest' steps ups downs →
      moves top own d (gap ++ Entry x d h :: rest) (gap ++ Entry x (S d) h :: rest')
        (S steps) ups (S downs)
  | keep top own d gap x h rest rest' c top' steps ups downs :
      under d gap → climbs top c d h rest → top' = c ∨ top' = d →
      (c = d → share m d < own + total gap + h + ahead (S d) rest `max` ahead (S d) rest')%N →
      moves top' h d rest rest' steps ups downs →
      moves top own d (gap ++ Entry x d h :: rest) (gap ++ Entry x c h :: rest')
        (S steps) (d - c + ups) downs.

  (** The nodes before the pass see no change. *)
  Lemma moves_frame top own d l l' steps ups downs j :
    moves top own d l l' steps ups downs → j ≤ top ≤ d → ahead j l' = ahead j l.
  Proof.
    induction 1 as [| | | |? ? ? ? ? ? ? ? ? ? ? ? ? ? [? _]]; intros;
      rewrite ?IHmoves, ?(ahead_gap d), ?IHmoves by first [done|lia]; simpl; by compare_depths.
  Qed.

  Lemma moves_contents top own d l l' steps ups downs :
    moves top own d l l' steps ups downs → contents l' = contents l.
  Proof.
    unfold contents. induction 1; rewrite ?IHmoves, ?fmap_app, ?fmap_cons, ?IHmoves; done.
  Qed.

  Lemma moves_depths top own d l l' steps ups downs :
    moves top own d l l' steps ups downs →
    sum_list_with depth l' + ups = sum_list_with depth l + downs.
  Proof.
    induction 1 as [| | | |? ? ? ? ? ? ? ? ? ? ? ? ? ? [? _]];
      rewrite ?sum_list_with_app in *; simpl in *; lia.
  Qed.
End moves.
