/* The solver as a program embeds it. */
#include "core/random.h"
#include "scalar/arb_library.h"
#include "support/solve_cases.h"
#include "support/support.h"

#include <math.h>
#include <pthread.h>

enum { N = 100 };

static whlcp_problem *generate(const char *spec) {
    whlcp_problem *problem = NULL;
    assert_ok(whlcp_problem_generate(&problem, spec, &error));
    return problem;
}

static whlcp_solver *solver_for(const whlcp_problem *problem) {
    whlcp_solver *solver = NULL;
    assert_ok(whlcp_solver_new(&solver, problem, &error));
    return solver;
}

/* Returns the iterations. */
static long run_and_check(whlcp_solver *solver, const whlcp_problem *problem) {
    assert_ok(whlcp_solver_run(solver, &error));
    assert_int_equal(whlcp_solver_status(solver), WHLCP_SOLVED);
    assert_true(solve_case_error(problem, solver) <= 1e-9);
    return whlcp_solver_iterations(solver);
}

static void misuse_is_refused(void **state) {
    (void)state;
    whlcp_problem *problem = generate("murty:n=2");
    whlcp_solver *solver = NULL;
    double good[] = {1, 0}, negative[] = {1, -1}, infinite[] = {INFINITY, 1};
    char *text = NULL;
    assert_refused(whlcp_solver_new(&solver, NULL, &error), "needs a problem");
    solver = solver_for(problem);
    assert_int_equal(whlcp_solver_status(solver), WHLCP_NOT_RUN);
    assert_refused(whlcp_solver_get(solver, WHLCP_X, good, &error), "no result");
    assert_refused(whlcp_solver_json(solver, &text, &error), "no result");
    assert_refused(whlcp_solver_text(solver, &text, &error), "no result");
    assert_refused(whlcp_solver_set(solver, "theta", "1", &error), "time-limit, not \"theta\"");
    assert_refused(whlcp_solver_set(solver, "eps", "0", &error), "above 0");
    assert_refused(whlcp_solver_set(solver, "eps", NULL, &error), "a value");
    assert_refused(whlcp_solver_set(solver, "digits", "9001", &error), "to 9000");
    assert_refused(whlcp_solver_set_start(solver, good, negative, NULL, &error),
                   "s[1] is negative");
    assert_refused(whlcp_solver_set_start(solver, infinite, good, NULL, &error), "x[0] is not fin");
    assert_refused(whlcp_solver_set_start(solver, good, NULL, NULL, &error), "both x and s");
    run_and_check(solver, problem);
    assert_refused(whlcp_solver_get(solver, (whlcp_variable)3, good, &error), "no variable 3");
    assert_refused(whlcp_solver_get(solver, WHLCP_S, NULL, &error), "NULL");
    assert_ok(whlcp_solver_get(solver, WHLCP_Y, NULL, &error));
    whlcp_solver_free(solver);
    whlcp_solver_free(NULL);
    whlcp_problem_free(problem);
}

static void nudge(whlcp_problem *problem, whlcp_part part, wh_random *random) {
    double values[N];
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < N; i++) {
        assert_ok(whlcp_problem_get(problem, part, i, 0, value, &error));
        values[i] = mpq_get_d(value) * (1 + 0.001 * wh_random_unit(random));
    }
    mpq_clear(value);
    assert_ok(
        whlcp_problem_set_dense(problem, part, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, values, &error));
}

static void warm_starts_save_iterations_after_a_change(void **state) {
    (void)state;
    static const char *const specs[] = {"obstacle:side=10", "problem1:n=100", "problem3:n=100",
                                        "problem2-monotone:n=100", "fathi:n=100,w=0.5"};
    for (size_t k = 0; k < sizeof specs / sizeof *specs; k++) {
        whlcp_problem *problem = generate(specs[k]);
        whlcp_solver *cold = solver_for(problem), *warm = solver_for(problem);
        wh_random random = {k};
        long cold_total = 0, warm_total = 0;
        assert_ok(whlcp_solver_set(warm, "warm-start", "true", &error));
        run_and_check(warm, problem);
        for (int round = 0; round < 4; round++) {
            nudge(problem, round % 2 ? WHLCP_W : WHLCP_B, &random);
            cold_total += run_and_check(cold, problem);
            warm_total += run_and_check(warm, problem);
        }
        if (3 * warm_total > 2 * cold_total)
            fail_msg("%s: %ld warm, %ld cold", specs[k], warm_total, cold_total);
        whlcp_solver_free(cold);
        whlcp_solver_free(warm);
        whlcp_problem_free(problem);
    }
}

static void a_poor_guess_does_not_spoil_the_answer(void **state) {
    (void)state;
    static const double sizes[] = {0, 1e-300, 1, 1e9, 1e300};
    for (int number = 0; number < 5 * 21; number++) {
        solve_case recipe = solve_case_number(number % 21, 8);
        whlcp_problem *problem = solve_case_problem(&recipe);
        whlcp_solver *solver = solver_for(problem);
        wh_random random = {(uint64_t)number};
        double guess[24];
        for (int j = 0; j < 24; j++)
            guess[j] = sizes[number / 21] * (double)wh_random_integer(&random, 0, 2);
        assert_ok(whlcp_solver_set_start(solver, guess, guess + 8, guess + 16, &error));
        run_and_check(solver, problem);
        whlcp_solver_free(solver);
        whlcp_problem_free(problem);
    }
}

