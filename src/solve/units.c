/* Ruiz's scaling by largest entries leaves a badly scaled LCP as it is, since R = -I already gives
 * every row an entry of 1. So the logarithms of the entries are first balanced in the mean, after
 * Curtis and Reid, which undoes any scaling of rows and columns. */
#include "solve/units.h"

#include "core/error.h"
#include "core/memory.h"

#include <math.h>
#include <stdlib.h>

enum { ABSENT = INT16_MIN, MAX_SWEEPS = 16 };
static const float LOWEST = -1e9F;

/* log2 |value|, to within 2. */
static int16_t exponent(const wh_exact *value) {
    if (wh_exact_is_zero(value))
        return ABSENT;
    long bits = 0;
    if (value->is_big)
        bits = (long)mpz_sizeinbase(mpq_numref(value->big), 2) -
               (long)mpz_sizeinbase(mpq_denref(value->big), 2);
    else
        bits = 32 - __builtin_clzll(value->magnitude) + value->twos + value->fives * 2378 / 1024 +
               __builtin_clz(value->divisor_less_one + 1U);
    return (int16_t)(bits > INT16_MAX ? INT16_MAX : bits < -INT16_MAX ? -INT16_MAX : bits);
}

/* The stored entries of one column of [Q R C]. */
typedef struct {
    const int16_t *exponents;
    const int *rows; /* NULL when dense */
    int count;
} column_view;

static column_view view(const wh_units *units, int j) {
    int column = 0;
    const wh_matrix *a = wh_column_of(units->problem, j, &column);
    int part = a == &units->problem->Q ? 0 : a == &units->problem->R ? 1 : 2;
    size_t start = wh_matrix_start(a, column);
    return (column_view){units->exponents[part] + start, a->starts ? a->row_indices + start : NULL,
                         (int)(wh_matrix_start(a, column + 1) - start)};
}

static int row_of(const column_view *column, int k) {
    return column->rows ? column->rows[k] : k;
}

static int find_block(int *block, int i) {
    while (block[i] != i)
        i = block[i] = block[block[i]];
    return i;
}

static void find_blocks(wh_units *units) {
    int rows = units->problem->n + units->problem->m, blocks = rows;
    for (int i = 0; i < rows; i++)
        units->block[i] = i;
    for (int j = 0; j < rows + units->problem->n && blocks > 1; j++) {
        column_view column = view(units, j);
        for (int k = 0, first = -1; k < column.count; k++) {
            if (column.exponents[k] == ABSENT)
                continue;
            int other = find_block(units->block, row_of(&column, k));
            if (first < 0)
                first = other;
            blocks -= other != first;
            units->block[other] = first;
        }
    }
    for (int i = 0; i < rows; i++)
        units->block[i] = find_block(units->block, i);
}

static bool tabulate(wh_units *units, int part, const wh_matrix *a) {
    size_t stored = a->columns ? wh_matrix_stored(a) : 0;
    int16_t *exponents = units->exponents[part] = wh_calloc_large(stored + 1, sizeof *exponents);
    if (!exponents)
        return false;
    for (int j = 0; j < a->columns; j++) {
        for (size_t k = wh_matrix_start(a, j), end = wh_matrix_start(a, j + 1); k < end; k++) {
            exponents[k] = exponent(&a->values[k]);
            units->terms[wh_matrix_row(a, j, k)] += exponents[k] != ABSENT;
        }
    }
    return true;
}

whlcp_code wh_units_init(wh_units *units, const whlcp_problem *problem, whlcp_error *error) {
    size_t rows = (size_t)problem->n + (size_t)problem->m;
    *units = (wh_units){.problem = problem,
                        .variable = calloc(rows + (size_t)problem->n, sizeof(float)),
                        .row = calloc(rows, sizeof(float)),
                        .terms = calloc(rows, sizeof(int)),
                        .total = calloc(rows, sizeof(float)),
                        .shift = calloc(rows, sizeof(float)),
                        .block = calloc(rows, sizeof(int))};
    if (!units->variable || !units->row || !units->terms || !units->total || !units->shift ||
        !units->block || !tabulate(units, 0, &problem->Q) || !tabulate(units, 1, &problem->R) ||
        !tabulate(units, 2, &problem->C))
        return wh_fail_memory(error);
    find_blocks(units);
    return WHLCP_OK;
}

void wh_units_clear(wh_units *units) {
    free(units->variable);
    free(units->row);
    free(units->terms);
    free(units->total);
    free(units->shift);
    free(units->block);
    for (int part = 0; part < 3; part++)
        free(units->exponents[part]);
    *units = (wh_units){0};
}

static float larger(float a, float b) {
    return a > b ? a : b;
}

/* Gives a column the unit that fits its rows in the mean, and adds its entries to their totals. */
static void balance_column(wh_units *units, const column_view *column) {
    const float *row = units->row;
    float sum = 0, *total = units->total;
    int present = 0;
#pragma omp simd reduction(+ : sum, present)
    for (int k = 0; k < column->count; k++) {
        int here = column->exponents[k] != ABSENT;
        sum += (float)here * (row[row_of(column, k)] - (float)column->exponents[k]);
        present += here;
    }
    float unit = present ? sum / (float)present : 0;
#pragma omp simd
    for (int k = 0; k < column->count; k++)
        total[row_of(column, k)] +=
            (float)(column->exponents[k] != ABSENT) * (unit + (float)column->exponents[k]);
}

