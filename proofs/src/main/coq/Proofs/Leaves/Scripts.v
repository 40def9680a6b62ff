(** Schedules that are written by what each thread is to reach, and not by counting its accesses. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Leaves.

Inductive cue :=
| Make (mv : move)                (* goes on until the move applies, and makes it *)
| Until (stop : access → bool)    (* goes on until it has made such an access *)
| Finish.                         (* goes on until it is idle *)

Fixpoint follow (v : variant) (fuel : nat) (t : thread) (c : cue) (st : state) : list move :=
  let try mv := step v mv (threads st t) (shared st) in
  match fuel, try Go with
  | 0, _ => []
  | S fuel, unaided =>
      let go_on _ :=
        if unaided is Some _ then Go :: follow v fuel t c (advance v st (t, Go)) else [] in
      match c, unaided with
      | Make mv, _ => if try mv is Some _ then [mv] else go_on ()
      | Until stop, Some (_, _, a) => if stop a then [Go] else go_on ()
      | _, _ => go_on ()
      end
  end.

Notation script := (list (thread * cue)).
Definition by_thread (t : thread) : list cue → script := map (pair t).
Definition in_turn (t : thread) (os : list request) : script :=
  by_thread t (o ← os; [Make (Invoke o); Finish]).

Definition play (v : variant) : script → list (thread * move) :=
  foldl (λ so_far '(t, c), so_far ++ map (pair t) (follow v 200 t c (run v so_far))) [].

Definition swaps_leaf (a : access) : bool := if a is LeafSwapped _ _ _ true then true else false.
Definition swaps_status (a : access) : bool :=
  if a is StatusSwapped _ _ _ true then true else false.
Definition reads_leaf (n : node) (a : access) : bool := if a is LeafRead m _ then n =? m else false.
Definition reads_status (a : access) : bool := if a is StatusRead _ _ then true else false.
