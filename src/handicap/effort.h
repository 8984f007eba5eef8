/* How much more a search may do. Costs are nanoseconds, estimated before the work is done,
 * so a limit on `work` alone gives the same result on every machine. */
#ifndef WH_HANDICAP_EFFORT_H
#define WH_HANDICAP_EFFORT_H

#include "core/run.h"

typedef struct {
    double work;                 /* what is left; may be infinite */
    double for_checks;           /* more, for checking a proof that has been found */
    double deadline;             /* on the clock of wh_seconds; 0 for none */
    const wh_observer *observer; /* may be NULL */
    double unpolled;             /* spent since the clock and the observer were last asked */
    long polls;
    bool refused;     /* some step was left out for its cost */
    bool expired;     /* the deadline has passed */
    bool interrupted; /* the observer asked to stop */
} wh_effort;

/* Pays for a step, or returns false if it must be left out. A cheaper one may still be allowed. */
bool wh_effort_spend(wh_effort *effort, double cost);

/* The same for a check. */
bool wh_effort_spend_on_check(wh_effort *effort, double cost);

static inline bool wh_effort_is_over(const wh_effort *effort) {
    return effort->expired || effort->interrupted;
}

/* The cost of one operation on integers of that many bits. */
double wh_integer_cost(double bits);

#endif
