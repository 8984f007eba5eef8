/* Generic, for `d` and `mp`: the evaluator of the run itself. */

/* It neither encloses nor measures. */
static void WH(widen)(REAL *number, const REAL *error) {
    (void)number, (void)error;
}

static void WH(sharpen)(wh_op op, REAL *result, const REAL *a, const REAL *b) {
    (void)op, (void)result, (void)a, (void)b;
}

static bool WH(has_two_digits)(const REAL *number) {
    return real_is_finite(*number);
}

static double WH(agreeing_digits)(const REAL *a, const REAL *b) {
    (void)a, (void)b;
    return NAN;
}

static void WH(set_unknown)(REAL *number) {
    real_set_double(*number, NAN);
}

#include "method/evaluate/values.inc"
#include "method/evaluate/comparisons.inc"
#include "method/evaluate/storage.inc"

/* The work space: vectors, then the gap, then a slot for each Newton system and one to spare. */
enum { SHOWN = 0, EXTENT = 2, FRESH_OPERANDS = 4, WORK_VECTORS = 8 };
enum { SLOT_U, SLOT_DX, SLOT_DS, SLOT_WEIGHTS, SLOT_VECTORS };

static REAL *WH(work)(const WH_T(evaluator) *e, int vector) {
    return e->work + (size_t)vector * (size_t)e->n;
}

static size_t WH(slot_begins)(int n, int slot) {
    return WORK_VECTORS * (size_t)n + 1 + (size_t)slot * (SLOT_VECTORS * (size_t)n + 2);
}

static void WH(blur)(WH_T(evaluator) *e, REAL *entry, int j) {
    (void)e, (void)entry, (void)j;
}

static void WH(load)(WH_T(evaluator) *e, REAL *result, size_t cell, wh_entry entry) {
    (void)entry;
    real_set(*result, e->kept[cell]);
}

static void WH(begin)(wh_evaluator *base, wh_entry entry) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    WH(restore)(e, entry);
    REAL *extent = WH(work)(e, EXTENT);
    const REAL *point = WH(variable)(e, WH_VARIABLE_X); /* s follows x */
    for (int j = 0; base->frame->program->uses_residual && j < 2 * e->n; j++) {
        real_abs(*e->trial, point[j]);
        real_max(extent[j], extent[j], *e->trial);
    }
}

static void WH(keep_run)(wh_evaluator *base) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const REAL *point = WH(variable)(e, WH_VARIABLE_X);
    base->frame->shrinkage = 1;
    for (int j = 0; j < 2 * e->n; j++) {
        if (real_is_zero(point[j]))
            continue;
        real_div(*e->trial, e->kept[j], point[j]);
        base->frame->shrinkage = fmax(base->frame->shrinkage, fabs(real_get_double(*e->trial)));
    }
    WH(keep)(base);
}

static bool WH(holds_at)(WH_T(evaluator) *e, const wh_node *node, const REAL *length) {
    real_set(*e->trial, *length);
    WH(new_trial)(e);
    return wh_evaluator_decide(&e->base, node->operands[1]) == WH_TRUE;
}

/* A scan for the first failure, and then bisection. The judge finds what the scan has missed. */
static void WH(step_length)(WH_T(evaluator) *e, const wh_node *node, REAL *low) {
    enum { SCANNED = 8, DEEPEST = 1100 };
    wh_step_length *step = &e->base.frame->steps[node->index];
    real_local(limit, *low);
    real_local(high, *low);
    real_local(middle, *low);
    real_set_double(high, step->ceiling);
    real_set(limit, *WH(value)(e, node->operands[0]));
    real_set_int(*low, 0);
    bool is_defined = real_is_finite(limit) && real_at_most(*low, limit);
    bool holds = is_defined && WH(holds_at)(e, node, low), is_bracketed = false;
    real_min(limit, limit, high);
    for (int k = 1; k <= SCANNED && holds && !is_bracketed; k++) {
        real_div_int(high, limit, SCANNED);
        real_mul_int(high, high, k);
        if (!(is_bracketed = !WH(holds_at)(e, node, &high)))
            real_set(*low, high);
    }
    for (long k = 0; is_bracketed && k < real_bits(*low) + DEEPEST; k++) {
        real_add(middle, *low, high);
        real_div_int(middle, middle, 2);
        if (!real_less(*low, middle) || !real_less(middle, high))
            break;
        WH(copy)(WH(holds_at)(e, node, &middle) ? low : &high, &middle, 1);
    }
    if (!is_defined)
        WH(set_unknown)(low);
    step->taken = real_get_double(*low);
    real_release(limit);
    real_release(high);
    real_release(middle);
}

