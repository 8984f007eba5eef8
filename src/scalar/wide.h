/* A number for a plot or a table: a double's digits, with any exponent. */
#ifndef WH_SCALAR_WIDE_H
#define WH_SCALAR_WIDE_H

#include "scalar/vector.h"

/* value * 10^decade. The decade is 0 unless a double cannot hold the number. */
typedef struct {
    double value;
    long decade;
} wh_wide;

static inline wh_wide wh_wide_of(double value) {
    return (wh_wide){value, 0};
}

wh_wide wh_wide_from_log10(double logarithm);
wh_wide wh_wide_from_mpfr(mpfr_srcptr value);
void wh_wide_get_mpfr(mpfr_ptr result, wh_wide a);

/* Of a positive number. */
static inline double wh_wide_log10(wh_wide a) {
    return log10(a.value) + (double)a.decade;
}

/* 0 or infinite beyond the range of double. */
static inline double wh_wide_get_double(wh_wide a) {
    return a.decade ? a.value * pow(10, (double)a.decade) : a.value;
}

/* False if either is NaN. */
static inline bool wh_wide_less(wh_wide a, wh_wide b) {
    if (a.decade == b.decade || !(a.value > 0 && b.value > 0))
        return a.value < b.value;
    return wh_wide_log10(a) < wh_wide_log10(b);
}

/* As %.*g. */
void wh_text_add_wide(wh_text *text, wh_wide a, int digits);

#endif
