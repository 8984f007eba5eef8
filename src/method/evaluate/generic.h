/* What the generic sources of an evaluator need. */
#ifndef WH_METHOD_EVALUATE_GENERIC_H
#define WH_METHOD_EVALUATE_GENERIC_H

#include "core/memory.h"
#include "method/evaluate/evaluator.h"
#include "method/language/functions.h"

#include <math.h>
#include <stdlib.h>

/* A power with a whole exponent below this is found by multiplication. */
enum { WH_MOST_WHOLE_EXPONENT = 1 << 30 };

#endif
