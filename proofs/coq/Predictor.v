(* Lemmas 3.9 to 3.13. *)
From Whlcp Require Export Parameters Targets.

Section Memory.
Context {L : memory}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").

Lemma paper_load {px ps xc sc W kappa kt n} : Balanced L W kappa kt n -> Interior L xc sc n ->
  PaperDirection L px ps xc sc n -> load (L := L) px ps xc sc W n = ScaledDot L xc sc W n.
Proof.
  intros B I direction. rewrite scaled_dot_is_sum. apply sum_ext. intros i Hi.
  destruct (positive_at B I i Hi) as (? & ? & ?). rewrite (direction i Hi). unfold PaperRhs, Square. field. lra.
Qed.

Context {xc sc dx ds x s W : pointer} {kappa kt : R} {n : Z}.
Hypothesis corrector : CorrectorStep L xc sc dx ds x s W kappa kt 5 n.
Let delta := Delta L x s W 5 n.
Let C := proj1 (proj1 corrector).
Let Mx := proj2 (proj1 corrector).
Let Ms := proj2 corrector.

Lemma predictor_product {px ps} : 0 < EtaSquared delta kt 5 -> PaperDirection L px ps xc sc n ->
  PStar L px ps kappa n -> ProductNorm L px ps W n <= PredictorProductBound delta kt n.
Proof.
  intros floor direction pstar. destruct (corrector_parts C) as (B & Hq & Hn & Hk).
  pose proof (corrected_interior C Mx Ms floor) as I. pose proof (corrected_delta C Mx Ms floor) as near.
  replace (PredictorProductBound delta kt n) with ((1 + 2 * kt) / 2 * (IZR n * Square (1 + CorrectedBound delta kt 5)))
    by (unfold PredictorProductBound; lra).
  apply (product_norm_by_load B I pstar). rewrite (paper_load B I direction), scaled_dot_is_sum, <- sum_const by lia.
  apply sum_le. intros i Hi. destruct (positive_at B I i Hi) as (Hx & Hs & HW).
  pose proof (v_near_one Hq I (proj2 (proj1 B)) i Hi). pose proof (v_positive _ _ _ Hx Hs HW).
  rewrite <- v_squared by easy. apply square_le. unfold delta. lra.
Qed.

Context {xp sp px ps : pointer} {t theta : R}.
Hypothesis predictor : PaperStep L xp sp px ps xc sc (theta * t) kappa n.
Hypothesis size : (n >= 2)%Z.
Hypothesis time : 0 < t <= 1.
Hypothesis small : delta < PredictorDeltaLimit kt.
Hypothesis short : 0 < theta < PredictorThetaLimit kt n.
Let z := LowerZ delta theta t kt n.
Let square i := xp.[i] * sp.[i] / ((1 - theta * t) * W.[i]).

Lemma predictor_ranges : 0 < EtaSquared delta kt 5 /\ 0 < theta * t < 1 /\ 0 < z.
Proof.
  destruct (corrector_parts C) as (_ & _ & _ & Hk).
  exact (lower_z_positive (Z.ge_le _ _ size) Hk time (conj (delta_nonneg x s W 5 n) small) short).
Qed.

(* (3.28) and (3.31), from (3.27). *)
Lemma predicted_squares :
  (each i < n, z <= square i) /\ norm n (fun i => 1 - square i) <= PredictedDefectBound delta z.
