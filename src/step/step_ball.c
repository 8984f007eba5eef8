#include "step/step.h"

#define WH_ARITHMETIC ball
#include "step/step.inc"
