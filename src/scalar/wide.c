#include "scalar/wide.h"

enum { MOST_DECADES = 300, BITS = 64 };

wh_wide wh_wide_from_log10(double logarithm) {
    long decade =
        isfinite(logarithm) && fabs(logarithm) > MOST_DECADES ? (long)floor(logarithm) : 0;
    return (wh_wide){pow(10, logarithm - (double)decade), decade};
}

static void shift(mpfr_ptr result, mpfr_srcptr value, long decades) {
    MPFR_DECL_INIT(power, BITS);
    mpfr_set_ui(power, 10, MPFR_RNDN);
    mpfr_pow_si(power, power, decades, MPFR_RNDN);
    mpfr_mul(result, value, power, MPFR_RNDN);
}

wh_wide wh_wide_from_mpfr(mpfr_srcptr value) {
    double decades = mpfr_regular_p(value) ? (double)mpfr_get_exp(value) * log10(2) : 0;
    if (fabs(decades) <= MOST_DECADES)
        return wh_wide_of(mpfr_get_d(value, MPFR_RNDN));
    MPFR_DECL_INIT(scaled, BITS);
    shift(scaled, value, -(long)decades);
    return (wh_wide){mpfr_get_d(scaled, MPFR_RNDN), (long)decades};
}

void wh_wide_get_mpfr(mpfr_ptr result, wh_wide a) {
    MPFR_DECL_INIT(value, BITS);
    mpfr_set_d(value, a.value, MPFR_RNDN);
    shift(result, value, a.decade);
}

void wh_text_add_wide(wh_text *text, wh_wide a, int digits) {
    if (a.decade == 0) {
        wh_text_printf(text, "%.*g", digits, a.value);
        return;
    }
    MPFR_DECL_INIT(value, BITS);
    wh_wide_get_mpfr(value, a);
    wh_text_add_mpfr(text, value, digits);
}
