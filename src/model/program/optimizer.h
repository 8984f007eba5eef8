/* The inside of a whlcp_optimizer. */
#ifndef WH_MODEL_PROGRAM_OPTIMIZER_H
#define WH_MODEL_PROGRAM_OPTIMIZER_H

#include "core/run.h"
#include "model/program/conditions.h"
#include "whlcp/solve.h"

/* A point in the model's terms. An iterate is held as the rationals that its numbers are. */
typedef struct {
    mpq_ptr x, s;        /* per column */
    mpq_ptr y, activity; /* per row */
    mpq_ptr objective;
} wh_model_point;

struct whlcp_optimizer {
    const whlcp_model *model;
    wh_conditions conditions;
    whlcp_solver *solver;
    wh_observer observer;

    whlcp_status status;
    long iterations, bits;
    long digits; /* as asked for, or 0 */
    double gap;
    wh_model_point point; /* all in one array */
    whlcp_certificate *certificate;
    whlcp_error note; /* why a solution or a proof is missing, or empty */
};

static inline bool wh_optimizer_is_exact(const whlcp_optimizer *optimizer) {
    return optimizer->status == WHLCP_SOLVED && optimizer->certificate;
}

/* Whether the point meets the bounds, the signs of the multipliers and the duality gap to the
 * tolerances in the manual. */
whlcp_code wh_optimizer_is_accurate(bool *accurate, const whlcp_optimizer *optimizer,
                                    whlcp_error *error);

/* Refuses an optimizer that has no result. */
whlcp_code wh_optimizer_require_result(const whlcp_optimizer *optimizer, whlcp_error *error);

#endif
