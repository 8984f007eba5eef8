/* Given the right forest, an exchange's prices solve a linear system: each tree's goods are worth
 * what its traders own. The incomes at those prices make a Fisher market. If that has the same
 * prices they are an equilibrium, and if not its forest is the next to try. This is Newton's method
 * on a piecewise linear map and may fail, so pivoting stands behind it. */
#include "model/market/balance.h"

#include "model/market/eaves.h"
#include "scalar/arb_library.h"

#include <flint/fmpq_mat.h>
#include <math.h>
#include <stdlib.h>

enum { NEWTON_ROUNDS = 8 };

typedef struct {
    wh_forest *forest;
    wh_economy *economy;
    int *group;   /* per tree: the first of the trees that ownership ties it to */
    int *root;    /* per tree: one of its goods */
    mpq_ptr kept; /* per node: z, put aside */
    mpq_ptr factor;
} balance;

static int group_of(int *group, int tree) {
    while (group[tree] != tree)
        tree = group[tree] = group[group[tree]];
    return tree;
}

static void find_groups(balance *state) {
    const wh_forest *forest = state->forest;
    const wh_edges *owns = &state->economy->owns;
    for (int node = 0; node < state->economy->nodes; node++) {
        state->group[node] = node;
        if (forest->parent[node] < 0)
            state->root[forest->tree[node]] = node;
    }
    for (int e = 0; e < owns->count; e++) {
        int a = group_of(state->group, forest->tree[owns->ends[e].trader]);
        int b = group_of(state->group, forest->tree[owns->ends[e].good]);
        state->group[a > b ? a : b] = a > b ? b : a;
    }
    for (int tree = 0; tree < forest->trees; tree++)
        state->group[tree] = group_of(state->group, tree);
}

/* Scales z so that each tree's prices, or with `together` all prices, are whole numbers. Sums of
 * them then need no reduction of long fractions. */
static void make_whole(balance *state, bool together) {
    wh_forest *forest = state->forest;
    int nodes = state->economy->nodes;
    for (int tree = 0; tree < (together ? 1 : forest->trees); tree++)
        mpq_set_ui(&state->factor[tree], 1, 1);
    for (int good = state->economy->traders; good < nodes; good++) {
        mpz_ptr multiple = mpq_numref(&state->factor[together ? 0 : forest->tree[good]]);
        mpz_lcm(multiple, multiple, mpq_denref(&forest->z[good]));
    }
    for (int v = 0; v < nodes; v++)
        mpq_mul(&forest->z[v], &forest->z[v], &state->factor[together ? 0 : forest->tree[v]]);
}

/* Row a says that tree a pays for as much as it is paid for. A group's equations are dependent, so
 * its first one gives way to a factor of 1. */
static void form_balances(fmpq_mat_t matrix, fmpq_mat_t side, const balance *state) {
    const wh_forest *forest = state->forest;
    const wh_edges *owns = &state->economy->owns;
    mpq_t worth;
    fmpq_t term;
    mpq_init(worth);
    fmpq_init(term);
    for (int e = 0; e < owns->count; e++) {
        int owner = forest->tree[owns->ends[e].trader], buyer = forest->tree[owns->ends[e].good];
        if (owner == buyer)
            continue;
        mpq_mul(worth, &owns->values[e], &forest->z[owns->ends[e].good]);
        fmpq_set_mpq(term, worth);
        fmpq *paid = fmpq_mat_entry(matrix, buyer, buyer),
             *earned = fmpq_mat_entry(matrix, owner, buyer);
        if (state->group[buyer] != buyer)
            fmpq_add(paid, paid, term);
        if (state->group[owner] != owner)
            fmpq_sub(earned, earned, term);
    }
    for (int tree = 0; tree < forest->trees; tree++)
        if (state->group[tree] == tree) {
            fmpq_one(fmpq_mat_entry(matrix, tree, tree));
            fmpq_one(fmpq_mat_entry(side, tree, 0));
        }
    mpq_clear(worth);
    fmpq_clear(term);
}

/* Sets z to prices that balance every tree. False if there are no positive ones. */
static bool balance_trees(balance *state) {
    wh_forest *forest = state->forest;
    wh_forest_price(forest);
    find_groups(state);
    make_whole(state, false);
    fmpq_mat_t matrix, side, factors;
    fmpq_mat_init(matrix, forest->trees, forest->trees);
    fmpq_mat_init(side, forest->trees, 1);
    fmpq_mat_init(factors, forest->trees, 1);
    form_balances(matrix, side, state);
    bool positive = fmpq_mat_solve(factors, matrix, side);
    for (int tree = 0; tree < forest->trees && positive; tree++) {
        fmpq_get_mpq(&state->factor[tree], fmpq_mat_entry(factors, tree, 0));
        positive = mpq_sgn(&state->factor[tree]) > 0;
    }
    for (int v = 0; v < state->economy->nodes && positive; v++)
        mpq_mul(&forest->z[v], &forest->z[v], &state->factor[forest->tree[v]]);
    fmpq_mat_clear(matrix);
    fmpq_mat_clear(side);
    fmpq_mat_clear(factors);
    return positive;
}

