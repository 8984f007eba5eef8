/* The judge of a run in MPFR, and the rechecks of any run. */
#include "audit/formulas/formulas.h"
#include "audit/judge/balls.h"
#include "audit/judge/solve_error.h"
#include "method/evaluate/generic.h"

static void wh_literal_ball(wh_real_ball *result, const wh_program *program, int index) {
    wh_from_exact_ball(result, &program->numbers[index]);
}

static bool wh_is_whole_ball(const wh_real_ball *value, long *whole) {
    arf_srcptr middle = arb_midref(&value->value);
    bool is_whole = arb_is_int(&value->value) && arf_cmpabs_ui(middle, WH_MOST_WHOLE_EXPONENT) < 0;
    *whole = is_whole ? arf_get_si(middle, ARF_RND_NEAR) : 0;
    return is_whole;
}

/* Arb keeps an exact result exact by itself. */
#define wh_sharpen_ball(op, result, a, b) ((void)0)

static void wh_function_ball(wh_real_ball *result, int function, const wh_real_ball *a) {
    wh_function_of(function)->in_arb(&result->value, &a->value, result->bits);
}

static void wh_general_power_ball(wh_real_ball *result, const wh_real_ball *a,
                                  const wh_real_ball *b) {
    arb_pow(&result->value, &a->value, &b->value, result->bits);
}

static void wh_set_midpoint_ball(wh_real_ball *ball) {
    mag_zero(arb_radref(&ball->value));
}

static void wh_set_upper_ball(wh_real_ball *result, const wh_real_ball *ball) {
    arb_get_ubound_arf(arb_midref(&result->value), &ball->value, result->bits);
    wh_set_midpoint_ball(result);
}

/* True if u is enclosed. Otherwise `record` is the solution to estimate from, or NULL. */
static bool wh_solve_otherwise_ball(wh_evaluator *evaluator, wh_real_ball *u,
                                    const wh_real_ball *const operands[4],
                                    const wh_solve_record **record) {
    wh_frame *frame = evaluator->frame;
    if (evaluator->solves == WH_FRESH_SOLVES)
        *record = frame->run->call->solve_afresh(frame->run, operands);
    if (evaluator->solves != WH_VERIFIED_SOLVES)
        return false;
    *record = NULL;
    return wh_newton_enclose_with(frame->verifier, u, operands[3], operands[2], operands[0],
                                  operands[1]);
}

#define WH_ARITHMETIC ball
#include "method/evaluate/judge.inc"
