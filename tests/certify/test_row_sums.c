/* The checker's row sums, packed and not, against the same sums in plain rationals. */
#include "support/support.h"

#include "check/row_sums.h"
#include "core/random.h"

enum { SIZE = 5, COUNT = SIZE * SIZE };

/* Often of the greatest size that its bits allow, where a packed entry would overflow first. */
static void set_random(mpq_ptr value, wh_random *random, long bits) {
    mpq_set_ui(value, 1, 1);
    mpq_mul_2exp(value, value, (mp_bitcnt_t)bits);
    mpz_sub_ui(mpq_numref(value), mpq_numref(value), 1);
    if (wh_random_integer(random, 0, 5) == 0)
        mpz_fdiv_q_ui(mpq_numref(value), mpq_numref(value), wh_random_bits(random) % 1000 + 1);
    if (wh_random_integer(random, 0, 7) == 0)
        mpq_neg(value, value);
}

static whlcp_certificate *random_proof(wh_random *random, long inverse_bits, long unit_bits) {
    whlcp_certificate *c;
    mpq_ptr v = wh_rationals_new(COUNT);
    require(v);
    assert_ok(wh_certificate_new(&c, WHLCP_CERTIFICATE_ENCLOSURE, &error));
    for (int k = 0; k < COUNT; k++)
        set_random(v + k, random, inverse_bits);
    assert_ok(wh_certificate_set(c, "inverse", v, COUNT, &error));
    set_random(v, random, unit_bits);
    assert_ok(wh_certificate_set_scalar(c, "unit", v, &error));
    for (int k = 0; k < SIZE; k++)
        mpq_set_ui(v + k, 1, 1);
    assert_ok(wh_certificate_set(c, "row_scale", v, SIZE, &error));
    wh_rationals_free(v, COUNT);
    return c;
}

static void compare_one_column(wh_check *check, wh_random *random, long bits) {
    wh_row_sums sums;
    mpq_ptr image = wh_check_rationals(check, SIZE);
    require(image && wh_row_sums_start(&sums, check));
    mpq_neg(image + 2, sums.unit);
    for (size_t i = 0; i < SIZE; i++) {
        set_random(check->b, random, bits + (wh_random_integer(random, 0, 9) == 0));
        for (size_t k = 0; k < SIZE; k++) {
            mpq_mul(check->a, check->b, sums.inverse + i * SIZE + k);
            mpq_add(image + k, image + k, check->a);
        }
        wh_row_sums_push(&sums, i, check->b);
    }
    wh_row_sums_end_column(&sums, 2);
    for (size_t k = 0; k < SIZE; k++) {
        mpq_abs(image + k, image + k);
        assert_true(mpq_equal(image + k, sums.total + k));
    }
}

static void packing_changes_no_sum(void **state) {
    (void)state;
    wh_random random = {3};
    for (long trial = 0; trial < 3000; trial++) {
        long inverse_bits = wh_random_integer(&random, 1, trial % 100 ? 100 : 4000);
        long unit_bits = wh_random_integer(&random, 1, 100);
        whlcp_certificate *certificate = random_proof(&random, inverse_bits, unit_bits);
        wh_check check = {.certificate = certificate, .rows = SIZE};
        mpq_inits(check.a, check.b, check.c, NULL);
        compare_one_column(&check, &random, unit_bits);
        int accepted;
        wh_text_add(&check.statement, "equal");
        assert_ok(wh_check_finish(&check, true, false, &accepted, NULL, &error));
        whlcp_certificate_free(certificate);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(packing_changes_no_sum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
