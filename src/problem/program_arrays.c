/* A model from the arrays that users of the API give. */
#include "problem/arrays.h"
#include "problem/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static whlcp_code number_names(wh_names *names, char letter, int count, whlcp_error *error) {
    for (int k = 0; k < count; k++) {
        char name[16];
        (void)snprintf(name, sizeof name, "%c%d", letter, k + 1);
        WH_TRY(wh_names_add(names, name, error));
    }
    return WHLCP_OK;
}

static whlcp_code start(whlcp_model *model, int rows, int columns, whlcp_error *error) {
    model->row_ranges = calloc((size_t)rows + 1, sizeof(wh_range));
    model->column_ranges = calloc((size_t)columns, sizeof(wh_range));
    if (!model->row_ranges || !model->column_ranges)
        return wh_fail_memory(error);
    for (int j = 0; j < columns; j++)
        model->column_ranges[j].has_low = true;
    WH_TRY(number_names(&model->rows, 'R', rows, error));
    WH_TRY(number_names(&model->columns, 'C', columns, error));
    WH_TRY(wh_matrix_sparse(&model->A, rows, columns, 0, error));
    WH_TRY(wh_matrix_sparse(&model->H, columns, columns, 0, error));
    return wh_matrix_dense(&model->c, columns, 1, error);
}

whlcp_code whlcp_model_new(whlcp_model **model, int rows, int columns, whlcp_error *error) {
    *model = NULL;
    if (rows < 0 || columns < 1)
        return wh_fail_input(error, "a model cannot have %d rows and %d columns", rows, columns);
    if (rows > WH_MAX_MODEL_SIZE || columns > WH_MAX_MODEL_SIZE)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "a model may have %d rows and as many columns",
                       WH_MAX_MODEL_SIZE);
    whlcp_model *made = calloc(1, sizeof *made);
    whlcp_code code = made ? start(made, rows, columns, error) : wh_fail_memory(error);
    if (code == WHLCP_OK)
        *model = made;
    else
        whlcp_model_free(made);
    return code;
}

void whlcp_model_set_maximise(whlcp_model *model, int maximise) {
    model->maximise = maximise != 0;
}

typedef struct {
    const char *name;
    int rows, columns;
} shape;

static whlcp_code shape_of(shape *found, const whlcp_model *model, whlcp_model_part part,
                           whlcp_error *error) {
    int n = model->columns.count;
    const shape shapes[] = {{"A", model->rows.count, n}, {"H", n, n}, {"c", n, 1}, {"c0", 1, 1}};
    if ((unsigned)part > WHLCP_MODEL_CONSTANT)
        return wh_fail_input(error, "%d is not a whlcp_model_part", (int)part);
    *found = shapes[part];
    return WHLCP_OK;
}

static whlcp_code gather(wh_triplets *list, wh_matrix *a, whlcp_error *error) {
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
            if (!wh_exact_is_zero(&a->values[k]))
                WH_TRY(wh_triplets_add(list, wh_matrix_row(a, j, k), j, &a->values[k], error));
    return WHLCP_OK;
}

static whlcp_code make_sparse(wh_matrix *a, whlcp_error *error) {
    wh_triplets list = {0};
    int rows = a->rows, columns = a->columns;
    whlcp_code code = gather(&list, a, error);
    wh_matrix_clear(a);
    if (code == WHLCP_OK)
        code = wh_triplets_finish(&list, a, rows, columns, error);
    wh_triplets_clear(&list);
    return code;
}

static whlcp_code require_symmetry(const wh_matrix *H, whlcp_error *error) {
    for (int j = 0; j < H->columns; j++)
        for (int k = H->starts[j]; k < H->starts[j + 1]; k++)
            if (!wh_exact_equal(&H->values[k], wh_matrix_at(H, j, H->row_indices[k])))
                return wh_fail_input(error,
                                     "H is not symmetric at row %d, column %d; give both "
                                     "triangles, as (H + H')/2",
                                     H->row_indices[k] + 1, j + 1);
    return WHLCP_OK;
}

/* Takes `a` over, even on failure. */
static whlcp_code take(whlcp_model *model, whlcp_model_part part, wh_matrix *a,
                       whlcp_error *error) {
    whlcp_code code = part >= WHLCP_MODEL_COST ? wh_matrix_make_dense(a, error)
                      : a->starts              ? WHLCP_OK
                                               : make_sparse(a, error);
    if (code == WHLCP_OK && part == WHLCP_MODEL_HESSIAN)
        code = require_symmetry(a, error);
    if (code == WHLCP_OK && part == WHLCP_MODEL_CONSTANT) {
        code = wh_exact_copy(&model->c0, a->values) ? WHLCP_OK : wh_fail_memory(error);
    } else if (code == WHLCP_OK) {
        wh_matrix *places[] = {&model->A, &model->H, &model->c}, old = *places[part];
        *places[part] = *a;
        *a = old;
    }
    wh_matrix_clear(a);
    return code;
}

