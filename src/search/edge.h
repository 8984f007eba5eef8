/* States on the edge of a neighbourhood. The claims allow them, but no run comes near them. */
#ifndef WH_SEARCH_EDGE_H
#define WH_SEARCH_EDGE_H

#include "search/genome.h"

/* The neighbourhood that a part's hypothesis names, or WH_NO_EDGE. */
wh_edge wh_edge_of(wh_claim_part part);

/* x is e. */
typedef struct {
    double t, shrink, s[WH_SEARCH_MAX_N];
} wh_edge_state;

/* The state just inside the candidate's edge, in the direction of its deviations. */
wh_edge_state wh_edge_locate(const wh_candidate *candidate, wh_variant variant);

#endif
