/* From an approximation to a certificate. Nothing here calls the floating-point solver: the solver
 * calls this, and may call again with a better point.
 *
 * Each function either sets `certificate` to one that the checker has accepted, or succeeds with
 * `certificate` NULL and the reason in `error`. */
#ifndef WH_CERTIFY_CERTIFY_H
#define WH_CERTIFY_CERTIFY_H

#include "certify/certificate.h"
#include "core/run.h"

/* Of any precision, in the scale of the original problem. `y` may be NULL. */
typedef struct {
    mpfr_srcptr x, s, y;
} wh_approximation;

/* {0} asks for the defaults. */
typedef struct {
    wh_observer observer; /* asked now and then whether to stop */
    long digits;          /* the relative width wanted of an enclosure; the point is refined to it */
    double effort;        /* multiplies the limit on the work of pivoting */
    bool interrupted;     /* set when the observer has asked to stop */
} wh_certify_request;

/* Rounds a point near a solution: to an exact solution when w = 0, and to an enclosure otherwise.
 * It costs a few factorisations, and a more accurate point may succeed where this one fails. */
whlcp_code wh_certify_point(whlcp_certificate **certificate, const whlcp_problem *problem,
                            const wh_approximation *point, wh_certify_request *request,
                            whlcp_error *error);

/* The fallback, which pivots from `point`: the last iterate of a run, however it ended, or NULL.
 * It finds an exact solution (only when w = 0), a Farkas vector, or a witness of insufficiency, in
 * that order of preference. */
whlcp_code wh_certify_by_pivoting(whlcp_certificate **certificate, const whlcp_problem *problem,
                                  const wh_approximation *point, wh_certify_request *request,
                                  whlcp_error *error);

#endif
