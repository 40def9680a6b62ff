(** Each step of a batch that runs alone gets some work done. It may first help another batch, but
    only one whose remaining keys are all less than the key that it is looking for. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Answers.
From Splay.Proofs.Progress Require Import Orderly Measures Alone Routines Searches.

Section helping.
  Context {the_run : solo}.
  Implicit Types (s : memory) (todo : batch).

  Lemma evaluate_ends s b todo n l rest : (∀ s', ends s' rest) → ends s (evaluate b todo n l rest).
  Proof. intros. apply try_ends, swap_status; auto. Qed.

  (** An evaluation decides the batch, or takes at least key [k] off it. *)
  Lemma evaluate_works s b todo n k rest : n < nodes s → frozen (leaf_of s n) = false →
    status_of s b = Undecided todo → k ∈ dom todo → starts_by s n k → ends_below s rest →
    ends s (evaluate b todo n (leaf_of s n) rest).
  Proof.
    intros Hn Hopen Eb [item Hk]%elem_of_dom Hfrom Hrest. apply ends_orderly. intros S.
    apply try_ends, swap_status; [|done].
    apply Hrest, status_falls; [by eapply S|by repeat case_decide|].
    rewrite Eb. destruct (decide (holds _ _)); [destruct (decide (_ = ∅))|]; simpl; try lia.
    apply ->Nat.succ_lt_mono.
    rewrite <-!(size_dom (D := gset Z)). apply subset_size. split; [apply dom_filter_subseteq|].
    intros Hall. destruct (proj1 (elem_of_dom _ _) (Hall k (elem_of_dom_2 _ _ _ Hk)))
      as [? [_ []]%map_filter_lookup_Some].
    destruct Hfrom, (orderly_own s S n Hn Hopen); auto. right. simpl.
    pose proof (Answers.nearest_finds (Near Floor k) (entries (leaf_of s n))) as N.
    destruct (nearest _ _); [done|]. destruct (N (own s n)); [done|].
    by apply Is_true_true, Z.leb_le.
  Qed.

  Lemma locate_starts s b todo rest : status_of s b = Undecided todo →
    (∀ k, k ∈ dom todo → ends s (Locate b todo k head_node None rest)) →
    ends s (locate b todo rest).
  Proof.
    intros Eb H. apply ends_orderly. intros S. unfold locate.
    pose proof (Answers.nearest_finds Last ((λ _, 0) <$> todo)) as N.
    destruct (nearest _ _) as [[k ?]|].
    { destruct N as [N%elem_of_dom_2 _]. apply H. by rewrite dom_fmap in N. }
    destruct (map_choose todo) as (k & ? & ?%elem_of_dom_2); [by eapply S|].
    destruct (N k); by rewrite ?dom_fmap.
  Qed.

  Lemma help_works s n : n < nodes s →
    (∀ b todo k rest, status_of s b = Undecided todo → ¬ starts_by s n k → ends_below s rest →
       ends s (Locate b todo k head_node None rest)) → can_help s n.
  Proof.
    intros Hn H b r todo rest Er Eb Hrest. apply ends_orderly. intros S.
    pose proof (orderly_claim s S n b r todo Hn Er Eb) as C. apply (read_status _). rewrite Eb, Er.
    destruct (decide (r = todo)) as [->|].
    - rewrite decide_True by done. destruct C as (k & ? & ?).
      apply evaluate_works with k; try done. unfold frozen. by rewrite Er.
    - rewrite decide_False by congruence. apply locate_starts; auto.
  Qed.

  (** The ways in which a try to claim leaf [l] can go on. *)
  Lemma claiming_cases s b todo n l rest : (status_of s b ≠ Undecided todo → ends s rest) →
    (status_of s b = Undecided todo → let s' := edited n l (Mark (Claim b todo)) s in
       ends s (evaluate b todo n l rest) ∧ ends s' (evaluate b todo n (leaf_of s' n) rest)) →
    (∀ other r left, role_of l = Claim other r → status_of s other = Undecided left →
       ends s (help n l other rest)) →
    (¬ (leaf_of s n = l ∧ settled s n) → ∀ s', settled s' n →
       ends s' rest ∧ ends s' (Claiming b todo n (leaf_of s' n) rest)) →
    ends s (Claiming b todo n l rest).
  Proof.
    intros Hmoved Hevaluate Hhelp Hlost. eapply round; [done..|]. apply (read_status _).
    case_bool_decide as Eb; [by auto|]. destruct Hevaluate as [? Hwon]; [done|].
    set (lost := current_leaf _ _ _). set (take := swap _ _ _ _ _).
    assert (¬ (leaf_of s n = l ∧ settled s n) → ends s lost) as Lost.
    { intros Hl. apply (current_leaf_ends _). intros s' [_ _ _ ? _]. case_decide; by apply Hlost. }
    assert ((∀ left, standing s l ≠ Undecided left) → ends s take) as Take.
    { intros Hfree. apply swap_ends. destruct (standing s l) eqn:E; [by edestruct Hfree| |
        apply (swap_leaf _); [by right|done|intros; apply Lost; tauto]..].
      apply Lost. by intros [<- ?]. }
    unfold standing in Take. destruct (role_of l) as [| | |other r] eqn:Er; try by apply Take.
    case_decide; [done|]. apply (read_status _).
    destruct (status_of s other) eqn:E; [by eauto|by apply Take..].
  Qed.

  (** If the batch has moved on, a step does nothing, so then [rest] must end with no work done. *)
  Lemma locate_works s b todo k n bound rest : ends_below s rest →
    (status_of s b ≠ Undecided todo → ∀ s', falls 0 s s' → ends s' rest) →
    ends s (Locate b todo k n bound rest).
  Proof.
    destruct (keys_bounded s) as [far K].
    assert (∃ w, work s ≤ w) as [w Hw] by eauto. revert s b todo k n bound rest K Hw.
    induction w as [w IHw] using lt_wf_ind. intros s b todo k.
    remember (Z.to_nat (k + far)) as d eqn:Hd. revert s b todo k Hd.
    induction d as [d IHk] using lt_wf_ind. intros s b todo k -> n bound rest K Hw Hrest Hmoved.
    assert (∀ s' n bound, steady s s' → poised s' (Locate b todo k n bound rest) →
      can_help s' n) as Help.
    { clear n bound. intros s' n _ [F _] (Hn & _ & Hfrom). apply help_works; [done|].
      intros b' todo' k' rest' ???. pose proof (keys_stay _ _ _ _ F K) as K'. pose proof (K' n Hn).
      destruct F. eapply IHk; [|done|done|lia|done..]. lia. }
    apply (search_ends _ _ _ (for_batch b todo k rest) s); [|done| |apply steady_refl];
      clear n bound.
    - intros n bound s' F. pose proof (less_work _ _ _ F).
      apply (IHw (work s')); [lia|by eapply keys_stay|done|by eapply below_falls|].
      intros _ s'' ?. by eapply Hrest, falls_trans.
    - intros s' n bound St P ? Hopen. specialize (Help s' n bound St P).
      destruct St as [F Eb], P as (? & ? & ?). apply (below_falls _ _ _ _ F) in Hrest.
      apply claiming_cases; [rewrite Eb; by auto| |by eauto|tauto].
      intros ? s''. split; [by apply evaluate_works with k|].
      apply evaluate_works with k; try done; [simpl; by rewrite fn_lookup_insert|].
      eapply below_falls, Hrest. by apply edit_falls.
  Qed.

  Lemma always_helps s n : n < nodes s → can_help s n.
  Proof. intros. apply help_works; [done|]. intros. by apply locate_works. Qed.

  (** A thread may have stopped on its way to claim a leaf that has since been replaced. *)
  Lemma claiming_ends s b todo n l rest : (∀ s', ends s' rest) → ends s (Claiming b todo n l rest).
  Proof.
    intros Hrest. assert (∀ s l other, ends s (help n l other rest)).
    { intros s' l' other. apply (read_status _). destruct (status_of _ _) eqn:E; try done.
      case_decide; [by apply evaluate_ends|]. apply locate_starts; [done|].
      intros. apply locate_works; unfold ends_below; auto. }
    apply claiming_cases; auto using evaluate_ends. intros _ s' ?. split; [done|].
    apply claiming_cases; auto using evaluate_ends. tauto.
  Qed.

  Lemma await_ends s n l b rest : ends_below s rest →
    ((∀ todo, status_of s b ≠ Undecided todo) → ends s rest) → ends s (Await n l b rest).
  Proof.
    remember (work s) as w eqn:Hw. revert s Hw.
    induction w as [w IH] using lt_wf_ind. intros s -> Hrest Hdecided.
    apply ends_poised; [done|]. intros P. eapply round; [done..|]. apply (read_status _).
    destruct (status_of s b) as [todo| | |] eqn:Eb; try by apply Hdecided.
    destruct (P todo Eb) as (? & <- & r & ?). eapply always_helps; [done..|].
    intros s' F. apply (IH (work s')); eauto using below_falls. destruct F. lia.
  Qed.

  (** Nobody aborts an attempt while its caller runs alone, so one more attempt is enough. *)
  Lemma attempt_ends s B b : status_of s b ≠ Aborted → ends s (Driving B b).
  Proof.
    remember (work s) as w eqn:Hw. revert s Hw.
    induction w as [w IH] using lt_wf_ind. intros s -> Hb. eapply round; [done..|].
    apply (read_status _). destruct (status_of s b) eqn:Eb; try done;
      [|apply (date_ends _), done_ends|apply done_ends].
    apply locate_starts; [done|]. intros k _. apply locate_works; [|done].
    intros s' [? _ _ Hsame]. apply (IH (work s')); [lia|done|]. intros ?%Hsame. congruence.
  Qed.

  Lemma applying_ends s B aborted : ends s (Applying B aborted).
  Proof.
    apply (ends_with_hints (λ _ c, c = Applying B aborted)); [|by intros ?? ->|done].
    clear s. intros s ? mv c1 -> _ (D & ? & ?). right. intros T _ _. apply ends_anytime.
    destruct mv, aborted; try done; injection D as <-; try apply done_ends; unfold apply;
      (case_decide; [apply done_ends|]); intros d p; one_access;
      apply (attempt_ends (add_attempt B s)); simpl; by rewrite fn_lookup_insert.
  Qed.

  Lemma driving_ends s B b : ends s (Driving B b).
  Proof.
    destruct (decide (status_of s b = Aborted)) as [E|]; [|by apply attempt_ends].
    eapply round; [done..|]. apply (read_status _). rewrite E. apply applying_ends.
  Qed.
End helping.
