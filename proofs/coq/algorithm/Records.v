(** What is proved of the records in gomory_ref/theorems.py. This file holds definitions only.

    [py_R'holds] is the translation of the method [holds] of the record R, and [safe_R'holds] is true where that method
    does not raise. [py_records] is the function of assertions.py that makes the records of a step.

    Checks.v shows what the checks compute, Meanings.v proves the first theorem, and Assertions.v the others. *)

From Gomory Require Export Section4_2.

(** * Notation

    An inequality is a pair (a, c). [entries v] is the list v as a vector. The rest is from Introduction.v, but for
    [whole], [integer] and [e] from Sums.v, [lex_positive] from Order.v, [rank] and [descends] from Rank.v, and
    [lex_optimum] from Section4_2.v. Each of those is a definition of a line or two, near the head of its file or
    section. *)

Notation inequality := (list Z * Z)%type.
Notation entries v := (item 0 v).
Notation kth columns k := (item (@nil Z, 0%Z) columns k).
Notation row H k := (entries (item [] H k)).

Definition left_side (column : inequality) : vector := numbers (fst column).

(** c - y'a, which is not negative where y satisfies the inequality. *)
Definition room (m : Z) (y : vector) (column : inequality) : Q := $(snd column) - dot m y (left_side column).

Definition within (m : Z) (y : vector) (columns : list inequality) : Prop :=
  forall column, In column columns -> 0 <= room m y column.

Definition tight_on (m : Z) (y : vector) (columns : list inequality) : Prop :=
  forall column, In column columns -> room m y column == 0.

(** Aw and c'w. *)
Definition weighted (columns : list inequality) (w : vector) : vector :=
  fun t => dot (len columns) w (fun k => left_side (kth columns k) t).
Definition weighted_cost (columns : list inequality) (w : vector) : Q :=
  dot (len columns) w (fun k => $(snd (kth columns k))).

(** * What each record says *)

Definition meaning (record : py_Record) : Prop :=
  match record with
  | Record'Inverse (new_Inverse basic H) =>
      forall i, i below len H -> agree (len H) (weighted basic (fun k => row H k i)) (e i)

  (** ybar'btilde is not an integer, and ybar violates the cut. *)
  | Record'NonIntegrality (new_NonIntegrality y i cut) =>
      ~ whole (dot (len y) (entries y) (left_side cut)) /\ room (len y) (entries y) cut < 0

  (** No integer point within the basic columns violates the cut. *)
  | Record'Validity (new_Validity basic w cut) =>
      let m := len basic in forall y, integer m y -> within m y basic -> 0 <= room m y cut

  (** Only the cut may enter. That it is integer is its type. *)
  | Record'IntegerData (new_IntegerData y others cut) =>
      within (len y) (entries y) others /\ room (len y) (entries y) cut < 0

  (** The cut is the one for r. If r is minimal, then within the basic columns no other r gives a tighter one. *)
  | Record'Dominance (new_Dominance basic i h r minimal cut) =>
      let m := len basic in
      let room_for s y :=
        $(Qfloor (weighted_cost basic (entries h))) - y i + dot m (numbers s) (fun k => room m y (kth basic k)) in
      let is_admissible s := forall k, k below m -> 0 <= entries h k + numbers s k in
      agree m (weighted basic (entries h)) (e i) /\ is_admissible r /\ (forall y, room m y cut == room_for r y) /\
      (minimal = true -> forall s y, is_admissible s -> within m y basic -> room m y cut <= room_for s y)

  (** [objective] reads y_0 - y'b <= 0 for some b, and is tight. *)
  | Record'ObjectiveColumn (new_ObjectiveColumn y objective cut) =>
      left_side objective 0%Z == 1 /\ snd objective = 0%Z /\ room (len y) (entries y) objective == 0 /\
      left_side cut 0%Z == 0

  (** ybar has fallen, and the basic columns are tight there. That H is their inverse is for [Inverse] to say. *)
  | Record'LexicographicDecrease (new_LexicographicDecrease basic H before after) =>
      let m := len after in
      lex_less m (entries after) (entries before) /\ tight_on m (entries after) basic /\
      forall k, k below m -> lex_positive m (row H k)

  (** The lemma's formula, by which ybar falls. *)
  | Record'FirstPivot (new_FirstPivot i H_l r_l before after) =>
      let y := entries before in
      0 < entries H_l i + $r_l /\ lex_less (len before) (entries after) y /\
      agree (len before) (entries after)
        (fun t => y t + ($(Qfloor (y i)) - y i) / (entries H_l i + $r_l) * entries H_l t)

  (** The corollary's hypothesis on ybar, and its conclusion. *)
  | Record'MinimalStep (new_MinimalStep i before after) =>
      let y := entries before in
      ~ whole (y i) /\
      (lex_less i (entries after) y \/ (agree i (entries after) y /\ entries after i <= $(Qfloor (y i))))

  (** The rank takes a step down in an order that Rank.v shows cannot go on for ever above any level [low].
      There an entry's rank is its floor plus its ceiling, which spares us the infinities of the docs' rank. *)
  | Record'RankFalls (new_RankFalls i before after) =>
      forall low, (forall k, k below len before -> $low <= entries after k) ->
      descends (2 * low) (len before) (rank (entries after)) (rank (entries before))

  (** ybar is an integer point of the columns, and no point within the basic ones is lexicographically greater. *)
  | Record'Optimum (new_Optimum columns beta H y) =>
      let m := len y in
      integer m (entries y) /\ within m (entries y) columns /\
      forall z, within m z (map (fun j => kth columns j) beta) -> lex_at_most m z (entries y)

  (** No point within the basic columns satisfies the entering one. *)
  | Record'Infeasibility (new_Infeasibility basic entering abar) =>
      let m := len basic in forall y, within m y basic -> room m y entering < 0
  end.

(** * Running a check *)

(** Whether [record.holds()] returns, and what it returns if so. *)
Definition check (record : py_Record) : bool * bool :=
  match record with
  | Record'Inverse r => (safe_Inverse'holds r, py_Inverse'holds r)
  | Record'NonIntegrality r => (safe_NonIntegrality'holds r, py_NonIntegrality'holds r)
  | Record'Validity r => (safe_Validity'holds r, py_Validity'holds r)
  | Record'IntegerData r => (safe_IntegerData'holds r, py_IntegerData'holds r)
  | Record'Dominance r => (safe_Dominance'holds r, py_Dominance'holds r)
  | Record'ObjectiveColumn r => (safe_ObjectiveColumn'holds r, py_ObjectiveColumn'holds r)
  | Record'LexicographicDecrease r => (safe_LexicographicDecrease'holds r, py_LexicographicDecrease'holds r)
  | Record'FirstPivot r => (safe_FirstPivot'holds r, py_FirstPivot'holds r)
  | Record'MinimalStep r => (safe_MinimalStep'holds r, py_MinimalStep'holds r)
  | Record'RankFalls r => (safe_RankFalls'holds r, py_RankFalls'holds r)
  | Record'Optimum r => (safe_Optimum'holds r, py_Optimum'holds r)
  | Record'Infeasibility r => (safe_Infeasibility'holds r, py_Infeasibility'holds r)
  end.

Definition never_raises (record : py_Record) : bool := fst (check record).
Definition holds (record : py_Record) : bool := snd (check record).

(** The records of this step are made without an error, and all hold. *)
Definition passes (step : py_Step) : bool :=
  safe_records step && forallb (fun record => never_raises record && holds record) (py_records step).

(** * Which records are made *)

Inductive kind :=
| Inverse | NonIntegrality | Validity | IntegerData | Dominance | ObjectiveColumn
| LexicographicDecrease | FirstPivot | MinimalStep | RankFalls | Optimum | Infeasibility.
Scheme Equality for kind.

Definition kind_of (record : py_Record) : kind :=
  match record with
  | Record'Inverse _ => Inverse
  | Record'NonIntegrality _ => NonIntegrality
  | Record'Validity _ => Validity
  | Record'IntegerData _ => IntegerData
  | Record'Dominance _ => Dominance
  | Record'ObjectiveColumn _ => ObjectiveColumn
  | Record'LexicographicDecrease _ => LexicographicDecrease
  | Record'FirstPivot _ => FirstPivot
  | Record'MinimalStep _ => MinimalStep
  | Record'RankFalls _ => RankFalls
  | Record'Optimum _ => Optimum
  | Record'Infeasibility _ => Infeasibility
  end.

Definition due (step : py_Step) : list kind :=
  match step with
  | Step'Start _ => [Inverse]
  | Step'Cut cut =>
      [NonIntegrality; Validity; IntegerData; Dominance; ObjectiveColumn] ++
      if Cut'previous cut then [RankFalls] else []
  | Step'Pivot (new_Pivot _ _ _ (Some _) source) =>
      [LexicographicDecrease; Inverse] ++ if source then [FirstPivot; MinimalStep] else []
  | Step'Pivot (new_Pivot _ _ _ None _) => [Infeasibility]
  | Step'Optimal _ => [Optimum]
  end.

(** [algorithm_1] on these data. It gives its result, and the steps that it showed to its watcher, the latest first. *)
Definition run (A : list (list Z)) (b c : list Z) (fuel : nat) : option (option (list Q) * list py_Step) :=
  py_algorithm_1 fuel (py_lex_P A b c) (len b + 1) [].

Definition run_makes (A : list (list Z)) (b c : list Z) (wanted : kind) : Prop :=
  option_map (fun '(_, shown) => existsb (kind_beq wanted) (flat_map due shown)) (run A b c 20) = Some true.

(** * The theorems *)

(** For every record, however ill-formed, [holds()] returns. If it returns True, what the record says is true. *)
Definition records_are_true : Prop :=
  forall record, never_raises record = true /\ (holds record = true -> meaning record).

(** Algorithm 1 returns the right answer, and no check fails on any of its steps. *)
Definition no_check_fails : Prop :=
  forall A b c, well_shaped A b c -> non_empty A b c -> bounded A b c ->
  returns (run A b c) (fun '(y, shown) => lex_optimum (len b + 1) (py_lex_P A b c) y /\ forallb passes shown = true).

(** That is not for want of checks. Each step gets the records that are due, and each kind is made in some run: that
    of the paper's example, or for [Infeasibility] that of 2y = 1. *)
Definition records_are_made : Prop :=
  (forall step, map kind_of (py_records step) = due step) /\
  forall wanted, match wanted with
    | Infeasibility => run_makes [[2; -2]] [1] [1; -1] wanted
    | _ => run_makes [[7; 8; -1; 1; 3]; [5; 6; -1; 2; 1]] [26; 19] [126; 141; -10; 5; 67] wanted
    end%Z.
