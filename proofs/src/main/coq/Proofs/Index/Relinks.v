(** Each relink keeps a tower sound, and keeps its nodes in order with their own hits. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Index Proofs.Index.Invariant.
Local Open Scope N_scope.

Lemma fits_free m n r :
  holder n = Free →
  fits m n r ↔ (depth_of n ≤ height m)%nat ∧ potential n ≤ share m (depth_of n - 1) ∧
               weight r + 1 ≤ potential n.
Proof. unfold fits, judge, in_hand. intros ->. lia. Qed.

Lemma judge_free m n : holder n = Free → judge m n = m.
Proof. unfold judge. by intros ->. Qed.

(** The promotion loop ends by its own test, no higher than [top]. The reason is the last
    hypothesis: the whole tower, with the hit, does not ascend at the owner's depth. *)
Lemma promote_spec m top d p r above d' p' r' above' :
  promote m d p r above = (d', p', r', above') →
  (1 ≤ top)%nat → sound_above m top above → (under top above ≤ d)%nat → sound m d r →
  weight_above above + p + 1 ≤ share m (top - 1) →
  sound_above m top above' ∧ (under top above' ≤ d' ≤ d)%nat ∧ sound m d' r' ∧
  p' + 1 ≤ share m (d' - 1) ∧
  p' + weight r = p + weight r' ∧ weight_above above' + p' = weight_above above + p ∧
  counts r' ++ (count <$> towers_above above') = counts r ++ (count <$> towers_above above).
Proof.
  revert p r above. induction d as [|up IH]; intros p r above Hloop Htop Habove Hd Hr Hroom.
  { apply under_top in Habove. lia. }
  cbn [promote] in Hloop. destruct (N.ltb_spec (share m (S up - 1)) (p + 1)) as [Hascends|].
  2: { injection Hloop as <- <- <- <-. by repeat split. }
  assert (sound m up r) by (apply (sound_mono _ _ _ _ _ Hr); lia).
  destruct above as [|[a ar] rest].
  - assert (top ≠ S up) by (intros ->; cbn [weight_above] in Hroom; lia).
    apply IH in Hloop; simpl in *; [|done..|lia|done|done]. intuition lia.
  - destruct (Nat.eqb_spec (depth_of a) up) as [<-|].
    + destruct Habove as (? & ? & ? & ?). cbn [weight_above] in *.
      apply IH in Hloop; [|done..|lia].
      rewrite counts_link, <-app_assoc in Hloop. rewrite counts_above. cbn [weight] in Hloop.
      intuition lia.
    + apply IH in Hloop; [|done..|simpl in *; lia|done|done]. intuition lia.
Qed.

(** A visit or a join. [n] has yet to get the hit, so a joiner has none. *)
Lemma credit_spec m top above down n r :
  (1 ≤ top)%nat → sound_above m top above → (under top above ≤ depth_of n ≤ height m)%nat →
  sound m (S (depth_of n)) down → sound m (depth_of n) r →
  judge m n = m → weight r + in_hand n ≤ potential n →
  weight_above above + potential n + 1 ≤ share m (top - 1) →
  let t := credit m above down n r in
  sound m top t ∧ weight t = weight_above above + potential n + weight down + 1 ∧
  counts t = counts down ++ (name n, Z.of_N (potential n - weight r) + 1)%Z ::
             counts r ++ (count <$> towers_above above).
