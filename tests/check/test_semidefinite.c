/* Random certificates of an upper bound, made with dense rational matrices so that each row of the
 * remainder is dominant with nothing to spare. Any error in the checker's sums then shows. */
#include "support/known_answers.h"

#include "core/random.h"
#include "problem/certificate.h"
#include "problem/problem.h"

#include <flint/fmpq_mat.h>
#include <stdio.h>

#define AT fmpq_mat_entry

typedef struct {
    wh_random random;
    int density;  /* in quarters */
    long bits;    /* of numerators */
    long divisor; /* the largest denominator */
    whlcp_certificate *certificate;
} generator;

/* Nonzero, and below 2^-shift in size. Often as long as it can be, where digits overflow first. */
static void random_entry(fmpq *x, generator *g, long shift) {
    fmpz_one(fmpq_numref(x));
    fmpz_mul_2exp(fmpq_numref(x), fmpq_numref(x), (ulong)g->bits);
    fmpz_sub_ui(fmpq_numref(x), fmpq_numref(x), (ulong)wh_random_integer(&g->random, 1, 7));
    if (wh_random_integer(&g->random, 0, 1))
        fmpz_cdiv_q_ui(fmpq_numref(x), fmpq_numref(x), wh_random_bits(&g->random) % 999 + 1);
    fmpz_mul_si(fmpq_numref(x), fmpq_numref(x), wh_random_integer(&g->random, 0, 1) ? 1 : -1);
    fmpz_set_si(fmpq_denref(x), wh_random_integer(&g->random, 1, g->divisor));
    fmpq_canonicalise(x);
    (g->bits + shift < 0 ? fmpq_mul_2exp : fmpq_div_2exp)(x, x, (ulong)labs(g->bits + shift));
}

static void random_matrix(fmpq_mat_t a, generator *g, slong rows, slong columns, long shift) {
    fmpq_mat_init(a, rows, columns);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < columns; j++)
            if (wh_random_integer(&g->random, 1, 4) <= g->density)
                random_entry(AT(a, i, j), g, shift);
}

static wh_matrix columns_of(const fmpq_mat_t a, slong first, slong count) {
    wh_triplets list = {0};
    wh_matrix result;
    mpq_t value;
    mpq_init(value);
    for (int j = 0; j < count; j++)
        for (int i = 0; i < fmpq_mat_nrows(a); i++) {
            fmpq_get_mpq(value, AT(a, i, first + j));
            assert_ok(wh_triplets_add_mpq(&list, i, j, value, &error));
        }
    mpq_clear(value);
    assert_ok(wh_triplets_finish(&list, &result, (int)fmpq_mat_nrows(a), (int)count, &error));
    return result;
}

static void set_matrix(generator *g, const char *name, const fmpq_mat_t a, slong first,
                       slong count) {
    wh_matrix sparse = columns_of(a, first, count);
    assert_ok(wh_certificate_set_matrix(g->certificate, name, &sparse, &error));
    wh_matrix_clear(&sparse);
}

static void set_diagonal(generator *g, const char *name, const fmpq_mat_t a, slong count) {
    mpq_ptr values;
    assert_ok(wh_certificate_add(&values, g->certificate, name, (size_t)count, &error));
    for (slong i = 0; i < count; i++)
        fmpq_get_mpq(values + i, AT(a, i, i));
}

/* result = A X A', which it initialises. */
static void congruence(fmpq_mat_t result, const fmpq_mat_t A, const fmpq_mat_t X) {
    fmpq_mat_t transpose, half;
    fmpq_mat_init(transpose, fmpq_mat_ncols(A), fmpq_mat_nrows(A));
    fmpq_mat_init(half, fmpq_mat_nrows(A), fmpq_mat_ncols(A));
    fmpq_mat_init(result, fmpq_mat_nrows(A), fmpq_mat_nrows(A));
    fmpq_mat_transpose(transpose, A);
    fmpq_mat_mul(half, A, X);
    fmpq_mat_mul(result, half, transpose);
    fmpq_mat_clear(transpose);
    fmpq_mat_clear(half);
}

