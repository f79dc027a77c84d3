(** Finite sums, dot products and floors. *)

From Gomory Require Export Programs.
Open Scope Q_scope.

(** * Integers among the rationals *)

Definition whole (x : Q) : Prop := exists k, x == $k.

(** A number lies less than 1 above its floor. *)
Lemma floor_bounds x : $(Qfloor x) <= x < $(Qfloor x) + 1.
Proof. split; [apply Qfloor_le|]. change 1 with $1. rewrite <- inject_Z_plus. apply Qlt_floor. Qed.

(** Integers have no room between them. *)
Lemma integer_at_most j k : $j < $k + 1 -> $j <= $k.
Proof. change 1 with $1. rewrite <- inject_Z_plus, <- Zlt_Qlt, <- Zle_Qle. lia. Qed.

(** Adding an integer adds it to the floor. *)
Lemma floor_plus_whole x s : whole s -> $(Qfloor (x + s)) == $(Qfloor x) + s.
Proof.
  intros [k Whole]. pose proof (floor_bounds x). pose proof (floor_bounds (x + s)).
  enough (Equal : $(Qfloor (x + s)) == $(Qfloor x + k)) by (rewrite inject_Z_plus in Equal; lra).
  apply Qle_antisym; apply integer_at_most; rewrite inject_Z_plus; lra.
Qed.

(** An integer is its own floor... *)
Lemma whole_floor x : whole x <-> x == $(Qfloor x).
Proof. split; [intros [k Equal]; now rewrite Equal, Qfloor_Z|now exists (Qfloor x)]. Qed.

(** ...and any other number is above its floor. *)
Lemma fractional_floor x : ~ whole x <-> $(Qfloor x) < x.
Proof. rewrite whole_floor. pose proof (floor_bounds x). lra. Qed.

(** Whether a rational is an integer can be decided, so a double negation does no harm. *)
Lemma not_fractional x : ~ ~ whole x -> whole x.
Proof. rewrite fractional_floor, whole_floor. pose proof (floor_bounds x). lra. Qed.

