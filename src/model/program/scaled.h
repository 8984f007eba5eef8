/* A model in double and in units near 1:
 *
 *     minimise cost'v + v'Hv/2,   with Mv = 0 and low <= v <= high,
 *
 * where v holds the n columns and then the m rows' activities, so M = [A -I]. The multiplier of
 * each member of v is d = cost + Hv - M'y, which for a row is y. */
#ifndef WH_MODEL_PROGRAM_SCALED_H
#define WH_MODEL_PROGRAM_SCALED_H

#include "core/pool.h"
#include "linear/program/columns.h"
#include "problem/program.h"

typedef struct {
    const whlcp_model *model;
    int n, m, size;
    wh_columns M, M_transposed, H;
    double *cost, *low, *high, constant;
    /* Powers of two: the model's value of v_j is unit[j] v_j, and its objective is objective_unit
     * times this one. That is negative to maximise. */
    double *unit, objective_unit;
    bool in_range; /* if not, some number is too large or too small, and the rest is not valid */
    wh_pool pool;
} wh_scaled;

/* Clear it even after a failure. */
whlcp_code wh_scaled_make(wh_scaled *scaled, const whlcp_model *model, whlcp_error *error);
void wh_scaled_clear(wh_scaled *scaled);

/* `factor` is a power of two. */
void wh_scaled_multiply_objective(wh_scaled *scaled, double factor);

/* The exact bounds of v_j, in the model's units. */
static inline const wh_range *wh_scaled_range(const wh_scaled *scaled, int j) {
    return j < scaled->n ? &scaled->model->column_ranges[j]
                         : &scaled->model->row_ranges[j - scaled->n];
}

#endif
