(** How the list can differ at a later time. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant.

Definition succeeds (l l' : leaf) : Prop :=
  role_of l' = Buried ∧ serial l ≤ serial l' ∨ frozen l = false ∧ serial l < serial l'.

(** A step of a batch takes at least its greatest key off it. *)
Definition shorter (todo old : batch) : Prop := ∃ k, k ∈ dom old ∧ ∀ x, x ∈ dom todo → (x < k)%Z.

Lemma shorter_trans B1 B2 B3 : shorter B1 B2 → shorter B2 B3 → shorter B1 B3.
Proof.
  intros (k2 & ? & L1) (k3 & ? & L2). exists k3. split; [done|]. intros x ?%L1. etrans; eauto.
Qed.

Lemma succeeds_trans l1 l2 l3 : succeeds l1 l2 → succeeds l2 l3 → succeeds l1 l3.
Proof.
  intros [[E ?]|[]] [[]|[Hf ?]]; [left|by unfold frozen in Hf; rewrite E in Hf|left|right];
    auto with lia.
Qed.

Section later.
  Context `{prophecy}.
  Implicit Types (w : world) (n : node) (l : leaf) (x : object).

  Record evolves w w' : Prop := {
    more_nodes : nodes w ≤ nodes w';
    more_attempts : attempts w ≤ attempts w';
    more_moments : moments w `prefix_of` moments w';
    longer_trace : trace w `prefix_of` trace w';
    stays_dated x : dated w x → dated w' x;
    stays_effective x : effective w x = true → effective w' x = true;
    stays_dead n : n < nodes w → dead w n = true → dead w' n = true;
    stays_kept n t : kept w n t → kept w' n t;
    stays_decided b : decided w b → status_of w' b = status_of w b;
    status_moves b todo : b < attempts w → status_of w' b = Undecided todo →
      ∃ old, status_of w b = Undecided old ∧ (todo = old ∨ shorter todo old);
    same_intent x : allocated w x → intent w' x = intent w x;
    frozen_shown n : n < nodes w → frozen (leaf_of w n) = true → shown w' n = shown w n;
    was_linked n : present w n → linked w' n → linked w n;
    linked_since n s mo : present w n → moments w' !! s = Some mo → epoch w ≤ s → linked mo n →
      linked w n;
    was_open s : s < epoch w → s ∈ open_times w' → s ∈ open_times w;
    leaf_moves n : n < nodes w → let l := leaf_of w n in leaf_of w' n = l ∨
      succeeds l (leaf_of w' n) ∧ effective w' (name n l) = true ∧
      ∀ b todo, role_of l = Claim b todo → decided w' b }.

  Lemma evolves_refl w : evolves w w.
  Proof. split; eauto; try done. intros n s mo _ ?%lookup_lt_Some. lia. Qed.

  Section stable.
    Context w w' (E : evolves w w').

    Lemma epoch_evolves : epoch w ≤ epoch w'.
    Proof. apply prefix_length, E. Qed.

    Lemma moment_evolves s mo : moments w !! s = Some mo → moments w' !! s = Some mo.
    Proof. intros. eapply prefix_lookup; [done|apply E]. Qed.

    Lemma moment_was s mo : s < epoch w → moments w' !! s = Some mo → moments w !! s = Some mo.
    Proof. intros [? Hs]%lookup_lt_is_Some. rewrite (moment_evolves _ _ Hs). congruence. Qed.

    Lemma node_evolves n : n < nodes w → n < nodes w'.
    Proof. pose proof (more_nodes _ _ E). lia. Qed.

    Lemma attempt_evolves b : b < attempts w → b < attempts w'.
    Proof. pose proof (more_attempts _ _ E). lia. Qed.

    Lemma was_ineffective x : effective w' x = false → effective w x = false.
    Proof.
      pose proof (stays_effective _ _ E x). destruct (effective w x); naive_solver congruence.
    Qed.

    Lemma present_evolves n : present w n → present w' n.
    Proof. intros []. split; [by apply node_evolves|by apply E]. Qed.

    Lemma allocated_evolves x : allocated w x → allocated w' x.
    Proof.
      destruct x as [n j|b]; [|apply attempt_evolves]. intros [Hn ?].
      split; [by apply node_evolves|]. destruct (leaf_moves _ _ E n Hn) as [-> |[[[]|[]] _]]; lia.
    Qed.

    Lemma decided_evolves b : decided w b → decided w' b.
    Proof.
      intros D. split; [apply attempt_evolves, D|rewrite (stays_decided _ _ E) by done; apply D].
    Qed.

    Lemma status_evolves b st : b < attempts w → status_of w b = st →
      (∀ todo, st ≠ Undecided todo) →
      status_of w' b = st.
    Proof. intros ? <- ?. by apply E. Qed.

    Lemma failed_evolves b : failed w b → failed w' b.
    Proof.
      intros [? F]. split; [by apply attempt_evolves|].
      rewrite (status_evolves b _ ltac:(done) eq_refl); [done|]. intros ? Hs. by rewrite Hs in F.
    Qed.

    Lemma good_evolves n l a b : good w n l a b → good w' n l a b.
    Proof.
      intros (? & ? & G). pose proof epoch_evolves. split_and!; [lia|done|].
      intros s mo ???. apply (G s); try done. apply moment_was; [lia|done].
    Qed.

    Lemma left_by_evolves n t : left_by w n t → left_by w' n t.
    Proof.
      intros (P & Out & L). split_and!; [by apply present_evolves|by intros ?%(was_linked _ _ E)|].
      intros s mo ??. destruct (decide (s < epoch w)); [eauto using moment_was|].
      destruct Out. eapply (linked_since _ _ E); eauto with lia.
    Qed.

    Lemma gone_evolves n : gone w n → gone w' n.
    Proof. intros (t & ? & ?). exists t. split; [by apply left_by_evolves|by apply E]. Qed.

    Lemma version_evolves n v : version_ok w n v → version_ok w' n v.
    Proof. intros []. split; [by apply good_evolves|by apply E]. Qed.

    Lemma frozen_stays n : n < nodes w → frozen (leaf_of w n) = true →
      leaf_of w' n = leaf_of w n ∨ role_of (leaf_of w' n) = Buried.
    Proof. intros Hn ?. destruct (leaf_moves _ _ E n Hn) as [|[[[]|[]] _]]; auto; congruence. Qed.

    Lemma frozen_evolves n : n < nodes w → frozen (leaf_of w n) = true →
      frozen (leaf_of w' n) = true.
    Proof.
      intros Hn Hf. destruct (frozen_stays n Hn Hf) as [-> |R]; [done|]. unfold frozen.
      by rewrite R.
    Qed.

    Lemma ineffective_stays n : n < nodes w → effective w' (name n (leaf_of w n)) = false →
      leaf_of w' n = leaf_of w n.
    Proof. intros Hn ?. destruct (leaf_moves _ _ E n Hn) as [|(_ & ? & _)]; congruence. Qed.

    Lemma claim_stays n b todo todo' : n < nodes w → role_of (leaf_of w n) = Claim b todo →
      status_of w' b = Undecided todo' → leaf_of w' n = leaf_of w n.
    Proof.
      intros Hn R S. destruct (leaf_moves _ _ E n Hn) as [|(_ & _ & D)]; [done|].
      by destruct (proj2 (D _ _ R) todo').
    Qed.
  End stable.

  Lemma evolves_trans w1 w2 w3 : evolves w1 w2 → evolves w2 w3 → evolves w1 w3.
  Proof.
    intros A B. pose proof (node_evolves _ _ A). pose proof (present_evolves _ _ A).
    pose proof (epoch_evolves _ _ A). split.
    1-4: etrans; [apply A|apply B].
    1,2,4: intros; by apply B, A.
    - intros. apply B, A; auto.
    - intros b D. rewrite (stays_decided _ _ B), (stays_decided _ _ A); eauto using decided_evolves.
    - intros b todo Hb (mid & St & Hmid)%(status_moves _ _ B); [|by eapply attempt_evolves].
      destruct (status_moves _ _ A b mid Hb St) as (old & ? & ?).
      naive_solver eauto using shorter_trans.
    - intros x ?. rewrite (same_intent _ _ B), (same_intent _ _ A); eauto using allocated_evolves.
    - intros. rewrite (frozen_shown _ _ B), (frozen_shown _ _ A); eauto using frozen_evolves.
    - intros. apply (was_linked _ _ A), (was_linked _ _ B); auto.
    - intros n s mo ????. destruct (decide (s < epoch w2)).
      + eapply (linked_since _ _ A); eauto using moment_was.
      + apply (was_linked _ _ A), (linked_since _ _ B n s mo); auto with lia.
    - intros. apply (was_open _ _ A), (was_open _ _ B); auto with lia.
    - intros n Hn. destruct (leaf_moves _ _ A n Hn) as [<-|(S & ? & ?)]; [apply B; auto|]. right.
      split_and!; [|by apply B|eauto using decided_evolves].
      destruct (leaf_moves _ _ B n) as [-> |[? _]]; eauto using succeeds_trans.
  Qed.

  (** A leaf never comes back: if it is there again, it was there throughout. *)
  Lemma no_return w1 w2 w3 n : evolves w1 w2 → evolves w2 w3 → n < nodes w1 →
    frozen (leaf_of w1 n) = false → leaf_of w3 n = leaf_of w1 n → leaf_of w2 n = leaf_of w1 n.
  Proof.
    intros A B Hn Hf E. destruct (leaf_moves _ _ A n Hn) as [|[S _]]; [done|].
    destruct (leaf_moves _ _ B n) as [|[S' _]]; [by eapply node_evolves|congruence|].
    rewrite E in S'. destruct (succeeds_trans _ _ _ S S') as [[R _]|[]]; [|lia].
    unfold frozen in Hf. by rewrite R in Hf.
  Qed.

  (** One step. An object that takes effect does so now, in a step that writes nothing. *)
  Record steps w w' : Prop := {
    steps_wf : wf w';
    steps_evolves : evolves w w';
    takes_effect x : allocated w x → effective w x = false → effective w' x = true →
      mem w' = mem w ∧ when x = epoch w';
    refusal b : b < attempts w → status_of w b ≠ Refused → status_of w' b = Refused →
      ¬ holds (batch_of b) (abstract w') }.

  Inductive later w : world → Prop :=
  | later_refl : wf w → later w w
  | later_step w1 w2 : later w w1 → steps w1 w2 → later w w2.

  Lemma later_wf w w' : later w w' → wf w'.
  Proof. by destruct 1 as [|??? []]. Qed.

  Lemma earlier_wf w w' : later w w' → wf w.
  Proof. by induction 1. Qed.

  Lemma later_core w w' : later w w' → core w'.
  Proof. by intros []%later_wf. Qed.

  Lemma earlier_core w w' : later w w' → core w.
  Proof. by intros []%earlier_wf. Qed.

  Lemma later_again w w' : later w w' → later w' w'.
  Proof. eauto using later_refl, later_wf. Qed.

  Lemma later_trans w1 w2 w3 : later w1 w2 → later w2 w3 → later w1 w3.
  Proof. induction 2; eauto using later_step. Qed.

  Lemma later_evolves w w' : later w w' → evolves w w'.
  Proof. induction 1 as [|???? []]; eauto using evolves_refl, evolves_trans. Qed.

  (** What was false and is true became so in one step. *)
  Lemma turning_point (P : world → Prop) w w' : (∀ w, Decision (P w)) → later w w' → ¬ P w → P w' →
    ∃ a b, later w a ∧ steps a b ∧ later b w' ∧ ¬ P a ∧ P b.
  Proof.
    intros D L No. induction L as [|w1 w2 L IH S]; [done|]. intros Yes. destruct (D w1) as [P1|].
    - destruct (IH P1) as (a & b & ? & ? & ? & ?). exists a, b. eauto using later_step.
    - exists w1, w2. split_and!; eauto using later_refl, steps_wf.
  Qed.

  (** A leaf is still its node's at the instant when it takes effect. *)
  Lemma effect_instant w w' n : later w w' → n < nodes w → let x := name n (leaf_of w n) in
    effective w x = false → effective w' x = true → ∃ b, later w b ∧ later b w' ∧
      leaf_of b n = leaf_of w n ∧ effective b x = true ∧ when x = epoch b.
  Proof.
    intros L Hn x No Yes.
    destruct (turning_point (λ w, effective w x = true) w w' _ L) as (a & b & La & S & ? & Ha & Hb);
      [congruence|done|]. apply not_true_iff_false in Ha. pose proof (later_evolves _ _ La) as E.
    destruct (takes_effect a b S x) as [M ?]; [by apply (allocated_evolves w)|done..|].
    exists b. rewrite M. split_and!; eauto using later_step, ineffective_stays.
  Qed.
End later.
