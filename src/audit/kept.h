/* Every iterate of a run, with each claim's verdict and margin, for whlcp/iterates.h. */
#ifndef WH_AUDIT_KEPT_H
#define WH_AUDIT_KEPT_H

#include "audit/history.h"

typedef struct {
    wh_wide ratio;
    whlcp_verdict verdict;
} wh_margin;

/* The numbers of an iterate, in this order. */
enum { WH_KEPT_T, WH_KEPT_GAP, WH_KEPT_X };

typedef struct {
    long iteration;
    wh_wide delta;
    double *doubles; /* one of these two is NULL */
    mpfr_ptr numbers;
    wh_margin *margins;
} wh_kept_iterate;

/* Starts as {0}. */
typedef struct {
    wh_kept_iterate *iterates;
    long count, capacity;
} wh_kept;

/* Adds the run's latest iterate. `sample` is NULL for the start, where nothing is judged. */
whlcp_code wh_kept_add(wh_kept *kept, const wh_checked_run *checked, const wh_sample *sample,
                       whlcp_error *error);
void wh_kept_clear(wh_kept *kept);

#endif
