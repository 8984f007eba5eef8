/* An exactly feasible point next to an interior one. It need not be a vertex, so its basis can be
 * chosen for short numbers, where that of an exact optimum is given. */
#ifndef WH_MODEL_PROGRAM_FEASIBLE_H
#define WH_MODEL_PROGRAM_FEASIBLE_H

#include "certify/certify.h"
#include "model/program/point.h"

/* Of a column or a row, in the model's units. */
typedef struct {
    double value;
    double
        distance; /* from the nearer bound, which `value` may be too coarse to show; or infinity */
    bool is_upper, is_active;
} wh_estimate;

/* Sets x and the activities if a point is `found`, and spoils the rest. */
whlcp_code wh_feasible_point(wh_model_point *point, bool *found, const whlcp_model *model,
                             const wh_estimate *estimates, wh_certify_request *request,
                             whlcp_error *error);

#endif
