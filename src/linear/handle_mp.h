/* The inside of a wh_linear_mp. */
#ifndef WH_LINEAR_HANDLE_MP_H
#define WH_LINEAR_HANDLE_MP_H

#include "linear/ball_rows.h"
#include "linear/direct.h"
#include "linear/linear.h"
#include "linear/preconditioner.h"

/* The bits beyond the working precision at which data and residuals are held. */
enum { WH_GUARD_BITS = 64 };
/* Arb has a quicker dot product up to this precision. */
enum { WH_SHORT_BITS = 128 };

struct wh_linear_mp {
    wh_shape shape;
    wh_scaling scaling; /* of a mixed problem, or of data outside the range of double */
    wh_failure failure;
    wh_observer observer;
    long bits;
    wh_ball_rows rows;

    wh_preconditioner *preconditioner; /* NULL where refinement is not tried */
    wh_direct *direct;                 /* NULL until it is needed */
    bool factored;                     /* whether the last factorisation succeeded */
    bool refining;                     /* which of the two holds the last factorisation */

    /* Each has n + m entries. */
    mpfr_ptr alpha, beta, shift; /* of the last factorisation */
    mpfr_ptr row_sizes;          /* its |Q||alpha| + |R||beta| + |C|e + |shift|, from below */
    mpfr_ptr weights, dx, ds, residual, kept, work;

    /* Refinement's own. */
    mpfr_ptr defect;              /* short, and followed by room for a copy */
    arb_ptr solution, correction; /* with guard bits */
    arb_ptr multipliers;          /* alpha, -beta and shift */

    arb_t sum, term;
};

/* Sets the operand of `rows`. NULL is zero. */
void wh_linear_load_mp(wh_linear_mp *linear, mpfr_srcptr x, mpfr_srcptr s, mpfr_srcptr y);

/* Replaces the last factorisation by one at the working precision. */
bool wh_linear_go_direct_mp(wh_linear_mp *linear);

/* z = M^-1 z by refinement on `preconditioner`. False, with z as it was, if that does not converge. */
bool wh_linear_converge_mp(wh_linear_mp *linear, mpfr_ptr z);

#endif
