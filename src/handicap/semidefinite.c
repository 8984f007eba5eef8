/* Every step here replaces S by a matrix that is semidefinite exactly when S is. Floating point
 * only chooses the steps, except in the verified Cholesky factorisation. */
#include "handicap/semidefinite.h"

#include "core/error.h"
#include "core/memory.h"

#include <cblas.h>
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>

enum { ELIMINATE_UP_TO = 6, FEW = 12, DEFLATIONS = 2, DEFLATION_BITS = 36 };

/* The principal submatrix of S on `kept`, which is all that is still in question. */
typedef struct {
    fmpz_mat_struct *S;
    int n, *kept;
    bool singular;  /* rows have been dropped */
    int *exponents; /* entry (i, j) of `a` is that of the submatrix over 2^(e_i + e_j) */
    double *a;
    lapack_int *pivots;
    wh_effort *effort;
} question;

static fmpz *entry(const question *q, int i, int j) {
    return fmpz_mat_entry(q->S, q->kept[i], q->kept[j]);
}

/* Drops zero rows. False if the diagonal shows that the matrix is not semidefinite. */
static bool drop_zero_rows(question *q) {
    for (int i = 0; i < q->n; i++)
        for (int j = 0; j < q->n && fmpz_sgn(entry(q, i, i)) <= 0; j++)
            if (!fmpz_is_zero(entry(q, i, j)))
                return false;
    int count = 0;
    for (int i = 0; i < q->n; i++)
        if (!fmpz_is_zero(entry(q, i, i)))
            q->kept[count++] = q->kept[i];
    q->singular = q->singular || count < q->n;
    q->n = count;
    return true;
}

/* Fills in the upper triangle of `a`, and returns a bound on its error. */
static double round_scaled(question *q) {
    double squares = 0;
    for (int j = 0; j < q->n; j++) {
        q->exponents[j] = (int)(fmpz_bits(entry(q, j, j)) / 2);
        for (int i = 0; i <= j; i++) {
            slong exponent = 0;
            double mantissa = fmpz_get_d_2exp(&exponent, entry(q, j, i));
            double value = ldexp(mantissa, (int)exponent - q->exponents[i] - q->exponents[j]);
            q->a[(size_t)j * (size_t)q->n + (size_t)i] = value;
            squares += 2 * value * value;
        }
    }
    return 0x1p-51 * sqrt(squares);
}

/* Factors `a` with pivoting, and returns the number of pivots above `tolerance`. */
static int factor_with_pivots(question *q, double tolerance) {
    lapack_int rank = 0;
    double *work = q->a + (size_t)q->n * (size_t)q->n;
    LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'U', q->n, q->a, q->n, q->pivots, &rank, tolerance, work);
    return rank;
}

/* Replaces the coordinate of pivot `last` by a vector that S nearly annihilates. Its row becomes
 * tiny, and the next scaling brings it back to where double can judge it. */
static void deflate(question *q, int rank, int last, fmpz *v, fmpz *product) {
    int n = q->n, j = q->pivots[last] - 1, top = 0;
    double *column = q->a + (size_t)last * (size_t)n;
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, rank, q->a, n, column, 1);
    _fmpz_vec_zero(v, n);
    for (int k = 0; k < rank; k++) {
        double value = rint(ldexp(-column[k], DEFLATION_BITS));
        fmpz_set_d(v + q->pivots[k] - 1, isfinite(value) ? value : 0);
    }
    fmpz_set_ui(v + j, UWORD(1) << DEFLATION_BITS);
    for (int i = 0; i < n; i++)
        top = q->exponents[i] > top ? q->exponents[i] : top;
    for (int i = 0; i < n; i++)
        fmpz_mul_2exp(v + i, v + i, (ulong)(top - q->exponents[i]));
    wh_make_primitive(v, n);
    _fmpz_vec_zero(product, n);
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            fmpz_addmul(product + i, entry(q, i, k), v + k);
    for (int i = 0; i < n; i++) {
        fmpz_set(entry(q, i, j), product + i);
        fmpz_set(entry(q, j, i), product + i);
    }
    _fmpz_vec_dot(entry(q, j, j), product, v, n);
}

static bool deflate_few(question *q) {
    int n = q->n, rank = factor_with_pivots(q, 1e-7 + 1e-14 * n * n * n);
    if (rank == n || n - rank > FEW || !wh_effort_spend(q->effort, 30.0 * n * n * (n - rank)))
        return false;
    fmpz *vectors = _fmpz_vec_init(2L * n);
    for (int last = rank; last < n; last++)
        deflate(q, rank, last, vectors, vectors + n);
    _fmpz_vec_clear(vectors, 2L * n);
    return true;
}

static int modular_rank(const question *q, ulong prime) {
    nmod_mat_t reduced;
    nmod_mat_init(reduced, q->n, q->n, prime);
    for (int i = 0; i < q->n; i++)
        for (int j = 0; j < q->n; j++)
            nmod_mat_entry(reduced, i, j) = fmpz_fdiv_ui(entry(q, i, j), prime);
    slong rank = nmod_mat_rank(reduced);
    nmod_mat_clear(reduced);
    return (int)rank;
}

static void copy_submatrix(fmpz_mat_t copy, const question *q) {
    fmpz_mat_init(copy, q->n, q->n);
    for (int i = 0; i < q->n; i++)
        for (int j = 0; j < q->n; j++)
            fmpz_set(fmpz_mat_entry(copy, i, j), entry(q, i, j));
}

