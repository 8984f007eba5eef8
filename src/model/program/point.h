/* A point in a model's terms. An iterate is held as the rationals that its numbers are. */
#ifndef WH_MODEL_PROGRAM_POINT_H
#define WH_MODEL_PROGRAM_POINT_H

#include "problem/program.h"

/* All in one array. */
typedef struct {
    mpq_ptr x, s;        /* per column */
    mpq_ptr y, activity; /* per row */
    mpq_ptr objective;
} wh_model_point;

whlcp_code wh_model_point_init(wh_model_point *point, const whlcp_model *model, whlcp_error *error);
void wh_model_point_clear(wh_model_point *point);

/* With the rows numbered after the columns: x or the activity, and s or y. */
static inline mpq_ptr wh_model_value(const wh_model_point *point, int j) {
    return point->x + j < point->s ? point->x + j : point->activity + (j - (point->s - point->x));
}

static inline mpq_ptr wh_model_multiplier(const wh_model_point *point, int j) {
    return point->s + j;
}

/* Works out the rest from x and y. */
void wh_model_point_complete(wh_model_point *point, const whlcp_model *model);

/* Whether the point meets the bounds, the signs of the multipliers and the duality gap to the
 * tolerances in the manual. */
whlcp_code wh_model_point_is_accurate(bool *accurate, const wh_model_point *point,
                                      const whlcp_model *model, whlcp_error *error);

#endif
