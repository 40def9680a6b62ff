(** Runs of inserts alone, which never rebuild: their hits, and what one more does to the depths. *)
From stdpp Require Import list list_numbers.
From Splay Require Import Model.Shape Model.Paper Proofs.Shape.Basics.
From Splay.Proofs.Paper Require Import Moves Length Invariant Hit Operations Sinking.

(** * Counting *)

Definition times (x : Z) (keys : list Z) : N := N.of_nat (length (filter (.= x) keys)).

Lemma times_cons x y keys :
  times x (y :: keys) = ((if decide (y = x) then 1 else 0) + times x keys)%N.
Proof. unfold times. rewrite filter_cons. repeat case_decide; cbn [length]; lia. Qed.

Lemma times_app x a b : times x (a ++ b) = (times x a + times x b)%N.
Proof. unfold times. rewrite filter_app, app_length. lia. Qed.

Lemma times_replicate x y n : times x (replicate n y) = if decide (y = x) then N.of_nat n else 0%N.
Proof.
  induction n as [|n IH]; cbn [replicate]; rewrite ?times_cons, ?IH; case_decide; done || lia.
Qed.

Lemma weight_le_total x s : (weight x s <= total s)%N.
Proof. induction s; [done|]. rewrite weight_cons, total_cons. case_decide; lia. Qed.

Lemma weight_elem e s : sorted s → e ∈ s → weight (key e) s = hits e.
Proof.
  intros Hs (a & b & ->)%elem_of_list_split. apply sorted_middle in Hs as (_ & _ & ? & ?).
  rewrite weight_app, weight_cons, decide_True, !weight_absent; [lia|..|done];
    (eapply Forall_impl; [done|]); simpl; lia.
Qed.

Lemma weight_present x s : weight x s ≠ 0%N → ∃ e, e ∈ s ∧ key e = x.
Proof.
  intros Hx. apply Exists_exists. induction s; [done|]. rewrite weight_cons in Hx.
  case_decide; auto.
Qed.

(** * The state after inserts *)

Definition inserted (p : pass) (keys : list Z) : state := reached p (map (pair Insert) keys).

(** [s] has a hit for each of [keys], and no other, and has no key deleted. *)
Record records (keys : list Z) (s : state) : Prop := {
  records_valid : valid s;
  records_marks : marked s = [];
  records_head : hits (sentinel s) = 1%N;
  records_total : all_hits s = N.of_nat (length keys);
  records_hits : ∀ x, hits_of s x = times x keys
}.

Lemma tidy_unmarked s : valid s → marked s = [] → all_hits s ≠ 0%N → tidy s = (s, []).
Proof.
  intros Hs%valid_total Hmarks ?. unfold tidy, live.
  rewrite filter_all, (proj2 (N.ltb_lt _ _)); [done|lia|].
  apply Forall_true. intros. rewrite Hmarks. apply not_elem_of_nil.
Qed.

(** With no key deleted, an insert is a hit and nothing more. *)
Lemma inserted_snoc p keys x :
  is_pass p → marked (inserted p keys) = [] → ∃ lifts steps ups downs,
  hit_facts (inserted p keys) x [] (inserted p (keys ++ [x])) lifts steps ups downs.
