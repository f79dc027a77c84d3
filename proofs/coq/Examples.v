(** Proofs that the kernel accepts: one for each verdict and for each rule.

    Soundness alone would hold of a kernel that refused everything. Each model here maximizes one integer variable y. *)

From Coq Require Import ZArith QArith List.
From Gomory Require Import Python Kernel.
Import ListNotations.
Local Open Scope Z_scope.

(** * Notation *)

(** The model with the rows lower <= a y <= upper. Its lines are numbered from 0. *)
Definition model (rows : list py_Row) : py_Model := new_Model 1 [0] rows true [(0, 1%Q)] 0%Q.
Definition row (lower : option Q) (a : Q) (upper : option Q) : py_Row := new_Row [(0, a)] lower upper.

(** a y <= c, a y = c, a y >= c, and 0 <= -1. *)
Definition at_most (a c : Z) : py_Constraint := new_Constraint py_LESS [(0, a)] c 1.
Definition equal (a c : Z) : py_Constraint := new_Constraint py_EQUAL [(0, a)] c 1.
Definition at_least (a c : Z) : py_Constraint := new_Constraint py_GREATER [(0, a)] c 1.
Definition absurd : py_Constraint := new_Constraint py_LESS [] (-1) 1.

(** The rules. [lin] and [rnd] take pairs of a line and its weight, and a denominator. *)
Definition asm : py_Reason := Reason'Assumption new_Assumption.
Definition lin weights denominator : py_Reason := Reason'Combination (new_Combination weights denominator false).
Definition rnd weights denominator : py_Reason := Reason'Combination (new_Combination weights denominator true).
Definition uns one low other high : py_Reason := Reason'Cases (new_Cases one low other high).
Definition sol : py_Reason := Reason'Improvement new_Improvement.
Definition both_sides upper lower : py_Reason := Reason'BothSides (new_BothSides upper lower).

(** A claim that has to be met by a step, from the line [first] on, and not by a row of the model. *)
Definition claim infeasible attained bound first : py_Claim := new_Claim infeasible attained bound first 10.
Definition point (y : Z) : py_Vector := new_Vector [y] 1.
Definition solution (y : Q) : py_Solution := new_Solution [y] y.
Definition optimal (y : Q) : option py_Verdict := Some (Verdict'Optimal (new_Optimal (solution y))).

Definition three_halves : py_Model := model [row None 2 (Some 3%Q)].

(** * The examples *)

(** Half of 2y <= 3 is a bound, and with no point it leaves a gap. *)
Definition gap_by_lin : Prop :=
  py_verify three_halves (claim false None (Some (3 # 2)) 1) [] []
    [(new_Constraint py_LESS [(0, 2)] 3 2, lin [(0, 1)] 2)]
  = Some (Verdict'Gap (new_Gap None (Some (3 # 2)))).

(** Rounded down, it shows that 1 is optimal. *)
Definition optimal_by_rnd : Prop :=
  py_verify three_halves (claim false (Some 1%Q) (Some 1%Q) 1) [point 1] [] [(at_most 1 1, rnd [(0, 1)] 2)] = optimal 1.

(** Or else: a better point would have y >= 2. *)
Definition optimal_by_sol : Prop :=
  py_verify three_halves (claim false (Some 1%Q) (Some 1%Q) 1) [point 1] []
    [(at_least 1 2, sol); (absurd, lin [(0, 1); (1, -2)] 1)]
  = optimal 1.

(** y <= 1 and y >= 1 give y = 1. *)
Definition optimal_by_both_sides : Prop :=
  py_verify (model [row None 1 (Some 1%Q); row (Some 1%Q) 1 None]) (claim false (Some 1%Q) (Some 1%Q) 2) [point 1] []
    [(equal 1 1, both_sides 0 1)]
  = optimal 1.

(** 2y = 1 contradicts y <= 0, and y >= 1 too. *)
Definition infeasible_by_asm_and_uns : Prop :=
  py_verify (model [row (Some 1%Q) 2 (Some 1%Q)]) (claim true None None 1) [] []
    [(at_most 1 0, asm); (absurd, lin [(1, 2); (0, -1)] 1);
     (at_least 1 1, asm); (absurd, lin [(0, 1); (3, -2)] 1);
     (absurd, uns 2 1 4 3)]
  = Some (Verdict'Infeasible new_Infeasible).

(** With only y >= 0, one can go up from 0 for ever. *)
Definition unbounded_by_a_ray : Prop :=
  py_verify (model [row (Some 0%Q) 1 None]) (claim false None None 1) [point 0] [point 1] []
  = Some (Verdict'Unbounded (new_Unbounded (solution 0) [1])).

Definition kernel_accepts_the_examples : Prop :=
  gap_by_lin /\ optimal_by_rnd /\ optimal_by_sol /\ optimal_by_both_sides /\
  infeasible_by_asm_and_uns /\ unbounded_by_a_ray.

(** Coq runs the kernel's translation on each. *)
Theorem kernel_accepts_the_examples_holds : kernel_accepts_the_examples.
Proof. repeat split; vm_compute; reflexivity. Qed.
