/* Following the path from one start at one precision, and knowing when to stop. */

enum { FINISH_ROUNDS = 4, MAX_LINGERING = 6, OUTWARD_FACTOR = 8 };

/* Reads the predictor: a variable that it takes most of the way to 0 is likely to be 0 at the
 * solution (Tapia's indicator). */
static void WH(read_predictor)(WH_T(state) *state, wh_convergence *convergence) {
    wh_slopes slopes = state->context->centring.direction;
    convergence->earlier_changes = convergence->changes;
    convergence->changes = convergence->undecided = 0;
    /* Where weights have no solution for want of an interior, the residuals still tend to 0, but
     * Newton's step keeps pointing at the boundary. */
    state->context->settled = true;
    for (int j = 0; j < state->n; j++) {
        wh_side side = slopes.u[j] > slopes.v[j] ? WH_SIDE_X : WH_SIDE_S;
        if (real_is_zero(state->w[j])) {
            convergence->has_zero_weights = true;
            convergence->changes += side != state->context->side[j] || convergence->count == 0;
            convergence->undecided += fabs(slopes.u[j] - slopes.v[j]) < 0.5;
        } else {
            side = WH_SIDE_BOTH;
            state->context->settled &= slopes.u[j] > -0.4 && slopes.v[j] > -0.4;
        }
        state->context->side[j] = (signed char)side;
    }
    convergence->settled = state->context->settled;
}

/* Scales the iterate and its path together, which keeps it as central as it was. Where the last
 * direction raised only x, or only s, that side takes the whole factor. */
static void WH(move_outwards)(WH_T(state) *state) {
    const long root = OUTWARD_FACTOR, whole = root * root;
    double bias = wh_centring_bias(&state->context->centring);
    long for_x = state->rows > state->n || fabs(bias) < 0.5 ? root : bias > 0 ? whole : 1;
    for (int j = 0; j < state->size; j++)
        real_mul_int(state->point[j], state->point[j], j < state->n ? for_x : whole / for_x);
    for (int j = 0; j < state->n; j++)
        real_mul_int(state->start[j], state->start[j], whole);
}

/* One iteration from a measured point. Returns WHLCP_NOT_RUN while there is reason to go on. */
static whlcp_status WH(iterate_once)(WH_T(state) *state, wh_convergence *convergence) {
    wh_centring *centring = &state->context->centring;
    convergence->in_float = convergence->in_float && WH(predict)(state, true);
    if (!convergence->in_float && !WH(predict)(state, false))
        return WHLCP_SINGULAR;
    WH(read_predictor)(state, convergence);
    centring->infeasibility = convergence->infeasibility;
    double step = WH(take_step)(state);
    if (!wh_convergence_record(convergence, centring, step))
        return WHLCP_STALLED;
    if (wh_convergence_lies_short(convergence, step))
        WH(move_outwards)(state);
    return WHLCP_NOT_RUN;
}

static whlcp_status WH(give_up)(WH_T(state) *state, const wh_convergence *convergence,
                                whlcp_status why) {
    wh_context *context = state->context;
    context->diverged = !wh_convergence_is_feasible(convergence);
    if (!context->diverged && convergence->has_zero_weights && convergence->settled &&
        WH(state_finish)(state, FINISH_ROUNDS))
        return WHLCP_SOLVED;
    if (wh_context_exhausted(context))
        return context->interrupted ? WHLCP_INTERRUPTED : WHLCP_MAX_ITERATIONS;
    return context->diverged && convergence->count > 0 ? WHLCP_STALLED : why;
}

whlcp_status WH(state_follow)(WH_T(state) *state, bool is_fresh) {
    wh_context *context = state->context;
    const wh_centring *centring = &context->centring;
    wh_convergence convergence = wh_convergence_start(is_fresh, WH(choose_float)(state, true));
    convergence.grace = context->grace;
    if (state->n == 0) {
        /* Linear equations have no path. */
        context->settled = true;
        context->diverged = false;
        if (WH(state_finish)(state, FINISH_ROUNDS))
            return WHLCP_SOLVED;
        return WH(state_lacks_bits)(state, state->point) ? WHLCP_PRECISION_EXHAUSTED
                                                         : WHLCP_STALLED;
    }
    for (;;) {
        wh_distance distance = WH(state_measure)(state, state->point);
        if (convergence.count > 0)
            wh_context_count(context, real_get_double(*state->gap));
        if (convergence.settled && WH(state_accepts)(state, state->point, &distance)) {
            /* Exact zeros are worth a factorisation or two. */
            if (convergence.has_zero_weights)
                WH(state_finish)(state, 2);
            else
                state->has_final_factors = true;
            return WHLCP_SOLVED;
        }
        wh_convergence_observe(&convergence, centring, distance.equations);
        /* Then this precision has only to find the active set, for the next to finish. */
        if (WH(aims_beyond)(state) && convergence.count > 0 &&
            centring->mu * centring->merit < 1e-14)
            distance.products = 0;
        if (wh_convergence_lingers(&convergence, centring, distance.products) &&
            (convergence.lingering > MAX_LINGERING || WH(state_lacks_bits)(state, state->point)))
            return WH(give_up)(state, &convergence, WHLCP_PRECISION_EXHAUSTED);
        bool is_cheap = state->is_dense_lcp && state->may_use_float;
        if (wh_convergence_may_finish(&convergence, centring, is_cheap)) {
            if (WH(state_finish)(state, is_cheap ? 2 * FINISH_ROUNDS : FINISH_ROUNDS))
                return WHLCP_SOLVED;
            WH(state_measure)(state, state->point);
        }
        whlcp_status status = wh_context_exhausted(context) ? WHLCP_MAX_ITERATIONS
                                                            : WH(iterate_once)(state, &convergence);
        if (status != WHLCP_NOT_RUN)
            return WH(give_up)(state, &convergence, status);
    }
}

whlcp_status WH(state_resume)(WH_T(state) *state) {
    wh_context *context = state->context;
    context->diverged = false;
    if (state->is_interior)
        return context->settled && WH(state_finish)(state, FINISH_ROUNDS)
                   ? WHLCP_SOLVED
                   : WH(state_follow)(state, false);
    wh_distance distance = WH(state_measure)(state, state->point);
    if (context->settled && WH(state_accepts)(state, state->point, &distance))
        return WHLCP_SOLVED;
    double tolerance = exp2(-fmin((double)context->goal.accuracy, 1000));
    double far = fmax(distance.equations, distance.products) * tolerance;
    if (context->settled && WH(aims_beyond)(state))
        return WHLCP_PRECISION_EXHAUSTED;
    if (WH(state_choose_sides)(state) && WH(state_finish)(state, 3 * FINISH_ROUNDS))
        return WHLCP_SOLVED;
    WH(state_start_near)
    (state, sqrt(fmax(1e-12, context->settled ? fmin(far, 1e-6) : fmin(far, 1))));
    return WH(state_follow)(state, false);
}
