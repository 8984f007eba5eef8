/* The exact equilibrium of an irreducible exchange. */
#ifndef WH_MODEL_MARKET_BALANCE_H
#define WH_MODEL_MARKET_BALANCE_H

#include "model/market/forest.h"

/* Fills a new forest of `economy` with it, unless interrupted. The budgets become the incomes. */
whlcp_code wh_exchange_equilibrate(wh_forest *forest, wh_economy *economy, wh_market_effort *effort,
                                   whlcp_error *error);

#endif
