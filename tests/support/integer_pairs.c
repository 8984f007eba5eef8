#include "support/support.h"

#include "support/integer_pairs.h"

void integers_from(fmpz_mat_t a, int rows, int columns, const long *by_rows) {
    fmpz_mat_init(a, rows, columns);
    for (int k = 0; k < rows * columns; k++)
        fmpz_set_si(fmpz_mat_entry(a, k / columns, k % columns), by_rows[k]);
}

void random_integers(fmpz_mat_t a, int rows, int columns, long size, wh_random *random) {
    fmpz_mat_init(a, rows, columns);
    for (int k = 0; k < rows * columns; k++)
        fmpz_set_si(fmpz_mat_entry(a, k / columns, k % columns),
                    wh_random_integer(random, -size, size));
}

void random_gram_matrix(fmpz_mat_t a, int n, int rank, long size, wh_random *random) {
    fmpz_mat_t factor;
    random_integers(factor, n, rank, size, random);
    fmpz_mat_init(a, n, n);
    fmpz_mat_gram(a, factor);
    fmpz_mat_clear(factor);
}

static void set_part(whlcp_problem *pair, whlcp_part part, const fmpz_mat_t a) {
    int n = pair->n;
    mpq_ptr values = wh_rationals_new((size_t)n * (size_t)n);
    require(values);
    for (int k = 0; k < n * n; k++)
        fmpz_get_mpz(mpq_numref(values + k), fmpz_mat_entry(a, k / n, k % n));
    assert_ok(whlcp_problem_set_dense(pair, part, WHLCP_ROW_MAJOR, WHLCP_MPQ, values, &error));
    wh_rationals_free(values, (size_t)n * (size_t)n);
}

static void set_minus_identity(whlcp_problem *pair) {
    wh_matrix R;
    assert_ok(wh_matrix_minus_identity(&R, pair->n, &error));
    assert_ok(wh_problem_take(pair, WHLCP_R, &R, &error));
}

whlcp_problem *integer_pair(const fmpz_mat_t Q, const fmpz_mat_t R) {
    whlcp_problem *pair = NULL;
    assert_ok(whlcp_problem_new(&pair, (int)fmpz_mat_nrows(Q), 0, &error));
    set_part(pair, WHLCP_Q, Q);
    if (R)
        set_part(pair, WHLCP_R, R);
    else
        set_minus_identity(pair);
    return pair;
}

whlcp_problem *hidden_pair(const fmpz_mat_t M, wh_random *random) {
    int n = (int)fmpz_mat_nrows(M);
    fmpz_mat_t Q, R;
    random_integers(R, n, n, 5, random);
    while (fmpz_mat_rank(R) < n) {
        fmpz_mat_clear(R);
        random_integers(R, n, n, 5, random);
    }
    fmpz_mat_init(Q, n, n);
    fmpz_mat_mul(Q, R, M);
    fmpz_mat_neg(R, R);
    for (int j = 0; j < n; j++)
        for (int i = wh_random_integer(random, 0, 1) ? 0 : n; i < n; i++)
            fmpz_swap(fmpz_mat_entry(Q, i, j), fmpz_mat_entry(R, i, j));
    whlcp_problem *pair = integer_pair(Q, R);
    fmpz_mat_clear(Q);
    fmpz_mat_clear(R);
    return pair;
}

static void add_entry(wh_triplets *list, int i, int j, long value, bool mixed) {
    for (int row = i; row >= 0 && row >= i - mixed; row--) {
        wh_exact entry = wh_exact_dyadic(value, 0);
        assert_ok(wh_triplets_add(list, row, j, &entry, &error));
    }
}

whlcp_problem *tridiagonal_pair(int n, long below, long diagonal, long above, long corner,
                                bool mixed) {
    whlcp_problem *pair = NULL;
    wh_triplets lists[2] = {{0}};
    assert_ok(whlcp_problem_new(&pair, n, 0, &error));
    for (int j = 0; j < n; j++) {
        if (j > 0)
            add_entry(&lists[0], j - 1, j, above, mixed);
        add_entry(&lists[0], j, j, diagonal + (j == 0 || j == n - 1 ? corner : 0), mixed);
        if (j < n - 1)
            add_entry(&lists[0], j + 1, j, below, mixed);
        add_entry(&lists[1], j, j, -1, mixed);
    }
    for (int side = 0; side < 2; side++) {
        wh_matrix a;
        assert_ok(wh_triplets_finish(&lists[side], &a, n, n, &error));
        assert_ok(wh_problem_take(pair, side ? WHLCP_R : WHLCP_Q, &a, &error));
    }
    return pair;
}
