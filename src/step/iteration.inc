/*@ requires record: \valid_read(it) && it->n >= 0;
    requires inputs: Readable(it->c, it->n) && Readable(it->omega, it->n);
    requires output: \valid(CELLS(target, it->n));
    requires apart:
      \separated(CELLS(target, it->n), \union(CELLS(it->c, it->n), CELLS(it->omega, it->n)));
    assigns target[0 .. it->n - 1];
    ensures target: IsTarget(target, it, t, shrink); */
static void WH(variant_target)(REAL *target, const WH_T(iteration) *it, REAL t, REAL shrink) {
    if (it->variant == WH_PRINTED)
        WH(shrunk_target)(target, it->c, shrink, it->n);
    else
        WH(target)(target, it->c, it->omega, t, it->n);
}

/*@ requires ready: Ready(it);
    assigns it->theta;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures given_theta: !it->theta_from_theory ==> it->theta == \old(it->theta);
    ensures theta: 0 < it->theta < 1 && (it->theta_from_theory ==> it->theta == TheoryTheta(it)); */
static void WH(choose_theta)(WH_T(iteration) *it) {
    if (it->theta_from_theory && it->variant == WH_GENERAL)
        WH(general_theta)(&it->theta, it->H, it->rho);
    else if (it->theta_from_theory)
        WH(theta)(&it->theta, it->t, it->kappa_tilde, it->n);
}

void WH(begin_corrector)(WH_T(iteration) *it) {
    expect_above(it->t, 0);
    expect_at_most(it->t, 1);
    expect_above(it->shrink, 0);
    WH(choose_theta)(it);
    expect_above(it->theta, 0);
    expect_below(it->theta, 1);
    WH(variant_target)(it->target, it, it->t, it->shrink);
    WH(corrector_rhs)(it->corrector.rhs, it->x, it->s, it->target, it->q, it->n);
}

/* Recovers the direction d at (x, s), and moves along it. */
/*@ requires size: n >= 0;
    requires inputs: \valid_read(d) && Readable(d->rhs, n) && Readable(d->u, n)
      && Readable(x, n) && Readable(s, n);
    requires output: \valid(CELLS(d->dx, n)) && \valid(CELLS(d->ds, n))
      && \valid(CELLS(next_x, n)) && \valid(CELLS(next_s, n));
    requires apart:
      \separated(CELLS(d->dx, n), CELLS(d->ds, n), CELLS(next_x, n), CELLS(next_s, n),
                 \union(CELLS(d->rhs, n), CELLS(d->u, n), CELLS(x, n), CELLS(s, n)));
    requires domain: Positive(x, n);
    assigns d->dx[0 .. n - 1], d->ds[0 .. n - 1], next_x[0 .. n - 1], next_s[0 .. n - 1];
    ensures recovered: Recovered(d->dx, d->ds, d->u, d->rhs, x, s, n);
    ensures second_equation: Linearised(d->dx, d->ds, x, s, d->rhs, n);
    ensures moved_x: Moved(next_x, x, d->dx, step, n);
    ensures moved_s: Moved(next_s, s, d->ds, step, n); */
static void WH(follow)(REAL *next_x, REAL *next_s, const WH_T(direction) *d, const REAL *x,
                       const REAL *s, REAL step, int n) {
    WH(recover)(d->dx, d->ds, d->u, d->rhs, x, s, n);
    WH(move)(next_x, x, d->dx, step, n);
    WH(move)(next_s, s, d->ds, step, n);
}

void WH(finish_corrector)(WH_T(iteration) *it) {
    real_local(one, it->t);
    real_set_int(one, 1);
    WH(follow)(it->xc, it->sc, &it->corrector, it->x, it->s, one, it->n);
    real_release(one);
}

void WH(begin_predictor)(WH_T(iteration) *it) {
    if (WH_AIMS_AT_OMEGA(it->variant)) {
        WH(repaired_rhs)(it->predictor.rhs, it->xc, it->sc, it->omega, it->n);
        real_set(it->step, it->theta);
    } else {
        WH(paper_rhs)(it->predictor.rhs, it->xc, it->sc, it->n);
        real_mul(it->step, it->theta, it->t);
    }
}

