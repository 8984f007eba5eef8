/* A congruence that parts a nearly singular matrix into a well conditioned block and the rest. */
#ifndef WH_HANDICAP_DEFLATE_H
#define WH_HANDICAP_DEFLATE_H

#include "handicap/semidefinite.h"

/* Column k of V replaces the coordinate order[rank + k] by a vector that S nearly annihilates. It
 * has entries only there, and at the first `rank` coordinates of `order`. */
typedef struct {
    int n, rank, *order;
    long *exponents;
    double *factor;
    fmpq_mat_t S, V;
} wh_deflation;

/* Chooses the block by a Cholesky factorisation with pivoting. False when out of memory. Release it
 * even then. */
bool wh_deflation_init(wh_deflation *d, const wh_component *c);
void wh_deflation_clear(wh_deflation *d);

/* Sets V: from the factor, or by an exact solve. False if that costs too much. */
bool wh_deflation_solve(wh_deflation *d, bool exactly, wh_effort *effort);

/* The matrix in the new coordinates. False when out of memory. */
bool wh_deflation_apply(wh_sparse_form *result, const wh_deflation *d);

/* Turns a proof for that matrix into one for S. */
void wh_deflation_record(wh_proof *proof, const wh_deflation *d, const int *names);

#endif
