(* One iteration of the general theorem, exact or rounded. The steps are those of theory/general.md. *)
From Whlcp Require Export Directions Remainder.

Lemma norm_triangle n f g h : (each i < n, f i = g i + h i) -> norm n f <= norm n g + norm n h.
Proof.
  intros E. rewrite <- (Rmult_1_l (norm n g)), <- (Rmult_1_l (norm n h)). apply norm_combination; try lra.
  intros i Hi. rewrite (E i Hi), !Rmult_1_l. apply Rabs_triang.
Qed.

Lemma norm_multiple n f a g : (each i < n, f i = a * g i) -> norm n f <= Rabs a * norm n g.
Proof. intros E. apply norm_dominated; [apply Rabs_pos |]. intros i Hi. rewrite (E i Hi), Rabs_mult. lra. Qed.

Lemma norm_zero n f : (each i < n, f i = 0) -> norm n f <= 0.
Proof.
  intros E. rewrite <- (Rmult_0_l (norm n f)). apply norm_dominated; [lra |]. intros i Hi. rewrite (E i Hi). cases; lra.
Qed.

Section Memory.
Context {L : memory}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").
Local Notation cross dx ds n := (norm n (fun i => dx.[i] * ds.[i])).

(* Step 1 *)
Lemma cross_bound {dx ds x s kappa n} low A : 0 <= kappa -> PStar L dx ds kappa n -> 0 < low ->
  (each i < n, low <= x.[i] * s.[i]) -> norm n (fun i => s.[i] * dx.[i] + x.[i] * ds.[i]) <= A ->
  cross dx ds n <= (kappa + 3 / 8) * (Square A / low).
Proof.
  intros Hk pstar Hl above side. destruct (signed_parts n (fun i => dx.[i] * ds.[i])) as (signs & _ & squares & _).
  change (sum n (fun i => Rmax _ _)) with (PlusPart L dx ds n) in *.
  change (sum n (fun i => Rmin _ _)) with (MinusPart L dx ds n) in *. unfold PStar in pstar.
  assert (plus : 4 * PlusPart L dx ds n <= Square A / low).
  { apply le_div; [easy |]. apply (fun G => Rle_trans _ _ _ G (square_le _ _ (conj (norm_nonneg _ _) side))).
    rewrite norm_squared, Rmult_comm, <- Rmult_assoc. change (PlusPart _ _ _ _) with (sum n (fun i => Rmax (dx.[i] * ds.[i]) 0)).
    rewrite <- sum_scale. apply sum_le. intros i Hi. specialize (above i Hi).
    pose proof (square_nonneg (s.[i] * dx.[i] - x.[i] * ds.[i])). pose proof (square_nonneg (s.[i] * dx.[i] + x.[i] * ds.[i])).
    unfold Rmax. destruct (Rle_dec _ 0); [lra |].
    apply (Rmult_le_compat_r (dx.[i] * ds.[i])) in above; unfold Square in *; lra. }
  apply Rle_trans with ((3 / 2 + 4 * kappa) * PlusPart L dx ds n); [| nra].
  apply sqrt_le_square; [nra |]. apply (Rle_trans _ _ _ squares).
  pose proof (square_le (- MinusPart L dx ds n) ((1 + 4 * kappa) * PlusPart L dx ds n) ltac:(lra)).
  pose proof (Rmult_le_pos _ _ Hk (square_nonneg (PlusPart L dx ds n))). pose proof (square_nonneg (PlusPart L dx ds n)).
  unfold Square in *. lra.
Qed.

Context {c w : pointer} {kappa gamma rho H : R} {q n : Z}.
Hypothesis setting : GeneralSetting L c w kappa gamma rho H q n.

Lemma general_constants : 0 < gamma /\ 0 <= rho /\ 0 <= kappa /\ 1 <= IZR q /\ H = IZR q + 2 + 4 * kappa
  /\ Distance L c w n = gamma * rho.
Proof.
  destruct setting as [[[[[[[Hn Hq] Hk] Hc] _] G] ->] ->].
  assert (0 < gamma) by (rewrite G; apply (min_has (fun a => 0 < a)); [lia | exact Hc]).
  repeat split; [easy | apply le_div; [easy | rewrite Rmult_0_l; apply sqrt_pos] | lra | apply IZR_le; lia | field; lra].
