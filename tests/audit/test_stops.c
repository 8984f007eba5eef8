/* A run says why it stopped, and keeps its last good iterate. */
#include "support/audited.h"

static void assert_stops(const char *text, const char *settings, whlcp_status status,
                         const char *detail) {
    static const char *const precisions[] = {"double", "64"};
    whlcp_problem *problem = audit_problem(text);
    for (int i = 0; i < 2; i++) {
        whlcp_audit *audit = finished_audit(problem, "precision=%s %s", precisions[i], settings);
        assert_string_equal(whlcp_status_name(whlcp_audit_status(audit)),
                            whlcp_status_name(status));
        assert_non_null(strstr(audit->checked.run.detail, detail));
        whlcp_audit *shorter =
            finished_audit(problem, "precision=%s %s max-iter=%ld", precisions[i], settings,
                           whlcp_audit_iterations(audit));
        double x[2][8], s[2][8];
        assert_ok(whlcp_audit_iterate(audit, WHLCP_DOUBLE, x[0], s[0], &error));
        assert_ok(whlcp_audit_iterate(shorter, WHLCP_DOUBLE, x[1], s[1], &error));
        for (int j = 0; j < problem->n; j++)
            assert_true(x[0][j] > 0 && s[0][j] > 0 && x[0][j] == x[1][j] && s[0][j] == s[1][j]);
        whlcp_audit_free(shorter);
        whlcp_audit_free(audit);
    }
    whlcp_problem_free(problem);
}

static void each_stop_is_named(void **state) {
    (void)state;
    const char *small = "problem1:n=2,w=0.99";
    assert_stops(small, "variant=printed", WHLCP_STALLED, "multiple of x0 s0");
    assert_stops(small, "variant=printed theta=0.5", WHLCP_STALLED, "multiple of x0 s0");
    assert_stops(small, "eps=1e-30", WHLCP_PRECISION_EXHAUSTED, "raise --precision");
    assert_stops(small, "theta=1e-30", WHLCP_PRECISION_EXHAUSTED, "t does not change");
    assert_stops(small, "max-iter=7", WHLCP_MAX_ITERATIONS, "");
    assert_stops("problem1:n=2,w=1", "q=5", WHLCP_SOLVED, "");
    assert_stops("csizmadia:n=8", "theta=0.9", WHLCP_LEFT_INTERIOR, "predictor of iteration 1");
    assert_stops("{\"Q\": [[1, 1], [1, 1]], \"R\": [[-1, -1], [-1, -1]], \"b\": [0, 0], \"x0\": "
                 "[1, 1], \"s0\": [1, 1]}",
                 "theta=0.2", WHLCP_SINGULAR, "singular");
}

