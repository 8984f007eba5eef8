(* The lemmas that WP applies to the judge. *)
From Whlcp Require Export Composition GeneralRun Predictor.

Lemma eta_is_defined : Statement.eta_is_defined.
Proof. intros delta kt q [[[? ?] ?] ?]. apply eta_squared_positive; lia || lra. Qed.

Lemma eta_is_defined_for_z : Statement.eta_is_defined_for_z.
Proof.
  intros delta kt [[? ?] small]. apply below_quotient in small; [| lra ..]. rewrite eta_squared_five. lra.
Qed.

Lemma z_is_defined : Statement.z_is_defined.
Proof.
  intros delta theta t kt n E. destruct (@lower_z_positive delta theta t kt n) as (? & ? & ?); lia || lra.
Qed.

Lemma judged_alone : Statement.judged_alone.
Proof.
  intros L dx ds x s W q n [[[[Hq Hn] I] HW] direction].
  destruct (lemma_3_2 L x s W q n) as [? ?]; [tauto |]. split; [split |]; [| lra ..].
  apply Z.ge_le in Hq. apply (Rle_trans _ _ _ (sigma_plus_by_load I HW)). rewrite (corrector_load Hq I HW direction).
  apply IZR_le in Hq. right. unfold SigmaPlusBound, Square. field. lra.
Qed.

Lemma judged_line_8 : Statement.judged_line_8.
Proof.
  unfold Statement.judged_line_8. intros * [[first later] shrunk]. apply (f_equal sqrt), recursion_ext. intros k p Hk.
  rewrite (later _ Hk), (shrunk _ Hk), (first _ Hk). unfold NextT. now rewrite Rmult_assoc.
Qed.

Lemma judged_corrector : Statement.judged_corrector.
Proof.
  unfold Statement.judged_corrector. intros * [step ->]. pose proof step as [[corrector _] _].
  destruct (corrector_bounds corrector) as (_ & ? & ? & ? & _). split; [split; [easy |] |].
  - intros near. pose proof (conj step near) as given.
    split; [split; [split |] |]; [eapply lemma_3_4 | eapply lemma_3_5 .. | eapply lemma_3_7]; exact given.
  - intros [-> near]. eapply corollary_3_8_quadratic. exact (conj step near).
Qed.

Lemma judged_predictor : Statement.judged_predictor.
Proof.
  unfold Statement.judged_predictor. intros * [[[[[[first t0] t1] theta0] second] next] ->]. split.
  - intros near. pose proof first as [[[[[[_ B] _] _] _] _] _]. pose proof second as [[[direction pstar] _] _].
    pose proof (lemma_3_4 _ _ _ _ _ _ _ _ _ _ _ _ (conj first near)) as I.
    pose proof (inequality_3_25 L px ps xc sc W kappa kt n ltac:(tauto)).
    split; [split |]; [apply (lemma_3_9 L px ps xc sc dx ds x s W kappa); tauto | lra |].
    apply (inequality_3_26 L px ps xc sc W kappa). tauto.
  - intros given. split; [split |].
    + apply (lemma_3_10 L xp sp px ps xc sc dx ds x s W t theta kappa kt n). tauto.
    + apply (inequalities_3_30_and_3_31 L xp sp px ps xc sc dx ds x s W Wp t theta kappa kt). tauto.
    + apply (lemma_3_11 L xp sp px ps xc sc dx ds x s W Wp t theta kappa kt). tauto.
Qed.

Lemma judged_neighbourhood : Statement.judged_neighbourhood.
Proof.
  unfold Statement.judged_neighbourhood, PaperIteration, NeighbourhoodBound. intros * given.
  apply (lemma_3_12_printed L xp sp px ps xc sc dx ds x s W Wp t theta kappa kt n). tauto.
Qed.

Lemma judged_gap : Statement.judged_gap.
Proof.
  unfold Statement.judged_gap, PaperIteration, NeighbourhoodBound. intros * given.
  apply (lemma_3_13_on_path L xp sp px ps xc sc dx ds x s W c w t theta kappa kt n). tauto.
Qed.

Lemma judged_repaired : Statement.judged_repaired.
Proof.
  unfold Statement.judged_repaired, NeighbourhoodBound, CorrectorStep, Corrector, RepairedStep. intros * given.
  assert (Neighbourhood L x s W c w t kt n) by (unfold Neighbourhood; tauto).
  destruct (repaired_step L xp sp Wp px ps xc sc dx ds x s W c w t (NextT t theta) theta kappa kt n)
    as [[? [_ ?]] ?]; tauto.
Qed.

Lemma judged_repaired_corrector : Statement.judged_repaired_corrector.
Proof.
  unfold Statement.judged_repaired_corrector, NeighbourhoodBound, CorrectorStep, Corrector. intros * given.
  apply (repaired_corrector L xc sc dx ds x s W c w t kappa kt n). unfold Neighbourhood. tauto.
Qed.

Lemma judged_general_corrector : Statement.judged_general_corrector.
Proof.
  unfold Statement.judged_general_corrector. intros * [[S N] step]. pose proof (corrector_contracts S N step) as close.
  exact (corrector_rounds S close (no_rounding S close)).
Qed.

Lemma judged_general_predictor : Statement.judged_general_predictor.
Proof.
  unfold Statement.judged_general_predictor. intros * [[[S C] step] path].
  pose proof (predictor_stays_near S C step path) as close.
  pose proof (predictor_rounds S close (no_rounding S close) path) as N. exact (conj N (near_gap S N)).
Qed.

Lemma judged_parameters : Statement.judged_parameters.
Proof.
  intros t kt rounding q n [[[[[Hn%Z.ge_le Hq%IZR_ge] Hk%Rge_le] t0] t1] Hr].
  destruct (theory_below_limits Hn Hk (conj t0 t1)) as [tau theta]. apply IZR_le in Hn.
  assert (0 < Theta t kt n) by (unfold Theta; positive).
  assert (PredictorDeltaLimit kt <= CorrectorLimit kt q).
  { unfold PredictorDeltaLimit, CorrectorLimit. apply Rmult_le_compat; [lra | left; positive | lra |].
    apply Rinv_le_contravar; destruct (q =? 1)%Z; positive || (apply sqrt_le_1_alt; lra). }
  unfold Loosened. repeat split; nra.
Qed.
