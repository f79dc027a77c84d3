(** rules.py: each rule of inference keeps what is true at a point. *)

From Coq Require Import ZArith QArith List Bool Lia Lqa ZifyBool Morphisms.
From Gomory Require Import Python Kernel Statement Facts.
Import ListNotations.
Local Open Scope Q_scope.

(** * What a constraint means *)

Notation sense := Constraint'sense.
Notation terms := Constraint'terms.
Notation rhs := Constraint'rhs.
Notation scale := Constraint'scale.

Fixpoint dot (t : list (Z * Z)) (y : point) : Q :=
  match t with [] => 0 | (j, a) :: rest => $a * y j + dot rest y end.

(** A negative sense is <=, a positive one is >=, and 0 is both. *)
Definition compared (l : Q) (s : Z) (r : Q) : Prop := ((s <= 0)%Z -> l <= r) /\ ((0 <= s)%Z -> r <= l).

(** The scale divides both sides, so it plays no part as long as it is positive. *)
Definition holds (y : point) (c : py_Constraint) : Prop := compared (dot (terms c) y) (sense c) $(rhs c).
Definition well_scaled (c : py_Constraint) : Prop := (0 < scale c)%Z.
Definition integral (integers : set) (y : point) : Prop := forall j, In j integers -> whole (y j).

#[export] Instance compared_respects : Proper (Qeq ==> eq ==> Qeq ==> iff) compared.
Proof. intros l l' L s _ <- r r' R. unfold compared. now rewrite L, R. Qed.

Lemma compared_at_most l r : compared l py_LESS r <-> l <= r.
Proof. unfold compared, py_LESS. split; [now intros [Below _]; apply Below|easy]. Qed.

Lemma compared_at_least l r : compared l py_GREATER r <-> r <= l.
Proof. unfold compared, py_GREATER. split; [now intros [_ Above]; apply Above|easy]. Qed.

Lemma compared_equal l r : compared l py_EQUAL r <-> l <= r /\ r <= l.
Proof. unfold compared, py_EQUAL. pose proof (Z.le_refl 0). tauto. Qed.

Lemma compared_times k l s r : (0 < k)%Z -> compared (l * $k) s (r * $k) <-> compared l s r.
Proof. intros Positive%inject_positive. unfold compared. now rewrite !Qmult_le_r. Qed.

Lemma compares_spec l s r : py_compares l s r = true <-> compared $l s $r.
Proof. unfold py_compares, compared. rewrite <- !Zle_Qle. lia. Qed.

(** * Adding up terms in a dict *)

Lemma dot_put d j x y : dot (put d j x) y == dot d y + ($x - $(get d j 0)) * y j.
Proof.
  induction d as [|[k v] d IH]; simpl; [ring|].
  destruct (Z.eqb_spec k j) as [->|_]; simpl; [|rewrite IH]; ring.
Qed.

(** A loop that adds k times each term adds k times their sum. *)
Lemma dot_loop k t d body y :
  (forall d j a, dot (body d (j, a)) y == dot d y + k * $a * y j) ->
  dot (for_each t d body) y == dot d y + k * dot t y.
Proof.
  intro Round. revert d. induction t as [|[j a] t IH]; intro d; simpl; [ring|]. rewrite IH, Round. ring.
Qed.

Ltac one_term := intros; cbv zeta; rewrite dot_put; inject; ring.

Lemma dot_zeros d y : existsb (fun x => negb (x =? 0)%Z) (map snd d) = false -> dot d y == 0.
Proof.
  induction d as [|[j a] d IH]; simpl; [reflexivity|]. intros [Zero Rest]%orb_false_iff.
  replace a with 0%Z by lia. rewrite (IH Rest). ring.
Qed.

Lemma dot_without_zeros d y :
  dot (map (fun '(j, a) => (j, a)) (filter (fun '(_, a) => negb (a =? 0)%Z) d)) y == dot d y.
Proof.
  induction d as [|[j a] d IH]; simpl; [reflexivity|].
  destruct (Z.eqb_spec a 0) as [->|_]; simpl; rewrite IH; ring.
Qed.

(** * Domination *)

Lemma same_terms_sound one other y : py_same_terms one other = true ->
  dot (terms one) y * $(scale other) == dot (terms other) y * $(scale one).
