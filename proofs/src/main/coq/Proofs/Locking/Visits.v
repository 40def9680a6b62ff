(** One locked visit, seen from the owner at which it is made. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Model.Locking.
From Splay Require Import Proofs.Index.Invariant Proofs.Index.Relinks.
Local Open Scope N_scope.

(** What an action does to the names and own hits in a tower, which gains [gain] hits in all. *)
Definition effect (a : action) (l l' : list (Z * Z)) (gain : Z) : Prop :=
  let goes_to k :=
    ∃ front h rest, l = front ++ (k, h) :: rest ∧ l' = front ++ (k, h + gain)%Z :: rest in
  match a with
  | Visit k => gain = 1 ∧ goes_to k
  | Climb k taken => gain = - Z.of_N taken ∧ goes_to k
  | Join k => gain = 1 ∧ l' = (k, 1) :: l
  | Withdraw k => ∃ front rest, l = front ++ (k, - gain) :: rest ∧ l' = front ++ rest
  | _ => gain = 0 ∧ l' = l
  end%Z.

(** What a pass with [m] knows of the owner that it holds, whose tower starts at depth [top]. *)
Definition checked (m : N) (top : nat) (o : node) (t : tree) : Prop :=
  (1 ≤ top ≤ height m)%nat ∧ weight t + 1 ≤ share m (top - 1) ∧
  weight t + 1 ≤ potential o + (if is_head o then 2 else 0).

Definition changes (m : N) (top : nat) (a : action) (t t' : tree) (gain : Z) : Prop :=
  sound m top t' ∧ (Z.of_N (weight t') = Z.of_N (weight t) + gain)%Z ∧
  effect a (counts t) (counts t') gain.

Lemma member_spec k t above down n r :
  member k t = Some (above, down, n, r) → t = stack above (Link down n r) ∧ name n = k.
Proof.
  unfold member. destruct (seek _ _ _) as [members []] eqn:Hseek; [done|]. intros [= -> -> -> ->].
  by apply seek_spec in Hseek as (? & _ & ?%Z.eqb_eq).
Qed.

Lemma visit_changes m top o above down n r :
  let t := stack above (Link down n r) in
  sound m top t → checked m top o t → holder n = Free →
  changes m top (Visit (name n)) t (credit m above down (hold (Pass m) n) r) 1.
Proof.
  intros t (? & ? & Hfits & ? & Hr)%sound_stack (? & Hroom & _) ?. subst t.
  rewrite fits_free in Hfits by done. rewrite judge_free in Hr by done.
  unfold changes. rewrite weight_stack in *. cbn [weight] in *.
  destruct (credit_spec m top above down (hold (Pass m) n) r) as (? & -> & ->);
    [unfold in_hand; simpl; done || lia..|].
  split; [done|]. split; [simpl; lia|]. split; [done|].
  rewrite counts_stack, counts_link, <-app_assoc. by eexists _, _, _.
Qed.

(** A join at a stale height is still at the foot: nothing in the tower is below that height. *)
Lemma join_changes m top o k t above r :
  sound m top t → checked m top o t → seek_depth (height m) t = (above, r) →
  let n := Node k (height m) (match r with Link _ b _ => potential b | Nil => 0 end) Free in
  changes m top (Join k) t (credit m above Nil n r) 1.
Proof.
  intros Ht (? & Hroom & _) Hseek.
  apply (seek_depth_spec m top) in Hseek as (-> & ? & ? & Hr); [|done|lia].
  assert (match r with Link _ b _ => potential b | Nil => 0 end = weight r) as ->.
  { destruct r as [|[|? x ?] b br]; simpl; [lia..|].
    destruct Hr as (? & _ & (? & (Hj%height_mono & ? & _) & _) & _). lia. }
  intros n. unfold changes. rewrite weight_stack in *.
  destruct (credit_spec m top above Nil n r) as (? & -> & ->);
    [unfold in_hand; simpl; done || lia..|].
  split; [done|]. split; [simpl; lia|]. split; [done|].
  rewrite counts_stack. simpl. do 2 f_equal. lia.
Qed.

(** The owner has a hit of its own, which makes up for a wrong guess at [beyond]. *)
Lemma demote_changes m top o above down n r beyond low :
  let t := stack above (Link down n r) in
  sound m top t → checked m top o t → holder n = Free →
  demotes m o above n r beyond → demote down n r = Some low →
  changes m top (Demote (name n) beyond) t (stack above low) 0.
Proof.
  intros t [? Hn]%sound_stack (_ & _ & Hown) ? Htest Hlow. subst t.
  apply Is_true_true, andb_true_iff in Htest as [[_ Hpair%N.leb_le]%andb_true_iff ?%Nat.ltb_lt].
  unfold changes, effect. rewrite sound_stack, !counts_stack. rewrite !weight_stack in *.
  apply (demote_spec m (under top above)) in Hlow as (? & -> & ->); [|done..|].
  - repeat split; done || lia.
  - destruct (neighbour n r) as [[[x b] br]|], beyond; simpl in *; lia.
Qed.

Lemma withdraw_changes m top above down n r rest :
  let t := stack above (Link down n r) in
  sound m top t → holder n = Free → withdraw down n r = Some rest →
  changes m top (Withdraw (name n)) t (stack above rest) (- Z.of_N (own_hits n r)).
Proof.
  intros t [? Hn]%sound_stack ? Hrest. subst t.
  unfold changes, effect, own_hits. rewrite sound_stack, !counts_stack, !weight_stack.
  apply (withdraw_spec m (under top above)) in Hrest as (? & -> & ->); [|done..].
  destruct Hn as (_ & (_ & _ & _ & ?) & _). split; [done|]. split; [simpl; lia|].
  rewrite counts_link, <-!app_assoc, Z.opp_involutive. by eexists _, _.
Qed.

Lemma climb_changes m top above down n r taken :
  let t := stack above (Link down n r) in
  sound m top t → holder n = Ageing taken →
  changes m top (Climb (name n) taken) t
    (stack above (Link down (hold Free (recount (λ p, p - taken) n)) r)) (- Z.of_N taken).
Proof.
  intros t (? & ? & Hfits & ? & Hr)%sound_stack Hheld. subst t.
  unfold fits, judge, in_hand in Hfits, Hr. rewrite Hheld in Hfits, Hr.
  unfold changes, effect. rewrite sound_stack, !counts_stack, !weight_stack, !counts_link.
  cbn [sound]. rewrite fits_free, <-!app_assoc by done. simpl.
  repeat split; try done; try lia. eexists _, _, _. split; [done|]. do 3 f_equal. lia.
Qed.

(** How the owner's lock can change hands, and what its tower may gain meanwhile. *)
Definition handover (peak : N) (o : node) (t : tree) (l : lock) (gain : Z) : Prop :=
  match holder o, l with
  | Free, Pass m => is_head o ∧ m = peak `max` (potential o + 1) ∧ gain = 0%Z
  | Free, Ageing c => (gain ≤ 0)%Z ∧ (gain + Z.of_N c ≤ Z.of_N (own_hits o t - 1))%Z
  | Pass m, Pass m' => m' = m ∧ gain = 0%Z
  | Pass _, Free => (gain ≤ 1)%Z
  | _, Free => (gain ≤ 0)%Z
  | _, _ => False
  end.

(** Every action keeps the tower sound. Only at the head does the owner's potential change. *)
Lemma act_spec peak a o t o' t' m top :
  act peak a o t = Some (o', t') → sound (judge m o) top t →
  (∀ own, holder o = Pass own → checked own top o t) →
  ∃ gain, changes (judge m o) top a t t' gain ∧ handover peak o t (holder o') gain ∧
    name o' = name o ∧ depth_of o' = depth_of o ∧
    potential o' = if is_head o then Z.to_N (Z.of_N (potential o) + gain) else potential o.
Proof.
  unfold act, handover, judge. intros Hact Ht Hchecked.
  destruct a as [|k|k beyond|k|k| |k taken| |], (holder o) as [|own|c] eqn:Hlock; try done;
    try specialize (Hchecked _ eq_refl);
    try apply bind_Some in Hact as ([[[above down] n] r] & [-> <-]%member_spec & Hact);
    try (case_option_guard as Hguard; [|done]).
  - injection Hact as <- <-. exists 0%Z. repeat split; simpl; try case_match; done || lia.
  - injection Hact as <- <-. exists 1%Z. split; [eauto using visit_changes, is_free_holder|].
    destruct (is_head o); simpl; lia.
  - apply bind_Some in Hact as (low & ? & [= <- <-]). apply andb_True in Hguard as [? ?].
    exists 0%Z. split; [eauto using demote_changes, is_free_holder|].
    rewrite Hlock. destruct (is_head o); lia.
  - destruct (seek_depth _ _) eqn:Hseek. injection Hact as <- <-.
    exists 1%Z. split; [by eapply join_changes|]. destruct (is_head o); simpl; lia.
  - apply bind_Some in Hact as (rest & ? & [= <- <-]).
    eexists. split; [eauto using withdraw_changes, is_free_holder|].
    destruct (is_head o); simpl; lia.
  - injection Hact as <- <-. exists 0%Z.
    pose proof (N.mul_div_le (own_hits o t) 2 ltac:(done)).
    repeat split; cbn [potential hold]; try case_match; done || lia.
  - injection Hact as <- <-. unfold carries in Hguard. destruct (holder n) eqn:Hheld; try done.
    apply Is_true_true, N.eqb_eq in Hguard as ->.
    eexists. split; [by apply climb_changes|]. destruct (is_head o); simpl; lia.
  - injection Hact as <- <-. exists 0%Z. repeat split; simpl; try case_match; done || lia.
  - injection Hact as <- <-. exists 0%Z. repeat split; simpl; try case_match; done || lia.
  - injection Hact as <- <-. exists 0%Z. repeat split; simpl; try case_match; done || lia.
Qed.
