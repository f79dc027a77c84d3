(** What is true of each step that the reference shows to its watcher.

    The proof that the reference ends shows this on the way, at each call of [watch]. Assertions.v then deduces that the
    records which are made of such a step hold, and Outcomes.v that those of a whole run are accepted. *)

From Gomory Require Export Section4_1.

(** A cut may be made from entry i at this basis. *)
Record can_cut (m : Z) (P : list py_Column) (B : py_Basis) (i : Z) : Prop := {
  cut_basis :> feasible_basis m P B;
  source_inside : i below m;
  source_fractional : ~ whole (ybar P B i)
}.

Notation minimal_cut P B i := (py_cut P B i (py_minimal_r B i)).

(** y is first fractional at i, and up to there z is lexicographically at most its floors. *)
Definition of_lower_rank (m : Z) (z : vector) (i : Z) (y : list Q) : Prop :=
  len y = m /\ i below m /\ integer i (item 0 y) /\ ~ whole (item 0 y i) /\
  lex_at_most (i + 1) z (fun k => $(Qfloor (item 0 y k))).

(** Column 0 is that of the objective, and is tight. The cut leaves out y_0. *)
Definition spares_y0 (m : Z) (P : list py_Column) (B : py_Basis) (cut : py_Column) : Prop :=
  let objective := column_at P 0 in
  0 below len P /\ a objective 0%Z == 1 /\ cost objective == 0 /\ slack m (ybar P B) objective == 0 /\ a cut 0%Z == 0.

Definition legal (m : Z) (step : py_Step) : Prop :=
  match step with
  | Step'Start (new_Start P B) => is_basis m P B
  | Step'Pivot (new_Pivot P B j after source) =>
      feasible_basis m P B /\ j below len P /\ slack m (ybar P B) (column_at P j) < 0 /\ after = py_pivot P B j /\
      forall i, source = Some i -> exists old, can_cut m old B i /\ P = old ++ [minimal_cut old B i] /\ j = len old
  | Step'Cut (new_Cut P B i column previous) =>
      can_cut m P B i /\ satisfies m (ybar P B) P /\ column = minimal_cut P B i /\
      spares_y0 m P B column /\
      forall k y, previous = Some (k, y) -> of_lower_rank m (ybar P B) k y
  | Step'Optimal (new_Optimal P B) => feasible_basis m P B /\ satisfies m (ybar P B) P /\ integer m (ybar P B)
  end.

(** * The steps of a run, the latest first *)

(** [so_far m given shown P]: each step is legal, and the cuts among them have led from the given columns to P. *)
Inductive so_far (m : Z) (given : list py_Column) : list py_Step -> list py_Column -> Prop :=
| no_step : so_far m given [] given
| any_step step shown P : legal m step -> so_far m given shown P -> so_far m given (step :: shown) P
| new_cut P B i column previous shown : let step := Step'Cut (new_Cut P B i column previous) in
    legal m step -> so_far m given shown P -> so_far m given (step :: shown) (P ++ [column]).

(** A run with this result ends in step 1 or step 2a, on those columns. *)
Inductive whole_run (m : Z) (given : list py_Column) : option (list Q) -> list py_Step -> Prop :=
| step_1 P B shown : let step := Step'Optimal (new_Optimal P B) in
    legal m step -> so_far m given shown P -> whole_run m given (Some (py_dual_solution P B)) (step :: shown)
| step_2a P B j source shown : let step := Step'Pivot (new_Pivot P B j None source) in
    legal m step -> so_far m given shown P -> whole_run m given None (step :: shown).

(** Each of its steps is legal. *)
Lemma all_legal m given result shown : whole_run m given result shown -> Forall (legal m) shown.
Proof.
  assert (Each : forall steps P, so_far m given steps P -> Forall (legal m) steps) by (induction 1; auto).
  destruct 1; eauto.
Qed.
