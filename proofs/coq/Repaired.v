(* One iteration of the repaired method. The steps are numbered as in theory/repaired.md. *)
From Whlcp Require Export Parameters Targets.

Section Memory.
Context {L : memory} {c w : pointer} {kappa kt : R} {n : Z}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").
Hypothesis setting : Setting L c w kappa kt n.

Lemma setting_parts : (1 <= n)%Z /\ (2 <= n)%Z /\ Weights L c w n /\ 0 <= kt /\ 1 <= Ratio L c w n <= 1 + 4 * kt.
Proof.
  destruct setting as [[[Hn Hk] weights] ->]. pose proof (proj1 (weight_cases (n := n) ltac:(lia) weights)).
  unfold KappaTilde. do 3 (split; [easy || lia |]). nra.
Qed.

Lemma setting_balanced {W t} : 0 < t <= 1 -> OnPath L W c w t n -> Balanced L W kappa kt n.
Proof.
  intros Ht path. destruct setting as [[[Hn Hk] weights] ->].
  exact (path_balanced (n := n) ltac:(lia) weights Ht path kappa Hk).
Qed.

Lemma start_in_neighbourhood {x s W} : Interior L x s n -> OnPath L W c w 1 n -> (each i < n, c.[i] = x.[i] * s.[i]) ->
  Neighbourhood L x s W c w 1 kt n.
Proof.
  intros I path start. destruct setting_parts as (Hn & _ & weights & Hk & _).
  split; [split; [split; [lra | easy] | easy] |]. pose proof (radius_range Hn weights 1 Rlt_0_1).
  apply Rle_trans with (0 * norm n (fun _ => 0)); [| rewrite Rmult_0_l; left; unfold Tau; positive].
  rewrite delta_is_norm. apply norm_dominated; [lra |]. intros i Hi. pose proof (weights_at weights i Hi).
  unfold V. rewrite <- (start i Hi), (path i Hi). replace (_ / _) with 1 by (unfold Target; field; lra).
  rewrite sqrt_1, deviation_factors by (lra || lia). cases; lra.
Qed.

(* Step 2 *)
Lemma corrector_centres {x s W t dx ds xc sc} : Neighbourhood L x s W c w t kt n ->
  CorrectorDirection L dx ds x s W 5 n -> PStar L dx ds kappa n -> Moved L xc x dx 1 n -> Moved L sc s ds 1 n ->
  Corrected L xc sc W c w t kt n.
Proof.
  intros [[[Ht path] I] near] direction pstar Mx Ms. destruct setting_parts as (Hn & _ & weights & Hk & _).
  assert (C : Corrector L dx ds x s W kappa kt 5 n)
    by (pose proof (setting_balanced Ht path); unfold Corrector; intuition lia).
  pose proof (radius_range Hn weights t (proj1 Ht)). apply (conj (delta_nonneg (L := L) x s W 5 n)) in near.
  apply (delta_small Hk) in near as (eta & _ & [_ zeta] & _); [| lra].
  pose proof (corrected_defect C Mx Ms). pose proof (corrected_interior C Mx Ms ltac:(lra)).
  split; [split; [easy | lra] |]. apply min_v_has; [easy |]. intros i Hi. pose proof (corrected_floor C Mx Ms i Hi).
  unfold Square, V. rewrite sqrt_sqrt; lra.
Qed.

Context {xc sc W px ps xp sp Wp : pointer} {t theta : R}.
Hypothesis corrected : Corrected L xc sc W c w t kt n.
Hypothesis short : 0 < theta <= Theta t kt n.
Hypothesis predictor : RepairedStep L xp sp px ps xc sc w theta kappa n.
Hypothesis next : OnPath L Wp c w ((1 - theta) * t) n.
Let m := PathRadius L c w t n.
Let e := Square m / (1 + 4 * kt).
Let before i := xc.[i] * sc.[i] / W.[i].
Let after i := xp.[i] * sp.[i] / Wp.[i].
Let product i := px.[i] * ps.[i] / W.[i].

Lemma corrected_parts :
  0 < t <= 1 /\ OnPath L W c w t n /\ Interior L xc sc n /\ 0 < m <= 1 /\ 0 < e <= m
  /\ norm n (fun i => 1 - before i) <= 0.11 * e /\ each i < n, 149 / 150 <= before i.
