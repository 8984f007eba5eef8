/* LCPs whose handicap is known, and an obstacle problem. */
#include "problem/families.h"

#include "core/error.h"

/* Rows and columns count from 0. */
typedef long entry_rule(int i, int j);

static long csizmadia(int i, int j) {
    return i == j ? 1 : -(i > j);
}

static long murty(int i, int j) {
    return i == j ? 1 : 2L * (i > j);
}

/* Murty's matrix times its transpose. */
static long fathi(int i, int j) {
    return 4L * (i < j ? i : j) + (i == j ? 1 : 2);
}

static whlcp_code set_by_rule(whlcp_problem *problem, entry_rule *rule, whlcp_error *error) {
    wh_matrix M;
    WH_TRY(wh_matrix_dense(&M, problem->n, problem->n, error));
    for (int j = 0; j < problem->n; j++)
        for (int i = 0; i < problem->n; i++)
            M.values[wh_matrix_start(&M, j) + (size_t)i] = wh_exact_dyadic(rule(i, j), 0);
    return wh_family_set_lcp_matrix(problem, &M, error);
}

whlcp_code wh_build_csizmadia(whlcp_problem *problem, wh_family_settings *settings,
                              whlcp_error *error) {
    WH_TRY(set_by_rule(problem, csizmadia, error));
    return wh_family_start_at(problem, settings->s0, error);
}

/* x0_i is 2 / (i + 1)^(1 / root), rounded up to a power of two. This is its exponent. */
static int start_exponent(int i, int root) {
    return 1 - (31 - __builtin_clz((unsigned)i + 1)) / root;
}

/* q = -e. No entry of M is negative, its first column is positive and x0_1 = 2, so s0 = M x0 - e is
 * at least 1. The decay of x0 offsets the growth of s0, and keeps the products x0 s0 close. */
static whlcp_code build_with_decaying_start(whlcp_problem *problem, entry_rule *rule, int root,
                                            whlcp_error *error) {
    int n = problem->n, unit = start_exponent(n - 1, root) - 1;
    WH_TRY(set_by_rule(problem, rule, error));
    WH_TRY(wh_matrix_dense(&problem->x0, n, 1, error));
    WH_TRY(wh_matrix_dense(&problem->s0, n, 1, error));
    for (int i = 0; i < n; i++) {
        int64_t sum = -((int64_t)1 << -unit);
        for (int j = 0; j < n; j++)
            sum += rule(i, j) << (start_exponent(j, root) - unit);
        problem->b.values[i] = wh_exact_dyadic(1, 0);
        problem->x0.values[i] = wh_exact_dyadic(1, start_exponent(i, root));
        problem->s0.values[i] = wh_exact_dyadic(sum, unit);
    }
    return WHLCP_OK;
}

whlcp_code wh_build_murty(whlcp_problem *problem, wh_family_settings *settings,
                          whlcp_error *error) {
    (void)settings;
    return build_with_decaying_start(problem, murty, 2, error);
}

whlcp_code wh_build_fathi(whlcp_problem *problem, wh_family_settings *settings,
                          whlcp_error *error) {
    (void)settings;
    return build_with_decaying_start(problem, fathi, 1, error);
}

/* Blocks [0 1+4kappa; -1 0], each of handicap kappa, and a last block [1] when n is odd. */
whlcp_code wh_build_handicap(whlcp_problem *problem, wh_family_settings *settings,
                             whlcp_error *error) {
    int n = problem->n;
    wh_matrix M;
    WH_TRY(wh_matrix_sparse(&M, n, n, (size_t)n, error));
    mpq_t corner;
    mpq_init(corner);
    mpq_mul_2exp(corner, settings->kappa, 2);
    mpz_add(mpq_numref(corner), mpq_numref(corner), mpq_denref(corner));
    bool done = true;
    for (int j = 0; j < n; j++) {
        int partner = (j ^ 1) < n ? j ^ 1 : j;
        wh_family_next_column(&M, j);
        wh_family_put(&M, partner, j, partner > j ? -1 : 1, 0);
        if (partner < j)
            done = wh_exact_set_mpq(&M.values[j], corner) && done;
    }
    mpq_clear(corner);
    WH_TRY(wh_family_set_lcp_matrix(problem, &M, error));
    return done ? wh_family_start_at(problem, settings->s0, error) : wh_fail_memory(error);
}

/* The obstacle 1 - 8 r^2 at node (i, j), times N^2, where r is the distance from the centre of the
 * unit square and the nodes are 1 / N apart. */
static long height(long i, long j, long N) {
    return N * N - 2 * ((2 * i - N) * (2 * i - N) + (2 * j - N) * (2 * j - N));
}

static wh_exact fraction(long top, long bottom) {
    wh_exact value = wh_exact_dyadic(top, 0);
    value.divisor_less_one = top ? (unsigned)(bottom - 1) : 0;
    return value;
}

/* A membrane u, held at 0 on the edge of the square, lies over the obstacle psi: x = u - psi, and
 * s = M u = M x + M psi with the five-point Laplacian M. On the edge psi > -3, so x0 = 3e makes
 * s0 positive. */
whlcp_code wh_build_obstacle(whlcp_problem *problem, wh_family_settings *settings,
                             whlcp_error *error) {
    static const int stencil[5][3] = {{0, -1, -1}, {-1, 0, -1}, {0, 0, 4}, {1, 0, -1}, {0, 1, -1}};
    int n = problem->n, side = settings->side;
    long N = side + 1;
    wh_matrix M;
    WH_TRY(wh_matrix_dense(&problem->x0, n, 1, error));
    WH_TRY(wh_matrix_dense(&problem->s0, n, 1, error));
    WH_TRY(wh_matrix_sparse(&M, n, n, 5 * (size_t)n, error));
    for (int node = 0; node < n; node++) {
        long q = 0, row_sum = 0;
        wh_family_next_column(&M, node);
        for (int k = 0; k < 5; k++) {
            int i = node % side + stencil[k][0], j = node / side + stencil[k][1];
            if (i < 0 || i >= side || j < 0 || j >= side)
                continue;
            wh_family_put(&M, j * side + i, node, stencil[k][2], 0);
            q += stencil[k][2] * height(i + 1, j + 1, N);
            row_sum += stencil[k][2];
        }
        problem->b.values[node] = fraction(-q, N * N);
        problem->x0.values[node] = wh_exact_dyadic(3, 0);
        problem->s0.values[node] = fraction(3 * row_sum * N * N + q, N * N);
    }
    return wh_family_set_lcp_matrix(problem, &M, error);
}
