(** A search that shows a concrete history not to be linearizable, by trying every order. *)
From stdpp Require Import gmap.
From Splay Require Import Model.Linearizable.

Local Instance reply_eq_dec : EqDecision reply.
Proof. solve_decision. Defined.
Local Instance finds_dec q m r : Decision (finds q m r).
Proof. destruct r as [[k v]|]; [do 2 (apply and_dec; [apply _|])|]; apply set_Forall_dec, _.
Defined.

Definition results (q : query) (m : contents) : list result :=
  filter (finds q m) (None :: (Some <$> map_to_list m)).

Lemma results_complete q m r : finds q m r → r ∈ results q m.
Proof.
  intros F. apply elem_of_list_filter. split; [done|]. destruct r as [[k v]|]; [right|left].
  apply elem_of_list_fmap_1, elem_of_map_to_list, F.
Qed.

(** Every reply that [serves] allows, with the store that it leaves. *)
Definition outcomes (o : request) (a : store) : list (reply * store) :=
  let '(Store m ms ss) := a in
  match o with
  | Run o => (λ r, (Found r, Store (changed o r m) ms ss)) <$> results (query_of o) m
  | Open => [(Opened (length ms), Store m (ms ++ [m]) (ss ++ [length ms]))]
  | Ask s q => ((λ r, (Found r, a)) <$> from_option (results q) [] (ms !! s)) ++
      if decide (s ∈ ss) then [] else [(IsClosed, a)]
  | Close s => [(Released, Store m ms (filter (.≠ s) ss))]
  | Apply B => [(Thrown, a);
      if decide (holds B m) then (Applied true, Store (applied B m) ms ss) else (Applied false, a)]
  end.

Lemma outcomes_complete o a r a' : serves o a r a' → (r, a') ∈ outcomes o a.
Proof.
  destruct 1 as [| |s q [m0 ms ss] m r Kept|s q []| | |B []|B []]; simpl in *;
    rewrite ?Kept; try case_decide; try done; try by repeat constructor.
  all: rewrite ?elem_of_app, ?elem_of_list_fmap, ?elem_of_list_singleton;
    simpl; eauto using results_complete.
Qed.

(** Whether [h] may follow: either its first event comes next, or a request under way takes effect.
    With no fuel left the answer is yes, so only a no can be trusted. *)
Fixpoint may_follow (fuel : nat) (h : list (thread * event)) (a : store) (ts : gmap thread phase) :=
  match fuel, h with
  | S fuel, (t, e) :: later =>
      match e, ts !! t with
      | Call o, None => may_follow fuel later a (<[t := Called o]> ts)
      | Return r, Some (Effected r') =>
          if decide (r = r') then may_follow fuel later a (delete t ts) else false
      | _, _ => false
      end || existsb (λ '(u, p),
        match p with
        | Called o =>
            existsb (λ '(r, a'), may_follow fuel h a' (<[u := Effected r]> ts)) (outcomes o a)
        | Effected _ => false
        end) (map_to_list ts)
  | _, _ => true
  end.

Lemma may_follow_atomic h a ts : atomic h a ts → ∀ later,
  (∀ fuel, may_follow fuel later a ts = true) →
  ∀ fuel, may_follow fuel (h ++ later) (Store ∅ [] []) ∅ = true.
Proof.
  induction 1 as [|h a ts t o _ IH E|h a ts t o r a' _ IH E Serves|h a ts t r _ IH E];
    intros later Later; [done|..]; rewrite <-?app_assoc; apply IH; intros [|fuel]; try done; simpl.
  - by rewrite E, Later.
  - destruct later as [|[u e] later]; [done|]. apply orb_true_intro. right.
    apply existsb_exists. exists (t, Called o).
    split; [by apply elem_of_list_In, elem_of_map_to_list|].
    apply existsb_exists. exists (r, a'). split; [by apply elem_of_list_In, outcomes_complete|done].
  - by rewrite E, decide_True, Later.
Qed.

(** The fuel allows a round for each event, and one for the effect of each call. *)
Definition refuted (h : list (thread * event)) : bool :=
  negb (may_follow (2 * length h) h (Store ∅ [] []) ∅).

Lemma refuted_sound h : refuted h = true → ¬ linearizable h.
Proof.
  intros Refuted%negb_true_iff (a & ts & Atomic). rewrite <-(app_nil_r h) in Refuted at 2.
  rewrite (may_follow_atomic h a ts) in Refuted; [done..|by intros []].
Qed.
