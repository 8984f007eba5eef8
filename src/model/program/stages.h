/* A run of an optimizer, and the stages that plan.c puts in order. */
#ifndef WH_MODEL_PROGRAM_STAGES_H
#define WH_MODEL_PROGRAM_STAGES_H

#include "certify/certify.h"
#include "model/program/conditions.h"
#include "model/program/interior.h"
#include "model/program/optimizer.h"

/* The result so far is the optimizer's. Its status is WHLCP_STALLED until there is an answer. */
typedef struct {
    whlcp_optimizer *optimizer;
    const whlcp_model *model;
    wh_solver_settings *settings;
    wh_watch watch;
    wh_certify_request request; /* its observer counts iterations and asks the watch */
    bool wants_proof, is_iterating, is_stopped;
    wh_scaled scaled;
    wh_interior_point interior; /* its v is NULL unless that method has run */
    wh_conditions conditions;   /* made when first needed */
    wh_model_point candidate;   /* it becomes the optimizer's point if it is better */
    bool is_convex;             /* and proved so */
    bool has_pivoted, has_better_iterate, lacks_optimum, has_sought_ray;
} wh_optimization;

typedef whlcp_code wh_model_stage(wh_optimization *run, whlcp_error *error);

/* Each may set the status, the point and the certificate. */
wh_model_stage wh_optimize_by_interior, wh_optimize_by_rescaling, wh_optimize_by_simplex,
    wh_optimize_by_rounding, wh_optimize_by_enclosure, wh_optimize_by_conditions;

/* Takes a certificate over, and keeps it, with its status, if the checker accepts it. */
whlcp_code wh_optimization_offer(wh_optimization *run, whlcp_certificate *certificate,
                                 whlcp_status status, whlcp_code code, whlcp_error *error);

#endif
