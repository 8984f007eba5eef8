/* An exchange: whether it has an equilibrium, and how that is put together from irreducible parts.
 *
 * Money flows from a trader to the goods that they want, and from a good to its owners. There is an
 * equilibrium exactly when the money that reaches each owner can flow back to the good (Gale). */
#include "model/market/balance.h"

#include <btf.h>
#include <stdlib.h>

typedef struct {
    whlcp_market *market;
    int nodes; /* the traders, then the goods */
    wh_matrix endowments;
    wh_matrix utilities;        /* of the goods that are wanted and in supply; sparse */
    int *starts, *targets;      /* where money flows from each node */
    int *order, *bounds, parts; /* the strong components; money flows only to earlier ones */
    int *part_of, *work;
} exchange;

static bool has_entries(const wh_matrix *a, int column) {
    for (size_t k = wh_matrix_start(a, column); k < wh_matrix_start(a, column + 1); k++)
        if (!wh_exact_is_zero(&a->values[k]))
            return true;
    return false;
}

static bool is_traded(const exchange *state, int good) {
    return has_entries(&state->market->utilities, good) && has_entries(&state->endowments, good);
}

/* A trader who wants nothing is content with any bundle, and is given one of the cheapest goods. */
static whlcp_code fill_in_utilities(exchange *state, wh_triplets *list, whlcp_error *error) {
    const wh_matrix *u = &state->market->utilities;
    int *wants_something = state->work;
    for (int j = 0; j < u->columns; j++)
        for (size_t k = wh_matrix_start(u, j); k < wh_matrix_start(u, j + 1); k++)
            wants_something[wh_matrix_row(u, j, k)] |= !wh_exact_is_zero(&u->values[k]);
    for (int j = 0; j < u->columns; j++) {
        int traders = is_traded(state, j) ? u->rows : 0;
        for (int i = 0; i < traders; i++) {
            wh_exact value = wh_exact_dyadic(1, 0);
            if (wants_something[i] && !wh_exact_copy(&value, wh_matrix_at(u, i, j)))
                return wh_fail_memory(error);
            WH_TRY(wh_triplets_add(list, i, j, &value, error));
        }
    }
    return wh_triplets_finish(list, &state->utilities, u->rows, u->columns, error);
}

/* The first pass counts each node's flows, and the second stores them. */
static void put_flows(exchange *state) {
    const wh_matrix *tables[] = {&state->utilities, &state->endowments};
    for (int j = 0; j < state->market->goods; j++)
        for (int owned = 0; owned < 2 && has_entries(&state->utilities, j); owned++) {
            const wh_matrix *a = tables[owned];
            for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
                int ends[2] = {wh_matrix_row(a, j, k), state->market->traders + j};
                if (wh_exact_is_zero(&a->values[k]))
                    continue;
                if (state->targets)
                    state->targets[state->starts[ends[owned] + 1]++] = ends[1 - owned];
                else
                    state->starts[ends[owned] + 2]++;
            }
        }
}

static whlcp_code find_parts(exchange *state, whlcp_error *error) {
    put_flows(state);
    for (int v = 0; v < state->nodes; v++)
        state->starts[v + 2] += state->starts[v + 1];
    state->targets = calloc((size_t)state->starts[state->nodes + 1] + 1, sizeof *state->targets);
    if (!state->targets)
        return wh_fail_memory(error);
    put_flows(state);
    state->parts = btf_strongcomp(state->nodes, state->starts, state->targets, NULL, state->order,
                                  state->bounds, state->work);
    for (int part = 0; part < state->parts; part++)
        for (int k = state->bounds[part]; k < state->bounds[part + 1]; k++)
            state->part_of[state->order[k]] = part;
    return WHLCP_OK;
}

/* Blames the traders whom the money of `owner` can reach. */
static void blame_from(exchange *state, int owner) {
    wh_outcome *outcome = &state->market->outcome;
    int *reached = state->work, *queue = state->work + state->nodes, count = 1;
    for (int v = 0; v < state->nodes; v++)
        reached[v] = v == owner;
    queue[0] = owner;
    for (int next = 0; next < count; next++)
        for (int k = state->starts[queue[next]]; k < state->starts[queue[next] + 1]; k++)
            if (!reached[state->targets[k]]) {
                reached[state->targets[k]] = true;
                queue[count++] = state->targets[k];
            }
    for (int i = 0; i < state->market->traders; i++)
        if (reached[i])
            outcome->blamed[outcome->blamed_count++] = i;
}

