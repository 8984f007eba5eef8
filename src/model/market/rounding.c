/* From a guess to a forest. With ties the traders of a guess spread their money over many goods, so
 * money is moved around each cycle until one of its pairs is left without any. Ties that hold only
 * to the last bits of the data are then broken by the network simplex method. */
#include "model/market/forest.h"

#include "scalar/vector.h"

#include <math.h>
#include <stdlib.h>

enum { FINE_BITS = 256, MAX_SWEEPS = 200 };

/* A node, with the pair that joins it to its parent. */
typedef struct {
    int parent, edge;
    double spending;
    long visit;    /* the last search for a cycle that came through here */
    int strongest; /* the pair at this node with the most evidence */
} node;

typedef struct {
    const wh_economy *economy;
    node *nodes;
    long searches;
    int *chosen, chosen_count; /* the pairs that the guess points to */
    const double *worth;       /* per pair: the logarithm of its utility, up to terms of its ends */
} rounding;

/* Makes `child` the root of its tree, and then hangs it under `parent`. */
static void hang(node *nodes, int child, int parent, int edge, double spending) {
    while (child >= 0) {
        node old = nodes[child];
        nodes[child].parent = parent;
        nodes[child].edge = edge;
        nodes[child].spending = spending;
        parent = child;
        child = old.parent;
        edge = old.edge;
        spending = old.spending;
    }
}

static int common_ancestor(rounding *state, const int ends[2]) {
    node *nodes = state->nodes;
    state->searches++;
    for (int v = ends[0]; v >= 0; v = nodes[v].parent)
        nodes[v].visit = state->searches;
    int v = ends[1];
    while (v >= 0 && nodes[v].visit != state->searches)
        v = nodes[v].parent;
    return v;
}

/* How the pair above `v` changes as the new pair gains: each end first gives up on its own pair. */
static int response(const rounding *state, int v, int side) {
    return (v >= state->economy->traders) == side ? -1 : 1;
}

/* Whether more money on a pair raises the product of the utilities around its cycle. */
static bool gains(const rounding *state, int edge, const int ends[2], int top) {
    double gain = state->worth[edge], size = fabs(gain);
    for (int side = 0; side < 2; side++)
        for (int v = ends[side]; v != top; v = state->nodes[v].parent) {
            gain += response(state, v, side) * state->worth[state->nodes[v].edge];
            size += fabs(state->worth[state->nodes[v].edge]);
        }
    return gain > 0x1p-44 * size;
}

/* Adds a pair with its spending. True if it stays in the forest. */
static bool insert(rounding *state, int edge, double spending) {
    node *nodes = state->nodes;
    wh_pair pair = state->economy->wants.ends[edge];
    const int ends[2] = {pair.trader, pair.good};
    int top = common_ancestor(state, ends);
    if (top < 0) {
        hang(nodes, ends[0], ends[1], edge, spending);
        return true;
    }
    int direction = gains(state, edge, ends, top) ? 1 : -1, leaving = -1, leaving_side = 0;
    if (direction < 0 && spending == 0)
        return false;
    double amount = spending;
    for (int side = 0; side < 2; side++)
        for (int v = ends[side]; v != top; v = nodes[v].parent)
            if (direction * response(state, v, side) < 0 &&
                (nodes[v].spending < amount || (direction > 0 && leaving < 0))) {
                amount = nodes[v].spending;
                leaving = v;
                leaving_side = side;
            }
    for (int side = 0; side < 2; side++)
        for (int v = ends[side]; v != top; v = nodes[v].parent)
            nodes[v].spending += direction * response(state, v, side) * amount;
    if (leaving < 0)
        return false;
    nodes[leaving].parent = -1;
    hang(nodes, ends[leaving_side], ends[1 - leaving_side], edge, spending + direction * amount);
    return true;
}

static void offer(node *to, const wh_guess *guess, int edge) {
    if (to->strongest < 0 || guess->evidence[edge] > guess->evidence[to->strongest])
        to->strongest = edge;
}

