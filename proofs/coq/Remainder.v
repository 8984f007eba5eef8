(* The scalar inequalities of the general theorem: steps 2, 3 and 5 of theory/general.md. *)
From Whlcp Require Export Powers.

Lemma power_second_order e k : -1 < e -> (0 <= k)%Z -> IZR k * e <= 1 / 2 ->
  Power (1 + e) k <= 1 + IZR k * e + 2 / 3 * (IZR k * (IZR k - 1)) * Square e.
Proof.
  intros He. revert k. refine (natlike_ind _ _ _); [rewrite power_zero by lia; lra |].
  intros k Hk IH. unfold Z.succ. rewrite power_succ, plus_IZR by easy. intros small.
  assert (pairs : 0 <= IZR k * (IZR k - 1)) by (rewrite <- minus_IZR, <- mult_IZR; apply IZR_le; nia).
  apply IZR_le in Hk. specialize (IH ltac:(destruct (Rle_dec 0 e); nra)).
  assert (cubic : IZR k * (IZR k - 1) * e <= IZR k / 2) by (destruct (Rle_dec 0 e); nra).
  apply (Rmult_le_compat_r (1 + e)) in IH; [| lra].
  apply (Rmult_le_compat_r (Square e)) in cubic; [| apply square_nonneg]. unfold Square in *. lra.
Qed.

Lemma inverse_power v k : 0 < v -> Power (/ v) k = / Power v k.
Proof.
  intros Hv. induction k as [k Hk | k Hk IH] using count_up; [rewrite !power_zero by easy; lra |].
  rewrite !(power_step _ k), IH by easy. pose proof (power_positive v (k - 1) Hv). field. lra.
Qed.

Lemma inverse_power_remainder v k : 0 < v -> (1 <= k)%Z -> Rabs (v * v - 1) * (IZR k + 4) <= 1 ->
  / Power v k - 1 + IZR k * (v * v - 1) / 2 <= IZR k * (IZR k + 4) / 6 * Square (v * v - 1).
Proof.
  intros Hv Hk near. pose proof (IZR_le _ _ Hk) as K1. rewrite <- inverse_power by easy.
  set (e := / v - 1). set (d := v * (1 + v)). set (a := Rabs (v * v - 1)) in *.
  assert (a0 : 0 <= a) by apply Rabs_pos. assert (a5 : a <= 1 / 5) by nra.
  assert (square : 1 - a <= v * v) by (unfold a; cases; lra).
  assert (root : 1 - 3 / 5 * a <= v) by nra.
  assert (Z : v * v - 1 = - e * d) by (unfold e, d; field; lra).
  assert (wide : 2 * IZR k + 32 / 5 <= d * (IZR k + 4)) by (assert (2 - 8 / 5 * a <= d) by (unfold d; lra); nra).
  assert (d0 : 0 < d) by (unfold d; positive).
  assert (ea : e * d <= a) by (unfold a; rewrite Z; cases; lra).
  assert (small : IZR k * e <= 1 / 2).
  { destruct (Rle_dec 0 e); [| nra]. assert (e * (d * (IZR k + 4)) <= 1) by nra. nra. }
  assert (first : e + (v * v - 1) / 2 <= Square (v * v - 1) / 2).
  { assert (0 <= v * Square (1 + v) - (v + 2)) as B by (unfold Square; nra).
    apply (Rmult_le_pos _ _ (square_nonneg (v - 1))) in B. apply Rmult_le_reg_l with v; [easy |].
    unfold e, Square in *. field_simplify; lra. }
  assert (second : 4 * (IZR k - 1) <= (IZR k + 1) * Square d).
  { apply Rmult_le_reg_l with (Square (IZR k + 4)); [unfold Square; positive |].
    pose proof (square_le _ _ (conj (ltac:(lra) : 0 <= 2 * IZR k + 32 / 5) wide)) as S.
    apply (Rmult_le_compat_l (IZR k + 1)) in S; [| lra]. unfold Square in *. nra. }
  assert (-1 < e) as above by (assert (0 < / v) by positive; unfold e; lra).
  pose proof (power_second_order e k above ltac:(lia) small) as P. replace (1 + e) with (/ v) in P by (unfold e; lra).
  apply (Rmult_le_compat_l (IZR k)) in first; [| lra].
  apply (Rmult_le_compat_l (IZR k * Square e)) in second; [| apply Rmult_le_pos; [lra | apply square_nonneg]].
  rewrite Z in *. unfold Square in *. lra.
Qed.

