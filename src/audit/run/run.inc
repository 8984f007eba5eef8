typedef struct {
    WH_T(iteration) it;
    struct WH_T(linear) *linear;
    const wh_audit_settings *settings;
    REAL *number; /* indexed by the enumeration in run.c */
    long best_iteration;
    size_t rows;     /* n + m */
    bool is_regular; /* every exact Newton system is proved nonsingular */
} WH_T(run_state);

static void WH(run_clear)(WH_T(run_state) *state) {
    WH(linear_free)(state->linear);
    if (state->it.c)
        WH(iteration_clear)(&state->it);
    WH(vector_free)(state->number, NUMBER_COUNT);
}

static void WH(show_iterate)(wh_run *run, const WH_T(run_state) *state) {
    run->x = WH(view)(state->it.x);
    run->s = WH(view)(state->it.s);
    run->t = WH(view)(&state->it.t);
    run->gap = WH(view)(&state->number[GAP]);
}

static void WH(norm)(REAL *norm, const REAL *vector, int n) {
    real_set_int(*norm, 0);
    for (int i = 0; i < n; i++)
        real_addmul(*norm, vector[i], vector[i]);
    real_sqrt(*norm, *norm);
}

/* Rounding x and s moves each product by up to 2^(1 - bits) of itself, so a smaller gap than
 * FLOOR can only be luck. In double, the squares in a gap below 2^-500 may also underflow. */
static void WH(set_limits)(WH_T(run_state) *state, const wh_run *run) {
    REAL *number = state->number;
    MPFR_DECL_INIT(power, 2);
    WH(norm)(&number[REACH], state->it.omega, run->n);
    mpfr_set_ui_2exp(power, 1, 2 - run->bits, MPFR_RNDN);
    WH(from_mpfr)(&number[FLOOR], power);
    real_mul(number[FLOOR], number[FLOOR], number[REACH]);
    real_set_double(number[SCRATCH], run->is_double ? 0x1p-500 : 0);
    real_max(number[FLOOR], number[FLOOR], number[SCRATCH]);
    mpfr_set_ui_2exp(power, 1, run->bits / 2, MPFR_RNDN);
    WH(from_mpfr)(&number[NOISE], power);
    real_mul(number[NOISE], number[NOISE], number[FLOOR]);
    WH(norm)(&number[SCRATCH], state->it.c, run->n);
    real_add(number[REACH], number[REACH], number[SCRATCH]);
    WH(from_mpq)(&number[EPS], state->settings->eps);
}

/* True once the target has all but stopped, and the gap has then not improved for a while. */
static bool WH(is_stuck)(WH_T(run_state) *state, long iteration) {
    REAL *number = state->number;
    real_mul(number[SCRATCH], state->it.t, number[REACH]);
    real_mul_int(number[SCRATCH], number[SCRATCH], STALL_RATIO);
    bool target_moves = real_less(number[GAP], number[SCRATCH]);
    real_div_int(number[SCRATCH], number[GAP], STALL_RATIO);
    real_add(number[SCRATCH], number[SCRATCH], number[GAP]);
    if (target_moves || real_less(number[SCRATCH], number[BEST_GAP])) {
        real_set(number[BEST_GAP], number[GAP]);
        state->best_iteration = iteration;
    }
    return iteration - state->best_iteration >= STALL_ITERATIONS;
}

/* The precondition of WH(iterate). Each part of it holds in real arithmetic, but rounding can break it. */
static const char *WH(why_not_ready)(const WH_T(iteration) *it, long iterations) {
    const REAL *target = iterations > 0 ? it->next_target : it->c;
    if (!WH(is_interior)(&it->t, &it->shrink, 1) || !WH(is_interior)(target, target, it->n))
        return "t underflows";
    if (it->theta_from_theory && it->variant == WH_GENERAL)
        return real_is_finite(it->H) && real_is_finite(it->rho) ? NULL : "H or rho overflows";
    if (it->theta_from_theory)
        return real_is_finite(it->kappa_tilde) ? NULL : "kappa~ overflows";
    real_local(rest, it->theta);
    real_int_sub(rest, 1, it->theta);
    bool is_fraction = WH(is_interior)(&it->theta, &rest, 1);
    real_release(rest);
    return is_fraction ? NULL : "theta rounds to 0 or 1";
}

