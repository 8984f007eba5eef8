/* The start of a feasible method: the problem's own, one that is found, or one from a saved run.
 * cli/manual/start.md describes the search. */
#ifndef WH_START_START_H
#define WH_START_START_H

#include "core/run.h"
#include "io/json_writer.h"
#include "problem/problem.h"

/* The setting `start`. By default a start is found only if the problem has none. */
typedef enum { WH_START_DEFAULT, WH_START_GIVEN, WH_START_AUTO } wh_start_choice;

typedef enum { WH_ORIGIN_GIVEN, WH_ORIGIN_FOUND, WH_ORIGIN_SAVED } wh_start_origin;

typedef struct {
    wh_start_choice choice;
    long bits;      /* of the run, or 0 for double: a start is made feasible to that precision */
    mpq_srcptr eps; /* of the run; a start that is found lies well outside it */
    wh_observer observer;
    /* NULL, or x and then s of a saved run's start, which takes the place of one that is found. */
    mpfr_srcptr saved;
} wh_start_request;

/* It must not be moved or copied. */
typedef struct {
    /* What to run on: the user's problem, whose matrices it borrows, with x0 and s0 filled in and
     * with no dependent equations. It has the same n and m, and the same solutions x and s. */
    whlcp_problem problem;
    wh_start_origin origin;
    int dependent;   /* equations that follow from the others, and gave way to some y_j = 0 */
    bool is_centred; /* a start that was found has all its products at `level` */
    mpq_t level;
    long digits; /* each entry of a start that was not given is a decimal of this length */

    wh_matrix x0, s0;
    whlcp_problem *regular;
} wh_start;

/* Fails with WHLCP_ERROR_INPUT where there is no interior point. A given start is not looked at:
 * see wh_check_start. Clear `start` even on failure; clearing {0} does nothing. */
whlcp_code wh_start_settle(wh_start *start, const whlcp_problem *problem,
                           const wh_start_request *request, whlcp_error *error);
void wh_start_clear(wh_start *start);

/* Adds the member `start`. Its x0 and s0 are exact, and are left out of a given start. */
void wh_start_write(wh_json *json, const wh_start *start);
/* Lines for a report, under the label "start"; none for a given start on independent equations. */
void wh_start_describe(wh_text *text, const wh_start *start);

/* check.c: refuses a start point that is missing, not positive or off Qx + Rs + Cy = b. C must have
 * full rank, as in the problem of a wh_start. */
whlcp_code wh_check_start(const whlcp_problem *problem, double *relative_residual,
                          whlcp_error *error);

#endif