/* Scales each group so that its first root has the price that `kept` holds for it. */
static void scale_groups(balance *state) {
    wh_forest *forest = state->forest;
    for (int tree = 0; tree < forest->trees; tree++)
        if (state->group[tree] == tree)
            mpq_div(&state->factor[tree], &state->kept[state->root[tree]],
                    &forest->z[state->root[tree]]);
    for (int v = 0; v < state->economy->nodes; v++)
        mpq_mul(&forest->z[v], &forest->z[v], &state->factor[state->group[forest->tree[v]]]);
}

static void simplest_near(mpq_ptr value, double log_value, double log_tolerance) {
    fmpq bounds[2];
    fmpq_t simplest;
    fmpq_init(simplest);
    for (int k = 0; k < 2; k++) {
        wh_from_log2(value, log_value + (k ? log_tolerance : -log_tolerance), 50);
        fmpq_init(&bounds[k]);
        fmpq_set_mpq(&bounds[k], value);
    }
    fmpq_simplest_between(simplest, &bounds[0], &bounds[1]);
    fmpq_get_mpq(value, simplest);
    fmpq_clear(&bounds[0]);
    fmpq_clear(&bounds[1]);
    fmpq_clear(simplest);
}

/* Groups do not trade with each other, so their scales are free within limits. The guess lies inside
 * those, and the simplest ratios near it that work are taken. */
static void scale_groups_like(balance *state, const wh_guess *guess) {
    for (int bits = 1; bits <= 32; bits *= 2) {
        int groups = 0;
        for (int tree = 0; tree < state->forest->trees; tree++) {
            if (state->group[tree] != tree)
                continue;
            int root = state->root[tree];
            simplest_near(&state->kept[root],
                          guess->log_prices[root] - guess->log_prices[state->root[0]],
                          ldexp(1, -bits));
            groups++;
        }
        scale_groups(state);
        if (groups == 1 || wh_forest_better_pair(state->forest) < 0)
            return;
    }
}

static void keep_prices(balance *state) {
    for (int good = state->economy->traders; good < state->economy->nodes; good++)
        mpq_set(&state->kept[good], &state->forest->z[good]);
}

/* Solves the Fisher market whose budgets are the incomes at the prices in z. */
static whlcp_code try_prices(bool *clears, balance *state, wh_market_effort *effort,
                             whlcp_error *error) {
    wh_economy *economy = state->economy;
    make_whole(state, true);
    keep_prices(state);
    for (int i = 0; i < economy->traders; i++)
        mpq_set_ui(&economy->quantity[i], 0, 1);
    for (int e = 0; e < economy->owns.count; e++) {
        mpq_ptr income = &economy->quantity[economy->owns.ends[e].trader];
        mpq_mul(state->factor, &economy->owns.values[e], &state->kept[economy->owns.ends[e].good]);
        mpq_add(income, income, state->factor);
    }
    WH_TRY(wh_forest_equilibrate(state->forest, effort, error));
    *clears = true;
    for (int good = economy->traders; good < economy->nodes && *clears; good++)
        *clears = mpq_equal(&state->kept[good], &state->forest->z[good]);
    return WHLCP_OK;
}

static whlcp_code finish(balance *state, const wh_guess *guess, wh_market_effort *effort,
                         whlcp_error *error) {
    bool clears = false;
    WH_TRY(wh_forest_from_guess(state->forest, guess, error));
    for (int round = 0; round < NEWTON_ROUNDS && !wh_market_stops(effort); round++) {
        keep_prices(state);
        if (!balance_trees(state))
            break;
        if (round == 0)
            scale_groups_like(state, guess);
        else
            scale_groups(state);
        WH_TRY(try_prices(&clears, state, effort, error));
        if (clears)
            return WHLCP_OK;
    }
    if (!effort->interrupted)
        WH_TRY(wh_exchange_by_pivoting(state->forest, guess, effort, error));
    return effort->interrupted ? WHLCP_OK : try_prices(&clears, state, effort, error);
}

whlcp_code wh_exchange_equilibrate(wh_forest *forest, wh_economy *economy, wh_market_effort *effort,
                                   whlcp_error *error) {
    size_t nodes = (size_t)economy->nodes;
    wh_guess guess;
    WH_TRY(wh_guess_equilibrium(&guess, economy, effort, error));
    balance state = {forest, economy, .group = calloc(2 * nodes, sizeof(int)),
                     .kept = wh_rationals_new(2 * nodes)};
    whlcp_code code = state.group && state.kept ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        state.root = state.group + nodes;
        state.factor = state.kept + nodes;
        code = finish(&state, &guess, effort, error);
    }
    wh_rationals_free(state.kept, 2 * nodes);
    free(state.group);
    wh_guess_clear(&guess);
    return code;
}
