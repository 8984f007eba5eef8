/* An exact matrix, dense or in compressed columns. A vector is a dense matrix of one column.
 * One loop serves both forms:
 *
 *     for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
 *         use(wh_matrix_row(a, j, k), j, &a->values[k]);
 */
#ifndef WH_PROBLEM_MATRIX_H
#define WH_PROBLEM_MATRIX_H

#include "scalar/exact.h"

/* Rows or columns, and stored entries, of one matrix. */
enum { WH_MAX_DIMENSION = 100000000, WH_MAX_ENTRIES = 2000000000 };

/* {0} is a matrix that has not been given. */
typedef struct {
    int rows, columns;
    int *starts;      /* columns + 1 of them; NULL when dense */
    int *row_indices; /* increasing within a column */
    wh_exact *values; /* column by column; a sparse matrix stores no zeros */
} wh_matrix;

static inline size_t wh_matrix_start(const wh_matrix *a, int column) {
    return a->starts ? (size_t)a->starts[column] : (size_t)column * (size_t)a->rows;
}

static inline int wh_matrix_row(const wh_matrix *a, int column, size_t k) {
    return a->starts ? a->row_indices[k] : (int)(k - (size_t)column * (size_t)a->rows);
}

static inline size_t wh_matrix_stored(const wh_matrix *a) {
    return wh_matrix_start(a, a->columns);
}

/* Each constructor overwrites `a`, and leaves it {0} on failure. */

/* Dense and zero. */
whlcp_code wh_matrix_dense(wh_matrix *a, int rows, int columns, whlcp_error *error);
/* Sparse and zero, with room for `capacity` entries that the caller fills in. */
whlcp_code wh_matrix_sparse(wh_matrix *a, int rows, int columns, size_t capacity,
                            whlcp_error *error);
whlcp_code wh_matrix_minus_identity(wh_matrix *a, int n, whlcp_error *error);
whlcp_code wh_matrix_copy(wh_matrix *a, const wh_matrix *source, whlcp_error *error);
whlcp_code wh_matrix_transpose(wh_matrix *a, const wh_matrix *source, whlcp_error *error);

void wh_matrix_clear(wh_matrix *a);

/* These change the form in place. Compacting picks the sparse form when at most a third of the
 * entries are nonzero. */
whlcp_code wh_matrix_make_dense(wh_matrix *a, whlcp_error *error);
whlcp_code wh_matrix_compact(wh_matrix *a, whlcp_error *error);

/* The entry, or a shared zero where none is stored. */
const wh_exact *wh_matrix_at(const wh_matrix *a, int row, int column);

size_t wh_matrix_nonzeros(const wh_matrix *a);
void wh_matrix_negate(wh_matrix *a);

/* y += A x and y += A^T x, exactly. */
void wh_matrix_add_product(mpq_ptr y, const wh_matrix *a, mpq_srcptr x);
void wh_matrix_add_transposed_product(mpq_ptr y, const wh_matrix *a, mpq_srcptr x);

/* Entries in any order, on their way to a matrix. Starts as {0}. */
typedef struct {
    struct wh_triplet {
        int row, column;
        wh_exact value;
    } * entries;
    size_t count, capacity;
} wh_triplets;

/* Takes `value` over, even on failure, and leaves it 0. */
whlcp_code wh_triplets_add(wh_triplets *list, int row, int column, wh_exact *value,
                           whlcp_error *error);
whlcp_code wh_triplets_add_mpq(wh_triplets *list, int row, int column, mpq_srcptr value,
                               whlcp_error *error);
/* Makes a sparse matrix and empties the list, even on failure. Repeated entries add up. */
whlcp_code wh_triplets_finish(wh_triplets *list, wh_matrix *a, int rows, int columns,
                              whlcp_error *error);
void wh_triplets_clear(wh_triplets *list);

#endif
