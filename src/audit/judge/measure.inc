/* Generic: the measured side of each inequality, from the enclosed step. */

/* How much of the way to the boundary a step has gone, in x or in s. */
static void WH(step_fraction)(REAL *fraction, const REAL *next_x, const REAL *next_s, const REAL *x,
                              const REAL *s, int n) {
    real_local(in_s, *fraction);
    WH(boundary_fraction)(fraction, next_x, x, n);
    WH(boundary_fraction)(&in_s, next_s, s, n);
    real_max(*fraction, *fraction, in_s);
    real_release(in_s);
}

static void WH(delta_if_inside)(REAL *delta, const WH_T(iteration) *it, const REAL *x,
                                const REAL *s, const REAL *target) {
    if (WH(is_outside)(x, s, it->n))
        WH(set_unknown)(delta);
    else
        WH(delta)(delta, x, s, target, it->q, it->n);
}

static void WH(measure_corrector)(WH_T(exact_step) *exact_step) {
    const WH_T(iteration) *it = &exact_step->it;
    const REAL *dx = it->corrector.dx, *ds = it->corrector.ds, *target = it->target;
    REAL *m = exact_step->number;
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
    WH(delta_if_inside)(&m[WH_DELTA_C], it, it->xc, it->sc, target);
    WH(signed_parts)(&m[WH_PLUS], &m[WH_MINUS], dx, ds, n);
    if (WH(is_outside)(it->xc, it->sc, n))
        WH(set_unknown)(&m[WH_VC_DEFICIT]);
    else
        WH(v_range)(&m[WH_VC_DEFICIT], &m[WH_TERM], it->xc, it->sc, target, n);
    real_int_sub(m[WH_VC_DEFICIT], 1, m[WH_VC_DEFICIT]);
    if (it->variant != WH_GENERAL)
        return;
    WH(sigma)(&m[WH_SIGMA], it->x, it->s, target, it->gamma, it->t, n);
    WH(sigma)(&m[WH_SIGMA_C], it->xc, it->sc, target, it->gamma, it->t, n);
}

static void WH(measure_predictor)(WH_T(exact_step) *exact_step) {
    const WH_T(iteration) *it = &exact_step->it;
    const REAL *dx = it->predictor.dx, *ds = it->predictor.ds, *target = it->target;
    REAL *m = exact_step->number;
    int n = it->n;
    WH(step_fraction)(&m[WH_P_FRACTION], it->xp, it->sp, it->xc, it->sc, n);
    WH(delta_if_inside)(&m[WH_DELTA_P], it, it->xp, it->sp, it->next_target);
    WH(signed_parts)(&m[WH_P_PLUS], &m[WH_P_MINUS], dx, ds, n);
    if (it->variant == WH_GENERAL)
        WH(sigma)(&m[WH_SIGMA_P], it->xp, it->sp, it->next_target, it->gamma, it->next_t, n);
    if (WH_AIMS_AT_OMEGA(it->variant))
        return;
    WH(product_norms)(&m[WH_TERM], &m[WH_P_PRODUCT_NORM], dx, ds, target, n);
    WH(scaled_dot)(&m[WH_P_MINUS_DOT], dx, ds, target, n);
    real_neg(m[WH_P_MINUS_DOT], m[WH_P_MINUS_DOT]);
    WH(scaled_squares)(&m[WH_P_SQUARES], dx, ds, it->xc, it->sc, target, n);
    WH(scaled_dot)(&m[WH_VC_SQUARED], it->xc, it->sc, target, n);
    real_int_sub(m[WH_TERM], 1, it->step); /* (3.22) */
    WH(shrunk_target)(exact_step->paper_target, target, m[WH_TERM], n);
    WH(delta_if_inside)(&m[WH_PAPER_DELTA_P], it, it->xp, it->sp, exact_step->paper_target);
    WH(defect)(&m[WH_PAPER_DEFECT_P], it->xp, it->sp, exact_step->paper_target, n);
}

void WH(exact_step_measure)(WH_T(exact_step) *exact_step) {
    /* At the start v = v_c = e by definition, which x0 s0 / c in balls would only blur. */
    if (exact_step->at_start)
        for (int i = WH_DELTA; i <= WH_DELTA_C; i++)
            real_set_int(exact_step->number[i], 0);
    else
        WH(measure_corrector)(exact_step);
    if (exact_step->has_predictor)
        WH(measure_predictor)(exact_step);
}
