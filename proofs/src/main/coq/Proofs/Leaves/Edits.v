(** Each compare-and-set of a leaf keeps the invariant, and none changes what its node shows. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges Answers Invariant Later Frames.

(** The world once object [x] has been made, in a step that leaves memory [s]. *)
Definition with_object (s : memory) (x : object) (at_once : bool) it (w : world) : world :=
  World s w (moments w) (earlier w) (shown w) (<[x := at_once]> (effective w))
        (<[x := it]> (intent w)).

Section edits.
  Context `{prophecy}.
  Implicit Types (w : world) (n : node) (l : leaf).

  Lemma unallocated w x : core w → ¬ allocated w x →
    effective w x = false ∧ time_of w x = None ∧ intent w x = None.
  Proof.
    intros W No. rewrite <-not_true_iff_false, !eq_None_not_Some.
    split_and!; intros ?; apply No; eauto using effective_allocated, intent_allocated,
      dated_effective.
  Qed.

  Lemma source_allocated w m : wf w → m < nodes w → allocated w (source m).
  Proof.
    intros [W S] Hm. destruct (effective w (source m)) eqn:E; [by apply W|].
    by destruct (S m Hm E) as (n & ? & -> & _).
  Qed.

  (** What all the compare-and-sets have in common. *)
  Lemma install_ok w n l' t o it : let l := leaf_of w n in let x := name n l' in
    let w' := with_object (install n l' t o w) x (bool_decide (is_Some t)) it w in
    core w → extends w' final → n < nodes w → frozen l = false → effective w (name n l) = true →
    (∀ b todo, role_of l = Claim b todo → failed w b ∨ effective w (OfBatch b) = true) →
    serial l' = S (serial l) → proper n l' →
    (∀ b made todo, role_of l' = Claim b made → status_of w b = Undecided todo → made = todo) →
    (∀ u, t = Some u → u ≤ epoch w ∧ ∀ m, m < nodes w → allocated w (source m)) →
    (evolves w w' → (∀ u, t = Some u → dated w' x ∧ when x = u) →
      tied w' n l' ∧ older_ok w' n (serial l')) →
    core w' ∧ evolves w w' ∧ ∀ y, allocated w y → effective w' y = effective w y.
  Proof.
    intros l x w' W X Hn Hf He Hc Hs P Timely Ht New.
    assert (¬ allocated w x) as Fresh by (simpl; fold l; lia).
    destruct (unallocated w x W Fresh) as (No & Undated & _).
    assert (∀ y, x ≠ y → effective w' y = effective w y ∧ older w' y = older w y ∧
      time_of w' y = time_of w y ∧ intent w' y = intent w y) as Other.
    { intros. simpl. by rewrite !fn_lookup_insert_ne. }
    assert (∀ y, allocated w y → x ≠ y) as Old by congruence.
    assert (leaf_of w' n = l') as Here by apply fn_lookup_insert.
    assert (∀ p, n ≠ p → leaf_of w' p = leaf_of w p) as Same
      by (intros; by apply fn_lookup_insert_ne).
    assert (time_of w' x = t) as Time by (simpl; fold x; by rewrite fn_lookup_insert, Undated).
    assert (effective w' x = true ↔ is_Some t) as Eff.
    { simpl. by rewrite fn_lookup_insert, bool_decide_eq_true. }
    assert (∀ y, effective w y = true → effective w' y = true) as Stays.
    { intros y ?. destruct (Other y) as [-> _]; congruence. }
    assert (evolves w w') as E.
    { evolving w.
      - intros y [u ?]. exists u. by apply install_extends.
      - intros y ?. by apply Other, Old.
      - intros p _. destruct (decide (n = p)) as [<-|]; [right|left; auto]. rewrite Here. fold l.
        split_and!; [right; auto with lia|auto|]. intros b todo [[? R]|C]%Hc.
        + split; [done|]. intros ? U. simpl in U. by rewrite U in R.
        + split; [exact (effective_allocated w W _ C)|]. simpl.
          by rewrite (effective_committed w W). }
    assert (∀ u, t = Some u → dated w' x ∧ when x = u) as When.
    { intros u ->. split; [by exists u|]. unfold when. by rewrite (extends_time _ _ X x u). }
    assert (allocated w' x) as Al by (split; [done|by rewrite Here]).
    destruct (New E When) as [T O]. split_and!; [|done|intros; by apply Other, Old].
    assert (∀ y, x = y ∨ x ≠ y) as Cases by (intros y; destruct (decide (x = y)); auto).
    framed W E.
    - intros y. unfold dated. destruct (Cases y) as [<-|(-> & _ & -> & _)%Other]; [|apply W].
      by rewrite Time, Eff.
    - intros y. destruct (Cases y) as [<-|[-> _]%Other]; [|apply W]. intros [u Hu]%Eff.
      destruct (When u Hu) as [_ ->]. by apply Ht.
    - intros y. destruct (Cases y) as [<-|[-> _]%Other]; [done|].
      intros. by apply (allocated_evolves _ _ E), W.
    - intros y. destruct (Cases y) as [<-|(_ & _ & _ & ->)%Other]; [done|].
      intros. by apply (allocated_evolves _ _ E), (intent_allocated w W).
    - intros p ?. by apply (present_evolves _ _ E), W.
    - intros p s mo ??. by eapply (present_evolves _ _ E), once_present.
    - intros p [Hp Hsrc]. apply (present_linked w W). split; [done|].
      destruct (Cases (source p)) as [Hx|[<- _]%Other]; [|done]. rewrite <-Hx in Hsrc.
      apply Eff in Hsrc as [u [_ A]%Ht]. by destruct (Old _ (A p Hp)).
    - intros p Hp H0 Hd. pose proof (dead_frozen w W p Hp H0 Hd).
      rewrite Same; [done|]. intros <-. unfold l in Hf. congruence.
    - intros p ?. destruct (decide (n = p)) as [<-|]; [by rewrite Here|]. rewrite Same by done.
      by apply W.
    - intros p ?. destruct (decide (n = p)) as [<-|]; [by rewrite Here|]. rewrite Same by done.
      apply (tied_frame _ _ W E); try done; intros; apply Other; unfold x; congruence.
    - intros p j. destruct (Cases (OfLeaf p j)) as [[= <- <-]|]; [done|].
      apply (older_frame _ _ W E); by apply Other.
    - intros b ?. apply (attempt_frame _ _ W E); [done..|by apply Other|].
      intros p todo ??. destruct (decide (n = p)) as [<-|]; eauto.
    - intros b todo ?. apply (lined_frame _ _ W E); [done|]. intros p made ?.
      destruct (decide (n = p)) as [<-|]; [rewrite Here|]; eauto.
  Qed.

  Lemma sources_frame w w' n : sources_ok w → evolves w w' →
    effective w (name n (leaf_of w n)) = true →
    (∀ p, p < nodes w → n ≠ p → leaf_of w' p = leaf_of w p) →
    ∀ m, m < nodes w → effective w' (source m) = false →
    ∃ p, p < nodes w' ∧ source m = name p (leaf_of w' p) ∧ next (leaf_of w' p) = Some m.
  Proof.
    intros S E He Same m Hm No%(was_ineffective _ _ E). destruct (S m Hm No) as (p & ? & ? & ?).
    exists p. rewrite Same by congruence. eauto using node_evolves.
  Qed.

  (** Leaf [l] may be replaced: it is dated, no batch holds it, and its older leaf has been kept. *)
  Definition free w n l : Prop := present w n ∧ dated w (name n l) ∧ frozen l = false ∧
    kept w n (when (name n l)) ∧ ∀ b todo, role_of l = Claim b todo → failed w b.

  Definition may_edit w n l (e : edit) (it : option (request * reply)) : Prop :=
    match e with
    | Replace es => free w n l ∧ rewrites n (entries l) (next l) es it ∧
        (n ≠ head_node → is_Some (es !! key n))
    | Mark Frozen => it = None ∧ free w n l ∧ n ≠ head_node
    | Mark (Claim b todo) => it = None ∧ free w n l ∧ b < attempts w ∧
        effective w (OfBatch b) = false ∧ reaches n (next l) todo ∧
        ∀ left, status_of w b = Undecided left → todo = left
    | Mark _ => False
    | Absorb f => it = None ∧ free w n l ∧ ∃ m, next l = Some m ∧ dead w m = true ∧ leaf_of w m = f
    | Resolve b => it = None ∧ dated w (OfBatch b) ∧ ∃ todo, role_of l = Claim b todo
    end.

  Lemma failed_ineffective w b : core w → failed w b → effective w (OfBatch b) = false.
  Proof. intros W [_ R]. apply uncommitted; [done|]. intros C. by rewrite C in R. Qed.

  Lemma free_shown w n : core w → let l := leaf_of w n in free w n l →
    shown w n = page_of n l ∧ fits w n (entries l) (next l).
  Proof.
    intros W l (P & D & Hf & _ & C). assert (settled w n).
    { split_and!; eauto using dated_effective, failed_ineffective. }
    split; [apply settled_shown|apply settled_fits]; try done.
    intros R. unfold frozen, l in Hf. by rewrite R in Hf.
  Qed.

  (** A leaf that is installed with no time, and is not effective yet. *)
  Lemma undated_ok w n es nx it : let l := leaf_of w n in
    let l' := Leaf es nx Plain (S (serial l)) in
    let w' := with_object (install n l' None (Some l) w) (name n l') false it w in
    core w → extends w' final → free w n l → (n ≠ head_node → is_Some (es !! key n)) →
    (∀ m, nx = Some m → precedes n m) →
    (intent w' (name n l') = it → pending w' n l' (page_of n l)) →
    core w' ∧ evolves w w' ∧ ∀ y, allocated w y → effective w' y = effective w y.
  Proof.
    intros l l' w' W X F Own Next Pend. destruct (free_shown w n W F) as [Hs _].
    destruct F as (P & D & Hf & K & C).
    apply (install_ok w n l' None); eauto using dated_effective; [apply P|by split|done|done|].
    intros E _. unfold tied, older_ok. cbn -[present dated kept good]. rewrite !fn_lookup_insert.
    split.
    - split; [by apply (present_evolves _ _ E)|]. exists l. split_and!; [done..|].
      apply Pend, fn_lookup_insert.
    - split_and!; [by apply E|apply W, P|by apply E|done].
  Qed.

  Lemma outcome_foreseen w n l b : core w → n < nodes w → b < attempts w →
    (∀ m, next l = Some m → m < nodes w) →
    outcome (own w) (plan w b) n l = outcome key (batch_of b) n l.
  Proof.
    intros W Hn Hb Hm. unfold outcome. rewrite (extends_plan _ _ (foreseen w W)) by done. f_equal.
    apply map_filter_ext. intros k ? _. unfold in_range. rewrite (own_key w W n) by done.
    destruct (next l) as [m|]; [rewrite (own_key w W m) by auto|]; done.
  Qed.

  Definition at_once (e : edit) : bool := match e with Mark _ | Resolve _ => true | _ => false end.

  Lemma edited_core w n e it : let l := leaf_of w n in
    let w' := with_object (edited n l e w) (OfLeaf n (S (serial l))) (at_once e) it w in
    wf w → extends w' final → n < nodes w → may_edit w n l e it →
    effective w (name n l) = true ∧
    core w' ∧ evolves w w' ∧ ∀ y, allocated w y → effective w' y = effective w y.
  Proof.
    intros l w' WF X Hn M. pose proof (proj1 WF) as W. pose proof (leaves_proper w W n Hn) as P.
    pose proof (λ m, source_allocated w m WF) as Src. subst w'. destruct e as [es|r|f|b].
    - destruct M as (F & ? & ?). split; [apply W, F|].
      apply (undated_ok w n es); try done; [apply P|].
      intros I. apply will_replace; [done|]. by rewrite I.
    - assert (free w n l) as F by (destruct r; try done; apply M).
      destruct (free_shown w n W F) as [Hs _]. destruct F as (Pr & D & Hf & K & C).
      pose proof (dated_effective w W _ D) as He. split; [done|].
      unfold edited in *. rewrite (dated_time w W _ D) in *.
      apply (install_ok w n (Leaf _ _ r _) (Some _)); eauto.
      + destruct r; try done; split; simpl in *; try done;
          [naive_solver|apply P|intros _; by apply P|apply P|naive_solver].
      + intros b made todo [= ->]. apply M.
      + intros ? [= <-]. split; [by apply W|done].
      + intros E When. destruct (When _ eq_refl) as [D' T]. apply (stays_kept _ _ E) in K.
        apply (present_evolves _ _ E) in Pr. unfold tied, older_ok, page_of in *.
        cbn -[present dated kept good] in *. rewrite !fn_lookup_insert, T. split; [|done].
        destruct r; try done. destruct M as (_ & _ & ? & No & _).
        by rewrite fn_lookup_insert_ne, No.
    - destruct M as (-> & F & m & Hm & Hd & <-). split; [apply W, F|].
      destruct (free_shown w n W F) as [_ Fit].
      destruct (fits_next _ _ _ _ Fit m Hm) as (Lm & H0 & _).
      destruct (linked_present w W m Lm) as [Hlt _].
      assert (shown w m = page_of m (leaf_of w m)) as Hs.
      { pose proof (dead_frozen w W m Hlt H0 Hd) as Hf. pose proof (leaves_tied w W m Hlt) as T.
        unfold frozen, tied in *. destruct (role_of (leaf_of w m)); try done; [apply T|].
        by destruct T as (_ & _ & (_ & ? & _) & _). }
      apply (undated_ok w n); try done.
      + intros ?. apply lookup_union_is_Some. left. apply P; [apply F|done].
      + intros q []%(next_follows _ _ (leaves_proper w W m Hlt)).
        destruct (next_follows _ _ P m Hm). split; lia.
      + intros I. apply (will_absorb _ _ _ _ m); try done; simpl; by rewrite Hs.
    - destruct M as (-> & Db & todo & R). pose proof (dated_effective w W _ Db) as Eb.
      pose proof (leaves_tied w W n Hn) as T. unfold tied in T. fold l in T. rewrite R, Eb in T.
      destruct T as (D & Pr & Hb & K & Hs & G). pose proof (dated_effective w W _ D) as He.
      split; [done|]. assert (frozen l = false) as Hf by (unfold frozen; by rewrite R).
      pose proof (shown_now w W n (open_linked w W n Pr Hf)) as Fit. rewrite Hs in Fit.
      unfold edited in *. rewrite (dated_time w W _ Db), (own_key w W n Hn), outcome_foreseen in *;
        try done.
      2,3: intros m Hm; by apply (linked_present w W), (fits_next _ _ _ _ Fit).
      apply (install_ok w n (Leaf _ _ _ _) (Some _)); try done.
      + fold l. rewrite R. intros ?? [= <- _]. auto.
      + case_decide; split; simpl; try done; try apply P; tauto.
      + by case_decide.
      + intros ? [= <-]. split; [by apply W|done].
      + intros E When. destruct (When _ eq_refl) as [D' T]. apply (stays_kept _ _ E) in K.
        apply (stays_dated _ _ E) in D. unfold tied, older_ok, page_of in *.
        cbn -[present dated kept good] in *. rewrite !fn_lookup_insert, T.
        split; [by case_decide|done].
  Qed.

  Lemma edited_ok w n e it : let l := leaf_of w n in
    let w' := with_object (edited n l e w) (OfLeaf n (S (serial l))) (at_once e) it w in
    wf w → extends w' final → n < nodes w → may_edit w n l e it → steps w w'.
  Proof.
    intros l w' WF X Hn M. destruct (edited_core w n e it WF X Hn M) as (He & W' & E & Same).
    apply (quiet_step _ _ E); [split; [done|]|done|by destruct e].
    intros m Hm. apply (sources_frame w w' n); [apply WF|done..| |by destruct e].
    intros. destruct e; by apply fn_lookup_insert_ne.
  Qed.

  (** The new node of a split, before any leaf leads to it. *)
  Definition with_node (k : Z) (x : object) (r : leaf) (t : time) w : world := let m := nodes w in
    World (install m r (Some t) None (add_node k x w)) w (moments w) (earlier w)
      (<[m := page_of m r]> (shown w)) (<[name m r := true]> (effective w)) (intent w).

  Lemma node_added w k x es nx t : let r := Leaf es nx Plain 0 in let w' := with_node k x r t w in
    wf w → extends w' final → effective w' x = false → t ≤ epoch w → is_Some (es !! k) →
    (∀ q, nx = Some q → q ≠ head_node ∧ (k < key q)%Z) →
    core w' ∧ evolves w w' ∧ key (nodes w) = k ∧ source (nodes w) = x.
  Proof.
    intros r w' WF X No Ht Own Next. pose proof (proj1 WF) as W. set (m := nodes w).
    set (y := OfLeaf m 0).
    assert (key m = k) as Hk
      by (rewrite <-(extends_own _ _ X); simpl; [apply fn_lookup_insert|lia]).
    assert (source m = x) as Hx
      by (rewrite <-(extends_origin _ _ X); simpl; [apply fn_lookup_insert|lia]).
    destruct (unallocated w y W) as (Ny & Undated & _); [simpl; lia|].
    assert (when y = t) as When.
    { unfold when. rewrite (extends_time _ _ X y t); [done|]. simpl. fold m y.
      by rewrite fn_lookup_insert, Undated. }
    assert (∀ p, p < m → leaf_of w' p = leaf_of w p ∧ dead w' p = dead w p ∧ shown w' p = shown w p)
      as Same.
    { intros. simpl. by rewrite !fn_lookup_insert_ne by lia. }
    assert (∀ z, y ≠ z → effective w' z = effective w z ∧ older w' z = older w z ∧
      time_of w' z = time_of w z) as Other by (intros; simpl; by rewrite !fn_lookup_insert_ne).
    assert (∀ z, y = z ∨ y ≠ z) as Cases by (intros z; destruct (decide (y = z)); auto).
    assert (∀ p, p < nodes w' → p = m ∨ p < m) as Nodes by (simpl; lia).
    assert (leaf_of w' m = r) as Here by apply fn_lookup_insert.
    assert (effective w' y = true) as Yes by apply fn_lookup_insert.
    assert (evolves w w') as E.
    { evolving w.
      - simpl. lia.
      - intros z [u ?]. exists u. by apply install_extends.
      - intros z. by destruct (Cases z) as [<-|[-> _]%Other].
      - by intros p (_ & -> & _)%Same.
      - by intros p (_ & _ & ->)%Same.
      - intros p [? _]%Same. by left. }
    split_and!; [|done..]. framed W E.
    - intros z. unfold dated. destruct (Cases z) as [<-|(-> & _ & ->)%Other]; [done|apply W].
    - intros z. destruct (Cases z) as [<-|[-> _]%Other]; [by rewrite When|apply W].
    - intros z. destruct (Cases z) as [<-|[-> _]%Other]; [simpl; lia|].
      intros. by apply (allocated_evolves _ _ E), W.
    - intros z ?. by apply (allocated_evolves _ _ E), (intent_allocated w W).
    - apply E, W. apply (linked_present w W), W.
    - intros p ?. by apply (present_evolves _ _ E), W.
    - intros p s mo ??. by eapply (present_evolves _ _ E), once_present.
    - intros p [[-> |Hp]%Nodes Hs]; [congruence|]. destruct (Same p Hp) as (_ & -> & _).
      apply (present_linked w W). split; [done|].
      destruct (Cases (source p)) as [Hy|[<- _]%Other]; [|done].
      apply (source_allocated w p WF) in Hp. rewrite <-Hy in Hp. simpl in Hp. lia.
    - intros p Lp. destruct (Same p) as (_ & _ & ->);
        [by apply (linked_present w W)|by apply (shown_now w W)].
    - intros p s mo Hs Lp. destruct (Same p) as (_ & _ & ->); [by apply (once_present w W p s mo)|].
      by apply (shown_then w W).
    - intros p [-> |Hp]%Nodes; [simpl; by rewrite !fn_lookup_insert|].
      destruct (Same p Hp) as (-> & -> & _). by apply W.
    - intros p [-> |Hp]%Nodes; [rewrite Here; split; unfold precedes; rewrite ?Hk; naive_solver|].
      destruct (Same p Hp) as [-> _]. by apply W.
    - intros p [-> |Hp]%Nodes; [rewrite Here; unfold tied; simpl; by rewrite !fn_lookup_insert|].
      destruct (Same p Hp) as (-> & _ & ?).
      apply (tied_frame _ _ W E); try done; intros; first [apply Other|by apply Same]; intros [=];
        lia.
    - intros p j. destruct (Cases (OfLeaf p j)) as [[= <- <-]|];
        [|apply (older_frame _ _ W E); by apply Other].
      unfold older_ok. simpl. rewrite fn_lookup_insert. intros _. fold y. rewrite When.
      split; [done|]. intros s mo Hs Lm. destruct (once_present w W m s mo Hs Lm). lia.
    - intros b ?. apply (attempt_frame _ _ W E); [done..|by apply Other|]. intros. left.
      by apply Same.
    - intros b todo ?. apply (lined_frame _ _ W E); [done|].
      intros p made [-> |Hp]%Nodes; [by rewrite Here|]. right. split; [done|by apply Same].
  Qed.

  Lemma split_ok w n es k t it : let l := leaf_of w n in let x := OfLeaf n (S (serial l)) in
    let w' := with_object (split n l es k t w) x false it
                (with_node k x (Leaf (above k es) (next l) Plain 0) t w) in
    wf w → extends w' final → may_edit w n l (Replace es) it → t ≤ epoch w → k ∈ dom es →
    is_own n l k = false → steps w w' ∧ ∀ y, allocated w y → effective w' y = effective w y.
  Proof.
    intros l x. set (w1 := with_node _ _ _ _ _).
    intros w' WF X (F & Rw & Own) Ht [v Hk]%elem_of_dom Hown.
    pose proof (proj1 WF) as W. destruct (free_shown w n W F) as [_ Fit].
    destruct F as (P & D & Hf & K & C). pose proof (proj1 P) as Hn.
    destruct (unallocated w x W) as [No _]; [simpl; fold l; lia|].
    assert (covers n (next l) k) as Cov.
    { destruct (Rw _ (fits_right _ _ _ _ Fit)) as (m' & R & _). by apply (R k v). }
    destruct (node_added w k x (above k es) (next l) t) as (W1 & E1 & Key & Src); try done.
    { etrans; [|exact X]. apply install_extends. }
    { simpl. by rewrite fn_lookup_insert_ne. }
    { exists v. by apply map_filter_lookup_Some. }
    { intros q Hq. split; [by apply (fits_next _ _ _ _ Fit)|]. rewrite Hq in Cov. apply Cov. }
    fold w1 in W1, E1. assert (precedes n (nodes w)) as Pre.
    { apply not_true_iff_false in Hown.
      rewrite (is_own_true _ _ _ _ (fits_right _ _ _ _ Fit)) in Hown;
        [|by apply (leaves_proper w W)|done].
      destruct Cov. split; lia. }
    assert (leaf_of w1 n = l) as Hl by (apply fn_lookup_insert_ne; lia).
    pose proof (undated_ok w1 n (below k es) (Some (nodes w)) it) as U. cbv zeta in U.
    rewrite Hl in U. destruct U as (W' & E2 & Same); [done|exact X|..].
    { split_and!; eauto using present_evolves, stays_dated, stays_kept. }
    { intros H0. destruct (Own H0) as [u ?], Pre. exists u. apply map_filter_lookup_Some.
      split; [done|simpl; lia]. }
    { by intros ? [= <-]. }
    { intros I. eapply (will_split _ _ _ _ (nodes w) es); rewrite ?I, ?Key; try done; simpl; [lia|].
      apply fn_lookup_insert. }
    pose proof (evolves_trans _ _ _ E1 E2) as E.
    assert (∀ y, allocated w y → effective w' y = effective w y).
    { intros y A. etrans; [by apply Same, (allocated_evolves _ _ E1)|].
      apply fn_lookup_insert_ne. intros <-. simpl in A. lia. }
    split; [|done]. apply (quiet_step _ _ E); [split; [done|]|done..].
    intros m Hm. destruct (decide (m = nodes w)) as [->|].
    - intros _. exists n. simpl. rewrite fn_lookup_insert. auto with lia.
    - apply (sources_frame w _ n); [apply WF|done|by apply W| |simpl in Hm; lia].
      intros. simpl. rewrite !fn_lookup_insert_ne; auto with lia.
  Qed.
End edits.
