/* The course of a run, in bounded memory. Each sample covers `stride` consecutive iterates and keeps
 * their worst values. The stride starts at 1, and doubles whenever the samples run out. */
#ifndef WH_AUDIT_HISTORY_H
#define WH_AUDIT_HISTORY_H

#include "audit/checked_run.h"
#include "scalar/wide.h"

enum { WH_HISTORY_SAMPLES = 4096 };

/* NaN stands for a value that there is not. Under `general`, delta is sigma. */
typedef struct {
    long iteration;             /* the last that the sample covers */
    wh_wide t;                  /* at that iteration */
    wh_wide gap, gap_bound;     /* at the iteration where gap / gap_bound is largest */
    wh_wide delta, delta_bound; /* likewise */
    float digits;               /* of agreement with the other run; the least */
    int claim_count;
    wh_wide ratios[WH_MOST_CLAIMS]; /* the largest */
} wh_sample;

/* The run's latest iteration. */
void wh_sample_take(wh_sample *sample, const wh_checked_run *checked, double digits);
void wh_sample_merge(wh_sample *sample, const wh_sample *later);

/* Starts as {0}. */
typedef struct {
    wh_sample *samples;
    int count, capacity;
    long stride, added;
} wh_history;

/* Returns false when out of memory. */
bool wh_history_add(wh_history *history, const wh_sample *sample);
void wh_history_clear(wh_history *history);

/* Forgets what rested on kappa. */
void wh_history_withdraw_kappa(wh_history *history, const wh_claim_table *table);

#endif
