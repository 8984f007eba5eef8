(* Each operation of src/scalar/dball.h returns a ball that contains the true result, for all
   doubles, subnormal ones too. Code.v is generated from the source: ball_NAME relates the
   arguments of wh_dball_NAME to its results, over all its paths. *)
From Whlcp Require Import Code.

Definition ball (A middle radius : R) :=
  is_double middle /\ is_double radius /\ Rabs (A - middle) <= radius.

Definition sound1 (code : R -> R -> R -> R -> Prop) (f : R -> R) :=
  forall A a ra m r, ball A a ra -> code a ra m r -> ball (f A) m r.

Definition sound2 (code : R -> R -> R -> R -> R -> R -> Prop) (f : R -> R -> R) :=
  forall A a ra B b rb m r, ball A a ra -> ball B b rb -> code a ra b rb m r -> ball (f A B) m r.

Ltac paths :=
  repeat match goal with H : _ \/ _ |- _ => destruct H | H : _ /\ _ |- _ => destruct H end; subst.

Ltac doubles := split; [auto | split; [auto |]].

Lemma radius_nonnegative {x r} : Rabs x <= r -> 0 <= r.
Proof. pose proof (Rabs_pos x). lra. Qed.

Theorem ball_neg_is_sound : sound1 ball_neg Ropp.
Proof. intros A a ra m r (? & ? & ?) [-> ->]. doubles. absolute. Qed.

Theorem ball_abs_is_sound : sound1 ball_abs Rabs.
Proof.
  intros A a ra m r (? & ? & ?) [-> ->]. doubles. pose proof (Rabs_triang_inv2 A a). lra.
Qed.

Theorem ball_add_is_sound : sound2 ball_add Rplus.
Proof.
  intros A a ra B b rb m r (Da & ? & HA) (Db & ? & HB) [-> ->]. doubles.
  pose proof (radius_nonnegative HA). pose proof (radius_nonnegative HB).
  pose proof (sum_error_rounded a b Da Db) as E. pose proof (radius_nonnegative E).
  eapply Rle_trans; [| apply grown_triple; auto; lra].
  set (error := rnd (u * _)) in *. clearbody error. absolute.
Qed.

Theorem ball_sub_is_sound : sound2 ball_sub Rminus.
Proof.
  intros A a ra B b rb m r HA HB code. apply (ball_add_is_sound A a ra (- B) (- b) rb); auto.
  now apply (ball_neg_is_sound B b rb).
Qed.

Lemma product_encloses A a ra B b rb : ball A a ra -> ball B b rb ->
  ball (A * B) (rnd (a * b))
    (rounded (rnd (a * b)) (rnd (rnd (Rabs a * rb) + rnd (ra * rnd (Rabs b + rb))))).
Proof.
  intros (? & ? & HA) (? & ? & HB). doubles; [apply rnd_double |].
  pose proof (radius_nonnegative HA). pose proof (radius_nonnegative HB).
  pose proof (Rabs_pos a). pose proof (Rabs_pos b). pose proof tiny_positive.
  destruct (sum_loses (Rabs b) rb); auto; [lra |]. set (size := rnd (Rabs b + rb)) in *.
  assert (Rabs B <= (1 + u) * size) by (pose proof (Rabs_triang_inv B b); lra).
  assert (Rabs (A * B - a * b) <= Rabs a * rb + ra * ((1 + u) * size)).
  { replace (A * B - a * b) with (a * (B - b) + (A - a) * B) by ring.
    eapply Rle_trans; [apply Rabs_triang |]. rewrite !Rabs_mult.
    apply Rplus_le_compat; apply Rmult_le_compat; auto using Rabs_pos; lra. }
  destruct (rnd_loses (Rabs a * rb)); [nra |]. destruct (rnd_loses (ra * size)); [nra |].
  destruct (rnd_loses (rnd (Rabs a * rb) + rnd (ra * size))); [lra |].
  apply rounded_encloses; lra.
Qed.

Lemma exactly_zero {A} : ball A 0 0 -> A = 0.
Proof. intros (_ & _ & H). absolute. Qed.

Theorem ball_mul_is_sound : sound2 ball_mul Rmult.
Proof.
  intros A a ra B b rb m r HA HB code. unfold ball_mul in code.
  paths; try exact (product_encloses _ _ _ _ _ _ HA HB);
    (rewrite (exactly_zero HA) || rewrite (exactly_zero HB)); doubles; absolute.
Qed.

