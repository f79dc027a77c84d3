(** Section 4.2: Algorithm 1 ends, with the right answer. *)

From Gomory Require Export Section4 Rank.

(** * The statements

    The first is about lex-D. The second, [solve_is_right] in Introduction.v, is about the caller's A, b and c. *)

Definition lex_optimum (m : Z) (P : list py_Column) (result : option (list Q)) : Prop :=
  match result with
  | Some y => len y = m /\ integer m (item 0 y) /\ satisfies m (item 0 y) P /\
      forall z, integer m z -> satisfies m z P -> lex_at_most m z (item 0 y)
  | None => forall z, integer m z -> ~ satisfies m z P
  end.

Definition algorithm_1_is_right : Prop :=
  forall m objective P, lex_D m objective P ->
  returns (fun fuel => py_algorithm_1 fuel P m []) (fun '(y, shown) => lex_optimum m P y /\ whole_run m P y shown).

(** * What a cut achieves *)

(** A new column is one more inequality. *)
Lemma satisfies_app m y P column : satisfies m y (P ++ [column]) <-> satisfies m y P /\ 0 <= slack m y column.
Proof. unfold satisfies. rewrite <- !Forall_forall, Forall_app, Forall_cons_iff. intuition. Qed.

(** The simplex method can go on from the basis that the cut came from. *)
Lemma feasible_stays {m P B} i r : feasible_basis m P B -> feasible_basis m (P ++ [py_cut P B i r]) B.
Proof. intro Basis. split; [apply (basis_stays Basis), (cut_size Basis)|apply Basis]. Qed.

(** The cut may enter that basis. *)
Lemma cut_is_eligible {m P B i} : can_cut m P B i ->
  let P' := P ++ [minimal_cut P B i] in slack m (ybar P' B) (column_at P' (len P)) < 0.
Proof.
  intros [Basis I Fractional] P'. unfold P'.
  rewrite (proj2 (last_column P _)), (slack_ext _ _ _ _ (ybar_stays Basis _ (cut_size Basis i _))).
  now apply non_integrality_holds; [apply Basis|..].
Qed.

(** The corollary bounds ybar after the first pivot. That ybar bounds every point, and so all later ones. *)
Lemma below_the_floors {m P B} i z : feasible_basis m P B -> i below m ->
  integer i (ybar P B) -> ~ whole (ybar P B i) -> satisfies m z (P ++ [py_cut P B i (py_minimal_r B i)]) ->
  lex_at_most (i + 1) z (fun k => $(Qfloor (ybar P B k))).
Proof.
  intros Basis I Integer Fractional.
  pose proof (feasible_stays i (py_minimal_r B i) Basis) as Basis'.
  pose proof (minimal_step_holds m P B i) as Corollary. cbv zeta in Corollary.
  pose proof (cut_is_eligible (Build_can_cut _ _ _ _ Basis I Fractional)) as Eligible. cbv zeta in Eligible.
  destruct (last_column P (minimal_cut P B i)) as [J _]. set (P' := P ++ _) in *. intro Feasible.
  destruct (py_pivot P' B (len P)) as [B'|] eqn:Pivots.
  2: now elim (unbounded_means_empty _ Basis' J Eligible Pivots z).
  destruct (lexicographic_decrease_holds m P' B _ B' Basis' J Eligible Pivots) as [After _].
  apply at_most_trans with (ybar P' B'); [apply (at_most_prefix _ m); [now apply weak_duality|lia]|].
  assert (Floors : agree i (ybar P B) (fun k => $(Qfloor (ybar P B k)))).
  { intros k K. now apply whole_floor, Integer. }
  destruct (Corollary B' Basis I Fractional eq_refl) as [Less|[Same At]].
  - destruct (less_at_most _ _ _ _ Less (or_intror Floors)) as (p & ? & ?). left. exists p.
    split; [lia|assumption].
  - apply at_most_last; [lia|exact (agree_trans _ _ _ _ Same Floors)|exact At].
Qed.

(** * Step 2 chooses the least fractional index *)

(** [source] finds the first entry that is not an integer, if there is one. *)
Lemma source_is_the_least m y : len y = m ->
  match py_source y with
  | Some i => i below m /\ integer i (item 0 y) /\ ~ whole (item 0 y i)
  | None => integer m (item 0 y)
  end.
Proof.
  intros Size. unfold py_source. set (fractional := map _ (filter _ _)).
  assert (Listed : forall i, In i fractional <-> i below m /\ ~ whole (item 0 y i)).
  { intro i. unfold fractional. now rewrite in_selected, differs, whole_floor, Size. }
  destruct (nonempty fractional) eqn:Some_index; cbn [negb].
  - set (i := min_by _ _ fractional).
    destruct (proj1 (Listed i)) as [I Fractional]; [now apply first_best_in|].
    split; [exact I|split; [|exact Fractional]]. intros k K. apply not_fractional. intro Earlier.
    enough (i <= k)%Z by lia. apply min_least, Listed. split; [lia|exact Earlier].
  - intros k K. apply not_fractional. intro. now apply (not_among _ k Some_index), Listed.
Qed.

(** It takes the minimum only of a list that is not empty. *)
Lemma source_safe y : safe_source y = true.
Proof.
  unfold safe_source. cbv zeta. guards; try assumption. destruct (nonempty _); reflexivity.
Qed.

(** * The loop *)

Section Loop.
Variables (m low : Z) (objective : py_Column) (given : list py_Column).
Hypotheses (Y0 : (0 < m)%Z) (Free : cost objective == 0).
Hypothesis Floor : forall y, satisfies m y given -> slack m y objective == 0 -> forall i, i below m -> $low <= y i.

(** At the start of each round, P is the given columns and valid cuts. Its optimum will have a rank below [top], and
    below that of the point from which the previous cut was made. *)
Record invariant (top : Z -> Z) (P : list py_Column) (previous : option (Z * list Q)) : Prop := {
  still_first : exists rest, P = objective :: rest;
  still_owned : owns_y0 objective P;
  within_given : forall y, satisfies m y P -> satisfies m y given;
  no_point_lost : forall y, integer m y -> satisfies m y given -> satisfies m y P;
  ranks_below : forall y, satisfies m y P -> slack m y objective == 0 -> descends (2 * low) m (rank y) top;
  below_previous : forall z i y, satisfies m z P -> previous = Some (i, y) -> of_lower_rank m z i y
}.

(** It holds at the first basis, whose ybar bounds every point. *)
Lemma holds_at_first B : feasible_basis m given B -> (exists rest, given = objective :: rest) ->
  owns_y0 objective given -> invariant (fun i => rank (ybar given B) i + 1)%Z given None.
Proof.
  intros Basis First Owner. split; try easy. intros y Feasible Tight.
  apply first_rank; [exact Y0|apply Floor; easy|now apply weak_duality].
Qed.

Section Round.
Context {top P previous} (Invariant : invariant top P previous) {B : py_Basis}.
Hypotheses (Basis : feasible_basis m P B) (Optimal : satisfies m (ybar P B) P).
Let Owner := still_owned _ _ _ Invariant.

(** Step 1 is right to stop at an integer ybar. *)
Lemma right_to_stop : integer m (ybar P B) -> lex_optimum m given (Some (py_dual_solution P B)).
Proof.
  intro Integer.
  split; [exact (ybar_size Basis)|split; [exact Integer|split; [now apply Invariant|]]].
  intros z Whole Feasible. now apply weak_duality, Invariant.
Qed.

(** The rank of this ybar is below [top]. *)
Lemma rank_is_lower : descends (2 * low) m (rank (ybar P B)) top.
Proof. apply (ranks_below _ _ _ Invariant); [exact Optimal|exact (objective_tight Y0 Basis Owner)]. Qed.

(** The cut of step 2 is a legal step. *)
Lemma cut_is_legal i : can_cut m P B i -> legal m (Step'Cut (new_Cut P B i (minimal_cut P B i) previous)).
Proof.
  intro Source. split; [exact Source|split; [exact Optimal|split; [reflexivity|split]]].
  - pose proof (objective_tight Y0 Basis Owner) as Tight.
    pose proof (cut_without_y0 Y0 Basis Owner i (source_inside _ _ _ _ Source)) as Without.
    destruct (still_first _ _ _ Invariant) as [rest First]. pose proof (len_natural rest).
    unfold spares_y0. replace (column_at P 0) with objective by now rewrite First.
    split; [rewrite First, len_cons; lia|split; [apply Owner|easy]].
  - intros k y. exact (below_previous _ _ _ Invariant _ k y Optimal).
Qed.

(** After it, the rank of this ybar is the new [top]. *)
Lemma holds_again i : i below m -> integer i (ybar P B) -> ~ whole (ybar P B i) ->
  invariant (rank (ybar P B)) (P ++ [minimal_cut P B i]) (Some (i, py_dual_solution P B)).
Proof.
  intros I Integer Fractional. split.
  - destruct (still_first _ _ _ Invariant) as [rest First]. eexists. rewrite First at 1. reflexivity.
  - split; [apply Owner|].
    intros column [Old|[<-|[]]]%in_app_or; [now apply Owner|right]. exact (cut_without_y0 Y0 Basis Owner i I).
  - intros y [Feasible _]%satisfies_app. now apply Invariant.
  - intros y Whole Feasible%(no_point_lost _ _ _ Invariant y Whole). apply satisfies_app.
    split; [exact Feasible|].
    apply validity_holds; try assumption; [apply Basis|exact (minimal_r_is_admissible Basis i)].
  - intros y Feasible Tight. apply (rank_falls_holds low m i); try assumption.
    + apply Floor; [|exact Tight]. apply Invariant. now apply satisfies_app in Feasible.
    + now apply (below_the_floors i y Basis).
  - intros z ? ? Feasible [= <- <-]. pose proof (below_the_floors i z Basis I Integer Fractional Feasible).
    now pose proof (ybar_size Basis).
Qed.

End Round.
End Loop.

(** The theorem of the paper, for lex-D. The rank is the measure that falls with each round. *)
Theorem algorithm_1_is_right_holds : algorithm_1_is_right.
Proof.
  intros m objective given [Y0 Sizes First Owner Free Closed [low Floor]]. unfold py_algorithm_1.
  eapply at_call; [apply first_basis_found_holds; [lia|assumption..]|]. intros [start side] [Start Side]. cbv zeta.
  eapply (at_while _ (descends (2 * low) m) (fun top '(P, shown, B, previous) =>
    feasible_basis m P B /\ so_far m given shown P /\ invariant m low objective given top P previous)).
  { apply ranks_run_out_holds. lia. }
  2: { split; [exact Start|split; [apply any_step, Side; apply Start|]].
       now apply (holds_at_first m low objective given Y0 Floor start). }
  intros top [[[P earlier] before] previous] (Before & Earlier & Invariant).
  eapply at_call; [exact (simplex_ends_holds _ _ _ _ _ _ Earlier Before)|].
  intros [[B|] shown] (Solved & Shown & Stuck).
  2: { (* Step 2a. *) apply at_return. split; [|now apply Stuck].
       intros z Whole Feasible. now apply (Solved z), Invariant. }
  destruct Solved as [Basis Optimal]. apply at_guard; [exact (dual_solution_safe Basis)|].
  apply at_guard; [apply source_safe|].
  pose proof (source_is_the_least m _ (ybar_size Basis)) as Source. destruct (py_source _) as [i|].
  2: { (* Step 1. *) apply at_return. split; [eapply right_to_stop; eassumption|now apply step_1]. }
  (* Step 2 makes the cut... *)
  destruct Source as (I & Integer & Fractional). pose proof (Build_can_cut _ _ _ _ Basis I Fractional) as Source.
  apply at_guard.
  { guards; [exact (minimal_r_safe Basis i I)|exact (cut_safe Basis i I _ (minimal_r_size Basis i))]. }
  apply (new_cut _ _ _ B i (minimal_cut P B i) previous) in Shown; [|eapply cut_is_legal; eassumption].
  eassert (Again : invariant m low objective given _ _ _) by (eapply holds_again with (i := i); eassumption).
  (* ...and lets it enter. *)
  pose proof (feasible_stays i (py_minimal_r B i) Basis) as Basis'. pose proof (cut_is_eligible Source) as Eligible.
  destruct (last_column P (minimal_cut P B i)) as [J _]. apply at_guard; [exact (pivot_safe Basis' _ J)|].
  set (P' := P ++ _) in *.
  assert (Legal : legal m (Step'Pivot (new_Pivot P' B (len P) (py_pivot P' B (len P)) (Some i)))).
  { do 4 (split; [easy|]). intros ? [= <-]. now exists P. }
  destruct (py_pivot _ B (len P)) as [B'|] eqn:Pivots; apply at_return.
  - exists (rank (ybar P B)). split; [eapply rank_is_lower; eassumption|].
    split; [|split; [now apply any_step|exact Again]].
    now apply (lexicographic_decrease_holds _ _ _ _ _ Basis' J).
  - split; [|now apply step_2a].
    intros z Whole Feasible. now apply (unbounded_means_empty _ Basis' J Eligible Pivots z), Again.
Qed.

(** * From lex-D back to the caller's problem *)

Section Solve.
Context {A b c} (Shape : well_shaped A b c).
Local Notation m := (len b).
Let Natural := len_natural b.

(** A point z is the point (z'b, z) of lex-D. *)
Definition lifted (z : vector) : vector := fun i => if (i =? 0)%Z then dot m z (numbers b) else z (i - 1)%Z.

(** Its tail is z. *)
Lemma tail_lifted z : agree m (tail (lifted z)) z.
Proof.
  intros i I. unfold tail, lifted. destruct (Z.eqb_spec (i + 1) 0); [lia|].
  now rewrite Z.add_simpl_r.
Qed.

(** Only the first m entries matter to the relaxation. *)
Lemma relaxation_ext y z : agree m y z -> relaxation A b c z -> relaxation A b c y.
Proof.
  intros Same Feasible j J. rewrite (dot_ext _ _ _ _ _ Same (agree_refl _ _)). now apply Feasible.
Qed.

(** It is integer if z is, because b is... *)
Lemma lifted_integer z : integer (m + 1) (lifted (numbers z)).
Proof.
  intros i _. unfold lifted.
  destruct (i =? 0)%Z; [apply dot_whole; apply numbers_integer|now eexists].
Qed.

(** ...and it satisfies every column. *)
Lemma lifted_feasible z : relaxation A b c z -> satisfies (m + 1) (lifted z) (py_lex_P A b c).
Proof.
  intro Feasible. apply (lex_D_points Shape).
  split; [|exact (relaxation_ext _ _ (tail_lifted z) Feasible)].
  rewrite (dot_ext _ _ _ _ _ (tail_lifted z) (agree_refl _ _)). apply Qle_refl.
Qed.

(** Of a point of lex-D, y_1 to y_m are the answer. *)
Definition answer_of (y : list Q) : list Z := map (fun i => Qfloor (item 0 y (i + 1))) (range m).

(** If y is an integer point, so is that. It beats each z that y is not below. *)
Lemma answer_beats y : integer (m + 1) (item 0 y) -> satisfies (m + 1) (item 0 y) (py_lex_P A b c) ->
  integer_point A b c (answer_of y) /\
  forall z, lex_at_most (m + 1) (lifted z) (item 0 y) -> no_better b z (answer_of y).
Proof.
  intros Integer [Objective Feasible]%(lex_D_points Shape).
  assert (Same : agree m (numbers (answer_of y)) (tail (item 0 y))).
  { intros i I. unfold numbers, answer_of. rewrite item_listed by exact I. symmetry.
    apply whole_floor, Integer. lia. }
  rewrite <- (dot_ext _ _ _ _ _ Same (agree_refl _ _)) in Objective. fold (value b (answer_of y)) in Objective.
  split; [split; [now apply len_listed|exact (relaxation_ext _ _ Same Feasible)]|].
  intros z Order%at_most_unfolded; [|exact Natural]. change (lifted z 0%Z) with (dot m z (numbers b)) in Order.
  destruct (Qlt_le_dec (dot m z (numbers b)) (value b (answer_of y))); [now left|right].
  destruct Order as [|[Equal Rest]]; [lra|].
  split; [lra|]. apply (at_most_ext _ _ _ _ _ Rest (tail_lifted z)). intros i I.
  now rewrite (Same i I).
Qed.

(** So the optimum of lex-D gives the right answer. *)
Lemma answer_is_right y : lex_optimum (m + 1) (py_lex_P A b c) y -> right_answer A b c (option_map answer_of y).
Proof.
  destruct y as [y|].
  - intros (_ & Integer & Feasible & Greatest). destruct (answer_beats y Integer Feasible) as [Point Beats].
    split; [exact Point|]. intros z [_ Inside]. apply Beats, Greatest; [apply lifted_integer|now apply lifted_feasible].
  - intros Empty z [_ Inside]. exact (Empty _ (lifted_integer z) (lifted_feasible _ Inside)).
Qed.

Let mirror := map (map Z.opp) A.

(** The mirror image of the region, which [solve] tests first, has the same shape... *)
Lemma mirror_shaped : well_shaped mirror b c.
Proof.
  split; [unfold mirror; rewrite len_map; apply Shape|]. intros ? (row & <- & Row)%in_map_iff.
  rewrite len_map. now apply Shape.
Qed.

(** ...and no direction either. *)
Lemma mirror_closed : @no_direction A b c -> @no_direction mirror b c.
Proof.
  intros Closed d Direction i I. enough (Opposite : - d i == zero i) by (unfold zero in *; lra).
  apply (Closed (fun i => - d i)); [|exact I]. intros j J.
  eapply Qle_trans; [|exact (Direction j J)].
  apply sum_at_most. intros k K. rewrite <- (proj1 Shape) in K. unfold column_of, mirror, numbers.
  rewrite (item_map [] [] _ A k K), (item_map 0%Z), inject_Z_opp; [lra|].
  now rewrite (proj2 Shape) by now apply item_in.
Qed.

End Solve.

(** Integers pass the test for integers... *)
Lemma all_integers rows : filter (fun row => negb (py_are_integers row)) rows = [].
Proof.
  induction rows as [|row rows IH]; [reflexivity|]. cbn [filter]. unfold py_are_integers at 1.
  rewrite IH, (proj2 (forallb_forall _ _)); [reflexivity|].
  intros ? (x & <- & _)%in_map_iff. now rewrite Z.mod_1_r.
Qed.

(** ...which divides only by 1. *)
Lemma are_integers_safe row : safe_are_integers row = true.
Proof. unfold safe_are_integers. cbv zeta. guards. reflexivity. Qed.

(** The theorem of the paper, for the caller's A, b and c. *)
Theorem solve_is_right_holds : solve_is_right.
Proof.
  intros A b c Shape Nonempty Bounded. pose proof (len_natural b). unfold py_solve.
  (* The data pass every test. *)
  apply at_guard; [guards; apply are_integers_safe|]. rewrite all_integers.
  rewrite (proj1 Shape), Z.eqb_refl, not_any by (intros row Row; now rewrite (proj2 Shape row Row), Z.eqb_refl).
  apply at_guard; [exact (lex_P_safe (mirror_shaped Shape))|].
  eapply at_call.
  { apply first_basis_found_holds; [lia|exact (lex_P_sizes (mirror_shaped Shape))|].
    now apply (lex_D_closed (mirror_shaped Shape)), (mirror_closed Shape), bounded_has_no_direction. }
  (* Algorithm 1 runs. *)
  intros [? ?] _. apply at_guard; [exact (lex_P_safe Shape)|].
  destruct (assumptions_suffice_holds A b c Shape Nonempty Bounded) as [objective Assumptions].
  eapply at_call; [exact (algorithm_1_is_right_holds _ _ _ Assumptions)|]. intros [[y|] shown] [Result _].
  - apply at_guard; [guards; rewrite (proj1 Result); lia|]. exact (at_return _ _ (answer_is_right Shape _ Result)).
  - exact (at_return _ _ (answer_is_right Shape _ Result)).
Qed.
