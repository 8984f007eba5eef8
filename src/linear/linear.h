/* The matrices of a problem, rounded to `d` or `mp`, and systems in
 *
 *     M = [Q diag(alpha) - R diag(beta), C],
 *
 * which has n + m rows and columns. The functions are in linear_generic.h and newton.h. */
#ifndef WH_LINEAR_LINEAR_H
#define WH_LINEAR_LINEAR_H

#include "core/error.h"
#include "linear/options.h"
#include "linear/pair.h"
#include "scalar/vector.h"
#include "step/step.h"

#define WH_GENERIC "linear/linear_generic.h"
#include "scalar/each_working.h"

/* The matrices as doubles. */
const wh_pair *wh_linear_pair_d(const wh_linear_d *linear);

/* Makes later dense factorisations by linear_factor work in float, or in double again. That takes
 * half the time, and a solve then gains at most 24 bits. */
void wh_linear_use_float_d(wh_linear_d *linear, bool use_float);

#endif
