(* The induction over a run of the repaired method, and the count. Step 8 of theory/repaired.md. *)
From Whlcp Require Export Repaired.

Lemma shift_zero p : shift p 0 = p.
Proof. destruct p. unfold shift. cbn. f_equal. lia. Qed.

Lemma log_suffices {scale eps} a : 0 < scale -> 0 < eps -> ln (scale / eps) <= a -> scale * exp (- a) <= eps.
Proof.
  intros Hs He E. rewrite exp_Ropp. apply div_le; [apply exp_pos |].
  replace scale with (eps * exp (ln (scale / eps))) by (rewrite exp_ln by positive; field; lra).
  apply Rmult_le_compat_l; [lra |]. destruct E as [E | ->]; [left; now apply exp_increasing | lra].
Qed.

Lemma power_below_exp a : a <= 1 -> forall k, (0 <= k)%Z -> Power (1 - a) k <= exp (- (IZR k * a)).
Proof.
  intros small. apply natlike_ind.
  - rewrite power_zero, Rmult_0_l, Ropp_0, exp_0 by lia. lra.
  - intros k start IH. unfold Z.succ. rewrite power_succ, plus_IZR by easy.
    replace (- ((IZR k + 1) * a)) with (- (IZR k * a) + - a) by lra. rewrite exp_plus.
    pose proof (exp_ineq1_le (- a)). pose proof (exp_pos (- (IZR k * a))). nra.
Qed.

(* scale exp(-k theta_min) is at most eps once k reaches the count. *)
Lemma enough_iterations {scale eps kt n k} : (1 <= n)%Z -> 0 <= kt -> 0 < scale -> 0 < eps ->
  RepairedCount scale eps kt n <= IZR k -> scale * exp (- (IZR k * Theta 0 kt n)) <= eps.
Proof.
  intros Hn Hk Hs He E. apply IZR_le in Hn.
  assert (0 < sqrt (10 * IZR n)) by positive.
  apply (Rmult_le_compat_r (Theta 0 kt n)) in E; [| left; unfold Theta; positive].
  replace (RepairedCount _ _ _ _ * _) with (ln (scale / eps)) in E by (unfold RepairedCount, Theta; field; lra).
  now apply log_suffices.
Qed.

Lemma count_suffices : Statement.count_suffices.
Proof.
  intros scale eps t kt n k [[[[[[[two%Z.ge_le Hk%Rge_le] Hs] He] start%Z.ge_le] late%Rge_le] _] E].
  apply (fun G => Rle_trans _ _ _ G (enough_iterations (n := n) ltac:(lia) Hk Hs He late)).
  apply Rmult_le_compat_l; [lra |]. apply (Rle_trans _ _ _ E). clear E late. pose proof (IZR_le _ _ two).
  destruct (theta_small (theta := Theta 0 kt n) two Hk Rle_0_1) as [small _].
  { split; [unfold Theta; positive | apply Rmult_le_compat_r; [left; positive | lra]]. }
  apply power_below_exp; [lra | easy].
Qed.

Section Memory.
Context {L : memory} {x s W px ps xc sc dx ds c w t theta : pointer} {kappa kt : R} {n count : Z}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").
Local Notation row x k := (shift x (k * n)).
Hypothesis run : RepairedRun L x s W px ps xc sc dx ds c w t theta kappa kt n count.

Lemma run_invariant k : (0 <= k <= count)%Z -> Neighbourhood L (row x k) (row s k) (row W k) c w t.[k] kt n.
Proof.
  destruct run as [[[[[S I] first] path] start] steps]. induction k as [k Hk | k Hk IH] using count_up; intros range.
  - replace k with 0%Z by lia. rewrite first. cbn. rewrite !shift_zero. exact (start_in_neighbourhood S I path start).
  - destruct (steps (k - 1)%Z ltac:(lia)) as [[short later] step]. rewrite Z.sub_add in later, step. rewrite later.
    apply (repaired_iteration S (IH ltac:(lia)) short step).
Qed.

Lemma run_iteration : each k < count, Interior L (row xc k) (row sc k) n
  /\ Gap L (row x (k + 1)) (row s (k + 1)) w n <= RepairedScale (Max L c n) (Distance L c w n) * t.[k].
Proof.
  intros k Hk. pose proof (run_invariant k ltac:(lia)) as N. destruct run as [[[[[S _] _] _] _] steps].
  destruct (steps k Hk) as [[short _] step]. split; apply (repaired_iteration S N short step).
Qed.

Lemma run_decay a : (each k < count, theta.[k] >= a) -> forall k, (0 <= k <= count)%Z -> t.[k] <= exp (- (IZR k * a)).
Proof.
  intros long k. induction k as [k Hk | k Hk IH] using count_up; intros range.
  - destruct run as [[[[_ first] _] _] _]. replace k with 0%Z by lia. rewrite first, Rmult_0_l, Ropp_0, exp_0. lra.
  - destruct (run_invariant (k - 1) ltac:(lia)) as [[[[? _] _] _] _]. specialize (IH ltac:(lia)).
    destruct (proj2 run (k - 1)%Z ltac:(lia)) as [[_ later] _]. rewrite Z.sub_add in later. rewrite later.
    replace (- (IZR k * a)) with (- a + - (IZR (k - 1) * a)) by (rewrite minus_IZR; lra). rewrite exp_plus.
    pose proof (exp_ineq1_le (- a)). pose proof (exp_pos (- a)). specialize (long (k - 1)%Z ltac:(lia)). nra.
Qed.

End Memory.

Lemma repaired_run : Statement.repaired_run.
Proof.
  unfold Statement.repaired_run. intros * [[run k0] Hk%(conj k0)]. destruct (run_iteration run k Hk).
  pose proof (run_invariant run (k + 1) ltac:(lia)). auto.
Qed.

Lemma repaired_4 : Statement.repaired_4.
Proof.
  unfold Statement.repaired_4. intros * [[[[run long] He] Hc] E]. pose proof run as [[[[[S _] _] _] start] _].
  destruct (setting_parts S) as (Hn & _ & weights & Hk & _). pose proof (max_positive Hn weights).
  assert (0 <= Distance L c w n) by apply sqrt_pos. set (scale := RepairedScale _ _) in *.
  assert (Hs : 0 < scale) by (unfold scale, RepairedScale; lra).
  assert (late : RepairedCount scale eps kt n <= IZR (count - 1))
    by (apply (Rle_trans _ _ _ (proj2 (ceiling_spec _))), IZR_le; lia).
  apply (fun G => Rle_trans _ _ _ G (enough_iterations Hn Hk Hs He late)).
  destruct (Z.eq_dec count 0) as [-> |].
  - cbn. rewrite !shift_zero. replace (Gap L x s w n) with (Distance L c w n)
      by (rewrite gap_is_norm, distance_is_norm; apply (f_equal sqrt), sum_ext; intros i Hi; now rewrite (start i Hi)).
    apply IZR_le in Hn. assert (0 < Theta 0 kt n) by (unfold Theta; positive).
    pose proof (exp_ineq1_le (- (-1 * Theta 0 kt n))). unfold scale, RepairedScale in *. nra.
  - destruct (run_iteration run (count - 1)%Z ltac:(lia)) as [_ gap]. rewrite Z.sub_add in gap.
    apply (Rle_trans _ _ _ gap), Rmult_le_compat_l; [fold scale; lra | apply (run_decay run _ long); lia].
Qed.
