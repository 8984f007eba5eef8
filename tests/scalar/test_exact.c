#include "support/support.h"

#include "core/random.h"
#include "scalar/exact.h"

#include <math.h>

static void assert_parses(const char *text, const char *fraction, bool is_big) {
    wh_exact x = {0};
    mpq_t value, expected;
    mpq_inits(value, expected, NULL);
    assert_ok(wh_exact_parse(&x, text, strlen(text), &error));
    wh_exact_get_mpq(value, &x);
    mpq_set_str(expected, fraction, 10);
    assert_true(mpq_equal(value, expected));
    assert_int_equal(x.is_big, is_big);
    wh_exact_clear(&x);
    mpq_clears(value, expected, NULL);
}

static void text_means_exactly_what_is_written(void **state) {
    (void)state;
    assert_parses("0.1", "1/10", false);
    assert_parses("-.5e1", "-5", false);
    assert_parses("+1.D-2", "1/100", false);
    assert_parses("-0", "0", false);
    assert_parses("6/-4", "-3/2", false);
    assert_parses("0.5/1.5", "1/3", false);
    assert_parses("18446744073709551615", "18446744073709551615", false);
    assert_parses("18446744073709551617", "18446744073709551617", true);
    assert_parses("1/18446744073709551616", "1/18446744073709551616", false);
    assert_parses("0.1000000000000000055511151231257827021181583404541015625",
                  "3602879701896397/36028797018963968", false);
}

static void bad_text_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"", "not a number"},
                                           {".", "not a number"},
                                           {"1e", "not a number"},
                                           {"1 ", "not a number"},
                                           {"nan", "not a number"},
                                           {"1/2/3", "not a number"},
                                           {"1/0.0", "divides by zero"},
                                           {"1e1000000000", "limit"},
                                           {"1e-99999999999999999999999", "limit"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        wh_exact x = {0};
        assert_refused(wh_exact_parse(&x, cases[i][0], strlen(cases[i][0]), &error), cases[i][1]);
    }
}

static void rounding_to_double_agrees_with_strtod(void **state) {
    (void)state;
    wh_random random = {1};
    for (int trial = 0; trial < 100000; trial++) {
        char text[64];
        long range = trial % 4 ? 30 : 340;
        snprintf(text, sizeof text, "%lue%ld",
                 wh_random_bits(&random) >> wh_random_integer(&random, 0, 63),
                 wh_random_integer(&random, -range, range));
        wh_exact x = {0};
        assert_ok(wh_exact_parse(&x, text, strlen(text), &error));
        double rounded = wh_exact_get_double(&x);
        if (rounded != strtod(text, NULL))
            fail_msg("%s", text);
        if (isfinite(rounded)) {
            wh_exact back = wh_exact_from_double(rounded);
            assert_true(wh_exact_get_double(&back) == rounded);
        }
        wh_exact_clear(&x);
    }
}

static void equality_ignores_the_form(void **state) {
    (void)state;
    wh_exact decimal = {0}, half = wh_exact_dyadic(1, -1), third = {0};
    assert_ok(wh_exact_parse(&decimal, "0.50", 4, &error));
    assert_ok(wh_exact_parse(&third, "1/3", 3, &error));
    assert_true(wh_exact_equal(&decimal, &half));
    assert_false(wh_exact_equal(&third, &half));
    wh_exact_negate(&half);
    assert_false(wh_exact_equal(&decimal, &half));
    assert_true(wh_exact_add(&decimal, &half) && wh_exact_is_zero(&decimal));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(text_means_exactly_what_is_written),
                                       cmocka_unit_test(bad_text_is_refused),
                                       cmocka_unit_test(rounding_to_double_agrees_with_strtod),
                                       cmocka_unit_test(equality_ignores_the_form)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
