/* The condition estimate at sizes where it is not computed in full, beside LAPACK's inverse. */
#include "linear/linear.h"
#include "support/pairs.h"
#include "support/support.h"

#include <lapacke.h>

enum { MAX_N = 60 };

/* With x = s = e, the largest entry of |M^-1| g. */
static double true_condition(const double *Q, const double *R, int n) {
    double M[MAX_N * MAX_N], g[MAX_N] = {0}, largest = 0;
    int swaps[MAX_N];
    for (int k = 0; k < n * n; k++)
        g[k % n] += fabs(Q[k]) + fabs(R[k]);
    for (int k = 0; k < n * n; k++)
        M[k] = (Q[k] - R[k]) / g[k % n];
    require(LAPACKE_dgetrf(LAPACK_COL_MAJOR, n, n, M, n, swaps) == 0);
    require(LAPACKE_dgetri(LAPACK_COL_MAJOR, n, M, n, swaps) == 0);
    for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int j = 0; j < n; j++)
            sum += fabs(M[j * n + i]);
        largest = fmax(largest, sum);
    }
    return largest;
}

static double estimated_condition(const double *Q, const double *R, int n) {
    whlcp_problem *problem;
    wh_linear_d *linear;
    assert_ok(whlcp_problem_new(&problem, n, 0, &error));
    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_Q, WHLCP_COLUMN_MAJOR, WHLCP_DOUBLE, Q, &error));
    assert_ok(
        whlcp_problem_set_dense(problem, WHLCP_R, WHLCP_COLUMN_MAJOR, WHLCP_DOUBLE, R, &error));
    assert_ok(wh_linear_new_d(&linear, problem, 53, NULL, &error));
    double ones[MAX_N], u[MAX_N], backward_error, condition;
    for (int i = 0; i < n; i++)
        ones[i] = 1;
    require(wh_newton_solve_d(linear, u, &backward_error, &condition, ones, ones, ones));
    wh_linear_free_d(linear);
    whlcp_problem_free(problem);
    return condition;
}

/* Nearly singular blocks of entries +-1, which barely see each other, are the hard case: a probe
 * can miss the worst block, and nothing then leads to it. Rows and columns are badly scaled. */
static void make_blocks(double *Q, double *R, int n, int width, wh_random *random) {
    double rows[MAX_N], columns[MAX_N], gaps[MAX_N],
        coupling = (double)wh_random_integer(random, 0, 1);
    for (int i = 0; i < n; i++) {
        rows[i] = ldexp(wh_random_integer(random, 0, 1) ? 1 : -1,
                        (int)wh_random_integer(random, -40, 40));
        columns[i] = ldexp(wh_random_integer(random, 0, 1) ? 1 : -1,
                           width % 2 ? (int)wh_random_integer(random, -3, 3) : 0);
        gaps[i] = exp2(-20 * wh_random_unit(random));
    }
    for (int k = 0; k < n * n; k++) {
        int i = k % n, j = k / n, block = i / width;
        int size = block < n / width ? width : n % width;
        double scale = rows[i] * columns[j];
        Q[k] = scale * (block == j / width ? -1 : coupling * 1e-9 * wh_random_unit(random));
        R[k] = i == j ? -scale * (size + gaps[block]) : 0;
    }
}

static void the_estimate_errs_upwards(void **state) {
    (void)state;
    static double Q[MAX_N * MAX_N], R[MAX_N * MAX_N];
    wh_random random = {1};
    for (int trial = 0; trial < 2000; trial++) {
        int n = (int)wh_random_integer(&random, 11, MAX_N);
        make_blocks(Q, R, n, (int)wh_random_integer(&random, 1, n / 2), &random);
        for (int k = 0; trial % 4 == 0 && k < n * n; k++)
            Q[k] *= 2 * wh_random_unit(&random);
        double ratio = estimated_condition(Q, R, n) / true_condition(Q, R, n);
        if (!(ratio >= 1 && ratio < 16.1))
            fail_msg("trial %d: the estimate is %g times the truth", trial, ratio);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_estimate_errs_upwards)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
