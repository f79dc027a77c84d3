(** derivations.py: a line holds wherever the assumptions that it rests on do, and so the goals hold.

    Everything here is about one point y, at which the axioms and the cutoff hold. *)

From Coq Require Import ZArith QArith List Bool Lia ZifyBool.
From Gomory Require Import Python Kernel Statement Facts Rules.
Import ListNotations.
Local Open Scope Z_scope.

Notation constraint := Line'constraint.
Notation rests_on := Line'rests_on.
Notation line := (cell (new_Line (new_Constraint 0 [] 0 0) [])).

Section AtOnePoint.
Variables (y : point) (integers : set) (cutoff : option py_Constraint).
Hypothesis Integral : integral integers y.
Hypothesis Cutoff : forall c, cutoff = Some c -> well_scaled c /\ holds y c.

(** * The invariant *)

(** Those of these lines that exist hold at y. *)
Definition granted (known : array py_Line) (numbers : set) : Prop :=
  forall k, In k numbers -> 0 <= k < count known -> holds y (constraint (line known k)).

Definition right (known : array py_Line) (l : py_Line) : Prop :=
  well_scaled (constraint l) /\ (granted known (rests_on l) -> holds y (constraint l)).

Definition all_right (known : array py_Line) : Prop :=
  forall k, 0 <= k < count known -> right known (line known k).

Lemma granted_before known l numbers : granted (append known l) numbers -> granted known numbers.
Proof.
  intros Granted k Among Exists. specialize (Granted k Among). rewrite count_append, cell_append in Granted by lia.
  replace (k =? count known) with false in Granted by lia. apply Granted. lia.
Qed.

Lemma append_right known l : all_right known -> right (append known l) l -> all_right (append known l).
Proof.
  intros Old New k Exists. rewrite count_append in Exists. rewrite cell_append by lia.
  destruct (Z.eqb_spec k (count known)); [exact New|].
  destruct (Old k) as [Scaled Holds]; [lia|]. split; eauto using granted_before.
Qed.

Lemma axioms_right axioms : (forall c, In c axioms -> well_scaled c /\ holds y c) ->
  all_right (array_of (map (fun c => new_Line c (set_of [])) axioms)).
Proof.
  intro Axioms. apply (for_each_keeps all_right); [intro k; cbn; lia|].
  intros known l (c & <- & [Scaled Holds]%Axioms)%in_map_iff Old. now apply append_right.
Qed.

(** * One step *)

Lemma granted_union known s t : granted known (union s t) -> granted known s /\ granted known t.
Proof. intro Granted. split; intros k Among; apply Granted, in_union; auto. Qed.

(** An assumption may be dropped in the case where it holds. *)
Lemma granted_case known s k : granted known (without s k) -> holds y (constraint (line known k)) -> granted known s.
Proof. intros Granted Holds j Among. destruct (Z.eq_dec j k) as [->|Other]; auto using in_without. Qed.

Lemma line_at_sound known k l : py_line_at known k = Some l -> all_right known -> l = line known k /\ right known l.
Proof. unfold py_line_at. intros Ran All. passes Ran as Exists. returns Ran. split; [easy|]. apply All. lia. Qed.

Lemma implied_sound derived claimed u : py_require_implied derived claimed = Some u ->
  well_scaled claimed -> well_scaled derived /\ holds y derived -> holds y claimed.
Proof.
  unfold py_require_implied. intros Ran Claimed [Derived Holds]. passes Ran as Dominates.
  apply negb_false_iff in Dominates. eauto using dominates_sound.
Qed.

Lemma by_combination_sound known claimed why numbers : py_by_combination known claimed why integers = Some numbers ->
  all_right known -> well_scaled claimed -> granted known numbers -> holds y claimed.
