(** Runs that show that the theorems are not empty, and that the freeze is needed. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Linearizable Model.Leaves.

Definition put (k : Z) (v : nat) : operation := Update k (λ _, Some (Some v)).
Definition remove (k : Z) : operation := Update k (λ _, Some None).
Definition by_thread (t : thread) : list move → list (thread * move) := map (pair t).

(** Thread 0 makes H[1] > [2]. Thread 1 starts to remove 2, freezes its node, and stalls. *)
Definition stalled_removal : list (thread * move) :=
  by_thread 0 [Invoke (put 1 10); Go; Go; Go; Invoke (put 2 20); Go; Split 2; Go] ++
  by_thread 1 [Invoke (remove 2); Go; Go; Go; Go] ++
  by_thread 2 [Invoke (Find (Near Higher 1))].

(** Thread 2 finishes the merge and finds 2, but returns only after the removal has. *)
Definition helped_removal : list (thread * move) :=
  stalled_removal ++ by_thread 2 (replicate 8 Go) ++ by_thread 1 (replicate 4 Go) ++ [(2, Go)].

Lemma helped_merge : ∃ schedule, let st := run true schedule in
  history st =
    [(0, Call (put 1 10)); (0, Return None); (0, Call (put 2 20)); (0, Return None);
     (1, Call (remove 2)); (2, Call (Find (Near Higher 1)));
     (1, Return (Some (2%Z, 20))); (2, Return (Some (2%Z, 20)))] ∧
  omap (λ '(t, a), match a with
    | LeafSwapped n _ l true => Some (t, n, size (entries l), next l, frozen l) | _ => None
    end) (log st) =
    [(0, 0, 1, None, false); (0, 0, 1, Some 1, false); (1, 1, 1, None, true);
     (2, 0, 2, None, false); (1, 0, 1, None, false)].
Proof. exists helped_removal. by vm_compute. Qed.

Lemma good_hints_exist : ∃ schedule t moves, good_hints schedule t moves ∧ moves 0 = Probe 1 ∧
  threads (run true schedule) t ≠ Idle ∧ frozen (leaf_of (shared (run true schedule)) 1) = true.
Proof.
  exists stalled_removal, 2, (λ i, match i with 0 => Probe 1 | _ => Go end).
  split; [|by vm_compute]. intros i. split; [exists (S i); auto|]. by destruct i; [vm_compute|].
Qed.

(** The history of thread 0 alone is that of a plain map. This replays one, and gives the map, the
    call under way, and whether every result so far was right. *)
Definition replay_event (so_far : contents * operation * Prop) (e : thread * event) :=
  let '(m, o, correct) := so_far in
  match e.2 with
  | Call o' => (m, o', correct)
  | Return r => (changed o r m, o, correct ∧ finds (query_of o) m r)
  end.
Definition replay := foldl replay_event (∅, Find First, True).

Lemma replay_snoc h e : replay (h ++ [e]) = replay_event (replay h) e.
Proof. unfold replay. by rewrite foldl_app. Qed.

Lemma replay_atomic h m ts : atomic h m ts → Forall (λ e, e.1 = 0) h →
  (∀ t, t ≠ 0 → ts !! t = None) ∧
  let '(m0, o, correct) := replay h in correct ∧
  match ts !! 0 with
  | None => m = m0
  | Some (Called o') => m = m0 ∧ o' = o
  | Some (Effected r) => m = changed o r m0 ∧ finds (query_of o) m0 r
  end.
Proof.
  induction 1 as [|h m ts t o _ IH E|h m ts t o r _ IH E F|h m ts t r _ IH E]; [done|..].
  - intros [[Others R]%IH Ht%Forall_inv]%Forall_app. simpl in Ht. subst t.
    split; [intros; rewrite lookup_insert_ne; auto|]. rewrite lookup_insert, replay_snoc.
    rewrite E in R. destruct (replay h) as [[m0 o0] correct]. simpl. tauto.
  - intros [Others R]%IH.
    assert (t = 0) as -> by (apply dec_stable; intros Ht; by rewrite (Others t Ht) in E).
    split; [intros; rewrite lookup_insert_ne; auto|]. rewrite lookup_insert.
    rewrite E in R. destruct (replay h) as [[m0 o0] correct]. by destruct R as (? & -> & ->).
  - intros [[Others R]%IH Ht%Forall_inv]%Forall_app. simpl in Ht. subst t.
    split; [intros; rewrite lookup_delete_ne; auto|]. rewrite lookup_delete, replay_snoc.
    rewrite E in R. destruct (replay h) as [[m0 o0] correct]. simpl. tauto.
Qed.

(** Thread 1 copies the leaf of key 1, thread 0 writes 11 there, and the merge brings 10 back. *)
Definition lost_update : list (thread * move) :=
  by_thread 0 [Invoke (put 1 10); Go; Split 1; Go] ++ by_thread 1 [MergeNext 0; Go; Go; Go; Go] ++
  by_thread 0 [Invoke (put 1 11); Shortcut 1; Go; Go] ++ by_thread 1 [Go; Go; Go] ++
  by_thread 0 [Invoke (Find (Near Equal 1)); Go; Go].

Lemma no_freeze_loses_update : ∃ schedule, ¬ linearizable (history (run false schedule)).
Proof.
  exists lost_update.
  replace (history _) with
    [(0, Call (put 1 10)); (0, Return None); (0, Call (put 1 11)); (0, Return (Some (1%Z, 10)));
     (0, Call (Find (Near Equal 1))); (0, Return (Some (1%Z, 10)))] by by vm_compute.
  intros (m & ts & A). apply replay_atomic in A as (_ & [_ [Found _]] & _); [|repeat constructor].
  by vm_compute in Found.
Qed.
