/* Finishing. Where w_j = 0, one of x_j and s_j is set to 0; Newton's method solves for the rest, and
 * the pairs that come out negative change sides, as in block principal pivoting. */

/* (x_j / its unit) / (s_j / its unit), or 0 if both are 0. */
static double WH(lean)(const WH_T(state) *state, const REAL *point, int j) {
    double x = WH(ratio)(point[j], state->unit[j]);
    return x > 0 ? x / WH(ratio)(point[state->n + j], state->unit[state->n + j]) : 0;
}

bool WH(state_choose_sides)(WH_T(state) *state) {
    for (int j = 0; j < state->n; j++) {
        if (!real_is_zero(state->w[j]) && !state->context->settled)
            return false;
        wh_side larger = WH(lean)(state, state->point, j) > 1 ? WH_SIDE_X : WH_SIDE_S;
        state->context->side[j] = (signed char)(real_is_zero(state->w[j]) ? larger : WH_SIDE_BOTH);
    }
    return true;
}

/* Zeroes the dropped variables. Each keeps a weight from `least` up, which acts as a
 * proximal term: where the solutions are many, the iteration goes to a near one. */
static void WH(weigh_sides)(WH_T(state) *state, double least) {
    int n = state->n;
    for (int j = 0; j < n; j++) {
        signed char side = state->context->side[j];
        if (side == WH_SIDE_BOTH) {
            real_set(state->alpha[j], state->trial[j]);
            real_set(state->beta[j], state->trial[n + j]);
            continue;
        }
        double lean = WH(lean)(state, state->point, j);
        double weight = side == WH_SIDE_X ? 1 / lean : lean;
        weight = weight < 1 ? fmax(weight * sqrt(least), least) : least;
        real_set_double(state->alpha[j], side == WH_SIDE_X ? 1 : state->is_dense_lcp ? 0 : weight);
        real_set_double(state->beta[j], side == WH_SIDE_X ? weight : 1);
        real_mul(state->alpha[j], state->alpha[j], state->unit[j]);
        real_mul(state->beta[j], state->beta[j], state->unit[n + j]);
        real_set_int(state->trial[side == WH_SIDE_X ? n + j : j], 0);
    }
}

static bool WH(factor_sides)(WH_T(state) *state, double least, bool in_float) {
    WH(weigh_sides)(state, least);
    WH(choose_float)(state, in_float);
    return WH(factor)(state, state->alpha, state->beta);
}

/* One step with those factors. False if it fails or a weighted pair leaves the interior. */
static bool WH(step_on_sides)(WH_T(state) *state) {
    int n = state->n;
    REAL *x = state->trial, *s = x + n;
    const signed char *side = state->context->side;
    WH(repaired_rhs)(state->offset, x, s, state->w, n);
    for (int j = 0; j < n; j++)
        if (side[j] == WH_SIDE_BOTH)
            real_div(state->offset[j], state->offset[j], state->alpha[j]);
    if (!WH(solve_reduced)(state, state->corrector, state->residual))
        return false;
    for (int j = 0; j < n; j++) {
        if (side[j] != WH_SIDE_S)
            real_addmul(x[j], state->alpha[j], state->work[j]);
        if (side[j] != WH_SIDE_X)
            real_submul(s[j], state->beta[j], state->work[j]);
        real_add(s[j], s[j], state->offset[j]);
        if (side[j] == WH_SIDE_BOTH && !(real_is_positive(x[j]) && real_is_positive(s[j])))
            return false;
    }
    for (int j = 2 * n; j < state->size; j++)
        real_add(x[j], x[j], state->corrector[j]);
    return WH(trial_is_finite)(state);
}

/* The number of variables below -noise units. The first `repairs` of them change sides, and
 * if that is not 0 all negative ones become 0. */
static int WH(wrong_sides)(WH_T(state) *state, double noise, int repairs) {
    int wrong = 0;
    for (int j = 0; j < state->n; j++) {
        signed char *side = &state->context->side[j];
        int kept = *side == WH_SIDE_X ? j : state->n + j;
        if (real_is_positive(state->trial[kept]))
            continue;
        bool is_wrong = WH(ratio)(state->trial[kept], state->unit[kept]) < -noise;
        wrong += is_wrong;
        if (repairs) {
            real_set_int(state->trial[kept], 0);
            *side = (signed char)(is_wrong && wrong <= repairs ? -*side : *side);
        }
    }
    return wrong;
}

