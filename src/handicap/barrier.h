/* The search, in double, for a positive diagonal D that makes DM + M'D definite and has the least
 * ratio of largest to smallest entry: a semidefinite program, solved by a barrier method. */
#ifndef WH_HANDICAP_BARRIER_H
#define WH_HANDICAP_BARRIER_H

#include "handicap/effort.h"

typedef struct {
    int n;
    const double *M;
    bool feasible; /* from then on 1 < d_i < s; before, 0 < d_i < 1 and s shifts the matrix */
    double *point; /* d, then s */
    double weight; /* of s in the objective */
    double *candidate, *step, *gradient, *hessian, *W, *MW, *MWM;
    int *pivots;
} wh_barrier;

/* Looks for any such D, which `feasible` reports. Release with wh_barrier_clear, even on failure. */
whlcp_code wh_barrier_start(wh_barrier *barrier, const double *M, int n, wh_effort *effort,
                            whlcp_error *error);
void wh_barrier_clear(wh_barrier *barrier);

/* Improves D until its ratio is within a relative `gap` of the least. False if it stopped short. */
bool wh_barrier_improve(wh_barrier *barrier, double gap, wh_effort *effort);

#endif
