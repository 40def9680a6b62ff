(** The list of leaves, as a step function that makes one shared access a step. The schedule picks
    the thread, and plays the index, the table, and user code that throws. *)
From stdpp Require Import gmap functions.
From Splay Require Export Model.Linearizable Model.ListMemory Model.ListCode.

Inductive move :=
| Invoke (o : request)
| Go                         (* the thread's next access, unaided *)
| Split (k : Z) (t : time)   (* a replacement also splits, with a time that the clock has shown *)
| Lose                       (* a swap of versions meets an equal array that is another object *)
| Probe (n : node) | Shortcut (n : node) | Enter (n : node)    (* hints *)
| PeekLeaf (n : node) | PeekKey (n : node)                     (* reads on which only hints rest *)
| RequireOpen                (* a query tests that its snapshot is open *)
| Abandon                    (* a write with a prefix, or a step of a batch, is given up *)
| Abort (b : attempt)        (* user code has thrown, on behalf of a batch *)
| Throw                      (* an aborted batch is not tried again *)
| Reshape (n : node) | MergeNext (n : node) | Tidy (n : node) | Trim (n : node) (from upto : time).

(** A move may name only what a thread can have met. It meets a node through a dated leaf. *)
Definition possible (mv : move) (s : memory) : bool :=
  match mv with
  | Probe n | Shortcut n | Reshape n | MergeNext n | Tidy n =>
      bool_decide (n < nodes s ∧ is_Some (time_of s (origin s n)))
  | Invoke (Ask t _) => t <? now s
  | Split _ t | Trim _ _ t => t <=? now s
  | Abort b => b <? attempts s
  | _ => true
  end.

(** The code, starting with an access, that a move makes of [c]. *)
Definition direct (v : variant) (mv : move) (c : code) : option code :=
  let seek o n bound := visit v (query_of o) (Seek o) (arrive v o n bound) n bound in
  match mv, c with
  | Go, Start o _ => Some (seek o head_node None)
  | Go, Seek o n bound => Some (seek o n bound)
  | Go, LeafOf n rest => Some (current_leaf v n rest)
  | Go, Append n kept rest => Some (append n kept rest)
  | Go, Drop n a b => Some (drop_version n a b)
  | Go, Opening => Some open
  | Go, Closing s => Some (close s)
  | Go, Consult s q _ => Some (leaf_at v head_node s (walk_on s q ∅))
  | Go, Walk s q n passed => Some (leaf_at v n s (walk_on s q passed))
  | Go, Applying B _ => Some (apply B)
  | Go, Driving B b => Some (drive B b)
  | Go, Await n l b rest => Some (help_if_undecided n l b c rest)
  | Go, Locate b todo k n bound rest => Some (visit v (Near Equal k)
      (λ n bound, Locate b todo k n bound rest) (λ l, Claiming b todo n l rest) n bound)
  | Go, Claiming b todo n l rest => Some (claim v b todo n l rest)
  | Go, Aborting b rest => Some (abort b rest)
  | Go, Try c _ => Some c
  | Go, _ | Split _ _, SwapLeaf _ _ (Replace _) _ _ | Lose, SwapVersions _ _ _ _ _ => Some c
  | Probe m, Start o _ => Some (probe (query_of o) (Seek o) head_node None m)
  | Probe m, Seek o n bound => Some (probe (query_of o) (Seek o) n bound m)
  | Probe m, Locate b todo k n bound rest =>
      Some (probe (Near Equal k) (λ n bound, Locate b todo k n bound rest) n bound m)
  | Probe m, Consult s q offered => Some (consider s q offered m)
  | Enter m, Consult s q offered => guard (m ∈ offered); Some (enter v s q offered m)
  | RequireOpen, (Consult s _ _ | Walk s _ _ _) => Some (require_open s c)
  | Shortcut n, Start o gap_end =>
      if query_of o is Near Equal k then Some (shortcut v o k gap_end n) else None
  | PeekLeaf n, _ => Some (ReadLeaf n (λ _, c))
  | PeekKey n, _ => Some (ReadKey n (λ _, c))
  | Abort b, _ => Some (abort b c)
  | Throw, Applying _ true => Some (Done Thrown)
  | Reshape n, Idle => Some (reshape v n)
  | MergeNext n, Idle => Some (merge_next v n)
  | Tidy n, Idle => Some (tidy v n)
  | Trim n a b, Idle => Some (trim v n a b)
  | _, _ => None
  end.

Inductive access :=
| Event (e : event) | GaveUp
| LeafRead (n : node) (l : leaf) | LeafSwapped (n : node) (old new : leaf) (won : bool)
| NodeBuried (n : node) | KeyRead (n : node) (key : option Z) | KeyCleared (n : node)
| TimeRead (x : object) (t : option time) | TimeRecalled (x : object) (t : time)
| TimeSwapped (x : object) (t : time) (won : bool)
| BornRead (n : node) (t : option time) | BornWritten (n : node) (t : time)
| OlderRead (n : node) (l : leaf) (o : option leaf) | OlderCleared (n : node) (l : leaf)
| VersionsRead (n : node) (vs : list version)
| VersionsSwapped (n : node) (old new : list version) (won : bool)
| ClockRead (c : clock) | ClockSwapped (old new : clock) (won : bool)
| AttemptMade (b : attempt) | StatusRead (b : attempt) (st : status)
| StatusSwapped (b : attempt) (old : batch) (new : status) (won : bool).

(** Makes the access with which [c] starts. *)
Definition perform (mv : move) (c : code) (s : memory) : option (memory * code * access) :=
  let read {A} (x : A) rest report := Some (s, rest x, report x) in
  let cas (same : bool) s' won lost report :=
    Some (if same then (s', won, report true) else (s, lost, report false)) in
  match c with
  | Done r => Some (s, Idle, Event (Return r))
  | ReadLeaf n rest => read (leaf_of s n) rest (LeafRead n)
  | SwapLeaf n l e won lost =>
      s' ← match mv, e with
           | Split k t, Replace es =>
               guard (k ∈ dom es ∧ is_own n l k = false); Some (split n l es k t s)
           | _, _ => Some (edited n l e s)
           end;
      cas (bool_decide (leaf_of s n = l)) s' (won (leaf_of s' n)) lost
          (LeafSwapped n l (leaf_of s' n))
  | Bury n rest => Some (bury n s, rest, NodeBuried n)
  | ReadKey n rest => read (key_of s n) rest (KeyRead n)
  | ClearKey n rest => Some (clear n s, rest, KeyCleared n)
  | ReadTime x rest => read (time_of s x) rest (TimeRead x)
  | Recall x rest => read (default 0 (time_of s x)) rest (TimeRecalled x)
  | FetchTime x rest => Some (s, SetTime x (now s) rest, ClockRead s)
  | SetTime x t rest =>
      cas (bool_decide (time_of s x = None)) (set_time x (Some t) s) rest rest (TimeSwapped x t)
  | ReadBorn n rest => read (born s n) rest (BornRead n)
  | SetBorn n t rest => Some (set_born n t s, rest, BornWritten n t)
  | ReadOlder n l rest => read (older s (name n l)) rest (OlderRead n l)
  | ClearOlder n l rest => Some (set_older (name n l) None s, rest, OlderCleared n l)
  | ReadVersions n rest => read (versions s n) rest (VersionsRead n)
  | SwapVersions n old new won lost =>
      cas (if mv is Lose then false else bool_decide (versions s n = old))
          (set_versions n new s) won lost (VersionsSwapped n old new)
  | ReadClock rest => read (clock_of s) rest ClockRead
  | SwapClock old new won lost =>
      cas (bool_decide (clock_of s = old)) (set_clock new s) won lost (ClockSwapped old new)
  | NewAttempt B rest => Some (add_attempt B s, rest (attempts s), AttemptMade (attempts s))
  | ReadStatus b rest => read (status_of s b) rest (StatusRead b)
  | SwapStatus b old new won lost => cas (bool_decide (status_of s b = Undecided old))
      (set_status b new s) won lost (StatusSwapped b old new)
  | _ => None
  end.

Definition begin (o : request) : code :=
  match o with
  | Run o => Start o None | Open => Opening | Ask s q => Consult s q [] | Close s => Closing s
  | Apply B => Applying B false
  end.

(** One step of a thread that has [c] left to do, or [None] if the move does not apply. *)
Definition step (v : variant) (mv : move) (c : code) (s : memory)
    : option (memory * code * access) :=
  if negb (possible mv s) then None else
  match mv, c with
  | Invoke o, Idle => Some (s, begin o, Event (Call o))
  | Abandon, (Try _ rest | Locate _ _ _ _ _ rest | Claiming _ _ _ _ rest) => Some (s, rest, GaveUp)
  | _, _ => c' ← direct v mv c; perform mv c' s
  end.

(** * Runs, from the empty map. A move that does not apply is skipped. *)
Record state := State { shared : memory; threads : thread → code; log : list (thread * access) }.

Definition advance (v : variant) (st : state) '((t, mv) : thread * move) : state :=
  match step v mv (threads st t) (shared st) with
  | Some (s, c, a) => State s (<[t := c]> (threads st)) (log st ++ [(t, a)])
  | None => st
  end.
Definition run (v : variant) : list (thread * move) → state :=
  foldl (advance v) (State empty_list (λ _, Idle) []).
Definition history (st : state) : list (thread * event) :=
  omap (λ '(t, a), if a is Event e then Some (t, e) else None) (log st).

(** Thread [t] made attempt [b] in the call that it is in. *)
Definition made_in_this_call (st : state) (t : thread) (b : attempt) : Prop :=
  ∃ before after, log st = before ++ (t, AttemptMade b) :: after ∧ ∀ e, (t, Event e) ∉ after.

(** * Running alone: after [schedule], only [t] moves. *)
Definition alone (schedule : list (thread * move)) (t : thread) (moves : nat → move) (i : nat) :=
  run Faithful (schedule ++ map (λ j, (t, moves j)) (seq 0 i)).

(** The index does not lead back, nothing is given up, and no swap loses without a rival. A thread
    may still do all that finitely often, as part of [schedule]. *)
Definition helpful (mv : move) (c : code) (s : memory) : Prop :=
  match mv, c with
  | Probe m, (Seek _ n _ | Locate _ _ _ n _ _) =>
      n ≠ head_node → ∀ x, key_of s m = Some x → (own s n ≤ x)%Z
  | (Abandon | Abort _ | Lose), _ => False
  | _, _ => True
  end.

(** Two hints read a leaf, and go back to where they began if it is of no use. [reading] has the
    kinds of access that such a miss can make. *)
Definition may_miss (mv : move) : bool := if mv is (Shortcut _ | Enter _) then true else false.
Definition reading (c : code) : bool :=
  match c with
  | LeafOf _ _ | ReadLeaf _ _ | ReadStatus _ _ | SwapLeaf _ _ (Resolve _) _ _ | ReadTime _ _
  | FetchTime _ _ | SetTime _ _ _ | Recall _ _ | ReadOlder _ _ _ | ReadVersions _ _
  | ReadBorn _ _ => true
  | _ => false
  end.

(** All that progress asks of the hints: they are helpful, they do not go on for ever between two
    steps, and a thread does not spend the rest of its steps on misses. *)
Definition good_hints (schedule : list (thread * move)) (t : thread) (moves : nat → move) : Prop :=
  let st := alone schedule t moves in ∀ i,
    helpful (moves i) (threads (st i) t) (shared (st i)) ∧ (∃ j, i ≤ j ∧ moves j = Go) ∧
    ∃ j, i ≤ j ∧ (moves j = Go ∧ reading (threads (st j) t) = false ∨
                  ∀ j', j ≤ j' → may_miss (moves j') = false).
