(** What the helper functions of theorems.py compute, and that they do not raise. *)

From Gomory Require Export Records.

(** * [all] *)

(** [all(test(x) for x in items)] *)
Lemma all_members {A} (test : A -> bool) (good : A -> Prop) items :
  (forall x, In x items -> test x = true <-> good x) ->
  forallb (fun x => x) (map test items) = true <-> forall x, In x items -> good x.
Proof.
  intro Same. rewrite forallb_forall. split.
  - intros All x X. now apply Same, All, in_map.
  - intros All ? (x & <- & X)%in_map_iff. now apply Same, All.
Qed.

(** The same, by index. *)
Lemma all_items {A} (default : A) (test : A -> bool) (good : A -> Prop) items :
  (forall x, In x items -> test x = true <-> good x) ->
  forallb (fun x => x) (map test items) = true <-> forall k, k below len items -> good (item default items k).
Proof.
  intros ->%all_members. split; [auto using item_in|]. intros All x (k & K & <-)%(in_item default). auto.
Qed.

(** [all(test(k) for k in range(n))] *)
Lemma all_below test (good : Z -> Prop) n : (forall k, k below n -> test k = true <-> good k) ->
  forallb (fun x => x) (map test (range n)) = true <-> forall k, k below n -> good k.
Proof. setoid_rewrite <- in_range. apply all_members. Qed.

(** [all(u(t) == v(t) for t in range(n))] *)
Lemma all_equal n (u v : vector) :
  forallb (fun x => x) (map (fun t => Qeq_bool (u t) (v t)) (range n)) = true <-> agree n u v.
Proof. apply all_below. intros. apply Qeq_bool_iff. Qed.

(** * Shapes *)

Definition of_size (m : Z) (columns : list inequality) : Prop :=
  forall column, In column columns -> len (fst column) = m.

Record square (m : Z) (basic : list inequality) (H : list (list Q)) : Prop := {
  as_many_columns : len basic = m;
  columns_as_long : of_size m basic;
  as_many_rows : len H = m;
  rows_as_long : forall r, In r H -> len r = m
}.

(** The types decide the tests of [isinstance], so only the lengths remain. *)
Lemma exact_entries {A} (items : list A) : forallb (fun x => x) (map (fun _ => true) items) = true.
Proof. now induction items. Qed.

(** [is_index] *)
Lemma is_index_iff i m : py_is_index i m = true <-> i below m.
Proof. unfold py_is_index. lia. Qed.

(** The same for each of a list. *)
Lemma are_indices_iff indices n :
  forallb (fun x => x) (map (fun j => py_is_index j n) indices) = true <-> forall j, In j indices -> j below n.
Proof. apply all_members. intros. apply is_index_iff. Qed.

(** [is_vector] *)
Lemma is_vector_iff v m : py_is_vector v m = true <-> len v = m.
Proof. unfold py_is_vector. rewrite exact_entries. lia. Qed.

(** [is_integer_vector] *)
Lemma is_integer_vector_iff v m : py_is_integer_vector v m = true <-> len v = m.
Proof. unfold py_is_integer_vector. rewrite exact_entries. lia. Qed.

(** [is_column] *)
Lemma is_column_iff column m : py_is_column column m = true <-> len (fst column) = m.
Proof. destruct column. unfold py_is_column. rewrite andb_true_r. apply is_integer_vector_iff. Qed.

(** [are_columns] *)
Lemma are_columns_iff columns m : py_are_columns columns m = true <-> of_size m columns.
Proof. apply all_members. intros. apply is_column_iff. Qed.

(** [is_matrix] *)
Lemma is_matrix_iff H m : py_is_matrix H m = true <-> len H = m /\ forall r, In r H -> len r = m.
Proof.
  unfold py_is_matrix.
  now rewrite andb_true_iff, Z.eqb_eq, (all_members _ (fun r => len r = m)) by (intros; apply is_vector_iff).
Qed.

(** [are_square] *)
Lemma are_square_iff basic H m : py_are_square basic H m = true <-> square m basic H.
Proof.
  unfold py_are_square. rewrite !andb_true_iff, Z.eqb_eq, are_columns_iff, is_matrix_iff.
  split; [now constructor|intros []; tauto].
Qed.

