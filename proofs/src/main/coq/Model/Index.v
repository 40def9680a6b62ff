(** The library's index: its fields, its two links and its relinks, as in internal.index. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape.
Local Open Scope N_scope.

(** Between its steps a thread holds one lock, and what it remembers is kept there. *)
Inductive lock := Free | Pass (m : N) | Ageing (taken : N).
(** A name only tells nodes apart: the index compares no keys. The head has depth 0. *)
Record node := Node { name : Z; depth_of : nat; potential : N; holder : lock }.
(** A tower: its tallest member, with that node's [down] and [right] links. *)
Inductive tree := Nil | Link (down : tree) (n : node) (r : tree).
(** [peak] is peakHits, and the head's potential is liveHits. *)
Record index := Index { peak : N; head_of : node; root : tree }.

Definition is_free (n : node) : bool := match holder n with Free => true | _ => false end.
Definition is_head (n : node) : bool := (depth_of n =? 0)%nat.
Definition level (a b : node) : bool := (depth_of a =? depth_of b)%nat.
Definition hold (l : lock) (n : node) := Node (name n) (depth_of n) (potential n) l.
Definition recount f (n : node) := Node (name n) (depth_of n) (f (potential n)) (holder n).

Fixpoint weight (t : tree) : N :=
  match t with Link down n _ => potential n + weight down | Nil => 0 end.
Definition own_hits (n : node) (r : tree) : N := potential n - weight r.

(** Every node with its tower, in the order of the list. *)
Fixpoint towers (t : tree) : list (node * tree) :=
  match t with Link down n r => towers down ++ (n, r) :: towers r | Nil => [] end.
Definition entry_of (n : node) (r : tree) := Entry (name n) (depth_of n) (own_hits n r).
Definition entries (t : tree) : shape := uncurry entry_of <$> towers t.
Definition shape_of (i : index) : shape := entries (root i).
Fixpoint members (t : tree) : list entry :=
  match t with Link down n r => members down ++ [entry_of n r] | Nil => [] end.

(** [seek] goes down a tower and keeps the members above, nearest first. [stack] puts them back. *)
Fixpoint seek (stop : node → bool) (above : list (node * tree)) (t : tree) :=
  match t with
  | Link down n r => if stop n then (above, t) else seek stop ((n, r) :: above) down
  | Nil => (above, t)
  end.
Fixpoint stack (above : list (node * tree)) (t : tree) : tree :=
  match above with (a, r) :: rest => stack rest (Link t a r) | [] => t end.
Definition seek_depth (d : nat) := seek (λ n, d <=? depth_of n)%nat [].

(** The index at rest that has a given shape. *)
Definition push (e : entry) (t : tree) : tree :=
  let (above, r) := seek_depth (depth e) t in
  stack above (Link Nil (Node (key e) (depth e) (hits e + weight r) Free) r).
Definition load (m : N) (s : shape) := Index m (Node 0 0 (total s) Free) (foldr push Nil s).

(** The promotion loop, on a node's depth, potential and tower. It never looks at the owner. *)
Fixpoint promote (m : N) (d : nat) (p : N) (r : tree) (above : list (node * tree)) :=
  match d, share m (d - 1) <? p + 1, above with
  | S up, true, (a, ar) :: rest =>
      if (depth_of a =? up)%nat then promote m up (p + potential a) (Link r a ar) rest
      else promote m up p r above
  | S up, true, [] => promote m up p r above
  | _, _, _ => (d, p, r, above)
  end.

(** Promotes [n] as far as it ascends with the hit, and adds the hit. *)
Definition credit (m : N) above (down : tree) (n : node) (r : tree) : tree :=
  let '(d, p, r, above) := promote m (depth_of n) (potential n) r above in
  stack above (Link down (Node (name n) d (p + 1) (holder n)) r).

(** Puts [n] at the end of the run that starts [t], all of whose locks must be free. *)
Fixpoint append (n : node) (r t : tree) : option tree :=
  match t with
  | Link down e er =>
      if level e n
      then guard (is_free e); Link down (recount (N.add (potential n)) e) <$> append n r er
      else Some (Link t n r)
  | Nil => Some (Link t n r)
  end.

Definition neighbour (n : node) (r : tree) : option (tree * node * tree) :=
  match r with Link down b br => guard (level b n); Some (down, b, br) | Nil => None end.

Definition demote (down : tree) (n : node) (r : tree) : option tree :=
  let lowered p := Node (name n) (S (depth_of n)) p Free in
  match neighbour n r with
  | Some (x, b, br) => t ← append (lowered (potential n - potential b)) x down; Some (Link t b br)
  | None => append (lowered (potential n)) r down
  end.

(** Whether a pass at [o] demotes [n]. [beyond]: it takes its hit to be the neighbour's. *)
Definition demotes (m : N) (o : node) above (n : node) (r : tree) (beyond : bool) : bool :=
  let next := from_option (λ '(_, b, _), potential b + N.b2n beyond) 0 (neighbour n r) in
  let pair := potential o + (if is_head o then 2 else 0) - weight (stack above Nil) - next in
  (potential n + 1 <=? share m (depth_of n - 1)) && (pair <=? share m (depth_of n))
  && (depth_of n <? height m)%nat.

(** The heir is the lowest member of [n]'s tower, and its lock must be free. *)
Definition withdraw (down : tree) (n : node) (r : tree) : option tree :=
  match (seek (λ _, false) [] r).1 with
  | (heir, hr) :: above => guard (is_free heir);
      Some (Link down (Node (name heir) (depth_of n) (weight r) Free) (stack above hr))
  | [] => Some down
  end.
