(** Each access of safe code keeps the invariant, and is one that an atomic store could follow. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant Later Writes Edits Effects Stages
  Safety.

Section accesses.
  Context `{prophecy}.

  Definition sound_step (w : world) (p : stage) '((s, c, a) : memory * code * access) : Prop :=
    ∃ w' p', mem w' = s ∧ later w w' ∧ safe c p' w' ∧ justifies w p a w' p'.

  Context (w : world) (WF : wf w) (p : stage).
  Let W : core w := proj1 WF.
  Let Now : later w w := later_refl w WF.

  Definition inner (a : access) : Prop := match a with Event _ => False | _ => True end.

  Lemma sound_inner w' p' c a : inner a → steps w w' → inner_step w p a w' p' →
    (later w w' → safe c p' w') → sound_step w p (mem w', c, a).
  Proof. intros ? S%(later_step _ _ _ Now) ??. exists w', p'. split_and!; auto. by destruct a. Qed.

  Lemma sound_read c a : inner a → safe c p w → sound_step w p (mem w, c, a).
  Proof.
    intros ??. exists w, p. split_and!; [done..|].
    assert (inner_step w p a w p); [|by destruct a]. apply step_quiet; [split_and!|]; auto.
  Qed.

  Lemma sound_write s c a : inner a → steps w (with_memory s w) → open_times s = open_times w →
    (later w (with_memory s w) → safe c p (with_memory s w)) → sound_step w p (s, c, a).
  Proof.
    intros ?? E ?. apply (sound_inner (with_memory s w) p); try done.
    apply step_quiet; [split_and!|]; auto. unfold store_of. simpl. by rewrite E.
  Qed.

  (** A step that makes the new leaf [x], with which a request may take effect. *)
  Lemma enrol_step n it p' a w' : let x := OfLeaf n (S (serial (leaf_of w n))) in
    enrols w p x it p' → store_of w' = store_of w → earlier w' = earlier w →
    intent w' = <[x := it]> (intent w) → (∀ y, allocated w y → effective w' y = effective w y) →
    (is_Some it → effective w' x = false) → inner_step w p a w' p'.
  Proof.
    intros x En ?? I Same No. destruct (unallocated w x W) as (_ & _ & Fresh); [simpl; lia|].
    assert (calm w w') by (split_and!; eauto using intent_allocated).
    destruct it as [[o r]|]; [destruct En as [? ->]; apply (step_enrol _ _ _ _ x o); by auto|].
    rewrite En. apply step_quiet; [done|]. intros y. rewrite I. unfold insert, fn_insert.
    case_decide; congruence.
  Qed.

  Lemma edit_sound n e won a : let l := leaf_of w n in let s := edited n l e w in
    inner a → n < nodes w → extends s final → may_win w p n l e (λ l', safe (won l')) →
    sound_step w p (s, won (leaf_of s n), a).
  Proof.
    intros l s ? Hn X (it & p' & M & En & Won).
    destruct (edited_core w n e it WF X Hn M) as (_ & _ & _ & Same).
    apply (sound_inner _ p' _ a ltac:(done) (edited_ok w n e it WF X Hn M)).
    - apply (enrol_step n it); try done; [by destruct e|]. simpl. rewrite fn_lookup_insert.
      intros [? ->]. destruct e as [|[]| |]; try done; by destruct M.
    - intros L. apply (Won _ L). unfold yields. destruct e; simpl; rewrite !fn_lookup_insert; simpl;
        rewrite ?fn_lookup_insert; auto.
  Qed.

  Lemma split_sound n es k t won a : let l := leaf_of w n in let s := split n l es k t w in
    inner a → extends s final → may_win w p n l (Replace es) (λ l', safe (won l')) →
    t ≤ now w → k ∈ dom es → is_own n l k = false → sound_step w p (s, won (leaf_of s n), a).
  Proof.
    intros l s ? X (it & p' & M & En & Won) Ht Hk Hown. rewrite (now_epoch w W) in Ht.
    destruct (split_ok w n es k t it WF X M Ht Hk Hown) as [St Same].
    apply (sound_inner _ p' _ a ltac:(done) St).
    - apply (enrol_step n it); try done. intros _. apply fn_lookup_insert.
    - intros L. apply (Won _ L). unfold yields. simpl. rewrite fn_lookup_insert. split; [done|].
      intros m [= <-]. right. rewrite <-(extends_origin _ _ X); simpl; [apply fn_lookup_insert|lia].
  Qed.

  (** The read of the clock from which an object gets its time is where it takes effect. *)
  Lemma fetch_sound x rest a : inner a → safe (FetchTime x rest) p w →
    sound_step w p (mem w, SetTime x (now w) rest, a).
  Proof.
    intros ? [R Rest]. destruct (effective w x) eqn:No; [by apply sound_read|].
    destruct (decide (when x = now w)) as [T|]; [rewrite (now_epoch w W) in T|by apply sound_read].
    assert (∃ mo pages, steps w (with_effect x mo pages w) ∧
      carries_out (intent w x) (abstract w) (abstract mo)) as (mo & pages & St & C).
    { destruct x; [destruct R as [|[? ->]]; [congruence|by apply leaf_effect]|].
      destruct R. by apply batch_effect. }
    apply (sound_inner _ p _ a ltac:(done) St).
    - destruct (intent w x) as [[o r]|] eqn:I.
      + apply (step_effect _ _ _ _ x o r); try done; [|apply C].
        destruct x; [auto|]. destruct R as [_ R]. intros [_ F]. by rewrite R in F.
      + apply step_quiet; [|done]. split_and!; [unfold store_of; simpl; by rewrite C|auto|].
        intros y [? ?]. apply fn_lookup_insert_ne. congruence.
    - intros L. split; [intros _; apply fn_lookup_insert|by eapply henceforth_later].
  Qed.

  Lemma tick_sound new o r won a : inner a → extends (set_clock new w) final → trying w p o →
    ticks w new o r → (∀ w', safe won (Took r) w') → sound_step w p (set_clock new w, won, a).
  Proof.
    intros ? X T Tick ?. destruct Tick as [|s].
    - eapply (sound_inner _ _ _ a ltac:(done) (open_ok w WF X)); [|done].
      apply (step_own _ _ _ _ Open); try done. unfold store_of. simpl.
      rewrite fmap_app, (now_epoch w W), <-(fmap_length abstract). constructor.
    - eapply (sound_inner _ _ _ a ltac:(done) (close_ok w WF s X)); [|done].
      apply (step_own _ _ _ _ (Close s)); try done. constructor.
  Qed.

  Lemma attempt_sound B rest : extends (add_attempt B w) final → safe (NewAttempt B rest) p w →
    sound_step w p (add_attempt B w, rest (attempts w), AttemptMade (attempts w)).
  Proof.
    intros X (T & Full & Rest). destruct (attempt_added w WF B X Full) as [St HB].
    destruct (unallocated w (OfBatch (attempts w)) W) as (? & _ & ?); [simpl; lia|].
    eapply (sound_inner _ _ _ (AttemptMade _) I St).
    - apply (step_enrol _ _ _ _ (OfBatch (attempts w)) (Apply B) (Applied true)); try done.
      + split_and!; auto.
      + by intros ? [= <-].
    - intros L. apply (Rest _ L); simpl; [lia|apply fn_lookup_insert|done].
  Qed.

  Lemma perform_sound mv c s c' a : safe c p w → possible mv w = true → extends s final →
    perform mv c w = Some (s, c', a) → sound_step w p (s, c', a).
  Proof.
    intros Safe Possible X. destruct c; cbn [perform]; try done;
      try (intros [= <- <- <-]; apply sound_read; [done|by apply Safe]).
    - intros [= <- <- <-]. destruct Safe. by exists w, Outside.
    - intros (s1 & E & [= Out])%bind_Some. destruct Safe as (Hn & Lost & Won).
      case_bool_decide as Hl; injection Out as <- <- <-; [subst l|by apply sound_read].
      specialize (Won w Now eq_refl).
      assert (s1 = edited n (leaf_of w n) e w ∨ ∃ k t es, mv = Split k t ∧ e = Replace es ∧
        s1 = split n (leaf_of w n) es k t w ∧ k ∈ dom es ∧ is_own n (leaf_of w n) k = false)
        as [-> |(k & t & es & -> & -> & -> & ? & ?)].
      { clear -E. destruct mv; try (left; congruence). destruct e; try (left; congruence).
        case_option_guard; [|done]. right. exists k, t, es. by injection E. }
      + by apply edit_sound.
      + apply split_sound; try done. by apply Nat.leb_le.
    - intros [= <- <- <-]. destruct Safe. apply sound_write; eauto using bury_ok, safe_later; done.
    - intros [= <- <- <-]. destruct Safe as (_ & ? & Rest).
      apply sound_write; auto using clear_ok; [done|]. intros L. apply (Rest _ L), fn_lookup_insert.
    - intros [= <- <- <-]. destruct Safe as [D ?]. rewrite (dated_time w W _ D).
      by apply sound_read.
    - intros [= <- <- <-]. by apply fetch_sound.
    - destruct Safe as [Eff Rest]. case_bool_decide as Undated; intros [= <- <- <-].
      2:{ apply sound_read; [done|]. by apply Rest, not_eq_None_Some. }
      assert (time_of (set_time x (Some t) w) x = Some t) as T
        by (simpl; by rewrite fn_lookup_insert, Undated).
      apply sound_write; [done| |done|intros L; apply (Rest _ L); by exists t].
      apply time_ok, Eff; [done..|]. unfold when. by rewrite (extends_time _ _ X x t).
    - intros [= <- <- <-]. destruct Safe as [-> ?].
      apply sound_write; eauto using born_ok, safe_later; done.
    - intros [= <- <- <-]. destruct Safe as (?%(dated_effective w W) & ? & ?).
      apply sound_write; eauto using older_cleared, safe_later; done.
    - destruct Safe as (M & ? & Won). destruct (match mv with Lose => _ | _ => _ end) eqn:Same;
        intros [= <- <- <-]; [|by apply sound_read].
      assert (versions w n = old) as <-
        by (destruct mv; try done; by apply bool_decide_eq_true in Same).
      apply sound_write; auto using versions_swapped; [done|]. intros L.
      apply (Won _ L), fn_lookup_insert.
    - destruct Safe as (? & o & r & ? & ? & ?).
      case_bool_decide; intros [= <- <- <-];
        [subst old; by apply (tick_sound _ o r)|by apply sound_read].
    - intros [= <- <- <-]. by apply attempt_sound.
    - destruct Safe as (? & ? & M). case_bool_decide; intros [= <- <- <-]; [|by apply sound_read].
      apply sound_write; [done|eapply status_swapped, M; done|done|eauto using safe_later].
  Qed.
End accesses.
