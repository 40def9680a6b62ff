(** The shared memory of the list of leaves, and each way in which one access can change it. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable.

(** Nodes are numbered as they enter the list, and each attempt of a batch as it starts. *)
Notation node := nat (only parsing).
Notation head_node := 0 (only parsing).
Notation attempt := nat (only parsing).
Notation time := nat (only parsing).

(** A node's leaves have rising serial numbers, so a leaf that was replaced never returns. A claim
    has the part of its batch that remained when it was made. *)
Inductive role := Plain | Frozen | Buried | Claim (b : attempt) (remaining : batch).
Record leaf := Leaf { entries : contents; next : option node; role_of : role; serial : nat }.
Definition frozen (l : leaf) : bool :=
  match role_of l with Frozen | Buried => true | _ => false end.

(** The things that are given a time. *)
Inductive object := OfLeaf (n : node) (serial : nat) | OfBatch (b : attempt).
Notation name n l := (OfLeaf n (serial l)).

Record version := Version { from : time; upto : time; kept_leaf : leaf }.
Record clock := Clock { now : time; open_times : list time }.
Inductive status := Undecided (remaining : batch) | Committed | Refused | Aborted.

Global Instance role_eq_dec : EqDecision role. Proof. solve_decision. Defined.
Global Instance leaf_eq_dec : EqDecision leaf. Proof. solve_decision. Defined.
Global Instance object_eq_dec : EqDecision object. Proof. solve_decision. Defined.
Global Instance version_eq_dec : EqDecision version. Proof. solve_decision. Defined.
Global Instance clock_eq_dec : EqDecision clock. Proof. solve_decision. Defined.
Global Instance status_eq_dec : EqDecision status. Proof. solve_decision. Defined.

(** A node's [origin] is the first leaf that led to it. It only limits what a hint may name. *)
Record chain := Chain {
  leaf_of : node → leaf; dead : node → bool; own : node → Z; origin : node → object; nodes : nat }.
Record dates := Dates {
  time_of : object → option time; born : node → option time; clock_of :> clock }.
Record pasts := Pasts { older : object → option leaf; versions : node → list version }.
Record batches := Batches { plan : attempt → batch; status_of : attempt → status; attempts : nat }.
Record memory := Memory {
  chain_of :> chain; dates_of :> dates; pasts_of :> pasts; batches_of :> batches }.

Definition empty_list : memory := Memory
  (Chain (λ _, Leaf ∅ None Plain 0) (λ _, true) (λ _, 0%Z) (λ _, OfLeaf head_node 0) 1)
  (Dates (λ x, if decide (x = OfLeaf head_node 0) then Some 0 else None) (λ _, None) (Clock 0 []))
  (Pasts (λ _, None) (λ _, []))
  (Batches (λ _, ∅) (λ _, Refused) 0).

Definition key_of (s : memory) (n : node) : option Z := if dead s n then None else Some (own s n).

(** * Single fields *)
Definition set_leaf (n : node) (l : leaf) (s : memory) : memory :=
  Memory (Chain (<[n := l]> (leaf_of s)) (dead s) (own s) (origin s) (nodes s)) s s s.
Definition clear (n : node) (s : memory) : memory :=
  Memory (Chain (leaf_of s) (<[n := true]> (dead s)) (own s) (origin s) (nodes s)) s s s.
Definition set_born (n : node) (t : time) (s : memory) : memory :=
  Memory s (Dates (time_of s) (<[n := Some t]> (born s)) s) s s.
Definition set_clock (c : clock) (s : memory) : memory :=
  Memory s (Dates (time_of s) (born s) c) s s.
Definition set_older (x : object) (o : option leaf) (s : memory) : memory :=
  Memory s s (Pasts (<[x := o]> (older s)) (versions s)) s.
Definition set_versions (n : node) (vs : list version) (s : memory) : memory :=
  Memory s s (Pasts (older s) (<[n := vs]> (versions s))) s.
Definition set_status (b : attempt) (st : status) (s : memory) : memory :=
  Memory s s s (Batches (plan s) (<[b := st]> (status_of s)) (attempts s)).

(** The first time that an object is given is its time for good. *)
Definition set_time (x : object) (t : option time) (s : memory) : memory :=
  Memory s (Dates (<[x := from_option Some t (time_of s x)]> (time_of s)) (born s) s) s s.

(** * New objects, which no other thread can reach yet *)
Definition add_node (k : Z) (x : object) (s : memory) : memory := let m := nodes s in
  Memory (Chain (leaf_of s) (<[m := false]> (dead s)) (<[m := k]> (own s)) (<[m := x]> (origin s))
                (S m)) s s s.
Definition add_attempt (B : batch) (s : memory) : memory := let b := attempts s in
  Memory s s s (Batches (<[b := B]> (plan s)) (<[b := Undecided B]> (status_of s)) (S b)).

(** Gives node [n] a new leaf, with the time and the older leaf that it starts with. *)
Definition install (n : node) (l : leaf) (t : option time) (o : option leaf) (s : memory) :=
  set_leaf n l $ set_time (name n l) t $ set_older (name n l) o s.

(** * The compare-and-sets of a node's leaf *)

(** The keys for which node [n] answers while it leads to [nx]. *)
Definition in_range (own : node → Z) (n : node) (nx : option node) (k : Z) : Prop :=
  (n = head_node ∨ (own n ≤ k)%Z) ∧ match nx with Some m => (k < own m)%Z | None => True end.
Global Instance in_range_dec own n nx k : Decision (in_range own n nx k).
Proof. unfold in_range. destruct nx; apply _. Defined.

(** The entries that follow a claim, once its batch has committed. *)
Definition outcome (own : node → Z) (B : batch) (n : node) (l : leaf) : contents :=
  applied (filter (λ e, in_range own n (next l) e.1) B) (entries l).

Inductive edit :=
| Replace (es : contents)      (* an insertion, an update, a removal or a flatten *)
| Mark (r : role)              (* a freeze or a claim *)
| Absorb (following : leaf)    (* a merge *)
| Resolve (b : attempt).       (* the outcome of a claim *)

(** The memory after [l], the leaf of [n], has been edited. *)
Definition edited (n : node) (l : leaf) (e : edit) (s : memory) : memory :=
  let put es nx r := install n (Leaf es nx r (S (serial l))) in
  match e with
  | Replace es => put es (next l) Plain None (Some l) s
  | Mark r => put (entries l) (next l) r (time_of s (name n l)) None s
  | Absorb f => put (entries l ∪ entries f) (next f) Plain None (Some l) s
  | Resolve b => let es := outcome (own s) (plan s b) n l in
      let r := if decide (n = head_node ∨ is_Some (es !! own s n)) then Plain else Frozen in
      put es (next l) r (time_of s (OfBatch b)) (Some l) s
  end.

(** As [Replace es], but the entries from key [k] on go to a new node, whose leaf has time [t]. *)
Definition split (n : node) (l : leaf) (es : contents) (k : Z) (t : time) (s : memory) : memory :=
  let left := Leaf (filter (λ e, e.1 < k)%Z es) (Some (nodes s)) Plain (S (serial l)) in
  let right := Leaf (filter (λ e, k ≤ e.1)%Z es) (next l) Plain 0 in
  install n left None (Some l) $ install (nodes s) right (Some t) None $ add_node k (name n left) s.

Definition bury (n : node) (s : memory) : memory :=
  set_leaf n (Leaf ∅ None Buried (serial (leaf_of s n))) s.
