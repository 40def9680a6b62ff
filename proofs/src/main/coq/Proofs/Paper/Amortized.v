(** The cost of an operation, and of a whole run by a potential. *)
From stdpp Require Import list.
From Splay Require Import Model.Shape Model.Paper.
From Splay.Proofs.Paper Require Import Counters Invariant Hit Operations.

(** Theorem 5. *)
Lemma path_length p ops o x :
  is_pass p → let s := reached p ops in let log := (perform p s o x).2 in
  is_hit s o x = true →
  count Step log + 3 ≤ 2 * count Demotion log + 8 * rank s x ∧ count Promotion log ≤ rank s x.
Proof.
  intros Hp s log Hhit%(perform_hit p); [|done|by apply reached_valid]. subst log.
  destruct (perform _ _ _ _). destruct Hhit as (? & ? & ? & [] & _). cbn [snd]. lia.
Qed.

(** What the hits have saved towards the next expansion. *)
Definition savings (s : state) : Z := 3 * Z.of_N (all_hits s) + 4 - Z.of_N (capacity (levels s)).

(** A demotion costs three events, so does the level that it takes away, and so a lift costs four.
    The last term pays for rebuilds. *)
Definition potential (s : state) : Z :=
  3 * Z.of_nat (altitude s) + 4 * savings s + 23 * Z.of_N (all_hits s).

Lemma savings_nonneg s : valid s → (0 <= savings s)%Z.
Proof. intros [Hk]. unfold savings. rewrite Hk. pose proof (capacity_height (all_hits s)). lia. Qed.

(** Each operation's events are covered by its budget and the fall of the potential. *)
Lemma perform_cost p s o x :
  is_pass p → valid s → let '(s', log) := perform p s o x in
  count Demotion log + altitude s' ≤
    altitude s + count Promotion log + count Lift log + count RebuildLink log ∧
  (Z.of_nat (count Lift log) + savings s' <= savings s + 3)%Z ∧
  (Z.of_nat (length log) + potential s' <= potential s + Z.of_nat (budget p s [(o, x)]))%Z.
Proof.
  intros Hp Hs. cbn [budget]. destruct (is_hit s o x) eqn:Hhit.
  - apply (perform_hit p) in Hhit; [|done..]. destruct (perform _ _ _ _) as [s' log].
    destruct Hhit as (? & ? & ? & [] & []). rewrite (log_length log).
    unfold potential, savings. lia.
  - rewrite perform_miss, !count_replicate, replicate_length by done. simpl. lia.
Qed.

Lemma run_cost p s ops :
  is_pass p → valid s → let log := (run p s ops).2 in
  count Demotion log ≤ altitude s + count Promotion log + count Lift log + count RebuildLink log ∧
  (Z.of_nat (count Lift log) <= savings s + 3 * Z.of_nat (length ops))%Z ∧
  (Z.of_nat (length log) <= potential s + Z.of_nat (budget p s ops))%Z.
Proof.
  intros Hp. cbv zeta. revert s. induction ops as [|[o x] ops IH]; intros s Hs.
  { pose proof (savings_nonneg s Hs). unfold potential. cbn [run snd length].
    rewrite !count_nil. lia. }
  specialize (IH _ (perform_valid p s o x Hp Hs)). pose proof (perform_cost p s o x Hp Hs) as Hcost.
  rewrite run_cons. cbn [budget length snd] in *. rewrite !count_app, app_length.
  destruct (perform _ _ _ _). cbn [fst snd] in *. lia.
Qed.

Lemma demotions_paid p ops :
  is_pass p → let log := (run p (load 1 []) ops).2 in
  count Demotion log ≤ count Promotion log + count Lift log + count RebuildLink log ∧
  count Lift log ≤ 3 * length ops.
Proof.
  intros Hp. destruct (run_cost p _ ops Hp start_valid) as (? & Hlifts & _).
  change (savings _) with 0%Z in Hlifts. split; [done|lia].
Qed.

Lemma total_cost p ops : is_pass p → length (run p (load 1 []) ops).2 ≤ budget p (load 1 []) ops.
Proof.
  intros Hp. destruct (run_cost p _ ops Hp start_valid) as (_ & _ & Hcost).
  change (potential _) with 0%Z in Hcost. lia.
Qed.
