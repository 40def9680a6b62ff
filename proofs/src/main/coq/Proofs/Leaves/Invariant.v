(** What always holds of the list, and how it can differ at a later time. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable Model.Leaves.

(** The memory, with two things that only the proof sees: which nodes are in the list, and the
    contents of the map that it stands for. *)
Record world := World { mem :> memory; linked : node → Prop; abstract : contents }.

(** The keys for which node [n] answers while it leads to [nx]. *)
Definition in_range (own : node → Z) (n : node) (nx : option node) (k : Z) : Prop :=
  (n = head_node ∨ (own n ≤ k)%Z) ∧ match nx with Some m => (k < own m)%Z | None => True end.
Notation owns w n k := (in_range (own w) n (next (leaf_of w n)) k).

Global Instance in_range_dec own n nx k : Decision (in_range own n nx k).
Proof. unfold in_range. destruct nx; apply _. Defined.

(** The linked nodes have disjoint ranges, and each leaf has the map's entries in its range. *)
Record wf (w : world) : Prop := {
  head_linked : linked w head_node;
  head_dead : dead w head_node = true;
  head_open : frozen (leaf_of w head_node) = false;
  linked_shared n : linked w n → n < nodes w;
  open_linked n : n < nodes w → frozen (leaf_of w n) = false → linked w n;
  dead_frozen n : n < nodes w → n ≠ head_node → dead w n = true → frozen (leaf_of w n) = true;
  identity_old n : identity (leaf_of w n) < clock w;
  identity_zero n : identity (leaf_of w n) = 0 → leaf_of w n = Leaf ∅ None false 0;
  next_linked n m : linked w n → next (leaf_of w n) = Some m →
    linked w m ∧ m ≠ head_node ∧ (n = head_node ∨ (own w n < own w m)%Z);
  has_own n : linked w n → n ≠ head_node → is_Some (entries (leaf_of w n) !! own w n);
  has_range n k v : linked w n →
    entries (leaf_of w n) !! k = Some v ↔ abstract w !! k = Some v ∧ owns w n k;
  disjoint n m k : linked w n → linked w m → owns w n k → owns w m k → n = m }.

(** Keys are fixed, leaves are new when written, and freezing and unlinking are final. *)
Record later (w w' : world) : Prop := {
  more_nodes : nodes w ≤ nodes w';
  more_time : clock w ≤ clock w';
  same_own n : n < nodes w → own w' n = own w n;
  same_or_new n : n < nodes w → leaf_of w' n = leaf_of w n ∨
    clock w ≤ identity (leaf_of w' n) ∨ identity (leaf_of w' n) = 0;
  stays_frozen n : n < nodes w → frozen (leaf_of w n) = true →
    frozen (leaf_of w' n) = true ∧ (linked w' n → leaf_of w' n = leaf_of w n);
  was_linked n : n < nodes w → linked w' n → linked w n }.

Lemma later_refl w : later w w.
Proof. split; auto. Qed.

Lemma later_trans w1 w2 w3 : later w1 w2 → later w2 w3 → later w1 w3.
Proof.
  intros [N1 T1 O1 S1 F1 L1] [N2 T2 O2 S2 F2 L2]. split; try lia; intros n Hn.
  - rewrite O2, O1; auto with lia.
  - destruct (S2 n) as [-> | ?]; auto with lia.
  - intros Hf. destruct (F1 n Hn Hf) as [Hf2 E1]. destruct (F2 n) as [? E2]; auto with lia.
    split; [done|]. intros ?. rewrite E2, E1; auto with lia.
  - auto with lia.
Qed.

Lemma later_shared w w' n : later w w' → n < nodes w → n < nodes w'.
Proof. intros []; lia. Qed.

(** To compare identities is to compare leaves. *)
Lemma same_identity w w' n : wf w → wf w' → later w w' → n < nodes w →
  identity (leaf_of w' n) = identity (leaf_of w n) → leaf_of w' n = leaf_of w n.
Proof.
  intros W W' L Hn E. pose proof (identity_old w W n).
  destruct (same_or_new _ _ L n Hn) as [|[|Hz]]; [done|lia|].
  rewrite (identity_zero w' W'), (identity_zero w W); congruence.
Qed.

(** A leaf that leads to a node never comes back: if it is there again, it was there throughout. *)
Lemma no_return w1 w2 w3 n m : wf w1 → later w1 w2 → later w2 w3 → n < nodes w1 →
  next (leaf_of w1 n) = Some m → leaf_of w3 n = leaf_of w1 n → leaf_of w2 n = leaf_of w1 n.
Proof.
  intros W L1 L2 Hn Hm E. pose proof (identity_old w1 W n). pose proof (more_time _ _ L1).
  destruct (same_or_new _ _ L2 n) as [|[Hc|Hz]]; [by eapply later_shared|congruence|..].
  - rewrite E in Hc. lia.
  - rewrite E in Hz. by rewrite (identity_zero w1 W n Hz) in Hm.
Qed.

Lemma next_shared w n m : wf w → linked w n → next (leaf_of w n) = Some m → m < nodes w.
Proof. intros W Hn Hm. eapply linked_shared, next_linked; eauto. Qed.

Lemma key_of_Some w n x : wf w → key_of w n = Some x →
  n ≠ head_node ∧ dead w n = false ∧ x = own w n.
Proof.
  intros W. unfold key_of. pose proof (head_dead w W). case_match; naive_solver congruence.
Qed.

Definition first_world : world := World empty_list (λ n, n = head_node) ∅.

Lemma first_world_wf : wf first_world.
Proof. split; simpl; intros; rewrite ?lookup_empty; naive_solver lia. Qed.
