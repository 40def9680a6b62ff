(** A splay-list as its heights and hits alone. Every other model of the index is judged by it. *)
From stdpp Require Import list.

(** A node's depth is the list's height less its own: 1 at the top, and [height m] at the bottom. *)
Record entry := Entry { key : Z; depth : nat; hits : N }.
Notation shape := (list entry).

Definition height (m : N) : nat := N.to_nat (N.max 1 (N.log2 m)).
Definition total (s : shape) : N := foldr (λ e sum, hits e + sum)%N 0%N s.

(** The hits of the first nodes of [s], up to one that is above depth [d]. *)
Fixpoint reach (d : nat) (s : shape) : N :=
  match s with e :: rest => if (d <=? depth e)%nat then hits e + reach d rest else 0 | [] => 0 end%N.

(** The paper's two thresholds are [share m (d - 1)] to ascend from depth [d], and [share m d]. *)
Definition share (m : N) (d : nat) : N := (m / 2 ^ N.of_nat d)%N.

Definition ascends (m : N) (e : entry) (rest : shape) : Prop :=
  (share m (depth e - 1) < reach (depth e) (e :: rest))%N.

(** Every node has a hit and is within the height, and none ascends. *)
Definition balanced (m : N) (s : shape) : Prop :=
  (total s <= m)%N ∧
  ∀ front e rest, s = front ++ e :: rest →
    (1 <= hits e)%N ∧ 1 ≤ depth e ≤ height m ∧ ¬ ascends m e rest.

Fixpoint sorted (s : shape) : Prop :=
  match s with e :: rest => Forall (λ n, key e < key n)%Z rest ∧ sorted rest | [] => True end.
Definition before (e : entry) : shape → shape := filter (λ n, key n < key e)%Z.
Definition after (e : entry) : shape → shape := filter (λ n, key e < key n)%Z.

(** The hits of [front] from its last node on level [d], or from the head, which has one hit. *)
Definition behind (d : nat) (front : shape) : N :=
  foldl (λ sum e, (if (depth e <=? d)%nat then 0 else sum) + hits e)%N 1%N front.

Definition descends (m : N) (front : shape) (e : entry) (rest : shape) : Prop :=
  (behind (depth e) front + hits e + reach (S (depth e)) rest <= share m (depth e))%N.
Global Instance descends_dec m front e rest : Decision (descends m front e rest) := N_le_dec _ _.
Notation descends_in m s e := (descends m (before e s) e (after e s)).

(** A skip list's search for [x] on level [d], from the node that [s] follows. It lists each level
    and node that it looks at, where [None] is the tail. [below] searches the lower levels. *)
Fixpoint scan (x : Z) (d : nat) below (s ahead : shape) : list (nat * option entry) :=
  match ahead with
  | [] => (d, None) :: below s
  | e :: rest =>
      if d <? depth e then scan x d below s rest else (d, Some e) ::
      match (key e ?= x)%Z with Lt => scan x d below rest rest | Eq => [] | Gt => below s end
  end.
Definition search (m : N) (x : Z) : shape → list (nat * option entry) :=
  foldr (λ d below s, scan x d below s s) (λ _, []) (seq 1 (height m)).
Definition compared m x s : list entry := omap snd (search m x s).

(** The nodes that a search steps onto, and how many of them descend. *)
Definition path m x s : list entry := filter (λ e, key e <= x)%Z (compared m x s).
Definition descents m x s : nat := length (filter (λ e, descends_in m s e) (path m x s)).

(** The library's two links. A tower rises with its keys, and the head's is that of [None]. *)
Global Instance entry_eq_dec : EqDecision entry := ltac:(solve_decision).
Definition owner s e : option entry := last (filter (λ n, depth n ≤ depth e) (before e s)).
Definition tower s (o : option entry) : list entry := filter (λ e, owner s e = o) s.
Definition right_link s o : option entry := last (tower s o).
Definition down_link s e : option entry := last (before e (tower s (owner s e))).

(** The nodes that a search over those links compares with, and a list without its repeats. *)
Fixpoint follow (fuel : nat) (x : Z) (s : shape) (link : option entry) : list entry :=
  match fuel, link with
  | S fuel, Some e => e :: follow fuel x s
      match (key e ?= x)%Z with Lt => right_link s link | Eq => None | Gt => down_link s e end
  | _, _ => []
  end.
Definition once : list entry → list entry := foldr (λ e later, e :: filter (.≠ e) later) [].
