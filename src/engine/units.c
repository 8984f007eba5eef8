/* The units that b and w give to the balanced matrices. */
#include "engine/units.h"

#include "core/error.h"
#include "core/memory.h"

#include <math.h>
#include <stdlib.h>

whlcp_code wh_units_init(wh_units *units, const whlcp_problem *problem, whlcp_error *error) {
    size_t rows = (size_t)problem->n + (size_t)problem->m, size = rows + (size_t)problem->n;
    *units = (wh_units){.problem = problem,
                        .variable = wh_calloc_large(2 * size + 3 * rows, sizeof(float)),
                        .terms = wh_calloc_large(size + 2 * rows, sizeof(int))};
    if (!units->variable || !units->terms)
        return wh_fail_memory(error);
    units->balanced_variable = units->variable + size;
    units->row = units->balanced_variable + size;
    units->balanced_row = units->row + rows;
    units->shift = units->balanced_row + rows;
    units->row_block = units->terms + rows;
    units->variable_block = units->row_block + rows;
    return wh_units_balance(units) ? WHLCP_OK : wh_fail_memory(error);
}

void wh_units_clear(wh_units *units) {
    free(units->variable);
    free(units->terms);
    *units = (wh_units){0};
}

/* Raises the blocks of pair j until its units have a product of at least w_j. */
static void cover_weight(wh_units *units, int j) {
    int n = units->problem->n, w = wh_exponent(&units->problem->w.values[j]);
    int x = units->variable_block[j], s = units->variable_block[n + j];
    if (w == WH_NO_EXPONENT || x < 0 || s < 0)
        return;
    float *shift = units->shift;
    bool free_x = isinf(shift[x]), free_s = isinf(shift[s]);
    float lack = (float)w - units->balanced_variable[j] - units->balanced_variable[n + j];
    float half = (lack - (free_x ? 0 : shift[x]) - (free_s ? 0 : shift[s])) / 2;
    shift[x] = free_x ? half : shift[x] + fmaxf(half, 0);
    if (s != x)
        shift[s] = free_s ? half : shift[s] + fmaxf(half, 0);
}

/* Moves each block until its largest b_i, or w_j, is 1. A block with neither follows the others. */
static void find_shifts(wh_units *units) {
    const whlcp_problem *problem = units->problem;
    int rows = problem->n + problem->m;
    float *shift = units->shift, overall = -INFINITY;
    for (int i = 0; i < rows; i++)
        shift[i] = -INFINITY;
    for (int i = 0; i < rows; i++) {
        int b = wh_exponent(&problem->b.values[i]), block = units->row_block[i];
        if (b != WH_NO_EXPONENT)
            shift[block] = fmaxf(shift[block], (float)b - units->balanced_row[i]);
    }
    for (int j = 0; j < problem->n; j++)
        cover_weight(units, j);
    for (int i = 0; i < rows; i++)
        overall = fmaxf(overall, shift[i]);
    for (int i = 0; i < rows; i++)
        if (isinf(shift[i]))
            shift[i] = isinf(overall) ? 0 : overall;
}

/* A variable that is in no equation takes the unit of its partner. */
static float unit_of(const wh_units *units, int j) {
    int n = units->problem->n;
    if (units->variable_block[j] < 0 && j - n < n)
        j = j < n ? j + n : j - n;
    int block = units->variable_block[j];
    return block < 0 ? 0 : units->balanced_variable[j] + units->shift[block];
}

void wh_units_fit(wh_units *units) {
    int n = units->problem->n, rows = n + units->problem->m;
    find_shifts(units);
    units->extreme = 0;
    for (int j = 0; j < rows + n; j++) {
        int w = j < n ? wh_exponent(&units->problem->w.values[j]) : WH_NO_EXPONENT;
        units->variable[j] = unit_of(units, j);
        units->extreme = fmaxf(units->extreme, fabsf(units->variable[j]));
        units->extreme = fmaxf(units->extreme, w == WH_NO_EXPONENT ? 0 : (float)abs(w) / 2);
    }
    for (int i = 0; i < rows; i++) {
        units->row[i] = units->balanced_row[i] + units->shift[units->row_block[i]];
        units->extreme = fmaxf(units->extreme, fabsf(units->row[i]));
    }
}
