/* Powers of two that bring the entries of a problem near 1. */
#ifndef WH_LINEAR_SCALING_H
#define WH_LINEAR_SCALING_H

#include "problem/problem.h"

/* Exponents: the scaled entries are 2^(row[i] + x[j]) Q_ij, 2^(row[i] + s[j]) R_ij and
 * 2^(row[i] + y[j]) C_ij. So 2^x[j] is a natural unit for x_j, and 2^-row[i] for b_i. */
typedef struct {
    int *row, *x, *s, *y; /* n + m, n, n and m of them */
} wh_scaling;

/* Ruiz's equilibration of [Q R C]: the largest entry of each row and column that is not zero ends
 * up near 1. It works on exponents, so entries may lie outside the range of double. */
whlcp_code wh_scaling_find(wh_scaling *scaling, const whlcp_problem *problem, whlcp_error *error);
void wh_scaling_clear(wh_scaling *scaling);

/* log2 |value| to within 2, for a value that is not 0. */
int wh_exact_exponent(const wh_exact *value);

#endif
