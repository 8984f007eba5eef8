/* Bounds on the optimum of a QP whose exact solution would be too long: an exactly feasible point,
 * and an exactly feasible point of the dual. */
#ifndef WH_MODEL_PROGRAM_ENCLOSURE_H
#define WH_MODEL_PROGRAM_ENCLOSURE_H

#include "certify/certify.h"
#include "model/program/interior.h"
#include "model/program/point.h"

/* Makes an unchecked certificate of the kind optimum_enclosure, with `point` for its x and y; or
 * leaves it NULL, and spoils the point. */
whlcp_code wh_enclose_optimum(whlcp_certificate **certificate, wh_model_point *point,
                              const wh_scaled *program, const wh_interior_point *interior,
                              wh_certify_request *request, whlcp_error *error);

#endif
