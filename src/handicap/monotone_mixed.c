#include "handicap/monotone_mixed.h"

#include "handicap/blocks.h"
#include "handicap/monotone.h"
#include "core/error.h"

#include <stdlib.h>

/* Whether column i of S is a multiple of column j of C. */
static bool is_multiple(const wh_sparse_form *S, int i, const wh_matrix *C, int j) {
    size_t p = S->starts[i], end = S->starts[i + 1];
    bool same = true;
    fmpq_t ratio, first;
    fmpq_init(ratio);
    fmpq_init(first);
    for (size_t k = wh_matrix_start(C, j); k < wh_matrix_start(C, j + 1) && same; k++) {
        if (wh_exact_is_zero(&C->values[k]))
            continue;
        same = p < end && S->rows[p] == wh_matrix_row(C, j, k);
        if (!same)
            break;
        wh_exact_get_fmpq(ratio, &C->values[k]);
        fmpq_div(ratio, S->values + p++, ratio);
        if (fmpq_is_zero(first))
            fmpq_set(first, ratio);
        same = fmpq_equal(ratio, first);
    }
    fmpq_clear(ratio);
    fmpq_clear(first);
    return same && p == end;
}

/* A column i of S with a zero diagonal entry adds 2 v_i (S v)_i to v'Sv. If it is a multiple of a
 * column of C, as in the optimality conditions of an LP or QP, that term vanishes where C'v = 0,
 * and is removed. No two removed columns meet, so each still matches after the others have gone. */
whlcp_code wh_remove_vanishing_terms(wh_sparse_form *S, const wh_matrix *C, whlcp_error *error) {
    wh_matrix rows;
    WH_TRY(wh_matrix_transpose(&rows, C, error));
    bool *removed = calloc((size_t)S->n, sizeof *removed);
    for (int i = 0; removed && i < S->n; i++) {
        bool apart = S->starts[i] < S->starts[i + 1];
        for (size_t k = S->starts[i]; k < S->starts[i + 1]; k++)
            apart = apart && S->rows[k] != i && !removed[S->rows[k]];
        if (!apart)
            continue;
        int first = S->rows[S->starts[i]];
        for (size_t k = wh_matrix_start(&rows, first); k < wh_matrix_start(&rows, first + 1); k++)
            removed[i] = removed[i] || is_multiple(S, i, C, wh_matrix_row(&rows, first, k));
    }
    wh_matrix_clear(&rows);
    if (!removed)
        return wh_fail_memory(error);
    for (int j = 0; j < S->n; j++)
        for (size_t k = S->starts[j]; k < S->starts[j + 1]; k++)
            if (removed[j] || removed[S->rows[k]])
                fmpq_zero(S->values + k);
    free(removed);
    return WHLCP_OK;
}

/* Sets E to the columns of the identity for the rows in which R is zero, if there are m. */
static whlcp_code find_slack_columns(wh_matrix *E, const whlcp_problem *pair, whlcp_error *error) {
    const wh_matrix *R = &pair->R;
    bool *used = calloc((size_t)R->rows, sizeof *used);
    if (!used)
        return wh_fail_memory(error);
    int unused = R->rows;
    for (int j = 0; j < pair->n; j++) {
        for (size_t k = wh_matrix_start(R, j); k < wh_matrix_start(R, j + 1); k++) {
            bool *row = &used[wh_matrix_row(R, j, k)];
            unused -= !*row && !wh_exact_is_zero(&R->values[k]);
            *row = *row || !wh_exact_is_zero(&R->values[k]);
        }
    }
    whlcp_code code =
        unused == pair->m ? wh_matrix_sparse(E, R->rows, unused, (size_t)unused, error) : WHLCP_OK;
    for (int i = 0, j = 0; i < R->rows && E->values; i++) {
        if (used[i])
            continue;
        E->row_indices[j] = i;
        E->values[j] = wh_exact_dyadic(1, 0);
        E->starts[j + 1] = j + 1;
        j++;
    }
    free(used);
    return code;
}

/* If ([Q C], [R E]) is monotone, for any E, then so is the pair: it is the case of zero slacks.
 * That serves the optimality conditions of a convex program whatever their rank. */
static whlcp_code with_slacks(bool *proved, const whlcp_problem *pair, wh_effort *effort,
                              whlcp_error *error) {
    wh_matrix E = {0};
    whlcp_problem square = {.n = pair->n + pair->m};
    WH_TRY(find_slack_columns(&E, pair, error));
    if (!E.values)
        return WHLCP_OK;
    whlcp_code code = wh_matrix_beside(&square.Q, &pair->Q, &pair->C, error);
    for (int sign = 0; sign < 2 && code == WHLCP_OK && !*proved; sign++) {
        wh_matrix_negate(&E);
        wh_matrix_clear(&square.R);
        code = wh_matrix_beside(&square.R, &pair->R, &E, error);
        if (code == WHLCP_OK)
            code = wh_prove_monotone(&square, proved, effort, error);
    }
    wh_matrix_clear(&E);
    wh_block_clear(&square);
    return code;
}

/* The definition itself, on a basis of the null space. It needs no condition on the rank. */
static whlcp_code by_null_space(bool *proved, const whlcp_problem *pair, wh_effort *effort,
                                whlcp_error *error) {
    fmpz_mat_t basis, S;
    if (!wh_null_space(basis, pair, effort))
        return WHLCP_OK;
    slong dimension = fmpz_mat_nrows(basis), n = pair->n;
    fmpz_mat_init(S, dimension, dimension);
    for (slong a = 0; a < dimension; a++) {
        for (slong b = 0; b <= a; b++) {
            fmpz *sum = fmpz_mat_entry(S, a, b);
            for (slong i = 0; i < 2 * n; i++)
                fmpz_addmul(sum, fmpz_mat_entry(basis, a, i),
                            fmpz_mat_entry(basis, b, (i + n) % (2 * n)));
            fmpz_set(fmpz_mat_entry(S, b, a), sum);
        }
    }
    wh_definiteness result = WH_UNPROVED;
    whlcp_code code = wh_semidefinite_dense(&result, S, effort, error);
    *proved = result != WH_UNPROVED;
    fmpz_mat_clear(S);
    fmpz_mat_clear(basis);
    return code;
}

whlcp_code wh_prove_mixed_monotone(const whlcp_problem *pair, bool *proved, wh_effort *effort,
                                   whlcp_error *error) {
    WH_TRY(with_slacks(proved, pair, effort, error));
    return *proved ? WHLCP_OK : by_null_space(proved, pair, effort, error);
}
