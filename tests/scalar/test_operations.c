/* The operations mean the same in each arithmetic, also where their operands are equal or 0. */
#include "support/support.h"

#define WH_GENERIC "scalar/operations.inc"
#include "scalar/each.h"

static void each_arithmetic(void **state) {
    (void)state;
    mpfr_t like;
    mpfr_init2(like, 129);
    wh_operations_d(0);
    wh_operations_mp(*like);
    wh_operations_dball(wh_dball_point(0));
    wh_operations_ball((wh_real_ball){.bits = 129});
    mpfr_clear(like);
}

/* A long vector's extreme must not grow wider with each entry. */
static void a_certain_extreme_is_not_widened(void **state) {
    (void)state;
    arb_t small, large, wide, result;
    arb_init(small);
    arb_init(large);
    arb_init(wide);
    arb_init(result);
    arb_set_str(small, "1 +/- 0.1", 64);
    arb_set_str(large, "2 +/- 0.3", 64);
    arb_set_str(wide, "1.5 +/- 1", 64);
    for (int swap = 0; swap < 2; swap++) {
        wh_arb_min(result, swap ? large : small, swap ? small : large, 64);
        assert_true(arb_equal(result, small));
        wh_arb_max(result, swap ? large : small, swap ? small : large, 64);
        assert_true(arb_equal(result, large));
    }
    wh_arb_min(result, small, wide, 64);
    assert_true(arb_contains_si(result, 1) && !arb_contains_si(result, 2));
    wh_arb_max(result, large, wide, 64);
    assert_true(arb_contains_si(result, 2) && !arb_contains_si(result, 1));
    arb_clear(small);
    arb_clear(large);
    arb_clear(wide);
    arb_clear(result);
}

/* The ends of a ball's logarithm, and operands that touch 0. */
static void edges_of_double_balls(void **state) {
    (void)state;
    const wh_real_dball touching = {1, 1};
    wh_real_dball logarithm = wh_dball_log((wh_real_dball){0.5, 0.25});
    assert_true(logarithm.middle - logarithm.radius <= log(0.25));
    logarithm = wh_dball_log(wh_dball_point(0.5));
    assert_true(logarithm.radius >= 4 * WH_UNIT_ROUNDOFF * log(2));
    assert_false(wh_dball_is_finite(wh_dball_log(touching)));
    assert_false(wh_dball_is_finite(wh_dball_div(wh_dball_point(0), touching)));
    assert_true(wh_dball_is_finite(wh_dball_sqrt(touching)));
    assert_true(wh_dball_is_finite(wh_dball_div(touching, wh_dball_point(-2))));
    assert_true(wh_dball_is_zero(wh_dball_mul(wh_dball_point(0), touching)));
    assert_false(wh_dball_at_most(touching, touching));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_arithmetic),
                                       cmocka_unit_test(a_certain_extreme_is_not_widened),
                                       cmocka_unit_test(edges_of_double_balls)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    whlcp_thread_cleanup();
    return failed;
}
