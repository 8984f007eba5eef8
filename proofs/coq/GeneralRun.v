(* The induction over a run of the general method and its count, and the forms of the theorem that WP uses. *)
From Whlcp Require Export Frames General Run.

Lemma general_pace : Statement.general_pace.
Proof.
  intros t theta H rho [Ht long]. apply Rmult_le_compat_r; [lra |].
  pose proof (square_nonneg (GeneralTheta H rho)). unfold Square in *. lra.
Qed.

Lemma slowest_falls t H rho k : 0 < H -> 0 <= rho -> 0 < t <= exp (- (IZR k * GeneralTheta H rho)) ->
  SlowestT t H rho <= exp (- (IZR (k + 1) * GeneralTheta H rho)).
Proof.
  intros Hpos rho0 Ht. destruct (limit_range H rho Hpos rho0) as [range _]. unfold SlowestT. set (a := GeneralTheta H rho) in *.
  replace (- (IZR (k + 1) * a)) with (- (a / 2) + - (a / 2) + - (IZR k * a)) by (rewrite plus_IZR; lra).
  rewrite !exp_plus. pose proof (exp_ineq1_le (- (a / 2))).
  apply Rmult_le_compat; [apply square_nonneg | lra | apply square_le; lra | lra].
Qed.

Lemma general_count_suffices {scale eps t H rho k} : 0 < H -> 0 <= rho -> 0 < eps ->
  GeneralCount scale eps H rho <= IZR k -> 0 < t <= exp (- (IZR k * GeneralTheta H rho)) -> scale * t <= eps.
Proof.
  intros Hpos rho0 He late Ht. destruct (Rle_lt_dec scale 0) as [| Hs]; [nra |].
  destruct (limit_range H rho Hpos rho0) as [range limit]. apply (Rmult_le_compat_l (GeneralTheta H rho)) in late; [| lra].
  unfold GeneralCount in late. rewrite <- Rmult_assoc, limit in late.
  apply (fun G => Rle_trans _ _ _ G (log_suffices (IZR k * GeneralTheta H rho) Hs He ltac:(lra))). nra.
Qed.

Section Memory.
Context {L : memory} {x s W dx ds xc sc yc zc px ps xp sp Wp c w t theta : pointer} {kappa gamma rho H : R}
        {q n count : Z}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").
Local Notation row x k := (shift x (k * n)).
Local Notation near k := (Near L (row x k) (row s k) (row W k) c w t.[k] gamma H n).
Hypothesis run : GeneralRun L x s W dx ds xc sc yc zc px ps xp sp Wp c w t theta kappa gamma rho H q n count.

Lemma general_iteration : each k < count, near k -> Interior L (row xc k) (row sc k) n /\ Interior L (row xp k) (row sp k) n
  /\ Centred L (row yc k) (row zc k) (row W k) c w t.[k] gamma H n /\ near (k + 1).
Proof.
  intros k Hk N. destruct run as [[S _] steps]. destruct (steps k Hk) as [[[[[first R1] second] exact] R2] path].
  pose proof (corrector_contracts S N first) as close. pose proof (corrector_rounds S close R1) as C.
  pose proof (predictor_stays_near S C second exact) as next.
  split; [apply close |]. split; [apply next |]. exact (conj C (predictor_rounds S next R2 path)).
Qed.

Lemma general_invariant : forall k, (0 <= k)%Z -> (k <= count)%Z -> near k.
Proof.
  refine (natlike_ind _ _ _).
  - intros _. cbn. rewrite (shift_zero x), (shift_zero s), (shift_zero W). apply run.
  - intros k Hk IH range. apply general_iteration; [| apply IH]; lia.
Qed.

Lemma general_decay : 0 < H -> 0 <= rho -> (each k < count, t.[k + 1] <= SlowestT t.[k] H rho) ->
  forall k, (0 <= k)%Z -> (k <= count)%Z -> 0 < t.[k] <= exp (- (IZR k * GeneralTheta H rho)).
Proof.
  intros Hpos rho0 pace. refine (natlike_ind _ _ _).
  - intros _. rewrite Rmult_0_l, Ropp_0, exp_0. apply run.
  - intros k Hk IH range. split; [apply general_invariant; lia |].
    apply (Rle_trans _ _ _ (pace k ltac:(lia))), slowest_falls, IH; easy || lia.
Qed.

End Memory.

Lemma general_run : Statement.general_run.
Proof.
  unfold Statement.general_run. intros * [[run k0] Hk].
  destruct (general_iteration run k (conj k0 Hk) (general_invariant run k k0 ltac:(lia))) as (? & ? & ? & N).
  pose proof (near_gap (proj1 (proj1 run)) N). tauto.
