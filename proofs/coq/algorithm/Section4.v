(** The opening of section 4, "Finite convergence": the objective becomes the coordinate y_0, and so D becomes lex-D.

    The paper calls the region of lex-D bounded, but y_0 has no lower bound. What is true is that the column
    y_0 - y'b <= 0 is tight at every basis, for as long as no other column involves y_0, and that no cut with the
    minimal r does. *)

From Coq Require Import Qabs Qminmax.
From Gomory Require Export Start.

(** * The statements *)

(** Only the column [objective] involves y_0. *)
Definition owns_y0 (objective : py_Column) (P : list py_Column) : Prop :=
  a objective 0%Z == 1 /\ forall column, In column P -> column = objective \/ a column 0%Z == 0.

Definition objective_column : Prop :=
  forall m P B objective, (0 < m)%Z -> is_basis m P B -> owns_y0 objective P ->
  slack m (ybar P B) objective == 0 /\
  forall i, i below m -> a (py_cut P B i (py_minimal_r B i)) 0%Z == 0.

(** What Algorithm 1 needs of lex-D, in the place of boundedness. *)
Record lex_D (m : Z) (objective : py_Column) (P : list py_Column) : Prop := {
  has_y0 : (0 < m)%Z;
  sizes : forall column, In column P -> len (Column'a column) = m;
  comes_first : exists rest, P = objective :: rest;
  owner : owns_y0 objective P;
  costs_nothing : cost objective == 0;
  no_way_up : closed_upward m P;
  has_floor : exists low, forall y, satisfies m y P -> slack m y objective == 0 -> forall i, i below m -> $low <= y i
}.

(** The paper's assumptions give that. *)
Definition assumptions_suffice : Prop :=
  forall A b c, well_shaped A b c -> non_empty A b c -> bounded A b c ->
  exists objective, lex_D (len b + 1) objective (py_lex_P A b c).

(** * The objective column *)

Section Objective.
Context {m P B objective} (Y0 : (0 < m)%Z) (Basis : is_basis m P B) (Owner : owns_y0 objective P).

(** A basic column is the objective column, or leaves out y_0. *)
Lemma objective_or_other k : k below m -> basic P B k = objective \/ a (basic P B k) 0%Z == 0.
Proof. intro K. now apply Owner, (basic_in Basis). Qed.

(** Row 0 of A_beta is not 0, so the objective column is basic, and therefore tight. *)
Lemma objective_tight : slack m (ybar P B) objective == 0.
Proof.
  pose proof (A_times_H _ _ _ Basis 0%Z 0%Z ltac:(lia) ltac:(lia)) as One. rewrite e_same in One.
  rewrite <- Qmult_1_r, <- One. unfold dot. rewrite <- sum_times. apply sum_zero. intros k K.
  destruct (objective_or_other k K) as [<-|Other]; [rewrite (tight Basis k K)|rewrite Other]; ring.
Qed.

(** Where it is basic, the row of H is e^0. *)
Lemma objective_row l i : l below m -> i below m -> basic P B l = objective -> H B l i == e i 0%Z.
Proof.
  intros L I Here. rewrite <- (A_times_H _ _ _ Basis) by lia. unfold dot.
  rewrite (sum_single l _ _ L).
  - rewrite Here, (proj1 Owner). ring.
  - intros k K Elsewhere.
    destruct (objective_or_other k K) as [Twice|Other]; [exfalso|rewrite Other; ring].
    pose proof (H_times_A _ _ _ Basis l k L K) as Zero.
    rewrite Twice, <- Here, (H_times_A _ _ _ Basis l l L L) in Zero.
    rewrite e_same, e_other in Zero by auto. discriminate Zero.
Qed.

(** That row is integer, so the minimal r cancels it: w gives the objective column no weight. *)
Lemma cut_without_y0 i : i below m -> a (py_cut P B i (py_minimal_r B i)) 0%Z == 0.
Proof.
  intro I. rewrite (btilde_formula Basis), <- (A_times_H _ _ _ Basis) by lia.
  unfold dot. rewrite <- sum_plus. apply sum_zero. intros k K.
  destruct (objective_or_other k K) as [Here|Other]; [|rewrite Other; ring].
  enough (H B k i + numbers (py_minimal_r B i) k == 0) by nra.
  pose proof (minimal_r_is_admissible Basis i k K) as Lower.
  pose proof (minimal_r_is_least Basis i k K) as Upper.
  rewrite (objective_row k i K I Here), <- (unit_formula m i 0%Z) in * by lia.
  unfold numbers in *. rewrite <- inject_Z_plus in *.
  apply Qle_antisym; [now apply (integer_at_most _ 0)|exact Lower].
Qed.

End Objective.

(** Together these are the statement. *)
Theorem objective_column_holds : objective_column.
Proof.
  intros m P B objective Y0 Basis Owner.
  exact (conj (objective_tight Y0 Basis Owner) (cut_without_y0 Y0 Basis Owner)).
Qed.

(** * What [lex_P] computes. [tail y] is y_1 to y_m. *)

(** The first term of a product is that of y_0. *)
Lemma dot_unfolded m y first rest : (0 <= m)%Z ->
  dot (m + 1) y (numbers (first :: rest)) == y 0%Z * $first + dot m (tail y) (numbers rest).
Proof.
  intro. unfold dot. rewrite sum_first by assumption. apply Qplus_inj_l, sum_ext. intros i I.
  unfold numbers. now rewrite item_next.
Qed.

Section LexP.
Context {A b c} (Shape : well_shaped A b c).
Local Notation m := (len b).
Let Natural := len_natural b.

Definition objective_of : py_Column := new_Column (1 :: map Z.opp b)%Z 0.
Let given j := new_Column (0 :: map (fun row => item 0 row j) A)%Z (item 0%Z c j).

(** The columns are the objective column and those of A. *)
Lemma lex_P_columns (property : py_Column -> Prop) :
  (forall column, In column (py_lex_P A b c) -> property column) <->
  property objective_of /\ forall j, j below len c -> property (given j).
Proof.
  change (py_lex_P A b c) with (objective_of :: map given (range (len c))).
  rewrite <- Forall_forall, Forall_cons_iff, Forall_map, Forall_forall. now setoid_rewrite in_range.
Qed.

(** The first has the left side y_0 - y'b. *)
Lemma times_objective y : dot (m + 1) y (a objective_of) == y 0%Z - dot m (tail y) (numbers b).
Proof.
  unfold a, objective_of, Column'a.
  rewrite (dot_unfolded _ _ _ _ Natural), !(dot_symmetric m (tail y)).
  rewrite (dot_linear (-1) (numbers b) 0 zero); [ring|].
  intros i I. unfold numbers. rewrite (item_map 0%Z), inject_Z_opp by exact I. ring.
Qed.

(** The others keep their left sides. *)
Lemma times_given y j : dot (m + 1) y (a (given j)) == dot m (tail y) (column_of A j).
Proof.
  unfold a, given, Column'a. rewrite (dot_unfolded _ _ _ _ Natural), Qmult_0_r, Qplus_0_l.
  apply dot_ext; auto.
  intros i I. unfold column_of, numbers. now rewrite (item_map []) by now rewrite (proj1 Shape).
Qed.

(** lex-D is the relaxation, with y_0 <= y'b. *)
Lemma lex_D_points y :
  satisfies (m + 1) y (py_lex_P A b c) <-> y 0%Z <= dot m (tail y) (numbers b) /\ relaxation A b c (tail y).
Proof.
  unfold satisfies, slack. rewrite lex_P_columns, times_objective.
  change (cost objective_of) with 0.
  split; intros [Objective Rows]; (split; [lra|]); intros j J; specialize (Rows j J).
  all: pose proof (times_given y j); change (cost (given j)) with (numbers c j) in *; lra.
Qed.

(** Each has m + 1 entries. *)
Lemma lex_P_sizes column : In column (py_lex_P A b c) -> len (Column'a column) = (m + 1)%Z.
Proof.
  revert column. apply lex_P_columns. cbn [objective_of given Column'a].
  split; intros; now rewrite len_cons, len_map, ?(proj1 Shape).
Qed.

(** Every index in [lex_P] is in range. *)
Lemma lex_P_safe : safe_lex_P A b c = true.
Proof. unfold safe_lex_P. cbv zeta. guards; [now rewrite (proj2 Shape)|assumption]. Qed.

(** Only the first involves y_0. *)
Lemma lex_P_owner : owns_y0 objective_of (py_lex_P A b c).
Proof. split; [reflexivity|]. apply lex_P_columns. split; [now left|now right]. Qed.

(** * From the paper's assumptions *)

Definition no_direction : Prop :=
  forall d, (forall j, j below len c -> dot m d (column_of A j) <= 0) -> agree m d zero.

(** From a point, far enough along a direction, one would leave the bounds. *)
Lemma bounded_has_no_direction : non_empty A b c -> bounded A b c -> no_direction.
Proof.
  intros [y Feasible] [U Bounded] d Direction i I. unfold zero.
  assert (Along : forall t, 0 <= t -> - U <= y i + t * d i <= U).
  { intros t Forward. apply (Bounded (fun i => y i + t * d i)); [|exact I]. intros j J.
    rewrite (dot_linear 1 y t d) by (intros; ring). pose proof (Feasible j J).
    pose proof (Direction j J). nra. }
  pose proof (Bounded y Feasible i I).
  destruct (Q_dec (d i) 0) as [[Negative|Positive]|]; [exfalso..|assumption].
  - pose proof (Qmult_div_r (2 * U + 1) (- d i) ltac:(lra)).
    specialize (Along ((2 * U + 1) / - d i)). nra.
  - pose proof (Qmult_div_r (2 * U + 1) (d i) ltac:(lra)). specialize (Along ((2 * U + 1) / d i)).
    nra.
Qed.

(** So the only directions of lex-D lower y_0. *)
Lemma lex_D_closed : no_direction -> closed_upward (m + 1) (py_lex_P A b c).
Proof.
  intros Closed d [Objective Rows]%(lex_P_columns (fun column => dot _ d (a column) <= 0)) (i & I & _ & Positive).
  assert (Zero : agree m (tail d) zero). { apply Closed. intros j J. rewrite <- times_given.
  now apply Rows. }
  rewrite times_objective, (dot_zero _ _ _ Zero) in Objective. unfold zero in *.
  destruct (Z.eq_dec i 0) as [->|]; [lra|]. specialize (Zero (i - 1)%Z ltac:(lia)).
  unfold tail in Zero. rewrite Z.sub_add in Zero. lra.
Qed.

(** Where y is bounded, so is y'b. *)
Lemma lex_D_floor : bounded A b c -> exists low, forall y,
  satisfies (m + 1) y (py_lex_P A b c) -> slack (m + 1) y objective_of == 0 ->
  forall i, i below (m + 1)%Z -> $low <= y i.
Proof.
  intros [U Bounded]. set (least := sum m (fun i => - U * Qabs (numbers b i))).
  exists (Qfloor (Qmin least (- U))). intros y [_ Feasible]%lex_D_points Tight i I.
  eapply Qle_trans; [apply Qfloor_le|]. apply Q.min_le_iff.
  destruct (Z.eq_dec i 0) as [->|]; [left|right].
  - unfold slack in Tight. rewrite times_objective in Tight.
    change (cost objective_of) with 0 in Tight.
    enough (least <= dot m (tail y) (numbers b)) by lra. apply sum_at_most. intros k K.
    pose proof (Bounded _ Feasible k K). apply Qabs_case; nra.
  - rewrite <- (Z.sub_add 1 i). apply (Bounded _ Feasible). lia.
Qed.

End LexP.

(** Those are all the parts of [lex_D]. *)
Theorem assumptions_suffice_holds : assumptions_suffice.
Proof.
  intros A b c Shape Nonempty Bounded. exists (@objective_of b). split.
  - pose proof (len_natural b). lia.
  - exact (lex_P_sizes Shape).
  - now eexists.
  - apply lex_P_owner.
  - reflexivity.
  - now apply (lex_D_closed Shape), bounded_has_no_direction.
  - exact (lex_D_floor Shape Bounded).
Qed.
