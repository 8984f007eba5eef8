/* Proving that a pair is monotone: u'r >= 0 whenever Qu + Rr + Cy = 0, which is kappa = 0. */
#ifndef WH_HANDICAP_MONOTONE_H
#define WH_HANDICAP_MONOTONE_H

#include "handicap/proof.h"

/* Sets `certificate` to one of the kind handicap_upper that the checker has accepted, or to NULL.
 * It shows that (Q, R diag(scaling)) is monotone, where 1 <= scaling <= 1 + 4 kappa. NULL for both
 * stands for ones and 0. */
whlcp_code wh_certify_scaling(whlcp_certificate **certificate, const whlcp_problem *pair,
                              const fmpq *scaling, const fmpq *kappa, wh_effort *effort,
                              whlcp_error *error);

/* The same without the certificate. If not `proved`, nothing is claimed. */
whlcp_code wh_prove_scaling(bool *proved, const whlcp_problem *pair, const fmpq *scaling,
                            const fmpq *kappa, wh_effort *effort, whlcp_error *error);

#endif
