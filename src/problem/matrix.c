#include "problem/matrix.h"

#include "core/error.h"
#include "core/memory.h"

#include <stdlib.h>
#include <string.h>

static whlcp_code check_size(int rows, int columns, size_t entries, whlcp_error *error) {
    if (rows < 0 || columns < 0 || rows > WH_MAX_DIMENSION || columns > WH_MAX_DIMENSION ||
        entries > WH_MAX_ENTRIES)
        return wh_fail(error, WHLCP_ERROR_LIMIT,
                       "a %d x %d matrix with %zu entries exceeds the limits of %d rows or columns "
                       "and %d entries",
                       rows, columns, entries, WH_MAX_DIMENSION, WH_MAX_ENTRIES);
    return WHLCP_OK;
}

whlcp_code wh_matrix_dense(wh_matrix *a, int rows, int columns, whlcp_error *error) {
    *a = (wh_matrix){0};
    size_t count = (size_t)rows * (size_t)columns;
    WH_TRY(check_size(rows, columns, count, error));
    wh_exact *values = wh_calloc_large(count, sizeof *values);
    if (!values)
        return wh_fail_memory(error);
    *a = (wh_matrix){.rows = rows, .columns = columns, .values = values};
    return WHLCP_OK;
}

whlcp_code wh_matrix_sparse(wh_matrix *a, int rows, int columns, size_t capacity,
                            whlcp_error *error) {
    *a = (wh_matrix){0};
    WH_TRY(check_size(rows, columns, capacity, error));
    a->starts = calloc((size_t)columns + 1, sizeof *a->starts);
    a->row_indices = wh_calloc_large(capacity, sizeof *a->row_indices);
    a->values = wh_calloc_large(capacity, sizeof *a->values);
    if (!a->starts || !a->row_indices || !a->values) {
        wh_matrix_clear(a);
        return wh_fail_memory(error);
    }
    a->rows = rows;
    a->columns = columns;
    return WHLCP_OK;
}

whlcp_code wh_matrix_minus_identity(wh_matrix *a, int n, whlcp_error *error) {
    WH_TRY(wh_matrix_sparse(a, n, n, (size_t)n, error));
    for (int j = 0; j < n; j++) {
        a->starts[j + 1] = j + 1;
        a->row_indices[j] = j;
        a->values[j] = wh_exact_dyadic(-1, 0);
    }
    return WHLCP_OK;
}

static whlcp_code clear_for_lack_of_memory(wh_matrix *a, whlcp_error *error) {
    wh_matrix_clear(a);
    return wh_fail_memory(error);
}

whlcp_code wh_matrix_copy(wh_matrix *a, const wh_matrix *source, whlcp_error *error) {
    *a = (wh_matrix){0};
    if (!source->values)
        return WHLCP_OK;
    size_t count = wh_matrix_stored(source);
    if (source->starts) {
        WH_TRY(wh_matrix_sparse(a, source->rows, source->columns, count, error));
        memcpy(a->starts, source->starts, ((size_t)a->columns + 1) * sizeof *a->starts);
        memcpy(a->row_indices, source->row_indices, count * sizeof *a->row_indices);
    } else {
        WH_TRY(wh_matrix_dense(a, source->rows, source->columns, error));
    }
    for (size_t k = 0; k < count; k++)
        if (!wh_exact_copy(&a->values[k], &source->values[k]))
            return clear_for_lack_of_memory(a, error);
    return WHLCP_OK;
}

whlcp_code wh_matrix_transpose(wh_matrix *a, const wh_matrix *source, whlcp_error *error) {
    size_t count = wh_matrix_stored(source);
    if (source->starts) {
        /* Each start begins at its column's end, and moves back as the column fills. */
        WH_TRY(wh_matrix_sparse(a, source->columns, source->rows, count, error));
        for (size_t k = 0; k < count; k++)
            a->starts[source->row_indices[k]]++;
        for (int i = 0; i < a->columns; i++)
            a->starts[i + 1] += a->starts[i];
    } else {
        WH_TRY(wh_matrix_dense(a, source->columns, source->rows, error));
    }
    bool copied = true;
    for (int j = source->columns - 1; j >= 0; j--) {
        for (size_t k = wh_matrix_start(source, j); k < wh_matrix_start(source, j + 1); k++) {
            int i = wh_matrix_row(source, j, k);
            size_t place = a->starts ? (size_t)--a->starts[i] : wh_matrix_start(a, i) + (size_t)j;
            if (a->starts)
                a->row_indices[place] = j;
            copied = wh_exact_copy(&a->values[place], &source->values[k]) && copied;
        }
    }
    return copied ? WHLCP_OK : clear_for_lack_of_memory(a, error);
}

