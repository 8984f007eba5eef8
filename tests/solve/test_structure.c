/* Problems that defeat the iteration: triangular P-matrices, bimatrix games, M-matrices. The first
 * argument is how many games; `make test-structure` gives the full numbers and sizes. */
#include "core/random.h"
#include "solve/solver.h"
#include "support/solve_cases.h"
#include "support/support.h"

static int game_count = 12;

static whlcp_problem *lcp(int n, const double *M, const double *q) {
    whlcp_problem *problem;
    assert_ok(whlcp_problem_new(&problem, n, 0, &error));
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_Q, WHLCP_ROW_MAJOR, WHLCP_DOUBLE, M, &error));
    assert_ok(whlcp_problem_set_lcp(problem, WHLCP_DOUBLE, q, &error));
    return problem;
}

static double *zeros(int rows, int columns) {
    double *values = calloc((size_t)rows * (size_t)columns, sizeof *values);
    require(values);
    return values;
}

static double draw(wh_random *random, long low, long high) {
    return (double)wh_random_integer(random, low, high);
}

static whlcp_solver *solved(const whlcp_problem *problem, int number) {
    whlcp_solver *solver;
    assert_ok(whlcp_solver_new(&solver, problem, &error));
    assert_ok(whlcp_solver_run(solver, &error));
    if (whlcp_solver_status(solver) != WHLCP_SOLVED || !(solve_case_error(problem, solver) <= 1e-9))
        fail_msg("case %d: %s", number, whlcp_status_name(whlcp_solver_status(solver)));
    return solver;
}

/* Permuted, with diagonal blocks of order `block` that are diagonally dominant. */
static whlcp_problem *triangular(wh_random *random, int n, int block, int weights) {
    double *M = zeros(n + 2, n), *q = M + (ptrdiff_t)n * n, *w = q + n;
    int place[200] = {0};
    for (int i = 0; i < n; i++) {
        long other = wh_random_integer(random, 0, i);
        place[i] = place[other];
        place[other] = i;
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n && j / block <= i / block; j++)
            M[place[i] * n + place[j]] = j == i                   ? block * draw(random, 1, 3)
                                         : j / block == i / block ? draw(random, -1, 1)
                                                                  : draw(random, -9, 9);
        q[i] = draw(random, -9, 9);
        w[i] = weights == 2 ? draw(random, 0, 1) : weights;
    }
    whlcp_problem *problem = lcp(n, M, q);
    assert_ok(whlcp_problem_set_dense(problem, WHLCP_W, 0, WHLCP_DOUBLE, w, &error));
    free(M);
    return problem;
}

static void permuted_triangular_matrices_are_solved(void **state) {
    (void)state;
    wh_random random = {1};
    int count = 4 * game_count;
    for (int k = 1; k <= count + game_count / 2; k++) {
        int n = k <= count ? k * 200 / count : 60;
        whlcp_problem *problem = triangular(&random, n, k <= count ? 1 : 2 + k % 4, k % 3);
        whlcp_solver *solver = solved(problem, k);
        assert_true(whlcp_solver_digits_estimated(solver) >= 6);
        whlcp_solver_free(solver);
        whlcp_problem_free(problem);
    }
}

/* As Lemke and Howson write it, or with the values of the game as two more variables. */
static whlcp_problem *game(wh_random *random, int rows, int columns, bool with_values, long most) {
    int size = rows + columns, n = size + (with_values ? 2 : 0);
    double *M = zeros(n + 1, n), *q = M + (ptrdiff_t)n * n;
    for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++)
            M[i * n + j] = (i < rows) != (j < rows) ? draw(random, 1, most) : 0;
        int value = size + (i >= rows);
        q[with_values ? value : i] = -1;
        if (with_values) {
            M[i * n + value] = -1;
            M[value * n + i] = 1;
        }
    }
    whlcp_problem *problem = lcp(n, M, q);
    free(M);
    return problem;
}

static void bimatrix_games_are_solved(void **state) {
    (void)state;
    wh_random random = {2};
    for (int k = 1; k <= game_count; k++) {
        int rows = k * 100 / game_count;
        /* Few distinct payoffs make a game degenerate. */
        whlcp_problem *problem =
            game(&random, rows, k % 5 == 1 ? rows / 2 + 1 : rows, k % 2, k % 3 ? 100 : 3);
        whlcp_solver_free(solved(problem, k));
        whlcp_problem_free(problem);
    }
}

static long rounds_of_pivoting(const char *spec) {
    whlcp_problem *problem;
    wh_engine *engine;
    whlcp_status status;
    assert_ok(whlcp_problem_generate(&problem, spec, &error));
    assert_ok(wh_engine_new(&engine, problem, &error));
    assert_ok(wh_engine_pivot(engine, &(wh_goal){.max_iterations = 5000}, &status, &error));
    assert_int_equal(status, WHLCP_SOLVED);
    long rounds = wh_engine_iterations(engine);
    wh_engine_free(engine);
    whlcp_problem_free(problem);
    return rounds;
}

static void block_pivoting_ends(void **state) {
    (void)state;
    assert_in_range(rounds_of_pivoting("obstacle:side=30"), 2, 30);
    assert_in_range(rounds_of_pivoting("fathi:n=12"), 2, 5000);
    /* A P-matrix on which changing every wrong pair goes round for ever, from x = 0. */
    const double M[] = {1, 2, 0, 0, 1, 2, 2, 0, 1};
    wh_random random = {3};
    for (int k = 0; k < 50; k++) {
        double q[] = {draw(&random, -9, 9), draw(&random, -9, 9), draw(&random, -9, 9)};
        whlcp_problem *problem = lcp(3, M, q);
        wh_engine *engine;
        whlcp_status status;
        assert_ok(wh_engine_new(&engine, problem, &error));
        assert_ok(wh_engine_pivot(engine, &(wh_goal){0}, &status, &error));
        assert_int_equal(status, WHLCP_SOLVED);
        wh_engine_free(engine);
        whlcp_problem_free(problem);
    }
}

/* M = vv' + I with v > 0, which leaves few of x positive for a random q. */
static void few_positive_entries_need_no_large_factorisation(void **state) {
    (void)state;
    enum { N = 500 };
    double *M = zeros(N + 1, N), *q = M + (ptrdiff_t)N * N;
    wh_random random = {4};
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++)
            M[i * N + j] = (10 + i % 7) * (10 + j % 7) + (i == j);
        q[i] = draw(&random, -1000, 1000);
    }
    whlcp_problem *problem = lcp(N, M, q);
    whlcp_solver *solver = solved(problem, 0);
    assert_non_null(solver->result.point);
    whlcp_solver_free(solver);
    whlcp_problem_free(problem);
    free(M);
}

int main(int count, char **words) {
    if (count > 1)
        game_count = (int)strtol(words[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(permuted_triangular_matrices_are_solved),
        cmocka_unit_test(bimatrix_games_are_solved), cmocka_unit_test(block_pivoting_ends),
        cmocka_unit_test(few_positive_entries_need_no_large_factorisation)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
