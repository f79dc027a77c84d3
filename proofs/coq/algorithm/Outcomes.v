(** The two theorems of Runs.v. *)

From Gomory Require Export Runs Assertions.

(** * What the functions of runs.py compute *)

(** [is_among] is membership. *)
Lemma is_among_iff column known : py_is_among column known = true <-> In column known.
Proof.
  destruct column as [left_ cost]. unfold py_is_among. rewrite existsb_exists. split.
  - intros (? & ([other price] & <- & Among)%in_map_iff & [->%Z.eqb_eq Same]%andb_true_iff).
    now destruct (list_eq_dec _ _ _) as [->|].
  - intro Among. exists true. split; [|reflexivity]. apply in_map_iff. exists (left_, cost).
    rewrite Z.eqb_refl. now destruct (list_eq_dec _ _ _).
Qed.

(** [are_known] asks that of each of m columns. *)
Lemma are_known_iff columns m known : py_are_known columns m known = true <-> len columns = m /\ incl columns known.
Proof.
  unfold py_are_known.
  now rewrite andb_true_iff, Z.eqb_eq, (all_members _ (fun column => In column known)) by (intros; apply is_among_iff).
Qed.

(** Neither raises. *)
Lemma is_among_safe column known : safe_is_among column known = true.
Proof. now destruct column. Qed.

(** The second. *)
Lemma are_known_safe columns m known : safe_are_known columns m known = true.
Proof. unfold safe_are_known. guards. apply is_among_safe. Qed.

Section Cuts.
Variables (given : list inequality) (m : Z).

(** One round of the loop in [valid_columns], and the cuts after all of them. *)
Definition with_cut (cuts : list inequality) (record : py_Record) : list inequality :=
  match record with
  | Record'Validity (new_Validity basic _ cut) => if py_are_known basic m (given ++ cuts) then cut :: cuts else cuts
  | _ => cuts
  end.

Definition valid (records : list py_Record) : list inequality := given ++ fold_left with_cut records [].

