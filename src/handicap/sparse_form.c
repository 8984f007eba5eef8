#include "handicap/sparse_form.h"

#include "core/error.h"
#include "core/memory.h"

#include <stdlib.h>

static double column_length(const wh_matrix *a, int j) {
    return (double)(wh_matrix_start(a, j + 1) - wh_matrix_start(a, j));
}

double wh_product_terms(const wh_matrix *A, const wh_matrix *B) {
    double terms = 0;
    for (int j = 0; j < A->columns; j++)
        terms += column_length(A, j) * column_length(B, j);
    return terms;
}

void wh_sparse_form_clear(wh_sparse_form *S) {
    for (size_t k = 0; S->starts && S->values && k < S->starts[S->n]; k++)
        fmpq_clear(S->values + k);
    free(S->starts);
    free(S->rows);
    free(S->values);
    *S = (wh_sparse_form){0};
}

/* One column on its way. */
typedef struct {
    fmpq *sums;
    bool *present;
    int *rows, count;
} column_sum;

/* Adds A times column j of the transpose of B. */
static void accumulate(column_sum *column, const wh_matrix *A, const wh_matrix *transpose, int j) {
    fmpq_t left, right;
    fmpq_init(left);
    fmpq_init(right);
    for (size_t p = wh_matrix_start(transpose, j); p < wh_matrix_start(transpose, j + 1); p++) {
        int middle = wh_matrix_row(transpose, j, p);
        wh_exact_get_fmpq(right, &transpose->values[p]);
        if (fmpq_is_zero(right))
            continue;
        for (size_t k = wh_matrix_start(A, middle); k < wh_matrix_start(A, middle + 1); k++) {
            int i = wh_matrix_row(A, middle, k);
            if (!column->present[i])
                column->rows[column->count++] = i;
            column->present[i] = true;
            wh_exact_get_fmpq(left, &A->values[k]);
            fmpq_addmul(column->sums + i, left, right);
        }
    }
    fmpq_clear(left);
    fmpq_clear(right);
}

static int increasing(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static bool reserve(wh_sparse_form *S, size_t *capacity, size_t needed) {
    if (needed <= *capacity)
        return true;
    *capacity = needed + needed / 2;
    int *rows = realloc(S->rows, *capacity * sizeof *rows);
    S->rows = rows ? rows : S->rows;
    fmpq *values = realloc(S->values, *capacity * sizeof *values);
    S->values = values ? values : S->values;
    wh_prefer_huge_pages(values, *capacity * sizeof *values);
    return rows && values;
}

/* Moves the sums into a new last column. */
static void append(wh_sparse_form *S, column_sum *column, int sign) {
    size_t end = S->starts[S->n];
    qsort(column->rows, (size_t)column->count, sizeof(int), increasing);
    for (int k = 0; k < column->count; k++) {
        int i = column->rows[k];
        column->present[i] = false;
        if (fmpq_is_zero(column->sums + i))
            continue;
        if (sign < 0)
            fmpq_neg(column->sums + i, column->sums + i);
        S->rows[end] = i;
        fmpq_init(S->values + end);
        fmpq_swap(S->values + end++, column->sums + i);
    }
    column->count = 0;
    S->starts[++S->n] = end;
}

bool wh_sparse_form_from_dense(wh_sparse_form *S, const fmpq_mat_t dense) {
    size_t n = (size_t)fmpq_mat_nrows(dense), capacity = 0, end = 0;
    *S = (wh_sparse_form){.starts = calloc(n + 1, sizeof(size_t))};
    if (!S->starts || !reserve(S, &capacity, n * n)) {
        wh_sparse_form_clear(S);
        return false;
    }
    for (; S->n < (int)n; S->starts[++S->n] = end)
        for (int i = 0; i < (int)n; i++)
            if (!fmpq_is_zero(fmpq_mat_entry(dense, S->n, i))) {
                S->rows[end] = i;
                fmpq_init(S->values + end);
                fmpq_set(S->values + end++, fmpq_mat_entry(dense, S->n, i));
            }
    return true;
}

/* FLINT multiplies dense matrices modulo primes, which is much faster than term by term. */
static bool multiply_densely(wh_sparse_form *S, int sign, int count, const wh_matrix *const *A,
                             const wh_matrix *const *B) {
    slong n = A[0]->rows, inner = 0;
    for (int t = 0; t < count; t++)
        inner += A[t]->columns;
    fmpq_mat_t left, right, product;
    fmpq_mat_init(left, n, inner);
    fmpq_mat_init(right, inner, n);
    fmpq_mat_init(product, n, n);
    for (slong t = 0, first = 0; t < count; first += B[t++]->columns)
        wh_rational_columns(left, first, B[t]);
    fmpq_mat_transpose(right, left);
    fmpq_mat_zero(left);
    for (slong t = 0, first = 0; t < count; first += A[t++]->columns)
        wh_rational_columns(left, first, A[t]);
    fmpq_mat_mul(product, left, right);
    if (sign < 0)
        fmpq_mat_neg(product, product);
    bool made = wh_sparse_form_from_dense(S, product);
    fmpq_mat_clear(left);
    fmpq_mat_clear(right);
    fmpq_mat_clear(product);
    return made;
}

static bool multiply_by_terms(wh_sparse_form *S, int sign, int count, const wh_matrix *const *A,
                              const wh_matrix *const *B) {
    int n = A[0]->rows;
    size_t capacity = 0;
    wh_matrix transposes[4] = {{0}};
    column_sum column = {_fmpq_vec_init(n), calloc((size_t)n, sizeof(bool)),
                         calloc((size_t)n, sizeof(int)), 0};
    *S = (wh_sparse_form){.starts = calloc((size_t)n + 1, sizeof(size_t))};
    bool fine = S->starts && column.present && column.rows && reserve(S, &capacity, (size_t)n);
    for (int t = 0; t < count && fine; t++)
        fine = A[t]->columns == 0 || wh_matrix_transpose(&transposes[t], B[t], NULL) == WHLCP_OK;
    for (int j = 0; j < n && fine; j++) {
        for (int t = 0; t < count; t++)
            if (A[t]->columns > 0)
                accumulate(&column, A[t], &transposes[t], j);
        fine = reserve(S, &capacity, S->starts[j] + (size_t)column.count);
        if (fine)
            append(S, &column, sign);
    }
    for (int t = 0; t < count; t++)
        wh_matrix_clear(&transposes[t]);
    _fmpq_vec_clear(column.sums, n);
    free(column.present);
    free(column.rows);
    if (!fine)
        wh_sparse_form_clear(S);
    return fine;
}

whlcp_code wh_sparse_form_init(wh_sparse_form *S, int sign, int count, const wh_matrix *const *A,
                               const wh_matrix *const *B, wh_effort *effort, whlcp_error *error) {
    double n = A[0]->rows, by_terms = 0, densely = n * n * (1000 + 4 * n);
    for (int t = 0; t < count; t++)
        by_terms += 100 * wh_product_terms(A[t], B[t]);
    *S = (wh_sparse_form){0};
    if (!wh_effort_spend(effort, by_terms < densely ? by_terms : densely))
        return WHLCP_OK;
    bool made = (by_terms < densely ? multiply_by_terms : multiply_densely)(S, sign, count, A, B);
    return made ? WHLCP_OK : wh_fail_memory(error);
}
