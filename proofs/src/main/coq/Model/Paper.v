(** The paper's sequential set. Levels are counted by depth, so the head's own level is 0. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Rebuild.

(** [below u d] is a stored counter: the hits of [u]'s subtree on level [d], less its own. *)
Record node := Node { entry_of :> entry; below : nat → N }.
Fixpoint sums_right (l : list node) : Prop :=
  match l with [] => True | u :: rest =>
    (∀ d, depth u ≤ d → below u d = reach (S d) (map entry_of rest)) ∧ sums_right rest end.

Definition subtree (u : node) d := (hits u + below u d)%N.
Definition store (u : node) d n := Node u (λ j, if j =? d then n else below u j).
Definition credit (u : node) d n := store u d (below u d + n).
Definition move (v : node) d := Node (Entry (key v) d (hits v)) (below v).

(** Each event is a unit of work. A [Lift] is a level that an expansion adds to a node. *)
Inductive event := Step | Promotion | Demotion | Lift | RebuildRead | RebuildLink.
Global Instance event_eq_dec : EqDecision event := ltac:(solve_decision).
Definition count (e : event) (log : list event) : nat := length (filter (e =.) log).

(** A pass is at [u] on level [d]. [l] holds the nodes after [u], and ends with the target. *)
Definition pass := nat → N → nat → node → list node → node * list node * list event.
Fixpoint next (d : nat) (l : list node) : option (list node * node * list node) :=
  match l with [] => None | v :: rest => if depth v <=? d then Some ([], v, rest) else
    '(gap, w, rest) ← next d rest; Some (v :: gap, w, rest) end.
Definition arrive (v : node) (rest : list node) : node :=
  if rest then Node (Entry (key v) (depth v) (hits v + 1)) (below v) else v.

Definition ascent m d (u : node) : bool :=
  (depth u <? d) && (share m (d - 1) <? below u (d - 1) - below u d)%N.
Definition descent m d (u v : node) owed := (subtree u d + subtree v d + owed <=? share m d)%N.
Fixpoint promote m d (u v : node) : node * node :=
  match d with 0 => (u, v) | S c => if negb (ascent m d u) then (u, v) else
    promote m c (store u c (below u d)) (store (move v c) c (below u c - below u d - hits v)) end.

Fixpoint backward fuel m d (u : node) (l : list node) : node * list node * list event :=
  match fuel, l, next d l with
  | 0, _, _ | _, [], _ => (u, l, [])
  | S fuel, _, None =>
      let '(u, l, log) := backward fuel m (S d) (credit u d 1) l in (u, l, Step :: log)
  | S fuel, _, Some (gap, v, rest) =>
      let '(v, rest, log) := backward fuel m d (arrive v rest) rest in
      if descent m d u v 0
      then (credit u d (subtree v d), gap ++ move v (S d) :: rest, Step :: Demotion :: log)
      else let '(u, v) := promote m d u v in
           (u, gap ++ v :: rest, Step :: replicate (d - depth v) Promotion ++ log)
  end.

(** The counters of level [d] do not have the hit yet, so the last node on it is owed one. *)
Fixpoint forward fuel m d (u : node) (l : list node) : node * list node * list event :=
  match fuel, l, next d l with
  | 0, _, _ | _, [], _ => (u, l, [])
  | S fuel, _, None =>
      let '(u, l, log) := forward fuel m (S d) (credit u d 1) l in (u, l, Step :: log)
  | S fuel, _, Some (gap, v, rest) =>
      if negb (ascent m d u) && descent m d u v (if next d rest then 0 else 1) then
        let '(u, l, log) := forward fuel m d (credit u d (subtree v d))
          (gap ++ move v (S d) :: rest) in (u, l, Step :: Demotion :: log)
      else let '(u, v) := promote m d u (arrive v rest) in
           let '(v, rest, log) := forward fuel m d v rest in
           (u, gap ++ v :: rest, Step :: replicate (d - depth v) Promotion ++ log)
  end.

(** The paper's [k] is [levels], and its [m] is the head's counter on level 0. *)
Record state := State { levels : nat; sentinel : node; nodes : list node; marked : list Z }.
Definition all_hits (s : state) : N := below (sentinel s) 0.
Definition shape_of (s : state) : shape := map entry_of (nodes s).
Definition live (s : state) : shape := filter (λ e, key e ∉ marked s) (shape_of s).
Definition node_of (s : state) x : option node := head (filter (λ v : node, key v = x) (nodes s)).
Definition hits_of (s : state) x : N := total (filter (λ e, key e = x) (shape_of s)).

Fixpoint link (s : shape) : list node :=
  match s with [] => [] | e :: rest => Node e (λ d, reach (S d) rest) :: link rest end.
Definition load (head_hits : N) (s : shape) : state :=
  State (height (total s)) (Node (Entry 0 0 head_hits) (λ d, reach (S d) s)) (link s) [].

(** Expands the list if it is due, links [x] at the bottom if it has no node, and runs the pass. *)
Definition hit (p : pass) (s : state) (x : Z) (marks : list Z) : state * list event :=
  let m := (all_hits s + 1)%N in
  let expands := (2 ^ N.of_nat (S (levels s)) <=? m)%N in
  let k := if expands then S (levels s) else levels s in
  let target := default (Node (Entry x k 0) (λ _, 0%N)) (node_of s x) in
  let l := filter (λ v : node, key v < x)%Z (nodes s) ++ [target] in
  let '(u, l, log) := p (S (length l) * S k) m 0 (sentinel s) l in
  (State k u (l ++ filter (λ v : node, x < key v)%Z (nodes s)) marks,
   replicate (if expands then length (nodes s) else 0) Lift ++ log).

(** A rebuild reads each node and each hit that it keeps, and links a node on each of its levels. *)
Definition tidy (s : state) : state * list event :=
  if (all_hits s <? 2 * total (live s))%N then (s, []) else
  let r := load (hits (sentinel s)) (rebuild (live s)) in
  (r, replicate (length (nodes s) + N.to_nat (all_hits r)) RebuildRead ++
      replicate (sum_list_with (λ e, S (levels r) - depth e) (shape_of r)) RebuildLink).

Inductive verb := Contains | Insert | Delete.
Definition inserts (o : verb) : bool := match o with Insert => true | _ => false end.
Definition is_hit s o x : bool := if node_of s x then true else inserts o.
Definition answer s o x : bool :=
  if node_of s x then xorb (inserts o) (bool_decide (x ∉ marked s)) else inserts o.
Definition perform (p : pass) (s : state) (o : verb) (x : Z) : state * list event :=
  let found := replicate (length (search (all_hits s) x (shape_of s))) Step in
  if negb (is_hit s o x) then (s, found) else
  let others := filter (x ≠.) (marked s) in
  let marks := match o with Contains => marked s | Insert => others | Delete => x :: others end in
  let '(s, passed) := hit p s x marks in
  let '(s, rebuilt) := tidy s in (s, found ++ passed ++ rebuilt).
Fixpoint run (p : pass) (s : state) (ops : list (verb * Z)) : state * list event :=
  match ops with [] => (s, []) | (o, x) :: ops =>
    let '(s, first) := perform p s o x in let '(s, log) := run p s ops in (s, first ++ log) end.
Definition reached (p : pass) ops : state := (run p (load 1 []) ops).1.
Definition is_pass (p : pass) : Prop := p = backward ∨ p = forward.

(** A plain set holds [y] if the last insert or delete of [y] was an insert. *)
Definition holds (ops : list (verb * Z)) (y : Z) : bool :=
  foldl (λ held '(o, x), match o, Z.eqb x y with Contains, _ | _, false => held
                                               | _, true => inserts o end) false ops.

(** The paper's [y], with the hit counted. A miss runs no pass, and is allowed its whole search. *)
Definition rank s x : nat := 3 + N.to_nat (N.log2 ((all_hits s + 1) / (hits_of s x + 1))).
Fixpoint budget (p : pass) (s : state) (ops : list (verb * Z)) : nat :=
  match ops with [] => 0 | (o, x) :: ops => budget p (perform p s o x).1 ops +
    if is_hit s o x then 12 * rank s x + 25 else length (search (all_hits s) x (shape_of s)) end.