Proof.
  destruct predictor_ranges as (floor & step & _). destruct predictor as [[[direction pstar] Px] Ps].
  destruct (corrector_parts C) as ([[_ HW] _] & _). set (a := Square (theta * t) / (1 - theta * t)).
  assert (Ha : 0 < a) by (unfold a, Square; positive).
  assert (E : each i < n, square i = xc.[i] * sc.[i] / W.[i] + a * (px.[i] * ps.[i] / W.[i])).
  { intros i Hi. specialize (HW i Hi). unfold square.
    rewrite (moved_product Px Ps i Hi), (direction i Hi). unfold a, PaperRhs. field. lra. }
  assert (product : a * ProductNorm L px ps W n <= loss delta theta t kt n)
    by (apply Rmult_le_compat_l; [exact (Rlt_le _ _ Ha) | now apply predictor_product]).
  unfold z. rewrite defect_bound_by_loss, lower_z_by_loss. split.
  - intros i Hi. rewrite (E i Hi). pose proof (corrected_floor C Mx Ms i Hi) as low. fold delta in low.
    generalize (abs_le_norm n (fun i => px.[i] * ps.[i] / W.[i]) i Hi). rewrite <- product_is_norm. cases; nra.
  - pose proof (corrected_defect C Mx Ms) as defect. fold delta in defect.
    apply Rle_trans with (1 * Defect L xc sc W n + a * ProductNorm L px ps W n); [| lra].
    rewrite defect_is_norm, product_is_norm. apply norm_combination; [lra .. |]. intros i Hi. rewrite (E i Hi).
    cases; nra.
Qed.

Lemma predicted_interior : Interior L xp sp n.
Proof.
  enough (E : each i < n, xp.[i] > 0 /\ sp.[i] > 0) by (split; intros i Hi; now apply E).
  intros i Hi. destruct predictor_ranges as (floor & step & Hz). pose proof (proj1 predicted_squares i Hi).
  destruct predictor as [[[direction _] Px] Ps]. destruct (corrector_parts C) as (B & _).
  destruct (positive_at B (corrected_interior C Mx Ms floor) i Hi) as (Hx & Hs & HW).
  apply (both_positive xc.[i] sc.[i]); [easy .. | |].
  - rewrite <- (div_times (_ * _) ((1 - theta * t) * W.[i])) by positive. fold (square i). positive.
  - replace (_ + _) with (2 * (xc.[i] * sc.[i]) + theta * t * PaperRhs xc.[i] sc.[i])
      by (rewrite (Px i Hi), (Ps i Hi), <- (direction i Hi); ring).
    assert (0 < xc.[i] * sc.[i]) by positive. unfold PaperRhs. nra.
Qed.

Lemma predicted_measures {Wp} : Shrunk L Wp W (theta * t) n ->
  MinV L xp sp Wp n >= sqrt z /\ Defect L xp sp Wp n <= PredictedDefectBound delta z
  /\ Delta L xp sp Wp 5 n <= FactorH (sqrt z) 5 * PredictedDefectBound delta z.
Proof.
  intros shrunk. destruct predicted_squares as [low defect]. destruct predictor_ranges as (_ & _ & Hz).
  assert (floor : each i < n, z <= xp.[i] * sp.[i] / Wp.[i]) by (intros i Hi; rewrite (shrunk i Hi); now apply low).
  replace (norm n _) with (Defect L xp sp Wp n) in defect
    by (rewrite defect_is_norm; apply (f_equal sqrt), sum_ext; intros i Hi; now rewrite (shrunk i Hi)).
  repeat split; [apply min_v_above; [lia | easy] | easy |].
  apply (Rle_trans _ _ _ (delta_by_defect (q := 5) ltac:(lia) Hz floor)).
  apply Rmult_le_compat_l; [left; apply factor_h_positive; [positive | lia] | easy].
Qed.

(* (3.35) *)
Lemma predicted_gap {c w} : Weights L c w n -> OnPath L W c w t n ->
  Gap L xp sp w n <= Max L c n * (PredictedDefectBound delta z + theta * t * sqrt (IZR n)) + t * Distance L c w n.
