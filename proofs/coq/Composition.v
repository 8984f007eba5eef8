(* The lemmas that join the contracts of the step functions into a contract of one iteration. *)
From Whlcp Require Export Newton Repaired.

Lemma recovered_is_null : Statement.recovered_is_null.
Proof.
  intros L Q R dx ds u x s rhs n [solves E] i Hi. rewrite <- (solves i Hi). apply recursion_ext. intros k p Hk.
  destruct (E _ Hk) as [-> ->]. unfold ReducedEntry. ring.
Qed.

Lemma move_stays_feasible : Statement.move_stays_feasible.
Proof.
  intros L Q R b xc sc dx ds x s step n [[[feasible null] Mx] Ms] i Hi.
  specialize (feasible i Hi). specialize (null i Hi). rewrite row_is_residual in *.
  rewrite (residual_ext _ _ _ _ _ _ _ Mx Ms), residual_move, feasible, null. ring.
Qed.

Lemma null_is_p_star : Statement.null_is_p_star.
Proof.
  intros L Q R dx ds kappa n [[_ pair] null].
  apply (pair_of_lists pair (fun i => L (shift dx i)) (fun i => L (shift ds i))).
  intros i Hi. rewrite <- row_is_residual. auto.
Qed.

Lemma equation_3_9 : Statement.equation_3_9.
Proof.
  intros L xc sc dx ds x s W q n [[[[[Hq%IZR_ge [Hx Hs]] HW] direction] Mx] Ms] i Hi.
  rewrite (moved_product Mx Ms i Hi), (direction i Hi).
  specialize (Hx i Hi). specialize (Hs i Hi). specialize (HW i Hi).
  rewrite <- (div_times (L (shift x i) * _) _ HW), <- v_squared by easy.
  pose proof (power_positive _ (q - 1) (v_positive _ _ _ Hx Hs HW)). unfold CorrectorRhs, Deviation, Square. field. lra.
Qed.

Lemma equation_3_27 : Statement.equation_3_27.
Proof.
  intros L xp sp px ps xc sc W step n [[[[[short [Hx Hs]] HW] direction] Mx] Ms] i Hi.
  rewrite (moved_product Mx Ms i Hi), (direction i Hi).
  specialize (Hx i Hi). specialize (Hs i Hi). specialize (HW i Hi).
  unfold Square, PaperRhs. rewrite v_squared by easy. field. lra.
Qed.

Lemma repaired_product : Statement.repaired_product.
Proof.
  intros L xp sp px ps xc sc w step n [[direction Mx] Ms] i Hi.
  rewrite (moved_product Mx Ms i Hi), (direction i Hi). unfold RepairedRhs. ring.
Qed.

Lemma repaired_corrector : Statement.repaired_corrector.
Proof.
  unfold Statement.repaired_corrector. intros * [[[[[S N] direction] pstar] Mx] Ms].
  apply (corrector_centres S N direction pstar Mx Ms).
Qed.

Lemma repaired_step : Statement.repaired_step.
Proof.
  unfold Statement.repaired_step.
  intros * [[[[[[[[[[[[[S N] theta0] short%(conj theta0)] first] P1] Mx] Ms] second] P2] Px] Ps] ->] next].
  pose proof (corrector_centres S N first P1 Mx Ms) as C. pose proof (conj (conj (conj second P2) Px) Ps) as P.
  pose proof (repaired_neighbourhood S C short P next) as near.
  split; [split; [apply near | exact near] | exact (repaired_gap S C short P next)].
Qed.
