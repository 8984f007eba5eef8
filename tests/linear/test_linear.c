#include "linear/linear.h"
#include "linear/shape.h"
#include "support/pairs.h"
#include "support/support.h"

typedef struct {
    whlcp_problem *problem;
    mpq_ptr alpha, beta;
    mpq_ptr rhs, solution; /* two of each */
} linear_system;

typedef struct {
    double bits;
    const char *method;
} outcome;

static double agreement(mpq_ptr values, mpq_srcptr exact, int count) {
    double largest = 0, error = 0;
    for (int i = 0; i < count; i++) {
        mpq_sub(values + i, values + i, exact + i);
        largest = fmax(largest, fabs(mpq_get_d(exact + i)));
        error = fmax(error, fabs(mpq_get_d(values + i)));
    }
    return log2(largest / error);
}

#define WH_ARITHMETIC d
#include "linear/linear_check.inc"
#undef WH_ARITHMETIC
#define WH_ARITHMETIC mp
#include "linear/linear_check.inc"

/* With `basic`, one of alpha and beta is 0 in each column. */
static linear_system system_new(whlcp_problem *problem, bool basic, wh_random *random) {
    int n = problem->n, size = n + problem->m;
    linear_system it = {.problem = problem, .solution = wh_rationals_new(2 * (size_t)size)};
    it.alpha = pair_random_vector(n, 3, false, random);
    it.beta = pair_random_vector(n, 3, false, random);
    it.rhs = pair_random_vector(2 * size, 0, true, random);
    for (int j = 0; basic && j < n; j++)
        mpq_set_ui(wh_random_integer(random, 0, 1) ? it.alpha + j : it.beta + j, 0, 1);
    for (int i = 0; i < 2 * size; i++)
        mpq_set(it.solution + i, it.rhs + i);
    fmpq_mat_t M;
    pair_exact_matrix(M, problem, it.alpha, it.beta);
    if (pair_exact_solve(M, it.solution))
        pair_exact_solve(M, it.solution + size);
    fmpq_mat_clear(M);
    return it;
}

static void system_free(linear_system *it) {
    size_t n = (size_t)it->problem->n, size = n + (size_t)it->problem->m;
    wh_rationals_free(it->alpha, n);
    wh_rationals_free(it->beta, n);
    wh_rationals_free(it->rhs, 2 * size);
    wh_rationals_free(it->solution, 2 * size);
    whlcp_problem_free(it->problem);
}

static void products_match_exact_ones(void **state) {
    (void)state;
    wh_random random = {1};
    for (int trial = 0; trial < 24; trial++) {
        pair_recipe recipe = {.n = 1 + 2 * trial,
                              .m = trial % 2 * trial,
                              .kind = (pair_kind)(trial % PAIR_KINDS),
                              .sparsity = trial % 4 ? 0 : 9,
                              .decimal = trial % 5};
        whlcp_problem *problem = pair_random(recipe, &random);
        wh_check_products_d(problem, 53, &random);
        wh_check_products_mp(problem, 200, &random);
        whlcp_problem_free(problem);
    }
}

static void solves_match_exact_ones(void **state) {
    (void)state;
    wh_random random = {2};
    for (int trial = 0; trial < 96; trial++) {
        pair_recipe recipe = {.n = (int)wh_random_integer(&random, 1, 40),
                              .m = trial % 4 ? 0 : (int)wh_random_integer(&random, 1, 9),
                              .kind = (pair_kind)(trial % PAIR_KINDS),
                              .band = (int)wh_random_integer(&random, 0, 3),
                              .decimal = trial % 5};
        bool basic = wh_random_integer(&random, 0, 1);
        linear_system it = system_new(pair_random(recipe, &random), basic, &random);
        bool definite = recipe.kind == PAIR_SYMMETRIC && recipe.m == 0;
        for (wh_linear_form form = WH_FORM_DENSE; form <= WH_FORM_SPARSE; form++) {
            wh_linear_options options = {.form = form, .no_cholesky = trial % 7 == 0};
            outcome result = wh_check_solve_d(&it, 53, options, 0, trial % 2);
            assert_true(result.bits > 32);
            assert_non_null(strstr(result.method, wh_form_name(form)));
            if (recipe.n > 16)
                assert_int_equal(strstr(result.method, "Cholesky") != NULL,
                                 definite && !options.no_cholesky);
            for (options.mp_method = WH_MP_REFINE; options.mp_method <= WH_MP_DIRECT;
                 options.mp_method++) {
                result = wh_check_solve_mp(&it, 400, options, 0, trial % 2);
                assert_true(result.bits > 380);
                assert_int_equal(strstr(result.method, "refined") != NULL,
                                 options.mp_method == WH_MP_REFINE);
            }
        }
        system_free(&it);
    }
}

