(** The invariant of a whole run, from which it is linearizable. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant Later Stages Safety Moves Phases
  Tickets.

Definition first_world : world := World empty_list (Moment (λ n, n = head_node) ∅) [] []
  (λ _, Page ∅ None 0) (λ x, bool_decide (x = OfLeaf head_node 0)) (λ _, None).

Lemma run_snoc v moves tm : run v (moves ++ [tm]) = advance v (run v moves) tm.
Proof. unfold run. by rewrite foldl_app. Qed.

Lemma made_snoc st t b s c u a : made_in_this_call st t b → (u = t → ∀ e, a ≠ Event e) →
  made_in_this_call (State s c (log st ++ [(u, a)])) t b.
Proof.
  intros (before & after & E & Quiet) Inner. exists before, (after ++ [(u, a)]). simpl.
  rewrite E, <-app_assoc. split; [done|]. intros e [|[= <- <-]%elem_of_list_singleton]%elem_of_app.
  - by eapply Quiet.
  - by eapply Inner.
Qed.

Section runs.
  Context `{prophecy}.

  Record invariant (st : state) (w : world) (ps : thread → stage) : Prop := {
    same_memory : mem w = shared st;
    well_formed : wf w;
    all_safe t : safe (threads st t) (ps t) w;
    all_tickets : tickets w ps;
    followed : follows (history st) (store_of w) (λ t, phases_of w (ps t));
    own_attempts t b it : ticket_of (ps t) = Some (OfBatch b, it) → made_in_this_call st t b }.

  Lemma first_world_wf : extends empty_list final → wf first_world.
  Proof.
    intros X. assert (when (OfLeaf head_node 0) = 0) as T
      by (unfold when; by rewrite (extends_time _ _ X _ 0)).
    assert (source head_node = OfLeaf head_node 0) as Src
      by (rewrite <-(extends_origin _ _ X); simpl; auto).
    assert (present first_world head_node) by (split; [simpl; lia|by rewrite Src]).
    split; [split; try done|intros m ->%Nat.lt_1_r; by rewrite Src].
    - intros x [t E]. simpl in *. case_decide; [by apply bool_decide_eq_true|done].
    - intros x ->%bool_decide_eq_true. by rewrite T.
    - intros x ->%bool_decide_eq_true. simpl. lia.
    - by intros x [].
    - by intros n ->.
    - intros n [->%Nat.lt_1_r _]. by left.
    - intros n ->. split; try done. intros k v. simpl. rewrite lookup_empty. naive_solver.
    - simpl. lia.
    - by intros n ->%Nat.lt_1_r.
    - intros n ->%Nat.lt_1_r. unfold tied, page_of. simpl. by rewrite T.
    - intros n j ->%bool_decide_eq_true. by rewrite T.
    - by intros n v ?%elem_of_nil.
    - simpl. lia.
  Qed.

  Lemma attempts_stay st w p t a w' p' s c b it :
    (∀ it, ticket_of p = Some (OfBatch b, it) → made_in_this_call st t b) → justifies w p a w' p' →
    ticket_of p' = Some (OfBatch b, it) → made_in_this_call (State s c (log st ++ [(t, a)])) t b.
  Proof.
    intros Made J Hp. assert (inner_step w p a w' p' ∧ ∀ e, a ≠ Event e) as [Inner ?].
    { destruct a as [[o|r]| | | | | | | | | | | | | | | | | | | |]; try done; simpl in J;
        destruct_and!; by subst. }
    destruct Inner as [|x o r _ (i & tk & -> & _) _ _ _ New| |]; try done;
      try (apply made_snoc; eauto; fail).
    injection Hp as -> _. rewrite (New b eq_refl). exists (log st), []. split; [done|]. intros e.
    apply not_elem_of_nil.
  Qed.

  Lemma advance_invariant st w ps tm : extends (shared (advance Faithful st tm)) final →
    invariant st w ps → ∃ w' ps', invariant (advance Faithful st tm) w' ps'.
  Proof.
    destruct tm as [t mv]. simpl. destruct (step _ _ _ _) as [[[s c] a]|] eqn:E; [|eauto].
    intros X [M WF S T F Made]. rewrite <-M in E.
    destruct (step_sound w WF (ps t) _ _ _ _ _ (S t) X E) as (w' & p' & ? & L & S' & J).
    exists w', (<[t := p']> ps). split.
    - done.
    - by eapply later_wf.
    - intros u. simpl. written; eauto using safe_later.
    - eapply justified_tickets; eauto using earlier_core, later_evolves.
    - apply (justified_follows w (proj1 WF) ps T _ _ _ _ _ F) in J. unfold history. cbn [log].
      rewrite omap_app. by destruct a.
    - intros u b it. destruct (decide (t = u)) as [<-|].
      + rewrite fn_lookup_insert. eapply attempts_stay; eauto.
      + rewrite fn_lookup_insert_ne by done. intros. apply made_snoc; [eauto|done].
  Qed.

  Lemma run_invariant moves : extends (shared (run Faithful moves)) final →
    ∃ w ps, invariant (run Faithful moves) w ps.
  Proof.
    induction moves as [|tm moves IH] using rev_ind; intros X.
    - exists first_world, (λ _, Outside). split; try done; [by apply first_world_wf|].
      split; [by exists ∅|]. intros ts A. replace ts with (∅ : gmap thread phase); [constructor|].
      apply map_eq. intros t. by rewrite (A t).
    - rewrite run_snoc in *. destruct IH as (w & ps & I); [by rewrite advance_extends|].
      by eapply advance_invariant.
  Qed.
End runs.

Theorem runs_linearizable moves : linearizable (history (run Faithful moves)).
Proof.
  destruct (@run_invariant (Prophecy (shared (run Faithful moves))) moves) as (w & ps & I); [done|].
  destruct I as [_ _ _ _ [[ts A] F] _]. exists (store_of w), ts. auto.
Qed.

Theorem thrown_if_aborted moves t mv s c : let st := run Faithful moves in
  step Faithful mv (threads st t) (shared st) = Some (s, c, Event (Return Thrown)) →
  ∃ b, made_in_this_call st t b ∧ status_of (shared st) b = Aborted.
Proof.
  intros st E. pose proof (advance_extends Faithful st (t, mv)) as X. simpl in X. rewrite E in X.
  destruct (@run_invariant (Prophecy s) moves X) as (w & ps & [M WF S _ _ Made]).
  fold st in M, S, Made.
  rewrite <-M in *. eapply (@step_sound (Prophecy s)) in E as (w' & p' & _ & _ & _ & _ & _ & A & _);
    [|done..].
  destruct (A eq_refl) as (o & i & b & r & Hp & _ & ?). exists b. split; [|done]. eapply Made.
  by rewrite Hp.
Qed.
