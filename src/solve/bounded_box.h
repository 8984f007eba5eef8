#ifndef WH_SOLVE_BOUNDED_BOX_H
#define WH_SOLVE_BOUNDED_BOX_H

#include "certify/certify.h"
#include "engine/engine.h"

/* wh_enclose for a problem with bounds, of which `engine` gives the units. `point` is x and s; if
 * there is a box, it becomes its centre. */
whlcp_code wh_enclose_within_bounds(whlcp_certificate **certificate, mpq_ptr point,
                                    const wh_engine *engine, wh_certify_request *request,
                                    whlcp_error *error);

#endif