/* Steps while that brings the trial point closer; false if a step fails. */
static bool WH(converge_on_sides)(WH_T(state) *state) {
    wh_distance distance = WH(state_measure)(state, state->trial);
    for (int k = 0; k < 60; k++) {
        double before = fmin(fmax(distance.equations, distance.products), DBL_MAX);
        if (!WH(step_on_sides)(state))
            return false;
        if (WH(wrong_sides)(state, 1e-4, 0) > 0)
            break;
        distance = WH(state_measure)(state, state->trial);
        double after = fmax(distance.equations, distance.products);
        /* Towards hundreds of digits, the first distances overflow. */
        if (isinf(after) && state->context->goal.accuracy > 900 && !WH(aims_beyond)(state))
            continue;
        if (after < 1e-6 || (k > 0 && after > 0.25 * before))
            break;
    }
    return true;
}

/* In units: a negative value above this may be rounding. */
static double WH(sign_noise)(const WH_T(state) *state) {
    return exp2(-fmin(0.8 * (double)state->bits, (double)state->context->goal.accuracy + 10));
}

bool WH(state_finish)(WH_T(state) *state, int rounds) {
    wh_context *context = state->context;
    double noise = WH(sign_noise)(state), least = exp2(fmax(-0.75 * (double)state->bits, -900));
    double closest = INFINITY;
    /* A guess from the path that is wrong in many pairs is not worth repairing. */
    int fewest = state->is_interior ? state->n / 4 + 8 : INT_MAX;
    WH(begin_trial)(state);
    for (int round = 0, wrong = 0; round < rounds && !wh_context_exhausted(context); round++) {
        /* While many pairs are on the wrong side, only signs are wanted. */
        if (!WH(factor_sides)(state, least, wrong > 16) || !WH(converge_on_sides)(state))
            return false;
        wrong = WH(wrong_sides)(state, noise, INT_MAX);
        wh_distance distance = WH(state_measure)(state, state->trial);
        wh_context_count(context, real_get_double(*state->gap));
        if (WH(state_accepts)(state, state->trial, &distance)) {
            WH(take_trial)(state);
            state->is_interior = false;
            context->settled = state->has_final_factors = true;
            return true;
        }
        double far = fmax(distance.equations, distance.products);
        if (wrong > 0) {
            if (wrong >= fewest - fewest / 5)
                return false;
            fewest = wrong;
        } else if (far <= 1 && noise > 0) {
            noise = 0; /* a row with tiny terms is left, and there every sign counts */
        } else {
            if (!(far < 1e-3 * closest) || distance.products <= 1)
                return false;
            closest = far;
        }
    }
    return false;
}

bool WH(state_crash)(WH_T(state) *state) {
    for (int j = 0; j < state->n; j++) {
        if (!state->is_dense_lcp || !real_is_zero(state->w[j]))
            return false;
        state->context->side[j] = WH_SIDE_S;
    }
    return WH(state_finish)(state, 20);
}

bool WH(state_start_above)(WH_T(state) *state) {
    int n = state->n;
    for (int j = 0; j < n; j++) {
        state->context->side[j] = WH_SIDE_X;
        WH(set_power_of_two)(&state->work[j], state->context->units.row[j] + 2);
    }
    if (!WH(factor_sides)(state, 0, false) || !WH(linear_solve)(state->linear, state->work, 1, 0))
        return false;
    for (int j = 0; j < n; j++)
        if (!real_is_positive(state->work[j]) || real_get_double(state->work[j]) > 1e30)
            return false;
    for (int j = 0; j < n; j++) {
        real_mul(state->point[j], state->alpha[j], state->work[j]);
        real_mul_int(state->point[n + j], state->unit[n + j], 4);
        WH(enter_path)(state, j);
    }
    return state->is_interior = true;
}
