/* Proving that a pair is monotone: u'r >= 0 whenever Qu + Rr + Cy = 0, which is kappa = 0.
 * That holds if [Q R C] has full row rank and S = -(QR' + RQ') is semidefinite where C'v = 0. */
#ifndef WH_HANDICAP_MONOTONE_H
#define WH_HANDICAP_MONOTONE_H

#include "handicap/effort.h"
#include "problem/problem.h"

/* Reads only the sizes, Q, R and C. A false `proved` claims nothing. */
whlcp_code wh_prove_monotone(const whlcp_problem *pair, bool *proved, wh_effort *effort,
                             whlcp_error *error);

#endif