static void plant(rounding *state, const wh_guess *guess) {
    const wh_edges *wants = &state->economy->wants;
    node *nodes = state->nodes;
    for (int v = 0; v < state->economy->nodes; v++)
        nodes[v] = (node){.parent = -1, .strongest = -1};
    for (int e = 0; e < wants->count; e++) {
        offer(&nodes[wants->ends[e].trader], guess, e);
        offer(&nodes[wants->ends[e].good], guess, e);
    }
    for (int e = 0; e < wants->count; e++)
        if (guess->evidence[e] > 1 || nodes[wants->ends[e].trader].strongest == e ||
            nodes[wants->ends[e].good].strongest == e) {
            state->chosen[state->chosen_count++] = e;
            insert(state, e, guess->spending[e]);
        }
}

static void copy_out(wh_forest *forest, const rounding *state) {
    forest->count = 0;
    for (int v = 0; v < state->economy->nodes; v++)
        if (state->nodes[v].parent >= 0)
            forest->edges[forest->count++] = state->nodes[v].edge;
}

/* Sets worth to log(u_ij pi_i / p_j) at the forest's own prices: differences that are lost in the
 * logarithms of the utilities are large beside these. True if some pair would gain. */
static bool magnify(double *worth, const rounding *state, wh_forest *forest, mpfr_ptr z) {
    const wh_edges *wants = &state->economy->wants;
    mpfr_ptr ratio = &z[state->economy->nodes];
    bool improvable = false;
    wh_forest_price(forest);
    for (int v = 0; v < state->economy->nodes; v++)
        mpfr_set_q(&z[v], &forest->z[v], MPFR_RNDN);
    for (int k = 0; k < state->chosen_count; k++) {
        int e = state->chosen[k];
        mpfr_mul_q(ratio, &z[wants->ends[e].trader], &wants->values[e], MPFR_RNDN);
        mpfr_div(ratio, ratio, &z[wants->ends[e].good], MPFR_RNDN);
        mpfr_sub_ui(ratio, ratio, 1, MPFR_RNDN);
        double excess = fmin(fmax(mpfr_get_d(ratio, MPFR_RNDN), 0x1p-50 - 1), 0x1p50);
        worth[e] = fabs(excess) > ldexp(1, 8 - FINE_BITS) ? log1p(excess) : 0;
        improvable = improvable || worth[e] > 0;
    }
    return improvable;
}

static whlcp_code break_ties(rounding *state, wh_forest *forest, whlcp_error *error) {
    size_t count = (size_t)state->economy->nodes + 1;
    double *worth = calloc((size_t)state->economy->wants.count, sizeof *worth);
    mpfr_ptr z = wh_vector_new_mp(count, FINE_BITS);
    whlcp_code code = worth && z ? WHLCP_OK : wh_fail_memory(error);
    bool changed = code == WHLCP_OK && magnify(worth, state, forest, z);
    state->worth = worth;
    for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
        changed = false;
        for (int k = 0; k < state->chosen_count; k++)
            changed = insert(state, state->chosen[k], 0) || changed;
    }
    copy_out(forest, state);
    if (z)
        wh_vector_free_mp(z, count);
    free(worth);
    return code;
}

whlcp_code wh_forest_from_guess(wh_forest *forest, const wh_guess *guess, whlcp_error *error) {
    const wh_economy *economy = forest->economy;
    rounding state = {.economy = economy,
                      .nodes = calloc((size_t)economy->nodes, sizeof(node)),
                      .chosen = calloc((size_t)economy->wants.count, sizeof(int)),
                      .worth = economy->wants.logs};
    whlcp_code code = state.nodes && state.chosen ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        plant(&state, guess);
        copy_out(forest, &state);
        if (state.chosen_count > forest->count)
            code = break_ties(&state, forest, error);
    }
    free(state.nodes);
    free(state.chosen);
    return code;
}
