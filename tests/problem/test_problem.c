#include "support/support.h"

#include "problem/problem.h"

#include <math.h>

static void assert_entry(const whlcp_problem *problem, whlcp_part part, int row, int column,
                         const char *expected) {
    mpq_t value;
    mpq_init(value);
    assert_ok(whlcp_problem_get(problem, part, row, column, value, &error));
    assert_rational(value, expected);
    mpq_clear(value);
}

static void every_type_is_held_exactly(void **state) {
    whlcp_problem *problem = *state;
    static const double doubles[] = {0.1, 2, 3, 4};
    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_Q, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, doubles, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_R, WHLCP_COLUMN_MAJOR, WHLCP_DOUBLE, doubles,
                                      &error));
    assert_entry(problem, WHLCP_Q, 0, 0, "3602879701896397/36028797018963968");
    assert_entry(problem, WHLCP_Q, 0, 1, "2");
    assert_entry(problem, WHLCP_R, 0, 1, "3");

    static const char *const texts[] = {"0.1", "1/123456789012345678901234567891"};
    assert_ok(whlcp_problem_set_lcp(problem, WHLCP_TEXT, texts, &error));
    assert_entry(problem, WHLCP_B, 1, 0, "-1/123456789012345678901234567891");
    assert_entry(problem, WHLCP_R, 1, 1, "-1");
    assert_entry(problem, WHLCP_R, 0, 1, "0");

    mpfr_t wide[2];
    mpfr_inits2(200, wide[0], wide[1], (mpfr_ptr)NULL);
    mpfr_set_str(wide[0], "1267650600228229401496703205377", 10, MPFR_RNDN); /* 2^100 + 1 */
    mpfr_set_zero(wide[1], 1);
    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_W, WHLCP_COLUMN_MAJOR, WHLCP_MPFR, wide, &error));
    assert_entry(problem, WHLCP_W, 0, 0, "1267650600228229401496703205377");
    mpfr_clears(wide[0], wide[1], (mpfr_ptr)NULL);
}

static void sparse_entries_may_repeat_in_any_order(void **state) {
    static const int starts[] = {0, 3, 5}, rows[] = {1, 0, 1, 0, 0};
    static const char *const values[] = {"1/3", "5", "1/6", "2", "-2"};
    assert_ok(whlcp_problem_set_sparse(*state, WHLCP_Q, starts, rows, WHLCP_TEXT, values, &error));
    assert_entry(*state, WHLCP_Q, 1, 0, "1/2");
    assert_entry(*state, WHLCP_Q, 0, 0, "5");
    assert_entry(*state, WHLCP_Q, 0, 1, "0");
}

static void bad_arrays_change_nothing(void **state) {
    whlcp_problem *problem = *state;
    static const double good[] = {1, 2}, negative[] = {1, -2}, infinite[] = {1, 2, 3, INFINITY};
    static const int falling[] = {0, 2, 1}, starts[] = {0, 1, 2}, outside[] = {0, 2};
    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_W, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, good, &error));
    assert_refused(
        whlcp_problem_set_dense(problem, WHLCP_W, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, negative, &error),
        "entry 2 of w");
    assert_entry(problem, WHLCP_W, 1, 0, "2");
    assert_refused(
        whlcp_problem_set_dense(problem, WHLCP_Q, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, infinite, &error),
        "Q, row 2, column 2");
    assert_refused(
        whlcp_problem_set_sparse(problem, WHLCP_R, falling, outside, WHLCP_DOUBLE, good, &error),
        "decrease");
    assert_refused(
        whlcp_problem_set_sparse(problem, WHLCP_R, starts, outside, WHLCP_DOUBLE, good, &error),
        "outside");
    assert_refused(whlcp_problem_get(problem, WHLCP_X0, 0, 0, NULL, &error), "no x0");
    assert_refused(whlcp_problem_new(&problem, 0, 0, &error), "n >= 1");
}

static void transposing_keeps_both_forms_right(void **state) {
    (void)state;
    wh_triplets list = {0};
    for (int k = 0; k < 4; k++) {
        wh_exact value = wh_exact_dyadic(k + 1, 0);
        assert_ok(wh_triplets_add(&list, k % 3, 3 * k % 5, &value, &error));
    }
    wh_matrix a, transposed;
    assert_ok(wh_triplets_finish(&list, &a, 3, 5, &error));
    for (int dense = 0; dense < 2; dense++) {
        assert_ok(wh_matrix_transpose(&transposed, &a, &error));
        for (int k = 0; k < 15; k++)
            assert_true(wh_exact_equal(wh_matrix_at(&a, k % 3, k / 3),
                                       wh_matrix_at(&transposed, k / 3, k % 3)));
        assert_int_equal(wh_matrix_nonzeros(&transposed), 4);
        wh_matrix_clear(&transposed);
        assert_ok(wh_matrix_make_dense(&a, &error));
    }
    assert_ok(wh_matrix_compact(&a, &error));
    assert_int_equal(wh_matrix_stored(&a), 4);
    wh_matrix_clear(&a);
}

static int make_problem(void **state) {
    whlcp_problem *problem = NULL;
    assert_ok(whlcp_problem_new(&problem, 2, 0, &error));
    *state = problem;
    return 0;
}

static int free_problem(void **state) {
    whlcp_problem_free(*state);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_type_is_held_exactly),
                                       cmocka_unit_test(sparse_entries_may_repeat_in_any_order),
                                       cmocka_unit_test(bad_arrays_change_nothing),
                                       cmocka_unit_test(transposing_keeps_both_forms_right)};
    return cmocka_run_group_tests(tests, make_problem, free_problem);
}
