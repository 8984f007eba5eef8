/* Storage and start points. */

static void WH(set_power_of_two)(REAL *result, double exponent) {
    long whole = lround(exponent);
    if (labs(whole) < 1000) {
        real_set_double(*result, ldexp(1, (int)whole));
        return;
    }
    MPFR_DECL_INIT(power, 2);
    mpfr_set_si_2exp(power, 1, whole, MPFR_RNDN);
    WH(from_mpfr)(result, power);
}

static void WH(lay_out)(WH_T(state) *state) {
    struct {
        REAL **vector;
        int length;
    } parts[] = {{&state->point, state->size},
                 {&state->trial, state->size},
                 {&state->direction, state->size},
                 {&state->corrector, state->size},
                 {&state->unit, state->size},
                 {&state->b, state->rows},
                 {&state->residual, state->rows},
                 {&state->limit, state->rows},
                 {&state->work, state->rows},
                 {&state->slack_sizes, state->rows},
                 {&state->w, state->n},
                 {&state->start, state->n},
                 {&state->rhs, state->n},
                 {&state->offset, state->n},
                 {&state->alpha, state->n},
                 {&state->beta, state->n},
                 {&state->scale, 1},
                 {&state->tolerance, 1},
                 {&state->gap_limit, 1},
                 {&state->gap, 1}};
    size_t count = sizeof parts / sizeof *parts, used = 0;
    for (size_t k = 0; k < count; k++)
        state->stored += (size_t)parts[k].length;
    state->storage = WH(vector_new)(state->stored, state->bits);
    for (size_t k = 0; state->storage && k < count; k++) {
        *parts[k].vector = state->storage + used;
        used += (size_t)parts[k].length;
    }
}

/* Fits the method to what a factorisation costs beside a solve. */
static void WH(choose_method)(WH_T(state) *state) {
    const char *form = WH(linear_name)(state->linear);
    const wh_matrix *R = &state->context->problem->R;
    bool dense = strcmp(form, "dense") == 0, large = state->rows >= 200;
    state->is_dense_lcp = dense && state->rows == state->n;
    for (int j = 0; j < state->n && state->is_dense_lcp; j++)
        state->is_dense_lcp = !wh_exact_is_zero(wh_matrix_at(R, j, j));
    state->is_dense_lcp = state->is_dense_lcp && wh_matrix_nonzeros(R) == (size_t)state->n;
    state->may_use_float = dense && large && state->rows == state->n;
    state->correctors = dense || !large ? 4 : 2;
}

whlcp_code WH(state_new)(WH_T(state) **result, wh_context *context, long bits, whlcp_error *error) {
    const whlcp_problem *problem = context->problem;
    WH_T(state) *state = *result = calloc(1, sizeof *state);
    if (!state)
        return wh_fail_memory(error);
    state->context = context;
    state->n = problem->n;
    state->rows = problem->n + problem->m;
    state->size = state->rows + problem->n;
    state->bits = bits;
    WH(lay_out)(state);
    wh_linear_options options = {.observer = {wh_context_poll, context}};
    whlcp_code code = state->storage
                          ? WH(linear_new)(&state->linear, problem, bits, &options, error)
                          : wh_fail_memory(error);
    if (code != WHLCP_OK) {
        WH(state_free)(state);
        *result = NULL;
        return code;
    }
    WH(choose_method)(state);
    return WHLCP_OK;
}

void WH(state_free)(WH_T(state) *state) {
    if (!state)
        return;
    WH(linear_free)(state->linear);
    if (state->storage)
        WH(vector_free)(state->storage, state->stored);
    free(state);
}