Qed.

Ltac constants := destruct general_constants as (gamma0 & rho0 & kappa0 & q1 & HH & distance).

(* Distances are in this unit, the radius of the neighbourhood. *)
Definition unit t := gamma * t / H.

Lemma unit_positive t : 0 < t -> 0 < unit t.
Proof. constants. intros. unfold unit. positive. Qed.

Lemma target_above {W t} : 0 < t <= 1 -> OnPath L W c w t n -> each i < n, H * unit t <= W.[i].
Proof.
  constants. intros Ht path i Hi. destruct setting as [[[[_ Hw] G] _] _]. rewrite (path i Hi).
  replace (H * _) with (gamma * t) by (unfold unit; field; lra).
  pose proof (min_le (L := L) c n i Hi). specialize (Hw i Hi). unfold Target. nra.
Qed.

Lemma within_units {x s W t radius} a : radius = a / H ->
  Within L x s W c w t gamma radius n
  <-> 0 < t <= 1 /\ OnPath L W c w t n /\ Interior L x s n /\ Gap L x s W n <= a * unit t.
Proof.
  constants. intros ->. unfold Within, Sigma. replace (a * unit t) with (a / H * (gamma * t)) by (unfold unit; field; lra).
  split; [intros [[[Ht ?] ?] B] | intros (Ht & ? & ? & B)]; do 3 (try split; try easy).
  - apply (Rmult_le_compat_r (gamma * t)) in B; [| nra]. rewrite div_times in B; [easy | nra].
  - apply div_le; [nra | easy].
Qed.

Lemma near_units {x s W t} : Near L x s W c w t gamma H n
  <-> 0 < t <= 1 /\ OnPath L W c w t n /\ Interior L x s n /\ Gap L x s W n <= 1 * unit t.
Proof. now apply within_units. Qed.

Lemma centred_units {x s W t} : Centred L x s W c w t gamma H n
  <-> 0 < t <= 1 /\ OnPath L W c w t n /\ Interior L x s n /\ Gap L x s W n <= 1 / 2 * unit t.
Proof. constants. apply within_units. unfold CorrectedSigmaBound. field. lra. Qed.

Lemma product_above {x s W t a} : 0 < t <= 1 -> OnPath L W c w t n -> Gap L x s W n <= a * unit t ->
  each i < n, (H - a) * unit t <= x.[i] * s.[i].
Proof.
  intros Ht path near i Hi. pose proof (target_above Ht path i Hi). rewrite gap_is_norm in near.
  generalize (abs_le_norm n (fun i => x.[i] * s.[i] - W.[i]) i Hi). cases; lra.
Qed.

Lemma gap_to_weights {x s W t} : 0 < t -> OnPath L W c w t n -> Gap L x s w n <= Gap L x s W n + H * rho * unit t.
Proof.
  constants. intros Ht path. replace (H * rho * _) with (Rabs t * Distance L c w n)
    by (rewrite distance, Rabs_pos_eq by lra; unfold unit; field; lra).
  eapply Rle_trans; [apply (norm_triangle n (fun i => x.[i] * s.[i] - w.[i]) (fun i => x.[i] * s.[i] - W.[i])
                                          (fun i => W.[i] - w.[i])); intros; lra |].
  apply Rplus_le_compat_l, (norm_multiple n _ t (fun i => c.[i] - w.[i])). intros i Hi. rewrite (path i Hi). unfold Target. lra.
Qed.

(* Step 2 *)
Lemma corrector_remainder {x s W t} : Near L x s W c w t gamma H n -> each i < n,
  Rabs (CorrectorRhs x.[i] s.[i] W.[i] q + (x.[i] * s.[i] - W.[i])) <= IZR q / (3 * H) * Rabs (x.[i] * s.[i] - W.[i]).
