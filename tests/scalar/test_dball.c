/* Each operation on double balls must contain the exact result for every point of its operands. */
#include "support/support.h"

#include "core/random.h"
#include "scalar/dball.h"

enum { EXACT_BITS = 5000, OPERATIONS = 8 };

static wh_real_dball random_ball(wh_random *random) {
    long range = wh_random_integer(random, 0, 3) ? 4 : 1070;
    double middle =
        ldexp(2 * wh_random_unit(random) - 1, (int)wh_random_integer(random, -range, range));
    double radius =
        ldexp(fabs(middle) * wh_random_unit(random), (int)wh_random_integer(random, -60, 1));
    return (wh_real_dball){middle, wh_random_integer(random, 0, 2) ? radius : 0};
}

static void pick_end(mpfr_ptr point, wh_real_dball ball, bool upper) {
    mpfr_set_d(point, ball.middle, MPFR_RNDN);
    mpfr_add_d(point, point, upper ? ball.radius : -ball.radius, MPFR_RNDN);
}

static wh_real_dball apply(int operation, wh_real_dball a, wh_real_dball b, mpfr_ptr x,
                           mpfr_srcptr y) {
    typedef int exact_operation(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
    static exact_operation *const exact[] = {mpfr_add, mpfr_sub, mpfr_mul,
                                             mpfr_div, mpfr_min, mpfr_max};
    const wh_real_dball results[] = {
        wh_dball_add(a, b), wh_dball_sub(a, b), wh_dball_mul(a, b), wh_dball_div(a, b),
        wh_dball_min(a, b), wh_dball_max(a, b), wh_dball_sqrt(a),   wh_dball_sqrt_nonnegative(a)};
    if (operation < 6)
        exact[operation](x, x, y, MPFR_RNDN);
    else if (operation == 7 && mpfr_sgn(x) < 0)
        mpfr_set_zero(x, 1);
    else
        mpfr_sqrt(x, x, MPFR_RNDN);
    return results[operation];
}

static void results_contain_the_truth(void **state) {
    (void)state;
    wh_random random = {7};
    mpfr_t x, y;
    mpfr_inits2(EXACT_BITS, x, y, (mpfr_ptr)NULL);
    long finite = 0;
    for (int trial = 0; trial < 100000; trial++) {
        wh_real_dball a = random_ball(&random), b = random_ball(&random);
        pick_end(x, a, wh_random_integer(&random, 0, 1));
        pick_end(y, b, wh_random_integer(&random, 0, 1));
        assert_true(!wh_dball_less(a, b) || mpfr_less_p(x, y));
        assert_true(!wh_dball_at_most(a, b) || mpfr_lessequal_p(x, y));
        wh_real_dball result = apply(trial % OPERATIONS, a, b, x, y);
        if (!wh_dball_is_finite(result))
            continue;
        finite++;
        mpfr_sub_d(x, x, result.middle, MPFR_RNDN);
        mpfr_abs(x, x, MPFR_RNDN);
        if (mpfr_nan_p(x) || mpfr_cmp_d(x, result.radius) > 0)
            fail_msg("operation %d on %a +- %a and %a +- %a", trial % OPERATIONS, a.middle,
                     a.radius, b.middle, b.radius);
    }
    assert_true(finite > 80000);
    mpfr_clears(x, y, (mpfr_ptr)NULL);
}

static void the_unknown_decides_nothing(void **state) {
    (void)state;
    wh_real_dball unknown = wh_dball_div(wh_dball_point(1), (wh_real_dball){1, 2}),
                  zero = wh_dball_point(0);
    assert_false(wh_dball_at_most(unknown, zero) || wh_dball_at_most(zero, unknown));
    assert_false(wh_dball_is_finite(wh_dball_max(unknown, zero)) ||
                 wh_dball_is_finite(wh_dball_mul(unknown, zero)));
    assert_true(wh_dball_at_most(zero, wh_dball_mul(zero, wh_dball_point(3))));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(results_contain_the_truth),
                                       cmocka_unit_test(the_unknown_decides_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
