(* The scalar inequalities behind Lemmas 3.2, 3.4, 3.5 and 3.7, for every q. The paper reads the bound on xi
   off a graph; here it follows from the inequality of the arithmetic and geometric means. *)
From Whlcp Require Export Sums.

Lemma power_zero v k : (k <= 0)%Z -> Power v k = 1.
Proof. apply recursion_start. Qed.

Lemma power_step v k : (0 < k)%Z -> Power v k = Power v (k - 1) * v.
Proof. apply recursion_step. Qed.

Lemma power_succ v k : (0 <= k)%Z -> Power v (k + 1) = Power v k * v.
Proof. intros. rewrite power_step by lia. do 2 f_equal. lia. Qed.

Lemma power_positive v k : 0 < v -> 0 < Power v k.
Proof. intros. unfold Power. apply recursion_keeps; intros; positive. Qed.

Lemma power_plus v a b : (0 <= a)%Z -> (0 <= b)%Z -> Power v (a + b) = Power v a * Power v b.
Proof.
  intros Ha. induction b as [b Hb | b Hb IH] using count_up; intros.
  - rewrite (power_zero v b), Rmult_1_r by easy. f_equal. lia.
  - rewrite (power_step v b), <- Rmult_assoc, <- IH, <- power_succ by lia. f_equal. lia.
Qed.

Lemma power_monotone u v k : 0 < u <= v -> Power u k <= Power v k.
Proof.
  intros. induction k as [k Hk | k Hk IH] using count_up.
  - rewrite !power_zero by easy. lra.
  - rewrite !(power_step _ k) by easy. pose proof (power_positive u (k - 1)). nra.
Qed.

Lemma power_tangent v b : 0 < v -> (0 <= b)%Z -> Power v b - 1 <= IZR b * Power v b * (v - 1).
Proof.
  intros Hv. revert b. apply natlike_ind; [rewrite power_zero by lia; lra |].
  intros b Hb IH. unfold Z.succ. rewrite power_succ, plus_IZR by easy. apply IZR_le in Hb.
  pose proof (power_positive v b Hv).
  pose proof (Rmult_le_pos ((IZR b + 1) * Power v b) _ ltac:(nra) (square_nonneg (v - 1))). unfold Square in *. lra.
Qed.

(* (v^k - 1) / k increases with k. *)
Lemma weighted_means v a b : 0 < v -> (0 < a <= b)%Z -> IZR b * (Power v a - 1) <= IZR a * (Power v b - 1).
Proof.
  intros Hv [Ha Hab]. induction b as [b Hb | b Hb IH] using count_up; [lia |].
  destruct (Z.eq_dec a b) as [-> |]; [lra |]. specialize (IH ltac:(lia)).
  pose proof (power_tangent v (b - 1) Hv ltac:(lia)) as T. rewrite (power_step v b) by easy.
  pose proof (IZR_lt _ _ Ha). pose proof (IZR_lt 1 b ltac:(lia)). rewrite minus_IZR in *.
  apply Rmult_le_reg_l with (IZR b - 1); [lra |].
  apply (Rmult_le_compat_l (IZR b)) in IH; [| lra]. apply (Rmult_le_compat_l (IZR a)) in T; lra.
Qed.

Lemma inverse_powers_step v q : (0 < q)%Z -> InversePowers v q = InversePowers v (q - 1) + 1 / Power v (q - 1).
Proof. apply recursion_step. Qed.

Lemma deviation_factors v q : 0 < v -> (1 <= q)%Z -> Deviation v q = InversePowers v q * (1 - v).
Proof.
  intros Hv. unfold Deviation. induction q as [q Hq | q Hq IH] using count_up; [lia |]. intros _.
  destruct (Z.eq_dec q 1) as [-> |]; [cbv -[IZR Rplus Rminus Rmult Rdiv]; field |].
  rewrite inverse_powers_step, Rmult_plus_distr_r, <- IH, (power_step v (q - 1)) by lia.
  pose proof (power_positive v (q - 1 - 1) Hv). field. lra.
Qed.

Lemma inverse_powers_ge_one v q : 0 < v -> (1 <= q)%Z -> 1 <= InversePowers v q.
Proof.
  intros Hv Hq. replace 1 with (1 / Power v 0) at 1 by (rewrite power_zero by lia; lra).
  apply (term_le_sum q (fun k => 1 / Power v k)); [| lia].
  intros k _. pose proof (power_positive v k Hv). left. positive.
Qed.

Lemma deviation_dominates v q : 0 < v -> (1 <= q)%Z -> Rabs (1 - v) <= Rabs (Deviation v q).
Proof.
  intros Hv Hq. rewrite deviation_factors by easy. pose proof (inverse_powers_ge_one v q Hv Hq). cases; nra.
