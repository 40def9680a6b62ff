(** What a sorted map must do: its operations, one at a time, and what it means for a history of
    concurrent calls to be linearizable. *)
From stdpp Require Import gmap.

Notation contents := (gmap Z nat).
Notation thread := nat (only parsing).

Inductive side := Lower | Floor | Equal | Ceiling | Higher.
Inductive query := Near (s : side) (k : Z) | First | Last.

Definition matches (q : query) (x : Z) : bool :=
  match q with
  | Near Lower k => x <? k | Near Floor k => x <=? k | Near Equal k => x =? k
  | Near Ceiling k => k <=? x | Near Higher k => k <? x | First | Last => true
  end%Z.
Definition looks_up (q : query) : bool :=
  match q with Near (Ceiling | Higher) _ | First => true | _ => false end.
Definition closer (q : query) (x y : Z) : bool := if looks_up q then (x <? y)%Z else (y <? x)%Z.

(** Every operation returns the entry that it found: the closest that matches its query. *)
Notation result := (option (Z * nat)).
Definition finds (q : query) (m : contents) (r : result) : Prop :=
  match r with
  | Some (k, v) => m !! k = Some v ∧ matches q k ∧ ∀ x, x ∈ dom m → matches q x → ¬ closer q x k
  | None => ∀ x, x ∈ dom m → ¬ matches q x
  end.

(** [Update] is put, remove and every conditional write. From the old value, [f] declines with
    [None], removes with [Some None], or gives a new value. *)
Inductive operation :=
| Find (q : query)
| Update (k : Z) (f : option nat → option (option nat))
| Poll (q : query) (accepts : Z → bool).

Definition query_of (o : operation) : query :=
  match o with Find q | Poll q _ => q | Update k _ => Near Equal k end.

(** The key that an operation writes, once it has found [r], and what it leaves there. *)
Definition change (o : operation) (r : result) : option (Z * option nat) :=
  match o, r with
  | Update k f, _ => pair k <$> f (snd <$> r)
  | Poll _ accepts, Some (k, _) => if accepts k then Some (k, None) else None
  | _, _ => None
  end.
Definition changed (o : operation) (r : result) (m : contents) : contents :=
  match change o r with Some (k, v) => partial_alter (λ _, v) k m | None => m end.

(** The histories of a map on which each operation takes effect at one instant between its call and
    its return, with the contents and the operations under way that they leave. *)
Inductive event := Call (o : operation) | Return (r : result).
Inductive phase := Called (o : operation) | Effected (r : result).
Inductive atomic : list (thread * event) → contents → gmap thread phase → Prop :=
| atomic_empty : atomic [] ∅ ∅
| atomic_call h m ts t o : atomic h m ts → ts !! t = None →
    atomic (h ++ [(t, Call o)]) m (<[t := Called o]> ts)
| atomic_effect h m ts t o r : atomic h m ts → ts !! t = Some (Called o) → finds (query_of o) m r →
    atomic h (changed o r m) (<[t := Effected r]> ts)
| atomic_return h m ts t r : atomic h m ts → ts !! t = Some (Effected r) →
    atomic (h ++ [(t, Return r)]) m (delete t ts).

Definition linearizable (h : list (thread * event)) : Prop := ∃ m ts, atomic h m ts.
