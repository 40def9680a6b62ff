(** Every run is orderly, by the invariant that makes it linearizable. So a thread that runs alone
    finishes. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Progress Require Import Orderly Alone Finishing.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Invariant Later Safety Linearizability.

Section one_world.
  Context `{prophecy} (w : world) (WF : wf w).
  Let W : core w := proj1 WF.

  Lemma proper_leads_on n l : n < nodes w → proper n l → leads_on w n l.
  Proof. intros ? P m ??. rewrite !(own_key w W) by done. by apply P. Qed.

  (** An open leaf leads to a node in the list, or to the new half of its own split. *)
  Lemma next_of_present n m : present w n → frozen (leaf_of w n) = false →
    next (leaf_of w n) = Some m → linked w m ∨
    m < nodes w ∧ ¬ present w m ∧ ∀ q, link (shown w m) = Some q → linked w q.
  Proof.
    intros P Hopen Hnext.
    assert (∀ p q, linked w p → link (shown w p) = Some q → linked w q) as Onward.
    { intros p q F%(shown_now w W). by apply F. }
    pose proof (λ q, Onward n q (open_linked w W n P Hopen)) as N.
    pose proof (leaves_tied w W n (proj1 P)) as T. unfold tied, frozen in *.
    destruct (role_of _) as [| | |b made]; try done.
    - destruct (effective w _) eqn:No; [rewrite T in N; auto|]. destruct T as (_ & o & _ & Hs & T).
      rewrite Hs in N.
      destruct T as [E|m' es t E _ ? Hsrc _ _ _ Hm|m' ? _ _ _ _ _ E]; rewrite E in Hnext.
      + auto.
      + injection Hnext as ->. right. rewrite Hm. split_and!; [done|intros []; congruence|done].
      + eauto.
    - left. destruct T as (_ & _ & _ & _ & T). apply N.
      destruct (effective w _); [destruct T as [-> _]|rewrite T]; done.
  Qed.

  Lemma next_unburied n m : n < nodes w → frozen (leaf_of w n) = false →
    next (leaf_of w n) = Some m → m < nodes w ∧ role_of (leaf_of w m) ≠ Buried.
  Proof.
    intros Hn Hopen Hnext. enough (m < nodes w ∧ (present w m → linked w m)) as [Hm L].
    { split; [done|]. intros R. pose proof (leaves_tied w W m Hm) as T. unfold tied in T.
      rewrite R in T. destruct T as (_ & _ & (? & ? & _) & _). auto. }
    assert (linked w m → m < nodes w) by (by intros []%(linked_present w W)).
    destruct (effective w (source n)) eqn:No.
    { destruct (next_of_present n m); by try tauto. }
    destruct (proj2 WF n Hn No) as (p & Hp & Hsrc & Hpn).
    assert (¬ present w n) as Absent by (intros []; congruence). rewrite Hsrc in No.
    pose proof (leaves_tied w W p Hp) as T. pose proof (ineffective_plain w W p Hp No) as R.
    unfold tied in T. rewrite R, No in T.
    destruct (next_of_present p n) as [?%(linked_present w W)|(_ & _ & N)];
      [apply T|unfold frozen; by rewrite R|done..|].
    enough (shown w n = page_of n (leaf_of w n)) as Hs by (rewrite Hs in N; auto).
    clear T R. pose proof (leaves_tied w W n Hn) as T. unfold tied, frozen in *.
    destruct (role_of (leaf_of w n)); [destruct (effective w (name n _))|done|done|]; tauto.
  Qed.

  Lemma world_orderly : orderly w.
  Proof.
    pose proof (linked_present w W _ (head_linked w W)) as [H0 _]. split.
    - split_and!; [done|apply W|]. apply not_true_iff_false.
      by intros ?%(head_open _ _ (leaves_proper w W _ H0)).
    - intros n Hn. by apply proper_leads_on, W.
    - apply next_unburied.
    - intros n Hn ?. destruct (decide (n = head_node)); [by left|right].
      rewrite (own_key w W) by done. by apply elem_of_dom, (leaves_proper w W).
    - by intros b todo (? & ? & _)%(claims_lined_up w W).
    - intros n b r todo Hn R (_ & _ & Lined)%(claims_lined_up w W). rewrite (own_key w W) by done.
      case_decide; [subst r|destruct (Lined n r Hn R) as [|Below]; [done|intros k ?%Below; lia]].
      destruct (claim_reaches _ _ (leaves_proper w W n Hn) _ _ R) as (k & ? & [] & _). eauto.
  Qed.

  Lemma world_pasts : orderly_pasts w.
  Proof.
    intros n Hn. split.
    - intros o Ho. pose proof (olders_ok w W n (serial (leaf_of w n))) as O. unfold older_ok in O.
      rewrite Ho in O. apply proper_leads_on; tauto.
    - intros v [G _]%(versions_ok w W). apply proper_leads_on, G. done.
  Qed.

  Lemma safe_poised c p : safe c p w → poised w c.
  Proof.
    destruct c; try done; simpl.
    - by intros (_ & [] & _).
    - intros (_ & mo & ? & ? & _). by eapply (once_present w W).
    - intros ((_ & _ & w0 & E%later_evolves & [[Hn _] _] & <-) & [made R] & _) todo St.
      split_and!; [by eapply node_evolves|by eapply claim_stays|eauto].
    - intros (_ & [Hn _] & _ & B & _ & ? & _). rewrite (own_key w W) by done. split_and!; [done..|].
      destruct B as [|B%Z.ltb_ge]; auto.
    - by intros [].
  Qed.
End one_world.

Lemma run_orderly schedule t : let st := run Faithful schedule in
  orderly (shared st) ∧ orderly_pasts (shared st) ∧ poised (shared st) (threads st t).
Proof.
  intros st. destruct (@run_invariant (Prophecy (shared st)) schedule) as (w & ps & I); [done|].
  fold st in I. generalize dependent (Prophecy (shared st)). intros ? [<- WF Safe _ _ _].
  split_and!; [by eapply world_orderly|by eapply world_pasts|by eapply safe_poised].
Qed.

Theorem alone_finishes schedule t moves :
  good_hints schedule t moves → ∃ i, threads (alone schedule t moves i) t = Idle.
Proof.
  intros Hints. set (after := alone schedule t moves).
  unshelve refine (@solo_finishes {| moves := moves; mems i := shared (after i);
                                     codes i := threads (after i) t |}); intros i; try apply Hints.
  - assert (after (S i) = advance Faithful (after i) (t, moves i)) as ->.
    { unfold after, alone, run. by rewrite seq_S, map_app, app_assoc, foldl_app. }
    cbn [advance]. destruct (step _ _ _ _) as [[[s c] a]|]; [|done].
    simpl. by rewrite fn_lookup_insert.
  - apply run_orderly.
Qed.

Theorem unaided_finishes schedule t : ∃ i, threads (alone schedule t (λ _, Go) i) t = Idle.
Proof. apply alone_finishes. intros i. split_and!; [done|by exists i|exists i; auto]. Qed.