whlcp_code whlcp_model_set_dense(whlcp_model *model, whlcp_model_part part, whlcp_layout layout,
                                 whlcp_type type, const void *values, whlcp_error *error) {
    shape s;
    wh_matrix a;
    WH_TRY(shape_of(&s, model, part, error));
    WH_TRY(wh_matrix_import(&a, s.name, s.rows, s.columns, layout, type, values, error));
    return take(model, part, &a, error);
}

whlcp_code whlcp_model_set_sparse(whlcp_model *model, whlcp_model_part part, const int *starts,
                                  const int *rows, whlcp_type type, const void *values,
                                  whlcp_error *error) {
    shape s;
    wh_matrix a;
    WH_TRY(shape_of(&s, model, part, error));
    WH_TRY(
        wh_matrix_import_sparse(&a, s.name, s.rows, s.columns, starts, rows, type, values, error));
    return take(model, part, &a, error);
}

/* The sign of an infinite entry, or 0. NULL is infinite on its own `side`. */
static int infinity_at(whlcp_type type, const void *values, int k, int side) {
    if (!values)
        return side;
    if (type == WHLCP_DOUBLE && isinf(((const double *)values)[k]))
        return ((const double *)values)[k] > 0 ? 1 : -1;
    if (type == WHLCP_MPFR && mpfr_inf_p((mpfr_srcptr)values + k))
        return mpfr_signbit((mpfr_srcptr)values + k) ? -1 : 1;
    if (type != WHLCP_TEXT)
        return 0;
    const char *text = ((const char *const *)values)[k];
    return !text ? side : (strcmp(text, "inf") == 0) - (strcmp(text, "-inf") == 0);
}

static whlcp_code import_bound(wh_exact *bound, bool *has, int side, whlcp_type type,
                               const void *values, int k, whlcp_error *error) {
    int infinity = infinity_at(type, values, k, side);
    *has = infinity == 0;
    whlcp_code code = *has               ? wh_exact_import(bound, type, values, (size_t)k, error)
                      : infinity == side ? WHLCP_OK
                                         : wh_fail_input(error, "it is infinite on the wrong side");
    if (code != WHLCP_OK)
        wh_error_prefix(error, "the %s bound", side < 0 ? "lower" : "upper");
    return code;
}

/* A column whose bounds cross makes the model infeasible, but no certificate says so of a row. */
static whlcp_code import_range(wh_range *range, bool is_row, whlcp_type type, const void *lower,
                               const void *upper, int k, whlcp_error *error) {
    WH_TRY(import_bound(&range->low, &range->has_low, -1, type, lower, k, error));
    WH_TRY(import_bound(&range->high, &range->has_high, 1, type, upper, k, error));
    if (!is_row || !range->has_low || !range->has_high)
        return WHLCP_OK;
    mpq_t low, high;
    mpq_inits(low, high, NULL);
    wh_exact_get_mpq(low, &range->low);
    wh_exact_get_mpq(high, &range->high);
    bool cross = mpq_cmp(low, high) > 0;
    mpq_clears(low, high, NULL);
    return cross ? wh_fail_input(error, "the lower bound exceeds the upper bound") : WHLCP_OK;
}

static whlcp_code set_bounds(wh_range **ranges, int count, bool are_rows, whlcp_type type,
                             const void *lower, const void *upper, whlcp_error *error) {
    wh_range *made = calloc((size_t)count + 1, sizeof *made);
    whlcp_code code = made ? WHLCP_OK : wh_fail_memory(error);
    for (int k = 0; code == WHLCP_OK && k < count; k++) {
        code = import_range(&made[k], are_rows, type, lower, upper, k, error);
        if (code != WHLCP_OK)
            wh_error_prefix(error, "%s %d", are_rows ? "row" : "column", k + 1);
    }
    wh_range *spent = code == WHLCP_OK ? *ranges : made;
    for (int k = 0; spent && k < count; k++) {
        wh_exact_clear(&spent[k].low);
        wh_exact_clear(&spent[k].high);
    }
    free(spent);
    if (code == WHLCP_OK)
        *ranges = made;
    return code;
}

whlcp_code whlcp_model_set_column_bounds(whlcp_model *model, whlcp_type type, const void *lower,
                                         const void *upper, whlcp_error *error) {
    return set_bounds(&model->column_ranges, model->columns.count, false, type, lower, upper,
                      error);
}

whlcp_code whlcp_model_set_row_bounds(whlcp_model *model, whlcp_type type, const void *lower,
                                      const void *upper, whlcp_error *error) {
    return set_bounds(&model->row_ranges, model->rows.count, true, type, lower, upper, error);
}
