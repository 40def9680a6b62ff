(** How many steps and promotions a pass makes, given its demotions and the target's hits. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Proofs.Shape.Basics Proofs.Paper.Moves Proofs.Paper.Balance.

Section length.
  Context (m : N) (back : shape) (floor : nat).
  Notation fits := (fits m back).
  Notation ahead := (ahead back).

  (** The target is not below depth [floor], and is too heavy to be demoted from it. *)
  Definition floored (d : nat) (l : shape) : Prop :=
    d ≤ floor ∧ from_level d l ∧
    ∀ t, last l = Some t → depth t ≤ floor ∧ (share m floor < hits t)%N.

  Lemma floored_down d l : l ≠ [] → under d l → floored d l → floored (S d) l.
  Proof.
    intros Hl Hunder (_ & _ & Hlast). split; [|done]. destruct l as [|t l _] using rev_ind; [done|].
    destruct (Hlast t); [apply last_snoc|]. apply Forall_app in Hunder as [_ ?%Forall_inv]. lia.
  Qed.

  Lemma floored_rest d gap v rest : floored d (gap ++ v :: rest) → floored d rest.
  Proof.
    intros (? & ?%from_suffix & Hlast). do 2 (split; [done|]). intros t Ht. apply Hlast.
    by rewrite last_app_cons, last_cons, Ht.
  Qed.

  Lemma floored_lowered d gap x h rest :
    (h <= share m d)%N →
    floored d (gap ++ Entry x d h :: rest) → floored d (gap ++ Entry x (S d) h :: rest).
  Proof.
    intros ? (? & ? & Hlast). split_and!; [done|by eapply from_lowered|].
    rewrite last_app_cons, last_cons in *. destruct (last rest); [done|]. intros t [= <-].
    destruct (Hlast _ eq_refl). pose proof (share_antitone m floor d). simpl in *.
    destruct (decide (d = floor)); subst; lia.
  Qed.

  (** Four steps a level, besides the demotions. Two neighbours that stay hold [pair] hits, so each
      two steps to spare on this level need that many ahead, and a run has room for two pairs. A
      level may keep four nodes, but then the level above has kept at most two. *)
  Lemma moves_steps top own d l l' steps ups downs :
    moves m back top own d l l' steps ups downs → (1 <= own)%N → fits 1 l → floored d l →
    let allowed := downs + 4 * (floor - d) in
    let pair := (share m d + 1)%N in
    (allowed + 1 ≤ steps → (pair <= own + ahead d l)%N) ∧
    (allowed + 2 ≤ steps → (pair + ahead (S d) l `max` ahead (S d) l' <= ahead d l)%N) ∧
    (allowed + 3 ≤ steps → (2 * pair <= own + ahead d l)%N) ∧
    (allowed + 4 ≤ steps → (2 * pair <= ahead d l)%N) ∧
    steps ≤ allowed + 4.
  Proof.
    cbv zeta.
    induction 1 as
      [| | | |top own d gap x h rest rest' c top' ? ? ? ? (? & _ & Hup) ? Hstay Hrest IH];
      intros ? Hfits Hfloor; [lia|..].
    - apply floored_down in Hfloor; [|done..]. pose proof (proj1 Hfloor).
      destruct IHmoves as (_ & _ & _ & ? & ?); [done..|].
      pose proof (share_halves m d). pose proof (ahead_antitone back d (S d) l). split_and!; lia.
    - destruct (fits_node _ _ _ _ _ _ _ Hfits) as (_ & _ & _ & ?).
      destruct IHmoves as (? & ? & ? & ? & ?);
        [done|by eapply (fits_demoted _ _ _ own)|apply floored_lowered; [lia|done]|].
      rewrite !(ahead_gap _ d) in * by auto. cbn [depth hits] in *.
      rewrite ?Nat.leb_refl, ?(proj2 (Nat.leb_le d (S d))), ?(proj2 (Nat.leb_gt (S d) d)) in *
        by lia.
      split_and!; lia.
    - destruct (fits_node _ _ _ _ _ _ _ Hfits) as (? & _ & _ & ?).
      destruct IHmoves as (? & ? & ? & ? & ?); [done..|by eapply floored_rest|].
      rewrite !(ahead_gap _ d) by auto. cbn [depth hits].
      rewrite !Nat.leb_refl, (proj2 (Nat.leb_gt (S d) d)) by lia. split_and!; lia.
    - destruct (fits_node _ _ _ _ _ _ _ Hfits) as (? & ? & ? & ?).
      destruct IH as (? & ? & ? & ? & ?); [done..|by eapply floored_rest|].
      rewrite !(ahead_gap _ d) by auto. cbn [depth hits].
      rewrite Nat.leb_refl, !(proj2 (Nat.leb_gt (S d) _)) by lia.
      pose proof (share_halves m (d - 1)) as Hhalf. replace (S (d - 1)) with d in Hhalf by lia.
      destruct (decide (c = d)) as [->|].
      + pose proof (ahead_antitone back d (S d) rest).
        pose proof (ahead_antitone back d (S d) rest') as Hle.
        rewrite (moves_frame _ _ _ _ _ _ _ _ _ _ d Hrest) in Hle by lia.
        specialize (Hstay eq_refl). clear Hup. split_and!; lia.
      + specialize (Hup d). clear Hstay. split_and!; lia.
  Qed.

  (** One promotion a level: none passes a depth [c] at which the nodes ahead do not ascend. *)
  Lemma moves_ups top own d l l' steps ups downs c :
    moves m back top own d l l' steps ups downs → (1 <= own)%N → fits 1 l → floored d l →
    c ≤ d → (ahead c l <= share m (c - 1))%N → c + ups ≤ floor.
  Proof.
    intros Hmoves. revert c.
    induction Hmoves as [| | | |top own d gap x h rest rest' c' top' ? ? ? ? (? & _ & Hup)];
      intros c ? Hfits Hfloor ? Hcalm;
      [destruct Hfloor; lia|apply IHHmoves; auto using floored_down|..];
      destruct (fits_node _ _ _ _ _ _ _ Hfits) as (? & ? & ? & ?);
      rewrite (ahead_gap _ d) in Hcalm by auto; simpl in Hcalm;
      rewrite (proj2 (Nat.leb_le c d)) in Hcalm by done.
    - apply IHHmoves;
        [done|by eapply (fits_demoted _ _ _ own)|apply floored_lowered; [lia|done]|done|].
      rewrite (ahead_gap _ d) by auto. simpl. compare_depths.
    - apply IHHmoves; [done..|by eapply floored_rest|done|lia].
    - specialize (Hup c). enough (d + ups ≤ floor) by lia.
      apply IHHmoves; [done..|by eapply floored_rest|done|lia].
  Qed.
End length.
