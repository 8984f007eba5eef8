/* The course of a run, in bounded memory. Each sample covers `stride` consecutive iterations and
 * keeps their worst values. The stride starts at 1, and doubles whenever the samples run out. */
#ifndef WH_AUDIT_HISTORY_H
#define WH_AUDIT_HISTORY_H

#include "audit/claims.h"

enum { WH_HISTORY_SAMPLES = 4096 };

/* NaN stands for a value that there is not. */
typedef struct {
    long iteration;               /* the last that the sample covers */
    double t;                     /* at that iteration */
    double gap, gap_bound;        /* at the iteration where gap / gap_bound is largest */
    double delta, delta_bound;    /* likewise */
    float ratios[WH_CLAIM_COUNT]; /* the largest */
    float digits;                 /* of agreement with the other run; the least */
} wh_sample;

/* Starts as {0}. */
typedef struct {
    wh_sample *samples;
    int count, capacity;
    long stride;
} wh_history;

/* Samples must come for iterations 1, 2, 3 and so on. Returns false when out of memory. */
bool wh_history_add(wh_history *history, const wh_sample *sample);
void wh_history_clear(wh_history *history);

/* Forgets what rested on kappa. */
void wh_history_withdraw_kappa(wh_history *history);

#endif
