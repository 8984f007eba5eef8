/* Newton systems: Q dx + R ds + C dy = residual and beta dx + alpha ds = rhs. */

static bool WH(factor)(WH_T(state) *state, const REAL *alpha, const REAL *beta) {
    /* Free variables bring dependent rows and columns, which a small perturbation gets past. */
    double exponent = fmax(-0.65 * (double)state->bits, -900);
    double regularisation = state->rows > state->n ? exp2(exponent) : 0;
    bool factored = state->has_final_factors = false;
    for (int tries = regularisation > 0 ? 4 : 1;
         tries > 0 && !factored && !state->context->interrupted; tries--) {
        state->context->factorisations++;
        factored = WH(linear_factor)(state->linear, alpha, beta, regularisation);
        regularisation *= exp2(-exponent / 2);
    }
    snprintf(state->context->method, sizeof state->context->method, "%s",
             WH(linear_method)(state->linear));
    return factored;
}

/* Solves the reduced system of step/direction.h for `offset`, which leaves u in `work`, and dy in
 * the direction. `residual` may be NULL, for zero. */
static bool WH(solve_reduced)(WH_T(state) *state, REAL *direction, const REAL *residual) {
    int n = state->n, refinements = state->rows > n ? 2 : 0;
    REAL *u = state->work;
    WH(linear_product)(state->linear, u, NULL, state->offset, NULL);
    for (int i = 0; i < state->rows; i++) {
        real_neg(u[i], u[i]);
        if (residual)
            real_add(u[i], u[i], residual[i]);
    }
    if (!WH(linear_solve)(state->linear, u, 1, refinements))
        return false;
    for (int i = n; i < state->rows; i++)
        real_set(direction[n + i], u[i]);
    return true;
}

/* The direction for `rhs`, with the factors of the iterate. */
static bool WH(solve)(WH_T(state) *state, REAL *direction, const REAL *residual) {
    const REAL *x = state->point, *s = x + state->n;
    WH(reduce_rhs)(state->offset, state->rhs, x, state->n);
    if (!WH(solve_reduced)(state, direction, residual))
        return false;
    WH(recover)(direction, direction + state->n, state->work, state->rhs, x, s, state->n);
    return true;
}

static bool WH(trial_is_finite)(const WH_T(state) *state) {
    for (int j = 0; j < state->size; j++)
        if (!real_is_finite(state->trial[j]))
            return false;
    return true;
}

static void WH(begin_trial)(WH_T(state) *state) {
    for (int j = 0; j < state->size; j++)
        real_set(state->trial[j], state->point[j]);
}

static void WH(take_trial)(WH_T(state) *state) {
    REAL *old = state->point;
    state->point = state->trial;
    state->trial = old;
}

/* vector += step direction */
static void WH(add_multiple)(WH_T(state) *state, REAL *vector, const REAL *direction, double step) {
    real_local(length, *vector);
    real_set_double(length, step);
    WH(move)(vector, vector, direction, length, state->size);
    real_release(length);
}

static inline double WH(ratio)(REAL a, REAL b) {
    real_local(quotient, a);
    real_div(quotient, a, b);
    double result = real_get_double(quotient);
    real_release(quotient);
    return result;
}
