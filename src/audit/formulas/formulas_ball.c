#include "audit/formulas/formulas.h"

#define WH_ARITHMETIC ball
#include "audit/formulas/formulas.inc"
