/* Generic: the values of nodes. Each is computed when it is first needed, and then remembered.
 * The including file supplies `literal`, `is_whole`, `sharpen`, `function`, `general_power`, `widen`
 * and `set_unknown`, and later `step_length` and `blur`. A result that is not defined is unknown,
 * and so is all that follows from it. */

typedef struct {
    wh_evaluator base;
    const wh_node *nodes;
    const size_t *cells;
    int n;
    REAL *values;  /* of the nodes, then of the variables */
    REAL *kept;    /* the variables again */
    REAL *entries; /* of Q and R, if the program uses the residual */
    REAL *work;    /* for the including file */
    REAL *trial, *centre, *drift;
    size_t value_count, entry_count;
    long *stamps;       /* when each node was computed */
    long now[4], clock; /* what is still valid, by WH_ON_STATE and WH_ON_TRIAL */
    bool is_at_state;
    void *solver;
} WH_T(evaluator);

static const REAL *WH(value)(WH_T(evaluator) *e, int id);
static void WH(step_length)(WH_T(evaluator) *e, const wh_node *node, REAL *result);
/* Widens entry j of (x, s) by what rounding may have added to the residual. */
static void WH(blur)(WH_T(evaluator) *e, REAL *entry, int j);

static int WH(length)(const WH_T(evaluator) *e, int id) {
    return e->nodes[id].is_vector ? e->n : 1;
}

static REAL *WH(variable)(const WH_T(evaluator) *e, int variable) {
    return e->values + e->cells[e->base.frame->program->node_count + variable];
}

static void WH(copy)(REAL *result, const REAL *source, size_t count) {
    for (size_t i = 0; i < count; i++)
        real_set(result[i], source[i]);
}

static void WH(import)(REAL *result, const wh_exact *source, size_t count) {
    for (size_t i = 0; i < count; i++)
        WH(from_exact)(&result[i], &source[i]);
}

static void WH(leaf)(WH_T(evaluator) *e, const wh_node *node, REAL *result) {
    const wh_frame *frame = e->base.frame;
    const whlcp_problem *problem = frame->problem;
    size_t count = node->is_vector ? (size_t)e->n : 1;
    const wh_matrix *given = node->op == WH_OP_X0   ? &problem->x0
                             : node->op == WH_OP_S0 ? &problem->s0
                                                    : &problem->w;
    if (node->op == WH_OP_READ)
        WH(copy)(result, WH(variable)(e, node->index), count);
    else if (node->op == WH_OP_TRIAL || node->op == WH_OP_CENTRE)
        WH(copy)(result, node->op == WH_OP_TRIAL ? e->trial : e->centre, 1);
    else if (node->op == WH_OP_NUMBER)
        WH(literal)(result, frame->program, node->index);
    else if (node->op == WH_OP_N)
        real_set_int(*result, e->n);
    else if (node->op == WH_OP_EPS || (node->op == WH_OP_KAPPA && frame->kappa))
        WH(from_mpq)(result, node->op == WH_OP_EPS ? frame->eps : frame->kappa);
    else if (node->op == WH_OP_PERTURBATION)
        WH(import)(result, frame->perturbation, count);
    else if (!node->is_vector)
        WH(set_unknown)(result);
    else if (given->values) /* a file that makes its own start never looks at this one */
        WH(import)(result, given->values, count);
}

static void WH(sign)(REAL *result, const REAL *a) {
    real_local(one, *result);
    real_set_int(one, 1);
    real_neg(*result, *a);
    int sign = real_is_positive(*a) - real_is_positive(*result);
    real_set_int(*result, sign);
    if (sign == 0)
        WH(widen)(result, &one);
    if (!real_is_finite(*a))
        WH(set_unknown)(result);
    real_release(one);
}

static void WH(whole_power)(REAL *result, const REAL *base, long exponent) {
    unsigned long size = (unsigned long)labs(exponent), bit = 1;
    while (bit <= size / 2)
        bit *= 2;
    if (size == 0)
        real_set_int(*result, 1);
    else
        real_set(*result, *base);
    while (bit /= 2) {
        real_mul(*result, *result, *result);
        if (size & bit)
            real_mul(*result, *result, *base);
    }
    if (exponent < 0)
        real_int_div(*result, 1, *result);
}

/* The operations that could turn an infinity or a NaN back into a number. */
static void WH(guarded)(const wh_node *node, REAL *result, const REAL *a, const REAL *b) {
    long exponent = 0;
    if (!real_is_finite(*a) || !real_is_finite(*b))
        WH(set_unknown)(result);
    else if (node->op == WH_OP_MIN || node->op == WH_OP_LEAST)
        real_min(*result, *a, *b);
    else if (node->op == WH_OP_MAX || node->op == WH_OP_GREATEST)
        real_max(*result, *a, *b);
    else if (node->op == WH_OP_FUNCTION)
        WH(function)(result, node->index, a);
    else if (WH(is_whole)(b, &exponent))
        WH(whole_power)(result, a, exponent);
    else
        WH(general_power)(result, a, b);
}

