/* A problem, held exactly:
 *
 *     Qx + Rs + Cy = b,   xs = w,   x, s >= 0,   y free,
 *
 * with x, s and w of length n, y of length m, and n + m rows. Most problems have m = 0 and no C.
 * A new problem is all zero and has no start point. Every setter copies its arguments, takes each
 * value to mean exactly what it holds, and leaves the problem unchanged when it fails. */
#ifndef WHLCP_PROBLEM_H
#define WHLCP_PROBLEM_H

#include "core.h"

#include <stdio.h> /* before GMP and MPFR, which then declare their stream functions */

#include <gmp.h>
#include <mpfr.h>

typedef struct whlcp_problem whlcp_problem;

/* The arrays of a problem. A vector is a matrix of one column. */
typedef enum {
    WHLCP_Q = 0, /* (n + m) x n */
    WHLCP_R,     /* (n + m) x n */
    WHLCP_C,     /* (n + m) x m */
    WHLCP_B,     /* n + m */
    WHLCP_W,     /* n, not negative */
    WHLCP_X0,    /* n: the start of Algorithm 1, with WHLCP_S0 */
    WHLCP_S0,    /* n */
    WHLCP_LOWER, /* n: bounds on the x of an LCP; see whlcp_problem_has_bounds */
    WHLCP_UPPER  /* n */
} whlcp_part;

/* The type of the elements behind a `const void *values`. */
typedef enum {
    WHLCP_DOUBLE = 0, /* double */
    WHLCP_MPFR,       /* mpfr_t */
    WHLCP_MPQ,        /* mpq_t, in canonical form */
    WHLCP_TEXT        /* const char *: a decimal such as "0.1" or "1e-3", or "p/q" */
} whlcp_type;

typedef enum { WHLCP_COLUMN_MAJOR = 0, WHLCP_ROW_MAJOR } whlcp_layout;

/* 0 <= n, 0 <= m and 1 <= n + m <= 10^8. */
WHLCP_API whlcp_code whlcp_problem_new(whlcp_problem **problem, int n, int m, whlcp_error *error);
WHLCP_API void whlcp_problem_free(whlcp_problem *problem);

/* n and m. */
WHLCP_API int whlcp_problem_size(const whlcp_problem *problem);
WHLCP_API int whlcp_problem_free_variables(const whlcp_problem *problem);

/* The name that reports show; empty until one is set. */
WHLCP_API const char *whlcp_problem_name(const whlcp_problem *problem);
WHLCP_API whlcp_code whlcp_problem_set_name(whlcp_problem *problem, const char *name,
                                            whlcp_error *error);

/* Sets a part from all of its entries. */
WHLCP_API whlcp_code whlcp_problem_set_dense(whlcp_problem *problem, whlcp_part part,
                                             whlcp_layout layout, whlcp_type type,
                                             const void *values, whlcp_error *error);

/* Sets a part from compressed columns, counted from 0: column j holds values[k] in row rows[k],
 * for starts[j] <= k < starts[j + 1]. Rows may come in any order; repeated entries add up. */
WHLCP_API whlcp_code whlcp_problem_set_sparse(whlcp_problem *problem, whlcp_part part,
                                              const int *starts, const int *rows, whlcp_type type,
                                              const void *values, whlcp_error *error);

/* Makes the problem the LCP s = Mx + q, once M has been set as WHLCP_Q: R = -I and b = -q. */
WHLCP_API whlcp_code whlcp_problem_set_lcp(whlcp_problem *problem, whlcp_type type, const void *q,
                                           whlcp_error *error);

/* An LCP with w = 0 may have the bounds lower <= x <= upper, which are 0 and infinity until they are
 * set. Then s = Mx + q has either sign: s_i > 0 needs x_i = lower_i, and s_i < 0 needs x_i = upper_i.
 * An absent bound is an infinite double or mpfr_t, or the text "-inf" or "inf". The solver, the
 * checker and the writers take such a problem, and all else refuses it. */
WHLCP_API int whlcp_problem_has_bounds(const whlcp_problem *problem);

/* Reads one entry, counted from 0, into an initialised `value`. An absent bound is an error. */
WHLCP_API whlcp_code whlcp_problem_get(const whlcp_problem *problem, whlcp_part part, int row,
                                       int column, mpq_ptr value, whlcp_error *error);

#endif
