/* The exact step of a run in MPFR, and of any run that is judged with more bits than it has. */
#include "audit/judge/exact_step.h"

#include "audit/judge/balls.h"
#include "audit/judge/hypothesis.h"
#include "audit/judge/solve_error.h"

#include <stdlib.h>
#include <string.h>

#define MIDPOINT(name) wh_##name##_mp
#define wh_midpoint_of_ball wh_to_mpfr_ball

static bool wh_verify_solve_ball(wh_enclosure *verifier, wh_direction_ball *direction,
                                 const wh_real_ball *x, const wh_real_ball *s) {
    return wh_newton_enclose(verifier, direction->u, x, s, direction->rhs);
}

/* x s - (base + t slope), in twice the precision; see deviations.inc. */
static void wh_product_less_line_ball(wh_real_ball *result, const wh_real_ball *x,
                                      const wh_real_ball *s, const wh_real_ball *t,
                                      const wh_real_ball *line) {
    long bits = result->bits;
    result->bits = 2 * bits + 16;
    wh_mul_ball(*result, *x, *s);
    for (int part = 0; part < 2; part++) {
        wh_sub_ball(*result, *result, line[part]);
        wh_submul_ball(*result, *t, line[2 + part]);
    }
    result->bits = bits;
}

#define WH_ARITHMETIC ball
#include "audit/judge/exact_step.inc"
