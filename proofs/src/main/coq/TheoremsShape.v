From stdpp Require Import list.
From Splay Require Model.Shape Model.Rebuild.
From Splay.Proofs.Shape Require Search Bounds Links Rebuild Examples.

Module Shape.
Import Model.Shape Model.Rebuild.

(** Lemma 2: a search for a present key goes down at most 1 + log2 (m / hits) levels. The paper's
    count and its bound are both two more. *)
Theorem few_levels_are_visited : ∀ m s e, sorted s → balanced m s → e ∈ s →
  Forall (λ look, look.1 ≤ 1 + N.to_nat (N.log2 (m / hits e))) (search m (key e) s).
Proof. exact Bounds.search_levels. Qed.

(** Lemma 3: besides the node where it enters a level, a search visits at most three there that do
    not descend. It can visit three. *)
Theorem at_most_four_stay : ∀ m x s, sorted s → balanced m s → ∀ d,
  length (filter (λ e, depth e = d ∧ ¬ descends_in m s e) (path m x s)) ≤ 3.
Proof. exact Bounds.search_staying. Qed.
Theorem four_is_tight : ∃ s, sorted s ∧ balanced 3 s ∧
  length (filter (λ e, depth e = 1 ∧ ¬ descends_in 3 s e) (path 3 3 s)) = 3.
Proof. exact Examples.four_is_tight. Qed.

(** A search takes at most a step for each descending node on its path, and four for each level. *)
Theorem a_hit_is_short : ∀ m s e, sorted s → balanced m s → e ∈ s →
  length (search m (key e) s) ≤ descents m (key e) s + 4 * (1 + N.to_nat (N.log2 (m / hits e))).
Proof. exact Bounds.search_length_present. Qed.
Theorem any_search_is_short : ∀ m x s, sorted s → balanced m s →
  length (search m x s) ≤ descents m x s + 4 * height m.
Proof. exact Bounds.search_length_any. Qed.

(** A tower rises with its keys: [right_link] is its tallest, and [down_link] the next lower. *)
Theorem towers_rise : ∀ s o a b,
  sorted s → a ∈ tower s o → b ∈ tower s o → (key a < key b)%Z → depth b < depth a.
Proof. exact Links.tower_rises. Qed.

(** A search over the two links makes the skip list's comparisons, in order and with no repeats.
    Both end at the last node that is not past the key. *)
Theorem two_links_suffice : ∀ m x s fuel, sorted s → balanced m s → length s ≤ fuel →
  let seen := follow fuel x s (right_link s None) in
  let floor l := last (filter (λ e, key e <= x)%Z l) in
  seen = once (compared m x s) ∧ floor seen = floor s ∧ last (path m x s) = floor s.
Proof. exact Links.links_compare. Qed.

(** Witness: the search for 5 in the paper's worked example, with an m at which key 2 descends. *)
Theorem the_example_is_searched : ∃ s, sorted s ∧ balanced 12 s ∧
  key <$> compared 12 5 s = [6; 2; 3; 6; 4; 5]%Z ∧ descents 12 5 s = 1 ∧
  key <$> follow 6 5 s (right_link s None) = [6; 2; 3; 4; 5]%Z.
Proof. exact Examples.worked_example. Qed.

(** A rebuild keeps keys and hits and leaves neither condition, whichever middles it takes. *)
Theorem a_rebuild_leaves_neither_condition : ∀ middle s, Forall (λ e, 1 <= hits e)%N s →
  finds_middles (total s) middle s → rebuilt s (rebuild_by middle s).
Proof. exact Proofs.Shape.Rebuild.rebuild_by_sound. Qed.

(** Witnesses: the paper's two variants find middles, and so does the library's bulk load. *)
Theorem the_variants_find_middles : ∀ m s, Forall (λ e, 1 <= hits e)%N s →
  finds_middles m by_scan s ∧ finds_middles m by_array s ∧
  (Forall (λ e, hits e = 1%N) s → finds_middles m (by_count m) s).
Proof. exact Proofs.Shape.Rebuild.variants_find. Qed.

(** Erratum: the paper's height 1 + log2 h fails, even if lowered by 1 or 2 and cut to fit. *)
Theorem the_papers_heights_fail : ∀ shift, shift ≤ 2 → ∃ s, Forall (λ e, 1 <= hits e)%N s ∧
  let rule h := 1 `max` (height (total s) - (1 + N.to_nat (N.log2 h) - shift)) in
  ¬ rebuilt s (segment (length s) rule by_scan s).
Proof. exact Examples.papers_heights_fail. Qed.
End Shape.
