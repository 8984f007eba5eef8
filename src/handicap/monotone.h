/* Proving that a pair is monotone: u'r >= 0 whenever Qu + Rr + Cy = 0, which is kappa = 0. */
#ifndef WH_HANDICAP_MONOTONE_H
#define WH_HANDICAP_MONOTONE_H

#include "handicap/proof.h"

/* `proved` only if the checker has accepted a proof. If not, nothing is claimed. */
whlcp_code wh_prove_monotone(const whlcp_problem *pair, bool *proved, wh_effort *effort,
                             whlcp_error *error);

#endif
