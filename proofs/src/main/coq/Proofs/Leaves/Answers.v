(** One read of an open leaf answers for the whole map. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Linearizable Model.Leaves Proofs.Leaves.Invariant.

(** Turns the tests on keys into arithmetic, for each kind of query. *)
Ltac by_query q :=
  destruct q as [[] ?| |]; unfold closer in *; simpl in *;
  rewrite ?Is_true_true, ?Z.ltb_lt, ?Z.leb_le, ?Z.eqb_eq, ?Z.ltb_ge, ?Z.leb_gt in *;
  try done; try lia.

Lemma nearest_finds q m : finds q m (nearest q m).
Proof.
  apply (map_fold_ind (λ r m, finds q m r)).
  { intros x. rewrite dom_empty_L. set_solver. }
  clear m. intros k v m r Hk IH.
  assert (∀ x, x ∈ dom (<[k:=v]> m) → x = k ∨ x ∈ dom m) as Hdom.
  { intros x. rewrite dom_insert_L. set_solver. }
  destruct (_ && _) eqn:E, r as [[b vb]|]; cbn [finds from_option fst] in *.
  - apply Is_true_true, andb_True in E as [Hm Hc]. destruct IH as (_ & _ & IH).
    rewrite lookup_insert. split_and!; [done..|]. intros x [->|Hx]%Hdom Hmx.
    + clear. by_query q.
    + specialize (IH x Hx Hmx). clear -IH Hc. by_query q.
  - apply Is_true_true, andb_True in E as [Hm _]. rewrite lookup_insert. split_and!; [done..|].
    intros x [->|Hx]%Hdom Hmx; [clear; by_query q|by destruct (IH x)].
  - destruct IH as (Hb & ? & IH). rewrite lookup_insert_ne by congruence. split_and!; [done..|].
    intros x [->|Hx]%Hdom Hmx; [|auto]. apply Is_true_true in Hmx.
    rewrite Hmx in E. by apply Is_true_false.
  - intros x [->|Hx]%Hdom; [|auto]. rewrite andb_true_r in E. by apply Is_true_false.
Qed.

(** A search for [q] may start at node [n]; and it need not go as far as [nx]. *)
Definition before (s : memory) (q : query) (n : node) : Prop :=
  n < nodes s ∧ (n = head_node ∨ past q (own s n) = false).
Definition beyond (s : memory) (q : query) (nx : option node) : Prop :=
  ∀ m, nx = Some m → m < nodes s ∧ past q (own s m) = true.

Lemma before_later (w w' : world) q n : later w w' → before w q n → before w' q n.
Proof. intros L [Hn ?]. split; [by eapply later_shared|by rewrite (same_own _ _ L)]. Qed.

Lemma beyond_later (w w' : world) q nx : later w w' → beyond w q nx → beyond w' q nx.
Proof.
  intros L B m [Hm ?]%B. split; [by eapply later_shared|by rewrite (same_own _ _ L)].
Qed.

Lemma before_head (w : world) q : wf w → before w q head_node.
Proof. intros W. split; [by apply W, W|auto]. Qed.

Lemma beyond_None s q : beyond s q None.
Proof. done. Qed.

Section leaf.
  Context (w : world) (W : wf w) (n : node) (Hn : linked w n).
  Notation l := (leaf_of w n).

  Lemma entry_in_range k : k ∈ dom (entries l) ↔ k ∈ dom (abstract w) ∧ owns w n k.
  Proof.
    rewrite !elem_of_dom. unfold is_Some. setoid_rewrite (λ v, has_range w W n k v Hn).
    naive_solver.
  Qed.

  Lemma own_entry : n ≠ head_node → own w n ∈ dom (entries l).
  Proof. intros. by apply elem_of_dom, W. Qed.

  (** A node's own entry is the first of its leaf. *)
  Lemma first_is_own : n ≠ head_node →
    ∃ v, nearest First (entries l) = Some (own w n, v) ∧ abstract w !! own w n = Some v.
  Proof.
    intros H0. pose proof (nearest_finds First (entries l)) as F. pose proof (own_entry H0) as O.
    destruct (nearest _ _) as [[k v]|]; [|by destruct (F _ O)].
    destruct F as ([Hk [? _]]%(has_range w W) & _ & F); [|done]. specialize (F _ O I).
    assert (k = own w n) as ->; [|by eauto]. unfold closer in F. simpl in F.
    rewrite Is_true_true, Z.ltb_lt in F. lia.
  Qed.

  Lemma is_own_true k : is_own n l k = true ↔ n ≠ head_node ∧ k = own w n.
  Proof.
    unfold is_own. rewrite bool_decide_eq_true.
    split; intros [H0 E]; destruct (first_is_own H0) as (v & F & _); rewrite F in *; naive_solver.
  Qed.

  Context (q : query) (Hbefore : before w q n) (Hbeyond : beyond w q (next l)).

  (** An entry of the map that matches is in this leaf, or on the side to which [q] looks. *)
  Lemma match_outside x : x ∈ dom (abstract w) → matches q x →
    x ∈ dom (entries l) ∨
    (looks_up q = true ∧ ∃ m, next l = Some m ∧ (own w m ≤ x)%Z) ∨
    (looks_up q = false ∧ n ≠ head_node ∧ (x < own w n)%Z ∧ matches q (own w n)).
  Proof.
    intros Hx Hm. destruct (decide (owns w n x)) as [|Hout]; [left; by apply entry_in_range|right].
    destruct Hbefore as [_ Hb]. unfold in_range in Hout. destruct (next l) as [m|].
    - destruct (Hbeyond m eq_refl) as [_ Hp]. clear -Hb Hp Hm Hout.
      destruct (looks_up q) eqn:E; [left|right]; (split; [done|]); [exists m; split; [done|]|];
        by_query q; intuition (done || lia).
    - clear -Hb Hm Hout. right. by_query q; intuition (done || lia).
  Qed.

  (** The leaf's answer is the map's, unless the search must look past the leaf's end. *)
  Lemma leaf_answers : (nearest q (entries l) = None → looks_up q = true → next l = None) →
    finds q (abstract w) (nearest q (entries l)).
  Proof.
    pose proof (nearest_finds q (entries l)) as F. destruct (nearest _ _) as [[k v]|]; intros Hend.
    - destruct F as ([Hk [Hlo Hhi]]%(has_range w W) & ? & F); [|done]. split_and!; [done..|].
      intros x Hx Hm. unfold closer in *.
      destruct (match_outside x Hx Hm) as [|[(-> & m & E & ?)|(-> & ? & ? & _)]]; [auto|..];
        rewrite ?E in Hhi; rewrite Is_true_true, Z.ltb_lt; lia.
    - intros x Hx Hm. destruct (match_outside x Hx Hm) as [|[(? & m & E & _)|(_ & ? & _ & ?)]].
      + by apply (F x).
      + by rewrite Hend in E.
      + by apply (F (own w n)); [apply own_entry|].
  Qed.

  (** Past the leaf's end, the answer is the next node's own entry. *)
  Lemma next_answers m v : nearest q (entries l) = None → looks_up q = true → next l = Some m →
    abstract w !! own w m = Some v → finds q (abstract w) (Some (own w m, v)).
  Proof.
    pose proof (nearest_finds q (entries l)) as F. intros E Hup Hm Hv. rewrite E in F.
    destruct (Hbeyond m Hm) as [_ Hp]. split_and!; [done|clear -Hp Hup; by_query q|].
    intros x Hx Hmx. unfold closer. rewrite Hup, Is_true_true, Z.ltb_lt.
    destruct (match_outside x Hx Hmx) as [|[(_ & ? & ? & ?)|[? _]]];
      [by destruct (F x)|simplify_eq; lia|congruence].
  Qed.
End leaf.

(** The key that an operation changes is in the range of the leaf that gave its answer. *)
Lemma change_in_range (w : world) n o k v : wf w → linked w n → before w (query_of o) n →
  beyond w (query_of o) (next (leaf_of w n)) →
  change o (nearest (query_of o) (entries (leaf_of w n))) = Some (k, v) → owns w n k.
Proof.
  intros W Hn [_ Hb] Hy. pose proof (nearest_finds (query_of o) (entries (leaf_of w n))) as F.
  destruct o as [q|x f|q accepts]; simpl in *; [done|..].
  - destruct (f _); intros [= -> ->]. rewrite Z.ltb_ge in Hb. split; [done|].
    destruct (next _) as [m|]; [|done]. by apply Z.ltb_lt, Hy.
  - destruct (nearest _ _) as [[x u]|]; [|done]. destruct (accepts x); intros [= -> <-].
    destruct F as [F _]. by apply (has_range w W) in F as [].
Qed.
