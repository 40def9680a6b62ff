(** The code that takes a batch on is safe. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Writes Edits Stages
  Effects Safety Swaps.

Section batches.
  Context `{prophecy}.
  Implicit Types (w : world) (n : node) (l : leaf) (p : stage) (todo : batch).

  Lemma undecided_claims w b todo : core w → b < attempts w → status_of w b = Undecided todo →
    effective w (OfBatch b) = false ∧ claimed_but w b todo.
  Proof.
    intros W [_ A]%(attempts_ok w W) St. rewrite (uncommitted w W) in * by congruence.
    split; [done|]. apply A. by rewrite St.
  Qed.

  (** A claim stands while its batch is undecided, so what it shows is what the map holds. *)
  Lemma evaluate_safe w0 w p n b made todo rest : let l := leaf_of w0 n in
    later w0 w → n < nodes w0 → role_of l = Claim b made → reaches n (next l) todo → safe rest p w →
    safe (evaluate b todo n l rest) p w.
  Proof.
    intros l L0 Hn Role (top & Htop & Cov & Greatest) Rest. pose proof Cov as [From Top].
    split_and!; [done| |done]. split_and!; [done..|].
    at_later w1 L1. intros St. pose proof (later_core _ _ L1) as W. apply later_evolves in L0.
    pose proof (claim_stays _ _ L0 n b made todo Hn Role St) as E.
    apply (node_evolves _ _ L0) in Hn.
    fold l in E. clearbody l. subst l. set (l := leaf_of w1 n) in *.
    destruct (claim_known w1 W n b made Hn Role) as (Hb & Hf & _).
    destruct (undecided_claims w1 b todo W Hb St) as (No & Sub & Claimed).
    pose proof (fits_right _ _ _ _ (claim_fits w1 W n b made Hn Role No)) as R. fold l in R.
    assert (∀ k item, todo !! k = Some item → n = head_node ∨ has (Near Floor k) (entries l) →
      covers n (next l) k) as Here.
    { intros k item ?%elem_of_dom_2%Greatest ?%(has_floor _ _ _ _ R);
        [|by apply (leaves_proper w1 W)].
      split; [done|]. destruct (next l); [lia|done]. }
    case_decide as Holds.
    - set (rem := filter _ todo). split_and!; [|by destruct (decide (rem = ∅))|]; cycle 1.
      { destruct (decide (rem = ∅)); [done|]. intros ?? [= <-]. rewrite St. intros [= <-].
        assert (∀ k, k ∈ dom rem → k ∈ dom todo ∧ n ≠ head_node ∧ (k < key n)%Z) as Below.
        { intros k [? [?%elem_of_dom_2 Out]%map_filter_lookup_Some]%elem_of_dom. split; [done|].
          rewrite (has_floor _ _ _ _ R) in Out by (by apply (leaves_proper w1 W)). simpl in Out.
          lia. }
        split; [split; [done|]|exists top; split; [done|]; intros k (_ & ? & ?)%Below; lia].
        intros m made' Hm Role'. right. intros k (? & ? & ?)%Below.
        destruct (claims_lined_up w1 W b todo St) as (_ & _ & Lined).
        destruct (Lined m made' Hm Role') as [-> |]; [|by auto].
        destruct (claim_reaches _ _ (leaves_proper w1 W m Hm) _ _ Role')
          as (top' & ?%Greatest & Cov' & G).
        assert (top' = top) as -> by (specialize (G top Htop); lia).
        by assert (m = n) as -> by (eapply fits_disjoint; eauto using claim_fits). }
      intros todo' Rem.
      assert (todo' = rem) as -> by (destruct (decide (rem = ∅)); simpl in Rem; congruence).
      split; [etrans; [apply map_filter_subseteq|done]|]. intros k item Hk Out.
      destruct (todo !! k) as [item'|] eqn:Ht; [|by apply Claimed].
      assert (item' = item) as -> by (by eapply (lookup_weaken_inv todo)).
      apply map_filter_lookup_None in Out as [|Out]; [congruence|]. specialize (Out _ Ht).
      apply dec_stable in Out. exists n, made. split_and!; [done..|by eapply Here|].
      by apply Holds, map_filter_lookup_Some.
    - split_and!; [done| |done]. intros _ All. apply Holds.
      intros k item [Hk ?]%map_filter_lookup_Some.
      rewrite (right_lookup _ _ _ _ k R) by (by eapply Here). by eapply All, lookup_weaken.
  Qed.

  Lemma locate_safe w p b todo rest : core w → b < attempts w → safe rest p w →
    safe (locate b todo rest) p w.
  Proof.
    intros W Hb Rest. unfold locate. pose proof (nearest_finds Last ((λ _, 0) <$> todo)) as F.
    destruct (nearest _ _) as [[k ?]|]; [|done]. destruct F as (Hk%elem_of_dom_2 & _ & F).
    rewrite dom_fmap_L in *. split_and!; [done|by apply W, W|done|by left|done..|].
    intros k' Hk'. specialize (F k' Hk' I). clear -F. unfold closer in F. simpl in F.
    rewrite Is_true_true, Z.ltb_lt in F. lia.
  Qed.

  Lemma evaluate_read_safe w p n l b made todo rest : was_read w n l → role_of l = Claim b made →
    reaches n (next l) todo → safe rest p w → safe (evaluate b todo n l rest) p w.
  Proof. intros (_ & _ & w0 & ? & [[] _] & <-) ???. by eapply evaluate_safe. Qed.

  Lemma help_safe w p n l b made helped other : was_read w n l → role_of l = Claim b made →
    safe helped p w → safe other p w → safe (help_if_undecided n l b helped other) p w.
  Proof.
    intros R Role Helped Other. pose proof (was_read_claim _ _ _ _ _ R Role) as Hb.
    at_later w1 L1. destruct (status_of w1 b); try done. at_later w2 L2.
    destruct (status_of w2 b) as [todo| | |]; try done. case_decide as Fresh.
    - eapply evaluate_read_safe; [done..| |done]. destruct (was_read_facts _ _ _ R) as (_ & P & _).
      by eapply claim_reaches.
    - apply locate_safe; eauto using later_core.
  Qed.

  (** No claim is added to a batch that has taken effect. By then some claim of the batch had each
      key, so every leaf that was over one of them before has been replaced. *)
  Lemma no_late_claim w w' n l b todo : later w w' → was_read w n l → reaches n (next l) todo →
    b < attempts w → status_of w b = Undecided todo → (∀ made, role_of l ≠ Claim b made) →
    leaf_of w' n = l → free w' n l → effective w' (OfBatch b) = false.
  Proof.
    intros L (D & Hf & w0 & L0 & (P & _) & <-) (k & [item Hk]%elem_of_dom & Cov & _) Hb St Other E
      (_ & _ & _ & _ & Failed).
    destruct (undecided_claims w b todo (earlier_core _ _ L) Hb St) as (No & Sub & _).
    apply not_true_iff_false. intros Yes.
    destruct (turning_point (λ w, effective w (OfBatch b) = true) w w' _ L)
      as (a & c & La & S & Lc & Ha%not_true_iff_false & Hc); [congruence|done|].
    pose proof (later_trans _ _ _ (later_step _ _ _ (later_again _ _ La) S) Lc) as L'.
    pose proof (later_core _ _ La) as W. catch_up La.
    assert (status_of a b = Committed) as C.
    { destruct (takes_effect _ _ S (OfBatch b) Hb Ha Hc) as [<- _].
      apply effective_committed; eauto using earlier_core. }
    destruct (committed_claims a (later_wf _ _ La) b k item Hb C Ha)
      as (m & made & Hm & Role & Cm & _);
      [by eapply lookup_weaken|].
    apply (no_return w0 a) in E; [|by apply later_evolves..|apply P|done]. rewrite <-E in *.
    assert (settled a n) as Settled.
    { split_and!; [by eapply present_evolves, P; apply later_evolves|by apply W|].
      intros ?? ?%Failed.
      eapply was_ineffective, failed_ineffective; eauto using later_evolves, later_core. }
    assert (m = n) as -> by (eapply fits_disjoint; eauto using claim_fits, settled_fits).
    by destruct (Other made).
  Qed.

  (** For the same reason, a claim is added to an undecided batch only if that has not moved on. *)
  Lemma no_stale_claim w w' n l b todo left : later w w' → reaches n (next l) todo →
    status_of w b = Undecided todo → leaf_of w' n = l → free w' n l →
    status_of w' b = Undecided left → todo = left.
  Proof.
    intros L (k & [item Hk]%elem_of_dom & Cov & Greatest) St <- F St'.
    pose proof (earlier_core _ _ L) as W. pose proof (later_core _ _ L) as W'.
    destruct (claims_lined_up w W b todo St) as [Hb _].
    destruct (status_moves _ _ (later_evolves _ _ L) b left Hb St') as (old & Hold & Moved).
    assert (old = todo) as -> by congruence.
    destruct Moved as [|(top & ?%Greatest & Less)]; [done|].
    destruct (undecided_claims w b todo W Hb St) as (_ & Sub & _). catch_up L.
    destruct (undecided_claims w' b left W' Hb St') as (No & _ & Claimed).
    destruct (Claimed k item) as (m & made & Hm & Role & Cm & _); [by eapply lookup_weaken|..].
    { apply not_elem_of_dom. intros ?%Less. lia. }
    destruct (free_shown w' n W' F) as [_ Fit].
    assert (m = n) as -> by (eapply fits_disjoint; eauto using claim_fits).
    apply F in Role as [_ Failed]. by rewrite St' in Failed.
  Qed.

  Lemma claim_safe w p b todo n l rest : safe (Claiming b todo n l rest) p w →
    safe (claim Faithful b todo n l rest) p w.
  Proof.
    intros (Hb & R & Reach & Rest). unfold claim. set (take := swap _ _ _ _ _). at_later w1 L1.
    destruct (bool_decide _) eqn:St; [done|]. apply bool_decide_eq_false, dec_stable in St.
    assert ((∀ made, role_of l ≠ Claim b made) → safe take p w1) as Take.
    { intros Other. destruct (was_read_facts _ _ _ R) as [P _]. apply swap_safe; [done|..].
      - apply current_leaf_safe. split; [done|]. at_later w2 L2. intros S. at_later w3 L3. intros D.
        case_decide as Same; [|done]. destruct Same as [Hf E].
        split_and!; rewrite ?E; auto using was_read_intro.
      - intros w2 L2 E F. pose proof (no_late_claim _ _ _ _ _ _ L2 R Reach Hb St Other E F).
        pose proof (λ left, no_stale_claim _ _ _ _ _ _ left L2 Reach St E F). catch_up L2.
        exists None, p. split_and!; [done..|]. at_later w3 L3. intros (_ & Role & Next).
        eapply evaluate_safe; [by eapply later_again|apply P|done|by rewrite Next|done]. }
    destruct (role_of l) as [| | |other made] eqn:Role; try by apply Take.
    case_decide; [subst; by eapply evaluate_read_safe|].
    eapply help_safe; [done..|]. apply Take. congruence.
  Qed.

  Lemma abort_safe w p b rest : safe rest p w → safe (abort b rest) p w.
  Proof. intros Rest. at_later w1 L1. by destruct (status_of w1 b). Qed.

  Lemma apply_safe w p B : trying w p (Apply B) → safe (apply B) p w.
  Proof.
    intros T. unfold apply. case_decide as Empty.
    - eapply done_safe; [done|by eapply saw_now| |done]. subst B.
      destruct (store_of w) as [m ms ss].
      assert (applied ∅ m = m) as E
        by (apply map_eq; intros; by rewrite applied_lookup, lookup_empty).
      rewrite <-E at 2. constructor. apply map_Forall_empty.
    - split_and!; [done..|]. at_later w1 L1. intros b ???. destruct T as (i & tk & -> & _ & ?).
      exists i, w1. split_and!; eauto using later_again.
  Qed.

  Lemma drive_safe w p B b : drives w p B b → safe (drive B b) p w.
  Proof.
    intros Again. at_later w1 L1. pose proof Again as (i & w0 & -> & <- & L0 & Hi & Hb0 & St0).
    pose proof (later_evolves _ _ L0) as E. pose proof (attempt_evolves _ _ E b Hb0) as Hb.
    destruct (status_of w1 b) eqn:St.
    - apply locate_safe; eauto using later_core.
    - apply date_safe; [done|]. intros w2 W2%later_core ?%(dated_effective w2 W2).
      split; [left; eauto|done].
    - split; [right|done]. split; [split; by rewrite ?St|].
      destruct (turning_point (λ w, status_of w b = Refused) w0 w1 _ L0)
        as (a & c & La & S & Lc & ? & ?);
        [congruence|done|]. exists (store_of c). split.
      + apply (saw_evolves c); [by apply later_evolves|]. exists (length (earlier c)).
        pose proof (earlier_evolves _ _ (later_evolves _ _ (later_step _ _ _ La S))).
        split; [lia|apply trace_now].
      + apply serves_refuse, (refusal _ _ S); eauto using attempt_evolves, later_evolves.
    - pose proof (earlier_evolves _ _ E). split; [|intros _; by eexists _, _, _, _].
      eexists _, _. split_and!; [done|split; by rewrite ?St|lia].
  Qed.
End batches.
