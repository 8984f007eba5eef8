(* The path (2.1): its spread, and how fast it moves. *)
From Whlcp Require Export Directions.

Section Memory.
Context {L : memory} {c w : pointer} {n : Z}.
Local Notation "x .[ i ]" := (L (shift x i)) (at level 2, format "x .[ i ]").
Hypothesis size : (1 <= n)%Z.
Hypothesis weights : Weights L c w n.
Let r := Ratio L c w n.
Let m := PathRadius L c w.

Lemma weights_at : each i < n, 0 < c.[i] <= Max L c n /\ 0 <= w.[i] <= c.[i].
Proof.
  intros i Hi. pose proof (le_max (L := L) c n i Hi). destruct weights as [Hc [Hw | Hw]];
    specialize (Hc i Hi); specialize (Hw i Hi); lra.
Qed.

Lemma max_positive : 0 < Max L c n.
Proof. pose proof (weights_at 0%Z ltac:(lia)). lra. Qed.

Lemma weight_cases : 1 <= r /\
  ((each i < n, Max L c n <= r * w.[i]) /\ (forall t, m t n = Rmin 1 (r * t))
   \/ (each i < n, w.[i] = 0 /\ Max L c n <= r * c.[i]) /\ (forall t, m t n = 1)).
Proof.
  assert (divisor : forall x, 0 < Min L x n -> each i < n, Max L c n <= Max L c n / Min L x n * x.[i]).
  { intros x Hx i Hi. rewrite <- (div_times (Max L c n) _ Hx) at 1. pose proof max_positive.
    apply Rmult_le_compat_l; [left; positive | now apply min_le]. }
  pose proof (weights_at 0%Z ltac:(lia)) as first.
  unfold m, r, PathRadius, Ratio. destruct (Rlt_dec 0 (Min L w n)) as [Hm | Hm].
  - split; [| left; split; [now apply divisor | easy]].
    apply le_div; [easy |]. pose proof (min_le (L := L) w n 0%Z ltac:(lia)). lra.
  - destruct weights as [Hc [Hw | Hw]]; [destruct Hm; apply min_has; [easy | apply Hw] |].
    assert (0 < Min L c n) by (apply min_has; [easy | apply Hc]).
    split; [| right; repeat split; auto].
    apply le_div; [easy |]. pose proof (min_le (L := L) c n 0%Z ltac:(lia)). lra.
Qed.

Lemma radius_range t : 0 < t -> 0 < m t n <= 1.
Proof. destruct weight_cases as [? [[_ ->] | [_ ->]]]; cases; nra. Qed.

Lemma radius_shrinks t theta : 0 < t -> 0 < theta < 1 -> (1 - theta) * m t n <= m ((1 - theta) * t) n.
Proof. destruct weight_cases as [? [[_ E] | [_ E]]]; rewrite !E; cases; nra. Qed.

Context {W : pointer} {t : R}.
Hypothesis time : 0 < t <= 1.
Hypothesis path : OnPath L W c w t n.

Lemma target_range : each i < n, 0 < W.[i] <= Max L c n /\ w.[i] <= W.[i].
Proof. intros i Hi. rewrite (path i Hi). unfold Target. pose proof (weights_at i Hi). nra. Qed.

(* beta = 1 - w / W is at most m(t). *)
Lemma target_speed : each i < n, W.[i] - w.[i] <= m t n * W.[i].
Proof.
  intros i Hi. pose proof (weights_at i Hi). pose proof (target_range i Hi).
  destruct weight_cases as [? [[E ->] | [E ->]]]; [| lra]. cases; [lra |]. specialize (E i Hi).
  apply Rle_trans with (t * (r * w.[i])); [rewrite (path i Hi); unfold Target; nra |].
  assert (0 <= r * t) by nra. nra.
Qed.

Lemma target_times_radius : each i < n, W.[i] * m t n <= r * t * Max L c n.
Proof.
  intros i Hi. pose proof (weights_at i Hi). pose proof (target_range i Hi). pose proof (radius_range t ltac:(lra)).
  destruct weight_cases as [? [[_ E] | [zero E]]]; rewrite E in *.
  - pose proof (Rmin_r 1 (r * t)). nra.
  - rewrite (path i Hi), (proj1 (zero i Hi)). unfold Target. assert (t <= r * t) by nra. nra.
Qed.

Lemma path_balanced kappa : kappa >= 0 -> Balanced L W kappa (KappaTilde kappa r) n.
Proof.
  intros Hk. repeat split; [lia | easy | intros i Hi; now apply target_range |].
  enough (Max L W n <= r * Min L W n) by (unfold KappaTilde; nra).
  apply (max_has (fun a => a <= _)); [easy |]. intros i Hi. apply (min_has (fun a => _ <= r * a)); [easy |].
  intros j Hj. pose proof (target_range i Hi). pose proof (target_range j Hj). pose proof (weights_at i Hi).
  destruct weight_cases as [? [[E _] | [E _]]]; [specialize (E j Hj); nra |].
  rewrite (path i Hi), (path j Hj). destruct (E i Hi) as [-> _], (E j Hj) as [-> ?]. unfold Target. nra.
Qed.

End Memory.

Lemma path_is_balanced : Statement.path_is_balanced.
Proof.
  intros L W c w t kappa n [[[[[Hn Hk] weights] t0] Ht%(conj t0)] path].
  exact (path_balanced (Z.ge_le _ _ Hn) weights Ht path kappa Hk).
Qed.

Lemma line_8_stays_balanced : Statement.line_8_stays_balanced.
Proof.
  intros L Wp W step kappa kt n [[balanced Hs] E]. pose proof (balanced_kt balanced).
  destruct balanced as [[[Hn Hk] HW] B]. repeat split; [easy .. | |].
  - intros i Hi. rewrite (E i Hi). specialize (HW i Hi). nra.
  - apply (max_has (fun a => _ * a <= _)); [lia |]. intros i Hi.
    apply (min_has (fun a => _ <= _ * a)); [lia |]. intros j Hj. rewrite (E i Hi), (E j Hj).
    pose proof (le_max (L := L) W n i Hi). pose proof (min_le (L := L) W n j Hj).
    assert ((1 + 4 * kappa) * L (shift W i) <= (1 + 4 * kt) * L (shift W j)) by nra. nra.
Qed.

Lemma multiple_of_c_is_balanced : Statement.multiple_of_c_is_balanced.
Proof.
  intros L W c w shrink kappa n [[[[Hn Hk] weights] Hs] E]. apply (line_8_stays_balanced L W c (1 - shrink)).
  split; [split; [| lra] | intros i Hi; rewrite (E i Hi); lra].
  apply (path_balanced (t := 1) (Z.ge_le _ _ Hn) weights); [lra | | easy]. intros i _. unfold Target. lra.
Qed.

Lemma ratio_for_positive_weights : Statement.ratio_for_positive_weights.
Proof.
  intros L c w n [Hn Hw]. unfold Ratio. destruct (Rlt_dec _ _) as [| []]; [easy |]. apply min_has; [lia | apply Hw].
Qed.

Lemma ratio_for_zero_weights : Statement.ratio_for_zero_weights.
Proof.
  intros L c w t n [Hn Hw]. unfold PathRadius, Ratio.
  rewrite (min_has (L := L) (fun a => a = 0) w n ltac:(lia) Hw). destruct (Rlt_dec 0 0); [lra | easy].
Qed.