static void WH(decide_stop)(wh_run *run, WH_T(run_state) *state, long patience) {
    REAL *number = state->number;
    const wh_audit_settings *settings = state->settings;
    bool reachable = real_at_most(number[FLOOR], number[EPS]);
    real_mul_int(number[SCRATCH], number[FLOOR], 4);
    bool at_floor = !reachable && real_at_most(number[GAP], number[SCRATCH]);
    bool stuck = WH(is_stuck)(state, run->iterations) && !settings->keep_going;
    const char *obstacle = WH(why_not_ready)(&state->it, run->iterations);
    if (reachable && real_at_most(number[GAP], number[EPS]))
        wh_run_stop(run, WHLCP_SOLVED, "%s", "");
    else if (at_floor || (stuck && real_at_most(number[GAP], number[NOISE])))
        wh_run_stop(run, WHLCP_PRECISION_EXHAUSTED,
                    "eps is below the gap that %ld bits can reach; raise --precision", run->bits);
    else if (stuck && run->iterations >= patience)
        wh_run_stop(run, WHLCP_STALLED, "%s",
                    settings->variant == WH_PRINTED
                        ? "the target has settled on a multiple of x0 s0, not on w"
                        : "the target has reached w, but the gap no longer falls");
    else if (run->iterations >= settings->max_iterations)
        wh_run_stop(run, WHLCP_MAX_ITERATIONS, "%s", "");
    else if (obstacle)
        wh_run_stop(run, WHLCP_PRECISION_EXHAUSTED, "%s at %ld bits; raise --precision", obstacle,
                    run->bits);
}

/* The data must survive rounding: positive numbers stay positive, and the gap is finite. */
static bool WH(is_in_range)(const WH_T(run_state) *state) {
    const WH_T(iteration) *it = &state->it;
    return WH(is_interior)(it->x, it->s, it->n) && WH(is_interior)(it->c, it->c, it->n) &&
           real_is_finite(state->number[GAP]) && real_is_finite(state->number[REACH]);
}

static whlcp_code WH(run_init)(wh_run *run, const wh_premises *premises, whlcp_error *error) {
    WH_T(run_state) *state = run->state = calloc(1, sizeof *state);
    if (!state)
        return wh_fail_memory(error);
    state->settings = premises->settings;
    state->rows = (size_t)run->n + (size_t)premises->problem->m;
    state->is_regular = premises->kappa_state == WH_KAPPA_PROVED;
    state->number = WH(vector_new)(NUMBER_COUNT, run->bits);
    if (!state->number || !WH(iteration_init)(&state->it, premises, run->bits))
        return wh_fail_memory(error);
    WH_TRY(WH(linear_new)(&state->linear, premises->problem, run->bits, NULL, error));
    run->structure = WH(linear_name)(state->linear);
    WH(set_limits)(state, run);
    WH(gap)(&state->number[GAP], state->it.x, state->it.s, state->it.omega, run->n);
    if (!WH(is_in_range)(state))
        return wh_fail_input(
            error, "x0, s0 or w is too large or too small for double, where their products must "
                   "lie within 1e-150 and 1e150; give --precision BITS");
    WH(show_iterate)(run, state);
    WH(decide_stop)(run, state, 0);
    return WHLCP_OK;
}

static void WH(run_place)(wh_run *run, WH_T(run_state) *state, wh_view x, wh_view s, wh_view t,
                          wh_view shrink) {
    WH_T(iteration) *it = &state->it;
    for (int i = 0; i < run->n; i++) {
        WH(from_view)(&it->x[i], x, i);
        WH(from_view)(&it->s[i], s, i);
    }
    WH(from_view)(&it->t, t, 0);
    WH(from_view)(&it->shrink, shrink, 0);
    WH(gap)(&state->number[GAP], it->x, it->s, it->omega, run->n);
}

static wh_direction_record WH(direction_record)(const WH_T(direction) *direction, const REAL *x,
                                                const REAL *s) {
    return (wh_direction_record){WH(view)(x),
                                 WH(view)(s),
                                 WH(view)(direction->u),
                                 WH(view)(direction->dx),
                                 WH(view)(direction->ds),
                                 WH(view)(&direction->backward_error),
                                 WH(view)(&direction->condition)};
}

