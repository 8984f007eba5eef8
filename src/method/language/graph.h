/* Building a program's graph. After a failure every call returns 0, so a caller checks once. */
#ifndef WH_METHOD_LANGUAGE_GRAPH_H
#define WH_METHOD_LANGUAGE_GRAPH_H

#include "method/language/program.h"

typedef struct {
    wh_program *program;
    int *table;     /* the nodes, hashed */
    wh_place place; /* given to new nodes */
    long work;      /* so far; it is limited, since functions can expand exponentially */
    whlcp_code code;
    whlcp_error *error;
} wh_graph;

/* Release `table` with free, even on failure. */
whlcp_code wh_graph_init(wh_graph *graph, wh_program *program, whlcp_error *error);

/* Records the first failure, and returns 0. */
int wh_graph_fail(wh_graph *graph, wh_place place, const char *format, ...) WH_PRINTF(3, 4);

/* False, with a failure, when the limit of work is passed. */
bool wh_graph_spend(wh_graph *graph, long work);

/* The node that equals `model` in op, operands, index and version. A leaf takes `is_vector` and
 * `depends` from the model too. */
int wh_graph_node(wh_graph *graph, wh_node model);

/* `b` is 0 for an operation of one operand. */
int wh_graph_apply(wh_graph *graph, wh_op op, int a, int b);
int wh_graph_function(wh_graph *graph, int function, int a);
int wh_graph_number(wh_graph *graph, const char *digits, size_t length);
int wh_graph_integer(wh_graph *graph, int value);

/* Whether the node is that number, as written. */
bool wh_node_is(const wh_program *program, int node, int value);

#endif
