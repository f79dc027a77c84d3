(** How to reason about Python's lists, guards and loops. Nothing here is about optimization. *)

From Coq Require Export ZArith QArith Qround List Bool Lia Lqa.
From Gomory Require Export Python Reference Introduction.
Export ListNotations.
Local Open Scope Z_scope.

(** * Lengths and items *)

(** A length is not negative. *)
Lemma len_natural {A} (items : list A) : 0 <= len items.
Proof. unfold len. lia. Qed.

(** One more item adds 1 to it. *)
Lemma len_cons {A} (x : A) items : len (x :: items) = len items + 1.
Proof. unfold len. cbn [length]. lia. Qed.

(** The lengths of two lists add. *)
Lemma len_app {A} (front back : list A) : len (front ++ back) = len front + len back.
Proof. unfold len. rewrite app_length. lia. Qed.

(** A comprehension keeps the length. *)
Lemma len_map {A B} (f : A -> B) items : len (map f items) = len items.
Proof. unfold len. now rewrite map_length. Qed.

(** [range(n)] has n items... *)
Lemma len_range n : 0 <= n -> len (range n) = n.
Proof. unfold len, range. rewrite map_length, seq_length. lia. Qed.

(** ...which are 0 to n - 1. *)
Lemma in_range k n : In k (range n) <-> k below n.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & Among%in_seq). lia.
  - exists (Z.to_nat k). rewrite in_seq. lia.
Qed.

(** No index in these proofs is negative, so none counts from the end. *)
Lemma item_nth {A} (default : A) items k : 0 <= k -> item default items k = nth (Z.to_nat k) items default.
Proof. intro. unfold item, position. now destruct (Z.ltb_spec k 0); [lia|]. Qed.

(** An index in range gives a member... *)
Lemma item_in {A} (default : A) items k : k below len items -> In (item default items k) items.
Proof. unfold len. intro. rewrite item_nth by lia. apply nth_In. lia. Qed.

(** ...and every member has an index. *)
Lemma in_item {A} (default : A) items x : In x items -> exists k, k below len items /\ item default items k = x.
Proof.
  intros (k & Inside & Found)%(In_nth _ _ default). exists (Z.of_nat k).
  rewrite item_nth, Nat2Z.id by lia. unfold len. split; [lia|exact Found].
Qed.

(** An item put in front moves the others up by one. *)
Lemma item_next {A} (default x : A) items k : 0 <= k -> item default (x :: items) (k + 1) = item default items k.
Proof.
  intro. rewrite !item_nth by lia. now replace (Z.to_nat (k + 1)) with (S (Z.to_nat k)) by lia.
Qed.

(** In two joined lists the first keeps its indices... *)
Lemma item_front {A} (default : A) front back k :
  k below len front -> item default (front ++ back) k = item default front k.
Proof. unfold len. intro. rewrite !item_nth by lia. apply app_nth1. lia. Qed.

(** ...and the second comes after it. *)
Lemma item_back {A} (default : A) front back k :
  0 <= k -> item default (front ++ back) (len front + k) = item default back k.
Proof. unfold len. intro. rewrite !item_nth, app_nth2 by lia. f_equal. lia. Qed.

(** * Comprehensions *)

(** [[f(x) for x in items][k]] *)
Lemma item_map {A B} (other : A) (default : B) f items k :
  k below len items -> item default (map f items) k = f (item other items k).
Proof.
  unfold len. intro. rewrite !item_nth, <- (map_nth f) by lia. apply nth_indep. rewrite map_length.
  lia.
Qed.

(** [[f(i) for i in range(n)][k]] *)
Lemma item_listed {A} (default : A) f n k : k below n -> item default (map f (range n)) k = f k.
Proof.
  intro. rewrite (item_map (Z.of_nat 0)) by (rewrite len_range; lia). f_equal.
  unfold range. rewrite item_nth, map_nth, seq_nth by lia. lia.
Qed.

(** Such a list has n items. *)
Lemma len_listed {A} (f : Z -> A) n : 0 <= n -> len (map f (range n)) = n.
Proof. rewrite len_map. apply len_range. Qed.

(** [[k for k in range(n) if test(k)]] *)
Lemma in_selected test n k : In k (map (fun i => i) (filter test (range n))) <-> k below n /\ test k = true.
Proof. now rewrite map_id, filter_In, in_range. Qed.

(** [any] is false if each test is. *)
Lemma not_any {A} (test : A -> bool) items :
  (forall x, In x items -> test x = false) -> existsb (fun x => x) (map test items) = false.
