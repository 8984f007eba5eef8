/* The Newton solve: beside Arb at 256 bits, beside LAPACK in double, and as n grows. */
#include "bench/bench.h"
#include "core/memory.h"
#include "core/random.h"
#include "linear/enclose.h"
#include "linear/linear.h"
#include "whlcp.h"

#include <lapacke.h>
#include <string.h>

enum { BITS = 256 };

static void *checked(void *memory) {
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(1);
    }
    return memory;
}

static void expect(bool condition, const char *what) {
    if (!condition) {
        fprintf(stderr, "%s failed\n", what);
        exit(1);
    }
}

/* Entries of 53 bits, with no symmetry to exploit. Q is positive definite. */
static whlcp_problem *dense_pair(int n, bool dense_R) {
    whlcp_problem *problem;
    bench_ok(whlcp_problem_new(&problem, n, 0, &error));
    size_t size = (size_t)n;
    double *values = checked(malloc(size * size * sizeof *values));
    wh_random random = {1};
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_R; part++) {
        for (size_t k = 0; k < size * size; k++) {
            double entry = (2 * wh_random_unit(&random) - 1) / sqrt(n), unit = k % (size + 1) == 0;
            values[k] = part == WHLCP_Q ? entry + unit : (dense_R ? entry / 4 : 0) - unit;
        }
        bench_ok(whlcp_problem_set_dense(problem, part, WHLCP_COLUMN_MAJOR, WHLCP_DOUBLE, values,
                                         &error));
    }
    free(values);
    return problem;
}

/* x, s and rhs, followed by room for u, dx, ds and the two reported numbers. */
static mpfr_ptr random_point(int n) {
    mpfr_ptr point = checked(wh_vector_new_mp(6 * (size_t)n + 2, BITS));
    wh_random random = {2};
    for (int k = 0; k < 3 * n; k++) {
        wh_set_double_mp(point[k], 0.1 + 10 * wh_random_unit(&random));
        wh_sqrt_mp(point[k], point[k]);
    }
    return point;
}

/* Sets `shortest` to the least time that `statement` takes, since noise only adds. */
#define TIME(shortest, rounds, statement)                                                          \
    for (int round = 0; round < (rounds); round++) {                                               \
        double start = wh_seconds();                                                               \
        statement;                                                                                 \
        (shortest) = fmin((shortest), wh_seconds() - start);                                       \
    }

/* log2 of the largest |Q dx + R ds|, for the u in the point. */
static double residual_bits(wh_linear_mp *linear, mpfr_ptr x, int n) {
    mpfr_ptr s = x + n, rhs = s + n, u = rhs + n, dx = u + n, ds = dx + n;
    wh_recover_mp(dx, ds, u, rhs, x, s, n);
    wh_linear_product_mp(linear, u, dx, ds, NULL);
    double largest = 0;
    for (int i = 0; i < n; i++)
        largest = fmax(largest, fabs(wh_get_double_mp(u[i])));
    return log2(largest);
}

/* Arb is handed the reduced system ready made; only its solve is timed. */
static double time_arb(const whlcp_problem *problem, wh_linear_mp *linear, mpfr_ptr x) {
    int n = problem->n;
    mpfr_ptr s = x + n, rhs = s + n, u = rhs + n, work = u + n;
    arb_mat_t M, b, solution;
    arb_mat_init(M, n, n);
    arb_mat_init(b, n, 1);
    arb_mat_init(solution, n, 1);
    wh_reduce_rhs_mp(work, rhs, x, n);
    wh_linear_product_mp(linear, u, NULL, work, NULL);
    for (int i = 0; i < n; i++) {
        arf_set_mpfr(arb_midref(arb_mat_entry(b, i, 0)), u + i);
        for (int j = 0; j < n; j++) {
            wh_from_exact_mp(work, wh_matrix_at(&problem->Q, i, j));
            wh_from_exact_mp(work + 1, wh_matrix_at(&problem->R, i, j));
            wh_reduce_column_mp(work + 2, work, work + 1, x[j], s[j], 1);
            arf_set_mpfr(arb_midref(arb_mat_entry(M, i, j)), work + 2);
        }
    }
    arb_mat_neg(b, b);
    double seconds = INFINITY;
    TIME(seconds, 1, expect(arb_mat_approx_solve(solution, M, b, BITS), "Arb's solve"));
    for (int i = 0; i < n; i++)
        arf_get_mpfr(u + i, arb_midref(arb_mat_entry(solution, i, 0)), MPFR_RNDN);
    arb_mat_clear(M);
    arb_mat_clear(b);
    arb_mat_clear(solution);
    return seconds;
}

static double time_mp(wh_linear_mp *linear, mpfr_ptr x, int n) {
    mpfr_ptr s = x + n, rhs = s + n, u = rhs + n, report = u + n;
    double seconds = INFINITY;
    TIME(seconds, 3,
         expect(wh_newton_solve_mp(linear, u, report, report + 1, x, s, rhs), "a Newton solve"));
    return seconds;
}

