#include "step/step.h"

#define WH_ARITHMETIC dball
#include "step/step.inc"
