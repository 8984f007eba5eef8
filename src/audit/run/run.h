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
    wh_view next_x, next_s, next_t;
    /* The run's solver, with its last factorisation. One of the two is NULL. */
    struct wh_linear_d *wh_linear_d;
    struct wh_linear_mp *wh_linear_mp;
} wh_record;

/* What rounding has done to the last iterate; see drift.c. */
typedef struct {
    bool measured;
    double log2_residual;  /* of the largest in Qx + Rs + Cy = b, from above: how far b has moved */
    double relative_error; /* of x and s on that account, by an estimate; NaN if there is none */
} wh_drift;

/* An iterate with a relative error above this has lost digits that a user should know of. */
#define WH_NOTABLE_ERROR 1e-6

typedef struct {
    int n;
    long bits; /* 53 in double */
    bool is_double;
    const char *structure; /* of the Newton system: dense, banded or sparse */
    whlcp_status status;   /* WHLCP_NOT_RUN while the run goes on */
    char detail[200];      /* what a user should know of the status */
    long iterations;       /* completed */
    wh_view x, s, t, gap;  /* the last good iterate */
    wh_real_mp *y;         /* the free variables that suit it best, once the drift is measured */
    wh_drift drift;
    wh_record record;
    void *state;
} wh_run;

static inline bool wh_run_lost_digits(const wh_run *run) {
    return run->drift.relative_error > WH_NOTABLE_ERROR;
}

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

/* By how much of itself an entry of x or s must change, at most, to remove the n + m residuals of
 * Qx + Rs + Cy = b and keep xs. NaN if that cannot be computed. It spoils the record. */
double wh_run_correction(wh_run *run, mpfr_srcptr residual);

void wh_run_stop(wh_run *run, whlcp_status status, const char *format, ...) WH_PRINTF(3, 4);

#endif
