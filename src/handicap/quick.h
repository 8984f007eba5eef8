/* An upper bound on the handicap, for callers that need one in passing. */
#ifndef WH_HANDICAP_QUICK_H
#define WH_HANDICAP_QUICK_H

#include "whlcp/problem.h"

#include <stdbool.h>

/* Tries to show that (Q, R) is a P*(upper) pair, with a small amount of work that does not depend on
 * the clock. On success `found` is true and `method` is a static phrase that can follow "by".
 * Otherwise `upper` is unchanged and `method` is NULL; nothing is then claimed.
 *
 * On entry `upper` is a bound that the caller would be content with, or 0. A checked bound within
 * that is preferred to a smaller one that is not checked. */
whlcp_code wh_handicap_quick(const whlcp_problem *problem, mpq_ptr upper, bool *found,
                             const char **method, whlcp_error *error);

/* Whether src/check has accepted a certificate for a bound found by `method`. Only then may it be
 * called proved; otherwise it rests on src/handicap, which is trusted. */
bool wh_handicap_is_checked(const char *method);

#endif
