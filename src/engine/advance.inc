/* One iteration: a factorisation, the repaired predictor, and correctors that reuse the factors. */

/* rhs = w - xs. Where that is mere rounding it is 0, or the noise of a large weight would drown the
 * small ones. */
static void WH(aim_at_weights)(WH_T(state) *state) {
    double noise = ldexp(1, 3 - (int)state->bits);
    WH(repaired_rhs)(state->rhs, state->point, state->point + state->n, state->w, state->n);
    for (int j = 0; j < state->n; j++)
        if (!real_is_zero(state->w[j]) && fabs(WH(ratio)(state->rhs[j], state->w[j])) < noise)
            real_set_int(state->rhs[j], 0);
}

/* Describes the iterate to `centring`, once `rhs` is the predictor's. */
static void WH(survey)(WH_T(state) *state) {
    wh_centring *centring = &state->context->centring;
    int n = state->n;
    real_local(product, *state->point);
    for (int j = 0; j < n; j++) {
        real_mul(product, state->point[j], state->point[n + j]);
        centring->product[j] = WH(ratio)(product, state->start[j]);
        centring->weight[j] = WH(ratio)(state->w[j], state->start[j]);
        centring->excess[j] = -WH(ratio)(state->rhs[j], state->start[j]);
        centring->corrector.u[j] = centring->corrector.v[j] = 0;
    }
    wh_centring_locate(centring);
    real_release(product);
}

/* False, with the slopes zeroed, if they are too steep for double. */
static bool WH(find_slopes)(WH_T(state) *state, wh_slopes slopes, const REAL *direction) {
    int n = state->n;
    double sum = 0;
    for (int j = 0; j < n; j++) {
        slopes.u[j] = WH(ratio)(direction[j], state->point[j]);
        slopes.v[j] = WH(ratio)(direction[n + j], state->point[n + j]);
        sum += fabs(slopes.u[j]) + fabs(slopes.v[j]);
    }
    for (int j = 0; !(sum < 1e150) && j < n; j++)
        slopes.u[j] = slopes.v[j] = 0;
    return sum < 1e150;
}

static bool WH(predict)(WH_T(state) *state, bool in_float) {
    const REAL *x = state->point, *s = x + state->n;
    WH(aim_at_weights)(state);
    WH(survey)(state);
    WH(choose_float)(state, in_float);
    return WH(factor)(state, x, s) && WH(solve)(state, state->direction, state->residual) &&
           WH(find_slopes)(state, state->context->centring.direction, state->direction);
}

/* Solves for the corrector that `centring` requests. */
static bool WH(correct)(WH_T(state) *state) {
    wh_centring *centring = &state->context->centring;
    const REAL *x = state->point, *s = x + state->n;
    for (int j = 0; j < state->n; j++) {
        real_set_double(state->rhs[j], centring->request[j]);
        real_mul(state->rhs[j], state->rhs[j], x[j]);
        real_mul(state->rhs[j], state->rhs[j], s[j]);
    }
    return WH(solve)(state, state->corrector, NULL) &&
           WH(find_slopes)(state, centring->corrector, state->corrector);
}

static void WH(blend)(WH_T(state) *state, double weight) {
    wh_centring_blend(&state->context->centring, weight);
    WH(add_multiple)(state, state->direction, state->corrector, weight);
}

/* A corrector that lengthens the step. False if it gains too little for another to be tried. */
static bool WH(lengthen)(WH_T(state) *state, double goal, double reach) {
    wh_centring *centring = &state->context->centring;
    wh_centring_centre(centring, goal, fmin(1, fmin(1.5 * reach + 0.2, 4 * reach)));
    if (!WH(correct)(state))
        return false;
    double best = reach, best_weight = 0;
    for (int k = 0; k < 4; k++) {
        double weight = pow(0.6, k), further = fmin(1, wh_centring_reach(centring, weight));
        if (further > best) {
            best = further;
            best_weight = weight;
        }
    }
    if (best_weight > 0)
        WH(blend)(state, best_weight);
    return best > 1.02 * reach;
}

/* A corrector that brings a nearly full step closer to a lower target: a step of the chord method. */
static bool WH(sharpen)(WH_T(state) *state, double *goal, double reach) {
    wh_centring *centring = &state->context->centring;
    double mu = wh_centring_merit(centring, 0, reach), lower = 0.2 * *goal;
    wh_centring_aim(centring, lower);
    if (!WH(correct)(state))
        return false;
    double further = fmin(1, wh_centring_reach(centring, 1)),
           better = wh_centring_merit(centring, 1, further);
    if (further < 0.9 * reach || !(better < 0.9 * mu))
        return false;
    WH(blend)(state, 1);
    *goal = lower;
    return better < 0.6 * mu;
}

static void WH(improve)(WH_T(state) *state, double goal) {
    for (int k = 0; k < state->correctors; k++) {
        double reach = fmin(1, wh_centring_reach(&state->context->centring, 0));
        if (!(reach < 0.9 ? WH(lengthen)(state, goal, reach) : WH(sharpen)(state, &goal, reach)))
            break;
    }
}

/* Second-order terms can mislead. The plain Newton direction to the path always makes progress, so
 * this moves towards it as far as that helps. */
static wh_stride WH(retreat)(WH_T(state) *state, wh_stride best) {
    wh_centring *centring = &state->context->centring;
    double goal = 0.5 * centring->mu, best_weight = 0;
    real_local(level, *state->point);
    real_set_double(level, goal);
    WH(aim_at_weights)(state);
    WH(move)(state->rhs, state->rhs, state->start, level, state->n);
    real_release(level);
    if (!WH(solve)(state, state->corrector, state->residual))
        return best;
    WH(add_multiple)(state, state->corrector, state->direction, -1);
    if (!WH(find_slopes)(state, centring->corrector, state->corrector))
        return best;
    for (int k = 4; k > 0; k--) {
        wh_stride stride = wh_centring_step(centring, k / 4.0);
        if (stride.gain > best.gain) {
            best = stride;
            best_weight = k / 4.0;
        }
    }
    WH(blend)(state, best_weight);
    return best;
}

/* Corrects the predictor and moves. Returns the step, which is 0 if the factors failed. */
static double WH(take_step)(WH_T(state) *state) {
    wh_centring *centring = &state->context->centring;
    double goal = wh_centring_second_order(centring);
    if (!WH(correct)(state))
        return 0;
    WH(blend)(state, 1);
    WH(improve)(state, goal);
    wh_stride stride = wh_centring_step(centring, 0);
    if (stride.gain < 0.3)
        stride = WH(retreat)(state, stride);
    double step = stride.step;
    WH(begin_trial)(state);
    WH(add_multiple)(state, state->trial, state->direction, step);
    if (!WH(trial_is_finite)(state) ||
        !WH(is_interior)(state->trial, state->trial + state->n, state->n))
        return 0;
    WH(take_trial)(state);
    return step;
}
