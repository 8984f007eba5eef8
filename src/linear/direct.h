/* M factored at the working precision of MPFR: LU with partial pivoting, column by column, storing
 * only what is not zero. A banded matrix thus keeps its band. A sparse one is ordered by COLAMD,
 * which limits the fill whichever rows are chosen as pivots. */
#ifndef WH_LINEAR_DIRECT_H
#define WH_LINEAR_DIRECT_H

#include "linear/failure.h"
#include "core/memory.h"
#include "core/run.h"
#include "linear/shape.h"
#include "scalar/mp.h"

typedef struct wh_direct wh_direct;

/* Borrows `shape` and `failure`. NULL on a failure. */
wh_direct *wh_direct_new(const wh_shape *shape, long bits, wh_failure *failure);
void wh_direct_free(wh_direct *lu);

/* `shift` is the regularisation of each free column, and `weights` are the sizes of the rows. False
 * if M is singular, on a failure, or if the observer stops it. */
bool wh_direct_factor(wh_direct *lu, mpfr_srcptr alpha, mpfr_srcptr beta, mpfr_srcptr shift,
                      mpfr_srcptr weights, const wh_observer *observer);

/* z = M^-1 z, or M^-T z. False if the result is not finite. */
bool wh_direct_solve(wh_direct *lu, mpfr_ptr z, bool transposed);

#endif