Qed.

Lemma factor_h_positive v q : 0 < v -> (1 <= q)%Z -> 0 < FactorH v q.
Proof. intros Hv Hq. pose proof (inverse_powers_ge_one v q Hv Hq). unfold FactorH. positive. Qed.

Lemma factor_h_decreases u v q : 0 < u <= v -> (1 <= q)%Z -> FactorH v q <= FactorH u q.
Proof.
  intros Huv Hq. pose proof (inverse_powers_ge_one v q ltac:(lra) Hq).
  apply Rmult_le_compat; [lra | left; positive | | apply Rinv_le_contravar; lra].
  apply (sum_le q (fun k => 1 / Power v k) (fun k => 1 / Power u k)). intros k _.
  apply Rmult_le_compat_l; [lra |]. apply Rinv_le_contravar; [now apply power_positive | now apply power_monotone].
Qed.

(* (3.21) *)
Lemma deviation_by_defect u v q : 0 < u <= v -> (1 <= q)%Z -> Rabs (Deviation v q) <= FactorH u q * Rabs (1 - v * v).
Proof.
  intros Huv Hq. replace (Deviation v q) with (FactorH v q * (1 - v * v)).
  - rewrite Rabs_mult, Rabs_pos_eq by (left; apply factor_h_positive; [lra | easy]).
    apply Rmult_le_compat_r; [apply Rabs_pos | now apply factor_h_decreases].
  - rewrite deviation_factors by (easy || lra). unfold FactorH. field. lra.
Qed.

Lemma factor_h_five v : 0 < v -> FactorH v 5 = FactorG v.
Proof. intros. cbv -[IZR Rplus Rminus Rmult Rdiv]. field. lra. Qed.

Lemma factor_h_as_printed : Statement.factor_h_as_printed.
Proof.
  intros v q [Hv Hq]. repeat split; [cbv -[IZR Rplus Rminus Rmult Rdiv]; field; lra .. |].
  unfold FactorH. rewrite (inverse_powers_step v (q + 2)), (inverse_powers_step v (q + 2 - 1)) by lia.
  replace (q + 2 - 1 - 1)%Z with q by lia. replace (q + 2 - 1)%Z with (q + 1)%Z by lia.
  rewrite power_succ by lia. pose proof (power_positive v q Hv). field. lra.
Qed.

(* A bound on g(sqrt z) from a rational u below sqrt z. *)
Lemma factor_g_below u b z : 0 < u -> FactorG u <= b -> u * u <= z -> 0 < FactorH (sqrt z) 5 <= b.
Proof.
  intros Hu Hb Hz. apply square_le_sqrt in Hz. split; [apply factor_h_positive; [lra | lia] |].
  rewrite <- factor_h_five in Hb by easy. eapply Rle_trans; [| exact Hb]. apply factor_h_decreases; [lra | lia].
Qed.

(* The function f of (3.7): the full step gives (v^c)^2 = 1 + excess + d_x d_s. *)
Definition excess (v : R) (q : Z) : R := v * v + 2 / IZR q * v * Deviation v q - 1.

Lemma excess_one v : excess v 1 = - Square (Deviation v 1).
Proof. cbv -[IZR Rplus Rminus Rmult Rdiv Ropp]. field. Qed.

(* (3.7), and the bound on xi after (3.16). *)
Lemma excess_range v q : 0 < v -> (2 <= q)%Z -> 0 <= excess v q <= (IZR q - 2) / IZR q * Square (Deviation v q).
Proof.
  intros Hv Hq. destruct (Z.eq_dec q 2) as [-> |].
  { replace (excess v 2) with 0 by (cbv -[IZR Rplus Rminus Rmult Rdiv]; field; lra). lra. }
  pose proof (weighted_means v (q - 2) q Hv ltac:(lia)) as low.
  pose proof (weighted_means v q (q + (q - 2)) Hv ltac:(lia)) as high.
  rewrite power_plus, plus_IZR in high by lia. rewrite minus_IZR in low, high.
  unfold excess, Deviation, Square. rewrite (power_step v q) in low, high by lia.
  rewrite (power_step v (q - 1)) in * by lia. replace (q - 1 - 1)%Z with (q - 2)%Z in * by lia.
  pose proof (power_positive v (q - 2) Hv). apply IZR_le in Hq. set (p := Power v (q - 2)) in *. split.
  - apply Rmult_le_reg_l with (IZR q * p); [positive |]. field_simplify; lra.
  - apply Rmult_le_reg_l with (IZR q * (p * v) * (p * v)); [positive |]. field_simplify; lra.
Qed.
