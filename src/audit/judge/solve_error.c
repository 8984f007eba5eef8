#include "audit/judge/solve_error.h"

#include "audit/judge/balls.h"

#define WH_GENERIC "audit/judge/solve_error.inc"
#include "scalar/each_enclosing.h"
