(** Section 2, "Gomory another way": the three theorems about [cut]. They hold at any basis, feasible or not.

    The section's observation, that the new column and its cost are integer, needs no proof: that is their type. *)

From Gomory Require Export Bases.

(** * The statements *)

(** r makes w = H_.i + r nowhere negative. *)
Definition admissible (m : Z) (B : py_Basis) (i : Z) (r : list Z) : Prop :=
  forall k, k below m -> 0 <= H B k i + numbers r k.

(** If ybar_i is not an integer then nor is ybar'btilde, and the cut removes ybar. *)
Definition non_integrality : Prop :=
  forall m P B i r, is_basis m P B -> i below m -> ~ whole (ybar P B i) ->
  ~ whole (dot m (ybar P B) (a (py_cut P B i r))) /\ slack m (ybar P B) (py_cut P B i r) < 0.

(** With an admissible r, every integer point satisfies the cut. *)
Definition validity : Prop :=
  forall m P B i r y, is_basis m P B -> i below m -> admissible m B i r ->
  integer m y -> satisfies m y P -> 0 <= slack m y (py_cut P B i r).

(** The minimal r is admissible, and all over the relaxation its cut is the tightest. *)
Definition dominance : Prop :=
  forall m P B i, is_basis m P B -> i below m ->
  admissible m B i (py_minimal_r B i) /\
  forall r y, admissible m B i r -> satisfies m y P ->
    slack m y (py_cut P B i (py_minimal_r B i)) <= slack m y (py_cut P B i r).

(** * The minimal r *)

Section Minimal.
Context {m P B} (Sized : sized m P B) (i : Z).

(** w is not negative... *)
Lemma minimal_r_is_admissible : admissible m B i (py_minimal_r B i).
Proof.
  intros k K. unfold numbers, py_minimal_r.
  rewrite (item_map []) by now rewrite (H_height _ _ _ Sized).
  pose proof (floor_bounds (H B k i)). rewrite ?inject_Z_plus, inject_Z_opp. unfold inject_Z in *.
  lra.
Qed.

(** ...and it is below 1, so no entry of r could be smaller. *)
Lemma minimal_r_is_least k : k below m -> H B k i + numbers (py_minimal_r B i) k < 1.
Proof.
  intro K. unfold numbers, py_minimal_r.
  rewrite (item_map []) by now rewrite (H_height _ _ _ Sized).
  pose proof (floor_bounds (H B k i)). rewrite inject_Z_opp. lra.
Qed.

(** r has m entries. *)
Lemma minimal_r_size : len (py_minimal_r B i) = m.
Proof. unfold py_minimal_r. rewrite len_map. apply Sized. Qed.

(** Every index in [minimal_r] is in range. *)
Lemma minimal_r_safe : i below m -> safe_minimal_r B i = true.
Proof. intro. unfold safe_minimal_r. guards. now rewrite (H_width _ _ _ Sized). Qed.

End Minimal.

(** * The cut, in other words *)

Section Cut.
Context {m P B} (Basis : is_basis m P B) (i : Z) (I : i below m) (r : list Z).
Let cut := py_cut P B i r.

(** btilde has m entries. *)
Lemma cut_size : len (Column'a cut) = m.
Proof. cbn [cut py_cut Column'a]. rewrite len_listed by apply len_natural. apply Basis. Qed.

(** Every index in [cut] is in range. *)
Lemma cut_safe : len r = m -> safe_cut P B i r = true.
Proof.
  intro. unfold safe_cut, safe_unit. cbv zeta. rewrite (H_height _ _ _ Basis). guards.
  - exact (dual_solution_safe Basis).
  - rewrite unit_size; lia.
  - now rewrite (beta_size _ _ _ Basis).
  - now apply (beta_below Basis).
  - now rewrite (column_size _ _ _ Basis) by now apply (basic_in Basis).
  - lia.
  - apply dot_safe. rewrite (ybar_size Basis), len_listed; lia.
Qed.

(** btilde = e^i + A_beta r *)
Lemma btilde_formula t : t below m -> a cut t == e i t + dot m (fun k => a (basic P B k) t) (numbers r).
Proof.
  intro T. unfold a at 1, numbers at 1. cbn [cut py_cut Column'a].
  rewrite (H_height _ _ _ Basis), item_listed, inject_Z_plus, sum_of_integers, <- (unit_formula m i t T) by exact T.
  apply Qplus_inj_l, sum_ext. intros k _. now rewrite inject_Z_mult.
Qed.

(** So y'btilde = y_i + (y'A_beta) r. *)
Lemma times_btilde y : dot m y (a cut) == y i + dot m (fun k => dot m y (a (basic P B k))) (numbers r).
Proof.
  rewrite (dot_associative m m y (fun t k => a (basic P B k) t)), <- (dot_unit m y i I).
  unfold dot at 1 2 3. rewrite <- sum_plus. apply sum_ext. intros t T. rewrite (btilde_formula t T).
  ring.
Qed.

Local Notation shift := (dot m (fun k => cost (basic P B k)) (numbers r)).

(** c_beta'r is an integer... *)
Lemma shift_whole : whole shift.
Proof. apply dot_whole; intros k _; now eexists. Qed.

(** ...and ybar'btilde = ybar_i + c_beta'r. *)
Lemma ybar_times_btilde : dot m (ybar P B) (a cut) == ybar P B i + shift.
Proof.
  rewrite times_btilde. apply Qplus_inj_l, dot_ext; auto. intros k K%(tight Basis).
  unfold slack in K. lra.
Qed.

(** The right side is that, rounded down. *)
Lemma right_side : cost cut == $(Qfloor (ybar P B i)) + shift.
Proof.
  change (cost cut) with $(Qfloor (py_dot (py_dual_solution P B) (Column'a cut))).
  rewrite (dot_formula m) by apply (ybar_size Basis). fold (a cut). rewrite ybar_times_btilde.
  apply floor_plus_whole, shift_whole.
Qed.

(** The cut reads y_i <= floor(ybar_i) + (c_beta' - y'A_beta) r. *)
Lemma cut_restated y :
  slack m y cut == $(Qfloor (ybar P B i)) - y i + dot m (fun k => slack m y (basic P B k)) (numbers r).
Proof.
  rewrite (dot_linear 1 (fun k => cost (basic P B k)) (-1) (fun k => dot m y (a (basic P B k))))
    by (intros; unfold slack; ring).
  unfold slack. rewrite right_side, times_btilde. ring.
Qed.

(** Its reduced cost is floor(ybar_i) - ybar_i. *)
Lemma cut_reduced_cost : slack m (ybar P B) cut == $(Qfloor (ybar P B i)) - ybar P B i.
Proof. unfold slack. rewrite right_side, ybar_times_btilde. ring. Qed.

(** In terms of the basis, the new column is w. *)
Lemma cut_in_basis l : l below m -> abar m B cut l == H B l i + numbers r l.
Proof.
  intro L. unfold abar. rewrite times_btilde, dot_symmetric, <- (dot_unit m (numbers r) l L).
  apply Qplus_inj_l, dot_ext; auto. intros k K. rewrite e_symmetric. now apply Basis.
Qed.

End Cut.

(** * The proofs *)

(** A fraction plus an integer is a fraction. *)
Theorem non_integrality_holds : non_integrality.
Proof.
  intros m P B i r Basis I Fractional. split.
  - intros [j Whole]. rewrite (ybar_times_btilde Basis i I) in Whole.
    destruct (@shift_whole m P B r) as [k Shift].
    apply Fractional. exists (j + - k)%Z. rewrite inject_Z_plus, inject_Z_opp. lra.
  - rewrite (cut_reduced_cost Basis i I). apply fractional_floor in Fractional. lra.
Qed.

(** The basic inequalities, weighted by w, give the cut before rounding. So its slack is an integer above -1. *)
Theorem validity_holds : validity.
Proof.
  intros m P B i r y Basis I Admissible Integer Feasible.
  set (s := fun k => slack m y (basic P B k)).
  assert (Weighted : 0 <= dot m (fun k => H B k i + numbers r k) s).
  { apply sum_nonnegative. intros k K.
    apply Qmult_le_0_compat; [now apply Admissible|now apply Feasible, (basic_in Basis)]. }
  rewrite (dot_linear 1 (fun k => H B k i) 1 (numbers r)), !(dot_symmetric m _ s) in Weighted by (intros; ring).
  assert (Unrounded : -1 < slack m y (py_cut P B i r)).
  { pose proof (from_ybar Basis y i I). pose proof (floor_bounds (ybar P B i)).
    rewrite (cut_restated Basis i I). subst s. lra. }
  destruct (dot_whole m y (a (py_cut P B i r)) Integer (numbers_integer _ _)) as [left Left].
  unfold slack, cost in *. pose proof (integer_at_most left (Column'c (py_cut P B i r))). lra.
Qed.

(** In the restated cut, r is multiplied by slacks, which are not negative. *)
Theorem dominance_holds : dominance.
Proof.
  intros m P B i Basis I. split; [exact (minimal_r_is_admissible Basis i)|].
  intros r y Admissible Feasible.
  rewrite !(cut_restated Basis i I). apply Qplus_le_r, sum_at_most. intros k K.
  assert (Smaller : numbers (py_minimal_r B i) k <= numbers r k).
  { pose proof (minimal_r_is_least Basis i k K). pose proof (Admissible k K). apply integer_at_most.
    unfold numbers in *. lra. }
  pose proof (Feasible _ (basic_in Basis k K)). nra.
Qed.
