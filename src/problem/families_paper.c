/* Problems 1 to 3 of the paper's Section 4. Random matrices are drawn column by column. */
#include "problem/families.h"

#include "core/error.h"
#include "core/memory.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

whlcp_code wh_build_problem1(whlcp_problem *problem, wh_family_settings *settings,
                             whlcp_error *error) {
    int n = problem->n;
    wh_matrix Q;
    WH_TRY(wh_matrix_sparse(&Q, n, n, 3 * (size_t)n, error));
    for (int j = 0; j < n; j++) {
        wh_family_next_column(&Q, j);
        wh_family_put(&Q, j - 1, j, j > 0 ? -2 : 0, 0);
        wh_family_put(&Q, j, j, 4, 0);
        wh_family_put(&Q, j + 1, j, j + 1 < n, 0);
    }
    WH_TRY(wh_family_set_lcp_matrix(problem, &Q, error));
    return wh_family_start_at(problem, settings->s0, error);
}

/* Copies the lower triangle to the upper, in strips that stay in the cache. */
static void mirror(double *a, size_t n) {
    enum { STRIP = 32 };
    for (size_t first = 0; first < n; first += STRIP)
        for (size_t i = first; i < n; i++)
            for (size_t j = first; j < first + STRIP && j < i; j++)
                a[i * n + j] = a[j * n + i];
}

/* Q = A^T A for A in [-1, 1]. In units of the grid, A holds integers up to 2^16, so every partial
 * sum is an integer below 2^53 and BLAS is exact in any order. An exact number is as large as two
 * doubles: A and the product borrow the halves of Q, and converting from the front overwrites only
 * what has been used. */
static whlcp_code random_gram(wh_matrix *Q, int n, wh_random *random, whlcp_error *error) {
    _Static_assert(sizeof(wh_exact) == 2 * sizeof(double), "A and its product fit in Q");
    WH_TRY(wh_matrix_dense(Q, n, n, error));
    size_t count = (size_t)n * (size_t)n;
    double *A = (double *)(void *)Q->values, *product = A + count;
    wh_random stream = *random;
    for (size_t k = 0; k < count; k++)
        A[k] = (double)wh_random_integer(&stream, -WH_GRID, WH_GRID);
    *random = stream;
    cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, n, n, 1, A, n, 0, product, n);
    mirror(product, (size_t)n);
    for (size_t k = 0; k < count; k++) {
        double sum;
        memcpy(&sum, product + k,
               sizeof sum); /* bytes may alias the exact numbers; doubles may not */
        Q->values[k] = wh_exact_dyadic((int64_t)sum, -2 * WH_GRID_BITS);
    }
    return WHLCP_OK;
}

whlcp_code wh_build_problem2(whlcp_problem *problem, wh_family_settings *settings,
                             whlcp_error *error) {
    wh_matrix Q, R;
    WH_TRY(random_gram(&Q, problem->n, &settings->random, error));
    WH_TRY(wh_problem_take(problem, WHLCP_Q, &Q, error));
    WH_TRY(wh_matrix_dense(&R, problem->n, problem->n, error));
    for (size_t k = 0, count = wh_matrix_stored(&R); k < count; k++)
        R.values[k] =
            wh_exact_dyadic(wh_random_integer(&settings->random, 1, WH_GRID - 1), -WH_GRID_BITS);
    WH_TRY(wh_problem_take(problem, WHLCP_R, &R, error));
    return wh_family_start_at(problem, settings->s0, error);
}

whlcp_code wh_build_problem2_monotone(whlcp_problem *problem, wh_family_settings *settings,
                                      whlcp_error *error) {
    wh_matrix Q;
    WH_TRY(random_gram(&Q, problem->n, &settings->random, error));
    WH_TRY(wh_family_set_lcp_matrix(problem, &Q, error));
    return wh_family_start_at(problem, settings->s0, error);
}

/* With A = [I B] of k rows, the columns of [-B; I] span the null space of A. Multiplying
 * s - A^T y = d by their transpose removes y, and leaves Q = [I B; 0 0], R = [0 0; -B^T I]. */
static whlcp_code set_null_space_pair(whlcp_problem *problem, const int *B, int k,
                                      whlcp_error *error) {
    int n = problem->n;
    size_t capacity = (size_t)k * (size_t)(n - k) + (size_t)n;
    wh_matrix Q, R;
    WH_TRY(wh_matrix_sparse(&Q, n, n, capacity, error));
    for (int j = 0; j < n; j++) {
        wh_family_next_column(&Q, j);
        wh_family_put(&Q, j, j, j < k, 0);
        for (int i = 0; j >= k && i < k; i++)
            wh_family_put(&Q, i, j, B[(j - k) * k + i], -WH_GRID_BITS);
    }
    WH_TRY(wh_problem_take(problem, WHLCP_Q, &Q, error));
    WH_TRY(wh_matrix_sparse(&R, n, n, capacity, error));
    for (int j = 0; j < n; j++) {
        wh_family_next_column(&R, j);
        wh_family_put(&R, j, j, j >= k, 0);
        for (int i = k; j < k && i < n; i++)
            wh_family_put(&R, i, j, -B[(i - k) * k + j], -WH_GRID_BITS);
    }
    return wh_problem_take(problem, WHLCP_R, &R, error);
}

/* B lies from `low` to `high`, in units of the grid. */
static whlcp_code build_null_space_pair(whlcp_problem *problem, wh_family_settings *settings,
                                        long low, long high, whlcp_error *error) {
    int k = problem->n / 2, count = k * (problem->n - k);
    int *B = wh_calloc_large((size_t)count, sizeof *B);
    if (!B)
        return wh_fail_memory(error);
    for (int i = 0; i < count; i++)
        B[i] = (int)wh_random_integer(&settings->random, low, high);
    whlcp_code code = set_null_space_pair(problem, B, k, error);
    free(B);
    return code == WHLCP_OK ? wh_family_start_at(problem, settings->s0, error) : code;
}

/* A positive B bounds {x >= 0 : Ax = b}, as the supplies of a market do. */
whlcp_code wh_build_problem3(whlcp_problem *problem, wh_family_settings *settings,
                             whlcp_error *error) {
    return build_null_space_pair(problem, settings, 1, WH_GRID - 1, error);
}

whlcp_code wh_build_problem3_signed(whlcp_problem *problem, wh_family_settings *settings,
                                    whlcp_error *error) {
    return build_null_space_pair(problem, settings, -WH_GRID, WH_GRID, error);
}
