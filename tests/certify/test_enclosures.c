/* Enclosures of each shape, and what happens where there is none. */
#include "support/known_answers.h"

#include "certify/certify.h"
#include "problem/problem.h"

static whlcp_certificate *enclosure_of(const whlcp_problem *problem, long digits) {
    whlcp_certificate *certificate = certificate_of(problem, digits);
    assert_int_equal(certificate->kind, WHLCP_CERTIFICATE_ENCLOSURE);
    return certificate;
}

/* The sign of (an end of x_i)^2 - square. */
static int compare_square(const whlcp_certificate *c, const char *end, int i, const char *square) {
    mpq_t left, right;
    mpq_inits(left, right, NULL);
    mpq_mul(left, member_of(c, end) + i, member_of(c, end) + i);
    assert_ok(wh_rational_parse(right, square, &error));
    int order = mpq_cmp(left, right);
    mpq_clears(left, right, NULL);
    return order;
}

static void assert_width(const whlcp_certificate *c, const char *low, const char *high,
                         long digits) {
    mpq_t width, power;
    mpq_inits(width, power, NULL);
    mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)digits);
    for (size_t i = 0; i < whlcp_certificate_length(c, low); i++) {
        mpq_sub(width, member_of(c, high) + i, member_of(c, low) + i);
        mpq_mul(width, width, power);
        assert_true(mpq_cmp(width, member_of(c, low) + i) <= 0);
    }
    mpq_clears(width, power, NULL);
}

static void every_entry_has_the_digits_asked_for(void **state) {
    (void)state;
    whlcp_problem *problem = problem_from_text(
        "{'M': [[1, 0, 0], [0, 1, 1], [0, -1, 1]], 'q': [0, 5, -7], 'w': [2, 1e-60, 1e9]}");
    for (long digits = 3; digits <= 3000; digits *= 10) {
        whlcp_certificate *c = enclosure_of(problem, digits);
        assert_true(compare_square(c, "x_low", 0, "2") < 0 &&
                    compare_square(c, "x_high", 0, "2") > 0);
        assert_width(c, "x_low", "x_high", digits);
        assert_width(c, "s_low", "s_high", digits);
        whlcp_certificate_free(c);
    }
    whlcp_problem_free(problem);
}

/* In each, x_1 is the square root of 2. */
static void degenerate_and_dependent_problems_are_enclosed(void **state) {
    (void)state;
    static const char *const texts[] = {
        /* Weights of 0, with strict complementarity, and with a pair that is 0 by itself. */
        "{'M': [[1, 0, 0], [-1, 1, 0], [1, 0, 1]], 'q': [0, 0, 0], 'w': [2, 0, 0]}",
        "{'M': [[1, 1], [0, 1]], 'q': [0, 0], 'w': [2, 0]}",
        /* Corners, which are 0 only because two square roots cancel: one, and a coupled two. */
        "{'M': [[1, 0, 0], [0, 4, 0], [1, -1, 1e-3]], 'q': [0, 0, 0], 'w': [2, 8, 0]}",
        "{'M': [[1, 0, 0, 0], [0, 4, 0, 0], [1, -1, 1, 0], [3, -3, 50, 1]], 'q': [0, 0, 0, 0],"
        " 'w': [2, 8, 0, 0]}",
        /* Many solutions: two equal columns of weight 0, and two equal free columns. */
        "{'M': [[1, 0, 0], [-1, 1, 1], [-1, 1, 1]], 'q': [0, 0, 0], 'w': [2, 0, 0]}",
        "{'Q': [[1], [1], [3]], 'R': [[-1], [0], [0]], 'C': [[0, 0], [1, 1], [3, 3]],"
        " 'b': [0, 1, 3], 'w': [2]}",
        /* Beyond the range of double. */
        "{'Q': [['1e500']], 'R': [['-1e-400']], 'b': [0], 'w': ['2e900']}"};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        whlcp_problem *problem = problem_from_text(texts[k]);
        whlcp_certificate *c = enclosure_of(problem, 0);
        assert_true(compare_square(c, "x_low", 0, "2") < 0 &&
                    compare_square(c, "x_high", 0, "2") > 0);
        whlcp_certificate_free(c);
        whlcp_problem_free(problem);
    }
}

