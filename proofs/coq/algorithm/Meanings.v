(** A record that holds is true. Each lemma is about one record of theorems.py, in the order of that file. *)

From Gomory Require Export Checks.

Definition is_true (record : py_Record) : Prop := holds record = true -> meaning record.

(** [passed] takes a [holds] that is true apart, into [Shapes] and [Result]. *)
Ltac passed :=
  unfold is_true; open_record; cbn [meaning]; intros [Shapes Result]%both_tests; autorewrite with tests in Shapes.

(** Within the columns, slacks with weights that are not negative add up to no less than 0. *)
Lemma weighted_within m columns w y : (forall k, k below len columns -> 0 <= w k) -> within m y columns ->
  0 <= dot (len columns) w (fun k => room m y (kth columns k)).
Proof.
  intros Signs Within. apply sum_nonnegative. intros k K. apply Qmult_le_0_compat; auto using item_in.
Qed.

(** * Section 2 *)

(** This is just what the check computes. *)
Lemma inverse_is_true r : is_true (Record'Inverse r).
Proof. destruct r as [basic M]. passed. now apply (is_inverse_iff Shapes). Qed.

(** If the value were an integer, so would ybar_i be. *)
Lemma non_integrality_is_true r : is_true (Record'NonIntegrality r).
Proof.
  destruct r as [y i [btilde cost]]. passed. autorewrite with tests in Result.
  destruct Result as [[Fractional [k Shift]] ->]. rewrite Qred_correct in Shift.
  pose proof (dot_formula _ y btilde eq_refl) as Value. unfold room, left_side. cbn [fst snd].
  assert (Not_whole : ~ whole (dot (len y) (entries y) (numbers btilde))).
  { intros [j Whole]. apply Fractional. exists (j + - k)%Z. rewrite inject_Z_plus, inject_Z_opp. lra. }
  split; [exact Not_whole|]. apply fractional_floor in Not_whole. rewrite Value. lra.
Qed.

(** The weighted sum bounds y'btilde by c_beta'w. At an integer point that bound may be rounded down. *)
Lemma validity_is_true r : is_true (Record'Validity r).
Proof.
  destruct r as [basic w cut]. passed. destruct Shapes as [[_ Weights] Size].
  apply (is_rounded_sum_iff Weights _ Size) in Result as (Signs & Left & Right). set (m := len basic).
  intros y Integer Within.
  pose proof (weighted_within m _ _ y Signs Within) as Sum.
  rewrite weighted_room, (dot_ext m _ _ _ _ (agree_refl _ y) Left) in Sum.
  destruct (dot_whole m y (left_side cut) Integer (numbers_integer _ _)) as [value Value].
  pose proof (floor_bounds (weighted_cost basic (entries w))) as Floor. rewrite <- Right in Floor.
  pose proof (integer_at_most value (snd cut)). unfold room. lra.
Qed.

(** This too is just what the check computes. *)
Lemma integer_data_is_true r : is_true (Record'IntegerData r).
Proof.
  destruct r as [y others cut]. passed.
  rewrite andb_true_iff, is_less, (slack_formula eq_refl), (within_iff eq_refl) in Result. easy.
Qed.

(** With w = h + r and A_beta h = e^i, a rounded sum is the cut in the form of the theorem. *)
Lemma restated_cut m basic i h r cut y : i below m -> agree m (weighted basic h) (e i) ->
  rounded_sum m basic (fun k => h k + numbers r k) cut ->
  room m y cut ==
  $(Qfloor (weighted_cost basic h)) - y i + dot (len basic) (numbers r) (fun k => room m y (kth basic k)).
Proof.
  intros I Unit (_ & Left & Right). rewrite weighted_room. unfold room. rewrite Right.
  assert (Cost : weighted_cost basic (fun k => h k + numbers r k)
                 == weighted_cost basic h + weighted_cost basic (numbers r)).
  { unfold weighted_cost. rewrite (dot_linear 1 h 1 (numbers r)); intros; ring. }
  rewrite Cost, floor_plus_whole by (apply dot_whole; intros k _; now eexists).
  rewrite !(dot_symmetric m y), (dot_linear 1 (e i) 1 (weighted basic (numbers r))).
  - rewrite (dot_symmetric m (e i)), dot_unit by exact I. ring.
  - intros t T. rewrite <- (Left t T), <- (Unit t T). apply dot_linear. intros. ring.
Qed.

(** The list w of [Dominance] is h + r. *)
Lemma w_formula m h r :
  agree m (entries (map (fun k => Qred (entries h k + numbers r k)) (range m))) (fun k => entries h k + numbers r k).
Proof. intros k K. now rewrite item_listed, Qred_correct. Qed.

(** In that form r is multiplied by slacks. If w is below 1, no entry of r can be smaller. *)
Lemma dominance_is_true r : is_true (Record'Dominance r).
Proof.
  destruct r as [basic i h r minimal cut]. passed. destruct Shapes as [[[[_ Size] I] Weights] _].
  pose proof (len_natural basic) as Natural. pose proof (w_formula (len basic) h r) as W.
  set (w := map _ (range _)) in *. assert (Length : len w = len basic) by now apply len_listed.
  apply andb_true_iff in Result as [[Unit Sum]%andb_true_iff ->%eqb_prop].
  rewrite (add_up_to_iff Weights _ (unit_size _ i Natural)) in Unit.
  apply (agree_trans _ _ _ (e i)) in Unit; [|apply unit_formula].
  apply (is_rounded_sum_iff Length _ Size), (rounded_sum_ext _ _ _ _ _ W) in Sum.
  pose proof (fun y => restated_cut _ _ _ _ _ _ y I Unit Sum) as Restated.
  split; [exact Unit|split; [apply Sum|split; [exact Restated|]]].
  intros Minimal s y Admissible Within. rewrite Restated. apply Qplus_le_r, sum_at_most. intros k K.
  rewrite (all_items 0 _ (fun x => x < 1)), Length in Minimal by (intros; apply is_less).
  assert (Smaller : numbers r k <= numbers s k).
  { pose proof (Minimal k K). pose proof (W k K). pose proof (Admissible k K). apply integer_at_most.
    unfold numbers in *. lra. }
  pose proof (Within _ (item_in ([], 0%Z) basic k K)). nra.
Qed.

(** * Section 4 *)

(** The next three say what their checks compute. *)
Lemma objective_column_is_true r : is_true (Record'ObjectiveColumn r).
Proof.
  destruct r as [y [objective free] [btilde cost]]. passed. autorewrite with tests in Result.
  rewrite (slack_formula eq_refl) in Result. destruct Result as [[[One Free] Tight] Zero].
  unfold left_side, numbers. cbn [fst snd]. now rewrite One, Zero.
Qed.

(** The second. *)
Lemma lexicographic_decrease_is_true r : is_true (Record'LexicographicDecrease r).
Proof.
  destruct r as [basic M before after]. passed. destruct Shapes as [[Square _] _].
  rewrite !andb_true_iff, lex_less_iff, (tight_on_iff eq_refl), (rows_lex_positive_iff Square) in Result
    by apply len_natural.
  tauto.
Qed.

(** The third. *)
Lemma minimal_step_is_true r : is_true (Record'MinimalStep r).
Proof.
  destruct r as [i before after]. passed.
  now rewrite andb_true_iff, orb_true_iff, andb_true_iff, is_fractional_iff, lex_less_iff, all_equal, Qle_bool_iff
    in Result by lia.
Qed.

(** The check has the formula times w_l, which is positive. *)
Lemma first_pivot_is_true r : is_true (Record'FirstPivot r).
Proof.
  destruct r as [i H_l r_l before after]. passed.
  apply andb_true_iff in Result as [[Positive%is_less Moved]%andb_true_iff Less%lex_less_iff]; [|apply len_natural].
  rewrite Qred_correct in Positive. change $0 with 0 in *.
  split; [exact Positive|split; [exact Less|]]. intros t T. rewrite all_equal in Moved.
  specialize (Moved t T). cbv beta in Moved. rewrite !Qred_correct in Moved.
  apply (Qmult_inj_r _ _ (entries H_l i + $r_l)); [lra|]. field_simplify; lra.
Qed.

(** The list [floors] holds the floors. *)
Lemma floors_formula y n : (n <= len y)%Z ->
  agree n (entries (map (fun x => $(Qfloor x)) y)) (fun k => $(Qfloor (entries y k))).
Proof. intros ? k K. now rewrite (item_map 0) by lia. Qed.

(** The check tests the hypotheses of [rank_falls]. *)
Lemma rank_is_true r : is_true (Record'RankFalls r).
Proof.
  destruct r as [i before after]. passed.
  rewrite !andb_true_iff, is_fractional_iff, not_lex_less_iff, all_below in Result
    by (lia || intros; apply is_integer_iff).
  destruct Result as [[Integer Fractional] Order]. intros low Above.
  apply (rank_falls_holds low _ i); try easy. apply (at_most_ext _ _ _ _ _ Order); auto. apply floors_formula. lia.
Qed.

(** Since A_beta H is the identity, ybar - z is the rows of H weighted by the slacks at z. *)
Lemma optimum_is_true r : is_true (Record'Optimum r).
Proof.
  destruct r as [columns indices M y]. passed. destruct Shapes as [[[Sizes [Count Inside]] [Height Rows]] _].
  pose proof (picked_square _ _ _ _ Sizes Count Inside Height Rows) as Square. set (basic := map _ indices) in *.
  rewrite !andb_true_iff, (within_iff eq_refl), (tight_on_iff eq_refl), (is_inverse_iff Square),
    (rows_lex_positive_iff Square), (all_items 0 _ whole) in Result by (intros; apply is_integer_iff).
  destruct Result as [[[[Integer Feasible] Tight] Inverse] Positive].
  split; [exact Integer|split; [exact Feasible|]]. intros z Within.
  pose proof (as_many_columns _ _ _ Square) as Width. eapply (at_most_scaled 1); [|easy|].
  - apply (combination_at_least_zero _ (len basic) (fun k => room (len y) z (kth basic k)) (fun k => row M k)).
    intros k K. split; [now apply Within, item_in|apply Positive; lia].
  - intros i I. pose proof (weighted_room (len y) basic (fun k => row M k i)) as Rooms.
    pose proof (Rooms (entries y)) as At_y. cbv beta. rewrite dot_symmetric, Rooms.
    rewrite dot_symmetric, dot_zero in At_y by (intros k K; now apply Tight, item_in).
    rewrite (dot_ext _ _ _ _ _ (agree_refl _ (entries y)) (Inverse i I)), dot_unit in At_y by exact I.
    rewrite (dot_ext _ _ _ _ _ (agree_refl _ z) (Inverse i I)), dot_unit by exact I. unfold zero. lra.
Qed.

(** The slacks, weighted by -abar, show that y'a is at least c_beta'abar. *)
Lemma infeasibility_is_true r : is_true (Record'Infeasibility r).
Proof.
  destruct r as [basic [left_ cost] weights]. passed. destruct Shapes as [[_ Size] Weights].
  rewrite !andb_true_iff, is_less, (add_up_to_iff Weights _ Size), (cost_of_formula Weights),
    (all_items 0 _ (fun x => x <= 0)), Weights in Result by (intros; apply Qle_bool_iff).
  destruct Result as [[Signs Left] Cheaper]. set (m := len basic). intros y Within.
  assert (Sum : 0 <= dot m (fun k => - entries weights k) (fun k => room m y (kth basic k))).
  { apply weighted_within; [|exact Within]. intros k K%Signs. lra. }
  rewrite (dot_linear (-1) (entries weights) 0 zero) in Sum by (intros; ring).
  unfold m in *. rewrite weighted_room, (dot_ext _ _ _ _ _ (agree_refl _ y) Left) in Sum.
  unfold room, left_side. cbn [fst snd] in *. lra.
Qed.

(** * No check raises *)

(** Once the shapes are right, every index is in range. *)
Lemma checks_never_raise record : never_raises record = true.
Proof.
  destruct record as [[]|[? ? []]|[]|[]|[]|[? [] []]|[]|[]|[]|[]|[]|[? []]]; open_record.
  all: unfold safe_is_index; guards; auto using is_column_safe, are_columns_safe, is_matrix_safe, are_square_safe.
  all: apply second_guard; intro Shapes; autorewrite with tests in Shapes; decompose [and] Shapes; cbn [fst] in *.
  all: try match goal with |- context [map (fun j => kth ?columns j) ?indices] =>
    eassert (square _ (map (fun j => kth columns j) indices) _) by (apply picked_square; eassumption) end.
  all: guards; try (reflexivity || lia).
  all: try match goal with Square : square _ _ _ |- _ => pose proof (columns_as_long _ _ _ Square) end.
  all: eauto 3 using slack_safe, cost_of_safe, add_up_to_safe, is_rounded_sum_safe, is_inverse_safe,
    rows_lex_positive_safe.
  all: try (apply lex_less_safe; rewrite ?len_map; lia).
  - now apply dot_safe.
  - eapply add_up_to_safe; try eassumption. apply unit_size, len_natural.
  - eapply is_rounded_sum_safe; try eassumption. apply len_listed, len_natural.
Qed.

(** * The theorem *)

(** Those are all the records. *)
Theorem records_are_true_holds : records_are_true.
Proof.
  intro record. split; [apply checks_never_raise|]. change (is_true record).
  destruct record; auto using inverse_is_true, non_integrality_is_true, validity_is_true, integer_data_is_true,
    dominance_is_true, objective_column_is_true, lexicographic_decrease_is_true, first_pivot_is_true,
    minimal_step_is_true, rank_is_true, optimum_is_true, infeasibility_is_true.
Qed.
