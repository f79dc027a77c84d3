(** What is proved of [outcome] in gomory_ref/runs.py. This file holds definitions only, and Outcomes.v has the proofs.

    [py_outcome] gives [Some] result where the Python returns it. That result is [None] if the records are refused.
    [right_answer] and [no_better] are from Introduction.v, and [run] is from Records.v. *)

From Gomory Require Export Records.

(** * Whatever it accepts is right *)

(** The answer holds among all rational points, and so also if some of the variables are continuous. *)
Definition right_without_rounding (A : list (list Z)) (b c : list Z) (answer : option (list Z)) : Prop :=
  forall z, relaxation A b c z -> match answer with Some y => no_better b z y | None => False end.

Definition has_no_cut (records : list py_Record) : Prop := forall r, ~ In (Record'Validity r) records.

(** For every model, bounded or not, and every list of records, however ill-formed, [outcome] returns. If it accepts
    them, its point is the lexicographically greatest optimum of this model, or there is no integer point. *)
Definition accepted_run_is_right : Prop :=
  forall A b c records, well_shaped A b c ->
  exists result, py_outcome A b c records = Some result /\
  forall answer, result = Some (new_Outcome answer) ->
  right_answer A b c answer /\ (has_no_cut records -> right_without_rounding A b c answer).

(** * It accepts the reference's run *)

(** The records of all the steps, in the order of the run. Those of its side problem are among them. *)
Definition records_of (shown : list py_Step) : list py_Record := flat_map py_records (rev shown).

(** Under the hypotheses of [solve_is_right], they are accepted, with y_1 to y_m of the run's own result. *)
Definition reference_run_is_accepted : Prop :=
  forall A b c, well_shaped A b c -> non_empty A b c -> bounded A b c ->
  returns (run A b c) (fun '(y, shown) =>
    py_outcome A b c (records_of shown) = Some (Some (new_Outcome (option_map (@answer_of b) y)))).
