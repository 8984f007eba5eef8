/* Solving a market. */
#ifndef WH_MODEL_MARKET_MARKET_H
#define WH_MODEL_MARKET_MARKET_H

#include "problem/market.h"

/* Reports progress, and remembers a request to stop. */
static inline bool wh_market_stops(wh_market_effort *effort) {
    effort->interrupted =
        effort->interrupted ||
        wh_observer_stops(&effort->observer, effort->iterations + effort->pivots, 0, effort->gap);
    return effort->interrupted;
}

/* The least price at which no trader so far prefers the good to what they buy. */
void wh_market_least_price(mpq_ptr price, const whlcp_market *market, const wh_matrix *utilities,
                           int good);

/* Each fills in an outcome that has been allocated, unless the run is interrupted. */
whlcp_code wh_solve_fisher(whlcp_market *market, whlcp_error *error);
whlcp_code wh_solve_exchange(whlcp_market *market, whlcp_error *error);

#endif
