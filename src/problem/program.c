#include "problem/program.h"

#include <stdlib.h>

static void free_ranges(wh_range *ranges, int count) {
    for (int k = 0; ranges && k < count; k++) {
        wh_exact_clear(&ranges[k].low);
        wh_exact_clear(&ranges[k].high);
    }
    free(ranges);
}

void whlcp_model_free(whlcp_model *model) {
    if (!model)
        return;
    free_ranges(model->row_ranges, model->rows.count);
    free_ranges(model->column_ranges, model->columns.count);
    wh_names_clear(&model->rows);
    wh_names_clear(&model->columns);
    wh_matrix_clear(&model->A);
    wh_matrix_clear(&model->H);
    wh_matrix_clear(&model->c);
    wh_exact_clear(&model->c0);
    wh_text_clear(&model->notes);
    free(model->name);
    free(model);
}

int whlcp_model_columns(const whlcp_model *model) {
    return model->columns.count;
}

int whlcp_model_rows(const whlcp_model *model) {
    return model->rows.count;
}

const char *whlcp_model_column_name(const whlcp_model *model, int column) {
    return column >= 0 && column < model->columns.count ? model->columns.names[column] : NULL;
}

const char *whlcp_model_row_name(const whlcp_model *model, int row) {
    return row >= 0 && row < model->rows.count ? model->rows.names[row] : NULL;
}

void wh_model_gradient(mpq_ptr g, const whlcp_model *model, mpq_srcptr x) {
    for (int j = 0; j < model->columns.count; j++)
        wh_exact_get_mpq(&g[j], &model->c.values[j]);
    wh_matrix_add_product(g, &model->H, x);
}

/* c'x + x'Hx/2 = (c + g)'x / 2. */
void wh_model_objective(mpq_ptr value, const whlcp_model *model, mpq_srcptr x, mpq_srcptr g) {
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(value, 0, 1);
    for (int j = 0; j < model->columns.count; j++) {
        wh_exact_get_mpq(term, &model->c.values[j]);
        mpq_add(term, term, &g[j]);
        mpq_mul(term, term, &x[j]);
        mpq_add(value, value, term);
    }
    mpq_div_2exp(value, value, 1);
    wh_exact_get_mpq(term, &model->c0);
    mpq_add(value, value, term);
    mpq_clear(term);
}

void wh_model_reduce(mpq_ptr g, const whlcp_model *model, mpq_srcptr y) {
    for (int j = 0; j < model->columns.count; j++)
        mpq_neg(&g[j], &g[j]);
    wh_matrix_add_transposed_product(g, &model->A, y);
    for (int j = 0; j < model->columns.count; j++)
        mpq_neg(&g[j], &g[j]);
}
