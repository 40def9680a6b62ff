(** What falls while a thread runs alone: the work left in merges and batches, and the way left
    to go. *)
From stdpp Require Import gmap functions.
From Splay Require Import Model.Leaves.

(** A node can be frozen, killed and buried, each once. A batch has its remaining keys to claim. *)
Definition role_work (r : role) : nat := match r with Buried => 0 | Frozen => 1 | _ => 2 end.
Definition node_work (s : chain) (n : node) : nat :=
  (if dead s n then 0 else 1) + role_work (role_of (leaf_of s n)).
Definition status_work (st : status) : nat := if st is Undecided todo then S (size todo) else 0.
Definition total (n : nat) (f : nat → nat) : nat := sum_list_with f (seq 0 n).
Definition work (s : memory) : nat :=
  total (nodes s) (node_work s) + total (attempts s) (λ b, status_work (status_of s b)).

Lemma total_falls d m n (f g : nat → nat) : (∀ x, x ≠ m → g x = f x) → g m + d ≤ f m →
  d = 0 ∨ m < n → total n g + d ≤ total n f.
Proof.
  intros Hsame Hm. unfold total. revert d Hm. induction n as [|n IH]; intros d Hm Hd; [simpl; lia|].
  rewrite seq_S, !sum_list_with_app. simpl. destruct (decide (n = m)) as [->|].
  - specialize (IH 0). lia.
  - specialize (IH d). rewrite Hsame by done. lia.
Qed.

(** [s'] has at least [d] less work than [s]. No node has been added, and no batch aborted. *)
Record falls (d : nat) (s s' : memory) : Prop := {
  less_work : work s' + d ≤ work s;
  same_keys : own s' = own s;
  same_count : nodes s' = nodes s;
  no_abort b : status_of s' b = Aborted → status_of s b = Aborted }.

Lemma falls_refl s : falls 0 s s.
Proof. split; auto with lia. Qed.

Lemma falls_trans d1 d2 d s1 s2 s3 : falls d1 s1 s2 → falls d2 s2 s3 → d ≤ d1 + d2 → falls d s1 s3.
Proof. intros [] [] ?. split; auto with lia congruence. Qed.

Lemma node_falls d n (s s' : memory) : batches_of s' = s → own s' = own s → nodes s' = nodes s →
  (∀ m, m ≠ n → node_work s' m = node_work s m) → node_work s' n + d ≤ node_work s n →
  d = 0 ∨ n < nodes s → falls d s s'.
Proof.
  intros Eb ? En Hsame Hn Hd. split; unfold work; rewrite ?Eb, ?En; try done.
  pose proof (total_falls _ _ _ _ _ Hsame Hn Hd). lia.
Qed.

Local Ltac one_node n :=
  apply (node_falls _ n); try done; auto; unfold node_work; simpl;
  [intros; by rewrite fn_lookup_insert_ne|rewrite fn_lookup_insert; simpl].

Lemma clear_falls s n : falls 0 s (clear n s).
Proof. one_node n. lia. Qed.

Lemma kill_falls (s : memory) n : n < nodes s → dead s n = false → falls 1 s (clear n s).
Proof. intros ? Hd. one_node n. rewrite Hd. lia. Qed.

Lemma open_work l : frozen l = false → role_work (role_of l) = 2.
Proof. unfold frozen. by destruct (role_of l). Qed.

Lemma edit_falls (s : memory) n l e : frozen (leaf_of s n) = false → falls 0 s (edited n l e s).
Proof.
  intros E%open_work. assert (∀ r, role_work r ≤ 2) as Hmost by (intros []; simpl; lia).
  destruct e; one_node n; rewrite E, Nat.add_0_r; by apply Nat.add_le_mono_l.
Qed.

Lemma freeze_falls (s : memory) n l : n < nodes s → frozen (leaf_of s n) = false →
  falls 1 s (edited n l (Mark Frozen) s).
Proof. intros ? E%open_work. one_node n. lia. Qed.

Lemma bury_falls (s : memory) n : n < nodes s → role_of (leaf_of s n) ≠ Buried →
  falls 1 s (bury n s).
Proof. intros ??. one_node n. destruct (role_of _); simpl; done || lia. Qed.

Lemma status_falls (s : memory) b st : b < attempts s → st ≠ Aborted →
  status_work st < status_work (status_of s b) → falls 1 s (set_status b st s).
Proof.
  intros ???. split; try done; unfold work; simpl.
  - rewrite <-Nat.add_assoc. apply Nat.add_le_mono_l, (total_falls _ b); [..|auto].
    + intros. by rewrite fn_lookup_insert_ne.
    + rewrite fn_lookup_insert. lia.
  - intros b'. unfold insert, fn_insert. by case_decide.
Qed.

(** How far a search at node [n] is from the list's end, when all keys are within [far] of 0. From a
    dead node it must go back to the head. *)
Definition keys_within (far : Z) (s : memory) : Prop :=
  ∀ n, n < nodes s → (Z.abs (own s n) < far)%Z.
Definition way_left (far : Z) (s : memory) (n : node) : nat := Z.to_nat
  (if decide (n = head_node) then 2 * far else if dead s n then 2 * far + 1 else far - own s n).

Lemma keys_bounded s : ∃ far, keys_within far s.
Proof.
  unfold keys_within. induction (nodes s) as [|n [far IH]]; [exists 0%Z; lia|].
  exists (Z.max far (Z.abs (own s n) + 1)). intros m ?.
  destruct (decide (m = n)) as [->|]; [|specialize (IH m)]; lia.
Qed.

Lemma keys_stay far d s s' : falls d s s' → keys_within far s → keys_within far s'.
Proof. unfold keys_within. by intros [_ -> -> _]. Qed.

Lemma way_left_onward far s n m : keys_within far s → m < nodes s → m ≠ head_node →
  dead s m = false →
  ((n ≠ head_node → (own s n ≤ own s m)%Z) → way_left far s m ≤ way_left far s n) ∧
  (n = head_node ∨ (own s n < own s m)%Z → way_left far s m < way_left far s n).
Proof.
  intros K ?%K ? Hd. unfold way_left. rewrite decide_False, Hd by done.
  case_decide; [|destruct (dead s n)]; lia.
Qed.

Lemma way_left_restart far s s' n : keys_within far s → n < nodes s → n ≠ head_node →
  dead s n = true → way_left far s' head_node < way_left far s n.
Proof.
  intros K ?%K ? Hd. unfold way_left. rewrite decide_True, decide_False, Hd by done. lia.
Qed.