static const char *named(char *name, const char *prefix, const char *part) {
    snprintf(name, WH_CERTIFICATE_MAX_NAME, "%s_%s", prefix, part);
    return name;
}

/* Initialises W = T'ST, for a T near a diagonal matrix of signs. */
static void add_congruence(fmpq_mat_t W, generator *g, const char *prefix, const fmpq_mat_t S) {
    char name[WH_CERTIFICATE_MAX_NAME];
    slong size = fmpq_mat_nrows(S), parts = wh_random_integer(&g->random, 0, 3);
    fmpq_mat_t T;
    random_matrix(T, g, size, size, 10);
    for (slong k = 0; k < size * size; k++)
        if (!(parts & 1) || k / size % 4 == 1 || k % size % 4 != 1)
            fmpq_zero(AT(T, k / size, k % size));
    if (parts & 1)
        set_matrix(g, named(name, prefix, "shear"), T, 0, size);
    for (slong i = 0; i < size; i++) {
        if (parts & 2)
            random_entry(AT(T, i, i), g, 2);
        fmpq_add_si(AT(T, i, i), AT(T, i, i), parts & 2 && i % 3 ? -1 : 1);
    }
    if (parts & 2)
        set_diagonal(g, named(name, prefix, "scale"), T, size);
    fmpq_mat_transpose(T, T);
    congruence(W, T, S);
    fmpq_mat_clear(T);
}

/* The factor begins with the identity, whose pivots use up the margin of each row. */
static void add_tight_proof(generator *g, const char *prefix, const fmpq_mat_t S) {
    char name[WH_CERTIFICATE_MAX_NAME];
    slong size = fmpq_mat_nrows(S), count = size + wh_random_integer(&g->random, 0, 12);
    fmpq_mat_t W, L, P, product;
    add_congruence(W, g, prefix, S);
    random_matrix(L, g, size, count, g->divisor == 1 ? -g->bits / 4 : 0);
    if (g->bits == 30 ||
        g->bits == 53) /* a denominator too long for digits, which most rows do not hold */
        fmpq_div_2exp(AT(L, size - 1, count - 1), AT(L, size - 1, count - 1), 400);
    fmpq_mat_init(P, count, count);
    for (slong k = size; k < count; k++)
        fmpq_set_si(AT(P, k, k), wh_random_integer(&g->random, 0, 3), (ulong)g->divisor);
    congruence(product, L, P);
    fmpq_mat_sub(W, W, product);
    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j < size; j++) {
            fmpq_set_si(AT(L, i, j), i == j, 1);
            (i == j || fmpq_sgn(AT(W, i, j)) < 0 ? fmpq_add : fmpq_sub)(AT(P, i, i), AT(P, i, i),
                                                                        AT(W, i, j));
        }
        assert_true(fmpq_sgn(AT(P, i, i)) > 0);
    }
    set_matrix(g, named(name, prefix, "factor"), L, 0, count);
    set_diagonal(g, named(name, prefix, "pivots"), P, count);
    fmpq_mat_clear(W);
    fmpq_mat_clear(L);
    fmpq_mat_clear(P);
    fmpq_mat_clear(product);
}

