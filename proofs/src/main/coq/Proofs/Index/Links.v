(** The stored links are those that Model/Shape.v defines from the depths. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Proofs.Index.Invariant Proofs.Index.Sums.

Lemma filter_none {A} (P : A → Prop) `{∀ x, Decision (P x)} l :
  Forall (λ x, ¬ P x) l → filter P l = [].
Proof. induction 1; [done|]. by rewrite filter_cons_False. Qed.

Lemma sorted_before front e rest :
  sorted (front ++ e :: rest) → before e (front ++ e :: rest) = front.
Proof.
  unfold before. induction front as [|x front IH]; intros [Hless Hsorted].
  - apply filter_none. constructor; [lia|]. apply (Forall_impl _ _ _ Hless). lia.
  - apply Forall_app in Hless as [_ [? _]%Forall_cons]. simpl. by rewrite filter_cons_True, IH.
Qed.

Lemma sorted_distinct s : sorted s → NoDup s.
Proof.
  induction s as [|e s IH]; [constructor|]. intros [Hless ?]. constructor; [|auto].
  rewrite Forall_forall in Hless. intros ?%Hless. lia.
Qed.

(** [s] gives each member of [t] the owner [o], and so on for their towers. *)
Fixpoint owned (s : shape) (o : option entry) (t : tree) : Prop :=
  match t with
  | Link down n r => owner s (entry_of n r) = o ∧ owned s o down ∧ owned s (Some (entry_of n r)) r
  | Nil => True
  end.

(** A node's owner in the tree is the nearest node before it that is at least as tall. *)
Lemma sound_owned s m top o front t rest :
  sorted s → s = front ++ entries t ++ rest → sound m top t →
  (∀ d, top ≤ d → last (filter (λ e, depth e ≤ d) front) = o) → owned s o t.
Proof.
  intros Hsorted. revert m top o front rest. induction t as [|down IHd n r IHr]; [done|].
  intros m top o front rest Hs (? & _ & Hdown & Hr) Ho.
  rewrite entries_link, <-app_assoc in Hs. simpl in Hs. split; [|split].
  - rewrite app_assoc in Hs. subst s. unfold owner.
    rewrite sorted_before, filter_app, (filter_none _ (entries down)), app_nil_r; [auto| |done].
    apply (Forall_impl _ _ _ (entries_below _ _ _ Hdown)). simpl. lia.
  - apply (IHd _ _ _ _ _ Hs Hdown). intros d ?. apply Ho. lia.
  - eapply (IHr _ _ _ ((front ++ entries down) ++ [entry_of n r]) rest); [|done|].
    + by rewrite <-!app_assoc.
    + intros d ?. rewrite filter_app, filter_cons_True by done. apply last_snoc.
Qed.

(** An owner outside [t] owns all of its members, or nothing in it. *)
Lemma owned_by_outsider s o p t :
  owned s o t → (∀ e, p = Some e → e ∉ entries t) →
  filter (λ e, owner s e = p) (entries t) = if decide (o = p) then members t else [].
Proof.
  revert o. induction t as [|down IHd n r IHr]; intros o; [by case_decide|].
  rewrite entries_link. intros (Hn & Hdown & Hr) Hout.
  setoid_rewrite not_elem_of_app in Hout. setoid_rewrite not_elem_of_cons in Hout.
  rewrite filter_app, filter_cons, (IHd _ Hdown), (IHr _ Hr), Hn by apply Hout.
  rewrite (decide_False (P := Some _ = p)) by (intros ?%eq_sym%Hout; tauto). by case_decide.
Qed.

Lemma owned_by_insider s o t n r :
  owned s o t → NoDup (entries t) → (n, r) ∈ towers t → o ≠ Some (entry_of n r) →
  filter (λ e, owner s e = Some (entry_of n r)) (entries t) = members r.
Proof.
  assert (Hentry : ∀ t, (n, r) ∈ towers t → entry_of n r ∈ entries t).
  { intros ?. apply (elem_of_list_fmap_1 (uncurry entry_of)). }
  revert o. induction t as [|down IHd a ar IHr]; intros o; [by intros _ _ ?%elem_of_nil|].
  rewrite entries_link. cbn [towers].
  intros (Ha & Hdown & Hr) (? & Hapart & [Hfresh ?]%NoDup_cons)%NoDup_app Hin Ho.
  setoid_rewrite not_elem_of_cons in Hapart. rewrite filter_app, filter_cons_False by congruence.
  apply elem_of_app in Hin as [Hin|[[= <- <-]|Hin]%elem_of_cons].
  - destruct (Hapart _ (Hentry _ Hin)).
    rewrite (IHd o), (owned_by_outsider _ _ _ _ Hr), decide_False, app_nil_r; done || congruence.
  - rewrite (owned_by_outsider _ _ _ _ Hdown), (owned_by_outsider _ _ _ _ Hr).
    + by rewrite decide_False, decide_True.
    + congruence.
    + by intros ? [= <-] [? _]%Hapart.
  - pose proof (Hentry _ Hin).
    rewrite (owned_by_outsider _ _ _ _ Hdown), decide_False, (IHr _ Hr); try done; [congruence|].
    by intros ? [= <-] [_ ?]%Hapart.
Qed.

Lemma towers_of_shape m t :
  sound m 1 t → sorted (entries t) →
  tower (entries t) None = members t ∧
  ∀ n r, (n, r) ∈ towers t → tower (entries t) (Some (entry_of n r)) = members r.
Proof.
  intros Ht Hsorted.
  assert (Howned : owned (entries t) None t).
  { apply (sound_owned _ m 1 _ [] _ []); by rewrite ?app_nil_r. }
  unfold tower. split; [by rewrite (owned_by_outsider _ _ _ _ Howned), decide_True|].
  intros n r ?. apply (owned_by_insider _ None); auto using sorted_distinct.
Qed.
