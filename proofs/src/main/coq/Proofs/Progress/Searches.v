(** A search that runs alone arrives. Each of its rounds lowers [work], by a merge or by helping a
    batch, or lowers [way_left]. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Progress Require Import Orderly Measures Alone Routines.

(** The two searches, each with its query, its loop and what it does on arrival. *)
Inductive search :
    query → (node → option node → code) → (node → option node → leaf → code) → Prop :=
| for_operation o : search (query_of o) (Seek o) (arrive Faithful o)
| for_batch b todo k rest : search (Near Equal k) (λ n bound, Locate b todo k n bound rest)
    (λ n _ l, Claiming b todo n l rest).

Lemma key_of_Some s m x : orderly s → key_of s m = Some x →
  m ≠ head_node ∧ dead s m = false ∧ x = own s m.
Proof.
  intros [(_ & ? & _) _ _ _ _ _]. unfold key_of. case_match; naive_solver congruence.
Qed.

Section searches.
  Context {the_run : solo}.
  Implicit Types s : memory.

  (** [c] ends once some work has been done. *)
  Definition ends_below s (c : code) : Prop := ∀ s', falls 1 s s' → ends s' c.

  Lemma below_falls d s s' c : falls d s s' → ends_below s c → ends_below s' c.
  Proof. intros ? H ??. eapply H, falls_trans; eauto with lia. Qed.

  (** Helping the batch that holds node [n], if one does, gets some work done. *)
  Definition can_help s (n : node) : Prop := ∀ b r todo rest,
    role_of (leaf_of s n) = Claim b r → status_of s b = Undecided todo → ends_below s rest →
    ends s (help n (leaf_of s n) b rest).

  Lemma merge_ends s n m rest : n < nodes s → settled s n → frozen (leaf_of s n) = false →
    next (leaf_of s n) = Some m → can_help s n → ends_below s rest →
    ends s (try_merge n (leaf_of s n) m rest).
  Proof.
    intros Hn Hsettled Hopen Hnext Help Hrest. apply ends_orderly. intros S.
    destruct (orderly_unburied s S n m Hn Hopen Hnext) as [Hm Hfull].
    destruct (orderly_next s S n Hn m Hnext Hm).
    unfold try_merge. set (merge := ReadLeaf m _).
    assert (standing s (leaf_of s n) = Refused ∨ standing s (leaf_of s n) = Aborted → ends s merge).
    { intros Hfree. apply (read_leaf _). set (go := ClearKey _ _).
      enough (ends s go) by (by destruct (role_of (leaf_of s m))).
      apply clear_key, swap_ends. simpl batches_of. set (cas := SwapLeaf _ _ _ _ _).
      enough (ends (clear m s) cas) by (by destruct Hfree as [-> | ->]).
      apply (swap_leaf _); [by right| |done]. intros _.
      apply (fetch_time _), keep_older_ends, keep_older_ends, (recall _). intros t.
      apply retain_ends, bury_node, Hrest.
      eapply (falls_trans 0 1); [apply (clear_falls s m)| |done].
      eapply (falls_trans 0 1); [|apply bury_falls|done]; [by apply edit_falls|done|].
      simpl. rewrite fn_lookup_insert_ne; [done|]. intros ->. lia. }
    unfold settled, standing in *. destruct (role_of (leaf_of s n)) eqn:Er; auto.
    apply (read_status _). destruct (status_of s b) eqn:Eb; by eauto.
  Qed.

  (** The list is as it was, but for resolved claims and cleared keys. *)
  Definition steady s s' : Prop := falls 0 s s' ∧ batches_of s' = s.

  Lemma steady_refl s : steady s s.
  Proof. split; auto using falls_refl. Qed.

  Lemma steady_step s0 s s' : steady s0 s → falls 0 s s' → batches_of s' = s → steady s0 s'.
  Proof. intros [] ??. split; [by eapply falls_trans|congruence]. Qed.

  Section one_search.
    Context q seek at_end (Hsearch : search q seek at_end) (s0 : memory).
    Context (Hless : ∀ n bound, ends_below s0 (seek n bound)).
    Context (Hhelp : ∀ s n bound, steady s0 s → poised s (seek n bound) → can_help s n).
    Context (Harrive : ∀ s n bound, steady s0 s → poised s (seek n bound) → settled s n →
      frozen (leaf_of s n) = false → ends s (at_end n bound (leaf_of s n))).

    Lemma visit_ends s n bound : steady s0 s → poised s (seek n bound) →
      (∀ s' m, steady s0 s' → (∀ far, keys_within far s →
                 keys_within far s' ∧ way_left far s' m < way_left far s n) →
               ends s' (seek m bound)) →
      ends s (visit Faithful q seek (at_end n bound) n bound).
    Proof.
      intros St P Onward. apply (current_leaf_ends _). intros s' [F Ed Eb Hsettled _].
      apply ends_orderly. intros S. assert (steady s0 s') as St' by (by eapply steady_step).
      assert (poised s' (seek n bound) ∧ n < nodes s') as [P' Hn].
      { destruct Hsearch; simpl in *; rewrite ?(same_keys _ _ _ F), (same_count _ _ _ F); tauto. }
      assert (∀ far, way_left far s n = way_left far s' n) as Hway.
      { intros. unfold way_left. by rewrite Ed, (same_keys _ _ _ F). }
      assert (∀ m, ends_below s' (seek m bound)) as Hless'.
      { intros. eapply below_falls, Hless. apply St'. }
      cbv zeta. destruct (frozen _) eqn:Hopen.
      { apply clear_key. destruct (dead s' n) eqn:Hd; [|by apply Hless', kill_falls].
        apply Onward; [by apply (steady_step _ s'); [|apply clear_falls|]|].
        intros far K%(keys_stay _ _ _ _ F). split; [done|]. rewrite Hway.
        apply way_left_restart; try done. intros ->.
        destruct (orderly_head _ S) as (_ & _ & ?). congruence. }
      destruct (next _) as [m|] eqn:Hnext; [|by auto]. destruct (_ || _); [by auto|].
      apply read_key. destruct (key_of s' m) as [x|] eqn:Hkey; [|by apply merge_ends; eauto].
      destruct (past _ _); [by auto|]. apply key_of_Some in Hkey as (? & ? & _); [|done].
      destruct (orderly_unburied s' S n m Hn Hopen Hnext) as [Hm _].
      destruct (orderly_next s' S n Hn m Hnext Hm). apply Onward; [done|].
      intros far K%(keys_stay _ _ _ _ F). split; [done|]. rewrite Hway. by apply way_left_onward.
    Qed.

    Lemma search_ends s n bound : steady s0 s → ends s (seek n bound).
    Proof.
      destruct (keys_bounded s) as [far K]. remember (way_left far s n) as d eqn:Hd.
      revert s n bound K Hd. induction d as [d IH] using lt_wf_ind. intros s n bound K Hd St.
      apply ends_orderly. intros S.
      apply (ends_with_hints (λ s' c, s' = s ∧ ∃ n bound, c = seek n bound ∧ way_left far s n ≤ d));
        [|intros ?? (_ & ? & ? & -> & _); by destruct Hsearch|subst; by eauto]. clear n bound Hd.
      intros ?? mv c1 (-> & n & bound & -> & Hd) P D.
      assert (mv = Go ∧ c1 = visit Faithful q seek (at_end n bound) n bound ∨
        ∃ m, mv = Probe m ∧ c1 = probe q seek n bound m ∧ m < nodes s ∧
             (n ≠ head_node → ∀ x, key_of s m = Some x → (own s n ≤ x)%Z))
        as [[-> ->]|(m & -> & -> & ? & ?)].
      { clear -D Hsearch. destruct D as (D & ? & ?), Hsearch, mv; try done;
          injection D as <-; eauto 6. }
      - right. intros T _ _. apply ends_anytime, visit_ends; [done..|].
        intros s' m St' Hway. destruct (Hway far K). eapply IH; [|done..]. lia.
      - left. split; [done|]. left. split; [done|].
        destruct (key_of s m) as [x|] eqn:Hkey; [|eauto]. destruct (past _ _); [eauto|].
        apply key_of_Some in Hkey as (? & ? & ->); [|done]. exists m, bound. split; [done|].
        etrans; [|exact Hd]. apply way_left_onward; auto.
    Qed.
  End one_search.
End searches.
