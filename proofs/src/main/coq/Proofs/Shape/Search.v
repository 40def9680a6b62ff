(** The skip list's search as four rules, from which its other properties follow by induction. *)
From stdpp Require Import list sets.
From Splay Require Import Model.Shape Proofs.Shape.Basics.

Notation looks := (list (nat * option entry)).
Notation deeper d s := (Forall (λ n, d < depth n) s).
Notation upto x s := (filter (λ e, key e <= x)%Z s).
Definition nodes (t : looks) : list entry := omap snd t.
Definition steps (x : Z) (t : looks) : list entry := upto x (nodes t).

(** The first node of [s] on level [d]. *)
Definition next (d : nat) (s : shape) : option entry := head (filter (λ n, depth n ≤ d) s).

(** Every node of [s] above depth [d] is past [x]. *)
Definition past (x : Z) (d : nat) (s : shape) : Prop := ∀ n, n ∈ s → depth n < d → (x < key n)%Z.

(** [walk x k d s t]: on level [d] of [k], from the node that [s] follows, the looks are [t]. *)
Inductive walk (x : Z) (k : nat) : nat → shape → looks → Prop :=
  | walk_end s : past x (S k) s → walk x k (S k) s []
  | walk_down d s t :
      d ≤ k → past x (S d) s → walk x k (S d) s t → walk x k d s ((d, next d s) :: t)
  | walk_found mid e rest :
      depth e ≤ k → deeper (depth e) mid → key e = x →
      walk x k (depth e) (mid ++ e :: rest) [(depth e, Some e)]
  | walk_step mid e rest t :
      depth e ≤ k → deeper (depth e) mid → (key e < x)%Z → walk x k (depth e) rest t →
      walk x k (depth e) (mid ++ e :: rest) ((depth e, Some e) :: t).

Lemma next_skip d mid s : deeper d mid → next d (mid ++ s) = next d s.
Proof.
  intros. unfold next. rewrite filter_app, (filter_none _ mid); [done|].
  eapply Forall_impl; [done|]. simpl. lia.
Qed.

Lemma next_middle d mid e rest : deeper d mid → depth e ≤ d → next d (mid ++ e :: rest) = Some e.
Proof. intros. rewrite next_skip by done. unfold next. by rewrite filter_cons_True. Qed.

Lemma next_none d s : deeper d s → next d s = None.
Proof. intros. by rewrite <-(app_nil_r s), next_skip. Qed.

Lemma next_cases d s :
  deeper d s ∨ ∃ mid e rest, s = mid ++ e :: rest ∧ deeper d mid ∧ depth e ≤ d.
Proof.
  induction s as [|n s IH]; [by left|]. destruct (le_lt_dec (depth n) d).
  - right. by exists [], n, s.
  - destruct IH as [|(mid & e & rest & -> & ? & ?)]; [left; by constructor|].
    right. exists (n :: mid), e, rest. auto.
Qed.

Lemma next_some d s e : next d s = Some e → e ∈ s ∧ depth e ≤ d.
Proof. by intros [? ?]%head_Some_elem_of%elem_of_list_filter. Qed.

Lemma deeper_weaken d d' s : deeper d s → d' ≤ d → deeper d' s.
Proof. intros. eapply Forall_impl; [done|]. simpl. lia. Qed.

Lemma elem_of_middle (a b : shape) e n : n ∈ a ++ e :: b ↔ n ∈ a ∨ n = e ∨ n ∈ b.
Proof. by rewrite elem_of_app, elem_of_cons. Qed.

Lemma sorted_around a e b :
  sorted (a ++ e :: b) →
  sorted b ∧ (∀ n, n ∈ a → key n < key e)%Z ∧ (∀ n, n ∈ b → key e < key n)%Z.
Proof. intros ?%sorted_middle. rewrite <-!Forall_forall. tauto. Qed.

Lemma scan_skip x d below s mid ahead :
  deeper d mid → scan x d below s (mid ++ ahead) = scan x d below s ahead.
Proof. induction 1 as [|n mid Hn%Nat.ltb_lt]; [done|]. simpl. by rewrite Hn. Qed.

Lemma scan_walk x k d below :
  d ≤ k → (∀ s, sorted s → past x (S d) s → walk x k (S d) s (below s)) →
  ∀ s, sorted s → past x d s → walk x k d s (scan x d below s s).
Proof.
  intros Hd Hbelow s. induction s as [s IH] using (induction_ltof1 _ length). intros Hs Hpast.
  destruct (next_cases d s) as [Hdeep|(mid & e & rest & -> & Hmid & He)].
  { assert (past x (S d) s). { intros n Hn.
    rewrite Forall_forall in Hdeep. apply Hdeep in Hn. lia. }
    rewrite <-(app_nil_r s) at 3. rewrite scan_skip by done. simpl.
    rewrite <-(next_none d s) by done. apply walk_down; auto. }
  rewrite scan_skip by done. simpl. rewrite (proj2 (Nat.ltb_ge _ _) He).
  destruct (sorted_around _ _ _ Hs) as (Hrest & _ & Hafter).
  assert (depth e < d → (x < key e)%Z) by (apply Hpast, elem_of_middle; auto).
  destruct (Z.compare_spec (key e) x).
  - assert (d = depth e) as -> by lia. by apply walk_found.
  - assert (d = depth e) as -> by lia. apply walk_step, IH; try done.
    + unfold ltof. rewrite app_length. simpl. lia.
    + intros n ?. apply Hpast, elem_of_middle. auto.
  - assert (past x (S d) (mid ++ e :: rest)).
    { rewrite Forall_forall in Hmid. intros n [?%Hmid|[->|?%Hafter]]%elem_of_middle; lia. }
    rewrite <-(next_middle d mid e rest) by done. apply walk_down; auto.
Qed.

(** [search] obeys the rules. *)
Lemma search_walk m x s : sorted s → balanced m s → walk x (height m) 1 s (search m x s).
Proof.
  intros Hs Hbal. assert (past x 1 s) as Hpast by (intros n ?%(balanced_elem m); [lia|done]).
  clear Hbal. revert s Hs Hpast. unfold search.
  cut (∀ n d, d + n = S (height m) → ∀ s, sorted s → past x d s →
    walk x (height m) d s (foldr (λ d below s, scan x d below s s) (λ _, []) (seq d n) s)); [auto|].
  induction n as [|n IH]; intros d Hd; simpl.
  - replace d with (S (height m)) by lia. intros. by apply walk_end.
  - apply scan_walk, IH; lia.
Qed.

Lemma nodes_cons d o t : nodes ((d, o) :: t) = option_list o ++ nodes t.
Proof. by destruct o. Qed.

Lemma steps_down x d s t : past x (S d) s → steps x ((d, next d s) :: t) = steps x t.
Proof.
  intros Hpast. destruct (next d s) as [e|] eqn:He; [|done].
  apply next_some in He as [He%Hpast ?]; apply filter_cons_False; lia.
Qed.

Lemma steps_step x d e t : (key e <= x)%Z → steps x ((d, Some e) :: t) = e :: steps x t.
Proof. apply (filter_cons_True (λ e, key e <= x)%Z). Qed.

Lemma walk_levels x k d s t : walk x k d s t → Forall (λ look, d ≤ look.1 ≤ k) t.
Proof.
  induction 1; repeat constructor; try done. eapply Forall_impl; [done|]. simpl. lia.
Qed.

(** A search goes no lower than the top of its key's node. *)
Lemma walk_stops k d s t n :
  walk (key n) k d s t → sorted s → n ∈ s → Forall (λ look, look.1 ≤ depth n) t.
Proof.
  assert (∀ mid e rest, sorted (mid ++ e :: rest) → n ∈ mid ++ e :: rest →
    sorted rest ∧ ((key n < key e)%Z ∨ n = e ∨ (key e < key n)%Z ∧ n ∈ rest)) as Hside.
  { intros mid e rest (? & ? & ?)%sorted_around ?%elem_of_middle. naive_solver. }
  induction 1 as [|d s t ? Hpast ? IH|mid e rest|mid e rest t ? ? ? Hwalk IH]; intros Hs Hn.
  - done.
  - constructor; [|auto]. specialize (Hpast n Hn). simpl. lia.
  - destruct (Hside _ _ _ Hs Hn) as (_ & [|[->|[]]]); [lia|by repeat constructor|lia].
  - destruct (Hside _ _ _ Hs Hn) as (? & [|[->|[_ Hrest]]]); [lia..|].
    constructor; [|auto]. specialize (IH ltac:(done) Hrest).
    inversion Hwalk as [? Hpast| | |]; subst; [lia|..]; apply Forall_cons in IH as [];
      simpl in *; lia.
Qed.

Lemma walk_nodes x k d s t n : walk x k d s t → n ∈ nodes t → n ∈ s.
Proof.
  induction 1; rewrite ?nodes_cons, ?elem_of_middle; [by inversion 1| |set_solver..].
  destruct (next d s) eqn:Hnext; [apply next_some in Hnext|]; set_solver.
Qed.

(** A search ends at the last node that is not past its key. *)
Lemma walk_last x k d s t :
  walk x k d s t → sorted s → Forall (λ n, depth n ≤ k) s → last (steps x t) = last (upto x s).
Proof.
  induction 1 as [s Hpast| |mid e rest|mid e rest t ? ? ? ? IH]; intros Hs Hk.
  - rewrite (filter_none _ s); [done|]. rewrite Forall_forall in Hk |- *.
    intros n Hn. specialize (Hpast n Hn). specialize (Hk n Hn). lia.
  - rewrite steps_down; auto.
  - apply sorted_middle in Hs as (_ & _ & _ & ?).
    rewrite steps_step, filter_app, filter_cons_True, (filter_none _ rest), last_snoc;
      [done| |lia..].
    eapply Forall_impl; [done|]. simpl. lia.
  - apply sorted_middle in Hs as (_ & ? & _). apply Forall_app in Hk as [_ [_ ?]%Forall_cons].
    rewrite steps_step, filter_app, filter_cons_True, last_app_cons, !last_cons, IH; done || lia.
Qed.

Lemma balanced_within m s : balanced m s → Forall (λ n, depth n ≤ height m) s.
Proof. intros. apply Forall_forall. intros n ?%(balanced_elem m); [lia|done]. Qed.

Lemma search_ends m x s : sorted s → balanced m s → last (path m x s) = last (upto x s).
Proof. intros. eapply walk_last; eauto using search_walk, balanced_within. Qed.
