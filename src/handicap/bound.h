/* Bracketing the handicap: which method is tried on which part of a pair. */
#ifndef WH_HANDICAP_BOUND_H
#define WH_HANDICAP_BOUND_H

#include "handicap/bracket.h"

typedef struct {
    wh_effort *effort;
    const fmpq *tolerance; /* the width at which a bracket is closed; above 0 for patterns */
    int pattern_size;      /* the largest block for the exhaustive search */
    bool upper_only;       /* gives up once some block has no upper bound */
    bool postponed;        /* set when a larger pattern_size could do better */
    fmpq_t enough;         /* the handicap of a block that is done: smaller ones do not matter */
} wh_plan;

/* Improves the bracket of a pair that has not been proved monotone. */
whlcp_code wh_bound_handicap(wh_bracket *bracket, const whlcp_problem *pair, wh_plan *plan,
                             whlcp_error *error);

/* The same for a pair that does not split into blocks. `swapped` is a basis, or NULL. */
whlcp_code wh_bound_block(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                          wh_plan *plan, whlcp_error *error);

/* Sets `certificate` to an accepted one for an upper bound, or to NULL. A bound by sign patterns has
 * none, so the best diagonal scaling stands in for it; the bracket takes that if it is as good. */
whlcp_code wh_certify_upper(whlcp_certificate **certificate, wh_bracket *bracket,
                            const whlcp_problem *pair, wh_effort *effort, whlcp_error *error);

#endif