/* The bits of Hadamard's bound on the minors of that order. */
static double minor_bits(const question *q, int order) {
    flint_bitcnt_t most = 0;
    for (int i = 0; i < q->n; i++)
        for (int j = 0; j <= i; j++)
            most = FLINT_MAX(most, fmpz_bits(entry(q, i, j)));
    return order * ((double)most + log2(order) / 2) + 1;
}

static double modular_cost(double n, double rank) {
    return n * n * (25 + 0.6 * rank);
}

/* Proves that the rank is at most `rank`: a minor vanishes if primes divide it whose product
 * exceeds its bound. Few null vectors are cheaper to compute, as FLINT's exact rank does. */
static bool has_rank(question *q, int rank) {
    double n = q->n, bits = minor_bits(q, rank + 1), primes = ceil(bits / 60);
    if (q->n - rank <= FEW && rank > 4 * FEW) {
        if (!wh_effort_spend(q->effort, 3 * modular_cost(n, n) + 10 * primes * n * n * (n - rank)))
            return false;
        fmpz_mat_t copy;
        copy_submatrix(copy, q);
        bool equal = fmpz_mat_rank(copy) == rank;
        fmpz_mat_clear(copy);
        return equal;
    }
    if (!wh_effort_spend(q->effort, primes * modular_cost(n, rank)))
        return false;
    ulong prime = WH_FIRST_PRIME;
    for (long k = 1; k < (long)primes; k++) {
        prime = n_nextprime(prime, 1);
        q->effort->unpolled += modular_cost(n, rank);
        if (!wh_effort_spend(q->effort, 0) || modular_rank(q, prime) > rank)
            return false;
    }
    return true;
}

/* A matrix of rank r with a definite principal submatrix of order r is semidefinite. Keeps that
 * submatrix, or returns false. */
static bool drop_dependent_rows(question *q) {
    round_scaled(q);
    int pivots = factor_with_pivots(q, 0x1p-60);
    if (!wh_effort_spend(q->effort, modular_cost(q->n, pivots)))
        return false;
    int rank = modular_rank(q, WH_FIRST_PRIME);
    if (rank == q->n || rank > pivots || !has_rank(q, rank))
        return false;
    for (int k = 0; k < rank; k++)
        q->pivots[k] = q->kept[q->pivots[k] - 1];
    for (int k = 0; k < rank; k++)
        q->kept[k] = q->pivots[k];
    q->n = rank;
    q->singular = true;
    return true;
}

static wh_definiteness eliminate(question *q) {
    double n = q->n;
    if (q->n == 0)
        return WH_DEFINITE;
    if (!wh_effort_spend(q->effort, n * n * n / 2 * wh_integer_cost(minor_bits(q, q->n) / 2)))
        return WH_UNPROVED;
    fmpz_mat_t copy;
    copy_submatrix(copy, q);
    wh_definiteness result = wh_eliminate(copy, NULL);
    fmpz_mat_clear(copy);
    return result;
}

/* Of what is kept at the end. With `may_drop` false the caller needs WH_DEFINITE. */
static wh_definiteness decide(question *q, bool may_drop) {
    for (int round = 0;; round++) {
        int before = q->n;
        if (!drop_zero_rows(q) || (!may_drop && q->n < before))
            return WH_UNPROVED;
        double n = q->n;
        if (q->n <= ELIMINATE_UP_TO)
            return eliminate(q);
        if (!wh_effort_spend(q->effort, n * n * (20 + 0.03 * n)))
            return WH_UNPROVED;
        wh_cholesky_verdict verdict = wh_cholesky_dense(q->a, q->n, round_scaled(q));
        if (verdict != WH_CHOLESKY_MARGINAL)
            return verdict == WH_CHOLESKY_DEFINITE ? WH_DEFINITE : WH_UNPROVED;
        if (round == DEFLATIONS || !deflate_few(q))
            break;
    }
    if (may_drop && drop_dependent_rows(q))
        return decide(q, false) == WH_DEFINITE ? WH_DEFINITE : WH_UNPROVED;
    return eliminate(q);
}

whlcp_code wh_semidefinite_dense(wh_definiteness *result, fmpz_mat_t S, wh_effort *effort,
                                 whlcp_error *error) {
    size_t n = (size_t)fmpz_mat_nrows(S);
    question q = {.S = S,
                  .n = (int)n,
                  .kept = calloc(n + 1, sizeof(int)),
                  .exponents = calloc(n + 1, sizeof(int)),
                  .a = wh_calloc_large(n * (n + 2) + 1, sizeof(double)),
                  .pivots = calloc(n + 1, sizeof(lapack_int)),
                  .effort = effort};
    bool allocated = q.kept && q.exponents && q.a && q.pivots;
    *result = WH_UNPROVED;
    if (allocated) {
        for (int i = 0; i < q.n; i++)
            q.kept[i] = i;
        *result = decide(&q, true);
        if (*result == WH_DEFINITE && q.singular)
            *result = WH_SEMIDEFINITE;
    }
    free(q.kept);
    free(q.exponents);
    free(q.a);
    free(q.pivots);
    return allocated ? WHLCP_OK : wh_fail_memory(error);
}
