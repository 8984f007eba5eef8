(* Rounding to nearest in binary64, with gradual underflow and no overflow, and what it does to
   the two radius formulas that every operation of src/scalar/dball.h ends with. *)
From Coq Require Export Reals Lra Lia.
From Flocq Require Import Core Plus_error.
Global Open Scope R_scope.

Notation binary64 := (FLT_exp (-1074) 53).
Definition is_double := generic_format radix2 binary64.
Definition rnd := round radix2 binary64 ZnearestE.

(* 2^-53, 1 + 2^-49 and DBL_MIN. *)
Notation u := (1 / 9007199254740992).
Notation growth := (562949953421313 / 562949953421312).
Definition tiny := bpow radix2 (-1022).

Local Instance precision_is_positive : Prec_gt_0 53 := eq_refl.

Lemma tiny_positive : 0 < tiny.
Proof. apply bpow_gt_0. Qed.

Lemma rnd_double x : is_double (rnd x).
Proof. apply generic_format_round; auto with typeclass_instances. Qed.

Lemma tiny_double : is_double tiny.
Proof. apply generic_format_FLT_bpow; [exact precision_is_positive | lia]. Qed.

Lemma zero_double : is_double 0.
Proof. apply generic_format_0. Qed.

Lemma abs_double x : is_double x -> is_double (Rabs x).
Proof. apply generic_format_abs. Qed.

Lemma opp_double x : is_double x -> is_double (- x).
Proof. apply generic_format_opp. Qed.

Global Hint Resolve rnd_double tiny_double zero_double abs_double opp_double : core.

Lemma rnd_above a x : is_double a -> a <= x -> a <= rnd x.
Proof. apply round_ge_generic; auto with typeclass_instances. Qed.

Lemma rnd_below a x : is_double a -> x <= a -> rnd x <= a.
Proof. apply round_le_generic; auto with typeclass_instances. Qed.

Lemma rnd_nonnegative x : 0 <= x -> 0 <= rnd x.
Proof. now apply rnd_above. Qed.

Lemma rnd_cases x :
  Rabs (rnd x - x) <= u * Rabs (rnd x) \/ Rabs (rnd x) < tiny /\ Rabs (rnd x - x) <= u * tiny.
Proof.
  assert (half : Rabs (rnd x - x) <= / 2 * ulp radix2 binary64 (rnd x))
    by (apply error_le_half_ulp_round; auto with typeclass_instances).
  assert (unit : bpow radix2 (1 - 53) = 2 * u) by (cbn; lra).
  destruct (Rle_lt_dec tiny (Rabs (rnd x))) as [normal | small].
  - left. pose proof (ulp_FLT_le radix2 (-1074) 53 _ normal) as ulp. rewrite unit in ulp. lra.
  - right. split; [exact small |]. rewrite ulp_FLT_small in half; auto with typeclass_instances.
    + change (-1074)%Z with (1 - 53 + -1022)%Z in half. rewrite bpow_plus, unit in half.
      fold tiny in half. lra.
    + apply Rlt_trans with (1 := small). apply bpow_lt. lia.
Qed.

Lemma rnd_error x : Rabs (rnd x - x) <= u * Rabs (rnd x) + u * tiny.
Proof. pose proof tiny_positive. pose proof (Rabs_pos (rnd x)). destruct (rnd_cases x); lra. Qed.

Ltac absolute := unfold Rabs in *; repeat destruct Rcase_abs; lra.

Lemma rnd_loses x : 0 <= x -> 0 <= rnd x /\ x <= (1 + u) * rnd x + u * tiny.
Proof. intros H%rnd_nonnegative. pose proof (rnd_error x). absolute. Qed.

Lemma small_sum_exact a b : is_double a -> is_double b -> Rabs (rnd (a + b)) < tiny ->
  rnd (a + b) = a + b.
Proof.
  intros Ha Hb small. apply round_generic; auto with typeclass_instances.
  apply FLT_format_plus_small; auto with typeclass_instances.
  apply Rle_trans with tiny; [| apply bpow_le; lia].
  pose proof (rnd_above tiny (a + b) tiny_double).
  pose proof (rnd_below (- tiny) (a + b) (opp_double _ tiny_double)). absolute.
Qed.

Lemma sum_error a b : is_double a -> is_double b ->
  Rabs (rnd (a + b) - (a + b)) <= u * Rabs (rnd (a + b)).
Proof.
  intros Ha Hb. destruct (rnd_cases (a + b)) as [| [small _]]; [assumption |].
  rewrite small_sum_exact by assumption. absolute.
