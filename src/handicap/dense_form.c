#include "handicap/dense_form.h"

#include "handicap/sparse_form.h"
#include "core/error.h"
#include "core/memory.h"

#include <cblas.h>
#include <math.h>
#include <stdlib.h>

enum { PANEL = 128, EXACT_UP_TO = 6 };

/* Within this range no product or scaling below overflows or underflows. */
static const double LARGEST = 0x1p120;

/* The two factors of S, with the one that has fewer entries second. */
typedef struct {
    int n;
    const wh_matrix *full, *thin;
    bool by_entries; /* `thin` has so few that BLAS would lose */
} factors;

/* Rounds a column, and adds its squares to `squares`. False if an entry is out of range. */
static bool round_column(double *column, double *squares, const wh_matrix *a, int j) {
    bool in_range = true;
    for (int i = 0; i < a->rows; i++)
        column[i] = 0;
    for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
        int i = wh_matrix_row(a, j, k);
        column[i] = wh_exact_get_double(&a->values[k]);
        squares[i] += column[i] * column[i];
        in_range = in_range && (wh_exact_is_zero(&a->values[k]) ||
                                (fabs(column[i]) < LARGEST && fabs(column[i]) > 1 / LARGEST));
    }
    return in_range;
}

/* Sets `a` to -(full thin'), and `squares` to the squared row norms of the two. */
static bool multiply(double *a, double *squares, double *panels, const factors *f) {
    int n = f->n, width = f->by_entries ? 1 : PANEL;
    size_t size = (size_t)n;
    double *left = panels, *right = panels + size * PANEL;
    for (int first = 0; first < n; first += width) {
        int count = n - first < width ? n - first : width;
        for (int k = 0; k < count; k++)
            if (!round_column(left + size * (size_t)k, squares, f->full, first + k) ||
                !round_column(right + size * (size_t)k, squares + n, f->thin, first + k))
                return false;
        if (!f->by_entries)
            cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, n, n, count, -1, left, n, right, n,
                        1, a, n);
        for (size_t j = 0; j < size && f->by_entries; j++)
            if (right[j] != 0)
                cblas_daxpy(n, -right[j], left, 1, a + size * j, 1);
    }
    return true;
}

/* The most terms in one entry of the product. */
static int longest_sum(const wh_matrix *thin, double *counts) {
    double most = 0;
    for (int i = 0; i < thin->rows; i++)
        counts[i] = 0;
    for (int j = 0; j < thin->columns; j++)
        for (size_t k = wh_matrix_start(thin, j); k < wh_matrix_start(thin, j + 1); k++)
            most = fmax(most, ++counts[wh_matrix_row(thin, j, k)]);
    return (int)most;
}

/* The error of full thin' is at most gamma |full| |thin|', whose 2-norm is at most the product of
 * the Frobenius norms, or that of `full` and sqrt(||thin||_1 ||thin||_inf). */
static double product_noise(const factors *f, const double *scales, const double *squares,
                            double *work) {
    int terms = longest_sum(f->thin, work);
    double full = 0, thin = 0, widest = 0, tallest = 0;
    for (int i = 0; i < f->n; i++) {
        full += squares[i] * scales[i] * scales[i];
        thin += squares[f->n + i] * scales[i] * scales[i];
        widest = fmax(widest, scales[i] * sqrt(terms * squares[f->n + i]));
    }
    for (int j = 0; j < f->n; j++) {
        double sum = 0;
        for (size_t k = wh_matrix_start(f->thin, j); k < wh_matrix_start(f->thin, j + 1); k++)
            sum += fabs(wh_exact_get_double(&f->thin->values[k])) *
                   scales[wh_matrix_row(f->thin, j, k)];
        tallest = fmax(tallest, sum);
    }
    return 2 * (terms + 4) * 0x1p-53 * sqrt(full) * sqrt(fmin(thin, widest * tallest));
}

static wh_cholesky_verdict judge_rounded(double *a, double *work, const factors *f) {
    size_t n = (size_t)f->n;
    double *squares = work, *scales = work + 2 * n, *panels = work + 3 * n;
    if (!multiply(a, squares, panels, f))
        return WH_CHOLESKY_MARGINAL;
    for (size_t j = 0; j < n; j++) {
        double reach = sqrt(squares[j] * squares[n + j]);
        double size = fmax(fabs(a[j * n + j]), 0x1p-30 * reach);
        scales[j] = size > 0 ? ldexp(1, -ilogb(size) / 2) : 1;
        for (size_t i = 0; i <= j; i++)
            a[j * n + i] = (a[j * n + i] + a[i * n + j]) * scales[i] * scales[j];
    }
    return wh_cholesky_dense(a, f->n, product_noise(f, scales, squares, panels));
}

