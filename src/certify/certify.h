/* From an approximation to a certificate. solve/plan.c says when each finder is tried.
 *
 * Each function either sets `certificate` to one that the checker has accepted, or succeeds with
 * `certificate` NULL and the reason in `error`. */
#ifndef WH_CERTIFY_CERTIFY_H
#define WH_CERTIFY_CERTIFY_H

#include "problem/certificate.h"
#include "core/run.h"
#include "problem/problem.h"

/* Of any precision, in the problem's own units. */
typedef struct {
    mpfr_srcptr x, s, y;   /* `y` may be NULL */
    const double *leaning; /* as wh_engine_leaning; callers of the functions below may give NULL */
    double clear;          /* set with it: a pair that leans by less may be 0 on both sides */
} wh_approximation;

/* {0} asks for the defaults. */
typedef struct {
    wh_observer observer; /* asked now and then whether to stop */
    long digits;          /* an enclosure's relative width is at most 10^-digits (20) */
    double effort;        /* multiplies the limit on pivoting, which is about a minute's work (1) */
    bool interrupted;     /* set when the observer has asked to stop */
    /* The rest is kept by the functions below. */
    bool too_large; /* rounding has reached its own limit on work */
    long questions; /* put to the observer so far */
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

/* Replaces the reason in `error` where the request, or a point near a solution, has a better one. */
void wh_certify_explain(const whlcp_problem *problem, const wh_certify_request *request,
                        bool is_near, whlcp_error *error);

static inline double wh_certify_effort(const wh_certify_request *request) {
    return request->effort > 0 ? request->effort : 1;
}

bool wh_certify_stops(wh_certify_request *request);
bool wh_has_weights(const whlcp_problem *problem);

/* Runs the checker, and releases a certificate that it rejects. NULL stays NULL. */
whlcp_code wh_keep_if_accepted(whlcp_certificate **certificate, const whlcp_problem *problem,
                               whlcp_error *error);

/* x, s and y as one vector; NULL for a y that was not given. */
static inline mpfr_srcptr wh_approximation_at(const wh_approximation *point, int n, int variable) {
    return variable < n       ? point->x + variable
           : variable < 2 * n ? point->s + (variable - n)
           : point->y         ? point->y + (variable - 2 * n)
                              : NULL;
}

/* An approximation that owns its vectors. Clear it even after a failure. */
typedef struct {
    wh_approximation view;
    mpfr_ptr values;
    size_t count;
    double *leaning;
} wh_point;

/* Borrows the vectors of `given`, and works out the leanings. */
whlcp_code wh_point_from_approximation(wh_point *point, const whlcp_problem *problem,
                                       const wh_approximation *given, whlcp_error *error);
/* Between these two, the caller fills in `values` and `leaning`. */
whlcp_code wh_point_init(wh_point *point, const whlcp_problem *problem, long bits,
                         whlcp_error *error);
whlcp_code wh_point_finish(wh_point *point, const whlcp_problem *problem, whlcp_error *error);
void wh_point_clear(wh_point *point);

/* wh_certify_point for a point with leanings, and its two halves. */
whlcp_code wh_round_point(whlcp_certificate **certificate, const whlcp_problem *problem,
                          const wh_approximation *point, wh_certify_request *request,
                          whlcp_error *error);
whlcp_code wh_round_exactly(whlcp_certificate **certificate, const whlcp_problem *problem,
                            const wh_approximation *point, wh_certify_request *request,
                            whlcp_error *error);
whlcp_code wh_enclose(whlcp_certificate **certificate, const whlcp_problem *problem,
                      const wh_approximation *point, wh_certify_request *request,
                      whlcp_error *error);

/* wh_certify_by_pivoting, for `share` of the limit on work. `leaning` may be NULL. `exhausted` tells
 * whether the limit is what ended it. */
whlcp_code wh_pivot(whlcp_certificate **certificate, const whlcp_problem *problem,
                    const double *leaning, double share, bool *exhausted,
                    wh_certify_request *request, whlcp_error *error);

/* Whether y and one variable of each pair, x_i or else s_i, have independent columns. Weighted pairs
 * are left out. */
whlcp_code wh_face_is_point(bool *is_point, const whlcp_problem *problem, const bool *keeps_x,
                            wh_certify_request *request, whlcp_error *error);

/* A monotone problem that always has a solution, and the Farkas vector, if any, that an exact one
 * holds. `solution` may be NULL. */
whlcp_code wh_farkas_program(whlcp_problem **program, const whlcp_problem *problem,
                             whlcp_error *error);
whlcp_code wh_farkas_vector(whlcp_certificate **certificate, const whlcp_problem *problem,
                            const whlcp_certificate *solution, whlcp_error *error);

#endif
