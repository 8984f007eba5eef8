#include "scalar/decimal.h"

/* The number is 0.d * 10^point, where d is the first `count` digits. */
static void add_digits(wh_text *text, const char *digits, long count, long point, long precision) {
    if (point < -4 || point > precision) {
        wh_text_printf(text, "%c%s%.*se%+03ld", digits[0], count > 1 ? "." : "", (int)count - 1,
                       digits + 1, point - 1);
        return;
    }
    for (long place = point > 0 ? 0 : point - 1; place < count || place < point; place++) {
        wh_text_add(text, place == point ? "." : "");
        wh_text_append(text, place >= 0 && place < count ? digits + place : "0", 1);
    }
}

void wh_text_add_decimal(wh_text *text, mpq_srcptr value, long digits) {
    if (mpq_sgn(value) == 0) {
        wh_text_add(text, "0");
        return;
    }
    mpfr_t rounded;
    mpfr_exp_t point;
    mpfr_init2(rounded, 4 * digits + 64);
    mpfr_set_q(rounded, value, MPFR_RNDN);
    mpfr_abs(rounded, rounded, MPFR_RNDN);
    char *string = mpfr_get_str(NULL, &point, 10, (size_t)digits, rounded, MPFR_RNDN);
    long count = digits;
    while (count > 1 && string[count - 1] == '0')
        count--;
    wh_text_add(text, mpq_sgn(value) < 0 ? "-" : "");
    add_digits(text, string, count, point, digits);
    mpfr_free_str(string);
    mpfr_clear(rounded);
}