(* The corrector's right-hand side is W (excess - z), with z = v^2 - 1. *)
Lemma excess_is_quadratic v q : 0 < v -> (1 <= q)%Z -> Rabs (v * v - 1) * (IZR q + 2) <= 1 ->
  Rabs (excess v q) <= IZR q / 3 * Square (v * v - 1).
Proof.
  intros Hv Hq near. pose proof (square_nonneg (v * v - 1)) as Z. destruct (Z.eq_dec q 1) as [-> |].
  { rewrite excess_one, Rabs_Ropp, Rabs_pos_eq by apply square_nonneg.
    replace (Deviation v 1) with (1 - v) by (cbv -[IZR Rplus Rminus Rmult Rdiv]; field).
    assert (4 / 5 <= v) by (revert near; cases; nra). assert (0 <= Square (1 + v) - 3) as B by (unfold Square; nra).
    apply (Rmult_le_pos _ _ (square_nonneg (v - 1))) in B. unfold Square in *. lra. }
  destruct (excess_range v q Hv ltac:(lia)) as [low high]. rewrite Rabs_pos_eq by easy.
  destruct (Z.eq_dec q 2) as [-> |]; [lra |]. clear low high.
  pose proof (inverse_power_remainder v (q - 2) Hv ltac:(lia)) as B. rewrite minus_IZR in B. specialize (B ltac:(lra)).
  unfold excess, Deviation. rewrite (power_step v (q - 1)) by lia. replace (q - 1 - 1)%Z with (q - 2)%Z by lia.
  pose proof (power_positive v (q - 2) Hv). apply IZR_le in Hq. apply Rmult_le_reg_l with (IZR q / 2); [lra |].
  replace (IZR q / 2 * (_ - 1)) with (/ Power v (q - 2) - 1 + (IZR q - 2) * (v * v - 1) / 2) by (field; lra). lra.
Qed.

Lemma corrector_constant q kappa H : 1 <= q -> 0 <= kappa -> H = q + 2 + 4 * kappa ->
  q / (3 * H) + (kappa + 3 / 8) / (H - 1) * Square (1 + q / (3 * H)) <= 7 / 16.
Proof.
  intros Hq Hk E. set (b := q / (3 * H)). assert (b0 : 0 < b) by (unfold b; positive).
  assert (B : q = 3 * b * H) by (unfold b; field; lra).
  assert (share : (kappa + 3 / 8) / (H - 1) <= (7 / 6 - 3 * b) / 4).
  { apply div_le; [lra |]. assert (2 / 3 <= H / 6 + 3 * b); [| lra].
    apply Rmult_le_reg_l with H; [lra |]. pose proof (square_nonneg (H - 2)). unfold Square in *. lra. }
  apply (Rmult_le_compat_r (Square (1 + b))) in share; [| apply square_nonneg].
  pose proof (square_nonneg (b - 10 / 29)). assert (0 < b * b * b) by positive. unfold Square in *. lra.
Qed.

Lemma margin_positive sigma H : 0 < Margin sigma H.
Proof. unfold Margin. cases; lra. Qed.

(* What theta may be, short of its cap. *)
Lemma below_adaptive theta sigma curvature H : 0 < theta -> 0 <= H * curvature ->
  theta <= AdaptiveTheta sigma curvature H
  <-> theta <= 999 / 1000 /\ Square theta * (H * curvature) <= (1 - theta) * Margin sigma H.
Proof.
  intros Ht Hc. unfold AdaptiveTheta. pose proof (margin_positive sigma H) as M.
  set (a := H * curvature * 4 / Margin sigma H). assert (0 <= a) by (apply le_div; lra).
  replace (Square theta * _) with (Square theta * a / 4 * Margin sigma H) by (unfold a; field; lra).
  pose proof (sqrt_pos (a + 1)). pose proof (sqrt_sqrt (a + 1) ltac:(lra)) as root. set (r := sqrt _) in *.
  replace a with (r * r - 1) by lra. unfold Square. split.
  - intros below. pose proof (Rle_trans _ _ _ below (Rmin_r _ _)). split; [easy |].
    apply (fun B => Rle_trans _ _ _ B (Rmin_l _ _)), (Rmult_le_compat_r (r + 1)) in below; [| lra].
    rewrite div_times in below by lra. apply Rmult_le_compat_r; [lra |].
    pose proof (square_le (theta * r) (2 - theta) ltac:(nra)). unfold Square in *. lra.
  - intros [cap below%Rmult_le_reg_r]; [| easy]. apply Rmin_glb; [| easy]. apply le_div; [lra |].
    enough (theta * r <= 2 - theta) by lra. apply Rsqr_incr_0_var; [unfold Rsqr |]; lra.
Qed.

Lemma limit_range H rho : 0 < H -> 0 <= rho -> 0 < GeneralTheta H rho <= 1 / 2 /\ GeneralTheta H rho * (2 + H * rho) = 1.
Proof.
  intros. assert (0 <= H * rho) by nra. unfold GeneralTheta. repeat split; [positive | apply div_le; lra | field; lra].
Qed.
