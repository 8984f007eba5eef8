/* The exact step of a run in double. */
#include "audit/judge/exact_step.h"

#include "audit/judge/hypothesis.h"

#include <stdlib.h>
#include <string.h>

static void wh_from_view_dball(wh_real_dball *result, wh_view view, int i) {
    *result = wh_dball_point(view.d[i]);
}

static void wh_power_of_two_dball(wh_real_dball *result, long exponent) {
    *result = wh_dball_point(ldexp(1, (int)exponent));
}

static void wh_widen_dball(wh_real_dball *ball, const wh_real_dball *error) {
    ball->radius = (ball->radius + fabs(error->middle) + error->radius) * WH_RADIUS_GROWTH;
}

static void wh_set_unknown_dball(wh_real_dball *ball) {
    *ball = wh_dball_unknown();
}

static bool wh_has_two_digits_dball(const wh_real_dball *ball) {
    return 256 * ball->radius <= fabs(ball->middle);
}

static double wh_log10_dball(const wh_real_dball *ball) {
    return log10(ball->middle);
}

/* Only Arb has verified solves. */
#define wh_verify_solve_dball(verifier, direction, x, s) false

#define WH_ARITHMETIC dball
#include "audit/judge/exact_step.inc"
