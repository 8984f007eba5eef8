(* Lemmas 3.1 to 3.8. *)
From Whlcp Require Export Directions.

Lemma below_quotient d a b : 0 <= d -> 0 < b -> d < a / sqrt b -> b * Square d < a * a.
Proof.
  intros Hd Hb E. assert (root : 0 < sqrt b) by positive. apply (Rmult_lt_compat_r (sqrt b)) in E; [| easy].
  rewrite div_times in E by easy. rewrite <- (sqrt_sqrt b) at 1 by lra.
  assert (0 <= d * sqrt b) by nra. unfold Square. nra.
Qed.

Lemma eta_squared_positive d kt q : (1 <= q)%Z -> 0 <= kt -> 0 <= d < CorrectorLimit kt q -> 0 < EtaSquared d kt q.
Proof.
  intros Hq Hk [Hd E]. unfold CorrectorLimit, EtaSquared in *. apply IZR_le in Hq.
  destruct (Z.eqb_spec q 1) as [-> |]; apply below_quotient in E; try lra.
  apply Rmult_lt_reg_r with (Square (IZR q)); unfold Square in *; [nra |]. field_simplify; lra.
Qed.

Lemma eta_squared_five d kt : EtaSquared d kt 5 = 1 - (1 + 4 * kt) / 25 * Square d.
Proof. unfold EtaSquared, Square. cbn. field. Qed.

Lemma zeta_five d kt : Zeta d kt 5 = (33 + 8 * kt) / 50 * Square d.
Proof. unfold Zeta, Square. cbn. field. Qed.

Section Memory.
Context {L : memory}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").

Lemma v_near_one {x s W q n} : (1 <= q)%Z -> Interior L x s n -> Positive L W n ->
  each i < n, 1 - Delta L x s W q n <= V x.[i] s.[i] W.[i] <= 1 + Delta L x s W q n.
Proof.
  intros Hq [Hx Hs] HW i Hi. rewrite delta_is_norm.
  pose proof (deviation_dominates _ q (v_positive _ _ _ (Hx i Hi) (Hs i Hi) (HW i Hi)) Hq) as near.
  generalize (Rle_trans _ _ _ near (abs_le_norm n (fun i => Deviation (V x.[i] s.[i] W.[i]) q) i Hi)). cases; lra.
Qed.

Lemma corrector_load {dx ds x s W q n} : (1 <= q)%Z -> Interior L x s n -> Positive L W n ->
  CorrectorDirection L dx ds x s W q n -> load (L := L) dx ds x s W n = 4 / Square (IZR q) * Square (Delta L x s W q n).
Proof.
  intros Hq%IZR_le [Hx Hs] HW direction. rewrite delta_is_norm, norm_squared, <- sum_scale. apply sum_ext. intros i Hi.
  specialize (Hx i Hi). specialize (Hs i Hi). specialize (HW i Hi). rewrite (direction i Hi).
  rewrite <- (div_times (x.[i] * s.[i]) _ HW), <- v_squared by easy. pose proof (v_positive _ _ _ Hx Hs HW).
  unfold CorrectorRhs, Square. field. lra.
Qed.

Context {dx ds x s W : pointer} {kappa kt : R} {q n : Z}.
Hypothesis corrector : Corrector L dx ds x s W kappa kt q n.
Let delta := Delta L x s W q n.
Let v i := V x.[i] s.[i] W.[i].

Lemma corrector_bounds :
  SigmaPlus L dx ds W n <= SigmaPlusBound delta q
  /\ - SigmaMinus L dx ds W n <= ProductMaxBound delta kt q
  /\ ProductMax L dx ds W n <= ProductMaxBound delta kt q
  /\ ProductNorm L dx ds W n <= ProductNormBound delta kt q
  /\ each i < n, Rabs (dx.[i] * ds.[i] / W.[i]) <= ProductMaxBound delta kt q.
Proof.
  destruct corrector as [[[[Hq%Z.ge_le B] I] direction] pstar].
  pose proof (corrector_load Hq I (proj2 (proj1 B)) direction) as E. fold delta in E. apply IZR_le in Hq.
  replace (ProductMaxBound delta kt q) with ((1 + 4 * kt) * (load (L := L) dx ds x s W n / 4))
    by (rewrite E; unfold ProductMaxBound, Square; field; lra).
  replace (ProductNormBound delta kt q) with ((3 + 8 * kt) / 2 * (load (L := L) dx ds x s W n / 4))
    by (rewrite E; unfold ProductNormBound, Square; field; lra).
  replace (SigmaPlusBound delta q) with (load (L := L) dx ds x s W n / 4)
    by (rewrite E; unfold SigmaPlusBound, Square; field; lra).
  repeat split; [eapply sigma_plus_bound | eapply sigma_minus_bound | eapply product_max_bound
                | eapply product_norm_bound | eapply product_bound]; eassumption.
Qed.

