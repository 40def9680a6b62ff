(** Theorems about the models of the library's index, Model/Index.v and Model/Locking.v. *)
From stdpp Require list.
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
