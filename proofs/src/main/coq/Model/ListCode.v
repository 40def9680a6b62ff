(** The library's routines, as code that makes one shared access at a time. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Linearizable Model.ListMemory.

(** A match with one pattern. *)
Notation "'if' x 'is' p 'then' a 'else' b" := (match x with p => a | _ => b end)
  (at level 200, p pattern, only parsing).

(** What a thread has left to do. *)
Inductive code :=
| Idle
(** Its next access, and what follows on each outcome. *)
| Done (r : reply)
| ReadLeaf (n : node) (rest : leaf → code)
| SwapLeaf (n : node) (l : leaf) (e : edit) (won : leaf → code) (lost : code)
| Bury (n : node) (rest : code)
| ReadKey (n : node) (rest : option Z → code)
| ClearKey (n : node) (rest : code)
| ReadTime (x : object) (rest : option time → code)
| Recall (x : object) (rest : time → code)       (* reads a time that is known to be set *)
| FetchTime (x : object) (rest : code)           (* reads the clock, for the next line *)
| SetTime (x : object) (t : time) (rest : code)
| ReadBorn (n : node) (rest : option time → code)
| SetBorn (n : node) (t : time) (rest : code)
| ReadOlder (n : node) (l : leaf) (rest : option leaf → code)
| ClearOlder (n : node) (l : leaf) (rest : code)
| ReadVersions (n : node) (rest : list version → code)
| SwapVersions (n : node) (old new : list version) (won lost : code)
| ReadClock (rest : clock → code)
| SwapClock (old new : clock) (won lost : code)
| NewAttempt (B : batch) (rest : attempt → code)
| ReadStatus (b : attempt) (rest : status → code)
| SwapStatus (b : attempt) (old : batch) (new : status) (won lost : code)
(** Or the head of a loop, or a choice. [direct] in Leaves.v says how each goes on. *)
| Start (o : operation) (gap_end : option node)          (* Lookup.find, SplayList.findAgain *)
| Seek (o : operation) (n : node) (bound : option node)  (* the loop of Search.seek *)
| LeafOf (n : node) (rest : leaf → code)
| Append (n : node) (v : version) (rest : code)
| Drop (n : node) (from upto : time)
| Opening
| Closing (s : time)
| Consult (s : time) (q : query) (offered : list node)
| Walk (s : time) (q : query) (n : node) (passed : contents)
| Applying (B : batch) (aborted : bool)
| Driving (B : batch) (b : attempt)
| Await (n : node) (l : leaf) (b : attempt) (rest : code)
| Locate (b : attempt) (todo : batch) (k : Z) (n : node) (bound : option node) (rest : code)
| Claiming (b : attempt) (todo : batch) (n : node) (l : leaf) (rest : code)
| Aborting (b : attempt) (rest : code)
| Try (c instead : code).

(** The protocol, and four wrong variants that each leave out one thing. *)
Inductive variant := Faithful | NoFreeze | NoDating | BlindTrim | NoRecheck.

Definition nearest (q : query) : contents → result :=
  map_fold (λ k v best,
    if matches q k && from_option (λ e, closer q k e.1) true best then Some (k, v) else best) None.
Notation has q es := (is_Some (nearest q es)).
Definition is_own (n : node) (l : leaf) (k : Z) : bool :=
  bool_decide (n ≠ head_node ∧ fst <$> nearest First (entries l) = Some k).

(** Whether a search must stay before a node with key [x]. *)
Definition past (q : query) (x : Z) : bool :=
  match q with Near Lower k => k <=? x | Near _ k => k <? x | First => true | Last => false end%Z.

(** * Dating *)
Definition date (x : object) (rest : code) : code :=
  ReadTime x (λ t, if t is Some _ then rest else FetchTime x rest).

(** LeafList.leafOf *)
Definition current_leaf (v : variant) (n : node) (rest : leaf → code) : code := ReadLeaf n (λ l,
  match role_of l with
  | Buried => rest l
  | Claim b _ => ReadStatus b (λ st, if st is Committed
      then date (OfBatch b) (SwapLeaf n l (Resolve b) (λ _, LeafOf n rest) (LeafOf n rest))
      else rest l)
  | _ => if v is NoDating then rest l else date (name n l) (rest l)
  end).

(** * Versions *)
Definition needed (c : clock) (from upto : time) : bool :=
  bool_decide (Exists (λ s, from ≤ s < upto) (open_times c)).

Definition append (n : node) (v : version) (rest : code) : code := ReadVersions n (λ vs,
  if from_option (λ newest, upto v <=? upto newest) false (last vs) then rest
  else SwapVersions n vs (vs ++ [v]) rest (Append n v rest)).
Definition retain (n : node) (o : leaf) (upto : time) (rest : code) : code :=
  Recall (name n o) (λ from, if decide (from = upto) then rest else
    ReadClock (λ c, if needed c from upto then Append n (Version from upto o) rest else rest)).
Definition keep_older (n : node) (l : leaf) (rest : code) : code := ReadOlder n l (λ o,
  if o is Some o then Recall (name n l) (λ t, retain n o t (ClearOlder n l rest)) else rest).

Definition drop_version (n : node) (a b : time) : code := ReadVersions n (λ vs,
  let others := filter (λ v, ¬ (from v = a ∧ upto v = b)) vs in
  if decide (others = vs) then Idle else SwapVersions n vs others Idle (Drop n a b)).
Definition trim (v : variant) (n : node) (a b : time) : code := ReadClock (λ c,
  if v is BlindTrim then Drop n a b else if needed c a b then Idle else Drop n a b).

(** * Changing a leaf *)
Definition swap (n : node) (l : leaf) (e : edit) (won : leaf → code) (lost : code) : code :=
  let go := keep_older n l (SwapLeaf n l e won lost) in
  if role_of l is Claim b _
  then ReadStatus b (λ st, match st with Refused | Aborted => go | _ => lost end) else go.

(** If the new leaf leads elsewhere, the schedule has made the replacement a split. *)
Definition replace (n : node) (l : leaf) (es : contents) (won lost : code) : code :=
  swap n l (Replace es) (λ l', FetchTime (name n l') $ keep_older n l' $
    match next l' with
    | Some m => if decide (next l = Some m) then won else Recall (name n l') (λ t, SetBorn m t won)
    | None => won
    end) lost.
Definition freeze (v : variant) (n : node) (l : leaf) (won lost : code) : code :=
  swap n l (Mark (if v is NoFreeze then Plain else Frozen)) (λ _, ClearKey n won) lost.

(** * Helping a batch *)

(** Tests the expectations of the remaining keys from the first of claim [l] on, and records it. *)
Definition evaluate (b : attempt) (todo : batch) (n : node) (l : leaf) (rest : code) : code :=
  let here k := n = head_node ∨ has (Near Floor k) (entries l) in
  let below := filter (λ e, ¬ here e.1) todo in
  let verdict := if decide (holds (filter (λ e, here e.1) todo) (entries l))
    then if decide (below = ∅) then Committed else Undecided below else Refused in
  Try (SwapStatus b todo verdict rest rest) rest.

(** A step of a batch starts with a search for the greatest key that remains. *)
Definition locate (b : attempt) (todo : batch) (rest : code) : code :=
  if nearest Last ((λ _, 0) <$> todo) is Some (k, _)
  then Locate b todo k head_node None rest else rest.

(** Attempt.help, for [l], a claim of [b]. *)
Definition help (n : node) (l : leaf) (b : attempt) (rest : code) : code := ReadStatus b (λ st,
  if st is Undecided todo
  then if decide (role_of l = Claim b todo) then evaluate b todo n l rest else locate b todo rest
  else rest).
Definition help_if_undecided (n : node) (l : leaf) (b : attempt) (helped decided : code) : code :=
  ReadStatus b (λ st, if st is Undecided _ then help n l b helped else decided).

(** * Merging *)

(** Writes.merge and LeafList.tryMerge, of node [m] into node [n], whose leaf [l] led to it. *)
Definition try_merge (n : node) (l : leaf) (m : node) (rest : code) : code :=
  let merge := ReadLeaf m (λ f, if role_of f is Buried then rest else
    ClearKey m $ swap n l (Absorb f) (λ joined,
      FetchTime (name n joined) $ keep_older n joined $ keep_older m f $
      Recall (name n joined) (λ t, retain m f t (Bury m rest))) rest) in
  if role_of l is Claim b _ then help_if_undecided n l b rest merge else merge.

(** * Searching. [seek] goes round again, and [arrive] takes the leaf at which the search ends. *)

(** One round of Search.seek, Navigation.first or Search.last. *)
Definition visit (v : variant) (q : query) (seek : node → option node → code) (arrive : leaf → code)
    (n : node) (bound : option node) : code := current_leaf v n (λ l,
  let stops := match q with Near _ k => is_own n l k | First => true | Last => false end in
  if frozen l then ClearKey n (seek head_node bound) else
  match next l with
  | None => arrive l
  | Some m => if stops || bool_decide (bound = Some m) then arrive l else
      ReadKey m (λ key, match key with
      | None => try_merge n l m (seek n bound)
      | Some x => if past q x then arrive l else seek m bound
      end)
  end).

(** The index offers node [m]. *)
Definition probe (q : query) (seek : node → option node → code) (n : node) (bound : option node)
    (m : node) : code := ReadKey m (λ key,
  match key with
  | None => seek n bound
  | Some x => if past q x then seek n (Some m) else seek m bound
  end).

(** * Operations on the map *)

(** Writes.tryPut and Writes.tryRemove, if the operation writes at all. *)
Definition conclude (v : variant) (o : operation) (n : node) (l : leaf) (r : result) : code :=
  let restart := Start o (next l) in
  let again := if role_of l is Claim b _ then Await n l b restart else restart in
  match change o r with
  | None => Done (Found r)
  | Some (k, value) =>
      if bool_decide (value = None) && is_own n l k then freeze v n l again again
      else Try (replace n l (changed o r (entries l)) (Done (Found r)) again) again
  end.

(** The search has ended at [l]. Past its end, Navigation.keyFrom takes the next node's entry. *)
Definition arrive (v : variant) (o : operation) (n : node) (bound : option node) (l : leaf) :=
  match nearest (query_of o) (entries l), next l, looks_up (query_of o) with
  | None, Some m, true => current_leaf v m (λ f,
      if frozen f then try_merge n l m (Seek o n bound) else current_leaf v n (λ again,
      if decide (again = l) then conclude v o m f (nearest First (entries f)) else Seek o n bound))
  | r, _, _ => conclude v o n l r
  end.

(** HotKeyTable.find, Lookup.isAppend, Lookup.findInOnlyLeaf and CarryOver.tryMove each accept
    some of the leaves that this does. [gap_end] followed the leaf at which a write last failed. *)
Definition shortcut (v : variant) (o : operation) (k : Z) (gap_end : option node) (n : node) :=
  current_leaf v n (λ l,
    if decide (frozen l = false ∧ (n = head_node ∨ has (Near Floor k) (entries l)) ∧
               (next l = None ∨ next l = gap_end ∨ has (Near Ceiling k) (entries l)))
    then conclude v o n l (nearest (Near Equal k) (entries l)) else Start o gap_end).

(** * Snapshots *)
Definition open : code := ReadClock (λ c,
  SwapClock c (Clock (S (now c)) (open_times c ++ [now c])) (Done (Opened (now c))) Opening).
Definition close (s : time) : code := ReadClock (λ c, if decide (s ∈ open_times c)
  then SwapClock c (Clock (now c) (filter (.≠ s) (open_times c))) (Done Released) (Closing s)
  else Done Released).

Definition require_open (s : time) (rest : code) : code :=
  ReadClock (λ c, if decide (s ∈ open_times c) then rest else Done IsClosed).

(** The leaf that node [n] had at time [s]. *)
Definition leaf_at (v : variant) (n : node) (s : time) (rest : leaf → code) : code :=
  let among_versions := ReadVersions n (λ vs,
    if list_find (λ v, from v ≤ s < upto v) vs is Some (_, v) then rest (kept_leaf v)
    else Done IsClosed) in
  let if_old l later := Recall (name n l) (λ t, if decide (t ≤ s) then rest l else later) in
  current_leaf v n (λ l, if role_of l is Buried then among_versions else
    if_old l $ ReadOlder n l (λ o,
      if o is Some o then if_old o among_versions else among_versions)).

(** A query has come to leaf [l]. Of the entries [passed], the Java keeps only the last leaf's. *)
Definition walk_on (s : time) (q : query) (passed : contents) (l : leaf) : code :=
  let far_enough := match q with
    | Near Higher _ | First => bool_decide (has q (entries l))
    | Near _ k => bool_decide (has (Near Ceiling k) (entries l))
    | Last => false
    end in
  match next l, far_enough with
  | Some m, false => Walk s q m (passed ∪ entries l)
  | _, _ => Done (Found (nearest q (passed ∪ entries l)))
  end.

(** The index offers node [m] to a query, which may later try to start there. *)
Definition consider (s : time) (q : query) (offered : list node) (m : node) : code :=
  ReadKey m (λ key, Consult s q (if from_option (past q) true key then offered else m :: offered)).
Definition enter (v : variant) (s : time) (q : query) (offered : list node) (m : node) : code :=
  let again := Consult s q offered in
  ReadBorn m (λ t, if from_option (λ t, t <=? s) false t
    then leaf_at v m s (λ l, if frozen l then again else walk_on s q ∅ l) else again).

(** * Batches *)

(** The search of a step has ended at leaf [l]. *)
Definition claim (v : variant) (b : attempt) (todo : batch) (n : node) (l : leaf) (rest : code) :=
  let take := swap n l (Mark (Claim b todo)) (λ l', evaluate b todo n l' rest) $
    current_leaf v n (λ l', if decide (frozen l' = false ∧ next l' = next l)
                            then Claiming b todo n l' rest else rest) in
  ReadStatus b (λ st,
    if (if v is NoRecheck then false else bool_decide (st ≠ Undecided todo)) then rest else
    if role_of l is Claim other _ then
      if decide (other = b) then evaluate b todo n l rest else help_if_undecided n l other rest take
    else take).

Definition abort (b : attempt) (rest : code) : code := ReadStatus b (λ st,
  if st is Undecided todo then SwapStatus b todo Aborted rest (Aborting b rest) else rest).

Definition apply (B : batch) : code :=
  if decide (B = ∅) then Done (Applied true) else NewAttempt B (Driving B).
Definition drive (B : batch) (b : attempt) : code := ReadStatus b (λ st,
  match st with
  | Undecided todo => locate b todo (Driving B b)
  | Committed => date (OfBatch b) (Done (Applied true))
  | Refused => Done (Applied false)
  | Aborted => Applying B true
  end).

(** * Upkeep: a flatten or a hot split, ClockHand.mergeNext, and the tidying of a claimed node. *)
Definition reshape (v : variant) (n : node) : code := current_leaf v n (λ l,
  if frozen l then Idle else replace n l (entries l) Idle Idle).
Definition merge_next (v : variant) (n : node) : code := current_leaf v n (λ l,
  match role_of l, next l with
  | Plain, Some m => current_leaf v m (λ f, let merge := try_merge n l m Idle in
      if frozen f then merge else freeze v m f merge Idle)
  | _, _ => Idle
  end).
Definition tidy (v : variant) (n : node) : code := current_leaf v n (λ l,
  let rest := if frozen l then ClearKey n Idle else Idle in
  if role_of l is Buried then rest else keep_older n l rest).