(** Python's [x < y] on fractions. *)
Lemma is_less x y : negb (Qle_bool y x) = true <-> x < y.
Proof. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

(** Python's [x != y]. *)
Lemma differs x y : negb (Qeq_bool x y) = true <-> ~ x == y.
Proof. now rewrite negb_true_iff, <- not_true_iff_false, Qeq_bool_iff. Qed.

(** * Sums *)

(** To compare two sums, compare them term by term. *)
Lemma sums_related (related : Q -> Q -> Prop) n f g :
  related 0 0 -> (forall k s t, k below n -> related s t -> related (f k + s) (g k + t)) -> related (sum n f) (sum n g).
Proof.
  intros Start Step. setoid_rewrite <- in_range in Step. unfold sum.
  induction (range n); simpl in *; auto.
Qed.

(** Equal terms have equal sums. *)
Lemma sum_ext n f g : agree n f g -> sum n f == sum n g.
Proof.
  intro Same. apply sums_related; [reflexivity|]. intros k s t K ->. now rewrite (Same k K).
Qed.

(** Smaller terms have a smaller sum. *)
Lemma sum_at_most n f g : (forall k, k below n -> f k <= g k) -> sum n f <= sum n g.
Proof. intro Each. apply sums_related; [lra|]. intros k s t K%Each ?. lra. Qed.

(** Zeros add up to 0. *)
Lemma sum_zero n f : (forall k, k below n -> f k == 0) -> sum n f == 0.
Proof.
  intro Each. apply (sums_related (fun s _ => s == 0) n f f); [reflexivity|]. intros k s _ K%Each ?.
  lra.
Qed.

(** Terms that are not negative add up to no less. *)
Lemma sum_nonnegative n f : (forall k, k below n -> 0 <= f k) -> 0 <= sum n f.
Proof. intro Each. rewrite <- (sum_zero n (fun _ => 0)) by reflexivity. now apply sum_at_most. Qed.

(** Sums add term by term... *)
Lemma sum_plus n f g : sum n (fun k => f k + g k) == sum n f + sum n g.
Proof. unfold sum. induction (range n); simpl; lra. Qed.

(** ...and subtract so. *)
Lemma sum_minus n f g : sum n (fun k => f k - g k) == sum n f - sum n g.
Proof. unfold sum. induction (range n); simpl; lra. Qed.

(** A common factor comes out. *)
Lemma sum_times n x f : sum n (fun k => x * f k) == x * sum n f.
Proof. unfold sum. induction (range n); simpl; lra. Qed.

(** A table can be added by rows or by columns. *)
Lemma sum_swap n p (f : Z -> Z -> Q) : sum n (fun i => sum p (f i)) == sum p (fun k => sum n (fun i => f i k)).
Proof.
  unfold sum at 1 4. induction (range n) as [|i rest IH]; simpl.
  - now rewrite sum_zero.
  - now rewrite sum_plus, IH.
Qed.

(** The first term can be taken out. *)
Lemma sum_first n f : (0 <= n)%Z -> sum (n + 1) f == f 0%Z + sum n (fun k => f (k + 1)%Z).
Proof.
  intro. unfold sum, range. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia.
  simpl. rewrite <- seq_shift, !map_map. erewrite map_ext; [reflexivity|]. intro k. cbv beta.
  f_equal. lia.
Qed.

(** A sum with only one term that counts. *)
Lemma sum_single l n f : l below n -> (forall k, k below n -> k <> l -> f k == 0) -> sum n f == f l.
Proof.
  intro L. assert (Natural : (0 <= n)%Z) by lia. revert l f L.
  pattern n. apply natlike_ind; [lia| |exact Natural]. intros p P IH l f L Others.
  rewrite <- Z.add_1_r, sum_first by exact P. destruct (Z.eq_dec l 0) as [->|Later].
  - rewrite sum_zero; [ring|]. intros. apply Others; lia.
  - rewrite Others, (IH (l - 1)%Z), Z.sub_add; try lia; [ring|]. intros. apply Others; lia.
Qed.

(** Python's [sum] of integers. *)
Lemma sum_of_integers n f : $(sum_of (map f (range n))) == sum n (fun k => $(f k)).
Proof.
  unfold sum. induction (range n) as [|k rest IH]; simpl; [reflexivity|].
  now rewrite inject_Z_plus, IH.
Qed.

(** * Dot products *)

Definition zero : vector := fun _ => 0.
Definition e (i : Z) : vector := fun k => if (k =? i)%Z then 1 else 0.
Definition integer (m : Z) (v : vector) : Prop := forall i, i below m -> whole (v i).

(** e^i has 1 at i... *)
Lemma e_same i : e i i = 1.
Proof. unfold e. now rewrite Z.eqb_refl. Qed.

(** ...and 0 elsewhere. *)
Lemma e_other i k : k <> i -> e i k = 0.
Proof. unfold e. now intros ->%Z.eqb_neq. Qed.

(** The identity matrix is symmetric. *)
Lemma e_symmetric i k : e i k = e k i.
Proof. unfold e. now rewrite Z.eqb_sym. Qed.

(** u'v = v'u *)
Lemma dot_symmetric m u v : dot m u v == dot m v u.
Proof. apply sum_ext. intros i _. ring. Qed.

(** Only the first m entries matter. *)
Lemma dot_ext m u u' v v' : agree m u u' -> agree m v v' -> dot m u v == dot m u' v'.
Proof. intros Left Right. apply sum_ext. intros i I. now rewrite (Left i I), (Right i I). Qed.

(** 0'v = 0 *)
Lemma dot_zero m u v : agree m u zero -> dot m u v == 0.
Proof. intro Zero. apply sum_zero. intros i I. rewrite (Zero i I). unfold zero. ring. Qed.

(** v'e^i = v_i *)
Lemma dot_unit m v i : i below m -> dot m v (e i) == v i.
Proof.
  intro I. unfold dot. rewrite (sum_single i), e_same; [ring|exact I|]. intros k _ Other.
  rewrite e_other by easy. ring.
Qed.

(** If w = s u + t v, then so it is with their products. *)
Lemma dot_linear s u t v m w a :
  (forall i, i below m -> w i == s * u i + t * v i) -> dot m w a == s * dot m u a + t * dot m v a.
Proof.
  intro Each. unfold dot. rewrite <- !sum_times, <- sum_plus. apply sum_ext. intros i I.
  rewrite Each by easy. ring.
Qed.

(** (u'M) v = u' (M v), for a matrix M of m rows and n columns. *)
Lemma dot_associative m n u (M : Z -> vector) v :
  dot n (fun k => dot m u (fun i => M i k)) v == dot m u (fun i => dot n (M i) v).
Proof.
  transitivity (sum n (fun k => sum m (fun i => u i * (M i k * v k)))).
  - apply sum_ext. intros k _. unfold dot. rewrite Qmult_comm, <- sum_times. apply sum_ext.
    intros i _. ring.
  - rewrite sum_swap. apply sum_ext. intros i _. apply sum_times.
Qed.

(** A list of integers is an integer vector. *)
Lemma numbers_integer m integers : integer m (numbers integers).
Proof. intros i _. now eexists. Qed.

(** Integer vectors have an integer product. *)
Lemma dot_whole m u v : integer m u -> integer m v -> whole (dot m u v).
Proof.
  intros Left Right. apply (sums_related (fun s _ => whole s) m _ u); [now exists 0%Z|].
  intros i s _ I [z Sum]. destruct (Left i I) as [x X], (Right i I) as [y Y].
  exists (x * y + z)%Z. now rewrite inject_Z_plus, inject_Z_mult, X, Y, Sum.
Qed.
