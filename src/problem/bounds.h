/* Bounds lower <= x <= upper on an LCP, where s_i > 0 needs x_i at its lower bound and s_i < 0 at its
 * upper one. Q, R and b are those of the LCP without them. */
#ifndef WH_PROBLEM_BOUNDS_H
#define WH_PROBLEM_BOUNDS_H

#include "problem/infinity.h"
#include "problem/problem.h"

/* The bound that is given, or else 0 and infinity. */
const wh_exact *wh_lower_bound(const whlcp_problem *problem, int i);
const wh_exact *wh_upper_bound(const whlcp_problem *problem, int i);

/* Whether any bound differs from those. */
bool wh_problem_has_bounds(const whlcp_problem *problem);
/* Whether m = 0 and R = -I. */
bool wh_problem_is_lcp(const whlcp_problem *problem);

/* Checks that the bounds, if any, agree with one another and with the rest of the problem. */
whlcp_code wh_problem_check_bounds(const whlcp_problem *problem, whlcp_error *error);
/* For whatever does not handle bounds: fails, naming `who`, if there are some. */
whlcp_code wh_problem_refuse_bounds(const whlcp_problem *problem, const char *who,
                                    whlcp_error *error);

#endif
