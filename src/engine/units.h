/* Equilibration: a natural size for each variable and each equation, from the data alone. The start
 * point and the tolerances are stated in these units, so that both follow a rescaling of the rows
 * or columns. The iterate itself stays in the problem's own units. */
#ifndef WH_ENGINE_UNITS_H
#define WH_ENGINE_UNITS_H

#include "problem/problem.h"

/* Sizes are binary logarithms, so they may lie outside the range of double. */
typedef struct {
    const whlcp_problem *problem;
    float *variable; /* x, s and y in turn: 2n + m */
    float *row;      /* n + m */
    int *terms;      /* the number of nonzeros in each row of [Q R C] */
    float extreme;   /* the largest |log2| of any unit, or of the root of a weight */

    /* From the matrices alone, which fix the units up to one shift for each block. Rows that no
     * chain of variables joins are in different blocks. */
    float *balanced_variable, *balanced_row;
    int *variable_block; /* -1 for a variable that is in no equation */
    int *row_block;
    float *shift; /* by block */
} wh_units;

/* Analyses the matrices. `units` must be cleared even after a failure. */
whlcp_code wh_units_init(wh_units *units, const whlcp_problem *problem, whlcp_error *error);
void wh_units_clear(wh_units *units);

/* Finds the units for the present b and w. */
void wh_units_fit(wh_units *units);

/* log2 |value|, to within 2, or WH_NO_EXPONENT for 0. */
enum { WH_NO_EXPONENT = INT16_MIN };
static inline int16_t wh_exponent(const wh_exact *value) {
    long bits = 0;
    if (value->is_big)
        bits = (long)mpz_sizeinbase(mpq_numref(value->big), 2) -
               (long)mpz_sizeinbase(mpq_denref(value->big), 2);
    else if (value->magnitude == 0)
        return WH_NO_EXPONENT;
    else
        bits = 32 - __builtin_clzll(value->magnitude) + value->twos + value->fives * 2378 / 1024 +
               __builtin_clz(value->divisor_less_one + 1U);
    return (int16_t)(bits > INT16_MAX ? INT16_MAX : bits < -INT16_MAX ? -INT16_MAX : bits);
}

/* balance.c: fills in `terms` and the members that come from the matrices. False without memory. */
bool wh_units_balance(wh_units *units);

/* Column j of [Q R C]: its matrix, and in `column` its place there. */
static inline const wh_matrix *wh_column_of(const whlcp_problem *problem, int j, int *column) {
    int n = problem->n;
    *column = j < n ? j : j - n < n ? j - n : j - n - n;
    return j < n ? &problem->Q : j - n < n ? &problem->R : &problem->C;
}

#endif
