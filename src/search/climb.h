/* One climb: the best of some random candidates, then random changes that are kept unless they
 * lower the target's ratio. It does that with runs from the start, and then with single iterations from
 * the edge of the target's neighbourhood. */
#ifndef WH_SEARCH_CLIMB_H
#define WH_SEARCH_CLIMB_H

#include "search/campaign.h"

#include <stdatomic.h>

/* Records every run in `totals`. It marks the climb as done unless `stop` cut it short. */
whlcp_code wh_search_climb(wh_totals *totals, const wh_campaign *campaign, long index,
                           const atomic_bool *stop, whlcp_error *error);

#endif