Lemma quotient_spread A a ra B b rb least :
  Rabs (A - a) <= ra -> Rabs (B - b) <= rb -> 0 < least -> (1 - u) * least <= Rabs b - rb ->
  B <> 0 /\ (1 - u) * Rabs (A / B - a / b) <= ra / least + Rabs (a / b) * (rb / least).
Proof.
  intros HA HB positive below. pose proof (radius_nonnegative HB).
  assert (size : (1 - u) * least <= Rabs B) by absolute.
  assert (B <> 0) by (clear HA; absolute). assert (b <> 0) by (clear HA; absolute).
  split; [assumption |]. pose proof (Rabs_pos (a / b)). pose proof (Rabs_pos (A / B - a / b)).
  assert (Rabs (A / B - a / b) * Rabs B <= ra + Rabs (a / b) * rb).
  { rewrite <- Rabs_mult.
    replace ((A / B - a / b) * B) with (A - a + - (a / b * (B - b))) by now field.
    eapply Rle_trans; [apply Rabs_triang |]. rewrite Rabs_Ropp, Rabs_mult. nra. }
  apply Rmult_le_reg_r with least; [assumption |].
  replace ((ra / least + _) * least) with (ra + Rabs (a / b) * rb) by (field; lra). nra.
Qed.

Lemma least_divisor {B b rb} : ball B b rb -> (1 - u) * rnd (Rabs b - rb) <= Rabs b - rb
  \/ rnd (Rabs b - rb) <= 0.
Proof.
  intros (Db & Dr & _). pose proof (sum_error (Rabs b) (- rb) (abs_double _ Db) (opp_double _ Dr)).
  unfold Rminus. set (d := Rabs b + - rb) in *. clearbody d. absolute.
Qed.

Lemma quotient_nonnegative a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros Ha Hb%Rinv_0_lt_compat. unfold Rdiv. nra. Qed.

Lemma quotient_encloses A a ra B b rb spread (least := rnd (Rabs b - rb)) :
  ball A a ra -> ball B b rb -> 0 < least -> rb / least <= (1 + 3 * u) * spread ->
  ball (A / B) (rnd (a / b))
    (rounded (rnd (a / b)) (rnd (rnd (ra / least) + rnd (rnd (Rabs (rnd (a / b)) + tiny) * spread)))).
Proof.
  intros (_ & _ & HA) ballB positive wide. doubles; [apply rnd_double |].
  destruct (least_divisor ballB) as [below | below]; fold least in below; [| lra].
  destruct ballB as (_ & _ & HB). pose proof tiny_positive.
  destruct (quotient_spread A a ra B b rb least) as [_ error]; auto.
  pose proof (quotient_nonnegative _ _ (radius_nonnegative HA) positive).
  pose proof (quotient_nonnegative _ _ (radius_nonnegative HB) positive).
  pose proof (Rabs_pos (rnd (a / b))).
  destruct (sum_loses (Rabs (rnd (a / b))) tiny); auto; [lra |].
  set (size := rnd (Rabs _ + tiny)) in *.
  assert (Rabs (a / b) <= (1 + 3 * u) * size).
  { pose proof (rnd_error (a / b)) as E. rewrite Rabs_minus_sym in E.
    pose proof (Rabs_triang_inv (a / b) (rnd (a / b))). lra. }
  assert (Rabs (a / b) * (rb / least) <= (1 + 3 * u) * size * ((1 + 3 * u) * spread))
    by (apply Rmult_le_compat; auto using Rabs_pos).
  destruct (rnd_loses (ra / least)); [assumption |].
  destruct (rnd_loses (size * spread)); [apply Rmult_le_pos; lra |].
  destruct (rnd_loses (rnd (ra / least) + rnd (size * spread))); [lra |].
  apply rounded_encloses; lra.
Qed.

Lemma spread_covers x : 0 <= x -> x <= (1 + 3 * u) * rnd (rnd x + tiny).
Proof.
  intros [? ?]%rnd_loses. pose proof tiny_positive. destruct (sum_loses (rnd x) tiny); auto; lra.
Qed.

Theorem ball_div_is_sound : forall A a ra B b rb m r,
  ball A a ra -> ball B b rb -> ball_div a ra b rb m r -> B <> 0 /\ ball (A / B) m r.
Proof.
  intros A a ra B b rb m r HA HB code. unfold ball_div in code.
  assert (positive : 0 < rnd (Rabs b - rb)) by tauto. split.
  - destruct (least_divisor HB); [| lra]. destruct HB as (_ & _ & HB).
    apply (quotient_spread 0 0 0 B b rb (rnd (Rabs b - rb))); auto. rewrite Rminus_0_r, Rabs_R0. lra.
  - assert (0 <= rb) by (eapply radius_nonnegative, HB).
    paths; try (rewrite (exactly_zero HA); doubles; clear; absolute);
      apply quotient_encloses; auto; (lra || now apply spread_covers, quotient_nonnegative).
