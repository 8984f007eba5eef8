#include "handicap/elimination_tree.h"

#include <amd.h>
#include <stdlib.h>

enum { LARGEST_FACTOR = 1 << 25 };

static bool find_order(wh_elimination_tree *t) {
    const wh_component *c = t->c;
    size_t stored = 0;
    for (long p = 0; p < t->n; p++)
        stored += c->S->starts[c->members[p] + 1] - c->S->starts[c->members[p]];
    long *rows = calloc(stored + 1, sizeof *rows), end = 0;
    for (long p = 0; p < t->n && rows; t->starts[++p] = end)
        for (size_t k = c->S->starts[c->members[p]]; k < c->S->starts[c->members[p] + 1]; k++)
            rows[end++] = c->places[c->S->rows[k]];
    bool ordered = rows && amd_l_order(t->n, t->starts, rows, t->order, NULL, NULL) >= AMD_OK;
    free(rows);
    for (long k = 0; k < t->n && ordered; k++)
        t->ranks[t->order[k]] = k;
    return ordered;
}

long wh_tree_reach(wh_elimination_tree *t, long k) {
    const size_t *starts = t->c->S->starts + wh_tree_member(t, k);
    long top = t->n;
    t->marks[k] = k;
    for (size_t p = starts[0]; p < starts[1]; p++) {
        long length = 0;
        for (long i = wh_tree_row(t, p); i < k && t->marks[i] != k; i = t->parents[i]) {
            t->parents[i] = t->parents[i] ? t->parents[i] : k;
            t->marks[i] = k;
            t->pattern[length++] = i;
        }
        while (length > 0)
            t->pattern[--top] = t->pattern[--length];
    }
    return top;
}

void wh_tree_restart(wh_elimination_tree *t) {
    for (long k = 0; k < t->n; k++) {
        t->ends[k] = t->starts[k];
        t->marks[k] = -1;
    }
}

bool wh_tree_init(wh_elimination_tree *t, const wh_component *c, wh_proof *proof) {
    long n = c->size, total = 0;
    *t = (wh_elimination_tree){.c = c, .n = n, .order = calloc(7 * (size_t)n + 1, sizeof(long))};
    long **parts[] = {&t->ranks, &t->parents, &t->marks, &t->pattern, &t->ends, &t->starts};
    for (long k = 0; k < 6 && t->order; k++)
        *parts[k] = t->order + (k + 1) * n;
    if (!t->order || !find_order(t)) {
        proof->failed = true;
        return false;
    }
    for (long k = 0; k < n && total <= LARGEST_FACTOR; k++)
        for (long top = wh_tree_reach(t, k); top < n; top++, total++)
            t->ends[t->pattern[top]]++;
    for (long k = 0; k < n; k++)
        t->starts[k + 1] = t->starts[k] + t->ends[k];
    if (total > LARGEST_FACTOR)
        return false;
    t->rows = calloc((size_t)total + 1, sizeof *t->rows);
    proof->failed |= !t->rows;
    return t->rows != NULL;
}

void wh_tree_clear(wh_elimination_tree *t) {
    free(t->order);
    free(t->rows);
}