Qed.

Lemma general_4 : Statement.general_4.
Proof.
  unfold Statement.general_4. intros * [[[[run pace] He] Hc%Z.ge_le] late]. pose proof (proj1 (proj1 run)) as S.
  destruct (general_constants S) as (_ & rho0 & ? & ? & ? & _). assert (Hpos : 0 < H) by lra.
  apply (Rle_trans _ _ _ (near_gap S (general_invariant run count Hc (Z.le_refl _)))).
  refine (general_count_suffices Hpos rho0 He _ (general_decay run Hpos rho0 pace count Hc (Z.le_refl _))).
  apply (Rle_trans _ _ _ (proj2 (ceiling_spec _))), IZR_le. lia.
Qed.

Lemma reach_frame : Statement.reach_frame.
Proof.
  unfold Statement.reach_frame. intros * [[[[? ?] ?] ?] ?]. unfold Reach, Sigma, Curvature, Gap.
  f_equal; do 2 f_equal; same_terms.
Qed.

Lemma general_setting_frame : Statement.general_setting_frame.
Proof.
  unfold Statement.general_setting_frame. intros * [[[[[[[[[Hn Hq] Hk] Hc] Hw] ->] ->] ->] Sc] Sw].
  repeat split; try assumption.
  - intros i Hi. rewrite <- (Sc i Hi). auto.
  - intros i Hi. rewrite <- (Sw i Hi). auto.
  - apply extremes_frame; [lia | easy].
  - unfold Distance. do 2 f_equal. same_terms.
Qed.

Lemma near_frame : Statement.near_frame.
Proof.
  unfold Statement.near_frame. intros * [[[[[[[[Ht path] [Hx Hs]] near] Sx] Ss] Sc] Sw] path2].
  assert (SW : Same A B W W2 n) by (intros i Hi; now rewrite (path i Hi), (path2 i Hi), (Sc i Hi), (Sw i Hi)).
  split; [split; [easy |] |].
  - split; intros i Hi; [rewrite <- (Sx i Hi) | rewrite <- (Ss i Hi)]; auto.
  - unfold Sigma. replace (Gap B x s W2 n) with (Gap A x s W n) by (apply (f_equal sqrt); same_terms). exact near.
Qed.

Lemma no_rounding {L c w kappa gamma rho H q n x s W t radius} : GeneralSetting L c w kappa gamma rho H q n ->
  Within L x s W c w t gamma radius n -> Rounded L x s t x s t gamma rho H n.
Proof.
  intros (? & _ & ? & ? & ? & _)%general_constants [[[[? ?] _] ?] _]. apply exact_is_rounded.
  split; [split; [tauto |] |]; lra.
Qed.

Lemma general_centres : Statement.general_centres.
Proof.
  unfold Statement.general_centres. intros * [[[[[S N] direction] pstar] Mx] Ms].
  pose proof (corrector_contracts S N (conj (conj (conj direction pstar) Mx) Ms)) as close.
  split; [apply close | exact (corrector_rounds S close (no_rounding S close))].
Qed.

Lemma general_advances : Statement.general_advances.
Proof.
  unfold Statement.general_advances. intros * [[[[[[[[[S C] direction] pstar] Mx] Ms] theta0] short] ->] path].
  assert (step : GeneralStep L xp sp px ps xc sc W w t theta kappa gamma rho H n)
    by (repeat split; assumption || lra).
  pose proof (predictor_stays_near S C step path) as close.
  pose proof (predictor_rounds S close (no_rounding S close) path) as N.
  exact (conj (conj (conj (proj2 (proj1 N)) N) (near_gap S N)) (limit_below_reach S C direction pstar)).
Qed.

Lemma fall_starts : Statement.fall_starts.
Proof. intros t H rho ?. unfold Fallen. rewrite power_zero by lia. lra. Qed.

Lemma fall_continues : Statement.fall_continues.
Proof.
  unfold Statement.fall_continues, Fallen, NextT. intros * [[[[[Hk [[? ?] ?]] ?] ?] ->] ->].
  rewrite power_succ by lia. repeat split; nra.
Qed.

Lemma fall_suffices : Statement.fall_suffices.
Proof.
  unfold Statement.fall_suffices. intros * [[[He Hk%Z.ge_le] late%Rge_le] [[[Hpos rho0%Rge_le] t0] below]].
  apply (general_count_suffices Hpos rho0 He late). split; [easy |]. apply (Rle_trans _ _ _ below), power_below_exp; [| easy].
  pose proof (limit_range H rho Hpos rho0). lra.
Qed.
