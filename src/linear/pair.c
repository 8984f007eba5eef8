#include "linear/pair.h"

#include "core/memory.h"
#include "scalar/mp.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static double round_scaled(const wh_exact *value, int exponent) {
    MPFR_DECL_INIT(rounded, DBL_MANT_DIG);
    wh_exact_get_mpfr(rounded, value);
    mpfr_mul_2si(rounded, rounded, exponent, MPFR_RNDN);
    return mpfr_get_d(rounded, MPFR_RNDN);
}

/* Most data are integers or doubles, and need no call and no check of their range. */
static bool round_plain(double *result, wh_exact value) {
    if (value.is_big || value.fives || value.divisor_less_one || value.magnitude >> 63 ||
        abs(value.twos) > 900)
        return false;
    uint64_t bits = (uint64_t)(1023 + value.twos) << 52 | (uint64_t)value.negative << 63;
    double power;
    memcpy(&power, &bits, sizeof power);
    *result = (double)(int64_t)value.magnitude * power;
    return true;
}

static whlcp_code round_part(wh_pair *pair, wh_rounded *rounded, const char *name, const int *row,
                             const int *column, whlcp_error *error) {
    const wh_matrix *a = rounded->pattern;
    rounded->values = wh_calloc_large(wh_matrix_stored(a), sizeof(double));
    if (!rounded->values)
        return wh_fail_memory(error);
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j), end = wh_matrix_start(a, j + 1); k < end; k++) {
            const wh_exact *exact = &a->values[k];
            if (!row && round_plain(&rounded->values[k], *exact))
                continue;
            double value = row ? round_scaled(exact, row[wh_matrix_row(a, j, k)] + column[j])
                               : wh_exact_get_double(exact);
            rounded->values[k] = value;
            if (isinf(value))
                return wh_fail(error, WHLCP_ERROR_LIMIT,
                               "%s, row %d, column %d: the entry is too large for double; "
                               "give the precision in bits",
                               name, wh_matrix_row(a, j, k) + 1, j + 1);
            if (fabs(value) <= DBL_MIN && !wh_exact_is_zero(exact))
                pair->underflowed = true;
        }
    return WHLCP_OK;
}

double wh_rounded_at(const wh_rounded *a, int row, int column) {
    const wh_exact *entry = wh_matrix_at(a->pattern, row, column);
    return wh_exact_is_zero(entry) ? 0 : a->values[entry - a->pattern->values];
}

/* In strips of columns, so that the reads along a row stay in the cache. */
static bool dense_is_symmetric(const double *a, size_t n) {
    const size_t strip = 16;
    for (size_t first = 0; first < n; first += strip)
        for (size_t i = first; i < n; i++)
            for (size_t j = first; j < first + strip && j < i; j++)
                if (a[j * n + i] != a[i * n + j])
                    return false;
    return true;
}

static bool is_symmetric(const wh_rounded *a) {
    const wh_matrix *pattern = a->pattern;
    if (pattern->rows != pattern->columns)
        return false;
    if (!pattern->starts)
        return dense_is_symmetric(a->values, (size_t)pattern->rows);
    for (int j = 0; j < pattern->columns; j++)
        for (int k = pattern->starts[j]; k < pattern->starts[j + 1]; k++)
            if (a->values[k] != wh_rounded_at(a, j, pattern->row_indices[k]))
                return false;
    return true;
}

whlcp_code wh_pair_round(wh_pair *pair, const whlcp_problem *problem, const wh_scaling *scaling,
                         whlcp_error *error) {
    *pair = (wh_pair){.Q = {.pattern = &problem->Q},
                      .R = {.pattern = &problem->R},
                      .C = {.pattern = &problem->C}};
    wh_scaling by = scaling ? *scaling : (wh_scaling){0};
    WH_TRY(round_part(pair, &pair->Q, "Q", by.row, by.x, error));
    WH_TRY(round_part(pair, &pair->R, "R", by.row, by.s, error));
    WH_TRY(round_part(pair, &pair->C, "C", by.row, by.y, error));
    pair->Q.symmetric = is_symmetric(&pair->Q);
    return WHLCP_OK;
}

void wh_pair_clear(wh_pair *pair) {
    free(pair->Q.values);
    free(pair->R.values);
    free(pair->C.values);
    *pair = (wh_pair){0};
}
