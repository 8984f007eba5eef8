/* Section 2 of the paper, in every arithmetic. */
#ifndef WH_STEP_STEP_H
#define WH_STEP_STEP_H

#include "step/types.h"

#define WH_GENERIC "step/step_generic.h"
#include "scalar/each.h"

#define WH_GENERIC "step/newton.h"
#include "scalar/each_working.h"

#define WH_GENERIC "step/iterate.h"
#include "scalar/each_working.h"

#endif
