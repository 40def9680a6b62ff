(** Each write of a single field keeps the invariant. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant Later Frames.

Definition with_memory (s : memory) (w : world) : world :=
  World s w (moments w) (earlier w) (shown w) (effective w) (intent w).
Definition with_intent (x : object) (it : option (request * reply)) (w : world) : world :=
  World w w (moments w) (earlier w) (shown w) (effective w) (<[x := it]> (intent w)).
Definition with_clock (c : clock) (more : list moment) (w : world) : world :=
  World (set_clock c w) w more (trace w) (shown w) (effective w) (intent w).

Section writes.
  Context `{prophecy}.

  (** No snapshot that is open, or will be, has a time from [a] up to [b]. *)
  Definition unseen (w : world) (a b : time) : Prop :=
    b ≤ epoch w ∧ ∀ s, s ∈ open_times w → ¬ a ≤ s < b.

  Definition may_keep (w : world) (n : node) (old new : list version) : Prop :=
    (∀ v, v ∈ new → v ∈ old ∨ good w n (kept_leaf v) (from v) (upto v) ∧ kept w n (from v)) ∧
    (∀ v, v ∈ old → v ∈ new ∨ unseen w (from v) (upto v)).

  Definition may_decide (w : world) (b : attempt) (st : status) : Prop :=
    (∀ todo, remaining st = Some todo → claimed_but w b todo) ∧
    (st = Refused → ¬ holds (batch_of b) (abstract w)) ∧
    (∀ todo old, st = Undecided todo → status_of w b = Undecided old →
      lined_up w b todo ∧ shorter todo old).

  Lemma kept_further (w : world) n a b : kept w n a → b ≤ epoch w →
    (∀ s, s ∈ open_times w → a ≤ s < b → ∃ v, v ∈ versions w n ∧ from v ≤ s < upto v) → kept w n b.
  Proof.
    intros [_ K] ? More. split; [done|]. intros s mo ????.
    destruct (decide (s < a)); [eauto|apply More; [done|lia]].
  Qed.

  Context (w : world) (WF : wf w).
  Let W : core w := proj1 WF.
  Let S : sources_ok w := proj2 WF.

  Ltac quietly E := apply (quiet_step _ _ E); try done; split; try exact S; [framed W E|..].

  Lemma clear_ok n : extends (clear n w) final → frozen (leaf_of w n) = true →
    steps w (with_memory (clear n w) w).
  Proof.
    intros X Hf. assert (evolves w (with_memory (clear n w) w)) as E.
    { evolving w. simpl. intros. by written. }
    quietly E; simpl.
    - written; [done|apply W].
    - intros p [|[]]%(present_linked w W); written; auto.
    - intros p ???. written; [done|by apply W].
  Qed.

  Lemma born_ok n : let s := set_born n (when (source n)) w in extends s final →
    steps w (with_memory s w).
  Proof.
    intros s X. assert (evolves w (with_memory s w)) as E by evolving w.
    quietly E. simpl. intros p t Hb. written; [done|by apply (born_right w W)].
  Qed.

  Lemma time_ok x t : let s := set_time x (Some t) w in extends s final → effective w x = true →
    steps w (with_memory s w).
  Proof.
    intros s X He. assert (evolves w (with_memory s w)) as E.
    { evolving w. intros y [u ?]. exists u. by apply set_time_extends. }
    quietly E. unfold dated. simpl. intros y ?. written; [done|by apply W].
  Qed.

  Lemma older_cleared n j : let x := OfLeaf n j in let s := set_older x None w in extends s final →
    effective w x = true → kept w n (when x) → steps w (with_memory s w).
  Proof.
    intros x s X He K. assert (evolves w (with_memory s w)) as E by evolving w. quietly E.
    - intros p ?. apply (tied_frame _ _ W E); try done. simpl. intros. written; congruence.
    - intros p i. destruct (decide (x = OfLeaf p i)) as [[= <- <-]|].
      + unfold older_ok. simpl. by rewrite fn_lookup_insert.
      + apply (older_frame _ _ W E); [|done]. by apply fn_lookup_insert_ne.
  Qed.

  Lemma versions_swapped n new : let s := set_versions n new w in extends s final →
    may_keep w n (versions w n) new → steps w (with_memory s w).
  Proof.
    intros s X [New Old]. assert (evolves w (with_memory s w)) as E.
    { evolving w. intros p t [? K]. split; [done|]. intros u mo ????.
      destruct (K u mo) as (v & Hv & ?); [done..|]. exists v. split; [|done]. simpl.
      written; [|done]. destruct (Old v Hv) as [|[_ U]]; [done|]. by destruct (U u). }
    quietly E. intros p v Hv. destruct (decide (n = p)) as [<-|].
    2:{ simpl in Hv. rewrite fn_lookup_insert_ne in Hv by done. by apply (versions_frame _ _ W E). }
    pose proof Hv as Hnew. simpl in Hnew. rewrite fn_lookup_insert in Hnew.
    destruct (New v Hnew) as [|[G K]]; [by apply (versions_frame _ _ W E)|]. split; [exact G|].
    apply (kept_further _ _ (from v)); [by apply E|apply G|eauto].
  Qed.

  Lemma close_ok t :
    let w' := with_clock (Clock (now w) (filter (.≠ t) (open_times w))) (moments w) w in
    extends w' final → steps w w'.
  Proof.
    intros w' X. assert (evolves w w') as E; [|quietly E]. evolving w.
    - by eexists.
    - intros n u [? K]. split; [done|]. intros s mo ??? [_ ?]%elem_of_list_filter.
      by apply (K s mo).
    - by intros s _ []%elem_of_list_filter.
  Qed.

  Lemma open_ok :
    let w' := with_clock (Clock (1 + now w) (open_times w ++ [now w])) (moments w ++ [live w]) w in
    extends w' final → steps w w'.
  Proof.
    intros w' X. pose proof (now_epoch w W) as Now.
    assert (epoch w' = 1 + epoch w) as Epoch by (simpl; rewrite app_length; simpl; lia).
    assert (∀ s mo, moments w' !! s = Some mo →
      moments w !! s = Some mo ∨ s = epoch w ∧ mo = live w) as At.
    { intros s mo [|[? [? <-]%list_lookup_singleton_Some]]%lookup_app_Some; auto with lia. }
    assert (∀ s, s < epoch w → s ∈ open_times w' → s ∈ open_times w) as Was.
    { intros s ? [|?%elem_of_list_singleton]%elem_of_app; [done|lia]. }
    assert (evolves w w') as E.
    { evolving w; [by eexists..| |].
      - intros n t [? K]. split; [lia|]. intros s mo [|[]]%At ???;
          [apply (K s mo); auto with lia|lia].
      - intros n s mo _ [?%lookup_lt_Some|[_ ->]]%At; [lia|done]. }
    quietly E.
    - rewrite Epoch. simpl. lia.
    - intros x ?%(effective_past w W). lia.
    - intros s mo [|[_ ->]]%At; [by eapply head_always|apply W].
    - intros n s mo [|[_ ->]]%At; [by apply (once_present w W n s)|apply W].
    - intros n s mo [|[_ ->]]%At; [by apply (linked_from_birth w W)|done].
    - intros n s mo [|[_ ->]]%At; [by apply (shown_then w W)|intros; by apply (shown_now w W)].
  Qed.

  Lemma attempt_added B : let x := OfBatch (attempts w) in
    let w' := with_intent x (Some (Apply B, Applied true)) (with_memory (add_attempt B w) w) in
    extends w' final → B ≠ ∅ → steps w w' ∧ batch_of (attempts w) = B.
  Proof.
    intros x w' X Full. assert (batch_of (attempts w) = B) as HB.
    { rewrite <-(extends_plan _ _ X); simpl; [apply fn_lookup_insert|lia]. }
    assert (evolves w w') as E.
    { evolving w; simpl; [lia|intros b []|intros b ???|intros y ?|by left]; unfold x; written;
        eauto; lia. }
    assert (∀ b, b < attempts w → status_of w' b = status_of w b)
      by (simpl; intros; written; [lia|done]).
    split; [|done]. quietly E.
    - intros y ?. by apply (allocated_evolves _ _ E), W.
    - intros y. simpl. unfold x. intros. written; [lia|].
      by apply (allocated_evolves _ _ E), (intent_allocated w W).
    - intros b Hb. destruct (decide (b = attempts w)) as [->|].
      2:{ simpl in Hb. apply (attempt_frame _ _ W E); auto with lia. }
      unfold attempt_ok. simpl. rewrite !fn_lookup_insert, HB. split; [done|].
      destruct (effective w _) eqn:He; [apply (effective_allocated w W) in He; simpl in He; lia|].
      intros ? [= <-]. split; rewrite HB; [done|congruence].
    - intros b todo St. simpl in St. written; [|apply (lined_frame _ _ W E); auto].
      split; [lia|]. split; [done|]. intros n made Hn [? _]%(claim_known w W); [lia|done].
  Qed.

  Lemma status_swapped b old st : let s := set_status b st w in extends s final →
    status_of w b = Undecided old → may_decide w b st → steps w (with_memory s w).
  Proof.
    intros s X Hs (C & R & Next). assert (evolves w (with_memory s w)) as E.
    { evolving w.
      - intros c [_ D]. simpl. written; [by destruct (D old)|done].
      - intros c todo _ St. simpl in St. written; [|eauto]. destruct (Next todo old); eauto.
      - by left. }
    split; [split; [framed W E|exact S]|done|simpl; congruence|simpl; intros; written; auto].
    - intros c Hc. destruct (decide (b = c)) as [<-|].
      + split; [by apply (attempts_ok w W)|]. simpl.
        rewrite (uncommitted w W), fn_lookup_insert by congruence. exact C.
      + apply (attempt_frame _ _ W E); auto. by apply fn_lookup_insert_ne.
    - intros c todo St. simpl in St. written; [|by apply (claims_lined_up w W)].
      split; [by eapply (claims_lined_up w W)|by eapply Next].
  Qed.

  Lemma bury_ok n : extends (bury n w) final → gone w n → steps w (with_memory (bury n w) w).
  Proof.
    intros X G. pose proof G as (_ & (P & Out & _) & _). pose proof (proj1 P) as Hn.
    destruct (present_linked w W n P) as [|[Hd H0]]; [done|].
    pose proof (dead_frozen w W n Hn H0 Hd) as Hf.
    assert (dated w (name n (leaf_of w n)) ∧ ∀ b todo, role_of (leaf_of w n) ≠ Claim b todo)
      as [D NC].
    { pose proof (leaves_tied w W n Hn) as T. unfold tied, frozen in *.
      destruct (role_of _); naive_solver. }
    pose proof (dated_effective w W _ D) as He. assert (evolves w (with_memory (bury n w) w)) as E.
    { evolving w. intros p _. simpl. written; [right|by left].
      split_and!; [by left|done|naive_solver]. }
    quietly E.
    - intros x ?. by apply (allocated_evolves _ _ E), W.
    - intros x ?. by apply (allocated_evolves _ _ E), (intent_allocated w W).
    - simpl. intros. written; [done|by apply W].
    - simpl. intros. written; [by split|by apply W].
    - intros p ?. simpl. written; [by split|by apply (tied_frame _ _ W E)].
    - intros b ?. apply (attempt_frame _ _ W E); try done. simpl. intros. written; naive_solver.
    - intros b todo ?. apply (lined_frame _ _ W E); [done|]. simpl. intros. written; auto.
    - intros m Hm No. destruct (S m Hm No) as (p & ? & Hp & ?). exists p. simpl in *.
      written; [congruence|done].
  Qed.
End writes.
