/* Parts of a pair. The handicap of a block diagonal pair is the largest of its blocks'. */
#ifndef WH_HANDICAP_BLOCKS_H
#define WH_HANDICAP_BLOCKS_H

#include "problem/problem.h"

/* The rows, the indices of x and s, and the free variables of block b are, each increasing, at
 * members[kind] + starts[kind][b]. */
enum { WH_BLOCK_ROWS, WH_BLOCK_INDICES, WH_BLOCK_FREE, WH_BLOCK_KINDS };

typedef struct {
    int count; /* 1 also where the blocks are not square */
    int *starts[WH_BLOCK_KINDS], *members[WH_BLOCK_KINDS];
    int *places; /* of each row within its block */
} wh_blocks;

whlcp_code wh_blocks_find(wh_blocks *blocks, const whlcp_problem *pair, whlcp_error *error);
void wh_blocks_clear(wh_blocks *blocks);

static inline int wh_block_size(const wh_blocks *blocks, int kind, int b) {
    return blocks->starts[kind][b + 1] - blocks->starts[kind][b];
}

static inline const int *wh_block_members(const wh_blocks *blocks, int kind, int b) {
    return blocks->members[kind] + blocks->starts[kind][b];
}

/* Fills in the sizes, Q, R and C of `part`. Release it with wh_block_clear, even on failure. */
whlcp_code wh_block_extract(whlcp_problem *part, const whlcp_problem *pair, const wh_blocks *blocks,
                            int b, whlcp_error *error);
void wh_block_clear(whlcp_problem *pair);

/* Some columns of `a`, with row i moved to places[i]; that must keep the order of the rows. */
whlcp_code wh_matrix_select(wh_matrix *result, const wh_matrix *a, int rows, const int *places,
                            int count, const int *columns, whlcp_error *error);

/* Adds the nonzeros of column j of `a` as column c of a sparse `result` that has room for them,
 * with rows moved by `places` unless that is NULL. False when out of memory. */
bool wh_append_column(wh_matrix *result, int c, const wh_matrix *a, int j, const int *places);

#endif
