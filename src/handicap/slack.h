/* Free variables. If ([Q C], [R E]) is monotone, for any E, then so is the pair: it is the case in
 * which the slacks of the free variables are 0. */
#ifndef WH_HANDICAP_SLACK_H
#define WH_HANDICAP_SLACK_H

#include "handicap/sparse_form.h"

enum { WH_SLACK_WAYS = 4 };

/* A sparse E, found in one of those ways, of which the cheapest is 0; {0} if it does not apply. */
whlcp_code wh_propose_slack(wh_matrix *E, const whlcp_problem *pair, int way, wh_effort *effort,
                            whlcp_error *error);

#endif
