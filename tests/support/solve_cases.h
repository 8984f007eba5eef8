/* Seeded sufficient problems with a known answer, and a judge that shares nothing with the solver. */
#ifndef WH_TESTS_SOLVE_CASES_H
#define WH_TESTS_SOLVE_CASES_H

#include "whlcp.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    CASE_DEFINITE,
    CASE_LOW_RANK,
    CASE_LOW_RANK_AND_SKEW,
    CASE_SKEW,       /* a linear programme */
    CASE_TRIANGULAR, /* a P-matrix that is not monotone */
    CASE_WIDE,       /* monotone, with entries of every size from 10^-8 to 10^8 */
    CASE_FREE,       /* a quadratic programme with dependent equations */
    CASE_MATRICES
} case_matrix;

typedef enum { CASE_UNWEIGHTED, CASE_WEIGHTED, CASE_MIXED, CASE_WEIGHTINGS } case_weights;

typedef enum {
    CASE_PLAIN,
    CASE_HORIZONTAL,    /* rows combined, and some x_j exchanged with s_j */
    CASE_SCALED,        /* rows and columns, by 10^-4 to 10^4 each */
    CASE_WIDE_SOLUTION, /* its entries range from 10^-8 to 10^8 */
    CASE_DISGUISES
} case_disguise;

typedef struct {
    uint64_t seed;
    int n;
    case_matrix matrix;
    case_weights weights;
    case_disguise disguise;
    bool degenerate; /* some pairs have x_j = s_j = 0 */
    bool infeasible; /* only for CASE_LOW_RANK */
} solve_case;

/* Every combination in turn, with n up to `largest`. */
solve_case solve_case_number(int number, int largest);
whlcp_problem *solve_case_problem(const solve_case *recipe);

/* The larger of ||xs - w|| and the largest residual, over max(|b|, w), computed in rationals from
 * the solver's point. It is infinite if x or s has a negative entry. */
double solve_case_error(const whlcp_problem *problem, const whlcp_solver *solver);

#endif
