(* What the P*(kappa) inequality says of any Newton direction, whatever its right-hand side. This is the common
   part of Lemma 3.1, Lemma 3.9 and the repaired theorem. *)
From Whlcp Require Export Powers.

Lemma signed_parts n f :
  let plus := sum n (fun i => Rmax (f i) 0) in
  let minus := sum n (fun i => Rmin (f i) 0) in
  minus <= 0 <= plus /\ sum n f = plus + minus /\ sum n (fun i => Square (f i)) <= Square plus + Square minus
  /\ each i < n, minus <= f i <= plus.
Proof.
  cbv zeta. unfold Square. sum_induction n; [repeat split; intros; lra || lia |].
  destruct IH as (signs & total & squares & range).
  set (plus := sum _ (fun i => Rmax _ _)) in *. set (minus := sum _ (fun i => Rmin _ _)) in *.
  do 3 (split; [cases; nra |]). intros i Hi.
  destruct (Z.eq_dec i (n - 1)) as [-> |]; [| specialize (range i ltac:(lia))]; cases; lra.
Qed.

(* Two factors with a positive product and a positive combination are positive. *)
Lemma both_positive x s a b : 0 < x -> 0 < s -> 0 < a * b -> 0 < s * a + x * b -> a > 0 /\ b > 0.
Proof. intros. destruct (Rlt_dec 0 a), (Rlt_dec 0 b); split; nra. Qed.

Lemma v_positive x s W : 0 < x -> 0 < s -> 0 < W -> 0 < V x s W.
Proof. intros. unfold V. positive. Qed.

Lemma v_squared x s W : 0 < x -> 0 < s -> 0 < W -> V x s W * V x s W = x * s / W.
Proof. intros. apply sqrt_sqrt. left. positive. Qed.

Section Memory.
Context {L : memory}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").

Lemma min_le x n : each i < n, Min L x n <= x.[i].
Proof. exact (least_le n (fun i => x.[i])). Qed.

Lemma le_max x n : each i < n, x.[i] <= Max L x n.
Proof. exact (le_greatest n (fun i => x.[i])). Qed.

Lemma min_has (P : R -> Prop) x n : (1 <= n)%Z -> (each i < n, P x.[i]) -> P (Min L x n).
Proof. exact (least_has P n (fun i => x.[i])). Qed.

Lemma max_has (P : R -> Prop) x n : (1 <= n)%Z -> (each i < n, P x.[i]) -> P (Max L x n).
Proof. exact (greatest_has P n (fun i => x.[i])). Qed.

Lemma min_v_le x s W n : each i < n, MinV L x s W n <= V x.[i] s.[i] W.[i].
Proof. exact (least_le n (fun i => V x.[i] s.[i] W.[i])). Qed.

Lemma min_v_has (P : R -> Prop) x s W n : (1 <= n)%Z -> (each i < n, P (V x.[i] s.[i] W.[i])) -> P (MinV L x s W n).
Proof. exact (least_has P n (fun i => V x.[i] s.[i] W.[i])). Qed.

Lemma min_v_above {x s W n z} :
  (1 <= n)%Z -> (each i < n, z <= x.[i] * s.[i] / W.[i]) -> MinV L x s W n >= sqrt z.
Proof. intros Hn E. apply min_v_has; [easy |]. intros i Hi. now apply Rle_ge, sqrt_le_1_alt, E. Qed.

Lemma delta_is_norm x s W q n : Delta L x s W q n = norm n (fun i => Deviation (V x.[i] s.[i] W.[i]) q).
Proof. reflexivity. Qed.

Lemma defect_is_norm x s W n : Defect L x s W n = norm n (fun i => 1 - x.[i] * s.[i] / W.[i]).
Proof. reflexivity. Qed.

Lemma product_is_norm dx ds W n : ProductNorm L dx ds W n = norm n (fun i => dx.[i] * ds.[i] / W.[i]).
Proof. reflexivity. Qed.

Lemma gap_is_norm x s w n : Gap L x s w n = norm n (fun i => x.[i] * s.[i] - w.[i]).
Proof. reflexivity. Qed.

Lemma distance_is_norm c w n : Distance L c w n = norm n (fun i => c.[i] - w.[i]).
Proof. reflexivity. Qed.

Lemma scaled_dot_is_sum x s W n : ScaledDot L x s W n = sum n (fun i => x.[i] * s.[i] / W.[i]).
Proof. reflexivity. Qed.

Lemma delta_nonneg x s W q n : 0 <= Delta L x s W q n.
Proof. apply sqrt_pos. Qed.

(* (3.21) *)
Lemma delta_by_defect {x s W q n z} : (1 <= q)%Z -> 0 < z -> (each i < n, z <= x.[i] * s.[i] / W.[i]) ->
  Delta L x s W q n <= FactorH (sqrt z) q * Defect L x s W n.
