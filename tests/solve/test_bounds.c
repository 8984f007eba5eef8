/* Bounds and the time limit through the C API. */
#include "support/support.h"
#include "whlcp.h"

#include <math.h>
#include <stdbool.h>

static void assert_solution(whlcp_solver *solver, double first, double second) {
    double x[2];
    assert_ok(whlcp_solver_run(solver, &error));
    assert_int_equal(whlcp_solver_status(solver), WHLCP_SOLVED);
    assert_ok(whlcp_solver_get(solver, WHLCP_X, x, &error));
    assert_true(fabs(x[0] - first) < 1e-12 && fabs(x[1] - second) < 1e-12);
}

static void one_solver_follows_changing_bounds(void **state) {
    (void)state;
    const double M[] = {2, 1, 1, 2}, q[] = {5, -2}, lower[] = {-INFINITY, -1}, guess[] = {-3, 1};
    const char *const upper[] = {"inf", "1"}, *const none[] = {"inf", "+inf"};
    whlcp_problem *problem;
    whlcp_solver *solver;
    assert_ok(whlcp_problem_new(&problem, 2, 0, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_Q, 0, WHLCP_DOUBLE, M, &error));
    assert_ok(whlcp_problem_set_lcp(problem, WHLCP_DOUBLE, q, &error));
    assert_ok(whlcp_solver_new(&solver, problem, &error));
    assert_ok(whlcp_solver_set(solver, "warm-start", "true", &error));
    assert_solution(solver, 0, 1);
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_LOWER, 0, WHLCP_DOUBLE, lower, &error));
    assert_true(whlcp_problem_has_bounds(problem));
    assert_solution(solver, -4, 3);
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_UPPER, 0, WHLCP_TEXT, upper, &error));
    assert_solution(solver, -3, 1);
    assert_ok(whlcp_solver_set_start(solver, guess, (double[]){0, -3}, NULL, &error));
    assert_solution(solver, -3, 1);
    assert_int_equal(whlcp_solver_iterations(solver), 1);

    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_LOWER, 0, WHLCP_DOUBLE, (double[]){0, 2}, &error));
    assert_int_equal(whlcp_solver_run(solver, NULL), WHLCP_ERROR_INPUT);
    assert_int_equal(whlcp_problem_set_dense(problem, WHLCP_B, 0, WHLCP_DOUBLE, lower, NULL),
                     WHLCP_ERROR_INPUT);
    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_LOWER, 0, WHLCP_DOUBLE, (double[]){0, 0}, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_UPPER, 0, WHLCP_TEXT, none, &error));
    assert_false(whlcp_problem_has_bounds(problem));
    assert_solution(solver, 0, 1);
    whlcp_solver_free(solver);
    whlcp_problem_free(problem);
}

typedef struct {
    const char *stage;
    bool seen;
} stop;

static int stop_in_stage(const whlcp_progress *progress, void *user) {
    stop *s = user;
    assert_false(s->seen);
    s->seen = strcmp(whlcp_progress_stage(progress), s->stage) == 0;
    return s->seen;
}

static void a_run_ends_in_the_stage_where_it_is_stopped(void **state) {
    (void)state;
    static const char *const stages[] = {"iterating", "block pivoting", "Lemke's method",
                                         "exact pivoting"};
    enum { N = 60 };
    double M[N * N], q[N];
    for (int k = 0; k < N * N; k++) {
        M[k] = (k * k * 31 + k / N * 17) % 199 - 99;
        q[k / N] = k * 7 % 23 - 11;
    }
    whlcp_problem *problem;
    whlcp_solver *solver;
    assert_ok(whlcp_problem_new(&problem, N, 0, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_Q, 0, WHLCP_DOUBLE, M, &error));
    assert_ok(whlcp_problem_set_lcp(problem, WHLCP_DOUBLE, q, &error));
    assert_ok(whlcp_solver_new(&solver, problem, &error));
    for (size_t k = 0; k < sizeof stages / sizeof *stages; k++) {
        stop s = {stages[k], false};
        whlcp_solver_set_callback(solver, stop_in_stage, &s);
        assert_ok(whlcp_solver_run(solver, &error));
        if (whlcp_solver_status(solver) != WHLCP_INTERRUPTED)
            fail_msg("%s: %s", stages[k], whlcp_status_name(whlcp_solver_status(solver)));
    }
    whlcp_solver_set_callback(solver, NULL, NULL);
    assert_ok(whlcp_solver_set(solver, "time-limit", "1e-9", &error));
    assert_ok(whlcp_solver_run(solver, &error));
    assert_int_equal(whlcp_solver_status(solver), WHLCP_TIME_LIMIT);
    whlcp_solver_free(solver);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_solver_follows_changing_bounds),
        cmocka_unit_test(a_run_ends_in_the_stage_where_it_is_stopped)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