static void beside_arb(bool dense_R) {
    const int n = 500;
    whlcp_problem *problem = dense_pair(n, dense_R);
    mpfr_ptr point = random_point(n);
    wh_linear_mp *linear;
    bench_ok(wh_linear_new_mp(&linear, problem, BITS, NULL, &error));
    double ours = time_mp(linear, point, n), our_residual = residual_bits(linear, point, n);
    double arb = time_arb(problem, linear, point), arb_residual = residual_bits(linear, point, n);
    bench_at_least(dense_R ? "n = 500, 256 bits, dense R: arb_mat_approx_solve / Newton solve"
                           : "n = 500, 256 bits, R = -I: arb_mat_approx_solve / Newton solve",
                   arb / ours, 10);
    printf("    %.3f s with residual 2^%.1f, and %.3f s with 2^%.1f\n", arb, arb_residual, ours,
           our_residual);
    expect(our_residual <= arb_residual, "matching Arb's residual");
    wh_linear_free_mp(linear);
    wh_vector_free_mp(point, 0);
    whlcp_problem_free(problem);
}

static double *double_point(int n) {
    double *point = checked(malloc(4 * (size_t)n * sizeof *point));
    wh_random random = {2};
    for (int k = 0; k < 3 * n; k++)
        point[k] = sqrt(0.1 + 10 * wh_random_unit(&random));
    return point;
}

static void solve_d(wh_linear_d *linear, double *x, int n, int times) {
    double *s = x + n, *rhs = s + n, backward_error, condition;
    for (int k = 0; k < times; k++)
        expect(wh_newton_solve_d(linear, rhs + n, &backward_error, &condition, x, s, rhs),
               "a Newton solve");
}

static void beside_lapack(bool dense_R) {
    const int n = 1500;
    size_t bytes = (size_t)n * n * sizeof(double);
    whlcp_problem *problem = dense_pair(n, dense_R);
    wh_linear_d *linear;
    bench_ok(wh_linear_new_d(&linear, problem, 53, NULL, &error));
    double *point = double_point(n), *copy = checked(wh_calloc_large(bytes, 1));
    int *swaps = checked(malloc(n * sizeof *swaps));
    double ours = INFINITY, lapack = INFINITY;
    for (int turn = 0; turn < 15; turn++) {
        memcpy(copy, wh_linear_pair_d(linear)->Q.values, bytes);
        TIME(lapack, 1, LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, copy, n, swaps));
        TIME(ours, 1, solve_d(linear, point, n, 1));
    }
    printf("%-72s %8.2f\n",
           dense_R ? "n = 1500, double, dense R: Newton solve / dgetrf"
                   : "n = 1500, double, R = -I: Newton solve / dgetrf",
           ours / lapack);
    printf("    %.4f s and %.4f s\n", ours, lapack);
    free(point);
    free(copy);
    free(swaps);
    wh_linear_free_d(linear);
    whlcp_problem_free(problem);
}

static double time_enclosure(const whlcp_problem *problem, mpfr_srcptr point) {
    int n = problem->n;
    wh_enclosure *enclosure;
    bench_ok(wh_enclosure_new(&enclosure, problem, &error));
    wh_real_ball *x = checked(wh_vector_new_ball(4 * (size_t)n, BITS)), *s = x + n, *rhs = s + n;
    for (int k = 0; k < 3 * n; k++)
        wh_from_mpfr_ball(x + k, point + k);
    double seconds = INFINITY;
    TIME(seconds, 3, expect(wh_newton_enclose(enclosure, rhs + n, x, s, rhs), "an enclosure"));
    wh_vector_free_ball(x, 4 * (size_t)n);
    wh_enclosure_free(enclosure);
    return seconds;
}

/* One row of a table: a solve in double, at 256 bits, and enclosed at 256 bits. */
static void time_each_arithmetic(const char *name, whlcp_problem *problem) {
    int n = problem->n, times = n < 50 ? 2000 : 1;
    double *doubles = double_point(n), in_double = INFINITY;
    mpfr_ptr point = random_point(n);
    wh_linear_d *linear_d;
    wh_linear_mp *linear_mp;
    bench_ok(wh_linear_new_d(&linear_d, problem, 53, NULL, &error));
    bench_ok(wh_linear_new_mp(&linear_mp, problem, BITS, NULL, &error));
    TIME(in_double, 5, solve_d(linear_d, doubles, n, times));
    printf("    %-10s %7d %12.2f %12.0f %12.0f\n", name, n, 1e6 * in_double / times,
           1e6 * time_mp(linear_mp, point, n), 1e6 * time_enclosure(problem, point));
    wh_linear_free_d(linear_d);
    wh_linear_free_mp(linear_mp);
    wh_vector_free_mp(point, 0);
    free(doubles);
    whlcp_problem_free(problem);
}

int main(void) {
    for (int dense_R = 0; dense_R < 2; dense_R++)
        beside_arb(dense_R);
    for (int dense_R = 0; dense_R < 2; dense_R++)
        beside_lapack(dense_R);
    printf("Microseconds for one Newton solve\n    %-10s %7s %12s %12s %12s\n", "pair", "n",
           "double", "256 bits", "enclosed");
    const int dense_sizes[] = {2, 4, 8, 10, 16, 30, 300};
    for (size_t k = 0; k < sizeof dense_sizes / sizeof *dense_sizes; k++)
        time_each_arithmetic("dense", dense_pair(dense_sizes[k], false));
    const char *banded[] = {"problem1:n=10", "problem1:n=10000", "problem1:n=100000"};
    for (size_t k = 0; k < sizeof banded / sizeof *banded; k++) {
        whlcp_problem *problem;
        bench_ok(whlcp_problem_generate(&problem, banded[k], &error));
        time_each_arithmetic("Problem 1", problem);
    }
    return 0;
}
