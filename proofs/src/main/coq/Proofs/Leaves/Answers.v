(** One read of an open leaf answers for the whole map. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges.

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

Section answers.
  Context `{prophecy}.

  (** A search for [q] may start at node [n]; and it need not go as far as [nx]. *)
  Definition before (q : query) (n : node) : Prop := n = head_node ∨ past q (key n) = false.
  Definition beyond (q : query) (nx : option node) : Prop :=
    ∀ p, nx = Some p → past q (key p) = true.

  Lemma covers_sought k n nx : before (Near Equal k) n → beyond (Near Equal k) nx → covers n nx k.
  Proof.
    intros B Y. unfold before in B. simpl in B. rewrite Z.ltb_ge in B. split; [done|].
    destruct nx; [|done]. by apply Z.ltb_lt, Y.
  Qed.

  Context (m : contents) (n : node) (es : contents) (nx : option node) (R : right_for m n es nx).

  Lemma found_in_range q k v : nearest q es = Some (k, v) → covers n nx k ∧ matches q k.
  Proof.
    intros E. pose proof (nearest_finds q es) as F. rewrite E in F. by destruct F as ([]%R & ? & _).
  Qed.

  (** The key that an operation changes is in the range of the leaf that gave its answer. *)
  Lemma change_in_range o k v : before (query_of o) n → beyond (query_of o) nx →
    change o (nearest (query_of o) es) = Some (k, v) → covers n nx k.
  Proof.
    intros Hb Hy. destruct o as [q|x f|q accepts]; simpl in *; [done|..].
    - destruct (f _); intros [= -> ->]. by apply covers_sought.
    - destruct (nearest _ _) as [[x u]|] eqn:E; [|done]. destruct (accepts x); intros [= -> <-].
      by eapply found_in_range.
  Qed.

  Context (Own : n ≠ head_node → is_Some (es !! key n)).

  (** A node's own entry is the first of its leaf. *)
  Lemma first_is_own : n ≠ head_node →
    ∃ v, nearest First es = Some (key n, v) ∧ m !! key n = Some v.
  Proof.
    intros H0. pose proof (nearest_finds First es) as F. pose proof (Own H0) as O%elem_of_dom.
    destruct (nearest _ _) as [[k v]|]; [|by destruct (F _ O)].
    destruct F as ([Hk [? _]]%R & _ & F). specialize (F _ O I).
    assert (k = key n) as ->; [|by eauto]. unfold closer in F. simpl in F.
    rewrite Is_true_true, Z.ltb_lt in F. lia.
  Qed.

  Lemma is_own_true l k : entries l = es → is_own n l k = true ↔ n ≠ head_node ∧ k = key n.
  Proof.
    unfold is_own. intros ->. rewrite bool_decide_eq_true.
    split; intros [H0 E]; destruct (first_is_own H0) as (v & F & _); rewrite F in *; naive_solver.
  Qed.

  Lemma has_floor k : n = head_node ∨ has (Near Floor k) es ↔ n = head_node ∨ (key n ≤ k)%Z.
  Proof.
    split.
    - intros [|[[x v] [[? _] ?%Is_true_true%Z.leb_le]%found_in_range]]; lia.
    - destruct (decide (n = head_node)) as [|O%Own%elem_of_dom]; [auto|].
      intros [|]; [auto|right]. pose proof (nearest_finds (Near Floor k) es) as F.
      destruct (nearest _ _); [done|]. destruct (F _ O). by apply Is_true_true, Z.leb_le.
  Qed.

  Context (q : query) (Hbefore : before q n) (Hbeyond : beyond q nx).

  (** An entry of the map that matches is in this leaf, or on the side to which [q] looks. *)
  Lemma match_outside x : x ∈ dom m → matches q x →
    x ∈ dom es ∨ (looks_up q = true ∧ ∃ p, nx = Some p ∧ (key p ≤ x)%Z) ∨
    (looks_up q = false ∧ n ≠ head_node ∧ (x < key n)%Z ∧ matches q (key n)).
  Proof.
    intros [v Hx]%elem_of_dom Hm. destruct (decide (covers n nx x)) as [|Hout].
    { left. apply elem_of_dom. exists v. by apply R. }
    right. pose proof Hbefore as Hb. unfold in_range, before in *. destruct nx as [p|].
    - pose proof (Hbeyond p eq_refl) as Hp. clear -Hb Hp Hm Hout.
      destruct (looks_up q) eqn:E; [left|right]; (split; [done|]); [exists p; split; [done|]|];
        by_query q; intuition (done || lia).
    - clear -Hb Hm Hout. right. by_query q; intuition (done || lia).
  Qed.

  (** The leaf's answer is the map's, unless the search must look past the leaf's end. *)
  Lemma leaf_answers : (nearest q es = None → looks_up q = true → nx = None) →
    finds q m (nearest q es).
  Proof.
    pose proof (nearest_finds q es) as F. destruct (nearest _ _) as [[k v]|]; intros Hend.
    - destruct F as ([Hk [Hlo Hhi]]%R & ? & F). split_and!; [done..|].
      intros x Hx Hm. unfold closer in *.
      destruct (match_outside x Hx Hm) as [|[(-> & p & E & ?)|(-> & ? & ? & _)]]; [auto|..];
        rewrite ?E in Hhi; rewrite Is_true_true, Z.ltb_lt; lia.
    - intros x Hx Hm. destruct (match_outside x Hx Hm) as [|[(? & p & E & _)|(_ & ? & _ & ?)]].
      + by apply (F x).
      + by rewrite Hend in E.
      + apply (F (key n)); [by apply elem_of_dom, Own|done].
  Qed.

  (** Past the leaf's end, the answer is the next node's own entry. *)
  Lemma next_answers p v : nearest q es = None → looks_up q = true → nx = Some p →
    m !! key p = Some v → finds q m (Some (key p, v)).
  Proof.
    pose proof (nearest_finds q es) as F. intros E Hup Hm Hv. rewrite E in F.
    pose proof (Hbeyond p Hm) as Hp. split_and!; [done|clear -Hp Hup; by_query q|].
    intros x Hx Hmx. unfold closer. rewrite Hup, Is_true_true, Z.ltb_lt.
    destruct (match_outside x Hx Hmx) as [|[(_ & ? & E' & ?)|[? _]]];
      [by destruct (F x)|rewrite Hm in E'; injection E' as <-; lia|congruence].
  Qed.
End answers.
