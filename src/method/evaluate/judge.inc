/* Generic, for `dball` and `ball`: an evaluator whose values enclose the exact ones. The including
 * file also supplies `set_midpoint`, `set_upper` and `solve_otherwise`. */

/* Relative to the larger side, or to 1 if a side is 0. */
static double WH(agreeing_digits)(const REAL *a, const REAL *b) {
    real_local(difference, *a);
    real_sub(difference, *a, *b);
    double scale =
        real_is_zero(*a) || real_is_zero(*b) ? 0 : fmax(WH(upper_log2)(a), WH(upper_log2)(b));
    double bits = fmin(scale - WH(upper_log2)(&difference), (double)real_bits(*a));
    bool is_known = real_is_finite(difference);
    real_release(difference);
    return is_known ? fmax(0, bits * log10(2)) : 0;
}

#include "method/evaluate/values.inc"
#include "method/evaluate/comparisons.inc"
#include "method/evaluate/storage.inc"
#include "method/evaluate/drift.inc"

static wh_truth WH(truth_between)(WH_T(evaluator) *e, int condition, const REAL *low,
                                  const REAL *high) {
    real_sub(*e->trial, *high, *low);
    real_div_int(*e->trial, *e->trial, 2);
    real_add(*e->centre, *low, *e->trial);
    WH(widen)(e->centre, e->trial);
    WH(copy)(e->trial, low == high ? low : e->centre, 1);
    WH(set_midpoint)(e->centre);
    WH(new_trial)(e);
    return wh_evaluator_decide(&e->base, condition);
}

/* Moves `low` up from 0 for as long as the condition certainly holds all the way there, in steps
 * that grow and shrink. Leaves the last step in `step`. */
static void WH(sweep)(WH_T(evaluator) *e, int condition, REAL *low, REAL *step, const REAL *limit) {
    long bits =
        real_bits(*low) < e->base.frame->step_bits ? real_bits(*low) : e->base.frame->step_bits;
    real_local(next, *low);
    real_local(resolution, *low);
    WH(power_of_two)(&resolution, 4 - bits);
    real_set(*step, *limit);
    for (long k = 0, successes = 0; k < 2000 + 20 * bits && real_less(*low, *limit); k++) {
        real_add(next, *low, *step);
        WH(set_midpoint)(&next);
        if (!real_less(next, *limit))
            real_set(next, *limit);
        if (WH(truth_between)(e, condition, low, &next) == WH_TRUE) {
            real_set(*low, next);
            real_mul_int(*step, *step, ++successes > 1 ? 2 : 1);
            continue;
        }
        successes = 0;
        real_div_int(*step, *step, 2);
        real_mul(next, *low, resolution);
        if (real_less(*step, next) || (real_is_zero(*low) && k > 4 * bits))
            break;
    }
    real_release(next);
    real_release(resolution);
}

/* Does the step that the run took lie in a ball that is narrow enough to go on from? */
static void WH(confirm_step)(WH_T(evaluator) *e, wh_step_length *step, double low, double high) {
    const double narrow = 0x1p-16;
    if (isnan(step->taken))
        return;
    if (high - low <= narrow * high) {
        step->confirmed |= step->taken >= low * (1 - narrow) && step->taken <= high * (1 + narrow);
        if (step->taken > high * (1 + narrow) && isinf(step->ceiling)) {
            step->ceiling = nextafter(high, INFINITY);
            e->base.step_too_long = true;
        }
    }
    e->base.step_in_doubt |= !step->confirmed;
}

/* The exact length lies between the end of the sweep and a point where the condition fails. */
static void WH(step_length)(WH_T(evaluator) *e, const wh_node *node, REAL *result) {
    const REAL *limit = WH(value)(e, node->operands[0]);
    real_local(reach, *result);
    real_local(low, *result);
    real_local(high, *result);
    real_local(step, *result);
    bool is_defined = real_at_most(low, *limit);
    WH(set_upper)(&reach, limit);
    if (is_defined && WH(truth_between)(e, node->operands[1], &low, &low) != WH_FALSE) {
        WH(sweep)(e, node->operands[2], &low, &step, &reach);
        for (long k = 0; k < 2000 + real_bits(low); k++, real_mul_int(step, step, 4)) {
            real_add(high, low, step);
            WH(set_midpoint)(&high);
            if (!real_less(high, reach) ||
                WH(truth_between)(e, node->operands[1], &high, &high) == WH_FALSE)
                break;
            real_set(high, reach);
        }
    }
    if (real_at_most(reach, low) || !is_defined) {
        real_set(*result, *limit);
    } else {
        real_min(high, high, reach);
        WH(truth_between)(e, node->operands[1], &low, &high);
        real_min(*result, *e->trial, *limit);
    }
    if (!is_defined)
        WH(set_unknown)(result);
    double middle = real_get_double(*result), radius = exp2(WH(upper_log2)(result)) - middle;
    WH(confirm_step)(e, &e->base.frame->steps[node->index], middle - radius, middle + radius);
    real_release(reach);
    real_release(low);
    real_release(high);
    real_release(step);
}