Qed.

(* The error of a sum is itself a double, so rounding the bound on it loses nothing. *)
Lemma sum_error_rounded a b : is_double a -> is_double b ->
  Rabs (rnd (a + b) - (a + b)) <= rnd (u * Rabs (rnd (a + b))).
Proof.
  intros Ha Hb. apply rnd_above; [| now apply sum_error].
  apply abs_double, plus_error; auto with typeclass_instances.
Qed.

Lemma sum_loses a b : is_double a -> is_double b -> 0 <= a + b ->
  0 <= rnd (a + b) /\ a + b <= (1 + u) * rnd (a + b).
Proof. intros Ha Hb H%rnd_nonnegative. pose proof (sum_error a b Ha Hb). absolute. Qed.

Lemma growth_cases s : is_double s -> 0 <= s ->
  (1 + 14 * u) * s <= rnd (s * growth) \/ s < tiny /\ s <= rnd (s * growth).
Proof.
  intros Hs positive. assert (s <= rnd (s * growth)) by (apply rnd_above; [assumption | lra]).
  destruct (rnd_cases (s * growth)); [left | right]; absolute.
Qed.

Lemma grown_pair a b : is_double a -> is_double b -> 0 <= a + b ->
  a + b <= rnd (rnd (a + b) * growth).
Proof.
  intros Ha Hb positive. destruct (sum_loses a b) as [P L]; auto.
  destruct (growth_cases (rnd (a + b))) as [| [small more]]; auto; [lra |].
  rewrite <- (small_sum_exact a b) at 1; auto. absolute.
Qed.

Lemma grown_triple a b c : is_double a -> is_double b -> is_double c -> 0 <= a + b -> 0 <= c ->
  a + b + c <= rnd (rnd (rnd (a + b) + c) * growth).
Proof.
  intros Ha Hb Hc positive Pc. destruct (sum_loses a b) as [P L]; auto.
  destruct (sum_loses (rnd (a + b)) c) as [P2 L2]; auto; [lra |].
  destruct (growth_cases (rnd (rnd (a + b) + c))) as [| [small more]]; auto; [lra |].
  assert (rnd (rnd (a + b) + c) = rnd (a + b) + c) by (apply small_sum_exact; auto; absolute).
  assert (rnd (a + b) = a + b) by (apply small_sum_exact; auto; absolute). lra.
Qed.

(* The radius of wh_dball_rounded. *)
Definition rounded middle inherited :=
  rnd (rnd (rnd (inherited + rnd (u * Rabs middle)) + tiny) * growth).

Lemma rounded_covers m e : 0 <= e -> (1 + 10 * u) * e + u * Rabs m + tiny / 2 <= rounded m e.
Proof.
  intros He. unfold rounded. pose proof tiny_positive. pose proof (Rabs_pos m).
  destruct (rnd_loses (u * Rabs m)); [lra |]. set (a := rnd (u * Rabs m)) in *.
  destruct (rnd_loses (e + a)); [lra |]. set (b := rnd (e + a)) in *.
  destruct (rnd_loses (b + tiny)); [lra |]. set (c := rnd (b + tiny)) in *.
  destruct (rnd_loses (c * growth)); lra.
Qed.

(* X is the true value, x the exact result on the midpoints, and e the computed inherited error. *)
Lemma rounded_encloses X x e : 0 <= e -> Rabs (X - x) <= (1 + 10 * u) * e + tiny / 4 ->
  Rabs (X - rnd x) <= rounded (rnd x) e.
Proof.
  intros He H. pose proof (rounded_covers (rnd x) e He). pose proof (rnd_error x) as E.
  pose proof tiny_positive. pose proof (Rabs_triang (X - x) (x - rnd x)) as T.
  rewrite Rabs_minus_sym in E. replace (X - x + (x - rnd x)) with (X - rnd x) in T by ring. lra.
Qed.

Lemma root_is_normal a : is_double a -> 0 < a -> tiny <= rnd (sqrt a).
Proof.
  intros Ha positive. apply rnd_above; auto.
  rewrite <- (sqrt_square tiny) by apply bpow_ge_0. apply sqrt_le_1_alt.
  apply Rle_trans with (bpow radix2 (-1074)).
  - unfold tiny. rewrite <- bpow_plus. apply bpow_le. lia.
  - apply (generic_format_ge_bpow radix2 binary64); auto. intros e. apply Z.le_max_r.
Qed.

(* A failed unification would otherwise start to compute with these. *)
Global Opaque rnd tiny.
