(* How t falls under the theory's theta. *)
From Whlcp Require Export Run Scalars.

Lemma decay_starts : Statement.decay_starts.
Proof. intros t kt n Ht. unfold Decayed. rewrite power_zero by lia. lra. Qed.

Lemma decay_continues : Statement.decay_continues.
Proof.
  intros t next_t kt n k next_k [[[[[Hn Hkt] Hk] [Ht below]] ->] ->].
  assert (0 < Theta t kt n < 1) by (apply theta_is_a_fraction; repeat split; lra || lia).
  assert (0 < Theta 0 kt n < 1) by (apply theta_is_a_fraction; repeat split; lra || lia).
  assert (Theta t kt n = (1 + t) * Theta 0 kt n) by (unfold Theta, Rdiv; ring).
  assert (Theta 0 kt n <= Theta t kt n) by nra.
  unfold Decayed, NextT. rewrite power_succ by lia. repeat split; nra.
Qed.

Lemma decay_suffices : Statement.decay_suffices.
Proof.
  intros scale eps t kt n k [[[[[Hn Hkt] Heps] Hk] enough] [Ht below]].
  unfold GapBound. destruct (Rle_lt_dec scale 0); [nra |].
  apply (count_suffices scale eps t kt n k). repeat split; lra || lia.
Qed.