/* The run solved for its own r, which adds to the backward error. */
static bool WH(estimate)(WH_T(evaluator) *e, WH_T(direction) *direction,
                         const REAL *const operands[4], const wh_solve_record *record) {
    if (!record || !WH(estimate_solve)(direction, operands[3], operands[2], &record->direction,
                                       e->n, e->base.frame->bits))
        return false;
    real_local(largest, direction->condition);
    real_local(term, direction->condition);
    real_local(weight, direction->condition);
    for (int i = 0; operands[1] && i < e->n; i++) {
        WH(from_view)(&term, record->r, i);
        WH(from_view)(&weight, record->weights, i);
        real_sub(term, term, operands[1][i]);
        real_div(term, term, weight);
        real_abs(term, term);
        real_max(largest, largest, term);
    }
    real_mul(largest, largest, direction->condition);
    real_mul_int(largest, largest, 2);
    for (int i = 0; operands[1] && i < e->n; i++)
        WH(widen)(&direction->u[i], &largest);
    real_release(largest);
    real_release(term);
    real_release(weight);
    return true;
}

/* (2.5), for a direction with Q dx + R ds = 0. */
static void WH(test_kappa)(WH_T(evaluator) *e, const REAL *dx, const REAL *ds) {
    wh_frame *frame = e->base.frame;
    real_local(plus, *dx);
    real_local(loss, *dx);
    real_local(K, *dx);
    WH(signed_parts)(&plus, &loss, dx, ds, e->n);
    real_neg(loss, loss);
    if (real_less(plus, loss)) {
        double ratio = real_is_zero(plus) ? INFINITY : WH(ratio)(1, &loss, &plus);
        frame->kappa_needed = fmax(frame->kappa_needed, (ratio - 1) / 4);
        if (frame->kappa) {
            WH(from_mpq)(&K, frame->kappa);
            real_mul_int(K, K, 4);
            real_addmul(plus, plus, K);
            frame->kappa_refuted |= real_less(plus, loss);
        }
    }
    real_release(plus);
    real_release(loss);
    real_release(K);
}

static wh_solve_outcome WH(newton)(wh_evaluator *base, const wh_statement *statement) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const REAL *operands[4] = {0};
    for (int k = 0; k < 4; k++)
        operands[k] = statement->nodes[k] ? WH(value)(e, statement->nodes[k]) : NULL;
    WH_T(direction) direction = {.rhs = e->values + e->cells[statement->nodes[0]],
                                 .u = e->work,
                                 .dx = WH(variable)(e, statement->variables[0]),
                                 .ds = WH(variable)(e, statement->variables[1])};
    WH(init)(&direction.condition, real_bits(*e->work));
    WH(init)(&direction.backward_error, real_bits(*e->work));
    const wh_solve_record *record = &base->frame->solves[statement->target];
    bool is_enclosed = WH(solve_otherwise)(base, direction.u, operands, &record) ||
                       WH(estimate)(e, &direction, operands, record);
    for (int i = 0; !is_enclosed && i < e->n; i++)
        WH(set_unknown)(&direction.u[i]);
    WH(recover)
    (direction.dx, direction.ds, direction.u, operands[0], operands[3], operands[2], e->n);
    if (base->frame->tests_kappa && !operands[1])
        WH(test_kappa)(e, direction.dx, direction.ds);
    WH(clear)(&direction.condition);
    WH(clear)(&direction.backward_error);
    return WH_SOLVE_DONE;
}

whlcp_code WH(evaluator_new)(wh_evaluator **evaluator, wh_frame *frame, long bits,
                             whlcp_error *error) {
    static const wh_evaluator_operations operations = {
        WH(release_storage), WH(begin),   WH(keep),     WH(assign),
        WH(newton),          WH(compare), WH(diagnose), .get = WH(get)};
    return WH(make_storage)(evaluator, frame, bits, &operations, (size_t)frame->n, error);
}