Context {xc sc : pointer}.
Hypothesis moved_x : Moved L xc x dx 1 n.
Hypothesis moved_s : Moved L sc s ds 1 n.

(* (3.9) *)
Lemma corrected_square : each i < n, xc.[i] * sc.[i] / W.[i] = 1 + excess (v i) q + dx.[i] * ds.[i] / W.[i].
Proof.
  intros i Hi. destruct corrector as [[[[Hq B] I] direction] _]. apply IZR_ge in Hq.
  destruct (positive_at B I i Hi) as (Hx & Hs & HW).
  rewrite (moved_product moved_x moved_s i Hi), (direction i Hi).
  unfold excess, v, CorrectorRhs, Square. rewrite v_squared by easy. field. lra.
Qed.

Lemma corrected_floor : each i < n, EtaSquared delta kt q <= xc.[i] * sc.[i] / W.[i].
Proof.
  intros i Hi. rewrite corrected_square by easy. destruct corrector_bounds as (_ & _ & _ & _ & product).
  destruct corrector as [[[[Hq B] I] _] _]. destruct (positive_at B I i Hi) as (Hx & Hs & HW).
  generalize (product i Hi). unfold EtaSquared, ProductMaxBound. destruct (Z.eqb_spec q 1) as [E | E].
  - pose proof (term_le_sum n (fun i => Square (Deviation (v i) q)) (fun _ _ => square_nonneg _) i Hi) as term.
    rewrite <- norm_squared in term. change (Square (Deviation (v i) q) <= Square delta) in term.
    rewrite E in term |- *. rewrite excess_one. replace (Square 1) with 1 by (unfold Square; lra). cases; lra.
  - pose proof (excess_range (v i) q (v_positive _ _ _ Hx Hs HW) ltac:(lia)). cases; lra.
Qed.

Lemma corrected_defect : Defect L xc sc W n <= Zeta delta kt q.
Proof.
  destruct corrector_bounds as (_ & _ & _ & product & _). destruct corrector as [[[[Hq B] I] _] _].
  set (a := if (q =? 1)%Z then 1 else (IZR q - 2) / IZR q).
  assert (first : norm n (fun i => excess (v i) q) <= a * Square delta).
  { unfold delta. rewrite delta_is_norm, norm_squared, <- sum_scale. apply norm_le_sum. intros i Hi. fold (v i).
    destruct (positive_at B I i Hi) as (Hx & Hs & HW). unfold a. destruct (Z.eqb_spec q 1) as [E | E].
    - rewrite E, excess_one. pose proof (square_nonneg (Deviation (v i) 1)). cases; lra.
    - pose proof (excess_range (v i) q (v_positive _ _ _ Hx Hs HW) ltac:(lia)). cases; lra. }
  apply Rle_trans with (1 * norm n (fun i => excess (v i) q) + 1 * ProductNorm L dx ds W n).
  - rewrite defect_is_norm, product_is_norm. apply norm_combination; [lra .. |]. intros i Hi.
    rewrite corrected_square by easy. cases; lra.
  - replace (Zeta delta kt q) with (a * Square delta + ProductNormBound delta kt q); [lra |]. apply IZR_ge in Hq.
    unfold a, Zeta, ProductNormBound, Square. destruct (Z.eqb_spec q 1) as [E | E]; [rewrite E |]; field; lra.
Qed.

Hypothesis floor : 0 < EtaSquared delta kt q.

Lemma corrected_interior : Interior L xc sc n.
Proof.
  enough (E : each i < n, xc.[i] > 0 /\ sc.[i] > 0) by (split; intros i Hi; now apply E).
  intros i Hi. pose proof (corrected_floor i Hi). destruct corrector as [[[[Hq B] I] direction] _].
  destruct (positive_at B I i Hi) as (Hx & Hs & HW). apply (both_positive x.[i] s.[i]); [easy .. | |].
  - rewrite <- (div_times (_ * _) _ HW). positive.
  - pose proof (v_positive _ _ _ Hx Hs HW) as Hv. pose proof (power_positive _ (q - 1) Hv). apply IZR_ge in Hq.
    replace (_ + _) with (2 * (x.[i] * s.[i]) + CorrectorRhs x.[i] s.[i] W.[i] q)
      by (rewrite (moved_x i Hi), (moved_s i Hi), <- (direction i Hi); ring).
    rewrite <- (div_times (x.[i] * s.[i]) _ HW), <- v_squared by easy. unfold CorrectorRhs, Deviation. fold (v i) in *.
    replace (_ + _) with (2 / IZR q * W.[i] * v i * ((IZR q - 1) * v i + / Power (v i) (q - 1))) by (field; lra).
    apply Rmult_lt_0_compat; [positive |]. apply Rplus_le_lt_0_compat; [nra | positive].
Qed.

