/* Columns with one entry, which is most of them in the basis of an LCP, are set aside; the rest
 * is solved as a dense system. */
#include "handicap/basis.h"

#include "core/error.h"

#include <stdlib.h>

enum { LARGEST_CORE = 4000 };

typedef struct {
    const wh_matrix *B;
    int *
        owners; /* of each row: the column whose only entry it holds, or -1 - its place in the core */
    int *columns; /* of the core */
    int size;
} peeled;

static void peel(peeled *p) {
    const wh_matrix *B = p->B;
    for (int i = 0; i < B->rows; i++)
        p->owners[i] = -1;
    for (int j = 0; j < B->columns; j++) {
        size_t k = wh_matrix_start(B, j);
        if (wh_matrix_start(B, j + 1) == k + 1 && !wh_exact_is_zero(&B->values[k]) &&
            p->owners[wh_matrix_row(B, j, k)] < 0)
            p->owners[wh_matrix_row(B, j, k)] = j;
        else
            p->columns[p->size++] = j;
    }
    for (int i = 0, place = 0; i < B->rows; i++)
        if (p->owners[i] < 0)
            p->owners[i] = -1 - place++;
}

/* Writes the unknowns of the core into `result`. */
static bool solve_core(fmpq_mat_t result, const fmpq_mat_t X, const peeled *p, wh_effort *effort) {
    const wh_matrix *B = p->B;
    slong sides = fmpq_mat_ncols(X);
    fmpq_mat_t A, right, solution;
    fmpq_mat_init(A, p->size, p->size);
    fmpq_mat_init(right, p->size, sides);
    fmpq_mat_init(solution, p->size, sides);
    flint_bitcnt_t most = 1;
    for (int c = 0; c < p->size; c++) {
        int j = p->columns[c];
        for (size_t k = wh_matrix_start(B, j); k < wh_matrix_start(B, j + 1); k++) {
            int owner = p->owners[wh_matrix_row(B, j, k)];
            if (owner < 0) {
                wh_exact_get_fmpq(fmpq_mat_entry(A, -1 - owner, c), &B->values[k]);
                most = FLINT_MAX(most, fmpq_height_bits(fmpq_mat_entry(A, -1 - owner, c)));
            }
        }
    }
    for (int i = 0; i < B->rows; i++)
        for (slong s = 0; s < sides && p->owners[i] < 0; s++)
            fmpq_set(fmpq_mat_entry(right, -1 - p->owners[i], s), fmpq_mat_entry(X, i, s));
    double n = p->size, bits = n * ((double)most + 4);
    double cost = n * n * n + (double)sides * n * (n * bits / 8 + 10 * wh_integer_cost(bits));
    bool solved = wh_effort_spend(effort, cost) && fmpq_mat_solve(solution, A, right);
    for (int c = 0; c < p->size; c++)
        for (slong s = 0; s < sides; s++)
            fmpq_swap(fmpq_mat_entry(result, p->columns[c], s), fmpq_mat_entry(solution, c, s));
    fmpq_mat_clear(A);
    fmpq_mat_clear(right);
    fmpq_mat_clear(solution);
    return solved;
}

static void solve_rest(fmpq_mat_t result, fmpq_mat_t X, const peeled *p) {
    const wh_matrix *B = p->B;
    fmpq_t value;
    fmpq_init(value);
    for (int c = 0; c < p->size; c++) {
        int j = p->columns[c];
        for (size_t k = wh_matrix_start(B, j); k < wh_matrix_start(B, j + 1); k++) {
            int i = wh_matrix_row(B, j, k);
            wh_exact_get_fmpq(value, &B->values[k]);
            for (slong s = 0; s < fmpq_mat_ncols(X) && p->owners[i] >= 0; s++)
                fmpq_submul(fmpq_mat_entry(X, i, s), value, fmpq_mat_entry(result, j, s));
        }
    }
    for (int i = 0; i < B->rows; i++) {
        if (p->owners[i] < 0)
            continue;
        wh_exact_get_fmpq(value, &B->values[wh_matrix_start(B, p->owners[i])]);
        for (slong s = 0; s < fmpq_mat_ncols(X); s++)
            fmpq_div(fmpq_mat_entry(result, p->owners[i], s), fmpq_mat_entry(X, i, s), value);
    }
    fmpq_clear(value);
}

whlcp_code wh_basis_solve(bool *solved, fmpq_mat_t X, const wh_matrix *B, wh_effort *effort,
                          whlcp_error *error) {
    int *indices = calloc(2 * (size_t)B->rows, sizeof *indices);
    *solved = false;
    if (!indices)
        return wh_fail_memory(error);
    peeled p = {B, indices, indices + B->rows, 0};
    peel(&p);
    fmpq_mat_t result;
    fmpq_mat_init(result, B->rows, fmpq_mat_ncols(X));
    *solved = p.size == 0 || (p.size <= LARGEST_CORE && solve_core(result, X, &p, effort));
    if (*solved) {
        solve_rest(result, X, &p);
        fmpq_mat_swap(X, result);
    }
    fmpq_mat_clear(result);
    free(indices);
    return WHLCP_OK;
}
