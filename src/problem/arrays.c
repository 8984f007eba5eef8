#include "problem/arrays.h"

#include "core/error.h"
#include "problem/bounds.h"

#include <math.h>
#include <string.h>

/* 1 or -1 for an infinite entry, and otherwise 0. */
static int infinity_at(whlcp_type type, const void *values, size_t k) {
    if (type == WHLCP_DOUBLE) {
        double value = ((const double *)values)[k];
        return !isinf(value) ? 0 : value > 0 ? 1 : -1;
    }
    if (type == WHLCP_MPFR)
        return mpfr_inf_p((mpfr_srcptr)values + k) ? mpfr_sgn((mpfr_srcptr)values + k) : 0;
    const char *text = type == WHLCP_TEXT ? ((const char *const *)values)[k] : NULL;
    return text ? strcmp(text + (*text == '-' || *text == '+'), "inf") ? 0
                  : *text == '-'                                       ? -1
                                                                       : 1
                : 0;
}

static whlcp_code import_entry(wh_exact *value, const char *name, int row, int column,
                               whlcp_type type, const void *values, size_t k, whlcp_error *error) {
    bool is_bound = strcmp(name, "lower") == 0 || strcmp(name, "upper") == 0;
    if (values && is_bound && infinity_at(type, values, k)) {
        *value = wh_exact_infinity(infinity_at(type, values, k));
        return WHLCP_OK;
    }
    whlcp_code code = values ? wh_exact_import(value, type, values, k, error)
                             : wh_fail_input(error, "the values are NULL");
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s, row %ld, column %d", name, row + 1L, column + 1);
    return code;
}

/* wh_exact_from_double for a normal number, into an entry that is 0. Filling it in place takes a
 * quarter of the time, which can be most of a whole solve. */
static inline void place_normal(wh_exact *entry, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    uint64_t magnitude = (bits << 11 | UINT64_C(1) << 63) >> 11;
    int zeros = __builtin_ctzll(magnitude);
    entry->magnitude = magnitude >> zeros;
    entry->twos = (int16_t)((int)(bits >> 52 & 0x7FF) - 1075 + zeros);
    entry->negative = bits >> 63;
}

whlcp_code wh_matrix_import(wh_matrix *a, const char *name, int rows, int columns,
                            whlcp_layout layout, whlcp_type type, const void *values,
                            whlcp_error *error) {
    WH_TRY(wh_matrix_dense(a, rows, columns, error));
    const double *doubles = type == WHLCP_DOUBLE ? values : NULL;
    whlcp_code code = WHLCP_OK;
    for (int j = 0; j < columns && code == WHLCP_OK; j++) {
        for (int i = 0; i < rows && code == WHLCP_OK; i++) {
            size_t place = (size_t)j * (size_t)rows + (size_t)i;
            size_t k = layout == WHLCP_ROW_MAJOR ? (size_t)i * (size_t)columns + (size_t)j : place;
            if (doubles && isnormal(doubles[k]))
                place_normal(&a->values[place], doubles[k]);
            else if (!doubles || doubles[k] != 0)
                code = import_entry(&a->values[place], name, i, j, type, values, k, error);
        }
    }
    if (code != WHLCP_OK)
        wh_matrix_clear(a);
    return code;
}

static whlcp_code shape_of(const whlcp_problem *problem, whlcp_part part, int *rows, int *columns,
                           whlcp_error *error) {
    if ((unsigned)part >= WH_PART_COUNT)
        return wh_fail_input(error, "%d is not a whlcp_part", (int)part);
    wh_problem_shape(problem, part, rows, columns);
    return WHLCP_OK;
}

whlcp_code whlcp_problem_set_dense(whlcp_problem *problem, whlcp_part part, whlcp_layout layout,
                                   whlcp_type type, const void *values, whlcp_error *error) {
    int rows, columns;
    wh_matrix a;
    WH_TRY(shape_of(problem, part, &rows, &columns, error));
    WH_TRY(wh_matrix_import(&a, wh_part_name(part), rows, columns, layout, type, values, error));
    return wh_problem_take(problem, part, &a, error);
}

