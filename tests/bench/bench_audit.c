/* What an audit costs: beside LAPACK, as n grows, and in memory. */
#include "bench/bench.h"

#include "core/memory.h"
#include "core/random.h"
#include "whlcp.h"

#include <lapacke.h>
#include <math.h>
#include <spawn.h>
#include <stdbool.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SAMPLES = 15 };

/* Between the audit's iterations, times a dgetrf of order n too, so that both meet the same noise. */
typedef struct {
    int n;
    double *matrix, *factors;
    lapack_int *pivots;
    double resumed, iteration[SAMPLES], factorisation[SAMPLES];
} stopwatch;

static int lap(const whlcp_progress *progress, void *user) {
    stopwatch *watch = user;
    long sample = whlcp_progress_iteration(progress) - 2; /* the first corrector is trivial */
    if (sample >= 0)
        watch->iteration[sample] = wh_seconds() - watch->resumed;
    if (sample >= 0 && watch->matrix) {
        memcpy(watch->factors, watch->matrix, (size_t)watch->n * (size_t)watch->n * sizeof(double));
        double start = wh_seconds();
        LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, watch->n, watch->n, watch->factors, watch->n,
                            watch->pivots);
        watch->factorisation[sample] = wh_seconds() - start;
    }
    watch->resumed = wh_seconds();
    return sample == SAMPLES - 1;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *samples) {
    qsort(samples, SAMPLES, sizeof *samples, ascending);
    return samples[SAMPLES / 2];
}

static double time_iteration(stopwatch *watch, const char *spec, const char *theta, bool recheck) {
    whlcp_problem *problem;
    whlcp_audit *audit;
    bench_ok(whlcp_problem_generate(&problem, spec, &error));
    bench_ok(whlcp_audit_new(&audit, problem, &error));
    bench_ok(whlcp_audit_set(audit, "theta", theta, &error));
    bench_ok(whlcp_audit_set(audit, "no-recheck", recheck ? "false" : "true", &error));
    whlcp_audit_set_callback(audit, lap, watch);
    bench_ok(whlcp_audit_run(audit, &error));
    if (whlcp_audit_status(audit) != WHLCP_INTERRUPTED) {
        fprintf(stderr, "%s: the run ended early\n", spec);
        exit(1);
    }
    /* A count is undecided because the run is cut short. */
    if (recheck && whlcp_audit_total(audit, WHLCP_UNDECIDED) >
                       whlcp_audit_count(audit, "theorem-3.14", WHLCP_UNDECIDED)) {
        fprintf(stderr, "%s: a check is undecided\n", spec);
        exit(1);
    }
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
    return median(watch->iteration);
}

static void dense_iteration(const char *spec, const char *theta) {
    enum { N = 1500 };
    size_t entries = (size_t)N * N;
    lapack_int pivots[N];
    double *storage = wh_calloc_large(2 * entries, sizeof(double));
    if (!storage)
        exit(1);
    stopwatch watch = {.n = N, .matrix = storage, .factors = storage + entries, .pivots = pivots};
    wh_random random = {1};
    for (size_t k = 0; k < entries; k++)
        watch.matrix[k] = wh_random_unit(&random);
    for (int recheck = 0; recheck < 2; recheck++) {
        double iteration = time_iteration(&watch, spec, theta, recheck),
               factorisation = median(watch.factorisation);
        char what[120];
        printf("  iteration %.1f ms, dgetrf %.1f ms\n", 1e3 * iteration, 1e3 * factorisation);
        snprintf(what, sizeof what, "audit %s, %s: an iteration / two dgetrf", spec,
                 recheck ? "all decided" : "--no-recheck");
        bench_at_most(what, iteration / (2 * factorisation), recheck ? 2 : 1.25);
    }
    free(storage);
}