Proof.
  destruct corrected as [[[[Ht path] I] defect] floor]. destruct setting_parts as (Hn & _ & weights & Hk & _).
  pose proof (radius_range Hn weights t (proj1 Ht)) as Hm. fold m in Hm, defect. do 4 (split; [easy |]).
  split; [split; [unfold e, Square; positive | apply div_le; unfold Square; nra] |].
  split; [change (norm n _) with (Defect L xc sc W n); unfold e; lra |]. intros i Hi.
  destruct (positive_at (setting_balanced Ht path) I i Hi) as (? & ? & ?). unfold before. rewrite <- v_squared by easy.
  apply (Rle_trans _ _ _ (Rge_le _ _ floor)), square_le.
  split; [apply min_v_has; [easy | intros; apply sqrt_pos] | now apply min_v_le].
Qed.

(* Step 3 *)
Lemma repaired_load : load (L := L) px ps xc sc W n <= 1.17 * Square m * IZR n.
Proof.
  destruct corrected_parts as (Ht & path & I & Hm & He & defect & floor).
  destruct setting_parts as (Hn & two & weights & _). apply IZR_le in two. set (f i := w.[i] / W.[i] - before i).
  assert (E : norm n f <= 1 * norm n (fun i => 1 - before i) + m * norm n (fun _ => 1)).
  { apply norm_combination; [lra .. |]. intros i Hi. pose proof (target_range weights Ht path i Hi).
    pose proof (target_speed Hn weights Ht path i Hi) as speed. fold m in speed.
    assert (1 - m <= w.[i] / W.[i] <= 1) by (split; [apply le_div | apply div_le]; lra). unfold f. cases; lra. }
  rewrite norm_one in E by lia. pose proof (square_le_sqrt (IZR n) 1.414 ltac:(lra)).
  assert (F : Square (norm n f) <= Square (1.078 * m * sqrt (IZR n)))
    by (apply square_le; split; [apply norm_nonneg | nra]).
  apply Rle_trans with (150 / 149 * Square (norm n f)).
  - rewrite norm_squared, <- sum_scale. apply sum_le. intros i Hi. specialize (floor i Hi).
    destruct (positive_at (setting_balanced Ht path) I i Hi) as (? & ? & ?).
    destruct predictor as [[[direction _] _] _]. rewrite (direction i Hi).
    replace (_ / (_ * _)) with (Square (f i) / before i) by (unfold f, before, RepairedRhs, Square; field; lra).
    apply div_le; [lra |]. pose proof (square_nonneg (f i)). nra.
  - rewrite <- (sqrt_sqrt (IZR n)) at 1 by lra. pose proof (square_nonneg (m * sqrt (IZR n))). unfold Square in *. lra.
Qed.

Let a := Square theta / (1 - theta).

Lemma repaired_loss : theta <= 0.112 /\ 0 < a /\ a * norm n product <= 0.0165 * e.
Proof.
  destruct corrected_parts as (Ht & path & I & Hm & He & _). destruct setting_parts as (_ & two & _ & Hk & _).
  destruct (theta_small two Hk (proj2 Ht) short) as [small E]. destruct predictor as [[[_ pstar] _] _].
  split; [easy |]. split; [unfold a, Square; positive |].
  pose proof (product_norm_by_load (setting_balanced Ht path) I pstar _ repaired_load) as P.
  change (ProductNorm _ _ _ _ _) with (norm n product) in P. apply IZR_le in two.
  rewrite <- (div_times (Square m) (1 + 4 * kt)) in P by lra. fold e in P.
  apply (Rmult_le_compat_l _ _ _ (square_nonneg theta)) in P. apply (Rmult_le_compat_r e) in E; [| lra].
  assert (0 <= kt * (Square theta * e * (1 + 4 * kt) * IZR n))
    by (apply Rmult_le_pos; [easy | left; unfold Square; positive]).
  assert (Square theta * norm n product <= 0.014625 * e) by (unfold Square in *; lra).
  replace (a * _) with (Square theta * norm n product / (1 - theta)) by (unfold a; field; lra).
  apply div_le; [lra |]. assert (theta * e <= 0.112 * e) by (apply Rmult_le_compat_r; lra). lra.
Qed.

