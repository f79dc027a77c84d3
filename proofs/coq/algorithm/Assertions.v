(** Every record that assertions.py makes of a legal step holds. So the reference never fails a check. *)

From Gomory Require Export Meanings.

(** [to_hold] splits a [holds] into its two tests, and says what the first needs. *)
Ltac to_hold := open_record; apply both_tests; split; [autorewrite with tests; cbn [fst]|].

(** * A basis of the reference, as the records have it *)

Section Basis.
Context {m P B} (Basis : is_basis m P B).
Let basic_list := py_basic_columns P B.

(** There are m basic columns... *)
Lemma basic_length : len basic_list = m.
Proof. unfold basic_list, py_basic_columns. rewrite len_map. apply Basis. Qed.

(** ...in the order of beta. *)
Lemma basic_kth k : k below m -> kth basic_list k = py_inequality (basic P B k).
Proof.
  intro. unfold basic_list, py_basic_columns. now rewrite (item_map 0%Z) by now rewrite (beta_size _ _ _ Basis).
Qed.

(** They are square, with H. *)
Lemma basic_square : square m basic_list (py_rows B).
Proof.
  unfold py_rows. rewrite map_id. split; [exact basic_length| |apply Basis..].
  intros ? (j & <- & J)%in_map_iff. now apply Basis, item_in, Basis.
Qed.

(** All the columns have the right length. *)
Lemma columns_of_size : of_size m (py_inequalities P).
Proof. intros ? (column & <- & Among)%in_map_iff. now apply Basis. Qed.

(** To list them does not raise. *)
Lemma basis_safe : safe_basic_columns P B = true /\ safe_point P B = true /\ safe_inequalities P = true.
Proof.
  unfold safe_basic_columns, safe_point, safe_inequalities, safe_inequality.
  repeat split; guards; [now apply Basis|exact (dual_solution_safe Basis)].
Qed.

(** A_beta w, in the notation of the other files... *)
Lemma basic_weighted w t : weighted basic_list w t == dot m w (fun k => a (basic P B k) t).
Proof. unfold weighted. rewrite basic_length. apply dot_ext; auto. intros k K. now rewrite basic_kth. Qed.

