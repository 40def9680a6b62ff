(** What always holds of the list.

    An object is _effective_ from the read of the clock that gives it its time. The list that the
    proof follows changes only then: until its new leaf is effective, a node still shows the old. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.
From Splay.Proofs.Leaves Require Import Prophecy Ranges.

Record page := Page { held : contents; link : option node; since : time }.

(** The memory, with what only the proof sees. *)
Record world := World {
  mem :> memory;
  live :> moment;                             (* the list now *)
  moments : list moment;                      (* the list as each snapshot was opened *)
  earlier : list store;                       (* each store that it has stood for before *)
  shown : node → page;
  effective : object → bool;
  intent : object → option (request * reply)  (* the request that takes effect with an object *) }.

Notation epoch w := (length (moments w)).
Definition store_of (w : world) := Store (abstract w) (abstract <$> moments w) (open_times w).
Definition trace (w : world) : list store := earlier w ++ [store_of w].

Definition remaining (st : status) : option batch :=
  match st with Undecided todo => Some todo | Committed => Some ∅ | _ => None end.

Section invariant.
  Context `{prophecy}.
  Implicit Types (w : world) (n : node) (l : leaf) (x : object).

  Definition dated w x : Prop := is_Some (time_of w x).
  Definition present w n : Prop := n < nodes w ∧ effective w (source n) = true.
  Definition allocated w x : Prop :=
    match x with
    | OfLeaf n j => n < nodes w ∧ j ≤ serial (leaf_of w n)
    | OfBatch b => b < attempts w
    end.
  Definition decided w b : Prop := b < attempts w ∧ ∀ todo, status_of w b ≠ Undecided todo.
  Definition failed w b : Prop := b < attempts w ∧ remaining (status_of w b) = None.
  Definition page_of n l : page := Page (entries l) (next l) (when (name n l)).

  (** The greatest key of [todo] is in this range. *)
  Definition reaches n (nx : option node) (todo : batch) : Prop :=
    ∃ k, k ∈ dom todo ∧ covers n nx k ∧ ∀ k', k' ∈ dom todo → (k' ≤ k)%Z.

  Record proper n l : Prop := {
    has_own : frozen l = false → n ≠ head_node → is_Some (entries l !! key n);
    head_open : frozen l = true → n ≠ head_node;
    next_follows m : next l = Some m → precedes n m;
    claim_reaches b todo : role_of l = Claim b todo → reaches n (next l) todo }.

  (** Leaf [l] is right for each snapshot from time [a] up to [b] that has node [n]. *)
  Definition good w n l (a b : time) : Prop := b ≤ epoch w ∧ proper n l ∧
    ∀ s mo, moments w !! s = Some mo → linked mo n → a ≤ s < b → fits mo n (entries l) (next l).

  (** Node [n] has a version for each open snapshot before time [t] that has the node. *)
  Definition kept w n (t : time) : Prop := t ≤ epoch w ∧
    ∀ s mo, moments w !! s = Some mo → linked mo n → s < t → s ∈ open_times w →
      ∃ v, v ∈ versions w n ∧ from v ≤ s < upto v.

  (** Node [n] is out of the list, and no snapshot from time [t] on has it. *)
  Definition left_by w n (t : time) : Prop := present w n ∧ ¬ linked w n ∧
    ∀ s mo, moments w !! s = Some mo → linked mo n → s < t.
  Definition gone w n : Prop := ∃ t, left_by w n t ∧ kept w n t.

  (** To put [es] in the place of [old] is to serve this request, or else changes nothing. *)
  Definition rewrites n (old : contents) (nx : option node) (es : contents) it : Prop :=
    ∀ m, right_for m n old nx → ∃ m', right_for m' n es nx ∧
      (∀ k, ¬ covers n nx k → m' !! k = m !! k) ∧
      match it with
      | Some (o, r) => ∀ ms ss, serves o (Store m ms ss) r (Store m' ms ss)
      | None => m' = m
      end.

  (** What a leaf that is not yet effective will do to the page that its node shows. *)
  Inductive pending w n l (pg : page) : Prop :=
  | will_replace : next l = link pg →
      rewrites n (held pg) (link pg) (entries l) (intent w (name n l)) →
      pending w n l pg
  | will_split m es t : next l = Some m → rewrites n (held pg) (link pg) es (intent w (name n l)) →
      m < nodes w → source m = name n l → precedes n m → covers n (link pg) (key m) →
      entries l = below (key m) es → shown w m = Page (above (key m) es) (link pg) t →
      pending w n l pg
  | will_absorb m : link pg = Some m → m < nodes w → m ≠ head_node → dead w m = true →
      intent w (name n l) = None →
      entries l = held pg ∪ held (shown w m) → next l = link (shown w m) → pending w n l pg.

  (** How a node's leaf is related to the page that it shows. *)
  Definition tied w n l : Prop :=
    match role_of l with
    | Plain => if effective w (name n l) then shown w n = page_of n l else present w n ∧
        ∃ o, older w (name n l) = Some o ∧ shown w n = page_of n o ∧ pending w n l (page_of n o)
    | Frozen => dated w (name n l) ∧ shown w n = page_of n l
    | Buried => dated w (name n l) ∧ gone w n
    | Claim b _ => dated w (name n l) ∧ present w n ∧ b < attempts w ∧ kept w n (when (name n l)) ∧
        if effective w (OfBatch b)
        then shown w n = Page (outcome key (batch_of b) n l) (next l) (when (OfBatch b)) ∧
             good w n l (when (name n l)) (when (OfBatch b))
        else shown w n = page_of n l
    end.

  Definition older_ok w n (j : nat) : Prop := let x := OfLeaf n j in
    match older w x with
    | Some o => dated w (name n o) ∧ proper n o ∧ kept w n (when (name n o)) ∧
                (effective w x = true → good w n o (when (name n o)) (when x))
    | None => effective w x = true → kept w n (when x)
    end.
  Definition version_ok w n (v : version) : Prop :=
    good w n (kept_leaf v) (from v) (upto v) ∧ kept w n (upto v).

  (** Attempt [b] has a claim over key [k], in which its expectations of that key hold. *)
  Definition claimed w b (k : Z) (expected : list (option nat)) : Prop :=
    ∃ n todo, let l := leaf_of w n in n < nodes w ∧ role_of l = Claim b todo ∧
      covers n (next l) k ∧ Forall (eq (entries l !! k)) expected.
  Definition claimed_but w b (todo : batch) : Prop := todo ⊆ batch_of b ∧
    ∀ k item, batch_of b !! k = Some item → todo !! k = None → claimed w b k item.1.
  Definition attempt_ok w b : Prop :=
    intent w (OfBatch b) = Some (Apply (batch_of b), Applied true) ∧
    if effective w (OfBatch b) then status_of w b = Committed
    else ∀ todo, remaining (status_of w b) = Some todo → claimed_but w b todo.

  (** Each claim of [b] is the next to be evaluated, or lies above all the keys that remain. *)
  Definition lined_up w b (todo : batch) : Prop := todo ≠ ∅ ∧
    ∀ n made, n < nodes w → role_of (leaf_of w n) = Claim b made →
      made = todo ∨ ∀ k, k ∈ dom todo → n ≠ head_node ∧ (k < key n)%Z.

  Record core w : Prop := {
    foreseen : extends w final;
    now_epoch : now w = epoch w;
    dated_effective x : dated w x → effective w x = true;
    effective_past x : effective w x = true → when x ≤ epoch w;
    effective_allocated x : effective w x = true → allocated w x;
    intent_allocated x : is_Some (intent w x) → allocated w x;
    head_linked : linked w head_node;
    head_dead : dead w head_node = true;
    head_always s mo : moments w !! s = Some mo → linked mo head_node;
    linked_present n : linked w n → present w n;
    once_present n s mo : moments w !! s = Some mo → linked mo n → present w n;
    present_linked n : present w n → linked w n ∨ dead w n = true ∧ n ≠ head_node;
    linked_from_birth n s mo : moments w !! s = Some mo → linked w n → when (source n) ≤ s →
      linked mo n;
    shown_now n : linked w n → fits w n (held (shown w n)) (link (shown w n));
    shown_then n s mo : moments w !! s = Some mo → linked mo n → since (shown w n) ≤ s →
      fits mo n (held (shown w n)) (link (shown w n));
    born_right n t : born w n = Some t → t = when (source n);
    dead_frozen n : n < nodes w → n ≠ head_node → dead w n = true → frozen (leaf_of w n) = true;
    leaves_proper n : n < nodes w → proper n (leaf_of w n);
    leaves_tied n : n < nodes w → tied w n (leaf_of w n);
    olders_ok n j : older_ok w n j;
    versions_ok n v : v ∈ versions w n → version_ok w n v;
    attempts_ok b : b < attempts w → attempt_ok w b;
    claims_lined_up b todo : status_of w b = Undecided todo → b < attempts w ∧ lined_up w b todo }.

  (** A node that is not present yet is the new half of a split that is not effective yet. *)
  Definition sources_ok w : Prop := ∀ m, m < nodes w → effective w (source m) = false →
    ∃ n, n < nodes w ∧ source m = name n (leaf_of w n) ∧ next (leaf_of w n) = Some m.

  Definition wf w : Prop := core w ∧ sources_ok w.

  (** * What follows from it *)
  Context (w : world) (W : core w).

  Lemma time_when x t : time_of w x = Some t → t = when x.
  Proof. intros E. unfold when. by rewrite (extends_time _ _ (foreseen w W) x t). Qed.

  Lemma dated_time x : dated w x → time_of w x = Some (when x).
  Proof. intros [t E]. by rewrite <-(time_when x t). Qed.

  Lemma own_key n : n < nodes w → own w n = key n.
  Proof. apply W. Qed.

  Lemma open_linked n : present w n → frozen (leaf_of w n) = false → linked w n.
  Proof.
    intros P Hf. destruct (present_linked w W n P) as [|[]]; [done|].
    rewrite (dead_frozen w W) in Hf; by try apply P.
  Qed.

  Lemma key_of_Some n k : n < nodes w → key_of w n = Some k →
    n ≠ head_node ∧ dead w n = false ∧ k = key n.
  Proof.
    intros Hn. unfold key_of. rewrite own_key by done. pose proof (head_dead w W).
    case_match; naive_solver congruence.
  Qed.

  Lemma effective_committed b : effective w (OfBatch b) = true → status_of w b = Committed.
  Proof.
    intros E. destruct (attempts_ok w W b (effective_allocated w W _ E)) as [_ A].
    by rewrite E in A.
  Qed.

  Lemma uncommitted b : status_of w b ≠ Committed → effective w (OfBatch b) = false.
  Proof. intros ?. apply not_true_iff_false. by intros ?%effective_committed. Qed.

  Lemma ineffective_plain n : n < nodes w → effective w (name n (leaf_of w n)) = false →
    role_of (leaf_of w n) = Plain.
  Proof.
    intros T%(leaves_tied w W) E. unfold tied in T.
    destruct (role_of _); [done|..]; destruct T as [?%(dated_effective w W) _]; congruence.
  Qed.

  (** The leaf of [n] is effective, and no effective batch has overtaken it. *)
  Definition settled n : Prop := present w n ∧ effective w (name n (leaf_of w n)) = true ∧
    ∀ b todo, role_of (leaf_of w n) = Claim b todo → effective w (OfBatch b) = false.

  Lemma settled_shown n : settled n → role_of (leaf_of w n) ≠ Buried →
    shown w n = page_of n (leaf_of w n).
  Proof.
    intros ([T%(leaves_tied w W) _] & E & C) ?. unfold tied in T. rewrite E in T.
    destruct (role_of _); try tauto. rewrite (C _ _ eq_refl) in T. tauto.
  Qed.

  Lemma settled_fits n : settled n → frozen (leaf_of w n) = false →
    fits w n (entries (leaf_of w n)) (next (leaf_of w n)).
  Proof.
    intros S Hf. pose proof (shown_now w W n (open_linked n (proj1 S) Hf)) as F.
    rewrite settled_shown in F; [done..|]. unfold frozen in Hf. by destruct (role_of _).
  Qed.

  Lemma claim_known n b todo : n < nodes w → role_of (leaf_of w n) = Claim b todo →
    b < attempts w ∧ frozen (leaf_of w n) = false ∧ (effective w (OfBatch b) = false → settled n).
  Proof.
    intros T%(leaves_tied w W) R. unfold tied, frozen, settled in *. rewrite R in *.
    destruct T as (?%(dated_effective w W) & ? & ? & _). naive_solver.
  Qed.

  Lemma claim_fits n b todo : n < nodes w → role_of (leaf_of w n) = Claim b todo →
    effective w (OfBatch b) = false → fits w n (entries (leaf_of w n)) (next (leaf_of w n)).
  Proof.
    intros Hn R E. destruct (claim_known n b todo Hn R) as (_ & ? & ?). auto using settled_fits.
  Qed.
End invariant.
