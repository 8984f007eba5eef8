#include "method/language/functions.h"

#include <math.h>

#define EVERYWHERE -INFINITY, INFINITY, true

static const wh_function_entry functions[WH_FUNCTION_COUNT] = {
    [WH_EXP] = {"exp", exp, mpfr_exp, arb_exp, EVERYWHERE},
    [WH_LOG] = {"log", log, mpfr_log, arb_log, 0, INFINITY, true},
    [WH_CEIL] = {"ceil", ceil, mpfr_rint_ceil, arb_ceil, EVERYWHERE},
    [WH_FLOOR] = {"floor", floor, mpfr_rint_floor, arb_floor, EVERYWHERE},
    [WH_SIN] = {"sin", sin, mpfr_sin, arb_sin, EVERYWHERE},
    [WH_COS] = {"cos", cos, mpfr_cos, arb_cos, EVERYWHERE},
    [WH_TAN] = {"tan", tan, mpfr_tan, arb_tan, EVERYWHERE},
    [WH_ASIN] = {"asin", asin, mpfr_asin, arb_asin, -1, 1, false},
    [WH_ACOS] = {"acos", acos, mpfr_acos, arb_acos, -1, 1, false},
    [WH_ATAN] = {"atan", atan, mpfr_atan, arb_atan, EVERYWHERE},
    [WH_SINH] = {"sinh", sinh, mpfr_sinh, arb_sinh, EVERYWHERE},
    [WH_COSH] = {"cosh", cosh, mpfr_cosh, arb_cosh, EVERYWHERE},
    [WH_TANH] = {"tanh", tanh, mpfr_tanh, arb_tanh, EVERYWHERE},
    [WH_ASINH] = {"asinh", asinh, mpfr_asinh, arb_asinh, EVERYWHERE},
    [WH_ACOSH] = {"acosh", acosh, mpfr_acosh, arb_acosh, 1, INFINITY, false},
    [WH_ATANH] = {"atanh", atanh, mpfr_atanh, arb_atanh, -1, 1, true}};

const wh_function_entry *wh_function_of(int function) {
    return &functions[function];
}
