#include "method/language/calculus.h"

#include "method/language/functions.h"

#include <stdlib.h>

/* One walk over the nodes that depend on a trial. */
typedef struct {
    wh_graph *graph;
    int trial;
    int *done; /* the result for each node that has been seen */
    int zero, one;
    bool complete;
} walk;

static bool begin(walk *w, wh_graph *graph, int trial) {
    *w = (walk){graph, trial, NULL, wh_graph_integer(graph, 0), wh_graph_integer(graph, 1), true};
    if (wh_graph_spend(graph, graph->program->node_count / 16) &&
        !(w->done = calloc((size_t)graph->program->node_count, sizeof *w->done)))
        graph->code = wh_fail_memory(graph->error);
    return w->done != NULL;
}

static int substitute(walk *w, int id) {
    wh_node node = w->graph->program->nodes[id];
    if (w->done[id] || w->graph->code)
        return w->done[id];
    if (!(node.depends & WH_ON_TRIAL) || !node.operands[0])
        return id;
    for (int k = 0; k < 3; k++)
        node.operands[k] = substitute(w, node.operands[k]);
    w->graph->place = node.place;
    return w->done[id] = wh_graph_node(w->graph, node);
}

int wh_substitute(wh_graph *graph, int node, int trial, int value) {
    walk w;
    if (!begin(&w, graph, trial))
        return 0;
    wh_place place = graph->place;
    w.done[trial] = value;
    node = substitute(&w, node);
    graph->place = place;
    free(w.done);
    return node;
}

/* These drop the terms that are plainly 0. */

static int apply(walk *w, wh_op op, int a, int b) {
    return wh_graph_apply(w->graph, op, a, b);
}

static int plus(walk *w, int a, int b) {
    return a == w->zero ? b : b == w->zero ? a : apply(w, WH_OP_ADD, a, b);
}

static int minus(walk *w, int a, int b) {
    return b == w->zero   ? a
           : a == w->zero ? apply(w, WH_OP_NEGATE, b, 0)
                          : apply(w, WH_OP_SUBTRACT, a, b);
}

static int times(walk *w, int a, int b) {
    if (a == w->zero || b == w->zero)
        return w->zero;
    return a == w->one ? b : b == w->one ? a : apply(w, WH_OP_MULTIPLY, a, b);
}

static int over(walk *w, int a, int b) {
    return a == w->zero ? a : apply(w, WH_OP_DIVIDE, a, b);
}

static int total(walk *w, int a) {
    return apply(w, WH_OP_SUM,
                 w->graph->program->nodes[a].is_vector ? a : apply(w, WH_OP_SPREAD, a, 0), 0);
}

static int unknown(walk *w) {
    w->complete = false;
    return wh_graph_node(w->graph, (wh_node){.op = WH_OP_UNKNOWN});
}

/* f'(a), where `value` is f(a). */
static int slope_of(walk *w, int function, int a, int value) {
    switch (function) {
    case WH_EXP:
        return value;
    case WH_LOG:
        return over(w, w->one, a);
    case WH_SIN:
        return wh_graph_function(w->graph, WH_COS, a);
    case WH_COS:
        return minus(w, w->zero, wh_graph_function(w->graph, WH_SIN, a));
    case WH_TAN:
        return plus(w, w->one, times(w, value, value));
    case WH_ASIN:
    case WH_ACOS:
        return over(w, function == WH_ASIN ? w->one : minus(w, w->zero, w->one),
                    apply(w, WH_OP_SQRT, minus(w, w->one, times(w, a, a)), 0));
    case WH_ATAN:
        return over(w, w->one, plus(w, w->one, times(w, a, a)));
    case WH_SINH:
    case WH_COSH:
        return wh_graph_function(w->graph, function == WH_SINH ? WH_COSH : WH_SINH, a);
    case WH_TANH:
        return minus(w, w->one, times(w, value, value));
    case WH_ASINH:
        return over(w, w->one, wh_graph_function(w->graph, WH_COSH, value));
    case WH_ACOSH:
        return over(w, w->one, wh_graph_function(w->graph, WH_SINH, value));
    case WH_ATANH:
        return over(w, w->one, minus(w, w->one, times(w, a, a)));
    default:
        return unknown(w);
    }
}

/* `value` is a^b. */
static int slope_of_power(walk *w, int value, int a, int b, int da, int db) {
    if (db != w->zero)
        return times(w, value,
                     plus(w, times(w, db, wh_graph_function(w->graph, WH_LOG, a)),
                          over(w, times(w, b, da), a)));
    /* A small whole exponent is lowered here, so that t^2 has a third derivative at 0. */
    for (int k = 1; k <= 3; k++)
        if (wh_node_is(w->graph->program, b, k))
            return times(w, times(w, b, da),
                         k == 1 ? w->one
                                : apply(w, WH_OP_POWER, a, wh_graph_integer(w->graph, k - 1)));
    return times(w, times(w, b, da), apply(w, WH_OP_POWER, a, minus(w, b, w->one)));
}

