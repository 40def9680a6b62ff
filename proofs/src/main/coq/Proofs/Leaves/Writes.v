(** Each write to the list keeps the invariant, and only a replacement changes the map. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable Model.Leaves Proofs.Leaves.Invariant.

Definition leads_to (w w' : world) : Prop := wf w' ∧ later w w'.

(** Takes cases on whether each node that is looked up is the one that was written. *)
Ltac written :=
  unfold insert, fn_insert in *; simpl in *;
  repeat match goal with
  | |- context [@decide (@eq nat ?a ?b) _] => destruct (decide (a = b)); simplify_eq/=
  | _ : context [@decide (@eq nat ?a ?b) _] |- _ => destruct (decide (a = b)); simplify_eq/=
  end.

Definition identities_ok (s : memory) : Prop := ∀ n,
  identity (leaf_of s n) < clock s ∧
  (identity (leaf_of s n) = 0 → leaf_of s n = Leaf ∅ None false 0).

Lemma wf_identities w : wf w → identities_ok w.
Proof. intros [] n. auto. Qed.

Lemma write_identities n es nx fr s : identities_ok s → identities_ok (write n es nx fr s).
Proof.
  intros I m. destruct (I m). unfold write. written; [case_decide|]; naive_solver lia.
Qed.

(** A write to a node that is open, or that is out of the list and stays frozen, is a later time. *)
Lemma write_later (w : world) n es nx fr (linked' : node → Prop) m :
  (∀ p, linked' p → linked w p) → (frozen (leaf_of w n) = true → fr = true ∧ ¬ linked' n) →
  later w (World (write n es nx fr w) linked' m).
Proof.
  intros Hl Hf. split; simpl; auto; intros p Hp; written; auto; [case_decide; auto|naive_solver].
Qed.

(** [es] may replace the entries of [n], and so make the map [m]. *)
Definition rewrites (w : world) (n : node) (es m : contents) : Prop :=
  (∀ k v, es !! k = Some v ↔ m !! k = Some v ∧ owns w n k) ∧
  (∀ k, ¬ owns w n k → m !! k = abstract w !! k) ∧
  (n ≠ head_node → is_Some (es !! own w n)).

Lemma rewrites_same w n : wf w → linked w n → rewrites w n (entries (leaf_of w n)) (abstract w).
Proof. intros W Hn. split_and!; auto using has_range, has_own. Qed.

(** An insertion, an update, a removal, a flatten or a freeze. *)
Lemma replace_ok (w : world) n es m fr : wf w → linked w n → frozen (leaf_of w n) = false →
  rewrites w n es m → (fr = true → n ≠ head_node) →
  leads_to w (World (write n es (next (leaf_of w n)) fr w) (linked w) m).
Proof.
  intros W Hn Hopen (Hin & Hout & Hown) Hfr. split; [|apply write_later; [done|congruence]].
  pose proof (write_identities n es (next (leaf_of w n)) fr w (wf_identities w W)) as I.
  split; try (intros p; by apply I); clear I; simpl; try by apply W.
  - written; [|apply W]. destruct fr; [by destruct Hfr|done].
  - intros p ??. written; [done|by apply W].
  - intros p ???. written; [|by apply W]. by rewrite (dead_frozen w W) in Hopen.
  - intros p q ??. written; by apply W.
  - intros p ??. written; [auto|by apply W].
  - intros p k v Hp. written; [done|]. rewrite (has_range w W) by done.
    split; intros [E Hk]; (split; [|done]); rewrite <-E; [|symmetry]; apply Hout;
      intros ?; by assert (n = p) by by apply (disjoint w W _ _ k).
  - intros p q k ????. apply (disjoint w W p q k); written; done.
Qed.

(** The clearing of a frozen node's key. *)
Lemma clear_ok (w : world) n : wf w → frozen (leaf_of w n) = true →
  leads_to w (World (clear n w) (linked w) (abstract w)).
Proof.
  intros W Hf. split; [|split; simpl; auto]. split; simpl; try by apply W.
  - written; [done|apply W].
  - intros p ???. written; [done|by apply W].
Qed.

(** The burial of a node that has left the list. *)
Lemma bury_ok (w : world) n : wf w → ¬ linked w n →
  leads_to w (World (write n ∅ None true w) (linked w) (abstract w)).
Proof.
  intros W Hn. split; [|by apply write_later]. pose proof (head_linked w W).
  pose proof (write_identities n ∅ None true w (wf_identities w W)) as I.
  split; try (intros p; by apply I); clear I; simpl; try by apply W.
  all: intros; written; try done; try by apply W.
  by eapply (disjoint w W).
Qed.

(** A merge: the two ranges become one, and no other node led to the one that leaves. *)
Lemma absorb_ok (w : world) n m : wf w → linked w n → frozen (leaf_of w n) = false →
  next (leaf_of w n) = Some m → frozen (leaf_of w m) = true →
  leads_to w (World
    (write n (entries (leaf_of w n) ∪ entries (leaf_of w m)) (next (leaf_of w m)) false w)
    (λ p, linked w p ∧ p ≠ m) (abstract w)).
Proof.
  intros W Hn Hopen Hnext Hf. split; [|apply write_later; [tauto|congruence]].
  destruct (next_linked w W n m Hn Hnext) as (Hm & Hm0 & Hlt).
  assert (Hafter := λ q, next_linked w W m q Hm).
  assert (∀ k, in_range (own w) n (next (leaf_of w m)) k ↔ owns w n k ∨ owns w m k) as Hrange.
  { intros k. unfold in_range. rewrite Hnext.
    destruct (next (leaf_of w m)) as [q|]; [destruct (Hafter q eq_refl) as (_ & _ & ?)|]; lia. }
  epose proof (write_identities n _ _ false w (wf_identities w W)) as I.
  split; try (intros p; by apply I); clear I; simpl; try by apply W.
  - split; [apply W|done].
  - written; [done|apply W].
  - intros p []. by apply W.
  - intros p ??. written; (split; [|congruence]); [done|by apply W].
  - intros p ???. written; [|by apply W]. by rewrite (dead_frozen w W) in Hopen.
  - intros p q [Hp ?] Hq. written.
    + destruct (Hafter q Hq) as (? & ? & ?). split_and!; try done; [intros ->|]; lia.
    + destruct (next_linked w W p q Hp Hq) as (? & ? & ?). split_and!; try done. intros ->.
      enough (n = p) by done. apply (disjoint w W n p (own w m - 1)%Z); try done;
        unfold in_range; rewrite ?Hnext, ?Hq; lia.
  - intros p [??] ?. written; [|by apply W]. apply lookup_union_is_Some. left. by apply W.
  - intros p k v [??]. written; [|by apply W].
    rewrite Hrange, lookup_union_Some_raw, eq_None_not_Some. unfold is_Some.
    setoid_rewrite (λ v, has_range w W p k v Hn). rewrite (has_range w W m k v Hm).
    clear. destruct (decide (owns w p k)); naive_solver.
  - intros p q k [Hp ?] [Hq ?] Kp Kq. pose proof (λ p q, disjoint w W p q k) as D.
    written; rewrite ?Hrange in Kp; rewrite ?Hrange in Kq; intuition (auto; exfalso; auto).
Qed.

(** A split: one range becomes two. *)
Lemma split_ok (w : world) n k : wf w → linked w n → frozen (leaf_of w n) = false →
  is_Some (entries (leaf_of w n) !! k) → (n ≠ head_node → k ≠ own w n) →
  leads_to w (World (split n k w) (λ p, linked w p ∨ p = nodes w) (abstract w)).
Proof.
  intros W Hn Hopen [v0 Hk] Hne. pose proof (linked_shared w W) as Hshared.
  pose proof (Hshared n Hn) as Hlt. split.
  2:{ split; simpl; try lia; intros p Hp; written; try lia; auto; try congruence;
        [case_decide; auto|intros [|]; [done|lia]]. }
  set (w' := World _ _ _). pose proof (proj2 (proj1 (has_range w W n k v0 Hn) Hk)) as Kin.
  assert (∀ p, linked w p → own w' p = own w p) as Hown.
  { intros p ?%Hshared. simpl. written; [lia|done]. }
  assert (own w' (nodes w) = k) as Hnew by apply fn_lookup_insert.
  assert (∀ p, linked w p → p ≠ n → leaf_of w' p = leaf_of w p) as Hsame.
  { intros p ?%Hshared ?. simpl. written; [lia|done]. }
  assert (∃ i, leaf_of w' n =
    Leaf (filter (λ e, e.1 < k)%Z (entries (leaf_of w n))) (Some (nodes w)) false i) as [i Hleft].
  { eexists. apply fn_lookup_insert. }
  assert (∃ j, leaf_of w' (nodes w) =
    Leaf (filter (λ e, k ≤ e.1)%Z (entries (leaf_of w n))) (next (leaf_of w n)) false j)
    as [j Hright].
  { simpl. written; [lia|by eexists]. }
  assert (∀ p x, linked w p → in_range (own w') p (next (leaf_of w p)) x ↔ owns w p x) as Hold.
  { intros p x Hp. unfold in_range. rewrite Hown by done.
    destruct (next (leaf_of w p)) as [q|] eqn:E; [|done]. rewrite Hown; [done|].
    by apply (next_linked w W p). }
  assert (∀ x, owns w' n x ↔ owns w n x ∧ (x < k)%Z) as Rleft.
  { intros x. rewrite Hleft. unfold in_range in *. cbn [next]. rewrite Hnew, Hown by done.
    case_match; lia. }
  assert (∀ x, owns w' (nodes w) x ↔ owns w n x ∧ (k ≤ x)%Z) as Rright.
  { intros x. rewrite Hright. rewrite <-(Hold n x) by done. destruct Kin as [? _].
    unfold in_range. cbn [next]. rewrite Hnew, (Hown n) by done. intuition lia. }
  assert (∀ p, linked w' p → p = n ∨ p = nodes w ∨ linked w p ∧ p ≠ n) as Hcases.
  { intros p [|]; destruct (decide (p = n)); auto. }
  assert (identities_ok w') as I by (do 2 apply write_identities; apply (wf_identities w W)).
  split; try (intros p; by apply I); clear I.
  - left. apply W.
  - simpl. written; [lia|apply W].
  - simpl. written; [done|done|apply W].
  - intros p [?%Hshared|]; simpl; lia.
  - intros p; simpl; intros. written; auto. left. apply W; [lia|done].
  - intros p; simpl; intros. written; try lia; [|apply W; [lia|done..]].
    by rewrite (dead_frozen w W) in Hopen.
  - intros p q [->|[->|[Hp ?]]]%Hcases.
    + rewrite Hleft. intros [= <-]. rewrite Hnew, Hown by done. destruct Kin.
      split; [by right|lia].
    + rewrite Hright. cbn [next]. intros E. destruct (next_linked w W n q Hn E) as (? & ? & _).
      rewrite Hnew, Hown by done. rewrite E in Kin. destruct Kin. split; [by left|lia].
    + rewrite Hsame by done. intros E. destruct (next_linked w W p q Hp E) as (? & ? & ?).
      rewrite !Hown by done. split; [by left|done].
  - intros p [->|[->|[Hp ?]]]%Hcases Hp0.
    + rewrite Hleft, Hown by done. destruct (has_own w W n Hn Hp0) as [v ?]. exists v.
      apply map_filter_lookup_Some. destruct Kin. split; [done|simpl; lia].
    + rewrite Hright, Hnew. exists v0. by apply map_filter_lookup_Some.
    + rewrite Hsame, Hown by done. by apply W.
  - intros p x v [->|[->|[Hp ?]]]%Hcases.
    + rewrite Rleft, Hleft. cbn [entries]. rewrite map_filter_lookup_Some, (has_range w W) by done.
      simpl. tauto.
    + rewrite Rright, Hright. cbn [entries].
      rewrite map_filter_lookup_Some, (has_range w W) by done. simpl. tauto.
    + rewrite Hsame, Hold by done. by apply W.
  - intros p q x [->|[->|[Hp ?]]]%Hcases [->|[->|[Hq ?]]]%Hcases;
      rewrite ?Rleft, ?Rright, ?(Hsame p), ?(Hsame q), ?Hold by done; try done; try lia;
      intros; destruct_and?; [..|by eapply (disjoint w W)];
      match goal with H : _ ≠ n |- _ => destruct H; by eapply (disjoint w W) end.
Qed.