Proof.
  constants. intros (Ht & path & [Hx Hs] & near)%near_units i Hi. pose proof (unit_positive t (proj1 Ht)).
  pose proof (target_above Ht path i Hi). assert (HW : 0 < W.[i]) by nra. specialize (Hx i Hi). specialize (Hs i Hi).
  apply (Rle_trans _ _ _ (abs_le_norm n (fun i => x.[i] * s.[i] - W.[i]) i Hi)) in near.
  pose proof (v_positive _ _ _ Hx Hs HW) as Hv. unfold CorrectorRhs.
  replace (x.[i] * s.[i] - W.[i]) with (W.[i] * (V x.[i] s.[i] W.[i] * V x.[i] s.[i] W.[i] - 1)) in *
    by (rewrite v_squared by easy; field; lra).
  set (v := V _ _ _) in *. replace (_ + _) with (W.[i] * excess v q) by (unfold excess; lra).
  rewrite !Rabs_mult, (Rabs_pos_eq W.[i]) in * by lra. pose proof (Rabs_pos (v * v - 1)) as a0.
  assert (small : Rabs (v * v - 1) * H <= 1) by (apply Rmult_le_reg_l with W.[i]; nra).
  pose proof (excess_is_quadratic v q Hv (le_IZR _ _ q1) ltac:(nra)) as B.
  replace (Square _) with (Rabs (v * v - 1) * Rabs (v * v - 1)) in B by (unfold Square; cases; lra).
  rewrite <- Rmult_assoc, (Rmult_comm _ W.[i]), Rmult_assoc. apply Rmult_le_compat_l; [lra |].
  apply (Rle_trans _ _ _ B). rewrite <- Rmult_assoc. apply Rmult_le_compat_r; [easy |]. apply le_div; nra.
Qed.

(* Step 3 *)
Lemma corrector_contracts {xc sc dx ds x s W t} : Near L x s W c w t gamma H n ->
  FullStep L xc sc dx ds x s W kappa q n -> Within L xc sc W c w t gamma (7 / (16 * H)) n.
Proof.
  constants. intros N [[[direction pstar] Mx] Ms]. pose proof (corrector_remainder N) as remainder.
  apply near_units in N as (Ht & path & [Hx Hs] & near). pose proof (unit_positive t (proj1 Ht)) as u0.
  pose proof (corrector_constant _ _ _ q1 kappa0 HH) as total. set (b := IZR q / (3 * H)) in *.
  assert (b0 : 0 < b <= 1 / 3) by (split; [unfold b; positive | apply div_le; lra]).
  pose proof (product_above Ht path near) as above. rewrite gap_is_norm in near.
  assert (side : norm n (fun i => s.[i] * dx.[i] + x.[i] * ds.[i]) <= (1 + b) * unit t).
  { eapply Rle_trans; [apply (norm_dominated n _ (1 + b) (fun i => x.[i] * s.[i] - W.[i])); [lra |] | nra].
    intros i Hi. rewrite (direction i Hi). generalize (remainder i Hi). cases; lra. }
  pose proof (cross_bound ((H - 1) * unit t) _ kappa0 pstar ltac:(nra) above side) as second.
  replace (_ * (_ / _)) with ((kappa + 3 / 8) / (H - 1) * Square (1 + b) * unit t) in second by (unfold Square; field; lra).
  assert (close : Gap L xc sc W n <= 7 / 16 * unit t).
  { apply Rle_trans with (b * norm n (fun i => x.[i] * s.[i] - W.[i]) + 1 * cross dx ds n).
    - rewrite gap_is_norm. apply norm_combination; try lra. intros i Hi.
      rewrite (moved_product Mx Ms i Hi), (direction i Hi). generalize (remainder i Hi). unfold Square. cases; lra.
    - apply (Rmult_le_compat_r (unit t)) in total; [| lra]. apply (Rmult_le_compat_l b) in near; lra. }
  apply (within_units (7 / 16)); [field; lra |]. do 2 (split; [easy |]). split; [| easy].
  enough (E : each i < n, xc.[i] > 0 /\ sc.[i] > 0) by (split; intros i Hi; now apply E).
  intros i Hi. assert (3 * unit t <= H * unit t) by nra.
  apply (both_positive x.[i] s.[i]); [now apply Hx | now apply Hs | generalize (product_above Ht path close i Hi); lra |].
  rewrite (Mx i Hi), (Ms i Hi). assert (b * unit t <= unit t / 3) by nra.
  generalize (above i Hi) (Rle_trans _ _ _ (abs_le_norm n _ i Hi) side). cases; lra.
Qed.

(* Step 5, in units. *)
Lemma below_reach {px ps xc sc W t} theta : Centred L xc sc W c w t gamma H n -> 0 < theta ->
  theta <= Reach L px ps xc sc W gamma H t n
  <-> theta <= 999 / 1000 /\ Square theta * cross px ps n <= (1 - theta) * (7 / 8 * unit t - Gap L xc sc W n).
