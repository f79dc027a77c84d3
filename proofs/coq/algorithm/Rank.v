(** A measure that falls from one cut to the next, and cannot fall for ever.

    The paper argues by contradiction, about an infinite run. A rank says the same of each step. *)

From Coq Require Import Wf_nat.
From Gomory Require Export Order.

(** * The statements *)

(** The rank of x is its floor plus its ceiling: 2k at an integer k, and 2k + 1 strictly between k and k + 1. *)
Definition rank (y : vector) (i : Z) : Z := (Qfloor (y i) + Qceiling (y i))%Z.

(** u is lexicographically less than v, and the entry that decides it is not below [low]. *)
Definition descends (low m : Z) (u v : Z -> Z) : Prop :=
  exists i, i below m /\ (forall k, k below i -> u k = v k) /\ (low <= u i < v i)%Z.

Definition ranks_run_out : Prop := forall low m, (0 <= m)%Z -> well_founded (descends low m).

(** If y is first fractional at i, then whatever is no greater than its floors up to i has a lower rank. *)
Definition rank_falls : Prop :=
  forall low m i y z, i below m -> integer i y -> ~ whole (y i) -> (forall k, k below m -> $low <= z k) ->
  lex_at_most (i + 1) z (fun k => $(Qfloor (y k))) -> descends (2 * low) m (rank z) (rank y).

(** * The proofs *)

(** While the first m entries stay as they are, the next can fall only down to [low]. *)
Theorem ranks_run_out_holds : ranks_run_out.
Proof.
  intro low. apply natlike_ind.
  - intro v. constructor. intros u (i & I & _). lia.
  - intros m Natural Shorter v.
    enough (Ends : forall w, (forall k, k below m -> w k = v k) -> Acc (descends low (Z.succ m)) w) by now apply Ends.
    induction (Shorter v) as [v _ Front_falls]. intro w.
    induction w as [w Last_falls] using (induction_ltof1 _ (fun w => Z.to_nat (w m - low))).
    intro Front. constructor. intros u (i & I & Before & At). destruct (Z.eq_dec i m) as [->|].
    + apply Last_falls; [unfold ltof; lia|]. intros k K. rewrite Before; auto.
    + apply (Front_falls u); [|easy]. exists i. rewrite <- Front by lia.
      split; [lia|split; [|exact At]].
      intros k K. rewrite Before, Front; auto. lia.
Qed.

(** A lower bound on an entry is one on its rank. *)
Lemma rank_at_least low y i : $low <= y i -> (2 * low <= rank y i)%Z.
Proof.
  intro Above. pose proof (Qfloor_resp_le _ _ Above) as Floor.
  pose proof (Qceiling_resp_le _ _ Above) as Ceiling.
  rewrite Qfloor_Z in Floor. rewrite Qceiling_Z in Ceiling. unfold rank. lia.
Qed.

(** The rank falls if there is an integer between the two numbers, which may be one of them. *)
Lemma rank_less y z i k : z i <= $k <= y i -> z i < y i -> (rank z i < rank y i)%Z.
Proof.
  intros [Under Over] Less. pose proof (Qceiling_resp_le _ _ Under) as Ceiling.
  pose proof (Qfloor_resp_le _ _ Over) as Floor.
  rewrite Qceiling_Z in Ceiling. rewrite Qfloor_Z in Floor.
  enough (Qfloor (z i) < Qceiling (y i))%Z by (unfold rank; lia).
  rewrite Zlt_Qlt. pose proof (Qfloor_le (z i)). pose proof (Qle_ceiling (y i)). lra.
Qed.

(** At the first entry where z and y differ, the floor of y lies between them. *)
Theorem rank_falls_holds : rank_falls.
Proof.
  intros low m i y z I Integer Fractional%fractional_floor Above Order.
  assert (exists p, p below (i + 1)%Z /\ agree p z (fun k => $(Qfloor (y k))) /\ z p <= $(Qfloor (y p)) /\ z p < y p)
    as (p & Inside & Before & Under & Less).
  { destruct Order as [(p & Inside & Before & At)|Same].
    - exists p. pose proof (Qfloor_le (y p)). repeat split; (easy || lra).
    - exists i. pose proof (Same i ltac:(lia)) as At. cbv beta in At.
      repeat split; [lia|lia|apply (agree_prefix _ _ _ _ Same); lia|lra|lra]. }
  exists p. split; [lia|split; [|split]].
  - intros k K.
    assert (Equal : z k == y k) by (rewrite (Before k K); symmetry; apply whole_floor, Integer; lia).
    unfold rank. now rewrite Equal.
  - apply rank_at_least, Above. lia.
  - apply (rank_less y z p (Qfloor (y p))); [split; [exact Under|apply Qfloor_le]|exact Less].
Qed.

(** Every run starts below some rank. *)
Lemma first_rank low m y z : (0 < m)%Z -> $low <= z 0%Z -> lex_at_most m z y ->
  descends (2 * low) m (rank z) (fun i => rank y i + 1)%Z.
Proof.
  intros Y0 Above Order. exists 0%Z. split; [lia|split; [lia|split; [now apply rank_at_least|]]].
  assert (First : z 0%Z <= y 0%Z).
  { rewrite <- (Z.sub_add 1 m) in Order.
    apply at_most_unfolded in Order as [|[? _]]; (lra || lia). }
  pose proof (Qfloor_resp_le _ _ First). pose proof (Qceiling_resp_le _ _ First). unfold rank. lia.
Qed.
