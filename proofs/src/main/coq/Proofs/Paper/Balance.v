(** Lemma 1: a hit puts the path at most one over its thresholds, and the pass takes that back. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Proofs.Shape.Basics Proofs.Paper.Moves.

(** No node of [l] ascends, except that those on the path to its last may be [slack] over. *)
Fixpoint fits (m : N) (back : shape) (slack : N) (l : shape) : Prop :=
  match l with
  | [] => True
  | e :: rest =>
      let potential := (hits e + ahead back (depth e) rest)%N in
      (1 <= hits e)%N ∧ 1 ≤ depth e ≤ height m ∧
      (potential <= share m (depth e - 1) + slack)%N ∧
      (from_level (depth e) rest ∨ potential <= share m (depth e - 1))%N ∧
      fits m back slack rest
  end.

(** Two nodes with a hit each are too heavy to descend from the bottom. *)
Lemma descent_above_bottom m d : (2 <= share m d)%N → d < height m.
Proof. pose proof (share_height m). pose proof (share_antitone m (height m) d). lia. Qed.

Section balance.
  Context (m : N) (back : shape).
  Notation fits := (fits m back).
  Notation ahead := (ahead back).

  Lemma fits_suffix slack a b : fits slack (a ++ b) → fits slack b.
  Proof. induction a; simpl; tauto. Qed.

  Lemma fits_bounds slack l :
    fits slack l → Forall (λ e, (1 <= hits e)%N ∧ 1 ≤ depth e ≤ height m) l.
  Proof. induction l; simpl; constructor; tauto. Qed.

  Lemma fits_node gap x d h rest :
    fits 1 (gap ++ Entry x d h :: rest) →
    (1 <= h)%N ∧ 1 ≤ d ≤ height m ∧ (h + ahead d rest <= share m (d - 1) + 1)%N ∧ fits 1 rest.
  Proof. intros ?%fits_suffix. simpl in *. tauto. Qed.

  (** The nodes that the path jumps over are safe unless [v'] joins their run and overfills it. *)
  Lemma fits_gap slack gap v rest v' rest' :
    under (depth v) gap → fits 1 (gap ++ v :: rest) → fits slack (v' :: rest') →
    depth v' ≤ depth v ∨ depth v' = S (depth v) ∧
      (total gap + hits v' + ahead (depth v') rest' <= share m (depth v))%N →
    fits slack (gap ++ v' :: rest').
  Proof.
    induction 1 as [|e gap He Hgap IH]; [done|].
    intros (? & ? & _ & Hcalm & ?) Hfits Hv'. rewrite total_cons in Hv'.
    assert (hits e + ahead (depth e) (gap ++ v' :: rest') <= share m (depth e - 1))%N.
    { destruct Hcalm as [[_ [? _]%Forall_cons]%Forall_app|Hcalm]; [lia|].
      destruct (decide (depth v' < depth e)); [by rewrite ahead_stops in *|].
      replace (depth e) with (depth v') by lia. replace (depth v' - 1) with (depth v) by lia.
      rewrite (ahead_gap _ (depth v)) by first [done|lia]. compare_depths. }
    simpl. split_and!; try lia. apply IH; [done..|lia].
  Qed.

  (** A demoted node stays within the height, and nothing in the run that it joins ascends. *)
  Lemma fits_demoted slack own d gap x h rest rest' :
    under d gap → fits 1 (gap ++ Entry x d h :: rest) → fits slack rest' → (1 <= own)%N →
    (own + total gap + h + ahead (S d) rest' <= share m d)%N →
    fits slack (gap ++ Entry x (S d) h :: rest').
  Proof.
    intros ? Hfits ? ? ?. destruct (fits_node _ _ _ _ _ Hfits) as (? & ? & _).
    pose proof (descent_above_bottom m d).
    apply (fits_gap _ _ (Entry x d h) rest); simpl; [done..| |lia].
    rewrite Nat.sub_0_r. split_and!; (done || lia).
  Qed.

  (** After either pass no node ascends, and none has left the height. *)
  Lemma moves_fit top own d l l' steps ups downs :
    moves m back top own d l l' steps ups downs →
    top ≤ d → (1 <= own)%N → (ahead top l <= share m (top - 1))%N → fits 1 l → fits 0 l'.
  Proof.
    induction 1 as
      [| | | |top own d gap x h rest rest' c top' ? ? ? ? (? & Hstop & Hup) Htop' _ Hrest IHmoves];
      intros ? ? Htop Hfits; [done|apply IHmoves; auto|..];
      destruct (fits_node _ _ _ _ _ Hfits) as (? & ? & ? & ?);
      rewrite (ahead_gap _ d) in Htop by auto; simpl in Htop;
      rewrite (proj2 (Nat.leb_le top d)) in Htop by done.
    - apply IHmoves; [done..| |by eapply (fits_demoted _ own)].
      rewrite (ahead_gap _ d) by auto. simpl. compare_depths.
    - eapply (fits_demoted _ own); [done..| |done|done]. apply IHmoves; [done..|lia|done].
    - assert (h + ahead c rest <= share m (c - 1))%N by (destruct Hstop as [->|]; lia).
      assert (c ≠ 0).
      { intros ->. specialize (Hup 1). pose proof (ahead_antitone back 0 1 rest). simpl in *. lia. }
      apply (fits_gap _ _ (Entry x d h) rest); simpl; [done..| |lia].
      rewrite (moves_frame _ _ _ _ _ _ _ _ _ _ c Hrest) by lia.
      split_and!; try lia. apply IHmoves; [lia|done| |done].
      destruct Htop' as [-> | ->]; lia.
  Qed.

  Lemma fits_balanced l :
    fits 0 l → balanced m back → (total (l ++ back) <= m)%N → balanced m (l ++ back).
  Proof.
    induction l as [|e l IH]; [done|]. intros (? & ? & ? & _ & ?) ? Htotal. simpl in Htotal.
    rewrite <-app_comm_cons, balanced_cons. unfold ascends, Moves.ahead in *.
    rewrite reach_cons_in by done.
    split_and!; try lia. apply IH; [done..|lia].
  Qed.
End balance.
