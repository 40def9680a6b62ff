(** Every theorem. This file and Model/ are all that a reviewer must read, and each theorem is about
    the model that its module imports, not about the Java. *)
From stdpp Require Import list.
From stdpp Require gmap.

(** * The bounds of a balanced shape, and the rebuild *)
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

(** * The paper's set *)
From Splay Require Model.Shape Model.Paper.
From Splay.Proofs.Paper Require Operations Amortized Examples LongMiss.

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

(** Erratum: a miss is not O(log m), even amortized: it changes nothing, so it can be repeated. *)
Theorem a_miss_can_stay_long : ∀ c p, is_pass p → ∃ ops x, let s := reached p ops in
  (perform p s Contains x).1 = s ∧ c * rank s x < count Step (perform p s Contains x).2.
Proof. exact LongMiss.long_miss. Qed.
End Paper.

(** * The library's index *)
From Splay Require Model.Shape Model.Index Model.Locking.
From Splay Require Proofs.Locking.Hits Proofs.Locking.Operations Proofs.Locking.Examples.

Module Locks.
Import stdpp.list Model.Shape Model.Index Model.Locking.

(** In every interleaving, at rest or not, each node has a hit, is within the height, and does
    not ascend for the peak [m]. *)
Theorem always_balanced i : reachable i → balanced (peak i) (shape_of i).
Proof. exact (Interleavings.always_balanced i). Qed.

(** The head's count is the total, and each stored potential is the sum that defines it. *)
Theorem sums_are_right i : reachable i →
  potential (head_of i) = total (shape_of i) ∧ ∀ j n r, towers (root i) !! j = Some (n, r) →
    potential n = reach (depth_of n) (drop j (shape_of i)).
Proof. exact (Interleavings.sums_are_right i). Qed.

(** If the names are keys in order, the stored links are those that the depths define. *)
Theorem links_follow_depths i : reachable i → sorted (shape_of i) →
  tower (shape_of i) None = members (root i) ∧
  ∀ n r, (n, r) ∈ towers (root i) → tower (shape_of i) (Some (entry_of n r)) = members r.
Proof. exact (Interleavings.links_follow_depths i). Qed.

(** A step moves only its own hits, between the site and the member. The head keeps none. *)
Theorem hits_move_as_intended w a i i' : reachable i → step w a i = Some i' →
  let gives k c := ∀ j, (Z.of_N (hits_of j i') = Z.of_N (hits_of j i)
    + (if decide (j = k) then c else 0) - (if decide (Some j = w) then c else 0))%Z in
  match a with
  | Visit k | Join k => gives k 1%Z
  | Climb k taken => gives k (- Z.of_N taken)%Z
  | Withdraw k => gives k (- Z.of_N (hits_of k i))%Z
  | _ => ∀ j, hits_of j i' = hits_of j i
  end.
Proof. exact (Hits.hits_move w a i i'). Qed.

(** Nodes keep their order, and a node joins directly after its site. *)
Theorem order_is_kept w a i i' : reachable i → step w a i = Some i' →
  match a with
  | Join k => ∃ l rest, names i = l ++ rest ∧ names i' = l ++ k :: rest ∧ last l = w
  | Withdraw k => ∃ l rest, names i = l ++ k :: rest ∧ names i' = l ++ rest
  | _ => names i' = names i
  end.
Proof. exact (Hits.order_is_kept w a i i'). Qed.

(** All that a pass can still reach suits the [m] that it read, and passes there read no more. *)
Theorem passes_keep_their_order i o t m n r : reachable i →
  (o, t) ∈ (head_of i, root i) :: towers (root i) → holder o = Pass m → (n, r) ∈ towers t →
  depth_of n ≤ height m ∧ (potential n ≤ share m (depth_of n - 1))%N ∧
  ∀ ahead, holder n = Pass ahead → (ahead ≤ m)%N.
Proof. exact (Interleavings.older_m_suffices i o t m n r). Qed.

(** The promotion loop ends because the node has ceased to ascend, and never above its owner. *)
Theorem promotion_stops_under_the_owner i o t m k above down n r : reachable i →
  (o, t) ∈ (head_of i, root i) :: towers (root i) → holder o = Pass m →
  member k t = Some (above, down, n, r) →
  let '(d, p, _, _) := promote m (depth_of n) (potential n) r above in
  1 `max` depth_of o ≤ d ∧ (p + 1 ≤ share m (d - 1))%N.
Proof. exact (Interleavings.promotion_stops i o t m k above down n r). Qed.

(** Witness: ageing and two passes that see different heights hold locks at once, and all go on
    around a withdrawal. The older pass joins a node at its own height. *)
Theorem threads_interleave : (∃ i, reachable i ∧ height 15 ≠ height 16 ∧
  holder <$> filter (λ n, ¬ is_free n) (head_of i :: (towers (root i)).*1)
    = [Pass 16; Ageing 1; Pass 15] ∧
  is_Some (i ← step None (Demote 4 false) i; i ← step (Some 5) (Withdraw 6) i;
    i ← step (Some 8) (Join 9) i; i ← step (Some 2) (Climb 3 1) i; step None (Visit 5) i))%Z.
Proof. exact Examples.threads_interleave. Qed.
End Locks.

Module Departures.
Import stdpp.list Model.Shape Model.Index Model.Locking.

(** From any balanced shape, any operations of one thread leave the index balanced, and in a
    state of which all of [Locks] holds. *)
Theorem departures_keep_the_balance m s ops : balanced m s → NoDup (key <$> s) →
  let i := foldl perform (load m s) ops in reachable i ∧ balanced (peak i) (shape_of i).
Proof. exact (Operations.operations_balanced m s ops). Qed.

(** A load has the shape that it was given. *)
Theorem load_keeps_the_shape m s : balanced m s → shape_of (load m s) = s.
Proof. exact (Interleavings.load_shape m s). Qed.

(** Witness: a demotion, a skipped one, an abandoned pass, and inheritance with ageing. *)
Theorem departures_happen : (∃ i, reachable i ∧ let run ops := shape_of (foldl perform i ops) in
  [Entry 4 1 1; Entry 5 1 1; Entry 7 3 1; Entry 8 1 6] ⊆ run [] ∧
  [Entry 4 2 1; Entry 8 1 7] ⊆ run [Hit 8] ∧
  [Entry 4 1 1; Entry 8 1 7] ⊆ run [Block (Some 2); Hit 8] ∧
  [Entry 4 1 2; Entry 8 1 6] ⊆ run [Block (Some 2); Block (Some 6); Hit 8] ∧
  [Entry 5 1 2; Entry 7 1 1; Entry 8 1 3] ⊆ run [Remove 6; Age 8])%Z.
Proof. exact Examples.departures_happen. Qed.

(** Counterexample: after the hits 2 2 1 3 1, plain unlinking of 2 loses the balance. *)
Theorem plain_unlinking_fails :
  (let i := foldl perform (load 0 []) [Add None 2; Hit 2; Add None 1; Add (Some 2) 3; Hit 1] in
   reachable i ∧ ¬ balanced (peak i) (filter (λ e, key e ≠ 2) (shape_of i)))%Z.
Proof. exact Examples.plain_unlinking_fails. Qed.
End Departures.

(** * The list of leaves *)
From Splay Require Model.Linearizable Model.Leaves Model.Witness.
From Splay.Proofs.Leaves Require Linearizability Instants Examples.
From Splay.Proofs.Progress Require Runs.

Module Leaves.
Import stdpp.gmap Model.Linearizable Model.Leaves Model.Witness.

(** Every run of the list of leaves is linearizable, for any threads, keys and hints. One order of
    instants explains all of its reads, writes, snapshots and batches. *)
Theorem every_run_is_linearizable : ∀ schedule, linearizable (history (run Faithful schedule)).
Proof. exact Linearizability.runs_linearizable. Qed.

(** So every query of a snapshot answers from the map of one instant within its opening. *)
Theorem a_snapshot_reads_one_instant : ∀ schedule i j s, let h := history (run Faithful schedule) in
  spans h i j Open (Opened s) → ∃ a, between h i j a ∧
  ∀ i' j' q r, spans h i' j' (Ask s q) (Found r) → finds q (current a) r.
Proof. exact (λ schedule, Instants.snapshot_instant _ (every_run_is_linearizable schedule)). Qed.

(** Whatever has been trimmed, a query gives that answer unless the snapshot's close was called. *)
Theorem trimming_drops_nothing_needed : ∀ schedule i j s q r,
  let h := history (run Faithful schedule) in
  spans h i j (Ask s q) r → (∀ t, (t, Call (Close s)) ∉ take j h) → ∃ found, r = Found found.
Proof. exact (λ schedule, Instants.open_answers _ (every_run_is_linearizable schedule)). Qed.

(** At one instant of its call, a batch's expectations hold and all its writes happen, or else some
    expectation fails. *)
Theorem a_batch_is_all_or_nothing : ∀ schedule i j B all,
  let h := history (run Faithful schedule) in
  spans h i j (Apply B) (Applied all) → ∃ a, between h i j a ∧
  if all then holds B (current a) ∧
              between h i j (Store (applied B (current a)) (remembered a) (unclosed a))
  else ¬ holds B (current a).
Proof. exact (λ schedule, Instants.batch_instant _ (every_run_is_linearizable schedule)). Qed.

(** A batch that throws has no effect, by the first theorem. It throws only if it was aborted. *)
Theorem only_an_aborted_batch_throws : ∀ schedule t mv s c, let st := run Faithful schedule in
  step Faithful mv (threads st t) (shared st) = Some (s, c, Event (Return Thrown)) →
  ∃ b, made_in_this_call st t b ∧ status_of (shared st) b = Aborted.
Proof. exact Linearizability.thrown_if_aborted. Qed.

(** Wherever the other threads have stopped, in any number of writes, merges and batches, a thread
    that runs alone finishes. *)
Theorem a_thread_alone_finishes : ∀ schedule t moves,
  good_hints schedule t moves → ∃ i, threads (alone schedule t moves i) t = Idle.
Proof. exact Runs.alone_finishes. Qed.

(** If it takes no hints, nothing at all is assumed. *)
Theorem a_thread_needs_no_hints : ∀ schedule t,
  ∃ i, threads (alone schedule t (λ _, Go) i) t = Idle.
Proof. exact Runs.unaided_finishes. Qed.

(** Witness: there are such hints, for a busy thread that the index offers a frozen node. *)
Theorem good_hints_exist : ∃ schedule t moves, good_hints schedule t moves ∧ moves 0 = Probe 1 ∧
  threads (run Faithful schedule) t ≠ Idle ∧
  frozen (leaf_of (shared (run Faithful schedule)) 1) = true.
Proof. exact Examples.good_hints_exist. Qed.

(** Witness: thread 0 inserts and splits, 1 freezes, 2 merges for it, and 1 removes. Each
    compare-and-set is listed by thread and node, with its leaf's size, next node and freeze. *)
Theorem a_reader_helps_a_removal : ∃ schedule, let st := run Faithful schedule in
  history st =
    [(0, Call (put 1 10)); (0, Return (Found None)); (0, Call (put 2 20)); (0, Return (Found None));
     (1, Call (remove 2)); (2, Call (Run (Find (Near Higher 1))));
     (1, Return (found 2 20)); (2, Return (found 2 20))] ∧
  omap (λ '(t, a), match a with
    | LeafSwapped n _ l true => Some (t, n, size (entries l), next l, frozen l) | _ => None
    end) (log st) =
    [(0, 0, 1, None, false); (0, 0, 1, Some 1, false); (1, 1, 1, None, true);
     (2, 0, 2, None, false); (1, 0, 1, None, false)].
Proof. exact Examples.helped_merge. Qed.

(** Witness: node 1 splits and is merged away, and a snapshot reads a removed key in its version. *)
Theorem a_snapshot_outlives_a_node : happens
  [(1, Returns (Opened 0)); (0, Calls (put 3 30)); (0, Installs 1 [(2%Z, 20)] (Some 2));
   (0, Keeps 1 [(0, 1)]); (0, Calls (remove 2)); (0, Buries 1); (0, Returns (found 2 20));
   (1, Calls (Ask 0 Last)); (1, ReadsVersions 1); (1, Returns (found 2 20))].
Proof. exact Examples.read_through_version. Qed.

(** Witness: a version serves its snapshot, and is trimmed once that is closed. *)
Theorem a_version_is_trimmed : happens
  [(0, Keeps 0 [(0, 1)]); (0, Calls (Ask 0 First)); (0, Returns (found 1 10));
   (0, Calls (Close 0)); (1, Keeps 0 []); (0, Calls (Ask 0 First)); (0, Returns IsClosed)].
Proof. exact Examples.trimmed_after_close. Qed.

(** Witness: a put that meets a claim commits the batch for its stalled owner. *)
Theorem a_helper_commits_a_batch : happens
  [(0, Calls (pair_batch 10 (Some 11) (Some 21))); (0, RecordsClaim); (1, Calls (put 2 22));
   (1, Decides Committed); (1, Returns (found 2 21)); (0, Returns (Applied true))].
Proof. exact Examples.helped_batch. Qed.

(** Witness: a batch removes the own key of node 1, and a reader finishes the merge. *)
Theorem a_batch_removes_an_own_key : happens
  [(0, Calls (pair_batch 10 (Some 11) None)); (0, Returns (Applied true));
   (1, Calls (Run (Find Last))); (1, Freezes 1); (1, Buries 1); (1, Returns (found 1 11))].
Proof. exact Examples.own_key_removed. Qed.

(** Witness: a put spoils an expectation, and the key that was already claimed keeps its value. *)
Theorem a_batch_is_refused : happens
  [(0, Calls (pair_batch 10 None None)); (0, RecordsClaim);
   (1, Calls (put 1 11)); (1, Returns (found 1 10));
   (0, Decides Refused); (0, Returns (Applied false));
   (0, Calls (get 2)); (0, Returns (found 2 20))].
Proof. exact Examples.refused_batch. Qed.

(** Witness: a helper aborts a batch and goes on, and only the batch's owner throws. *)
Theorem a_batch_is_aborted : happens
  [(0, Calls (pair_batch 10 None None)); (0, RecordsClaim); (1, Calls (put 2 22));
   (1, Decides Aborted); (1, Returns (found 2 20)); (0, Returns Thrown)].
Proof. exact Examples.aborted_batch. Qed.

(** Counterexample: a merge with no freeze loses a write. *)
Theorem a_merge_needs_its_freeze : ∃ schedule, ¬ linearizable (history (run NoFreeze schedule)).
Proof. exact Examples.no_freeze_fails. Qed.

(** Counterexample: if a reader does not date a leaf, its next snapshot can miss what it read. *)
Theorem a_reader_must_date : ∃ schedule, ¬ linearizable (history (run NoDating schedule)).
Proof. exact Examples.no_dating_fails. Qed.

(** Counterexample: a trim that ignores the open times takes a version from an open snapshot. *)
Theorem a_trim_must_look : ∃ schedule, ¬ linearizable (history (run BlindTrim schedule)).
Proof. exact Examples.blind_trim_fails. Qed.

(** Counterexample: a late helper that does not test the batch's state applies a write twice. *)
Theorem a_helper_must_recheck : ∃ schedule, ¬ linearizable (history (run NoRecheck schedule)).
Proof. exact Examples.no_recheck_fails. Qed.
End Leaves.
