(* The numerical side of Lemmas 3.10, 3.12 and 3.13 and of the repaired theorem. Each bound is monotone in its
   arguments, so a rational estimate at the worst corner settles it. Decimals are exact rationals. *)
From Whlcp Require Export Corrector.

Lemma tau_facts kt : 0 <= kt -> 0.408 <= Tau kt * (1 + 4 * kt) /\ 6 * Square (Tau kt * (1 + 4 * kt)) = 1.
Proof.
  intros. assert (0 < sqrt 6) by positive. replace (Tau kt * _) with (1 / sqrt 6) by (unfold Tau; field; lra). split.
  - pose proof (sqrt_le_square 6 2.45). apply le_div; lra.
  - rewrite <- (sqrt_sqrt 6) at 1 by lra. unfold Square. field. lra.
Qed.

Lemma delta_small {d kt m} : 0 <= kt -> 0 <= m <= 1 -> 0 <= d <= Tau kt * m ->
  149 / 150 <= EtaSquared d kt 5
  /\ Zeta d kt 5 * Square (1 + 4 * kt) <= (33 + 8 * kt) / 300 * Square m
  /\ 0 <= Zeta d kt 5 <= 0.11 * Square m / (1 + 4 * kt)
  /\ (1 + 4 * kt) * Square d <= 1 / 6.
Proof.
  intros Hk Hm Hd. destruct (tau_facts kt Hk) as [_ tau]. rewrite eta_squared_five, zeta_five.
  assert (E : 6 * (Square (1 + 4 * kt) * Square d) <= Square m).
  { rewrite <- (Rmult_1_l (Square m)). rewrite <- tau at 2. apply square_le in Hd.
    apply (Rmult_le_compat_l _ _ _ (square_nonneg (1 + 4 * kt))) in Hd. unfold Square in *. lra. }
  pose proof (square_nonneg d). apply square_le in Hm. clear tau Hd.
  set (D := Square d) in *. set (M := Square m) in *. unfold Square in *.
  assert (0 <= kt * D) by nra. assert (0 <= kt * (kt * D)) by nra.
  repeat split; [lra | nra | lra | apply le_div; lra | lra].
Qed.

Lemma theta_small {theta t kt n} : (2 <= n)%Z -> 0 <= kt -> t <= 1 -> 0 < theta <= Theta t kt n ->
  theta <= 0.112 /\ 40 * IZR n * Square (theta * (1 + 4 * kt)) <= 1.
Proof.
  intros Hn Hk Ht [low high]. apply IZR_le in Hn. unfold Theta in high.
  pose proof (sqrt_sqrt (10 * IZR n) ltac:(lra)) as root. assert (0 < sqrt (10 * IZR n)) by positive.
  set (a := sqrt (10 * IZR n)) in *. assert (P : 0 < 4 * a * (1 + 4 * kt)) by positive.
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ P)) in high. rewrite div_times in high by easy.
  assert (E : 40 * IZR n * Square (theta * (1 + 4 * kt)) <= 1).
  { pose proof (square_le (theta * (4 * a * (1 + 4 * kt))) 2 ltac:(nra)).
    replace (40 * IZR n) with (4 * (a * a)) by lra. unfold Square in *. lra. }
  split; [| easy]. assert (theta <= theta * (1 + 4 * kt)) by nra. set (b := theta * (1 + 4 * kt)) in *.
  pose proof (square_nonneg b). assert (80 * Square b <= 1) by nra. unfold Square in *. nra.
Qed.

Lemma corrected_bound_below u b d kt : 0 < u -> FactorG u <= b -> u * u <= EtaSquared d kt 5 -> 0 <= Zeta d kt 5 ->
  0 <= CorrectedBound d kt 5 <= b * Zeta d kt 5.
Proof. intros Hu Hb E ?. pose proof (factor_g_below u b _ Hu Hb E). unfold CorrectedBound, Eta. nra. Qed.

(* What the predictor takes from eta^2 in (3.28). *)
Definition loss (d theta t kt : R) (n : Z) : R := Square (theta * t) / (1 - theta * t) * PredictorProductBound d kt n.

