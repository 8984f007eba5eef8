#include "support/reading.h"

#include "problem/families.h"

static whlcp_problem *generate(const char *spec) {
    whlcp_problem *problem;
    assert_ok(whlcp_problem_generate(&problem, spec, &error));
    return problem;
}

/* FNV-1a over every entry in lowest terms, so that it does not depend on how they are stored. */
static uint64_t fingerprint(const whlcp_problem *problem) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    mpq_t value;
    mpq_init(value);
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_S0; part++) {
        const wh_matrix *a = wh_problem_part(problem, part);
        for (int k = 0; k < a->rows * a->columns; k++) {
            char text[128];
            wh_exact_get_mpq(value, wh_matrix_at(a, k % a->rows, k / a->rows));
            gmp_snprintf(text, sizeof text, "%Qd ", value);
            for (const char *at = text; *at; at++)
                hash = (hash ^ (unsigned char)*at) * UINT64_C(0x100000001B3);
        }
    }
    mpq_clear(value);
    return hash;
}

/* Published results name their problems by spec. If this fails, undo the change. */
static void a_spec_is_fixed_for_good(void **state) {
    (void)state;
    static const struct {
        const char *spec;
        uint64_t fingerprint;
    } pinned[] = {{"problem1", 0xC9D34B86FEA7DC8B},
                  {"problem1:n=9,seed=2,s0=0.5", 0x14B0E887605B3E32},
                  {"problem2", 0x285A895BAE807FC7},
                  {"problem2-monotone", 0x9263A9C580E94EC8},
                  {"problem2-monotone:n=7,seed=0", 0x928EB68CCAA07E0D},
                  {"problem3", 0xCCE4596ED9D34A15},
                  {"problem3:n=9,seed=3", 0x937D5EA37EC5DC65},
                  {"problem3-signed", 0x7C82F6606EA60E5E},
                  {"problem3-signed:n=9,seed=3", 0x2FE7EBCF60CB9613},
                  {"csizmadia", 0x85ABBF765CF9CDE3},
                  {"murty", 0x2FBDC5B4AEE5ECB7},
                  {"fathi", 0x57109A0C693D4C02},
                  {"handicap", 0xAD0B548C886039C1},
                  {"handicap:n=5,kappa=2.5,w=rand", 0x4A75FAD6F0EE0BAF},
                  {"obstacle:side=7", 0x6CC52F29238F3ED7}};
    for (size_t k = 0; k < COUNT(pinned); k++) {
        whlcp_problem *problem = generate(pinned[k].spec);
        if (fingerprint(problem) != pinned[k].fingerprint)
            fail_msg("%s has changed", pinned[k].spec);
        whlcp_problem_free(problem);
    }
}

static void matrices_are_as_defined(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"problem1:n=3,s0=1/2", "4 -2 0; 1 4 -2; 0 1 4", "3/2; 5/2; 9/2"},
        {"csizmadia:n=3", "1 0 0; -1 1 0; -1 -1 1", "0; -1; -2"},
        {"murty:n=3", "1 0 0; 2 1 0; 2 2 1", "1; 1; 1"},
        {"fathi:n=3", "1 2 2; 2 5 6; 2 6 9", "1; 1; 1"},
        {"handicap: n=3, kappa=1/3", "0 7/3 0; -1 0 0; 0 0 1", "4/3; -2; 0"}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        whlcp_problem *problem = generate(cases[k][0]);
        assert_matrix(&problem->Q, cases[k][1], cases[k][0]);
        assert_matrix(&problem->R, "-1 0 0; 0 -1 0; 0 0 -1", cases[k][0]);
        assert_matrix(&problem->b, cases[k][2], cases[k][0]);
        whlcp_problem_free(problem);
    }
}

static void every_start_is_strictly_feasible(void **state) {
    (void)state;
    static const char *const specs[] = {"problem1:s0=0.3,n",
                                        "problem2:s0=2,n",
                                        "problem2-monotone:n",
                                        "problem3:n",
                                        "problem3-signed:n",
                                        "csizmadia:n",
                                        "murty:n",
                                        "fathi:n",
                                        "handicap:kappa=0.1,n",
                                        "handicap:kappa=1e12,n",
                                        "obstacle:side"};
    for (size_t k = 0; k < COUNT(specs); k++) {
        for (int size = 2; size < 40; size = 2 * size - 1) {
            char spec[64];
            (void)snprintf(spec, sizeof spec, "%s=%d", specs[k], size);
            whlcp_problem *problem = generate(spec);
            wh_matrix b;
            assert_ok(wh_matrix_copy(&b, &problem->b, &error));
            assert_ok(wh_problem_fit_to_start(problem, &error));
            for (int i = 0; i < problem->n; i++)
                if (!wh_exact_equal(&b.values[i], &problem->b.values[i]) ||
                    wh_exact_sign(&problem->x0.values[i]) < 1 ||
                    wh_exact_sign(&problem->s0.values[i]) < 1)
                    fail_msg("%s: component %d", spec, i + 1);
            wh_matrix_clear(&b);
            whlcp_problem_free(problem);
        }
    }
}

