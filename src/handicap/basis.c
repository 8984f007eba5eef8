#include "handicap/basis.h"

#include "handicap/blocks.h"
#include "core/error.h"

#include <stdlib.h>

/* Beyond this the exact entries of M are too long to be of use. */
enum { LARGEST_EXACT = 64 };

static const wh_matrix *source(const whlcp_problem *pair, const bool *swapped, bool basic, int j) {
    return j >= pair->n ? &pair->C : swapped[j] == basic ? &pair->Q : &pair->R;
}

whlcp_code wh_basis_columns(wh_matrix *result, const whlcp_problem *pair, const bool *swapped,
                            bool basic, whlcp_error *error) {
    int n = pair->n, columns = basic ? n + pair->m : n;
    size_t stored = 0;
    for (int j = 0; j < columns; j++) {
        const wh_matrix *a = source(pair, swapped, basic, j);
        stored +=
            wh_matrix_start(a, (j < n ? j : j - n) + 1) - wh_matrix_start(a, j < n ? j : j - n);
    }
    WH_TRY(wh_matrix_sparse(result, n + pair->m, columns, stored, error));
    bool copied = true;
    for (int j = 0; j < columns; j++)
        copied =
            wh_append_column(result, j, source(pair, swapped, basic, j), j < n ? j : j - n, NULL) &&
            copied;
    if (!copied)
        wh_matrix_clear(result);
    return copied ? WHLCP_OK : wh_fail_memory(error);
}

/* Sets X, which is zero, to the basic variables that go with `values`. */
static whlcp_code complete(bool *solved, fmpq_mat_t X, const whlcp_problem *pair,
                           const bool *swapped, const fmpq_mat_t values, wh_effort *effort,
                           whlcp_error *error) {
    fmpq_t entry;
    fmpq_init(entry);
    for (int j = 0; j < pair->n; j++) {
        const wh_matrix *a = source(pair, swapped, false, j);
        for (slong s = 0; s < fmpq_mat_ncols(values); s++) {
            if (fmpq_is_zero(fmpq_mat_entry(values, j, s)))
                continue;
            for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
                wh_exact_get_fmpq(entry, &a->values[k]);
                fmpq_submul(fmpq_mat_entry(X, wh_matrix_row(a, j, k), s), entry,
                            fmpq_mat_entry(values, j, s));
            }
        }
    }
    fmpq_clear(entry);
    wh_matrix B;
    WH_TRY(wh_basis_columns(&B, pair, swapped, true, error));
    whlcp_code code = wh_basis_solve(solved, X, &B, effort, error);
    wh_matrix_clear(&B);
    return code;
}

whlcp_code wh_basis_offer(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                          const fmpq_mat_t values, wh_effort *effort, whlcp_error *error) {
    slong n = pair->n, rows = n + pair->m;
    bool solved = false;
    fmpq_mat_t X;
    fmpq_mat_init(X, rows, fmpq_mat_ncols(values));
    whlcp_code code = complete(&solved, X, pair, swapped, values, effort, error);
    fmpq *witness = _fmpq_vec_init(n + rows);
    for (slong s = 0; s < fmpq_mat_ncols(values) && solved; s++) {
        for (slong i = 0; i < rows; i++)
            fmpq_swap(witness + (i < n && swapped[i] ? i : n + i), fmpq_mat_entry(X, i, s));
        for (slong i = 0; i < n; i++)
            fmpq_set(witness + (swapped[i] ? n + i : i), fmpq_mat_entry(values, i, s));
        wh_bracket_offer(bracket, witness);
    }
    _fmpq_vec_clear(witness, n + rows);
    fmpq_mat_clear(X);
    return code;
}

