(** The routines that need no search, run alone. Each ends if what follows it does. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Progress Require Import Orderly Measures Alone.

Notation ends := (ends_in always).

(** The status of the batch that holds leaf [l]. Any other leaf is as free as a failed claim. *)
Definition standing (s : batches) (l : leaf) : status :=
  if role_of l is Claim b _ then status_of s b else Refused.
Definition settled (s : memory) (n : node) : Prop := standing s (leaf_of s n) ≠ Committed.

(** What [current_leaf] can do to the list: it resolves a claim of a committed batch. *)
Record settles (n : node) (s s' : memory) : Prop := {
  settles_falls : falls 0 s s';
  settles_dead : dead s' = dead s;
  settles_batches : batches_of s' = s;
  settles_node : settled s' n;
  settles_others m : settled s m → leaf_of s' m = leaf_of s m }.

Lemma stays_settled n s s' m : settles n s s' → settled s m → settled s' m.
Proof. intros [_ _ E _ H] ?. unfold settled. by rewrite E, H. Qed.

(** Takes an access that has one outcome. *)
Ltac one_access := apply ends_access; [apply _|done|by auto|]; intros ???? ?? [= <- <- _].

Section routines.
  Context {the_run : solo}.
  Implicit Types s : memory.

  Section reads.
    Context (T : nat → Prop) `{!lasts T}.
    Notation ends := (ends_in T).

    Lemma read_leaf s n rest : ends s (rest (leaf_of s n)) → ends s (ReadLeaf n rest).
    Proof. intros H d p. one_access. apply H. Qed.

    Lemma read_status s b rest : ends s (rest (status_of s b)) → ends s (ReadStatus b rest).
    Proof. intros H d p. one_access. apply H. Qed.

    Lemma read_time s x rest : (∀ t, ends s (rest t)) → ends s (ReadTime x rest).
    Proof. intros H d p. one_access. apply H. Qed.

    Lemma recall s x rest : (∀ t, ends s (rest t)) → ends s (Recall x rest).
    Proof. intros H d p. one_access. apply H. Qed.

    Lemma write_time s x t rest : ends s rest → ends s (SetTime x t rest).
    Proof.
      intros H d p. apply ends_access; auto. intros ???? _ _. simpl.
      case_bool_decide; intros [= <- <- _]; apply H.
    Qed.

    Lemma fetch_time s x rest : ends s rest → ends s (FetchTime x rest).
    Proof. intros H d p. one_access. by apply write_time. Qed.

    Lemma date_ends s x rest : ends s rest → ends s (date x rest).
    Proof. intros. apply read_time. intros []; auto using fetch_time. Qed.

    Lemma swap_leaf s n l e won lost : reading (SwapLeaf n l e won lost) = true ∨ T = always →
      (leaf_of s n = l → if e is Replace _ then ∀ s' l', ends s' (won l')
                         else ends (edited n l e s) (won (leaf_of (edited n l e s) n))) →
      (leaf_of s n ≠ l → ends s lost) → ends s (SwapLeaf n l e won lost).
    Proof.
      intros ? Hwon Hlost d p. apply ends_access; [done..|].
      intros mv s' c' a _ _ (s1 & E & [= P])%bind_Some. simpl in P.
      case_bool_decide as El; injection P as <- <- _; [|by apply Hlost].
      specialize (Hwon El).
      destruct e; [destruct s1 as [ch d1 p1 bs]; apply (Hwon (Memory ch d p bs))|..];
        destruct mv; injection E as <-; apply Hwon.
    Qed.

    Lemma settled_leaf_ends s n rest : settled s n → ends s (rest (leaf_of s n)) →
      ends s (current_leaf Faithful n rest).
    Proof.
      unfold settled, standing. intros. apply read_leaf. destruct (role_of _); auto using date_ends.
      apply read_status. by destruct (status_of _ _).
    Qed.

    Lemma current_leaf_ends s n rest : (∀ s', settles n s s' → ends s' (rest (leaf_of s' n))) →
      ends s (current_leaf Faithful n rest).
    Proof.
      intros H. destruct (decide (standing s (leaf_of s n) = Committed)) as [E|]; cycle 1.
      { apply settled_leaf_ends, H; [done|]. split; auto using falls_refl. }
      apply read_leaf. pose proof E as Eb. unfold standing in Eb.
      destruct (role_of _) eqn:Er; try done. apply read_status. rewrite Eb.
      apply date_ends, swap_leaf; [by left| |done]. intros _. set (s' := edited _ _ _ _).
      assert (settled s' n).
      { unfold settled, standing. simpl. rewrite fn_lookup_insert. simpl. by case_decide. }
      intros d p. eapply ends_round; [done..|by left|]. apply settled_leaf_ends, H; [done|].
      split; [|done..|].
      - apply edit_falls. unfold frozen. by rewrite Er.
      - intros m Hm. apply fn_lookup_insert_ne. by intros <-.
    Qed.

    (** A query goes on with a leaf that the node has had, or finds its snapshot closed. *)
    Lemma leaf_at_ends s n t rest : (∀ s', ends s' (Done IsClosed)) →
      (∀ s' l, falls 0 s s' → (n < nodes s' → leads_on s' n l) → ends s' (rest l)) →
      ends s (leaf_at Faithful n t rest).
    Proof.
      intros Hclosed H. apply current_leaf_ends. intros s' [F _ _ _ _].
      apply ends_orderly. intros S.
      specialize (λ l, H s' l F). set (among := ReadVersions _ _). assert (ends s' among).
      { intros d p. one_access. destruct (list_find _ _) as [[i v]|] eqn:E; [|apply Hclosed].
        apply list_find_Some in E as [?%elem_of_list_lookup_2 _]. apply H. intros Hn.
        match goal with P : orderly_pasts _ |- _ => by apply (P n Hn) end. }
      destruct (role_of _); try done; apply recall; intros t1;
        (case_decide; [apply H, S|]); intros d p; apply ends_access; auto;
        intros ???? _ P [= <- <- _]; simpl; (destruct (older p _) eqn:E; [|by auto]);
        apply recall; auto; intros t2; (case_decide; [|done]); apply H;
        intros Hn; by apply (P n Hn).
    Qed.
  End reads.

  Lemma idle_ends s : ends_at always s Idle.
  Proof. intros i _ [[_ ?]|(_ & _ & ? & [=])]. by exists i. Qed.

  Lemma done_ends s r : ends s (Done r).
  Proof. intros d p. one_access. apply idle_ends. Qed.

  Lemma read_key s n rest : ends s (rest (key_of s n)) → ends s (ReadKey n rest).
  Proof. intros H d p. one_access. apply H. Qed.

  Lemma clear_key s n rest : ends (clear n s) rest → ends s (ClearKey n rest).
  Proof. intros H d p. one_access. apply H. Qed.

  Lemma bury_node s n rest : ends (bury n s) rest → ends s (Bury n rest).
  Proof. intros H d p. one_access. apply H. Qed.

  Lemma swap_status s b old new won lost : ends (set_status b new s) won →
    (status_of s b ≠ Undecided old → ends s lost) → ends s (SwapStatus b old new won lost).
  Proof.
    intros Hwon Hlost d p. apply ends_access; [apply _|auto..]. intros ???? _ _. simpl.
    case_bool_decide; intros [= <- <- _]; [apply Hwon|by apply Hlost].
  Qed.

  Lemma round s c c1 : direct Faithful Go c = Some c1 → plain c = true → ends s c1 → ends s c.
  Proof. intros ?? H d p. eapply ends_round, H; auto; apply _. Qed.

  Lemma try_ends s c instead : ends s c → ends s (Try c instead).
  Proof. by apply round. Qed.

  (** With no rival, the first compare-and-set after a read wins. *)
  Lemma swap_versions s n new won lost : ends s won →
    ends_at always s (SwapVersions n (versions s n) new won lost).
  Proof.
    intros H. apply ends_access; [apply _|auto..]. intros mv ??? ? _. simpl.
    rewrite bool_decide_true by done. destruct mv; try done; intros [= <- <- _]; apply H.
  Qed.

  Lemma swap_clock s new r lost : ends_at always s (SwapClock s new (Done r) lost).
  Proof.
    apply ends_access; [apply _|auto..]. intros ???? _ _. simpl.
    rewrite bool_decide_true by done. intros [= <- <- _]. apply done_ends.
  Qed.

  Lemma append_ends s n v rest : ends s rest → ends s (Append n v rest).
  Proof.
    intros H. eapply round; [done..|]. intros d p. one_access.
    destruct (from_option _ _ _); [apply H|]. by apply (swap_versions (Memory s d p s)).
  Qed.

  Lemma drop_ends s n a b : ends s (Drop n a b).
  Proof.
    eapply round; [done..|]. intros d p. one_access. case_decide; [apply idle_ends|].
    apply (swap_versions (Memory s d p s)). intros ??. apply idle_ends.
  Qed.

  Lemma opening_ends s : ends s Opening.
  Proof. eapply round; [done..|]. intros d p. one_access. apply (swap_clock (Memory s d p s)). Qed.

  Lemma closing_ends s t : ends s (Closing t).
  Proof.
    eapply round; [done..|]. intros d p. one_access.
    case_decide; [apply (swap_clock (Memory s d p s))|apply done_ends].
  Qed.

  Lemma aborting_ends s b rest : (∀ s', ends s' rest) → ends s (Aborting b rest).
  Proof.
    intros H. eapply round; [done..|]. apply (read_status _).
    destruct (status_of s b) eqn:E; auto. by apply swap_status.
  Qed.

  Lemma retain_ends s n o t rest : ends s rest → ends s (retain n o t rest).
  Proof.
    intros H. apply (recall _). intros t0. case_decide; [done|]. intros d p. one_access.
    destruct (needed _ _ _); [by apply append_ends|apply H].
  Qed.

  Lemma keep_older_ends s n l rest : ends s rest → ends s (keep_older n l rest).
  Proof.
    intros H d p. one_access. destruct (older _ _); [|apply H]. apply (recall _). intros t.
    apply retain_ends. intros d' p'. one_access. apply H.
  Qed.

  Lemma swap_ends s n l e won lost :
    ends s (if standing s l is (Refused | Aborted) then SwapLeaf n l e won lost else lost) →
    ends s (swap n l e won lost).
  Proof.
    unfold swap, standing. destruct (role_of l); auto using keep_older_ends.
    intros. apply (read_status _). destruct (status_of _ _); auto using keep_older_ends.
  Qed.

  (** * Queries of a snapshot. Each leaf leads to a node with a greater key. *)
  Lemma walk_ends s t q n passed : ends s (Walk t q n passed).
  Proof.
    destruct (keys_bounded s) as [far K].
    set (way s n := Z.to_nat (if decide (n = head_node) then 2 * far else far - own s n)).
    remember (way s n) as d eqn:Hd. revert s n passed K Hd.
    induction d as [d IH] using lt_wf_ind. intros s n passed K ->.
    apply (ends_with_hints (λ s' c, s' = s ∧ c = Walk t q n passed)); [|by intros ?? [_ ->]|done].
    intros ?? mv c1 [-> ->] Hn (D & ? & ?). destruct mv; try done; injection D as <-.
    - right. intros T _ _. apply ends_anytime, (leaf_at_ends _); [intros; apply done_ends|].
      intros s' l F L. unfold walk_on. destruct (next l) as [m|] eqn:E; [|apply done_ends].
      case_match; [apply done_ends|]. apply ends_poised; [done|]. intros Hm.
      eapply IH; [|by eapply keys_stay|done]. unfold leads_on, way in *. simpl in Hm.
      rewrite (same_keys _ _ _ F), (same_count _ _ _ F) in *.
      destruct (L Hn m E Hm). apply K in Hm. repeat case_decide; lia.
    - left. split; [done|]. intros k. case_decide; auto using done_ends.
  Qed.

  Lemma consult_ends s t q offered : ends s (Consult t q offered).
  Proof.
    assert (∀ T s l, ends_in T s (walk_on t q ∅ l)).
    { intros. apply ends_anytime. unfold walk_on.
      repeat case_match; auto using done_ends, walk_ends. }
    apply (ends_with_hints (λ _ c, ∃ offered, c = Consult t q offered));
      [|by intros ?? [? ->]|eauto].
    clear s offered. intros s ? mv c1 [offered ->] _ (D & ? & ?).
    destruct mv; try done; simplify_option_eq.
    - right. intros T ? _. apply leaf_at_ends; auto using ends_anytime, done_ends.
    - left. simpl. eauto.
    - right. intros T ? Back d p. one_access. specialize (Back eq_refl).
      destruct (from_option _ _ _); [|by eapply Back; eauto].
      apply leaf_at_ends; auto using ends_anytime, done_ends. intros. case_match; eauto.
    - left. split; [done|]. intros k. case_decide; eauto using done_ends.
  Qed.
End routines.
