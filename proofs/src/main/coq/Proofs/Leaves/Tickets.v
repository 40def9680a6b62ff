(** An atomic store can follow each step. A request takes effect with the object of its ticket,
    whichever thread dates that object. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Invariant Later Edits Stages Phases.

Definition ticket_of (p : stage) : option (object * (request * reply)) :=
  match p with Inside o _ (Some (x, r)) => Some (x, (o, r)) | _ => None end.
Definition reply_of (w : world) (p : stage) : option reply :=
  match p with
  | Took r => Some r
  | Inside _ _ (Some (x, r)) => if effective w x then Some r else None
  | _ => None
  end.
Definition phases_of (w : world) (p : stage) : phases := λ ph,
  match reply_of w p, p with
  | Some r, _ => ph = Some (Effected r)
  | None, Inside o _ _ =>
      ph = Some (Called o) ∨ ∃ a r, saw w p a ∧ serves o a r a ∧ ph = Some (Effected r)
  | None, _ => ph = None
  end.

Definition spent (w : world) (x : object) (r : reply) : Prop :=
  effective w x = true ∨ void w (Some (x, r)).

(** Each object that may still take effect for a request is on the ticket of just one thread. *)
Record tickets (w : world) (ps : thread → stage) : Prop := {
  ticket_intent t x it : ticket_of (ps t) = Some (x, it) → intent w x = Some it;
  one_holder t u x it it' : ticket_of (ps t) = Some (x, it) → ticket_of (ps u) = Some (x, it') →
    t = u;
  some_holder x it : intent w x = Some it → spent w x it.2 ∨ ∃ t, ticket_of (ps t) = Some (x, it) }.

Definition grows (w w' : world) : Prop := trace w' = trace w ∨ trace w' = trace w ++ [store_of w'].

Lemma calm_grows w w' : calm w w' → grows w w'.
Proof. unfold grows, trace at 1 3. intros (-> & [-> | ->] & _); auto. Qed.

Lemma pushed_grows w w' : earlier w' = trace w → grows w w'.
Proof. intros E. right. unfold trace at 1. by rewrite E. Qed.

