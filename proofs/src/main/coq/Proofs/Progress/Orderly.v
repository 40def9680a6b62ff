(** The few facts on which progress rests. Each is about one memory, or one thread's code in it. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Leaves.

Notation starts_by s n k := (n%nat = head_node ∨ Z.le (own s n) k).

Definition leads_on (s : chain) (n : node) (l : leaf) : Prop := ∀ m, next l = Some m →
  m < nodes s → m ≠ head_node ∧ (n = head_node ∨ (own s n < own s m)%Z).

(** A claim of an undecided batch is the next to be evaluated, or lies above all that remains. *)
Record orderly (s : memory) : Prop := {
  orderly_head : 0 < nodes s ∧ dead s head_node = true ∧ frozen (leaf_of s head_node) = false;
  orderly_next n : n < nodes s → leads_on s n (leaf_of s n);
  orderly_unburied n m : n < nodes s → frozen (leaf_of s n) = false → next (leaf_of s n) = Some m →
    m < nodes s ∧ role_of (leaf_of s m) ≠ Buried;
  orderly_own n : n < nodes s → frozen (leaf_of s n) = false →
    n = head_node ∨ own s n ∈ dom (entries (leaf_of s n));
  orderly_batch b todo : status_of s b = Undecided todo → b < attempts s ∧ todo ≠ ∅;
  orderly_claim n b r todo : n < nodes s → role_of (leaf_of s n) = Claim b r →
    status_of s b = Undecided todo →
    if decide (r = todo) then ∃ k, k ∈ dom todo ∧ starts_by s n k
    else ∀ k, k ∈ dom todo → ¬ starts_by s n k }.

Definition orderly_pasts (s : memory) : Prop := ∀ n, n < nodes s →
  (∀ o, older s (name n (leaf_of s n)) = Some o → leads_on s n o) ∧
  (∀ v, v ∈ versions s n → leads_on s n (kept_leaf v)).

Definition is_access (c : code) : bool :=
  match c with
  | Idle | Start _ _ | Seek _ _ _ | LeafOf _ _ | Append _ _ _ | Drop _ _ _ | Opening | Closing _
  | Consult _ _ _ | Walk _ _ _ _ | Applying _ _ | Driving _ _ | Await _ _ _ _ | Locate _ _ _ _ _ _
  | Claiming _ _ _ _ _ | Aborting _ _ | Try _ _ => false
  | _ => true
  end.

(** What a thread knows at the head of a loop. *)
Definition poised (s : memory) (c : code) : Prop :=
  match c with
  | Seek _ n _ | Walk _ _ n _ => n < nodes s
  | Locate _ todo k n _ _ => n < nodes s ∧ k ∈ dom todo ∧ starts_by s n k
  | Await n l b _ => ∀ todo, status_of s b = Undecided todo →
      n < nodes s ∧ leaf_of s n = l ∧ ∃ r, role_of l = Claim b r
  | Try c _ => ∀ s', is_Some (perform Go c s')
  | _ => True
  end.
