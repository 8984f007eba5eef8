/* What the judge needs of `dball` and `ball` beyond scalar/real.h. */
#ifndef WH_AUDIT_JUDGE_BALLS_H
#define WH_AUDIT_JUDGE_BALLS_H

#include "audit/run/view.h"

/* A view of a run in double, or for `ball` of either kind. The result is exact. */
static inline void wh_from_view_dball(wh_real_dball *result, wh_view view, int i) {
    *result = wh_dball_point(view.d[i]);
}

static inline void wh_from_view_ball(wh_real_ball *result, wh_view view, int i) {
    if (view.d)
        arb_set_d(&result->value, view.d[i]);
    else
        wh_from_mpfr_ball(result, view.mp + i);
}

static inline void wh_power_of_two_dball(wh_real_dball *result, long exponent) {
    *result = wh_dball_point(ldexp(1, (int)exponent));
}

static inline void wh_power_of_two_ball(wh_real_ball *result, long exponent) {
    arb_one(&result->value);
    arb_mul_2exp_si(&result->value, &result->value, exponent);
}

static inline void wh_widen_dball(wh_real_dball *ball, const wh_real_dball *error) {
    ball->radius = (ball->radius + fabs(error->middle) + error->radius) * WH_RADIUS_GROWTH;
}

static inline void wh_widen_ball(wh_real_ball *ball, const wh_real_ball *error) {
    arb_add_error(&ball->value, &error->value);
}

static inline void wh_set_unknown_dball(wh_real_dball *ball) {
    *ball = wh_dball_unknown();
}

static inline void wh_set_unknown_ball(wh_real_ball *ball) {
    arb_indeterminate(&ball->value);
}

static inline bool wh_has_two_digits_dball(const wh_real_dball *ball) {
    return 256 * ball->radius <= fabs(ball->middle);
}

static inline bool wh_has_two_digits_ball(const wh_real_ball *ball) {
    return arb_rel_accuracy_bits(&ball->value) >= 8;
}

/* Of the midpoint. */
static inline double wh_log10_dball(const wh_real_dball *ball) {
    return log10(ball->middle);
}

static inline double wh_log10_ball(const wh_real_ball *ball) {
    MPFR_DECL_INIT(middle, 64);
    wh_to_mpfr_ball(middle, ball);
    long exponent = 0;
    double mantissa = mpfr_get_d_2exp(&exponent, middle, MPFR_RNDN);
    return mpfr_number_p(middle) ? log10(mantissa) + (double)exponent * log10(2) : NAN;
}

/* Of the largest magnitude in the ball, to some 30 bits; infinite or NaN if it is unknown. */
static inline double wh_upper_log2_dball(const wh_real_dball *ball) {
    return log2(fabs(ball->middle) + ball->radius);
}

static inline double wh_upper_log2_ball(const wh_real_ball *ball) {
    wh_local_ball(upper, *ball);
    /* Under the sanitizers, GCC warns falsely of a call to arb_get_abs_ubound_arf here. */
    arf_ptr bound = arb_midref(&upper.value);
    arf_t radius;
    arf_init_set_mag_shallow(radius, arb_radref(&ball->value));
    arf_abs(bound, arb_midref(&ball->value));
    arf_add(bound, bound, radius, 53, ARF_RND_UP);
    double result = wh_log10_ball(&upper) / log10(2);
    wh_release_ball(upper);
    return result;
}

#endif
