(** The lexicographic primal simplex method ends. The paper takes this as known. *)

From Coq Require Import Wf_nat.
From Gomory Require Export Steps.

(** * The statement *)

(** From a feasible basis, [simplex] reaches one whose ybar is feasible, or finds that lex-D has no point. *)
Definition solved (m : Z) (P : list py_Column) (result : option py_Basis) : Prop :=
  match result with
  | Some B => feasible_basis m P B /\ satisfies m (ybar P B) P
  | None => forall y, ~ satisfies m y P
  end.

(** Its steps are legal. P is the columns of the run, unless this is a side problem. *)
Definition simplex_ends : Prop :=
  forall m P B given columns before, so_far m given before columns -> feasible_basis m P B ->
  returns (fun fuel => py_simplex fuel P B before) (fun '(result, shown) =>
    solved m P result /\ so_far m given shown columns /\ (result = None -> P = columns -> whole_run m given None shown)).

(** * There are finitely many bases, and none comes twice *)

(** A descent in which no key comes twice ends, if there are finitely many keys. *)
Lemma finite_descent {S K} (lower : S -> S -> Prop) (key : S -> K) (keys : list K) :
  (forall s t u, lower s t -> lower t u -> lower s u) ->
  (forall s t, lower s t -> key s <> key t /\ In (key s) keys) -> well_founded lower.
Proof.
  intros Transitive Keys.
  enough (Ends : forall left t, (forall s, lower s t -> In (key s) left) -> Acc lower t).
  { intro t. apply (Ends keys). intros s Step. apply (Keys s t Step). }
  intro left. induction left as [left IH] using (induction_ltof1 _ (@length K)). intros t Left.
  constructor. intros s Step.
  destruct (in_split _ _ (Left s Step)) as (front & back & ->). apply (IH (front ++ back)).
  - unfold ltof. rewrite !app_length. simpl. lia.
  - intros next Further. apply in_or_app. destruct (Keys next s Further) as [Fresh _].
    destruct (in_app_or _ _ _ (Left next (Transitive _ _ _ Further Step))) as [|[|]]; auto.
    congruence.
Qed.

(** All lists of a given length whose entries are among the indices. *)
Fixpoint choices (indices : list Z) (size : nat) : list (list Z) :=
  match size with
  | O => [[]]
  | S less => flat_map (fun j => map (cons j) (choices indices less)) indices
  end.

(** None is left out. *)
Lemma in_choices indices chosen : incl chosen indices -> In chosen (choices indices (length chosen)).
Proof.
  induction chosen as [|j rest IH]; [now left|]. intros [First Rest]%incl_cons_inv.
  apply in_flat_map. exists j. auto using in_map.
Qed.

Definition lower_basis m P (B' B : py_Basis) : Prop :=
  is_basis m P B' /\ is_basis m P B /\ lex_less m (ybar P B') (ybar P B).

(** beta determines ybar, so a lower ybar has another beta. *)
Lemma bases_run_out m P : well_founded (lower_basis m P).
Proof.
  apply (finite_descent _ Basis'beta (choices (range (len P)) (Z.to_nat m))).
  - intros B1 B2 B3 (? & _ & ?) (_ & ? & ?). split; [easy|split; [easy|]].
    now apply less_trans with (ybar P B2).
  - intros B' B (Basis' & Basis & Less). split.
    + intro Same. apply (less_differs _ _ _ Less), (only_ybar Basis'). intros k K. rewrite Same.
      now apply tight.
    + rewrite <- (beta_size _ _ _ Basis'). unfold len at 2. rewrite Nat2Z.id.
      apply in_choices. intros j J. now apply in_range, Basis'.
Qed.

(** * One round *)

(** If an eligible column finds none to leave, every point of the others violates it. *)
Lemma unbounded_means_empty {m P B} j : is_basis m P B -> j below len P -> slack m (ybar P B) (column_at P j) < 0 ->
  py_pivot P B j = None -> forall y, ~ satisfies m y P.
Proof.
  intros Basis J Eligible Stuck y Feasible.
  pose proof (pivot_exchanges_holds m P B j Basis J) as Signs.
  rewrite Stuck in Signs. pose proof (no_better_slack Basis _ y Signs Feasible).
  pose proof (Feasible _ (item_in (new_Column [] 0) P j J)). lra.
Qed.

(** The list [eligible] holds the columns with a negative reduced cost. *)
Lemma eligible_columns {m P B} j : sized m P B ->
  let cbar := map (fun column => Qred (cost column - py_dot (py_dual_solution P B) (Column'a column))) P in
  In j (map (fun j => j) (filter (fun j => negb (Qle_bool 0 (item 0 cbar j))) (range (len P))))
  <-> j below len P /\ slack m (ybar P B) (column_at P j) < 0.
Proof.
  intros Sized cbar. rewrite in_selected, is_less.
  enough (Formula : j below len P -> item 0 cbar j == slack m (ybar P B) (column_at P j)) by intuition lra.
  intro J. unfold cbar. rewrite (item_map (new_Column [] 0)) by exact J.
  now rewrite Qred_correct, (dot_formula m _ _ (ybar_size Sized)).
Qed.

(** * The proof *)

(** Each round returns, or pivots to a lower basis. *)
Theorem simplex_ends_holds : simplex_ends.
Proof.
  intros m P start given columns before Before Start. unfold py_simplex.
  apply (at_while _ (lower_basis m P)
    (fun measure '(B, shown) => measure = B /\ feasible_basis m P B /\ so_far m given shown columns) (fun _ => _))
    with (measure := start); [apply bases_run_out| |easy].
  intros ? [B shown] (-> & Basis & Shown). apply at_guard; [exact (dual_solution_safe Basis)|]. apply at_guard.
  { guards. apply dot_safe. now rewrite (ybar_size Basis), (column_size _ _ _ Basis). }
  apply at_guard; [guards; now rewrite len_map|]. cbv zeta. set (eligible := map _ (filter _ _)).
  assert (Eligible : forall j, In j eligible <-> j below len P /\ slack m (ybar P B) (column_at P j) < 0)
    by (intro j; exact (eligible_columns j Basis)).
  destruct (nonempty eligible) eqn:Some_eligible; cbn [negb].
  - (* Some column enters. Which of them does not matter. *)
    set (j := min_by _ _ eligible).
    destruct (proj1 (Eligible j)) as [J Negative]; [now apply first_best_in|].
    apply at_guard; [guards; rewrite len_map; now apply Eligible|].
    apply at_guard; [exact (pivot_safe Basis j J)|].
    assert (Legal : legal m (Step'Pivot (new_Pivot P B j (py_pivot P B j) None))) by easy.
    pose proof (any_step _ _ _ _ _ Legal Shown) as Longer.
    destruct (py_pivot P B j) as [B'|] eqn:Pivots; apply at_return.
    + destruct (lexicographic_decrease_holds m P B j B' Basis J Negative Pivots) as [Basis' Less].
      exists B'. split; [split; [apply Basis'|split; [apply Basis|exact Less]]|easy].
    + split; [exact (unbounded_means_empty j Basis J Negative Pivots)|split; [exact Longer|]].
      intros _ <-. now apply step_2a.
  - (* No reduced cost is negative. *)
    apply at_return. split; [|easy]. split; [exact Basis|]. intros column (j & J & <-)%(in_item (new_Column [] 0)).
    apply Qnot_lt_le. intro. now apply (not_among _ j Some_eligible), Eligible.
Qed.