Proof.
  constants. intros (Ht & _ & _ & near)%centred_units theta0. pose proof (unit_positive t (proj1 Ht)) as u0.
  assert (bend : H * Curvature L px ps gamma t n = cross px ps n / unit t)
    by (unfold Curvature, unit; change (sqrt _) with (cross px ps n); field; lra).
  unfold Reach. rewrite below_adaptive, bend; [| easy | rewrite bend; apply le_div; [easy | rewrite Rmult_0_l; apply norm_nonneg]].
  unfold Margin. replace (H * Sigma _ _ _ _ _ _ _) with (Gap L xc sc W n / unit t) by (unfold Sigma, unit; field; lra).
  rewrite Rmin_left by (apply (div_le _ _ _ u0) in near; lra).
  replace ((1 - theta) * (_ / 8)) with ((1 - theta) * (7 / 8 * unit t - Gap L xc sc W n) * / unit t) by (field; lra).
  unfold Rdiv at 2. rewrite <- Rmult_assoc. assert (0 < / unit t) by positive.
  split; intros [? B]; (split; [easy |]); [now apply Rmult_le_reg_r in B | apply Rmult_le_compat_r; lra].
Qed.

Lemma limit_below_reach {px ps xc sc W t} : Centred L xc sc W c w t gamma H n -> RepairedDirection L px ps xc sc w n ->
  PStar L px ps kappa n -> GeneralTheta H rho <= Reach L px ps xc sc W gamma H t n.
Proof.
  constants. intros C direction pstar. destruct (limit_range H rho ltac:(lra) rho0) as [range limit].
  apply (below_reach _ C (proj1 range)). set (theta := GeneralTheta H rho) in *. split; [lra |].
  apply centred_units in C as (Ht & path & _ & near). pose proof (unit_positive t (proj1 Ht)) as u0.
  assert (side : norm n (fun i => sc.[i] * px.[i] + xc.[i] * ps.[i]) <= (1 + H * rho) * unit t).
  { eapply Rle_trans; [apply (norm_multiple n _ (-1) (fun i => xc.[i] * sc.[i] - w.[i])) |].
    - intros i Hi. rewrite (direction i Hi). unfold RepairedRhs. lra.
    - rewrite <- gap_is_norm. generalize (gap_to_weights (x := xc) (s := sc) (proj1 Ht) path). cases; lra. }
  pose proof (cross_bound ((H - 1 / 2) * unit t) _ kappa0 pstar ltac:(nra) (product_above Ht path near) side) as second.
  apply (Rmult_le_compat_l (Square theta)) in second; [| apply square_nonneg]. apply (Rle_trans _ _ _ second).
  replace (Square theta * _) with ((kappa + 3 / 8) / (H - 1 / 2) * Square (theta * (1 + H * rho)) * unit t)
    by (unfold Square; field; lra).
  replace (theta * (1 + H * rho)) with (1 - theta) by lra.
  assert (share : (kappa + 3 / 8) / (H - 1 / 2) <= 1 / 4) by (apply div_le; lra).
  apply Rle_trans with (1 / 4 * (1 - theta) * unit t); [apply Rmult_le_compat_r; [lra |] | nra].
  apply (Rmult_le_compat_r (Square (1 - theta))) in share; [| apply square_nonneg]. unfold Square in *. nra.
Qed.

(* Step 4 *)
Lemma predictor_stays_near {xp sp Wp px ps xc sc W t theta} : Centred L xc sc W c w t gamma H n ->
  GeneralStep L xp sp px ps xc sc W w t theta kappa gamma rho H n -> OnPath L Wp c w (NextT t theta) n ->
  Within L xp sp Wp c w (NextT t theta) gamma (7 / (8 * H)) n.
