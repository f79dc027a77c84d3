(** axioms.py and points.py: the axioms say what the rows say, and an accepted point or ray is what it claims to be. *)

From Coq Require Import ZArith QArith Qround List Bool Lia Lqa ZifyBool Morphisms.
From Gomory Require Import Python Kernel Statement Facts Rules.
Import ListNotations.
Local Open Scope Q_scope.

(** * Over one denominator *)

Lemma over_multiple q n : (Z.pos (Qden q) | n)%Z -> $(Qnum q * (n / Z.pos (Qden q))) == q * $n.
Proof. intros [k ->]. rewrite Z.div_mul by lia. inject. rewrite <- times_denominator. ring. Qed.

Lemma scaled_well t s r : well_scaled (py_scaled t s r).
Proof. apply lcm_positive. intros n [<-|([j a] & <- & _)%in_map_iff]; lia. Qed.

Lemma scaled_dot t s r y : dot (terms (py_scaled t s r)) y == total t y * $(scale (py_scaled t s r)).
Proof.
  unfold py_scaled. cbn [terms scale]. set (n := lcm_of _).
  assert (Multiple : forall j a, In (j, a) t -> (Z.pos (Qden a) | n)%Z).
  { intros j a Among. apply lcm_multiple. right. apply in_map_iff. now exists (j, a). }
  clearbody n. induction t as [|[j a] t IH]; simpl in *; [ring|].
  rewrite IH, over_multiple by eauto. ring.
Qed.

Lemma scaled_rhs t s r : $(rhs (py_scaled t s r)) == r * $(scale (py_scaled t s r)).
Proof. apply over_multiple, lcm_multiple. now left. Qed.

Lemma scaled_holds t s r y : holds y (py_scaled t s r) <-> compared (total t y) s r.
Proof.
  rewrite <- (compared_times _ _ s r (scaled_well t s r)). unfold holds. now rewrite scaled_dot, scaled_rhs.
Qed.

(** * The axioms *)

Lemma each_pair {A B} (P : A -> B -> Prop) pairs :
  (forall a b, In (a, b) pairs -> P a b) <-> fold_right (fun pair rest => P (fst pair) (snd pair) /\ rest) True pairs.
Proof. induction pairs as [|[a b] pairs IH]; simpl; [tauto|]. rewrite <- IH. intuition (auto; congruence). Qed.