Proof.
  intros weights path. destruct predictor_ranges as (_ & step & _). assert (Hn : (1 <= n)%Z) by lia.
  pose proof (max_positive Hn weights).
  set (f i := (1 - theta * t) * (square i - 1) - theta * t).
  assert (E : norm n f <= 1 * norm n (fun i => 1 - square i) + theta * t * norm n (fun _ => 1)).
  { apply norm_combination; [lra .. |]. intros i _. unfold f. set (a := theta * t) in *. cases; nra. }
  rewrite norm_one in E by lia. pose proof (proj2 predicted_squares).
  apply Rle_trans with (Max L c n * norm n f + t * Distance L c w n);
    [| apply Rplus_le_compat_r, Rmult_le_compat_l; lra].
  rewrite gap_is_norm, distance_is_norm. apply norm_combination; [lra .. |]. intros i Hi.
  destruct (target_range weights time path i Hi) as [range _].
  replace (xp.[i] * sp.[i] - w.[i]) with (W.[i] * f i + (W.[i] - w.[i])) by (unfold f, square; field; lra).
  replace (W.[i] - w.[i]) with (t * (c.[i] - w.[i])) by (rewrite (path i Hi); unfold Target; ring).
  eapply Rle_trans; [apply Rabs_triang |]. rewrite !Rabs_mult, (Rabs_pos_eq t), (Rabs_pos_eq W.[i]) by lra.
  apply Rplus_le_compat_r, Rmult_le_compat_r; [apply Rabs_pos | lra].
Qed.

End Memory.

Lemma inequality_3_25 : Statement.inequality_3_25.
Proof.
  intros L px ps xc sc W kappa kt n [[[B I] direction] pstar]. rewrite <- (paper_load B I direction).
  exact (scaled_dot_bound B I pstar).
Qed.

Lemma inequality_3_26 : Statement.inequality_3_26.
Proof.
  intros L px ps xc sc W kappa kt n [[[B I] direction] pstar]. rewrite <- (paper_load B I direction).
  exact (scaled_squares_bound B I pstar).
Qed.

Lemma lemma_3_9 : Statement.lemma_3_9.
Proof.
  intros L px ps xc sc dx ds x s W kappa kt n [[[C E] direction] pstar].
  exact (predictor_product C (below_limit (proj1 (proj1 C)) E) direction pstar).
Qed.

Lemma lemma_3_10 : Statement.lemma_3_10.
Proof.
  intros L xp sp px ps xc sc dx ds x s W t theta kappa kt n
    [[[[[[[C P] Hn] t0] Ht%(conj t0)] small] theta0] short%(conj theta0)].
  split; [exact (predicted_interior C P Hn Ht small short) | apply (predictor_ranges C Hn Ht small short)].
Qed.

Lemma inequalities_3_30_and_3_31 : Statement.inequalities_3_30_and_3_31.
Proof.
  intros L xp sp px ps xc sc dx ds x s W Wp t theta kappa kt z n
    [[[[[[[[[C P] Hn] t0] Ht%(conj t0)] small] theta0] short%(conj theta0)] shrunk] ->].
  split; apply (predicted_measures C P Hn Ht small short shrunk).
Qed.

Lemma lemma_3_11 : Statement.lemma_3_11.
Proof.
  intros L xp sp px ps xc sc dx ds x s W Wp t theta kappa kt z n
    [[[[[[[[[C P] Hn] t0] Ht%(conj t0)] small] theta0] short%(conj theta0)] shrunk] ->].
  unfold PredictedBound. rewrite <- factor_h_five by apply sqrt_lt_R0, (predictor_ranges C Hn Ht small short).
  apply (predicted_measures C P Hn Ht small short shrunk).
Qed.

Lemma within_limits {d theta t kt n} : (2 <= n)%Z -> 0 <= kt -> 0 < t <= 1 -> d <= Tau kt * t ->
  0 < theta <= Theta t kt n -> d < PredictorDeltaLimit kt /\ 0 < theta < PredictorThetaLimit kt n.
Proof. intros Hn Hk Ht Hd Htheta. pose proof (theory_below_limits Hn Hk Ht). nra. Qed.

