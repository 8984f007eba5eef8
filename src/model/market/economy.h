/* The part of a market that a method works on, as a bipartite graph. Its nodes are the traders
 * followed by the goods. Every trader has an income and wants a good, and every good is wanted and
 * in supply. */
#ifndef WH_MODEL_MARKET_ECONOMY_H
#define WH_MODEL_MARKET_ECONOMY_H

#include "model/market/market.h"

/* The positive entries of a table, good by good. Both ends are nodes. */
typedef struct {
    int count;
    wh_pair *ends;
    mpq_ptr values;
    double *logs; /* log2 of the values */
} wh_edges;

typedef struct {
    int traders, nodes;
    int *origin;      /* each node's number among the market's traders, or among its goods */
    mpq_ptr quantity; /* a trader's budget; a good's supply */
    wh_edges wants;   /* utilities */
    wh_edges owns;    /* endowments; none in a Fisher market */
} wh_economy;

/* `members` lists the market's traders i and goods j as i and market->traders + j, in increasing
 * order. `node_of` is workspace for each of those, which is -1 before and after the call.
 * `endowments` is NULL for a Fisher market. */
whlcp_code wh_economy_make(wh_economy *economy, const whlcp_market *market,
                           const wh_matrix *utilities, const wh_matrix *endowments,
                           const int *members, int count, int *node_of, whlcp_error *error);
void wh_economy_clear(wh_economy *economy);

/* log2 of a positive number of any size, with a relative error of a few units of 2^-53. */
double wh_log2(mpq_srcptr value);
/* 2^log_value, cut to about that many bits. */
void wh_from_log2(mpq_ptr value, double log_value, int bits);

/* An approximate equilibrium. */
typedef struct {
    double *spending;   /* per wanted pair */
    double *evidence;   /* per wanted pair: above 1 where the trader seems to buy the good */
    double *log_prices; /* per node, and set for the goods; only their differences have meaning */
} wh_guess;

/* interior.c. There is a guess however the iteration ends. */
whlcp_code wh_guess_equilibrium(wh_guess *guess, const wh_economy *economy,
                                wh_market_effort *effort, whlcp_error *error);
void wh_guess_clear(wh_guess *guess);

#endif
