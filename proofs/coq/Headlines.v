(** The theorems that docs/proofs.md cites. [prove] requires each to rest on no assumption. *)

From Gomory Require Import Statement Sound Plain Examples.
From Gomory Require Import Introduction Section2 Section3 Section4 Section4_1 Section4_2 Records Meanings Assertions.
From Gomory Require Import Runs Outcomes.

(** * The kernel *)

Theorem kernel_is_sound : Statement.soundness.
Proof. exact Sound.kernel_is_sound. Qed.

Theorem kernel_accepts_the_examples : Examples.kernel_accepts_the_examples.
Proof. exact Examples.kernel_accepts_the_examples_holds. Qed.

Print Assumptions kernel_is_sound.
Print Assumptions kernel_accepts_the_examples.
Print Assumptions Plain.restated.

(** * Algorithm 1, as gomory_ref/reference.py has it *)

Theorem non_integrality : Section2.non_integrality.
Proof. exact Section2.non_integrality_holds. Qed.

Theorem validity : Section2.validity.
Proof. exact Section2.validity_holds. Qed.

Theorem dominance : Section2.dominance.
Proof. exact Section2.dominance_holds. Qed.

Theorem example_meets_the_assumptions : Section3.example_meets_the_assumptions.
Proof. exact Section3.example_meets_the_assumptions_holds. Qed.

Theorem example_is_solved : Section3.example_is_solved.
Proof. exact Section3.example_is_solved_holds. Qed.

Theorem objective_column : Section4.objective_column.
Proof. exact Section4.objective_column_holds. Qed.

Theorem lexicographic_decrease : Section4_1.lexicographic_decrease.
Proof. exact Section4_1.lexicographic_decrease_holds. Qed.

Theorem first_pivot : Section4_1.first_pivot.
Proof. exact Section4_1.first_pivot_holds. Qed.

Theorem minimal_step : Section4_1.minimal_step.
Proof. exact Section4_1.minimal_step_holds. Qed.

Theorem solve_is_right : Introduction.solve_is_right.
Proof. exact Section4_2.solve_is_right_holds. Qed.

Print Assumptions non_integrality.
Print Assumptions validity.
Print Assumptions dominance.
Print Assumptions example_meets_the_assumptions.
Print Assumptions example_is_solved.
Print Assumptions objective_column.
Print Assumptions lexicographic_decrease.
Print Assumptions first_pivot.
Print Assumptions minimal_step.
Print Assumptions solve_is_right.

(** * The records of gomory_ref/theorems.py, in both directions *)

Theorem records_are_true : Records.records_are_true.
Proof. exact Meanings.records_are_true_holds. Qed.

Theorem no_check_fails : Records.no_check_fails.
Proof. exact Assertions.no_check_fails_holds. Qed.

Theorem records_are_made : Records.records_are_made.
Proof. exact Assertions.records_are_made_holds. Qed.

Print Assumptions records_are_true.
Print Assumptions no_check_fails.
Print Assumptions records_are_made.

(** * A whole run, as gomory_ref/runs.py judges it, in both directions *)

Theorem accepted_run_is_right : Runs.accepted_run_is_right.
Proof. exact Outcomes.accepted_run_is_right_holds. Qed.

Theorem reference_run_is_accepted : Runs.reference_run_is_accepted.
Proof. exact Outcomes.reference_run_is_accepted_holds. Qed.

Print Assumptions accepted_run_is_right.
Print Assumptions reference_run_is_accepted.
