#include "support/support.h"

#include "handicap/monotone.h"
#include "handicap/eliminate.h"
#include "support/integer_pairs.h"

#include <math.h>

/* Takes the pair over. */
static bool is_proved(whlcp_problem *pair) {
    wh_effort effort = {.work = INFINITY};
    bool proved = false;
    assert_ok(wh_prove_scaling(&proved, pair, NULL, NULL, &effort, &error));
    whlcp_problem_free(pair);
    return proved;
}

static whlcp_problem *generated(const char *spec) {
    whlcp_problem *pair = NULL;
    assert_ok(whlcp_problem_generate(&pair, spec, &error));
    return pair;
}

static whlcp_problem *parsed(const char *json) {
    whlcp_problem *pair = NULL;
    assert_ok(whlcp_problem_parse(&pair, json, strlen(json), &error));
    return pair;
}

static void built_in_families(void **state) {
    (void)state;
    static const char *const monotone[] = {
        "problem1:n=2", "problem1:n=5000", "problem2-monotone:n=3", "problem2-monotone:n=150",
        "problem3:n=6", "problem3:n=60",   "murty:n=200",           "fathi:n=200",
        "csizmadia:n=3"};
    for (size_t k = 0; k < sizeof monotone / sizeof *monotone; k++)
        if (!is_proved(generated(monotone[k])))
            fail_msg("%s", monotone[k]);
    assert_false(is_proved(generated("csizmadia:n=4")));
    assert_false(is_proved(generated("csizmadia:n=200")));
    assert_false(is_proved(generated("problem2:n=50")));
}

/* 2^80 A'A + skew + shift I is monotone exactly when the shift is not negative, though double
 * cannot see the shift at all. */
static void singular_forms_are_decided_exactly(void **state) {
    (void)state;
    static const int shapes[][2] = {{2, 1}, {5, 3}, {9, 8}, {20, 10}, {30, 27}, {60, 58}};
    wh_random random = {1};
    for (size_t k = 0; k < sizeof shapes / sizeof *shapes; k++) {
        for (int shift = -1; shift <= 1; shift++) {
            int n = shapes[k][0];
            fmpz_mat_t M, other;
            random_gram_matrix(M, n, shapes[k][1], 100, &random);
            fmpz_mat_scalar_mul_2exp(M, M, 80);
            random_integers(other, n, n, 1000, &random);
            fmpz_mat_add(M, M, other);
            fmpz_mat_transpose(other, other);
            fmpz_mat_sub(M, M, other);
            for (int i = 0; i < n; i++)
                fmpz_add_si(fmpz_mat_entry(M, i, i), fmpz_mat_entry(M, i, i), shift);
            assert_int_equal(is_proved(integer_pair(M, NULL)), shift >= 0);
            if (n <= 30)
                assert_int_equal(is_proved(hidden_pair(M, &random)), shift >= 0);
            fmpz_mat_clear(M);
            fmpz_mat_clear(other);
        }
    }
}

/* The Laplacian of a path is singular; with the diagonal lowered by 2^-40 it is indefinite. */
static void sparse_pairs(void **state) {
    (void)state;
    long one = 1L << 40;
    for (int mixed = 0; mixed < 2; mixed++) {
        assert_true(is_proved(tridiagonal_pair(300, -one, 2 * one, -one, -one, mixed)));
        assert_false(is_proved(tridiagonal_pair(300, -one, 2 * one - 1, -one, -one, mixed)));
        assert_true(is_proved(tridiagonal_pair(3000, 7, 0, -7, 0, mixed)));
        assert_false(is_proved(tridiagonal_pair(3000, -3, 2, -2, 0, mixed)));
    }
    assert_true(is_proved(tridiagonal_pair(20000, -3, 5, 1, 0, true)));
}

/* B'B for the second differences B, plus `shift` at one end: singular, far from dominant, and too
 * ill conditioned for double. */
static whlcp_problem *beam(int n, int shift) {
    static const long stencil[] = {1, -2, 1};
    whlcp_problem *pair = tridiagonal_pair(n, 0, 0, 0, 0, false);
    wh_triplets list = {0};
    for (int k = 0; k < 9 * (n - 2); k++) {
        wh_exact entry = wh_exact_dyadic(stencil[k % 3] * stencil[k / 3 % 3], 0);
        assert_ok(wh_triplets_add(&list, k / 9 + k % 3, k / 9 + k / 3 % 3, &entry, &error));
    }
    wh_exact tiny = wh_exact_dyadic(shift, -100);
    wh_matrix Q;
    assert_ok(wh_triplets_add(&list, 0, 0, &tiny, &error));
    assert_ok(wh_triplets_finish(&list, &Q, n, n, &error));
    assert_ok(wh_problem_take(pair, WHLCP_Q, &Q, &error));
    return pair;
}

static void large_singular_sparse_forms(void **state) {
    (void)state;
    for (int shift = -1; shift <= 1; shift++) {
        assert_int_equal(is_proved(beam(120, shift)), shift >= 0);
        assert_int_equal(is_proved(beam(8000, shift)), shift >= 0);
    }
}

/* B'WB for a circulant B with three entries in a row, of which the ones are a null
 * vector. Uneven weights make the exact factor long. `shift` is added at one end, times 2^-100. */
