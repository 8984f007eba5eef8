/* The exact step of a run in double. */
#include "audit/judge/exact_step.h"

#include "audit/judge/balls.h"
#include "audit/judge/hypothesis.h"
#include "audit/judge/solve_error.h"

#include <stdlib.h>
#include <string.h>

#define MIDPOINT(name) wh_##name##_d

static void wh_midpoint_of_dball(double *result, const wh_real_dball *ball) {
    *result = ball->middle;
}

/* Only Arb has verified solves. */
#define wh_verify_solve_dball(verifier, direction, x, s) false

/* The rounded sum, by Knuth's method, which also gives what was rounded off. */
static double add_exactly(wh_real_dball *lost, double a, double b) {
    double sum = a + b, b_part = sum - a;
    *lost = wh_dball_add(*lost, wh_dball_point((a - (sum - b_part)) + (b - b_part)));
    return sum;
}

/* The same for a product. What was rounded off is exact unless it underflows. */
static double multiply_exactly(wh_real_dball *lost, double a, double b) {
    double product = a * b;
    *lost = wh_dball_add(*lost, (wh_real_dball){fma(a, b, -product), DBL_MIN});
    return product;
}

/* x s - (base + t slope), in twice the precision; see deviations.inc. */
static void wh_product_less_line_dball(wh_real_dball *result, const wh_real_dball *x,
                                       const wh_real_dball *s, const wh_real_dball *t,
                                       const wh_real_dball *line) {
    wh_real_dball lost = wh_dball_neg(wh_dball_add(line[1], wh_dball_mul(*t, line[3])));
    double product = multiply_exactly(&lost, x->middle, s->middle);
    double along = multiply_exactly(&lost, -t->middle, line[2].middle);
    double sum = add_exactly(&lost, product, -line[0].middle);
    sum = add_exactly(&lost, sum, along);
    *result = wh_dball_add(wh_dball_point(sum), lost);
}

#define WH_ARITHMETIC dball
#include "audit/judge/exact_step.inc"
