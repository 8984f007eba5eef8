/* The double instance. Frama-C reads this very file, so it includes nothing of the others. */
#include "scalar/double.h"
#include "step/types.h"

#define WH_ARITHMETIC d
#include "step/step_generic.h"
#include "step/newton.h"
#include "step/iterate.h"

#include "step/step.inc"
#include "step/iterate.inc"
