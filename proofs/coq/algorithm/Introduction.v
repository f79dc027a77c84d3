(** The paper's problem, and what is proved of [solve] in gomory_ref/reference.py.

    This file holds definitions only, and it is all that you need to read to know what the last theorem says.
    Reference.v is the translation of reference.py, theorems.py, assertions.py and runs.py, in which [py_f] is the
    function f. Where f has no loop, watcher or [raise], Python returns that value if [safe_f] is true; the lemmas named
    [..._safe] show that it is.

    The other files prove it. Each of those named for a section of the paper begins with that section's statements:

    - Section2.v: the cut removes ybar, is valid, and is strongest for the minimal r.
    - Section3.v: the example meets the assumptions.
    - Section4.v: the objective becomes a coordinate.
    - Section4_1.v: what a pivot does, and the first pivot after a cut.
    - Section4_2.v: Algorithm 1 ends, with the right answer.

    Records.v says what is proved of theorems.py, and Runs.v of runs.py. The rest supply what the paper takes as known.
    Read Bases.v first, since the sections use its notation. *)

From Coq Require Import ZArith QArith List.
From Gomory Require Import Python Reference.
Import ListNotations.
Local Open Scope Q_scope.

(** * Vectors

    A vector is a function of its index, and indices start at 0. [$k] is the integer k as a rational. *)

Definition vector := Z -> Q.
Notation "i 'below' n" := (0 <= i < n)%Z (at level 70).
Notation "$ k" := (inject_Z k) (at level 1, format "$ k").

Definition numbers (integers : list Z) : vector := fun i => $(item 0%Z integers i).

Definition sum (n : Z) (f : vector) : Q := fold_right Qplus 0 (map f (range n)).
Definition dot (m : Z) (u v : vector) : Q := sum m (fun i => u i * v i).

(** The lexicographic order on the first m entries. *)
Definition agree (m : Z) (u v : vector) : Prop := forall i, i below m -> u i == v i.
Definition lex_less (m : Z) (u v : vector) : Prop := exists i, i below m /\ agree i u v /\ u i < v i.
Definition lex_at_most (m : Z) (u v : vector) : Prop := lex_less m u v \/ agree m u v.

(** * The problem: max y'b with y'A <= c' and y integer *)

Section Problem.
Variables (A : list (list Z)) (b c : list Z).
Local Notation m := (len b).

(** A has m rows of n entries. *)
Definition well_shaped : Prop := len A = m /\ forall row, In row A -> len row = len c.

Definition column_of (j : Z) : vector := fun i => numbers (item [] A i) j.

(** The relaxation, over the rationals, and the paper's two assumptions about it. *)
Definition relaxation (y : vector) : Prop := forall j, j below len c -> dot m y (column_of j) <= numbers c j.
Definition non_empty : Prop := exists y, relaxation y.
Definition bounded : Prop := exists U, forall y, relaxation y -> forall i, i below m -> - U <= y i <= U.

Definition integer_point (y : list Z) : Prop := len y = m /\ relaxation (numbers y).
Definition value (y : list Z) : Q := dot m (numbers y) (numbers b).

(** z has a lower value than y, or the same value and is lexicographically at most y. *)
Definition no_better (z : vector) (y : list Z) : Prop :=
  dot m z (numbers b) < value y \/ (dot m z (numbers b) == value y /\ lex_at_most m z (numbers y)).

Definition greatest_optimum (y : list Z) : Prop :=
  integer_point y /\ forall z, integer_point z -> no_better (numbers z) y.

(** Here [None] is Python's. An optimum is an integer point, so [None] is right exactly when there is none. *)
Definition right_answer (answer : option (list Z)) : Prop :=
  match answer with
  | Some y => greatest_optimum y
  | None => forall y, ~ integer_point y
  end.

End Problem.

(** * The theorem

    A translated call gives [Some] result only if the Python returns it: every loop ends, and nothing is raised, not
    even by an index or a division. The fuel limits the rounds of each loop. *)

Definition returns {R} (call : nat -> option R) (good : R -> Prop) : Prop :=
  exists result, good result /\ exists enough, forall fuel, (enough <= fuel)%nat -> call fuel = Some result.

Definition solve_is_right : Prop :=
  forall A b c, well_shaped A b c -> non_empty A b c -> bounded A b c ->
  returns (fun fuel => py_solve fuel A b c) (right_answer A b c).
