(** Runs that show that the theorems are not empty, and that each wrong variant fails. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Leaves Model.Witness.
From Splay.Proofs.Leaves Require Import Scripts Refutation.

(** Plays a script, and finds the landmarks in its log from left to right. *)
Ltac witness script :=
  exists (play Faithful script); vm_compute;
  repeat first [apply sublist_nil_l | apply sublist_skip | apply sublist_cons].
Ltac refute v script := exists (play v script); apply refuted_sound; by vm_compute.

(** Thread 0 makes H[1] > [2], with the values 10 and 20. *)
Definition two_nodes : script :=
  in_turn 0 [put 1 10] ++ by_thread 0 [Make (Invoke (put 2 20)); Make (Split 2 0); Finish].

(** * Merges *)

(** Thread 1 starts to remove 2, freezes its node, and stalls. *)
Definition stalled_removal : script :=
  two_nodes ++ by_thread 1 [Make (Invoke (remove 2)); Until swaps_leaf] ++
  by_thread 2 [Make (Invoke (Run (Find (Near Higher 1))))].

(** Thread 2 finishes the merge and finds 2, but returns only after the removal has. *)
Definition helped_removal : script :=
  stalled_removal ++ by_thread 2 [Until swaps_leaf; Until (reads_leaf 0)] ++
  [(1, Finish); (2, Finish)].

Lemma helped_merge : ∃ schedule, let st := run Faithful schedule in
  history st =
    [(0, Call (put 1 10)); (0, Return (Found None)); (0, Call (put 2 20)); (0, Return (Found None));
     (1, Call (remove 2)); (2, Call (Run (Find (Near Higher 1))));
     (1, Return (found 2 20)); (2, Return (found 2 20))] ∧
  omap (λ '(t, a), match a with
    | LeafSwapped n _ l true => Some (t, n, size (entries l), next l, frozen l) | _ => None
    end) (log st) =
    [(0, 0, 1, None, false); (0, 0, 1, Some 1, false); (1, 1, 1, None, true);
     (2, 0, 2, None, false); (1, 0, 1, None, false)].
Proof. exists (play Faithful helped_removal). by vm_compute. Qed.

Lemma good_hints_exist : ∃ schedule t moves, good_hints schedule t moves ∧ moves 0 = Probe 1 ∧
  threads (run Faithful schedule) t ≠ Idle ∧
  frozen (leaf_of (shared (run Faithful schedule)) 1) = true.
Proof.
  exists (play Faithful stalled_removal), 2, (λ i, match i with 0 => Probe 1 | _ => Go end).
  split; [|by vm_compute]. intros i.
  split_and!; first [exists (S i); split; [lia|] | destruct i; [vm_compute|]]; try done.
  all: right; by intros [|j].
Qed.

(** * Snapshots *)

(** Node 1 splits off node 2 and merges into the head, all after the snapshot was opened. *)
Definition reshaped : script :=
  two_nodes ++ in_turn 1 [Open] ++
  by_thread 0 [Make (Invoke (put 3 30)); Make (Split 3 1); Finish] ++ in_turn 0 [remove 2] ++
  in_turn 1 [Ask 0 Last].

Lemma read_through_version : happens
  [(1, Returns (Opened 0)); (0, Calls (put 3 30)); (0, Installs 1 [(2%Z, 20)] (Some 2));
   (0, Keeps 1 [(0, 1)]); (0, Calls (remove 2)); (0, Buries 1); (0, Returns (found 2 20));
   (1, Calls (Ask 0 Last)); (1, ReadsVersions 1); (1, Returns (found 2 20))].
Proof. witness reshaped. Qed.

(** A write replaces the leaf that a snapshot sees, and thread 1 tries to trim that version. *)
Definition overwritten : script :=
  in_turn 0 [put 1 10; Open; put 1 11] ++ by_thread 1 [Make (Trim 0 0 1); Finish] ++
  in_turn 0 [Ask 0 First].

Lemma trimmed_after_close : happens
  [(0, Keeps 0 [(0, 1)]); (0, Calls (Ask 0 First)); (0, Returns (found 1 10));
   (0, Calls (Close 0)); (1, Keeps 0 []); (0, Calls (Ask 0 First)); (0, Returns IsClosed)].
Proof.
  witness (overwritten ++ in_turn 0 [Close 0] ++ by_thread 1 [Make (Trim 0 0 1); Finish] ++
           in_turn 0 [Ask 0 First]).
Qed.

(** * Batches *)

(** Thread 0 claims node 1 for a batch, records the claim, and stalls. *)
Definition stalled (o : request) : script :=
  two_nodes ++ by_thread 0 [Make (Invoke o); Until swaps_status].

Lemma helped_batch : happens
  [(0, Calls (pair_batch 10 (Some 11) (Some 21))); (0, RecordsClaim); (1, Calls (put 2 22));
   (1, Decides Committed); (1, Returns (found 2 21)); (0, Returns (Applied true))].
Proof.
  witness (stalled (pair_batch 10 (Some 11) (Some 21)) ++ in_turn 1 [put 2 22] ++ [(0, Finish)]).
Qed.

Lemma own_key_removed : happens
  [(0, Calls (pair_batch 10 (Some 11) None)); (0, Returns (Applied true));
   (1, Calls (Run (Find Last))); (1, Freezes 1); (1, Buries 1); (1, Returns (found 1 11))].
Proof.
  witness (two_nodes ++ in_turn 0 [pair_batch 10 (Some 11) None] ++ in_turn 1 [Run (Find Last)]).
Qed.

Lemma refused_batch : happens
  [(0, Calls (pair_batch 10 None None)); (0, RecordsClaim);
   (1, Calls (put 1 11)); (1, Returns (found 1 10));
   (0, Decides Refused); (0, Returns (Applied false)); (0, Calls (get 2));
   (0, Returns (found 2 20))].
Proof.
  witness (stalled (pair_batch 10 None None) ++ in_turn 1 [put 1 11] ++ [(0, Finish)] ++
           in_turn 0 [get 2]).
Qed.

Lemma aborted_batch : happens
  [(0, Calls (pair_batch 10 None None)); (0, RecordsClaim); (1, Calls (put 2 22));
   (1, Decides Aborted); (1, Returns (found 2 20)); (0, Returns Thrown)].
Proof.
  witness (stalled (pair_batch 10 None None) ++
           by_thread 1 [Make (Invoke (put 2 22)); Until reads_status; Make (Abort 0); Finish] ++
           [(0, Make Throw)]).
Qed.

(** * The wrong variants *)

(** Thread 1 copies the leaf of key 2, thread 0 writes 21 there, and the merge brings 20 back. *)
Lemma no_freeze_fails : ∃ schedule, ¬ linearizable (history (run NoFreeze schedule)).
Proof.
  refute NoFreeze (two_nodes ++
    by_thread 1 [Make (MergeNext 0); Until swaps_leaf; Until (reads_leaf 1)] ++
    by_thread 0 [Make (Invoke (put 2 21)); Make (Shortcut 1); Finish] ++ [(1, Finish)] ++
    in_turn 0 [get 2]).
Qed.

(** Thread 1 reads a write and then opens a snapshot, but the write is dated after that. *)
Lemma no_dating_fails : ∃ schedule, ¬ linearizable (history (run NoDating schedule)).
Proof.
  refute NoDating (by_thread 0 [Make (Invoke (put 1 10)); Until swaps_leaf] ++
    in_turn 1 [get 1; Open] ++ [(0, Finish)] ++ in_turn 1 [Ask 0 First]).
Qed.

(** The only version of an open snapshot is dropped, and its query says that it is closed. *)
Lemma blind_trim_fails : ∃ schedule, ¬ linearizable (history (run BlindTrim schedule)).
Proof. refute BlindTrim overwritten. Qed.

(** Thread 1 sets out to help, and claims the head only after the batch has ended and 12 has been
    written there. The batch is then applied to the head a second time. *)
Lemma no_recheck_fails : ∃ schedule, ¬ linearizable (history (run NoRecheck schedule)).
Proof.
  refute NoRecheck (stalled (pair_batch 10 (Some 11) (Some 21)) ++
    by_thread 1 [Make (Invoke (put 2 22)); Until reads_status; Until (reads_leaf 0)] ++
    [(0, Finish)] ++ in_turn 0 [put 1 12] ++ [(1, Finish)] ++ in_turn 0 [get 1]).
Qed.
