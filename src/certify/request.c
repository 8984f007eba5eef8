/* What the finders share. */
#include "certify/certify.h"

bool wh_certify_stops(wh_certify_request *request) {
    request->interrupted =
        request->interrupted || wh_observer_stops(&request->observer, ++request->questions, 0, 0);
    return request->interrupted;
}

bool wh_has_weights(const whlcp_problem *problem) {
    return wh_matrix_nonzeros(&problem->w) > 0;
}

whlcp_code wh_keep_if_accepted(whlcp_certificate **certificate, const whlcp_problem *problem,
                               whlcp_error *error) {
    int accepted = 0;
    whlcp_code code =
        *certificate ? whlcp_verify(problem, *certificate, &accepted, NULL, error) : WHLCP_OK;
    if (!accepted) {
        whlcp_certificate_free(*certificate);
        *certificate = NULL;
    }
    return code;
}