Lemma lower_z_by_loss d theta t kt n : LowerZ d theta t kt n = EtaSquared d kt 5 - loss d theta t kt n.
Proof. reflexivity. Qed.

Lemma defect_bound_by_loss d theta t kt n :
  PredictedDefectBound d (LowerZ d theta t kt n) = Zeta d kt 5 + loss d theta t kt n.
Proof. rewrite lower_z_by_loss, eta_squared_five, zeta_five. unfold PredictedDefectBound. lra. Qed.

Lemma loss_below a b {d theta t kt n} : (2 <= n)%Z -> 0 <= kt -> 0 < t <= 1 -> 0 < theta <= a -> a < 1 ->
  0 <= CorrectedBound d kt 5 <= b ->
  0 <= loss d theta t kt n <= Square (1 + b) / (1 - a) * (Square (theta * t) * (IZR n * (1 + 2 * kt) / 2)).
Proof.
  intros Hn Hk Ht Htheta Ha Hb. apply IZR_le in Hn. assert (theta * t <= a) by nra.
  set (k := Square (theta * t) * (IZR n * (1 + 2 * kt) / 2)). assert (0 < k) by (unfold k, Square; positive).
  replace (loss d theta t kt n) with (Square (1 + CorrectedBound d kt 5) / (1 - theta * t) * k)
    by (unfold loss, PredictorProductBound, k; field; lra).
  split; [left; unfold Square; positive |]. apply Rmult_le_compat_r; [lra |].
  apply Rmult_le_compat; [apply square_nonneg | left; positive | apply square_le; lra | apply Rinv_le_contravar; lra].
Qed.

(* The estimate of z in the proof of Lemma 3.10. *)
Lemma lower_z_positive {d theta t kt n} : (2 <= n)%Z -> 0 <= kt -> 0 < t <= 1 ->
  0 <= d < PredictorDeltaLimit kt -> 0 < theta < PredictorThetaLimit kt n ->
  0 < EtaSquared d kt 5 /\ 0 < theta * t < 1 /\ 0 < LowerZ d theta t kt n.
Proof.
  intros Hn Hk Ht [Hd small] [Htheta short]. pose proof (IZR_le _ _ Hn).
  apply below_quotient in small; [| lra ..]. apply below_quotient in short; [| lra | positive].
  pose proof (square_nonneg d). pose proof (square_nonneg theta). assert (0 <= kt * Square d) by nra.
  assert (eta : 74 / 75 <= EtaSquared d kt 5) by (rewrite eta_squared_five; lra).
  assert (zeta : 0 <= Zeta d kt 5 <= 0.22) by (rewrite zeta_five; lra).
  pose proof (corrected_bound_below 0.99 2.57 d kt ltac:(lra) ltac:(unfold FactorG, Square; lra)).
  assert (size : 2 <= IZR n * (1 + 2 * kt)) by nra.
  assert (theta <= 0.41) by (assert (6 * Square theta < 1) by nra; unfold Square in *; nra).
  destruct (loss_below 0.41 0.57 (d := d) (theta := theta) Hn Hk Ht) as [_ E]; [lra .. |].
  pose proof (square_le (theta * t) theta ltac:(nra)) as shorter.
  apply (Rmult_le_compat_r (IZR n * (1 + 2 * kt))) in shorter; [| lra].
  rewrite lower_z_by_loss. unfold Square in *. repeat split; [lra | positive | nra | lra].
Qed.

Lemma theory_below_limits {t kt n} : (2 <= n)%Z -> 0 <= kt -> 0 < t <= 1 ->
  0 < Tau kt < PredictorDeltaLimit kt /\ Theta t kt n < PredictorThetaLimit kt n.
