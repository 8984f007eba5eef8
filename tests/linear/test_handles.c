/* A handle's results depend neither on its past nor on what other threads do. */
#include "linear/enclose.h"
#include "linear/linear.h"
#include "support/pairs.h"
#include "support/support.h"

#include <pthread.h>

enum { THREADS = 3, N = 196, BITS = 128 };

typedef struct {
    const whlcp_problem *problem;
    int earlier_solves;
    bool solved;
    double result[3][N]; /* u in double, MPFR and balls */
} job;

typedef struct {
    wh_linear_d *in_double;
    wh_linear_mp *precise;
    wh_enclosure *enclosure;
    mpfr_ptr numbers; /* x, s, rhs, u and what a solve reports */
    wh_real_ball *balls;
} handles;

static bool solve_once(job *work, const handles *use, uint64_t seed) {
    double x[3 * N], *s = x + N, *rhs = s + N, report[2];
    wh_random random = {seed};
    for (int k = 0; k < 3 * N; k++) {
        x[k] = exp(4 * wh_random_unit(&random));
        wh_set_double_mp(use->numbers[k], x[k]);
        wh_set_double_ball(use->balls[k], x[k]);
    }
    const int at_rhs = 2 * N, at_u = 3 * N;
    mpfr_ptr u = use->numbers + at_u;
    bool solved =
        wh_newton_solve_d(use->in_double, work->result[0], report, report + 1, x, s, rhs) &&
        wh_newton_solve_mp(use->precise, u, u + N, u + N + 1, use->numbers, use->numbers + N,
                           use->numbers + at_rhs) &&
        wh_newton_enclose(use->enclosure, use->balls + at_u, use->balls, use->balls + N,
                          use->balls + at_rhs);
    for (int i = 0; i < N; i++) {
        work->result[1][i] = wh_get_double_mp(u[i]);
        work->result[2][i] = wh_get_double_ball(use->balls[at_u + i]);
    }
    return solved;
}

static void *run(void *opaque) {
    job *work = opaque;
    const size_t count = 4 * N + 2;
    handles use = {.numbers = wh_vector_new_mp(count, BITS),
                   .balls = wh_vector_new_ball(count, BITS)};
    work->solved = use.numbers && use.balls &&
                   wh_linear_new_d(&use.in_double, work->problem, 53, NULL, NULL) == WHLCP_OK &&
                   wh_linear_new_mp(&use.precise, work->problem, BITS, NULL, NULL) == WHLCP_OK &&
                   wh_enclosure_new(&use.enclosure, work->problem, NULL) == WHLCP_OK;
    for (int seed = work->earlier_solves; work->solved && seed >= 0; seed--)
        work->solved = solve_once(work, &use, (uint64_t)seed);
    wh_linear_free_d(use.in_double);
    wh_linear_free_mp(use.precise);
    wh_enclosure_free(use.enclosure);
    wh_vector_free_mp(use.numbers, count);
    wh_vector_free_ball(use.balls, count);
    whlcp_thread_cleanup();
    return NULL;
}

static void results_are_reproducible(void **state) {
    (void)state;
    const pair_recipe recipes[] = {{.n = N, .kind = PAIR_LCP},
                                   {.n = N, .band = 3},
                                   {.n = N, .sparsity = 60},
                                   {.n = N, .kind = PAIR_SYMMETRIC, .sparsity = 60},
                                   {.n = N, .kind = PAIR_SYMMETRIC, .sparsity = 24}};
    wh_random random = {1};
    for (size_t k = 0; k < sizeof recipes / sizeof *recipes; k++) {
        whlcp_problem *problem = pair_random(recipes[k], &random);
        job jobs[THREADS];
        pthread_t threads[THREADS];
        for (int t = 0; t < THREADS; t++) {
            jobs[t] = (job){.problem = problem, .earlier_solves = t};
            require(pthread_create(threads + t, NULL, run, jobs + t) == 0);
        }
        for (int t = 0; t < THREADS; t++)
            pthread_join(threads[t], NULL);
        for (int t = 0; t < THREADS; t++) {
            assert_true(jobs[t].solved);
            assert_memory_equal(jobs[t].result, jobs[0].result, sizeof jobs[0].result);
        }
        for (int i = 0; i < N; i++)
            for (int way = 0; way < 2; way++)
                assert_true(fabs(jobs[0].result[way][i] - jobs[0].result[2][i]) < 1e-8);
        whlcp_problem_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(results_are_reproducible)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
