#include "support/support.h"

#include "handicap/patterns.h"
#include "handicap/quick.h"
#include "support/integer_pairs.h"

#include <math.h>

static const struct {
    int n;
    long M[16];
    const char *kappa;
} known[] = {{2, {1, 0, -4, 1}, "3/4"},
             {2, {1, 0, -1000, 1}, "249999/4"},
             {2, {0, 6, -1, 0}, "5/4"},
             {2, {1, 6, -1, 0}, "5/4"}, /* a supremum that no vector attains */
             {3, {1, 0, 0, -3, 1, 0, 0, 0, 2}, "5/16"},
             {4, {1, 0, 0, 0, -5, 1, 0, 0, 0, 0, 0, 9, 0, 0, -1, 0}, "2"},
             {4, {1, 0, 0, 0, -7, 1, 0, 0, 0, 0, 0, 9, 0, 0, -1, 0}, "45/16"},
             {4, {1, 0, 0, 0, -1, 1, 0, 0, -1, -1, 1, 0, -1, -1, -1, 1}, "3/4"}};

static whlcp_handicap *bounded(const whlcp_problem *pair, whlcp_handicap_status expected) {
    whlcp_handicap *handicap = NULL;
    assert_ok(whlcp_handicap_new(&handicap, pair, &error));
    assert_ok(whlcp_handicap_set(handicap, "time-limit", "0", &error));
    assert_ok(whlcp_handicap_run(handicap, &error));
    assert_int_equal(whlcp_handicap_get_status(handicap), expected);
    return handicap;
}

/* The upper bound is infinite if there is none. Takes the pair over. */
static void bounds_of(whlcp_problem *pair, whlcp_handicap_status expected, double *lower,
                      double *upper) {
    whlcp_handicap *handicap = bounded(pair, expected);
    mpq_t bound;
    mpq_init(bound);
    whlcp_handicap_lower(handicap, bound);
    *lower = mpq_get_d(bound);
    *upper = whlcp_handicap_upper(handicap, bound) ? mpq_get_d(bound) : INFINITY;
    const whlcp_certificate *certificate = whlcp_handicap_certificate(handicap);
    assert_int_equal(certificate != NULL, *lower > 0 || expected == WHLCP_HANDICAP_NOT_SUFFICIENT);
    int accepted = 1;
    if (certificate)
        assert_ok(whlcp_verify(pair, certificate, &accepted, NULL, &error));
    assert_true(accepted);
    mpq_clear(bound);
    whlcp_handicap_free(handicap);
    whlcp_problem_free(pair);
}

static void known_handicaps_behind_a_transformation(void **state) {
    (void)state;
    wh_random random = {1};
    mpq_t quick;
    mpq_init(quick);
    for (size_t k = 0; k < 4 * sizeof known / sizeof *known; k++) {
        fmpz_mat_t M;
        integers_from(M, known[k / 4].n, known[k / 4].n, known[k / 4].M);
        whlcp_problem *pair = k % 4 ? hidden_pair(M, &random) : integer_pair(M, NULL);
        bool proved = false;
        const char *method = NULL;
        mpq_set_ui(quick, 0, 1);
        assert_ok(wh_handicap_quick(pair, quick, &proved, &method, &error));
        assert_true(proved && method);
        assert_rational(quick, known[k / 4].kappa);
        double lower = 0, upper = 0;
        bounds_of(pair, WHLCP_HANDICAP_SUFFICIENT, &lower, &upper);
        assert_true(upper == mpq_get_d(quick) && lower <= upper && upper - lower <= 1.1e-9);
        fmpz_mat_clear(M);
    }
    mpq_clear(quick);
}

/* The exhaustive search alone, from nothing, must agree with the local search and the scaling.
 * Small entries make most of these matrices degenerate in some way. */
static void sign_patterns_agree_with_the_other_methods(void **state) {
    (void)state;
    wh_random random = {2};
    wh_effort effort = {.work = INFINITY};
    int counts[2] = {0, 0};
    fmpq_t tolerance;
    fmpq_init(tolerance);
    fmpq_set_si(tolerance, 1, 1000000);
    for (int trial = 0; trial < 150; trial++) {
        int n = 2 + trial % 3;
        fmpz_mat_t M, space;
        random_integers(M, n, n, 3, &random);
        for (int i = 0; i < n; i++)
            fmpz_set_si(fmpz_mat_entry(M, i, i), wh_random_integer(&random, n - 2, n));
        whlcp_problem *pair = hidden_pair(M, &random);
        fmpz_mat_transpose(M, M);
        whlcp_problem *transpose = integer_pair(M, NULL);
        wh_bracket bracket;
        wh_bracket_init(&bracket, n, 0);
        require(wh_null_space(space, transpose, &effort));
        bool sufficient = wh_patterns_test(&bracket, space, NULL, &effort);
        fmpz_mat_clear(space);
        require(wh_null_space(space, pair, &effort));
        sufficient = sufficient && wh_patterns_test(&bracket, space, NULL, &effort);
        double lower = 0, upper = 0;
        bounds_of(pair, sufficient ? WHLCP_HANDICAP_SUFFICIENT : WHLCP_HANDICAP_NOT_SUFFICIENT,
                  &lower, &upper);
        if (sufficient) {
            wh_patterns_bisect(&bracket, space, tolerance, &effort);
            assert_true(fmpq_get_d(bracket.lower) <= upper * (1 + 1e-14));
            assert_true(lower <= fmpq_get_d(bracket.upper) * (1 + 1e-14));
            assert_true(upper - lower <= 1.1e-9);
        }
        counts[sufficient] += !sufficient || lower > 0;
        wh_bracket_clear(&bracket);
        whlcp_problem_free(transpose);
        fmpz_mat_clear(space);
        fmpz_mat_clear(M);
    }
    fmpq_clear(tolerance);
    assert_true(counts[0] >= 20 && counts[1] >= 10);
}

