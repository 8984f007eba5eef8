#include "audit/formulas/formulas.h"

#define WH_ARITHMETIC dball
#include "audit/formulas/formulas.inc"
