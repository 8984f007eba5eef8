/* Sparse rows of rationals, for Gaussian elimination in GMP alone. */
#ifndef WH_MODEL_MARKET_ROWS_H
#define WH_MODEL_MARKET_ROWS_H

#include "whlcp/problem.h"

#include <stdbool.h>

/* Starts as {0}. It stores no zeros, and its columns increase. */
typedef struct {
    int count, capacity;
    struct wh_row_entry {
        int column;
        mpq_t value;
    } * entries;
} wh_row;

/* Those that return bool return false when out of memory. */

/* `column` must lie beyond those in the row. */
bool wh_row_append(wh_row *row, int column, mpq_srcptr value);

/* NULL where the row is 0. */
mpq_ptr wh_row_find(const wh_row *row, int column);

/* Subtracts the multiple of `pivot` that clears `column`, in which the pivot has an entry. */
bool wh_row_eliminate(wh_row *row, const wh_row *pivot, int column);

void wh_row_clear(wh_row *row);
/* Clears `count` rows and frees their array, which may be NULL. */
void wh_rows_free(wh_row *rows, int count);

/* Solves `size` equations, whose right-hand sides are in the columns from `size` on, and overwrites
 * them. Solution k goes to x + k * size. A singular system is an internal error. */
whlcp_code wh_rows_solve(mpq_ptr x, wh_row *rows, int size, int sides, whlcp_error *error);

#endif
