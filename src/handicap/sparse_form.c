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

whlcp_code wh_sparse_form_init(wh_sparse_form *S, int sign, int count, const wh_matrix *const *A,
                               const wh_matrix *const *B, whlcp_error *error) {
    int n = A[0]->rows;
    size_t capacity = 0;
    wh_matrix transposes[3] = {{0}};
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
    return fine ? WHLCP_OK : wh_fail_memory(error);
}
