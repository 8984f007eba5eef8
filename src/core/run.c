#include "core/run.h"

#include <time.h>

const char *whlcp_version(void) {
    return WHLCP_VERSION;
}

const char *whlcp_status_name(whlcp_status status) {
    static const char *const names[] = {
        "solved",         "stalled",    "left_interior", "singular",       "precision_exhausted",
        "max_iterations", "infeasible", "unbounded",     "not_sufficient", "interrupted",
        "not_run"};
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}

long whlcp_progress_iteration(const whlcp_progress *progress) {
    return progress->iteration;
}

long whlcp_progress_expected(const whlcp_progress *progress) {
    return progress->expected;
}

double whlcp_progress_gap(const whlcp_progress *progress) {
    return progress->gap;
}

bool wh_observer_stops(const wh_observer *observer, long iteration, long expected, double gap) {
    whlcp_progress progress = {iteration, expected, gap};
    return observer && observer->callback && observer->callback(&progress, observer->user) != 0;
}

double wh_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
