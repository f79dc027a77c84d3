(** The variables of a user's theorem. [kinds] has [true] for each integer variable and [false] for each continuous one.

    An integer variable ranges over Z, and a continuous one over the numbers of the theorem's arithmetic. *)

From Coq Require Import ZArith QArith List Bool Lia.
From Gomory Require Import Kernel Statement Facts Arithmetic.
Import ListNotations.
Local Open Scope Q_scope.

Section Numbers.
Variable A : arithmetic.
Local Notation zero := (of_variable A 0).

(** * Quantifiers *)

Fixpoint for_all (kinds : list bool) (P : list (number A) -> Prop) : Prop :=
  match kinds with
  | [] => P []
  | true :: later => forall x : Z, for_all later (fun rest => P (of_variable A x :: rest))
  | false :: later => forall x : number A, for_all later (fun rest => P (x :: rest))
  end.

Fixpoint there_are (kinds : list bool) (P : list (number A) -> Prop) : Prop :=
  match kinds with
  | [] => P []
  | true :: later => exists x : Z, there_are later (fun rest => P (of_variable A x :: rest))
  | false :: later => exists x : number A, there_are later (fun rest => P (x :: rest))
  end.

(** The lists that they range over. *)
Inductive of_kinds : list bool -> list (number A) -> Prop :=
| no_variable : of_kinds [] []
| an_integer k kinds ys : of_kinds kinds ys -> of_kinds (true :: kinds) (of_variable A k :: ys)
| a_number x kinds ys : of_kinds kinds ys -> of_kinds (false :: kinds) (x :: ys).

Lemma for_all_intro kinds :
  forall P : list (number A) -> Prop, (forall ys, of_kinds kinds ys -> P ys) -> for_all kinds P.
Proof. induction kinds as [|[|] later IH]; simpl; auto using of_kinds. Qed.

Lemma there_are_intro kinds ys : of_kinds kinds ys -> forall P : list (number A) -> Prop, P ys -> there_are kinds P.
Proof. induction 1; simpl; intros; [|exists k|exists x]; auto. Qed.

(** * A list of variables as a point *)

Definition entry (ys : list (number A)) (j : Z) : number A := if (j <? 0)%Z then zero else nth (Z.to_nat j) ys zero.
Definition agrees (ys : list (number A)) (y : point) : Prop := forall j, y j == meaning A (entry ys j).

Lemma own_point_agrees ys : agrees ys (fun j => meaning A (entry ys j)).
Proof. easy. Qed.

Definition is_integer_at (kinds : list bool) (j : Z) : bool := nth (Z.to_nat j) kinds true.

Lemma integer_entry kinds ys y j : of_kinds kinds ys -> agrees ys y -> is_integer_at kinds j = true -> whole (y j).
Proof.
  intros Kinds Agrees Integer. enough (exists k, entry ys j = of_variable A k) as [k Entry].
  { exists k. now rewrite (Agrees j), Entry, variable_means. }
  unfold entry, is_integer_at in *. destruct (j <? 0)%Z; [eauto|].
  revert Integer. generalize (Z.to_nat j). clear Agrees.
  induction Kinds; intros [|i] Integer; simpl in *; eauto. discriminate.
Qed.

(** * A point as it is printed *)

Fixpoint written (kinds : list bool) (entries : list Q) : list (number A) :=
  match kinds, entries with
  | kind :: later, q :: rest => (if kind then of_variable A (Qnum q) else literal A q) :: written later rest
  | _, _ => []
  end.

Fixpoint point_fits (kinds : list bool) (entries : list Q) : bool :=
  match kinds, entries with
  | [], [] => true
  | kind :: later, q :: rest => (if kind then is_integer q else can_write A q) && point_fits later rest
  | _, _ => false
  end.

Lemma written_entries kinds : forall entries, point_fits kinds entries = true ->
  of_kinds kinds (written kinds entries) /\ forall i, nth i entries 0 == meaning A (nth i (written kinds entries) zero).
Proof.
  induction kinds as [|kind later IH]; intros [|q rest] Fits; try discriminate Fits; simpl.
  - split; [constructor|]. intros [|i]; now rewrite variable_means.
  - apply andb_true_iff in Fits as [First [Kinds Rest]%IH]. split; [destruct kind; now constructor|].
    intros [|i]; [|apply Rest]. destruct kind; now rewrite ?variable_means, ?integer_is_numerator, ?literal_means.
Qed.

Lemma written_agrees kinds entries : point_fits kinds entries = true ->
  of_kinds kinds (written kinds entries) /\ agrees (written kinds entries) (listed entries).
Proof.
  intros [Kinds Entries]%written_entries. split; [exact Kinds|]. intro j. unfold listed, entry.
  destruct (j <? 0)%Z; [now rewrite variable_means|apply Entries].
Qed.

(** * Steps along an integer ray keep each variable's kind *)

Lemma stepped_entries k kinds ys : of_kinds kinds ys -> forall ray, length ray = length ys ->
  exists zs, of_kinds kinds zs /\
    forall i, meaning A (nth i zs zero) == meaning A (nth i ys zero) + $k * nth i (map inject_Z ray) 0.
Proof.
  induction 1 as [|y kinds ys _ IH|y kinds ys _ IH]; intros [|d ray] Size; try discriminate Size.
  1: exists []; split; [constructor|intros [|i]; simpl; ring].
  all: destruct (IH ray ltac:(simpl in Size; lia)) as (zs & Kinds & Rest).
  1: exists (of_variable A (y + k * d) :: zs).
  2: exists (plus A y (of_variable A (k * d)) :: zs).
  all: split; [now constructor|]; intros [|i]; [cbn [nth map]|apply Rest].
  all: rewrite ?plus_means, !variable_means; now inject.
Qed.

Lemma written_size kinds :
  forall entries, point_fits kinds entries = true -> length (written kinds entries) = length entries.
Proof. induction kinds; intros [|q rest] Fits; try easy. apply andb_true_iff in Fits as [_ Rest]. simpl. auto. Qed.

Lemma stepped_agrees kinds start ray k : point_fits kinds (Solution'point start) = true ->
  length ray = length (Solution'point start) -> exists zs, of_kinds kinds zs /\ agrees zs (along start ray k).
Proof.
  intros Fits Size. rewrite <- (written_size _ _ Fits) in Size. destruct (written_entries _ _ Fits) as [Kinds Start].
  destruct (stepped_entries k _ _ Kinds ray Size) as (zs & Stepped & Entries). exists zs. split; [exact Stepped|].
  intro j. unfold along, listed, entry. destruct (j <? 0)%Z; [rewrite variable_means; ring|].
  now rewrite Entries, Start.
Qed.

End Numbers.
