(** The lexicographic order, and that Python compares lists by it. *)

From Gomory Require Export Sums.

Definition lex_positive (m : Z) (v : vector) : Prop := lex_less m zero v.

(** * It is an order *)

(** A vector agrees with itself. *)
Lemma agree_refl m u : agree m u u.
Proof. easy. Qed.

(** Vectors that agree also agree on fewer entries. *)
Lemma agree_prefix p m u v : agree m u v -> (p <= m)%Z -> agree p u v.
Proof. intros Same ? i I. apply Same. lia. Qed.

(** Agreement is transitive. *)
Lemma agree_trans m u v w : agree m u v -> agree m v w -> agree m u w.
Proof. intros First Second i I. now rewrite (First i I), (Second i I). Qed.

#[export] Hint Resolve agree_refl : core.

(** The earlier of two differences decides. *)
Lemma less_trans m u v w : lex_less m u v -> lex_less m v w -> lex_less m u w.
Proof.
  intros (i & I & Before_i & At_i) (k & K & Before_k & At_k). exists (Z.min i k).
  split; [lia|split].
  - apply agree_trans with v; eapply agree_prefix; eauto; lia.
  - destruct (Z.lt_total i k) as [Earlier|[<-|Later]].
    + rewrite Z.min_l, <- (Before_k i) by lia. exact At_i.
    + rewrite Z.min_id. lra.
    + rewrite Z.min_r, (Before_i k) by lia. exact At_k.
Qed.

(** Only the difference of two vectors matters, and a positive factor on it does not. *)
Lemma less_scaled s m u v u' v' :
  lex_less m u v -> 0 < s -> (forall i, i below m -> v' i - u' i == s * (v i - u i)) -> lex_less m u' v'.
Proof.
  intros (i & I & Before & At) Positive Scaled. exists i. split; [exact I|split].
  - intros k K. specialize (Scaled k ltac:(lia)). rewrite (Before k K) in Scaled. lra.
  - specialize (Scaled i I). nra.
Qed.

(** For "at most", the factor may be 0. *)
Lemma at_most_scaled s m u v u' v' :
  lex_at_most m u v -> 0 <= s -> (forall i, i below m -> v' i - u' i == s * (v i - u i)) -> lex_at_most m u' v'.
Proof.
  intros [Less|Same] [Positive|Zero]%Qle_lt_or_eq Scaled; [left; now apply (less_scaled s m u v)|..].
  all: right; intros i I; specialize (Scaled i I).
  - rewrite <- Zero in Scaled. lra.
  - rewrite (Same i I) in Scaled. lra.
  - rewrite <- Zero in Scaled. lra.
Qed.

(** Either side may be replaced by a vector that agrees with it. *)
Lemma at_most_ext m u v u' v' : lex_at_most m u v -> agree m u u' -> agree m v v' -> lex_at_most m u' v'.
Proof.
  intros Order Left Right. apply (at_most_scaled 1 m u v); [easy..|]. intros i I.
  rewrite (Left i I), (Right i I). ring.
Qed.

(** u < v <= w gives u < w. *)
Lemma less_at_most m u v w : lex_less m u v -> lex_at_most m v w -> lex_less m u w.
Proof.
  intros Less [Again|Same]; [now apply less_trans with v|].
  apply (less_scaled 1 m u v); [easy..|]. intros i I. rewrite (Same i I). ring.
Qed.

(** u <= v <= w gives u <= w. *)
Lemma at_most_trans m u v w : lex_at_most m u v -> lex_at_most m v w -> lex_at_most m u w.
Proof.
  intros [Less|Same] Order; [left; now apply less_at_most with v|].
  apply (at_most_ext m v w); auto. intros i I. now rewrite (Same i I).
Qed.

(** A lesser vector is a different one. *)
Lemma less_differs m u v : lex_less m u v -> ~ agree m u v.
Proof. intros (i & I & _ & At) Same. rewrite (Same i I) in At. lra. Qed.

(** The order holds on fewer entries too. *)
Lemma at_most_prefix p m u v : lex_at_most m u v -> (p <= m)%Z -> lex_at_most p u v.
Proof.
  intros [(i & I & Before & At)|Same] Shorter; [destruct (Z.lt_ge_cases i p)|].
  - left. exists i. split; [lia|easy].
  - right. now apply agree_prefix with i.
  - right. now apply agree_prefix with m.
Qed.

(** Vectors that agree before i are ordered up to i by their entries at i. *)
Lemma at_most_last i u v : (0 <= i)%Z -> agree i u v -> u i <= v i -> lex_at_most (i + 1) u v.
Proof.
  intros I Before [Less|Equal]%Qle_lt_or_eq.
  - left. exists i. split; [lia|easy].
  - right. intros k K. destruct (Z.eq_dec k i) as [->|]; [exact Equal|apply Before; lia].
Qed.

(** A combination of lex-positive rows, with weights that are not negative, is 0 or lex-positive. *)
Lemma combination_at_least_zero m n weight (row : Z -> vector) :
  (forall k, k below n -> 0 <= weight k /\ lex_positive m (row k)) ->
  lex_at_most m zero (fun i => dot n weight (fun k => row k i)).