Lemma lemma_3_12_printed : Statement.lemma_3_12_printed.
Proof.
  intros L xp sp px ps xc sc dx ds x s W Wp t theta kappa kt n
    [[[[[[[[C P] size] t0] Ht%(conj t0)] Hd] theta0] Htheta%(conj theta0)] shrunk].
  destruct (corrector_parts (proj1 (proj1 C))) as (_ & _ & _ & Hk). pose proof (Z.ge_le _ _ size) as Hn.
  destruct (within_limits Hn Hk Ht Hd Htheta) as [small short].
  split; [exact (predicted_interior C P size Ht small short) |].
  eapply Rle_trans; [apply (predicted_measures C P size Ht small short shrunk) |].
  apply (conj (delta_nonneg (L := L) x s W 5 n)) in Hd. destruct (loss_small Hn Hk Ht Hd Htheta) as [low high].
  destruct (delta_small (m := t) Hk ltac:(lra) Hd) as (eta & _ & [zeta0 zeta] & _).
  rewrite defect_bound_by_loss, lower_z_by_loss. set (D := loss _ _ _ _ _) in *.
  apply (Rmult_le_compat_r (1 + 4 * kt)) in zeta; [rewrite div_times in zeta |]; [| lra ..].
  assert (0 <= Square t <= t) by (unfold Square; nra).
  assert (D * (1 + 4 * kt) <= 0.0231 * t).
  { apply Rmult_le_reg_r with (1 + 4 * kt); [lra |]. unfold Square at 1 in high. nra. }
  apply back_in_neighbourhood; [lra | lra | apply (theta_small Hn Hk (proj2 Ht) Htheta) | nra | lra | lra].
Qed.

Lemma lemma_3_13_on_path : Statement.lemma_3_13_on_path.
Proof.
  intros L xp sp px ps xc sc dx ds x s W c w t theta kappa kt n
    [[[[[[[[[C P] size] t0] Ht%(conj t0)] Hd] theta0] Htheta%(conj theta0)] weights] path].
  destruct (corrector_parts (proj1 (proj1 C))) as (_ & _ & one & Hk). pose proof (Z.ge_le _ _ size) as Hn.
  destruct (within_limits Hn Hk Ht Hd Htheta) as [small short].
  apply (Rle_trans _ _ _ (predicted_gap C P size Ht small short weights path)).
  apply (conj (delta_nonneg (L := L) x s W 5 n)) in Hd. destruct (loss_small Hn Hk Ht Hd Htheta) as [_ high].
  destruct (delta_small (m := t) Hk ltac:(lra) Hd) as (_ & zeta & _).
  destruct (theta_small Hn Hk (proj2 Ht) Htheta) as [_ E]. pose proof (max_positive one weights) as largest.
  rewrite defect_bound_by_loss. set (D := loss _ _ _ _ _) in *. set (zeta' := Zeta _ _ _) in *.
  enough (F : zeta' + D + theta * t * sqrt (IZR n) <= Phi kt * t)
    by (apply (Rmult_le_compat_l (Max L c n)) in F; unfold PaperScale; lra).
  rewrite <- (sqrt_sqrt (IZR n)) in E by (apply IZR_le; lia).
  assert (move : theta * sqrt (IZR n) * (1 + 4 * kt) <= 0.1582) by (clear - E; unfold Square in E; nra).
  apply (Rmult_le_compat_r (t * (1 + 4 * kt))) in move; [| left; positive].
  assert (Square t <= t) by (clear - Ht; unfold Square; nra).
  assert (kt * Square t <= kt * t) by (apply Rmult_le_compat_l; lra). assert (0 <= kt * t) by (apply Rmult_le_pos; lra).
  apply Rmult_le_reg_r with (Square (1 + 4 * kt)); [unfold Square; positive |].
  replace (Phi kt * t * _) with ((89 + 214 * kt) / 300 * t) by (unfold Phi, Square; field; lra).
  unfold Square in *. lra.
Qed.
