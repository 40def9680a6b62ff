(** What a linearizable history shows about one snapshot, one query or one batch. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Linearizable.

(** The request had its instant, and the snapshots that existed just after it are still in [a]. *)
Definition served (h : list (thread * event)) (i j : nat) (o : request) (r : reply) (a : store) :=
  ∃ a1 a2, between h i j a1 ∧ between h i j a2 ∧ serves o a1 r a2 ∧
           remembered a2 `prefix_of` remembered a.

Lemma serves_remembers o a r a' : serves o a r a' → remembered a `prefix_of` remembered a'.
Proof. destruct 1; try done. by eexists. Qed.

Lemma served_later h h' i j j' o r a a' : h `prefix_of` h' → j ≤ j' →
  remembered a `prefix_of` remembered a' → served h i j o r a → served h' i j' o r a'.
Proof.
  intros ???. assert (∀ b, between h i j b → between h' i j' b).
  { intros b (h0 & ts & ? & ? & ?). exists h0, ts. split_and!; [by etrans|lia..|done]. }
  intros (a1 & a2 & ? & ? & ? & ?). exists a1, a2. split_and!; auto. by etrans.
Qed.

Lemma under_way_snoc h u e t i o : under_way (h ++ [(u, e)]) t i o →
  u = t ∧ e = Call o ∨ u ≠ t ∧ under_way h t i o.
Proof.
  intros [[Hi|[_ [_ [= -> ->]]%list_lookup_singleton_Some]]%lookup_app_Some Quiet]; [right|auto].
  rewrite drop_app_le in Quiet by (apply lookup_lt_Some in Hi; lia).
  split; [intros ->; apply (Quiet e)|split; [done|intros e' ?; apply (Quiet e')]]; set_solver.
Qed.

Lemma spans_snoc h u e i j o r : spans (h ++ [(u, e)]) i j o r →
  spans h i j o r ∨ j = length h ∧ e = Return r ∧ under_way h u i o.
Proof.
  intros (t & U & [Hj|[? [? [= -> ->]]%list_lookup_singleton_Some]]%lookup_app_Some).
  - left. exists t. rewrite take_app_le in U; [done|]. apply lookup_lt_Some in Hj. lia.
  - right. assert (j = length h) as -> by lia. by rewrite take_app in U.
Qed.

Lemma atomic_served h a ts : atomic h a ts →
  (∀ t i o, under_way h t i o → ts !! t = Some (Called o) ∨
     ∃ r, ts !! t = Some (Effected r) ∧ served h i (length h) o r a) ∧
  ∀ i j o r, spans h i j o r → served h i j o r a.
