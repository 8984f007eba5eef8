/* The second run, as a callback sees it: it reports the same iteration again and again. */
#include "support/support.h"

typedef struct {
    long iteration, repeats, most_repeats;
} watcher;

static int watch(const whlcp_progress *progress, void *user) {
    watcher *seen = user;
    seen->repeats += whlcp_progress_iteration(progress) == seen->iteration;
    seen->iteration = whlcp_progress_iteration(progress);
    return seen->repeats > seen->most_repeats;
}

static void check(const char *most_iterations, long most_repeats, whlcp_status status,
                  long iterations, long violated, long repeats) {
    static const char text[] = "while k < 30\n"
                               "dx, ds = newton(0 * e)\n"
                               "x = x + dx + 1\n"
                               "claim early: k < 20\n"
                               "end\n";
    whlcp_problem *problem = NULL;
    whlcp_method *method = NULL;
    whlcp_audit *audit = NULL;
    watcher seen = {.iteration = -1, .most_repeats = most_repeats};
    double x[2], s[2];
    assert_ok(whlcp_problem_generate(&problem, "problem1:n=2,w=0", &error));
    assert_ok(whlcp_method_parse(&method, text, strlen(text), &error));
    assert_ok(whlcp_audit_new(&audit, problem, &error));
    assert_ok(whlcp_audit_set_method(audit, method, &error));
    assert_ok(whlcp_audit_set(audit, "max-iter", most_iterations, &error));
    whlcp_audit_set_callback(audit, watch, &seen);
    assert_ok(whlcp_audit_run(audit, &error));
    assert_int_equal(whlcp_audit_status(audit), status);
    assert_int_equal(whlcp_audit_iterations(audit), iterations);
    assert_int_equal(whlcp_audit_count(audit, "early", WHLCP_VIOLATED), violated);
    assert_int_equal(seen.repeats, repeats);
    assert_ok(whlcp_audit_iterate(audit, WHLCP_DOUBLE, x, s, &error));
    assert_true(x[0] == 1 + (double)iterations);
    whlcp_audit_free(audit);
    whlcp_method_free(method);
    whlcp_problem_free(problem);
}

static void there_is_none_without_a_violation(void **state) {
    (void)state;
    check("20", 99, WHLCP_MAX_ITERATIONS, 20, 0, 0);
}

static void it_goes_as_far_as_the_first_violation(void **state) {
    (void)state;
    check("25", 99, WHLCP_MAX_ITERATIONS, 25, 5, 21);
}

static void an_interruption_drops_the_pass_that_waits(void **state) {
    (void)state;
    check("25", 5, WHLCP_INTERRUPTED, 20, 0, 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(there_is_none_without_a_violation),
                                       cmocka_unit_test(it_goes_as_far_as_the_first_violation),
                                       cmocka_unit_test(an_interruption_drops_the_pass_that_waits)};
    return cmocka_run_group_tests_name("confirming a method's violation", tests, NULL, NULL);
}