static void WH(run_attempt)(wh_run *run, WH_T(run_state) *state) {
    WH_T(iteration) *it = &state->it;
    run->record = (wh_record){.iteration = run->iterations + 1,
                              .bits = run->bits,
                              .outcome = WH(iterate)(it, state->linear),
                              .t = WH(view)(&it->t),
                              .shrink = WH(view)(&it->shrink),
                              .theta = WH(view)(&it->theta),
                              .corrector = WH(direction_record)(&it->corrector, it->x, it->s),
                              .predictor = WH(direction_record)(&it->predictor, it->xc, it->sc),
                              .next_x = WH(view)(it->xp),
                              .next_s = WH(view)(it->sp),
                              .next_t = WH(view)(&it->next_t),
                              .WH(linear) = state->linear};
}

static void WH(stop_outside)(wh_run *run, const char *step, const REAL *x, const REAL *s) {
    int i = 0;
    while (i + 1 < run->n && real_is_positive(x[i]) && real_is_positive(s[i]))
        i++;
    const REAL *vector = real_is_positive(x[i]) ? s : x;
    if (real_is_finite(vector[i]))
        wh_run_stop(run, WHLCP_LEFT_INTERIOR, "the %s of iteration %ld gives %s%d = %.6g", step,
                    run->iterations + 1, vector == x ? "x" : "s", i + 1,
                    real_get_double(vector[i]));
    else
        wh_run_stop(run, WHLCP_PRECISION_EXHAUSTED,
                    "the %s of iteration %ld overflows; give --precision BITS", step,
                    run->iterations + 1);
}

static whlcp_code WH(run_conclude)(wh_run *run, WH_T(run_state) *state, long patience,
                                   whlcp_error *error) {
    WH_T(iteration) *it = &state->it;
    wh_step_outcome outcome = run->record.outcome;
    if (outcome == WH_CORRECTOR_SINGULAR || outcome == WH_PREDICTOR_SINGULAR) {
        WH_TRY(WH(linear_failure)(state->linear, error));
        wh_run_stop(
            run, WHLCP_SINGULAR, "the %s's system in iteration %ld is singular at %ld bits%s",
            outcome == WH_CORRECTOR_SINGULAR ? "corrector" : "predictor", run->iterations + 1,
            run->bits, state->is_regular ? "; the pair is P*(kappa), so raise --precision" : "");
    } else if (outcome == WH_CORRECTOR_OUTSIDE) {
        WH(stop_outside)(run, "corrector", it->xc, it->sc);
    } else if (outcome == WH_PREDICTOR_OUTSIDE) {
        WH(stop_outside)(run, "predictor", it->xp, it->sp);
    } else if (!real_is_finite(it->gap)) {
        wh_run_stop(run, WHLCP_PRECISION_EXHAUSTED, "the gap overflows; give --precision BITS");
    } else if (run->iterations == 0 && !real_less(it->next_t, it->t)) {
        wh_run_stop(run, WHLCP_PRECISION_EXHAUSTED,
                    "theta is so small that t does not change at %ld bits", run->bits);
    } else {
        WH(advance)(it);
        real_set(state->number[GAP], it->gap);
        run->iterations++;
        WH(show_iterate)(run, state);
        WH(decide_stop)(run, state, patience);
    }
    return WHLCP_OK;
}

static double WH(run_correction)(wh_run *run, WH_T(run_state) *state, mpfr_srcptr residual) {
    REAL *u = WH(vector_new)(state->rows, run->bits);
    for (size_t i = 0; u && i < state->rows; i++)
        WH(from_mpfr)(&u[i], residual + i);
    double largest = NAN;
    if (u && WH(linear_factor)(state->linear, state->it.x, state->it.s, 0) &&
        WH(linear_solve)(state->linear, u, 1, 1))
        for (int i = 0; i < run->n; i++)
            largest = fmax(largest, fabs(real_get_double(u[i])));
    WH(vector_free)(u, state->rows);
    return largest;
}
