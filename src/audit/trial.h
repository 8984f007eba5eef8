/* A run, its judge and the verdicts so far. */
#ifndef WH_AUDIT_TRIAL_H
#define WH_AUDIT_TRIAL_H

#include "audit/judge/judge.h"

typedef struct {
    const wh_premises *premises;
    wh_run run;
    wh_judge judge;
    wh_tally tally;
    double kappa_needed; /* the least kappa that all directions so far allow */
    long refuted_at;     /* the iteration that refuted the given kappa, or 0 */
    bool count_exceeded; /* the gap was certainly above eps at the promised count */
} wh_trial;

/* `bits` is 0 for double. Clear the trial even on failure; clearing {0} does nothing. */
whlcp_code wh_trial_init(wh_trial *trial, const wh_premises *premises, long bits,
                         whlcp_error *error);
void wh_trial_clear(wh_trial *trial);

static inline bool wh_trial_is_running(const wh_trial *trial) {
    return trial->run.status == WHLCP_NOT_RUN;
}

/* Takes and judges one iteration of a trial that is running. */
whlcp_code wh_trial_step(wh_trial *trial, whlcp_error *error);

/* Judges the counts, once the run has stopped. */
void wh_trial_finish(wh_trial *trial);

/* The number of iterations that the variant's theorem promises. */
long wh_promised_count(const wh_premises *premises);

/* drift.c: withdraws the status `solved` if the iterate is too far off Qx + Rs = b. */
whlcp_code wh_trial_check_drift(wh_trial *trial, whlcp_error *error);

#endif
