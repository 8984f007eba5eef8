/* Data that were rounded can be infeasible by a hair, and then a point is of more use than the
 * Farkas vector alone. */
#ifndef WH_CERTIFY_NEARBY_H
#define WH_CERTIFY_NEARBY_H

#include "certify/certify.h"

/* Adds to a certificate of infeasibility a point x, s, y next to the given one, with xs = w exactly,
 * and the `distance` by which the entries of b must move for that to be a solution. If the checker
 * does not agree, the certificate stays as it was. */
whlcp_code wh_certify_add_nearby(whlcp_certificate *certificate, const whlcp_problem *problem,
                                 const wh_approximation *point, whlcp_error *error);

#endif
