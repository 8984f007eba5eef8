/* A factorisation in double of a matrix M that is given in MPFR. Rows, columns and right-hand sides
 * are scaled by powers of two on the way, so they may lie far outside the range of double. */
#ifndef WH_LINEAR_PRECONDITIONER_H
#define WH_LINEAR_PRECONDITIONER_H

#include "linear/factor.h"
#include "scalar/mp.h"

typedef struct {
    const wh_scaling *scaling; /* of `pair`, or NULL */
    wh_pair pair;
    wh_factor factor;
    long *exponents; /* column j of the scaled M is divided by 2 to this power */
    double *alpha, *beta, *z;
} wh_preconditioner;

/* Whether the data can do without a scaling, which would cost them their symmetry. */
bool wh_preconditioner_suits_unscaled(const whlcp_problem *problem);

/* Borrows its arguments. Free the result even if this fails. */
whlcp_code wh_preconditioner_new(wh_preconditioner **preconditioner, const wh_shape *shape,
                                 const wh_scaling *scaling, bool allow_cholesky,
                                 wh_failure *failure, whlcp_error *error);
void wh_preconditioner_free(wh_preconditioner *preconditioner);

/* As in factor.h. */
bool wh_preconditioner_factor(wh_preconditioner *preconditioner, mpfr_srcptr alpha,
                              mpfr_srcptr beta, mpfr_srcptr shift);
bool wh_preconditioner_solve(wh_preconditioner *preconditioner, mpfr_ptr z, bool transposed);

#endif
