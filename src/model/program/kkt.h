/* The Newton system of a scaled model, for a diagonal theta >= 0:
 *
 *     (H + theta) dv - M'dy = g,   M dv = r.
 *
 * An infinite theta holds its variable still. The activities are eliminated, which leaves a
 * quasi-definite matrix. That is regularised and factored, and the method of conjugate residuals
 * removes the effect of the regularisation. */
#ifndef WH_MODEL_PROGRAM_KKT_H
#define WH_MODEL_PROGRAM_KKT_H

#include "linear/program/quasidefinite.h"
#include "model/program/scaled.h"

typedef struct {
    const wh_scaled *program;
    const wh_observer *observer;
    wh_quasidefinite factor;
    wh_columns K; /* without its diagonal */
    const double *theta;
    bool *is_left_out;
    double *curvature, *diagonal;
    double *weights, *residual, *solution, *steps, *images;
    wh_pool pool;
} wh_kkt;

/* Borrows its arguments. A theta that is infinite here must stay so, and so must one that is 0 on a
 * row. Without `with_H`, H is taken as 0. Clear the system even after a failure. */
whlcp_code wh_kkt_start(wh_kkt *kkt, const wh_scaled *program, const double *theta, bool with_H,
                        const wh_observer *observer, whlcp_error *error);
void wh_kkt_clear(wh_kkt *kkt);

/* For theta as it is now. False if told to stop. */
bool wh_kkt_factor(wh_kkt *kkt);

/* Refines until the 2-norms of the two equations' residuals are below their tolerances, or no
 * longer fall. */
void wh_kkt_solve(wh_kkt *kkt, double *dv, double *dy, const double *g, const double *r,
                  double g_tolerance, double r_tolerance);

#endif
