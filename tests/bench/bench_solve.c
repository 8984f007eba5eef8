/* The solver beside one factorisation, as n grows, and at 100 digits beside Arb. */
#include "bench/bench.h"
#include "core/random.h"
#include "linear/linear.h"
#include "whlcp.h"

#include <fcntl.h>
#include <lapacke.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ROUNDS = 3 };

static void expect(bool condition, const char *what) {
    if (!condition) {
        fprintf(stderr, "%s failed\n", what);
        exit(1);
    }
}

typedef struct {
    double seconds, bytes;
} cost;

/* The whole process, from making the problem to the printed result. It exits with 0 only when the
 * residuals meet 10^-9. The least time of a few runs is taken, since noise only adds. */
static cost run_program(const char *spec) {
    char path[4096], problem[64], verb[] = "solve", option[] = "--eps", eps[] = "1e-9";
    const char *build = getenv("WHLCP_BUILD");
    snprintf(path, sizeof path, "%s/whlcp", build ? build : "build");
    snprintf(problem, sizeof problem, "%s", spec);
    char *words[] = {path, verb, problem, option, eps, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    cost best = {INFINITY, 0};
    for (int round = 0; round < ROUNDS; round++) {
        pid_t child = 0;
        int status = 1;
        struct rusage usage = {0};
        double start = wh_seconds();
        expect(posix_spawn(&child, path, &actions, NULL, words, environ) == 0 &&
                   wait4(child, &status, 0, &usage) == child && status == 0,
               spec);
        best = (cost){fmin(best.seconds, wh_seconds() - start), 1024.0 * (double)usage.ru_maxrss};
    }
    posix_spawn_file_actions_destroy(&actions);
    return best;
}

static double time_dgetrf(int n) {
    size_t size = (size_t)n * (size_t)n;
    double *a = malloc(size * sizeof *a), best = INFINITY;
    int *swaps = malloc((size_t)n * sizeof *swaps);
    expect(a && swaps, "an allocation");
    for (int round = 0; round < 2 * ROUNDS; round++) {
        wh_random random = {1};
        for (size_t k = 0; k < size; k++)
            a[k] = wh_random_unit(&random);
        double start = wh_seconds();
        expect(LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, a, n, swaps) == 0, "dgetrf");
        best = fmin(best, wh_seconds() - start);
    }
    free(a);
    free(swaps);
    return best;
}

static void dense(void) {
    double whole = run_program("problem2-monotone:n=2000").seconds, one = time_dgetrf(2000);
    printf("problem2-monotone, n = 2000: %.3f s; dgetrf %.3f s\n", whole, one);
    bench_at_most("  the whole process / dgetrf", whole / one, 12);
}

static void banded(void) {
    cost small = run_program("problem1:n=100000"), large = run_program("problem1:n=1000000");
    printf("problem1: %.3f s at n = 10^5, %.3f s at n = 10^6\n", small.seconds, large.seconds);
    bench_at_most("  time at n = 10^6 / time at n = 10^5", large.seconds / small.seconds, 12);
    bench_at_most("  peak kB per unknown at n = 10^6", large.bytes / 1e9, 1);
}

/* From a new solver to the end of its run. */
static double time_solver(const whlcp_problem *problem, const char *digits, int rounds) {
    double best = INFINITY;
    for (int round = 0; round < rounds; round++) {
        whlcp_solver *solver = NULL;
        double start = wh_seconds();
        bench_ok(whlcp_solver_new(&solver, problem, &error));
        if (digits) {
            bench_ok(whlcp_solver_set(solver, "digits", digits, &error));
            bench_ok(whlcp_solver_set(solver, "certify", "true", &error));
        }
        bench_ok(whlcp_solver_run(solver, &error));
        best = fmin(best, wh_seconds() - start);
        expect(whlcp_solver_status(solver) == WHLCP_SOLVED, "the solver");
        const whlcp_certificate *proof = whlcp_solver_certificate(solver);
        expect(!digits ||
                   (proof && whlcp_certificate_get_kind(proof) == WHLCP_CERTIFICATE_ENCLOSURE),
               "the enclosure");
        whlcp_solver_free(solver);
    }
    return best;
}

static void sparse(void) {
    whlcp_problem *problem = NULL;
    wh_linear_d *linear = NULL;
    bench_ok(whlcp_problem_generate(&problem, "obstacle:side=500", &error));
    double whole = time_solver(problem, NULL, 2), first = 0, again = INFINITY;
    double *ones = malloc((size_t)problem->n * sizeof *ones);
    expect(ones, "an allocation");
    for (int j = 0; j < problem->n; j++)
        ones[j] = 1;
    bench_ok(wh_linear_new_d(&linear, problem, 0, NULL, &error));
    for (int round = 0; round <= ROUNDS; round++) {
        double start = wh_seconds();
        expect(wh_linear_factor_d(linear, ones, ones, 0), "the factorisation");
        *(round ? &again : &first) = fmin(again, wh_seconds() - start);
    }
    printf("obstacle, 250,000 unknowns: %.3f s; %s %.3f s, and with its analysis %.3f s\n", whole,
           wh_linear_method_d(linear), again, first);
    bench_at_most("  the solve / one factorisation, without its analysis", whole / again, 25);
    free(ones);
    wh_linear_free_d(linear);
    whlcp_problem_free(problem);
}

/* Arb gets the first Newton matrix of the same problem, Q - R, and only its solve is timed. */
static void digits(void) {
    enum { N = 500, BITS = 333 };
    whlcp_problem *problem = NULL;
    bench_ok(whlcp_problem_generate(&problem, "problem2-monotone:n=500", &error));
    double own = time_solver(problem, "100", ROUNDS);
    arb_mat_t M, b, x;
    arb_mat_init(M, N, N);
    arb_mat_init(b, N, 1);
    arb_mat_init(x, N, 1);
    for (int i = 0; i < N; i++) {
        arb_set_d(arb_mat_entry(b, i, 0), wh_exact_get_double(&problem->b.values[i]));
        for (int j = 0; j < N; j++)
            arb_set_d(arb_mat_entry(M, i, j),
                      wh_exact_get_double(wh_matrix_at(&problem->Q, i, j)) + (i == j));
    }
    double start = wh_seconds();
    expect(arb_mat_solve(x, M, b, BITS), "arb_mat_solve");
    double arb = wh_seconds() - start;
    printf("dense, n = 500, 100 digits, enclosed and verified: %.3f s; Arb %.3f s\n", own, arb);
    bench_at_most("  the solve / arb_mat_solve", own / arb, 1);
    arb_mat_clear(M);
    arb_mat_clear(b);
    arb_mat_clear(x);
    whlcp_problem_free(problem);
}

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    banded(); /* first, since a child's peak memory starts from its parent's */
    dense();
    sparse();
    digits();
    return 0;
}