static wh_solve_outcome WH(solve)(WH_T(evaluator) *e, int slot, const REAL *const operands[4]) {
    const REAL *a = operands[0], *r = operands[1], *S = operands[2], *X = operands[3];
    size_t n = (size_t)e->n;
    REAL *u = e->work + WH(slot_begins)(e->n, slot), *dx = u + SLOT_DX * n, *ds = u + SLOT_DS * n,
         *weights = u + SLOT_WEIGHTS * n, *errors = u + SLOT_VECTORS * n;
    if (!WH(is_interior)(X, S, e->n))
        return WH_SOLVE_OUTSIDE;
    if (!WH(newton_solve_with)(e->solver, u, &errors[0], &errors[1], X, S, a, r))
        return WH_SOLVE_SINGULAR;
    WH(recover)(dx, ds, u, a, X, S, e->n);
    if (r)
        WH(linear_absolute_product)(e->solver, weights, X, S, NULL);
    e->base.frame->solves[slot] =
        (wh_solve_record){{WH(view)(X), WH(view)(S), WH(view)(u), WH(view)(dx), WH(view)(ds),
                           WH(view)(&errors[0]), WH(view)(&errors[1])},
                          WH(view)(r),
                          WH(view)(weights)};
    return WH_SOLVE_DONE;
}

static wh_solve_outcome WH(newton)(wh_evaluator *base, const wh_statement *statement) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const REAL *operands[4] = {0};
    for (int k = 0; k < 4; k++)
        operands[k] = statement->nodes[k] ? WH(value)(e, statement->nodes[k]) : NULL;
    wh_solve_outcome outcome = WH(solve)(e, statement->target, operands);
    size_t n = (size_t)e->n;
    const REAL *slot = e->work + WH(slot_begins)(e->n, statement->target);
    for (size_t k = 0; k < 2 && outcome == WH_SOLVE_DONE; k++)
        WH(copy)(WH(variable)(e, statement->variables[k]), slot + (SLOT_DX + k) * n, n);
    return outcome;
}

static const wh_solve_record *WH(solve_afresh)(wh_evaluator *base,
                                               const wh_real_ball *const balls[4]) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const REAL *operands[4] = {0};
    for (int k = 0; k < 4; k++) {
        REAL *rounded = WH(work)(e, FRESH_OPERANDS + k);
        for (int i = 0; balls[k] && i < e->n; i++) {
            WH(from_midpoint)(&rounded[i], &balls[k][i]);
            if (!real_is_finite(rounded[i]))
                return NULL;
        }
        operands[k] = balls[k] ? rounded : NULL;
    }
    int spare = base->frame->program->newton_count;
    return WH(solve)(e, spare, operands) == WH_SOLVE_DONE ? &base->frame->solves[spare] : NULL;
}

static whlcp_code WH(failure)(wh_evaluator *base, whlcp_error *error) {
    return WH(linear_failure)(((WH_T(evaluator) *)base)->solver, error);
}

static void WH(show)(wh_evaluator *base, wh_run *run) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    REAL *x = WH(work)(e, SHOWN), *s = x + e->n, *gap = WH(work)(e, WORK_VECTORS);
    WH(copy)(x, WH(variable)(e, WH_VARIABLE_X), 2 * (size_t)e->n);
    WH(gap)(gap, x, s, WH(value)(e, base->frame->program->weights), e->n);
    run->x = WH(view)(x);
    run->s = WH(view)(s);
    run->gap = WH(view)(gap);
    run->structure = WH(linear_name)(e->solver);
}

static bool WH(is_inside)(wh_evaluator *base) {
    const WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    return WH(is_interior)(WH(variable)(e, WH_VARIABLE_X), WH(variable)(e, WH_VARIABLE_S), e->n);
}

static bool WH(is_unchanged)(wh_evaluator *base) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const wh_program *program = base->frame->program;
    const size_t *cells = e->cells + program->node_count;
    for (int k = 0; k < program->variable_count; k++)
        for (size_t cell = cells[k]; cell < cells[k + 1]; cell++)
            if (program->variables[k].is_carried && k != WH_VARIABLE_K &&
                WH(weigh)(WH_OP_EQUAL, &e->values[cell], &e->kept[cell - cells[0]]) != WH_TRUE)
                return false;
    return true;
}

static void WH(release_run)(wh_evaluator *base) {
    WH(linear_free)(((WH_T(evaluator) *)base)->solver);
    WH(release_storage)(base);
}

whlcp_code WH(evaluator_new)(wh_evaluator **evaluator, wh_frame *frame, long bits,
                             whlcp_error *error) {
    static const wh_evaluator_operations operations = {
        WH(release_run), WH(begin),     WH(keep_run),    WH(assign), WH(newton),
        WH(compare),     WH(diagnose),  WH(get),         WH(show),   WH(solve_afresh),
        WH(failure),     WH(is_inside), WH(is_unchanged)};
    WH_TRY(WH(make_storage)(evaluator, frame, bits, &operations,
                            WH(slot_begins)(frame->n, frame->program->newton_count + 1), error));
    WH_T(evaluator) *e = (WH_T(evaluator) *)*evaluator;
    frame->state = WH(view)(e->kept);
    frame->extent = WH(view)(WH(work)(e, EXTENT));
    WH_T(linear) *linear = NULL;
    whlcp_code code = WH(linear_new)(&linear, frame->problem, bits, NULL, error);
    e->solver = linear;
    return code;
}
