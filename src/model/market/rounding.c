/* From a guess to a forest. With ties the traders of a guess spread their money over many goods, so
 * money is moved around each cycle until one of its pairs is left without any. */
#include "model/market/forest.h"

#include <stdlib.h>

/* A node, with the pair that joins it to its parent. */
typedef struct {
    int parent, edge;
    double spending;
    int visit;     /* the last pair whose cycle was looked for through here */
    int strongest; /* the pair at this node with the most evidence */
} node;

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

static int common_ancestor(node *nodes, const int ends[2], int edge) {
    for (int v = ends[0]; v >= 0; v = nodes[v].parent)
        nodes[v].visit = edge;
    int v = ends[1];
    while (v >= 0 && nodes[v].visit != edge)
        v = nodes[v].parent;
    return v;
}

/* How the pair above `v` changes as the new pair gains: each end first gives up on its own pair. */
static int response(const wh_economy *economy, int v, int side) {
    return (v >= economy->traders) == side ? -1 : 1;
}

static void insert(node *nodes, const wh_economy *economy, int edge, double spending) {
    const int ends[2] = {economy->wants.ends[edge].trader, economy->wants.ends[edge].good};
    int top = common_ancestor(nodes, ends, edge);
    if (top < 0) {
        hang(nodes, ends[0], ends[1], edge, spending);
        return;
    }
    /* Go the way that raises the product of the utilities, in case the tie is not a true one. */
    double gain = economy->wants.logs[edge];
    for (int side = 0; side < 2; side++)
        for (int v = ends[side]; v != top; v = nodes[v].parent)
            gain += response(economy, v, side) * economy->wants.logs[nodes[v].edge];
    int direction = gain > 0 ? 1 : -1, leaving = -1, leaving_side = 0;
    double amount = spending;
    for (int side = 0; side < 2; side++)
        for (int v = ends[side]; v != top; v = nodes[v].parent)
            if (direction * response(economy, v, side) < 0 &&
                (nodes[v].spending < amount || (direction > 0 && leaving < 0))) {
                amount = nodes[v].spending;
                leaving = v;
                leaving_side = side;
            }
    for (int side = 0; side < 2; side++)
        for (int v = ends[side]; v != top; v = nodes[v].parent)
            nodes[v].spending += direction * response(economy, v, side) * amount;
    if (leaving < 0)
        return;
    nodes[leaving].parent = -1;
    hang(nodes, ends[leaving_side], ends[1 - leaving_side], edge, spending + direction * amount);
}

static void offer(node *to, const wh_guess *guess, int edge) {
    if (to->strongest < 0 || guess->evidence[edge] > guess->evidence[to->strongest])
        to->strongest = edge;
}

whlcp_code wh_forest_from_guess(wh_forest *forest, const wh_guess *guess, whlcp_error *error) {
    const wh_economy *economy = forest->economy;
    const wh_edges *wants = &economy->wants;
    node *nodes = calloc((size_t)economy->nodes, sizeof *nodes);
    if (!nodes)
        return wh_fail_memory(error);
    for (int v = 0; v < economy->nodes; v++)
        nodes[v] = (node){.parent = -1, .visit = -1, .strongest = -1};
    for (int e = 0; e < wants->count; e++) {
        offer(&nodes[wants->ends[e].trader], guess, e);
        offer(&nodes[wants->ends[e].good], guess, e);
    }
    for (int e = 0; e < wants->count; e++)
        if (guess->evidence[e] > 1 || nodes[wants->ends[e].trader].strongest == e ||
            nodes[wants->ends[e].good].strongest == e)
            insert(nodes, economy, e, guess->spending[e]);
    for (int v = 0; v < economy->nodes; v++)
        if (nodes[v].parent >= 0)
            forest->edges[forest->count++] = nodes[v].edge;
    free(nodes);
    return WHLCP_OK;
}