Proof.
  setoid_rewrite <- in_range. unfold dot, sum.
  induction (range n) as [|k rest IH]; intro Each; [now right|].
  destruct (Each k (in_eq k rest)) as [Weight Row].
  eapply at_most_trans; [apply IH; auto using in_cons|].
  apply (at_most_scaled (weight k) m zero (row k)); [now left|exact Weight|]. intros. unfold zero.
  simpl. ring.
Qed.

(** * The first entry, and then the rest *)

Definition tail (v : vector) : vector := fun i => v (i + 1)%Z.

(** Vectors agree if their first entries and their tails do. *)
Lemma agree_unfolded m u v : (0 <= m)%Z -> agree (m + 1) u v <-> u 0%Z == v 0%Z /\ agree m (tail u) (tail v).
Proof.
  intro. split.
  - intro Same. split; [|intros i I]; apply Same; lia.
  - intros [First Rest] i I. destruct (Z.eq_dec i 0) as [->|]; [exact First|].
    rewrite <- (Z.sub_add 1 i). apply Rest. lia.
Qed.

(** The first entries decide, and if they are equal the tails do. *)
Lemma at_most_unfolded m u v : (0 <= m)%Z ->
  lex_at_most (m + 1) u v <-> u 0%Z < v 0%Z \/ (u 0%Z == v 0%Z /\ lex_at_most m (tail u) (tail v)).
Proof.
  intro Natural. unfold lex_at_most. rewrite agree_unfolded by exact Natural.
  enough (lex_less (m + 1) u v <-> u 0%Z < v 0%Z \/ (u 0%Z == v 0%Z /\ lex_less m (tail u) (tail v))) by tauto.
  split.
  - intros (i & I & Before & At). destruct (Z.eq_dec i 0) as [->|]; [now left|right].
    rewrite <- (Z.sub_add 1 i) in Before, At.
    apply agree_unfolded in Before as [First Rest]; [|lia].
    split; [exact First|]. exists (i - 1)%Z. split; [lia|easy].
  - intros [First|(First & i & I & Before & At)].
    + exists 0%Z. split; [lia|split; [intros k K; lia|exact First]].
    + exists (i + 1)%Z. split; [lia|split; [now apply agree_unfolded|exact At]].
Qed.

(** * Python's order on lists, and its [min] *)

(** The same for lists. *)
Lemma at_most_cons x y u v : x < y \/ (x == y /\ lex_at_most (len u) (item 0 u) (item 0 v)) ->
  lex_at_most (len (x :: u)) (item 0 (x :: u)) (item 0 (y :: v)).
Proof.
  rewrite len_cons, at_most_unfolded by apply len_natural.
  intros [Less|[Equal Rest]]; [now left|right].
  split; [exact Equal|].
  apply (at_most_ext _ _ _ _ _ Rest); intros i I; unfold tail; now rewrite item_next.
Qed.

(** On lists of one length, Python's [<] tells which is lexicographically the lesser. *)
Lemma precedes_decides u v : len u = len v ->
  if precedes u v then lex_at_most (len u) (item 0 u) (item 0 v) else lex_at_most (len v) (item 0 v) (item 0 u).
Proof.
  revert v. induction u as [|x u IH]; intros [|y v] Lengths; try discriminate Lengths; [now right|].
  rewrite !len_cons in Lengths. specialize (IH v ltac:(lia)). cbn [precedes].
  destruct (Qeq_bool x y) eqn:Equal.
  - apply Qeq_bool_eq in Equal. destruct (precedes u v); apply at_most_cons; now right.
  - apply Qeq_bool_neq in Equal. pose proof (is_less y x) as Greater.
    destruct (Qle_bool x y) eqn:Less; apply at_most_cons; left; [apply Qle_bool_iff in Less; lra|now apply Greater].
Qed.

(** Of keys with m entries each, [min] finds the lexicographically least. *)
Lemma min_by_least {A} m key (default : A) items x : (forall y, In y items -> len (key y) = m) -> In x items ->
  lex_at_most m (item 0 (key (min_by key default items))) (item 0 (key x)).
Proof.
  destruct items as [|first items]; [easy|]. unfold min_by, first_best. cbn [hd tl].
  revert first x. induction items as [|next items IH]; intros first x Lengths Among.
  - destruct Among as [<-|[]]. now right.
  - pose proof (precedes_decides (key next) (key first)) as Compared.
    rewrite !Lengths in Compared by (simpl; auto). specialize (Compared eq_refl). cbn [fold_left].
    (* The loser of this comparison is no less than the winner, which the rest of the loop can only improve on. *)
    destruct (precedes (key next) (key first)), Among as [<-|[<-|Among]].
    all: try (apply IH; simpl in *; now intuition).
    all: eapply at_most_trans; [|exact Compared]; apply IH; simpl in *; intuition.
Qed.

(** So [min] of integers is the least of them. *)
Lemma min_least indices k : In k indices -> (min_by (fun i => [$i]) 0 indices <= k)%Z.
Proof.
  intros Least%(min_by_least (0 + 1) (fun i => [$i]) 0%Z); [|easy]. rewrite Zle_Qle.
  apply at_most_unfolded in Least as [Less|[Equal _]]; [now apply Qlt_le_weak|now apply Qle_lteq; right|easy].
Qed.
