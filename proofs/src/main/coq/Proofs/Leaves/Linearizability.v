(** Every run is linearizable: an atomic map can follow it, whichever of its possible phases each
    thread is taken to be in. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable Model.Leaves.
From Splay.Proofs.Leaves Require Import Invariant Writes Safety Operations.

Definition allows (Ps : thread → phases) (ts : gmap thread phase) : Prop := ∀ t, Ps t (ts !! t).

Definition follows (h : list (thread * event)) (m : contents) (Ps : thread → phases) : Prop :=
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

Lemma follows_explained h m Ps t m' P' : follows h m Ps → explains m (Ps t) m' P' →
  follows h m' (<[t := P']> Ps).
Proof.
  intros F [? X]. eapply follows_step; [done..|].
  intros ph [[? ->]|(o & r & ? & ? & -> & ->)]%X; eexists; (split; [done|]); intros ts E ?.
  - unfold set_phase. by rewrite partial_alter_self_alt.
  - by apply atomic_effect.
Qed.

Lemma follows_justified h m Ps t a m' P' : follows h m Ps → justifies a m (Ps t) m' P' →
  follows (h ++ match a with Event e => [(t, e)] | _ => [] end) m' (<[t := P']> Ps).
Proof.
  intros F. destruct a as [[o|r]| | | | |]; try (rewrite app_nil_r; by apply follows_explained).
  all: intros (? & -> & ->); eapply follows_step; [done|by eexists|].
  all: intros ? <-; eexists; split; [done|]; intros ts ??.
  - by apply atomic_call.
  - by apply atomic_return.
Qed.

Definition invariant (st : state) : Prop := ∃ (w : world) (Ps : thread → phases),
  mem w = shared st ∧ wf w ∧ (∀ t, safe (threads st t) (Ps t) w) ∧
  follows (history st) (abstract w) Ps.

Lemma advance_invariant st tm : invariant st → invariant (advance true st tm).
Proof.
  destruct tm as [t mv]. intros I. simpl.
  destruct (step _ _ _ _) as [[[s c] a]|] eqn:E; [|done]. destruct I as (w & Ps & Hw & W & S & F).
  rewrite <-Hw in E. apply (step_sound _ _ (Ps t)) in E; [|done| |done].
  2:{ destruct F as [[ts A] _]. eauto. }
  destruct E as (w' & P' & ? & [W' L] & S' & J). exists w', (<[t := P']> Ps).
  split_and!; [done..| |].
  - intros u. simpl. written; eauto using safe_later.
  - apply (follows_justified _ _ _ _ _ _ _ F) in J. unfold history. cbn [log].
    rewrite omap_app. by destruct a.
Qed.

Lemma run_snoc moves tm : run true (moves ++ [tm]) = advance true (run true moves) tm.
Proof. unfold run. by rewrite foldl_app. Qed.

Lemma run_invariant moves : invariant (run true moves).
Proof.
  induction moves as [|tm moves IH] using rev_ind; [|rewrite run_snoc; by apply advance_invariant].
  exists first_world, (λ _, only None). split_and!; [done|apply first_world_wf|done|]. split.
  - by exists ∅.
  - intros ts A. replace ts with (∅ : gmap thread phase); [constructor|].
    apply map_eq. intros t. by rewrite <-(A t).
Qed.

Theorem runs_linearizable moves : linearizable (history (run true moves)).
Proof.
  destruct (run_invariant moves) as (w & Ps & _ & _ & _ & [ts A] & F).
  exists (abstract w), ts. auto.
Qed.
