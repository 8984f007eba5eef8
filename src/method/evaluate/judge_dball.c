/* The judge of a run in double. */
#include "audit/formulas/formulas.h"
#include "audit/judge/balls.h"
#include "audit/judge/solve_error.h"
#include "method/evaluate/generic.h"

static void wh_literal_dball(wh_real_dball *result, const wh_program *program, int index) {
    *result = program->rounded_numbers[index];
}

static bool wh_is_whole_dball(const wh_real_dball *value, long *whole) {
    *whole = fabs(value->middle) < WH_MOST_WHOLE_EXPONENT ? (long)value->middle : 0;
    return value->radius == 0 && (double)*whole == value->middle;
}

/* Small whole numbers stay exact, so that counters and exponents do. */
static void wh_sharpen_dball(wh_op op, wh_real_dball *result, const wh_real_dball *a,
                             const wh_real_dball *b) {
    long first = 0, second = 0, whole = 0;
    wh_real_dball exact = wh_dball_point(result->middle);
    if (a->radius != 0 || !wh_is_whole_dball(a, &first) || !wh_is_whole_dball(b, &second) ||
        !wh_is_whole_dball(&exact, &whole))
        return;
    if ((op >= WH_OP_ADD && op <= WH_OP_MULTIPLY) || (op == WH_OP_POWER && second >= 0) ||
        (op == WH_OP_DIVIDE && whole * second == first) ||
        (op == WH_OP_SQRT && whole * whole == first))
        *result = exact;
}

/* Like its logarithm, the C library's exponential is taken to be within two units in the last place. */
static wh_real_dball exponential(wh_real_dball a) {
    double middle = exp(a.middle);
    return wh_dball_rounded(middle, (middle + DBL_MIN) * (expm1(a.radius) + 4 * WH_UNIT_ROUNDOFF));
}

static wh_real_dball by_arb(int function, wh_real_dball a) {
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, a.middle);
    mag_set_d(arb_radref(ball), a.radius);
    wh_function_of(function)->in_arb(ball, ball, 64);
    double middle = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    wh_real_dball result = arb_is_exact(ball) && arf_equal_d(arb_midref(ball), middle)
                               ? wh_dball_point(middle)
                               : wh_dball_rounded(middle, mag_get_d(arb_radref(ball)));
    arb_clear(ball);
    return result;
}

static void wh_function_dball(wh_real_dball *result, int function, const wh_real_dball *a) {
    *result = function == WH_LOG   ? wh_dball_log(*a)
              : function == WH_EXP ? exponential(*a)
                                   : by_arb(function, *a);
}

static void wh_general_power_dball(wh_real_dball *result, const wh_real_dball *a,
                                   const wh_real_dball *b) {
    *result = wh_dball_is_zero(*a) && wh_is_positive_dball(*b)
                  ? *a
                  : exponential(wh_dball_mul(*b, wh_dball_log(*a)));
}

static void wh_set_midpoint_dball(wh_real_dball *ball) {
    ball->radius = 0;
}

static void wh_set_upper_dball(wh_real_dball *result, const wh_real_dball *ball) {
    *result = wh_dball_point(ball->radius == 0 ? ball->middle
                                               : nextafter(ball->middle + ball->radius, INFINITY));
}

/* Only Arb has other solves than the run's. */
#define wh_solve_otherwise_dball(evaluator, u, operands, record) false

#define WH_ARITHMETIC dball
#include "method/evaluate/judge.inc"
