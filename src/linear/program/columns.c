#include "linear/program/columns.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

bool wh_columns_reserve(wh_columns *a, long entries) {
    if (entries <= a->capacity || a->failed)
        return !a->failed;
    int *rows = entries <= INT_MAX ? realloc(a->rows, (size_t)entries * sizeof *rows) : NULL;
    double *values = rows ? realloc(a->values, (size_t)entries * sizeof *values) : NULL;
    a->rows = rows ? rows : a->rows;
    a->values = values ? values : a->values;
    a->capacity = values ? (int)entries : a->capacity;
    a->failed = !values;
    return !a->failed;
}

static bool reserve_columns(wh_columns *a, int count) {
    if (count < a->column_capacity || a->failed)
        return !a->failed;
    int *starts = realloc(a->starts, (2 * (size_t)count + 16) * sizeof *starts);
    a->failed = !starts;
    if (!starts)
        return false;
    starts[0] = 0;
    a->starts = starts;
    a->column_capacity = 2 * count + 16;
    return true;
}

void wh_columns_end(wh_columns *a) {
    if (reserve_columns(a, a->count + 1))
        a->starts[++a->count] = a->stored;
}

void wh_columns_clear(wh_columns *a) {
    free(a->starts);
    free(a->rows);
    free(a->values);
    *a = (wh_columns){0};
}

void wh_columns_transpose(wh_columns *to, const wh_columns *from, int height, const int *labels) {
    to->failed |= from->failed;
    if (!wh_columns_reserve(to, from->stored) || !reserve_columns(to, height + 1))
        return;
    to->count = height;
    to->stored = from->stored;
    memset(to->starts, 0, ((size_t)height + 2) * sizeof(int));
    for (int k = 0; k < from->stored; k++)
        to->starts[from->rows[k] + 2]++;
    for (int i = 0; i < height; i++)
        to->starts[i + 2] += to->starts[i + 1];
    for (int j = 0; j < from->count; j++)
        for (int k = from->starts[j]; k < from->starts[j + 1]; k++) {
            int place = to->starts[from->rows[k] + 1]++;
            to->rows[place] = labels ? labels[j] : j;
            to->values[place] = from->values[k];
        }
}
