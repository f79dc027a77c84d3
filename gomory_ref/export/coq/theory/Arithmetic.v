(** The numbers in which a user's theorem is stated: integers where the model allows it, or else rationals. *)

From Coq Require Import ZArith QArith.
From Gomory Require Import Facts.
Local Open Scope Q_scope.

(** Operations, and what each means in the rationals. *)
Record arithmetic := {
  number : Set;
  plus : number -> number -> number;
  minus : number -> number -> number;
  times : number -> number -> number;
  negative : number -> number;
  at_most : number -> number -> Prop;
  below : number -> number -> Prop;
  equal : number -> number -> Prop;
  of_variable : Z -> number;
  literal : Q -> number;
  can_write : Q -> bool;
  meaning : number -> Q;
  plus_means : forall a b, meaning (plus a b) == meaning a + meaning b;
  minus_means : forall a b, meaning (minus a b) == meaning a - meaning b;
  times_means : forall a b, meaning (times a b) == meaning a * meaning b;
  negative_means : forall a, meaning (negative a) == - meaning a;
  at_most_means : forall a b, at_most a b <-> meaning a <= meaning b;
  below_means : forall a b, below a b <-> meaning a < meaning b;
  equal_means : forall a b, equal a b <-> meaning a == meaning b;
  variable_means : forall k, meaning (of_variable k) == $k;
  literal_means : forall q, can_write q = true -> meaning (literal q) == q;
  can_write_opposite : forall q, can_write (- q) = can_write q
}.

Definition is_integer (q : Q) : bool := Pos.eqb (Qden q) 1.

Lemma integer_is_numerator q : is_integer q = true -> $(Qnum q) = q.
Proof. destruct q as [top bottom]. now intros One%Pos.eqb_eq; cbn in One; subst. Qed.

Definition in_integers : arithmetic.
Proof.
  refine (Build_arithmetic Z Z.add Z.sub Z.mul Z.opp Z.le Z.lt eq (fun k => k) Qnum is_integer inject_Z
            _ _ _ _ _ _ _ _ _ _);
    intros; inject; rewrite <- ?Zle_Qle, <- ?Zlt_Qlt, ?inject_Z_injective, ?integer_is_numerator; easy.
Defined.

Definition ratio (q : Q) : Q := if is_integer q then Qnum q # 1 else (Qnum q # 1) / (Z.pos (Qden q) # 1).

Lemma ratio_means q : ratio q == q.
Proof.
  unfold ratio. destruct (is_integer q) eqn:Integer.
  - now rewrite <- (integer_is_numerator q Integer) at 2.
  - destruct q. symmetry. apply Qmake_Qdiv.
Qed.

Definition in_rationals : arithmetic.
Proof.
  refine (Build_arithmetic Q Qplus Qminus Qmult Qopp Qle Qlt Qeq inject_Z ratio (fun _ => true) (fun q => q)
            _ _ _ _ _ _ _ _ _ _); intros; rewrite ?ratio_means; easy.
Defined.
