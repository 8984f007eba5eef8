/* Following the path from one start at one precision, and knowing when to stop. */

enum { WH(WINDOW) = 12 };

typedef struct {
    int count;                 /* iterations so far */
    double infeasibility;      /* what the steps should have left of the first residual */
    double merits[WH(WINDOW)]; /* the latest values of mu + infeasibility */
    double steps[WH(WINDOW)];
    int lingering;    /* iterations in which only the rounding of the equations was left */
    int next_finish;  /* no finishing before this iteration */
    int failed_finishes;
    bool settled;     /* the last predictor hardly moved the weighted pairs */
    bool has_zero_weights;
    bool in_float;
    double expected; /* the distance of the equations that an exact last step would have left */
    double first;    /* that distance at the start */
} WH_T(course);

/* Reads the predictor: a variable that it takes most of the way to 0 is likely to be 0 at the
 * solution (Tapia's indicator). Returns how many pairs changed sides or are undecided. */
static int WH(read_predictor)(WH_T(state) *state, WH_T(course) *course) {
    wh_slopes slopes = state->context->steer.direction;
    int doubtful = 0;
    /* Where weights have no solution for want of an interior, the residuals still tend to 0, but
     * Newton's step keeps pointing at the boundary. */
    course->settled = true;
    for (int j = 0; j < state->n; j++) {
        wh_side side = slopes.u[j] > slopes.v[j] ? WH_SIDE_X : WH_SIDE_S;
        if (real_is_zero(state->w[j])) {
            course->has_zero_weights = true;
            doubtful += side != state->context->side[j];
        } else {
            side = WH_SIDE_BOTH;
            course->settled &= slopes.u[j] > -0.4 && slopes.v[j] > -0.4;
        }
        state->context->side[j] = (signed char)side;
    }
    return doubtful;
}

static bool WH(has_stalled)(WH_T(course) *course, double mu, double step) {
    int slot = course->count++ % WH(WINDOW);
    course->infeasibility *= 1 - step;
    double merit = mu + course->infeasibility;
    /* Short steps that keep growing are the way into a pair with a large handicap. */
    bool stalled = course->count > WH(WINDOW) && merit > 0.7 * course->merits[slot] &&
                   !(step > 8 * course->steps[slot]);
    course->merits[slot] = merit;
    course->steps[slot] = step;
    return stalled;
}

static bool WH(try_finish)(WH_T(state) *state, WH_T(course) *course, int doubtful) {
    double progress = state->context->steer.mu + course->infeasibility;
    if (!course->has_zero_weights || !course->settled || course->count < course->next_finish ||
        progress > wh_knob("K_FINMU", 1e-4) || doubtful > wh_knob("K_DOUBT", 0.002) * state->n)
        return false;
    course->next_finish = course->count + (2 << course->failed_finishes++);
    return WH(state_finish)(state, (int)wh_knob("K_ROUNDS", 4));
}

static whlcp_status WH(give_up)(WH_T(state) *state, const WH_T(course) *course, whlcp_status why) {
    wh_context *context = state->context;
    if (wh_context_exhausted(context))
        return context->interrupted ? WHLCP_INTERRUPTED : WHLCP_MAX_ITERATIONS;
    context->diverged = course->infeasibility > 1e-12;
    if (context->diverged)
        return why == WHLCP_SINGULAR && course->count == 0 ? why : WHLCP_STALLED;
    if (course->has_zero_weights && course->settled && WH(state_finish)(state, 4))
        return WHLCP_SOLVED;
    return why;
}