void WH(state_load)(WH_T(state) *state) {
    const whlcp_problem *problem = state->context->problem;
    real_local(size, *state->scale);
    state->has_final_factors = false;
    real_set_int(*state->scale, 0);
    for (int i = 0; i < state->rows; i++) {
        WH(from_exact)(&state->b[i], &problem->b.values[i]);
        real_abs(size, state->b[i]);
        real_max(*state->scale, *state->scale, size);
    }
    for (int j = 0; j < state->n; j++) {
        WH(from_exact)(&state->w[j], &problem->w.values[j]);
        real_max(*state->scale, *state->scale, state->w[j]);
    }
    for (int j = 0; j < state->size; j++)
        WH(set_power_of_two)(&state->unit[j], state->context->units.variable[j]);
    real_release(size);
}

void WH(state_clear)(WH_T(state) *state) {
    for (int j = 0; j < state->size; j++)
        real_set_int(state->point[j], 0);
    state->is_interior = false;
}

/* Raises pair j until xs >= w, and records that product as c. */
static void WH(enter_path)(WH_T(state) *state, int j) {
    REAL *x = &state->point[j], *s = &state->point[state->n + j];
    real_local(factor, *x);
    real_mul(state->start[j], *x, *s);
    if (real_less(state->start[j], state->w[j])) {
        real_div(factor, state->w[j], state->start[j]);
        real_sqrt(factor, factor);
        real_mul(*x, *x, factor);
        real_mul(*s, *s, factor);
        real_set(state->start[j], state->w[j]);
    }
    real_release(factor);
}

void WH(state_start)(WH_T(state) *state, double lift, bool level) {
    const float *unit = state->context->units.variable;
    int n = state->n;
    double top = -INFINITY;
    for (int j = 0; j < n; j++)
        top = fmax(top, unit[j] + unit[n + j]);
    for (int j = 0; j < n; j++) {
        double product = round(2 * lift + (level ? top : unit[j] + unit[n + j]));
        double x = round((product + unit[j] - unit[n + j]) / 2);
        WH(set_power_of_two)(&state->point[j], x);
        WH(set_power_of_two)(&state->point[n + j], product - x);
        WH(enter_path)(state, j);
    }
    for (int j = 2 * n; j < state->size; j++)
        real_set_int(state->point[j], 0);
    state->is_interior = true;
}

bool WH(state_start_as_given)(WH_T(state) *state) {
    const whlcp_problem *problem = state->context->problem;
    int n = state->n;
    for (int j = 0; j < n; j++)
        if (wh_exact_sign(&problem->x0.values[j]) <= 0 ||
            wh_exact_sign(&problem->s0.values[j]) <= 0)
            return false;
    WH(state_clear)(state);
    state->is_interior = true;
    for (int j = 0; j < n; j++) {
        WH(from_exact)(&state->point[j], &problem->x0.values[j]);
        WH(from_exact)(&state->point[n + j], &problem->s0.values[j]);
        real_mul(state->start[j], state->point[j], state->point[n + j]);
        state->is_interior &= real_is_positive(state->start[j]) && real_is_finite(state->start[j]);
    }
    if (!state->is_interior)
        WH(state_clear)(state);
    return state->is_interior;
}

void WH(state_start_near)(WH_T(state) *state, double distance) {
    int n = state->n;
    REAL *x = state->point, *s = x + n;
    real_local(least, *x);
    for (int j = 0; j < n; j++) {
        /* The larger of the pair stays, and the smaller brings the product to distance^2 units. */
        real_div(state->rhs[j], x[j], state->unit[j]);
        real_div(least, s[j], state->unit[n + j]);
        int large = real_less(state->rhs[j], least) ? n + j : j, small = n + j + j - large;
        real_set_double(least, distance);
        real_mul(least, least, state->unit[large]);
        real_max(x[large], x[large], least);
        real_set_double(state->start[j], distance);
        real_mul(state->start[j], state->start[j], least);
        real_mul(state->start[j], state->start[j], state->unit[small]);
        real_add(least, state->start[j], state->w[j]);
        real_div(x[small], least, x[large]);
    }
    state->is_interior = true;
    real_release(least);
}