static void a_reused_solver_forgets_the_run_before(void **state) {
    (void)state;
    whlcp_problem *problem = NULL;
    assert_ok(whlcp_problem_new(&problem, 1, 0, &error));
    assert_ok(whlcp_problem_set_lcp(problem, WHLCP_DOUBLE, &(double){-1}, &error));
    whlcp_solver *solver = solver_for(problem);
    assert_ok(whlcp_solver_run(solver, &error));
    assert_int_equal(whlcp_solver_status(solver), WHLCP_INFEASIBLE);
    static const char *const values[] = {"-3", "-1e-900", "0", "-5"};
    for (int k = 0; k < 4; k++) {
        assert_ok(whlcp_problem_set_dense(problem, WHLCP_B, 0, WHLCP_TEXT, &values[k], &error));
        run_and_check(solver, problem);
        assert_null(whlcp_solver_certificate(solver));
        assert_int_equal(whlcp_solver_precision(solver) > 53, k == 1);
    }
    whlcp_solver_free(solver);
    whlcp_problem_free(problem);
}

typedef struct {
    long calls, stop_at;
    double gap;
} watcher;

static int watch(const whlcp_progress *progress, void *user) {
    watcher *seen = user;
    assert_int_equal(whlcp_progress_iteration(progress), ++seen->calls);
    seen->gap = whlcp_progress_gap(progress);
    return seen->calls == seen->stop_at;
}

static void the_callback_sees_each_iteration_and_can_cancel(void **state) {
    (void)state;
    static const char *const specs[] = {"problem1:n=50", "obstacle:side=12", "fathi:n=30"};
    for (size_t k = 0; k < sizeof specs / sizeof *specs; k++) {
        whlcp_problem *problem = generate(specs[k]);
        whlcp_solver *solver = solver_for(problem);
        watcher seen = {0};
        whlcp_solver_set_callback(solver, watch, &seen);
        long all = run_and_check(solver, problem);
        assert_int_equal(seen.calls, all);
        assert_true(seen.gap < 1e-8);
        for (long stop = 1; stop < all - 1; stop++) {
            seen = (watcher){.stop_at = stop};
            assert_ok(whlcp_solver_run(solver, &error));
            assert_int_equal(whlcp_solver_status(solver), WHLCP_INTERRUPTED);
            assert_int_equal(seen.calls, stop);
        }
        whlcp_solver_free(solver);
        whlcp_problem_free(problem);
    }
}

enum { JOBS = 5, THREADS = 4 };

typedef struct {
    whlcp_problem **problems;
    int first;
    char *results[JOBS];
} worker;

/* No assertion here: CMocka's belong to the main thread. */
static void *work(void *opaque) {
    worker *self = opaque;
    for (int k = 0; k < JOBS; k++) {
        int job = (self->first + k) % JOBS;
        whlcp_solver *solver = NULL;
        if (whlcp_solver_new(&solver, self->problems[job], NULL) == WHLCP_OK &&
            whlcp_solver_set(solver, "digits", job < 3 ? "30" : "0", NULL) == WHLCP_OK &&
            whlcp_solver_run(solver, NULL) == WHLCP_OK)
            whlcp_solver_json(solver, &self->results[job], NULL);
        whlcp_solver_free(solver);
    }
    whlcp_thread_cleanup();
    return NULL;
}

static void threads_that_share_problems_agree_with_one_thread(void **state) {
    (void)state;
    whlcp_problem *problems[JOBS] = {generate("problem1:n=100"), generate("fathi:n=30"),
                                     generate("problem2:n=12"), generate("obstacle:side=40"),
                                     generate("problem2-monotone:n=220")};
    worker alone = {.problems = problems}, workers[THREADS];
    pthread_t threads[THREADS];
    for (int t = 0; t < THREADS; t++) {
        workers[t] = (worker){.problems = problems, .first = t / 2};
        assert_int_equal(pthread_create(&threads[t], NULL, work, &workers[t]), 0);
    }
    for (int t = 0; t < THREADS; t++)
        assert_int_equal(pthread_join(threads[t], NULL), 0);
    work(&alone);
    for (int job = 0; job < JOBS; job++) {
        for (int t = 0; t < THREADS; t++) {
            require(alone.results[job] && workers[t].results[job]);
            assert_string_equal(workers[t].results[job], alone.results[job]);
            whlcp_text_free(workers[t].results[job]);
        }
        whlcp_text_free(alone.results[job]);
        whlcp_problem_free(problems[job]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misuse_is_refused),
        cmocka_unit_test(warm_starts_save_iterations_after_a_change),
        cmocka_unit_test(a_poor_guess_does_not_spoil_the_answer),
        cmocka_unit_test(a_reused_solver_forgets_the_run_before),
        cmocka_unit_test(the_callback_sees_each_iteration_and_can_cancel),
        cmocka_unit_test(threads_that_share_problems_agree_with_one_thread)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
