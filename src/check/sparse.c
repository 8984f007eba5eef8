/* Making sparse vectors and matrices. */
#include "check/sparse.h"

#include <stdio.h>

void wh_sparse_multiply(mpq_ptr product, mpq_srcptr a, mpq_srcptr b) {
    mp_bitcnt_t twos = mpz_scan1(mpq_numref(b), 0);
    if (mpz_cmp_ui(mpq_denref(b), 1) != 0 || mpz_sizeinbase(mpq_numref(b), 2) - 1 != twos) {
        mpq_mul(product, a, b);
        return;
    }
    bool is_negative = mpq_sgn(b) == -1;
    mpq_mul_2exp(product, a, twos);
    if (is_negative)
        mpq_neg(product, product);
}

bool wh_sparse_vector_make(wh_sparse_vector *x, wh_check *check, size_t length) {
    *x = (wh_sparse_vector){.values = wh_check_rationals(check, length),
                            .listed = wh_check_memory(check, length, sizeof(bool)),
                            .list = wh_check_memory(check, length, sizeof(int))};
    return !check->statement.failed;
}

void wh_sparse_vector_zero(wh_sparse_vector *x) {
    while (x->count > 0) {
        int i = x->list[--x->count];
        mpq_set_ui(x->values + i, 0, 1);
        x->listed[i] = false;
    }
}

mpq_ptr wh_sparse_vector_at(wh_sparse_vector *x, int i) {
    if (!x->listed[i])
        x->list[x->count++] = i;
    x->listed[i] = true;
    return x->values + i;
}

void wh_sparse_vector_scale(wh_sparse_vector *x, mpq_srcptr factors) {
    for (size_t k = 0; factors && k < x->count; k++) {
        mpq_ptr entry = x->values + x->list[k];
        wh_sparse_multiply(entry, entry, factors + x->list[k]);
    }
}

static bool allocate(wh_sparse_matrix *a, wh_check *check, size_t rows, size_t columns,
                     size_t count) {
    *a = (wh_sparse_matrix){.rows = rows,
                            .columns = columns,
                            .starts = wh_check_memory(check, columns + 2, sizeof(size_t)),
                            .indices = wh_check_memory(check, count, sizeof(int)),
                            .places = wh_check_memory(check, count, sizeof(int))};
    return !check->statement.failed;
}

static bool transpose(wh_sparse_matrix *t, wh_check *check, const wh_sparse_matrix *a) {
    size_t count = a->starts[a->columns];
    if (!allocate(t, check, a->columns, a->rows, count))
        return false;
    t->stored = a->stored;
    t->values = a->values;
    for (size_t k = 0; k < count; k++)
        t->starts[a->indices[k] + 2]++;
    for (size_t i = 0; i < a->rows; i++)
        t->starts[i + 2] += t->starts[i + 1];
    for (size_t j = 0; j < a->columns; j++)
        for (size_t k = a->starts[j]; k < a->starts[j + 1]; k++) {
            size_t to = t->starts[a->indices[k] + 1]++;
            t->indices[to] = (int)j;
            t->places[to] = a->places[k];
        }
    return true;
}

bool wh_sparse_from_data(wh_sparse_matrix a[2], wh_check *check, const wh_matrix *data) {
    size_t count = 0;
    if (!allocate(a, check, check->rows, (size_t)data->columns, wh_matrix_stored(data)))
        return false;
    a->stored = data->values;
    for (int j = 0; j < data->columns; a->starts[++j] = count)
        for (size_t k = wh_matrix_start(data, j); k < wh_matrix_start(data, j + 1); k++)
            if (!wh_exact_is_zero(&data->values[k])) {
                a->indices[count] = wh_matrix_row(data, j, k);
                a->places[count++] = (int)k;
            }
    return transpose(a + 1, check, a);
}

bool wh_sparse_from_members(wh_sparse_matrix a[2], wh_check *check, const char *name, size_t rows,
                            size_t columns) {
    char starts_name[WH_CERTIFICATE_MAX_NAME + 1], rows_name[WH_CERTIFICATE_MAX_NAME + 1];
    snprintf(starts_name, sizeof starts_name, "%s_starts", name);
    snprintf(rows_name, sizeof rows_name, "%s_rows", name);
    if (!wh_certificate_member(check->certificate, starts_name))
        return allocate(a, check, rows, columns, 0) && transpose(a + 1, check, a);
    size_t count = whlcp_certificate_length(check->certificate, name);
    size_t *starts = wh_check_indices(check, starts_name, columns + 1, count + 1);
    size_t *indices = starts ? wh_check_indices(check, rows_name, count, rows) : NULL;
    if (!indices || !allocate(a, check, rows, columns, count))
        return false;
    if (starts[0] != 0 || starts[columns] != count)
        return wh_reject(check, "%s does not run from 0 to the length of %s", starts_name, name);
    a->starts = starts;
    a->values = wh_check_member(check, name, count);
    for (size_t j = 0; j < columns; j++) {
        if (starts[j] > starts[j + 1])
            return wh_reject(check, "%s decreases", starts_name);
        for (size_t k = starts[j]; k < starts[j + 1]; k++) {
            if (k > starts[j] && indices[k] <= indices[k - 1])
                return wh_reject(check, "%s does not increase in column %zu", rows_name, j + 1);
            a->indices[k] = (int)indices[k];
            a->places[k] = (int)k;
        }
    }
    return transpose(a + 1, check, a);
}
