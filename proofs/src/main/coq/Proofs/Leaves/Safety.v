(** When a thread's code is safe, whatever the other threads do meanwhile; and that a step of safe
    code keeps the invariant, and is one that an atomic map could take. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable Model.Leaves.
From Splay.Proofs.Leaves Require Import Invariant Writes Answers.

(** The phases in which a thread may be taken to be, where [None] is between operations. It is a
    set because the instant of an operation that writes nothing can be chosen in hindsight. *)
Notation phases := (option phase → Prop).
Definition only (ph : option phase) : phases := eq ph.

(** At a read, an operation that would write nothing may be taken to have had its effect. *)
Definition observe (m : contents) (P : phases) : phases := λ ph, P ph ∨
  ∃ o r, P (Some (Called o)) ∧ finds (query_of o) m r ∧ change o r = None ∧ ph = Some (Effected r).

(** Each phase after a step is one from before it, or follows from one by the operation's effect. *)
Definition explains (m : contents) (P : phases) (m' : contents) (P' : phases) : Prop :=
  (∃ ph, P' ph) ∧ ∀ ph, P' ph → (P ph ∧ m' = m) ∨
    ∃ o r, P (Some (Called o)) ∧ finds (query_of o) m r ∧ m' = changed o r m ∧
           ph = Some (Effected r).

(** [l] was once the open leaf of [n]. *)
Definition was_read (w : world) (n : node) (l : leaf) : Prop :=
  ∃ w0, wf w0 ∧ later w0 w ∧ n < nodes w0 ∧ leaf_of w0 n = l ∧ frozen l = false.

Definition henceforth (w : world) (Q : world → Prop) : Prop := ∀ w', later w w' → wf w' → Q w'.

Fixpoint safe (c : code) (P : phases) (w : world) : Prop :=
  match c with
  | Idle => P None
  | Done r => P (Some (Effected r))
  | Start o gap_end => P (Some (Called o)) ∧ beyond w (query_of o) gap_end
  | Seek o n bound => P (Some (Called o)) ∧ before w (query_of o) n ∧ beyond w (query_of o) bound
  | ReadLeaf n rest => n < nodes w ∧
      henceforth w (λ w', safe (rest (leaf_of w' n)) (observe (abstract w') P) w')
  | ReadKey n rest => n < nodes w ∧ henceforth w (λ w', safe (rest (key_of w' n)) P w')
  | ClearKey n rest => n < nodes w ∧ frozen (leaf_of w n) = true ∧ safe rest P w
  | Replace n l es won lost => was_read w n l ∧ safe lost P w ∧
      henceforth w (λ w', leaf_of w' n = l → ∃ m P',
        rewrites w' n es m ∧ explains (abstract w') P m P' ∧ ∀ w'', safe won P' w'')
  | Freeze n l won lost => was_read w n l ∧ n ≠ head_node ∧ safe lost P w ∧
      henceforth w (λ w', frozen (leaf_of w' n) = true → safe won P w')
  | Absorb n l f won lost => was_read w n l ∧ safe lost P w ∧
      ∃ m, next l = Some m ∧ frozen f = true ∧
        henceforth w (λ w', (linked w' m → leaf_of w' m = f) ∧ (¬ linked w' m → safe won P w'))
  | Bury n rest => n < nodes w ∧ ¬ linked w n ∧ safe rest P w
  end.

Lemma henceforth_later w w' Q : later w w' → henceforth w Q → henceforth w' Q.
Proof. intros L H w'' L'. eapply H, later_trans; eauto. Qed.

Lemma was_read_later w w' n l : later w w' → was_read w n l → was_read w' n l.
Proof. intros L (w0 & ? & ? & ?). exists w0. eauto using later_trans. Qed.

Lemma was_read_shared w n l : was_read w n l → n < nodes w.
Proof. intros (w0 & _ & ? & ? & _). by eapply later_shared. Qed.

Lemma frozen_later (w w' : world) n : later w w' → n < nodes w →
  frozen (leaf_of w n) = true → frozen (leaf_of w' n) = true.
Proof. intros L ??. by apply (stays_frozen _ _ L). Qed.

(** Other threads cannot make safe code unsafe. *)
Lemma safe_later c P w w' : later w w' → safe c P w → safe c P w'.
Proof.
  intros L. pose proof (λ n, later_shared w w' n L). pose proof (λ Q, henceforth_later w w' Q L).
  pose proof (λ n l, was_read_later w w' n l L). pose proof (was_linked w w' L).
  induction c; simpl; intros; destruct_and?; split_and?;
    eauto using before_later, beyond_later, frozen_later.
  match goal with H : ∃ _, _ |- _ => destruct H as (m & ? & ? & ?) end. eauto.
Qed.

(** Nor can more choice of phase. *)
Lemma safe_weaken c (P Q : phases) w : (∀ ph, P ph → Q ph) → safe c P w → safe c Q w.
Proof.
  revert P Q w. induction c as [| | | |n rest IH|n rest IH| |n l es won _ lost IH|n l won IH lost ?
    |n l f won IH lost ?|]; simpl; intros P Q w PQ; try (intuition eauto; fail).
  - intros [? H]. split; [done|]. intros w' L W. eapply IH, H; [|done..].
    intros ph [|(o & r & ? & ?)]; [left|right]; eauto.
  - intros [? H]. split; [done|]. intros w' L W. by eapply IH, H.
  - intros (? & ? & H). split_and!; eauto. intros w' L W E.
    destruct (H w' L W E) as (m & P' & ? & [? X] & ?). exists m, P'. split_and!; [done| |done].
    split; [done|]. intros ph [[]|(o & r & ? & ?)]%X; [left|right]; eauto.
  - intros (? & ? & ? & H). split_and!; eauto. intros w' L W E. by eapply IH, H.
  - intros (? & ? & m & ? & ? & H). split_and!; eauto. exists m. split_and!; [done..|].
    intros w' L W. destruct (H w' L W). eauto.
Qed.

Lemma safe_observe c P w w' m : later w w' → safe c P w → safe c (observe m P) w'.
Proof. intros L S. eapply safe_weaken, safe_later; [by left|done..]. Qed.

(** A compare-and-set that succeeds has found the very leaf that was read, so its node is linked. *)
Lemma swap_wins w n l : wf w → was_read w n l → identity (leaf_of w n) = identity l →
  leaf_of w n = l ∧ frozen (leaf_of w n) = false ∧ linked w n.
Proof.
  intros W R E. pose proof (was_read_shared _ _ _ R). destruct R as (w0 & W0 & L & Hn & <- & Hf).
  apply same_identity in E; [|done..]. rewrite <-E in Hf. auto using open_linked.
Qed.

Lemma explains_same m (P : phases) : (∃ ph, P ph) → explains m P m P.
Proof. split; auto. Qed.

Lemma explains_observe m (P : phases) : (∃ ph, P ph) → explains m P m (observe m P).
Proof.
  intros [ph ?]. split; [exists ph; by left|]. intros ? [|(o & r & ? & ? & E & ?)]; [auto|].
  right. exists o, r. unfold changed. by rewrite E.
Qed.

(** What a step that reports [a] does to the map and to its thread's phases. *)
Definition justifies (a : access) (m : contents) (P : phases) (m' : contents) (P' : phases) :=
  match a with
  | Event (Call o) => P None ∧ m' = m ∧ P' = only (Some (Called o))
  | Event (Return r) => P (Some (Effected r)) ∧ m' = m ∧ P' = only None
  | _ => explains m P m' P'
  end.

Definition sound_step (w : world) (P : phases) '((s, c, a) : memory * code * access) : Prop :=
  ∃ w' P', mem w' = s ∧ leads_to w w' ∧ safe c P' w' ∧ justifies a (abstract w) P (abstract w') P'.

Lemma sound_intro w P w' P' c a : leads_to w w' → (later w w' → wf w' → safe c P' w') →
  justifies a (abstract w) P (abstract w') P' → sound_step w P (mem w', c, a).
Proof. intros [??] ??. exists w', P'. split_and!; auto. by split. Qed.

(** A replacement that also splits is a replacement followed by a split. *)
Lemma replace_split_ok (w : world) n es m k : wf w → linked w n → frozen (leaf_of w n) = false →
  rewrites w n es m → k ∈ dom es → is_own n (leaf_of w n) k = false →
  leads_to w (World (split n k (write n es (next (leaf_of w n)) false w))
                    (λ p, linked w p ∨ p = nodes w) m).
Proof.
  intros W Hn Hopen R Hk%elem_of_dom Hown.
  destruct (replace_ok w n es m false) as [W1 L1]; [done..|].
  destruct (split_ok _ n k W1) as [W2 L2]; simpl; rewrite ?fn_lookup_insert; try done.
  - intros ??. apply not_true_iff_false in Hown. by apply Hown, is_own_true.
  - split; [done|]. by eapply later_trans.
Qed.

(** Every access of safe code is sound. *)
Lemma perform_sound mv c P w out : wf w → (∃ ph, P ph) → safe c P w →
  perform true mv c w = Some out → sound_step w P out.
Proof.
  intros W HP S. pose proof (later_refl w) as L0. assert (leads_to w w) as Stay by done.
  pose proof (explains_same (abstract w) P HP) as Same.
  destruct c as [|r| | |n rest|n rest|n rest|n l es won lost|n l won lost|n l f won lost|n rest];
    cbn [perform safe] in *; try done.
  - intros [= <-]. by apply (sound_intro w P w (only None)).
  - case_option_guard; intros [= <-].
    apply (sound_intro w P w (observe (abstract w) P)); [done|apply S|by apply explains_observe].
  - case_option_guard; intros [= <-]. apply (sound_intro w P w P); [done|apply S|done].
  - intros [= <-]. destruct S as (_ & Hf & S).
    apply (sound_intro w P _ P _ _ (clear_ok w n W Hf)); eauto using safe_later.
  - destruct S as (R & Slost & Swon). destruct (decide (identity _ = _)) as [E|_].
    2:{ destruct mv; try case_option_guard; intros [= <-]; by apply (sound_intro w P w P). }
    destruct (swap_wins w n l W R E) as (<- & Hopen & Hn).
    destruct (Swon w L0 W eq_refl) as (m & P' & Rw & X & S).
    assert (T := replace_ok w n es m false W Hn Hopen Rw ltac:(done)).
    destruct mv; try (intros [= <-]; by apply (sound_intro w P _ P' _ _ T)).
    case_option_guard as G; intros [= <-]. destruct G as [Hk Hown].
    by apply (sound_intro w P _ P' _ _ (replace_split_ok w n es m k W Hn Hopen Rw Hk Hown)).
  - destruct S as (R & H0 & Slost & Swon). intros [= <-].
    destruct (decide (identity _ = _)) as [E|_]; [|by apply (sound_intro w P w P)].
    destruct (swap_wins w n l W R E) as (<- & Hopen & Hn).
    assert (T := replace_ok w n _ _ true W Hn Hopen (rewrites_same w n W Hn) (λ _, H0)).
    apply (sound_intro w P _ P _ _ T); [|done].
    intros L W'. apply Swon; [done..|]. simpl. by rewrite fn_lookup_insert.
  - destruct S as (R & Slost & m & Hm & Hf & Swon). intros [= <-].
    destruct (decide (identity _ = _)) as [E|_]; [|by apply (sound_intro w P w P)].
    destruct (swap_wins w n l W R E) as (<- & Hopen & Hn).
    assert (leaf_of w m = f) as <- by by apply (Swon w L0 W), (next_linked w W n).
    apply (sound_intro w P _ P _ _ (absorb_ok w n m W Hn Hopen Hm Hf)); [|done].
    intros L W'. apply (Swon _ L W'). by intros [].
  - intros [= <-]. destruct S as (_ & Hn & S).
    apply (sound_intro w P _ P _ _ (bury_ok w n W Hn)); eauto using safe_later.
Qed.
