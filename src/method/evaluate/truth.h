/* Conditions in three-valued logic: unknown and false is false, and unknown or true is true. */
#ifndef WH_METHOD_EVALUATE_TRUTH_H
#define WH_METHOD_EVALUATE_TRUTH_H

#include "method/language/program.h"

typedef enum { WH_FALSE, WH_TRUE, WH_UNKNOWN } wh_truth;

/* `compare` decides the comparisons, from the left, and only as far as they matter. */
static inline wh_truth wh_decide(const wh_program *program, int condition,
                                 wh_truth (*compare)(void *context, int node), void *context) {
    const wh_node *node = &program->nodes[condition];
    if (node->op < WH_OP_AND)
        return compare(context, condition);
    wh_truth first = wh_decide(program, node->operands[0], compare, context);
    if (node->op == WH_OP_NOT)
        return first == WH_UNKNOWN ? first : first == WH_TRUE ? WH_FALSE : WH_TRUE;
    wh_truth decisive = node->op == WH_OP_AND ? WH_FALSE : WH_TRUE;
    if (first == decisive)
        return first;
    wh_truth second = wh_decide(program, node->operands[1], compare, context);
    return second == decisive || first != WH_UNKNOWN ? second : WH_UNKNOWN;
}

#endif