Qed.

Lemma root_encloses A a ra : ball A a ra -> ra <= a -> a <> 0 \/ ra <> 0 ->
  ball (sqrt A) (rnd (sqrt a)) (rounded (rnd (sqrt a)) (rnd (ra / rnd (sqrt a)))).
Proof.
  intros (Da & _ & HA) inside nonzero. doubles; [apply rnd_double |].
  pose proof (radius_nonnegative HA) as Hr. pose proof tiny_positive.
  pose proof (root_is_normal a Da ltac:(lra)). pose proof (sqrt_pos a). pose proof (sqrt_pos A).
  assert (near : (1 - u) * rnd (sqrt a) <= sqrt a) by (clear HA; destruct (rnd_cases (sqrt a)); absolute).
  pose proof (sqrt_sqrt a ltac:(lra)). pose proof (sqrt_sqrt A ltac:(absolute)).
  assert (Rabs (sqrt A - sqrt a) * sqrt a <= ra) by (unfold Rabs in *; repeat destruct Rcase_abs; nra).
  assert ((1 - u) * Rabs (sqrt A - sqrt a) <= ra / rnd (sqrt a)).
  { apply Rmult_le_reg_r with (rnd (sqrt a)); [lra |]. pose proof (Rabs_pos (sqrt A - sqrt a)).
    replace (ra / _ * _) with ra by (field; lra). nra. }
  destruct (rnd_loses (ra / rnd (sqrt a))); [apply quotient_nonnegative; lra |].
  apply rounded_encloses; lra.
Qed.

Theorem ball_sqrt_is_sound : forall A a ra m r,
  ball A a ra -> ball_sqrt a ra m r -> 0 <= A /\ ball (sqrt A) m r.
Proof.
  intros A a ra m r HA code. unfold ball_sqrt in code. split.
  - destruct HA as (_ & _ & HA). paths; absolute.
  - paths; [| apply root_encloses; auto ..]. rewrite (exactly_zero HA), sqrt_0. doubles. absolute.
Qed.

Lemma roots_are_close A a r : 0 <= A -> 0 <= a -> Rabs (A - a) <= r ->
  Rabs (sqrt A - sqrt a) <= (1 + 10 * u) * rnd (sqrt r) + tiny / 4.
Proof.
  intros HA%sqrt_sqrt Ha%sqrt_sqrt H. pose proof (sqrt_sqrt r (radius_nonnegative H)).
  pose proof (sqrt_pos A). pose proof (sqrt_pos a). pose proof (sqrt_pos r). pose proof tiny_positive.
  assert (Rabs (sqrt A - sqrt a) <= sqrt r) by (unfold Rabs in *; repeat destruct Rcase_abs; nra).
  destruct (rnd_loses (sqrt r)); lra.
Qed.

Theorem ball_sqrt_nonnegative_is_sound : forall A a ra m r,
  0 <= A -> ball A a ra -> ball_sqrt_nonnegative a ra m r -> ball (sqrt A) m r.
Proof.
  intros A a ra m r positive HA code. unfold ball_sqrt_nonnegative in code.
  pose proof (rnd_nonnegative _ (sqrt_pos ra)) as Hr. paths.
  - rewrite (exactly_zero HA), sqrt_0. doubles. absolute.
  - apply root_encloses; auto.
  - apply root_encloses; auto.
  - doubles. apply rounded_encloses, roots_are_close; auto; [lra | apply HA].
  - doubles. destruct HA as (_ & _ & HA).
    pose proof (roots_are_close A 0 ra positive ltac:(lra) ltac:(absolute)) as close.
    rewrite sqrt_0 in close. eapply Rle_trans; [| apply rounded_covers, Hr].
    pose proof tiny_positive. rewrite Rabs_R0. lra.
Qed.

Lemma logarithms_are_close x y least r : 0 < least -> least <= x -> 0 < y -> y - x <= r -> 0 <= r ->
  (ln y - ln x) * least <= r.
Proof.
  intros ? ? ? ? ?. pose proof (exp_ineq1_le (ln y + - ln x)) as E.
  rewrite exp_plus, exp_Ropp, !exp_ln in E by lra. assert (y * / x * x = y) by (field; lra).
  assert ((ln y - ln x) * x <= r) by nra. destruct (Rle_lt_dec (ln y - ln x) 0); nra.
