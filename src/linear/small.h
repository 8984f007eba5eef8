/* LU with partial pivoting for systems so small that a call of LAPACK costs more than its work. */
#ifndef WH_LINEAR_SMALL_H
#define WH_LINEAR_SMALL_H

#include <stdbool.h>

enum { WH_SMALL_ORDER = 16 };

/* `a` is n x n, column by column. False if a pivot or its reciprocal is not finite. */
bool wh_small_factor(double *a, int *swaps, int n);
void wh_small_solve(const double *a, const int *swaps, int n, double *z, bool transposed);

#endif
