#include "linear/compressed.h"

#include "step/step.h"

#include <stdlib.h>

whlcp_code wh_compressed_start(wh_compressed *a, const wh_factor *factor, whlcp_error *error) {
    const wh_shape *shape = factor->shape;
    const wh_pair *pair = factor->pair;
    *a = (wh_compressed){0};
    if (shape->entries > WH_MAX_ENTRIES)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "the Newton matrix has over %d entries",
                       WH_MAX_ENTRIES);
    a->starts = malloc(((size_t)shape->size + 1) * sizeof(int));
    a->rows = wh_calloc_large(shape->entries, sizeof(int));
    a->Q = wh_calloc_large(shape->entries, sizeof(double));
    a->R = wh_calloc_large(shape->entries, sizeof(double));
    if (!a->starts || !a->rows || !a->Q || !a->R)
        return wh_fail_memory(error);
    int k = 0;
    for (int j = 0; j < shape->size; j++) {
        const double *first = j < shape->n ? pair->Q.values : pair->C.values;
        a->starts[j] = k;
        for (wh_column_walk walk = wh_column_start(shape, j); wh_column_next(&walk); k++) {
            a->rows[k] = walk.row;
            a->Q[k] = walk.in_first < 0 ? 0 : first[walk.in_first];
            a->R[k] = walk.in_R < 0 ? 0 : pair->R.values[walk.in_R];
        }
    }
    a->starts[shape->size] = k;
    return WHLCP_OK;
}

void wh_compressed_clear(wh_compressed *a) {
    free(a->starts);
    free(a->rows);
    free(a->Q);
    free(a->R);
    *a = (wh_compressed){0};
}

void wh_compressed_column(const wh_compressed *a, const wh_factor *factor, int j, double *column) {
    const wh_shape *shape = factor->shape;
    int start = a->starts[j], count = a->starts[j + 1] - start;
    const int *rows = a->rows + start;
    if (j < shape->n)
        wh_reduce_column_d(column, a->Q + start, a->R + start, factor->a[j], factor->b[j], count);
    for (int k = 0; j >= shape->n && k < count; k++)
        column[k] =
            a->Q[start + k] + (rows[k] == shape->partner[j] ? factor->shift[j - shape->n] : 0);
    bool left_out = factor->left[j] == 0;
    for (int k = 0; k < count; k++)
        column[k] = left_out ? rows[k] == j : column[k] * factor->left[rows[k]];
}
