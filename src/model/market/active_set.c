/* The exact equilibrium of a Fisher market, by an active-set method on Shmyrev's convex program.
 * Every pair in the forest carries money, so each pivot lowers the objective and no forest comes
 * twice; theory/markets.md has the argument. */
#include "model/market/forest.h"

/* Sets the prices at which each tree's goods are worth its traders' budgets, and the `spending`
 * that clears them, which may be negative. `open` is workspace per node. */
static void clear_trees(wh_forest *forest, mpq_ptr spending, mpq_ptr open) {
    const wh_economy *economy = forest->economy;
    mpq_t money, worth;
    mpq_inits(money, worth, NULL);
    wh_forest_price(forest);
    for (int first = 0, end = 0; first < economy->nodes; first = end) {
        mpq_set_ui(money, 0, 1);
        mpq_set_ui(worth, 0, 1);
        do {
            int v = forest->order[end++];
            mpq_set(&open[v], &economy->quantity[v]);
            if (v >= economy->traders)
                mpq_mul(&open[v], &open[v], &forest->z[v]);
            mpq_ptr sum = v < economy->traders ? money : worth;
            mpq_add(sum, sum, &open[v]);
        } while (end < economy->nodes && forest->parent[forest->order[end]] >= 0);
        mpq_div(money, money, worth);
        for (int k = first; k < end; k++) {
            int v = forest->order[k];
            mpq_mul(&forest->z[v], &forest->z[v], money);
            if (v >= economy->traders)
                mpq_mul(&open[v], &economy->quantity[v], &forest->z[v]);
        }
        for (int k = end - 1; k > first; k--) {
            int v = forest->order[k], parent = forest->parent[v];
            mpq_sub(&open[parent], &open[parent], &open[v]);
            mpq_swap(&spending[forest->slot[v]], &open[v]);
        }
    }
    mpq_clears(money, worth, NULL);
}

/* Walks the path between the ends of a pair in one tree. The pairs on it lose and gain in turn as
 * that pair gains. Finds the most that can be moved, or with `move` moves that amount. */
static void walk_cycle(wh_forest *forest, wh_pair pair, mpq_ptr amount, bool move) {
    int ends[2] = {pair.trader, pair.good};
    while (ends[0] != ends[1]) {
        int side = forest->depth[ends[1]] > forest->depth[ends[0]], v = ends[side];
        bool loses = (v >= forest->economy->traders) == side;
        mpq_ptr spending = &forest->spending[forest->slot[v]];
        if (move)
            (loses ? mpq_sub : mpq_add)(spending, spending, amount);
        else if (loses && (mpq_sgn(amount) == 0 || mpq_cmp(spending, amount) < 0))
            mpq_set(amount, spending);
        ends[side] = forest->parent[v];
    }
}

static void enter(wh_forest *forest, int edge) {
    wh_pair pair = forest->economy->wants.ends[edge];
    mpq_ptr amount = &forest->spending[forest->count];
    forest->edges[forest->count++] = edge;
    mpq_set_ui(amount, 0, 1);
    if (forest->tree[pair.trader] != forest->tree[pair.good])
        return;
    walk_cycle(forest, pair, amount, false);
    walk_cycle(forest, pair, amount, true);
    wh_forest_prune(forest);
}

/* Moves the spending to `target`, or towards it until a pair has none. */
static void approach(wh_forest *forest, mpq_ptr target) {
    mpq_t length, reach;
    mpq_inits(length, reach, NULL);
    mpq_set_ui(length, 1, 1);
    bool arrives = true;
    for (int k = 0; k < forest->count; k++) {
        if (mpq_sgn(&target[k]) >= 0)
            continue;
        arrives = false;
        mpq_sub(reach, &forest->spending[k], &target[k]);
        mpq_div(reach, &forest->spending[k], reach);
        if (mpq_cmp(reach, length) < 0)
            mpq_swap(reach, length);
    }
    for (int k = 0; k < forest->count; k++) {
        if (!arrives && !mpq_equal(&target[k], &forest->spending[k])) {
            mpq_sub(&target[k], &target[k], &forest->spending[k]);
            mpq_mul(&target[k], &target[k], length);
            mpq_add(&target[k], &target[k], &forest->spending[k]);
        }
        mpq_swap(&forest->spending[k], &target[k]);
    }
    mpq_clears(length, reach, NULL);
}

whlcp_code wh_forest_equilibrate(wh_forest *forest, wh_market_effort *effort, whlcp_error *error) {
    size_t nodes = (size_t)forest->economy->nodes;
    mpq_ptr target = wh_rationals_new(2 * nodes);
    if (!target)
        return wh_fail_memory(error);
    /* A node's spending adds up to a positive amount, so pruning never isolates it. */
    do
        clear_trees(forest, forest->spending, target + nodes);
    while (wh_forest_prune(forest));
    for (int edge; !wh_market_stops(effort) && (edge = wh_forest_better_pair(forest)) >= 0;) {
        effort->pivots++;
        enter(forest, edge);
        do {
            clear_trees(forest, target, target + nodes);
            approach(forest, target);
        } while (wh_forest_prune(forest));
    }
    wh_rationals_free(target, 2 * nodes);
    return WHLCP_OK;
}
