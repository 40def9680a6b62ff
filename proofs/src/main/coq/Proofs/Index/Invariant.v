(** The invariant of a tower, and how it passes through [seek] and [stack]. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index.
Local Open Scope N_scope.

(** The [m] that judges a node and all to its right: that of the nearest pass at or above it. *)
Definition judge (m : N) (n : node) : N := match holder n with Pass own => own | _ => m end.

(** The hits of a node that its holder may yet take away. *)
Definition in_hand (n : node) : N :=
  match holder n with Free => 0 | Pass _ => 1 | Ageing c => c end.

Definition fits (m : N) (n : node) (r : tree) : Prop :=
  judge m n ≤ m ∧ (depth_of n ≤ height (judge m n))%nat ∧
  potential n ≤ share (judge m n) (depth_of n - 1) ∧ weight r + 1 + in_hand n ≤ potential n.

(** No node of [t] is above depth [top], depths grow down each tower, and every node fits. *)
Fixpoint sound (m : N) (top : nat) (t : tree) : Prop :=
  match t with
  | Link down n r =>
      (top ≤ depth_of n)%nat ∧ fits m n r ∧
      sound m (S (depth_of n)) down ∧ sound (judge m n) (depth_of n) r
  | Nil => True
  end.

Lemma height_positive m : (1 ≤ height m)%nat.
Proof. unfold height. lia. Qed.

Lemma height_mono m m' : m ≤ m' → (height m ≤ height m')%nat.
Proof. intros ?%N.log2_le_mono. unfold height. lia. Qed.

Lemma share_mono m m' d : m ≤ m' → share m d ≤ share m' d.
Proof. apply N.div_le_mono. by apply N.pow_nonzero. Qed.

Lemma share_0 m : share m 0 = m.
Proof. apply N.div_1_r. Qed.

Lemma is_free_holder n : is_free n → holder n = Free.
Proof. unfold is_free. by destruct (holder n). Qed.

Lemma judge_mono m m' n : m ≤ m' → judge m n ≤ judge m' n.
Proof. unfold judge. destruct (holder n); lia. Qed.

Lemma fits_mono m m' n r : m ≤ m' → fits m n r → fits m' n r.
Proof.
  intros Hm (? & ? & ? & ?). pose proof (judge_mono _ _ n Hm) as Hj.
  pose proof (height_mono _ _ Hj). pose proof (share_mono _ _ (depth_of n - 1) Hj).
  repeat split; try lia. unfold judge in *. destruct (holder n); lia.
Qed.

(** Thresholds never fall: what an older pass has checked is good for every later [m]. *)
Lemma sound_mono m m' top top' t : sound m top t → m ≤ m' → (top' ≤ top)%nat → sound m' top' t.
Proof.
  revert m m' top top'. induction t as [|down IHd n r IHr]; [done|].
  intros m m' top top' (? & ? & ? & ?) ? ?. split; [lia|].
  split; [by eapply fits_mono|]. split; [by eapply IHd|]. eapply IHr; eauto using judge_mono.
Qed.

(** Each node of a sound tower is sound, for an [m] that is no greater. *)
Lemma sound_elem m top t n r :
  sound m top t → (n, r) ∈ towers t →
  (top ≤ depth_of n)%nat ∧ fits m n r ∧ sound (judge m n) (depth_of n) r.
Proof.
  revert m top. induction t as [|down IHd a ar IHr]; intros m top; simpl;
    [by intros _ ?%elem_of_nil|].
  intros (? & Hfits & Hd & Hr) [Hin|[[= -> ->]|Hin]%elem_of_cons]%elem_of_app; [|done|].
  - apply (IHd m top); [|done]. apply (sound_mono _ _ _ _ _ Hd); lia.
  - apply (IHr m top); [|done]. apply (sound_mono _ _ _ _ _ Hr); [apply Hfits|lia].
Qed.

(** * The members above a place in a tower *)

Definition under (top : nat) (above : list (node * tree)) : nat :=
  match above with (a, _) :: _ => S (depth_of a) | [] => top end.

Fixpoint sound_above (m : N) (top : nat) (above : list (node * tree)) : Prop :=
  match above with
  | (a, r) :: rest =>
      (under top rest ≤ depth_of a)%nat ∧ fits m a r ∧
      sound (judge m a) (depth_of a) r ∧ sound_above m top rest
  | [] => True
  end.

Fixpoint weight_above (above : list (node * tree)) : N :=
  match above with (a, _) :: rest => potential a + weight_above rest | [] => 0 end.

Fixpoint towers_above (above : list (node * tree)) : list (node * tree) :=
  match above with (a, r) :: rest => (a, r) :: towers r ++ towers_above rest | [] => [] end.

Lemma sound_stack m top above t :
  sound m top (stack above t) ↔ sound_above m top above ∧ sound m (under top above) t.
Proof.
  revert t. induction above as [|[a r] rest IH]; intros t; simpl; [tauto|].
  rewrite IH. simpl. tauto.
Qed.

Lemma weight_stack above t : weight (stack above t) = weight_above above + weight t.
Proof.
  revert t. induction above as [|[a r] rest IH]; intros t; simpl; [done|]. rewrite IH. simpl. lia.
Qed.

Lemma towers_stack above t : towers (stack above t) = towers t ++ towers_above above.
Proof.
  revert t. induction above as [|[a r] rest IH]; intros t; simpl; [by rewrite app_nil_r|].
  rewrite IH. simpl. by rewrite <-app_assoc.
Qed.

Lemma under_top m top above : sound_above m top above → (top ≤ under top above)%nat.
Proof.
  induction above as [|[a r] rest IH]; simpl; [done|]. intros (? & _ & _ & ?%IH). lia.
Qed.

(** [seek] splits a tower at the first member that stops it. *)
Lemma seek_spec stop start t above rest :
  seek stop start t = (above, rest) → Forall (λ a, stop a.1 = false) start →
  stack start t = stack above rest ∧ Forall (λ a, stop a.1 = false) above ∧
  match rest with Link _ n _ => stop n = true | Nil => True end.
Proof.
  revert start. induction t as [|down IH n r _]; intros start; simpl; [by intros [= <- <-]|].
  destruct (stop n) eqn:Hstop; [by intros [= <- <-]|].
  intros Hseek ?. apply (IH _ Hseek). by constructor.
Qed.

(** [seek_depth d] splits a tower into the members above depth [d] and the rest. *)
Lemma seek_depth_spec m top d t above r :
  seek_depth d t = (above, r) → sound m top t → (top ≤ d)%nat →
  t = stack above r ∧ sound_above m top above ∧ (under top above ≤ d)%nat ∧ sound m d r.
Proof.
  intros (Ht & Habove & Hstop)%seek_spec; [|done]. simpl in Ht. subst t.
  intros [? Hr]%sound_stack ?. repeat split; [done| |].
  - destruct Habove as [|[a ar] ? ?%Nat.leb_gt]; simpl in *; lia.
  - destruct r; [done|]. apply Nat.leb_le in Hstop. split; [done|apply Hr].
Qed.

(** * Names and own hits in order, which no relink may change *)

Definition count (p : node * tree) : Z * Z := (name p.1, Z.of_N (own_hits p.1 p.2)).
Definition counts (t : tree) : list (Z * Z) := count <$> towers t.

Lemma counts_link down n r :
  counts (Link down n r) = counts down ++ (name n, Z.of_N (potential n - weight r)) :: counts r.
Proof. unfold counts. simpl. by rewrite fmap_app. Qed.

Lemma counts_stack above t : counts (stack above t) = counts t ++ (count <$> towers_above above).
Proof. unfold counts. by rewrite towers_stack, fmap_app. Qed.

Lemma counts_above a r rest :
  count <$> towers_above ((a, r) :: rest) =
  (name a, Z.of_N (potential a - weight r)) :: counts r ++ (count <$> towers_above rest).
Proof. unfold counts. by rewrite <-fmap_app. Qed.
