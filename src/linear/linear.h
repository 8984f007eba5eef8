/* The matrices of a problem, rounded to `d` or `mp`, and systems in
 *
 *     M = [Q diag(alpha) - R diag(beta), C],
 *
 * which has n + m rows and columns. The functions are in linear_generic.h and newton.h. */
#ifndef WH_LINEAR_LINEAR_H
#define WH_LINEAR_LINEAR_H

#include "core/error.h"
#include "linear/options.h"
#include "scalar/vector.h"
#include "step/step.h"

#define WH_GENERIC "linear/linear_generic.h"
#include "scalar/each_working.h"

#endif
