From stdpp Require Import list.
From Splay Require Model.Shape Model.Paper.
From Splay.Proofs.Paper Require Operations Amortized Examples.

Module Paper.
Import Model.Shape Model.Paper.

(** After any operations, with either pass, every stored counter is right, and so is m. *)
Theorem the_sums_stay_right : ∀ p ops, is_pass p → let s := reached p ops in
  sums_right (sentinel s :: nodes s) ∧ depth (sentinel s) = 0 ∧ all_hits s = total (shape_of s).
Proof. exact Operations.reached_sums. Qed.

(** Lemma 1: no node ascends. *)
Theorem no_node_ascends : ∀ p ops, is_pass p → let s := reached p ops in
  sorted (shape_of s) ∧ balanced (all_hits s) (shape_of s).
Proof. exact Operations.reached_balanced. Qed.

(** The height is max(1, floor(log2 m)), and no node sinks below 0 or rises to the head's level. *)
Theorem the_height_is_log_m : ∀ p ops, is_pass p → let s := reached p ops in
  levels s = height (all_hits s) ∧ Forall (λ e, 1 ≤ depth e ≤ levels s) (shape_of s).
Proof. exact Operations.reached_height. Qed.

(** The operations answer as a set does. *)
Theorem it_answers_as_a_set : ∀ p ops o x, is_pass p →
  answer (reached p ops) o x = xorb (inserts o) (holds ops x).
Proof. exact Operations.reached_answer. Qed.

(** A hit adds one to its key alone. Only a rebuild drops hits, and only those of deleted keys. *)
Theorem a_hit_counts_once : ∀ p ops o x y, is_pass p →
  let s := reached p ops in let '(s', log) := perform p s o x in
  hits_of s' y = (hits_of s y + if is_hit s o x && (x =? y)%Z then 1 else 0)%N ∨
  0 < count RebuildRead log ∧ holds (ops ++ [(o, x)]) y = false ∧ hits_of s' y = 0%N.
Proof. exact Operations.reached_hits. Qed.

(** Theorem 5: a hit's search and pass, with their ends, are at most 2d + 8y long, for the d
    demotions that it makes. It makes at most y promotions. *)
Theorem a_path_is_short : ∀ p ops o x, is_pass p →
  let s := reached p ops in let log := (perform p s o x).2 in is_hit s o x = true →
  count Step log + 3 ≤ 2 * count Demotion log + 8 * rank s x ∧ count Promotion log ≤ rank s x.
Proof. exact Amortized.path_length. Qed.

(** Demotions take back only levels that promotions, expansions and rebuilds gave. *)
Theorem demotions_are_paid_for : ∀ p ops, is_pass p → let log := (run p (load 1 []) ops).2 in
  count Demotion log ≤ count Promotion log + count Lift log + count RebuildLink log ∧
  count Lift log ≤ 3 * length ops.
Proof. exact Amortized.demotions_paid. Qed.

(** The amortized bound: with expansions and rebuilds, a hit costs 12 log2 (m / hits) + 61. A miss
    is charged in full. That m is at most twice the hits of the keys in the set. *)
Theorem hits_cost_log_amortized : ∀ p ops, is_pass p →
  length (run p (load 1 []) ops).2 ≤ budget p (load 1 []) ops.
Proof. exact Amortized.total_cost. Qed.
Theorem half_of_the_hits_are_live : ∀ p ops, is_pass p → let s := reached p ops in
  (all_hits s <= 2 * total (live s))%N.
Proof. exact Operations.reached_live. Qed.

(** Witnesses: the paper's worked example, and a run with every kind of event. *)
Theorem the_worked_example_computes :
  let s := load 1 [Entry 1 3 1; Entry 2 2 1; Entry 3 2 1; Entry 4 3 1; Entry 5 3 1; Entry 6 1 5] in
  let after p := (perform p s Contains 5).1 in
  map depth (shape_of (after backward)) = [3; 2; 3; 2; 3; 1] ∧
  map depth (shape_of (after forward)) = [3; 2; 2; 2; 3; 1] ∧
  (λ v, below v 2) <$> node_of (after backward) 4 = Some 2%N.
Proof. exact Examples.worked_example. Qed.
Theorem every_event_happens : ∃ ops, ∀ p e, is_pass p →
  0 < count e (run p (load 1 []) ops).2 ∧ 1 < length (nodes (reached p ops)).
Proof. exact Examples.every_event. Qed.

(** Erratum: without the head's hit, a node sinks below 0. *)
Theorem the_head_needs_its_hit : ∀ p, is_pass p →
  let s := (run p (load 0 []) [(Insert, 2%Z); (Insert, 1%Z)]).1 in
  Exists (λ e, levels s < depth e) (shape_of s).
Proof. exact Examples.sinks_without_head_hit. Qed.

(** Erratum: demotions can exceed promotions. *)
Theorem demotions_can_exceed_promotions : ∀ p, is_pass p →
  let log := (run p (load 1 []) (map (pair Insert) [2; 2; 1; 2]%Z)).2 in
  count Promotion log < count Demotion log.
Proof. exact Examples.demotions_exceed. Qed.

(** Erratum: a miss can take more than 4y steps, and take them every time, as it demotes nothing. *)
Theorem a_miss_can_stay_long : ∃ ops x, ∀ p, is_pass p → let s := reached p ops in
  (perform p s Contains x).1 = s ∧ 4 * rank s x < count Step (perform p s Contains x).2.
Proof. exact Examples.long_miss. Qed.
End Paper.
