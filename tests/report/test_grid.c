#include "report/grid.h"
#include "scalar/exact.h"
#include "support/support.h"

static void decimals_are_short(void **state) {
    (void)state;
    const char *cases[][2] = {{"0", "0"},
                              {"1200", "1200"},
                              {"-2/3", "-0.6667"},
                              {"12.5", "12.5"},
                              {"0.00012", "0.00012"},
                              {"9.99999", "10"},
                              {"123456", "1.235e+05"},
                              {"1e-400", "1e-400"}};
    mpq_t value;
    mpq_init(value);
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        wh_text text = {0};
        assert_ok(wh_rational_parse(value, cases[k][0], &error));
        wh_text_add_decimal(&text, value, 4);
        assert_string_equal(text.data, cases[k][1]);
        wh_text_clear(&text);
    }
    mpq_clear(value);
}

static void columns_line_up_by_characters(void **state) {
    (void)state;
    wh_grid grid = {.alignment = "lrl"};
    wh_text text = {0};
    wh_grid_words(&grid, (const char *[]){"caf\xC3\xA9", "1", "", "", "200", "a", NULL});
    wh_grid_finish(&grid, &text);
    assert_string_equal(text.data, "caf\xC3\xA9    1\n      200  a\n");
    wh_text_clear(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(decimals_are_short),
                                       cmocka_unit_test(columns_line_up_by_characters)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
