/* Generic: enclosing the exact step. The including file supplies `from_view`, `widen`,
 * `set_unknown` and `verify_solve` for its arithmetic. */

static void WH(set_constants)(WH_T(exact_step) *exact_step) {
    const wh_premises *premises = exact_step->premises;
    const WH_T(iteration) *it = &exact_step->it;
    REAL *number = exact_step->number;
    real_set_int(number[WH_ONE], 1);
    WH(from_mpq)(&number[WH_KAPPA], premises->kappa);
    WH(from_mpq)(&number[WH_RATIO_R], premises->r);
    WH(from_mpq)(&number[WH_EPS], premises->settings->eps);
    if (premises->settings->tau_from_theory)
        WH(tau)(&number[WH_TAU_USED], it->kappa_tilde);
    else
        WH(from_mpq)(&number[WH_TAU_USED], premises->settings->tau);
    REAL *largest = &number[WH_TERM], *distance = &number[WH_OTHER_TERM];
    WH(from_mpq)(largest, premises->largest_c);
    WH(gap)(distance, it->x, it->s, it->omega, it->n);
    WH(paper_scale)(&number[WH_PAPER_SCALE], it->kappa_tilde, *largest, *distance);
    WH(repaired_scale)(&number[WH_REPAIRED_SCALE], *largest, *distance);
    if (it->variant == WH_GENERAL)
        WH(general_scale)(&number[WH_GENERAL_SCALE], it->gamma, it->rho, it->H);
}

WH_T(exact_step) *WH(exact_step_new)(const wh_premises *premises, long bits,
                                     wh_enclosure *verifier) {
    WH_T(exact_step) *exact_step = calloc(1, sizeof *exact_step);
    if (!exact_step)
        return NULL;
    exact_step->premises = premises;
    exact_step->verifier = verifier;
    exact_step->number = WH(vector_new)(WH_EXACT_STEP_NUMBERS, bits);
    exact_step->paper_target = WH(vector_new)((size_t)premises->problem->n, bits);
    if (!exact_step->number || !exact_step->paper_target ||
        !WH(iteration_init)(&exact_step->it, premises, bits)) {
        WH(exact_step_free)(exact_step);
        return NULL;
    }
    WH(set_constants)(exact_step);
    return exact_step;
}

void WH(exact_step_free)(WH_T(exact_step) *exact_step) {
    if (!exact_step)
        return;
    if (exact_step->it.c)
        WH(iteration_clear)(&exact_step->it);
    WH(vector_free)(exact_step->number, WH_EXACT_STEP_NUMBERS);
    WH(vector_free)(exact_step->paper_target, (size_t)exact_step->premises->problem->n);
    free(exact_step);
}

static void WH(load_view)(REAL *vector, wh_view view, int n) {
    for (int i = 0; i < n; i++)
        WH(from_view)(&vector[i], view, i);
}

/* Raises `largest` to max |exact - computed| / scale. */
static void WH(track_drift)(REAL *largest, const REAL *exact, wh_view computed, const REAL *scale,
                            int n) {
    real_local(term, *largest);
    for (int i = 0; i < n; i++) {
        WH(from_view)(&term, computed, i);
        real_sub(term, exact[i], term);
        real_div(term, term, scale[i]);
        real_abs(term, term);
        real_max(*largest, *largest, term);
    }
    real_release(term);
}

/* The run's u, with an allowance of 2 condition (backward error + drift). The drift is how far the
 * exact dx and ds at this u lie from the run's. The estimate needs the exact matrix to be close to
 * the run's, on the scale of its condition. */
static bool WH(estimate_solve)(WH_T(exact_step) *exact_step, WH_T(direction) *direction,
                               const REAL *x, const REAL *s, const wh_direction_record *record) {
    int n = exact_step->it.n;
    REAL *allowance = &exact_step->number[WH_TERM], *spread = &exact_step->number[WH_OTHER_TERM];
    WH(load_view)(direction->u, record->u, n);
    WH(recover)(direction->dx, direction->ds, direction->u, direction->rhs, x, s, n);
    WH(from_view)(&direction->condition, record->condition, 0);
    WH(from_view)(&direction->backward_error, record->backward_error, 0);

    WH(power_of_two)(spread, 1 - exact_step->run_bits);
    WH(track_drift)(spread, x, record->x, x, n);
    WH(track_drift)(spread, s, record->s, s, n);
    real_mul(*spread, *spread, direction->condition);
    real_mul_int(*spread, *spread, 4);

    real_set_int(*allowance, 0);
    WH(track_drift)(allowance, direction->dx, record->dx, x, n);
    WH(track_drift)(allowance, direction->ds, record->ds, s, n);
    real_add(*allowance, *allowance, direction->backward_error);
    real_mul(*allowance, *allowance, direction->condition);
    real_mul_int(*allowance, *allowance, 2);
    for (int i = 0; i < n; i++)
        WH(widen)(&direction->u[i], allowance);
    return real_less(*spread, exact_step->number[WH_ONE]) && real_is_finite(*allowance);
}

static void WH(enclose_solve)(WH_T(exact_step) *exact_step, WH_T(direction) *direction,
                              const REAL *x, const REAL *s, const wh_direction_record *record) {
    bool enclosed = exact_step->verifier ? WH(verify_solve)(exact_step->verifier, direction, x, s)
                                         : WH(estimate_solve)(exact_step, direction, x, s, record);
    for (int i = 0; !enclosed && i < exact_step->it.n; i++)
        WH(set_unknown)(&direction->u[i]);
}

/* True only if that is certain. The formulas are not defined at such a point. */
static bool WH(is_outside)(const REAL *x, const REAL *s, int n) {
    real_local(zero, x[0]);
    bool outside = false;
    for (int i = 0; i < n; i++)
        outside |= real_at_most(x[i], zero) || real_at_most(s[i], zero);
    real_release(zero);
    return outside;
}

void WH(exact_step_enclose)(WH_T(exact_step) *exact_step, const wh_record *record) {
    WH_T(iteration) *it = &exact_step->it;
    exact_step->run_bits = record->bits;
    exact_step->at_start = record->iteration == 1;
    WH(from_view)(&exact_step->number[WH_THETA_USED], record->theta, 0);
    if (exact_step->at_start) {
        /* The exact start is the centre for t = 1, so the first corrector is exactly 0. */
        WH(iteration_restart)(it, exact_step->premises->problem);
        WH(begin_corrector)(it);
        for (int i = 0; i < it->n; i++) {
            real_set_int(it->corrector.rhs[i], 0);
            real_set_int(it->corrector.u[i], 0);
        }
    } else {
        WH(load_view)(it->x, record->corrector.x, it->n);
        WH(load_view)(it->s, record->corrector.s, it->n);
        WH(from_view)(&it->t, record->t, 0);
        WH(from_view)(&it->shrink, record->shrink, 0);
        WH(begin_corrector)(it);
        WH(enclose_solve)(exact_step, &it->corrector, it->x, it->s, &record->corrector);
    }
    WH(finish_corrector)(it);
    exact_step->has_predictor =
        record->outcome >= WH_PREDICTOR_OUTSIDE && !WH(is_outside)(it->xc, it->sc, it->n);
    if (!exact_step->has_predictor)
        return;
    WH(begin_predictor)(it);
    WH(enclose_solve)(exact_step, &it->predictor, it->xc, it->sc, &record->predictor);
    WH(finish_predictor)(it);
}
