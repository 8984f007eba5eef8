/* What a run tells its callback. */
#ifndef WH_CORE_RUN_H
#define WH_CORE_RUN_H

#include "whlcp/core.h"

#include <stdbool.h>

struct whlcp_progress {
    long iteration;
    long expected;
    double gap;
};

typedef struct {
    whlcp_callback callback; /* may be NULL */
    void *user;
} wh_observer;

/* Reports progress; true when the run should stop. */
bool wh_observer_stops(const wh_observer *observer, long iteration, long expected, double gap);

/* Seconds on a clock that never goes back. */
double wh_seconds(void);

#endif
