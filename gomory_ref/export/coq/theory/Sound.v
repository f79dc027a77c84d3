(** verdict.py: a verdict that is returned is true. *)

From Coq Require Import ZArith QArith Qround List Bool Lia Lqa.
From Gomory Require Import Python Kernel Statement Facts Rules Points Derivations.
Import ListNotations.
Local Open Scope Q_scope.

(** * The cutoff *)

Lemma whole_objective integers y t s r : integral integers y ->
  forallb (fun b => b) (map (fun '(j, _) => member j integers) t) = true -> whole (dot (terms (py_scaled t s r)) y).
Proof.
  intro Integral. unfold py_scaled. cbn [terms]. set (n := lcm_of _). clearbody n.
  induction t as [|[j b] t IH]; [now exists 0%Z|]. cbn [map forallb dot].
  rewrite andb_true_iff, member_in. intros [[k Value]%Integral [rest Rest]%IH].
  exists (Qnum b * (n / Z.pos (Qden b)) * k + rest)%Z. rewrite Value, Rest. now inject.
Qed.

(** Every point that is better than the best one satisfies the cutoff. *)
Lemma cutoff_sound model integers best y c : py_cutoff_of model integers (Some best) = Some c ->
  integral integers y -> better model (value model y) (Solution'value best) -> well_scaled c /\ holds y c.
Proof.
  unfold py_cutoff_of, better, value. cbv zeta. intros Ran Integral Better.
  pose proof (Qred_correct (Solution'value best - Model'constant model)) as Level. set (level := Qred _) in *.
  clearbody level. set (s := if Model'maximize model then py_GREATER else py_LESS) in *.
  passes Ran as Whole; returns Ran; (split; [apply (scaled_well _ s)|]).
  - apply (whole_objective _ y _ s level Integral) in Whole as [k Total].
    pose proof (scaled_dot (Model'objective model) s level y) as Left. rewrite Total in Left.
    pose proof (scaled_rhs (Model'objective model) s level) as Right.
    pose proof (inject_positive _ (scaled_well (Model'objective model) s level)) as Positive.
    set (line := py_scaled _ _ _) in *. clearbody line. unfold holds. cbn [terms sense rhs]. rewrite Total, inject_Z_plus.
    subst s. destruct (Model'maximize model).
    + apply compared_at_least, next_integer. nra.
    + apply compared_at_most. change $py_LESS with (- (1)).
      enough ($k + 1 <= $(rhs line)) by lra. apply next_integer. nra.
  - apply scaled_holds. subst s. destruct (Model'maximize model); [apply compared_at_least|apply compared_at_most]; lra.
Qed.

(** * What the steps show *)

(** The steps speak of the feasible points that are better than the best one given, if any was. *)
Definition in_question (model : py_Model) (best : option py_Solution) (y : point) : Prop :=
  feasible model y /\ forall s, best = Some s -> better model (value model y) (Solution'value s).

Definition steps_accepted (model : py_Model) (claim : py_Claim) (best : option py_Solution) : Prop :=
  let integers := set_of (Model'integers model) in
  exists steps u,
    py_require_proved (py_axioms_of model) integers (py_cutoff_of model integers best) (py_goals_of model claim) claim
      steps = Some u.

Lemma goals_hold model claim best y goal : steps_accepted model claim best -> in_question model best y ->
  In goal (py_goals_of model claim) -> well_scaled goal -> holds y goal.
Proof.
  intros (steps & u & Ran) [[Integers Rows] Better].
  assert (Integral : integral (set_of (Model'integers model)) y) by (intros j Among; now apply Integers, in_set_of).
  eapply proved_sound; [exact Integral| |exact Ran|].
  - intros c Cutoff. destruct best as [s|]; [|discriminate]. apply (cutoff_sound _ _ _ _ _ Cutoff); auto.
  - intros c Among. split; [now apply (axioms_well model)|]. revert c Among. now apply axioms_spec.
Qed.

Lemma infeasible_sound model claim best u : py_require_consistent model claim best = Some u ->
  steps_accepted model claim best -> Claim'infeasible claim = true -> is_infeasible model.
Proof.
  unfold py_require_consistent. intros Consistent Steps Claim y Feasible.
  destruct best; [now rewrite Claim in Consistent|].
  apply (absurd_never_holds (new_Constraint py_LESS [] (-1) 1) y eq_refl), (goals_hold _ _ _ _ _ Steps); try easy.
  unfold py_goals_of. rewrite Claim. now left.
Qed.

(** A point beyond the bound would be better than the best one, and so in question; but there the goal holds. *)
Lemma bound_sound model claim best u bound : py_require_consistent model claim best = Some u ->
  steps_accepted model claim best -> Claim'infeasible claim = false -> Claim'bound claim = Some bound ->
  is_bound model bound.
Proof.
  unfold py_require_consistent. intros Consistent Steps Claim Bound y Feasible Beyond.
  assert (Question : in_question model best y).
  { split; [exact Feasible|]. intros s ->. rewrite Claim, Bound in Consistent. passes Consistent as Within.
    apply orb_false_iff in Within as [_ Within]. cbn [py_goes_beyond] in Within.
    rewrite <- not_true_iff_false, is_better_spec in Within. unfold better in *. destruct (Model'maximize model); lra. }
  pose proof (fun goal => goals_hold _ _ _ _ goal Steps Question) as Goal.
  unfold py_goals_of in Goal. rewrite Claim, Bound in Goal. specialize (Goal _ (or_introl eq_refl) (scaled_well _ _ _)).
  rewrite scaled_holds, Qred_correct in Goal. unfold better, value in Beyond.
  destruct (Model'maximize model); [apply compared_at_most in Goal|apply compared_at_least in Goal]; lra.
Qed.

(** * The verdicts *)

Lemma unbounded_sound model best rays found :
  py_unbounded_by model (py_axioms_of model) best rays = Some found ->
  (forall s, best = Some s -> is_solution model s) ->
  forall v, found = Some v -> is_true_of model (Verdict'Unbounded v).
Proof.
  unfold py_unbounded_by. intros Ran Best. calls Ran giving last as Loop. returns Ran.
  pattern last. apply (try_each_keeps _ _ _ _ _ Loop); [discriminate|]. clear Loop.
  intros before ray after _ Round. calls Round giving start as Start. calls Round giving u as Ray.
  returns Round. intros v [= <-]. apply (ray_sound _ start) in Ray; [|auto]. split; [|now auto].
  intro level. destruct (far_enough _ _ _ level Ray) as (k & Forward & Past).
  eexists. split; [now apply (proj2 Ray k)|exact Past].
Qed.

Lemma optimal_or_gap_sound model best bound :
  (forall s, best = Some s -> is_solution model s) -> (forall b, bound = Some b -> is_bound model b) ->
  is_true_of model (py_optimal_or_gap best bound).
Proof.
  unfold py_optimal_or_gap. intros Best Bound. destruct best as [s|]; [destruct bound as [b|]|]; try now split.
  destruct (Qeq_bool _ _) eqn:Equal; [|now split]. apply Qeq_bool_iff in Equal.
  split; [now apply Best|]. intro y. cbn [Optimal'best]. rewrite Equal. now apply Bound.
Qed.

Theorem kernel_is_sound : soundness.
Proof.
  unfold soundness, py_verify. intros model claim points rays steps verdict Ran.
  calls Ran giving best as Points. calls Ran giving u as Consistent. calls Ran giving found as Rays.
  calls Ran giving v as Proved. assert (Steps : steps_accepted model claim best) by now exists steps, v.
  pose proof (best_solution_sound _ _ _ Points) as Best.
  passes Ran as Claim; [|destruct found]; returns Ran.
  - exact (infeasible_sound _ _ _ _ Consistent Steps Claim).
  - now apply (unbounded_sound _ _ _ _ Rays).
  - apply optimal_or_gap_sound; eauto using bound_sound.
Qed.