Proof.
  intros ? ? [? ?] Hdown ? Hjudge ? ?. unfold credit.
  destruct (promote _ _ _ _ _) as [[[d p] r'] above'] eqn:Hloop.
  apply (promote_spec _ top) in Hloop as (? & ? & ? & ? & ? & ? & Hcounts); [|done..].
  cbv zeta. split; [|split].
  - apply sound_stack. split; [done|]. unfold sound; fold sound. unfold fits.
    change (judge m (Node _ _ _ _)) with (judge m n). change (in_hand _) with (in_hand n).
    rewrite Hjudge. simpl. repeat split; try done; try lia.
    apply (sound_mono _ _ _ _ _ Hdown); lia.
  - rewrite weight_stack. simpl. lia.
  - rewrite counts_stack, counts_link, <-app_assoc, <-Hcounts. simpl. do 3 f_equal. lia.
Qed.

(** The run gains the newcomer's potential, and still does not ascend if their sum does not. *)
Lemma append_spec m n r t t' :
  append n r t = Some t' → holder n = Free → (depth_of n ≤ height m)%nat →
  sound m (depth_of n) t → sound m (depth_of n) r → weight r + 1 ≤ potential n →
  weight t + potential n ≤ share m (depth_of n - 1) →
  sound m (depth_of n) t' ∧ weight t' = weight t + potential n ∧ counts t' = counts (Link t n r).
Proof.
  intros Happend Hfree ? Ht Hr ?. revert t' Happend Ht.
  assert (Hlast : ∀ t, sound m (S (depth_of n)) t → potential n ≤ share m (depth_of n - 1) →
                       sound m (depth_of n) (Link t n r)).
  { intros. simpl. by rewrite fits_free, judge_free. }
  induction t as [|down _ e er IH]; intros t'; cbn [append].
  { intros [= <-] _ ?. split; [by apply Hlast|]. split; [simpl; lia|done]. }
  unfold level. destruct (Nat.eqb_spec (depth_of e) (depth_of n)) as [Hlevel|].
  2: { intros [= <-] [? ?] ?. split; [apply Hlast; [split; [lia|done]|lia]|].
       split; [simpl; lia|done]. }
  case_option_guard as He; [apply is_free_holder in He|done].
  intros (er' & Her & ->)%fmap_Some (_ & Hfits & ? & Hsound) Hroom. cbn [weight] in Hroom.
  rewrite fits_free in Hfits by done. rewrite judge_free, Hlevel in Hsound by done.
  destruct (IH _ Her Hsound) as (? & Hweight & Hcounts); [lia|]. split; [|split].
  - cbn [sound]. rewrite fits_free, judge_free by done. simpl. rewrite Hlevel in *.
    repeat split; try done; lia.
  - simpl. lia.
  - rewrite !counts_link, Hcounts, counts_link, <-app_assoc. simpl. do 4 f_equal. lia.
Qed.

Lemma neighbour_spec n r x b br :
  neighbour n r = Some (x, b, br) → r = Link x b br ∧ depth_of b = depth_of n.
Proof.
  destruct r; simpl; [done|]. case_option_guard as Hlevel; [|done].
  intros [= -> -> ->]. split; [done|]. by apply Nat.eqb_eq, Is_true_true.
Qed.

(** A demotion. The descent threshold is the ascent threshold of the level below. *)
Lemma demote_spec m top down n r t :
  demote down n r = Some t → holder n = Free → sound m top (Link down n r) →
  (depth_of n < height m)%nat →
  weight down + potential n - from_option (λ p, potential p.1.2) 0 (neighbour n r)
    ≤ share m (depth_of n) →
  sound m top t ∧ weight t = weight (Link down n r) ∧ counts t = counts (Link down n r).
Proof.
  unfold demote. intros Ht Hfree (? & Hfits & ? & Hr) ? Hroom.
  rewrite fits_free in Hfits by done. rewrite judge_free in Hr by done.
  destruct (neighbour n r) as [[[x b] br]|] eqn:Hnext; simpl in Hroom.
  - apply neighbour_spec in Hnext as [-> Hlevel]. apply bind_Some in Ht as (low & Hlow & [= <-]).
    destruct Hr as (_ & ? & ? & ?). simpl in Hfits.
    apply (append_spec m) in Hlow as (? & Hweight & Hcounts); simpl in *;
      rewrite ?Nat.sub_0_r, ?Hlevel in *; [|done || lia..].
    split; [repeat (done || split; try lia)|]. split; [lia|].
    rewrite !counts_link, Hcounts, counts_link, <-app_assoc. simpl. do 4 f_equal. lia.
  - assert (sound m (S (depth_of n)) r).
    { destruct r as [|x b br]; [done|]. destruct Hr as [? ?]. split; [|done].
      simpl in Hnext. case_option_guard as Hlevel; [done|].
      apply Is_true_false, Nat.eqb_neq in Hlevel. lia. }
    apply (append_spec m) in Ht as (Hsound & Hweight & Hcounts); simpl in *;
      rewrite ?Nat.sub_0_r; [|done || lia..].
    split; [apply (sound_mono _ _ _ _ _ Hsound); lia|]. split; [lia|].
    by rewrite Hcounts, !counts_link.
Qed.

(** A withdrawal. The heir takes the node's depth, with a smaller potential. *)
Lemma withdraw_spec m top down n r t :
  withdraw down n r = Some t → holder n = Free → sound m top (Link down n r) →
  sound m top t ∧ weight t = weight down + weight r ∧ counts t = counts down ++ counts r.
Proof.
  unfold withdraw. intros Ht Hfree (? & Hfits & Hdown & Hr).
  rewrite fits_free in Hfits by done. rewrite judge_free in Hr by done.
  destruct (seek _ [] r) as [members foot] eqn:Hseek.
  apply seek_spec in Hseek as (Heq & _ & Hfoot); [|done]. destruct foot; [|done].
  simpl in Heq, Ht. subst r. destruct members as [|[heir hr] above].
  { injection Ht as <-. split; [apply (sound_mono _ _ _ _ _ Hdown); lia|].
    split; [simpl; lia|by rewrite app_nil_r]. }
  case_option_guard as Hheir; [apply is_free_holder in Hheir|done]. injection Ht as <-.
  apply sound_stack in Hr as [(? & Hheirfits & Hhr & ?) _].
  rewrite fits_free in Hheirfits by done. rewrite judge_free in Hhr by done.
  cbn [stack] in *. rewrite weight_stack in *. simpl in Hfits. split; [|split].
  - cbn [sound]. rewrite fits_free, judge_free, sound_stack, weight_stack by done. simpl.
    repeat split; try done; try lia. by apply (sound_mono _ _ _ _ _ Hhr).
  - simpl. lia.
  - rewrite counts_link, !counts_stack, counts_link, weight_stack. simpl. do 4 f_equal. lia.
Qed.
