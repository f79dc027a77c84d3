(** Section 3, "Example". It meets the assumptions of the last theorem, which is therefore about something. *)

From Gomory Require Import Section4_2.

(** * The statements *)

Definition A : list (list Z) := [[7; 8; -1; 1; 3]; [5; 6; -1; 2; 1]]%Z.
Definition b : list Z := [26; 19]%Z.
Definition c : list Z := [126; 141; -10; 5; 67]%Z.

Definition example_meets_the_assumptions : Prop := well_shaped A b c /\ non_empty A b c /\ bounded A b c.
Definition example_is_solved : Prop := greatest_optimum A b c [25; -10]%Z.

(** * The proofs *)

(** The relaxation, written out. *)
Lemma five_inequalities (y : vector) : let y1 := y 0%Z in let y2 := y 1%Z in
  relaxation A b c y <->
  7 * y1 + 5 * y2 <= 126 /\ 8 * y1 + 6 * y2 <= 141 /\ - y1 - y2 <= -10 /\ y1 + 2 * y2 <= 5 /\ 3 * y1 + y2 <= 67.
Proof.
  unfold relaxation. setoid_rewrite <- in_range. rewrite <- Forall_forall.
  change (range (len c)) with [0; 1; 2; 3; 4]%Z. rewrite !Forall_cons_iff, Forall_nil_iff.
  cbv - [Qle Qplus Qmult Qminus Qopp iff]. intuition lra.
Qed.

(** (25, -10) is a point of it, and no coordinate can reach 100. *)
Theorem example_meets_the_assumptions_holds : example_meets_the_assumptions.
Proof.
  split; [|split].
  - split; [reflexivity|]. now intros row [<-|[<-|[]]].
  - exists (numbers [25; -10]%Z). now apply five_inequalities.
  - exists 100. intros y Inequalities%five_inequalities i [<-|[<-|[]]]%in_range; simpl; lra.
Qed.

(** Coq runs the translation, and the theorem says that what comes out is right. 10 rounds of each loop are enough. *)
Theorem example_is_solved_holds : example_is_solved.
Proof.
  destruct example_meets_the_assumptions_holds as (Shape & Nonempty & Bounded).
  destruct (solve_is_right_holds A b c Shape Nonempty Bounded) as (answer & Right & enough & Returns).
  specialize (Returns (10 + enough)%nat ltac:(lia)). vm_compute in Returns.
  now injection Returns as <-.
Qed.
