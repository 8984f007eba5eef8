/* The basis keeps a largest independent set of columns of R, and takes the rest from Q. If it is
 * singular then so is the matrix with Q - R in place of Q, and a null vector of that has r_i = -u_i
 * where swapped and u_i = 0 elsewhere, which refutes the pair. */
#include "handicap/basis.h"

#include "core/error.h"

#include <flint/nmod_mat.h>
#include <stdlib.h>

enum { LARGEST = 4000 };

bool wh_is_standard(const whlcp_problem *pair) {
    wh_exact minus_one = wh_exact_dyadic(-1, 0);
    if (pair->m > 0 || wh_matrix_nonzeros(&pair->R) != (size_t)pair->n)
        return false;
    for (int j = 0; j < pair->n; j++)
        if (!wh_exact_equal(wh_matrix_at(&pair->R, j, j), &minus_one))
            return false;
    return true;
}

/* Tries for a basis of columns with one entry each. `taken` starts false for each row. */
static bool find_trivial(bool *swapped, bool *taken, const whlcp_problem *pair) {
    for (int j = 0; j < pair->n; j++) {
        int row = -1;
        for (int side = 0; side < 2 && row < 0; side++) {
            row = wh_only_row(side ? &pair->Q : &pair->R, j);
            row = row >= 0 && !taken[row] ? row : -1;
            swapped[j] = side;
        }
        if (row < 0)
            return false;
        taken[row] = true;
    }
    return true;
}

/* Marks the columns that are combinations of earlier ones, modulo a prime; returns their number. */
static int mark_dependent(bool *dependent, const fmpz_mat_t a) {
    nmod_mat_t reduced;
    nmod_mat_init(reduced, fmpz_mat_nrows(a), fmpz_mat_ncols(a), WH_FIRST_PRIME);
    fmpz_mat_get_nmod_mat(reduced, a);
    slong rank = nmod_mat_rref(reduced);
    for (slong j = 0, i = 0; j < fmpz_mat_ncols(a); j++) {
        dependent[j] = i == rank || nmod_mat_entry(reduced, i, j) == 0;
        i += !dependent[j];
    }
    nmod_mat_clear(reduced);
    return (int)(fmpz_mat_ncols(a) - rank);
}

/* `a` is [C, R] with R - Q in the swapped columns. */
static void refute(wh_bracket *bracket, const fmpz_mat_t a, const bool *swapped) {
    slong n = bracket->n, m = bracket->m;
    fmpz_mat_t kernel;
    fmpz_mat_init(kernel, n + m, n + m);
    fmpq *witness = _fmpq_vec_init(2 * n + m);
    slong nullity = fmpz_mat_nullspace(kernel, a);
    for (slong k = 0; k < nullity && !bracket->refuted; k++) {
        for (slong i = 0; i < m; i++)
            fmpq_set_fmpz(witness + 2 * n + i, fmpz_mat_entry(kernel, i, k));
        for (slong i = 0; i < n; i++) {
            fmpq_set_fmpz(witness + n + i, fmpz_mat_entry(kernel, m + i, k));
            if (swapped[i])
                fmpq_neg(witness + i, witness + n + i);
        }
        wh_bracket_offer(bracket, witness);
    }
    _fmpq_vec_clear(witness, 2 * n + m);
    fmpz_mat_clear(kernel);
}

/* Adding R's dependent columns to Q's does not change whether the basis is singular. */
static bool find_by_rank(bool *swapped, bool *dependent, const whlcp_problem *pair,
                         wh_bracket *bracket, wh_effort *effort) {
    int n = pair->n, m = pair->m, rows = n + m;
    fmpz *multipliers = wh_row_multipliers(pair), *column = _fmpz_vec_init(rows);
    fmpz_mat_t a;
    fmpz_mat_init(a, rows, rows);
    wh_integer_columns(a, 0, &pair->C, multipliers);
    wh_integer_columns(a, m, &pair->R, multipliers);
    bool found = mark_dependent(dependent, a) == 0;
    for (int j = 0; j < n; j++) {
        swapped[j] = dependent[m + j];
        if (!swapped[j])
            continue;
        wh_integer_column(column, &pair->Q, j, multipliers);
        for (int i = 0; i < rows; i++)
            fmpz_sub(fmpz_mat_entry(a, i, m + j), fmpz_mat_entry(a, i, m + j), column + i);
    }
    found = found || mark_dependent(dependent, a) == 0;
    double size = rows, bits = size * (double)labs(fmpz_mat_max_bits(a));
    if (!found && wh_effort_spend(effort, size * size * (size + bits)))
        refute(bracket, a, swapped);
    fmpz_mat_clear(a);
    _fmpz_vec_clear(column, rows);
    _fmpz_vec_clear(multipliers, rows);
    return found;
}

whlcp_code wh_basis_find(bool *found, bool *swapped, const whlcp_problem *pair, wh_bracket *bracket,
                         wh_effort *effort, whlcp_error *error) {
    double rows = pair->n + pair->m;
    bool *marks = calloc((size_t)rows, sizeof *marks);
    *found = false;
    if (!marks)
        return wh_fail_memory(error);
    *found = pair->m == 0 && find_trivial(swapped, marks, pair);
    if (!*found && rows <= LARGEST && wh_effort_spend(effort, rows * rows * (100 + 0.5 * rows)))
        *found = find_by_rank(swapped, marks, pair, bracket, effort);
    free(marks);
    return WHLCP_OK;
}
