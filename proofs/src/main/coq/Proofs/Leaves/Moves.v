(** Whatever move the schedule picks, a step of safe code is sound. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Writes Edits Stages
  Safety Accesses Swaps Batches Merges Operations Snapshots.

Section moves.
  Context `{prophecy} (w : world) (WF : wf w) (p : stage).
  Let W : core w := proj1 WF.

  Lemma offered_present n : bool_decide (n < nodes w ∧ is_Some (time_of w (origin w n))) = true →
    present w n.
  Proof.
    intros [Hn D]%bool_decide_eq_true. rewrite (extends_origin _ _ (foreseen w W)) in D by done.
    split; [done|by apply W].
  Qed.

  Lemma start_seek o gap_end : safe (Start o gap_end) p w → safe (Seek o head_node None) p w.
  Proof. intros [? _]. split_and!; [done|apply W, W|by left|done]. Qed.

  Lemma go_safe c c' : safe c p w → direct Faithful Go c = Some c' → safe c' p w.
  Proof.
    intros S. destruct c; cbn [direct]; intros <-%(inj Some); try exact S.
    - by eapply seek_safe, start_seek.
    - by apply seek_safe.
    - by apply current_leaf_safe.
    - by apply append_safe.
    - by apply drop_safe.
    - by apply open_safe.
    - by apply close_safe.
    - destruct S as (? & mo & ? & _). by eapply from_head_safe.
    - destruct S as (? & mo & ? & ? & ?). by eapply walk_safe.
    - apply apply_safe, S.
    - by apply drive_safe.
    - pose proof S as (? & [] & ?). by eapply help_safe.
    - by apply locate_visit_safe.
    - by apply claim_safe.
    - by apply abort_safe.
    - apply S.
  Qed.

  Lemma direct_safe mv c c' : safe c p w → possible mv w = true → direct Faithful mv c = Some c' →
    safe c' p w.
  Proof.
    intros S Possible. destruct mv; cbn [possible] in Possible;
      try apply offered_present in Possible.
    - done.
    - by apply go_safe.
    - destruct c; try done. destruct e; try done. by intros <-%(inj Some).
    - destruct c; try done. by intros <-%(inj Some).
    - destruct c; try done; cbn [direct]; intros <-%(inj Some).
      + apply start_seek in S as (? & ? & ? & ?). by apply probe_safe; [apply may_resume|..].
      + destruct S as (? & ? & ? & ?). by apply probe_safe; [apply may_resume|..].
      + destruct S as (? & mo & ? & ?). by eapply consider_safe.
      + pose proof S as (_ & ? & _ & ? & ? & _). by apply probe_safe; [eapply may_locate|..].
    - destruct c; try done. cbn [direct]. destruct (query_of o) as [[]| |] eqn:?; try done.
      intros <-%(inj Some). by apply shortcut_safe.
    - destruct c; try done. cbn [direct]. case_option_guard; [|done]. intros <-%(inj Some).
      destruct S as (? & mo & ? & ?). by eapply enter_safe.
    - intros [= <-] w' L. by eapply safe_later.
    - intros [= <-] w' L. by eapply safe_later.
    - destruct c; try done; intros <-%(inj Some); pose proof S as (? & mo & ? & _);
        by eapply require_open_safe.
    - done.
    - intros <-%(inj Some). by apply abort_safe.
    - destruct c; try done. destruct aborted; [|done].
      intros [= <-]. destruct S as [T ?]. pose proof (saw_now _ _ _ T). split; [|auto].
      destruct T as (i & tk & -> & ? & _). right. eauto using serves_throw.
    - destruct c; try done. rewrite S. intros <-%(inj Some). by apply reshape_safe.
    - destruct c; try done. rewrite S. intros <-%(inj Some). by apply merge_next_safe.
    - destruct c; try done. rewrite S. intros <-%(inj Some). by apply tidy_safe.
    - destruct c; try done. rewrite S. intros <-%(inj Some). apply trim_safe.
      rewrite <-(now_epoch w W). by apply Nat.leb_le.
  Qed.

  Lemma begin_safe o : possible (Invoke o) w = true →
    safe (begin o) (Inside o (length (earlier w)) None) w.
  Proof.
    assert (trying w (Inside o (length (earlier w)) None) o) by (by eexists _, _).
    destruct o; try done. intros Hs%Nat.ltb_lt. rewrite (now_epoch w W) in Hs.
    apply lookup_lt_is_Some in Hs as [mo ?]. split; [done|]. exists mo. split; [done|].
    by intros ? ?%elem_of_nil.
  Qed.

  Lemma step_sound mv c s c' a : safe c p w → extends s final →
    step Faithful mv c w = Some (s, c', a) → sound_step w p (s, c', a).
  Proof.
    intros S X [Possible [(o & -> & -> & [= -> -> ->])|[(-> & -> & Rest)|(c1 & D & E)]]]%step_cases.
    - eexists w, _. split_and!; [done|by constructor|by apply begin_safe|done].
    - apply sound_read; [done..|]. destruct c; try done; subst; apply S.
    - apply (perform_sound w WF p mv c1); eauto using direct_safe.
  Qed.
End moves.
