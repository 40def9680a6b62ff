(** The code of each operation, and of the upkeep, is safe. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Linearizable Model.Leaves.
From Splay.Proofs.Leaves Require Import Invariant Writes Answers Safety.

Lemma was_read_intro (w0 w : world) n : wf w0 → later w0 w → n < nodes w0 →
  frozen (leaf_of w0 n) = false → was_read w n (leaf_of w0 n).
Proof. by exists w0. Qed.

Lemma was_read_next w n l m : was_read w n l → next l = Some m → m < nodes w ∧ m ≠ head_node.
Proof.
  intros (w0 & W0 & L & Hn & <- & Hf) Hm. apply (open_linked w0 W0) in Hf; [|done].
  split; [by eapply later_shared, next_shared|by eapply (next_linked w0)].
Qed.

(** A merge may be finished by anyone who has seen that the node is frozen. *)
Lemma try_merge_safe (w : world) P n l m rest : was_read w n l → next l = Some m →
  frozen (leaf_of w m) = true → safe rest P w → safe (try_merge n l m rest) P w.
Proof.
  intros R Hm Hf S. destruct (was_read_next w n l m R Hm) as [Hs _]. split; [done|].
  intros w1 L1 W1. apply (safe_observe _ _ _ w1 (abstract w1) L1) in S. case_decide; [done|].
  apply (frozen_later _ _ _ L1 Hs) in Hf. apply (later_shared _ _ _ L1) in Hs.
  simpl. split_and!; eauto using was_read_later. exists m. split_and!; [done..|].
  intros w2 L2 W2. split; [by apply (stays_frozen _ _ L2)|eauto using later_shared, safe_later].
Qed.

(** What a thread knows once it has read the map as [m]. *)
Definition has_seen (o : operation) (m : contents) (P : phases) : Prop :=
  P (Some (Called o)) ∧ ∀ r, finds (query_of o) m r → change o r = None → P (Some (Effected r)).

Lemma has_seen_observe o m (P : phases) : P (Some (Called o)) → has_seen o m (observe m P).
Proof. split; [by left|]. right. eauto 10. Qed.

Lemma freeze_safe (w : world) P n l won lost : was_read w n l → n ≠ head_node → safe lost P w →
  henceforth w (λ w', frozen (leaf_of w' n) = true → safe won P w') →
  safe (Freeze n l (ClearKey n won) lost) P w.
Proof.
  intros R H0 S Swon. split_and!; [done..|]. intros w' L W Hf.
  split_and!; eauto using later_shared, was_read_shared.
Qed.

(** Changing a key of a leaf's range in the leaf is changing it in the map. *)
Lemma rewrites_key (w : world) n k v : wf w → linked w n → owns w n k →
  (v = None → is_own n (leaf_of w n) k = false) →
  rewrites w n (partial_alter (λ _, v) k (entries (leaf_of w n)))
               (partial_alter (λ _, v) k (abstract w)).
Proof.
  intros W Hn Hk Hown. split_and!.
  - intros x u. destruct (decide (k = x)) as [<-|].
    + rewrite !lookup_partial_alter. tauto.
    + rewrite !lookup_partial_alter_ne by done. by apply W.
  - intros x Hx. apply lookup_partial_alter_ne. by intros <-.
  - intros H0. destruct (decide (k = own w n)) as [->|].
    + rewrite lookup_partial_alter. destruct v; [done|].
      by rewrite (proj2 (is_own_true w W n Hn _)) in Hown; [discriminate Hown|].
    + rewrite lookup_partial_alter_ne by done. by apply W.
Qed.

Section at_leaf.
  (** At [w0] the thread read the open leaf of a node that is not past its key. *)
  Context (o : operation) (n : node) (w0 : world) (W0 : wf w0).
  Notation q := (query_of o).
  Notation l := (leaf_of w0 n).
  Context (Hbefore : before w0 q n) (Hopen : frozen l = false).

  Let Hshared : n < nodes w0 := proj1 Hbefore.
  Let Hlinked : linked w0 n := open_linked w0 W0 n Hshared Hopen.

  (** If the answer is in that leaf, a read is linearized there, and a write at its swap. *)
  Lemma conclude_safe P w : later w0 w → has_seen o (abstract w0) P → beyond w0 q (next l) →
    (nearest q (entries l) = None → looks_up q = true → next l = None) →
    safe (conclude o n l (nearest q (entries l))) P w.
  Proof.
    intros L [Pcalled Pseen] Hbeyond Hend. apply (safe_later _ _ w0 w L). clear w L.
    pose proof (was_read_intro w0 w0 n W0 (later_refl w0) Hshared Hopen) as R.
    assert (safe (Start o (next l)) P w0) as Again by done.
    unfold conclude. destruct (change o _) as [[k v]|] eqn:Hchange.
    2:{ apply Pseen; [|done]. by apply leaf_answers. }
    destruct (_ && _) eqn:Hown.
    - apply andb_true_iff in Hown as [_ [? _]%is_own_true]; [|done..].
      apply freeze_safe; [done..|]. intros w L _ _. by eapply safe_later.
    - split_and!; [done..|]. intros w L W E.
      apply (before_later _ _ _ _ L) in Hbefore as Hb. apply (beyond_later _ _ _ _ L) in Hbeyond.
      pose proof Hopen as Ho. rewrite <-E in Ho, Hbeyond, Hend, Hchange, Hown |- *.
      assert (linked w n) as Hn by (apply W; [apply Hb|done]). set (r := nearest q _) in *.
      exists (changed o r (abstract w)), (only (Some (Effected r))). split_and!; [| |done].
      + unfold changed. rewrite Hchange. apply rewrites_key; [done..|by eapply change_in_range|].
        intros ->. by rewrite bool_decide_true in Hown.
      + split; [by eexists|]. intros ? <-. right. exists o, r. split_and!; try done.
        by apply leaf_answers.
  Qed.

  (** An operation that finds the next node's own entry can only freeze that node. *)
  Lemma conclude_next_safe P (w1 w : world) m v : wf w1 → later w1 w → has_seen o (abstract w1) P →
    looks_up q = true → linked w1 m → m ≠ head_node → frozen (leaf_of w1 m) = false →
    past q (own w1 m) = true → finds q (abstract w1) (Some (own w1 m, v)) →
    safe (conclude o m (leaf_of w1 m) (Some (own w1 m, v))) P w.
  Proof.
    intros W1 L [Pcalled Pseen] Hup Hm H0 Hf Hpast F. apply (safe_later _ _ w1 w L). clear w L.
    assert (safe (Start o (next (leaf_of w1 m))) P w1) as Again.
    { split; [done|]. intros p Hp. split; [by eapply next_shared|].
      destruct (next_linked w1 W1 m p Hm Hp) as (_ & _ & Hlt).
      clear -Hpast Hlt H0. by_query (query_of o). }
    unfold conclude. destruct (change o _) as [[k u]|] eqn:Hchange; [|by apply Pseen].
    assert (k = own w1 m ∧ u = None) as [-> ->].
    { clear -Hchange Hup. destruct o; simpl in *; try done. case_match; by simplify_eq. }
    rewrite bool_decide_true, (proj2 (is_own_true w1 W1 m Hm _)) by done.
    apply freeze_safe; [|done..|intros w L _ _; by eapply safe_later].
    apply was_read_intro; auto using later_refl, linked_shared.
  Qed.

  (** Past the leaf's end, the point is the read of the next leaf, if the first is still there. *)
  Lemma arrive_safe P w bound : later w0 w → has_seen o (abstract w0) P → beyond w0 q (next l) →
    safe (Seek o n bound) P w → safe (arrive o n bound l) P w.
  Proof.
    intros L Seen Hbeyond Again. pose proof (conclude_safe P w L Seen Hbeyond) as Here.
    unfold arrive. destruct (nearest q _) eqn:Hnone; [by apply Here|].
    destruct (next l) as [m|] eqn:Hm; [|by apply Here].
    destruct (looks_up q) eqn:Hup; [clear Here|by apply Here].
    pose proof (was_read_intro w0 w n W0 L Hshared Hopen) as R.
    split; [by eapply was_read_next|]. intros w1 L1 W1.
    apply (safe_observe _ _ _ w1 (abstract w1) L1) in Again.
    destruct (frozen (leaf_of w1 m)) eqn:Hf; [apply try_merge_safe; eauto using was_read_later|].
    pose proof (later_trans _ _ _ L L1) as L01. split; [by eapply later_shared|]. intros w2 L2 W2.
    case_decide as E; [|by eapply safe_observe]. eapply (safe_observe _ _ w2); [apply later_refl|].
    apply same_identity in E; eauto using later_trans.
    apply (no_return w0 w1 w2 n m) in E; [|done..].
    apply (before_later _ _ _ _ L01) in Hbefore as Hb. apply (beyond_later _ _ _ _ L01) in Hbeyond.
    rewrite <-E in Hnone, Hm. assert (linked w1 n) as Hn by (apply W1; [apply Hb|by rewrite E]).
    destruct (next_linked w1 W1 n m Hn Hm) as (Hlm & H0 & _).
    destruct (first_is_own w1 W1 m Hlm H0) as (v & -> & Hv).
    apply conclude_next_safe; try done; [apply has_seen_observe, Seen|by apply Hbeyond|].
    apply (next_answers w1 W1 n); by rewrite ?Hm.
  Qed.
End at_leaf.

(** A node's key is its for good, so what one read of it shows held at any earlier time too. *)
Lemma key_was (w0 w : world) m x : later w0 w → wf w → m < nodes w0 → key_of w m = Some x →
  x = own w0 m ∧ x = own w m.
Proof. intros L W Hm (_ & _ & ->)%key_of_Some; [|done]. by rewrite (same_own _ _ L). Qed.

Lemma visit_safe o n bound P w : safe (Seek o n bound) P w → safe (visit o n bound) P w.
Proof.
  intros S. split; [by destruct S as (_ & [] & _)|]. intros w0 L0 W0.
  pose proof (has_seen_observe o (abstract w0) P (proj1 S)) as Seen.
  apply (safe_observe _ _ _ w0 (abstract w0) L0) in S. revert Seen S. clear L0 w.
  generalize (observe (abstract w0) P). clear P. intros P Seen S.
  pose proof S as (Pcalled & Hbefore & Hbound). pose proof (proj1 Hbefore) as Hs. cbv zeta.
  destruct (frozen (leaf_of w0 n)) eqn:Hopen; [simpl; auto 6 using before_head|].
  pose proof (open_linked w0 W0 n Hs Hopen) as Hn.
  assert (∀ w, later w0 w → beyond w0 (query_of o) (next (leaf_of w0 n)) →
    safe (arrive o n bound (leaf_of w0 n)) P w) as Arrive.
  { intros. apply arrive_safe; eauto using safe_later. }
  destruct (next (leaf_of w0 n)) as [m|] eqn:Hm; [|by apply Arrive; [apply later_refl|]].
  pose proof (next_shared w0 n m W0 Hn Hm) as Hms.
  destruct (next_linked w0 W0 n m Hn Hm) as (_ & Hm0 & Hlt). destruct (_ || _) eqn:Hstop.
  - apply Arrive; [apply later_refl|]. intros ? [= <-].
    apply orb_true_iff in Hstop as [Hstop|?%bool_decide_eq_true]; [|by apply Hbound].
    split; [done|]. destruct (query_of o) as [s k| |]; [|done..].
    apply is_own_true in Hstop as [? ->]; [|done..]. clear -H Hlt.
    destruct s; simpl; rewrite ?Z.ltb_lt, ?Z.leb_le; lia.
  - split; [done|]. intros w L W. pose proof (safe_later _ _ _ _ L S) as S'.
    pose proof (later_shared _ _ _ L Hms). destruct (key_of w m) as [x|] eqn:Hkey.
    + destruct (key_was w0 w m x L W Hms Hkey) as [E0 E]. destruct (past _ x) eqn:Hpast.
      * apply Arrive; [done|]. intros ? [= <-]. by rewrite <-E0.
      * split_and!; [done| |apply S']. split; [done|]. rewrite <-E. auto.
    + apply try_merge_safe; auto using was_read_intro. apply W; [done..|].
      unfold key_of in Hkey. by destruct (dead w m).
Qed.

(** The index may offer any node. *)
Lemma probe_safe o n bound m P (w : world) : m < nodes w → safe (Seek o n bound) P w →
  safe (probe o n bound m) P w.
Proof.
  intros Hm S. split; [done|]. intros w' L W. apply (safe_later _ _ _ _ L) in S.
  apply (later_shared _ _ _ L) in Hm. destruct (key_of w' m) as [x|] eqn:Hkey; [|done].
  apply key_of_Some in Hkey as (_ & _ & ->); [|done]. destruct S as (? & ? & ?).
  destruct (past _ _) eqn:Hpast; split_and!; try done; [by intros ? [= <-]|split; auto].
Qed.

(** So may the table: a leaf with keys on both sides of [k] is the one that answers for it. *)
Lemma shortcut_safe o k gap_end n P (w : world) : query_of o = Near Equal k → n < nodes w →
  safe (Start o gap_end) P w → safe (shortcut o k gap_end n) P w.
Proof.
  intros Hq Hs S. split; [done|]. intros w0 L W. cbv beta zeta.
  case_decide as Hcovers; [|by eapply safe_observe]. destruct Hcovers as (Hopen & Hlow & Hhigh).
  apply (later_shared _ _ _ L) in Hs. destruct (safe_later _ _ _ _ L S) as [Pcalled Hgap].
  pose proof (open_linked w0 W n Hs Hopen) as Hn.
  assert (∀ s, is_Some (nearest (Near s k) (entries (leaf_of w0 n))) →
    ∃ x, owns w0 n x ∧ matches (Near s k) x) as Has.
  { intros s [[x v] E]. pose proof (nearest_finds (Near s k) (entries (leaf_of w0 n))) as F.
    rewrite E in F. destruct F as ([_ ?]%(has_range w0 W) & ? & _); eauto. }
  rewrite <-Hq. apply conclude_safe; auto using later_refl, has_seen_observe; rewrite Hq in *.
  - split; [done|]. destruct Hlow as [|(x & [[|] _] & Hx%Is_true_true%Z.leb_le)%Has]; auto.
    right. apply Z.ltb_ge. lia.
  - destruct Hhigh as [-> |[-> |(x & [_ Hhi] & Hx%Is_true_true%Z.leb_le)%Has]]; [done..|].
    intros m Hm. rewrite Hm in Hhi. split; [by eapply next_shared|]. apply Z.ltb_lt. lia.
  - done.
Qed.

Lemma reshape_safe n (P : phases) (w : world) : n < nodes w → P None → safe (reshape n) P w.
Proof.
  intros Hs HP. split; [done|]. intros w0 L W0. apply (later_shared _ _ _ L) in Hs.
  destruct (frozen _) eqn:Hopen; [by left|].
  split_and!; [auto using was_read_intro, later_refl|by left|]. intros w1 L1 W1 E.
  rewrite <-E in *. exists (abstract w1), (observe (abstract w0) P). split_and!; [..|by left].
  - apply rewrites_same, W1; eauto using later_shared.
  - apply explains_same. exists None. by left.
Qed.

Lemma merge_next_safe n (P : phases) (w : world) : n < nodes w → P None → safe (merge_next n) P w.
Proof.
  intros Hs HP. split; [done|]. intros w0 L W0. apply (later_shared _ _ _ L) in Hs.
  destruct (frozen _) eqn:Hopen; [by left|]. destruct (next _) as [m|] eqn:Hm; [|by left].
  pose proof (was_read_intro w0 w0 n W0 (later_refl w0) Hs Hopen) as R.
  destruct (was_read_next _ _ _ m R Hm) as [Hms Hm0]. split; [done|]. intros w1 L1 W1. cbv zeta.
  assert (∀ w, safe Idle (observe (abstract w1) (observe (abstract w0) P)) w) by (by left; left).
  destruct (frozen (leaf_of w1 m)) eqn:Hf; [apply try_merge_safe; eauto using was_read_later|].
  apply freeze_safe; eauto using was_read_intro, later_refl, later_shared.
  intros w2 L2 W2 ?. apply try_merge_safe; eauto using was_read_later.
Qed.

(** Whatever move the schedule picks, the code that it leads to is safe, if it names a node. *)
Lemma direct_safe mv c c' P (w : world) : wf w → safe c P w → direct mv c = Some c' →
  is_Some (perform true mv c' w) → safe c' P w.
Proof.
  intros W S D Hsome.
  assert (∀ n rest, c' = ReadLeaf n rest → n < nodes w) as Hleaf.
  { intros n rest ->. destruct Hsome. by simplify_option_eq. }
  assert (∀ n rest, c' = ReadKey n rest → n < nodes w) as Hkey.
  { intros n rest ->. destruct Hsome. by simplify_option_eq. }
  assert (∀ o gap_end, c = Start o gap_end → safe (Seek o head_node None) P w) as Hstart.
  { intros o gap_end ->. split_and!; [apply S|by apply before_head|done]. }
  clear Hsome. destruct mv.
  - done.
  - destruct c; injection D as <-; eauto using visit_safe.
  - destruct c; try done. by injection D as <-.
  - destruct c; try done; injection D as <-; apply probe_safe; eauto; by eapply Hkey.
  - destruct c; try done. simpl in D. destruct (query_of o) as [[]| |] eqn:?; try done.
    injection D as <-. apply shortcut_safe; [done|by eapply Hleaf|done].
  - destruct c; try done. injection D as <-. split; [eauto|]. intros w' L _.
    eapply safe_observe, S. done.
  - injection D as <-. split; [eauto|]. intros w' L _. by eapply safe_observe.
  - injection D as <-. split; [eauto|]. intros w' L _. by eapply safe_later.
  - destruct c; try done. injection D as <-. apply reshape_safe; [by eapply Hleaf|done].
  - destruct c; try done. injection D as <-. apply merge_next_safe; [by eapply Hleaf|done].
Qed.

(** Every step of safe code is sound. *)
Lemma step_sound mv c P w out : wf w → (∃ ph, P ph) → safe c P w →
  step true mv c w = Some out → sound_step w P out.
Proof.
  intros W HP S.
  assert (direct mv c ≫= (λ c', perform true mv c' w) = Some out → sound_step w P out) as Direct.
  { intros (c' & D & E)%bind_Some. eapply perform_sound, E; eauto using direct_safe. }
  destruct mv; try exact Direct. destruct c; try exact Direct. intros [= <-].
  apply (sound_intro w P w (only (Some (Called o)))); try done. split; auto using later_refl.
Qed.
