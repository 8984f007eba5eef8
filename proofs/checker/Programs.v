(* Linear and quadratic programs: the optimality conditions, weak duality, Farkas vectors and rays. *)
From Checker Require Export Ranges Semidefinite.

Section Program.
  Variable p : program.
  Notation n := (variables p).
  Notation m := (constraints p).
  Notation A := (coefficients p).
  Notation H := (hessian p).

  Definition sense : Q := if maximise p then (- (1))%X else 1%Q.
  Definition shapes := fits m n A ;; fits n n H.
  Definition curvature (d : nat -> R) := sum n (fun j => d j * value (H j) d).

  Definition evaluate (x : nat -> Q) : Q := (offset p + total n (fun j => x j * (cost p j + dot (H j) x / 2)))%X.
  Definition gradient (x : nat -> Q) : nat -> Q :=
    let H' := columns n n H in tabulate n (fun j => cost p j + (dot (H j) x + dot (H' j) x) / 2)%X.
  Definition reduced_costs (x y : nat -> Q) : nat -> Q :=
    let g := gradient x in let A' := columns m n A in tabulate n (fun j => g j - dot (A' j) y)%X.

  Lemma evaluate_real x : Q2R (evaluate x) = objective p x.
  Proof. unfold evaluate, objective. real. f_equal. apply sum_same. intros. now real. Qed.

  Lemma objective_along (x : nat -> Q) a d : shapes = Accepted ->
    objective p (fun j => x j + a * d j)
    = objective p x + a * sum n (fun j => d j * gradient x j) + a * a / 2 * curvature d.
  Proof.
    intros [_ fit]%both_accepted. pose proof (columns_adjoint _ _ _ d x fit) as adjoint.
    unfold objective, gradient, curvature. cbv zeta. rewrite tabulate_same.
    apply (Rplus_eq_reg_r (a / 2 * sum n (fun j => d j * value (columns n n H j) x))). rewrite adjoint at 2.
    rewrite <- !sum_scale, !Rplus_assoc, <- !sum_plus. f_equal. apply sum_same. intros. rewrite value_linear. real.
    field.
  Qed.

  (* For a convex objective, no point gains more over x than the multipliers y and s = c + Hx - A'y allow. *)
  Lemma tangent (x y : nat -> Q) (x' : nat -> R) : shapes = Accepted -> (forall d, 0 <= sense * curvature d) ->
    sum n (fun j => sense * reduced_costs x y j * x' j + -1 * (sense * reduced_costs x y j * x j))
    + sum m (fun i => sense * y i * value (A i) x' + -1 * (sense * y i * value (A i) x))
    <= sense * (objective p x' - objective p x).
  Proof.
    intros fit convex. set (d j := x' j + -1 * x j). specialize (convex d).
    replace (objective p x') with (objective p (fun j => x j + 1 * d j))
      by (f_equal; apply FunctionalExtensionality.functional_extensionality; intros; unfold d; ring).
    rewrite objective_along by easy. apply both_accepted in fit as [fit _].
    rewrite (sum_same m _ (fun i => sense * (y i * value (A i) d))) by (intros; unfold d; rewrite value_linear; ring).
    rewrite sum_scale, <- (columns_adjoint _ _ _ d y fit), <- sum_scale, <- sum_plus.
    rewrite (sum_same n _ (fun j => sense * (d j * gradient x j))), sum_scale; [lra |].
    intros. unfold reduced_costs, d. cbv zeta. rewrite tabulate_same. real. ring.
  Qed.

  Lemma not_better this that : sense * that <= sense * this -> ~ better p this that.
  Proof. unfold better, sense. destruct (maximise p); real; lra. Qed.

  Definition check_feasible (x : nat -> Q) : verdict :=
    every n (fun j => require (inside (variable_range p j) (x j)) "column # is outside its bounds") ;;
    every m (fun i => require (inside (constraint_range p i) (dot (A i) x)) "row # is outside its bounds").

  Lemma feasible_sound x : check_feasible x = Accepted -> feasible p x.
  Proof.
    intros [own rows]%both_accepted. split; intros j J; [at_index own j | at_index rows j; rewrite <- dot_real];
      now apply inside_within.
  Qed.

  Definition check_convex (F : factorisation) := check_semidefinite false n n (fun j => ([(j, sense)], H j)) F.

  Lemma convex_sound F : check_convex F = Accepted -> forall d, 0 <= sense * curvature d.
  Proof.
    intros C%semidefinite_sound d. eapply Rle_trans; [apply (C d) |]. unfold curvature. rewrite <- sum_scale.
    apply sum_le. intros. simpl. lra.
  Qed.

  (* The optimality conditions: x is feasible, and each multiplier has the sign of a bound that is met. *)
  Definition check_optimum (x : nat -> Q) (best : Q) (y : nat -> Q) (F : factorisation) : verdict :=
    shapes ;; check_feasible x ;;
    every m (fun i => require (attains (constraint_range p i) (sense * y i) (dot (A i) x))
                        "row # has the multiplier of a bound that it is not at") ;;
    let s := reduced_costs x y in
    every n (fun j => require (attains (variable_range p j) (sense * s j) (x j))
                        "column # has the multiplier of a bound that it is not at") ;;
    require (evaluate x =? best) "the objective is not the one claimed" ;;
    check_convex F.

  Lemma optimum_sound x best y F : check_optimum x best y F = Accepted -> program_holds p (Optimum x best).
  Proof.
    passed fit. passed met. passed rows. passed own. passed same. intros convex.
    apply require_accepted, equal_true in same. rewrite evaluate_real in same.
    split; [now apply feasible_sound |]. split; [easy |]. intros x' [own' rows']. apply not_better.
    enough (0 <= sense * (objective p x' - objective p x)) by (rewrite <- same; lra).
    eapply Rle_trans; [| apply (tangent x y x' fit (convex_sound F convex))].
    apply Rplus_le_le_0_compat; apply sum_nonnegative; intros j J.
    - at_index own j. generalize (attains_least _ _ _ _ T (own' j J)). real. lra.
    - at_index rows j. generalize (attains_least _ _ _ _ T (rows' j J)). real. lra.
  Qed.

  (* The least value of s'x + y'Ax that the bounds allow. *)
  Definition check_sides (s y : nat -> Q) : verdict :=
    every m (fun i => require (has_side (constraint_range p i) (y i))
      "row # has the multiplier of a bound that it lacks") ;;
    every n (fun j => require (has_side (variable_range p j) (s j))
      "column # has the multiplier of a bound that it lacks").
  Definition floor (s y : nat -> Q) : Q :=
    (total n (fun j => least (variable_range p j) (s j))%X + total m (fun i => least (constraint_range p i) (y i)))%X.

  Lemma floor_below s y x : check_sides s y = Accepted -> feasible p x ->
    floor s y <= sum n (fun j => s j * x j) + sum m (fun i => y i * value (A i) x).
  Proof.
    intros [rows own]%both_accepted []. unfold floor. real.
    apply Rplus_le_compat; apply sum_le; intros j J; [at_index own j | at_index rows j]; apply least_below; auto.
  Qed.

  Definition check_between (x : nat -> Q) (lower upper : Q) (t y : nat -> Q) (F : factorisation) : verdict :=
    shapes ;; check_feasible x ;;
    let r := reduced_costs t y in let s j := (sense * r j)%X in let y' i := (sense * y i)%X in
    check_sides s y' ;;
    let attained := evaluate x in
    let bound :=
      (sense * evaluate t + floor s y' - total n (fun j => s j * t j) - total m (fun i => y' i * dot (A i) t))%X in
    require ((lower <=? attained) && (attained <=? upper)) "the objective at the point is outside the interval" ;;
    require (sense * (if maximise p then upper else lower) <=? bound) "the dual bound is outside the interval" ;;
    check_convex F.

  Lemma between_sound x lower upper t y F :
    check_between x lower upper t y F = Accepted -> program_holds p (Optimum_between x lower upper).
  Proof.
    passed fit. passed met. passed signs. passed ends. passed bound. intros convex.
    split; [now apply feasible_sound |]. split; [rewrite <- evaluate_real; now learn |]. intros x' X. apply not_better.
    pose proof (floor_below _ _ _ signs X) as above. pose proof (tangent t y x' fit (convex_sound F convex)) as gain.
    apply require_accepted, at_most_true in bound. autorewrite with real in bound.
    rewrite evaluate_real in bound. rewrite !sum_plus, !sum_scale in gain.
    rewrite (sum_same n _ (fun j => sense * reduced_costs t y j * x' j)),
      (sum_same m _ (fun i => sense * y i * value (A i) x')) in above by (intros; now real).
    rewrite (sum_same n _ (fun j => sense * reduced_costs t y j * t j)),
      (sum_same m _ (fun i => sense * y i * value (A i) t)) in bound by (intros; now real).
    destruct (maximise p); lra.
  Qed.

  Definition crossed (r : range) := match low r, high r with Some l, Some u => (u <? l)%X | _, _ => false end.
  Definition check_no_point (y : nat -> Q) : verdict :=
    if some n (fun j => crossed (variable_range p j)) then Accepted
    else fits m n A ;;
         let A' := columns m n A in let s := tabulate n (fun j => - dot (A' j) y)%X in
         check_sides s y ;; require (0 <? floor s y) "this combination of the rows does not contradict the bounds".

  Lemma no_point_sound y : check_no_point y = Accepted -> program_holds p No_feasible_point.
  Proof.
    unfold check_no_point. cbv zeta. rewrite tabulate_same. destruct some eqn:cross.
    - intros _ x [own _]. apply some_true in cross as (j & J & cross). destruct (own j J) as [L U].
      unfold crossed in cross.
      destruct (low _), (high _); try easy. specialize (L _ eq_refl). specialize (U _ eq_refl). learn. lra.
    - intros [fit [signs gap]%both_accepted]%both_accepted x above%(floor_below _ _ _ signs). learn.
      rewrite <- (columns_adjoint _ _ _ x y fit), <- sum_plus, sum_zero in above; [lra |]. intros. real. ring.
  Qed.

  Definition check_ray (x d : nat -> Q) : verdict :=
    shapes ;; check_feasible x ;;
    every n (fun j => require (endless (variable_range p j) (d j)) "column # meets a bound along the ray" ;;
                      require (dot (H j) d =? 0) "the objective's gradient changes along the ray") ;;
    every m (fun i => require (endless (constraint_range p i) (dot (A i) d)) "row # meets a bound along the ray") ;;
    let g := gradient x in
    require (sense * total n (fun j => d j * g j)%X <? 0) "the objective does not improve along the ray".

  Lemma ray_sound x d : check_ray x d = Accepted -> program_holds p Unbounded.
  Proof.
    passed fit. passed [own' rows']%feasible_sound. passed own. passed rows. intros falls goal.
    cbv zeta in falls. learn. rewrite (sum_same n _ (fun j => d j * gradient x j)) in falls by (intros; now real).
    set (rate := sum n _) in falls. set (a := (Rabs (objective p x - goal) + 1) / - (sense * rate)).
    assert (0 < a) by (apply Rdiv_lt_0_compat; cases; lra).
    assert (far : a * - (sense * rate) = Rabs (objective p x - goal) + 1) by (unfold a; field; split; nra).
    exists (fun j => x j + a * d j). split; [split; intros j J |].
    - at_index own j. apply endless_within; auto; lra.
    - at_index rows j. rewrite value_linear, <- (dot_real _ d). apply endless_within; auto; lra.
    - rewrite objective_along by easy. fold rate. unfold curvature.
      rewrite sum_zero by (intros j J; at_index own j; rewrite T; ring).
      revert far. generalize a. unfold better, sense. destruct (maximise p); real; cases; intros; lra.
  Qed.
End Program.
