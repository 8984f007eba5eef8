/* Exact basic solutions of a model's equations, activity = Ax. Its rows are numbered after its
 * columns. The functions that give a bool give false when the system has halted. */
#ifndef WH_MODEL_PROGRAM_BASIC_H
#define WH_MODEL_PROGRAM_BASIC_H

#include "certify/exact/modular.h"
#include "model/program/point.h"

typedef struct {
    const whlcp_model *model;
    wh_system system;
    wh_modular factor; /* the caller chooses the basis */
} wh_basic;

/* Clear it even after a failure. The second returns `code`, or a failure if memory ran out. */
whlcp_code wh_basic_init(wh_basic *basic, const whlcp_model *model, wh_certify_request *request,
                         whlcp_error *error);
whlcp_code wh_basic_clear(wh_basic *basic, whlcp_code code, whlcp_error *error);

/* Sets the values of the basic variables from those of the others. */
bool wh_basic_values(wh_basic *basic, wh_model_point *point);

/* For a linear objective: sets it, and the multipliers, which are 0 for the basic variables. */
bool wh_basic_multipliers(wh_basic *basic, wh_model_point *point);

/* `excess` is the value less the bound that it breaks, or 0. Returns the sign of that. */
int wh_range_excess(mpq_ptr excess, const wh_range *range, mpq_srcptr value);

#endif
