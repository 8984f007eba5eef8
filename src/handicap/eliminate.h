/* Semidefiniteness of the small dense matrices of the search over sign patterns. */
#ifndef WH_HANDICAP_ELIMINATE_H
#define WH_HANDICAP_ELIMINATE_H

#include "handicap/integers.h"

/* Overwrites S. If that is not semidefinite, `negative` receives a z with z'Sz < 0. */
bool wh_is_semidefinite(fmpz_mat_t S, fmpz *negative);

#endif
