(** The theorems that docs/proofs.md cites. [prove] requires each to rest on no assumption. *)

From Gomory Require Statement Sound Plain.

Theorem kernel_is_sound : Statement.soundness.
Proof. exact Sound.kernel_is_sound. Qed.

Print Assumptions kernel_is_sound.
Print Assumptions Plain.restated.
