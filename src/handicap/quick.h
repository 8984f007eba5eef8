/* An upper bound on the handicap, for callers that need one in passing. */
#ifndef WH_HANDICAP_QUICK_H
#define WH_HANDICAP_QUICK_H

#include "whlcp/problem.h"

#include <stdbool.h>

/* Tries to prove that (Q, R) is a P*(upper) pair, with a small amount of work that does not depend
 * on the clock. On success `proved` is true and `method` is a static phrase that can follow
 * "proved by". Otherwise `upper` is unchanged and `method` is NULL; nothing is then claimed. */
whlcp_code wh_handicap_quick(const whlcp_problem *problem, mpq_ptr upper, bool *proved,
                             const char **method, whlcp_error *error);

#endif
