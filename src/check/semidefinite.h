/* The one proof that a symmetric matrix S is semidefinite. The certificate gives an invertible
 * T = diag(scale) + shear, a factor L and pivots p >= 0 for which T'ST - L diag(p) L' has a dominant
 * diagonal. Each may be left out, and L need only be near a Cholesky factor. */
#ifndef WH_CHECK_SEMIDEFINITE_H
#define WH_CHECK_SEMIDEFINITE_H

#include "check/sparse.h"

/* A diag(weights) B', where each matrix is followed by its transpose. NULL for B or for the weights
 * stands for the identity. */
typedef struct {
    wh_sparse_matrix *A, *B;
    mpq_srcptr weights;
} wh_term;

/* S, of order check->rows, is `sign` times the sum of the terms. The members' names begin with
 * `prefix`. With `strict` S is proved definite. */
bool wh_check_semidefinite(wh_check *check, const char *prefix, int sign, const wh_term *terms,
                           int count, bool strict);

#endif
