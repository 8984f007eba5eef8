/* The exact step of a run in MPFR, and of any run that is audited rigorously. */
#include "audit/judge/exact_step.h"

#include "audit/judge/hypothesis.h"

#include <stdlib.h>
#include <string.h>

static void wh_from_view_ball(wh_real_ball *result, wh_view view, int i) {
    if (view.d)
        arb_set_d(&result->value, view.d[i]);
    else
        wh_from_mpfr_ball(result, view.mp + i);
}

static void wh_power_of_two_ball(wh_real_ball *result, long exponent) {
    arb_one(&result->value);
    arb_mul_2exp_si(&result->value, &result->value, exponent);
}

static void wh_widen_ball(wh_real_ball *ball, const wh_real_ball *error) {
    arb_add_error(&ball->value, &error->value);
}

static void wh_set_unknown_ball(wh_real_ball *ball) {
    arb_indeterminate(&ball->value);
}

static bool wh_has_two_digits_ball(const wh_real_ball *ball) {
    return arb_rel_accuracy_bits(&ball->value) >= 8;
}

static double wh_log10_ball(const wh_real_ball *ball) {
    MPFR_DECL_INIT(middle, 64);
    wh_to_mpfr_ball(middle, ball);
    long exponent = 0;
    double mantissa = mpfr_get_d_2exp(&exponent, middle, MPFR_RNDN);
    return mpfr_number_p(middle) ? log10(mantissa) + (double)exponent * log10(2) : NAN;
}

static bool wh_verify_solve_ball(wh_enclosure *verifier, wh_direction_ball *direction,
                                 const wh_real_ball *x, const wh_real_ball *s) {
    return wh_newton_enclose(verifier, direction->u, x, s, direction->rhs);
}

#define WH_ARITHMETIC ball
#include "audit/judge/exact_step.inc"
