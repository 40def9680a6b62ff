(** When a thread's code is safe, whatever the other threads do meanwhile. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Writes Edits Stages.

Section safety.
  Context `{prophecy}.
  Implicit Types (w : world) (n : node) (l : leaf) (x : object) (p : stage).

  Definition henceforth w (Q : world → Prop) : Prop := ∀ w', later w w' → Q w'.

  (** [l] is dated, and was once the open leaf of [n]. *)
  Definition was_read w n l : Prop := dated w (name n l) ∧ frozen l = false ∧
    ∃ w0, later w0 w ∧ settled w0 n ∧ leaf_of w0 n = l.

  (** [x] may be given a time. *)
  Definition ready w x : Prop :=
    match x with
    | OfLeaf n j => effective w x = true ∨ n < nodes w ∧ j = serial (leaf_of w n)
    | OfBatch b => b < attempts w ∧ status_of w b = Committed
    end.

  Definition enrols w p x (it : option (request * reply)) p' : Prop :=
    match it with None => p' = p | Some (o, r) => trying w p o ∧ p' = holding p x r end.

  (** What the winner of a compare-and-set knows of the leaf that it has put in the place of [l]. *)
  Definition yields w n l (e : edit) : Prop := let l' := leaf_of w n in
    serial l' = S (serial l) ∧
    match e with
    | Replace _ => ∀ m, next l' = Some m → next l = Some m ∨ source m = name n l'
    | Mark r => role_of l' = r ∧ next l' = next l
    | Absorb f => role_of l' = Plain ∧ next l' = next f ∧ effective w (name n l') = false
    | Resolve _ => True
    end.
  Definition may_win w p n l (e : edit) (won : leaf → stage → world → Prop) : Prop :=
    ∃ it p', may_edit w n l e it ∧ enrols w p (OfLeaf n (S (serial l))) it p' ∧
      henceforth w (λ w', yields w' n l e → won (leaf_of w' n) p' w').

  Inductive ticks (c : clock) : clock → request → reply → Prop :=
  | ticks_open : ticks c (Clock (S (now c)) (open_times c ++ [now c])) Open (Opened (now c))
  | ticks_close s : ticks c (Clock (now c) (filter (.≠ s) (open_times c))) (Close s) Released.

  (** Attempt [b] is this request's, and was undecided at some time since the call. *)
  Definition drives w p (B : batch) (b : attempt) : Prop := ∃ i w0,
    p = Inside (Apply B) i (Some (OfBatch b, Applied true)) ∧ batch_of b = B ∧ later w0 w ∧
    i ≤ length (earlier w0) ∧ b < attempts w0 ∧ status_of w0 b = Undecided B.

  (** A walk at node [n] has passed the entries from a node at which it could start. *)
  Definition walked (mo : moment) (q : query) n (passed : contents) : Prop := ∃ n0,
    before q n0 ∧ precedes n0 n ∧ right_for (abstract mo) n0 passed (Some n) ∧
    (n0 ≠ head_node → is_Some (passed !! key n0)).

  Fixpoint safe (c : code) p w : Prop :=
    match c with
    | Idle => p = Outside
    | Done r => may_return w p r ∧ (r = Thrown → was_aborted w p)
    | ReadLeaf n rest => henceforth w (λ w', safe (rest (leaf_of w' n)) p w')
    | SwapLeaf n l e won lost => n < nodes w ∧ safe lost p w ∧
        henceforth w (λ w', leaf_of w' n = l → may_win w' p n l e (λ l', safe (won l')))
    | Bury n rest => gone w n ∧ safe rest p w
    | ReadKey n rest => henceforth w (λ w', safe (rest (key_of w' n)) p w')
    | ClearKey n rest => n < nodes w ∧ frozen (leaf_of w n) = true ∧
        henceforth w (λ w', dead w' n = true → safe rest p w')
    | ReadTime x rest => henceforth w (λ w', safe (rest (time_of w' x)) p w')
    | Recall x rest => dated w x ∧ safe (rest (when x)) p w
    | FetchTime x rest => ready w x ∧ henceforth w (λ w', dated w' x → safe rest p w')
    | SetTime x t rest => (when x = t → effective w x = true) ∧
        henceforth w (λ w', dated w' x → safe rest p w')
    | ReadBorn n rest => henceforth w (λ w', safe (rest (born w' n)) p w')
    | SetBorn n t rest => t = when (source n) ∧ safe rest p w
    | ReadOlder n l rest => henceforth w (λ w', safe (rest (older w' (name n l))) p w')
    | ClearOlder n l rest => dated w (name n l) ∧ kept w n (when (name n l)) ∧ safe rest p w
    | ReadVersions n rest => henceforth w (λ w', safe (rest (versions w' n)) p w')
    | SwapVersions n old new won lost => may_keep w n old new ∧ safe lost p w ∧
        henceforth w (λ w', versions w' n = new → safe won p w')
    | ReadClock rest => henceforth w (λ w', safe (rest (clock_of w')) p w')
    | SwapClock old new won lost => safe lost p w ∧
        ∃ o r, trying w p o ∧ ticks old new o r ∧ ∀ w', safe won (Took r) w'
    | NewAttempt B rest => trying w p (Apply B) ∧ B ≠ ∅ ∧ henceforth w (λ w', ∀ b,
        b < attempts w' → status_of w' b = Undecided B → batch_of b = B →
        safe (rest b) (holding p (OfBatch b) (Applied true)) w')
    | ReadStatus b rest => henceforth w (λ w', safe (rest (status_of w' b)) p w')
    | SwapStatus b old new won lost => safe won p w ∧ safe lost p w ∧
        henceforth w (λ w', status_of w' b = Undecided old → may_decide w' b new)
    | Start o gap_end => trying w p (Run o) ∧ beyond (query_of o) gap_end
    | Seek o n bound =>
        trying w p (Run o) ∧ present w n ∧ before (query_of o) n ∧ beyond (query_of o) bound
    | LeafOf n rest => present w n ∧ henceforth w (λ w0, settled w0 n →
        henceforth w0 (λ w', dated w' (name n (leaf_of w0 n)) → safe (rest (leaf_of w0 n)) p w'))
    | Append n v rest => good w n (kept_leaf v) (from v) (upto v) ∧ kept w n (from v) ∧
        henceforth w (λ w', kept w' n (upto v) → safe rest p w')
    | Drop n a b => p = Outside ∧ unseen w a b
    | Opening => trying w p Open
    | Closing s => trying w p (Close s)
    | Consult s q offered => trying w p (Ask s q) ∧ ∃ mo, moments w !! s = Some mo ∧
        ∀ m, m ∈ offered → before q m ∧ (when (source m) ≤ s → linked mo m)
    | Walk s q n passed => trying w p (Ask s q) ∧ ∃ mo, moments w !! s = Some mo ∧
        linked mo n ∧ walked mo q n passed
    | Applying B aborted => trying w p (Apply B) ∧ (aborted = true → was_aborted w p)
    | Driving B b => drives w p B b
    | Await n l b rest => was_read w n l ∧ (∃ todo, role_of l = Claim b todo) ∧ safe rest p w
    | Locate b todo k n bound rest => b < attempts w ∧ present w n ∧ safe rest p w ∧
        before (Near Equal k) n ∧ beyond (Near Equal k) bound ∧
        k ∈ dom todo ∧ ∀ k', k' ∈ dom todo → (k' ≤ k)%Z
    | Claiming b todo n l rest =>
        b < attempts w ∧ was_read w n l ∧ reaches n (next l) todo ∧ safe rest p w
    | Aborting b rest => safe rest p w
    | Try c instead => (∀ s, is_Some (perform Go c s)) ∧ safe c p w ∧ safe instead p w
    end.

  Section stable.
    Context w w' (L : later w w').
    Let E : evolves w w' := later_evolves w w' L.

    Lemma henceforth_later Q : henceforth w Q → henceforth w' Q.
    Proof. intros A w'' L'. eapply A, later_trans; eauto. Qed.

    Lemma was_read_later n l : was_read w n l → was_read w' n l.
    Proof. intros (? & ? & w0 & ? & ?). split_and!; eauto using later_trans, stays_dated. Qed.

    Lemma ready_later x : ready w x → ready w' x.
    Proof.
      destruct x as [n j|b]; simpl.
      - intros [|[Hn ->]]; [left; by apply E|].
        destruct (leaf_moves _ _ E n Hn) as [-> |(_ & ? & _)]; eauto using node_evolves.
      - intros []. split; [by eapply attempt_evolves|by eapply status_evolves].
    Qed.

    Lemma unseen_later a b : unseen w a b → unseen w' a b.
    Proof.
      pose proof (epoch_evolves _ _ E). intros [? U]. split; [lia|]. intros s ??.
      apply (U s); [apply E|]; auto with lia.
    Qed.

    Lemma may_keep_later n old new : may_keep w n old new → may_keep w' n old new.
    Proof.
      intros [New Old]. split; [intros v [|[]]%New|intros v [|]%Old];
        eauto using good_evolves, stays_kept, unseen_later.
    Qed.

    Lemma drives_later p B b : drives w p B b → drives w' p B b.
    Proof. intros (i & w0 & ? & ? & ? & ?). exists i, w0. eauto using later_trans. Qed.

    (** Other threads cannot make safe code unsafe. *)
    Lemma safe_later c p : safe c p w → safe c p w'.
    Proof.
      induction c; simpl; intros; destruct_and?;
        repeat match goal with H : ∃ _, _ |- _ => destruct H; destruct_and? end; split_and?;
        try done;
        try first [by apply henceforth_later|by apply was_read_later|by apply ready_later
                  |by apply unseen_later|by apply may_keep_later|by apply drives_later];
        eauto 6 using may_return_evolves, was_aborted_evolves, node_evolves, attempt_evolves,
          gone_evolves, frozen_evolves, stays_dated, stays_effective, stays_kept, good_evolves,
          trying_evolves, present_evolves, moment_evolves.
    Qed.
  End stable.

  Lemma was_read_intro w0 w n : later w0 w → settled w0 n → frozen (leaf_of w0 n) = false →
    dated w (name n (leaf_of w0 n)) → was_read w n (leaf_of w0 n).
  Proof. intros. split_and!; eauto. Qed.

  Lemma was_read_facts w n l : was_read w n l → present w n ∧ proper n l ∧
    (∃ m, right_for m n (entries l) (next l)) ∧ ∀ m, next l = Some m → present w m ∧ precedes n m.
  Proof.
    intros (_ & Hf & w0 & L & S & <-). pose proof (earlier_core _ _ L) as W.
    pose proof (present_evolves _ _ (later_evolves _ _ L)) as Later.
    destruct (settled_fits w0 W n S Hf) as [_ R N _].
    split_and!; [apply Later, S|apply W, S|eauto|]. intros m [?%(linked_present w0 W) ?]%N. auto.
  Qed.

  Lemma was_read_own w n l k : was_read w n l → is_own n l k = true ↔ n ≠ head_node ∧ k = key n.
  Proof.
    intros R. destruct (was_read_facts _ _ _ R) as (_ & P & [m ?] & _).
    eapply is_own_true; [done|apply P, R|done].
  Qed.

  Lemma was_read_claim w n l b todo : was_read w n l → role_of l = Claim b todo → b < attempts w.
  Proof.
    intros (_ & _ & w0 & L & [[Hn _] _] & <-) R. apply (attempt_evolves _ _ (later_evolves _ _ L)).
    by apply (claim_known w0 (earlier_core _ _ L) n b todo).
  Qed.

  (** A reply that changes nothing. *)
  Lemma done_safe w p o a r : trying w p o → saw w p a → serves o a r a → r ≠ Thrown →
    safe (Done r) p w.
  Proof. intros (i & tk & -> & ? & _) ???. split; [right; eauto|done]. Qed.
End safety.

(** Given [L : later w w'], restates for [w'] each fact about [w] that no step can undo. *)
Ltac catch_up L :=
  match type of L with later ?w ?w' =>
  let E := fresh in pose proof (later_evolves w w' L) as E;
  repeat match goal with
  | H : later ?w0 w |- _ => apply (λ A, later_trans w0 w w' A L) in H
  | H : henceforth w _ |- _ => apply (henceforth_later _ _ L) in H
  | H : safe _ _ w |- _ => apply (safe_later _ _ L) in H
  | H : was_read w _ _ |- _ => apply (was_read_later _ _ L) in H
  | H : ready w _ |- _ => apply (ready_later _ _ L) in H
  | H : unseen w _ _ |- _ => apply (unseen_later _ _ L) in H
  | H : drives w _ _ _ |- _ => apply (drives_later _ _ L) in H
  | H : present w _ |- _ => apply (present_evolves _ _ E) in H
  | H : dated w _ |- _ => apply (stays_dated _ _ E) in H
  | H : kept w _ _ |- _ => apply (stays_kept _ _ E) in H
  | H : good w _ _ _ _ |- _ => apply (good_evolves _ _ E) in H
  | H : left_by w _ _ |- _ => apply (left_by_evolves _ _ E) in H
  | H : gone w _ |- _ => apply (gone_evolves _ _ E) in H
  | H : failed w _ |- _ => apply (failed_evolves _ _ E) in H
  | H : trying w _ _ |- _ => apply (trying_evolves _ _ E) in H
  | H : saw w _ _ |- _ => apply (saw_evolves _ _ E) in H
  | H : moments w !! _ = Some _ |- _ => apply (moment_evolves _ _ E) in H
  | H : _ < attempts (batches_of (mem w)) |- _ => apply (attempt_evolves _ _ E) in H
  end; clear E end.

(** Moves the proof on to any later world. *)
Tactic Notation "at_later" ident(w) ident(L) := intros w L; catch_up L.
