(** The words in which a witness describes a run of the list of leaves. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Leaves.

(** The accesses that matter to a witness. [Keeps] lists the versions that its node is left with. *)
Inductive landmark :=
| Calls (o : request) | Returns (r : reply)
| Installs (n : node) (es : list (Z * nat)) (next : option node)
| Freezes (n : node) | Buries (n : node)
| Keeps (n : node) (intervals : list (time * time)) | ReadsVersions (n : node)
| RecordsClaim | Decides (verdict : status).

Definition landmark_of (a : access) : option landmark :=
  match a with
  | Event (Call o) => Some (Calls o)
  | Event (Return r) => Some (Returns r)
  | LeafSwapped n _ l true =>
      Some (if frozen l then Freezes n else Installs n (map_to_list (entries l)) (next l))
  | NodeBuried n => Some (Buries n)
  | VersionsSwapped n _ vs true => Some (Keeps n ((λ v, (from v, upto v)) <$> vs))
  | VersionsRead n _ => Some (ReadsVersions n)
  | StatusSwapped _ _ st true => Some (if st is Undecided _ then RecordsClaim else Decides st)
  | _ => None
  end.

(** In some run, these threads pass these landmarks in this order, perhaps with others between. *)
Definition happens (story : list (thread * landmark)) : Prop := ∃ schedule,
  story `sublist_of` omap (λ '(t, a), pair t <$> landmark_of a) (log (run Faithful schedule)).

Definition get (k : Z) : request := Run (Find (Near Equal k)).
Definition put (k : Z) (v : nat) : request := Run (Update k (λ _, Some (Some v))).
Definition remove (k : Z) : request := Run (Update k (λ _, Some None)).
Definition found (k : Z) (v : nat) : reply := Found (Some (k, v)).

(** A batch of two keys that expects [e] at key 1, and leaves [a] there and [b] at key 2. *)
Definition pair_batch (e : nat) (a b : option nat) : request :=
  Apply {[1%Z := ([Some e], Some a); 2%Z := ([], Some b)]}.
