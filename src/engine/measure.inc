/* The tolerance. With e = 2^-accuracy, scale = max(|b|, w), r = b - Qx - Rs - Cy and
 * g = |b| + |Q|x + |R|s + |C||y|, the data alone give the limits
 *
 *     |r_i|           <= e min(scale, the unit of row i),
 *     |x_j s_j - w_j| <= e (w_j, or where that is 0 the units of x_j and s_j),
 *     ||xs - w||      <= the goal's bound, or e scale.
 *
 * The point can only tighten them. A huge b_i that a slack takes up, such as a bound that is never
 * met, inflates the units of its block; so they shrink to the share of them that |Q|x + |C||y| uses,
 * though |r_i| may always be e g_i. And where b_i is not 0, |r_i| <= e max(g_i, its first limit). */

void WH(state_aim)(WH_T(state) *state) {
    const wh_goal *goal = &state->context->goal;
    WH(set_power_of_two)(state->tolerance, (double)-goal->accuracy);
    if (goal->gap)
        WH(from_mpfr)(state->gap_limit, goal->gap);
    else
        real_mul(*state->gap_limit, *state->tolerance, *state->scale);
    for (int i = 0; i < state->rows; i++) {
        WH(set_power_of_two)(&state->limit[i], state->context->units.row[i]);
        real_min(state->limit[i], state->limit[i], *state->scale);
        real_mul(state->limit[i], state->limit[i], *state->tolerance);
    }
}

/* Whether the goal is beyond this precision for any point. */
static bool WH(aims_beyond)(const WH_T(state) *state) {
    return state->context->goal.accuracy > state->bits - 4;
}

/* The larger of `worst` and |value| / limit, which counts as infinite if it is not a number. */
static inline double WH(worse)(double worst, REAL value, REAL limit) {
    if (real_is_zero(value))
        return worst;
    real_local(ratio, value);
    real_div(ratio, value, limit);
    double size = fabs(real_get_double(ratio));
    real_release(ratio);
    return size <= worst ? worst : isnan(size) ? INFINITY : size;
}

/* The share of its unit that a variable keeps. */
static double WH(share_of)(const WH_T(state) *state, const double *shares, int j) {
    int block = state->context->units.variable_block[j];
    return shares && block >= 0 ? shares[block] : 1;
}

/* `shares` is by block, or NULL for all of each unit. */
static double WH(product_distance)(WH_T(state) *state, const REAL *point, const double *shares) {
    int n = state->n;
    double worst = 0, sum = 0;
    real_local(rounding, *point);
    real_local(miss, *point);
    real_local(limit, *point);
    /* The product, w, and the decimals printed for x and s are each rounded once. */
    WH(set_power_of_two)(&rounding, (double)(2 - state->bits));
    for (int j = 0; j < n; j++) {
        real_mul(limit, point[j], point[n + j]);
        real_sub(miss, limit, state->w[j]);
        real_abs(miss, miss);
        real_addmul(miss, rounding, limit);
        real_set(limit, state->w[j]);
        if (real_is_zero(limit)) {
            real_set_double(limit,
                            WH(share_of)(state, shares, j) * WH(share_of)(state, shares, n + j));
            real_mul(limit, limit, state->unit[j]);
            real_mul(limit, limit, state->unit[n + j]);
        }
        real_mul(limit, limit, *state->tolerance);
        worst = WH(worse)(worst, miss, limit);
        double part = WH(worse)(0, miss, *state->gap_limit);
        sum += part * part;
    }
    real_release(rounding);
    real_release(miss);
    real_release(limit);
    return fmax(worst, sqrt(sum) * (1 + 1e-7));
}

wh_distance WH(state_measure)(WH_T(state) *state, const REAL *point) {
    const REAL *s = point + state->n, *y = state->rows > state->n ? s + state->n : NULL;
    wh_distance distance = {0};
    WH(linear_product)(state->linear, state->residual, point, s, y);
    for (int i = 0; i < state->rows; i++) {
        real_sub(state->residual[i], state->b[i], state->residual[i]);
        distance.equations = WH(worse)(distance.equations, state->residual[i], state->limit[i]);
    }
    distance.products = WH(product_distance)(state, point, NULL);
    WH(gap)(state->gap, point, s, state->w, state->n);
    return distance;
}

/* Sets `work` to g, and the context's shares. A share is generous by a factor, so that it tightens
 * only what is far too loose, and has a floor, since x may be 0. */
