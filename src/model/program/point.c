#include "model/program/point.h"

#include <math.h>
#include <stdlib.h>

whlcp_code wh_model_point_init(wh_model_point *point, const whlcp_model *model,
                               whlcp_error *error) {
    size_t n = (size_t)model->columns.count, m = (size_t)model->rows.count;
    mpq_ptr x = wh_rationals_new(2 * (n + m) + 1);
    *point = (wh_model_point){0};
    if (!x)
        return wh_fail_memory(error);
    *point = (wh_model_point){x, x + n, x + 2 * n, x + 2 * n + m, x + 2 * (n + m)};
    return WHLCP_OK;
}

void wh_model_point_clear(wh_model_point *point) {
    if (point->x)
        wh_rationals_free(point->x, (size_t)(point->objective - point->x) + 1);
    *point = (wh_model_point){0};
}

void wh_model_point_complete(wh_model_point *point, const whlcp_model *model) {
    for (int i = 0; i < model->rows.count; i++)
        mpq_set_ui(&point->activity[i], 0, 1);
    wh_matrix_add_product(point->activity, &model->A, point->x);
    wh_model_gradient(point->s, model, point->x);
    wh_model_objective(point->objective, model, point->x, point->s);
    wh_model_reduce(point->s, model, point->y);
}

/* A solver's tolerance is relative to its own data, where a remote bound such as 10^10 can set the
 * scale. This one is in the model's terms. */
static const double tolerance = 1e-8;

typedef struct {
    bool feasible;
    double gap; /* between the primal and the dual objective; infinite if the dual is infeasible */
    mpq_t difference;
} verdict;

static double distance(verdict *so_far, mpq_srcptr value, const wh_exact *bound) {
    wh_exact_get_mpq(so_far->difference, bound);
    mpq_sub(so_far->difference, value, so_far->difference);
    return wh_rational_get_double(so_far->difference);
}

/* Each size is the sum of the sizes of the terms that make up the value, or the multiplier. */
static void judge(verdict *so_far, const wh_range *range, mpq_srcptr value, double size,
                  double multiplier, double multiplier_size) {
    double above_low = range->has_low ? distance(so_far, value, &range->low) : INFINITY;
    double below_high = range->has_high ? -distance(so_far, value, &range->high) : INFINITY;
    if (!(fmin(above_low, below_high) >= -tolerance * (1 + size)))
        so_far->feasible = false;
    if (multiplier == 0)
        return;
    double slack = fabs(multiplier > 0 ? above_low : below_high);
    if (fabs(multiplier) <= tolerance * (1 + multiplier_size)) /* it may be a rounded 0 */
        slack = fmin(slack, fabs(wh_rational_get_double(value)));
    so_far->gap += fabs(multiplier) * slack;
}

/* Adds a column's terms to the sizes of the rows, and returns the size of its reduced cost. */
static double add_sizes(double *row_sizes, const whlcp_model *model, int j, const double *x,
                        const double *y) {
    const wh_matrix *A = &model->A, *H = &model->H;
    double size = fabs(wh_exact_get_double(&model->c.values[j]));
    for (size_t k = wh_matrix_start(A, j); k < wh_matrix_start(A, j + 1); k++) {
        double entry = wh_exact_get_double(&A->values[k]);
        row_sizes[wh_matrix_row(A, j, k)] += fabs(entry * x[j]);
        size += fabs(entry * y[wh_matrix_row(A, j, k)]);
    }
    for (size_t k = wh_matrix_start(H, j); k < wh_matrix_start(H, j + 1); k++)
        size += fabs(wh_exact_get_double(&H->values[k]) * x[wh_matrix_row(H, j, k)]);
    return size;
}

whlcp_code wh_model_point_is_accurate(bool *accurate, const wh_model_point *point,
                                      const whlcp_model *model, whlcp_error *error) {
    int columns = model->columns.count, rows = model->rows.count, sense = model->maximise ? -1 : 1;
    double *x = calloc(2 * ((size_t)columns + (size_t)rows), sizeof *x);
    if (!x)
        return wh_fail_memory(error);
    double *s = x + columns, *y = s + columns, *row_sizes = y + rows;
    double objective = wh_rational_get_double(point->objective);
    for (int k = 0; k < 2 * columns + rows; k++)
        x[k] = wh_rational_get_double(&point->x[k]);
    verdict so_far = {.feasible = true};
    mpq_init(so_far.difference);
    for (int j = 0; j < columns; j++)
        judge(&so_far, &model->column_ranges[j], &point->x[j], fabs(x[j]), sense * s[j],
              add_sizes(row_sizes, model, j, x, y));
    for (int i = 0; i < rows; i++)
        judge(&so_far, &model->row_ranges[i], &point->activity[i], row_sizes[i], sense * y[i], 0);
    *accurate = so_far.feasible && so_far.gap <= 10 * tolerance * (1 + fabs(objective)) &&
                isfinite(objective);
    mpq_clear(so_far.difference);
    free(x);
    return WHLCP_OK;
}
