/* The local search for a witness, in double. Nothing here is trusted: it only proposes vectors. */
#ifndef WH_HANDICAP_TABLEAU_H
#define WH_HANDICAP_TABLEAU_H

#include "handicap/effort.h"
#include "problem/problem.h"

/* A point r = Tz on a matrix that has been pivoted on some of its diagonal entries. Its `ratio`
 * is the sum of the negative products z_i r_i over that of the positive ones: 1 + 4 kappa. */
typedef struct {
    int n;
    double *T; /* by columns */
    bool *pivoted;
    double *z, *r, *sizes; /* sizes[i] bounds the terms of r[i] */
    double ratio;
    struct wh_kink {
        double t, rise;
        int index;
    } * kinks; /* workspace */
} wh_tableau;

/* All zero. Release it with wh_tableau_clear, even on failure. */
whlcp_code wh_tableau_init(wh_tableau *t, int n, whlcp_error *error);
void wh_tableau_clear(wh_tableau *t);

static inline double *wh_tableau_at(const wh_tableau *t, int i, int j) {
    return t->T + (size_t)j * (size_t)t->n + (size_t)i;
}

/* Exchanges z_k and r_k; T_kk must not be zero. */
void wh_tableau_pivot(wh_tableau *t, int k);

/* Sets r and the ratio from z, which it rescales. Rounding errors count against the ratio. */
void wh_tableau_measure(wh_tableau *t);

/* The largest ratio of the matrix [a b; c d], reached at (x, 1); or infinite with x = NAN where
 * the determinant is negative. */
double wh_best_of_two(double a, double b, double c, double d, double *x);

/* Pivots for as long as that improves the best 2 x 2 principal submatrix, and moves to its best
 * point. */
void wh_climb_by_pairs(wh_tableau *t, wh_effort *effort);

/* Improves the point one coordinate at a time. */
void wh_climb_by_coordinates(wh_tableau *t, int sweeps, wh_effort *effort);

#endif
