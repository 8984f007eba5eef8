#include "certify/certify.h"

#include "problem/bounds.h"
#include "scalar/vector.h"

void wh_certify_explain(const whlcp_problem *problem, const wh_certify_request *request,
                        bool is_near, whlcp_error *error) {
    if (request->interrupted)
        wh_error_set(error, "interrupted before a certificate was found");
    else if (request->too_large)
        wh_error_set(error, "the exact solution is too long for the limits on work and memory");
    else if (is_near && wh_has_weights(problem))
        wh_error_set(error, "no box about the point could be proved to hold a solution: it may be "
                            "singular there, or too large for an inverse and not diagonally "
                            "dominant");
}

whlcp_code wh_round_point(whlcp_certificate **certificate, const whlcp_problem *problem,
                          const wh_approximation *point, wh_certify_request *request,
                          whlcp_error *error) {
    return (wh_has_weights(problem) ? wh_enclose : wh_round_exactly)(certificate, problem, point,
                                                                     request, error);
}

whlcp_code wh_certify_point(whlcp_certificate **certificate, const whlcp_problem *problem,
                            const wh_approximation *given, wh_certify_request *request,
                            whlcp_error *error) {
    *certificate = NULL;
    wh_point point;
    whlcp_code code = wh_point_from_approximation(&point, problem, given, error);
    if (code == WHLCP_OK)
        code = wh_round_point(certificate, problem, &point.view, request, error);
    wh_point_clear(&point);
    if (code == WHLCP_OK && !*certificate) {
        wh_error_set(error, "the face that the point suggests holds no solution near it");
        wh_certify_explain(problem, request, true, error);
    }
    return code;
}

whlcp_code wh_certify_by_pivoting(whlcp_certificate **certificate, const whlcp_problem *problem,
                                  const wh_approximation *given, wh_certify_request *request,
                                  whlcp_error *error) {
    *certificate = NULL;
    wh_point point = {0};
    bool exhausted;
    whlcp_code code = given ? wh_point_from_approximation(&point, problem, given, error) : WHLCP_OK;
    if (code == WHLCP_OK)
        code = wh_pivot(certificate, problem, point.leaning, 1, &exhausted, request, error);
    wh_point_clear(&point);
    if (code == WHLCP_OK && !*certificate)
        wh_certify_explain(problem, request, false, error);
    return code;
}

enum { IMPORT_BITS = 256 };

static whlcp_code import(mpfr_ptr v, const char *name, whlcp_type type, const void *values,
                         int count, whlcp_error *error) {
    for (int i = 0; values && i < count; i++) {
        wh_exact value = {0};
        whlcp_code code = wh_exact_import(&value, type, values, (size_t)i, error);
        if (code != WHLCP_OK) {
            wh_error_prefix(error, "entry %d of %s", i + 1, name);
            return code;
        }
        wh_exact_get_mpfr(v + i, &value);
        wh_exact_clear(&value);
    }
    return WHLCP_OK;
}

whlcp_code whlcp_certify(whlcp_certificate **certificate, const whlcp_problem *problem,
                         whlcp_type type, const void *x, const void *s, const void *y,
                         whlcp_callback callback, void *user, whlcp_error *error) {
    *certificate = NULL;
    WH_TRY(wh_problem_refuse_bounds(problem, "whlcp_certify", error));
    if (!x != !s)
        return wh_fail_input(error, "give both x and s, or neither");
    size_t n = (size_t)problem->n, count = 2 * n + (size_t)problem->m;
    mpfr_ptr v = wh_vector_new_mp(count, IMPORT_BITS);
    if (!v)
        return wh_fail_memory(error);
    wh_approximation point = {.x = v, .s = v + n, .y = v + 2 * n};
    wh_certify_request request = {.observer = {callback, user}};
    whlcp_code code = import(v, "x", type, x, problem->n, error);
    if (code == WHLCP_OK)
        code = import(v + n, "s", type, s, problem->n, error);
    if (code == WHLCP_OK)
        code = import(v + 2 * n, "y", type, y, problem->m, error);
    if (code == WHLCP_OK && x)
        code = wh_certify_point(certificate, problem, &point, &request, error);
    if (code == WHLCP_OK && !*certificate && !request.too_large) {
        code = wh_certify_by_pivoting(certificate, problem, x ? &point : NULL, &request, error);
        if (code == WHLCP_OK && !*certificate && x)
            wh_certify_explain(problem, &request, true, error);
    }
    wh_vector_free_mp(v, count);
    return code;
}
