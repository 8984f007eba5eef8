#include "core/run.h"

#include <time.h>

const char *whlcp_version(void) {
    return WHLCP_VERSION;
}

const char *whlcp_status_name(whlcp_status status) {
    static const char *const names[] = {
        "solved",         "stalled",    "left_interior", "singular",       "precision_exhausted",
        "max_iterations", "infeasible", "unbounded",     "not_sufficient", "interrupted",
        "not_run",        "time_limit"};
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}

long whlcp_progress_iteration(const whlcp_progress *progress) {
    return progress->iteration;
}

long whlcp_progress_expected(const whlcp_progress *progress) {
    return progress->expected;
}

const char *whlcp_progress_stage(const whlcp_progress *progress) {
    return progress->stage ? progress->stage : "";
}

double whlcp_progress_gap(const whlcp_progress *progress) {
    return progress->gap;
}

bool wh_observer_stops(const wh_observer *observer, long iteration, long expected, double gap) {
    whlcp_progress progress = {iteration, expected, gap, NULL};
    return observer && observer->callback && observer->callback(&progress, observer->user) != 0;
}

void wh_watch_start(wh_watch *watch, const wh_observer *observer, double seconds) {
    *watch =
        (wh_watch){.observer = *observer, .deadline = seconds > 0 ? wh_seconds() + seconds : 0};
}

bool wh_watch_stops(wh_watch *watch, long iteration, double gap) {
    whlcp_progress progress = {iteration, 0, gap, watch->stage};
    const wh_observer *observer = &watch->observer;
    if (!watch->stopped && observer->callback)
        watch->stopped = observer->callback(&progress, observer->user) != 0;
    if (!watch->stopped && watch->deadline > 0)
        watch->stopped = watch->expired = wh_seconds() >= watch->deadline;
    return watch->stopped;
}

int wh_watch_callback(const whlcp_progress *progress, void *user) {
    wh_watch *watch = user;
    watch->stage = progress->stage ? progress->stage : watch->stage;
    return wh_watch_stops(watch, progress->iteration, progress->gap);
}

double wh_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
