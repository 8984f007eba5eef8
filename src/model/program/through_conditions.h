/* The ways to a model's optimum that lead through its conditions, as a mixed problem. */
#ifndef WH_MODEL_PROGRAM_THROUGH_CONDITIONS_H
#define WH_MODEL_PROGRAM_THROUGH_CONDITIONS_H

#include "certify/certify.h"
#include "model/program/conditions.h"
#include "model/program/interior.h"
#include "model/program/point.h"
#include "solve/solver.h"

/* Rounds an interior point to the exact optimum, and pivots if that fails for another reason than
 * size. Sets the point only if that is `found`. */
whlcp_code wh_conditions_round(wh_model_point *point, bool *found, const wh_conditions *conditions,
                               const wh_scaled *program, const wh_interior_point *interior,
                               wh_certify_request *request, whlcp_error *error);

/* The result of a solver that has run on the conditions; exact if it has such a certificate. */
whlcp_code wh_conditions_result(wh_model_point *point, const wh_conditions *conditions,
                                const whlcp_solver *solver, whlcp_error *error);

#endif
