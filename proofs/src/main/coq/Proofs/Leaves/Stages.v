(** How far a thread has got with its request, and how a step may change that. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant Later.

(** A request was called at place [start] of the trace. Once it has made the object with which it
    will take effect, it holds a ticket: that object, and the reply. *)
Notation ticket := (option (object * reply)).
Inductive stage := Outside | Inside (o : request) (start : nat) (tk : ticket) | Took (r : reply).

Definition holding (p : stage) (x : object) (r : reply) : stage :=
  match p with Inside o i _ => Inside o i (Some (x, r)) | _ => p end.

Definition void (w : world) (tk : ticket) : Prop :=
  match tk with None => True | Some (OfBatch b, _) => failed w b | _ => False end.
Definition trying (w : world) (p : stage) (o : request) : Prop :=
  ∃ i tk, p = Inside o i tk ∧ void w tk ∧ i ≤ length (earlier w).

(** The list has stood for store [a] since the call. *)
Definition saw (w : world) (p : stage) (a : store) : Prop :=
  match p with Inside _ i _ => ∃ j, i ≤ j ∧ trace w !! j = Some a | _ => False end.

(** A request that changes nothing can be given its instant in hindsight. *)
Definition may_return (w : world) (p : stage) (r : reply) : Prop :=
  match p with
  | Outside => False
  | Took r' => r' = r
  | Inside o _ tk => (∃ x, tk = Some (x, r) ∧ effective w x = true) ∨
                     void w tk ∧ ∃ a, saw w p a ∧ serves o a r a
  end.

Definition was_aborted (w : world) (p : stage) : Prop :=
  ∃ o i b r, p = Inside o i (Some (OfBatch b, r)) ∧ b < attempts w ∧ status_of w b = Aborted.

(** No request takes effect. *)
Definition calm (w w' : world) : Prop :=
  store_of w' = store_of w ∧ (earlier w' = earlier w ∨ earlier w' = trace w) ∧
  ∀ x, is_Some (intent w x) → effective w' x = effective w x.

(** What a step that reports [a], and is neither a call nor a return, may do. *)
Inductive inner_step (w : world) (p : stage) (a : access) (w' : world) : stage → Prop :=
| step_quiet : calm w w' → (∀ x, intent w' x = intent w x) → inner_step w p a w' p
| step_enrol x o r : calm w w' → trying w p o → intent w x = None → effective w' x = false →
    intent w' = <[x := Some (o, r)]> (intent w) → (∀ b, x = OfBatch b → a = AttemptMade b) →
    inner_step w p a w' (holding p x r)
| step_effect x o r : intent w x = Some (o, r) → effective w x = false → ¬ void w (Some (x, r)) →
    serves o (store_of w) r (store_of w') → earlier w' = trace w →
    effective w' = <[x := true]> (effective w) → intent w' = intent w → inner_step w p a w' p
| step_own o r : trying w p o → serves o (store_of w) r (store_of w') → earlier w' = trace w →
    effective w' = effective w → intent w' = intent w → inner_step w p a w' (Took r).

Definition justifies (w : world) (p : stage) (a : access) (w' : world) (p' : stage) : Prop :=
  match a with
  | Event (Call o) => w' = w ∧ p = Outside ∧ p' = Inside o (length (earlier w)) None
  | Event (Return r) => w' = w ∧ may_return w p r ∧ (r = Thrown → was_aborted w p) ∧ p' = Outside
  | _ => inner_step w p a w' p'
  end.

Section stages.
  Context `{prophecy} (w w' : world) (E : evolves w w').

  Lemma earlier_evolves : length (earlier w) ≤ length (earlier w').
  Proof.
    pose proof (prefix_length _ _ (longer_trace _ _ E)) as L. unfold trace in L.
    rewrite !app_length in L. simpl in L. lia.
  Qed.

  Lemma void_evolves tk : void w tk → void w' tk.
  Proof. destruct tk as [[[] ?]|]; simpl; eauto using failed_evolves. Qed.

  Lemma trying_evolves p o : trying w p o → trying w' p o.
  Proof.
    pose proof earlier_evolves. intros (i & tk & ? & ?%void_evolves & ?). exists i, tk.
    auto with lia.
  Qed.

  Lemma saw_evolves p a : saw w p a → saw w' p a.
  Proof.
    destruct p; try done. intros (j & ? & ?). exists j. eauto using prefix_lookup, longer_trace.
  Qed.

  Lemma may_return_evolves p r : may_return w p r → may_return w' p r.
  Proof.
    destruct p; try done. intros [(x & ? & ?)|(? & a & ?%saw_evolves & ?)]; [left|right];
      eauto using stays_effective, void_evolves.
  Qed.

  Lemma was_aborted_evolves p : was_aborted w p → was_aborted w' p.
  Proof.
    intros (o & i & b & r & ? & ? & ?). exists o, i, b, r.
    split_and!; [done|by eapply attempt_evolves|by eapply status_evolves].
  Qed.
End stages.

Lemma trace_now w : trace w !! length (earlier w) = Some (store_of w).
Proof. by apply list_lookup_middle. Qed.

Lemma saw_now w p o : trying w p o → saw w p (store_of w).
Proof. intros (i & tk & -> & _ & ?). simpl. eauto using trace_now. Qed.