(** ...and c_beta'w. *)
Lemma basic_weighted_cost w : weighted_cost basic_list w == dot m w (fun k => cost (basic P B k)).
Proof. unfold weighted_cost. rewrite basic_length. apply dot_ext; auto. intros k K. now rewrite basic_kth. Qed.

(** Every basic column is tight at ybar. *)
Lemma basic_tight : tight_on m (ybar P B) basic_list.
Proof.
  intros column (k & K & <-)%(in_item ([], 0%Z)). rewrite basic_length in K. rewrite basic_kth by exact K.
  exact (tight Basis k K).
Qed.

(** A_beta times column i of H is e^i. *)
Lemma basic_unit i : i below m -> agree m (weighted basic_list (fun k => H B k i)) (e i).
Proof. intros I t T. now rewrite basic_weighted, dot_symmetric, (A_times_H _ _ _ Basis). Qed.

(** So the test of the inverse passes. *)
Lemma basic_inverse : py_is_inverse basic_list (py_rows B) = true.
Proof. apply (is_inverse_iff basic_square). unfold py_rows. rewrite map_id. exact basic_unit. Qed.

(** That is the record [Inverse]. *)
Lemma inverse_holds : holds (Record'Inverse (new_Inverse basic_list (py_rows B))) = true.
Proof. to_hold; [rewrite (as_many_rows _ _ _ basic_square); exact basic_square|exact basic_inverse]. Qed.

(** A column in terms of the basis adds up to that column, and to its cost less its reduced cost. *)
Lemma column_weighted column :
  agree m (weighted basic_list (abar m B column)) (a column) /\
  weighted_cost basic_list (abar m B column) == dot m (ybar P B) (a column).
Proof.
  split; [intros t T; now rewrite basic_weighted, <- (expanded Basis)|].
  rewrite basic_weighted_cost, dot_symmetric, (dot_ext _ _ _ _ _ (ybar_formula Basis) (agree_refl _ _)).
  symmetry. apply (dot_associative m m _ (fun k => H B k)).
Qed.

End Basis.

(** The rows of a feasible basis pass their test. *)
Lemma rows_pass {m P B} : feasible_basis m P B -> py_rows_lex_positive (py_rows B) = true.
Proof.
  intro Basis. apply (rows_lex_positive_iff (basic_square Basis)). unfold py_rows. rewrite map_id. apply Basis.
Qed.

(** A point of the columns is within their inequalities. *)
Lemma satisfies_within m y P : satisfies m y P -> within m y (py_inequalities P).
Proof. intros Feasible ? (column & <- & Among)%in_map_iff. exact (Feasible column Among). Qed.

(** * A cut *)

Section Cut.
Context {m P B i} (Source : can_cut m P B i).
Let Basis : is_basis m P B := Source.
Let I := source_inside _ _ _ _ Source.
Let Fractional := source_fractional _ _ _ _ Source.
Let Size := ybar_size Basis.
Let Cut_size := cut_size Basis i (py_minimal_r B i).
Let Length := basic_length Basis.
Let cut := py_inequality (minimal_cut P B i).
Let h := map (fun r => item 0 r i) (Basis'H B).
Let w := map (fun k => Qred (entries h k + numbers (py_minimal_r B i) k)) (range m).

(** h is column i of H. *)
Lemma h_formula : len h = m /\ agree m (entries h) (fun k => H B k i).
Proof.
  unfold h. rewrite len_map. split; [apply Basis|]. intros k K.
  now rewrite (item_map []) by now rewrite (H_height _ _ _ Basis).
Qed.

(** w is the cut in terms of the basis. *)
Lemma w_is_abar : len w = m /\ agree m (entries w) (abar m B (minimal_cut P B i)).
Proof.
  split; [apply len_listed; lia|]. intros k K. unfold w.
  now rewrite (w_formula m _ _ k K), (cut_in_basis Basis i I _ k K), (proj2 h_formula k K).
Qed.

(** So the cut is the rounded sum with the weights w. *)
Lemma cut_is_rounded_sum : py_is_rounded_sum (py_basic_columns P B) w cut = true.
Proof.
  destruct w_is_abar as [Weights W]. apply (@is_rounded_sum_iff m); [congruence|exact Cut_size|].
  apply (rounded_sum_ext _ _ (abar m B (minimal_cut P B i))); [rewrite Length; intros k K; now rewrite (W k K)|].
  destruct (column_weighted Basis (minimal_cut P B i)) as [Left Right]. split; [|split; [exact Left|]].
  - rewrite Length. intros k K. rewrite (cut_in_basis Basis i I _ k K). now apply (minimal_r_is_admissible Basis).
  - rewrite Right. now apply Qfloor_comp, dot_formula.
Qed.

(** ybar'btilde - ybar_i is c_beta'r. *)
Lemma non_integrality_passes : holds (Record'NonIntegrality (new_NonIntegrality (py_point P B) i cut)) = true.
Proof.
  unfold py_point. to_hold; [now rewrite Size|]. unfold cut, py_inequality. autorewrite with tests.
  split; [split; [exact Fractional|]|reflexivity]. destruct (@shift_whole m P B (py_minimal_r B i)) as [k Shift].
  exists k. rewrite Qred_correct, (dot_formula m _ _ Size).
  pose proof (ybar_times_btilde Basis i I (py_minimal_r B i)) as Value. unfold a in Value at 1. lra.
Qed.

(** That is the test for a rounded sum. *)
Lemma validity_passes : holds (Record'Validity (new_Validity (py_basic_columns P B) w cut)) = true.
Proof.
  to_hold; [|exact cut_is_rounded_sum]. rewrite Length. pose proof w_is_abar.
  now pose proof (columns_as_long _ _ _ (basic_square Basis)).
Qed.

(** The basis is optimal, and the cut removes ybar. *)
Lemma integer_data_passes : satisfies m (ybar P B) P ->
  holds (Record'IntegerData (new_IntegerData (py_point P B) (py_inequalities P) cut)) = true.
Proof.
  intro Optimal. unfold py_point. to_hold; [rewrite Size; now pose proof (columns_of_size Basis)|].
  rewrite andb_true_iff, is_less, (slack_formula Size), (within_iff Size).
  split; [now apply non_integrality_holds|now apply satisfies_within].
Qed.

(** With the minimal r, w is below 1. *)
Lemma dominance_passes :
  holds (Record'Dominance (new_Dominance (py_basic_columns P B) i h (py_minimal_r B i) true cut)) = true.
Proof.
  destruct h_formula as [Height Column]. destruct w_is_abar as [Weights W]. to_hold; rewrite Length.
  - pose proof (columns_as_long _ _ _ (basic_square Basis)). now pose proof (minimal_r_size Basis i).
  - change (map _ (range m)) with w. rewrite cut_is_rounded_sum, andb_true_r, andb_true_iff. split.
    + apply (@add_up_to_iff m); [congruence|apply unit_size; lia|]. intros t T.
      rewrite (unit_formula m i t T), <- (basic_unit Basis i I t T). apply weighted_ext. now rewrite Length.
    + apply eqb_true_iff, eq_sym, (all_items 0 _ (fun x => x < 1)); [intros; apply is_less|].
      rewrite Weights. intros k K. rewrite (W k K), (cut_in_basis Basis i I _ k K).
      now apply (minimal_r_is_least Basis).
Qed.

(** The step says as much. *)
Lemma objective_column_passes :
  spares_y0 m P B (minimal_cut P B i) ->
  holds (Record'ObjectiveColumn (new_ObjectiveColumn (py_point P B) (py_inequality (column_at P 0)) cut)) = true.
Proof.
  intros (First & One & Free & Tight & Without). unfold py_point. to_hold.
  - rewrite Size. repeat split; [now apply Basis, item_in|exact Cut_size|lia].
  - unfold cut, py_inequality. autorewrite with tests. rewrite (slack_formula Size).
    repeat split; try exact Tight; now apply inject_Z_injective.
Qed.

End Cut.

(** So it does of the rank. *)
Lemma rank_passes m i before after : len after = m -> of_lower_rank m (entries after) i before ->
  holds (Record'RankFalls (new_RankFalls i before after)) = true.
Proof.
  intros After (Before & I & Integer & Fractional & Order). to_hold; [lia|].
  rewrite !andb_true_iff, is_fractional_iff, not_lex_less_iff, all_below by (lia || intros; apply is_integer_iff).
  split; [easy|]. apply (at_most_ext _ _ _ _ _ Order); auto. intros k K.
  now rewrite (floors_formula before (i + 1) ltac:(lia) k K).
Qed.

Definition all_hold (records : list py_Record) : Prop := Forall (fun record => holds record = true) records.

(** Those are the records of a cut. *)
Lemma cut_passes m step : legal m (Step'Cut step) -> safe_on_cut step = true /\ all_hold (py_on_cut step).
Proof.
  destruct step as [P B i column previous]. intros (Source & Optimal & -> & Objective & Previous).
  pose proof Source as [Basis I _]. destruct (basis_safe Basis) as (? & ? & ?).
  destruct (h_formula Source) as [Height _].
  unfold safe_on_cut, py_on_cut, safe_on_rank, py_on_rank, safe_inequality.
  cbn [Cut'P Cut'basis Cut'i Cut'column Cut'previous]. rewrite Height. split.
  - guards; try easy.
    + now rewrite (H_width _ _ _ Basis).
    + exact (minimal_r_safe Basis i I).
    + lia.
    + now rewrite (minimal_r_size Basis).
    + apply Objective.
    + destruct previous as [[]|]; now guards.
  - repeat apply Forall_cons.
    + exact (non_integrality_passes Source).
    + exact (validity_passes Source).
    + exact (integer_data_passes Source Optimal).
    + exact (dominance_passes Source).
    + exact (objective_column_passes Source Objective).
    + destruct previous as [[k y]|]; repeat constructor. apply (rank_passes m); [exact (ybar_size Basis)|auto].
Qed.

(** * A pivot *)

(** ybar falls, and the new basis is feasible. *)
Lemma decrease_passes {m P B B'} : is_basis m P B -> feasible_basis m P B' -> lex_less m (ybar P B') (ybar P B) ->
  holds (Record'LexicographicDecrease
    (new_LexicographicDecrease (py_basic_columns P B') (py_rows B') (py_point P B) (py_point P B'))) = true.
Proof.
  intros Basis Basis' Less. pose proof (ybar_size Basis') as Size. unfold py_point. to_hold; rewrite Size.
  - pose proof (ybar_size Basis). now pose proof (basic_square Basis').
  - rewrite (rows_pass Basis'), !andb_true_iff, (tight_on_iff Size), lex_less_iff
      by (rewrite <- Size; apply len_natural).
    now pose proof (basic_tight Basis').
Qed.

(** If no column can leave, abar has no positive entry. *)
Lemma infeasibility_passes {m P B} j : is_basis m P B -> j below len P -> slack m (ybar P B) (column_at P j) < 0 ->
  py_pivot P B j = None ->
  holds (Record'Infeasibility (new_Infeasibility (py_basic_columns P B) (py_inequality (column_at P j))
    (map (fun r => py_dot r (Column'a (column_at P j))) (Basis'H B)))) = true.
Proof.
  intros Basis J Eligible Stuck. pose proof (pivot_exchanges_holds m P B j Basis J) as Signs. rewrite Stuck in Signs.
  pose proof (abar_formula Basis j) as Abar. set (listed := map _ (Basis'H B)) in *.
  pose proof (basic_length Basis) as Length.
  assert (Size : len (Column'a (column_at P j)) = m) by now apply Basis, item_in.
  assert (Weights : len listed = len (py_basic_columns P B)) by (unfold listed; rewrite len_map, Length; apply Basis).
  destruct (column_weighted Basis (column_at P j)) as [Left Right]. to_hold.
  - rewrite Weights, Length. now pose proof (columns_as_long _ _ _ (basic_square Basis)).
  - unfold py_inequality. rewrite !andb_true_iff, is_less, (add_up_to_iff Weights _ Size), (cost_of_formula Weights).
    rewrite (all_items 0 _ (fun x => x <= 0)), Weights, Length by (intros; apply Qle_bool_iff). repeat split.
    + intros k K. rewrite Abar; auto.
    + intros t T. rewrite <- (Left t T). apply weighted_ext. now rewrite Length.
    + unfold weighted_cost in *. rewrite Length in *. rewrite (dot_ext _ _ _ _ _ Abar (agree_refl _ _)), Right.
      unfold slack, cost in Eligible. lra.
Qed.

(** A column is basic in only one position, so the search for it finds that one. *)
Lemma position_found {m P B} l j : is_basis m P B -> l below m -> beta B l = j ->
  let found := map (fun k => k) (filter (fun k => (beta B k =? j)%Z) (range (len (Basis'beta B)))) in
  nonempty found = true /\ min_by (fun k => [$k]) 0%Z found = l.
Proof.
  intros Basis L Here found.
  assert (Found : forall k, In k found <-> k below m /\ beta B k = j).
  { intro k. unfold found. now rewrite in_selected, Z.eqb_eq, (beta_size _ _ _ Basis). }
  assert (Some_found : nonempty found = true) by (destruct found; [now elim (proj2 (Found l))|easy]).
  split; [exact Some_found|]. set (k := min_by _ _ found).
  destruct (proj1 (Found k)) as [K There]; [now apply first_best_in|].
  destruct (Z.eq_dec k l) as [|Other]; [assumption|]. pose proof (H_times_A _ _ _ Basis k l K L) as Zero.
  rewrite Here, <- There, (H_times_A _ _ _ Basis k k K K), e_same, e_other in Zero by exact Other. discriminate Zero.
Qed.

(** The first pivot after a cut meets the lemma and the corollary. *)
Lemma first_pivot_passes {m P B i} B' after : can_cut m P B i ->
  let P' := P ++ [minimal_cut P B i] in let step := new_Pivot P' B (len P) after (Some i) in
  py_pivot P' B (len P) = Some B' -> is_basis m P' B' -> lex_less m (ybar P' B') (ybar P' B) ->
  safe_on_first_pivot step B' = true /\ all_hold (py_on_first_pivot step B').
Proof.
  intros [Basis I Fractional] P' step Pivots After Falls.
  pose proof (basis_stays Basis _ (cut_size Basis i (py_minimal_r B i))) as Before.
  pose proof (ybar_stays Basis _ (cut_size Basis i (py_minimal_r B i))) as Same.
  destruct (first_pivot_holds m P B i _ B' Basis I Pivots) as (l & L & Here & Positive & Moved).
  pose proof (minimal_step_holds m P B i B' Basis I Fractional Pivots) as Corollary.
  fold P' in Before, Same, Moved, Corollary.
  destruct (position_found l _ After L Here) as [Found Position].
  unfold safe_on_first_pivot, py_on_first_pivot, py_point, step. cbn [Pivot'P Pivot'basis Pivot'j Pivot'source].
  rewrite Position. split.
  { guards; rewrite ?(H_height _ _ _ Basis), ?(minimal_r_size Basis); try assumption.
    - apply (basis_safe Before).
    - apply (basis_safe After).
    - exact (minimal_r_safe Basis i I). }
  pose proof (ybar_size Before) as Size. pose proof (ybar_size After). pose proof (row_size Basis l L).
  repeat constructor; (to_hold; [lia|]).
  - rewrite !andb_true_iff, is_less, Qred_correct, Size, all_equal, lex_less_iff by lia.
    split; [split; [exact Positive|]|exact Falls]. intros t T. rewrite !Qred_correct, (Moved t T), (Same t T).
    rewrite (Qfloor_comp _ _ (Same i I)), (Same i I).
    unfold numbers in *. field. lra.
  - rewrite andb_true_iff, orb_true_iff, andb_true_iff, is_fractional_iff, lex_less_iff, all_equal, Qle_bool_iff by lia.
    rewrite whole_floor, (Same i I), <- whole_floor. split; [exact Fractional|].
    assert (Earlier : agree i (ybar P B) (ybar P' B)) by (intros t T; now rewrite (Same t) by lia).
    destruct Corollary as [Less|[Kept At]]; [left|right].
    + exact (less_at_most _ _ _ _ Less (or_intror Earlier)).
    + exact (conj (agree_trans _ _ _ _ Kept Earlier) At).
Qed.

(** Those are the records of a pivot. *)
Lemma pivot_passes m step : legal m (Step'Pivot step) -> safe_on_pivot step = true /\ all_hold (py_on_pivot step).
Proof.
  destruct step as [P B j after source]. intros (Basis & J & Eligible & Pivots & Source). symmetry in Pivots.
  destruct (basis_safe Basis) as (? & ? & _).
  unfold safe_on_pivot, py_on_pivot, safe_inequality, safe_rows. cbn [Pivot'P Pivot'basis Pivot'j Pivot'after].
  destruct after as [B'|].
  - destruct (lexicographic_decrease_holds m P B j B' Basis J Eligible Pivots) as [After Less].
    destruct (basis_safe After) as (? & ? & _). set (step := new_Pivot _ _ _ _ _).
    assert (safe_on_first_pivot step B' = true /\ all_hold (py_on_first_pivot step B')) as [Safe First].
    { destruct source as [i|]; [|now repeat constructor]. destruct (Source i eq_refl) as (old & Cut & -> & ->).
      exact (first_pivot_passes B' _ Cut Pivots After Less). }
    split; [now guards|]. apply Forall_cons; [exact (decrease_passes Basis After Less)|].
    apply Forall_cons; [exact (inverse_holds After)|exact First].
  - split; [|repeat constructor; exact (infeasibility_passes j Basis J Eligible Pivots)]. guards; try assumption.
    apply dot_safe. now rewrite (H_width _ _ _ Basis), (column_size _ _ _ Basis) by (try apply item_in; easy).
Qed.

(** * The stop, and the theorem *)

(** An optimal basis with an integer ybar has all that [Optimum] asks for. *)
Lemma optimum_passes {m P B} : feasible_basis m P B -> satisfies m (ybar P B) P -> integer m (ybar P B) ->
  holds (Record'Optimum (new_Optimum (py_inequalities P) (Basis'beta B) (py_rows B) (py_point P B))) = true.
Proof.
  intros Basis Optimal%satisfies_within Integer. pose proof (ybar_size Basis) as Size. unfold py_point. to_hold.
  - rewrite Size. pose proof (columns_of_size Basis). pose proof (basic_square Basis) as [].
    unfold py_inequalities at 2. rewrite len_map. now destruct (is_sized _ _ _ Basis).
  - replace (map _ (Basis'beta B)) with (py_basic_columns P B).
    2: { apply map_ext_in. intros j J. symmetry. now apply item_map, Basis. }
    rewrite (rows_pass Basis), (basic_inverse Basis), !andb_true_iff, (within_iff Size), (tight_on_iff Size).
    rewrite (all_items 0 _ whole), Size by (intros; apply is_integer_iff). now pose proof (basic_tight Basis).
Qed.

(** So the records of every legal step are made, and hold. *)
Lemma legal_step_passes m step : legal m step -> safe_records step = true /\ all_hold (py_records step).
Proof.
  intro Legal.
  destruct step as [[P B]|step|step|[P B]]; unfold safe_records, py_records, safe_rows.
  - split; [guards; apply (basis_safe Legal)|repeat constructor; exact (inverse_holds Legal)].
  - now destruct (pivot_passes m step Legal) as [-> Hold].
  - now destruct (cut_passes m step Legal) as [-> Hold].
  - destruct Legal as (Basis & Optimal & Integer). cbn [Optimal'P Optimal'basis].
    split; [guards; apply (basis_safe Basis)|repeat constructor; exact (optimum_passes Basis Optimal Integer)].
Qed.

(** The proof that Algorithm 1 is right has shown that its steps are legal. *)
Theorem no_check_fails_holds : no_check_fails.
Proof.
  intros A b c Shape Nonempty Bounded.
  destruct (assumptions_suffice_holds A b c Shape Nonempty Bounded) as [objective Assumptions].
  apply (weakened _ _ _ (algorithm_1_is_right_holds _ _ _ Assumptions)). intros [y shown] [Right Legal%all_legal].
  split; [exact Right|]. apply forallb_forall. intros step Shown. rewrite Forall_forall in Legal.
  destruct (legal_step_passes _ _ (Legal step Shown)) as [Safe Hold].
  unfold passes. guards; [exact Safe|apply checks_never_raise|]. now apply (proj1 (Forall_forall _ _) Hold).
Qed.

(** The first half is read off assertions.py. For the second, Coq runs the translation. *)
Theorem records_are_made_holds : records_are_made.
Proof.
  split.
  - now intros [[]|[? ? ? [|] [|]]|[? ? ? ? [[]|]]|[]].
  - intros []; vm_compute; reflexivity.
Qed.