(** The columns that beta picks are square with H. *)
Lemma picked_square m (columns : list inequality) indices H : of_size m columns -> len indices = m ->
  (forall j, In j indices -> j below len columns) -> len H = m -> (forall r, In r H -> len r = m) ->
  square m (map (fun j => kth columns j) indices) H.
Proof.
  intros Sizes Count Inside Height Rows. split; [now rewrite len_map| |assumption..].
  intros ? (j & <- & J)%in_map_iff. now apply Sizes, item_in, Inside.
Qed.

(** [is_integer] *)
Lemma is_integer_iff x : py_is_integer x = true <-> whole x.
Proof. now rewrite whole_floor, <- Qeq_bool_iff. Qed.

(** [not is_integer] *)
Lemma is_fractional_iff x : negb (py_is_integer x) = true <-> ~ whole x.
Proof. now rewrite negb_true_iff, <- not_true_iff_false, is_integer_iff. Qed.

(** These turn a test that needs no hypothesis into what it says. *)
#[export] Hint Rewrite andb_true_r andb_true_iff orb_true_iff Z.leb_le Z.ltb_lt Z.eqb_eq is_less Qle_bool_iff
  Qeq_bool_iff is_index_iff are_indices_iff is_matrix_iff is_vector_iff is_integer_vector_iff is_column_iff
  are_columns_iff are_square_iff is_fractional_iff is_integer_iff : tests.

(** No test of a shape raises. *)
Lemma is_column_safe column m : safe_is_column column m = true.
Proof. now destruct column. Qed.

(** Nor does that of a list of columns... *)
Lemma are_columns_safe columns m : safe_are_columns columns m = true.
Proof. unfold safe_are_columns. guards. apply is_column_safe. Qed.

(** ...or of a matrix... *)
Lemma is_matrix_safe H m : safe_is_matrix H m = true.
Proof. unfold safe_is_matrix, safe_is_vector. guards. Qed.

(** ...or of a basis. *)
Lemma are_square_safe basic H m : safe_are_square basic H m = true.
Proof. unfold safe_are_square. guards; [apply are_columns_safe|apply is_matrix_safe]. Qed.

(** * Slacks *)

(** Terms that are 0 may be left out of a sum. *)
Lemma sum_skipping (used : Z -> bool) f indices : (forall k, used k = false -> f k == 0) ->
  fold_right Qplus 0 (map f (filter used indices)) == fold_right Qplus 0 (map f indices).
Proof.
  intro Zero. induction indices as [|k rest IH]; [reflexivity|]. cbn [filter].
  destruct (used k) eqn:Used; cbn [map fold_right]; rewrite IH; [reflexivity|].
  rewrite (Zero k Used). ring.
Qed.

Section Slacks.
Context {m} {y : list Q} (Size : len y = m).

