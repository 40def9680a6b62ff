(** An atomic store that follows a history, whichever of its possible phases each thread is taken to
    be in. There is a choice because a request that changes nothing gets its instant late. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable.

(** [None] is between requests. *)
Notation phases := (option phase → Prop).

Definition allows (Ps : thread → phases) (ts : gmap thread phase) : Prop := ∀ t, Ps t (ts !! t).

Definition follows (h : list (thread * event)) (m : store) (Ps : thread → phases) : Prop :=
  (∃ ts, allows Ps ts) ∧ ∀ ts, allows Ps ts → atomic h m ts.

Definition set_phase (t : thread) (ph : option phase) : gmap thread phase → gmap thread phase :=
  partial_alter (λ _, ph) t.

Lemma set_phase_back t ph ts : set_phase t (ts !! t) (set_phase t ph ts) = ts.
Proof. unfold set_phase. rewrite <-partial_alter_compose. exact (partial_alter_self ts t). Qed.

Lemma allows_set Ps Qs t ph ts : allows Ps ts → (∀ u, t ≠ u → Qs u = Ps u) → Qs t ph →
  allows Qs (set_phase t ph ts).
Proof.
  intros A Same ? u. unfold set_phase. destruct (decide (t = u)) as [<-|].
  - by rewrite lookup_partial_alter.
  - by rewrite lookup_partial_alter_ne, Same.
Qed.

(** To follow a step of [t], it is enough to reach each of its new phases from an old one. *)
Lemma follows_step h m Ps t h' m' (P' : phases) : follows h m Ps → (∃ ph, P' ph) →
  (∀ ph', P' ph' → ∃ ph, Ps t ph ∧
     ∀ ts, ts !! t = ph → atomic h m ts → atomic h' m' (set_phase t ph' ts)) →
  follows h' m' (<[t := P']> Ps).
Proof.
  intros [[ts A] F] [ph ?] Reach. split.
  - exists (set_phase t ph ts). apply (allows_set Ps); [done|..|by rewrite fn_lookup_insert].
    intros. by apply fn_lookup_insert_ne.
  - clear dependent ts ph. intros ts A. pose proof (A t) as At. rewrite fn_lookup_insert in At.
    destruct (Reach _ At) as (ph & ? & R). rewrite <-(set_phase_back t ph ts).
    apply R; [apply lookup_partial_alter|]. eapply F, allows_set; [done| |done].
    intros. by rewrite fn_lookup_insert_ne.
Qed.

(** [Q] adds to [P] only replies that store [a] could give with no change. *)
Definition widens (a : store) (P Q : phases) : Prop := (∀ ph, P ph → Q ph) ∧
  ∀ ph, Q ph → P ph ∨ ∃ o r, P (Some (Called o)) ∧ serves o a r a ∧ ph = Some (Effected r).

Lemma follows_widened h a Ps Qs : follows h a Ps → (∀ t, widens a (Ps t) (Qs t)) → follows h a Qs.
Proof.
  intros [[ts A] F] Wide. split; [exists ts; intros t; by apply Wide|]. clear ts A.
  assert (∀ (us : list thread) ts, allows Qs ts → (∀ t, t ∉ us → Ps t (ts !! t)) → atomic h a ts)
    as All.
  { induction us as [|u us IH]; intros ts A Rest; [apply F; intros t; apply Rest, not_elem_of_nil|].
    destruct (proj2 (Wide u) _ (A u)) as [|(o & r & Called & ? & E)].
    - apply IH; [done|]. intros t ?. destruct (decide (t = u)) as [->|]; [done|].
      by apply Rest, not_elem_of_cons.
    - rewrite <-(insert_id ts u _ E), <-(insert_insert ts u _ (Linearizable.Called o)).
      apply (atomic_effect _ a _ _ o); [apply IH|apply lookup_insert|done].
      + apply (allows_set Qs); [done..|by apply Wide].
      + intros t ?. destruct (decide (u = t)) as [<-|]; [by rewrite lookup_insert|].
        rewrite lookup_insert_ne by done. by apply Rest, not_elem_of_cons. }
  intros ts A. apply (All (elements (dom ts))); [done|]. intros t.
  rewrite elem_of_elements, not_elem_of_dom. intros E.
  destruct (proj2 (Wide t) _ (A t)) as [|(? & ? & _ & _ & ?)]; [done|congruence].
Qed.