static int differentiate(walk *w, int id);

static int chain_rule(walk *w, int id, const wh_node *node) {
    int a = node->operands[0], b = node->operands[1];
    int da = differentiate(w, a), db = differentiate(w, b), two = wh_graph_integer(w->graph, 2);
    if (da == w->zero && db == w->zero)
        return w->zero;
    w->graph->place = node->place;
    switch (node->op) {
    case WH_OP_SPREAD:
    case WH_OP_ADD:
        return plus(w, da, db);
    case WH_OP_NEGATE:
        return minus(w, w->zero, da);
    case WH_OP_SUBTRACT:
        return minus(w, da, db);
    case WH_OP_MULTIPLY:
        return plus(w, times(w, da, b), times(w, a, db));
    case WH_OP_DIVIDE:
        return over(w, minus(w, da, times(w, id, db)), b);
    case WH_OP_POWER:
        return slope_of_power(w, id, a, b, da, db);
    case WH_OP_ABS:
        return times(w, apply(w, WH_OP_SIGN, a, 0), da);
    case WH_OP_SIGN: /* 0, but not defined at the corner */
        return apply(w, WH_OP_DIVIDE, w->zero, a);
    case WH_OP_SQRT:
        return over(w, da, times(w, two, id));
    case WH_OP_FUNCTION:
        return times(w, slope_of(w, node->index, a, id), da);
    case WH_OP_MIN:
    case WH_OP_MAX: /* (a + b -+ |a - b|) / 2 */
        return over(w,
                    (node->op == WH_OP_MIN ? minus : plus)(
                        w, plus(w, da, db),
                        times(w, apply(w, WH_OP_SIGN, minus(w, a, b), 0), minus(w, da, db))),
                    two);
    case WH_OP_SUM:
        return total(w, da);
    case WH_OP_NORM:
        return over(w, total(w, times(w, a, da)), id);
    default:
        return unknown(w);
    }
}

static int differentiate(walk *w, int id) {
    const wh_node *node = &w->graph->program->nodes[id];
    if (id == w->trial)
        return w->one;
    if (!(node->depends & WH_ON_TRIAL) || !node->operands[0] || w->graph->code)
        return w->zero;
    return w->done[id] ? w->done[id] : (w->done[id] = chain_rule(w, id, node));
}

int wh_differentiate(wh_graph *graph, int node, int trial, bool *complete) {
    walk w;
    if (!begin(&w, graph, trial))
        return 0;
    wh_place place = graph->place;
    node = differentiate(&w, node);
    graph->place = place;
    *complete &= w.complete;
    free(w.done);
    return node;
}

int wh_mean_value_form(wh_graph *graph, int condition, int trial) {
    const wh_node *nodes = graph->program->nodes, *node = &nodes[condition];
    int a = node->operands[0], b = node->operands[1];
    if (!(node->depends & WH_ON_TRIAL) || node->op == WH_OP_NOT || node->op == WH_OP_EQUAL)
        return condition;
    if (node->op == WH_OP_AND || node->op == WH_OP_OR) {
        a = wh_mean_value_form(graph, a, trial);
        return wh_graph_apply(graph, node->op, a, wh_mean_value_form(graph, b, trial));
    }
    /* max(u) <= min(v) has corners, but u <= v has none. Only one side may be opened so. */
    if (nodes[a].op == WH_OP_GREATEST && !nodes[b].is_vector)
        a = nodes[a].operands[0];
    else if (nodes[b].op == WH_OP_LEAST && !nodes[a].is_vector)
        b = nodes[b].operands[0];
    bool complete = true;
    int centre = wh_graph_node(graph, (wh_node){.op = WH_OP_CENTRE, .depends = WH_ON_TRIAL});
    int room = wh_graph_apply(graph, WH_OP_SUBTRACT, b, a);
    int slope = wh_differentiate(graph, room, trial, &complete);
    int fall = wh_graph_apply(graph, WH_OP_MULTIPLY, slope,
                              wh_graph_apply(graph, WH_OP_SUBTRACT, centre, trial));
    int linear = wh_graph_apply(graph, node->op, fall, wh_substitute(graph, room, trial, centre));
    return complete ? wh_graph_apply(graph, WH_OP_OR, linear, condition) : condition;
}
