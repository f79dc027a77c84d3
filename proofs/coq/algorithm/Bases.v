(** The notation of the other files, and the linear programming that the paper takes as known.

    P is a list of columns, each with m entries. Read as inequalities y'a <= c they make lex-D. B is a basis.
    From Sums.v come [whole] for a number that is an integer, [integer] for such a vector, and [e i] for the unit
    vector. [lex_positive] is in Order.v. *)

From Gomory Require Export Order.

(** * Notation *)

Definition a (column : py_Column) : vector := numbers (Column'a column).
Definition cost (column : py_Column) : Q := $(Column'c column).

(** The slack of an inequality at y. At ybar it is the column's reduced cost. *)
Definition slack (m : Z) (y : vector) (column : py_Column) : Q := cost column - dot m y (a column).
Definition satisfies (m : Z) (y : vector) (P : list py_Column) : Prop :=
  forall column, In column P -> 0 <= slack m y column.

Notation column_at P j := (item (new_Column [] 0) P j).
Notation beta B k := (item 0%Z (Basis'beta B) k).
Notation basic P B k := (column_at P (beta B k)).

(** [H B k] is row k of H, so [H B k i] is the paper's h_ki. *)
Notation H B k := (item 0 (item [] (Basis'H B) k)).
Notation ybar P B := (item 0 (py_dual_solution P B)).

(** A column in terms of the basis: abar = Ha. *)
Definition abar (m : Z) (B : py_Basis) (column : py_Column) : vector := fun k => dot m (H B k) (a column).

(** The lists have the right lengths, and beta points into P. *)
Record sized (m : Z) (P : list py_Column) (B : py_Basis) : Prop := {
  column_size : forall column, In column P -> len (Column'a column) = m;
  beta_size : len (Basis'beta B) = m;
  beta_inside : forall j, In j (Basis'beta B) -> j below len P;
  H_height : len (Basis'H B) = m;
  H_width : forall row, In row (Basis'H B) -> len row = m
}.

(** H is the inverse of A_beta. Either identity implies the other, but to keep both spares us that theory. *)
Record is_basis (m : Z) (P : list py_Column) (B : py_Basis) : Prop := {
  is_sized :> sized m P B;
  H_times_A : forall k l, k below m -> l below m -> abar m B (basic P B l) k == e l k;
  A_times_H : forall t i, t below m -> i below m -> dot m (fun k => a (basic P B k) t) (fun k => H B k i) == e i t
}.

(** The basic solution of lex-P is H times the powers of epsilon. It is positive if the rows of H are lex-positive. *)
Record feasible_basis (m : Z) (P : list py_Column) (B : py_Basis) : Prop := {
  its_basis :> is_basis m P B;
  rows_positive : forall k, k below m -> lex_positive m (H B k)
}.

(** * What [unit], [dot] and [dual_solution] compute, and that they do not raise *)

(** [unit(m, i)] has m entries... *)
Lemma unit_size m i : (0 <= m)%Z -> len (py_unit m i) = m.
Proof. apply len_listed. Qed.

(** ...and is e^i. *)
Lemma unit_formula m i : agree m (numbers (py_unit m i)) (e i).
Proof.
  intros k K. unfold numbers, py_unit, e. rewrite item_listed by exact K. now destruct (k =? i)%Z.
Qed.

(** [dot] is the dot product... *)
Lemma dot_formula m y integers : len y = m -> py_dot y integers == dot m (item 0 y) (numbers integers).
Proof.
  intros <-. unfold py_dot, sum_from. rewrite Qred_correct. apply sum_ext. intros i _.
  apply Qred_correct.
Qed.

(** ...and it does not raise on lists of one length. *)
Lemma dot_safe y integers : len y = len integers -> safe_dot y integers = true.
Proof. intro. unfold safe_dot. guards; lia. Qed.

Section Sized.
Context {m P B} (Sized : sized m P B).

(** Each entry of beta is the index of a column... *)
Lemma beta_below k : k below m -> beta B k below len P.
Proof. intro. apply Sized, item_in. now rewrite (beta_size _ _ _ Sized). Qed.

(** ...so each basic column is one of P. *)
Lemma basic_in k : k below m -> In (basic P B k) P.
Proof. intro. now apply item_in, beta_below. Qed.

(** A row of H has m entries... *)
Lemma row_size k : k below m -> len (item [] (Basis'H B) k) = m.
Proof. intro. apply Sized, item_in. now rewrite (H_height _ _ _ Sized). Qed.

(** ...and so has ybar. *)
Lemma ybar_size : len (py_dual_solution P B) = m.
Proof. unfold py_dual_solution. rewrite len_listed by apply len_natural. apply Sized. Qed.

(** ybar' = c_beta'H *)
Lemma ybar_formula i : i below m -> ybar P B i == dot m (fun k => cost (basic P B k)) (fun k => H B k i).
Proof.
  intro I. destruct Sized. unfold py_dual_solution.
  rewrite item_listed, (dot_formula m), dot_symmetric by (rewrite ?len_map; lia).
  apply dot_ext; intros k K; unfold numbers; [rewrite (item_map 0%Z)|rewrite (item_map [])]; easy || lia.
Qed.

(** Every index in [dual_solution] is in range. *)
Lemma dual_solution_safe : safe_dual_solution P B = true.
Proof.
  destruct Sized as [_ Beta Inside Height Width]. unfold safe_dual_solution. cbv zeta. guards.
  - auto.
  - rewrite Width by assumption. lia.
  - apply dot_safe. rewrite !len_map. lia.
Qed.

End Sized.

(** * What follows from the inverse *)

Section Inverse.
Context {m P B} (Basis : is_basis m P B).

(** Every basic inequality is tight at ybar, since ybar'A_beta = c_beta'H A_beta. *)
Lemma tight l : l below m -> slack m (ybar P B) (basic P B l) == 0.
Proof.
  intro L. unfold slack. rewrite (dot_ext _ _ _ _ _ (ybar_formula Basis) (agree_refl _ _)).
  rewrite (dot_associative m m _ (fun k => H B k)).
  rewrite (dot_ext _ _ _ _ (e l) (agree_refl _ _)), dot_unit; [ring|exact L|]. intros k K.
  exact (H_times_A _ _ _ Basis k l K L).
Qed.

(** Any vector can be had back from its products with the basic columns: y' = (y'A_beta) H. *)
Lemma recovered y i : i below m -> y i == dot m (fun k => dot m y (a (basic P B k))) (fun k => H B k i).
Proof.
  intro I. rewrite (dot_associative m m y (fun t k => a (basic P B k) t)), <- (dot_unit m y i I).
  apply dot_ext; auto. intros t T. now rewrite (A_times_H _ _ _ Basis).
Qed.

(** So every point is ybar, less each row of H times the slack of that basic inequality. *)
Lemma from_ybar y i : i below m -> ybar P B i - y i == dot m (fun k => slack m y (basic P B k)) (fun k => H B k i).
Proof.
  intro I. rewrite (ybar_formula Basis i I), (recovered y i I). unfold dot at 1 2.
  rewrite <- sum_minus.
  apply sum_ext. intros k _. unfold slack. ring.
Qed.

(** Only ybar is tight on all the basic inequalities. *)
Lemma only_ybar y : (forall k, k below m -> slack m y (basic P B k) == 0) -> agree m (ybar P B) y.
Proof.
  intros Tight i I. pose proof (from_ybar y i I) as Gap. rewrite dot_zero in Gap by exact Tight.
  lra.
Qed.

(** Any column is A_beta abar. *)
Lemma expanded column t : t below m -> a column t == dot m (abar m B column) (fun k => a (basic P B k) t).
Proof.
  intro T.
  transitivity (dot m (fun k => dot m (a column) (fun i => H B k i)) (fun k => a (basic P B k) t)).
  - rewrite (dot_associative m m _ (fun i k => H B k i)), <- (dot_unit m (a column) t T).
    apply dot_ext; auto. intros i I.
    now rewrite dot_symmetric, e_symmetric, (A_times_H _ _ _ Basis).
  - apply dot_ext; auto. intros k _. apply dot_symmetric.
Qed.

(** If abar has no positive entry, then within the basic inequalities the column's slack is greatest at ybar. *)
Lemma no_better_slack column y : (forall k, k below m -> abar m B column k <= 0) -> satisfies m y P ->
  slack m y column <= slack m (ybar P B) column.
Proof.
  intros Signs Feasible.
  assert (Difference : dot m (fun i => ybar P B i - y i) (a column)
                       == dot m (fun k => slack m y (basic P B k)) (abar m B column)).
  { rewrite (dot_ext _ _ _ _ _ (from_ybar y) (agree_refl _ _)).
    apply (dot_associative m m _ (fun k => H B k)). }
  rewrite (dot_linear 1 (ybar P B) (-1) y) in Difference by (intros; ring).
  enough (dot m (fun k => slack m y (basic P B k)) (abar m B column) <= 0) by (unfold slack at 1 2; lra).
  rewrite <- (sum_zero m (fun _ => 0)) by reflexivity. apply sum_at_most. intros k K.
  pose proof (Signs k K). pose proof (Feasible _ (basic_in Basis k K)). nra.
Qed.

End Inverse.

(** Weak duality: a feasible basis of lex-P bounds every point of lex-D. *)
Lemma weak_duality {m P B} y : feasible_basis m P B -> satisfies m y P -> lex_at_most m y (ybar P B).
Proof.
  intros Basis Feasible. eapply (at_most_scaled 1).
  - apply (combination_at_least_zero m m (fun k => slack m y (basic P B k)) (fun k => H B k)).
    intros k K. split; [now apply Feasible, (basic_in Basis)|now apply Basis].
  - easy.
  - intros i I. rewrite (from_ybar Basis y i I). unfold zero. ring.
Qed.

(** * Other columns and other costs leave a basis a basis *)

(** All that matters of P is the left sides of the basic columns. *)
Lemma basis_moves {m P B} P' : is_basis m P B ->
  (forall column, In column P' -> len (Column'a column) = m) ->
  (forall j, In j (Basis'beta B) -> j below len P' /\ Column'a (column_at P' j) = Column'a (column_at P j)) ->
  is_basis m P' B.
Proof.
  intros Basis Sizes Kept.
  assert (Same : forall k, k below m -> a (basic P' B k) = a (basic P B k)).
  { intros k K. unfold a. f_equal. apply Kept, item_in. now rewrite (beta_size _ _ _ Basis). }
  split.
  - split; try apply Basis; [exact Sizes|apply Kept].
  - intros k l K L. unfold abar. rewrite Same by exact L. now apply Basis.
  - intros t i T I. rewrite <- (A_times_H _ _ _ Basis t i T I). apply dot_ext; auto. intros k K.
    now rewrite Same.
Qed.

Section OneMore.
Context {m P B} (Basis : is_basis m P B) (column : py_Column) (Size : len (Column'a column) = m).

(** So a new column changes neither the basis... *)
Lemma basis_stays : is_basis m (P ++ [column]) B.
Proof.
  apply (basis_moves _ Basis).
  - intros other [Old|[<-|[]]]%in_app_or; [now apply Basis|exact Size].
  - intros j J%(beta_inside _ _ _ Basis). rewrite item_front, len_app by exact J. cbn.
    split; [lia|reflexivity].
Qed.

(** ...nor ybar. *)
Lemma ybar_stays : agree m (ybar (P ++ [column]) B) (ybar P B).
Proof.
  apply (only_ybar basis_stays). intros k K. rewrite item_front by now apply (beta_below Basis).
  now apply tight.
Qed.

End OneMore.

(** Points with the same entries have the same slacks. *)
Lemma slack_ext m y z column : agree m y z -> slack m y column == slack m z column.
Proof. intro Same. unfold slack. now rewrite (dot_ext _ _ _ _ _ Same (agree_refl _ _)). Qed.
