/* Includes the generic header named by WH_GENERIC once for each arithmetic. No include guard. */
#include "scalar/ball.h"
#include "scalar/dball.h"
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
#define WH_ARITHMETIC dball
#include WH_GENERIC
#undef WH_ARITHMETIC
#define WH_ARITHMETIC ball
#include WH_GENERIC
#undef WH_ARITHMETIC
#pragma pop_macro("WH_ARITHMETIC")
#undef WH_GENERIC