(* Step 4 *)
Lemma repaired_identity : each i < n, 0 < Wp.[i] <= W.[i] /\
  exists ratio, 0 <= ratio <= 1 /\ after i - 1 = ratio * (before i - 1 + a * product i).
Proof.
  intros i Hi. destruct corrected_parts as (Ht & path & _). destruct setting_parts as (Hn & _ & weights & _).
  destruct repaired_loss as [small _]. destruct predictor as [[[direction _] Px] Ps].
  pose proof (target_range weights Ht path i Hi). pose proof (weights_at weights i Hi).
  assert (E : Wp.[i] = (1 - theta) * W.[i] + theta * w.[i]) by (rewrite (next i Hi), (path i Hi); unfold Target; ring).
  assert (0 < (1 - theta) * W.[i] <= Wp.[i]) by nra. split; [nra |].
  exists ((1 - theta) * W.[i] / Wp.[i]). split; [split; [left; positive | apply div_le; lra] |]. unfold after.
  rewrite (moved_product Px Ps i Hi), (direction i Hi).
  unfold before, product, a, RepairedRhs. rewrite E. field. lra.
Qed.

Lemma repaired_squares : (each i < n, 0.97 <= after i) /\ Defect L xp sp Wp n <= 0.1265 * e.
Proof.
  destruct corrected_parts as (_ & _ & _ & Hm & He & defect & floor). destruct repaired_loss as (_ & Ha & loss). split.
  - intros i Hi. destruct (repaired_identity i Hi) as (_ & ratio & range & E). specialize (floor i Hi).
    assert (- 0.0165 <= a * product i) by (generalize (abs_le_norm n product i Hi); clear - Ha loss Hm He; cases; nra).
    set (b := a * product i) in *. clear - range E floor H. nra.
  - apply Rle_trans with (1 * norm n (fun i => 1 - before i) + a * norm n product); [| lra].
    rewrite defect_is_norm. apply norm_combination; [lra .. |]. intros i Hi. fold (after i).
    destruct (repaired_identity i Hi) as (_ & ratio & range & E).
    rewrite Rabs_minus_sym, E.
    replace (a * Rabs (product i)) with (Rabs (a * product i)) by (rewrite Rabs_mult, (Rabs_pos_eq a); lra).
    set (b := a * product i). clear - range. cases; nra.
Qed.

(* Step 5 *)
Lemma repaired_interior : Interior L xp sp n.
Proof.
  enough (E : each i < n, xp.[i] > 0 /\ sp.[i] > 0) by (split; intros i Hi; now apply E).
  intros i Hi. destruct corrected_parts as (_ & _ & [Hx Hs] & _). specialize (Hx i Hi). specialize (Hs i Hi).
  pose proof (proj1 repaired_squares i Hi). destruct (repaired_identity i Hi) as [[HW _] _].
  destruct repaired_loss as [small _]. destruct predictor as [[[direction _] Px] Ps].
  destruct setting_parts as (_ & _ & weights & _). destruct (weights_at weights i Hi) as (_ & Hw & _).
  apply (both_positive xc.[i] sc.[i]); [easy .. | |].
  - rewrite <- (div_times (_ * _) _ HW). fold (after i). positive.
  - replace (_ + _) with (2 * (xc.[i] * sc.[i]) + theta * RepairedRhs xc.[i] sc.[i] w.[i])
      by (rewrite (Px i Hi), (Ps i Hi), <- (direction i Hi); ring).
    assert (0 < xc.[i] * sc.[i]) by positive. unfold RepairedRhs. nra.
Qed.

(* Step 6 *)
Lemma repaired_neighbourhood : Neighbourhood L xp sp Wp c w ((1 - theta) * t) kt n.
Proof.
  destruct corrected_parts as (Ht & _ & _ & Hm & _). destruct setting_parts as (Hn & _ & weights & Hk & _).
  destruct repaired_loss as [small _]. destruct repaired_squares as [floor defect].
  split; [split; [split; [nra | easy] | exact repaired_interior] |].
  apply (Rle_trans _ _ _ (delta_by_defect (q := 5) (z := 0.97) ltac:(lia) ltac:(lra) floor)).
  apply Rle_trans with (Tau kt * ((1 - theta) * m)).
  - apply back_in_neighbourhood; [lra .. | apply sqrt_pos |].
    apply Rle_trans with (0.1265 * (e * (1 + 4 * kt))); [nra |]. unfold e. rewrite div_times by lra. unfold Square. nra.
  - apply Rmult_le_compat_l; [left; unfold Tau; positive | apply (radius_shrinks Hn weights); lra].