/* Runs the program, which must end with `expected`, and returns its peak resident bytes. */
static double peak_bytes(int expected, const char *const *arguments) {
    char program[4096], *words[16] = {program};
    const char *folder = getenv("WHLCP_BUILD");
    snprintf(program, sizeof program, "%s/whlcp", folder ? folder : "build");
    for (int i = 0; arguments[i]; i++)
        words[i + 1] = (char *)arguments[i];
    pid_t child;
    int status = 0;
    struct rusage usage;
    if (posix_spawn(&child, program, NULL, NULL, words, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) ||
        WEXITSTATUS(status) != expected) {
        fprintf(stderr, "%s %s failed\n", program, arguments[0]);
        exit(1);
    }
    return 1024.0 * (double)usage.ru_maxrss;
}

static double audit_bytes(const char *problem, const char *theta) {
    return peak_bytes(3, (const char *[]){"audit", problem, "--theta", theta, "--variant",
                                          "repaired", "--max-iter", "3", "--quiet", NULL});
}

static void file_memory(const char *spec) {
    char path[] = "/tmp/whlcp-bench-XXXXXX", what[120];
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        exit(1);
    close(descriptor);
    peak_bytes(0, (const char *[]){"gen", spec, "-o", path, "--quiet", NULL});
    double peak = audit_bytes(path, "1e-7");
    unlink(path);
    printf("  peak %.0f MB\n", peak / 1e6);
    snprintf(what, sizeof what, "audit %s from a file: memory / Q and R", spec);
    bench_at_most(what, peak / (2.0 * 2000 * 2000 * sizeof(double)), 6);
}

static void growth_of_memory(void) {
    double idle = audit_bytes("problem1:n=2", "0.01");
    double small = audit_bytes("problem1:n=10000", "0.01"),
           large = audit_bytes("problem1:n=100000", "0.01");
    printf("  peak %.1f MB and %.1f MB; %.1f MB at n = 2\n", small / 1e6, large / 1e6, idle / 1e6);
    bench_at_most("audit problem1, n = 10^5 / 10^4: peak memory above that of n = 2",
                  (large - idle) / (small - idle), 12);
}

static void growth_of_time(void) {
    double small = INFINITY, large = INFINITY;
    for (int round = 0; round < 3; round++) {
        stopwatch watch = {0};
        small = fmin(small, time_iteration(&watch, "problem1:n=10000", "0.2", true));
        large = fmin(large, time_iteration(&watch, "problem1:n=100000", "0.2", true));
    }
    printf("  iteration %.2f ms and %.2f ms\n", 1e3 * small, 1e3 * large);
    bench_at_most("audit problem1, n = 10^5 / 10^4: time per iteration", large / small, 12);
}

static double time_run(const whlcp_problem *problem, const char *no_recheck, double *undecided) {
    whlcp_audit *audit;
    bench_ok(whlcp_audit_new(&audit, problem, &error));
    bench_ok(whlcp_audit_set(audit, "variant", "repaired", &error));
    bench_ok(whlcp_audit_set(audit, "no-recheck", no_recheck, &error));
    double start = wh_seconds();
    bench_ok(whlcp_audit_run(audit, &error));
    double seconds = wh_seconds() - start,
           count = (double)whlcp_audit_total(audit, WHLCP_UNDECIDED);
    *undecided = 100 * count / (count + (double)whlcp_audit_total(audit, WHLCP_HELD));
    whlcp_audit_free(audit);
    return seconds;
}

static void cost_of_rechecking(void) {
    whlcp_problem *problem;
    bench_ok(whlcp_problem_generate(&problem, "problem1:n=60", &error));
    double before, after;
    double plain = time_run(problem, "true", &before), whole = time_run(problem, "false", &after);
    printf("  %.1f s with %.3f%% undecided; --no-recheck %.1f s with %.1f%%\n", whole, after, plain,
           before);
    bench_at_most("audit problem1:n=60 repaired: time / that with --no-recheck", whole / plain, 4);
    whlcp_problem_free(problem);
}

int main(void) {
    /* Memory first: a child's peak counts what this process held when it started the child. */
    growth_of_memory();
    file_memory("problem2-monotone:n=2000");
    file_memory("problem2:n=2000");
    growth_of_time();
    cost_of_rechecking();
    dense_iteration("problem2-monotone:n=1500", "0.2");
    dense_iteration("problem2:n=1500", "1e-7"); /* R is dense too */
    return 0;
}