static whlcp_code in_double(wh_cholesky_verdict *verdict, const factors *f, whlcp_error *error) {
    size_t n = (size_t)f->n;
    double *a = wh_calloc_large(n * (n + 1), sizeof *a),
           *work = calloc(n * (3 + 2 * PANEL), sizeof *work);
    bool allocated = a && work;
    if (allocated)
        *verdict = judge_rounded(a, work, f);
    free(a);
    free(work);
    return allocated ? WHLCP_OK : wh_fail_memory(error);
}

/* Sets S to a positive multiple of thin full', one column of each at a time. Taking the common
 * factor out of `thin` keeps the entries of a typical S within a word. */
static void multiply_by_entries(fmpz_mat_t S, const factors *f, const fmpz *multipliers) {
    fmpz *left = _fmpz_vec_init(2L * f->n + 1), *right = left + f->n, *common = right + f->n;
    for (int j = 0; j < f->n; j++) {
        wh_integer_column(right, f->thin, j, multipliers);
        for (int i = 0; i < f->n; i++)
            fmpz_gcd(common, common, right + i);
    }
    for (int j = 0; j < f->n; j++) {
        wh_integer_column(left, f->full, j, multipliers);
        wh_integer_column(right, f->thin, j, multipliers);
        for (int i = 0; i < f->n; i++) {
            if (fmpz_is_zero(right + i))
                continue;
            fmpz_divexact(right + i, right + i, common);
            _fmpz_vec_scalar_addmul_fmpz(fmpz_mat_entry(S, i, 0), left, f->n, right + i);
        }
    }
    _fmpz_vec_clear(left, 2L * f->n + 1);
}

static bool multiply_whole(fmpz_mat_t S, const factors *f, const fmpz *multipliers,
                           wh_effort *effort) {
    fmpz_mat_t full, thin;
    fmpz_mat_init(full, f->n, f->n);
    fmpz_mat_init(thin, f->n, f->n);
    wh_integer_columns(full, 0, f->full, multipliers);
    wh_integer_columns(thin, 0, f->thin, multipliers);
    fmpz_mat_transpose(full, full);
    double n = f->n, bits = (double)(labs(fmpz_mat_max_bits(full)) + labs(fmpz_mat_max_bits(thin)));
    bool allowed = wh_effort_spend(effort, n * n * n * ceil((bits + 12) / 60) * 0.7);
    if (allowed)
        fmpz_mat_mul(S, thin, full);
    fmpz_mat_clear(full);
    fmpz_mat_clear(thin);
    return allowed;
}

static whlcp_code exactly(wh_definiteness *result, const whlcp_problem *pair, const factors *f,
                          wh_effort *effort, whlcp_error *error) {
    double n = f->n, terms = f->by_entries ? wh_product_terms(f->full, f->thin) : 0;
    if (!wh_effort_spend(effort, 100 * n * n + 15 * terms))
        return WHLCP_OK;
    fmpz *multipliers = wh_row_multipliers(pair);
    fmpz_mat_t S;
    fmpz_mat_init(S, f->n, f->n);
    whlcp_code code = WHLCP_OK;
    if (f->by_entries)
        multiply_by_entries(S, f, multipliers);
    if (f->by_entries || multiply_whole(S, f, multipliers, effort)) {
        for (int i = 0; i < f->n; i++) {
            for (int j = 0; j <= i; j++) {
                fmpz *below = fmpz_mat_entry(S, i, j), *above = fmpz_mat_entry(S, j, i);
                fmpz_add(below, below, above);
                fmpz_neg(below, below);
                fmpz_set(above, below);
            }
        }
        code = wh_semidefinite_dense(result, S, effort, error);
    }
    fmpz_mat_clear(S);
    _fmpz_vec_clear(multipliers, f->n);
    return code;
}

whlcp_code wh_dense_form_judge(wh_definiteness *result, const whlcp_problem *pair,
                               wh_effort *effort, whlcp_error *error) {
    bool r_is_thin = wh_matrix_stored(&pair->R) <= wh_matrix_stored(&pair->Q);
    factors f = {pair->n, r_is_thin ? &pair->Q : &pair->R, r_is_thin ? &pair->R : &pair->Q, false};
    double n = f.n;
    f.by_entries = (double)wh_matrix_stored(f.thin) * 20 <= n * n || f.n <= EXACT_UP_TO;
    *result = WH_UNPROVED;
    wh_cholesky_verdict verdict = WH_CHOLESKY_MARGINAL;
    if (f.n > EXACT_UP_TO) {
        if (!wh_effort_spend(effort, n * n * (20 + (f.by_entries ? 0.02 : 0.08) * n)))
            return WHLCP_OK;
        WH_TRY(in_double(&verdict, &f, error));
    }
    if (verdict == WH_CHOLESKY_DEFINITE)
        *result = WH_DEFINITE;
    return verdict == WH_CHOLESKY_MARGINAL ? exactly(result, pair, &f, effort, error) : WHLCP_OK;
}