Proof. induction items; simpl; auto using orb_false_intro. Qed.

(** An empty list has no member. *)
Lemma not_among {A} (items : list A) x : nonempty items = false -> ~ In x items.
Proof. now destruct items. Qed.

(** [min] and [max] give one of the items. *)
Lemma first_best_in {A} better (default : A) items :
  nonempty items = true -> In (first_best better default items) items.
Proof.
  destruct items as [|first items]; [easy|intros _]. unfold first_best. cbn [hd tl].
  revert first. induction items as [|x items IH]; intro first; [now left|]. cbn [fold_left].
  specialize (IH (if better x first then x else first)).
  destruct (better x first); simpl in *; tauto.
Qed.

(** * Guards *)

(** An index from 0 to the last does not raise. *)
Lemma has_index_below {A} (items : list A) k : k below len items -> has_index items k = true.
Proof. unfold has_index. lia. Qed.

(** [guards] takes a guard apart, and leaves the indices that must be in range and the calls that must be safe. *)
Ltac guards :=
  repeat lazymatch goal with
  | |- true = true => reflexivity
  | |- (if _ then _ else false) = true => apply andb_true_intro; split
  | |- _ && _ = true => apply andb_true_intro; split
  | |- forallb _ (range _) = true => apply forallb_forall; intros ? ?%in_range
  | |- forallb _ _ = true => apply forallb_forall; intros ? ?
  | |- has_index _ _ = true => apply has_index_below
  end.

(** * One rule for each kind of statement in a function that may loop *)

Section Rules.
Context {R : Type} (good : R -> Prop).

(** A [return] has to give a good result. *)
Lemma at_return result : good result -> returns (fun _ => Some result) good.
Proof. exists result. split; [assumption|]. now exists O. Qed.

(** A guard has to be true. *)
Lemma at_guard (guard : bool) rest :
  guard = true -> returns rest good -> returns (fun fuel => if guard then rest fuel else None) good.
Proof. now intros ->. Qed.

(** After a call that returns, the rest may use what is known of its result. *)
Lemma at_call {V} (call : nat -> option V) (known : V -> Prop) rest :
  returns call known -> (forall v, known v -> returns (fun fuel => rest fuel v) good) ->
  returns (fun fuel => match call fuel with None => None | Some v => rest fuel v end) good.
Proof.
  intros (v & Known & n & Call) Rest. destruct (Rest v Known) as (result & Good & k & Ends).
  exists result. split; [exact Good|]. exists (n + k)%nat. intros. rewrite Call, Ends by lia.
  reflexivity.
Qed.

(** A loop ends if each round keeps an invariant, with a measure that falls in an order that cannot fall for ever. *)
Lemma at_while {S M} (falls : M -> M -> Prop) (invariant : M -> S -> Prop) body :
  well_founded falls ->
  (forall measure state, invariant measure state ->
     returns (fun fuel => body fuel state) (fun round =>
       match round with
       | Return result => good result
       | Again next => exists lower, falls lower measure /\ invariant lower next
       end)) ->
  forall measure state, invariant measure state -> returns (fun fuel => while_true fuel state (body fuel)) good.
Proof.
  intros Finite Round measure state Holds.
  enough (exists result, good result /\ exists n, forall rounds fuel, (n <= rounds)%nat -> (n <= fuel)%nat ->
            while_true rounds state (body fuel) = Some result) as (result & Good & n & Ends).
  { exists result. eauto. }
  revert state Holds. induction (Finite measure) as [measure _ IH]. intros state Holds.
  destruct (Round measure state Holds) as ([next|result] & Outcome & n & First).
  - destruct Outcome as (lower & Falls & Next).
    destruct (IH lower Falls next Next) as (result & Good & k & Later).
    exists result. split; [exact Good|]. exists (1 + n + k)%nat. intros [|rounds] fuel ? ?; [lia|].
    simpl. rewrite First by lia. apply Later; lia.
  - exists result. split; [exact Outcome|]. exists (1 + n)%nat. intros [|rounds] fuel ? ?; [lia|].
    simpl. now rewrite First by lia.
Qed.

End Rules.

(** What is known of a result may be weakened. *)
Lemma weakened {R} call (known good : R -> Prop) :
  returns call known -> (forall r, known r -> good r) -> returns call good.
Proof. intros (result & Known & Ends) Weaker. exists result. auto. Qed.