/* With w = 0 the squares in the gap would underflow to 0, which is no solution. */
static void underflow_is_not_convergence(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("murty:n=2");
    whlcp_audit *audit = finished_audit(problem, "variant=repaired theta=0.4 eps=1e-250");
    assert_int_equal(whlcp_audit_status(audit), WHLCP_PRECISION_EXHAUSTED);
    assert_true(whlcp_audit_gap(audit) > 0);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

/* x - s = 1 and xs = 2 give x = 2. From a start near 10^17, double cannot see the 1. */
static void a_point_off_the_equations_is_not_solved(void **state) {
    (void)state;
    static const char *const texts[] = {
        "{\"M\": [[1]], \"q\": [-1], \"w\": [2], \"x0\": [100000000000000001]}",
        "{\"Q\": [[1e-200]], \"R\": [[-1e-200]], \"b\": [1e-200], \"w\": [2], "
        "\"x0\": [100000000000000001], \"s0\": [1e17]}"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        whlcp_problem *problem = audit_problem(texts[i]);
        whlcp_audit *audit = finished_audit(problem, "variant=repaired theta=0.3");
        assert_int_equal(whlcp_audit_status(audit), WHLCP_PRECISION_EXHAUSTED);
        assert_non_null(strstr(audit->checked.run.detail, "row 1 of Qx + Rs = b"));
        whlcp_audit_free(audit);
        audit = finished_audit(problem, "variant=repaired theta=0.3 precision=128");
        double x;
        assert_int_equal(whlcp_audit_status(audit), WHLCP_SOLVED);
        assert_ok(whlcp_audit_iterate(audit, WHLCP_DOUBLE, &x, NULL, &error));
        assert_true(fabs(x - 2) < 1e-4);
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

/* Here x1 and s1 both tend to 0, so the rounding of the first steps is large beside them. */
static void a_row_whose_terms_vanish_is_still_solved(void **state) {
    (void)state;
    whlcp_problem *problem =
        audit_problem("{\"M\": [[0.3, 0], [1, 1]], \"q\": [0, 1], \"x0\": [1.1, 1]}");
    whlcp_audit *audit = finished_audit(problem, "variant=repaired theta=0.3 eps=1e-14");
    assert_int_equal(whlcp_audit_status(audit), WHLCP_SOLVED);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void a_proved_pair_is_singular_only_by_rounding(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem(
        "{\"Q\": [[1e-400]], \"R\": [[-1e-400]], \"b\": [0], \"x0\": [1], \"s0\": [1]}");
    whlcp_audit *audit = finished_audit(problem, "variant=repaired");
    assert_int_equal(whlcp_audit_status(audit), WHLCP_SINGULAR);
    assert_non_null(strstr(audit->checked.run.detail, "raise --precision"));
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static int stop_at_five(const whlcp_progress *progress, void *calls) {
    assert_int_equal(whlcp_progress_iteration(progress), ++*(long *)calls);
    assert_true(whlcp_progress_gap(progress) > 0 && whlcp_progress_expected(progress) > 5);
    return whlcp_progress_iteration(progress) == 5;
}

static void the_callback_can_interrupt(void **state) {
    (void)state;
    whlcp_problem *problem = audit_problem("problem1:n=4");
    whlcp_audit *audit = configured_audit(problem, "variant=repaired compare=true");
    long calls = 0;
    whlcp_audit_set_callback(audit, stop_at_five, &calls);
    assert_ok(whlcp_audit_run(audit, &error));
    assert_int_equal(whlcp_audit_status(audit), WHLCP_INTERRUPTED);
    assert_int_equal(whlcp_audit_iterations(audit), 5);
    assert_int_equal(whlcp_audit_count(audit, "repaired-4", WHLCP_UNDECIDED), 1);
    assert_false(whlcp_audit_disagrees(audit));

    whlcp_audit_set_callback(audit, NULL, NULL);
    assert_ok(whlcp_audit_set(audit, "compare", "false", &error));
    assert_int_equal(whlcp_audit_status(audit), WHLCP_NOT_RUN);
    assert_ok(whlcp_audit_run(audit, &error));
    assert_int_equal(whlcp_audit_status(audit), WHLCP_SOLVED);
    assert_true(labs(whlcp_audit_expected_iterations(audit) - whlcp_audit_iterations(audit)) <= 10);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
}

static void start_is_checked(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"\"b\": [-0.5, -1]", "no x0"},
        {"\"b\": [-0.5, -1], \"x0\": [1, 0], \"s0\": [1, 1]", "entry 2 of x0 is 0"},
        {"\"b\": [-0.7, -0.5], \"x0\": [1, 1], \"s0\": [1, 1]", "row 2 is 0.5"},
        {"\"b\": [-0.700000000001, 0], \"x0\": [1, 1], \"s0\": [1, 1]", "row 1 is 1.0"},
        {"\"b\": [-0.69999999999999996, 0], \"x0\": [1, 1], \"s0\": [1, 1]", NULL}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[200];
        snprintf(text, sizeof text, "{\"Q\": [[0.1, 0.2], [0, 1]], \"R\": [[-1, 0], [0, -1]], %s}",
                 cases[i][0]);
        whlcp_problem *problem = audit_problem(text);
        whlcp_audit *audit = configured_audit(problem, "theta=0.2 start=given");
        if (cases[i][1])
            assert_refused(whlcp_audit_run(audit, &error), cases[i][1]);
        else
            assert_ok(whlcp_audit_run(audit, &error));
        whlcp_audit_free(audit);
        whlcp_problem_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_stop_is_named),
        cmocka_unit_test(underflow_is_not_convergence),
        cmocka_unit_test(the_callback_can_interrupt),
        cmocka_unit_test(start_is_checked),
        cmocka_unit_test(a_point_off_the_equations_is_not_solved),
        cmocka_unit_test(a_row_whose_terms_vanish_is_still_solved),
        cmocka_unit_test(a_proved_pair_is_singular_only_by_rounding)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