/* One sweep over columns and rows, with b as a column of unit 1. Returns the spread of the moves. */
static float balance(wh_units *units) {
    const whlcp_problem *problem = units->problem;
    int rows = problem->n + problem->m;
    for (int i = 0; i < rows; i++)
        units->total[i] = 0;
    for (int j = 0; j < rows + problem->n; j++) {
        column_view column = view(units, j);
        balance_column(units, &column);
    }
    float up = LOWEST, down = LOWEST;
    for (int i = 0; i < rows; i++) {
        int b = exponent(&problem->b.values[i]), count = units->terms[i] + (b != ABSENT);
        float unit = count ? (units->total[i] + (float)(b != ABSENT ? b : 0)) / (float)count : 0;
        up = larger(up, unit - units->row[i]);
        down = larger(down, units->row[i] - unit);
        units->row[i] = unit;
    }
    return up + down;
}

/* Makes the largest scaled entry of each column 1. A variable in no equation gets LOWEST. */
static void normalise_columns(wh_units *units) {
    for (int j = 0; j < 2 * units->problem->n + units->problem->m; j++) {
        column_view column = view(units, j);
        float largest = LOWEST;
#pragma omp simd reduction(max : largest)
        for (int k = 0; k < column.count; k++) {
            float size = (float)column.exponents[k] - units->row[row_of(&column, k)];
            largest = larger(largest, size + (float)(column.exponents[k] == ABSENT) * 2 * LOWEST);
        }
        units->variable[j] = largest > LOWEST ? -largest : LOWEST;
    }
}

/* The block of a variable, or -1 if it is in no equation. */
static int block_of(const wh_units *units, int j) {
    column_view column = view(units, j);
    for (int k = 0; k < column.count; k++)
        if (column.exponents[k] != ABSENT)
            return units->block[row_of(&column, k)];
    return -1;
}

/* How far each block must move for its largest b_i, or w_j, to be 1. */
static void find_shifts(wh_units *units) {
    const whlcp_problem *problem = units->problem;
    int n = problem->n, rows = n + problem->m;
    float *shift = units->shift, overall = LOWEST;
    for (int i = 0; i < rows; i++)
        shift[i] = LOWEST;
    for (int i = 0; i < rows; i++) {
        int b = exponent(&problem->b.values[i]);
        if (b != ABSENT)
            shift[units->block[i]] = larger(shift[units->block[i]], (float)b - units->row[i]);
    }
    for (int j = 0; j < n; j++) {
        int w = exponent(&problem->w.values[j]);
        int x = w != ABSENT ? block_of(units, j) : -1, s = x >= 0 ? block_of(units, n + j) : -1;
        if (s < 0)
            continue;
        float lack = (float)w - units->variable[j] - units->variable[n + j];
        bool free_x = shift[x] == LOWEST, free_s = shift[s] == LOWEST;
        float half = (lack - (free_x ? 0 : shift[x]) - (free_s ? 0 : shift[s])) / 2;
        shift[x] = free_x ? half : shift[x] + larger(half, 0);
        shift[s] = x == s ? shift[x] : free_s ? half : shift[s] + larger(half, 0);
    }
    for (int i = 0; i < rows; i++)
        overall = larger(overall, shift[i]);
    for (int i = 0; i < rows; i++)
        if (shift[i] == LOWEST)
            shift[i] = overall > LOWEST ? overall : 0;
}

static void apply_shifts(wh_units *units) {
    int n = units->problem->n, rows = n + units->problem->m;
    float *variable = units->variable;
    for (int j = 0; j < rows + n; j++)
        if (variable[j] > LOWEST)
            variable[j] += units->shift[block_of(units, j)];
    units->extreme = 0;
    for (int j = 0; j < rows + n; j++) {
        float partner = j < n ? variable[n + j] : j - n < n ? variable[j - n] : 0;
        if (variable[j] == LOWEST)
            variable[j] = partner > LOWEST ? partner : 0;
        units->extreme = larger(units->extreme, fabsf(variable[j]));
    }
    for (int i = 0; i < rows; i++) {
        int b = exponent(&units->problem->b.values[i]);
        int w = i < n ? exponent(&units->problem->w.values[i]) : ABSENT;
        units->row[i] += units->shift[units->block[i]];
        units->extreme = larger(units->extreme, fabsf(units->row[i]));
        units->extreme = larger(units->extreme, b == ABSENT ? 0 : (float)abs(b));
        units->extreme = larger(units->extreme, w == ABSENT ? 0 : (float)abs(w) / 2);
    }
}

void wh_units_fit(wh_units *units) {
    for (int i = 0; i < units->problem->n + units->problem->m; i++)
        units->row[i] = 0;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++)
        if (balance(units) < 1)
            break;
    normalise_columns(units);
    find_shifts(units);
    apply_shifts(units);
}
