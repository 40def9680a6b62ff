(** A pass to a heavy target demotes the light nodes before it, but only to just below its floor. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Proofs.Shape.Basics.
From Splay.Proofs.Paper Require Import Moves Length Invariant.

Notation down_to d := (Forall (λ e, depth e ≤ d)).

Section sinking.
  Context (m : N) (back : shape) (floor : nat).
  Notation moves := (moves m back).
  Notation ahead := (ahead back).
  Notation floored := (floored m floor).

  (** A pass demotes from no level below its target's floor. *)
  Lemma moves_down_to top own d l l' steps ups downs :
    moves top own d l l' steps ups downs → floored d l →
    down_to (S floor) l → down_to (S floor) l'.
  Proof.
    induction 1 as [| |? ? ? ? ? ? ? ? ? ? ? ? ? ? IH| |? ? ? ? ? ? ? ? ? ? ? ? ? ? [? _]];
      intros Hfloor; pose proof (proj1 Hfloor); [done|auto using floored_down|..].
    - intros Hl. apply IH; [apply floored_lowered; [lia|done]|].
      rewrite Forall_app, Forall_cons in *. simpl. intuition lia.
    - apply floored_rest in Hfloor. rewrite !Forall_app, !Forall_cons. simpl. intuition lia.
    - apply floored_rest in Hfloor. rewrite !Forall_app, !Forall_cons. simpl. intuition lia.
  Qed.

  (** Some node is not below the floor, and is too heavy to be demoted from it. *)
  Definition anchored : shape → Prop := Exists (λ e, depth e ≤ floor ∧ (share m floor < hits e)%N).

  Lemma floored_anchored d l : l ≠ [] → floored d l → anchored l.
  Proof.
    destruct l as [|t l _] using rev_ind; [done|]. intros _ (_ & _ & Hlast).
    apply Exists_app. right. left. apply Hlast, last_snoc.
  Qed.

  Lemma moves_anchored top own d l l' steps ups downs :
    moves top own d l l' steps ups downs → anchored l → anchored l'.
  Proof.
    unfold anchored. induction 1 as [| | | |? ? ? ? ? ? ? ? ? ? ? ? ? ? [? _]]; [done|done|..];
      rewrite !Exists_app, !Exists_cons in *; simpl in *; pose proof (share_antitone m floor d);
      (intros [?|[?|?]]; [tauto| |tauto]); [apply IHmoves|..]; right; left; lia.
  Qed.

  (** The run below the floor leaves out the anchor. *)
  Lemma anchored_ahead l : anchored l → (ahead (S floor) l + share m floor < total l)%N.
  Proof. induction 1; rewrite ahead_cons, total_cons; compare_depths. Qed.

  Lemma ahead_le j l : (ahead j l <= total l + reach j back)%N.
  Proof. induction l; [done|]. rewrite ahead_cons, total_cons. compare_depths. Qed.

  (** The nodes after the target start on the top level, so no lower run extends into them. *)
  Context (Hback : reach 2 back = 0%N).

  Lemma ahead_within j l : 2 ≤ j → (ahead j l <= total l)%N.
  Proof. intros Hj%(reach_antitone _ _ back). pose proof (ahead_le j l). lia. Qed.

  (** If all the nodes up to the target are together light enough for the floor, then the pass
      clears the highest level that they occupy. Only the target stays, and only on the floor. *)
  Lemma moves_sink top own d l l' steps ups downs j :
    moves top own d l l' steps ups downs → floored d l → 1 ≤ j ≤ floor → from_level j l →
    (total l + total back <= m)%N → (own + total l <= share m (floor - 1))%N →
    Forall (λ e, j < depth e ∨ floor ≤ depth e ∧ (share m floor < hits e)%N) l'.
  Proof.
    intros Hmoves Hfloor Hj. revert Hfloor.
    induction Hmoves as [| |? ? ? ? ? ? ? ? ? ? ? ? ? ? IH|? ? ? ? ? ? ? ? ? ? ? Hgap ? ? IH|
      top own d gap x h rest rest' c top' ? ? ? Hgap (? & _ & Hup) _ Hstay Hrest IH];
      intros Hfloor Hfrom; [done|auto using floored_down|..];
      pose proof Hfrom as [? [Hd ?]%Forall_cons]%Forall_app; simpl in Hd;
      rewrite total_app, total_cons in *; cbn [hits] in *; intros Hm Hlight.
    - apply IH; [apply floored_lowered; [lia|done]| |done..].
      apply Forall_app_2, Forall_cons_2; [done|simpl; lia|done].
    - apply Forall_app_2, Forall_cons_2; [|simpl; lia|].
      + eapply Forall_impl; [exact Hgap|]. simpl. lia.
      + apply IH; [by eapply floored_rest|done|lia..].
    - pose proof (proj1 Hfloor). pose proof (floored_rest _ _ _ _ _ _ Hfloor) as Hfloor'.
      destruct (contents_same _ _ (moves_contents _ _ _ _ _ _ _ _ _ _ Hrest)) as (_ & Htotal & _).
      assert (c = d) as ->.
      { specialize (Hup d). pose proof (share_antitone m (d - 1) (floor - 1)).
        destruct (decide (d = 1)) as [->|]; [|pose proof (ahead_within d rest); lia].
        pose proof (ahead_le 1 rest). pose proof (reach_le_total 1 back).
        rewrite share_0 in Hup. lia. }
      specialize (Hstay eq_refl). assert (d = floor) as ->.
      { pose proof (share_antitone m d (floor - 1)).
        pose proof (ahead_within (S d) rest). pose proof (ahead_within (S d) rest'). lia. }
      assert (rest = []) as ->.
      { destruct (decide (rest = [])) as [|Hne]; [done|exfalso].
        apply floored_anchored in Hfloor'; [|done]. pose proof (anchored_ahead _ Hfloor').
        pose proof (anchored_ahead _ (moves_anchored _ _ _ _ _ _ _ _ Hrest Hfloor')).
        pose proof (share_halves m (floor - 1)) as Hhalf.
        replace (S (floor - 1)) with floor in Hhalf by lia. lia. }
      apply Forall_app_2, Forall_cons_2.
      + eapply Forall_impl; [exact Hgap|]. simpl. lia.
      + right. split; [done|]. destruct Hfloor as (_ & _ & Hlast).
        apply (Hlast (Entry x floor h)), last_snoc.
      + apply IH; [done..|lia|lia].
  Qed.
End sinking.
