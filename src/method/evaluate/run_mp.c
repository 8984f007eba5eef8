/* The run in MPFR. */
#include "linear/linear.h"
#include "method/evaluate/generic.h"

/* MPFR would reduce a larger argument of sin with as many bits of pi, however long that takes. */
enum { MOST_ARGUMENT_BITS = 1 << 16 };

static void wh_literal_mp(mpfr_ptr result, const wh_program *program, int index) {
    wh_from_exact_mp(result, &program->numbers[index]);
}

static bool wh_is_whole_mp(mpfr_srcptr value, long *whole) {
    *whole = mpfr_get_si(value, MPFR_RNDN);
    return mpfr_integer_p(value) && *whole > -WH_MOST_WHOLE_EXPONENT &&
           *whole < WH_MOST_WHOLE_EXPONENT;
}

static void wh_function_mp(mpfr_ptr result, int function, mpfr_srcptr a) {
    if (function >= WH_SIN && function <= WH_TAN && mpfr_regular_p(a) &&
        mpfr_get_exp(a) > MOST_ARGUMENT_BITS)
        mpfr_set_nan(result);
    else
        wh_function_of(function)->in_mpfr(result, a, MPFR_RNDN);
}

static void wh_general_power_mp(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b) {
    mpfr_pow(result, a, b, MPFR_RNDN);
}

#define wh_from_midpoint_mp wh_to_mpfr_ball

#define WH_ARITHMETIC mp
#include "method/evaluate/run.inc"
