/* A forest of wanted pairs, on which traders spend their money. It touches every node. Along each
 * of its pairs p_j = u_ij pi_i, which fixes the prices of a tree up to a common factor. */
#ifndef WH_MODEL_MARKET_FOREST_H
#define WH_MODEL_MARKET_FOREST_H

#include "model/market/economy.h"

typedef struct {
    const wh_economy *economy;
    int count;
    int *edges;       /* indices into economy->wants, in no order */
    mpq_ptr spending; /* on each of them */

    /* Set by wh_forest_price, per node. */
    int trees;
    int *order;  /* tree by tree, parents first */
    int *parent; /* -1 at a root */
    int *slot;   /* the place in `edges` of the pair with the parent */
    int *depth, *tree;
    mpq_ptr z; /* pi for a trader, which is the cost of a unit of utility, and p for a good */

    int *first, *next; /* workspace: the pairs at each node */
    double *log_z;
    int cursor;
} wh_forest;

whlcp_code wh_forest_new(wh_forest *forest, const wh_economy *economy, whlcp_error *error);
void wh_forest_clear(wh_forest *forest);

/* Roots the trees, and sets z with 1 at each root. */
void wh_forest_price(wh_forest *forest);

/* A pair with u_ij pi_i > p_j, which its trader prefers to those in the forest; or -1. */
int wh_forest_better_pair(wh_forest *forest);

/* Drops the pairs whose spending is not positive. True if there were any. */
bool wh_forest_prune(wh_forest *forest);

/* rounding.c: fills an empty forest with the pairs that a guess points to. */
whlcp_code wh_forest_from_guess(wh_forest *forest, const wh_guess *guess, whlcp_error *error);

/* active_set.c: from any forest to the equilibrium for the economy's budgets, unless interrupted. */
whlcp_code wh_forest_equilibrate(wh_forest *forest, wh_market_effort *effort, whlcp_error *error);

/* Adds the purchases of an equilibrium to `outcome`, and sets its prices and costs. */
void wh_forest_record(const wh_forest *forest, wh_outcome *outcome);

#endif
