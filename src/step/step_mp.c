#include "step/step.h"

#define WH_ARITHMETIC mp
#include "step/step.inc"
#include "step/iterate.inc"
