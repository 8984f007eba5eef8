/* What the checks of models and markets add to the general checker. Like it, they decide in GMP's
 * integers and rationals alone, from the user's data and the certificate. */
#ifndef WH_CHECK_CHECKING_H
#define WH_CHECK_CHECKING_H

#include "check/check.h"

/* Av or A'v; NULL when out of memory. */
mpq_ptr wh_check_product(wh_check *check, const wh_matrix *a, mpq_srcptr v, bool transposed);

/* v times `multiple`, which is set to a positive number that clears most denominators. This is for
 * speed only: sums of whole numbers need no reduction. NULL when out of memory. */
mpq_ptr wh_check_scaled(wh_check *check, mpq_ptr multiple, mpq_srcptr v, size_t count);

/* Says why, as `before`, a user's name in quotes, and `after`. Returns false. */
bool wh_check_blame(wh_check *check, const char *before, const char *name, const char *after);

/* Turns an acceptance into a rejection if the certificate claims anything that was not checked. */
bool wh_check_nothing_else(wh_check *check, bool proved);

#endif
