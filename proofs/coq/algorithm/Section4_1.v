(** Section 4.1, "First pivot after a new column": every pivot lowers ybar, and the first after a cut lowers it far. *)

From Gomory Require Export Section2 Pivot.

(** * The statements *)

(** When a column with a negative reduced cost enters, the basis stays feasible and ybar falls. *)
Definition lexicographic_decrease : Prop :=
  forall m P B j B', feasible_basis m P B -> j below len P -> slack m (ybar P B) (column_at P j) < 0 ->
  py_pivot P B j = Some B' -> feasible_basis m P B' /\ lex_less m (ybar P B') (ybar P B).

(** The lemma. The cut is the last column of P', with the index [len P], and it takes position l. *)
Definition first_pivot : Prop :=
  forall m P B i r B', is_basis m P B -> i below m ->
  let P' := P ++ [py_cut P B i r] in
  py_pivot P' B (len P) = Some B' ->
  exists l, l below m /\ beta B' l = len P /\ 0 < H B l i + numbers r l /\
    agree m (ybar P' B')
      (fun t => ybar P B t + ($(Qfloor (ybar P B i)) - ybar P B i) / (H B l i + numbers r l) * H B l t).

(** The corollary. With the minimal r, the entries before i fall, or they stay and entry i gets to its floor
    or below. *)
Definition minimal_step : Prop :=
  forall m P B i B', feasible_basis m P B -> i below m -> ~ whole (ybar P B i) ->
  let P' := P ++ [py_cut P B i (py_minimal_r B i)] in
  py_pivot P' B (len P) = Some B' ->
  lex_less i (ybar P' B') (ybar P B) \/ (agree i (ybar P' B') (ybar P B) /\ ybar P' B' i <= $(Qfloor (ybar P B i))).

(** * Any pivot *)

Section AnyPivot.
Context {m P B j l B'} (Basis : feasible_basis m P B) (Exchange : exchange m P B j l B').
Let column := column_at P j.
Let L := leaving _ _ _ _ _ _ Exchange.
Let Positive : 0 < abar m B column l := pivot_positive _ _ _ _ _ _ Exchange.

(** The new row l is a positive multiple of the old one. *)
Lemma ratio_positive : lex_positive m (ratio m B column l).
Proof.
  apply (less_scaled (/ abar m B column l) m zero (H B l)); [now apply Basis|now apply Qinv_lt_0_compat|].
  intros. unfold ratio, zero. field. lra.
Qed.

(** A row that was in the ratio test loses no more than it had, and any other row gains. *)
Lemma new_row_at_least_zero k : k below m -> lex_at_most m zero (H B' k).
Proof.
  intro K. pose proof (new_H _ _ _ _ _ _ Exchange k) as Row. fold column in Row. unfold e in Row.
  destruct (Z.eqb_spec k l) as [->|]; [|destruct (Qlt_le_dec 0 (abar m B column k)) as [Candidate|Outside]].
  - apply (at_most_ext m zero (ratio m B column l)); [left; exact ratio_positive|easy|].
    intros i I. rewrite Row by assumption. unfold ratio. field. lra.
  - apply (at_most_scaled (abar m B column k) _ _ _ _ _ (least_ratio _ _ _ _ _ _ Exchange k K Candidate)); [lra|].
    intros i I. rewrite Row by assumption. fold column. unfold ratio, zero. field. lra.
  - apply at_most_trans with (H B k); [left; now apply Basis|].
    apply (at_most_scaled (- abar m B column k) m zero (ratio m B column l)); [left; exact ratio_positive|lra|].
    intros i I. rewrite Row by assumption. unfold zero. ring.
Qed.

(** No row of an inverse is 0. This is why the ratio test never has a tie. *)
Lemma stays_feasible : feasible_basis m P B'.
Proof.
  split; [exact (new_basis Basis Exchange)|]. intros k K.
  destruct (new_row_at_least_zero k K) as [Row|Zero]; [exact Row|exfalso].
  pose proof (new_H_times_A Basis Exchange k k K K) as One. unfold abar in One.
  rewrite e_same, dot_zero in One; [lra|]. intros i I. now rewrite (Zero i I).
Qed.

End AnyPivot.

(** ybar moves by a negative multiple of the new row l. *)
Theorem lexicographic_decrease_holds : lexicographic_decrease.
Proof.
  intros m P B j B' Basis J Eligible Pivots.
  pose proof (pivot_exchanges_holds m P B j Basis J) as Outcome.
  rewrite Pivots in Outcome. destruct Outcome as [l Exchange].
  split; [exact (stays_feasible Basis Exchange)|].
  apply (less_scaled (- slack m (ybar P B) (column_at P j)) _ _ _ _ _ (ratio_positive Basis Exchange)); [lra|].
  intros i I. rewrite (new_ybar Basis Exchange i I). unfold zero. ring.
Qed.

(** * The first pivot after a cut *)

(** A new column's index is the old length. *)
Lemma last_column P (column : py_Column) :
  len P below len (P ++ [column]) /\ column_at (P ++ [column]) (len P) = column.
Proof.
  split; [rewrite len_app; pose proof (len_natural P); cbn; lia|].
  now rewrite <- (Z.add_0_r (len P)), item_back.
Qed.

(** Put the cut's reduced cost, and w for abar, into the formula for any pivot. *)
Theorem first_pivot_holds : first_pivot.
Proof.
  intros m P B i r B' Basis I P' Pivots. pose proof (cut_size Basis i r) as Size.
  pose proof (basis_stays Basis _ Size) as Basis'.
  destruct (last_column P (py_cut P B i r)) as [J Last].
  fold P' in Basis', J, Last. pose proof (pivot_exchanges_holds m P' B _ Basis' J) as Outcome.
  rewrite Pivots in Outcome. destruct Outcome as [l Exchange].
  pose proof Exchange as [L Positive _ _ Beta _].
  rewrite Last, (cut_in_basis Basis i I r l L) in Positive. exists l.
  split; [exact L|split; [|split; [exact Positive|]]].
  - now rewrite Beta, Z.eqb_refl.
  - intros t T. rewrite (new_ybar Basis' Exchange t T), Last. unfold ratio, P'.
    rewrite (slack_ext _ _ _ _ (ybar_stays Basis _ Size)), (ybar_stays Basis _ Size t T).
    rewrite (cut_reduced_cost Basis i I), (cut_in_basis Basis i I r l L). field. lra.
Qed.

(** The paper's condition Phi. With the minimal r and h_li >= 0, r_l is not positive, so h_li / w_l is at least 1. *)
Lemma Phi {m P B} i l : sized m P B -> l below m -> 0 <= H B l i -> numbers (py_minimal_r B i) l <= 0.
Proof.
  intros Sized L Entry. pose proof (minimal_r_is_least Sized i l L). apply (integer_at_most _ 0).
  unfold numbers in *. change $0 with 0. lra.
Qed.

(** Row l is lex-positive. Its first entry that is not 0 comes before i, or else h_li >= 0 and Phi applies. *)
Theorem minimal_step_holds : minimal_step.
Proof.
  intros m P B i B' Basis I Fractional%fractional_floor P' Pivots.
  destruct (first_pivot_holds m P B i _ B' Basis I Pivots) as (l & L & _ & Positive & Moved).
  fold P' in Moved.
  set (w := H B l i + _) in *. set (step := _ / w) in Moved.
  assert (Step : step * w == $(Qfloor (ybar P B i)) - ybar P B i) by (unfold step; field; lra).
  assert (Down : step < 0) by nra.
  destruct (rows_positive _ _ _ Basis l L) as (p & Inside & Zeros & First). unfold zero in *.
  assert (Stay : agree p (ybar P' B') (ybar P B)).
  { intros t T. rewrite (Moved t), <- (Zeros t T) by lia. ring. }
  destruct (Z.lt_ge_cases p i) as [Earlier|Later].
  - left. exists p. split; [lia|split; [exact Stay|]]. rewrite (Moved p Inside). nra.
  - right. split; [now apply agree_prefix with p|].
    assert (Entry : 0 <= H B l i) by (destruct (Z.eq_dec i p) as [->|]; [|rewrite <- (Zeros i) by lia]; lra).
    pose proof (Phi i l Basis L Entry). rewrite (Moved i I). unfold w in Step. nra.
Qed.
