/* A sparse matrix of doubles that grows a column at a time. A failed allocation is remembered. */
#ifndef WH_LINEAR_PROGRAM_COLUMNS_H
#define WH_LINEAR_PROGRAM_COLUMNS_H

#include <stdbool.h>

/* Starts as {0}. `starts` is NULL until a column has ended. */
typedef struct {
    int count, stored, *starts, *rows;
    double *values;
    int column_capacity, capacity;
    bool failed;
} wh_columns;

/* Makes room for this many entries in all. */
bool wh_columns_reserve(wh_columns *a, long entries);

static inline void wh_columns_add(wh_columns *a, int row, double value) {
    if (a->stored == a->capacity && !wh_columns_reserve(a, 2L * a->capacity + 256))
        return;
    a->rows[a->stored] = row;
    a->values[a->stored++] = value;
}

void wh_columns_end(wh_columns *a);
void wh_columns_clear(wh_columns *a);

/* Replaces `to`. Column j of `from` becomes row labels[j], or row j if `labels` is NULL. */
void wh_columns_transpose(wh_columns *to, const wh_columns *from, int height, const int *labels);

static inline double wh_column_dot(const wh_columns *a, int j, const double *v) {
    double sum = 0;
    for (int k = a->starts[j]; k < a->starts[j + 1]; k++)
        sum += a->values[k] * v[a->rows[k]];
    return sum;
}

/* v += factor * (column j). */
static inline void wh_column_add_to(double *v, const wh_columns *a, int j, double factor) {
    for (int k = a->starts[j]; k < a->starts[j + 1]; k++)
        v[a->rows[k]] += factor * a->values[k];
}

#endif