Lemma phases_widen w w' p p' : grows w w' → reply_of w' p' = reply_of w p →
  p' = p ∨ (∃ x r, p' = holding p x r) → widens (store_of w') (phases_of w p) (phases_of w' p').
Proof.
  intros G E Same. unfold widens, phases_of. rewrite E. destruct (reply_of w p); [auto|].
  destruct p as [|o i tk|];
    try (assert (p' = _) as -> by (destruct Same as [|(? & ? & ?)]; eassumption); auto).
  assert (∃ tk', p' = Inside o i tk') as [tk' ->] by (destruct Same as [|(? & ? & ?)]; eauto).
  simpl. destruct G as [-> | ->]; [auto|].
  split; intros ph [|(a & r & (j & ? & Hj) & ? & ?)]; auto.
  - right. exists a, r. split; eauto using lookup_app_l_Some.
  - apply lookup_app_Some in Hj as [|[_ [_ <-]%list_lookup_singleton_Some]]; [left|]; right;
      eauto 7.
Qed.

Section tickets.
  Context `{prophecy} (w : world) (W : core w) (ps : thread → stage) (T : tickets w ps).
  Notation current_phases := (λ t, phases_of w (ps t)).

  Lemma void_no_reply o i tk : void w tk → reply_of w (Inside o i tk) = None.
  Proof. destruct tk as [[[|b] r]|]; try done. intros F. simpl. by rewrite failed_ineffective. Qed.

  Lemma trying_called p o : trying w p o → phases_of w p (Some (Called o)).
  Proof. intros (i & tk & -> & ? & _). unfold phases_of. rewrite void_no_reply; auto. Qed.

  Lemma trying_spent p o x it : trying w p o → ticket_of p = Some (x, it) → spent w x it.2.
  Proof. intros (i & [[]|] & -> & ? & _) [= <- <-]. by right. Qed.

  Lemma reply_same w' t :
    (∀ x it, ticket_of (ps t) = Some (x, it) → effective w' x = effective w x) →
    reply_of w' (ps t) = reply_of w (ps t).
  Proof. destruct (ps t) as [|o i [[x r]|]|]; try done. simpl. intros E. by erewrite E. Qed.

  Lemma calm_reply w' t : calm w w' → reply_of w' (ps t) = reply_of w (ps t).
  Proof. intros (_ & _ & E). apply reply_same. intros x it ?%(ticket_intent _ _ T). auto. Qed.

  (** Thread [u] moves to phase [ph'], and the others only gain a choice. *)
  Lemma follows_one h h' w' ps' u ph ph' : follows h (store_of w) current_phases → grows w w' →
    phases_of w (ps u) ph →
    (∀ ts, ts !! u = ph → atomic h (store_of w) ts → atomic h' (store_of w') (set_phase u ph' ts)) →
    widens (store_of w') (eq ph') (phases_of w' (ps' u)) →
    (∀ t, u ≠ t → ps' t = ps t ∧ reply_of w' (ps t) = reply_of w (ps t)) →
    follows h' (store_of w') (λ t, phases_of w' (ps' t)).
  Proof.
    intros F G ? Step ? Others. eapply follows_widened.
    - apply (follows_step _ _ _ u _ _ (eq ph') F); [eauto|]. intros ? <-. eauto.
    - intros t. destruct (decide (u = t)) as [<-|Hne]; [by rewrite fn_lookup_insert|].
      rewrite fn_lookup_insert_ne by done. destruct (Others t Hne) as [-> ?].
      apply phases_widen; auto.
  Qed.

  Lemma replied_widens w' p r : reply_of w' p = Some r →
    widens (store_of w') (eq (Some (Effected r))) (phases_of w' p).
  Proof. unfold widens, phases_of. intros ->. auto. Qed.

  Lemma inner_follows h t a w' p' : follows h (store_of w) current_phases →
    inner_step w (ps t) a w' p' → follows h (store_of w') (λ u, phases_of w' (<[t := p']> ps u)).
  Proof.
    intros F [C _|x o r C Try _ No _ _|x o r I No Live S G%pushed_grows E _
      |o r Try S G%pushed_grows E _].
    1,2: eapply follows_widened; [rewrite (proj1 C); exact F|]; intros u;
      apply phases_widen; [by apply calm_grows|written; auto using calm_reply|written; eauto].
    - destruct Try as (i & tk & -> & ? & _). rewrite (void_no_reply o i tk) by done. simpl.
      by rewrite No.
    - destruct (some_holder _ _ T x _ I) as [[|]|[u Hu]]; [congruence|done|].
      assert (∃ i, ps u = Inside o i (Some (x, r))) as [i Hp].
      { destruct (ps u) as [|? i [[]|]|]; simplify_eq/=; eauto. }
      assert (∀ v, <[t := ps t]> ps v = ps v) as Same by (intros; by written).
      apply (follows_one h h w' _ u (Some (Called o)) (Some (Effected r))); try done.
      + rewrite Hp. unfold phases_of. simpl. rewrite No. auto.
      + intros. by eapply atomic_effect.
      + apply replied_widens. rewrite Same, Hp. simpl. by rewrite E, fn_lookup_insert.
      + intros v Hne. split; [done|]. apply reply_same. intros y it Hv. rewrite E.
        apply fn_lookup_insert_ne. intros <-. by eapply Hne, one_holder.
    - apply (follows_one h h w' _ t (Some (Called o)) (Some (Effected r)));
        auto using trying_called.
      + intros. by eapply atomic_effect.
      + apply replied_widens. by rewrite fn_lookup_insert.
      + intros. split; [by apply fn_lookup_insert_ne|]. apply reply_same. by rewrite E.
  Qed.

  Lemma justified_follows h t a w' p' : follows h (store_of w) current_phases →
    justifies w (ps t) a w' p' →
    follows (h ++ if a is Event e then [(t, e)] else []) (store_of w')
      (λ u, phases_of w' (<[t := p']> ps u)).
  Proof.
    intros F. destruct a as [[o|r]| | | | | | | | | | | | | | | | | | | |];
      try (rewrite app_nil_r; by apply inner_follows).
    - intros (-> & Hp & ->). apply (follows_one h _ w _ t None (Some (Called o)));
        [done|by left|by rewrite Hp|..].
      + intros. by apply atomic_call.
      + rewrite fn_lookup_insert. split; [by left|].
        intros ph [|(a & r & (j & ? & Hj) & ? & ?)]; [auto|].
        apply lookup_app_Some in Hj as [?%lookup_lt_Some|[_ [_ <-]%list_lookup_singleton_Some]];
          [lia|eauto 6].
      + intros. by rewrite fn_lookup_insert_ne.
    - intros (-> & May & _ & ->). apply (follows_one h _ w _ t (Some (Effected r)) None);
        [done|by left|..].
      + unfold phases_of. destruct (ps t) as [|o i tk|]; [done| |simpl in *; congruence].
        destruct May as [(x & -> & E)|(? & a & ? & ?)]; [simpl; by rewrite E|].
        rewrite void_no_reply; eauto 6.
      + intros. by apply atomic_return.
      + rewrite fn_lookup_insert. split; [done|auto].
      + intros. by rewrite fn_lookup_insert_ne.
  Qed.

  Context (w' : world) (E : evolves w w') (t : thread).

  Lemma spent_evolves x r : spent w x r → spent w' x r.
  Proof. intros [|]; [left; by apply E|right; by eapply void_evolves]. Qed.

  Lemma ticket_kept : (∀ x, intent w' x = intent w x) → tickets w' (<[t := ps t]> ps).
  Proof.
    intros I. assert (∀ u, <[t := ps t]> ps u = ps u) as Same by (intros; by written).
    split; setoid_rewrite Same; try setoid_rewrite I; [apply T..|].
    intros x it [?%spent_evolves|]%(some_holder _ _ T); auto.
  Qed.

  (** A thread gives up a ticket that is spent, and may take one for a new object. *)
  Lemma ticket_changed p' : (∀ x it, ticket_of (ps t) = Some (x, it) → spent w x it.2) →
    match ticket_of p' with
    | None => intent w' = intent w
    | Some (x, it) => intent w x = None ∧ intent w' = <[x := Some it]> (intent w)
    end → tickets w' (<[t := p']> ps).
  Proof.
    intros Spent New. pose proof (ticket_intent _ _ T) as Old.
    assert (∀ x it u it', ticket_of p' = Some (x, it) → ticket_of (ps u) ≠ Some (x, it')) as Fresh.
    { intros x it u it' Hp ?%Old. rewrite Hp in New. destruct New. congruence. }
    split.
    - intros u x it Hu. written; [rewrite Hu in New; destruct New as [_ ->]; by written|].
      apply Old in Hu. rewrite (same_intent _ _ E); [done|]. by apply (intent_allocated w W).
    - intros u v x it it' Hu Hv. written; [done|by edestruct Fresh..|by eapply one_holder].
    - intros x it I. assert (ticket_of p' = Some (x, it) ∨ intent w x = Some it) as [|I'].
      { destruct (ticket_of p') as [[y ?]|]; [destruct New as [_ New]|]; rewrite New in I; written;
          auto. }
      { right. exists t. by rewrite fn_lookup_insert. }
      destruct (some_holder _ _ T x it I') as [|[u Hu]]; [left; by apply spent_evolves|].
      destruct (decide (t = u)) as [<-|]; [left; by apply spent_evolves, Spent|].
      right. exists u. by rewrite fn_lookup_insert_ne.
  Qed.

  Lemma justified_tickets a p' : justifies w (ps t) a w' p' → tickets w' (<[t := p']> ps).
  Proof.
    assert (inner_step w (ps t) a w' p' → tickets w' (<[t := p']> ps)) as Inner.
    { intros [_ ?|x o r _ Try ? _ ? _|x o r _ _ _ _ _ _ I|o r Try _ _ _ ?].
      - by apply ticket_kept.
      - apply ticket_changed; [eauto using trying_spent|]. by destruct Try as (i & tk & -> & _).
      - apply ticket_kept. by rewrite I.
      - apply ticket_changed; [eauto using trying_spent|done]. }
    destruct a as [[o|r]| | | | | | | | | | | | | | | | | | | |]; try exact Inner.
    - intros (Same & Hp & ->). apply ticket_changed; [by rewrite Hp|by rewrite Same].
    - intros (Same & May & _ & ->). apply ticket_changed; [|by rewrite Same].
      destruct (ps t) as [|o i [[x r']|]|]; try done. intros ?? [= <- <-].
      destruct May as [(? & [= <- _] & ?)|[? _]]; [by left|by right].
  Qed.
End tickets.
