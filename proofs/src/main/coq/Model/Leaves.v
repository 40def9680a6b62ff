(** The list of leaves, as a step function that makes one shared access a step. The schedule picks
    the thread, and plays the index and the table: it may name any node that was ever shared. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable.

(** * Shared memory. Nodes are numbered as they enter the list. *)
Notation node := nat (only parsing).
Notation head_node := 0 (only parsing).
Record leaf := Leaf { entries : contents; next : option node; frozen : bool; identity : nat }.
Record memory := Memory {
  leaf_of : node → leaf; own : node → Z; dead : node → bool; nodes : nat; clock : nat }.
Definition key_of (s : memory) (n : node) : option Z := if dead s n then None else Some (own s n).

(** Each leaf that is written is a new object, but for the empty map's, which is always the same. *)
Definition write (n : node) (es : contents) (nx : option node) (fr : bool) (s : memory) : memory :=
  let id := if decide (es = ∅ ∧ nx = None ∧ fr = false) then 0 else clock s in
  Memory (<[n := Leaf es nx fr id]> (leaf_of s)) (own s) (dead s) (nodes s) (S (clock s)).
Definition clear (n : node) (s : memory) : memory :=
  Memory (leaf_of s) (own s) (<[n := true]> (dead s)) (nodes s) (clock s).

(** Gives the entries of [n] from key [k] on to a new node. *)
Definition split (n : node) (k : Z) (s : memory) : memory :=
  let l := leaf_of s n in let new := nodes s in
  write n (filter (λ e, e.1 < k)%Z (entries l)) (Some new) false $
  write new (filter (λ e, k ≤ e.1)%Z (entries l)) (next l) false $
  Memory (leaf_of s) (<[new := k]> (own s)) (<[new := false]> (dead s)) (S new) (clock s).

(** * What a thread has left to do: its next access, and what follows on each outcome. *)
Inductive code :=
| Idle
| Done (r : result)
| Start (o : operation) (gap_end : option node)          (* Lookup.find, SplayList.findAgain *)
| Seek (o : operation) (n : node) (bound : option node)  (* the loop of Search.seek *)
| ReadLeaf (n : node) (rest : leaf → code)
| ReadKey (n : node) (rest : option Z → code)
| ClearKey (n : node) (rest : code)
| Replace (n : node) (l : leaf) (es : contents) (won lost : code)  (* the three compare-and-sets *)
| Freeze (n : node) (l : leaf) (won lost : code)
| Absorb (n : node) (l following : leaf) (won lost : code)
| Bury (n : node) (rest : code).

Definition nearest (q : query) : contents → result :=
  map_fold (λ k v best,
    if matches q k && from_option (λ e, closer q k e.1) true best then Some (k, v) else best) None.
Definition is_own (n : node) (l : leaf) (k : Z) : bool :=
  bool_decide (n ≠ head_node ∧ fst <$> nearest First (entries l) = Some k).

(** Whether a search must stay before a node with key [x]. *)
Definition past (q : query) (x : Z) : bool :=
  match q with Near Lower k => k <=? x | Near _ k => k <? x | First => true | Last => false end%Z.

(** LeafList.tryMerge, of node [m] into node [n], whose leaf [l] led to it. *)
Definition try_merge (n : node) (l : leaf) (m : node) (rest : code) : code :=
  ReadLeaf m (λ f, if decide (entries f = ∅) then rest
                   else ClearKey m (Absorb n l f (Bury m rest) rest)).

(** Writes.tryPut and Writes.tryRemove, if the operation writes at all. *)
Definition conclude (o : operation) (n : node) (l : leaf) (r : result) : code :=
  let again := Start o (next l) in
  match change o r with
  | None => Done r
  | Some (k, v) =>
      if bool_decide (v = None) && is_own n l k then Freeze n l (ClearKey n again) again
      else Replace n l (changed o r (entries l)) (Done r) again
  end.

(** The search has ended at leaf [l]. Past its end, Navigation.keyFrom takes the next node's entry. *)
Definition arrive (o : operation) (n : node) (bound : option node) (l : leaf) : code :=
  match nearest (query_of o) (entries l), next l, looks_up (query_of o) with
  | None, Some m, true => ReadLeaf m (λ f,
      if frozen f then try_merge n l m (Seek o n bound) else ReadLeaf n (λ again,
      if decide (identity again = identity l) then conclude o m f (nearest First (entries f))
      else Seek o n bound))
  | r, _, _ => conclude o n l r
  end.

(** One round of Search.seek, Navigation.first or Search.last. *)
Definition visit (o : operation) (n : node) (bound : option node) : code := ReadLeaf n (λ l,
  let stops := match query_of o with Near _ k => is_own n l k | First => true | Last => false end in
  if frozen l then ClearKey n (Seek o head_node bound) else
  match next l with
  | None => arrive o n bound l
  | Some m => if stops || bool_decide (bound = Some m) then arrive o n bound l else
      ReadKey m (λ key, match key with
      | None => try_merge n l m (Seek o n bound)
      | Some x => if past (query_of o) x then arrive o n bound l else Seek o m bound
      end)
  end).

(** The index offers node [m]. *)
Definition probe (o : operation) (n : node) (bound : option node) (m : node) : code :=
  ReadKey m (λ key, match key with
  | None => Seek o n bound
  | Some x => if past (query_of o) x then Seek o n (Some m) else Seek o m bound
  end).

(** HotKeyTable.find, Lookup.isAppend, Lookup.findInOnlyLeaf and CarryOver.tryMove each accept
    some of the leaves that this does. [gap_end] followed the leaf at which a write last failed. *)
Definition shortcut (o : operation) (k : Z) (gap_end : option node) (n : node) : code :=
  ReadLeaf n (λ l, let has s := is_Some (nearest (Near s k) (entries l)) in
    if decide (frozen l = false ∧ (n = head_node ∨ has Floor) ∧
               (next l = None ∨ next l = gap_end ∨ has Ceiling))
    then conclude o n l (nearest (Near Equal k) (entries l)) else Start o gap_end).

(** Upkeep, which an idle thread may start: a flatten or a hot split, and ClockHand.mergeNext. *)
Definition reshape (n : node) : code :=
  ReadLeaf n (λ l, if frozen l then Idle else Replace n l (entries l) Idle Idle).
Definition merge_next (n : node) : code := ReadLeaf n (λ l,
  match frozen l, next l with
  | false, Some m => ReadLeaf m (λ f, let merge := try_merge n l m Idle in
                       if frozen f then merge else Freeze m f (ClearKey m merge) Idle)
  | _, _ => Idle
  end).

(** * Steps. [Go] lets a thread take its next step unaided, and [Split k] also splits at [k]. A peek
    is a read on which only hints rest. [Abandon] gives up a write, as one with a prefix can. *)
Inductive move :=
| Invoke (o : operation) | Go | Split (k : Z) | Probe (n : node) | Shortcut (n : node) | Abandon
| PeekLeaf (n : node) | PeekKey (n : node) | Reshape (n : node) | MergeNext (n : node).

Definition direct (mv : move) (c : code) : option code :=
  match mv, c with
  | Go, Start o _ => Some (visit o head_node None)
  | Go, Seek o n bound => Some (visit o n bound)
  | Go, _ | Split _, Replace _ _ _ _ _ => Some c
  | Probe m, Start o _ => Some (probe o head_node None m)
  | Probe m, Seek o n bound => Some (probe o n bound m)
  | Shortcut n, Start o gap_end =>
      match query_of o with Near Equal k => Some (shortcut o k gap_end n) | _ => None end
  | Abandon, Replace n _ _ _ lost => Some (ReadLeaf n (λ _, lost))
  | PeekLeaf n, _ => Some (ReadLeaf n (λ _, c))
  | PeekKey n, _ => Some (ReadKey n (λ _, c))
  | Reshape n, Idle => Some (reshape n)
  | MergeNext n, Idle => Some (merge_next n)
  | _, _ => None
  end.

Inductive access :=
| Event (e : event) | LeafRead (n : node) (l : leaf) | KeyRead (n : node) (key : option Z)
| KeyCleared (n : node) | LeafWritten (n : node) (l : leaf)
| LeafSwapped (n : node) (expected : nat) (replacement : leaf) (won : bool).

(** Makes the next access of [c]. With [freezes] false, it is the wrong variant with no freeze. *)
Definition perform (freezes : bool) (mv : move) (c : code) (s : memory) :=
  let swap n l s' won lost :=
    let report := LeafSwapped n (identity l) (leaf_of s' n) in
    Some (if decide (identity (leaf_of s n) = identity l) then (s', won, report true)
          else (s, lost, report false)) in
  match c with
  | Done r => Some (s, Idle, Event (Return r))
  | ReadLeaf n rest => guard (n < nodes s); Some (s, rest (leaf_of s n), LeafRead n (leaf_of s n))
  | ReadKey n rest => guard (n < nodes s); Some (s, rest (key_of s n), KeyRead n (key_of s n))
  | ClearKey n rest => Some (clear n s, rest, KeyCleared n)
  | Replace n l es won lost => let s' := write n es (next l) false s in
      match mv with
      | Split k => guard (k ∈ dom es ∧ is_own n l k = false); swap n l (split n k s') won lost
      | _ => swap n l s' won lost
      end
  | Freeze n l won lost => swap n l (write n (entries l) (next l) freezes s) won lost
  | Absorb n l f won lost => swap n l (write n (entries l ∪ entries f) (next f) false s) won lost
  | Bury n rest => let s' := write n ∅ None true s in Some (s', rest, LeafWritten n (leaf_of s' n))
  | Idle | Start _ _ | Seek _ _ _ => None
  end.

(** One step of a thread that has [c] left to do, or [None] if the move does not apply. *)
Definition step (freezes : bool) (mv : move) (c : code) (s : memory)
    : option (memory * code * access) :=
  match mv, c with
  | Invoke o, Idle => Some (s, Start o None, Event (Call o))
  | _, _ => c' ← direct mv c; perform freezes mv c' s
  end.

(** * Runs, from the empty map. A move that does not apply is skipped. *)
Record state := State { shared : memory; threads : thread → code; log : list (thread * access) }.
Definition empty_list : memory := Memory (λ _, Leaf ∅ None false 0) (λ _, 0%Z) (λ _, true) 1 1.

Definition advance (freezes : bool) (st : state) '((t, mv) : thread * move) : state :=
  match step freezes mv (threads st t) (shared st) with
  | Some (s, c, a) => State s (<[t := c]> (threads st)) (log st ++ [(t, a)])
  | None => st
  end.
Definition run (freezes : bool) : list (thread * move) → state :=
  foldl (advance freezes) (State empty_list (λ _, Idle) []).
Definition history (st : state) : list (thread * event) :=
  omap (λ '(t, a), match a with Event e => Some (t, e) | _ => None end) (log st).

(** * Running alone: after [schedule], only [t] moves. *)
Definition alone (schedule : list (thread * move)) (t : thread) (moves : nat → move) (i : nat) :=
  run true (schedule ++ map (λ j, (t, moves j)) (seq 0 i)).

(** All that progress asks of the hints: they do not go on for ever between two steps, the index
    does not lead back, and no write is abandoned. *)
Definition helpful (mv : move) (c : code) (s : memory) : Prop :=
  match mv, c with
  | Probe m, Seek _ n _ => n ≠ head_node → ∀ x, key_of s m = Some x → (own s n ≤ x)%Z
  | Abandon, _ => False
  | _, _ => True
  end.
Definition good_hints (schedule : list (thread * move)) (t : thread) (moves : nat → move) : Prop :=
  ∀ i, let st := alone schedule t moves i in
    (∃ j, i ≤ j ∧ moves j = Go) ∧ helpful (moves i) (threads st t) (shared st).