(** The loop does not raise. *)
Lemma valid_columns_formula records : py_valid_columns given m records = Some (valid records).
Proof.
  unfold py_valid_columns, valid. cbv zeta. generalize (@nil inequality) at 1 3.
  induction records as [|record rest IH]; intro cuts; [reflexivity|].
  destruct record as [| |[basic w cut]| | | | | | | | |]; try apply IH.
  cbn [try_each fold_left with_cut Validity'basic]. rewrite are_known_safe. destruct (py_are_known _ _ _); apply IH.
Qed.

(** A point of the given columns is within all of these, if it is integer or there is no cut. *)
Lemma valid_is_valid records z : all_hold records -> integer m z \/ has_no_cut records ->
  within m z given -> within m z (valid records).
Proof.
  intros Hold Allowed. unfold valid. rewrite <- (app_nil_r given) at 1. generalize (@nil inequality).
  induction Hold as [|record rest First _ IH]; intros cuts Within; [exact Within|].
  apply IH; [destruct Allowed as [|None]; [now left|right; intros r Later; apply (None r); now right]|].
  destruct record as [| |[basic w cut]| | | | | | | | |]; try exact Within. cbn [with_cut].
  destruct (py_are_known _ _ _) eqn:Known; [|exact Within]. apply are_known_iff in Known as [Count Known].
  destruct Allowed as [Integer|None]; [|now elim (None _ (in_eq _ _))].
  intros column [Old|[<-|Old]]%in_app_or; auto using in_or_app.
  apply validity_is_true in First. cbn [meaning] in First. rewrite Count in First.
  apply First; [exact Integer|]. intros column Basic. auto.
Qed.

(** Later records take none of them away. *)
Lemma valid_grows records later : incl (valid records) (valid (records ++ later)).
Proof.
  unfold valid. rewrite fold_left_app. apply incl_app_app; [apply incl_refl|]. generalize (fold_left with_cut records []).
  induction later as [|record rest IH]; intro cuts; [apply incl_refl|]. eapply incl_tran; [|apply IH].
  destruct record as [| |[basic w cut]| | | | | | | | |]; try apply incl_refl.
  cbn [with_cut]. destruct (py_are_known _ _ _); auto using incl_tl, incl_refl.
Qed.

(** A [Validity] on such columns adds its cut. *)
Lemma valid_gains records basic w cut : len basic = m -> incl basic (valid records) ->
  In cut (valid (records ++ [Record'Validity (new_Validity basic w cut)])).
Proof.
  intros Count Known. unfold valid in *. rewrite fold_left_app. cbn [fold_left with_cut].
  rewrite (proj2 (are_known_iff _ _ _) (conj Count Known)). apply in_elt.
Qed.

End Cuts.

(** The columns of the reference are the inequalities of the records. *)
Lemma within_satisfies m y P : within m y (py_inequalities P) -> satisfies m y P.
Proof. intros Within column Among. exact (Within _ (in_map _ _ _ Among)). Qed.

(** The index -1 is that of the last item. *)
Lemma last_item {T} (default x : T) items :
  has_index (items ++ [x]) (-1) = true /\ item default (items ++ [x]) (-1) = x /\ nonempty (items ++ [x]) = true.
Proof.
  unfold has_index, item, position. rewrite len_app. change (len [x]) with 1%Z. unfold len.
  split; [rewrite andb_true_iff, !Z.ltb_lt, Z.leb_le; lia|split; [|now destruct items]].
  change (-1 <? 0)%Z with true. cbv iota.
  replace (Z.to_nat _) with (length items) by lia. apply nth_middle.
Qed.

Section Model.
Context {A b c} (Shape : well_shaped A b c).
Local Notation m := (len b + 1)%Z.
Local Notation given := (py_inequalities (py_lex_P A b c)).
Let Natural := len_natural b.

(** The last record rests on known columns, and gives this answer. *)
Definition concludes (known : list inequality) (last : py_Record) (answer : option (list Z)) : Prop :=
  match last with
  | Record'Optimum (new_Optimum columns indices _ y) =>
      len y = m /\ incl (map (fun j => kth columns j) indices) known /\ within m (entries y) given /\
      answer = Some (@answer_of b y)
  | Record'Infeasibility (new_Infeasibility basic entering _) =>
      len basic = m /\ incl basic known /\ In entering known /\ answer = None
  | _ => False
  end.

(** [outcome] returns, and accepts just where all the records hold and the last concludes. *)
Lemma outcome_decides earlier last : let records := earlier ++ [last] in
  exists result, py_outcome A b c records = Some result /\
  forall answer, result = Some (new_Outcome answer) <-> all_hold records /\ concludes (valid given m records) last answer.
Proof.
  intro records. unfold py_outcome. set (safe := forallb _ records). set (hold := forallb _ (map _ records)).
  assert (safe = true) as ->.
  { apply forallb_forall. intros record _. pose proof (checks_never_raise record). now destruct record. }
  assert (Hold : hold = true <-> all_hold records).
  { unfold all_hold. rewrite Forall_forall. apply all_members. now intros []. }
  destruct (last_item (Record'Inverse (new_Inverse [] [])) last earlier) as (Index & Last & Some_record).
  change (Z.opp 1) with (-1)%Z. fold records in Index, Last, Some_record. rewrite Some_record, Index, Last.
  destruct hold; [|exists None; split; [reflexivity|]; intro; rewrite <- Hold; easy].
  assert (All : all_hold records) by now apply Hold.
  assert (Holds : holds last = true) by (apply (proj1 (Forall_forall _ _) All), in_elt).
  assert (safe_inequalities (py_lex_P A b c) = true) as -> by (unfold safe_inequalities, safe_inequality; guards).
  rewrite (lex_P_safe Shape), valid_columns_formula. cbn [negb orb andb]. generalize (valid given m records). intro known.
  destruct last as [| | | | | | | | | |[columns indices M y]|[basic entering weights]]; try now exists None.
  - cbn [concludes Optimum'columns Optimum'beta Optimum'ybar]. revert Holds. passed.
    destruct Shapes as [[[_ [Count Inside]] _] _]. clear Result.
    rewrite are_known_safe, (proj2 (forallb_forall _ indices)) by auto using has_index_below.
    pose proof (are_known_iff (map (fun j => kth columns j) indices) m known) as Known. rewrite len_map, Count in Known.
    destruct (py_are_known _ _ _); cbn [negb andb]; [|exists None; split; [reflexivity|intuition discriminate]].
    destruct (proj1 Known eq_refl) as [Size Basic]. pose proof (within_iff Size given) as Feasible.
    rewrite (proj2 (forallb_forall _ given)), (proj2 (forallb_forall _ (range _))).
    + destruct (forallb _ (map _ given)); eexists; (split; [reflexivity|]); unfold answer_of; intuition congruence.
    + intros i I%in_range. apply has_index_below. lia.
    + intros ? (column & <- & Among)%in_map_iff. now apply (slack_safe Size), (lex_P_sizes Shape).
  - cbn [concludes Infeasibility'basic Infeasibility'entering]. rewrite are_known_safe, is_among_safe.
    pose proof (are_known_iff basic m known). pose proof (is_among_iff entering known).
    destruct (py_are_known _ _ _), (py_is_among _ _); eexists; (split; [reflexivity|]); intuition congruence.
Qed.

(** * Whatever it accepts is right *)

(** The last record's meaning, for a point z of the model that is within the known columns. *)
Lemma conclusion_is_right known last answer : holds last = true -> concludes known last answer ->
  (forall y, answer = Some y -> integer_point A b c y) /\
  forall z, within m (@lifted b z) known -> match answer with Some y => no_better b z y | None => False end.
Proof.
  intros Meaning%records_are_true_holds.
  destruct last as [| | | | | | | | | |[columns indices M y]|[basic entering weights]]; try easy; cbn [meaning] in Meaning.
  - intros (Size & Basic & Feasible%within_satisfies & ->). rewrite Size in Meaning.
    destruct Meaning as (Integer & _ & Greatest). destruct (answer_beats Shape y Integer Feasible) as [Point Beats].
    split; [now intros ? [= <-]|]. intros z Within. apply Beats, Greatest. intros column Among. auto.
  - intros (Size & Basic & Entering & ->). rewrite Size in Meaning. split; [easy|]. intros z Within.
    apply (Qlt_not_le _ _ (Meaning _ (fun column Among => Within _ (Basic _ Among)))). auto.
Qed.

End Model.

(** Each integer point of the model is within the valid columns, and so the conclusion holds for it. *)
Theorem accepted_run_is_right_holds : accepted_run_is_right.
Proof.
  intros A b c records Shape. destruct records as [|last earlier _] using rev_ind; [now exists None|].
  destruct (outcome_decides Shape earlier last) as (result & Returns & Accepts). exists result.
  split; [exact Returns|]. intros answer [Hold Concludes]%Accepts.
  apply (conclusion_is_right Shape) in Concludes as [Point Best]; [|apply (proj1 (Forall_forall _ _) Hold), in_elt].
  pose proof (fun z Allowed Inside =>
    Best z (valid_is_valid _ _ _ _ Hold Allowed (satisfies_within _ _ _ (lifted_feasible Shape z Inside)))) as Right.
  split; [|intros Uncut z; apply Right; now right].
  pose proof (fun z => Right (numbers z) (or_introl (lifted_integer z))) as Whole.
  destruct answer as [y|]; [split; [now apply Point|]|]; intros z [_ Inside]; exact (Whole z Inside).
Qed.

(** * It accepts the reference's run *)

(** The records of the latest step come last. *)
Lemma one_more step shown : records_of (step :: shown) = records_of shown ++ py_records step.
Proof. unfold records_of. cbn [rev]. rewrite flat_map_app. cbn [flat_map]. now rewrite app_nil_r. Qed.

(** The basic columns are among all the columns. *)
Lemma basic_among {m P B} : is_basis m P B -> incl (py_basic_columns P B) (py_inequalities P).
Proof. intros Basis ? (j & <- & J)%in_map_iff. now apply (in_map py_inequality), item_in, Basis. Qed.

(** Each column of the run is known to be valid, as each cut came with its [Validity]. *)
Lemma columns_are_valid m given shown P : so_far m given shown P ->
  incl (py_inequalities P) (valid (py_inequalities given) m (records_of shown)).
Proof.
  induction 1 as [|step shown P _ _ IH|P B i column previous shown step [Source _] _ IH].
  - apply incl_appl, incl_refl.
  - rewrite one_more. exact (incl_tran IH (valid_grows _ _ _ _)).
  - rewrite one_more. unfold py_inequalities at 1. rewrite map_app.
    apply incl_app; [exact (incl_tran IH (valid_grows _ _ _ _))|]. intros ? [<-|[]].
    change (py_records step) with (([hd (Record'Inverse (new_Inverse [] [])) (py_records step)] ++
      [nth 1 (py_records step) (Record'Inverse (new_Inverse [] []))]) ++ skipn 2 (py_records step)).
    rewrite !app_assoc. apply valid_grows, valid_gains; [exact (basic_length Source)|].
    exact (incl_tran (basic_among Source) (incl_tran IH (valid_grows _ _ _ _))).
Qed.

(** All the records hold, and the last step gives the last of them. *)
Theorem reference_run_is_accepted_holds : reference_run_is_accepted.
Proof.
  intros A b c Shape Nonempty Bounded.
  destruct (assumptions_suffice_holds A b c Shape Nonempty Bounded) as [objective Assumptions].
  apply (weakened _ _ _ (algorithm_1_is_right_holds _ _ _ Assumptions)). intros [y shown] [Right Run].
  assert (Hold : all_hold (records_of shown)).
  { apply Forall_flat_map, Forall_rev. eapply Forall_impl; [|exact (all_legal _ _ _ _ Run)]. apply legal_step_passes. }
  destruct Run as [P B shown step [Basis _] Earlier|P B j source shown step (Basis & J & _) Earlier].
  all: apply columns_are_valid in Earlier; rewrite one_more in *.
  all: edestruct (outcome_decides Shape (records_of shown)) as (result & Returns & Accepts).
  all: etransitivity; [exact Returns|]; f_equal; apply Accepts; split; [exact Hold|].
  all: pose proof (fun later => incl_tran Earlier (valid_grows _ _ _ later)) as Known.
  - split; [exact (ybar_size Basis)|split; [|split; [apply satisfies_within, Right|reflexivity]]].
    intros ? (k & <- & K)%in_map_iff. apply Known, item_in. unfold py_inequalities. rewrite len_map. now apply Basis.
  - split; [exact (basic_length Basis)|split; [exact (incl_tran (basic_among Basis) (Known _))|split; [|reflexivity]]].
    now apply Known, (in_map py_inequality), item_in.
Qed.
