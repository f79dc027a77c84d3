(** A verdict, restated in plain arithmetic.

    For a given model, [conclusion] computes to the very theorem that gomory_ref/export/coq/theorem.py prints, symbol for
    symbol. So Coq can take [restated] as the proof of that theorem, and a reader of the theorem need believe none of
    this. *)

From Coq Require Import ZArith QArith List Bool Lia Lqa.
From Gomory Require Import Python Kernel Statement Facts Points Sound Arithmetic Kinds.
Import ListNotations.
Local Open Scope Q_scope.

(** * A conjunction with no [True] at its end *)

Fixpoint all_of (facts : list Prop) : Prop :=
  match facts with [] => True | [last] => last | first :: rest => first /\ all_of rest end.

Lemma all_of_spec facts : all_of facts <-> Forall (fun P => P) facts.
Proof.
  induction facts as [|first rest IH]; [split; constructor|].
  rewrite Forall_cons_iff, <- IH. destruct rest; simpl; tauto.
Qed.

(** * The model as it is printed

    These functions decide nothing by adding or multiplying. Coq is told to unfold those operations last, and if it had
    to unfold one here it might unfold the theorem's as well, which takes time exponential in the length of a sum. *)

Definition same (a b : Q) : bool := Z.eqb (Qnum a) (Qnum b) && Pos.eqb (Qden a) (Qden b).

Lemma same_equal a b : same a b = true -> a == b.
Proof. intros [Top%Z.eqb_eq Bottom%Pos.eqb_eq]%andb_true_iff. unfold Qeq. now rewrite Top, Bottom. Qed.

Section Printed.
Variables (A : arithmetic) (kinds : list bool) (model : py_Model).

(** A coefficient of 1 is left out, and a negative one after the first is subtracted. *)
Definition multiple (a : Q) (x : number A) : number A := if same a 1 then x else times A (literal A a) x.

Definition first_term (ys : list (number A)) (term : Z * Q) : number A :=
  let x := entry A ys (fst term) in
  if same (snd term) (-1) then negative A x else multiple (snd term) x.

Definition add_signed (sum : number A) (a : Q) (written : Q -> number A) : number A :=
  match a with
  | Z.neg top # bottom => minus A sum (written (Z.pos top # bottom))
  | _ => plus A sum (written a)
  end.

Definition next_term (ys : list (number A)) (sum : number A) (term : Z * Q) : number A :=
  add_signed sum (snd term) (fun a => multiple a (entry A ys (fst term))).

Definition sum (ys : list (number A)) (t : list (Z * Q)) : number A :=
  match t with [] => of_variable A 0 | first :: rest => fold_left (next_term ys) rest (first_term ys first) end.

Definition row_facts (ys : list (number A)) (row : py_Row) : list Prop :=
  let x := sum ys (Row'terms row) in
  match Row'lower row, Row'upper row with
  | None, None => []
  | Some lower, None => [at_most A (literal A lower) x]
  | None, Some upper => [at_most A x (literal A upper)]
  | Some lower, Some upper =>
      if same lower upper then [equal A x (literal A lower)]
      else [at_most A (literal A lower) x /\ at_most A x (literal A upper)]
  end.

Definition plain_feasible (ys : list (number A)) : Prop := all_of (flat_map (row_facts ys) (Model'rows model)).

Definition plain_value (ys : list (number A)) : number A :=
  let x := sum ys (Model'objective model) in
  if same (Model'constant model) 0 then x else add_signed x (Model'constant model) (literal A).

(** * The theorem as it is printed *)

Definition attained (s : py_Solution) : Prop :=
  let ys := written A kinds (Solution'point s) in
  plain_feasible ys /\ equal A (plain_value ys) (literal A (Solution'value s)).

(** The order of two values from worse to better. *)
Definition ascending (order : number A -> number A -> Prop) (worse other : number A) : Prop :=
  if Model'maximize model then order worse other else order other worse.

Definition none_better (bound : Q) : Prop :=
  for_all A kinds (fun ys => plain_feasible ys -> ascending (at_most A) (plain_value ys) (literal A bound)).

Definition conclusion (verdict : py_Verdict) : Prop :=
  match verdict with
  | Verdict'Infeasible _ => for_all A kinds (fun ys => ~ plain_feasible ys)
  | Verdict'Optimal (new_Optimal best) => attained best /\ none_better (Solution'value best)
  | Verdict'Unbounded _ =>
      forall level,
      there_are A kinds (fun ys => plain_feasible ys /\ ascending (below A) level (plain_value ys))
  | Verdict'Gap (new_Gap (Some best) (Some bound)) => attained best /\ none_better bound
  | Verdict'Gap (new_Gap (Some best) None) => attained best
  | Verdict'Gap (new_Gap None (Some bound)) => none_better bound
  | Verdict'Gap (new_Gap None None) => True
  end.

(** * Whether every number can be written in this arithmetic *)

Definition if_any {T} (test : T -> bool) (x : option T) : bool := match x with Some a => test a | None => true end.
Definition terms_fit (t : list (Z * Q)) : bool := forallb (fun term => can_write A (snd term)) t.
Definition row_fits (row : py_Row) : bool :=
  terms_fit (Row'terms row) && if_any (can_write A) (Row'lower row) && if_any (can_write A) (Row'upper row).
Definition model_fits : bool :=
  forallb row_fits (Model'rows model) && terms_fit (Model'objective model) && can_write A (Model'constant model)
  && forallb (is_integer_at kinds) (Model'integers model).
Definition solution_fits (s : py_Solution) : bool :=
  point_fits A kinds (Solution'point s) && can_write A (Solution'value s).
Definition verdict_fits (verdict : py_Verdict) : bool :=
  match verdict with
  | Verdict'Infeasible _ => true
  | Verdict'Optimal v => solution_fits (Optimal'best v)
  | Verdict'Unbounded v => solution_fits (Unbounded'start v)
  | Verdict'Gap v => if_any solution_fits (Gap'best v) && if_any (can_write A) (Gap'bound v)
  end.

(** * What is printed means what Statement.v says *)

Local Notation agrees := (agrees A).

Lemma multiple_means a x : can_write A a = true -> meaning A (multiple a x) == a * meaning A x.
Proof.
  intro Fits. unfold multiple. destruct (same a 1) eqn:One.
  - apply same_equal in One as ->. ring.
  - now rewrite times_means, literal_means.
Qed.

Lemma add_signed_means x a written k : can_write A a = true ->
  (forall b, can_write A b = true -> meaning A (written b) == b * k) ->
  meaning A (add_signed x a written) == meaning A x + a * k.
Proof.
  intros Fits Written. unfold add_signed. destruct a as [[|top|top] bottom]; try now rewrite plus_means, Written.
  change (Z.pos top # bottom) with (- (Z.neg top # bottom)).
  rewrite minus_means, Written by now rewrite can_write_opposite. ring.
Qed.

Lemma sum_means ys y t : agrees ys y -> terms_fit t = true -> meaning A (sum ys t) == total t y.
Proof.
  intro Agrees. destruct t as [|[j a] rest]; [intro; apply variable_means|]. intros [First Rest]%andb_true_iff.
  assert (Start : meaning A (first_term ys (j, a)) == a * y j).
  { unfold first_term. cbn [fst snd]. rewrite (Agrees j). destruct (same a (-1)) eqn:MinusOne.
    - apply same_equal in MinusOne as ->. rewrite negative_means. ring.
    - now rewrite multiple_means. }
  cbn [sum total]. rewrite <- Start. generalize (first_term ys (j, a)). clear - Agrees Rest.
  induction rest as [|[j a] rest IH]; intro x; cbn [fold_left total]; [ring|].
  apply andb_true_iff in Rest as [Next Rest]. rewrite (IH Rest). unfold next_term.
  rewrite (add_signed_means _ _ _ _ Next (fun b => multiple_means b _)), (Agrees j).
  cbn [fst snd]. ring.
Qed.

Lemma row_means ys y row : agrees ys y -> row_fits row = true -> all_of (row_facts ys row) <-> satisfies y row.
Proof.
  intros Agrees [[Sum%(sum_means _ _ _ Agrees) Lower]%andb_true_iff Upper]%andb_true_iff.
  unfold row_facts, satisfies. destruct (Row'lower row) as [lower|], (Row'upper row) as [upper|].
  1: destruct (same lower upper) eqn:Equal; [apply same_equal in Equal|].
  all: cbn [all_of]; rewrite ?when_present, ?when_absent, ?at_most_means, ?equal_means, ?Sum, ?literal_means by easy.
  all: intuition lra.
Qed.

Hypothesis Fits : model_fits = true.

Lemma feasible_means ys y : of_kinds A kinds ys -> agrees ys y -> plain_feasible ys <-> feasible model y.
Proof.
  intros Kinds Agrees. apply andb_true_iff in Fits as [[[Rows _]%andb_true_iff _]%andb_true_iff Integers].
  rewrite forallb_forall in Rows, Integers.
  unfold plain_feasible. rewrite all_of_spec, Forall_flat_map, Forall_forall. split.
  - intro Plain. split; [intros j J; apply (integer_entry A kinds ys); auto|].
    intros row Row. apply (row_means ys), all_of_spec; auto.
  - intros [_ Satisfies] row Row. apply all_of_spec, (row_means ys y); auto.
Qed.

Lemma value_means ys y : agrees ys y -> meaning A (plain_value ys) == value model y.
Proof.
  intro Agrees. apply andb_true_iff in Fits as [[[_ Objective]%andb_true_iff Constant]%andb_true_iff _].
  unfold plain_value, value. rewrite <- (sum_means ys y) by easy. destruct (same _ 0) eqn:Zero.
  - apply same_equal in Zero as ->. ring.
  - rewrite (add_signed_means _ _ _ 1 Constant); [ring|]. intros b Written. rewrite literal_means by easy. ring.
Qed.

Lemma attained_sound s : solution_fits s = true -> is_solution model s -> attained s.
Proof.
  intros [[Kinds Agrees]%written_agrees Written]%andb_true_iff (_ & Feasible & Value).
  split; [now apply (feasible_means _ _ Kinds Agrees)|].
  now rewrite equal_means, (value_means _ _ Agrees), literal_means.
Qed.

Lemma none_better_sound bound : can_write A bound = true -> is_bound model bound -> none_better bound.
Proof.
  intros Written Bound. apply for_all_intro. intros ys Kinds Feasible. pose proof (own_point_agrees A ys) as Agrees.
  apply (feasible_means _ _ Kinds Agrees), Bound in Feasible. unfold better, ascending in *.
  destruct (Model'maximize model); rewrite at_most_means, (value_means _ _ Agrees), literal_means by easy; lra.
Qed.

Lemma ever_better start ray level : solution_fits start = true -> is_solution model start -> is_ray model start ray ->
  there_are A kinds (fun ys => plain_feasible ys /\ ascending (below A) level (plain_value ys)).
Proof.
  intros [Start _]%andb_true_iff [Size _] Ray.
  destruct (far_enough _ _ _ (meaning A level) Ray) as (k & Forward & Past). destruct Ray as [RaySize Steps].
  destruct (stepped_agrees A kinds start ray k Start ltac:(lia)) as (ys & Kinds & Agrees).
  apply (there_are_intro A kinds ys Kinds). split; [now apply (feasible_means _ _ Kinds Agrees), Steps|].
  unfold better, ascending in *. destruct (Model'maximize model); now rewrite below_means, (value_means _ _ Agrees).
Qed.

Theorem restated claim points rays steps verdict :
  py_verify model claim points rays steps = Some verdict -> verdict_fits verdict = true -> conclusion verdict.
Proof.
  intros Truth%kernel_is_sound Written. destruct verdict as [v|[best]|[start ray]|[best bound]].
  - apply for_all_intro. intros ys Kinds Feasible%(feasible_means _ _ Kinds (own_point_agrees A ys)).
    exact (Truth _ Feasible).
  - split; [apply attained_sound, Truth|apply none_better_sound, Truth]; [|apply andb_true_iff in Written]; easy.
  - intro level. now apply (ever_better start ray); try apply Truth.
  - apply andb_true_iff in Written as [Point Level]. destruct Truth as [Best Bound].
    destruct best, bound; cbn [conclusion]; auto using attained_sound, none_better_sound.
Qed.

End Printed.