static void float_is_refined_to_double(void **state) {
    (void)state;
    wh_random random = {3};
    for (int trial = 0; trial < 2 * PAIR_KINDS; trial++) {
        pair_recipe recipe = {.n = 50, .kind = (pair_kind)(trial / 2)};
        linear_system it = system_new(pair_random(recipe, &random), trial % 2, &random);
        for (int j = 0; j < 50; j++) { /* outside the range of float */
            mpq_ptr larger[] = {it.alpha, it.beta}, smaller[] = {it.solution, it.solution + 50};
            for (int k = 0; k < 2; k++) {
                mpq_mul_2exp(larger[k] + j, larger[k] + j, 300);
                mpq_div_2exp(smaller[k] + j, smaller[k] + j, 300);
            }
        }
        wh_linear_d *linear;
        assert_ok(wh_linear_new_d(&linear, it.problem, 53, NULL, &error));
        wh_linear_use_float_d(linear, true);
        assert_in_range(wh_solve_bits_d(linear, &it, 53, 0, 0), 10, 28);
        assert_true(wh_solve_bits_d(linear, &it, 53, 0, 5) > 40);
        wh_linear_use_float_d(linear, false);
        assert_true(wh_solve_bits_d(linear, &it, 53, 0, 0) > 38);
        wh_linear_free_d(linear);
        system_free(&it);
    }
}

/* Symmetric with a positive diagonal, and far from definite. */
static void cholesky_falls_back_to_lu(void **state) {
    (void)state;
    wh_random random = {4};
    for (int distance = 1; distance <= 2; distance++) {
        const char *Q[400], *R[400];
        for (int k = 0; k < 400; k++) {
            Q[k] = k % 21 == 0 ? "1" : abs(k % 20 - k / 20) == distance ? "1000" : "0";
            R[k] = k % 21 == 0 ? "-1" : "0";
        }
        linear_system it = system_new(pair_from_text(20, 0, Q, R, NULL), false, &random);
        for (wh_linear_form form = WH_FORM_DENSE; form <= WH_FORM_SPARSE; form++) {
            outcome result = wh_check_solve_d(&it, 53, (wh_linear_options){.form = form}, 0, 0);
            assert_true(result.bits > 40);
            assert_non_null(strstr(result.method, "LU"));
        }
        system_free(&it);
    }
}

/* An LP whose constraint x1 + x2 = b is there twice, once negated, with the rows shuffled. The
 * system is consistent, and only the split of y is open. */
static void regularisation_solves_a_singular_kkt_system(void **state) {
    (void)state;
    const char *Q[] = {"1", "1", "0", "0", "-1", "-1", "0", "0"};
    const char *R[] = {"0", "0", "0", "1", "0", "0", "-1", "0"};
    const char *C[] = {"0", "0", "1", "1", "0", "0", "-1", "-1"};
    whlcp_problem *problem = pair_from_text(2, 2, Q, R, C);
    wh_shape shape;
    assert_ok(wh_shape_find(&shape, problem, WH_FORM_AUTOMATIC, &error));
    assert_memory_equal(shape.partner, ((int[]){3, 1, 0, 2}), 4 * sizeof(int));
    assert_memory_equal(shape.sign, ((signed char[]){1, -1}), 2);
    wh_shape_clear(&shape);

    wh_random random = {5};
    linear_system it = system_new(problem, false, &random);
    const long rhs[] = {3, 0, -3, -1}, solution[] = {1, 2, 1, 1};
    for (int i = 0; i < 8; i++) {
        mpq_set_si(it.rhs + i, rhs[i % 4], 1);
        mpq_set_si(it.solution + i, solution[i % 4], 1);
        mpq_set_si((i & 2 ? it.alpha : it.beta) + i % 2, 1, 1);
    }
    for (wh_linear_form form = WH_FORM_DENSE; form <= WH_FORM_SPARSE; form++) {
        wh_linear_options options = {.form = form, .mp_method = WH_MP_REFINE};
        assert_true(wh_check_solve_d(&it, 53, options, 0, 0).bits < 0);
        assert_true(wh_check_solve_mp(&it, 200, options, 0, 0).bits < 0);
        assert_in_range(wh_check_solve_d(&it, 53, options, 1e-4, 0).bits, 10, 16);
        assert_true(wh_check_solve_d(&it, 53, options, 1e-4, 5).bits > 36);
        assert_true(wh_check_solve_mp(&it, 200, options, 1e-6, 12).bits > 170);
        assert_in_range(wh_check_solve_mp(&it, 200, options, 1e-25, 0).bits, 78, 88);
    }
    system_free(&it);
}