/* With B'v = (-z, 0), the other columns give N'v = M'z. */
whlcp_code wh_basis_offer_row(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                              const fmpq *z, wh_effort *effort, whlcp_error *error) {
    slong rows = pair->n + pair->m;
    wh_matrix B, transpose;
    WH_TRY(wh_basis_columns(&B, pair, swapped, true, error));
    whlcp_code code = wh_matrix_transpose(&transpose, &B, error);
    wh_matrix_clear(&B);
    WH_TRY(code);
    bool solved = false;
    fmpq_mat_t v;
    fmpq_mat_init(v, rows, 1);
    for (slong i = 0; i < pair->n; i++)
        fmpq_neg(fmpq_mat_entry(v, i, 0), z + i);
    code = wh_basis_solve(&solved, v, &transpose, effort, error);
    if (solved && !bracket->refuted) {
        bracket->refuted = true;
        bracket->row_witness = _fmpq_vec_init(rows);
        for (slong i = 0; i < rows; i++)
            fmpq_swap(bracket->row_witness + i, fmpq_mat_entry(v, i, 0));
    }
    fmpq_mat_clear(v);
    wh_matrix_clear(&transpose);
    return code;
}

/* For a basis with one entry in each column, M is the other columns with their rows renumbered
 * and divided. `inverse` is the transpose of the basis. */
static whlcp_code divide_rows(wh_matrix *M, const wh_matrix *inverse, const wh_matrix *N,
                              whlcp_error *error) {
    wh_triplets list = {0};
    whlcp_code code = WHLCP_OK;
    mpq_t entry, pivot;
    mpq_inits(entry, pivot, NULL);
    for (int j = 0; j < N->columns; j++) {
        for (int k = N->starts[j]; k < N->starts[j + 1] && code == WHLCP_OK; k++) {
            wh_exact_get_mpq(entry, &N->values[k]);
            wh_exact_get_mpq(pivot, &inverse->values[N->row_indices[k]]);
            mpq_div(entry, entry, pivot);
            mpq_neg(entry, entry);
            code = wh_triplets_add_mpq(&list, inverse->row_indices[N->row_indices[k]], j, entry,
                                       error);
        }
    }
    mpq_clears(entry, pivot, NULL);
    if (code == WHLCP_OK)
        code = wh_triplets_finish(&list, M, N->rows, N->columns, error);
    wh_triplets_clear(&list);
    return code;
}

static whlcp_code solve_for_matrix(wh_matrix *M, const whlcp_problem *pair, const bool *swapped,
                                   wh_effort *effort, whlcp_error *error) {
    int n = pair->n;
    bool solved = false;
    fmpq_mat_t identity, X;
    fmpq_mat_init(identity, n, n);
    fmpq_mat_init(X, n + pair->m, n);
    fmpq_mat_one(identity);
    whlcp_code code = complete(&solved, X, pair, swapped, identity, effort, error);
    if (solved)
        code = wh_matrix_dense(M, n, n, error);
    for (int k = 0; k < n * n && solved && code == WHLCP_OK; k++)
        if (!wh_exact_set_fmpq(&M->values[k], fmpq_mat_entry(X, k % n, k / n)))
            code = wh_fail_memory(error);
    fmpq_mat_clear(identity);
    fmpq_mat_clear(X);
    return code;
}

whlcp_code wh_basis_matrix(wh_matrix *M, const whlcp_problem *pair, const bool *swapped,
                           wh_effort *effort, whlcp_error *error) {
    wh_matrix B, N = {0}, transpose = {0};
    *M = (wh_matrix){0};
    WH_TRY(wh_basis_columns(&B, pair, swapped, true, error));
    whlcp_code code = WHLCP_OK;
    double stored = (double)(wh_matrix_stored(&pair->Q) + wh_matrix_stored(&pair->R));
    if (pair->m > 0 || wh_matrix_stored(&B) > (size_t)pair->n) {
        if (pair->n <= LARGEST_EXACT)
            code = solve_for_matrix(M, pair, swapped, effort, error);
    } else if (wh_effort_spend(effort, 400 * stored)) {
        code = wh_basis_columns(&N, pair, swapped, false, error);
        if (code == WHLCP_OK)
            code = wh_matrix_transpose(&transpose, &B, error);
        if (code == WHLCP_OK)
            code = divide_rows(M, &transpose, &N, error);
    }
    if (code == WHLCP_OK && M->values)
        code = wh_matrix_compact(M, error);
    if (code != WHLCP_OK)
        wh_matrix_clear(M);
    wh_matrix_clear(&B);
    wh_matrix_clear(&N);
    wh_matrix_clear(&transpose);
    return code;
}
