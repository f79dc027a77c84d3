(** What is proved about the kernel. This file has definitions and no proofs.

    [Kernel] is the translation of gomory_ref/kernel. From it come the function [py_verify] and the records
    below. Numbers are exact rationals, [==] is their equality, and [None] stands for something that is absent. *)

From Coq Require Import ZArith QArith List.
From Gomory Require Import Kernel.
Local Open Scope Q_scope.

(** * Models, solutions and verdicts

    These examples compile only if the records have just these fields, of just these types. *)

(** A term (j, a) stands for a times the variable j. A variable's bounds are a row like any other. *)
Example any_row (terms : list (Z * Q)) (lower upper : option Q) : py_Row :=
  {| Row'terms := terms; Row'lower := lower; Row'upper := upper |}.

Example any_model (size : Z) (integers : list Z) (rows : list py_Row)
                  (maximize : bool) (objective : list (Z * Q)) (constant : Q) : py_Model :=
  {| Model'size := size; Model'integers := integers; Model'rows := rows;
     Model'maximize := maximize; Model'objective := objective; Model'constant := constant |}.

Example any_solution (entries : list Q) (value : Q) : py_Solution :=
  {| Solution'point := entries; Solution'value := value |}.

Example any_verdicts (s : py_Solution) (ray : list Z) (best : option py_Solution) (bound : option Q) :=
  Verdict'Infeasible new_Infeasible ::
  Verdict'Optimal {| Optimal'best := s |} ::
  Verdict'Unbounded {| Unbounded'start := s; Unbounded'ray := ray |} ::
  Verdict'Gap {| Gap'best := best; Gap'bound := bound |} :: nil.

(** * Points and values *)

(** A point gives each variable a rational number. Variables are named by integers. *)
Definition point := Z -> Q.

(** A list of numbers as a point: variable 0 takes the first, and a variable that is not listed is 0. *)
Definition listed (numbers : list Q) : point :=
  fun j => if (j <? 0)%Z then 0 else nth (Z.to_nat j) numbers 0.

Definition whole (x : Q) : Prop := exists k : Z, x == inject_Z k.

Fixpoint total (terms : list (Z * Q)) (y : point) : Q :=
  match terms with
  | nil => 0
  | (j, a) :: rest => a * y j + total rest y
  end.

Definition satisfies (y : point) (row : py_Row) : Prop :=
  (forall lower, Row'lower row = Some lower -> lower <= total (Row'terms row) y) /\
  (forall upper, Row'upper row = Some upper -> total (Row'terms row) y <= upper).

Definition feasible (model : py_Model) (y : point) : Prop :=
  (forall j, In j (Model'integers model) -> whole (y j)) /\
  (forall row, In row (Model'rows model) -> satisfies y row).

Definition value (model : py_Model) (y : point) : Q :=
  total (Model'objective model) y + Model'constant model.

Definition better (model : py_Model) (one other : Q) : Prop :=
  if Model'maximize model then one > other else one < other.

(** * What a verdict says *)

Definition is_infeasible (model : py_Model) : Prop :=
  forall y, ~ feasible model y.

(** The point has an entry for each variable, is feasible, and has the stated value. *)
Definition is_solution (model : py_Model) (solution : py_Solution) : Prop :=
  Z.of_nat (length (Solution'point solution)) = Model'size model /\
  feasible model (listed (Solution'point solution)) /\
  value model (listed (Solution'point solution)) == Solution'value solution.

Definition is_bound (model : py_Model) (bound : Q) : Prop :=
  forall y, feasible model y -> ~ better model (value model y) bound.

(** Whatever the level, some feasible point is better. *)
Definition is_unbounded (model : py_Model) : Prop :=
  forall level, exists y, feasible model y /\ better model (value model y) level.

(** The point that is k steps along the ray from the start. *)
Definition along (start : py_Solution) (ray : list Z) (k : Z) : point :=
  fun j => listed (Solution'point start) j + inject_Z k * listed (map inject_Z ray) j.

(** Each step leads to a feasible point that is better than the last. *)
Definition is_ray (model : py_Model) (start : py_Solution) (ray : list Z) : Prop :=
  Z.of_nat (length ray) = Model'size model /\
  forall k, (0 <= k)%Z ->
    feasible model (along start ray k) /\
    better model (value model (along start ray (k + 1))) (value model (along start ray k)).

Definition is_true_of (model : py_Model) (verdict : py_Verdict) : Prop :=
  match verdict with
  | Verdict'Infeasible _ => is_infeasible model
  | Verdict'Optimal v => is_solution model (Optimal'best v) /\ is_bound model (Solution'value (Optimal'best v))
  | Verdict'Unbounded v =>
      is_unbounded model /\ is_solution model (Unbounded'start v) /\ is_ray model (Unbounded'start v) (Unbounded'ray v)
  | Verdict'Gap v =>
      (forall best, Gap'best v = Some best -> is_solution model best) /\
      (forall bound, Gap'bound v = Some bound -> is_bound model bound)
  end.

(** * The theorem *)

(** For every model and every proof, however ill-formed, a verdict that [verify] returns is true.
    Nothing is said of a proof that it refuses, which is the result [None]. *)
Definition soundness : Prop :=
  forall model claim points rays steps verdict,
    py_verify model claim points rays steps = Some verdict -> is_true_of model verdict.
