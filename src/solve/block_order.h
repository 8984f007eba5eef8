/* The block triangular form of a problem. A column is a pair (x_j, s_j), or from n on a free
 * variable. The equations of a block hold only its own columns and those of later blocks. */
#ifndef WH_SOLVE_BLOCK_ORDER_H
#define WH_SOLVE_BLOCK_ORDER_H

#include "problem/problem.h"

typedef struct {
    int count;           /* of blocks; 1 for a problem that does not split */
    int *starts;         /* count + 1 places in the next two */
    int *rows, *columns; /* rising within a block */
    int *place;          /* of each row in `rows` */
} wh_block_order;

/* Clear the order even after a failure. */
whlcp_code wh_block_order_find(wh_block_order *order, const whlcp_problem *problem,
                               whlcp_error *error);
void wh_block_order_clear(wh_block_order *order);

/* The entries that Q, R and C store. */
size_t wh_stored_entries(const whlcp_problem *problem);

#endif