static void free_arrays(wh_matrix *a) {
    free(a->starts);
    free(a->row_indices);
    free(a->values);
}

void wh_matrix_clear(wh_matrix *a) {
    size_t count = a->values ? wh_matrix_stored(a) : 0;
    for (size_t k = 0; k < count; k++)
        if (a->values[k].is_big)
            wh_exact_clear(&a->values[k]);
    free_arrays(a);
    *a = (wh_matrix){0};
}

whlcp_code wh_matrix_make_dense(wh_matrix *a, whlcp_error *error) {
    if (!a->starts)
        return WHLCP_OK;
    wh_matrix dense;
    WH_TRY(wh_matrix_dense(&dense, a->rows, a->columns, error));
    for (int j = 0; j < a->columns; j++)
        for (int k = a->starts[j]; k < a->starts[j + 1]; k++)
            dense.values[wh_matrix_start(&dense, j) + (size_t)a->row_indices[k]] = a->values[k];
    free_arrays(a);
    *a = dense;
    return WHLCP_OK;
}

whlcp_code wh_matrix_compact(wh_matrix *a, whlcp_error *error) {
    size_t nonzeros = 0, third = (size_t)a->rows * (size_t)a->columns / 3;
    for (size_t k = wh_matrix_stored(a); k-- > 0 && nonzeros <= third;)
        nonzeros += !wh_exact_is_zero(&a->values[k]);
    if (nonzeros > third)
        return wh_matrix_make_dense(a, error);
    if (a->starts)
        return WHLCP_OK;
    wh_matrix sparse;
    WH_TRY(wh_matrix_sparse(&sparse, a->rows, a->columns, nonzeros, error));
    const wh_exact *value = a->values;
    for (int j = 0, k = 0; j < a->columns; sparse.starts[++j] = k) {
        for (int i = 0; i < a->rows; i++, value++) {
            if (!wh_exact_is_zero(value)) {
                sparse.row_indices[k] = i;
                sparse.values[k++] = *value;
            }
        }
    }
    free_arrays(a);
    *a = sparse;
    return WHLCP_OK;
}

const wh_exact *wh_matrix_at(const wh_matrix *a, int row, int column) {
    static const wh_exact zero = {0};
    if (!a->starts)
        return &a->values[wh_matrix_start(a, column) + (size_t)row];
    int low = a->starts[column], end = a->starts[column + 1];
    for (int high = end; low < high;) {
        int middle = low + (high - low) / 2;
        if (a->row_indices[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low < end && a->row_indices[low] == row ? &a->values[low] : &zero;
}

size_t wh_matrix_nonzeros(const wh_matrix *a) {
    size_t count = 0;
    for (size_t k = wh_matrix_stored(a); k-- > 0;)
        count += !wh_exact_is_zero(&a->values[k]);
    return count;
}

void wh_matrix_negate(wh_matrix *a) {
    for (size_t k = wh_matrix_stored(a); k-- > 0;)
        wh_exact_negate(&a->values[k]);
}

static void add_product(mpq_ptr y, const wh_matrix *a, mpq_srcptr x, bool transposed) {
    mpq_t term;
    mpq_init(term);
    for (int j = 0; j < a->columns; j++) {
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            int i = wh_matrix_row(a, j, k);
            mpq_srcptr factor = x + (transposed ? i : j);
            mpq_ptr sum = y + (transposed ? j : i);
            if (wh_exact_is_zero(&a->values[k]) || mpq_sgn(factor) == 0)
                continue;
            wh_exact_get_mpq(term, &a->values[k]);
            mpq_mul(term, term, factor);
            mpq_add(sum, sum, term);
        }
    }
    mpq_clear(term);
}

void wh_matrix_add_product(mpq_ptr y, const wh_matrix *a, mpq_srcptr x) {
    add_product(y, a, x, false);
}

void wh_matrix_add_transposed_product(mpq_ptr y, const wh_matrix *a, mpq_srcptr x) {
    add_product(y, a, x, true);
}
