/* Equilibration: a natural size for each variable and each equation, from the data alone. The start
 * point and the tolerances are stated in these units, so that both follow a rescaling of the rows
 * or columns. The iterate itself stays in the problem's own units. */
#ifndef WH_SOLVE_UNITS_H
#define WH_SOLVE_UNITS_H

#include "problem/problem.h"

/* Sizes are binary logarithms, so they may lie outside the range of double. */
typedef struct {
    const whlcp_problem *problem;
    float *variable; /* x, s and y in turn: 2n + m */
    float *row;      /* n + m */
    int *terms;      /* the number of nonzeros in each row of [Q R C] */
    float extreme;   /* the largest |log2| of any unit or entry */

    int16_t *exponents[3]; /* of the stored entries of Q, R and C */
    float *total, *shift;  /* scratch, by row */
    int *block;            /* rows that share no variable have different blocks */
} wh_units;

/* Analyses the matrices. `units` must be cleared even after a failure. */
whlcp_code wh_units_init(wh_units *units, const whlcp_problem *problem, whlcp_error *error);
void wh_units_clear(wh_units *units);

/* Finds the units for the present b and w. */
void wh_units_fit(wh_units *units);

/* Column j of [Q R C]: its matrix, and in `column` its place there. */
static inline const wh_matrix *wh_column_of(const whlcp_problem *problem, int j, int *column) {
    int n = problem->n;
    *column = j < n ? j : j - n < n ? j - n : j - n - n;
    return j < n ? &problem->Q : j - n < n ? &problem->R : &problem->C;
}

#endif
