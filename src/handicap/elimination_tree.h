/* Where the entries of a sparse Cholesky factor lie, for methods that compute it one row at a time. */
#ifndef WH_HANDICAP_ELIMINATION_TREE_H
#define WH_HANDICAP_ELIMINATION_TREE_H

#include "handicap/semidefinite.h"

/* Rows and columns are numbered in the order of elimination. */
typedef struct {
    const wh_component *c;
    long n;
    long *order, *ranks; /* a permutation of the places, and its inverse */
    long *parents, *marks;
    long *pattern;              /* of the current row, at its end */
    long *starts, *ends, *rows; /* of the columns below the diagonal; they fill up to `ends` */
} wh_elimination_tree;

/* False if the factor is too large, or after setting proof->failed. Release it even then. */
bool wh_tree_init(wh_elimination_tree *t, const wh_component *c, wh_proof *proof);
void wh_tree_clear(wh_elimination_tree *t);
/* Empties the columns. */
void wh_tree_restart(wh_elimination_tree *t);

/* Lists in `pattern` the columns in which row k has entries, each before its parent, and returns
 * where the list starts. */
long wh_tree_reach(wh_elimination_tree *t, long k);

/* The index in S of row k; and the row that entry p of S lies in. */
static inline int wh_tree_member(const wh_elimination_tree *t, long k) {
    return t->c->members[t->order[k]];
}

static inline long wh_tree_row(const wh_elimination_tree *t, size_t p) {
    return t->ranks[t->c->places[t->c->S->rows[p]]];
}

static inline int wh_tree_name(const wh_elimination_tree *t, long k) {
    return t->c->names[t->order[k]];
}

/* eliminate_sparse.c: by an exact factor, within `limit` of the effort. It leaves no remainder, and
 * so never proves more than WH_SEMIDEFINITE. */
wh_definiteness wh_prove_by_elimination(wh_proof *proof, wh_elimination_tree *t, double limit);

/* fixed_point.c: by a factor with that many bits, beside exact null vectors. */
wh_definiteness wh_prove_in_fixed_point(wh_proof *proof, wh_elimination_tree *t, long bits);

#endif