static whlcp_code gather(wh_triplets *list, const char *name, int columns, const int *starts,
                         const int *rows, whlcp_type type, const void *values, whlcp_error *error) {
    if (!starts || starts[0] != 0)
        return wh_fail_input(error, "%s: the column starts must begin with 0", name);
    for (int j = 0; j < columns; j++)
        if (starts[j + 1] < starts[j])
            return wh_fail_input(error, "%s: the column starts decrease at column %d", name, j + 1);
    if (!rows && starts[columns] > 0)
        return wh_fail_input(error, "%s: the row indices are NULL", name);
    for (int j = 0; rows && j < columns; j++) {
        for (int k = starts[j]; k < starts[j + 1]; k++) {
            wh_exact value = {0};
            WH_TRY(import_entry(&value, name, rows[k], j, type, values, (size_t)k, error));
            WH_TRY(wh_triplets_add(list, rows[k], j, &value, error));
        }
    }
    return WHLCP_OK;
}

whlcp_code wh_matrix_import_sparse(wh_matrix *a, const char *name, int height, int columns,
                                   const int *starts, const int *rows, whlcp_type type,
                                   const void *values, whlcp_error *error) {
    wh_triplets list = {0};
    whlcp_code code = gather(&list, name, columns, starts, rows, type, values, error);
    if (code != WHLCP_OK) {
        wh_triplets_clear(&list);
        return code;
    }
    code = wh_triplets_finish(&list, a, height, columns, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", name);
    return code;
}

whlcp_code whlcp_problem_set_sparse(whlcp_problem *problem, whlcp_part part, const int *starts,
                                    const int *rows, whlcp_type type, const void *values,
                                    whlcp_error *error) {
    int height, columns;
    wh_matrix a;
    WH_TRY(shape_of(problem, part, &height, &columns, error));
    WH_TRY(wh_matrix_import_sparse(&a, wh_part_name(part), height, columns, starts, rows, type,
                                   values, error));
    return wh_problem_take(problem, part, &a, error);
}

whlcp_code whlcp_problem_set_lcp(whlcp_problem *problem, whlcp_type type, const void *q,
                                 whlcp_error *error) {
    wh_matrix vector;
    WH_TRY(wh_matrix_import(&vector, "q", problem->n, 1, WHLCP_COLUMN_MAJOR, type, q, error));
    return wh_problem_take_lcp(problem, &vector, error);
}

whlcp_code whlcp_problem_get(const whlcp_problem *problem, whlcp_part part, int row, int column,
                             mpq_ptr value, whlcp_error *error) {
    int rows, columns;
    WH_TRY(shape_of(problem, part, &rows, &columns, error));
    const wh_matrix *a = wh_problem_part(problem, part);
    if (!a->values)
        return wh_fail_input(error, "the problem has no %s", wh_part_name(part));
    if (row < 0 || row >= rows || column < 0 || column >= columns)
        return wh_fail_input(error, "index (%d, %d) lies outside %s, which is %d x %d", row, column,
                             wh_part_name(part), rows, columns);
    if (wh_exact_is_infinite(wh_matrix_at(a, row, column)))
        return wh_fail_input(error, "entry %d of %s is infinite", row + 1, wh_part_name(part));
    wh_exact_get_mpq(value, wh_matrix_at(a, row, column));
    return WHLCP_OK;
}

whlcp_code wh_problem_fit_to_start(whlcp_problem *problem, whlcp_error *error) {
    if (!wh_problem_has_start(problem))
        return wh_fail_input(error, "the problem has no start point x0, s0");
    size_t n = (size_t)problem->n, rows = n + (size_t)problem->m;
    mpq_ptr x = wh_vector_get_rationals(&problem->x0), s = wh_vector_get_rationals(&problem->s0);
    mpq_ptr b = wh_rationals_new(rows);
    whlcp_code code = x && s && b ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        wh_matrix_add_product(b, &problem->Q, x);
        wh_matrix_add_product(b, &problem->R, s);
        code = whlcp_problem_set_dense(problem, WHLCP_B, WHLCP_COLUMN_MAJOR, WHLCP_MPQ, b, error);
    }
    wh_rationals_free(x, n);
    wh_rationals_free(s, n);
    wh_rationals_free(b, rows);
    return code;
}
