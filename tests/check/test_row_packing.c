/* The width of a packed entry must allow for the longest entry of the inverse, wherever it is. */
#include "support/written.h"

#include "check/row_sums.h"

static void the_longest_entry_may_stand_anywhere(void **state) {
    (void)state;
    for (size_t place = 0; place < 4; place++) {
        whlcp_certificate *certificate = written_certificate(
            "enclosure", "'inverse': [0, 0, 0, 0], 'row_scale': [1, 1], 'unit': 5");
        mpq_ptr longest = wh_certificate_member(certificate, "inverse")->values + place;
        mpz_setbit(mpq_numref(longest), 200);
        wh_check check = {.certificate = certificate, .rows = 2};
        mpq_inits(check.a, check.b, check.c, NULL);
        wh_row_sums sums;
        require(wh_row_sums_start(&sums, &check));
        mpq_set_ui(check.b, 1, 1);
        wh_row_sums_push(&sums, place / 2, check.b);
        wh_row_sums_end_column(&sums, 2);
        assert_true(mpq_equal(sums.total + place % 2, longest));
        int accepted;
        assert_ok(wh_check_finish(&check, true, false, &accepted, NULL, &error));
        whlcp_certificate_free(certificate);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_longest_entry_may_stand_anywhere)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