Qed.

(* Step 7 *)
Lemma repaired_gap : Gap L xp sp w n <= RepairedScale (Max L c n) (Distance L c w n) * t.
Proof.
  destruct corrected_parts as (Ht & path & _ & Hm & _). destruct setting_parts as (Hn & _ & weights & Hk & Hr).
  destruct repaired_loss as [small _]. destruct repaired_squares as [_ defect].
  pose proof (max_positive Hn weights). assert (scale : 0 < t * Max L c n) by positive.
  set (height := (1 + 4 * kt) * (t * Max L c n) / m). assert (0 < height) by (unfold height; positive).
  apply Rle_trans with (height * Defect L xp sp Wp n + t * Distance L c w n).
  - rewrite gap_is_norm, defect_is_norm, distance_is_norm. apply norm_combination; [lra .. |]. intros i Hi.
    destruct (repaired_identity i Hi) as [HW _]. fold (after i).
    assert (W.[i] <= height).
    { apply le_div; [lra |]. apply (Rle_trans _ _ _ (target_times_radius Hn weights Ht path i Hi)).
      clear - Hr scale. nra. }
    replace (xp.[i] * sp.[i] - w.[i]) with (Wp.[i] * (after i - 1) + (Wp.[i] - w.[i])) by (unfold after; field; lra).
    replace (Wp.[i] - w.[i]) with ((1 - theta) * t * (c.[i] - w.[i])) by (rewrite (next i Hi); unfold Target; ring).
    assert (0 <= (1 - theta) * t <= t) by (clear - Ht small short; nra). eapply Rle_trans; [apply Rabs_triang |].
    rewrite (Rabs_mult Wp.[i]), (Rabs_mult (_ * t)), (Rabs_pos_eq (_ * t)), (Rabs_pos_eq Wp.[i]), Rabs_minus_sym by lra.
    apply Rplus_le_compat; (apply Rmult_le_compat_r; [apply Rabs_pos | lra]).
  - apply (Rmult_le_compat_l height) in defect; [| lra].
    replace (height * (0.1265 * e)) with (0.1265 * m * (t * Max L c n)) in defect
      by (unfold height, e, Square; field; lra).
    unfold RepairedScale. clear - defect Hm scale. nra.
Qed.

End Memory.

Lemma repaired_iteration {L xp sp Wp px ps xc sc dx ds x s W c w t theta kappa kt n} :
  Setting L c w kappa kt n -> Neighbourhood L x s W c w t kt n -> 0 < theta <= Theta t kt n ->
  RepairedIteration L xp sp Wp px ps xc sc dx ds x s W c w t theta kappa n ->
  Interior L xc sc n /\ Neighbourhood L xp sp Wp c w ((1 - theta) * t) kt n
  /\ Gap L xp sp w n <= RepairedScale (Max L c n) (Distance L c w n) * t.
Proof.
  intros S N short [[[[[direction pstar] Mx] Ms] P] next].
  pose proof (corrector_centres S N direction pstar Mx Ms) as C.
  split; [apply C |]. split; [exact (repaired_neighbourhood S C short P next) | exact (repaired_gap S C short P next)].
Qed.

Lemma repaired_start : Statement.repaired_start.
Proof. intros L x s W c w kappa kt n [[[S I] path] start]. exact (start_in_neighbourhood S I path start). Qed.

Lemma repaired_1 : Statement.repaired_1.
Proof.
  unfold Statement.repaired_1. intros * [[[[S N] theta0] short%(conj theta0)] step].
  split; apply (repaired_iteration S N short step).
Qed.

Lemma repaired_2 : Statement.repaired_2.
Proof.
  unfold Statement.repaired_2. intros * [[[[S N] theta0] short%(conj theta0)] step].
  apply (repaired_iteration S N short step).
Qed.

Lemma repaired_3 : Statement.repaired_3.
Proof.
  unfold Statement.repaired_3. intros * [[[[S N] theta0] short%(conj theta0)] step].
  apply (repaired_iteration S N short step).
Qed.