static whlcp_problem *network(int n, int shift) {
    whlcp_problem *pair = tridiagonal_pair(n, 0, 0, 0, 0, false);
    wh_random random = {6};
    wh_triplets list = {0};
    for (int i = 0; i < n; i++) {
        const int places[] = {i, (i + 1) % n, (i + 12) % n};
        const long stencil[] = {3, -2, -1}, weight = wh_random_integer(&random, 1, 1L << 40);
        for (int k = 0; k < 9; k++) {
            wh_exact entry = wh_exact_dyadic(weight * stencil[k % 3] * stencil[k / 3], 0);
            assert_ok(wh_triplets_add(&list, places[k % 3], places[k / 3], &entry, &error));
        }
    }
    wh_exact tiny = wh_exact_dyadic(shift, -100);
    wh_matrix Q;
    assert_ok(wh_triplets_add(&list, 0, 0, &tiny, &error));
    assert_ok(wh_triplets_finish(&list, &Q, n, n, &error));
    assert_ok(wh_problem_take(pair, WHLCP_Q, &Q, &error));
    return pair;
}

static void a_long_exact_factor_is_not_needed(void **state) {
    (void)state;
    for (int shift = -1; shift <= 1; shift++) {
        whlcp_problem *pair = network(1000, shift);
        wh_effort effort = {.work = 2e9};
        bool proved = false;
        assert_ok(wh_prove_scaling(&proved, pair, NULL, NULL, &effort, &error));
        assert_int_equal(proved, shift >= 0);
        whlcp_problem_free(pair);
    }
}

static void a_semidefinite_form_needs_full_rank(void **state) {
    (void)state;
    assert_false(is_proved(parsed("{\"Q\":[[1,1],[1,1]],\"R\":[[-1,-1],[-1,-1]],\"b\":[0,0]}")));
    assert_false(is_proved(parsed("{\"Q\":[[0]],\"R\":[[0]],\"b\":[0]}")));
    assert_true(is_proved(parsed("{\"Q\":[[1,1],[0,0]],\"R\":[[0,0],[1,-1]],\"b\":[0,0]}")));
}

/* s = Hx - A'y, Ax = b, for H = diag(1, h): monotone when H is semidefinite where Ax = 0. */
static void free_variables(void **state) {
    (void)state;
    static const char *const h[] = {"3", "0", "-1", "-1.001"};
    for (int k = 0; k < 4; k++) {
        char json[200];
        snprintf(json, sizeof json,
                 "{\"Q\":[[1,0],[0,%s],[1,1]],\"R\":[[-1,0],[0,-1],[0,0]],"
                 "\"C\":[[-1],[-1],[0]],\"b\":[0,0,1]}",
                 h[k]);
        assert_int_equal(is_proved(parsed(json)), k < 3);
    }
}

/* The same conditions with the rows in another order and scale, with the rows mixed, and with the
 * constraint given twice as well. */
static void free_variables_in_disguise(void **state) {
    (void)state;
    static const char *const pairs[] = {
        "{\"Q\":[[3,3],[1,0],[0,%d]],\"R\":[[0,0],[-1,0],[0,-1]],\"C\":[[0],[-1],[-1]],\"b\":[0,0,"
        "0]}",
        "{\"Q\":[[1,0],[0,%d],[2,1]],\"R\":[[-1,0],[0,-1],[-1,0]],\"C\":[[-1],[-1],[-1]],\"b\":[0,"
        "0,0]}",
        ("{\"Q\":[[1,0],[0,%d],[2,1],[3,2]],\"R\":[[-1,0],[0,-1],[-1,0],[-1,0]],"
         "\"C\":[[-1,-2],[-1,-2],[-1,-2],[-1,-2]],\"b\":[0,0,0,0]}")};
    for (int k = 0; k < 9; k++) {
        char json[200];
        const char *mark = strstr(pairs[k / 3], "%d");
        snprintf(json, sizeof json, "%.*s%d%s", (int)(mark - pairs[k / 3]), pairs[k / 3], -(k % 3),
                 mark + 2);
        assert_int_equal(is_proved(parsed(json)), k % 3 < 2);
    }
}

static void elimination_finds_a_negative_vector(void **state) {
    (void)state;
    wh_random random = {2};
    int refuted = 0;
    for (int trial = 0; trial < 500; trial++) {
        int n = 1 + trial % 5;
        fmpz_mat_t S, copy;
        random_gram_matrix(S, n, 1 + trial % 3, 1, &random);
        slong i = wh_random_integer(&random, 0, n - 1), j = wh_random_integer(&random, 0, n - 1);
        fmpz_sub_ui(fmpz_mat_entry(S, i, j), fmpz_mat_entry(S, i, j), (ulong)trial % 2);
        fmpz_set(fmpz_mat_entry(S, j, i), fmpz_mat_entry(S, i, j));
        fmpz_mat_init_set(copy, S);
        fmpz *z = _fmpz_vec_init(n + 2), *row = z + n, *value = z + n + 1;
        bool semidefinite = wh_is_semidefinite(copy, z);
        for (int k = 0; k < n; k++) {
            _fmpz_vec_dot(row, fmpz_mat_entry(S, k, 0), z, n);
            fmpz_addmul(value, row, z + k);
        }
        refuted += !semidefinite;
        if (!semidefinite)
            assert_true(trial % 2 && fmpz_sgn(value) < 0);
        _fmpz_vec_clear(z, n + 2);
        fmpz_mat_clear(S);
        fmpz_mat_clear(copy);
    }
    assert_in_range(refuted, 100, 250);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(built_in_families),
                                       cmocka_unit_test(singular_forms_are_decided_exactly),
                                       cmocka_unit_test(sparse_pairs),
                                       cmocka_unit_test(large_singular_sparse_forms),
                                       cmocka_unit_test(a_semidefinite_form_needs_full_rank),
                                       cmocka_unit_test(free_variables),
                                       cmocka_unit_test(a_long_exact_factor_is_not_needed),
                                       cmocka_unit_test(free_variables_in_disguise),
                                       cmocka_unit_test(elimination_finds_a_negative_vector)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    whlcp_thread_cleanup();
    return failed;
}