Proof.
  intros Hn Hk Ht. pose proof (IZR_le _ _ Hn).
  assert (inverse : forall a b, 0 < b -> b * Square a < 1 -> a < 1 / sqrt b).
  { intros a b Hb E. assert (root : 0 < sqrt b) by positive. apply Rmult_lt_reg_r with (sqrt b); [easy |].
    rewrite div_times by easy. rewrite <- (sqrt_sqrt b) in E by lra. unfold Square in E. nra. }
  assert (tau : 0 < Tau kt) by (unfold Tau; positive). repeat split; [easy | |]; (apply inverse; [positive |]).
  - destruct (delta_small (d := Tau kt) (m := 1) Hk) as (_ & _ & _ & ?); lra.
  - destruct (theta_small (theta := Theta t kt n) Hn Hk (proj2 Ht)) as [_ E];
      [split; [unfold Theta; positive | lra] |].
    set (a := Theta t kt n) in *. pose proof (square_nonneg a). assert (0 <= IZR n * Square a) by nra.
    assert (0 <= kt * (IZR n * Square a)) by nra. assert (0 <= kt * (kt * (IZR n * Square a))) by nra.
    unfold Square in *. lra.
Qed.

Lemma theory_parameters_are_admissible : Statement.theory_parameters_are_admissible.
Proof.
  intros t kt n [[[Hn Hk] t0] Ht%(conj t0)].
  destruct (theory_below_limits (kt := kt) (Z.ge_le _ _ Hn) ltac:(lra) Ht) as [[_ ?] ?].
  repeat split; [easy | | easy]. unfold PredictorDeltaLimit, CorrectorLimit. cbn.
  assert (0 < / sqrt (1 + 4 * kt)) by positive.
  enough (/ sqrt (3 * (1 + 4 * kt)) <= / sqrt (1 + 4 * kt)) by lra.
  apply Rinv_le_contravar; [positive | apply sqrt_le_1_alt; lra].
Qed.

(* (3.34), a little sharper. *)
Lemma loss_small {d theta t kt n} : (2 <= n)%Z -> 0 <= kt -> 0 < t <= 1 ->
  0 <= d <= Tau kt * t -> 0 < theta <= Theta t kt n ->
  0 <= loss d theta t kt n /\ loss d theta t kt n * Square (1 + 4 * kt) <= 0.0231 * (1 + 2 * kt) * Square t.
Proof.
  intros Hn Hk Ht Hd Htheta. destruct (theta_small Hn Hk (proj2 Ht) Htheta) as [short E].
  destruct (delta_small (m := t) Hk ltac:(lra) Hd) as (eta & _ & zeta & _).
  assert (0.11 * Square t / (1 + 4 * kt) <= 0.11) by (apply div_le; unfold Square; nra).
  pose proof (corrected_bound_below 0.996 2.53 d kt ltac:(lra) ltac:(unfold FactorG, Square; lra)).
  destruct (loss_below 0.112 0.28 (d := d) (theta := theta) Hn Hk Ht) as [low high]; [lra .. |]. split; [easy |].
  apply (Rmult_le_compat_r _ _ _ (square_nonneg (1 + 4 * kt))) in high.
  assert (P : 0 < (1 + 2 * kt) * Square t) by (unfold Square; positive).
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ P)) in E. unfold Square in *. lra.
Qed.

(* The last step of Lemma 3.12 and of repaired-2. *)
Lemma back_in_neighbourhood {z defect theta m kt} : 0 <= kt -> 0 <= m -> theta <= 0.112 -> 0.97 <= z ->
  0 <= defect -> defect * (1 + 4 * kt) <= 0.134 * m -> FactorH (sqrt z) 5 * defect <= Tau kt * ((1 - theta) * m).
Proof.
  intros Hk Hm Htheta Hz Hd E. destruct (tau_facts kt Hk) as [tau _].
  destruct (factor_g_below 0.984 2.61 z) as [_ g]; [lra | unfold FactorG, Square; lra | lra |].
  apply Rle_trans with (2.61 * defect); [nra |]. apply Rmult_le_reg_r with (1 + 4 * kt); [lra |].
  pose proof (Rmult_le_compat 0.408 _ (0.888 * m) ((1 - theta) * m) ltac:(lra) ltac:(lra) tau ltac:(nra)). lra.
Qed.
