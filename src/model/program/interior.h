/* Mehrotra's predictor-corrector method on a scaled model, with Gondzio's correctors. */
#ifndef WH_MODEL_PROGRAM_INTERIOR_H
#define WH_MODEL_PROGRAM_INTERIOR_H

#include "core/run.h"
#include "model/program/scaled.h"

/* The best iterate of a run. */
typedef struct {
    double *v, *y;
    /* Of each member of v: the distance to the bound that is more nearly active, or infinity; and
     * that bound's multiplier, which is negative for an upper one. */
    double *distance, *multiplier;
    double error; /* the largest of the relative residuals and the relative gap */
    double gap;   /* the sum of the complementary products, in the model's units */
    enum { WH_INTERIOR_BOUNDED, WH_INTERIOR_DUAL_RAY, WH_INTERIOR_PRIMAL_RAY } trend;
    wh_pool pool;
} wh_interior_point;

/* Ends when the error is below `tolerance` or falls no more, when the iterates head along a ray,
 * or when the observer says so. That is told iteration 1 before each step, and 0 in between. Clear
 * the point's pool even after a failure. */
whlcp_code wh_interior_solve(wh_interior_point *point, const wh_scaled *program, double tolerance,
                             const wh_observer *observer, whlcp_error *error);

#endif
