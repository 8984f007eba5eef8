/* A run of Algorithm 1 in double or MPFR, one iteration at a time, and the reasons for which it
 * stops. It knows nothing of the claims: it leaves a record of each iteration for the judge. */
#ifndef WH_AUDIT_RUN_RUN_H
#define WH_AUDIT_RUN_RUN_H

#include "audit/premises.h"
#include "audit/run/view.h"

typedef struct {
    wh_view x, s; /* where the system was solved */
    wh_view u, dx, ds, backward_error, condition;
} wh_direction_record;

/* One iteration, as far as it got. It is valid until the next. */
typedef struct {
    long iteration; /* from 1 */
    long bits;
    wh_step_outcome outcome;
    wh_view t, shrink, theta;
    wh_direction_record corrector, predictor;
} wh_record;

typedef struct {
    int n;
    long bits; /* 53 in double */
    bool is_double;
    const char *structure; /* of the Newton system: dense, banded or sparse */
    whlcp_status status;   /* WHLCP_NOT_RUN while the run goes on */
    char detail[200];      /* what a user should know of the status */
    long iterations;       /* completed */
    wh_view x, s, t, gap;  /* the last good iterate */
    wh_record record;
    void *state;
} wh_run;

/* `bits` is 0 for double. The run may already have stopped. Clear it even on failure. */
whlcp_code wh_run_init(wh_run *run, const wh_premises *premises, long bits, whlcp_error *error);
void wh_run_clear(wh_run *run);

/* Puts the run at a positive point with 0 < t <= 1, as if one iteration had led there. */
void wh_run_place(wh_run *run, wh_view x, wh_view s, wh_view t, wh_view shrink);

/* Attempts an iteration and fills in the record. */
void wh_run_attempt(wh_run *run);

/* Moves to the new iterate if the attempt gave one, and decides whether to stop. A stall is not
 * declared before iteration `patience`. */
whlcp_code wh_run_conclude(wh_run *run, long patience, whlcp_error *error);

void wh_run_stop(wh_run *run, whlcp_status status, const char *format, ...) WH_PRINTF(3, 4);

#endif
