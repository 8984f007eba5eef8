/* The accuracy of a point in the model's own terms. The solver's tolerance is relative to the data
 * of the mixed problem, where a remote bound such as 10^10 can set the scale, so it is not enough. */
#include "model/program/optimizer.h"

#include <math.h>
#include <stdlib.h>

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

whlcp_code wh_optimizer_is_accurate(bool *accurate, const whlcp_optimizer *optimizer,
                                    whlcp_error *error) {
    const whlcp_model *model = optimizer->model;
    const wh_model_point *point = &optimizer->point;
    int columns = model->columns.count, rows = model->rows.count, sense = model->maximise ? -1 : 1;
    double *x = calloc(2 * ((size_t)columns + (size_t)rows), sizeof *x), objective = 0;
    if (!x)
        return wh_fail_memory(error);
    double *s = x + columns, *y = s + columns, *row_sizes = y + rows;
    whlcp_code code = whlcp_optimizer_get(optimizer, &objective, x, s, y, error);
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
    return code;
}
