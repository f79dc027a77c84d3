(** What [ratio_test] and [pivot] compute, and that a pivot keeps H the inverse of A_beta. *)

From Gomory Require Export Bases.

(** * The statement *)

(** Row k of H over abar_k. The ratio test compares these. *)
Definition ratio (m : Z) (B : py_Basis) (column : py_Column) (k : Z) : vector := fun i => H B k i / abar m B column k.

(** B' comes from B when column j enters at position l. *)
Record exchange (m : Z) (P : list py_Column) (B : py_Basis) (j l : Z) (B' : py_Basis) : Prop := {
  leaving : l below m;
  pivot_positive : 0 < abar m B (column_at P j) l;
  least_ratio : forall k, k below m -> 0 < abar m B (column_at P j) k ->
    lex_at_most m (ratio m B (column_at P j) l) (ratio m B (column_at P j) k);
  new_sized : sized m P B';
  new_beta : forall k, k below m -> beta B' k = if (k =? l)%Z then j else beta B k;
  new_H : forall k i, k below m -> i below m ->
    H B' k i == H B k i + (e l k - abar m B (column_at P j) k) * ratio m B (column_at P j) l i
}.

(** [pivot] makes such an exchange, unless abar has no positive entry. *)
Definition pivot_exchanges : Prop :=
  forall m P B j, sized m P B -> j below len P ->
  match py_pivot P B j with
  | Some B' => exists l, exchange m P B j l B'
  | None => forall k, k below m -> abar m B (column_at P j) k <= 0
  end.

(** * The code *)

Section Code.
Context {m P B} (Sized : sized m P B) (j : Z) (J : j below len P).
Let column := column_at P j.
Let listed := map (fun row => py_dot row (Column'a column)) (Basis'H B).
Let divided k := map (fun h => Qred (h / item 0 listed k)) (item [] (Basis'H B) k).
Let Height := H_height _ _ _ Sized.

(** The list [abar] is Ha. *)
Lemma abar_formula k : k below m -> item 0 listed k == abar m B column k.
Proof.
  intro K. unfold listed. rewrite (item_map []) by lia. now apply dot_formula, (row_size Sized).
Qed.

(** A row over its entry of [abar] is its ratio. *)
Lemma ratio_formula k : k below m -> agree m (item 0 (divided k)) (ratio m B column k).
Proof.
  intros K i I. unfold divided. rewrite (item_map 0) by now rewrite (row_size Sized).
  now rewrite Qred_correct, abar_formula.
Qed.

(** The ratio test finds the lexicographically least ratio, and not merely the least first entry. *)
Lemma ratio_test_finds_the_least :
  match py_ratio_test (Basis'H B) listed with
  | Some l => l below m /\ 0 < abar m B column l /\
      forall k, k below m -> 0 < abar m B column k -> lex_at_most m (ratio m B column l) (ratio m B column k)
  | None => forall k, k below m -> abar m B column k <= 0
  end.
Proof.
  unfold py_ratio_test. set (candidates := map _ (filter _ _)).
  assert (Candidate : forall k, In k candidates <-> k below m /\ 0 < abar m B column k).
  { intro k. unfold candidates. rewrite in_selected, is_less, Height. split; intros [K Positive].
    - now rewrite <- abar_formula.
    - now rewrite abar_formula. }
  destruct (nonempty candidates) eqn:Some_candidate; cbn [negb].
  - fold divided. set (l := min_by divided 0%Z candidates).
    destruct (proj1 (Candidate l)) as [L Positive]; [now apply first_best_in|].
    split; [exact L|split; [exact Positive|]]. intros k K Positive_k.
    eapply at_most_ext; [|now apply ratio_formula..]. apply min_by_least; [|now apply Candidate].
    intros other [Other _]%Candidate. unfold divided. now rewrite len_map, (row_size Sized).
  - intros k K. apply Qnot_lt_le. intro. now apply (not_among _ k Some_candidate), Candidate.
Qed.

(** It divides only by entries that are positive... *)
Lemma ratio_test_safe : safe_ratio_test (Basis'H B) listed = true.
Proof.
  assert (len listed = m) by (unfold listed; now rewrite len_map).
  unfold safe_ratio_test. cbv zeta. guards; [lia|]. destruct (nonempty _); cbn [negb]; guards.
  all: match goal with Among : In _ (map _ (filter _ _)) |- _ => apply in_selected in Among as [? Positive%is_less] end.
  - lia.
  - lia.
  - apply differs. change $0 with 0 in Positive. lra.
Qed.

(** ...and so does [pivot]. *)
Lemma pivot_safe : safe_pivot P B j = true.
Proof.
  assert (len listed = m) by (unfold listed; now rewrite len_map).
  pose proof ratio_test_finds_the_least as Least. unfold safe_pivot. cbv beta iota zeta.
  fold column listed. guards.
  - exact J.
  - apply dot_safe.
    now rewrite (H_width _ _ _ Sized), (column_size _ _ _ Sized) by (try apply item_in; easy).
  - exact ratio_test_safe.
  - destruct (py_ratio_test _ _) as [l|]; [|reflexivity]. destruct Least as (L & Positive & _).
    guards; rewrite ?len_map, ?(row_size Sized), ?(beta_size _ _ _ Sized); try lia.
    apply differs. rewrite abar_formula by exact L. lra.
Qed.

(** The new beta and H are those of an exchange. *)
Lemma pivot_formulas :
  match py_pivot P B j with
  | Some B' => exists l, exchange m P B j l B'
  | None => forall k, k below m -> abar m B column k <= 0
  end.
Proof.
  pose proof ratio_test_finds_the_least as Least. unfold py_pivot. cbv beta iota zeta.
  fold column listed.
  destruct (py_ratio_test _ _) as [l|]; [|exact Least]. destruct Least as (L & Positive & Least).
  fold (divided l). rewrite Height. exists l. split; try assumption; cbn [Basis'beta Basis'H].
  - split; cbn [Basis'beta Basis'H]; [apply Sized|apply len_listed; lia| |apply len_listed; lia|].
    + intros ? (k & <- & K%in_range)%in_map_iff.
      destruct (k =? l)%Z; [exact J|now apply (beta_below Sized)].
    + intros ? (k & <- & _)%in_map_iff. destruct (k =? l)%Z; [|apply len_listed; lia].
      unfold divided. now rewrite len_map, (row_size Sized).
  - intros k K. now rewrite item_listed.
  - intros k i K I. rewrite item_listed by exact K. fold column. unfold e.
    destruct (Z.eqb_spec k l) as [->|].
    + rewrite (ratio_formula l L i I). unfold ratio. field. lra.
    + rewrite item_listed, !Qred_correct, abar_formula, (ratio_formula l L i I) by assumption. ring.
Qed.

End Code.

(** That is the statement. *)
Theorem pivot_exchanges_holds : pivot_exchanges.
Proof. intros m P B j Sized J. exact (pivot_formulas Sized j J). Qed.

(** * The algebra of an exchange *)

Section Exchange.
Context {m P B j l B'} (Basis : is_basis m P B) (Exchange : exchange m P B j l B').
Let column := column_at P j.
Let L := leaving _ _ _ _ _ _ Exchange.
Let Positive : 0 < abar m B column l := pivot_positive _ _ _ _ _ _ Exchange.

(** Only the column at position l changes. *)
Lemma new_basic k : k below m -> basic P B' k = if (k =? l)%Z then column else basic P B k.
Proof. intro K. rewrite (new_beta _ _ _ _ _ _ Exchange k K). now destruct (k =? l)%Z. Qed.

(** The new row l gives 1 with the column that entered, and 0 with those that stayed. *)
Lemma ratio_times_basic k : k below m -> dot m (ratio m B column l) (a (basic P B' k)) == e l k.
Proof.
  intro K.
  rewrite (dot_linear (/ abar m B column l) (H B l) 0 zero) by (intros; unfold ratio; field; lra).
  fold (abar m B (basic P B' k) l). rewrite (new_basic k K). unfold e. destruct (Z.eqb_spec k l).
  - field. lra.
  - rewrite (H_times_A _ _ _ Basis), e_other by auto. ring.
Qed.

(** Each new row is an old one plus a multiple of that, which gives the first identity. *)
Lemma new_H_times_A k n : k below m -> n below m -> abar m B' (basic P B' n) k == e n k.
Proof.
  intros K N. unfold abar at 1.
  rewrite (dot_linear 1 (H B k) (e l k - abar m B column k) (ratio m B column l)), (ratio_times_basic n N).
  - fold (abar m B (basic P B' n) k). rewrite (new_basic n N).
    destruct (Z.eqb_spec n l) as [->|Other].
    + rewrite e_same. ring.
    + rewrite (e_other l n Other), (H_times_A _ _ _ Basis) by assumption. ring.
  - intros i I. rewrite (new_H _ _ _ _ _ _ Exchange k i K I). fold column. ring.
Qed.

(** Term by term, the new product is the old one, less a multiple of A_beta abar, plus that multiple of the column. *)
Lemma new_A_times_H t i : t below m -> i below m -> dot m (fun k => a (basic P B' k) t) (fun k => H B' k i) == e i t.
Proof.
  intros T I. set (x := ratio m B column l i).
  transitivity (dot m (fun k => a (basic P B k) t) (fun k => H B k i)
                - x * dot m (abar m B column) (fun k => a (basic P B k) t) + x * dot m (fun _ => a column t) (e l)).
  - unfold dot. rewrite <- !sum_times, <- sum_minus, <- sum_plus. apply sum_ext. intros k K.
    rewrite (new_H _ _ _ _ _ _ Exchange k i K I), (new_basic k K). fold column. unfold e, x, ratio.
    destruct (Z.eqb_spec k l) as [->|]; field; lra.
  - rewrite (A_times_H _ _ _ Basis), <- (expanded Basis), dot_unit by assumption. ring.
Qed.

(** So the new H is the inverse of the new A_beta. *)
Lemma new_basis : is_basis m P B'.
Proof. split; [apply Exchange|exact new_H_times_A|exact new_A_times_H]. Qed.

(** ybar moves along the new row l, by the reduced cost: that point is tight on the new basis. *)
Lemma new_ybar : agree m (ybar P B') (fun i => ybar P B i + slack m (ybar P B) column * ratio m B column l i).
Proof.
  apply (only_ybar new_basis). intros k K. unfold slack at 1.
  rewrite (dot_linear 1 (ybar P B) (slack m (ybar P B) column) (ratio m B column l)) by (intros; ring).
  rewrite (ratio_times_basic k K), (new_basic k K). pose proof (tight Basis k K).
  unfold e, slack in *.
  destruct (k =? l)%Z; lra.
Qed.

End Exchange.
