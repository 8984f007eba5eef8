/* Ruiz's scaling by largest entries leaves a badly scaled LCP as it is, since R = -I already gives
 * every row an entry of 1. So the logarithms of the entries are first balanced in the mean, after
 * Curtis and Reid, which undoes any scaling of rows and columns. b takes no part: the tails of a
 * load, or 10^-17 where 0 was meant, say nothing of the size of a solution. */
#include "engine/units.h"

#include "core/memory.h"

#include <stdlib.h>

enum { MAX_SWEEPS = 16 };
static const float LOWEST = -1e9F;

typedef struct {
    wh_units *units;
    int rows, columns;     /* of [Q R C] */
    int16_t *exponents[3]; /* of the stored entries of Q, R and C */
} table;

/* The stored entries of one column of [Q R C]. */
typedef struct {
    const wh_exact *values;
    int16_t *exponents;
    const int *rows; /* NULL when dense */
    int count;
} column_view;

static column_view view(const table *t, int j) {
    const whlcp_problem *problem = t->units->problem;
    int column = 0;
    const wh_matrix *a = wh_column_of(problem, j, &column);
    size_t start = wh_matrix_start(a, column);
    int count = (int)(wh_matrix_start(a, column + 1) - start);
    if (count == 0)
        return (column_view){0};
    return (column_view){a->values + start,
                         t->exponents[(a != &problem->Q) + (a == &problem->C)] + start,
                         a->starts ? a->row_indices + start : NULL, count};
}

static int row_of(column_view column, int k) {
    return column.rows ? column.rows[k] : k;
}

static void tabulate(const table *t) {
    int *terms = t->units->terms;
    for (int j = 0; j < t->columns; j++) {
        column_view column = view(t, j);
        for (int k = 0; k < column.count; k++)
            column.exponents[k] = wh_exponent(&column.values[k]);
        for (int k = 0; k < column.count; k++)
            terms[row_of(column, k)] += column.exponents[k] != WH_NO_EXPONENT;
    }
}

static int find_block(int *block, int i) {
    while (block[i] != i)
        i = block[i] = block[block[i]];
    return i;
}

static void find_blocks(const table *t) {
    int *block = t->units->row_block, *owner = t->units->variable_block, blocks = t->rows;
    for (int i = 0; i < t->rows; i++)
        block[i] = i;
    for (int j = 0; j < t->columns; j++) {
        column_view column = view(t, j);
        owner[j] = -1;
        for (int k = 0; k < column.count && (blocks > 1 || owner[j] < 0); k++) {
            if (column.exponents[k] == WH_NO_EXPONENT)
                continue;
            int other = find_block(block, row_of(column, k));
            if (owner[j] < 0)
                owner[j] = other;
            blocks -= other != owner[j];
            block[other] = owner[j];
        }
    }
    for (int i = 0; i < t->rows; i++)
        block[i] = find_block(block, i);
    for (int j = 0; j < t->columns; j++)
        owner[j] = owner[j] < 0 ? -1 : block[owner[j]];
}

static float larger(float a, float b) {
    return a > b ? a : b;
}

/* Gives a column the unit that fits its rows in the mean, and adds its entries to their totals. */
static void balance_column(column_view column, const float *row, float *total) {
    float sum = 0;
    int present = 0;
#pragma omp simd reduction(+ : sum, present)
    for (int k = 0; k < column.count; k++) {
        int here = column.exponents[k] != WH_NO_EXPONENT;
        sum += (float)here * (row[row_of(column, k)] - (float)column.exponents[k]);
        present += here;
    }
    float unit = present ? sum / (float)present : 0;
#pragma omp simd
    for (int k = 0; k < column.count; k++)
        total[row_of(column, k)] +=
            (float)(column.exponents[k] != WH_NO_EXPONENT) * (unit + (float)column.exponents[k]);
}

/* One sweep over columns and rows. Returns the spread of the moves of the rows. */
static float sweep(const table *t) {
    float *row = t->units->balanced_row, *total = t->units->shift, up = LOWEST, down = LOWEST;
    for (int i = 0; i < t->rows; i++)
        total[i] = 0;
    for (int j = 0; j < t->columns; j++)
        balance_column(view(t, j), row, total);
    for (int i = 0; i < t->rows; i++) {
        float unit = t->units->terms[i] ? total[i] / (float)t->units->terms[i] : 0;
        up = larger(up, unit - row[i]);
        down = larger(down, row[i] - unit);
        row[i] = unit;
    }
    return up + down;
}

/* Makes the largest scaled entry of each column 1. */
static void normalise_columns(const table *t) {
    const float *row = t->units->balanced_row;
    for (int j = 0; j < t->columns; j++) {
        column_view column = view(t, j);
        float largest = LOWEST;
#pragma omp simd reduction(max : largest)
        for (int k = 0; k < column.count; k++)
            largest = larger(largest, (float)column.exponents[k] - row[row_of(column, k)] +
                                          (float)(column.exponents[k] == WH_NO_EXPONENT) * LOWEST);
        t->units->balanced_variable[j] = -largest;
    }
}

bool wh_units_balance(wh_units *units) {
    const whlcp_problem *problem = units->problem;
    const wh_matrix *parts[] = {&problem->Q, &problem->R, &problem->C};
    table t = {.units = units, .rows = problem->n + problem->m};
    t.columns = t.rows + problem->n;
    for (int k = 0; k < 3; k++)
        t.exponents[k] = wh_calloc_large((parts[k]->columns ? wh_matrix_stored(parts[k]) : 0) + 1,
                                         sizeof(int16_t));
    bool allocated = t.exponents[0] && t.exponents[1] && t.exponents[2];
    if (allocated) {
        tabulate(&t);
        find_blocks(&t);
        for (int round = 0; round < MAX_SWEEPS; round++)
            if (sweep(&t) < 1)
                break;
        normalise_columns(&t);
    }
    for (int k = 0; k < 3; k++)
        free(t.exponents[k]);
    return allocated;
}
