/* The inside of a whlcp_problem: Qx + Rs + Cy = b, xs = w. */
#ifndef WH_PROBLEM_PROBLEM_H
#define WH_PROBLEM_PROBLEM_H

#include "core/text.h"
#include "problem/matrix.h"

struct whlcp_problem {
    int n, m;
    wh_matrix Q, R, C;      /* dense or sparse, each on its own; C has no columns when m = 0 */
    wh_matrix b, w;         /* dense */
    wh_matrix x0, s0;       /* dense, or {0} when not given */
    wh_matrix lower, upper; /* likewise; see bounds.h */
    char *name;             /* may be NULL */
    wh_text notes;          /* lines on what the reader passed over */
};

/* As the divisor of an infinity, this marks JSON's null, whose sign is that of its part. */
enum { WH_EITHER_SIGN = 1 };

enum { WH_PART_COUNT = WHLCP_UPPER + 1 };

/* "Q", "R", "C", "b", "w", "x0", "s0", "lower" or "upper". */
const char *wh_part_name(whlcp_part part);
const wh_matrix *wh_problem_part(const whlcp_problem *problem, whlcp_part part);
void wh_problem_shape(const whlcp_problem *problem, whlcp_part part, int *rows, int *columns);

/* Checks `matrix` (its shape; the signs of w) and makes it that part of the problem, in its compact
 * form. A vector may be a row, and one bound may stand for all. Takes `matrix` over, even on failure, and leaves it {0}. */
whlcp_code wh_problem_take(whlcp_problem *problem, whlcp_part part, wh_matrix *matrix,
                           whlcp_error *error);

/* Takes Q, R, C and b from their lists, in that order. The caller clears these. */
whlcp_code wh_problem_take_triplets(whlcp_problem *problem, wh_triplets *parts, whlcp_error *error);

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