Proof.
  unfold py_by_combination. intros Ran All Claimed Granted. passes Ran as Shape. calls Ran giving sum as Sum.
  rewrite orb_false_iff, negb_false_iff, Z.leb_gt in Shape. destruct Shape as [Denominator Exist].
  set (all := union_of _) in Ran.
  assert (Total : granted known all -> well_scaled sum /\ holds y sum).
  { intro Assumed. apply (combine_sound _ _ _ y Sum Denominator). intros c w ([k w'] & [= <- <-] & Used)%in_map_iff.
    assert (Exists := all_true _ _ _ Exist Used). cbv beta iota in Exists.
    destruct (All k) as [Scaled Holds]; [lia|]. split; [exact Scaled|].
    (* A premise counts only if its weight is not 0, and then its assumptions are among those of the sum. *)
    intro Counts. apply Holds. intros j Among. apply Assumed, (in_union_of _ (rests_on (line known k))); [|exact Among].
    apply in_map_iff. exists (k, w'). split; [reflexivity|]. apply filter_In. split; [exact Used|lia]. }
  passes Ran as Rounded; [calls Ran giving rounded as Rounding|]; calls Ran giving u as Implied.
  all: returns Ran; eauto using implied_sound, round_off_sound.
Qed.

Lemma by_cases_sound known claimed why numbers : py_by_cases known claimed why integers = Some numbers ->
  all_right known -> well_scaled claimed -> granted known numbers -> holds y claimed.
Proof.
  unfold py_by_cases. intros Ran All Claimed.
  calls Ran giving one as One. calls Ran giving low as Low.
  calls Ran giving other as Other. calls Ran giving high as High.
  apply line_at_sound in One as (_ & OneScaled & One), Other as (_ & OtherScaled & Other); auto.
  apply line_at_sound in Low as (-> & Low & _), High as (-> & High & _); auto.
  calls Ran giving u as Split. calls Ran giving v as FromOne. calls Ran giving w as FromOther.
  returns Ran. intros [Below Above]%granted_union.
  destruct (split_sound _ _ _ _ y Split Low High Integral).
  - apply (implied_sound _ _ _ FromOne); eauto using granted_case.
  - apply (implied_sound _ _ _ FromOther); eauto using granted_case.
Qed.

Lemma by_both_sides_sound known claimed why numbers : py_by_both_sides known claimed why = Some numbers ->
  all_right known -> well_scaled claimed -> granted known numbers -> holds y claimed.
Proof.
  unfold py_by_both_sides. intros Ran All Claimed. calls Ran giving one as One. calls Ran giving other as Other.
  apply line_at_sound in One as (_ & OneScaled & One), Other as (_ & OtherScaled & Other); auto.
  calls Ran giving u as AtMost. calls Ran giving v as AtLeast. returns Ran. intros [Below Above]%granted_union.
  apply implied_sound, compared_at_most in AtMost; auto. apply implied_sound, compared_at_least in AtLeast; auto.
  now split.
Qed.

Theorem justify_sound known claimed why numbers : py_justify known claimed why integers cutoff = Some numbers ->
  all_right known -> right (append known (new_Line claimed numbers)) (new_Line claimed numbers).
Proof.
  unfold py_justify. intros Ran All. passes Ran as Scale. apply Z.leb_gt in Scale.
  split; [exact Scale|]. cbn [constraint rests_on]. intro Granted. pose proof (granted_before _ _ _ Granted) as Before.
  destruct why.
  - (* An assumption is among those granted. *)
    returns Ran. specialize (Granted (count known) (or_introl eq_refl)).
    assert (0 <= count known) by apply N2Z.is_nonneg.
    rewrite count_append, cell_append, Z.eqb_refl in Granted by assumption. apply Granted. lia.
  - calls Ran giving result as Rule. returns Ran. now apply (by_combination_sound _ _ _ _ Rule).
  - calls Ran giving result as Rule. returns Ran. now apply (by_cases_sound _ _ _ _ Rule).
  - calls Ran giving c as Present. calls Ran giving u as Implied. apply (implied_sound _ _ _ Implied); auto.
  - calls Ran giving result as Rule. returns Ran. now apply (by_both_sides_sound _ _ _ _ Rule).
Qed.

(** * All the steps *)

(** The state of the loop: the lines are right, and a goal that is no longer open holds. *)
Definition so_far (goal : py_Constraint) (state : list py_Constraint * array py_Line * set * Z) : Prop :=
  let '(open, known, _, _) := state in all_right known /\ (In goal open \/ holds y goal).

Theorem proved_sound axioms goals claim steps u goal :
  py_require_proved axioms integers cutoff goals claim steps = Some u ->
  (forall c, In c axioms -> well_scaled c /\ holds y c) -> In goal goals -> well_scaled goal -> holds y goal.
Proof.
  unfold py_require_proved. intros Ran Axioms Goal Scaled. calls Ran giving last as Loop.
  assert (End : so_far goal last).
  { apply (try_each_keeps _ _ _ _ _ Loop); [split; auto using axioms_right|]. clear Loop Ran.
    intros [[[open known] previous] room] [claimed why] next [All Open] Round.
    calls Round giving numbers as Step. apply justify_sound in Step; [|exact All].
    passes Round as Room. passes Round as Free; returns Round; (split; [now apply append_right|]); [|exact Open].
    destruct Open as [Open|Holds]; [|now right]. rewrite map_id, filter_In.
    destruct (py_dominates claimed goal) eqn:Dominates; [right|now left].
    (* The line rests on nothing, so it holds. *)
    destruct numbers; [|discriminate Free]. destruct Step as [Claimed Holds].
    apply (dominates_sound _ _ _ Dominates Claimed Scaled), Holds. easy. }
  destruct last as [[[open known] previous] room], open; [|discriminate]. now destruct End as [_ [[]|Holds]].
Qed.

End AtOnePoint.
