/* Generic, for `dball` and `ball`: the balls from which a stretch begins. README.md gives the rules. */

/* Below this multiple of its drift, a variable has lost nothing by cancellation. */
enum { HARMLESS_LOSS_BITS = 3 };

static void WH(widen_by_drift)(WH_T(evaluator) *e, REAL *ball, wh_view scale, size_t i) {
    real_local(allowance, *ball);
    WH(from_view)(&allowance, scale, (int)i);
    real_mul(allowance, allowance, *e->drift);
    WH(widen)(ball, &allowance);
    real_release(allowance);
}

static void WH(blur)(WH_T(evaluator) *e, REAL *entry, int j) {
    WH(widen_by_drift)(e, entry, e->base.frame->extent, (size_t)j);
}

static void WH(load)(WH_T(evaluator) *e, REAL *result, size_t cell, wh_entry entry) {
    double log_error = e->base.frame->log_errors[cell];
    WH(from_view)(result, e->base.frame->state, (int)cell);
    if (entry == WH_AROUND_STATE)
        WH(widen_by_drift)(e, result, e->base.frame->state, cell);
    if (log_error == INFINITY) {
        WH(set_unknown)(result);
    } else if (log_error > -INFINITY) {
        real_local(error, *result);
        WH(power_of_two)(&error, (long)ceil(log_error));
        WH(widen)(result, &error);
        real_release(error);
    }
}

/* The logarithms of the run's value, and of its distance from the far end of the kept ball. */
static double WH(kept_error)(WH_T(evaluator) *e, size_t cell, double *log_size) {
    WH(from_view)(e->trial, e->base.frame->state, (int)cell);
    *log_size = real_is_zero(*e->trial) ? -INFINITY : WH(upper_log2)(e->trial);
    real_sub(*e->trial, *e->trial, e->kept[cell]);
    return !real_is_finite(*e->trial) ? INFINITY
           : real_is_zero(*e->trial)  ? -INFINITY
                                      : WH(upper_log2)(e->trial);
}

/* The logarithm of the factor, at most 1, that takes the kept balls of x and s down to the drift. */
static double WH(narrowing)(WH_T(evaluator) *e, double log_drift) {
    double widest = log_drift, log_size = 0;
    for (size_t cell = 0; cell < 2 * (size_t)e->n; cell++) {
        double log_error = WH(kept_error)(e, cell, &log_size);
        if (isfinite(log_error - log_size))
            widest = fmax(widest, log_error - log_size);
    }
    return log_drift - widest;
}

/* A difference such as sum(x * s) - n * mu has the error of its terms, however small it is. */
static void WH(measure_errors)(WH_T(evaluator) *e) {
    wh_frame *frame = e->base.frame;
    const size_t *cells = e->cells + frame->program->node_count;
    double log_drift = log2(frame->drift) - (double)frame->bits, narrowing = NAN, log_size = 0;
    for (int k = WH_VARIABLE_K + 1; k < frame->program->variable_count; k++) {
        const wh_variable *variable = &frame->program->variables[k];
        if (!variable->is_carried || !(variable->depends & WH_ON_NEWTON))
            continue;
        if (variable->steers && isnan(narrowing))
            narrowing = WH(narrowing)(e, log_drift);
        for (size_t cell = cells[k] - cells[0]; cell < cells[k + 1] - cells[0]; cell++) {
            double log_error = WH(kept_error)(e, cell, &log_size);
            log_error += variable->steers ? narrowing : 0;
            /* As x and s do, a variable that steers recovers from a solve without an enclosure. */
            bool is_covered = log_error <= log_size + log_drift + HARMLESS_LOSS_BITS ||
                              (variable->steers && log_error == INFINITY);
            frame->log_errors[cell] = is_covered ? -INFINITY : log_error;
        }
    }
}

static void WH(begin)(wh_evaluator *base, wh_entry entry) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    if (entry == WH_AROUND_STATE)
        WH(measure_errors)(e);
    WH(power_of_two)(e->drift, -base->frame->bits);
    real_set_double(*e->trial, entry == WH_FROM_START ? 0 : base->frame->drift);
    real_mul(*e->drift, *e->drift, *e->trial);
    WH(restore)(e, entry);
}