Qed.

(* The hypothesis on c_log is what is trusted of the C library: at most two units in the last place. *)
Theorem ball_log_is_sound : forall c_log A a ra m r,
  is_double (c_log a) -> Rabs (c_log a - ln a) <= 4 * u * Rabs (c_log a) ->
  ball A a ra -> ball_log c_log a ra m r -> 0 < A /\ ball (ln A) m r.
Proof.
  intros c_log A a ra m r Dm library (Da & Dr & HA) (inside & -> & ->).
  pose proof (radius_nonnegative HA). pose proof tiny_positive. pose proof (Rabs_pos (c_log a)).
  assert (a - ra <= A <= a + ra) by (clear - HA; absolute). split; [lra | doubles].
  pose proof (sum_error a (- ra) Da (opp_double _ Dr)) as E. fold (a - ra) in E.
  assert (0 < rnd (a - ra) /\ (1 - u) * rnd (a - ra) <= a - ra) as [? ?] by (clear - E inside; absolute).
  set (least := rnd (a - ra)) in *.
  assert ((1 - u) * Rabs (ln A - ln a) <= ra / least).
  { apply Rmult_le_reg_r with least; [lra |]. replace (ra / _ * _) with ra by (field; lra).
    assert ((ln A - ln a) * ((1 - u) * least) <= ra) by (apply logarithms_are_close; lra).
    assert ((ln a - ln A) * ((1 - u) * least) <= ra) by (apply logarithms_are_close; lra).
    unfold Rabs. destruct Rcase_abs; lra. }
  destruct (rnd_loses (ra / least)); [now apply quotient_nonnegative |].
  set (own := _ * Rabs (c_log a)) at 1. assert (own = 4 * u * Rabs (c_log a)) by (unfold own; lra).
  destruct (rnd_loses own); [lra |]. destruct (rnd_loses (rnd (ra / least) + rnd own)); [lra |].
  eapply Rle_trans; [| now apply rounded_covers]. rewrite Rabs_minus_sym in library.
  replace (ln A - c_log a) with (ln A - ln a + (ln a - c_log a)) by ring.
  eapply Rle_trans; [apply Rabs_triang | lra].
Qed.

Lemma certainly_less {A a ra B b rb} : ball A a ra -> ball B b rb ->
  rnd (rnd (ra + rb) * growth) < rnd (b - a) -> A < B.
Proof.
  intros (_ & Da & HA) (_ & Db & HB) H.
  pose proof (radius_nonnegative HA). pose proof (radius_nonnegative HB).
  pose proof (grown_pair ra rb Da Db ltac:(lra)).
  pose proof (rnd_below (rnd (rnd (ra + rb) * growth)) (b - a) (rnd_double _)). absolute.
Qed.

Theorem ball_less_is_sound : forall A a ra B b rb,
  ball A a ra -> ball B b rb -> ball_less a ra b rb 1 -> A < B.
Proof. intros * HA HB [[H _] | [_ H]]; [exact (certainly_less HA HB H) | lra]. Qed.

Theorem ball_at_most_is_sound : forall A a ra B b rb,
  ball A a ra -> ball B b rb -> ball_at_most a ra b rb 1 -> A <= B.
Proof.
  intros * HA HB code. unfold ball_at_most in code. paths; try lra.
  - now apply Rlt_le, (certainly_less HA HB).
  - destruct HA as (_ & Da & HA), HB as (_ & Db & HB). pose proof (sum_error ra rb Da Db). absolute.
Qed.

Theorem ball_max_is_sound : sound2 ball_max Rmax.
Proof.
  intros A a ra B b rb m r HA HB code. unfold ball_max in code.
  pose proof (certainly_less HA HB). pose proof (certainly_less HB HA).
  destruct HA as (? & ? & HA), HB as (? & ? & HB).
  paths; doubles; unfold Rmax; destruct Rle_dec; absolute.
Qed.

Theorem ball_min_is_sound : sound2 ball_min Rmin.
Proof.
  intros A a ra B b rb m r HA HB code. unfold ball_min in code.
  pose proof (ball_neg_is_sound A a ra _ _ HA (conj eq_refl eq_refl)) as NA.
  pose proof (ball_neg_is_sound B b rb _ _ HB (conj eq_refl eq_refl)) as NB.
  pose proof (certainly_less NA NB). pose proof (certainly_less NB NA). clear NA NB.
  destruct HA as (? & ? & HA), HB as (? & ? & HB).
  paths; doubles; unfold Rmin; destruct Rle_dec; absolute.
Qed.