static void the_gram_matrix_is_exact(void **state) {
    (void)state;
    enum { N = 150 };
    static int64_t A[N][N];
    wh_random root = {5};
    wh_random_bits(&root);
    wh_random random = {wh_random_bits(&root)};
    for (int k = 0; k < N * N; k++)
        A[k / N][k % N] = wh_random_integer(&random, -WH_GRID, WH_GRID);
    whlcp_problem *problem = generate("problem2-monotone:n=150,seed=5,w=3");
    for (int k = 0; k < N * N; k++) {
        int64_t sum = 0;
        for (int i = 0; i < N; i++)
            sum += A[k / N][i] * A[k % N][i];
        wh_exact expected = wh_exact_dyadic(sum, -2 * WH_GRID_BITS);
        assert_true(wh_exact_equal(&problem->Q.values[k], &expected));
    }
    whlcp_problem_free(problem);
}

/* Q R^T = 0 says that the rows of R span the null space of the rows of Q. */
static void problem3_pairs_a_matrix_with_its_null_space(void **state) {
    (void)state;
    whlcp_problem *p = generate("problem3:n=7");
    for (int k = 0; k < 7 * 7; k++) {
        double sum = 0;
        for (int j = 0; j < 7; j++)
            sum += wh_exact_get_double(wh_matrix_at(&p->Q, k / 7, j)) *
                   wh_exact_get_double(wh_matrix_at(&p->R, k % 7, j));
        assert_true(sum == 0);
    }
    assert_int_equal(wh_matrix_nonzeros(&p->Q), 3 + 3 * 4);
    assert_int_equal(wh_matrix_nonzeros(&p->R), 4 + 3 * 4);
    assert_matrix(&p->w, "0.05; 0.05; 0.05; 0.05; 0.05; 0.05; 0.05", "w");
    whlcp_problem_free(p);
}

static void random_weights_lie_inside_the_unit_interval(void **state) {
    (void)state;
    whlcp_problem *problem = generate("problem1:n=2e5");
    double least = 1, most = 0;
    for (int i = 0; i < problem->n; i++) {
        double w = wh_exact_get_double(&problem->w.values[i]);
        least = w < least ? w : least;
        most = w > most ? w : most;
    }
    assert_true(least > 0 && least < 1e-3 && most < 1 && most > 0.999);
    assert_non_null(problem->Q.starts);
    whlcp_problem_free(problem);
}

static void bad_specs_are_explained(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"problem4:n=3", "no built-in problem \"problem4\"; there are problem1, "},
        {"problem1:size=3", "problem1: unknown key \"size\"; it takes n, seed, s0, w"},
        {"murty:s0=2", "unknown key \"s0\""},
        {"obstacle:n=4", "it takes side"},
        {"problem1:60", "expected key=value"},
        {"problem1:n=2,n=3", "n is given twice"},
        {"problem1:n=0", "n must be a whole number"},
        {"problem2:n=1e6", "n must be a whole number from 1 to 44000"},
        {"problem1:s0=0", "s0 must be above 0"},
        {"problem1:w=random", "a number, or rand"},
        {"handicap:n=1", "from 2"},
        {"handicap:kappa=-1", "kappa must be 0 or more"}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        whlcp_problem *problem;
        assert_refused(whlcp_problem_generate(&problem, cases[k][0], &error), cases[k][1]);
        assert_null(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spec_is_fixed_for_good),
        cmocka_unit_test(matrices_are_as_defined),
        cmocka_unit_test(every_start_is_strictly_feasible),
        cmocka_unit_test(the_gram_matrix_is_exact),
        cmocka_unit_test(problem3_pairs_a_matrix_with_its_null_space),
        cmocka_unit_test(random_weights_lie_inside_the_unit_interval),
        cmocka_unit_test(bad_specs_are_explained)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