/* Elimination without pivoting can start on a tiny regularisation, and lose everything. */
static void tiny_pivots_do_not_spoil_a_sparse_solve(void **state) {
    (void)state;
    const char *Q[] = {"1", "2", "-2", "3", "1", "1", "5", "-1"};
    const char *R[] = {"-1", "0", "0", "-1", "0", "0", "0", "0"};
    const char *C[] = {"-1", "-5", "-1", "1", "0", "0", "0", "0"};
    wh_random random = {6};
    linear_system it = system_new(pair_from_text(2, 2, Q, R, C), false, &random);
    wh_linear_options sparse = {.form = WH_FORM_SPARSE};
    for (int exponent = 30; exponent < 200; exponent += 5)
        assert_true(wh_check_solve_d(&it, 53, sparse, ldexp(1, -exponent), 0).bits >
                    fmin(exponent - 12, 36));
    system_free(&it);
}

static void the_form_follows_the_structure(void **state) {
    (void)state;
    const char *cases[][2] = {{"problem1:n=2", "dense"},
                              {"problem1:n=50", "banded"},
                              {"problem2:n=50", "dense"},
                              {"obstacle:side=60", "sparse"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        whlcp_problem *problem;
        wh_linear_d *linear;
        assert_ok(whlcp_problem_generate(&problem, cases[k][0], &error));
        assert_ok(wh_linear_new_d(&linear, problem, 53, NULL, &error));
        assert_string_equal(wh_linear_name_d(linear), cases[k][1]);
        wh_linear_free_d(linear);
        whlcp_problem_free(problem);
    }
}

static void what_cannot_fit_is_refused(void **state) {
    (void)state;
    whlcp_problem *problem;
    assert_ok(whlcp_problem_new(&problem, 1000000, 0, &error));
    wh_linear_d *linear;
    wh_linear_mp *precise;
    wh_linear_options dense = {.form = WH_FORM_DENSE};
    assert_refused(wh_linear_new_d(&linear, problem, 53, &dense, &error),
                   "a dense factorisation needs 8000000 MB");
    assert_refused(wh_linear_new_mp(&precise, problem, 1 << 24, NULL, &error),
                   "the problem at this precision needs");
    assert_true(!linear && !precise);
    whlcp_problem_free(problem);
}

static void scaling_brings_entries_near_one(void **state) {
    (void)state;
    const char *Q[] = {"1e900", "3e-50", "1/7"}, *R[] = {"-1e800", "0", "1e-700"};
    const char *C[] = {"1", "0", "1e-3000", "0", "5e60", "0"};
    whlcp_problem *problem = pair_from_text(1, 2, Q, R, C);
    wh_scaling scaling;
    wh_pair pair;
    assert_ok(wh_scaling_find(&scaling, problem, &error));
    assert_ok(wh_pair_round(&pair, problem, &scaling, &error));
    double largest[6] = {0}; /* in each row, and in each column but the last, which is zero */
    const wh_rounded *parts[] = {&pair.Q, &pair.R, &pair.C};
    for (int k = 0; k < 9; k++) {
        double size = fabs(wh_rounded_at(parts[k / 3], k % 3, 0));
        largest[k % 3] = fmax(largest[k % 3], size);
        largest[3 + k / 3] = fmax(largest[3 + k / 3], size);
    }
    for (int k = 0; k < 6; k++)
        assert_true(largest[k] > 1. / 16 && largest[k] < 16);
    assert_int_equal(scaling.y[1], 0);
    wh_pair_clear(&pair);
    wh_scaling_clear(&scaling);
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_match_exact_ones),
        cmocka_unit_test(solves_match_exact_ones),
        cmocka_unit_test(float_is_refined_to_double),
        cmocka_unit_test(cholesky_falls_back_to_lu),
        cmocka_unit_test(regularisation_solves_a_singular_kkt_system),
        cmocka_unit_test(tiny_pivots_do_not_spoil_a_sparse_solve),
        cmocka_unit_test(the_form_follows_the_structure),
        cmocka_unit_test(what_cannot_fit_is_refused),
        cmocka_unit_test(scaling_brings_entries_near_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
