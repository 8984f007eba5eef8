/* Double against MPFR, and the history that records their agreement. */
#include "support/audited.h"

static void precisions_agree_on_each_structure(void **state) {
    (void)state;
    static const char *const specs[] = {"problem1:n=200", "problem2-monotone:n=30", "problem3:n=20",
                                        "handicap:kappa=2"};
    for (size_t i = 0; i < sizeof specs / sizeof *specs; i++) {
        whlcp_problem *problem = audit_problem(specs[i]);
        whlcp_audit *audit = finished_audit(problem, "compare=true theta=0.2 variant=%s",
                                            i % 2 ? "repaired" : "tables");
        assert_int_equal(audit->checked.run.bits, 256);
        assert_int_equal(whlcp_audit_status(audit), WHLCP_SOLVED);
        assert_false(whlcp_audit_disagrees(audit));
        assert_int_equal(audit->comparison.compared, whlcp_audit_iterations(audit) + 1);
        assert_true(audit->comparison.least_digits > 11 && audit->comparison.least_digits < 15.9);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

static void lost_digits_are_a_divergence(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem(
        "{\"Q\": [[0.4, -0.2], [0.400000000001, -0.199999999996]], \"R\": [[-0.1, 0], "
        "[-0.1, -1e-12]], \"b\": [0.1, 0.100000000004], \"w\": [0.3, 0.7], \"x0\": [1, 1], \"s0\": "
        "[1, 1]}");
    whlcp_audit *audit = finished_audit(problem, "compare=true theta=0.2");
    assert_true(whlcp_audit_disagrees(audit));
    assert_int_equal(audit->comparison.diverged_at, 1);
    assert_true(audit->comparison.least_digits < 8);
    assert_ok(whlcp_audit_set(audit, "tolerance", "1e-2", &error));
    assert_ok(whlcp_audit_run(audit, &error));
    assert_false(whlcp_audit_disagrees(audit));
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void different_ends_are_a_disagreement(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=3");
    whlcp_audit *audit = finished_audit(problem, "compare=true theta=0.3 eps=1e-25");
    assert_int_equal(whlcp_audit_status(audit), WHLCP_SOLVED);
    assert_int_equal(audit->comparison.other_status, WHLCP_PRECISION_EXHAUSTED);
    assert_true(whlcp_audit_disagrees(audit) && audit->comparison.diverged_at < 0);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void a_long_history_keeps_its_extremes(void **state) {
    (void)state;
    wh_history history = {0};
    for (long k = 1; k <= 100000; k++) {
        wh_sample sample = {.iteration = k,
                            .delta = wh_wide_of(k == 777 ? 9 : 1),
                            .delta_bound = wh_wide_of(2),
                            .digits = k == 54321 ? 3 : 15};
        assert_true(wh_history_add(&history, &sample));
    }
    assert_int_equal(history.stride, 32);
    assert_int_equal(history.count, 3125);
    assert_int_equal(history.samples[history.count - 1].iteration, 100000);
    assert_true(history.samples[776 / 32].delta.value == 9 &&
                history.samples[54320 / 32].digits == 3);
    assert_true(history.samples[0].delta.value == 1 && history.samples[0].digits == 15);
    wh_history_clear(&history);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(precisions_agree_on_each_structure),
                                       cmocka_unit_test(lost_digits_are_a_divergence),
                                       cmocka_unit_test(different_ends_are_a_disagreement),
                                       cmocka_unit_test(a_long_history_keeps_its_extremes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