Proof.
  assert (∀ h e i j o r a, served h i j o r a → served (h ++ [e]) i j o r a) as Done.
  { intros ???????. apply served_later; [by eexists|done..]. }
  assert (∀ h e i o r a, served h i (length h) o r a →
    served (h ++ [e]) i (length (h ++ [e])) o r a) as Busy.
  { intros ??????. apply served_later; [by eexists|rewrite app_length; lia|done]. }
  induction 1 as [|h a ts u o' _ [U S] _|h a ts u o' r' a' A [U S] E Serves|h a ts u r' _ [U S] E];
    split.
  - by intros ??? [? _].
  - by intros ???? (? & _ & ?).
  - intros t i o [[-> [= ->]]|[? [|(r & ? & ?)]%U]]%under_way_snoc;
      rewrite ?lookup_insert, ?lookup_insert_ne by done; eauto.
  - intros i j o r [|(_ & ? & _)]%spans_snoc; [auto|done].
  - pose proof (serves_remembers _ _ _ _ Serves). intros t i o Way.
    pose proof (lookup_lt_Some _ _ _ (proj1 Way)). destruct (decide (u = t)) as [->|].
    + destruct (U _ _ _ Way) as [|(? & ? & _)]; simplify_eq. right. exists r'.
      rewrite lookup_insert.
      split; [done|]. exists a, a'. split_and!; try done; eexists h, _; eauto using atomic_effect.
    + rewrite lookup_insert_ne by done. destruct (U _ _ _ Way) as [|(r & ? & ?)]; [auto|].
      right. exists r. split; [done|]. by apply (served_later h h i (length h) _ o r a).
  - intros i j o r ?%S. apply (served_later h h i j j o r a); eauto using serves_remembers.
  - intros t i o [[_ ?]|[? [|(r & ? & ?)]%U]]%under_way_snoc; rewrite ?lookup_delete_ne by done;
      eauto; done.
  - intros i j o r [|(-> & [= ->] & [|(? & ? & ?)]%U)]%spans_snoc; simplify_eq; auto.
Qed.

Lemma closed_was_called h a ts : atomic h a ts →
  (∀ t o, ts !! t = Some (Called o) → (t, Call o) ∈ h) ∧
  ∀ s, s < length (remembered a) → s ∉ unclosed a → ∃ t, (t, Call (Close s)) ∈ h.
Proof.
  induction 1 as [|h a ts u o' _ [C S] _|h a ts u o' r' a' _ [C S] E Serves|h a ts u r' _ [C S] _];
    split.
  - intros ??. by rewrite lookup_empty.
  - simpl. lia.
  - intros t o [[-> [= ->]]|[_ ?%C]]%lookup_insert_Some; apply elem_of_app; [right; left|by left].
  - intros s ??. destruct (S s) as [t ?]; [done..|]. exists t. apply elem_of_app. auto.
  - intros t o [[_ ?]|[_ ?]]%lookup_insert_Some; [done|auto].
  - destruct Serves as [|m ms ss| | |s' m ms ss| | |]; try done; simpl in *; intros s.
    + rewrite app_length, not_elem_of_app, elem_of_list_singleton. simpl. intros ? [].
      apply S; [lia|done].
    + rewrite elem_of_list_filter. intros ??.
      destruct (decide (s = s')) as [->|]; [eauto|apply S; tauto].
  - intros t o [_ ?%C]%lookup_delete_Some. apply elem_of_app. auto.
  - intros s ??. destruct (S s) as [t ?]; [done..|]. exists t. apply elem_of_app. auto.
Qed.

Section history.
  Context (h : list (thread * event)) (L : linearizable h).

  Lemma snapshot_instant i j s : spans h i j Open (Opened s) → ∃ a, between h i j a ∧
    ∀ i' j' q r, spans h i' j' (Ask s q) (Found r) → finds q (current a) r.
  Proof.
    destruct L as (a & ts & [_ Served]%atomic_served). intros (a1 & a2 & ? & _ & S & Kept)%Served.
    exists a1. split; [done|]. intros i' j' q r (b1 & b2 & _ & _ & S' & Kept')%Served.
    inversion S as [|m ms ss| | | | | |]; subst. inversion S' as [| |?? ? m' ? E| | | | |]; subst.
    apply (prefix_lookup _ _ _ _ E) in Kept'.
    apply (prefix_lookup _ _ (length ms) m) in Kept; [by simplify_eq|by apply list_lookup_middle].
  Qed.

  Lemma batch_instant i j B all : spans h i j (Apply B) (Applied all) → ∃ a, between h i j a ∧
    if all then holds B (current a) ∧
    between h i j (Store (applied B (current a)) (remembered a) (unclosed a))
    else ¬ holds B (current a).
  Proof.
    destruct L as (a & ts & [_ Served]%atomic_served). intros (a1 & a2 & ? & ? & S & _)%Served.
    exists a1. split; [done|]. by inversion S; subst.
  Qed.

  Lemma open_answers i j s q r : spans h i j (Ask s q) r → (∀ t, (t, Call (Close s)) ∉ take j h) →
    ∃ found, r = Found found.
  Proof.
    destruct L as (a & ts & [_ Served]%atomic_served).
    intros (a1 & a2 & (h0 & ts0 & [rest ->] & [_ ?] & [_ Closed]%closed_was_called) & _ & S &
      _)%Served Open.
    inversion S; subst; [eauto|]. destruct (Closed s) as [t ?]; [done..|]. destruct (Open t).
    rewrite take_app_ge by done. apply elem_of_app. auto.
  Qed.
End history.
