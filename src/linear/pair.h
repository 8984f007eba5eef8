/* Q, R and C rounded to double, and their products with vectors. */
#ifndef WH_LINEAR_PAIR_H
#define WH_LINEAR_PAIR_H

#include "linear/scaling.h"

/* values[k] is pattern->values[k] rounded, so the loop of problem/matrix.h serves here too. */
typedef struct {
    const wh_matrix *pattern;
    double *values;
    bool symmetric; /* looked for in Q only */
} wh_rounded;

typedef struct {
    wh_rounded Q, R, C;
    bool underflowed; /* an entry lost digits below DBL_MIN */
} wh_pair;

/* Rounds each entry once, after `scaling` if that is not NULL. Refuses one that overflows. */
whlcp_code wh_pair_round(wh_pair *pair, const whlcp_problem *problem, const wh_scaling *scaling,
                         whlcp_error *error);
void wh_pair_clear(wh_pair *pair);

double wh_rounded_at(const wh_rounded *a, int row, int column);

/* sum += A v, magnitude += |A||v| and result = A^T v. */
void wh_rounded_add_product(double *sum, const wh_rounded *a, const double *v);
void wh_rounded_add_magnitude(double *magnitude, const wh_rounded *a, const double *v);
void wh_rounded_transposed_product(double *result, const wh_rounded *a, const double *v);

/* A quartet is the column `first` and those 1, 2 and 3 strides on, as far as they exist. Taking
 * quartets in order reads memory as four long streams, at nearly twice the rate of short ones. */
static inline int wh_quartet_stride(int columns) {
    return (columns + 3) / 4;
}
void wh_rounded_add_quartet_magnitude(double *magnitude, const wh_rounded *a, const double *v,
                                      int first);

/* The sum and the magnitude at once, in an order of summation that is known: wh_rounded_add_depth adds to
 * depth[i] the most additions that any term of row i passes through. `work` has an entry per row. */
void wh_rounded_add_both(double *sum, double *magnitude, const wh_rounded *a, const double *v,
                         double *work);
void wh_rounded_add_depth(double *depth, const wh_rounded *a);

#endif
