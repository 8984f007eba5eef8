/* Generic: the measured side of each inequality, from the enclosed step, into the numbers m. This
 * file is proved; proofs/wp/measured.h says what each number is. */

/* The numbers move into a measuring function and out again, by value. So no write to one of them can
 * change a vector, which would otherwise need a proof for each measure. */
typedef struct {
    REAL at[WH_EXACT_STEP_NUMBERS];
} WH_T(numbers);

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
    assigns \nothing;
    ensures kept: KEEPS(0, WH_THETA_USED);
    ensures measured: CORRECTOR_MEASURED(\result.at, it); */
static WH_T(numbers) WH(measure_corrector)(WH_T(numbers) m, const WH_T(iteration) *it) {
    const REAL *dx = it->corrector.dx, *ds = it->corrector.ds, *target = it->target;
    int n = it->n;
    WH(delta)(&m.at[WH_DELTA], it->x, it->s, target, it->q, n);
    WH(v_range)(&m.at[WH_V_DEFICIT], &m.at[WH_V_EXCESS], it->x, it->s, target, n);
    real_int_sub(m.at[WH_V_DEFICIT], 1, m.at[WH_V_DEFICIT]);
    real_add_int(m.at[WH_V_EXCESS], m.at[WH_V_EXCESS], -1);
    WH(sigmas)(&m.at[WH_SIGMA_PLUS], &m.at[WH_SIGMA_MINUS], dx, ds, target, n);
    real_neg(m.at[WH_SIGMA_MINUS], m.at[WH_SIGMA_MINUS]);
    WH(product_norms)(&m.at[WH_PRODUCT_MAX], &m.at[WH_PRODUCT_NORM], dx, ds, target, n);
    WH(step_fraction)(&m.at[WH_FRACTION], it->xc, it->sc, it->x, it->s, n);
    WH(defect)(&m.at[WH_VC_DEFECT], it->xc, it->sc, target, n);
    WH(delta_if_inside)(&m.at[WH_DELTA_C], it->xc, it->sc, target, it->q, n);
    WH(signed_parts)(&m.at[WH_PLUS], &m.at[WH_MINUS], dx, ds, n);
    if (WH(is_exterior)(it->xc, it->sc, n))
        WH(set_unknown)(&m.at[WH_VC_DEFICIT]);
    else
        WH(v_range)(&m.at[WH_VC_DEFICIT], &m.at[WH_TERM], it->xc, it->sc, target, n);
    real_int_sub(m.at[WH_VC_DEFICIT], 1, m.at[WH_VC_DEFICIT]);
    if (it->variant != WH_GENERAL)
        return m;
    WH(sigma)(&m.at[WH_SIGMA], it->x, it->s, target, it->gamma, it->t, n);
    WH(sigma)(&m.at[WH_SIGMA_C], it->xc, it->sc, target, it->gamma, it->t, n);
    return m;
}

/*@ requires record: MEASURABLE;
    requires domain: Interior(it->xc, it->sc, it->n) && Positive(it->next_target, it->n);
    requires general: it->variant == WH_GENERAL ==> it->gamma > 0 && it->next_t > 0;
    assigns \nothing;
    ensures kept: KEEPS(0, WH_DELTA_C);
    ensures measured: PREDICTOR_MEASURED(\result.at, it); */
static WH_T(numbers) WH(measure_predictor)(WH_T(numbers) m, const WH_T(iteration) *it) {
    int n = it->n;
    WH(step_fraction)(&m.at[WH_P_FRACTION], it->xp, it->sp, it->xc, it->sc, n);
    WH(delta_if_inside)(&m.at[WH_DELTA_P], it->xp, it->sp, it->next_target, it->q, n);
    WH(signed_parts)(&m.at[WH_P_PLUS], &m.at[WH_P_MINUS], it->predictor.dx, it->predictor.ds, n);
    if (it->variant == WH_GENERAL)
        WH(sigma)(&m.at[WH_SIGMA_P], it->xp, it->sp, it->next_target, it->gamma, it->next_t, n);
    return m;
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
    assigns \nothing;
    ensures kept: KEEPS(0, WH_P_MINUS) && KEEPS(WH_P_FRACTION, WH_SIGMA_P);
    ensures measured: PAPER_PREDICTOR_MEASURED(\result.at, it, paper_target); */
static WH_T(numbers) WH(measure_paper_predictor)(WH_T(numbers) m, const WH_T(iteration) *it,
                                                 const REAL *paper_target) {
    const REAL *dx = it->predictor.dx, *ds = it->predictor.ds, *target = it->target;
    int n = it->n;
    WH(product_norms)(&m.at[WH_TERM], &m.at[WH_P_PRODUCT_NORM], dx, ds, target, n);
    WH(scaled_dot)(&m.at[WH_P_MINUS_DOT], dx, ds, target, n);
    real_neg(m.at[WH_P_MINUS_DOT], m.at[WH_P_MINUS_DOT]);
    WH(scaled_squares)(&m.at[WH_P_SQUARES], dx, ds, it->xc, it->sc, target, n);
    WH(scaled_dot)(&m.at[WH_VC_SQUARED], it->xc, it->sc, target, n);
    WH(delta_if_inside)(&m.at[WH_PAPER_DELTA_P], it->xp, it->sp, paper_target, it->q, n);
    WH(defect)(&m.at[WH_PAPER_DEFECT_P], it->xp, it->sp, paper_target, n);
    return m;
}