Lemma corrected_delta : Delta L xc sc W q n <= CorrectedBound delta kt q.
Proof.
  assert (Hq : (1 <= q)%Z) by apply Z.ge_le, corrector.
  apply (Rle_trans _ _ _ (delta_by_defect Hq floor corrected_floor)).
  apply Rmult_le_compat_l; [left; apply factor_h_positive; [positive | easy] | apply corrected_defect].
Qed.

End Memory.

Lemma corrector_parts {L dx ds x s W kappa kt q n} : Corrector L dx ds x s W kappa kt q n ->
  Balanced L W kappa kt n /\ (1 <= q)%Z /\ (1 <= n)%Z /\ 0 <= kt.
Proof. intros [[[[Hq B] _] _] _]. pose proof (balanced_kt B). pose proof B as [[[? _] _] _]. intuition lia. Qed.

Lemma below_limit {L dx ds x s W kappa kt q n} : Corrector L dx ds x s W kappa kt q n ->
  Delta L x s W q n < CorrectorLimit kt q -> 0 < EtaSquared (Delta L x s W q n) kt q.
Proof.
  intros C E. destruct (corrector_parts C) as (_ & ? & _ & ?). apply eta_squared_positive; auto using delta_nonneg.
Qed.

Lemma inequality_3_2 : Statement.inequality_3_2.
Proof. intros L dx ds x s W kappa kt q n C. apply (corrector_bounds C). Qed.

Lemma inequality_3_3 : Statement.inequality_3_3.
Proof. intros L dx ds x s W kappa kt q n C. apply (corrector_bounds C). Qed.

Lemma lemma_3_1 : Statement.lemma_3_1.
Proof. intros L dx ds x s W kappa kt q n C. split; apply (corrector_bounds C). Qed.

Lemma lemma_3_2 : Statement.lemma_3_2.
Proof.
  intros L x s W q n [[[Hq Hn] I] HW]. pose proof (v_near_one (Z.ge_le _ _ Hq) I HW) as near. split.
  - apply min_v_has; [lia | apply near].
  - apply (greatest_has (fun a => a <= _) n (fun i => V (L (shift x i)) (L (shift s i)) (L (shift W i))));
      [lia | apply near].
Qed.

Lemma corollary_3_3 : Statement.corollary_3_3.
Proof.
  intros L dx ds x s W kappa kt n C. generalize (lemma_3_1 _ _ _ _ _ _ _ _ _ _ C).
  unfold ProductMaxBound, ProductNormBound, Square. lra.
Qed.

Lemma lemma_3_4 : Statement.lemma_3_4.
Proof.
  intros L xc sc dx ds x s W kappa kt q n [[[C Mx] Ms] E]. exact (corrected_interior C Mx Ms (below_limit C E)).
Qed.

Lemma lemma_3_5 : Statement.lemma_3_5.
Proof.
  intros L xc sc dx ds x s W kappa kt q n [[[C Mx] Ms] _]. split; [| exact (corrected_defect C Mx Ms)].
  apply min_v_above; [apply (corrector_parts C) | exact (corrected_floor C Mx Ms)].
Qed.

Lemma corollary_3_6 : Statement.corollary_3_6.
Proof.
  intros L xc sc dx ds x s W kappa kt n E. rewrite <- eta_squared_five, <- zeta_five.
  destruct (lemma_3_5 _ _ _ _ _ _ _ _ _ _ _ _ E). pose proof (lemma_3_4 _ _ _ _ _ _ _ _ _ _ _ _ E). auto.
Qed.

Lemma lemma_3_7 : Statement.lemma_3_7.
Proof. intros L xc sc dx ds x s W kappa kt q n [[[C Mx] Ms] E]. exact (corrected_delta C Mx Ms (below_limit C E)). Qed.

Lemma corollary_3_8 : Statement.corollary_3_8.
Proof.
  intros L xc sc dx ds x s W kappa kt delta n [[[[C Mx] Ms] ->] E]. pose proof (below_limit C E) as floor.
  rewrite <- zeta_five, <- factor_h_five by (unfold Eta; positive). exact (corrected_delta C Mx Ms floor).
Qed.

Lemma corollary_3_8_quadratic : Statement.corollary_3_8_quadratic.
Proof.
  intros L xc sc dx ds x s W kappa kt n [[[C Mx] Ms] E]. destruct (corrector_parts C) as (_ & _ & _ & Hk).
  apply below_quotient in E; [| apply delta_nonneg | lra].
  eapply Rle_trans; [apply (corrected_delta C Mx Ms); rewrite eta_squared_five; lra |].
  set (d := Delta L x s W 5 n) in *. unfold CorrectedBound, QuadraticBound, Eta. rewrite zeta_five.
  destruct (factor_g_below (3 / 5) 12 (EtaSquared d kt 5)) as [_ g];
    [lra | unfold FactorG, Square; lra | rewrite eta_squared_five; lra |].
  pose proof (square_nonneg d). assert (0 <= kt * Square d) by nra. nra.
Qed.
