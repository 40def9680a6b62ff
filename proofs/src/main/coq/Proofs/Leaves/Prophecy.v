(** When a write takes effect depends on who will win the race to date it. The proof looks that up
    in the memory with which the run ends, which also has every key and every batch. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.

(** What was written once in [s] is the same in [s']. *)
Record extends (s s' : memory) : Prop := {
  extends_nodes : nodes s ≤ nodes s';
  extends_attempts : attempts s ≤ attempts s';
  extends_own n : n < nodes s → own s n = own s' n;
  extends_origin n : n < nodes s → origin s n = origin s' n;
  extends_plan b : b < attempts s → plan s b = plan s' b;
  extends_time x t : time_of s x = Some t → time_of s' x = Some t }.

Class prophecy := Prophecy { final : memory }.
Notation key := (own final).
Notation source := (origin final).
Notation batch_of := (plan final).
Definition when `{prophecy} (x : object) : time := default 0 (time_of final x).

(** Takes cases on whether each place that is looked up is the one that was written. *)
Ltac written :=
  unfold insert, fn_insert in *; simpl in *;
  repeat match goal with
  | |- context [@decide (@eq nat ?a ?b) ?d] => destruct (@decide (a = b) d); simplify_eq/=
  | |- context [@decide (@eq object ?a ?b) ?d] => destruct (@decide (a = b) d); simplify_eq/=
  | _ : context [@decide (@eq nat ?a ?b) ?d] |- _ => destruct (@decide (a = b) d); simplify_eq/=
  | _ : context [@decide (@eq object ?a ?b) ?d] |- _ => destruct (@decide (a = b) d); simplify_eq/=
  end.

Global Instance extends_preorder : PreOrder extends.
Proof.
  split; [by split|]. intros s1 s2 s3 [?? O1 R1 P1 ?] [?? O2 R2 P2 ?]. split; auto; try lia; intros.
  - rewrite O1, O2; auto with lia.
  - rewrite R1, R2; auto with lia.
  - rewrite P1, P2; auto with lia.
Qed.

Lemma set_time_extends x t s : extends s (set_time x t s).
Proof. split; try done. intros y u E. simpl. written; by rewrite E. Qed.

Lemma install_extends n l t o s : extends s (install n l t o s).
Proof. split; try done. apply (set_time_extends _ t s). Qed.

Lemma add_node_extends k x s : extends s (add_node k x s).
Proof. split; simpl; intros; written; auto with lia. Qed.

Lemma perform_extends mv c s s' c' a : perform mv c s = Some (s', c', a) → extends s s'.
Proof.
  assert (∀ n l e, extends s (edited n l e s)) by (intros ?? []; apply install_extends).
  assert (∀ n l es k t, extends s (split n l es k t s)).
  { intros. unfold split. by rewrite <-!install_extends, <-add_node_extends. }
  pose proof (λ x t, set_time_extends x t s).
  destruct c; cbn [perform]; try done; try (intros [= <- _ _]; by split).
  - intros (s1 & E & [= Hs])%bind_Some. case_bool_decide; simplify_eq; [|done].
    destruct mv, e; cbv beta iota in E; try (case_option_guard; [|done]);
      apply (inj Some) in E as <-; auto.
  - case_bool_decide; by intros [= <- _ _].
  - destruct (match mv with Lose => _ | _ => _ end); intros [= <- _ _]; by split.
  - case_bool_decide; intros [= <- _ _]; by split.
  - intros [= <- _ _]. split; simpl; intros; written; auto with lia.
  - case_bool_decide; intros [= <- _ _]; by split.
Qed.

(** A step is a call, the giving up of a try, or an access. *)
Lemma step_cases v mv c s s' c' a : step v mv c s = Some (s', c', a) → possible mv s = true ∧
  ((∃ o, mv = Invoke o ∧ c = Idle ∧ (s', c', a) = (s, begin o, Event (Call o))) ∨
   (s' = s ∧ a = GaveUp ∧ match c with
      | Try _ rest | Locate _ _ _ _ _ rest | Claiming _ _ _ _ rest => c' = rest | _ => False end) ∨
   ∃ c1, direct v mv c = Some c1 ∧ perform mv c1 s = Some (s', c', a)).
Proof.
  unfold step. destruct (possible mv s); [cbn [negb]|done]. intros E. split; [done|].
  destruct mv; try (right; right; by apply bind_Some); destruct c; try done; simplify_eq; eauto 8.
Qed.

Lemma advance_extends v st tm : extends (shared st) (shared (advance v st tm)).
Proof.
  destruct tm as [t mv]. simpl. destruct (step _ _ _ _) as [[[s c] a]|] eqn:E; [|done].
  apply step_cases in E as [_ [(? & _ & _ & [= -> _ _])|[[-> _]|(? & _ & E)]]]; [done..|].
  by eapply perform_extends.
Qed.
