(** What a sorted map must do: its operations, snapshots and batches, one at a time, and what it
    means for a history of concurrent calls to be linearizable. *)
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

(** For each of its keys, a batch has the values that it expects there, and perhaps a write. *)
Notation batch := (gmap Z (list (option nat) * option (option nat))).
Definition holds (B : batch) (m : contents) : Prop :=
  map_Forall (λ k item, Forall (eq (m !! k)) item.1) B.
Definition applied : batch → contents → contents := merge (λ item old, default old (item ≫= snd)).

(** The map, the contents that each snapshot remembers, and the snapshots that are still open. A
    snapshot's name is its place in that list. *)
Record store := Store { current : contents; remembered : list contents; unclosed : list nat }.

Inductive request := Run (o : operation) | Open | Ask (s : nat) (q : query) | Close (s : nat)
                   | Apply (B : batch).
Inductive reply := Found (r : result) | Opened (s : nat) | IsClosed | Released
                 | Applied (all : bool) | Thrown.

(** What a request may reply, and the store that it leaves. *)
Inductive serves : request → store → reply → store → Prop :=
| serves_run o m ms ss r : finds (query_of o) m r →
    serves (Run o) (Store m ms ss) (Found r) (Store (changed o r m) ms ss)
| serves_open m ms ss :
    serves Open (Store m ms ss) (Opened (length ms)) (Store m (ms ++ [m]) (ss ++ [length ms]))
| serves_ask s q a m r : remembered a !! s = Some m → finds q m r → serves (Ask s q) a (Found r) a
| serves_closed s q a : s < length (remembered a) → s ∉ unclosed a → serves (Ask s q) a IsClosed a
| serves_close s m ms ss :
    serves (Close s) (Store m ms ss) Released (Store m ms (filter (.≠ s) ss))
| serves_commit B m ms ss : holds B m →
    serves (Apply B) (Store m ms ss) (Applied true) (Store (applied B m) ms ss)
| serves_refuse B a : ¬ holds B (current a) → serves (Apply B) a (Applied false) a
| serves_throw B a : serves (Apply B) a Thrown a.

(** The histories of a store on which each request takes effect at one instant between its call and
    its return, with the store and the requests under way that they leave. *)
Inductive event := Call (o : request) | Return (r : reply).
Inductive phase := Called (o : request) | Effected (r : reply).
Inductive atomic : list (thread * event) → store → gmap thread phase → Prop :=
| atomic_empty : atomic [] (Store ∅ [] []) ∅
| atomic_call h a ts t o : atomic h a ts → ts !! t = None →
    atomic (h ++ [(t, Call o)]) a (<[t := Called o]> ts)
| atomic_effect h a ts t o r a' : atomic h a ts → ts !! t = Some (Called o) → serves o a r a' →
    atomic h a' (<[t := Effected r]> ts)
| atomic_return h a ts t r : atomic h a ts → ts !! t = Some (Effected r) →
    atomic (h ++ [(t, Return r)]) a (delete t ts).

Definition linearizable (h : list (thread * event)) : Prop := ∃ a ts, atomic h a ts.

(** Thread [t] made request [o] at place [i] of a history, and has not returned; and a request that
    was made at place [i] got reply [r] at place [j]. *)
Definition under_way (h : list (thread * event)) (t : thread) (i : nat) (o : request) : Prop :=
  h !! i = Some (t, Call o) ∧ ∀ e, (t, e) ∉ drop (S i) h.
Definition spans (h : list (thread * event)) (i j : nat) (o : request) (r : reply) : Prop :=
  ∃ t, under_way (take j h) t i o ∧ h !! j = Some (t, Return r).

(** An atomic store that follows the history can be [a] at an instant between those two places. *)
Definition between (h : list (thread * event)) (i j : nat) (a : store) : Prop :=
  ∃ h' ts, h' `prefix_of` h ∧ i < length h' ≤ j ∧ atomic h' a ts.
