#include "method/language/graph.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { TABLE_SIZE = 1 << 15, MOST_WORK = 2000000, MOST_DEPTH = 500, MOST_NUMBERS = 1000 };

whlcp_code wh_graph_init(wh_graph *graph, wh_program *program, whlcp_error *error) {
    *graph =
        (wh_graph){.program = program, .table = calloc(TABLE_SIZE, sizeof(int)), .error = error};
    program->nodes = calloc(WH_MOST_NODES, sizeof *program->nodes);
    program->numbers = calloc(MOST_NUMBERS, sizeof *program->numbers);
    program->rounded_numbers = calloc(MOST_NUMBERS, sizeof *program->rounded_numbers);
    program->node_count = 1;
    return graph->table && program->nodes && program->numbers && program->rounded_numbers
               ? WHLCP_OK
               : wh_fail_memory(error);
}

int wh_graph_fail(wh_graph *graph, wh_place place, const char *format, ...) {
    if (graph->code != WHLCP_OK)
        return 0;
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    wh_listing_blame(&graph->program->listing, place.line ? place : graph->place, cause,
                     graph->error);
    graph->code = WHLCP_ERROR_INPUT;
    return 0;
}

bool wh_graph_spend(wh_graph *graph, long work) {
    if ((graph->work += work) > MOST_WORK)
        wh_graph_fail(graph, graph->place, "the file's functions expand to over %d operations",
                      MOST_WORK);
    return graph->code == WHLCP_OK;
}

static int *slot_of(const wh_graph *graph, const wh_node *model) {
    const int key[] = {(int)model->op,     model->operands[0], model->operands[1],
                       model->operands[2], model->index,       model->version};
    uint32_t hash = 0;
    for (size_t k = 0; k < sizeof key / sizeof *key; k++)
        hash = (hash + (uint32_t)key[k]) * UINT32_C(2654435761);
    for (hash >>= 17;; hash = (hash + 1) % TABLE_SIZE) {
        const wh_node *node = &graph->program->nodes[graph->table[hash]];
        if (!graph->table[hash] ||
            (node->op == model->op && node->index == model->index &&
             node->version == model->version &&
             memcmp(node->operands, model->operands, sizeof node->operands) == 0))
            return &graph->table[hash];
    }
}

static void inherit(wh_node *node, const wh_node *nodes) {
    node->is_vector = false;
    node->depends = 0;
    node->depth = 0;
    for (int k = 0; k < 3; k++) {
        const wh_node *operand = &nodes[node->operands[k]];
        node->is_vector |= operand->is_vector;
        node->depends |= operand->depends;
        node->depth = operand->depth < node->depth ? node->depth : operand->depth + 1;
    }
    if (node->op == WH_OP_SPREAD || node->op >= WH_OP_SUM)
        node->is_vector = node->op == WH_OP_SPREAD || node->op == WH_OP_RESIDUAL;
    if (node->op == WH_OP_LARGEST)
        node->depends &= ~(unsigned)WH_ON_TRIAL;
}

int wh_graph_node(wh_graph *graph, wh_node model) {
    wh_program *program = graph->program;
    if (!wh_graph_spend(graph, 1))
        return 0;
    int *slot = slot_of(graph, &model);
    if (*slot)
        return *slot;
    if (model.operands[0])
        inherit(&model, program->nodes);
    if (program->node_count == WH_MOST_NODES)
        return wh_graph_fail(graph, graph->place, "the file has over %d different operations",
                             WH_MOST_NODES);
    if (model.depth > MOST_DEPTH)
        return wh_graph_fail(graph, graph->place, "this is a chain of over %d operations",
                             MOST_DEPTH);
    model.place = graph->place;
    program->nodes[program->node_count] = model;
    return *slot = program->node_count++;
}

int wh_graph_apply(wh_graph *graph, wh_op op, int a, int b) {
    /* In balls, mu - theta mu would widen at every pass, and (1 - theta) mu does not. */
    const wh_node *nodes = graph->program->nodes;
    const int *factors = nodes[b].operands;
    if (op == WH_OP_SUBTRACT && nodes[a].op == WH_OP_READ && !nodes[a].is_vector &&
        nodes[b].op == WH_OP_MULTIPLY && (factors[0] == a || factors[1] == a)) {
        b = wh_graph_apply(graph, op, wh_graph_integer(graph, 1), factors[factors[0] == a]);
        op = WH_OP_MULTIPLY;
    }
    bool commutes = op == WH_OP_MULTIPLY;
    return wh_graph_node(graph, commutes && b < a ? (wh_node){.op = op, .operands = {b, a}}
                                                  : (wh_node){.op = op, .operands = {a, b}});
}

int wh_graph_function(wh_graph *graph, int function, int a) {
    return wh_graph_node(graph,
                         (wh_node){.op = WH_OP_FUNCTION, .operands = {a}, .index = function});
}

static wh_real_dball enclose(const wh_exact *value) {
    wh_real_dball ball;
    wh_from_exact_dball(&ball, value);
    wh_exact middle = wh_exact_from_double(isfinite(ball.middle) ? ball.middle : 0);
    return wh_exact_equal(&middle, value) ? wh_dball_point(ball.middle) : ball;
}

/* Takes `value` over. */
static int intern(wh_graph *graph, wh_exact value) {
    wh_program *program = graph->program;
    int index = 0;
    while (index < program->number_count && !wh_exact_equal(&program->numbers[index], &value))
        index++;
    if (index == program->number_count && index < MOST_NUMBERS) {
        program->rounded_numbers[index] = enclose(&value);
        program->numbers[program->number_count++] = value;
    } else {
        wh_exact_clear(&value);
    }
    if (index == MOST_NUMBERS)
        return wh_graph_fail(graph, graph->place, "the file has over %d different numbers",
                             MOST_NUMBERS);
    wh_graph_spend(graph, index / 4);
    return wh_graph_node(graph, (wh_node){.op = WH_OP_NUMBER, .index = index});
}

int wh_graph_number(wh_graph *graph, const char *digits, size_t length) {
    wh_exact value = {0};
    whlcp_error why = {{0}};
    if (wh_exact_parse(&value, digits, length, &why) != WHLCP_OK)
        return wh_graph_fail(graph, graph->place, "%.200s", why.message);
    /* Comparing long numbers is slow. */
    wh_graph_spend(graph, (long)length + abs(value.fives) + (value.is_big ? 1000 : 0));
    return intern(graph, value);
}

int wh_graph_integer(wh_graph *graph, int value) {
    return intern(graph, wh_exact_dyadic(value, 0));
}

bool wh_node_is(const wh_program *program, int node, int value) {
    wh_exact wanted = wh_exact_dyadic(value, 0);
    return program->nodes[node].op == WH_OP_NUMBER &&
           wh_exact_equal(&program->numbers[program->nodes[node].index], &wanted);
}
