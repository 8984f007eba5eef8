/* The exact optimum of an LP, from a basis that is optimal in double. */
#ifndef WH_MODEL_PROGRAM_VERTEX_H
#define WH_MODEL_PROGRAM_VERTEX_H

#include "certify/certify.h"
#include "model/program/point.h"
#include "model/program/simplex.h"

/* Sets the point to the exact optimum, which is not yet checked, if it is `found`, and otherwise
 * spoils it. It changes the simplex method's problem. */
whlcp_code wh_exact_vertex(wh_model_point *point, bool *found, wh_simplex *simplex,
                           wh_certify_request *request, whlcp_error *error);

#endif
