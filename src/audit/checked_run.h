/* A run, its judge and the verdicts so far. */
#ifndef WH_AUDIT_CHECKED_RUN_H
#define WH_AUDIT_CHECKED_RUN_H

#include "audit/judge/judge.h"

typedef struct wh_checked_run {
    const wh_premises *premises;
    const wh_algorithm *algorithm; /* NULL for the paper's */
    void *machine;                 /* that algorithm's own state */
    wh_run run;
    wh_judge judge;
    wh_tally tally;
    double kappa_needed;      /* the least kappa that all directions so far allow */
    long refuted_at;          /* the iteration that refuted the given kappa, or 0 */
    bool count_exceeded;      /* the gap was certainly above eps at the promised count */
    bool is_foreign;          /* the iterates are another program's */
    long first_off_equations; /* among those, or 0 */
} wh_checked_run;

/* `bits` is 0 for double. Clear the checked even on failure; clearing {0} does nothing. */
whlcp_code wh_checked_run_init(wh_checked_run *checked, const wh_premises *premises, long bits,
                               whlcp_error *error);
void wh_checked_run_clear(wh_checked_run *checked);

static inline bool wh_checked_run_is_running(const wh_checked_run *checked) {
    return checked->run.status == WHLCP_NOT_RUN;
}

/* Takes and judges one iteration of a checked that is running. */
whlcp_code wh_checked_run_step(wh_checked_run *checked, whlcp_error *error);

/* Why the count of that part does not apply, or WH_NO_REASON. */
wh_reason wh_count_hypothesis(const wh_checked_run *checked, wh_claim_part part);

/* Judges the counts, once the run has stopped. */
void wh_checked_run_finish(wh_checked_run *checked);

/* The number of iterations that the variant's theorem promises. */
long wh_promised_count(const wh_premises *premises);

/* The part that checks that count. */
wh_claim_part wh_count_part(wh_variant variant);

/* drift.c: fills in the run's `drift` and y once it has stopped, and withdraws the status `solved` if
 * the iterate is too far off Qx + Rs + Cy = b. */
whlcp_code wh_checked_run_check_drift(wh_checked_run *checked, whlcp_error *error);

#endif
