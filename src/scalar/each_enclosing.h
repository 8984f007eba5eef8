/* Like each.h, for the two arithmetics whose results enclose the true ones. No include guard. */
#include "scalar/ball.h"
#include "scalar/dball.h"

#pragma push_macro("WH_ARITHMETIC")
#undef WH_ARITHMETIC
#define WH_ARITHMETIC dball
#include WH_GENERIC
#undef WH_ARITHMETIC
#define WH_ARITHMETIC ball
#include WH_GENERIC
#undef WH_ARITHMETIC
#pragma pop_macro("WH_ARITHMETIC")
#undef WH_GENERIC
