#include "audit/run/run.h"

#include "audit/run/workspace.h"
#include "scalar/setting.h"
#include "linear/linear.h"

#include <stdarg.h>
#include <stdlib.h>

/* The target has all but stopped when it can move by less than 1 / STALL_RATIO of the gap. */
enum { STALL_RATIO = 1000000, STALL_ITERATIONS = 50 };

enum {
    GAP,
    EPS,
    FLOOR, /* the least gap that the precision can vouch for */
    NOISE, /* a gap that sticks below this is put down to rounding */
    REACH, /* ||c|| + ||omega||: the target has at most t times this left to move */
    BEST_GAP,
    SCRATCH,
    NUMBER_COUNT
};

void wh_run_stop(wh_run *run, whlcp_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(run->detail, sizeof run->detail, format, arguments);
    va_end(arguments);
    run->status = status;
}

#define WH_GENERIC "audit/run/run.inc"
#include "scalar/each_working.h"

whlcp_code wh_run_init(wh_run *run, const wh_premises *premises, long bits, whlcp_error *error) {
    *run = (wh_run){.n = premises->problem->n,
                    .bits = bits ? bits : WH_DOUBLE_BITS,
                    .is_double = bits == 0,
                    .status = WHLCP_NOT_RUN};
    return run->is_double ? wh_run_init_d(run, premises, error)
                          : wh_run_init_mp(run, premises, error);
}

void wh_run_clear(wh_run *run) {
    if (run->state && run->is_double)
        wh_run_clear_d(run->state);
    else if (run->state)
        wh_run_clear_mp(run->state);
    free(run->state);
    wh_vector_free_mp(run->y, 0);
    *run = (wh_run){.status = WHLCP_NOT_RUN};
}

void wh_run_place(wh_run *run, wh_view x, wh_view s, wh_view t, wh_view shrink) {
    if (run->is_double)
        wh_run_place_d(run, run->state, x, s, t, shrink);
    else
        wh_run_place_mp(run, run->state, x, s, t, shrink);
    run->iterations = 1;
    wh_run_stop(run, WHLCP_NOT_RUN, "%s", "");
}

void wh_run_attempt(wh_run *run) {
    if (run->is_double)
        wh_run_attempt_d(run, run->state);
    else
        wh_run_attempt_mp(run, run->state);
}

double wh_run_correction(wh_run *run, mpfr_srcptr residual) {
    return run->is_double ? wh_run_correction_d(run, run->state, residual)
                          : wh_run_correction_mp(run, run->state, residual);
}

whlcp_code wh_run_conclude(wh_run *run, long patience, whlcp_error *error) {
    return run->is_double ? wh_run_conclude_d(run, run->state, patience, error)
                          : wh_run_conclude_mp(run, run->state, patience, error);
}
