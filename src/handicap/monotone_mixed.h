/* What the proof of monotonicity needs in addition where there are free variables. */
#ifndef WH_HANDICAP_MONOTONE_MIXED_H
#define WH_HANDICAP_MONOTONE_MIXED_H

#include "handicap/sparse_form.h"

/* Zeroes terms of v'Sv that vanish where C'v = 0. */
whlcp_code wh_remove_vanishing_terms(wh_sparse_form *S, const wh_matrix *C, whlcp_error *error);

/* The proofs that need no condition on the rank. `proved` must start false. */
whlcp_code wh_prove_mixed_monotone(const whlcp_problem *pair, bool *proved, wh_effort *effort,
                                   whlcp_error *error);

#endif
