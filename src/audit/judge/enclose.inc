/* Generic: enclosing the exact step. The including file supplies `verify_solve`,
 * `midpoint_of`, and MIDPOINT(name) for a name in the working arithmetic. */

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
    size_t n = (size_t)exact_step->premises->problem->n;
    WH(vector_free)(exact_step->paper_target, n);
    WH(vector_free)(exact_step->deviation, 5 * n);
    MIDPOINT(vector_free)(exact_step->midpoints, 6 * n + 2);
    MIDPOINT(linear_free)(exact_step->solver);
    free(exact_step);
}

static void WH(load_view)(REAL *vector, wh_view view, int n) {
    for (int i = 0; i < n; i++)
        WH(from_view)(&vector[i], view, i);
}

static bool WH(reserve_midpoints)(WH_T(exact_step) *exact_step) {
    if (!exact_step->midpoints)
        exact_step->midpoints =
            MIDPOINT(vector_new)(6 * (size_t)exact_step->it.n + 2, real_bits(exact_step->it.t));
    return exact_step->midpoints != NULL;
}

whlcp_code WH(exact_step_add_solver)(WH_T(exact_step) *exact_step, whlcp_error *error) {
    if (!WH(reserve_midpoints)(exact_step))
        return wh_fail_memory(error);
    return MIDPOINT(linear_new)(&exact_step->solver, exact_step->premises->problem,
                                real_bits(exact_step->it.t), NULL, error);
}

/* Solves at the midpoints of the balls, and estimates the error. With `condition`, which is then the
 * estimate at (x, s), the solver's last factorisation serves. */
static bool WH(solve_again)(WH_T(exact_step) *exact_step, WH_T(solver) *solver,
                            WH_T(direction) *direction, const REAL *x, const REAL *s,
                            const wh_view *condition) {
    int n = exact_step->it.n;
    WH_T(midpoint) *mid_x = exact_step->midpoints, *mid_s = mid_x + n, *rhs = mid_s + n,
                   *u = rhs + n, *dx = u + n, *ds = dx + n, *backward_error = ds + n,
                   *estimate = backward_error + 1;
    for (int i = 0; i < n; i++) {
        if (!real_is_positive(x[i]) || !real_is_positive(s[i]) ||
            !real_is_finite(direction->rhs[i]))
            return false;
        WH(midpoint_of)(&mid_x[i], &x[i]);
        WH(midpoint_of)(&mid_s[i], &s[i]);
        WH(midpoint_of)(&rhs[i], &direction->rhs[i]);
    }
    if (!(condition
              ? MIDPOINT(newton_solve_nearby)(solver, u, backward_error, mid_x, mid_s, rhs)
              : MIDPOINT(newton_solve)(solver, u, backward_error, estimate, mid_x, mid_s, rhs)))
        return false;
    MIDPOINT(recover)(dx, ds, u, rhs, mid_x, mid_s, n);
    wh_direction_record record = {MIDPOINT(view)(mid_x),
                                  MIDPOINT(view)(mid_s),
                                  MIDPOINT(view)(u),
                                  MIDPOINT(view)(dx),
                                  MIDPOINT(view)(ds),
                                  MIDPOINT(view)(backward_error),
                                  condition ? *condition : MIDPOINT(view)(estimate)};
    return WH(estimate_solve)(direction, x, s, &record, n, real_bits(exact_step->it.t));
}

static void WH(forget_solution)(WH_T(direction) *direction, int n) {
    for (int i = 0; i < n; i++)
        WH(set_unknown)(&direction->u[i]);
}

static void WH(enclose_solve)(WH_T(exact_step) *exact_step, WH_T(direction) *direction,
                              const REAL *x, const REAL *s, const wh_direction_record *record) {
    int n = exact_step->it.n;
    bool enclosed = exact_step->verifier ? WH(verify_solve)(exact_step->verifier, direction, x, s)
                    : exact_step->solver
                        ? WH(solve_again)(exact_step, exact_step->solver, direction, x, s, NULL)
                        : WH(estimate_solve)(direction, x, s, record, n, exact_step->run_bits);
    if (!enclosed)
        WH(forget_solution)(direction, n);
}

/* Everything after the corrector's solve. */
static void WH(enclose_rest)(WH_T(exact_step) *exact_step, const wh_record *record) {
    WH_T(iteration) *it = &exact_step->it;
    WH(finish_corrector)(it);
    exact_step->has_predictor =
        record->outcome >= WH_PREDICTOR_OUTSIDE && !WH(is_exterior)(it->xc, it->sc, it->n);
    if (!exact_step->has_predictor)
        return;
    WH(begin_predictor)(it);
    WH(enclose_solve)(exact_step, &it->predictor, it->xc, it->sc, &record->predictor);
    WH(finish_predictor)(it);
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
    WH(enclose_rest)(exact_step, record);
}
