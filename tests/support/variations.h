/* Changes to a small problem of support/audited.h that keep its handicap and its start. */
#ifndef WH_TESTS_VARIATIONS_H
#define WH_TESTS_VARIATIONS_H

#include "support/audited.h"

/* Draws new weights: some are 0, some lie below x0 s0, and some above. */
void draw_any_weights(whlcp_problem *problem, wh_random *random);

/* Replaces the problem by one with m <= 3 free variables, which occur in the old rows too. The second
 * new row holds free variables alone. The pair must not be badly scaled. */
void add_free_variables(whlcp_problem **problem, int m, wh_random *random);

#endif
