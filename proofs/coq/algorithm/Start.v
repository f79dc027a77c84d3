(** Step 0 of Algorithm 1. The paper lets the first basis be found in any manner, and [first_basis] is one. *)

From Gomory Require Export Simplex.

(** * The statement *)

(** One cannot go lexicographically upward for ever within lex-D. *)
Definition closed_upward (m : Z) (P : list py_Column) : Prop :=
  forall d, (forall column, In column P -> dot m d (a column) <= 0) -> ~ lex_positive m d.

Definition first_basis_found : Prop :=
  forall m P, (0 <= m)%Z -> (forall column, In column P -> len (Column'a column) = m) -> closed_upward m P ->
  returns (fun fuel => py_first_basis fuel P m []) (fun '(B, shown) => feasible_basis m P B /\ so_far m P shown P).

(** * The side problem: the greatest d with d'A <= 0 and d <= 1 *)

Section Side.
Variables (m : Z) (P : list py_Column).
Hypotheses (Natural : (0 <= m)%Z) (Sizes : forall column, In column P -> len (Column'a column) = m).

Let cone := map (fun column => new_Column (Column'a column) 0) P.
Let side := cone ++ map (fun i => new_Column (py_unit m i) 1) (range m).
Let corner := new_Basis (map (fun i => len P + i)%Z (range m)) (map (fun i => map inject_Z (py_unit m i)) (range m)).

(** There is an artificial column for each coordinate. *)
Lemma side_length : len side = (len P + m)%Z.
Proof. unfold side, cone. now rewrite len_app, len_listed, len_map. Qed.

(** The columns of P keep their indices, and the artificial ones come after them. *)
Lemma cone_column j : j below len P -> column_at side j = new_Column (Column'a (column_at P j)) 0.
Proof.
  intro J. unfold side, cone.
  now rewrite item_front, (item_map (new_Column [] 0)) by now rewrite ?len_map.
Qed.

(** Artificial column i says d_i <= 1. *)
Lemma artificial_column i : i below m -> column_at side (len P + i) = new_Column (py_unit m i) 1.
Proof.
  intro I. replace (len P) with (len cone) by apply len_map. unfold side.
  now rewrite item_back, item_listed by lia.
Qed.

(** At the start the columns of A_beta are the unit vectors. *)
Lemma corner_column k : k below m -> agree m (a (basic side corner k)) (e k).
Proof.
  intro K. cbn [corner Basis'beta]. rewrite item_listed, artificial_column by exact K.
  apply unit_formula.
Qed.

(** The rows of H likewise. *)
Lemma corner_row k : k below m -> agree m (H corner k) (e k).
Proof.
  intros K i I. cbn [corner Basis'H]. rewrite item_listed, (item_map 0%Z) by now rewrite ?unit_size.
  now apply unit_formula.
Qed.

(** The lists have the right lengths. *)
Lemma corner_sized : sized m side corner.
Proof.
  split; cbn [corner Basis'beta Basis'H]; try now apply len_listed.
  - intros column [(old & <- & Old)%in_map_iff|(i & <- & _)%in_map_iff]%in_app_or.
    + exact (Sizes old Old).
    + now apply unit_size.
  - intros j (i & <- & I%in_range)%in_map_iff. rewrite side_length. pose proof (len_natural P). lia.
  - intros row (i & <- & _)%in_map_iff. now rewrite len_map, unit_size.
Qed.

(** The identity is its own inverse, and its rows are lex-positive. *)
Lemma corner_feasible : feasible_basis m side corner.
Proof.
  split; [split; [exact corner_sized| |]|].
  - intros k l K L. unfold abar.
    now rewrite (dot_ext _ _ _ _ _ (corner_row k K) (corner_column l L)), dot_unit, e_symmetric.
  - intros t i T I. rewrite <- (dot_unit m (e i) t T), dot_symmetric.
    apply dot_ext; intros k K; rewrite e_symmetric.
    + now apply corner_row.
    + now apply corner_column.
  - intros k K. exists k. split; [exact K|split].
    + intros i I. now rewrite (corner_row k K i), e_other by lia.
    + now rewrite (corner_row k K k K), e_same.
Qed.

(** 0 is a point of it, so the simplex method finds an optimum. *)
Lemma zero_feasible : satisfies m zero side.
Proof.
  intros column Among. unfold slack. rewrite dot_zero by easy.
  now apply in_app_or in Among as [(? & <- & _)%in_map_iff|(? & <- & _)%in_map_iff].
Qed.

Section Optimum.
Variable B : py_Basis.
Hypotheses (Closed : closed_upward m P) (Basis : feasible_basis m side B) (Optimal : satisfies m (ybar side B) side).

(** The optimum is no less than 0, and by assumption no greater. *)
Lemma optimum_is_zero : agree m (ybar side B) zero.
Proof.
  destruct (weak_duality zero Basis zero_feasible) as [Positive|Same]; [|intros i I; now rewrite (Same i I)].
  elim (Closed (ybar side B)); [|exact Positive]. intros column Among.
  assert (Slack : 0 <= 0 - dot m (ybar side B) (a column)); [|lra].
  apply (Optimal (new_Column (Column'a column) 0)), in_or_app. left. apply in_map_iff.
  now exists column.
Qed.

(** An artificial bound has the slack 1 there, so it is not basic. *)
Lemma none_artificial j : In j (Basis'beta B) -> j below len P.
Proof.
  intro Basic. pose proof (beta_inside _ _ _ Basis j Basic) as Inside.
  rewrite side_length in Inside.
  destruct (Z.lt_ge_cases j (len P)); [lia|exfalso].
  destruct (in_item 0%Z _ _ Basic) as (k & K & Position). rewrite (beta_size _ _ _ Basis) in K.
  pose proof (tight Basis k K) as Tight.
  replace (beta B k) with (len P + (j - len P))%Z in Tight by lia.
  unfold slack in Tight.
  rewrite artificial_column, (dot_zero _ _ _ optimum_is_zero) in Tight by lia. discriminate Tight.
Qed.

(** So it is a basis of P, with the same H. *)
Lemma feasible_for_P : feasible_basis m P B.
Proof.
  split; [|apply Basis]. apply (basis_moves P Basis Sizes). intros j J%none_artificial.
  now rewrite cone_column.
Qed.

End Optimum.
End Side.

(** * The proof *)

(** The simplex method solves the side problem from that corner, and the last test passes. *)
Theorem first_basis_found_holds : first_basis_found.
Proof.
  intros m P Natural Sizes Closed. unfold py_first_basis, safe_unit.
  do 2 (apply at_guard; [guards|]).
  pose proof (corner_feasible m P Natural Sizes) as Corner.
  eapply at_call; [apply (simplex_ends_holds m _ _ P P); [apply any_step, no_step|]; apply Corner|].
  intros [[B|] shown] (Solved & Shown & _); [|now elim (Solved zero (zero_feasible m P))].
  destruct Solved as [Basis Optimal].
  rewrite not_any.
  - apply at_return. split; [now apply feasible_for_P|exact Shown].
  - intros j J. apply Z.leb_gt. now apply (none_artificial m P Natural B).
Qed.