(** [slack] is c - y'a. *)
Lemma slack_formula column : py_slack y column == room m (entries y) column.
Proof.
  destruct column as [left_ cost]. unfold py_slack, sum_from, room. rewrite !Qred_correct, sum_skipping, Size.
  - apply Qplus_inj_l, Qopp_comp, sum_ext. intros k _. apply Qred_correct.
  - intros k Zero%negb_false_iff%Z.eqb_eq. rewrite Qred_correct, Zero. ring.
Qed.

(** It does not raise on a column of the right length. *)
Lemma slack_safe column : len (fst column) = m -> safe_slack y column = true.
Proof.
  destruct column. unfold safe_slack. cbn [fst]. intro. guards; try lia.
  all: match goal with Among : In _ (filter _ _) |- _ => apply filter_In in Among as [?%in_range _] end; lia.
Qed.

(** No slack is negative. *)
Lemma within_iff columns :
  forallb (fun x => x) (map (fun column => Qle_bool $0 (py_slack y column)) columns) = true
  <-> within m (entries y) columns.
Proof. apply all_members. intros. now rewrite Qle_bool_iff, slack_formula. Qed.

(** Every slack is 0. *)
Lemma tight_on_iff columns :
  forallb (fun x => x) (map (fun column => Qeq_bool (py_slack y column) $0) columns) = true
  <-> tight_on m (entries y) columns.
Proof. apply all_members. intros. now rewrite Qeq_bool_iff, slack_formula. Qed.

End Slacks.

(** * Weighted sums *)

(** The weighted slacks are the slack of the weighted sum. *)
Lemma weighted_room m columns w y :
  dot (len columns) w (fun k => room m y (kth columns k)) == weighted_cost columns w - dot m y (weighted columns w).
Proof.
  unfold weighted, weighted_cost.
  rewrite (dot_symmetric m), (dot_associative _ m w (fun k => left_side (kth columns k))).
  unfold dot at 1 2 3. rewrite <- sum_minus. apply sum_ext. intros k _. unfold room.
  rewrite (dot_symmetric m y). ring.
Qed.

(** The left sides, as [add_up_to] lists them. *)
Lemma left_sides (columns : list inequality) k : k below len columns ->
  item [] (map (fun '(coefficients, _) => coefficients) columns) k = fst (kth columns k).
Proof. intro. rewrite (item_map ([], 0%Z)) by assumption. now destruct (kth columns k). Qed.

Section Weighted.
Context {m : Z} {columns : list inequality} {w : list Q} (Weights : len w = len columns).

(** [add_up_to] tells whether Aw is the total. *)
Lemma add_up_to_iff total : len total = m ->
  py_add_up_to columns w total = true <-> agree m (weighted columns (entries w)) (numbers total).
Proof.
  intros <-. apply all_below. intros t T. rewrite Qeq_bool_iff, item_listed by exact T. unfold sum_from.
  rewrite Qred_correct, map_id, Weights, !sum_skipping.
  - change (fold_right Qplus 0 (map ?f (range ?n))) with (sum n f).
    rewrite (sum_ext _ _ (fun k => entries w k * left_side (kth columns k) t)); [reflexivity|].
    intros k K. now rewrite Qred_correct, left_sides.
  - intros k Zero%negb_false_iff%Qeq_bool_iff. rewrite Qred_correct, Zero. ring.
  - intros k Zero%negb_false_iff%Z.eqb_eq. rewrite Qred_correct, Zero. ring.
Qed.

(** Its indices are in range. *)
Lemma add_up_to_safe total : of_size m columns -> len total = m -> safe_add_up_to columns w total = true.
Proof.
  intros Sizes Size. unfold safe_add_up_to. cbv zeta. guards; rewrite ?len_listed by lia; try assumption.
  all: try match goal with Among : In _ (filter _ _) |- _ => apply filter_In in Among as [Among _] end.
  all: match goal with Among : In _ (map _ (filter _ _)) |- _ => apply in_selected in Among as [K _] end.
  all: rewrite ?len_map, ?left_sides, ?Sizes by (try apply item_in; lia); lia.
Qed.

(** [cost_of] is c'w... *)
Lemma cost_of_formula : py_cost_of columns w == weighted_cost columns (entries w).
Proof.
  unfold py_cost_of. rewrite (dot_formula _ _ _ Weights). apply dot_ext; auto. intros k K. unfold numbers.
  rewrite (item_map ([], 0%Z)) by exact K. now destruct (kth columns k).
Qed.

(** ...and does not raise. *)
Lemma cost_of_safe : safe_cost_of columns w = true.
Proof. unfold safe_cost_of. now rewrite dot_safe by now rewrite len_map. Qed.

Definition rounded_sum (m : Z) (columns : list inequality) (w : vector) (cut : inequality) : Prop :=
  (forall k, k below len columns -> 0 <= w k) /\ agree m (weighted columns w) (left_side cut) /\
  snd cut = Qfloor (weighted_cost columns w).

(** [is_rounded_sum] tests that. *)
Lemma is_rounded_sum_iff cut : len (fst cut) = m ->
  py_is_rounded_sum columns w cut = true <-> rounded_sum m columns (entries w) cut.
Proof.
  destruct cut as [btilde cost]. intro Size. unfold py_is_rounded_sum, rounded_sum.
  rewrite !andb_true_iff, Z.eqb_eq, (add_up_to_iff _ Size), cost_of_formula.
  rewrite (all_items 0 _ (Qle 0)), Weights by (intros; apply Qle_bool_iff). apply and_assoc.
Qed.

(** It does not raise. *)
Lemma is_rounded_sum_safe cut : of_size m columns -> len (fst cut) = m -> safe_is_rounded_sum columns w cut = true.
Proof. destruct cut. intros. unfold safe_is_rounded_sum. now rewrite add_up_to_safe, cost_of_safe. Qed.

End Weighted.

(** Only the weights of the columns matter, for Aw... *)
Lemma weighted_ext columns w v t : agree (len columns) w v -> weighted columns w t == weighted columns v t.
Proof. intro. now apply dot_ext. Qed.

(** ...and so for a rounded sum. *)
Lemma rounded_sum_ext m columns w v cut :
  agree (len columns) w v -> rounded_sum m columns w cut -> rounded_sum m columns v cut.
Proof.
  intros Same (Signs & Left & Right). split; [|split].
  - intros k K. rewrite <- (Same k K). auto.
  - intros t T. now rewrite <- (weighted_ext _ _ _ _ Same), (Left t T).
  - rewrite Right. now apply Qfloor_comp, dot_ext.
Qed.

(** * The lexicographic order *)

(** Python's [<] is false of lists with equal entries. *)
Lemma equal_lists u v : len u = len v -> agree (len u) (entries u) (entries v) -> precedes u v = false.
Proof.
  revert v. induction u as [|x u IH]; intros [|y v] Lengths; try discriminate Lengths; [easy|].
  rewrite !len_cons in *. intros [First%Qeq_bool_iff Rest]%agree_unfolded; [|apply len_natural].
  cbn [precedes]. change (Qeq_bool x y = true) in First. rewrite First. apply IH; [lia|].
  intros i I. specialize (Rest i I). unfold tail in Rest. now rewrite !item_next in Rest.
Qed.

(** [lex_less] compares the first n entries. If it is false, the order is the other way. *)
Lemma lex_less_decides u v n : (0 <= n)%Z ->
  if py_lex_less u v n then lex_less n (entries u) (entries v) else lex_at_most n (entries v) (entries u).
Proof.
  intro Natural. unfold py_lex_less. set (u' := map _ _). set (v' := map _ _).
  assert (Lengths : len u' = n /\ len v' = n) by now split; apply len_listed.
  assert (U : agree n (entries u') (entries u)) by (intros t T; unfold u'; now rewrite item_listed).
  assert (V : agree n (entries v') (entries v)) by (intros t T; unfold v'; now rewrite item_listed).
  pose proof (precedes_decides u' v' ltac:(lia)) as Order. pose proof (equal_lists u' v' ltac:(lia)) as Equal.
  destruct Lengths as [Left Right]. rewrite Left, ?Right in *.
  destruct (precedes u' v'); [|now apply (at_most_ext _ _ _ _ _ Order)].
  destruct Order as [Less|Same]; [|now specialize (Equal Same)].
  apply (less_scaled 1 _ _ _ _ _ Less); [easy|]. intros t T. rewrite (U t T), (V t T). ring.
Qed.

(** So it is true just where u is less than v... *)
Lemma lex_less_iff u v n : (0 <= n)%Z -> py_lex_less u v n = true <-> lex_less n (entries u) (entries v).
Proof.
  intros Order%(lex_less_decides u v). destruct (py_lex_less u v n); [easy|split; [easy|]].
  intro Less. now elim (less_differs _ _ _ (less_at_most _ _ _ _ Less Order)).
Qed.

(** ...and false just where v is at most u. *)
Lemma not_lex_less_iff u v n : (0 <= n)%Z ->
  negb (py_lex_less u v n) = true <-> lex_at_most n (entries v) (entries u).
Proof.
  intros Less%(lex_less_decides u v). destruct (py_lex_less u v n); [split; [easy|]|easy].
  intro Order. now elim (less_differs _ _ _ (less_at_most _ _ _ _ Less Order)).
Qed.

(** It does not raise on lists of at least n entries. *)
Lemma lex_less_safe u v n : (n <= len u)%Z -> (n <= len v)%Z -> safe_lex_less u v n = true.
Proof. intros. unfold safe_lex_less. guards; lia. Qed.

(** * The matrix H *)

Section Matrix.
Context {m basic M} (Square : square m basic M).
Let Height := as_many_rows _ _ _ Square.
Let Natural : (0 <= m)%Z.
Proof. rewrite <- Height. apply len_natural. Qed.

(** [is_inverse] tells whether A_beta H is the identity. *)
Lemma is_inverse_iff :
  py_is_inverse basic M = true <-> forall i, i below m -> agree m (weighted basic (fun k => row M k i)) (e i).
Proof.
  unfold py_is_inverse. rewrite Height. apply all_below. intros i I.
  assert (Width := as_many_columns _ _ _ Square).
  rewrite (@add_up_to_iff m) by (rewrite ?len_map, ?unit_size; lia).
  assert (Column : agree (len basic) (entries (map (fun r => item 0 r i) M)) (fun k => row M k i)).
  { intros k K. now rewrite (item_map []) by lia. }
  split; intros Same t T; specialize (Same t T).
  all: pose proof (weighted_ext _ _ _ t Column); pose proof (unit_formula m i t T); lra.
Qed.

(** Its indices are in range. *)
Lemma is_inverse_safe : safe_is_inverse basic M = true.
Proof.
  pose proof Square as [Width Sizes _ Rows]. unfold safe_is_inverse, safe_unit. guards.
  - rewrite Rows by assumption. lia.
  - apply (@add_up_to_safe m); rewrite ?len_map, ?unit_size; easy || lia.
Qed.

(** [rows_lex_positive] tells what its name says... *)
Lemma rows_lex_positive_iff : py_rows_lex_positive M = true <-> forall k, k below m -> lex_positive m (row M k).
Proof.
  unfold py_rows_lex_positive. cbv zeta.
  rewrite (all_items [] _ (fun r => lex_positive m (entries r))), Height; [easy|].
  intros r _. rewrite Height, lex_less_iff by exact Natural.
  split; intro Less; apply (less_scaled 1 _ _ _ _ _ Less); try easy.
  all: intros t T; rewrite (item_map []) by lia; unfold zero; ring.
Qed.

(** ...and does not raise. *)
Lemma rows_lex_positive_safe : safe_rows_lex_positive M = true.
Proof.
  unfold safe_rows_lex_positive. cbv zeta. guards.
  apply lex_less_safe; [rewrite len_map|rewrite (rows_as_long _ _ _ Square) by assumption]; lia.
Qed.

End Matrix.

(** * Each [holds] tests the shapes first, and the result second *)

(** [open_record] puts the fields of a record into the text of its [holds]. *)
Ltac open_record :=
  unfold holds, never_raises; cbn [check fst snd];
  cbv beta iota zeta delta [
    py_Inverse'holds safe_Inverse'holds Inverse'basic Inverse'H py_NonIntegrality'holds safe_NonIntegrality'holds
    NonIntegrality'ybar NonIntegrality'i NonIntegrality'cut py_Validity'holds safe_Validity'holds Validity'basic
    Validity'w Validity'cut py_IntegerData'holds safe_IntegerData'holds IntegerData'ybar IntegerData'others
    IntegerData'cut py_Dominance'holds safe_Dominance'holds Dominance'basic Dominance'i Dominance'h Dominance'r
    Dominance'minimal Dominance'cut py_ObjectiveColumn'holds safe_ObjectiveColumn'holds ObjectiveColumn'ybar
    ObjectiveColumn'objective ObjectiveColumn'cut py_LexicographicDecrease'holds safe_LexicographicDecrease'holds
    LexicographicDecrease'basic LexicographicDecrease'H LexicographicDecrease'before LexicographicDecrease'after
    py_FirstPivot'holds safe_FirstPivot'holds FirstPivot'i FirstPivot'H_l FirstPivot'r_l FirstPivot'before
    FirstPivot'after py_MinimalStep'holds safe_MinimalStep'holds MinimalStep'i MinimalStep'before MinimalStep'after
    py_RankFalls'holds safe_RankFalls'holds RankFalls'i RankFalls'before RankFalls'after py_Optimum'holds
    safe_Optimum'holds Optimum'columns Optimum'beta Optimum'H Optimum'ybar py_Infeasibility'holds
    safe_Infeasibility'holds Infeasibility'basic Infeasibility'entering Infeasibility'abar].

(** It is true if both tests pass. *)
Lemma both_tests (shapes result : bool) :
  (if negb shapes then false else result) = true <-> shapes = true /\ result = true.
Proof. now destruct shapes. Qed.

(** The second may rely on the first, so as not to raise. *)
Lemma second_guard (shapes guard : bool) :
  (shapes = true -> guard = true) -> (if negb shapes then true else guard) = true.
Proof. destruct shapes; auto. Qed.
