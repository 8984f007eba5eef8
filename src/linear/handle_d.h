/* The inside of a wh_linear_d. */
#ifndef WH_LINEAR_HANDLE_D_H
#define WH_LINEAR_HANDLE_D_H

#include "linear/factor.h"
#include "linear/linear.h"

struct wh_linear_d {
    wh_shape shape;
    wh_scaling scaling; /* of a mixed problem */
    wh_failure failure;
    wh_pair pair;
    wh_factor factor;
    bool use_float;

    /* Each has n + m entries. */
    double *alpha, *beta; /* of the last linear_factor */
    double *weights;      /* g of newton.h */
    double *depth;        /* see wh_rounded_add_depth */
    double *dx, *ds, *residual, *magnitude, *kept, *work;
};

#endif
