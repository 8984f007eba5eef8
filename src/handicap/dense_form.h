/* S = -(QR' + RQ') of a pair without free variables, as a dense matrix. */
#ifndef WH_HANDICAP_DENSE_FORM_H
#define WH_HANDICAP_DENSE_FORM_H

#include "handicap/semidefinite.h"

/* In double with a bound on the error, and then exactly if that leaves it open. */
whlcp_code wh_dense_form_judge(wh_definiteness *result, const whlcp_problem *pair,
                               wh_effort *effort, whlcp_error *error);

#endif
