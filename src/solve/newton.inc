/* Newton systems: Q dx + R ds + C dy = residual and beta dx + alpha ds = rhs. */

static bool WH(factor)(WH_T(state) *state, const REAL *alpha, const REAL *beta) {
    /* Free variables bring dependent rows and columns, which a small perturbation gets past. */
    double exponent = fmax(-wh_knob("K_REG", 0.7) * (double)state->bits, -900);
    double regularisation = state->rows > state->n ? exp2(exponent) : 0;
    bool factored = false;
    for (int tries = regularisation > 0 ? 4 : 1; tries > 0 && !factored; tries--) {
        state->context->factorisations++;
        factored = WH(linear_factor)(state->linear, alpha, beta, regularisation);
        regularisation *= exp2(-exponent / 2);
    }
    snprintf(state->context->method, sizeof state->context->method, "%s",
             WH(linear_method)(state->linear));
    return factored;
}

/* Solves for `rhs` with the factors of (alpha, beta). `residual` may be NULL, for zero. */
static bool WH(solve)(WH_T(state) *state, REAL *direction, const REAL *alpha, const REAL *beta,
                      const REAL *residual) {
    int n = state->n, refinements = state->rows > n ? (int)wh_knob("K_REFINE", 3) : 0;
    REAL *u = state->work;
    WH(reduce_rhs)(state->offset, state->rhs, alpha, n);
    WH(linear_product)(state->linear, u, NULL, state->offset, NULL);
    for (int i = 0; i < state->rows; i++) {
        real_neg(u[i], u[i]);
        if (residual)
            real_add(u[i], u[i], residual[i]);
    }
    if (!WH(linear_solve)(state->linear, u, 1, refinements))
        return false;
    WH(recover)(direction, direction + n, u, state->rhs, alpha, beta, n);
    for (int i = n; i < state->rows; i++)
        real_set(direction[n + i], u[i]);
    for (int j = 0; j < state->size; j++)
        if (!real_is_finite(direction[j]))
            return false;
    return true;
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