/* Looks for an owner outside the part of a good. The earliest one leads to the fewest others. */
static bool find_blame(exchange *state) {
    int owner = -1;
    for (int good = state->market->traders; good < state->nodes; good++)
        for (int k = state->starts[good]; k < state->starts[good + 1]; k++) {
            int part = state->part_of[state->targets[k]];
            if (part == state->part_of[good] || (owner >= 0 && part >= state->part_of[owner]))
                continue;
            owner = state->targets[k];
            state->market->outcome.blamed_good = good - state->market->traders;
        }
    if (owner >= 0)
        blame_from(state, owner);
    return owner >= 0;
}

/* Scales a part's prices to a mean of 1, or higher if that keeps the traders of the parts before it
 * from wanting its goods. */
static void scale_part(const exchange *state, wh_forest *forest) {
    const wh_economy *economy = forest->economy;
    mpq_t factor, needed;
    mpq_inits(factor, needed, NULL);
    for (int good = economy->traders; good < economy->nodes; good++)
        mpq_add(needed, needed, &forest->z[good]);
    mpq_set_si(factor, economy->nodes - economy->traders, 1);
    mpq_div(factor, factor, needed);
    for (int good = economy->traders; good < economy->nodes; good++) {
        wh_market_least_price(needed, state->market, &state->utilities, economy->origin[good]);
        mpq_div(needed, needed, &forest->z[good]);
        if (mpq_cmp(needed, factor) > 0)
            mpq_swap(needed, factor);
    }
    for (int node = 0; node < economy->nodes; node++)
        mpq_mul(&forest->z[node], &forest->z[node], factor);
    for (int k = 0; k < forest->count; k++)
        mpq_mul(&forest->spending[k], &forest->spending[k], factor);
    mpq_clears(factor, needed, NULL);
}

static int increasing(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

static whlcp_code solve_part(exchange *state, int *members, int count, whlcp_error *error) {
    whlcp_market *market = state->market;
    wh_economy economy;
    wh_forest forest;
    qsort(members, (size_t)count, sizeof *members, increasing);
    WH_TRY(wh_economy_make(&economy, market, &state->utilities, &state->endowments, members, count,
                           state->work, error));
    whlcp_code code = wh_forest_new(&forest, &economy, error);
    if (code == WHLCP_OK)
        code = wh_exchange_equilibrate(&forest, &economy, &market->effort, error);
    if (code == WHLCP_OK && !market->effort.interrupted) {
        scale_part(state, &forest);
        wh_forest_record(&forest, &market->outcome);
    }
    wh_forest_clear(&forest);
    wh_economy_clear(&economy);
    return code;
}

static whlcp_code solve(exchange *state, whlcp_error *error) {
    WH_TRY(wh_market_endowments(&state->endowments, state->market, error));
    wh_triplets list = {0};
    whlcp_code code = fill_in_utilities(state, &list, error);
    wh_triplets_clear(&list);
    WH_TRY(code);
    WH_TRY(find_parts(state, error));
    if (find_blame(state))
        return WHLCP_OK;
    for (int v = 0; v < state->nodes; v++)
        state->work[v] = -1;
    /* A node on its own is a trader with no income, or a good that is not traded. */
    for (int part = state->parts - 1; part >= 0 && !state->market->effort.interrupted; part--) {
        int count = state->bounds[part + 1] - state->bounds[part];
        if (count > 1)
            WH_TRY(solve_part(state, state->order + state->bounds[part], count, error));
    }
    return WHLCP_OK;
}

whlcp_code wh_solve_exchange(whlcp_market *market, whlcp_error *error) {
    exchange state = {.market = market, .nodes = market->traders + market->goods};
    size_t capacity = (size_t)state.nodes + 2;
    state.starts = calloc(8 * capacity, sizeof(int));
    if (!state.starts)
        return wh_fail_memory(error);
    state.order = state.starts + capacity;
    state.bounds = state.order + capacity;
    state.part_of = state.bounds + capacity;
    state.work = state.part_of + capacity;
    whlcp_code code = solve(&state, error);
    wh_matrix_clear(&state.endowments);
    wh_matrix_clear(&state.utilities);
    free(state.starts);
    free(state.targets);
    return code;
}