static void WH(term_sizes)(WH_T(state) *state, const REAL *point) {
    const REAL *s = point + state->n, *y = state->rows > state->n ? s + state->n : NULL;
    const int *block = state->context->units.row_block;
    double *shares = state->context->shares;
    real_local(size, *point);
    WH(linear_absolute_product)(state->linear, state->work, point, NULL, y);
    for (int i = 0; i < state->rows; i++)
        shares[i] = 0x1p-60;
    for (int i = 0; i < state->rows; i++) {
        real_mul(size, state->work[i], *state->tolerance);
        real_mul_int(size, size, 16);
        shares[block[i]] = fmin(1, WH(worse)(shares[block[i]], size, state->limit[i]));
    }
    WH(linear_absolute_product)(state->linear, state->slack_sizes, NULL, s, NULL);
    for (int i = 0; i < state->rows; i++) {
        real_abs(size, state->b[i]);
        real_add(size, size, state->slack_sizes[i]);
        real_add(state->work[i], state->work[i], size);
    }
    real_release(size);
}

/* The distance of the equations when `residual` may be off by (2 + per_term terms) roundings of the
 * sizes in `work`. The 2 is for the data and for the printed point. */
static double WH(equation_distance)(WH_T(state) *state, double per_term) {
    double worst = 0;
    real_local(rounding, *state->b);
    real_local(miss, *state->b);
    real_local(limit, *state->b);
    real_local(least, *state->b);
    WH(set_power_of_two)(&rounding, (double)-state->bits);
    for (int i = 0; i < state->rows; i++) {
        real_set_double(limit, 1.001 * (2 + per_term * (state->context->units.terms[i] + 4)));
        real_mul(limit, limit, rounding);
        real_abs(miss, state->residual[i]);
        real_addmul(miss, limit, state->work[i]);
        worst = WH(worse)(worst, miss, state->limit[i]);
        real_set_double(least, state->context->shares[state->context->units.row_block[i]]);
        if (!real_is_zero(state->b[i]))
            real_min(least, least, *state->tolerance);
        real_mul(least, least, state->limit[i]);
        real_mul(limit, state->work[i], *state->tolerance);
        real_max(limit, limit, least);
        worst = WH(worse)(worst, miss, limit);
    }
    real_release(rounding);
    real_release(miss);
    real_release(limit);
    real_release(least);
    return worst;
}

bool WH(state_accepts)(WH_T(state) *state, const REAL *point, wh_distance *distance) {
    if (distance->equations > 1 || distance->products > 1)
        return false;
    WH(term_sizes)(state, point);
    distance->products = WH(product_distance)(state, point, state->context->shares);
    if (distance->products > 1)
        return false;
    if (WH(equation_distance)(state, 1) <= 1)
        return true;
    /* The worst case of a long sum is far above the usual one, so sum again with more bits. */
    double per_term = WH(closer_residual)(state, point);
    return per_term < 1 && WH(equation_distance)(state, per_term) <= 1;
}

bool WH(state_holds_solution)(WH_T(state) *state) {
    state->is_interior = false;
    wh_distance distance = WH(state_measure)(state, state->point);
    return WH(state_accepts)(state, state->point, &distance);
}

void WH(state_residuals)(WH_T(state) *state, mpfr_ptr gap, mpfr_ptr residual) {
    real_local(largest, *state->gap);
    WH(state_measure)(state, state->point);
    for (int i = 0; i < state->rows; i++) {
        real_abs(state->work[i], state->residual[i]);
        real_max(largest, largest, state->work[i]);
    }
    WH(to_mpfr)(gap, state->gap);
    WH(to_mpfr)(residual, &largest);
    real_release(largest);
}

bool WH(state_lacks_bits)(WH_T(state) *state, const REAL *point) {
    double worst = 0, sum = 0;
    real_local(rounding, *point);
    real_local(error, *point);
    WH(set_power_of_two)(&rounding, (double)(3 - state->bits));
    WH(term_sizes)(state, point);
    for (int i = 0; i < state->rows; i++) {
        real_mul(error, rounding, state->work[i]);
        worst = WH(worse)(worst, error, state->limit[i]);
    }
    for (int j = 0; j < state->n; j++) {
        real_mul(error, rounding, state->w[j]);
        sum += pow(WH(worse)(0, error, *state->gap_limit), 2);
    }
    real_release(rounding);
    real_release(error);
    return worst > 1 || sum > 1 || WH(aims_beyond)(state);
}
