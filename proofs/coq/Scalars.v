(* The facts about single numbers that the contracts of the formulas need. *)
From Whlcp Require Export Powers.

Lemma root_is_positive : Statement.root_is_positive.
Proof. exact sqrt_lt_R0. Qed.

Lemma target_is_positive : Statement.target_is_positive.
Proof. intros c w t H. unfold Target. nra. Qed.

Lemma theta_is_a_fraction : Statement.theta_is_a_fraction.
Proof.
  intros t kt n [[Ht Hkt] Hn]. unfold Theta.
  assert (1 <= IZR n) by (apply IZR_le; lia).
  assert (1 <= sqrt (10 * IZR n)) by (rewrite <- sqrt_1; apply sqrt_le_1_alt; lra).
  set (d := 4 * sqrt (10 * IZR n) * (1 + 4 * kt)). assert (4 <= d) by (unfold d; nra).
  assert (0 < / d) by (apply Rinv_0_lt_compat; lra).
  assert (/ d <= / 4) by (apply Rinv_le_contravar; lra).
  unfold Rdiv. nra.
Qed.

Lemma corrector_rhs_divides_last : Statement.corrector_rhs_divides_last.
Proof. intros x s W q. unfold CorrectorRhs, Rdiv. ring. Qed.

Lemma eta_is_a_root : Statement.eta_is_a_root.
Proof. intros delta kt q E. now apply sqrt_sqrt, Rge_le. Qed.

Lemma horner_step : Statement.horner_step.
Proof.
  intros v i next [[Hv Hi] ->]. apply Z.ge_le in Hi. revert i Hi. apply natlike_ind.
  - rewrite inverse_powers_step, power_zero by lia. cbn. lra.
  - intros i Hi IH. unfold Z.succ. rewrite (inverse_powers_step v (i + 1 + 1)) by lia.
    rewrite Z.add_simpl_r, power_succ by lia. rewrite IH at 1.
    rewrite (inverse_powers_step v (i + 1)), Z.add_simpl_r by lia.
    pose proof (power_positive v i Hv). field. lra.
Qed.

Lemma g_is_h_at_five : Statement.g_is_h_at_five.
Proof. exact factor_h_five. Qed.
