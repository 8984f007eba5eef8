/* What a run tells its callback. */
#ifndef WH_CORE_RUN_H
#define WH_CORE_RUN_H

#include "whlcp/core.h"

#include <stdbool.h>

struct whlcp_progress {
    long iteration;
    long expected;
    double gap;
    const char *stage; /* may be NULL */
};

typedef struct {
    whlcp_callback callback; /* may be NULL */
    void *user;
} wh_observer;

/* Reports progress; true when the run should stop. */
bool wh_observer_stops(const wh_observer *observer, long iteration, long expected, double gap);

/* A user's observer and a time limit, as one. Once it has said stop, it always does. */
typedef struct {
    wh_observer observer;
    const char *stage; /* for the observer; set it at will */
    double deadline;   /* 0 for none */
    bool stopped, expired;
} wh_watch;

/* With `seconds` from now, or 0 for no limit. */
void wh_watch_start(wh_watch *watch, const wh_observer *observer, double seconds);
bool wh_watch_stops(wh_watch *watch, long iteration, double gap);
/* The same as a callback, for the work that a run hands on. */
int wh_watch_callback(const whlcp_progress *progress, void *user);

/* Tells a time limit from an interruption. */
static inline whlcp_status wh_watch_status(const wh_watch *watch, whlcp_status status) {
    return status == WHLCP_INTERRUPTED && watch->expired ? WHLCP_TIME_LIMIT : status;
}

/* Seconds on a clock that never goes back. */
double wh_seconds(void);

#endif
