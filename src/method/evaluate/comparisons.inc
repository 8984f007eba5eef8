/* Generic: comparisons, and the cause of a value that is no number. The including file supplies
 * `has_two_digits` and `agreeing_digits`. */

static wh_truth WH(weigh)(wh_op op, const REAL *a, const REAL *b) {
    if (!real_is_finite(*a) || !real_is_finite(*b))
        return WH_UNKNOWN;
    if (a == b) /* one expression on both sides */
        return op == WH_OP_LESS ? WH_FALSE : WH_TRUE;
    if (op == WH_OP_LESS)
        return real_less(*a, *b) ? WH_TRUE : real_at_most(*b, *a) ? WH_FALSE : WH_UNKNOWN;
    if (real_at_most(*a, *b) && (op == WH_OP_AT_MOST || real_at_most(*b, *a)))
        return WH_TRUE;
    return real_less(*b, *a) || (op == WH_OP_EQUAL && real_less(*a, *b)) ? WH_FALSE : WH_UNKNOWN;
}

/* At the run's own state, sides that are equal in the exact run may differ by its drift. A side of
 * 0 gives no scale for that. */
static wh_truth WH(weigh_with_drift)(const WH_T(evaluator) *e, wh_op op, const REAL *a,
                                     const REAL *b) {
    if (real_is_zero(*a) || real_is_zero(*b))
        return WH_UNKNOWN;
    real_local(wide, *a);
    real_local(allowance, *a);
    real_set(wide, *a);
    real_mul(allowance, *b, *e->drift);
    WH(widen)(&wide, &allowance);
    wh_truth truth = WH(weigh)(op, a == b ? b : &wide, b);
    real_release(wide);
    real_release(allowance);
    return truth;
}

/* Above 1 just when sign a <= b fails. */
static double WH(ratio)(int sign, const REAL *a, const REAL *b) {
    real_local(quotient, *a);
    real_mul_int(quotient, *a, -sign);
    bool is_defined = real_is_positive(*b) || real_is_positive(quotient);
    if (real_is_positive(*b))
        real_div(quotient, *a, *b);
    else if (is_defined)
        real_div(quotient, *b, *a);
    double ratio = is_defined && WH(has_two_digits)(&quotient) ? real_get_double(quotient) : NAN;
    real_release(quotient);
    return sign * ratio + 0;
}

/* 0 < x + dx is measured as -dx < x, and u - v <= 0 as u <= v. */
static double WH(measure)(WH_T(evaluator) *e, const wh_node *node, int i) {
    int a = node->operands[0], b = node->operands[1], sign = 1;
    const wh_node *left = &e->nodes[a], *right = &e->nodes[b];
    if (right->op == WH_OP_ADD || right->op == WH_OP_SUBTRACT) {
        if (left->op == WH_OP_NUMBER && real_is_zero(*WH(value)(e, a))) {
            sign = right->op == WH_OP_ADD ? -1 : 1;
            a = right->operands[1];
            b = right->operands[0];
        }
    } else if (left->op == WH_OP_SUBTRACT && right->op == WH_OP_NUMBER &&
               real_is_zero(*WH(value)(e, b))) {
        a = left->operands[0];
        b = left->operands[1];
    }
    return WH(ratio)(sign, WH(value)(e, a) + (e->nodes[a].is_vector ? i : 0),
                     WH(value)(e, b) + (e->nodes[b].is_vector ? i : 0));
}

