/* Generic: the measured side of each inequality, from the enclosed step, into the numbers m. This
 * file is proved; proofs/wp/measured.h says what each number is. */

/* How much of the way to the boundary a step has gone, in x or in s. */
/*@ requires size: n >= 1;
    requires inputs: Readable(next_x, n) && Readable(next_s, n) && Readable(x, n) && Readable(s, n);
    requires output: \valid(fraction);
    requires domain: Interior(x, s, n);
    assigns *fraction;
    ensures meaning: *fraction < 1 <==> \old(Interior(next_x, next_s, n)); */
static void WH(step_fraction)(REAL *fraction, const REAL *next_x, const REAL *next_s, const REAL *x,
                              const REAL *s, int n) {
    real_local(in_x, *fraction);
    real_local(in_s, *fraction);
    WH(boundary_fraction)(&in_x, next_x, x, n);
    WH(boundary_fraction)(&in_s, next_s, s, n);
    real_max(*fraction, in_x, in_s);
    real_release(in_x);
    real_release(in_s);
}

/*@ requires size: n >= 1;
    requires inputs: Readable(x, n) && Readable(s, n) && Readable(target, n);
    requires output: \valid(delta);
    requires domain: Positive(target, n) && q >= 1;
    assigns *delta;
    ensures eq_2_11: \old(Interior(x, s, n)) ==> *delta == \old(Delta(x, s, target, q, n)); */
static void WH(delta_if_inside)(REAL *delta, const REAL *x, const REAL *s, const REAL *target,
                                int q, int n) {
    if (WH(is_exterior)(x, s, n))
        WH(set_unknown)(delta);
    else
        WH(delta)(delta, x, s, target, q, n);
}

/*@ requires record: MEASURABLE;
    requires domain: Interior(it->x, it->s, it->n) && Positive(it->target, it->n);
    requires general: it->variant == WH_GENERAL ==> it->gamma > 0 && it->t > 0;
    assigns m[WH_DELTA .. WH_DELTA_C], m[WH_TERM];
    ensures measured: CORRECTOR_MEASURED(m, it); */
static void WH(measure_corrector)(REAL *m, const WH_T(iteration) *it) {
    const REAL *dx = it->corrector.dx, *ds = it->corrector.ds, *target = it->target;
    int n = it->n;
    WH(delta)(&m[WH_DELTA], it->x, it->s, target, it->q, n);
    WH(v_range)(&m[WH_V_DEFICIT], &m[WH_V_EXCESS], it->x, it->s, target, n);
    real_int_sub(m[WH_V_DEFICIT], 1, m[WH_V_DEFICIT]);
    real_add_int(m[WH_V_EXCESS], m[WH_V_EXCESS], -1);
    WH(sigmas)(&m[WH_SIGMA_PLUS], &m[WH_SIGMA_MINUS], dx, ds, target, n);
    real_neg(m[WH_SIGMA_MINUS], m[WH_SIGMA_MINUS]);
    WH(product_norms)(&m[WH_PRODUCT_MAX], &m[WH_PRODUCT_NORM], dx, ds, target, n);
    WH(step_fraction)(&m[WH_FRACTION], it->xc, it->sc, it->x, it->s, n);
    WH(defect)(&m[WH_VC_DEFECT], it->xc, it->sc, target, n);
    WH(delta_if_inside)(&m[WH_DELTA_C], it->xc, it->sc, target, it->q, n);
    WH(signed_parts)(&m[WH_PLUS], &m[WH_MINUS], dx, ds, n);
    if (WH(is_exterior)(it->xc, it->sc, n))
        WH(set_unknown)(&m[WH_VC_DEFICIT]);
    else
        WH(v_range)(&m[WH_VC_DEFICIT], &m[WH_TERM], it->xc, it->sc, target, n);
    real_int_sub(m[WH_VC_DEFICIT], 1, m[WH_VC_DEFICIT]);
    if (it->variant != WH_GENERAL)
        return;
    WH(sigma)(&m[WH_SIGMA], it->x, it->s, target, it->gamma, it->t, n);
    WH(sigma)(&m[WH_SIGMA_C], it->xc, it->sc, target, it->gamma, it->t, n);
}

/*@ requires record: MEASURABLE;
    requires domain: Interior(it->xc, it->sc, it->n) && Positive(it->next_target, it->n);
    requires general: it->variant == WH_GENERAL ==> it->gamma > 0 && it->next_t > 0;
    assigns m[WH_P_FRACTION], m[WH_DELTA_P], m[WH_P_PLUS], m[WH_P_MINUS], m[WH_SIGMA_P];
    ensures measured: PREDICTOR_MEASURED(m, it); */
static void WH(measure_predictor)(REAL *m, const WH_T(iteration) *it) {
    int n = it->n;
    WH(step_fraction)(&m[WH_P_FRACTION], it->xp, it->sp, it->xc, it->sc, n);
    WH(delta_if_inside)(&m[WH_DELTA_P], it->xp, it->sp, it->next_target, it->q, n);
    WH(signed_parts)(&m[WH_P_PLUS], &m[WH_P_MINUS], it->predictor.dx, it->predictor.ds, n);
    if (it->variant == WH_GENERAL)
        WH(sigma)(&m[WH_SIGMA_P], it->xp, it->sp, it->next_target, it->gamma, it->next_t, n);
}

/* (3.22) */
/*@ requires size: n >= 0;
    requires inputs: Readable(target, n);
    requires output: \valid(CELLS(next, n));
    requires apart: \separated(CELLS(next, n), CELLS(target, n));
    assigns next[0 .. n - 1];
    ensures eq_3_22: Shrunk(next, target, step, n); */
static void WH(paper_target)(REAL *next, const REAL *target, REAL step, int n) {
    real_local(rest, step);
    real_int_sub(rest, 1, step);
    WH(shrunk_target)(next, target, rest, n);
    real_release(rest);
}

/*@ requires record: MEASURABLE && Readable(paper_target, it->n);
    requires domain: Interior(it->xc, it->sc, it->n) && Positive(it->target, it->n)
      && Positive(paper_target, it->n);
    assigns m[WH_P_PRODUCT_NORM], m[WH_P_MINUS_DOT], m[WH_P_SQUARES], m[WH_VC_SQUARED],
            m[WH_PAPER_DELTA_P], m[WH_PAPER_DEFECT_P], m[WH_TERM];
    ensures measured: PAPER_PREDICTOR_MEASURED(m, it, paper_target); */
static void WH(measure_paper_predictor)(REAL *m, const WH_T(iteration) *it,
                                        const REAL *paper_target) {
    const REAL *dx = it->predictor.dx, *ds = it->predictor.ds, *target = it->target;
    int n = it->n;
    WH(product_norms)(&m[WH_TERM], &m[WH_P_PRODUCT_NORM], dx, ds, target, n);
    WH(scaled_dot)(&m[WH_P_MINUS_DOT], dx, ds, target, n);
    real_neg(m[WH_P_MINUS_DOT], m[WH_P_MINUS_DOT]);
    WH(scaled_squares)(&m[WH_P_SQUARES], dx, ds, it->xc, it->sc, target, n);
    WH(scaled_dot)(&m[WH_VC_SQUARED], it->xc, it->sc, target, n);
    WH(delta_if_inside)(&m[WH_PAPER_DELTA_P], it->xp, it->sp, paper_target, it->q, n);
    WH(defect)(&m[WH_PAPER_DEFECT_P], it->xp, it->sp, paper_target, n);
}
