/* Derivatives and substitution, on the graph. `trial` is a leaf with WH_ON_TRIAL. */
#ifndef WH_METHOD_LANGUAGE_CALCULUS_H
#define WH_METHOD_LANGUAGE_CALCULUS_H

#include "method/language/graph.h"

int wh_substitute(wh_graph *graph, int node, int trial, int value);

/* At a corner of abs, min or max, its ball holds the slopes on both sides. Where no rule is known
 * it is WH_OP_UNKNOWN, and `complete` becomes false. */
int wh_differentiate(wh_graph *graph, int node, int trial, bool *complete);

/* A condition that implies `condition`, and that a wide ball for the trial still meets: each
 * inequality f(a) > 0 gains the alternative f(centre) + f'(a) (a - centre) > 0. */
int wh_mean_value_form(wh_graph *graph, int condition, int trial);

#endif
