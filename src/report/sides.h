/* The two sides of an inequality, for a reader who must see that they differ. */
#ifndef WH_REPORT_SIDES_H
#define WH_REPORT_SIDES_H

#include "scalar/vector.h"

/* Five digits, or as many as it takes to tell the two sides apart. */
static inline long wh_digits_to_show(const wh_real_mp *sides) {
    MPFR_DECL_INIT(difference, 64);
    mpfr_sub(difference, &sides[0], &sides[1], MPFR_RNDN);
    if (!mpfr_regular_p(difference) || !mpfr_regular_p(&sides[0]))
        return 5;
    long digits = 3 + (mpfr_get_exp(&sides[0]) - mpfr_get_exp(difference)) * 3 / 10;
    return digits < 5 ? 5 : digits;
}

static inline void wh_text_add_side(wh_text *text, const wh_real_mp *side, long digits) {
    double value = mpfr_get_d(side, MPFR_RNDN);
    if (digits <= 15 && isnormal(value))
        wh_text_printf(text, "%.*g", mpfr_integer_p(side) ? 15 : (int)digits, value);
    else
        wh_text_add_mpfr(text, side, digits);
}

#endif
