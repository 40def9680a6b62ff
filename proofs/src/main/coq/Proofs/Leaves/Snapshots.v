(** The code that opens, reads and closes a snapshot is safe. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Writes Edits Stages
  Safety Swaps.

Section snapshots.
  Context `{prophecy}.
  Implicit Types (w : world) (n m : node) (l : leaf) (p : stage).

  Lemma open_safe w p : trying w p Open → safe open p w.
  Proof.
    intros T. at_later w1 L1. split; [done|]. eexists _, _. split_and!; [done|constructor|done].
  Qed.

  Lemma close_safe w p s : trying w p (Close s) → safe (close s) p w.
  Proof.
    intros T. at_later w1 L1. case_decide as Closed.
    - split; [done|]. eexists _, _. split_and!; [done|constructor|done].
    - eapply done_safe; [done|by eapply saw_now| |done]. unfold store_of.
      assert (filter (.≠ s) (open_times w1) = open_times w1) as E; [|rewrite <-E at 2; constructor].
      clear -Closed. induction (open_times w1); [done|]. apply not_elem_of_cons in Closed as [].
      rewrite filter_cons_True by done. f_equal. auto.
  Qed.

  Lemma closed_safe w p s q mo : trying w p (Ask s q) → moments w !! s = Some mo →
    s ∉ open_times w →
    safe (Done IsClosed) p w.
  Proof.
    intros T ?%lookup_lt_Some ?. eapply done_safe; [done|by eapply saw_now| |done].
    constructor; [simpl; by rewrite fmap_length|done].
  Qed.

  Lemma require_open_safe w p s q c : trying w p (Ask s q) → is_Some (moments w !! s) → safe c p w →
    safe (require_open s c) p w.
  Proof. intros T [mo Hs] S. at_later w1 L1. case_decide; [done|by eapply closed_safe]. Qed.

  Context (s : time) (q : query) (mo : moment) (p : stage).

  (** A read finds the leaf that the node had at the snapshot's opening, unless it is closed. *)
  Lemma leaf_at_safe w n rest : core w → trying w p (Ask s q) → moments w !! s = Some mo →
    linked mo n →
    henceforth w (λ w', ∀ l, fits mo n (entries l) (next l) → proper n l → safe (rest l) p w') →
    safe (leaf_at Faithful n s rest) p w.
  Proof.
    intros W T Hs Ln Rest. unfold leaf_at. set (among := ReadVersions n _).
    assert (∀ w1 t, later w w1 → kept w1 n t → s < t → safe among p w1) as Among.
    { intros w1 t L1 K Lt. catch_up L1. at_later w2 L2.
      destruct (list_find _ _) as [[i v]|] eqn:Find.
      - apply list_find_Some in Find as (Hv%elem_of_list_lookup_2 & ? & _).
        destruct (versions_ok w2 (later_core _ _ L2) n v Hv) as [(_ & ? & G) _].
        apply Rest; eauto using later_again.
      - eapply closed_safe; [done..|]. intros Open.
        destruct (proj2 K s mo Hs Ln Lt Open) as (v & Hv & ?).
        apply list_find_None in Find. rewrite list.Forall_forall in Find. by apply (Find v). }
    clearbody among. apply current_leaf_safe. split; [by eapply once_present|]. clear W.
    at_later w0 L0. intros S. pose proof (later_core _ _ L0) as W0.
    pose proof (proj1 (proj1 S)) as Hn. pose proof (shown_then w0 W0 n s mo Hs Ln) as F.
    assert (∀ t, left_by w0 n t → s < t) as Early by (intros t (_ & _ & Left); by eapply Left).
    at_later w1 L1. intros D.
    set (l := leaf_of w0 n) in *. set (unburied := Recall _ _).
    destruct (decide (role_of l = Buried)) as [Role|Role].
    { rewrite Role. pose proof (leaves_tied w0 W0 n Hn) as Tied. unfold tied in Tied.
      fold l in Tied. rewrite Role in Tied. destruct Tied as (_ & t & ?%Early & K).
      apply (Among w1 t); [done|by apply (later_evolves _ _ L1)|done]. }
    enough (safe unburied p w1) by by destruct (role_of l). split; [done|]. case_decide as Old.
    - apply Rest; [by eapply later_again| |by apply W0].
      rewrite settled_shown in F; auto.
    - at_later w2 L2. pose proof (later_core _ _ L2) as W2.
      pose proof (dated_effective w2 W2 _ D) as Yes.
      pose proof (olders_ok w2 W2 n (serial l)) as O. unfold older_ok in O. simpl in O.
      destruct (older w2 _) as [o|]; [|eapply Among; eauto with lia].
      destruct O as (? & ? & K & G). split; [done|]. case_decide; [|eapply Among; eauto with lia].
      apply Rest; [by eapply later_again| |done]. apply (proj2 (proj2 (G Yes)) s); auto with lia.
  Qed.

  (** The entries seen so far are right from node [n0] up to the end of leaf [l]. *)
  Lemma walk_on_safe w n0 n passed l : let seen := passed ∪ entries l in
    trying w p (Ask s q) → moments w !! s = Some mo → fits mo n (entries l) (next l) →
    before q n0 → n0 = n ∨ precedes n0 n → right_for (abstract mo) n0 seen (next l) →
    (n0 ≠ head_node → is_Some (seen !! key n0)) → safe (walk_on s q passed l) p w.
  Proof.
    intros seen T Hs Fit Before Pre Right Own.
    assert (beyond q (next l) → (nearest q seen = None → looks_up q = true → next l = None) →
      safe (Done (Found (nearest q seen))) p w) as Found.
    { intros. eapply done_safe; [done|by eapply saw_now| |done].
      apply (serves_ask _ _ _ (abstract mo));
        [simpl; by rewrite list_lookup_fmap, Hs|by eapply leaf_answers]. }
    assert (∀ q', has q' (entries l) → ∃ x, x ∈ dom seen ∧ covers n (next l) x ∧ matches q' x)
      as Has.
    { intros q' [[x v] E]. exists x. split; [|by eapply found_in_range; [apply Fit|]].
      pose proof (nearest_finds q' (entries l)) as F. rewrite E in F. destruct F as [F _].
      apply elem_of_dom, lookup_union_is_Some. eauto. }
    unfold walk_on. destruct (next l) as [m|] eqn:Next; [|by apply Found].
    destruct (match q with Near _ _ => _ | _ => _ end) eqn:Far.
    - assert (∃ x, x ∈ dom seen ∧ past q (key m) = true ∧ (looks_up q = true → matches q x))
        as (x & Hx & Past & Up).
      { clear -Far Has. destruct q as [[] k| |]; try done;
          apply bool_decide_eq_true, Has in Far as (x & ? & [_ ?] & M); exists x; simpl in *;
          rewrite ?Is_true_true, ?Z.ltb_lt, ?Z.leb_le in *; split_and!; (done || lia). }
      apply Found; [by intros ? [= <-]|]. intros E ?. pose proof (nearest_finds q seen) as F.
      rewrite E in F. destruct (F x); auto.
    - split; [done|]. exists mo. destruct (fits_next _ _ _ _ Fit m eq_refl) as [? Pm].
      split_and!; [done..|]. exists n0. split_and!; [done| |done..].
      destruct Pre as [->|]; [done|]. unfold precedes in *. lia.
  Qed.

  Lemma start_safe w n l : trying w p (Ask s q) → moments w !! s = Some mo →
    fits mo n (entries l) (next l) → before q n → (n ≠ head_node → is_Some (entries l !! key n)) →
    safe (walk_on s q ∅ l) p w.
  Proof.
    intros ?? Fit ??. apply (walk_on_safe w n n); rewrite ?(left_id_L ∅ (∪)); auto. apply Fit.
  Qed.

  Lemma from_head_safe w : core w → trying w p (Ask s q) → moments w !! s = Some mo →
    safe (leaf_at Faithful head_node s (walk_on s q ∅)) p w.
  Proof.
    intros W T Hs. apply leaf_at_safe; [done..|by eapply head_always|]. at_later w1 L1. intros l ??.
    eapply start_safe; [done..|by left|done].
  Qed.

  Lemma walk_safe w n passed : core w → trying w p (Ask s q) → moments w !! s = Some mo →
    linked mo n → walked mo q n passed → safe (leaf_at Faithful n s (walk_on s q passed)) p w.
  Proof.
    intros W T Hs Ln (n0 & ? & ? & ? & Own). apply leaf_at_safe; [done..|]. at_later w1 L1.
    intros l Fit _. apply (walk_on_safe w1 n0 n); auto.
    - eapply right_join; [done|apply Fit|done|apply Fit].
    - intros. apply lookup_union_is_Some. auto.
  Qed.

  Context (offered : list node)
    (Offered : ∀ m, m ∈ offered → before q m ∧ (when (source m) ≤ s → linked mo m)).

  (** A node whose key has not been cleared has been in the list since its birth. *)
  Lemma consider_safe w m : trying w p (Ask s q) → moments w !! s = Some mo → present w m →
    safe (consider s q offered m) p w.
  Proof.
    intros T Hs P. at_later w1 L1. pose proof (later_core _ _ L1) as W. split; [done|]. exists mo.
    split; [done|]. destruct (key_of w1 m) as [x|] eqn:Key; [simpl|done].
    apply (key_of_Some w1 W m x (proj1 P)) in Key as (_ & ? & ->).
    destruct (past _ _) eqn:?; [done|].
    intros ? [->|]%elem_of_cons; [|auto]. split; [by right|].
    apply (linked_from_birth w1 W); [done|].
    destruct (present_linked w1 W m P) as [|[]]; [done|congruence].
  Qed.

  Lemma enter_safe w m : trying w p (Ask s q) → moments w !! s = Some mo → m ∈ offered →
    safe (enter Faithful s q offered m) p w.
  Proof.
    intros T Hs [Before Linked]%Offered. assert (safe (Consult s q offered) p w) as Again
      by (simpl; eauto).
    at_later w1 L1. pose proof (later_core _ _ L1) as W.
    destruct (born w1 m) as [t|] eqn:Born; [|done].
    cbn [from_option]. destruct (Nat.leb_spec t s); [|done]. apply (born_right w1 W) in Born as ->.
    apply leaf_at_safe; auto. at_later w2 L2. intros l Fit P. destruct (frozen l) eqn:Hf; [done|].
    eapply start_safe; [done..|by apply P].
  Qed.
End snapshots.
