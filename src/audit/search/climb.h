/* One climb: the best of some random candidates, then random changes that are kept unless they
 * lower the target's ratio. */
#ifndef WH_AUDIT_SEARCH_CLIMB_H
#define WH_AUDIT_SEARCH_CLIMB_H

#include "audit/search/campaign.h"

#include <stdatomic.h>

/* Records every run in `harvest`. It marks the climb as done unless `stop` cut it short. */
whlcp_code wh_search_climb(wh_harvest *harvest, const wh_campaign *campaign, long index,
                           const atomic_bool *stop, whlcp_error *error);

#endif
