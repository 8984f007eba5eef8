/* The inside of a whlcp_market. */
#ifndef WH_PROBLEM_MARKET_H
#define WH_PROBLEM_MARKET_H

#include "core/run.h"
#include "core/text.h"
#include "problem/matrix.h"
#include "whlcp/market.h"

enum { WH_MAX_MARKET_PAIRS = 10000000 };

/* The limits and counts of a run. */
typedef struct {
    wh_observer observer;
    long max_iterations;
    long iterations, pivots;
    double gap; /* of the latest floating-point iterate, relative to the money in the market */
    bool interrupted;
} wh_market_effort;

typedef struct {
    int trader, good;
} wh_pair;

/* The result of a run. It is released with the market's sizes. */
typedef struct {
    mpq_ptr prices;
    mpq_ptr costs;   /* of a unit of utility to each trader; 0 for one who buys nothing */
    int count;       /* of purchases, fewer than traders + goods */
    wh_pair *pairs;  /* who buys what */
    mpq_ptr amounts; /* and how much */
    int blamed_count;
    int *blamed;     /* the traders that rule an equilibrium out, in increasing order */
    int blamed_good; /* or -1 */
} wh_outcome;

struct whlcp_market {
    whlcp_market_kind kind;
    int traders, goods;
    wh_matrix utilities, endowments;
    wh_matrix budgets, supplies;       /* dense; like the endowments, {0} when not given */
    char **trader_names, **good_names; /* or NULL */
    wh_text notes;                     /* lines on what a reader passed over */
    wh_market_effort effort;
    whlcp_status status;
    wh_outcome outcome;
    whlcp_certificate *certificate;
};

/* The data, with the defaults filled in. */
void wh_market_budget(mpq_ptr budget, const whlcp_market *market, int trader);
void wh_market_supply(mpq_ptr supply, const whlcp_market *market, int good);
/* A new matrix. */
whlcp_code wh_market_endowments(wh_matrix *endowments, const whlcp_market *market,
                                whlcp_error *error);
/* Refuses an exchange that has no endowments and is not square. */
whlcp_code wh_market_check_complete(const whlcp_market *market, whlcp_error *error);

/* Adds the user's name, safe for a terminal, or else "buyer 3", "trader 3" or "good 3". */
void wh_market_add_trader(wh_text *text, const whlcp_market *market, int trader);
void wh_market_add_good(wh_text *text, const whlcp_market *market, int good);
/* Says, with no full stop, how these traders and this good (or -1) rule an equilibrium out. */
void wh_market_add_cause(wh_text *text, const whlcp_market *market, const int *traders,
                         size_t count, int good);

/* "utilities", "budgets", "supplies" or "endowments". */
const char *wh_market_part_name(whlcp_market_part part);
/* Fails for a part that this market cannot take. */
whlcp_code wh_market_shape(const whlcp_market *market, whlcp_market_part part, int *rows,
                           int *columns, whlcp_error *error);
/* Checks the signs of a matrix of that shape, and takes it over, even on failure. */
whlcp_code wh_market_take(whlcp_market *market, whlcp_market_part part, wh_matrix *matrix,
                          whlcp_error *error);

void wh_market_forget_result(whlcp_market *market);

#endif