static wh_comparison_result WH(compare)(wh_evaluator *base, int id) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const wh_node *node = &e->nodes[id];
    const REAL *a = WH(value)(e, node->operands[0]), *b = WH(value)(e, node->operands[1]);
    int stride_a = e->nodes[node->operands[0]].is_vector,
        stride_b = e->nodes[node->operands[1]].is_vector;
    bool has_drift = e->is_at_state && (node->depends & (WH_ON_STATE | WH_ON_TRIAL)) == WH_ON_STATE;
    bool is_measured = node->is_conclusion && base != base->frame->run;
    wh_comparison_result result = {WH_TRUE, 0, NAN, NAN};
    for (int i = 0; i < (stride_a || stride_b ? e->n : 1); i++, a += stride_a, b += stride_b) {
        wh_truth truth =
            has_drift ? WH(weigh_with_drift)(e, node->op, a, b) : WH(weigh)(node->op, a, b);
        if (truth == WH_UNKNOWN) {
            result.truth = result.truth == WH_FALSE ? WH_FALSE : WH_UNKNOWN;
            if (node->op == WH_OP_EQUAL && is_measured)
                result.digits = fmin(result.digits, WH(agreeing_digits)(a, b));
            continue;
        }
        double ratio = is_measured && node->op != WH_OP_EQUAL ? WH(measure)(e, node, i) : NAN;
        if (truth == WH_FALSE
                ? result.truth != WH_FALSE || ratio > result.ratio
                : result.truth != WH_FALSE && !isnan(ratio) && !(ratio <= result.ratio)) {
            result.component = i;
            result.ratio = ratio;
        }
        result.truth = truth == WH_FALSE ? truth : result.truth;
    }
    e->stamps[id] = WH(now)(e, id);
    return result;
}

static bool WH(is_beyond)(const REAL *a, double end, bool is_low, bool is_open) {
    real_local(limit, *a);
    real_set_int(limit, isinf(end) ? 0 : (long)end);
    const REAL *small = is_low ? a : &limit, *large = is_low ? &limit : a;
    bool beyond =
        !isinf(end) && (is_open ? real_at_most(*small, *large) : real_less(*small, *large));
    real_release(limit);
    return beyond;
}

static bool WH(is_outside_domain)(const wh_node *node, const REAL *a, const REAL *b) {
    const wh_function_entry *f = wh_function_of(node->op == WH_OP_FUNCTION ? node->index : 0);
    long exponent = 0;
    switch (node->op) {
    case WH_OP_SQRT:
        return WH(is_beyond)(a, 0, true, false);
    case WH_OP_DIVIDE:
        return real_is_zero(*b);
    case WH_OP_POWER:
        return real_is_zero(*a) ? WH(is_beyond)(b, 0, true, false)
                                : WH(is_beyond)(a, 0, true, false) && !WH(is_whole)(b, &exponent);
    case WH_OP_LARGEST:
        return WH(is_beyond)(a, 0, true, false);
    default:
        return WH(is_beyond)(a, f->low, true, f->is_open) ||
               WH(is_beyond)(a, f->high, false, f->is_open);
    }
}

static wh_fault WH(diagnose)(wh_evaluator *base, int id) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    const wh_node *node = &e->nodes[id];
    wh_fault fault = {0};
    if (!id || (node->op >= WH_OP_LESS && node->op < WH_OP_AND && e->stamps[id] != WH(now)(e, id)))
        return fault;
    if (!wh_is_condition(node)) {
        const REAL *value = WH(value)(e, id);
        while (fault.component < WH(length)(e, id) && real_is_finite(value[fault.component]))
            fault.component++;
        if (fault.component == WH(length)(e, id))
            return fault;
    }
    for (int k = 0; k < (node->op == WH_OP_LARGEST ? 1 : 2); k++) {
        wh_fault earlier = WH(diagnose)(base, node->operands[k]);
        if (earlier.node)
            return earlier;
    }
    fault.node = wh_is_condition(node) ? 0 : id;
    if (!fault.node || !node->operands[0])
        return fault;
    const REAL *operands[2];
    for (int k = 0; k < 2; k++) {
        int operand = node->operands[k && node->op >= WH_OP_ADD && node->op < WH_OP_SUM];
        operands[k] = WH(value)(e, operand) + (e->nodes[operand].is_vector ? fault.component : 0);
    }
    fault.outside_domain = WH(is_outside_domain)(node, operands[0], operands[1]);
    fault.operand = real_get_double(*operands[node->op == WH_OP_DIVIDE]);
    return fault;
}
