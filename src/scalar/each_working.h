/* Like each.h, for the two arithmetics that a run can work in. No include guard. */
#include "scalar/double.h"
#include "scalar/mp.h"

#pragma push_macro("WH_ARITHMETIC")
#undef WH_ARITHMETIC
#define WH_ARITHMETIC d
#include WH_GENERIC
#undef WH_ARITHMETIC
#define WH_ARITHMETIC mp
#include WH_GENERIC
#undef WH_ARITHMETIC
#pragma pop_macro("WH_ARITHMETIC")
#undef WH_GENERIC
