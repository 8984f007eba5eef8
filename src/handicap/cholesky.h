/* Proofs of positive definiteness from a Cholesky factorisation in double. The argument, and what
 * it assumes of LAPACK and CHOLMOD, is in theory/handicap.md. */
#ifndef WH_HANDICAP_CHOLESKY_H
#define WH_HANDICAP_CHOLESKY_H

#include "handicap/effort.h"

/* What has been proved of a symmetric matrix. */
typedef enum { WH_UNPROVED, WH_SEMIDEFINITE, WH_DEFINITE } wh_definiteness;

typedef enum {
    WH_CHOLESKY_DEFINITE,  /* proved */
    WH_CHOLESKY_MARGINAL,  /* too near singular to tell */
    WH_CHOLESKY_INDEFINITE /* not proved so, but exact arithmetic is not worth trying */
} wh_cholesky_verdict;

/* Both judge every symmetric matrix within `noise`, in the 2-norm, of the one given, whose
 * diagonal should be near 1. */

/* The matrix is the upper triangle of `a`, n x n by columns, and is kept. The rest of `a`, and n
 * more doubles after it, are workspace. */
wh_cholesky_verdict wh_cholesky_dense(double *a, int n, double noise);

/* The matrix is an upper triangle in compressed columns, with sorted rows. */
whlcp_code wh_cholesky_sparse(wh_cholesky_verdict *verdict, int n, long *starts, long *rows,
                              double *values, double noise, wh_effort *effort, whlcp_error *error);

#endif
