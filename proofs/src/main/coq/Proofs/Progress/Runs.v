(** A thread that runs alone finishes. Its every compare-and-set on a leaf that it has just read
    succeeds, so each round of its search ends it, lowers [work], or lowers [way_left]. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable Model.Leaves.
From Splay.Proofs.Progress Require Import Invariant Writes Answers Safety Linearizability Measures.

Definition is_search (c : code) : Prop :=
  match c with Start _ _ | Seek _ _ _ => True | _ => False end.

(** A thread with safe code always has a step to take. *)
Lemma can_go c P w : wf w → safe c P w → c ≠ Idle → is_Some (step true Go c w).
Proof.
  intros W S ?. pose proof (linked_shared w W _ (head_linked w W)).
  destruct c; simpl in *; try done; by rewrite option_guard_True by (unfold before in *; tauto).
Qed.

Section one_run.
  (** The memory and the thread's code, before each of its moves. *)
  Context (moves : nat → move) (mems : nat → memory) (codes : nat → code).
  Context (Hstep : ∀ i, match step true (moves i) (codes i) (mems i) with
                        | Some (s, c, _) => mems (S i) = s ∧ codes (S i) = c
                        | None => mems (S i) = mems i ∧ codes (S i) = codes i
                        end).
  Context (Hsafe : ∀ i, ∃ w P, mem w = mems i ∧ wf w ∧ safe (codes i) P w).
  Context (Hfair : ∀ i, ∃ j, i ≤ j ∧ moves j = Go).
  Context (Hhelpful : ∀ i, helpful (moves i) (codes i) (mems i)).

  (** If the run ever has memory [s] and code [c], it finishes. *)
  Definition ends (s : memory) (c : code) : Prop :=
    ∀ i, mems i = s → codes i = c → ∃ j, codes j = Idle.

  Lemma ends_safe s c : (∀ w P, mem w = s → wf w → safe c P w → ends s c) → ends s c.
  Proof. intros H i <- <-. destruct (Hsafe i) as (w & P & ? & ? & ?). by eapply (H w P). Qed.

  (** Hints may keep a thread within a set of codes, but only until its next [Go]. *)
  Lemma ends_by s (X : code → Prop) :
    (∀ c mv c1 s' c' a, X c → c ≠ Idle → helpful mv c s → direct mv c = Some c1 →
       perform true mv c1 s = Some (s', c', a) → (mv ≠ Go ∧ s' = s ∧ X c') ∨ ends s' c') →
    ∀ c, X c → ends s c.
  Proof.
    intros H c HX i Hs <-. destruct (Hfair i) as (j & Hij & Hgo).
    remember (j - i) as d eqn:Hd. revert i Hs HX Hij Hd.
    induction d as [d IH] using lt_wf_ind. intros i Hs HX Hij Hd.
    assert (codes i = Idle ∨ codes i ≠ Idle) as [|Hbusy] by (destruct (codes i); auto); [eauto|].
    assert (moves i ≠ Go → mems (S i) = s → X (codes (S i)) → ∃ j, codes j = Idle) as Wait.
    { intros ???. assert (i ≠ j) by congruence. apply (IH (j - S i)) with (S i); auto with lia. }
    specialize (Hstep i). destruct (step _ _ _ _) as [[[s' c'] a]|] eqn:E, Hstep as [Es Ec].
    - assert (direct (moves i) (codes i) ≫= (λ c1, perform true (moves i) c1 (mems i)) =
        Some (s', c', a)) as (c1 & D & E')%bind_Some.
      { destruct (moves i); try exact E. by destruct (codes i). }
      specialize (Hhelpful i). rewrite Hs in *.
      destruct (H _ _ _ _ _ _ HX Hbusy Hhelpful D E') as [(? & ? & ?)|Hends];
        [apply Wait; congruence|by apply (Hends (S i))].
    - apply Wait; [|congruence..]. intros Hi. destruct (Hsafe i) as (w & P & Hw & W & Sw).
      destruct (can_go _ P w W Sw Hbusy). congruence.
  Qed.

  Lemma peek_leaf mv n rest s s' c' a : perform true mv (ReadLeaf n rest) s = Some (s', c', a) →
    n < nodes s ∧ s' = s ∧ c' = rest (leaf_of s n).
  Proof. intros. by simplify_option_eq. Qed.

  Lemma peek_key mv n rest s s' c' a : perform true mv (ReadKey n rest) s = Some (s', c', a) →
    n < nodes s ∧ s' = s ∧ c' = rest (key_of s n).
  Proof. intros. by simplify_option_eq. Qed.

  (** Outside the search, code ends if it does after its next access. *)
  Lemma ends_access s c : ¬ is_search c →
    (∀ mv s' c' a, perform true mv c s = Some (s', c', a) → ends s' c') → ends s c.
  Proof.
    intros Hc H. apply (ends_by s (eq c)); [|done]. intros ? mv c1 s' c' a <- Hbusy Hmv D E.
    assert (c1 = c ∨ mv ≠ Go ∧ ∃ n, c1 = ReadLeaf n (λ _, c) ∨ c1 = ReadKey n (λ _, c))
      as [->|(? & n & [-> | ->])].
    { clear -D Hc Hbusy Hmv. destruct mv, c; simplify_eq/=; try done; eauto 6. }
    - eauto.
    - apply peek_leaf in E as (_ & -> & ->). auto.
    - apply peek_key in E as (_ & -> & ->). auto.
  Qed.

  Lemma ends_idle s : ends s Idle.
  Proof. intros i. eauto. Qed.

  Lemma ends_done s r : ends s (Done r).
  Proof. apply ends_access; [tauto|]. intros ???? [= <- <- _]. apply ends_idle. Qed.

  Lemma ends_leaf s n rest : ends s (rest (leaf_of s n)) → ends s (ReadLeaf n rest).
  Proof. intros. apply ends_access; [tauto|]. by intros ???? (_ & -> & ->)%peek_leaf. Qed.

  Lemma ends_key s n rest : ends s (rest (key_of s n)) → ends s (ReadKey n rest).
  Proof. intros. apply ends_access; [tauto|]. by intros ???? (_ & -> & ->)%peek_key. Qed.

  Lemma ends_clear s n rest : ends (clear n s) rest → ends s (ClearKey n rest).
  Proof. intros. apply ends_access; [tauto|]. by intros ???? [= <- <- _]. Qed.

  Lemma ends_bury s n rest : ends (write n ∅ None true s) rest → ends s (Bury n rest).
  Proof. intros. apply ends_access; [tauto|]. by intros ???? [= <- <- _]. Qed.

  Lemma ends_replace s n l es won lost : (∀ s', ends s' won) → (leaf_of s n ≠ l → ends s lost) →
    ends s (Replace n l es won lost).
  Proof.
    intros Hwon Hlost. apply ends_access; [tauto|]. intros mv s' c' a. cbn [perform].
    destruct (decide (identity _ = _)); destruct mv; try case_option_guard; intros [= <- <- _];
      auto; apply Hlost; congruence.
  Qed.

  Lemma ends_freeze s n l won lost : ends (write n (entries l) (next l) true s) won →
    (leaf_of s n ≠ l → ends s lost) → ends s (Freeze n l won lost).
  Proof.
    intros Hwon Hlost. apply ends_access; [tauto|]. intros mv s' c' a. cbn [perform].
    destruct (decide (identity _ = _)); intros [= <- <- _]; auto. apply Hlost. congruence.
  Qed.

  Lemma ends_absorb s n l f won lost : ends (write n (entries l ∪ entries f) (next f) false s) won →
    (leaf_of s n ≠ l → ends s lost) → ends s (Absorb n l f won lost).
  Proof.
    intros Hwon Hlost. apply ends_access; [tauto|]. intros mv s' c' a. cbn [perform].
    destruct (decide (identity _ = _)); intros [= <- <- _]; auto. apply Hlost. congruence.
  Qed.

  Section less_work.
    Context (limit : nat) (Hless : ∀ s c, work s < limit → is_search c → ends s c).

    (** A merge that the thread helps is finished. *)
    Lemma merge_ends (w : world) n m o bound : wf w → work w ≤ limit → linked w n →
      frozen (leaf_of w n) = false → next (leaf_of w n) = Some m →
      ends w (try_merge n (leaf_of w n) m (Seek o n bound)).
    Proof.
      intros W Hwork Hn Hopen Hnext. destruct (next_linked w W n m Hn Hnext) as (Hm & H0 & Hlt).
      assert (entries (leaf_of w m) ≠ ∅) as Hfull.
      { intros E. destruct (has_own w W m Hm H0) as [v Hv]. by rewrite E in Hv. }
      apply ends_leaf. rewrite decide_False by done. apply ends_clear, ends_absorb; [|done].
      apply ends_bury, Hless; [|done]. eapply Nat.lt_le_trans; [apply bury_work|].
      - by apply W.
      - simpl. rewrite fn_lookup_insert_ne; [done|]. intros ->. lia.
      - etrans; [by apply absorb_work|]. etrans; [apply clear_work|done].
    Qed.

    (** A write succeeds, or freezes a node. *)
    Lemma conclude_ends s o n r : work s ≤ limit → n < nodes s → frozen (leaf_of s n) = false →
      ends s (conclude o n (leaf_of s n) r).
    Proof.
      intros Hwork Hn Hopen. unfold conclude. destruct (change o r) as [[k v]|]; [|apply ends_done].
      destruct (_ && _); [|apply ends_replace; [intros; apply ends_done|done]].
      apply ends_freeze; [|done]. apply ends_clear, Hless; [|done].
      eapply Nat.le_lt_trans; [apply clear_work|].
      eapply Nat.lt_le_trans; [by apply freeze_work|done].
    Qed.

    Lemma arrive_ends (w : world) o n bound : wf w → work w ≤ limit → linked w n →
      frozen (leaf_of w n) = false → ends w (arrive o n bound (leaf_of w n)).
    Proof.
      intros W Hwork Hn Hopen. pose proof (linked_shared w W n Hn). unfold arrive.
      destruct (nearest _ _); [by apply conclude_ends|].
      destruct (next _) as [m|] eqn:Hnext; [|by apply conclude_ends].
      destruct (looks_up _); [|by apply conclude_ends]. apply ends_leaf.
      destruct (frozen (leaf_of w m)) eqn:Hf; [by apply merge_ends|]. apply ends_leaf.
      rewrite decide_True by done. apply conclude_ends; eauto using next_shared.
    Qed.

    (** A round that lowers no work moves on to a later node, or leaves a dead one. *)
    Lemma visit_ends (w : world) o n bound s' c' a : wf w → work w ≤ limit →
      (∀ m, m < nodes w → m ≠ head_node → dead w m = false →
         n = head_node ∨ (own w n < own w m)%Z → ends w (Seek o m bound)) →
      (n < nodes w → n ≠ head_node → dead w n = true → ends (clear n w) (Seek o head_node bound)) →
      perform true Go (visit o n bound) w = Some (s', c', a) → ends s' c'.
    Proof.
      intros W Hwork Onward Restart (Hs & -> & ->)%peek_leaf. cbv zeta.
      destruct (frozen _) eqn:Hopen.
      { apply ends_clear. destruct (dead w n) eqn:Hd.
        - apply Restart; [done| |done]. intros ->. by rewrite (head_open w W) in Hopen.
        - apply Hless; [|done]. pose proof (kill_work w n Hs Hd). lia. }
      pose proof (open_linked w W n Hs Hopen) as Hn.
      destruct (next _) as [m|] eqn:Hnext; [|by apply arrive_ends].
      destruct (_ || _); [by apply arrive_ends|]. apply ends_key.
      destruct (key_of w m) as [x|] eqn:Hkey; [|by apply merge_ends].
      destruct (past _ _); [by apply arrive_ends|].
      apply key_of_Some in Hkey as (? & ? & _); [|done].
      apply Onward; [by eapply next_shared|done..|by eapply next_linked].
    Qed.

    Lemma seek_ends s o n bound : work s ≤ limit → ends s (Seek o n bound).
    Proof.
      destruct (keys_bounded s) as [far K]. remember (way_left far s n) as d eqn:Hd.
      revert s n bound K Hd. induction d as [d IH] using lt_wf_ind. intros s n bound K Hd Hwork.
      apply ends_safe. intros w _ <- W _.
      apply (ends_by w (λ c, ∃ n bound, c = Seek o n bound ∧ way_left far w n ≤ d));
        [|exists n, bound; split; [done|lia]]. clear n bound Hd.
      intros ? mv c1 s' c' a (n & bound & -> & Hd) _ Hmv D.
      destruct mv; try done; injection D as <-.
      - intros E. right. eapply visit_ends, E; [done|done|..].
        + intros m ????. eapply IH; [|done..].
          eapply Nat.lt_le_trans, Hd. by apply way_left_onward.
        + intros ???. eapply IH; [|done|done|etrans; [apply clear_work|done]].
          eapply Nat.lt_le_trans, Hd. by apply way_left_restart.
      - intros (? & -> & ->)%peek_key. left. split_and!; [done..|]. simpl in Hmv.
        destruct (key_of w _) as [x|] eqn:Hkey; [|eauto]. destruct (past _ _); [eauto|].
        apply key_of_Some in Hkey as (? & ? & ->); [|done]. do 2 eexists. split; [done|].
        etrans; [|exact Hd]. apply way_left_onward; auto.
      - intros (_ & -> & ->)%peek_leaf. eauto 10.
      - intros (_ & -> & ->)%peek_key. eauto 10.
    Qed.

    Lemma start_ends s o gap_end : work s ≤ limit → ends s (Start o gap_end).
    Proof.
      intros Hwork. apply ends_safe. intros w _ <- W _.
      apply (ends_by w (eq (Start o gap_end))); [|done].
      intros ? mv c1 s' c' a <- _ _ D. destruct mv; try done; simpl in D.
      - injection D as <-. intros E. right. eapply visit_ends, E; auto using seek_ends. done.
      - injection D as <-. intros (_ & -> & ->)%peek_key. right.
        repeat case_match; by apply seek_ends.
      - destruct (query_of o) as [[]| |]; try done. injection D as <-.
        intros (? & -> & ->)%peek_leaf. cbv beta zeta. case_decide as Hcovers; [right|auto].
        apply conclude_ends; tauto.
      - injection D as <-. intros (_ & -> & ->)%peek_leaf. auto.
      - injection D as <-. intros (_ & -> & ->)%peek_key. auto.
    Qed.
  End less_work.

  Lemma search_ends s c : is_search c → ends s c.
  Proof.
    remember (work s) as limit eqn:E. revert s c E.
    induction limit as [limit IH] using lt_wf_ind. intros s c E Hc.
    destruct c; try done; [apply (start_ends limit)|apply (seek_ends limit)]; eauto with lia.
  Qed.

  (** Wherever the thread had got to, it comes to a search or to its end. *)
  Lemma all_ends c : ∀ s, ends s c.
  Proof.
    induction c; intros s; try (by apply search_ends); auto using ends_idle, ends_done, ends_leaf,
      ends_key, ends_clear, ends_replace, ends_freeze, ends_absorb, ends_bury.
  Qed.
End one_run.

Theorem alone_finishes schedule t moves :
  good_hints schedule t moves → ∃ i, threads (alone schedule t moves i) t = Idle.
Proof.
  intros Hints. set (after := alone schedule t moves).
  refine (all_ends moves (λ i, shared (after i)) (λ i, threads (after i) t) _ _
    (λ i, proj1 (Hints i)) (λ i, proj2 (Hints i)) _ _ 0 eq_refl eq_refl); intros i.
  - assert (after (S i) = advance true (after i) (t, moves i)) as ->.
    { unfold after, alone. by rewrite seq_S, map_app, app_assoc, <-run_snoc. }
    cbn [advance]. destruct (step _ _ _ _) as [[[s c] a]|]; [|done].
    simpl. by rewrite fn_lookup_insert.
  - assert (invariant (after i)) as (w & Ps & ? & ? & ? & _) by apply run_invariant. eauto.
Qed.
