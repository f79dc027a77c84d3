(** What Python's containers and loops mean. The translator's output is written in these terms, so this file is
    believed along with the translator. It holds definitions only. *)

From Coq Require Import ZArith QArith List Bool FMapPositive.
Import ListNotations.
Local Open Scope Z_scope.

(** * Numbers *)

(** [Fraction(top, bottom)], in lowest terms. *)
Definition fraction (top bottom : Z) : Q := Qred (inject_Z top / inject_Z bottom).

Definition sum_of (numbers : list Z) : Z := fold_right Z.add 0 numbers.
Definition sum_from (start : Q) (numbers : list Q) : Q := Qred (fold_right Qplus start numbers).
Definition lcm_of (numbers : list Z) : Z := fold_right Z.lcm 1 numbers.

Definition is_none {A} (x : option A) : bool := match x with None => true | Some _ => false end.

(** * Tuples and sequences are lists. *)

Definition len {A} (items : list A) : Z := Z.of_nat (length items).
Definition nonempty {A} (items : list A) : bool := match items with [] => false | _ => true end.

(** A negative index counts from the end. *)
Definition position (size k : Z) : Z := if k <? 0 then k + size else k.
Definition item {A} (default : A) (items : list A) (k : Z) : A :=
  nth (Z.to_nat (position (len items) k)) items default.
Definition has_index {A} (items : list A) (k : Z) : bool := (- len items <=? k) && (k <? len items).

Definition range (stop : Z) : list Z := map Z.of_nat (seq 0 (Z.to_nat stop)).

(** [u < v] for lists: the first difference decides, and failing that the shorter comes first. *)
Fixpoint precedes (u v : list Q) : bool :=
  match u, v with
  | x :: u', y :: v' => if Qeq_bool x y then precedes u' v' else Qle_bool x y
  | _, _ => nonempty v
  end.

(** [min] and [max] keep the first of equal items. *)
Definition first_best {A} (better : A -> A -> bool) (default : A) (items : list A) : A :=
  fold_left (fun best x => if better x best then x else best) (tl items) (hd default items).
Definition min_by {A} (key : A -> list Q) := first_best (fun x best => precedes (key x) (key best)).
Definition max_by {A} (key : A -> list Q) := first_best (fun x best => precedes (key best) (key x)).

(** * A list that grows is a trie, so that a long proof can be run: cell k has the key k + 1. *)

Record array A := { length_of : N; cells : PositiveMap.t A }.
Arguments length_of {A}.
Arguments cells {A}.

Definition count {A} (a : array A) : Z := Z.of_N (length_of a).
Definition cell {A} (default : A) (a : array A) (k : Z) : A :=
  match PositiveMap.find (Z.to_pos (position (count a) k + 1)) (cells a) with Some x => x | None => default end.
Definition append {A} (a : array A) (x : A) : array A :=
  {| length_of := N.succ (length_of a); cells := PositiveMap.add (Z.to_pos (count a + 1)) x (cells a) |}.
Definition array_of {A} (items : list A) : array A :=
  fold_left append items {| length_of := 0; cells := PositiveMap.empty A |}.

(** * A dict is the list of its items, in the order in which the keys first came. *)

Definition dict := list (Z * Z).

Fixpoint get (d : dict) (key default : Z) : Z :=
  match d with
  | [] => default
  | (k, v) :: rest => if k =? key then v else get rest key default
  end.

Fixpoint put (d : dict) (key value : Z) : dict :=
  match d with
  | [] => [(key, value)]
  | (k, v) :: rest => if k =? key then (k, value) :: rest else (k, v) :: put rest key value
  end.

(** * A frozenset is a list with no repeats. It cannot be iterated, so the order never shows. *)

Definition set := list Z.

Definition member (k : Z) (s : set) : bool := existsb (Z.eqb k) s.
Definition insert (k : Z) (s : set) : set := if member k s then s else k :: s.
Definition without (s : set) (k : Z) : set := filter (fun j => negb (j =? k)) s.
Definition union (s t : set) : set := fold_right insert t s.
Definition set_of (items : list Z) : set := union items [].
Definition union_of (sets : list set) : set := fold_right union [] sets.

(** * A [for] statement carries a state through the items. If its body can raise, the first [None] ends it. *)

Definition for_each {A S} (items : list A) (state : S) (body : S -> A -> S) : S := fold_left body items state.

Fixpoint try_each {A S} (items : list A) (state : S) (body : S -> A -> option S) : option S :=
  match items with
  | [] => Some state
  | x :: rest => match body state x with None => None | Some next => try_each rest next body end
  end.

(** * Each round of [while True] returns, goes on with a new state, or gives [None]. Fuel limits the rounds. *)

Inductive round S R := Again (state : S) | Return (result : R).
Arguments Again {S R}.
Arguments Return {S R}.

Fixpoint while_true {S R} (fuel : nat) (state : S) (body : S -> option (round S R)) : option R :=
  match fuel with
  | O => None
  | Datatypes.S less =>
    match body state with
    | None => None
    | Some (Return result) => Some result
    | Some (Again next) => while_true less next body
    end
  end.