/* A scalar operand has the stride 0. */
#define EACH(operation)                                                                            \
    for (REAL *end = r + count; r < end; r++, a += stride_a, b += stride_b) {                      \
        operation;                                                                                 \
    }                                                                                              \
    break

static void WH(on_components)(WH_T(evaluator) *e, const wh_node *node, REAL *r) {
    int first = node->operands[0], second = node->operands[node->op >= WH_OP_ADD];
    const REAL *a = WH(value)(e, first), *b = WH(value)(e, second);
    int stride_a = e->nodes[first].is_vector, stride_b = e->nodes[second].is_vector;
    int count = node->is_vector ? e->n : 1;
    switch (node->op) {
    case WH_OP_SPREAD:
        EACH(real_set(*r, *a));
    case WH_OP_NEGATE:
        EACH(real_neg(*r, *a));
    case WH_OP_ABS:
        EACH(real_abs(*r, *a));
    case WH_OP_SIGN:
        EACH(WH(sign)(r, a));
    case WH_OP_SQRT:
        EACH(real_sqrt(*r, *a));
    case WH_OP_ADD:
        EACH(real_add(*r, *a, *b));
    case WH_OP_SUBTRACT:
        EACH(real_sub(*r, *a, *b));
    case WH_OP_MULTIPLY:
        EACH(real_mul(*r, *a, *b));
    case WH_OP_DIVIDE:
        EACH(real_is_finite(*b) ? (void)real_div(*r, *a, *b) : WH(set_unknown)(r));
    default:
        EACH(WH(guarded)(node, r, a, b));
    }
    if (!node->is_vector)
        WH(sharpen)(node->op, r - 1, a, b);
}

#undef EACH

static void WH(reduce)(WH_T(evaluator) *e, const wh_node *node, REAL *result) {
    const REAL *a = WH(value)(e, node->operands[0]);
    if (node->op == WH_OP_NORM)
        real_mul(*result, a[0], a[0]);
    else
        real_set(*result, a[0]);
    for (int i = 1; i < WH(length)(e, node->operands[0]); i++) {
        if (node->op == WH_OP_SUM)
            real_add(*result, *result, a[i]);
        else if (node->op == WH_OP_NORM)
            real_addmul(*result, a[i], a[i]);
        else
            WH(guarded)(node, result, result, &a[i]);
    }
    if (node->op == WH_OP_NORM)
        real_sqrt_nonnegative(*result, *result);
}

static void WH(residual)(WH_T(evaluator) *e, const wh_node *node, REAL *result) {
    const whlcp_problem *problem = e->base.frame->problem;
    const REAL *entry = e->entries;
    real_local(factor, *result);
    WH(import)(result, problem->b.values, (size_t)e->n);
    for (int side = 0; side < 2; side++) {
        const wh_matrix *a = side ? &problem->R : &problem->Q;
        const REAL *vector = WH(value)(e, node->operands[side]);
        for (int j = 0; j < e->n; j++) {
            real_set(factor, vector[j]);
            if (node->depends & WH_ON_STATE)
                WH(blur)(e, &factor, side * e->n + j);
            for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++, entry++)
                real_submul(result[wh_matrix_row(a, j, k)], *entry, factor);
        }
    }
    real_release(factor);
}

static long WH(now)(const WH_T(evaluator) *e, int id) {
    return e->now[e->nodes[id].depends & (WH_ON_STATE | WH_ON_TRIAL)];
}

static const REAL *WH(value)(WH_T(evaluator) *e, int id) {
    const wh_node *node = &e->nodes[id];
    REAL *result = e->values + e->cells[id];
    if (e->stamps[id] == WH(now)(e, id))
        return result;
    if (node->op < WH_OP_SPREAD)
        WH(leaf)(e, node, result);
    else if (node->op < WH_OP_SUM)
        WH(on_components)(e, node, result);
    else if (node->op < WH_OP_RESIDUAL)
        WH(reduce)(e, node, result);
    else if (node->op == WH_OP_RESIDUAL)
        WH(residual)(e, node, result);
    else
        WH(step_length)(e, node, result);
    e->stamps[id] = WH(now)(e, id);
    return result;
}

static void WH(assign)(wh_evaluator *base, int variable, int node) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    WH(copy)(WH(variable)(e, variable), WH(value)(e, node), (size_t)WH(length)(e, node));
}

static void WH(get)(wh_evaluator *base, mpfr_ptr result, int node, int component) {
    WH_T(evaluator) *e = (WH_T(evaluator) *)base;
    WH(to_mpfr)(result, WH(value)(e, node) + (e->nodes[node].is_vector ? component : 0));
}