whlcp_status WH(state_follow)(WH_T(state) *state) {
    wh_context *context = state->context;
    WH_T(course) course = {.infeasibility = 1, .in_float = WH(choose_float)(state, true)};
    for (int doubtful = state->n;;) {
        wh_distance distance = WH(state_measure)(state, state->point);
        if (wh_knob("K_LOG", 0))
            fprintf(stderr, "%3ld bits %ld eq %.2e pr %.2e nu %.1e doubt %d settled %d", context->iterations, state->bits, distance.equations, distance.products, course.infeasibility, doubtful, course.settled);
        if (course.count > 0)
            wh_context_continues(context, real_get_double(*state->gap));
        if (course.settled && WH(state_accepts)(state, state->point, distance)) {
            if (course.has_zero_weights && wh_knob("K_POLISH", 1))
                WH(state_finish)(state, 2);
            return WHLCP_SOLVED;
        }
        if (wh_context_exhausted(context))
            return WH(give_up)(state, &course, WHLCP_MAX_ITERATIONS);
        if (course.count == 0)
            course.first = distance.equations;
        else if (course.in_float && distance.equations > 1 && distance.equations > 2 * course.expected &&
                 distance.equations > wh_knob("K_FLT", 0.1) * context->steer.mu * course.first)
            course.in_float = false;
        if (wh_knob("K_LOG", 0))
            fprintf(stderr, " float %d", course.in_float);
        if (distance.equations <= 1)
            course.infeasibility = 0;
        bool converged = distance.products <= 1 || context->steer.mu * context->steer.merit < 1e-250;
        if (course.count > 0 && converged && course.infeasibility < 1e-12 && course.settled &&
            (++course.lingering > 6 || WH(state_lacks_bits)(state, state->point)))
            return WH(give_up)(state, &course, WHLCP_PRECISION_EXHAUSTED);
        int failed = course.failed_finishes;
        if (WH(try_finish)(state, &course, doubtful))
            return WHLCP_SOLVED;
        if (wh_context_exhausted(context))
            return WH(give_up)(state, &course, WHLCP_MAX_ITERATIONS);
        if (course.failed_finishes > failed)
            WH(state_measure)(state, state->point);
        if (course.in_float && !WH(predict)(state, true))
            course.in_float = false;
        if (!course.in_float && !WH(predict)(state, false))
            return WH(give_up)(state, &course, WHLCP_SINGULAR);
        doubtful = WH(read_predictor)(state, &course);
        context->steer.infeasibility = course.infeasibility;
        double step = WH(take_step)(state);
        course.expected = (1 - step) * distance.equations;
        if (step == 0 || WH(has_stalled)(&course, context->steer.mu * context->steer.merit, step))
            return WH(give_up)(state, &course, WHLCP_STALLED);
    }
}

whlcp_status WH(state_resume)(WH_T(state) *state) {
    wh_context *context = state->context;
    wh_distance distance = WH(state_measure)(state, state->point);
    if (!state->is_interior && WH(state_accepts)(state, state->point, distance))
        return WHLCP_SOLVED;
    double tolerance = exp2(-fmin((double)context->goal.accuracy, 1000));
    double far = fmax(distance.equations, distance.products) * tolerance;
    context->diverged = false;
    if (!state->is_interior && !(far > 1e-10) && context->goal.accuracy > state->bits - 4)
        return WHLCP_PRECISION_EXHAUSTED;
    if (!state->is_interior)
        WH(state_choose_sides)(state);
    if (WH(state_finish)(state, 12))
        return WHLCP_SOLVED;
    if (!state->is_interior)
        WH(state_start_near)(state, sqrt(fmax(1e-12, isfinite(far) ? fmin(far, 1) : 1e-12)));
    return WH(state_follow)(state);
}

static bool WH(is_below_weights)(WH_T(state) *state) {
    const wh_exact *w = state->context->problem->w.values;
    for (int j = 0; j < state->n; j++) {
        WH(from_exact)(&state->rhs[j], &w[j]);
        real_mul(state->offset[j], state->point[j], state->point[state->n + j]);
        if (!wh_exact_is_zero(&w[j]) && WH(ratio)(state->offset[j], state->rhs[j]) > 0.01)
            return false;
    }
    return true;
}

bool WH(state_undershoot)(WH_T(state) *state) {
    wh_context *context = state->context;
    WH_T(course) course = {.infeasibility = 1};
    bool arrived = false;
    for (int j = 0; j < state->n; j++)
        real_set_int(state->w[j], 0);
    for (bool going = true; going && !arrived;) {
        WH(state_measure)(state, state->point);
        context->steer.infeasibility = course.infeasibility;
        double step = WH(predict)(state, false) ? WH(take_step)(state) : 0;
        going = wh_context_continues(context, real_get_double(*state->gap)) && step > 0 &&
                !WH(has_stalled)(&course, context->steer.mu, step);
        arrived = going && course.infeasibility < 1e-3 && WH(is_below_weights)(state);
    }
    WH(state_load)(state);
    for (int j = 0; arrived && j < state->n; j++)
        real_max(state->start[j], state->w[j], state->offset[j]);
    return arrived;
}