Lemma sides_spec row y :
  satisfies y row <->
  forall s r, In (s, r) (py_sides (Row'lower row) (Row'upper row)) -> compared (total (Row'terms row) y) s r.
Proof.
  unfold satisfies. set (x := total _ y).
  rewrite each_pair. unfold py_sides.
  destruct (Row'lower row) as [lower|], (Row'upper row) as [upper|].
  1: destruct (Qeq_bool lower upper) eqn:Equal; [apply Qeq_bool_iff in Equal|].
  all: simpl; rewrite ?when_present, ?when_absent, ?compared_at_most, ?compared_at_least, ?compared_equal; intuition lra.
Qed.

Lemma in_axioms model c :
  In c (py_axioms_of model) <->
  exists row s r, In row (Model'rows model) /\ In (s, r) (py_sides (Row'lower row) (Row'upper row)) /\
                  c = py_scaled (Row'terms row) s r.
Proof.
  unfold py_axioms_of. rewrite in_flat_map. split.
  - intros (row & Row & ([s r] & <- & Side)%in_map_iff). eauto 6.
  - intros (row & s & r & Row & Side & ->). exists row. split; [exact Row|]. apply in_map_iff. now exists (s, r).
Qed.

Lemma axioms_well model c : In c (py_axioms_of model) -> well_scaled c.
Proof. intros (row & s & r & _ & _ & ->)%in_axioms. apply scaled_well. Qed.

Theorem axioms_spec model y :
  (forall c, In c (py_axioms_of model) -> holds y c) <-> (forall row, In row (Model'rows model) -> satisfies y row).
Proof.
  split.
  - intros Axioms row Row. apply sides_spec. intros s r Side. apply scaled_holds, Axioms, in_axioms. eauto 6.
  - intros Rows c (row & s & r & Row & Side & ->)%in_axioms. apply scaled_holds. revert s r Side.
    now apply sides_spec, Rows.
Qed.

(** * Vectors *)

Definition stands_for (v : py_Vector) (y : point) : Prop :=
  (0 < Vector'scale v)%Z /\ forall j, y j * $(Vector'scale v) == $(py_entry (Vector'tops v) j).

Lemma entry_nth tops j : py_entry tops j = variable tops j.
Proof.
  unfold py_entry, variable, item, position, len.
  destruct (j <? 0)%Z eqn:Negative, (_ && _) eqn:Within; try easy; [lia|].
  rewrite nth_overflow; [reflexivity|lia].
Qed.

Lemma left_side_spec t v y : stands_for v y -> $(py_left_side t (Vector'tops v)) == dot t y * $(Vector'scale v).
Proof.
  intros [_ Entries]. unfold py_left_side. induction t as [|[j a] t IH]; simpl; [ring|].
  inject. rewrite IH, <- Entries. ring.
Qed.

Lemma gain_spec model v y : stands_for v y -> py_gain model v == total (Model'objective model) y.
Proof.
  intro Stands. unfold py_gain. cbv zeta. set (objective := py_scaled _ _ _).
  assert (Positive : (0 < scale objective * Vector'scale v)%Z).
  { apply Z.mul_pos_pos; [apply scaled_well|apply Stands]. }
  apply (Qmult_inj_r _ _ $(scale objective * Vector'scale v)); [apply inject_positive in Positive; lra|].
  rewrite (fraction_times _ _ Positive), (left_side_spec _ _ _ Stands), inject_Z_mult.
  unfold objective. rewrite scaled_dot. ring.
Qed.

#[export] Instance better_respects model : Proper (Qeq ==> Qeq ==> iff) (better model).
Proof. intros a a' A b b' B. unfold better. destruct (Model'maximize model); now rewrite A, B. Qed.

Lemma is_better_spec model one other : py_is_better model one other = true <-> better model one other.
Proof. unfold py_is_better, better. destruct (Model'maximize model); apply not_below. Qed.

(** * Points *)

Lemma fractions_stand v : (0 < Vector'scale v)%Z ->
  stands_for v (listed (map (fun top => fraction top (Vector'scale v)) (Vector'tops v))).
Proof.
  intro Positive. split; [exact Positive|]. intro j. rewrite entry_nth, listed_map; [now apply fraction_times|].
  unfold fraction. rewrite Qred_correct. apply Qmult_0_l.
Qed.

Lemma multiple_is_whole v y j : stands_for v y -> (py_entry (Vector'tops v) j mod Vector'scale v = 0)%Z -> whole (y j).
Proof.
  intros [Positive Entries] [k Multiple]%Z.mod_divide; [|lia]. exists k.
  apply (Qmult_inj_r _ _ $(Vector'scale v)); [apply inject_positive in Positive; lra|].
  now rewrite Entries, Multiple, inject_Z_mult.
Qed.

Lemma holds_at_sound c v y : stands_for v y -> py_holds_at c v = true -> holds y c.
Proof.
  intros Stands Holds%compares_spec. rewrite (left_side_spec _ _ _ Stands), inject_Z_mult in Holds.
  apply compared_times in Holds; [exact Holds|apply Stands].
Qed.

Theorem solution_at_sound model v solution :
  py_solution_at model (py_axioms_of model) v = Some solution -> is_solution model solution.
Proof.
  unfold py_solution_at. intro Ran. passes Ran as Shape. passes Ran as Integers. passes Ran as Rows.
  apply negb_false_iff in Integers, Rows. assert (Stands := fractions_stand v ltac:(lia)).
  returns Ran. unfold is_solution. cbn [Solution'point Solution'value]. split; [|split; [split|]].
  - rewrite length_of_map. unfold len in Shape. lia.
  - intros j Among. apply (multiple_is_whole _ _ _ Stands), Z.eqb_eq, (all_true _ _ _ Integers Among).
  - apply axioms_spec. intros c Among. apply (holds_at_sound _ _ _ Stands), (all_true _ _ _ Rows Among).
  - unfold value. rewrite <- (gain_spec _ _ _ Stands). symmetry. apply Qred_correct.
Qed.

Theorem best_solution_sound model points best :
  py_best_solution model (py_axioms_of model) points = Some best -> forall s, best = Some s -> is_solution model s.
Proof.
  unfold py_best_solution. intro Ran. calls Ran giving last as Loop. returns Ran.
  apply (try_each_keeps (fun best => forall s, best = Some s -> is_solution model s) _ _ _ _ Loop); [discriminate|].
  intros before v after Before Round. calls Round giving found as Found. apply solution_at_sound in Found.
  destruct before; [passes Round as Better|]; returns Round; intros s [= <-]; auto.
Qed.

(** * Rays *)

Lemma total_along t y k d : total t (fun j => y j + k * d j) == total t y + k * total t d.
Proof. induction t as [|[j a] t IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma dot_along t y k d : dot t (fun j => y j + k * d j) == dot t y + k * dot t d.
Proof. induction t as [|[j a] t IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma value_along model start ray k :
  value model (along start ray k) ==
  value model (listed (Solution'point start)) + $k * total (Model'objective model) (listed (map inject_Z ray)).
Proof. unfold value, along. rewrite total_along. ring. Qed.

Lemma integers_stand v : Vector'scale v = 1%Z -> stands_for v (listed (map inject_Z (Vector'tops v))).
Proof. intro One. split; [lia|]. intro j. rewrite One, entry_nth, listed_map by reflexivity. ring. Qed.

Lemma holds_along_sound c v y d k : stands_for v d -> py_holds_along c v = true -> (0 <= k)%Z ->
  holds y c -> holds (fun j => y j + $k * d j) c.
Proof.
  intros Stands Along%compares_spec Forward [Below Above].
  rewrite (left_side_spec _ _ _ Stands), <- (Qmult_0_l $(Vector'scale v)), compared_times in Along by apply Stands.
  destruct Along as [Falls Rises]. rewrite Zle_Qle in Forward. change $0 with 0 in Forward.
  unfold holds. rewrite dot_along.
  split; intro Sense.
  - specialize (Below Sense). specialize (Falls Sense). nra.
  - specialize (Above Sense). specialize (Rises Sense). nra.
Qed.

(** Steps of a fixed positive length get past any level. *)
Lemma steps_reach length level : 0 < length -> exists k, (0 <= k)%Z /\ level < $k * length.
Proof.
  intro Positive. exists (Z.max 0 (Qfloor (level / length) + 1)). split; [lia|].
  setoid_replace level with (level / length * length) at 1 by (field; lra). apply Qmult_lt_r; [exact Positive|].
  apply (Qlt_le_trans _ _ _ (Qlt_floor _)). rewrite <- Zle_Qle. lia.
Qed.

Lemma far_enough model start ray level : is_ray model start ray ->
  exists k, (0 <= k)%Z /\ better model (value model (along start ray k)) level.
Proof.
  intros [_ Steps]. destruct (Steps 0%Z ltac:(lia)) as [_ Improves].
  setoid_rewrite value_along. rewrite !value_along in Improves.
  change $(0 + 1) with 1 in Improves. change $0 with 0 in Improves. unfold better in *.
  set (here := value _ _) in *. set (slope := total _ _) in *. destruct (Model'maximize model).
  - destruct (steps_reach slope (level - here)) as (k & Forward & Past); [lra|]. exists k. split; [easy|lra].
  - destruct (steps_reach (- slope) (here - level)) as (k & Forward & Past); [lra|]. exists k. split; [easy|lra].
Qed.

Theorem ray_sound model start v u : py_require_ray model (py_axioms_of model) v = Some u ->
  is_solution model start -> is_ray model start (Vector'tops v).
Proof.
  unfold py_require_ray. intros Ran (_ & [Integers Rows] & _).
  passes Ran as Shape. passes Ran as Gain. passes Ran as Keeps.
  rewrite orb_false_iff, !negb_false_iff, Z.eqb_eq, is_better_spec in Gain.
  destruct Gain as [Stands%integers_stand Gain].
  apply negb_false_iff in Keeps. split; [unfold len in Shape; lia|]. intros k Forward. split; [split|].
  - intros j Among. apply whole_plus_multiple; [auto|]. eexists. now apply listed_map.
  - apply axioms_spec. intros c Among. apply (holds_along_sound _ _ _ _ _ Stands (all_true _ _ _ Keeps Among) Forward).
    revert c Among. now apply axioms_spec.
  - rewrite (gain_spec _ _ _ Stands) in Gain. rewrite !value_along, inject_Z_plus.
    change $0 with 0 in Gain. change $1 with 1. unfold better in *. destruct (Model'maximize model); lra.
Qed.
