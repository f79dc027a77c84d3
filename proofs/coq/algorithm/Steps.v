(** What is true of each step that the reference shows to its watcher.

    The proof that the reference ends shows this on the way, at each call of [watch]. Assertions.v then deduces that the
    records which are made of such a step hold. *)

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

Definition legal (m : Z) (step : py_Step) : Prop :=
  match step with
  | Step'Start (new_Start P B) => is_basis m P B
  | Step'Pivot (new_Pivot P B j after source) =>
      feasible_basis m P B /\ j below len P /\ slack m (ybar P B) (column_at P j) < 0 /\ after = py_pivot P B j /\
      forall i, source = Some i -> exists old, can_cut m old B i /\ P = old ++ [minimal_cut old B i] /\ j = len old
  | Step'Cut (new_Cut P B i column previous) =>
      can_cut m P B i /\ satisfies m (ybar P B) P /\ column = minimal_cut P B i /\
      (0 below len P /\ slack m (ybar P B) (column_at P 0) == 0 /\ a column 0%Z == 0) /\
      forall k y, previous = Some (k, y) -> of_lower_rank m (ybar P B) k y
  | Step'Optimal (new_Optimal P B) => feasible_basis m P B /\ satisfies m (ybar P B) P /\ integer m (ybar P B)
  end.

(** The watcher returns on every such step. *)
Definition lets_pass (m : Z) (watch : py_Step -> bool) : Prop := forall step, legal m step -> watch step = true.

(** [ignore] does. *)
Lemma ignore_lets_pass m : lets_pass m safe_ignore.
Proof. easy. Qed.
