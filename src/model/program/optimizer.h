/* The inside of a whlcp_optimizer. */
#ifndef WH_MODEL_PROGRAM_OPTIMIZER_H
#define WH_MODEL_PROGRAM_OPTIMIZER_H

#include "core/run.h"
#include "model/program/point.h"
#include "solve/solver.h"

struct whlcp_optimizer {
    const whlcp_model *model;
    /* The settings are a solver's, so a solver of an empty problem keeps them. */
    whlcp_problem *empty;
    whlcp_solver *keeper;
    wh_observer observer;
    bool is_derived;       /* the model is known to have an optimum */
    bool is_nearly_convex; /* H has been found semidefinite only to within rounding */

    whlcp_status status;
    long iterations, bits;
    long digits; /* as asked for, or 0 */
    double gap;
    wh_model_point point;
    whlcp_certificate *certificate;
    whlcp_error note; /* why a solution or a proof is missing, or empty */
};

static inline bool wh_optimizer_has(const whlcp_optimizer *optimizer, whlcp_certificate_kind kind) {
    return optimizer->certificate && optimizer->certificate->kind == kind;
}

static inline bool wh_optimizer_is_exact(const whlcp_optimizer *optimizer) {
    return wh_optimizer_has(optimizer, WHLCP_CERTIFICATE_OPTIMUM);
}

/* Refuses an objective that is known not to be convex. With `checked`, the verdict is the
 * checker's, and one that it cannot reach is no failure, but leaves the reason in `error`. */
whlcp_code wh_require_convexity(const whlcp_model *model, bool checked, bool *proved,
                                const wh_observer *observer, whlcp_error *error);

/* Refuses an optimizer that has no result. */
whlcp_code wh_optimizer_require_result(const whlcp_optimizer *optimizer, whlcp_error *error);

#endif
