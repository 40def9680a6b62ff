(** What it means that a thread which runs alone finishes from some code, and how to show it, one
    access or one round of a loop at a time. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves Proofs.Progress.Orderly.

(** The memory and the thread's code, before each of its moves. *)
Class solo := {
  moves : nat → move; mems : nat → memory; codes : nat → code;
  solo_step i : match step Faithful (moves i) (codes i) (mems i) with
                | Some (s, c, _) => mems (S i) = s ∧ codes (S i) = c
                | None => mems (S i) = mems i ∧ codes (S i) = codes i
                end;
  solo_orderly i : orderly (mems i) ∧ orderly_pasts (mems i) ∧ poised (mems i) (codes i);
  solo_helpful i : helpful (moves i) (codes i) (mems i);
  solo_goes i : ∃ j, i ≤ j ∧ moves j = Go;
  solo_misses i : ∃ j, i ≤ j ∧ (moves j = Go ∧ reading (codes j) = false ∨
                                ∀ j', j ≤ j' → may_miss (moves j') = false) }.

(** Move [mv] does more than peek, and makes [c1] of [c]. *)
Definition directs (s : memory) (mv : move) (c c1 : code) : Prop :=
  direct Faithful mv c = Some c1 ∧ helpful mv c s ∧
  match mv with
  | PeekLeaf _ | PeekKey _ => False | Probe n | Shortcut n => n < nodes s | _ => True
  end.

Lemma can_go s c : poised s c → c ≠ Idle → is_Some (step Faithful Go c s).
Proof.
  intros P ?. destruct c; try done; unfold step; simpl.
  - unfold apply. by case_decide.
  - apply P.
Qed.

Lemma only_access mv c s : is_access c = false → perform mv c s = None.
Proof. by destruct c. Qed.

Section alone.
  Context {the_run : solo}.

  Definition finishes : Prop := ∃ j, codes j = Idle.
  Definition performs (i : nat) (c : code) : Prop :=
    moves i ≠ Lose ∧ ∃ a, perform (moves i) c (mems i) = Some (mems (S i), codes (S i), a).

  (** Peeks and moves that do not apply only last until the next [Go]. So do hints that keep [X]. *)
  Lemma until_go (X : nat → Prop) :
    (∀ i, X i → moves i ≠ Go → mems (S i) = mems i → codes (S i) = codes i → X (S i)) →
    (∀ i c1, X i → directs (mems i) (moves i) (codes i) c1 → performs i c1 →
       finishes ∨ moves i ≠ Go ∧ X (S i)) → ∀ i, X i → finishes.
  Proof.
    intros Hwait Hmove i. destruct (solo_goes i) as (j & Hij & Hgo).
    remember (j - i) as d eqn:Hd. revert i Hij Hd.
    induction d as [d IH] using lt_wf_ind. intros i Hij Hd HX.
    assert (codes i = Idle ∨ codes i ≠ Idle) as [|Hbusy] by (destruct (codes i); auto).
    { by exists i. }
    enough (finishes ∨ moves i ≠ Go ∧ X (S i)) as [|[]]; [done|..].
    { assert (i ≠ j) by congruence. apply (IH (j - S i)) with (S i); auto with lia. }
    specialize (Hwait i HX). specialize (λ c1, Hmove i c1 HX). clear -Hwait Hmove Hbusy.
    pose proof (solo_step i) as Hstep. pose proof (solo_helpful i) as Hmv.
    destruct (step _ _ _ _) as [[[s' c'] a]|] eqn:E, Hstep as [Es Ec]; cycle 1.
    { enough (moves i ≠ Go) by auto. intros Hi.
      destruct (can_go (mems i) (codes i)); [apply solo_orderly|done|congruence]. }
    unfold step, directs, performs in *. destruct (possible _ _) eqn:Hcan; [|done]. subst s' c'.
    assert (direct Faithful (moves i) (codes i) ≫= (λ c1, perform (moves i) c1 (mems i)) =
      Some (mems (S i), codes (S i), a)) as (c1 & D & P)%bind_Some.
    { destruct (moves i); try exact E; by destruct (codes i). }
    destruct (moves i); try done; try apply bool_decide_eq_true in Hcan as [? _];
      try (apply (Hmove c1); by eauto); injection D as <-; injection P as ???; auto.
  Qed.

  (** If the run has memory [s] and code [c] at an instant in [T], it finishes. *)
  Definition ends_at (T : nat → Prop) (s : memory) (c : code) : Prop :=
    ∀ i, mems i = s → T i ∧ codes i = c ∨ T (S i) ∧ performs i c → finishes.

  (** The same, whatever the times, the clock and the versions are. *)
  Definition ends_in (T : nat → Prop) (s : memory) (c : code) : Prop :=
    ∀ d p, ends_at T (Memory s d p s) c.

  (** [T] is all time, except while a hint may miss. Then it lasts while the thread only reads. *)
  Definition always (i : nat) : Prop := True.
  Class lasts (T : nat → Prop) : Prop :=
    lasting i : T i → moves i ≠ Go ∨ reading (codes i) = true → T (S i).
  Global Instance always_lasts : lasts always.
  Proof. done. Qed.

  Lemma ends_anytime T s c : ends_in always s c → ends_in T s c.
  Proof. intros H d p i Hs ?. apply (H d p i Hs). unfold always. tauto. Qed.

  Lemma ends_now T i : ends_in T (mems i) (codes i) → T i → finishes.
  Proof. intros H ?. apply (H (mems i) (mems i) i); [by destruct (mems i)|auto]. Qed.

  Lemma ends_orderly T s c : (orderly s → ends_in T s c) → ends_in T s c.
  Proof.
    intros H d p i Hs. refine (H _ d p i Hs). destruct (solo_orderly i) as [S _].
    rewrite Hs in S. by destruct S.
  Qed.

  Lemma poised_at i (s : memory) d p : mems i = Memory s d p s → poised s (codes i).
  Proof. intros Hs. destruct (solo_orderly i) as (_ & _ & P). by rewrite Hs in P. Qed.

  Lemma ends_poised T s c : is_access c = false → (poised s c → ends_in T s c) → ends_in T s c.
  Proof.
    intros Hc H d p i Hs [[? <-]|(_ & _ & a & E)]; [|by rewrite only_access in E].
    apply (H (poised_at _ _ _ _ Hs) d p i); auto.
  Qed.

  Lemma ends_without_hints T `{!lasts T} s c : reading c = true ∨ T = always →
    (∀ i c1, mems i = s → directs s (moves i) c c1 → T (S i) → performs i c1 → finishes) →
    ∀ i, mems i = s ∧ T i ∧ codes i = c → finishes.
  Proof.
    intros Hc H. apply until_go.
    - intros i (? & ? & ?) ? -> ->. auto using lasting.
    - intros i c1 (<- & ? & <-) ??. left. eapply H; eauto.
      destruct Hc as [| ->]; by auto using lasting.
  Qed.

  Lemma ends_access T `{!lasts T} s c : is_access c = true → reading c = true ∨ T = always →
    (∀ mv s' c' a, mv ≠ Lose → orderly_pasts s → perform mv c s = Some (s', c', a) →
       ends_at T s' c') → ends_at T s c.
  Proof.
    intros Hc HT H.
    assert (∀ i, mems i = s → T (S i) → performs i c → finishes) as Hnow.
    { intros i <- ? (? & a & E). eapply (H _ _ _ a); eauto. apply solo_orderly. }
    intros i Hs [?|[]]; [|by eauto]. apply (ends_without_hints T s c HT) with i; [|done].
    intros j c1 ? (D & Hmv & Hpeek). enough (c1 = c) as -> by eauto.
    clear -D Hc Hmv Hpeek. destruct (moves j); try done; destruct c; try done;
      simpl in D; try case_match; congruence.
  Qed.

  (** A loop that takes no hints. *)
  Definition plain (c : code) : bool :=
    if c is (Start _ _ | Seek _ _ _ | Locate _ _ _ _ _ _ | Consult _ _ _ | Walk _ _ _ _
            | Applying _ _ | Idle) then false else negb (is_access c).

  Lemma ends_round T `{!lasts T} s c c1 : direct Faithful Go c = Some c1 → plain c = true →
    reading c = true ∨ T = always → ends_at T s c1 → ends_at T s c.
  Proof.
    intros D Hc HT H i Hs [?|(_ & _ & a & E)]; [|by destruct c].
    apply (ends_without_hints T s c HT) with i; [|done].
    intros j c2 ? (D2 & Hmv & Hpeek) ??. enough (c2 = c1) as -> by (apply (H j); auto).
    clear -D D2 Hc Hmv Hpeek. destruct (moves j); try done; first [congruence|by destruct c].
  Qed.

  (** Code that makes one read, and goes on with code in [X]. *)
  Definition glances (s : memory) (X : code → Prop) (c : code) : Prop :=
    match c with
    | ReadKey m rest => X (rest (key_of s m)) | ReadClock rest => ∀ k, X (rest k) | _ => False
    end.

  (** A loop that takes hints, which may keep the thread within [X] for a while. *)
  Lemma ends_with_hints (X : memory → code → Prop) :
    (∀ s c mv c1, X s c → poised s c → directs s mv c c1 →
       mv ≠ Go ∧ glances s (λ c', X s c' ∨ ends_in always s c') c1 ∨
       ∀ T, lasts T → (may_miss mv = true → ∀ s' c', X s' c' → ends_in T s' c') → ends_in T s c1) →
    (∀ s c, X s c → is_access c = false) → ∀ s c, X s c → ends_in always s c.
  Proof.
    intros H Hloop.
    set (Y i := ∃ (s : memory) d p, mems i = Memory s d p s ∧ X s (codes i)).
    assert (∀ T : nat → Prop, (∀ i, T i → Y i → finishes) → ∀ s c, X s c → ends_in T s c) as Back.
    { intros T HT s c HX d p i Hs [[? <-]|(_ & _ & a & E)]; [apply (HT i); unfold Y; eauto|].
      rewrite only_access in E; by eauto. }
    apply Back. intros i _. destruct (solo_misses i) as (j & Hij & Hj).
    set (early i := moves j = Go ∧ reading (codes j) = false ∧ i ≤ j ∨
                    ∀ j', j ≤ j' → may_miss (moves j') = false).
    assert (lasts early) as Hearly.
    { intros k [(? & ? & ?)|] Hk; [left|by right].
      assert (k ≠ j) by (intros ->; destruct Hk; congruence). auto with lia. }
    assert (early i) as Hi by (unfold early; tauto). clear Hij Hj. revert Hi.
    remember (j - i) as n eqn:Hn. revert i Hn.
    induction n as [n IH] using lt_wf_ind. intros i0 -> Hi0 HY0.
    apply (until_go (λ i, i0 ≤ i ∧ early i ∧ Y i)) with i0; [..|done].
    { unfold Y. intros i (? & ? & ?) ? -> ->. auto using lasting. }
    intros i c1 (Hi & He & s & d & p & Hs & HX) D P.
    rewrite Hs in D. destruct (H s _ _ _ HX (poised_at _ _ _ _ Hs) D) as [[Hmv G]|Hends].
    - assert (mems (S i) = mems i ∧ (X s (codes (S i)) ∨ ends_in always s (codes (S i))))
        as [Hs' [|Hends]].
      { destruct P as (_ & a & P). rewrite Hs in *.
        destruct c1; try done; injection P as <- <- _; by split. }
      + right. split_and!; [done|lia|auto|]. exists s, d, p. by rewrite Hs'.
      + left. apply (Hends d p (S i)); [congruence|by left].
    - left. refine (Hends (λ k, i < k ∧ (may_miss (moves i) = true → early k)) _ _ d p i Hs _).
      + intros k [? Hk] ?. split; [lia|]. intros ?%Hk. by apply Hearly.
      + intros Hmiss. apply Back. intros k [? Hk]. refine (IH _ _ k eq_refl (Hk Hmiss)).
        enough (i < j) by lia. destruct He as [(Hgo & _ & ?)|Hno].
        * destruct (decide (i = j)) as [->|]; [by rewrite Hgo in Hmiss|lia].
        * apply Nat.nle_gt. intros ?%Hno. congruence.
      + right. split_and!; [lia| |done]. intros ?. apply Hearly; [done|].
        left. by destruct (moves i).
  Qed.
End alone.
