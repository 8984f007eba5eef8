#include "model/market/forest.h"

#include <math.h>
#include <stdlib.h>

whlcp_code wh_forest_new(wh_forest *forest, const wh_economy *economy, whlcp_error *error) {
    size_t nodes = (size_t)economy->nodes;
    *forest = (wh_forest){.economy = economy,
                          .edges = calloc(9 * nodes, sizeof(int)),
                          .spending = wh_rationals_new(2 * nodes),
                          .log_z = calloc(nodes, sizeof(double))};
    if (!forest->edges || !forest->spending || !forest->log_z) {
        wh_forest_clear(forest);
        return wh_fail_memory(error);
    }
    int **arrays[] = {&forest->order, &forest->parent, &forest->slot, &forest->depth,
                      &forest->tree,  &forest->first,  &forest->next};
    for (size_t k = 0; k < 7; k++)
        *arrays[k] = forest->edges + (k + 1) * nodes;
    forest->z = forest->spending + nodes;
    return WHLCP_OK;
}

void wh_forest_clear(wh_forest *forest) {
    if (forest->economy)
        wh_rationals_free(forest->spending, 2 * (size_t)forest->economy->nodes);
    free(forest->edges);
    free(forest->log_z);
    *forest = (wh_forest){0};
}

/* Half-edge 2k leaves the trader of slot k, and 2k + 1 its good. */
static void list_neighbours(wh_forest *forest) {
    for (int node = 0; node < forest->economy->nodes; node++)
        forest->first[node] = forest->tree[node] = -1;
    for (int half = 0; half < 2 * forest->count; half++) {
        wh_pair ends = forest->economy->wants.ends[forest->edges[half / 2]];
        int node = half % 2 ? ends.good : ends.trader;
        forest->next[half] = forest->first[node];
        forest->first[node] = half;
    }
}

static void adopt_neighbours(wh_forest *forest, int node, int *found) {
    const wh_edges *wants = &forest->economy->wants;
    for (int half = forest->first[node]; half >= 0; half = forest->next[half]) {
        int edge = forest->edges[half / 2];
        int child = half % 2 ? wants->ends[edge].trader : wants->ends[edge].good;
        if (forest->tree[child] >= 0)
            continue;
        forest->order[(*found)++] = child;
        forest->tree[child] = forest->tree[node];
        forest->parent[child] = node;
        forest->slot[child] = half / 2;
        forest->depth[child] = forest->depth[node] + 1;
        (half % 2 ? mpq_div : mpq_mul)(&forest->z[child], &forest->z[node], &wants->values[edge]);
    }
}

void wh_forest_price(wh_forest *forest) {
    list_neighbours(forest);
    forest->trees = 0;
    int found = 0, visited = 0;
    for (int root = forest->economy->nodes - 1; root >= 0; root--) {
        if (forest->tree[root] >= 0)
            continue;
        forest->order[found++] = root;
        forest->tree[root] = forest->trees++;
        forest->parent[root] = -1;
        forest->depth[root] = 0;
        mpq_set_ui(&forest->z[root], 1, 1);
        while (visited < found)
            adopt_neighbours(forest, forest->order[visited++], &found);
    }
}

/* The pair whose logarithms show the largest gain beyond `noise`, or -1. */
static int clearly_better_pair(const wh_forest *forest, double noise) {
    const wh_edges *wants = &forest->economy->wants;
    int best = -1;
    for (int e = 0; e < wants->count; e++) {
        double gain = wants->logs[e] + forest->log_z[wants->ends[e].trader] -
                      forest->log_z[wants->ends[e].good];
        if (gain > noise) {
            noise = gain;
            best = e;
        }
    }
    return best;
}

/* Settles the near ties exactly, going on from where the last search ended. */
static int barely_better_pair(wh_forest *forest, double noise) {
    const wh_edges *wants = &forest->economy->wants;
    int found = -1;
    mpq_t bid;
    mpq_init(bid);
    for (int tried = 0; tried < wants->count && found < 0; tried++) {
        int e = forest->cursor = (forest->cursor + 1) % wants->count;
        wh_pair ends = wants->ends[e];
        if (wants->logs[e] + forest->log_z[ends.trader] - forest->log_z[ends.good] < -noise)
            continue;
        mpq_mul(bid, &wants->values[e], &forest->z[ends.trader]);
        if (!mpq_equal(bid, &forest->z[ends.good]) && mpq_cmp(bid, &forest->z[ends.good]) > 0)
            found = e;
    }
    mpq_clear(bid);
    return found;
}

int wh_forest_better_pair(wh_forest *forest) {
    double largest = 1;
    for (int node = 0; node < forest->economy->nodes; node++) {
        forest->log_z[node] = wh_log2(&forest->z[node]);
        largest = fmax(largest, fabs(forest->log_z[node]));
    }
    /* In a near tie no logarithm exceeds twice the largest, and each is good to a few last bits. */
    double noise = 0x1p-46 * largest;
    int found = clearly_better_pair(forest, noise);
    return found >= 0 ? found : barely_better_pair(forest, noise);
}

bool wh_forest_prune(wh_forest *forest) {
    int before = forest->count;
    forest->count = 0;
    for (int k = 0; k < before; k++) {
        if (mpq_sgn(&forest->spending[k]) <= 0)
            continue;
        forest->edges[forest->count] = forest->edges[k];
        mpq_swap(&forest->spending[forest->count++], &forest->spending[k]);
    }
    return forest->count < before;
}

void wh_forest_record(const wh_forest *forest, wh_outcome *outcome) {
    const wh_economy *economy = forest->economy;
    for (int node = 0; node < economy->nodes; node++)
        mpq_set(
            &(node < economy->traders ? outcome->costs : outcome->prices)[economy->origin[node]],
            &forest->z[node]);
    for (int k = 0; k < forest->count; k++) {
        wh_pair ends = economy->wants.ends[forest->edges[k]];
        outcome->pairs[outcome->count] =
            (wh_pair){economy->origin[ends.trader], economy->origin[ends.good]};
        mpq_div(&outcome->amounts[outcome->count++], &forest->spending[k], &forest->z[ends.good]);
    }
}
