(** A thread that runs alone finishes, if the memory stays [orderly]. A write succeeds, freezes a
    node or helps a batch, and the last two lower [work]. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Progress Require Import Orderly Measures Alone Routines Searches Helping.

Section finishing.
  Context {the_run : solo}.
  Implicit Types s : memory.

  Definition retries_end s (o : operation) : Prop :=
    (∀ gap_end, ends_below s (Start o gap_end)) ∧ ∀ n bound, ends_below s (Seek o n bound).

  Lemma retries_fall s s' o : falls 0 s s' → retries_end s o → retries_end s' o.
  Proof. intros ? []. split; eauto using below_falls. Qed.

  Lemma conclude_ends s o n r : retries_end s o → n < nodes s → settled s n →
    frozen (leaf_of s n) = false → ends s (conclude Faithful o n (leaf_of s n) r).
  Proof.
    intros [Hstart _] Hn Hsettled Hopen. unfold conclude. set (again := match role_of _ with
      Claim _ _ => _ | _ => _ end). destruct (change o r) as [[k v]|]; [|apply done_ends].
    assert (ends_below s again) as Hagain.
    { subst again. case_match; try done. intros s' ?. apply await_ends; eauto using below_falls.
      intros _. by apply Hstart. }
    assert (∀ e won, ends s (SwapLeaf n (leaf_of s n) e won again) →
      ends s (swap n (leaf_of s n) e won again)) as Swap.
    { intros e won ?. apply swap_ends. destruct (standing _ _) as [todo| | |] eqn:E; try done.
      unfold standing in E. subst again. destruct (role_of _); try done.
      apply await_ends; [done|]. intros Hno. by destruct (Hno todo). }
    destruct (_ && _); [|apply try_ends]; apply Swap, (swap_leaf _); auto; try done; intros _.
    - apply clear_key, Hagain.
      eapply (falls_trans 1 0); [by apply freeze_falls|apply clear_falls|done].
    - intros s' l'. apply (fetch_time _), keep_older_ends. repeat case_match; try apply done_ends.
      apply (recall _). intros t d p. one_access. apply done_ends.
  Qed.

  Lemma arrive_ends s o n bound : retries_end s o → n < nodes s → settled s n →
    frozen (leaf_of s n) = false → ends s (arrive Faithful o n bound (leaf_of s n)).
  Proof.
    intros R Hn Hsettled Hopen. unfold arrive. destruct (nearest _ _); [by apply conclude_ends|].
    destruct (next _) as [m|] eqn:Hnext; [|by apply conclude_ends].
    destruct (looks_up _); [|by apply conclude_ends]. apply (current_leaf_ends _). intros s' St.
    pose proof (stays_settled _ _ _ _ St Hsettled). destruct St as [F _ _ ? Same].
    rewrite <-(Same n Hsettled) in *. rewrite <-(same_count _ _ _ F) in Hn.
    apply (retries_fall _ _ _ F) in R. destruct (frozen (leaf_of s' m)) eqn:Hf.
    - apply merge_ends; auto using always_helps. apply R.
    - apply (settled_leaf_ends _); [done|]. rewrite decide_True by done.
      apply ends_orderly. intros S. apply conclude_ends; try done. by eapply S.
  Qed.

  Lemma seek_ends s o n bound : retries_end s o → ends s (Seek o n bound).
  Proof.
    intros R. apply (search_ends _ _ _ (for_operation o) s); [apply R|..|apply steady_refl].
    - intros ??? _. apply always_helps.
    - intros ??? [? _]. by eapply arrive_ends, retries_fall.
  Qed.

  Lemma start_ends s o gap_end : retries_end s o → ends s (Start o gap_end).
  Proof.
    intros R. apply (ends_with_hints (λ s c, retries_end s o ∧ c = Start o gap_end));
      [|by intros ?? [_ ->]|done].
    clear s R. intros s ? mv c1 [R ->] _ (D & ? & Hn). right. intros T ? Back.
    destruct mv; try done; simpl in D.
    - injection D as <-. apply ends_anytime, ends_orderly. intros S.
      apply (visit_ends _ _ _ (for_operation o) s); [apply R|..|apply steady_refl|apply S|].
      + intros ??? _. apply always_helps.
      + intros ??? [? _]. by eapply arrive_ends, retries_fall.
      + intros ?? [? _] _. by eapply seek_ends, retries_fall.
    - injection D as <-. apply ends_anytime, read_key. repeat case_match; by apply seek_ends.
    - destruct (query_of o) as [[]| |]; try done. injection D as <-.
      apply (current_leaf_ends _). intros s' [F _ _ ? _]. apply (retries_fall _ _ _ F) in R.
      rewrite <-(same_count _ _ _ F) in Hn. case_decide; [|by apply Back].
      apply ends_anytime, conclude_ends; tauto.
  Qed.

  Lemma all_retries_end s o : retries_end s o.
  Proof.
    remember (work s) as w eqn:Hw. revert s Hw. induction w as [w IH] using lt_wf_ind. intros s ->.
    split; intros; intros s' [? _ _ _]; [apply start_ends|apply seek_ends];
      apply (IH (work s')); lia.
  Qed.

  (** Wherever the thread had got to, it comes to the head of a loop or to its end. *)
  Lemma all_ends c : ∀ s, ends s c.
  Proof.
    assert (∀ c, (∀ s, ends s c) → ∀ s, ends_at always s c) as Any.
    { intros ? H s. generalize (H s s s). by destruct s. }
    induction c; intros mem;
      try (intros d p; apply ends_access; [apply _|done|by right|]; intros ???? _ _ E;
           simpl in E; try apply bind_Some in E as (? & _ & E);
           repeat case_match; injection E as <- <- _; by apply Any);
      auto using done_ends, (fetch_time _), start_ends, seek_ends, all_retries_end, append_ends,
        drop_ends, opening_ends, closing_ends, consult_ends, walk_ends, applying_ends, driving_ends,
        claiming_ends, aborting_ends, try_ends.
    - intros ??. apply idle_ends.
    - eapply round; [done..|]. by apply (current_leaf_ends _).
    - apply await_ends; unfold ends_below; auto.
    - apply locate_works; unfold ends_below; auto.
  Qed.

  Theorem solo_finishes : ∃ i, codes i = Idle.
  Proof. by apply (ends_now always 0), I; apply all_ends. Qed.
End finishing.
