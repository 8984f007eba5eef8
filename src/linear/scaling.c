#include "linear/scaling.h"

#include "core/error.h"

#include <limits.h>
#include <stdlib.h>

enum { EMPTY = INT_MIN, MAX_SWEEPS = 30 };

static int bit_length(uint64_t value) {
    return 64 - __builtin_clzll(value);
}

int wh_exact_exponent(const wh_exact *value) {
    if (value->is_big)
        return (int)mpz_sizeinbase(mpq_numref(value->big), 2) -
               (int)mpz_sizeinbase(mpq_denref(value->big), 2);
    const double log2_of_5 = 2.321928094887362;
    return bit_length(value->magnitude) - bit_length(value->divisor_less_one + 1U) + value->twos +
           (int)(log2_of_5 * value->fives);
}

/* Raises row_top to the largest scaled exponent of each row, and takes half of each column's
 * largest off its exponent. True if any changed. */
static bool sweep(const wh_matrix *a, const int *row, int *column, int *row_top) {
    bool changed = false;
    for (int j = 0; j < a->columns; j++) {
        int top = EMPTY;
        for (size_t k = wh_matrix_start(a, j), end = wh_matrix_start(a, j + 1); k < end; k++) {
            if (wh_exact_is_zero(&a->values[k]))
                continue;
            int i = wh_matrix_row(a, j, k);
            int exponent = wh_exact_exponent(&a->values[k]) + row[i] + column[j];
            top = exponent > top ? exponent : top;
            row_top[i] = exponent > row_top[i] ? exponent : row_top[i];
        }
        if (top != EMPTY && top / 2 != 0) {
            column[j] -= top / 2;
            changed = true;
        }
    }
    return changed;
}

whlcp_code wh_scaling_find(wh_scaling *scaling, const whlcp_problem *problem, whlcp_error *error) {
    size_t n = (size_t)problem->n, rows = n + (size_t)problem->m;
    int *row = calloc(2 * rows + n, sizeof(int)), *row_top = calloc(rows, sizeof(int));
    *scaling = (wh_scaling){0};
    if (!row || !row_top) {
        free(row);
        free(row_top);
        return wh_fail_memory(error);
    }
    *scaling = (wh_scaling){row, row + rows, row + rows + n, row + rows + 2 * n};
    bool changed = true;
    for (int count = 0; changed && count < MAX_SWEEPS; count++) {
        for (size_t i = 0; i < rows; i++)
            row_top[i] = EMPTY;
        changed = sweep(&problem->Q, row, scaling->x, row_top);
        changed |= sweep(&problem->R, row, scaling->s, row_top);
        changed |= sweep(&problem->C, row, scaling->y, row_top);
        for (size_t i = 0; i < rows; i++)
            if (row_top[i] != EMPTY && row_top[i] / 2 != 0) {
                row[i] -= row_top[i] / 2;
                changed = true;
            }
    }
    free(row_top);
    return WHLCP_OK;
}

void wh_scaling_clear(wh_scaling *scaling) {
    free(scaling->row);
    *scaling = (wh_scaling){0};
}
