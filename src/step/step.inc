/* Generic: the definitions for step_generic.h. */
#include "step/path.inc"
#include "step/direction.inc"
#include "step/parameters.inc"
#include "step/general.inc"
#include "step/iteration.inc"