static whlcp_problem *banded(int n, double below, double diagonal, double above) {
    wh_triplets entries = {0};
    const double band[] = {above, diagonal, below};
    whlcp_problem *problem = NULL;
    char spec[40];
    snprintf(spec, sizeof spec, "problem1:n=%d,w=0.5", n);
    assert_ok(whlcp_problem_generate(&problem, spec, &error));
    for (int j = 0; j < n; j++) {
        for (int i = j > 0 ? j - 1 : 0; i <= j + 1 && i < n; i++) {
            wh_exact value = wh_exact_from_double(band[i - j + 1]);
            assert_ok(wh_triplets_add(&entries, i, j, &value, &error));
        }
    }
    wh_matrix Q;
    assert_ok(wh_triplets_finish(&entries, &Q, n, n, &error));
    assert_ok(wh_problem_take(problem, WHLCP_Q, &Q, &error));
    assert_ok(wh_problem_fit_to_start(problem, &error));
    return problem;
}

static void sparse_problems_get_short_proofs(void **state) {
    (void)state;
    whlcp_problem *problems[2] = {NULL, banded(3000, -3, 3, 3)};
    assert_ok(whlcp_problem_generate(&problems[0], "obstacle:side=40,w=1e-4", &error));
    const size_t least[] = {1600, 3001}, most[] = {1600, 300000};
    for (int k = 0; k < 2; k++) {
        whlcp_certificate *c = enclosure_of(problems[k], 0);
        assert_in_range(whlcp_certificate_length(c, "inverse"), least[k], most[k]);
        whlcp_certificate_free(c);
        whlcp_problem_free(problems[k]);
    }
}

/* x = e and s = 10^-40 e solve it, and the Jacobian there is as near to singular as that. */
static void a_jacobian_beyond_double_is_inverted_with_more_bits(void **state) {
    (void)state;
    whlcp_problem *problem = problem_from_text("{'M': [[1, 1], [1, 1]], 'w': [1e-40, 1e-40], 'q': "
                                               "[-1.9999999999999999999999999999999999999999, "
                                               "-1.9999999999999999999999999999999999999999]}");
    whlcp_certificate *c = enclosure_of(problem, 0);
    assert_true(compare_square(c, "x_low", 0, "1") < 0 && compare_square(c, "x_high", 0, "1") > 0);
    whlcp_certificate_free(c);
    whlcp_problem_free(problem);
}

/* x + s = 2 - 10^-30 and xs = 1 have no solution, though x = s = 1 is within rounding of one. */
static void a_near_miss_is_not_passed_off(void **state) {
    (void)state;
    whlcp_problem *problem = problem_from_text(
        "{'Q': [[1]], 'R': [[1]], 'b': [1.999999999999999999999999999999], 'w': [1]}");
    MPFR_DECL_INIT(one, 53);
    mpfr_set_ui(one, 1, MPFR_RNDN);
    whlcp_certificate *c;
    whlcp_error why = {{0}};
    assert_int_equal(wh_certify_point(&c, problem, &(wh_approximation){.x = one, .s = one},
                                      &(wh_certify_request){0}, &why),
                     WHLCP_OK);
    assert_true(!c && strstr(why.message, "no box"));
    whlcp_problem_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_entry_has_the_digits_asked_for),
        cmocka_unit_test(degenerate_and_dependent_problems_are_enclosed),
        cmocka_unit_test(sparse_problems_get_short_proofs),
        cmocka_unit_test(a_jacobian_beyond_double_is_inverted_with_more_bits),
        cmocka_unit_test(a_near_miss_is_not_passed_off)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
