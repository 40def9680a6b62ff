(** The rebuild: a segment's hits give its middle key a depth, and each side is built likewise. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape.

Fixpoint segment (fuel : nat) (rule : N → nat) (middle : shape → nat) (s : shape) : shape :=
  match fuel, drop (middle s) s with
  | S fuel, e :: rest => segment fuel rule middle (take (middle s) s) ++
      Entry (key e) (rule (total s)) (hits e) :: segment fuel rule middle rest
  | _, _ => []
  end.

(** The corrected rule: the greatest depth whose ascent threshold is at least [h]. *)
Definition depth_for (m h : N) : nat := height m `min` S (N.to_nat (N.log2 (m / h))).
Definition rebuild_by middle (s : shape) := segment (length s) (depth_for (total s)) middle s.

(** The node that holds hit number [h]. The paper takes the faster of two variants. *)
Fixpoint holder (h : N) (s : shape) : nat :=
  match s with e :: s => if (h <? hits e)%N then 0 else S (holder (h - hits e) s) | [] => 0 end.
Definition by_scan (s : shape) : nat := holder (total s / 2) s.
Definition by_array (s : shape) : nat := holder ((total s - 1) / 2) s.
Definition rebuild (s : shape) : shape :=
  let many := (N.of_nat (length s * height (total s)) <? total s)%N in
  rebuild_by (if many then by_scan else by_array) s.

(** The library's choice, where each key has one hit. *)
Definition by_count (m : N) (s : shape) : nat :=
  if depth_for m (total s) =? height m then 0 else (length s - 1) / 2.

(** Neither side of a middle has over half of the hits. At the bottom, any position will do. *)
Definition finds_middles (m : N) (middle : shape → nat) (s : shape) : Prop :=
  ∀ p, p `sublist_of` s → p ≠ [] → middle p < length p ∧ (depth_for m (total p) < height m →
    (2 * total (take (middle p) p) <= total p ∧ 2 * total (drop (S (middle p)) p) <= total p)%N).

(** [r] has the keys and hits of [s], and none of its nodes ascends or descends. *)
Definition rebuilt (s r : shape) : Prop :=
  key <$> r = key <$> s ∧ hits <$> r = hits <$> s ∧ balanced (total s) r ∧
  ∀ front e rest, r = front ++ e :: rest → ¬ descends (total s) front e rest.
