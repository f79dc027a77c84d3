(** Facts about Python's containers and loops, and about integers among the rationals. None mentions the kernel. *)

From Coq Require Import ZArith QArith Qround List Bool FMapPositive Lia Lqa.
From Gomory Require Import Python Statement.
Import ListNotations.
Local Open Scope Z_scope.

(** * Following a function that returned

    [H] says that a body gave [Some] result. [passes] steps over a test, and [calls] over a call that could have
    raised. Each drops the branch that raises. At the end, [returns] puts in the result. *)

Tactic Notation "passes" hyp(H) "as" ident(test) :=
  cbv beta iota zeta in H;
  lazymatch type of H with (if ?c then _ else _) = Some _ => destruct c eqn:test; try discriminate H end.

Tactic Notation "calls" hyp(H) "giving" simple_intropattern(result) "as" ident(call) :=
  cbv beta iota zeta in H;
  lazymatch type of H with
  | match ?e with Some _ => _ | None => _ end = Some _ => destruct e as [result|] eqn:call; [|discriminate H]
  end.

Lemma same_result {A} (a b : A) : Some a = Some b -> a = b.
Proof. congruence. Qed.

Ltac returns H := cbv beta iota zeta in H; apply same_result in H as <-.

(** * A claim about a value that may be absent *)

Lemma when_present {A} (P : A -> Prop) a : (forall b, Some a = Some b -> P b) <-> P a.
Proof. intuition (auto; congruence). Qed.

Lemma when_absent {A} (P : A -> Prop) : (forall b, None = Some b -> P b) <-> True.
Proof. easy. Qed.

(** * Loops *)

(** What holds at the start and is kept by each round holds at the end. *)
Lemma for_each_keeps {A S} (P : S -> Prop) (items : list A) state body :
  P state -> (forall s x, In x items -> P s -> P (body s x)) -> P (for_each items state body).
Proof. revert state. induction items; simpl; auto. Qed.

Lemma try_each_keeps {A S} (P : S -> Prop) (items : list A) state body last :
  try_each items state body = Some last ->
  P state -> (forall s x next, P s -> body s x = Some next -> P next) -> P last.
Proof.
  intros Ran Start Round. revert state Ran Start. induction items as [|x items IH]; simpl; intros.
  - congruence.
  - calls Ran giving next as First. eauto.
Qed.

(** A loop of tests that ended has passed each of them. *)
Lemma try_each_passed {A} (items : list A) body u x :
  try_each items tt body = Some u -> In x items -> body tt x = Some tt.
Proof.
  induction items as [|first items IH]; simpl; intros Ran Among; [contradiction|].
  calls Ran giving [] as First. destruct Among as [<-|Among]; auto.
Qed.

(** The library has this under one name in Coq 8.16, and under another in Rocq 9. *)
Lemma length_of_map {A B} (f : A -> B) items : length (map f items) = length items.
Proof. induction items; simpl; congruence. Qed.

Lemma all_true {A} (test : A -> bool) items x :
  forallb (fun b => b) (map test items) = true -> In x items -> test x = true.
Proof. rewrite forallb_forall. auto using in_map. Qed.

(** * Sets *)

Lemma member_in k s : member k s = true <-> In k s.
Proof.
  unfold member. rewrite existsb_exists. split.
  - now intros (j & Among & ->%Z.eqb_eq).
  - eauto using Z.eqb_refl.
Qed.

Lemma in_union k s t : In k (union s t) <-> In k s \/ In k t.
Proof.
  induction s as [|j s IH]; simpl; [tauto|]. unfold insert. destruct (member j (union s t)) eqn:Member.
  - apply member_in in Member. intuition (subst; tauto).
  - simpl. tauto.
Qed.

Lemma in_set_of k items : In k (set_of items) <-> In k items.
Proof. unfold set_of. rewrite in_union. simpl. tauto. Qed.

Lemma in_union_of k s sets : In s sets -> In k s -> In k (union_of sets).
Proof. induction sets; simpl; [easy|]. rewrite in_union. intros [->|Among]; auto. Qed.

Lemma in_without k s j : In k s -> k <> j -> In k (without s j).
Proof. intros Among Other. apply filter_In. split; [exact Among|]. now apply negb_true_iff, Z.eqb_neq. Qed.

(** * Lists *)

Lemma count_append {A} (a : array A) x : count (append a x) = count a + 1.
Proof. unfold count, append. cbn [length_of]. lia. Qed.

Lemma cell_append {A} default (a : array A) x k : 0 <= k ->
  cell default (append a x) k = if k =? count a then x else cell default a k.
Proof.
  intro Natural. unfold cell, position. rewrite (proj2 (Z.ltb_ge k 0) Natural). cbn [append cells].
  destruct (Z.eqb_spec k (count a)) as [->|Other].
  - now rewrite PositiveMap.gss.
  - rewrite PositiveMap.gso; [reflexivity|]. unfold count in *. lia.
Qed.

(** * Least common multiples *)

Lemma lcm_positive numbers : (forall n, In n numbers -> 0 < n) -> 0 < lcm_of numbers.
Proof.
  induction numbers as [|n numbers IH]; simpl; intro Positive; [lia|].
  assert (0 < n /\ 0 < lcm_of numbers) by auto.
  pose proof (Z.lcm_nonneg n (lcm_of numbers)). pose proof (Z.lcm_eq_0 n (lcm_of numbers)). lia.
Qed.

Lemma lcm_multiple numbers n : In n numbers -> (n | lcm_of numbers).
Proof.
  induction numbers; simpl; [easy|]. intros [->|Among].
  - apply Z.divide_lcm_l.
  - eauto using Z.divide_trans, Z.divide_lcm_r.
Qed.

(** * Integers among the rationals *)

Local Open Scope Q_scope.
(** [$k] is the integer k as a rational. *)
Notation "$ k" := (inject_Z k) (at level 1, format "$ k").

Lemma inject_Z_minus a b : $(a - b) == $a - $b.
Proof. unfold Z.sub. now rewrite inject_Z_plus, inject_Z_opp. Qed.

(** Moves each [$] of the goal inward. *)
Ltac inject := repeat progress rewrite ?inject_Z_plus, ?inject_Z_minus, ?inject_Z_mult, ?inject_Z_opp.

Lemma inject_positive k : (0 < k)%Z -> 0 < $k.
Proof. now rewrite Zlt_Qlt. Qed.

Lemma fraction_times top bottom : (0 < bottom)%Z -> fraction top bottom * $bottom == $top.
Proof. intros Positive%inject_positive. unfold fraction. rewrite Qred_correct. field. lra. Qed.

Lemma times_denominator q : q * $(Z.pos (Qden q)) == $(Qnum q).
Proof. unfold Qeq. simpl. lia. Qed.

Lemma not_below a b : negb (Qle_bool b a) = true <-> a < b.
Proof. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

Lemma next_integer j k : $j < $k -> $j + 1 <= $k.
Proof. change 1 with $1. rewrite <- inject_Z_plus, <- Zlt_Qlt, <- Zle_Qle. lia. Qed.

Lemma whole_plus_multiple x k z : whole x -> whole z -> whole (x + $k * z).
Proof. intros [a Ha] [b Hb]. exists (a + k * b)%Z. inject. now rewrite Ha, Hb. Qed.

(** Entry j of a list of integers, or 0 if there is none. *)
Definition variable (ys : list Z) (j : Z) : Z := if (j <? 0)%Z then 0%Z else nth (Z.to_nat j) ys 0%Z.

Lemma listed_map (f : Z -> Q) numbers j : f 0%Z == 0 -> listed (map f numbers) j == f (variable numbers j).
Proof.
  intro Zero. unfold listed, variable. destruct (j <? 0)%Z; [now symmetry|].
  generalize (Z.to_nat j). induction numbers; intros [|n]; simpl; easy.
Qed.
