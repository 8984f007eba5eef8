/* The inside of a whlcp_problem: Qx + Rs + Cy = b, xs = w. */
#ifndef WH_PROBLEM_PROBLEM_H
#define WH_PROBLEM_PROBLEM_H

#include "problem/matrix.h"

struct whlcp_problem {
    int n, m;
    wh_matrix Q, R, C; /* dense or sparse, each on its own; C has no columns when m = 0 */
    wh_matrix b, w;    /* dense */
    wh_matrix x0, s0;  /* dense, or {0} when not given */
    char *name;        /* may be NULL */
};

enum { WH_PART_COUNT = WHLCP_S0 + 1 };

/* "Q", "R", "C", "b", "w", "x0" or "s0". */
const char *wh_part_name(whlcp_part part);
const wh_matrix *wh_problem_part(const whlcp_problem *problem, whlcp_part part);
void wh_problem_shape(const whlcp_problem *problem, whlcp_part part, int *rows, int *columns);

/* Checks `matrix` (its shape; the signs of w) and makes it that part of the problem, in its compact
 * form. A vector may be a row. Takes `matrix` over, even on failure, and leaves it {0}. */
whlcp_code wh_problem_take(whlcp_problem *problem, whlcp_part part, wh_matrix *matrix,
                           whlcp_error *error);

/* Sets R = -I and b = -q, taking `q` over in the same way. */
whlcp_code wh_problem_take_lcp(whlcp_problem *problem, wh_matrix *q, whlcp_error *error);

/* Sets b = Q x0 + R s0, so that the start point is feasible. */
whlcp_code wh_problem_fit_to_start(whlcp_problem *problem, whlcp_error *error);

static inline bool wh_problem_has_start(const whlcp_problem *problem) {
    return problem->x0.values && problem->s0.values;
}

/* A vector as new rationals (see wh_rationals_free), or NULL when out of memory. */
mpq_ptr wh_vector_get_rationals(const wh_matrix *vector);

#endif
