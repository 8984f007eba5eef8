/* A Fisher market: sets aside the buyers and goods that take no part, and solves the rest. */
#include "model/market/forest.h"

#include <stdlib.h>

/* What is known of a buyer, or of a good. */
typedef struct {
    bool stocked; /* has money, or is in supply */
    bool linked;  /* wants something, or is wanted */
    bool active;  /* is stocked, and linked to one that is */
} role;

static bool is_stocked(const wh_matrix *vector, int index) {
    return !vector->values || !wh_exact_is_zero(&vector->values[index]);
}

static void find_roles(role *roles, const whlcp_market *market) {
    const wh_matrix *u = &market->utilities;
    for (int i = 0; i < market->traders; i++)
        roles[i].stocked = is_stocked(&market->budgets, i);
    for (int j = 0; j < market->goods; j++) {
        role *good = &roles[market->traders + j];
        good->stocked = is_stocked(&market->supplies, j);
        for (size_t k = wh_matrix_start(u, j); k < wh_matrix_start(u, j + 1); k++) {
            role *buyer = &roles[wh_matrix_row(u, j, k)];
            if (wh_exact_is_zero(&u->values[k]))
                continue;
            buyer->linked = good->linked = true;
            if (buyer->stocked && good->stocked)
                buyer->active = good->active = true;
        }
    }
}

static bool is_stranded(const role *r) {
    return r->stocked && r->linked && !r->active;
}

/* Blames the buyers who have money and want only what is not for sale, or else those who want a
 * good for which nobody can pay. */
static bool find_blame(whlcp_market *market, const role *roles) {
    wh_outcome *outcome = &market->outcome;
    for (int i = 0; i < market->traders; i++)
        if (is_stranded(&roles[i]))
            outcome->blamed[outcome->blamed_count++] = i;
    for (int j = 0; j < market->goods && outcome->blamed_count == 0; j++) {
        if (!is_stranded(&roles[market->traders + j]))
            continue;
        outcome->blamed_good = j;
        for (int i = 0; i < market->traders; i++)
            if (!wh_exact_is_zero(wh_matrix_at(&market->utilities, i, j)))
                outcome->blamed[outcome->blamed_count++] = i;
    }
    return outcome->blamed_count > 0;
}

static whlcp_code solve_economy(whlcp_market *market, const wh_economy *economy,
                                whlcp_error *error) {
    wh_guess guess;
    wh_forest forest;
    WH_TRY(wh_guess_equilibrium(&guess, economy, &market->effort, error));
    whlcp_code code = wh_forest_new(&forest, economy, error);
    if (code == WHLCP_OK)
        code = wh_forest_from_guess(&forest, &guess, error);
    wh_guess_clear(&guess);
    if (code == WHLCP_OK)
        code = wh_forest_equilibrate(&forest, &market->effort, error);
    if (code == WHLCP_OK && !market->effort.interrupted)
        wh_forest_record(&forest, &market->outcome);
    wh_forest_clear(&forest);
    return code;
}

/* `members` has room for two numbers per buyer and good. */
static whlcp_code solve_active(whlcp_market *market, const role *roles, int *members,
                               whlcp_error *error) {
    int all = market->traders + market->goods, count = 0, *node_of = members + all;
    for (int v = 0; v < all; v++) {
        node_of[v] = -1;
        if (roles[v].active)
            members[count++] = v;
    }
    if (count == 0)
        return WHLCP_OK;
    wh_economy economy;
    WH_TRY(wh_economy_make(&economy, market, &market->utilities, NULL, members, count, node_of,
                           error));
    whlcp_code code = solve_economy(market, &economy, error);
    wh_economy_clear(&economy);
    return code;
}

whlcp_code wh_solve_fisher(whlcp_market *market, whlcp_error *error) {
    size_t all = (size_t)market->traders + (size_t)market->goods;
    role *roles = calloc(all, sizeof *roles);
    int *members = calloc(2 * all, sizeof *members);
    whlcp_code code = roles && members ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        find_roles(roles, market);
        if (!find_blame(market, roles))
            code = solve_active(market, roles, members, error);
    }
    free(roles);
    free(members);
    return code;
}
