/* Solving a problem, with no start point, theta or kappa. src/solve/README.md has an example and
 * describes the method; the manual of `whlcp solve` defines the tolerance.
 *
 * A solver keeps its workspace and its analysis of the matrices from run to run. Between runs, and
 * only then, the problem's WHLCP_B, WHLCP_W and bounds may be set anew: each run reads them afresh. */
#ifndef WHLCP_SOLVE_H
#define WHLCP_SOLVE_H

#include "certificate.h"

typedef struct whlcp_solver whlcp_solver;

/* The parts of a solution, of lengths n, n and m. */
typedef enum { WHLCP_X = 0, WHLCP_S, WHLCP_Y } whlcp_variable;

WHLCP_API whlcp_code whlcp_solver_new(whlcp_solver **solver, const whlcp_problem *problem,
                                      whlcp_error *error);
WHLCP_API void whlcp_solver_free(whlcp_solver *solver);

/* Settings, with their defaults:
 *
 *     eps         auto   a bound on ||xs - w||; auto is 10^-9, scaled to the data
 *     digits      0      correct digits of the solution, or 0 to ask only for small residuals
 *     precision   auto   double, or a number of bits; auto starts in double and rises at need
 *     max-iter    auto   iterations; auto is 500, and then pivoting in exact arithmetic
 *     time-limit  none   seconds for each run, which then ends as WHLCP_TIME_LIMIT
 *     certify     false  also prove the answer
 *     warm-start  false  start each run from the solution of the one before */
WHLCP_API whlcp_code whlcp_solver_set(whlcp_solver *solver, const char *name, const char *value,
                                      whlcp_error *error);
WHLCP_API void whlcp_solver_set_callback(whlcp_solver *solver, whlcp_callback callback, void *user);

/* A guess at the solution, for the next run only. It need not be feasible, and x and s may hold
 * zeros but, without bounds, nothing negative. `y` may be NULL.
 * A poor guess costs time, not the answer. */
WHLCP_API whlcp_code whlcp_solver_set_start(whlcp_solver *solver, const double *x, const double *s,
                                            const double *y, whlcp_error *error);

WHLCP_API whlcp_code whlcp_solver_run(whlcp_solver *solver, whlcp_error *error);

/* The rest describes the last run. WHLCP_SOLVED means that the residuals, recomputed from the
 * problem's own data, met the tolerance. WHLCP_INFEASIBLE and WHLCP_NOT_SUFFICIENT are proved. */
WHLCP_API whlcp_status whlcp_solver_status(const whlcp_solver *solver);
WHLCP_API long whlcp_solver_iterations(const whlcp_solver *solver);
/* ||xs - w||, rounded to double. */
WHLCP_API double whlcp_solver_gap(const whlcp_solver *solver);
/* The precision in which the run ended, in bits: 53 for double. */
WHLCP_API long whlcp_solver_precision(const whlcp_solver *solver);

/* How many digits of the solution are likely right, or -1: there is no solution, or it is one of many. */
WHLCP_API long whlcp_solver_digits_estimated(const whlcp_solver *solver);

/* The proof behind the status, owned by the solver until its next run, or NULL. It is there when
 * the status is infeasible or not sufficient, and with `certify` whenever one could be found. */
WHLCP_API const whlcp_certificate *whlcp_solver_certificate(const whlcp_solver *solver);
/* What is known of why a solution, a certificate or digits are missing. It may be empty. */
WHLCP_API const char *whlcp_solver_note(const whlcp_solver *solver);

/* Copy out the solution, or without one the best iterate, rounded to nearest. `values` is an array
 * of doubles, or of initialised mpfr_t, each of which keeps its precision. */
WHLCP_API whlcp_code whlcp_solver_get(const whlcp_solver *solver, whlcp_variable variable,
                                      double *values, whlcp_error *error);
WHLCP_API whlcp_code whlcp_solver_get_mpfr(const whlcp_solver *solver, whlcp_variable variable,
                                           mpfr_ptr values, whlcp_error *error);

/* The result as `whlcp solve` prints it, with and without --json. See whlcp_text_free. */
WHLCP_API whlcp_code whlcp_solver_json(const whlcp_solver *solver, char **text, whlcp_error *error);
WHLCP_API whlcp_code whlcp_solver_text(const whlcp_solver *solver, char **text, whlcp_error *error);

/* Writes the solution to a .csv or .mat file, atomically. */
WHLCP_API whlcp_code whlcp_solver_write(const whlcp_solver *solver, const char *path,
                                        whlcp_error *error);

#endif
