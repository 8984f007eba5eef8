/* How well a pair (x, s) meets Qx + Rs + Cy = b, with the y that suits it best. A feasible method
 * need not carry y: it is determined by x and s. */
#ifndef WH_START_EQUATIONS_H
#define WH_START_EQUATIONS_H

#include "linear/linear.h"

typedef struct {
    const whlcp_problem *problem;
    /* Of the last fit: y, and for each row Qx + Rs + Cy - b and the sum of the sizes of its terms.
     * A row that holds only y has the size that those y have in other rows. */
    mpfr_ptr y, residual, size;

    wh_linear_mp *linear;
    whlcp_problem *augmented; /* of the least-squares problem; NULL when m = 0 */
    wh_linear_mp *least_squares;
    mpfr_ptr known_size, ones, variance, work;
} wh_equations;

/* C must have full rank, as in the problem of a wh_start. `bits` is the precision of the work and of
 * the results; 64 more than that of x and s is ample. Clear even on failure; {0} may be cleared. */
whlcp_code wh_equations_init(wh_equations *equations, const whlcp_problem *problem, long bits,
                             whlcp_error *error);
void wh_equations_clear(wh_equations *equations);

/* Chooses y by least squares, with each residual measured against its row's `scale`, or against its
 * size if `scale` is NULL. x and s may have any precision. */
whlcp_code wh_equations_fit(wh_equations *equations, mpfr_srcptr x, mpfr_srcptr s,
                            mpfr_srcptr scale, whlcp_error *error);

#endif