Proof.
  unfold py_same_terms. destruct (negb (_ =? _)%Z); [discriminate|]. cbv zeta.
  intro Zeros. apply negb_true_iff, (dot_zeros _ y) in Zeros.
  rewrite (dot_loop (- $(scale one))), (dot_loop $(scale other)) in Zeros by one_term.
  simpl in Zeros. lra.
Qed.

Lemma absurd_never_holds c y : py_is_absurd c = true -> ~ holds y c.
Proof.
  unfold py_is_absurd, holds. destruct (terms c); [|discriminate].
  intros Absurd Holds. apply (compares_spec 0) in Holds. now rewrite Holds in Absurd.
Qed.

Theorem dominates_sound strong weak y : py_dominates strong weak = true ->
  well_scaled strong -> well_scaled weak -> holds y strong -> holds y weak.
Proof.
  unfold py_dominates. rewrite orb_true_iff, !andb_true_iff, member_in, compares_spec.
  intros [Absurd|[[Sense Tighter] Same]] Strong Weak Holds; [now apply (absurd_never_holds _ y) in Absurd|].
  (* Bring both over the product of the scales, where their left sides are equal. *)
  apply (compared_times _ _ _ _ Weak) in Holds. apply (compared_times _ _ _ _ Strong).
  rewrite <- (same_terms_sound _ _ y Same). rewrite !inject_Z_mult in Tighter.
  simpl in Sense. unfold py_EQUAL in Sense. destruct Holds as [Below Above], Tighter as [Lower Higher].
  split; intro.
  - eapply Qle_trans; [apply Below|apply Lower]; lia.
  - eapply Qle_trans; [apply Higher|apply Above]; lia.
Qed.

(** * lin *)

(** A multiple of a constraint is a <= unless sense * weight is positive, and a >= unless it is negative. *)
Lemma multiple_sound l s r weight k : (weight <> 0%Z -> compared l s r) -> (0 <= k)%Z ->
  ((s * weight <= 0)%Z -> $(weight * k) * l <= $(weight * k) * r) /\
  ((0 <= s * weight)%Z -> $(weight * k) * r <= $(weight * k) * l).
Proof.
  intros Holds Natural. rewrite Zle_Qle in Natural. change $0 with 0 in Natural. rewrite inject_Z_mult.
  destruct (Z.lt_total weight 0) as [Negative|[->|Positive]].
  - assert (W : $weight * $k <= 0) by (rewrite Zlt_Qlt in Negative; change $0 with 0 in Negative; nra).
    split; intro; [assert (r <= l) by (apply Holds; nia)|assert (l <= r) by (apply Holds; nia)]; nra.
  - change $0 with 0. lra.
  - assert (W : 0 <= $weight * $k) by (apply inject_positive in Positive; nra).
    split; intro; [assert (l <= r) by (apply Holds; nia)|assert (r <= l) by (apply Holds; nia)]; nra.
Qed.

(** The state of the loop in [combine]: the sum so far is a <= unless a >= went into it, and the other way round. *)
Definition sum_so_far (y : point) (state : dict * Z * bool * bool) : Prop :=
  let '(t, r, less, greater) := state in (greater = false -> dot t y <= $r) /\ (less = false -> $r <= dot t y).

Theorem combine_sound premises denominator result y : py_combine premises denominator = Some result ->
  (0 < denominator)%Z -> (forall c w, In (c, w) premises -> well_scaled c /\ (w <> 0%Z -> holds y c)) ->
  well_scaled result /\ holds y result.
Proof.
  unfold py_combine. cbv zeta. set (common := lcm_of _). set (state := for_each premises _ _).
  intros Ran Denominator Premises.
  assert (Common : (0 < common)%Z).
  { apply lcm_positive. intros n ([c w] & <- & Among)%in_map_iff. now apply (Premises c w). }
  assert (Sum : sum_so_far y state).
  { apply for_each_keeps; [split; intro; apply Qle_refl|].
    intros [[[t r] less] greater] [c w] [Scaled Holds]%Premises [AtMost AtLeast].
    destruct (multiple_sound _ _ _ w (common / scale c) Holds) as [Below Above]; [apply Z.div_pos; auto; lia|].
    set (factor := (w * (common / scale c))%Z) in *. unfold sum_so_far.
    rewrite (dot_loop $factor) by one_term. inject. rewrite !orb_false_iff, !Z.ltb_ge.
    split; intros [Before Direction]; apply Qplus_le_compat; auto. }
  destruct state as [[[t r] less] greater], Sum as [AtMost AtLeast].
  passes Ran as Signs. returns Ran. split; [now apply Z.mul_pos_pos|].
  unfold holds. cbn [terms sense rhs]. rewrite dot_without_zeros.
  destruct less, greater; [discriminate|apply compared_at_most|apply compared_at_least|apply compared_equal]; auto.