/* A = [Q R C E], with [Q C] near a large multiple of I and [R E] near its negative. */
static whlcp_problem *make_pair(generator *g, int n, int m, bool with_gram) {
    int size = n + m;
    long shift = g->divisor == 1 ? -g->bits : 0;
    fmpq_mat_t A, X, S;
    random_matrix(A, g, size, 2L * size, shift);
    fmpq_mat_init(X, 2L * size, 2L * size);
    for (int i = 0; i < size; i++) {
        int left = i < n ? i : n + i, right = i < n ? n + i : size + i;
        fmpq_set_si(AT(A, i, left), 1000, 1);
        fmpq_mul_2exp(AT(A, i, left), AT(A, i, left), (ulong)-shift);
        fmpq_neg(AT(A, i, right), AT(A, i, left));
        fmpq_set_si(AT(X, i, i), i < n ? wh_random_integer(&g->random, 3, 6) : 3, 3);
    }
    set_diagonal(g, "scaling", X, n);
    set_matrix(g, "slack", A, 2L * n + m, m);
    for (int i = 0; i < size; i++) {
        int left = i < n ? i : n + i, right = i < n ? n + i : size + i;
        fmpq_neg(AT(X, left, right), AT(X, i, i));
        fmpq_neg(AT(X, right, left), AT(X, i, i));
        fmpq_zero(AT(X, i, i));
    }
    congruence(S, A, X);
    add_tight_proof(g, "form", S);
    if (with_gram) {
        fmpq_mat_clear(S);
        fmpq_mat_zero(X);
        for (int j = 0; j < 2 * size; j++) /* of Q, only the first and the last column may count */
            fmpq_set_si(AT(X, j, j), j >= n ? 4 + j % 2 : (j == (size % 2 ? 0 : n - 1)) * -1, 1);
        set_diagonal(g, "gram_weights", X, 2L * size);
        congruence(S, A, X);
        add_tight_proof(g, "gram", S);
    }
    whlcp_problem *pair;
    assert_ok(whlcp_problem_new(&pair, n, m, &error));
    const whlcp_part parts[] = {WHLCP_Q, WHLCP_R, WHLCP_C};
    for (int k = 0; k < (m ? 3 : 2); k++) {
        wh_matrix part = columns_of(A, (slong)k * n, k < 2 ? n : m);
        assert_ok(wh_problem_take(pair, parts[k], &part, &error));
    }
    fmpq_mat_clear(A);
    fmpq_mat_clear(X);
    fmpq_mat_clear(S);
    return pair;
}

/* Each pivot in turn is made too large by `tiny`. */
static void spoil_each(const whlcp_problem *pair, whlcp_certificate *certificate, const char *name,
                       mpq_srcptr tiny) {
    for (int i = 0; i<pair->Q.rows; i += pair->Q.rows> 6 ? 4 : 1) {
        mpq_ptr pivot = member_of(certificate, name) + pair->Q.rows - 1 - i;
        mpq_add(pivot, pivot, tiny);
        assert_false(is_accepted(pair, certificate));
        mpq_sub(pivot, pivot, tiny);
    }
}

static void remainders_are_exact(void **state) {
    (void)state;
    static const long bits[] = {3, 30, 51, 52, 53, 64, 103, 104, 130}, divisors[] = {1, 1, 6, 9999};
    generator g = {.random = {5}};
    mpq_t tiny;
    mpq_init(tiny);
    mpq_set_ui(tiny, 1, 1);
    mpq_div_2exp(tiny, tiny, 1500);
    for (int round = 0; round < 72; round++) {
        g.bits = bits[round % 9];
        g.divisor = divisors[round % 4];
        g.density = (int)wh_random_integer(&g.random, 1, 6);
        int n = (int)wh_random_integer(&g.random, 1, g.divisor > 6 ? 5 : 10), m = round % 5 % 3;
        bool with_gram = round % 7 < 4;
        g.certificate =
            certificate_from_text("{'format': 1, 'kind': 'handicap_upper', 'kappa': 0.25}");
        whlcp_problem *pair = make_pair(&g, n, m, with_gram);
        const char *strict = with_gram ? "gram_pivots" : "form_pivots";
        for (int i = 0; i < n + m; i++)
            mpq_sub(member_of(g.certificate, strict) + i, member_of(g.certificate, strict) + i,
                    tiny);
        assert_true(is_accepted(pair, g.certificate));
        spoil_each(pair, g.certificate, strict, tiny);
        if (with_gram)
            spoil_each(pair, g.certificate, "form_pivots", tiny);
        whlcp_problem_free(pair);
        whlcp_certificate_free(g.certificate);
    }
    mpq_clear(tiny);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(remainders_are_exact)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    whlcp_thread_cleanup();
    return failed;
}
