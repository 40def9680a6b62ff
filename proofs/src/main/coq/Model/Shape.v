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
