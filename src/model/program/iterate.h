/* The state of the interior-point method. Each finite bound is a pair of a slack t and a multiplier
 * z, with t = sign (v_j - bound) at the end but not on the way. */
#ifndef WH_MODEL_PROGRAM_ITERATE_H
#define WH_MODEL_PROGRAM_ITERATE_H

#include "model/program/kkt.h"

typedef struct {
    double *v, *y, *t, *z;
    double primal_length, dual_length; /* of a step */
} wh_primal_dual;

typedef struct {
    const wh_scaled *program;
    wh_kkt kkt;
    int pairs, *owner;
    double *sign, *bound, *theta;
    wh_primal_dual at, step, other_step;
    double *row_residual, *dual_residual, *bound_residual;
    double products;                      /* t'z */
    double row_tolerance, dual_tolerance; /* for the Newton systems */
    double *target, *g;
    wh_pool pool;
} wh_iterate;

/* Each gives false if told to stop. The start keeps t and z above `margin`. A step needs the residuals, products and tolerances. */
bool wh_iterate_start(wh_iterate *iterate, double margin);
bool wh_iterate_step(wh_iterate *iterate);

#endif