Qed.

(** * rnd *)

Lemma integer_terms_sound c integers u y : py_require_integer_terms c integers = Some u ->
  well_scaled c -> integral integers y -> exists k, dot (terms c) y == $(k * scale c).
Proof.
  unfold py_require_integer_terms, well_scaled. intros Ran Scaled Integral. calls Ran giving done as Loop.
  pose proof (fun term => try_each_passed _ _ _ term Loop) as Each. clear Loop.
  induction (terms c) as [|[j a] t IH]; [now exists 0%Z|].
  destruct IH as [k Rest]; [intros; apply Each; now right|].
  specialize (Each (j, a) (or_introl eq_refl)). passes Each as Integer. passes Each as Multiple.
  apply negb_false_iff, member_in, Integral in Integer as [value Value].
  apply negb_false_iff, Z.eqb_eq, Z.mod_divide in Multiple as [q ->]; [|lia].
  exists (q * value + k)%Z. simpl. rewrite Rest, Value. inject. ring.
Qed.

(** A multiple of d that is at most r is at most r rounded down to a multiple. *)
Lemma round_down k d r : (0 < d -> k * d <= r -> k * d <= r - r mod d)%Z.
Proof.
  intros Positive Below. replace (r - r mod d)%Z with (r / d * d)%Z by (rewrite Z.mod_eq by lia; ring).
  apply Z.mul_le_mono_pos_r, Z.div_le_lower_bound; auto. now rewrite Z.mul_comm.
Qed.

Theorem round_off_sound c integers result y : py_round_off c integers = Some result ->
  integral integers y -> well_scaled c /\ holds y c -> well_scaled result /\ holds y result.
Proof.
  unfold py_round_off. intros Ran Integral [Scaled Holds]. calls Ran giving u as Terms.
  destruct (integer_terms_sound _ _ _ y Terms Scaled Integral) as [k Left].
  pose proof (round_down k _ (rhs c) Scaled) as Down. pose proof (round_down (- k) _ (- rhs c) Scaled) as Up.
  unfold holds, compared in *. rewrite Left, <- !Zle_Qle in Holds.
  passes Ran as Less; [|passes Ran as Greater]; returns Ran; (split; [exact Scaled|]).
  all: cbn [terms sense rhs]; rewrite Left, <- !Zle_Qle; lia.
Qed.

(** * uns *)

Lemma ordered_split_sound low high integers u y :
  sense low = py_LESS -> sense high = py_GREATER -> py_same_terms low high = true ->
  py_require_integer_terms low integers = Some u ->
  ((rhs low / scale low + 1) * scale high = rhs high)%Z ->
  well_scaled low -> well_scaled high -> integral integers y -> holds y low \/ holds y high.
Proof.
  intros AtMost AtLeast Same Terms Next Low High Integral.
  destruct (integer_terms_sound _ _ _ y Terms Low Integral) as [k Left].
  unfold holds. rewrite AtMost, AtLeast, compared_at_most, compared_at_least.
  destruct (Z_le_gt_dec k (rhs low / scale low)) as [Below|Above]; [left|right].
  - rewrite Left, <- Zle_Qle. apply (Z.mul_le_mono_pos_r _ _ _ Low) in Below.
    pose proof (Z.mul_div_le (rhs low) _ Low). lia.
  - apply (Qmult_le_r _ _ _ (inject_positive _ Low)). rewrite <- (same_terms_sound _ _ y Same), Left, <- Next.
    rewrite <- !inject_Z_mult, <- Zle_Qle, (Z.mul_shuffle0 k), <- !Z.mul_le_mono_pos_r by assumption. lia.
Qed.

Theorem split_sound one other integers u y : py_require_split one other integers = Some u ->
  well_scaled one -> well_scaled other -> integral integers y -> holds y one \/ holds y other.
Proof.
  unfold py_require_split. intros Ran One Other Integral.
  destruct (sense one =? py_LESS)%Z in Ran at 1; [|apply or_comm].
  all: passes Ran as Senses; calls Ran giving done as Terms; passes Ran as Next.
  all: apply (ordered_split_sound _ _ integers done); auto; lia.
Qed.
