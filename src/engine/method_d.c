#include "engine/state.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Rounds at most three times, or gives NaN for a number that this short way cannot convert. */
static long double extended(const wh_exact *value) {
    if (value->is_big || abs(value->fives) > 27 || abs(value->twos) > 1000)
        return NAN;
    long double size = (long double)value->magnitude * ldexp(1, value->twos), fives = 1;
    for (int k = abs(value->fives); k > 0; k--)
        fives *= 5;
    if (value->fives != 0 || value->divisor_less_one != 0)
        size = (value->fives > 0 ? size * fives : size / fives) / (value->divisor_less_one + 1);
    return value->negative ? -size : size;
}

/* Long numbers are rounded to double, which the allowance for the data covers. */
static long double entry(const wh_exact *value) {
    long double near = extended(value);
    return isnan(near) ? wh_exact_get_double(value) : near;
}

/* Recomputes `residual` from the exact data in long double. Returns the error of each term, in
 * roundings of a double, or 1 when nothing was gained. */
static double wh_closer_residual_d(wh_state_d *state, const double *point) {
    const whlcp_problem *problem = state->context->problem;
    long double *sum = LDBL_MANT_DIG >= 64 ? calloc((size_t)state->rows, sizeof *sum) : NULL;
    if (!sum)
        return 1;
    for (int j = 0, column = 0; j < state->size; j++) {
        const wh_matrix *a = wh_column_of(problem, j, &column);
        size_t end = point[j] != 0 ? wh_matrix_start(a, column + 1) : 0;
        for (size_t k = wh_matrix_start(a, column); k < end; k++)
            sum[wh_matrix_row(a, column, k)] += entry(&a->values[k]) * point[j];
    }
    for (int i = 0; i < state->rows; i++)
        state->residual[i] = (double)(entry(&problem->b.values[i]) - sum[i]);
    free(sum);
    return 0x1p-10;
}

static bool wh_choose_float_d(wh_state_d *state, bool wanted) {
    wh_linear_use_float_d(state->linear, wanted && state->may_use_float);
    return wanted && state->may_use_float;
}

#define WH_ARITHMETIC d
#include "engine/method.inc"