Proof.
  constants. intros C [[[[[direction pstar] Mx] Ms] theta0] short] next.
  pose proof (limit_below_reach C direction pstar) as limit.
  destruct (proj1 (below_reach (px := px) (ps := ps) theta C theta0) ltac:(lra)) as [cap reach].
  apply centred_units in C as (Ht & path & [Hx Hs] & _).
  assert (Htp : 0 < NextT t theta <= 1) by (unfold NextT; nra). pose proof (unit_positive _ (proj1 Htp)).
  assert (close : Gap L xp sp Wp n <= 7 / 8 * unit (NextT t theta)).
  { apply Rle_trans with ((1 - theta) * Gap L xc sc W n + Square theta * cross px ps n); [| unfold unit, NextT in *; lra].
    rewrite !gap_is_norm. apply norm_combination; [lra | apply square_nonneg |]. intros i Hi.
    replace (xp.[i] * sp.[i] - Wp.[i]) with ((1 - theta) * (xc.[i] * sc.[i] - W.[i]) + Square theta * (px.[i] * ps.[i]))
      by (rewrite (moved_product Mx Ms i Hi), (direction i Hi), (next i Hi), (path i Hi); unfold RepairedRhs, Target, NextT; lra).
    eapply Rle_trans; [apply Rabs_triang |].
    rewrite (Rabs_mult (1 - theta)), (Rabs_mult (Square theta)), (Rabs_pos_eq (1 - theta)), (Rabs_pos_eq (Square theta));
      lra || apply square_nonneg. }
  apply (within_units (7 / 8)); [field; lra |]. do 2 (split; [easy |]). split; [| easy].
  enough (E : each i < n, xp.[i] > 0 /\ sp.[i] > 0) by (split; intros i Hi; now apply E).
  intros i Hi. specialize (Hx i Hi). specialize (Hs i Hi).
  apply (both_positive xc.[i] sc.[i]); try easy; [apply (fun G => Rlt_le_trans _ _ _ G (product_above Htp next close i Hi)); positive |].
  replace (_ + _) with (2 * (xc.[i] * sc.[i]) + theta * (sc.[i] * px.[i] + xc.[i] * ps.[i])) by (rewrite (Mx i Hi), (Ms i Hi); lra).
  rewrite (direction i Hi). destruct setting as [[[[_ Hw] _] _] _]. specialize (Hw i Hi). unfold RepairedRhs.
  assert (0 < (2 - theta) * (xc.[i] * sc.[i])) by positive. assert (0 <= theta * w.[i]) by (apply Rmult_le_pos; lra). lra.
Qed.

(* Step 6: rounding costs a sixteenth of the unit. *)
Lemma rounding_costs {y z W x s W0 rounded_t t radius} a : radius = a / H -> 0 <= a <= 15 / 16 ->
  Within L x s W0 c w t gamma radius n -> Rounded L y z rounded_t x s t gamma rho H n -> OnPath L W c w rounded_t n ->
  0 < rounded_t <= 1 /\ OnPath L W c w rounded_t n /\ Interior L y z n /\ Gap L y z W n <= (a + 1 / 16) * unit rounded_t.
Proof.
  constants. intros E Ha (Ht & path0 & _ & near)%(within_units a E) [[I one] error] path.
  assert (e0 : 0 <= ProductError L y z x s n) by apply sqrt_pos.
  assert (sum : Gap L y z W n <= ProductError L y z x s n + (Gap L x s W0 n + Rabs (rounded_t - t) * (gamma * rho))).
  { eapply Rle_trans; [apply (norm_triangle n (fun i => y.[i] * z.[i] - W.[i]) (fun i => y.[i] * z.[i] - x.[i] * s.[i])
                                            (fun i => x.[i] * s.[i] - W.[i])); intros; lra |].
    apply Rplus_le_compat_l.
    eapply Rle_trans; [apply (norm_triangle n _ (fun i => x.[i] * s.[i] - W0.[i]) (fun i => W0.[i] - W.[i])); intros; lra |].
    apply Rplus_le_compat_l. rewrite <- distance, Rabs_minus_sym. apply (norm_multiple n _ _ (fun i => c.[i] - w.[i])).
    intros i Hi. rewrite (path i Hi), (path0 i Hi). unfold Target. lra. }
  assert (g0 : 0 < gamma / H) by positive.
  replace (ProductAllowance _ _ _) with (gamma / H * t / 16) in error by (unfold ProductAllowance; field; lra).
  replace (GeneralScale _ _ _) with (gamma * rho + gamma / H) in error by (unfold GeneralScale; lra).
  pose proof (Rabs_pos (rounded_t - t)) as d0. assert (d1 : t - rounded_t <= Rabs (rounded_t - t)) by (cases; lra).
  set (d := Rabs _) in *. assert (0 <= gamma * rho * d) by (repeat apply Rmult_le_pos; lra).
  assert (d <= t / 16) by (apply Rmult_le_reg_l with (gamma / H); lra).
  split; [lra |]. do 2 (split; [easy |]).
  assert (drift : (a + 1 / 16) * (t - rounded_t) <= d) by (clear - Ha d0 d1; destruct (Rle_dec t rounded_t); nra).
  apply (Rmult_le_compat_l (gamma / H)) in drift; unfold unit in *; lra.
