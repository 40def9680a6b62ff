(** A leaf or a batch takes effect: the one step that changes the list that the proof follows. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant Later Frames.

Definition with_effect (x : object) (mo : moment) (pages : node → page) (w : world) : world :=
  World w mo (moments w) (trace w) pages (<[x := true]> (effective w)) (intent w).

Definition carries_out (it : option (request * reply)) (m m' : contents) : Prop :=
  match it with
  | Some (o, r) => ∀ ms ss, serves o (Store m ms ss) r (Store m' ms ss)
  | None => m' = m
  end.

Section effects.
  Context `{prophecy} (w : world) (WF : wf w).
  Let W : core w := proj1 WF.
  Let S : sources_ok w := proj2 WF.

  (** The nodes that join are those whose source is [x], and those that leave are dead. *)
  Definition relinks (x : object) (mo : moment) : Prop := ∀ p,
    (linked mo p → linked w p ∨ p < nodes w ∧ source p = x) ∧
    (linked w p → linked mo p ∨ dead w p = true ∧ p ≠ head_node) ∧
    (p < nodes w → source p = x → linked mo p).

  Lemma effect_ok x mo pages : let w' := with_effect x mo pages w in
    allocated w x → effective w x = false → when x = epoch w → relinks x mo →
    (∀ p, linked mo p → fits mo p (held (pages p)) (link (pages p))) →
    (∀ p, pages p = shown w p ∨
          since (pages p) = epoch w ∧ present w p ∧ frozen (leaf_of w p) = false) →
    (∀ p, p < nodes w → let l := leaf_of w p in (evolves w w' → tied w' p l) ∨
      pages p = shown w p ∧ x ≠ name p l ∧ ∀ b todo, role_of l = Claim b todo → x ≠ OfBatch b) →
    match x with
    | OfLeaf n _ => ∃ o, older w x = Some o ∧ good w n o (when (name n o)) (when x)
    | OfBatch b => status_of w b = Committed
    end → steps w w'.
  Proof.
    intros w' Al No Now R Fit Pages Tied Own.
    assert (∀ y, effective w' y = true ↔ y = x ∨ effective w y = true) as Eff.
    { intros y. simpl. written; naive_solver. }
    assert (∀ p, present w p → linked mo p → linked w p) as Was.
    { intros p [_ ?] [|[_ ?]]%R; congruence. }
    assert (evolves w w') as E.
    { evolving w; [by eexists|intros; apply Eff; auto| |by left].
      intros p _ ?. destruct (Pages p) as [|(_ & _ & ?)]; [done|congruence]. }
    split; [split; [framed W E|]|done| |done].
    - intros y ?. apply Eff. right. by apply W.
    - intros y [-> |]%Eff; [simpl; lia|by apply (effective_past w W)].
    - intros y [-> |]%Eff; [done|by apply (effective_allocated w W)].
    - destruct (R head_node) as (_ & [|[]] & _); [apply W|done..].
    - intros p [|[]]%R; [by apply (present_evolves _ _ E), W|]. split; [done|]. apply Eff. auto.
    - intros p s m ??. by eapply (present_evolves _ _ E), once_present.
    - intros p [Hp [|]%Eff]; [left; by apply R|].
      destruct (present_linked w W p) as [?%R|]; by auto.
    - intros p s m Hs [|[_ ->]]%R; [by apply (linked_from_birth w W)|]. apply lookup_lt_Some in Hs.
      simpl in *. lia.
    - intros p s m Hs. simpl. destruct (Pages p) as [-> |[-> _]]; [by apply (shown_then w W)|].
      apply lookup_lt_Some in Hs. simpl in *. lia.
    - intros p Hp. destruct (Tied p Hp) as [|(? & ? & ?)]; [auto|].
      apply (tied_frame _ _ W E); try done; try (intros; apply fn_lookup_insert_ne; eauto).
      intros m _ ?. destruct (Pages m) as [|(_ & [] & ?)]; [done|intuition congruence].
    - intros n j. destruct (decide (x = OfLeaf n j)) as [->|].
      2:{ apply (older_frame _ _ W E); [done|by apply fn_lookup_insert_ne]. }
      destruct Own as (o & Ho & G). pose proof (olders_ok w W n j) as O. unfold older_ok in *.
      simpl in *. rewrite Ho in *. by destruct O as (? & ? & ? & _).
    - intros b Hb. destruct (decide (x = OfBatch b)) as [->|].
      + split; [by apply (attempts_ok w W)|]. simpl. by rewrite fn_lookup_insert.
      + apply (attempt_frame _ _ W E); auto. by apply fn_lookup_insert_ne.
    - intros m Hm ?%(was_ineffective _ _ E). by apply S.
    - intros y _ ? [-> |]%Eff; [done|congruence].
  Qed.

  Lemma others_apart n p k : linked w n → linked w p → p ≠ n → covers p (link (shown w p)) k →
    ¬ covers n (link (shown w n)) k.
  Proof. intros ?%(shown_now w W) ?%(shown_now w W) Hne ??. by eapply Hne, fits_disjoint. Qed.

  (** What the list becomes when a pending leaf takes effect. *)
  Lemma pending_moment n : let l := leaf_of w n in let x := name n l in
    linked w n → effective w x = false → pending w n l (shown w n) → ∃ mo,
    relinks x mo ∧ carries_out (intent w x) (abstract w) (abstract mo) ∧
    fits mo n (entries l) (next l) ∧
    ∀ p, p ≠ n → linked mo p → fits mo p (held (shown w p)) (link (shown w p)).
  Proof.
    intros l x Ln No P. pose proof (shown_now w W n Ln) as F.
    assert (∀ p, p < nodes w → source p = x → next l = Some p) as Born.
    { intros p Hp Hx. destruct (S p Hp) as (q & _ & Hq & ?); [congruence|].
      rewrite Hx in Hq. by injection Hq as <- _. }
    destruct P as [Hnext Rw|m es t Hnext Rw Hm Hsrc Pre C Hes Hs|m Hm Hlt H0 Hd I Hes Hnext].
    - destruct (Rw _ (fits_right _ _ _ _ F)) as (m' & R' & Out & ?). exists (Moment (linked w) m').
      rewrite Hnext in *. split_and!; [|done|by eapply fits_rewritten|].
      + intros p. split_and!; auto. intros. by apply F, Born.
      + intros p ? Lp. apply (fits_frame w); auto using shown_now. intros.
        by eapply Out, others_apart.
    - destruct (Rw _ (fits_right _ _ _ _ F)) as (m' & R' & Out & ?).
      destruct (fits_halves _ n m es _ (fits_rewritten _ _ _ _ _ _ F R') Pre C) as [Left Right].
      eexists. rewrite Hes, Hnext. split_and!; [| |exact Left|]; [|done|].
      + intros p. simpl. split_and!; [intros [| ->]|..]; auto.
        intros Hp ?%(Born p Hp). right. congruence.
      + intros p ? [Lp| ->]; [|by rewrite Hs]. apply (fits_frame w); simpl; auto using shown_now.
        * intros. by eapply Out, others_apart.
        * intros q [| ->] ?; [done|]. by destruct (others_apart n p (key m)).
    - rewrite Hm in F. destruct (fits_next _ _ _ _ F m eq_refl) as [Lm Pre].
      pose proof (fits_joined _ _ _ _ _ _ F (shown_now w W m Lm)) as J.
      eexists. rewrite Hes, Hnext. fold x in I. rewrite I. split_and!; [| |exact J|]; [|done|].
      + intros p. split_and!; [simpl; tauto|simpl; destruct (decide (p = m)) as [->|]; auto|].
        intros. apply J. rewrite <-Hnext. auto.
      + intros p ? [Lp ?]. pose proof (shown_now w W p Lp) as Fp.
        apply (fits_frame w); simpl; try tauto. intros q Hq ?. split; [done|]. intros ->.
        destruct (fits_next _ _ _ _ Fp m Hq) as [_ []], Pre.
        apply (others_apart n p (key m - 1)); try done; unfold in_range; rewrite ?Hq, ?Hm; lia.
  Qed.

  Lemma leaf_effect n : let x := name n (leaf_of w n) in
    n < nodes w → effective w x = false → when x = epoch w → ∃ mo pages,
    steps w (with_effect x mo pages w) ∧ carries_out (intent w x) (abstract w) (abstract mo).
  Proof.
    intros x Hn No Now. pose proof (ineffective_plain w W n Hn No) as R.
    pose proof (leaves_tied w W n Hn) as T. unfold tied in T. fold x in T. rewrite R, No in T.
    destruct T as (Pr & o & Ho & Hs & P). rewrite <-Hs in P.
    assert (frozen (leaf_of w n) = false) as Hf by (unfold frozen; by rewrite R).
    destruct (pending_moment n (open_linked w W n Pr Hf) No P) as (mo & ? & ? & ? & ?).
    exists mo, (<[n := page_of n (leaf_of w n)]> (shown w)). split; [|done].
    apply effect_ok; try done.
    - intros p ?. written; auto.
    - intros p. written; auto.
    - intros p ?. destruct (decide (n = p)) as [<-|]; [left|right].
      + intros _. unfold tied. rewrite R. simpl. by rewrite !fn_lookup_insert.
      + rewrite fn_lookup_insert_ne by done. unfold x. split_and!; congruence.
    - exists o. split; [done|]. pose proof (olders_ok w W n (serial (leaf_of w n))) as O.
      unfold older_ok in O. fold x in O. simpl in O. rewrite Ho in O. destruct O as (_ & ? & _).
      split_and!; [lia|done|].
      intros s m Hm Lm []. pose proof (shown_then w W n s m Hm Lm) as F. rewrite Hs in F. auto.
  Qed.

  (** Until a committed batch takes effect, each of its keys is under a claim that still stands. *)
  Lemma committed_claims b k item : b < attempts w → status_of w b = Committed →
    effective w (OfBatch b) = false → batch_of b !! k = Some item → claimed w b k item.1.
  Proof.
    intros [_ A]%(attempts_ok w W) C No ?. rewrite No, C in A. by apply (A ∅).
  Qed.

  Lemma batch_effect b : let x := OfBatch b in
    b < attempts w → status_of w b = Committed → effective w x = false → when x = epoch w →
    ∃ mo pages, steps w (with_effect x mo pages w) ∧
    carries_out (intent w x) (abstract w) (abstract mo).
  Proof.
    intros x Hb C No Now. pose proof (λ k item, committed_claims b k item Hb C No) as Claims.
    set (mine p := p < nodes w ∧
      match role_of (leaf_of w p) with Claim c _ => c = b | _ => False end).
    assert (∀ p, Decision (mine p)) as Dec by (intros; unfold mine; destruct (role_of _); apply _).
    assert (∀ p, mine p → p < nodes w ∧ ∃ todo, role_of (leaf_of w p) = Claim b todo) as Mine.
    { intros p [? M]. destruct (role_of _); naive_solver. }
    exists (Moment (linked w) (applied (batch_of b) (abstract w))),
      (λ p, let l := leaf_of w p in
            if Dec p then Page (outcome key (batch_of b) p l) (next l) (when x) else shown w p).
    split; [apply effect_ok; try done|].
    - intros p. split_and!; auto. intros Hp Hx.
      destruct (S p Hp) as (? & _ & ? & _); unfold x in *; congruence.
    - intros p Lp. cbv zeta. destruct (Dec p) as [(Hp & todo & R)%Mine|Other].
      + pose proof (claim_fits w W p b todo Hp R No) as F. eapply fits_rewritten, right_outcome, F.
        done.
      + pose proof (shown_now w W p Lp) as F. apply (fits_frame w); try done. intros k Hk. simpl.
        rewrite applied_lookup. destruct (batch_of b !! k) as [item|] eqn:Hi; [|done].
        destruct (Claims k item Hi) as (n & todo & Hn & R & ? & _).
        assert (n = p) as -> by (eapply fits_disjoint; eauto using claim_fits).
        destruct Other. split; [done|by rewrite R].
    - intros p. cbv zeta. destruct (Dec p) as [(Hp & todo & R)%Mine|]; [right|by left].
      destruct (claim_known w W p b todo Hp R) as (_ & ? & []); done.
    - intros p Hp. cbv zeta. destruct (Dec p) as [M|Other] eqn:D; [left|right].
      2:{ split_and!; [done..|]. intros c todo R [= <-]. destruct Other. split; [done|by rewrite R].
        }
      destruct (Mine p M) as (_ & todo & R). intros E. pose proof (leaves_tied w W p Hp) as T.
      unfold tied in *. rewrite R in *. fold x in T. rewrite No in T.
      destruct T as (? & ? & ? & ? & Hs).
      split_and!; [done|by apply (present_evolves _ _ E)|done..|]. simpl.
      rewrite fn_lookup_insert, D. split; [done|]. split_and!; [simpl; fold x; lia|by apply W|].
      intros s m Hm Lm []. pose proof (shown_then w W p s m Hm Lm) as F. rewrite Hs in F. auto.
    - unfold x. destruct (attempts_ok w W b Hb) as [-> _]. intros ms ss. constructor.
      intros k item (n & todo & Hn & R & Hk & Expected)%Claims.
      by rewrite <-(right_lookup _ _ _ _ k (fits_right _ _ _ _ (claim_fits w W n b todo Hn R No))
        Hk).
  Qed.
End effects.
