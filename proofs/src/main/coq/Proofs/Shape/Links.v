(** A search over the two links makes the skip list's comparisons, each once. *)
From stdpp Require Import list sets.
From Splay Require Import Model.Shape Proofs.Shape.Basics Proofs.Shape.Search.

(** * A node is new to a search only on its top level *)

Definition on_top (d : nat) (o : option entry) : list entry :=
  filter (λ e, depth e = d) (option_list o).
Definition firsts (t : looks) : list entry := t ≫= λ look, on_top look.1 look.2.

Lemma firsts_cons d o t : firsts ((d, o) :: t) = on_top d o ++ firsts t.
Proof. done. Qed.

Lemma on_top_self e : on_top (depth e) (Some e) = [e].
Proof. by apply filter_all, Forall_singleton. Qed.

Lemma filter_same {A} (P Q : A → Prop) `{∀ a, Decision (P a), ∀ a, Decision (Q a)} (l : list A) :
  (∀ a, a ∈ l → P a ↔ Q a) → filter P l = filter Q l.
Proof.
  rewrite <-Forall_forall. induction 1 as [|a l ? _ IH]; [done|].
  rewrite !filter_cons, IH. repeat case_decide; tauto.
Qed.

Lemma elem_of_once n l : n ∈ once l ↔ n ∈ l.
Proof.
  induction l as [|e l IH]; [done|]. simpl. rewrite !elem_of_cons, elem_of_list_filter, IH.
  destruct (decide (n = e)); tauto.
Qed.

Lemma once_NoDup l : NoDup (once l).
Proof.
  induction l; constructor; [rewrite elem_of_list_filter; tauto|by apply NoDup_filter].
Qed.

(** The only taller node that a search meets is the one that stopped it above. *)
Lemma walk_bound x k d s t n high :
  walk x k d s t → n ∈ nodes t → depth n ≤ high < d → next high s = Some n.
Proof.
  induction 1 as [|d s t ? ? ? IH|mid e rest|mid e rest t ? ? ? ? IH];
    rewrite ?nodes_cons, ?elem_of_app; [by inversion 1|..].
  - intros [Hn|] ?; [|apply IH; done || lia].
    destruct (next_cases d s) as [|(mid & e & rest & -> & ? & ?)].
    + rewrite next_none in Hn by done. inversion Hn.
    + rewrite next_middle in Hn by done. apply elem_of_list_singleton in Hn as ->.
      apply next_middle; [eapply deeper_weaken; [done|]|]; lia.
  - intros [->%elem_of_list_singleton|Hn]; [lia|inversion Hn].
  - intros [->%elem_of_list_singleton|Hn] ?; [lia|].
    rewrite cons_middle, !next_skip; [auto|constructor|eapply deeper_weaken]; done || lia.
Qed.

Lemma walk_firsts x k d s t :
  walk x k d s t → sorted s → filter (λ n, d ≤ depth n) (once (nodes t)) = firsts t.
Proof.
  induction 1 as [|d s t ? ? Hwalk IH|mid e rest|mid e rest t ? ? ? Hwalk IH]; intros Hs.
  - done.
  - assert (∀ n, n ∈ once (nodes t) → depth n ≤ d → next d s = Some n) as Hbound.
    { intros n Hn ?. rewrite elem_of_once in Hn. eapply walk_bound; eauto. }
    rewrite firsts_cons, nodes_cons, <-IH by done. destruct (next d s) as [e|] eqn:He; simpl.
    + apply next_some in He as [_ ?]. change (e :: ?l) with ([e] ++ l) at 1.
      rewrite filter_app, list_filter_filter. f_equal.
      * apply filter_same. intros n ->%elem_of_list_singleton. lia.
      * apply filter_same. intros n Hn. specialize (Hbound n Hn).
        destruct (le_lt_dec (depth n) d); [|split; [|split; [|intros ->]]; lia].
        split; [naive_solver|lia].
    + apply filter_same. intros n Hn. specialize (Hbound n Hn).
      destruct (le_lt_dec (depth n) d); [naive_solver|lia].
  - rewrite firsts_cons, on_top_self. by apply filter_all, Forall_singleton.
  - apply sorted_around in Hs as (? & _ & Hafter). rewrite firsts_cons, on_top_self, <-IH by done.
    change (once (nodes ((depth e, Some e) :: t))) with (e :: filter (.≠ e) (once (nodes t))).
    rewrite filter_cons_True, (filter_all (.≠ e)); [done| |done].
    apply Forall_forall. intros n Hn ->. rewrite elem_of_once in Hn.
    eapply walk_nodes, Hafter in Hn; [lia|done].
Qed.

Lemma walk_firsts_steps x k d s t : walk x k d s t → upto x (firsts t) = steps x t.
Proof.
  induction 1 as [|d s t ? Hpast ? IH| |? ? ? ? ? ? ? ? IH]; [done|..];
    rewrite firsts_cons, ?on_top_self; [|done|].
  - rewrite steps_down, filter_app, IH, filter_none; [done| |done].
    apply Forall_forall. intros n [? Hn]%elem_of_list_filter.
    destruct (next d s) eqn:He; [|inversion Hn]. apply elem_of_list_singleton in Hn as ->.
    apply next_some in He as [?%Hpast _]; lia.
  - rewrite steps_step, <-IH by lia. apply filter_cons_True. lia.
Qed.

(** * Owners and towers *)

(** The last node of [front], or else the head, is on level [d]. *)
Definition stands (d : nat) (front : shape) : Prop := ∀ o, last front = Some o → depth o ≤ d.

Lemma stands_weaken d d' front : stands d front → d ≤ d' → stands d' front.
Proof. intros Hd ? o ?%Hd. lia. Qed.

Lemma last_elem (l : shape) e : last l = Some e → e ∈ l.
Proof. intros [l' ->]%last_Some. set_solver. Qed.

Lemma owner_above s e o : owner s e = Some o → depth o ≤ depth e ∧ (key o < key e)%Z.
Proof. by intros [? [? _]%elem_of_list_filter]%last_elem%elem_of_list_filter. Qed.

Lemma sorted_apart a b u v : sorted (a ++ b) → u ∈ a → v ∈ b → (key u < key v)%Z.
Proof.
  intros Hs (l & r & ->)%elem_of_list_split ?. rewrite <-app_assoc in Hs.
  apply (sorted_around _ _ _ Hs). set_solver.
Qed.

(** A node owns exactly those later nodes, no taller than itself, that overlook all between. *)
Lemma owner_is whole front mid e rest :
  sorted whole → whole = front ++ mid ++ e :: rest → stands (depth e) front →
  owner whole e = last front ↔ deeper (depth e) mid.
Proof.
  intros Hs -> Hfront. rewrite app_assoc in *. unfold owner.
  rewrite before_middle, filter_app by done. apply sorted_middle in Hs as [Hs _]. split.
  - rewrite last_app. destruct (last (filter _ mid)) as [o|] eqn:Ho.
    + apply last_elem, elem_of_list_filter in Ho as [_ Ho]. intros Hin%eq_sym%last_elem.
      pose proof (sorted_apart _ _ _ _ Hs Hin Ho). lia.
    + intros _. apply last_None in Ho. apply Forall_forall. intros n Hn.
      apply Nat.nle_gt. intros Hle. by apply (filter_nil_not_elem_of _ _ n Ho).
  - intros. rewrite (filter_none _ mid), app_nil_r by (eapply Forall_impl; [done|]; simpl; lia).
    destruct front as [|o front _] using rev_ind; [done|].
    rewrite filter_app, filter_cons_True, filter_nil, !last_snoc; [done|]. apply Hfront, last_snoc.
Qed.

Section links.
  Context (whole : shape) (Hsorted : sorted whole).

  (** The members that the last node of [front] has in [s], from depth [d] down. *)
  Definition members (front : shape) (d : nat) (s : shape) : list entry :=
    filter (λ n, d ≤ depth n ∧ owner whole n = last front) s.

  Lemma tower_members front s d :
    whole = front ++ s → (∀ n, n ∈ s → owner whole n = last front → d ≤ depth n) →
    tower whole (last front) = members front d s.
  Proof.
    intros Hwhole Hd. unfold tower. pattern whole at 3. rewrite Hwhole. cbv beta.
    rewrite filter_app, (filter_none _ front); [apply filter_same; naive_solver|].
    apply Forall_forall. intros n Hn.
    destruct front as [|o front _] using rev_ind; [inversion Hn|].
    rewrite last_snoc. intros [_ ?]%owner_above. rewrite Hwhole, <-app_assoc in Hsorted.
    apply sorted_around in Hsorted as (_ & Hbefore & _).
    apply elem_of_app in Hn as [?%Hbefore| ->%elem_of_list_singleton]; lia.
  Qed.

  Lemma members_deeper front d s : deeper d s → members front d s = members front (S d) s.
  Proof. rewrite Forall_forall. intros Hs. apply filter_same. intros n ?%Hs. intuition lia. Qed.

  (** A node on level [d] hides the nodes after it. *)
  Lemma members_hidden front d mid e rest :
    whole = front ++ mid ++ e :: rest → stands d front → depth e ≤ d →
    members front d (mid ++ e :: rest) = members front d mid ++ members front d [e].
  Proof.
    intros Hwhole Hfront He. unfold members.
    rewrite cons_middle, !filter_app, (filter_none _ rest), app_nil_r; [done|].
    apply Forall_forall. intros n (a & b & ->)%elem_of_list_split [? Hn].
    apply (owner_is _ _ (mid ++ e :: a) _ b) in Hn;
      [|done|by rewrite <-app_assoc|by eapply stands_weaken].
    apply Forall_app in Hn as [_ [? _]%Forall_cons]. lia.
  Qed.

  Lemma members_lower front d mid e rest :
    whole = front ++ mid ++ e :: rest → stands d front → depth e ≤ d →
    members front (S d) (mid ++ e :: rest) = members front (S d) mid.
  Proof.
    intros. rewrite members_hidden by eauto using stands_weaken.
    unfold members at 2. rewrite filter_cons_False by lia. apply app_nil_r.
  Qed.

  (** The member at depth [d], if there is one, is the next node on that level. *)
  Lemma members_level front d s :
    whole = front ++ s → stands d front →
    members front d s = members front (S d) s ++ on_top d (next d s).
  Proof.
    intros Hwhole Hfront. destruct (next_cases d s) as [|(mid & e & rest & -> & ? & ?)].
    - by rewrite next_none, members_deeper, app_nil_r.
    - rewrite next_middle, members_lower, members_hidden, members_deeper by done. f_equal.
      apply filter_same. intros n ->%elem_of_list_singleton. split; [lia|].
      intros <-. split; [done|]. by eapply owner_is.
  Qed.

  Lemma right_link_members front e rest :
    whole = (front ++ [e]) ++ rest →
    right_link whole (Some e) = last (members (front ++ [e]) (depth e) rest).
  Proof.
    intros. unfold right_link.
    rewrite <-(last_snoc e front), (tower_members _ rest (depth e)); auto.
    intros n _. rewrite last_snoc. apply owner_above.
  Qed.

  Lemma down_link_members front mid e rest :
    whole = front ++ mid ++ e :: rest → stands (depth e) front → deeper (depth e) mid →
    down_link whole e = last (members front (S (depth e)) (mid ++ e :: rest)).
  Proof.
    intros Hwhole Hfront Hmid. unfold down_link.
    rewrite (proj2 (owner_is _ _ _ _ _ Hsorted Hwhole Hfront) Hmid).
    rewrite (tower_members _ _ 0 Hwhole), members_lower by (done || lia). f_equal.
    assert (before e (mid ++ e :: rest) = mid) as Hbefore.
    { apply before_middle. rewrite Hwhole in Hsorted. clear -Hsorted.
      induction front; naive_solver. }
    rewrite <-Hbefore at 2. unfold before, members. rewrite !list_filter_filter.
    apply filter_same. intros n Hn. split; [|intuition lia]. intros (Hlt & _ & ?).
    rewrite Forall_forall in Hmid. repeat split; [|done..].
    apply Hmid. rewrite <-Hbefore. by apply elem_of_list_filter.
  Qed.

  (** * The two searches *)

  Lemma follow_none fuel x : follow fuel x whole None = [].
  Proof. by destruct fuel. Qed.

  Lemma walk_follow x k d s t front fuel :
    walk x k d s t → Forall (λ n, depth n ≤ k) whole → whole = front ++ s → stands d front →
    follow fuel x whole (last (members front d s)) = take fuel (firsts t).
  Proof.
    intros Hwalk Hk. revert front fuel.
    induction Hwalk as [s|d s t ? Hpast _ IH|mid e rest|mid e rest t ? ? Hlt _ IH];
      intros front fuel Hwhole Hfront.
    { unfold members. rewrite filter_none, follow_none; [by destruct fuel|].
      rewrite Hwhole in Hk. apply Forall_app in Hk as [_ ?].
      eapply Forall_impl; [done|]. simpl. lia. }
    all: rewrite members_level, firsts_cons by done.
    - assert (stands (S d) front) by eauto using stands_weaken.
      destruct (next_cases d s) as [|(mid & e & rest & -> & ? & ?)].
      { rewrite next_none, app_nil_r by done. by apply IH. }
      rewrite next_middle by done. destruct (decide (d = depth e)) as [->|].
      + rewrite on_top_self, last_snoc. destruct fuel; [done|]. simpl. f_equal.
        rewrite (proj2 (Z.compare_gt_iff _ _)) by (apply Hpast; [apply elem_of_middle|]; auto).
        erewrite down_link_members by done. by apply IH.
      + unfold on_top. simpl. rewrite filter_cons_False, app_nil_r by done. by apply IH.
    - rewrite next_middle, on_top_self, last_snoc by done. destruct fuel; [done|]. simpl.
      subst x. by rewrite Z.compare_refl, follow_none, take_nil.
    - rewrite next_middle, on_top_self, last_snoc by done. destruct fuel; [done|]. simpl.
      assert (whole = ((front ++ mid) ++ [e]) ++ rest) by (by rewrite <-!app_assoc).
      rewrite Hlt. erewrite right_link_members by done. f_equal. apply IH; [done|].
      intros o. rewrite last_snoc. by intros [= ->].
  Qed.
End links.

Lemma links_compare m x s fuel :
  sorted s → balanced m s → length s ≤ fuel →
  let seen := follow fuel x s (right_link s None) in
  let floor l := last (upto x l) in
  seen = once (compared m x s) ∧ floor seen = floor s ∧ last (path m x s) = floor s.
Proof.
  intros Hs Hbal Hfuel. cbv beta zeta. rewrite <-(search_ends m x s) by done.
  pose proof (search_walk m x s Hs Hbal) as Hwalk.
  assert (∀ n, n ∈ s → 1 ≤ depth n) as Htop by (intros n ?%(balanced_elem m); [lia|done]).
  assert (∀ n, n ∈ once (compared m x s) → n ∈ s) as Hin.
  { intros n. rewrite elem_of_once. by eapply walk_nodes. }
  assert (once (compared m x s) = firsts (search m x s)) as Honce.
  { rewrite <-(walk_firsts _ _ _ _ _ Hwalk Hs), filter_all; [done|]. apply Forall_forall. auto. }
  unfold right_link. change None with (last (A:=entry) []).
  rewrite (tower_members s Hs [] s 1), (walk_follow s Hs _ _ _ _ _ _ _ Hwalk), take_ge;
    auto using balanced_within; [| |done].
  - by rewrite (walk_firsts_steps _ _ _ _ _ Hwalk).
  - rewrite <-Honce, <-Hfuel. auto using submseteq_length, NoDup_submseteq, once_NoDup.
Qed.

(** So a tower's last member is its tallest, and the one before a member is the next below it. *)
Lemma tower_rises s o a b :
  sorted s → a ∈ tower s o → b ∈ tower s o → (key a < key b)%Z → depth b < depth a.
Proof.
  intros Hs [Ha Hin]%elem_of_list_filter [Hb (l & r & ->)%elem_of_list_split]%elem_of_list_filter ?.
  apply Nat.nle_gt. intros Hle. rewrite <-Hb in Ha. unfold owner at 2 in Ha.
  rewrite before_middle in Ha by done. destruct (sorted_around _ _ _ Hs) as (_ & _ & Hafter).
  apply elem_of_middle in Hin as [(p & q & ->)%elem_of_list_split|[->|?%Hafter]]; [|lia..].
  apply sorted_middle in Hs as [(_ & _ & Hq)%sorted_around _].
  rewrite filter_app, filter_cons_True, last_app_cons, last_cons in Ha by done.
  destruct (last (filter _ q)) eqn:Hlast; apply owner_above in Ha; [|lia].
  apply last_elem, elem_of_list_filter in Hlast as [_ ?%Hq]. lia.
Qed.