Proof.
  intros Hq Hz E. rewrite delta_is_norm, defect_is_norm.
  apply norm_dominated; [left; apply factor_h_positive; [positive | easy] |]. intros i Hi. specialize (E i Hi).
  rewrite <- (sqrt_sqrt (_ / _)) by lra. apply deviation_by_defect; [| easy].
  split; [positive | now apply sqrt_le_1_alt].
Qed.

Lemma balanced_kt {W kappa kt n} : Balanced L W kappa kt n -> 0 <= kt.
Proof.
  intros [[[Hn Hk] HW] B]. pose proof (min_has (fun a => a > 0) W n ltac:(lia) HW) as low. cbv beta in low.
  pose proof (min_le W n 0%Z ltac:(lia)). pose proof (le_max W n 0%Z ltac:(lia)). nra.
Qed.

Lemma positive_at {x s W kappa kt n} : Balanced L W kappa kt n -> Interior L x s n ->
  each i < n, 0 < x.[i] /\ 0 < s.[i] /\ 0 < W.[i].
Proof. intros [[_ HW] _] [Hx Hs] i Hi. repeat split; [apply Hx | apply Hs | apply HW]; easy. Qed.

Lemma moved_product {xp sp x s dx ds step n} : Moved L xp x dx step n -> Moved L sp s ds step n ->
  each i < n,
    xp.[i] * sp.[i] = x.[i] * s.[i] + step * (s.[i] * dx.[i] + x.[i] * ds.[i]) + Square step * (dx.[i] * ds.[i]).
Proof. intros Mx Ms i Hi. rewrite (Mx i Hi), (Ms i Hi). unfold Square. ring. Qed.

(* |d_x + d_s|^2 *)
Definition load dx ds x s W n :=
  sum n (fun i => Square (s.[i] * dx.[i] + x.[i] * ds.[i]) / (x.[i] * s.[i] * W.[i])).

Lemma sigma_plus_by_load {dx ds x s W n} : Interior L x s n -> Positive L W n ->
  SigmaPlus L dx ds W n <= load dx ds x s W n / 4.
Proof.
  intros [Hx Hs] HW. unfold load, Rdiv at 1. rewrite Rmult_comm, <- sum_scale.
  apply (sum_le n (fun i => Rmax (dx.[i] * ds.[i] / W.[i]) 0)). intros i Hi.
  specialize (Hx i Hi). specialize (Hs i Hi). specialize (HW i Hi).
  apply Rmax_lub; (apply Rmult_le_reg_l with (4 * (x.[i] * s.[i] * W.[i])); [positive |]).
  - pose proof (square_nonneg (s.[i] * dx.[i] - x.[i] * ds.[i])). unfold Square in *. field_simplify; lra.
  - pose proof (square_nonneg (s.[i] * dx.[i] + x.[i] * ds.[i])). field_simplify; lra.
Qed.

Section Direction.
Context {dx ds x s W : pointer} {kappa kt : R} {n : Z}.
Hypothesis balanced : Balanced L W kappa kt n.
Hypothesis interior : Interior L x s n.
Hypothesis pstar : PStar L dx ds kappa n.
Let product i := dx.[i] * ds.[i] / W.[i].
Let plus := sum n (fun i => Rmax (product i) 0).
Let minus := sum n (fun i => Rmin (product i) 0).
Let P := load dx ds x s W n.

Lemma sigma_bounds : 0 <= plus <= P / 4 /\ 0 <= - minus <= (1 + 4 * kt) * plus.
Proof.
  destruct (signed_parts n product) as (signs & _). fold plus minus in signs.
  pose proof (positive_at balanced interior) as pos. split; (split; [lra |]).
  - exact (sigma_plus_by_load interior (proj2 (proj1 balanced))).
  - destruct balanced as [[[Hn Hk] HW] B].
    pose proof (min_has (fun a => a > 0) W n ltac:(lia) HW) as low. cbv beta in low.
    assert (parts : PlusPart L dx ds n <= Max L W n * plus /\ MinusPart L dx ds n <= Min L W n * minus).
    { unfold plus, minus. rewrite <- !sum_scale.
      split; [apply (sum_le n (fun i => Rmax (dx.[i] * ds.[i]) 0))
             | apply (sum_le n (fun i => Rmin (dx.[i] * ds.[i]) 0))];
        intros i Hi; pose proof (min_le W n i Hi); pose proof (le_max W n i Hi);
        rewrite <- (div_times (dx.[i] * ds.[i]) W.[i]) by lra; fold (product i); cases; nra. }
    unfold PStar in pstar. destruct parts as [above below].
    apply (Rmult_le_compat_l (1 + 4 * kappa)) in above; [| lra]. apply (Rmult_le_compat_l plus) in B; [| lra].
    apply Rmult_le_reg_l with (Min L W n); lra.
