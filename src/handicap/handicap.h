/* The inside of a whlcp_handicap. */
#ifndef WH_HANDICAP_HANDICAP_H
#define WH_HANDICAP_HANDICAP_H

#include "handicap/bracket.h"
#include "whlcp/handicap.h"

/* Why the last run ended. */
typedef enum {
    WH_HANDICAP_NOT_RUN,
    WH_HANDICAP_CLOSED,
    WH_HANDICAP_METHODS_EXHAUSTED,
    WH_HANDICAP_TIME_LIMIT,
    WH_HANDICAP_INTERRUPTED
} wh_handicap_stop;

struct whlcp_handicap {
    const whlcp_problem *problem;
    double time_limit;
    fmpq_t tolerance;
    wh_observer observer;
    wh_bracket bracket;
    wh_handicap_stop stop;
    whlcp_certificate *certificate, *upper_certificate;
};

#endif