static void pairs_that_are_not_sufficient(void **state) {
    (void)state;
    static const long matrices[][4] = {
        {0, 0, 1, 1}, {0, 1, 0, 1}, {1, 2, 2, 1}, {0, 1, 1, 0}, {-1, 0, 0, 1}};
    wh_random random = {3};
    double lower = 0, upper = 0;
    for (size_t k = 0; k < 4 * sizeof matrices / sizeof *matrices; k++) {
        fmpz_mat_t M;
        integers_from(M, 2, 2, matrices[k / 4]);
        bounds_of(k % 4 ? hidden_pair(M, &random) : integer_pair(M, NULL),
                  WHLCP_HANDICAP_NOT_SUFFICIENT, &lower, &upper);
        fmpz_mat_clear(M);
    }
    fmpz_mat_t Q, R; /* [Q R] has too low a rank for any basis */
    random_gram_matrix(Q, 30, 10, 3, &random);
    random_gram_matrix(R, 30, 10, 3, &random);
    bounds_of(integer_pair(Q, R), WHLCP_HANDICAP_NOT_SUFFICIENT, &lower, &upper);
    fmpz_mat_clear(Q);
    fmpz_mat_clear(R);
}

static void large_sparse_pairs(void **state) {
    (void)state;
    double lower = 0, upper = 0;
    bounds_of(tridiagonal_pair(5000, -3, 2, -2, 0, false), WHLCP_HANDICAP_NOT_SUFFICIENT, &lower,
              &upper);
    bounds_of(tridiagonal_pair(5000, -3, 2, -2, 0, true), WHLCP_HANDICAP_NOT_SUFFICIENT, &lower,
              &upper);
    /* Only a vector that spans thousands of indices is negative here. */
    whlcp_problem *pair = tridiagonal_pair(1500, -100000, 199999, -100000, 0, false);
    whlcp_handicap *handicap = NULL;
    assert_ok(whlcp_handicap_new(&handicap, pair, &error));
    assert_ok(whlcp_handicap_run(handicap, &error));
    assert_non_null(whlcp_handicap_certificate(handicap));
    assert_int_not_equal(whlcp_handicap_get_status(handicap), WHLCP_HANDICAP_SUFFICIENT);
    whlcp_handicap_free(handicap);
    whlcp_problem_free(pair);
}

static int stop_at_once(const whlcp_progress *progress, void *calls) {
    (void)progress;
    return ++*(int *)calls;
}

static void a_callback_stops_the_search_and_it_can_run_again(void **state) {
    (void)state;
    whlcp_problem *pair = NULL;
    whlcp_handicap *handicap = NULL;
    char *json = NULL;
    int calls = 0;
    assert_ok(whlcp_problem_generate(&pair, "csizmadia:n=20", &error));
    assert_ok(whlcp_handicap_new(&handicap, pair, &error));
    assert_refused(whlcp_handicap_set(handicap, "time", "1", &error), "time-limit");
    assert_refused(whlcp_handicap_set(handicap, "tolerance", "0", &error), "tolerance");
    whlcp_handicap_set_callback(handicap, stop_at_once, &calls);
    assert_ok(whlcp_handicap_run(handicap, &error));
    assert_ok(whlcp_handicap_json(handicap, &json, &error));
    assert_int_equal(calls, 1);
    assert_non_null(strstr(json, "\"interrupted\""));
    whlcp_handicap_set_callback(handicap, NULL, NULL);
    assert_ok(whlcp_handicap_run(handicap, &error));
    assert_int_equal(whlcp_handicap_get_status(handicap), WHLCP_HANDICAP_SUFFICIENT);
    whlcp_text_free(json);
    whlcp_handicap_free(handicap);
    whlcp_problem_free(pair);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_handicaps_behind_a_transformation),
        cmocka_unit_test(sign_patterns_agree_with_the_other_methods),
        cmocka_unit_test(pairs_that_are_not_sufficient), cmocka_unit_test(large_sparse_pairs),
        cmocka_unit_test(a_callback_stops_the_search_and_it_can_run_again)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    whlcp_thread_cleanup();
    return failed;
}