Qed.

Lemma sigma_plus_bound : SigmaPlus L dx ds W n <= P / 4.
Proof. apply sigma_bounds. Qed.

Lemma sigma_minus_bound : - SigmaMinus L dx ds W n <= (1 + 4 * kt) * (P / 4).
Proof. pose proof sigma_bounds. pose proof (balanced_kt balanced). change (SigmaMinus _ _ _ _ _) with minus. nra. Qed.

Lemma product_bound : each i < n, Rabs (dx.[i] * ds.[i] / W.[i]) <= (1 + 4 * kt) * (P / 4).
Proof.
  intros i Hi. destruct (signed_parts n product) as (_ & _ & _ & range). specialize (range i Hi).
  fold plus minus in range. fold (product i). pose proof sigma_bounds. pose proof (balanced_kt balanced). cases; nra.
Qed.

Lemma product_max_bound : ProductMax L dx ds W n <= (1 + 4 * kt) * (P / 4).
Proof.
  unfold ProductMax. apply recursion_keeps; [pose proof sigma_bounds; pose proof (balanced_kt balanced); nra |].
  intros. apply Rmax_lub; [easy | now apply product_bound].
Qed.

Lemma product_norm_bound : ProductNorm L dx ds W n <= (3 + 8 * kt) / 2 * (P / 4).
Proof.
  destruct (signed_parts n product) as (_ & _ & squares & _). fold plus minus in squares.
  destruct sigma_bounds as [Hp Hm]. pose proof (balanced_kt balanced).
  apply Rle_trans with ((3 + 8 * kt) / 2 * plus); [| nra].
  apply sqrt_le_square; [nra |]. apply (Rle_trans _ _ _ squares). apply square_le in Hm.
  pose proof (square_nonneg plus). unfold Square in *. nra.
Qed.

(* The weaker form that Lemma 3.9 uses. *)
Lemma product_norm_by_load b : P <= b -> ProductNorm L dx ds W n <= (1 + 2 * kt) / 2 * b.
Proof. pose proof product_norm_bound. destruct sigma_bounds as [? _]. pose proof (balanced_kt balanced). nra. Qed.

Lemma scaled_dot_bound : ScaledDot L dx ds W n >= - kt * P.
Proof.
  destruct (signed_parts n product) as (_ & total & _). fold plus minus in total.
  change (ScaledDot _ _ _ _ _) with (sum n product). pose proof sigma_bounds. pose proof (balanced_kt balanced). nra.
Qed.

Lemma scaled_squares_bound : ScaledSquares L dx ds x s W n <= (1 + 2 * kt) * P.
Proof.
  enough (ScaledSquares L dx ds x s W n = P + -2 * ScaledDot L dx ds W n) by (pose proof scaled_dot_bound; lra).
  unfold P, load. rewrite scaled_dot_is_sum, <- sum_scale, <- sum_plus. apply recursion_ext. intros k p Hi.
  f_equal. set (i := (k - 1)%Z) in *. destruct (positive_at balanced interior i Hi) as (? & ? & ?). unfold Square.
  transitivity (V x.[i] s.[i] W.[i] * V x.[i] s.[i] W.[i] * (Square (dx.[i] / x.[i]) + Square (ds.[i] / s.[i])));
    [| rewrite v_squared by easy]; unfold Square; field; lra.
Qed.

End Direction.
End Memory.

Lemma lemma_3_1_unique : Statement.lemma_3_1_unique.
Proof.
  intros L dx ds x s kappa n [[[Hx Hs] pstar] E]. set (f i := L (shift dx i) * L (shift ds i)).
  assert (sign : each i < n, L (shift x i) * f i = - L (shift s i) * Square (L (shift dx i))).
  { intros i Hi. generalize (f_equal (Rmult (L (shift dx i))) (E i Hi)). unfold f, Square. lra. }
  assert (none : PlusPart L dx ds n = 0).
  { unfold PlusPart. apply recursion_keeps; [easy |]. intros k p Hi ->. fold (f (k - 1)%Z).
    generalize (sign _ Hi) (Hx _ Hi) (Hs _ Hi) (square_nonneg (L (shift dx (k - 1)))). cases; nra. }
  intros i Hi. destruct (signed_parts n f) as (_ & _ & _ & range). specialize (range i Hi).
  unfold PStar in pstar. rewrite none in pstar. change (MinusPart L dx ds n <= f i <= PlusPart L dx ds n) in range.
  specialize (sign i Hi). replace (f i) with 0 in sign by lra.
  specialize (E i Hi). specialize (Hx i Hi). specialize (Hs i Hi).
  assert (Square (L (shift dx i)) = 0) by nra. assert (L (shift dx i) = 0) by (unfold Square in *; nra). split; nra.
Qed.