Qed.

Lemma corrector_rounds {y z xc sc W t} : Within L xc sc W c w t gamma (7 / (16 * H)) n ->
  Rounded L y z t xc sc t gamma rho H n -> Centred L y z W c w t gamma H n.
Proof.
  constants. intros close rounded. apply centred_units. replace (1 / 2) with (7 / 16 + 1 / 16) by lra.
  refine (rounding_costs _ _ _ close rounded _); [field; lra | lra | apply close].
Qed.

Lemma predictor_rounds {y z W xp sp Wp rounded_t t} : Within L xp sp Wp c w t gamma (7 / (8 * H)) n ->
  Rounded L y z rounded_t xp sp t gamma rho H n -> OnPath L W c w rounded_t n -> Near L y z W c w rounded_t gamma H n.
Proof.
  constants. intros close rounded path. apply near_units.
  destruct (rounding_costs (W := W) (7 / 8) (ltac:(field; lra) : 7 / (8 * H) = 7 / 8 / H) ltac:(lra) close rounded path) as (Ht & _ & I & near).
  pose proof (unit_positive _ (proj1 Ht)). do 3 (split; [easy |]). lra.
Qed.

Lemma near_gap {x s W t} : Near L x s W c w t gamma H n -> Gap L x s w n <= GeneralScale gamma rho H * t.
Proof.
  constants. intros (Ht & path & _ & near)%near_units. pose proof (gap_to_weights (x := x) (s := s) (proj1 Ht) path).
  replace (_ * t) with (unit t + H * rho * unit t) by (unfold GeneralScale, unit; field; lra). lra.
Qed.

End Memory.

Lemma general_start : Statement.general_start.
Proof.
  unfold Statement.general_start. intros * [[[S I] path] start]. apply (near_units S).
  split; [lra |]. do 2 (split; [easy |]). pose proof (unit_positive S 1 Rlt_0_1). apply Rle_trans with 0; [| lra].
  rewrite gap_is_norm. apply norm_zero. intros i Hi. rewrite (path i Hi), (start i Hi). unfold Target. lra.
Qed.

Lemma general_corrector : Statement.general_corrector.
Proof. unfold Statement.general_corrector. intros * [[S N] step]. exact (corrector_contracts S N step). Qed.

Lemma general_predictor : Statement.general_predictor.
Proof. unfold Statement.general_predictor. intros * [[[S C] step] next]. exact (predictor_stays_near S C step next). Qed.

Lemma adaptive_is_no_shorter : Statement.adaptive_is_no_shorter.
Proof. unfold Statement.adaptive_is_no_shorter. intros * [[[S C] D] pstar]. exact (limit_below_reach S C D pstar). Qed.

Lemma rounded_corrector : Statement.rounded_corrector.
Proof. unfold Statement.rounded_corrector. intros * [[S close] rounded]. exact (corrector_rounds S close rounded). Qed.

Lemma rounded_predictor : Statement.rounded_predictor.
Proof.
  unfold Statement.rounded_predictor. intros * [[[S close] rounded] path]. exact (predictor_rounds S close rounded path).
Qed.

Lemma exact_is_rounded : Statement.exact_is_rounded.
Proof.
  intros L x s t gamma rho H n [[[[I t0] t1] gamma0] H0]. split; [easy |].
  replace (t - t) with 0 by lra. rewrite Rabs_R0, Rmult_0_r, Rplus_0_r.
  apply Rle_trans with 0; [| left; unfold ProductAllowance; positive].
  apply (norm_zero n (fun i => L (shift x i) * L (shift s i) - L (shift x i) * L (shift s i))). intros. lra.
Qed.

Lemma general_3 : Statement.general_3.
Proof. unfold Statement.general_3. intros * [S N]. exact (near_gap S N). Qed.
