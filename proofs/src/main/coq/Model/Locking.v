(** The index's locking, with one step for each locked visit, and the operations of one thread. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index.
Local Open Scope N_scope.

(** A step is taken at a site: the head ([None]) or a node. It changes that owner and its tower.
    A thread is known by the lock that it holds, so there can be any number. A pass may visit any
    member and skip any demotion, which covers every target and every stale path. *)
Notation site := (option Z).
Inductive action :=
  | Enter                          (* a pass takes the head, and reads [m] *)
  | Visit (k : Z)                  (* it promotes the member [k], adds the hit, and moves to it *)
  | Demote (k : Z) (beyond : bool) (* it demotes the member [k], and stays *)
  | Join (k : Z)                   (* it adds [k] directly after the site, with the hit, and ends *)
  | Withdraw (k : Z)               (* the member [k] is withdrawn *)
  | Halve                          (* ageing takes the site, and will move half of its hits *)
  | Climb (k : Z) (taken : N)      (* ageing moves from the member [k] to the site *)
  | Stall                          (* a thread takes the site, and does nothing *)
  | Leave.                         (* the site's holder ends, or abandons its work *)

Definition member (k : Z) (t : tree) :=
  let (above, t) := seek (λ n, name n =? k)%Z [] t in
  match t with Link down n r => Some (above, down, n, r) | Nil => None end.

Definition carries (c : N) (n : node) := match holder n with Ageing t => t =? c | _ => false end.

Definition act (peak : N) (a : action) (o : node) (t : tree) : option (node * tree) :=
  let moved l f := hold l (if is_head o then recount f o else o) in
  match a, holder o with
  | Enter, Free => guard (is_head o); Some (hold (Pass (peak `max` (potential o + 1))) o, t)
  | Visit k, Pass m => '(above, down, n, r) ← member k t; guard (is_free n);
      Some (moved Free N.succ, credit m above down (hold (Pass m) n) r)
  | Demote k beyond, Pass m => '(above, down, n, r) ← member k t;
      guard (is_free n && demotes m o above n r beyond);
      t ← demote down n r; Some (o, stack above t)
  | Join k, Pass m => let (above, r) := seek_depth (height m) t in
      let n := Node k (height m) (match r with Link _ b _ => potential b | Nil => 0 end) Free in
      Some (moved Free N.succ, credit m above Nil n r)
  | Withdraw k, Free => '(above, down, n, r) ← member k t; guard (is_free n);
      t ← withdraw down n r; Some (moved Free (λ p, p - own_hits n r), stack above t)
  | Halve, Free => Some (hold (Ageing (own_hits o t / 2)) o, t)
  | Climb k taken, Free => '(above, down, n, r) ← member k t;
      guard (carries taken n); let less p := p - taken in
      Some (moved (Ageing taken) less, stack above (Link down (hold Free (recount less n)) r))
  | Stall, Free => Some (hold (Ageing 0) o, t)
  | Leave, (Pass _ | Ageing _) => Some (hold Free o, t)
  | _, _ => None
  end.

Fixpoint edit (k : Z) (f : node → tree → option (node * tree)) (t : tree) : option tree :=
  match t with
  | Link down n r =>
      if (name n =? k)%Z then '(n, r) ← f n r; Some (Link down n r) else
      match edit k f down with Some t => Some (Link t n r) | None => Link down n <$> edit k f r end
  | Nil => None
  end.

Definition names (i : index) : list Z := key <$> shape_of i.

(** [None] if the step is not enabled. *)
Definition step (w : site) (a : action) (i : index) : option index :=
  guard (Is_true (match a with Join k => bool_decide (k ∉ names i) | _ => true end));
  match w with
  | Some k => Index (peak i) (head_of i) <$> edit k (act (peak i) a) (root i)
  | None => '(h, t) ← act (peak i) a (head_of i) (root i);
      Some (Index (match holder h with Pass m => m | _ => peak i end) h t)
  end.

Inductive reachable : index → Prop :=
  | loaded m s : balanced m s → NoDup (key <$> s) → reachable (load m s)
  | stepped w a i i' : reachable i → step w a i = Some i' → reachable i'.

(** * One thread. Locks that [Block] has taken make it abandon passes and skip demotions. *)
Inductive operation :=
  | Hit (k : Z) | Add (w : site) (k : Z) | Remove (k : Z) | Age (k : Z)
  | Block (w : site) | Unblock (w : site).

Definition attempt (w : site) (a : action) (i : index) : index := default i (step w a i).

(** The chain of owners from a member of [t] to [k]. *)
Fixpoint route (k : Z) (t : tree) : list node :=
  match t with
  | Link down n r =>
      if (name n =? k)%Z then [n] else match route k r with [] => route k down | p => n :: p end
  | Nil => []
  end.
Definition owners (k : Z) (i : index) : list site :=
  tail (reverse (None :: (Some ∘ name <$> route k (root i)))).

(** A pass that holds [w], the owner [passed] places along the route, goes on until it must stop. *)
Fixpoint walk (fuel passed : nat) (k : Z) (w : site) (i : index) : site * index :=
  match fuel, drop passed (route k (root i)) with
  | S fuel, n :: rest =>
      let beyond := from_option (level n) false (head rest) in
      match step w (Demote (name n) beyond) i, step w (Visit (name n)) i with
      | Some i, _ => walk fuel passed k w i
      | None, Some i => walk fuel (S passed) k (Some (name n)) i
      | None, None => (w, i)
      end
  | _, _ => (w, i)
  end.

Definition pass (target : site) (finish : action) (i : index) : option index :=
  i ← step None Enter i;
  let fuel := (length (names i) * S (height (peak i)))%nat in
  let (w, i) := from_option (λ k, walk fuel 0 k None i) (None, i) target in
  Some (default (attempt w Leave i) (guard (w = target); step w finish i)).

Fixpoint climb (taken : N) (w : site) (ws : list site) (i : index) : index :=
  default (attempt w Leave i)
    match ws with o :: ws => k ← w; climb taken o ws <$> step o (Climb k taken) i | [] => None end.

Definition hits_of (k : Z) (i : index) : N := total (filter (λ e, key e = k) (shape_of i)).

Definition perform (i : index) (op : operation) : index :=
  default i match op with
  | Hit k => pass (Some k) Leave i
  | Add w k => pass w (Join k) i
  | Remove k => o ← head (owners k i); step o (Withdraw k) i
  | Age k => climb (hits_of k i / 2) (Some k) (owners k i) <$> step (Some k) Halve i
  | Block w => step w Stall i
  | Unblock w => step w Leave i
  end.