Proof.
  intros Hp Hmarks. unfold inserted in *. rewrite map_app. cbn [map]. rewrite reached_snoc.
  pose proof (reached_valid p (map (pair Insert) keys) Hp) as Hs. set (s := reached _ _) in *.
  unfold perform. replace (is_hit s Insert x) with true by (unfold is_hit; by case_match).
  rewrite Hmarks, filter_nil. cbn [negb].
  destruct (hit_spec p s x [] Hp Hs) as (s' & ? & ? & ? & ? & ? & -> & _ & Hhit).
  rewrite tidy_unmarked; [by eauto|apply Hhit..|]. destruct Hhit. lia.
Qed.

Lemma inserted_records p keys : is_pass p → records keys (inserted p keys).
Proof.
  intros Hp. induction keys as [|x keys [_ Hmarks ? ? Hhits]] using rev_ind.
  { split; [apply start_valid|done..]. }
  destruct (inserted_snoc p keys x Hp Hmarks) as (? & ? & ? & ? & [? ? ? Hweights]).
  split; [done|done|congruence|rewrite app_length; simpl; lia|].
  intros y. rewrite Hweights, Hhits, times_app, times_cons. change (times y []) with 0%N. lia.
Qed.

Lemma inserted_elem p keys e :
  is_pass p → e ∈ shape_of (inserted p keys) →
  hits e = times (key e) keys ∧ (1 <= hits e)%N ∧ 1 ≤ depth e ≤ height (N.of_nat (length keys)).
Proof.
  intros [[_ _ _ ? Hbalanced] _ _ <- <-]%(inserted_records p keys) He.
  pose proof (balanced_elem _ _ _ Hbalanced He). split; [symmetry; by apply weight_elem|lia].
Qed.

(** * One more insert of a heavy key *)

(** A node that outweighs the threshold of a depth is not below that depth. *)
Lemma heavy_is_high m front e rest d :
  balanced m (front ++ e :: rest) → (share m d < hits e)%N → depth e ≤ d.
Proof.
  intros (_ & _ & _ & Hcalm & _)%balanced_suffix%balanced_cons ?. unfold ascends in Hcalm.
  rewrite reach_cons_in in Hcalm by done. pose proof (share_antitone m d (depth e - 1)). lia.
Qed.

Section heavy.
  Context (p : pass) (Hp : is_pass p) (keys : list Z) (x : Z) (floor : nat).
  Notation m := (N.of_nat (length keys) + 1)%N.
  Notation old := (shape_of (inserted p keys)).
  Notation new := (shape_of (inserted p (keys ++ [x]))).
  Context (Hheavy : (share m floor < times x keys)%N).

  (** The insert is a pass to [x], which stays at or above the floor. *)
  Lemma heavy_moves : ∃ front d back l steps ups downs,
    let path := front ++ [Entry x d (times x keys + 1)] in
    old = front ++ Entry x d (times x keys) :: back ∧ new = l ++ back ∧
    moves m back 0 1 0 path l steps ups downs ∧ floored m floor 0 path.
  Proof.
    destruct (inserted_records p keys Hp) as [[_ _ _ _ Hbalanced] Hmarks Hhead Hm Hhits].
    destruct (inserted_snoc p keys x Hp Hmarks) as (? & steps & ups & downs & Hhit).
    pose proof (hit_moves _ _ _ _ _ _ _ _ Hhit) as Hmoves. rewrite Hhead, Hm, Hhits in Hmoves.
    destruct Hmoves as (front & d & back & l & Hold & ? & ?); [lia|].
    exists front, d, back, l, steps, ups, downs. split_and!; [done..|].
    split_and!; [lia|apply Forall_true; lia|]. rewrite last_snoc. intros ? [= <-].
    split; [|simpl; lia]. rewrite Hold in Hbalanced.
    apply (balanced_raise _ m) in Hbalanced; [|lia]. by apply (heavy_is_high _ _ _ _ _ Hbalanced).
  Qed.

  (** No node sinks further than just below the floor. *)
  Lemma heavy_down_to : down_to (S floor) old → down_to (S floor) new.
  Proof.
    destruct heavy_moves as (front & d & back & l & ? & ? & ? & -> & -> & Hmoves & Hfloor).
    intros [? [? ?]%Forall_cons]%Forall_app. apply Forall_app_2; [|done].
    apply (moves_down_to _ _ _ _ _ _ _ _ _ _ _ Hmoves Hfloor).
    by apply Forall_app_2, Forall_singleton.
  Qed.

  (** If the next key has nearly all the hits, the nodes up to [x] leave their highest level. *)
  Lemma heavy_sink j :
    1 ≤ j ≤ floor → (share m 1 < times (x + 1) keys)%N →
    (m + 1 <= times (x + 1) keys + share m (floor - 1))%N →
    (∀ e, e ∈ old → (key e <= x)%Z → j ≤ depth e) →
    ∀ e, e ∈ new → (key e <= x)%Z → j < depth e ∨ floor ≤ depth e ∧ (share m floor < hits e)%N.
  Proof.
    destruct (inserted_records p keys Hp) as [Hs _ _ Hm Hhits].
    pose proof (valid_total _ Hs) as Htotal. destruct Hs as [_ _ _ Hsorted Hbalanced].
    specialize (Hhits (x + 1)%Z). change (weight (x + 1) old = times (x + 1) keys) in Hhits.
    apply (balanced_raise _ m) in Hbalanced; [|lia]. rewrite Hm in Htotal.
    destruct heavy_moves as (front & d & back & l & ? & ? & ? & Hold & -> & Hmoves & Hfloor).
    rewrite Hold in *. intros Hj Hhot Hlight Hfrom.
    apply sorted_middle in Hsorted as (_ & Hsorted & Hfront & Hback). simpl in Hfront, Hback.
    rewrite weight_app, weight_cons, decide_False, (weight_absent _ front) in Hhits;
      [|eapply Forall_impl; [done|]; simpl; lia|simpl; lia].
    assert (reach 2 back = 0%N) as Htop.
    { destruct back as [|n back]; [done|]. apply Forall_inv in Hback. destruct Hsorted as [? _].
      rewrite weight_cons, (weight_absent _ back) in Hhits
        by (eapply Forall_impl; [done|]; simpl; lia).
      rewrite cons_middle, app_assoc in Hbalanced.
      apply reach_cons_out, le_n_S, (heavy_is_high _ _ _ _ _ Hbalanced). case_decide; lia. }
    pose proof (weight_le_total (x + 1) back). rewrite total_app, total_cons in Htotal.
    rewrite Forall_forall in Hfront, Hback.
    intros e [He|?%Hback]%elem_of_app; [intros _|lia]. revert e He. apply Forall_forall.
    apply (moves_sink _ _ _ Htop _ _ _ _ _ _ _ _ _ Hmoves Hfloor Hj);
      [|rewrite total_app; cbn [total foldr hits] in *; lia..].
    apply Forall_app_2, Forall_singleton.
    - apply Forall_forall. intros e He. apply Hfrom; [apply elem_of_app; by left|].
      apply Hfront in He. lia.
    - apply (Hfrom (Entry x d (times x keys))); [|done]. apply elem_of_app. right. left.
  Qed.
End heavy.