/* Line 6. */
/*@ requires layout: Layout(it);
    requires domain: Positive(it->xc, it->n);
    assigns ALL(predictor.dx), ALL(predictor.ds);
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures aim: KeepsAim{Pre, Post}(it);
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures step: it->step == \old(it->step);
    ensures system: KeepsSystem{Pre, Post}(&it->predictor, it->n);
    ensures direction: IsRecovered(&it->predictor, it->xc, it->sc, it->n); */
static void WH(recover_predictor)(WH_T(iteration) *it) {
    const WH_T(direction) *d = &it->predictor;
    WH(recover)(d->dx, d->ds, d->u, d->rhs, it->xc, it->sc, it->n);
}

/*@ requires layout: Layout(it);
    requires domain: it->gamma > 0 && it->H > 0 && it->t > 0;
    assigns it->theta, it->step;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures target: KeepsTarget{Pre, Post}(it);
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures system: KeepsSystem{Pre, Post}(&it->predictor, it->n);
    ensures direction: KeepsDirection{Pre, Post}(&it->predictor, it->n);
    ensures theta: it->theta == \old(REACH) && 0 < it->theta < 1 && it->step == it->theta; */
static void WH(adapt)(WH_T(iteration) *it) {
    WH(reach)
    (&it->step, it->predictor.dx, it->predictor.ds, it->xc, it->sc, it->target, it->gamma, it->H,
     it->t, it->n);
    real_set(it->theta, it->step);
}

/* Line 7. */
/*@ requires layout: Layout(it);
    assigns ALL(xp), ALL(sp);
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures aim: KeepsAim{Pre, Post}(it);
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures step: it->step == \old(it->step);
    ensures system: KeepsSystem{Pre, Post}(&it->predictor, it->n);
    ensures direction: KeepsDirection{Pre, Post}(&it->predictor, it->n);
    ensures eq_2_20_x: Moved(it->xp, it->xc, it->predictor.dx, it->step, it->n);
    ensures eq_2_20_s: Moved(it->sp, it->sc, it->predictor.ds, it->step, it->n); */
static void WH(move_predicted)(WH_T(iteration) *it) {
    WH(move)(it->xp, it->xc, it->predictor.dx, it->step, it->n);
    WH(move)(it->sp, it->sc, it->predictor.ds, it->step, it->n);
}

/* (1 - fraction) value */
/*@ requires output: \valid(result);
    assigns *result;
    ensures value: *result == NextT(value, fraction);
    ensures range: 0 < fraction < 1 && value > 0 ==> 0 < *result <= value; */
static void WH(shorten)(REAL *result, REAL value, REAL fraction) {
    real_int_sub(*result, 1, fraction);
    real_mul(*result, *result, value);
}

/* Line 8, and the gap. */
/*@ requires layout: Layout(it);
    requires domain: FRACTIONS(it) && 0 < it->step < 1;
    assigns it->next_t, it->next_shrink, ALL(next_target), it->gap;
    ensures problem: KeepsProblem{Pre, Post}(it);
    ensures aim: KeepsAim{Pre, Post}(it);
    ensures corrector: KeepsCorrector{Pre, Post}(it);
    ensures system: KeepsSystem{Pre, Post}(&it->predictor, it->n);
    ensures predictor: KeepsPredictor{Pre, Post}(it);
    ensures line_8: NextAimed(it);
    ensures gap: it->gap == Gap(it->xp, it->sp, it->omega, it->n); */
static void WH(aim_next)(WH_T(iteration) *it) {
    WH(gap)(&it->gap, it->xp, it->sp, it->omega, it->n);
    WH(shorten)(&it->next_t, it->t, it->theta);
    WH(shorten)(&it->next_shrink, it->shrink, it->step);
    WH(variant_target)(it->next_target, it, it->next_t, it->next_shrink);
}

void WH(finish_predictor)(WH_T(iteration) *it) {
    WH(recover_predictor)(it);
    if (it->theta_adaptive)
        WH(adapt)(it);
    WH(move_predicted)(it);
    WH(aim_next)(it);
}

void WH(advance)(WH_T(iteration) *it) {
    REAL *x = it->x, *s = it->s;
    it->x = it->xp;
    it->s = it->sp;
    it->xp = x;
    it->sp = s;
    real_set(it->t, it->next_t);
    real_set(it->shrink, it->next_shrink);
}
