#include "model/program/derived.h"

/* The first failure is kept, and ends the work. */
typedef struct {
    whlcp_model *made;
    wh_triplets A;
    whlcp_code code;
    whlcp_error *error;
} builder;

static void copy(builder *to, wh_exact *place, int sign, const wh_exact *value) {
    if (to->code == WHLCP_OK && !wh_exact_copy(place, value))
        to->code = wh_fail_memory(to->error);
    if (sign < 0)
        wh_exact_negate(place);
}

static void copy_range(builder *to, wh_range *place, const wh_range *range) {
    *place = (wh_range){.has_low = range->has_low, .has_high = range->has_high};
    copy(to, &place->low, 1, &range->low);
    copy(to, &place->high, 1, &range->high);
}

static void add(builder *to, int row, int column, int sign, const wh_exact *value) {
    wh_exact entry = {0};
    copy(to, &entry, sign, value);
    if (to->code == WHLCP_OK)
        to->code = wh_triplets_add(&to->A, row, column, &entry, to->error);
}

static void add_matrix(builder *to, const wh_matrix *a, int first_row) {
    for (int j = 0; j < a->columns; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
            add(to, first_row + wh_matrix_row(a, j, k), j, 1, &a->values[k]);
}

static whlcp_code finish(builder *to) {
    whlcp_model *made = to->made;
    wh_matrix_clear(&made->A);
    if (to->code == WHLCP_OK)
        to->code =
            wh_triplets_finish(&to->A, &made->A, made->rows.count, made->columns.count, to->error);
    wh_triplets_clear(&to->A);
    return to->code;
}

whlcp_code wh_model_elastic(whlcp_model **made, const whlcp_model *model, whlcp_error *error) {
    const wh_exact one = wh_exact_dyadic(1, 0);
    int n = model->columns.count, columns = n;
    for (int i = 0; i < model->rows.count; i++)
        columns += model->row_ranges[i].has_low + model->row_ranges[i].has_high;
    WH_TRY(whlcp_model_new(made, model->rows.count, columns, error));
    builder to = {.made = *made, .error = error};
    add_matrix(&to, &model->A, 0);
    for (int j = 0; j < n; j++)
        copy_range(&to, &to.made->column_ranges[j], &model->column_ranges[j]);
    for (int j = n; j < columns; j++)
        to.made->c.values[j] = one;
    for (int i = 0, j = n; i < model->rows.count; i++) {
        copy_range(&to, &to.made->row_ranges[i], &model->row_ranges[i]);
        if (model->row_ranges[i].has_low)
            add(&to, i, j++, 1, &one);
        if (model->row_ranges[i].has_high)
            add(&to, i, j++, -1, &one);
    }
    return finish(&to);
}

whlcp_code wh_model_recession(whlcp_model **made, const whlcp_model *model, whlcp_error *error) {
    int n = model->columns.count, m = model->rows.count;
    WH_TRY(whlcp_model_new(made, m + (wh_model_is_quadratic(model) ? n : 0), n, error));
    builder to = {.made = *made, .error = error};
    to.made->maximise = model->maximise;
    add_matrix(&to, &model->A, 0);
    add_matrix(&to, &model->H, m);
    for (int j = 0; j < n; j++) {
        const wh_range *range = &model->column_ranges[j];
        to.made->column_ranges[j] = (wh_range){wh_exact_dyadic(range->has_low ? 0 : -1, 0),
                                               wh_exact_dyadic(!range->has_high, 0), true, true};
        copy(&to, &to.made->c.values[j], 1, &model->c.values[j]);
    }
    for (int i = 0; i < to.made->rows.count; i++)
        to.made->row_ranges[i] = (wh_range){.has_low = i >= m || model->row_ranges[i].has_low,
                                            .has_high = i >= m || model->row_ranges[i].has_high};
    return finish(&to);
}

/* The signs that a multiplier of this range may have. */
static wh_range signs(const wh_range *range, bool maximise) {
    return (wh_range){.has_low = !(maximise ? range->has_low : range->has_high),
                      .has_high = !(maximise ? range->has_high : range->has_low)};
}

whlcp_code wh_model_dual(whlcp_model **made, const whlcp_model *model, whlcp_error *error) {
    int n = model->columns.count, m = model->rows.count;
    WH_TRY(whlcp_model_new(made, n, n + m, error));
    builder to = {.made = *made, .error = error};
    for (int i = 0; i < m; i++)
        to.made->column_ranges[n + i] = signs(&model->row_ranges[i], model->maximise);
    for (int j = 0; j < n; j++) {
        wh_range *range = &to.made->row_ranges[j];
        to.made->column_ranges[j].has_low = false;
        *range = signs(&model->column_ranges[j], model->maximise);
        if (range->has_low)
            copy(&to, &range->low, -1, &model->c.values[j]);
        if (range->has_high)
            copy(&to, &range->high, -1, &model->c.values[j]);
        if (!range->has_low && !range->has_high)
            continue;
        for (size_t k = wh_matrix_start(&model->H, j); k < wh_matrix_start(&model->H, j + 1); k++)
            add(&to, j, wh_matrix_row(&model->H, j, k), 1, &model->H.values[k]);
        for (size_t k = wh_matrix_start(&model->A, j); k < wh_matrix_start(&model->A, j + 1); k++)
            add(&to, j, n + wh_matrix_row(&model->A, j, k), -1, &model->A.values[k]);
    }
    return finish(&to);
}
