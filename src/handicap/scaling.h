/* Upper bounds by diagonal scaling. If sum d_i u_i r_i >= 0 on the null space, for some d > 0, then
 * 1 + 4 kappa <= max d / min d. Each d is guessed, and then proved by wh_prove_scaling. */
#ifndef WH_HANDICAP_SCALING_H
#define WH_HANDICAP_SCALING_H

#include "handicap/bracket.h"

/* For a pair with R = -I, of any size: the d that makes d_i |Q_ij| = d_j |Q_ji| along a tree. */
whlcp_code wh_bound_by_balancing(wh_bracket *bracket, const whlcp_problem *pair, wh_effort *effort,
                                 whlcp_error *error);

/* The best d for M, the rounded matrix of any basis of the pair, or one whose bound is `enough`. */
whlcp_code wh_bound_by_barrier(wh_bracket *bracket, const whlcp_problem *pair, const double *M,
                               const fmpq_t enough, wh_effort *effort, whlcp_error *error);

#endif
