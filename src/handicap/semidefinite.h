/* Deciding whether a dense symmetric integer matrix is positive semidefinite. */
#ifndef WH_HANDICAP_SEMIDEFINITE_H
#define WH_HANDICAP_SEMIDEFINITE_H

#include "handicap/cholesky.h"
#include "handicap/integers.h"

/* By exact elimination, which overwrites S. If the result is WH_UNPROVED then S is not
 * semidefinite, and `negative`, unless NULL, receives a z with z'Sz < 0. */
wh_definiteness wh_eliminate(fmpz_mat_t S, fmpz *negative);

/* By the cheapest means that works. Overwrites S. */
whlcp_code wh_semidefinite_dense(wh_definiteness *result, fmpz_mat_t S, wh_effort *effort,
                                 whlcp_error *error);

#endif
