From stdpp Require gmap.
From Splay Require Model.Linearizable Model.Leaves.
From Splay.Proofs.Leaves Require Linearizability Progress Examples.

Module Leaves.
  Import stdpp.gmap Model.Linearizable Model.Leaves.

  (** Every run of the list of leaves is linearizable, for any threads, keys and hints. *)
  Theorem every_run_is_linearizable : ∀ schedule, linearizable (history (run true schedule)).
  Proof. exact Linearizability.runs_linearizable. Qed.

  (** Wherever the other threads have stopped, a thread that runs alone finishes. *)
  Theorem a_thread_alone_finishes : ∀ schedule t moves,
    good_hints schedule t moves → ∃ i, threads (alone schedule t moves i) t = Idle.
  Proof. exact Progress.alone_finishes. Qed.

  (** Witness: there are such hints, for a busy thread that the index offers a frozen node. *)
  Theorem good_hints_exist : ∃ schedule t moves, good_hints schedule t moves ∧ moves 0 = Probe 1 ∧
    threads (run true schedule) t ≠ Idle ∧ frozen (leaf_of (shared (run true schedule)) 1) = true.
  Proof. exact Examples.good_hints_exist. Qed.

  (** Witness: thread 0 inserts and splits, 1 freezes, 2 merges for it, and 1 removes. Each
      compare-and-set is listed by thread and node, with its leaf's size, next node and freeze. *)
  Theorem a_reader_helps_a_removal : ∃ schedule, let st := run true schedule in
    history st = [(0, Call (Update 1 (λ _, Some (Some 10)))); (0, Return None);
                  (0, Call (Update 2 (λ _, Some (Some 20)))); (0, Return None);
                  (1, Call (Update 2 (λ _, Some None))); (2, Call (Find (Near Higher 1)));
                  (1, Return (Some (2%Z, 20))); (2, Return (Some (2%Z, 20)))] ∧
    omap (λ '(t, a), match a with
      | LeafSwapped n _ l true => Some (t, n, size (entries l), next l, frozen l) | _ => None
      end) (log st) = [(0, 0, 1, None, false); (0, 0, 1, Some 1, false); (1, 1, 1, None, true);
                       (2, 0, 2, None, false); (1, 0, 1, None, false)].
  Proof. exact Examples.helped_merge. Qed.

  (** Counterexample: a merge with no freeze loses a write. *)
  Theorem a_merge_needs_its_freeze : ∃ schedule, ¬ linearizable (history (run false schedule)).
  Proof. exact Examples.no_freeze_loses_update. Qed.
End Leaves.
