/* Exact products of a sparse matrix and a sparse vector, in memory that belongs to a check. */
#ifndef WH_CHECK_SPARSE_H
#define WH_CHECK_SPARSE_H

#include "check/check.h"

/* Entries that are not in `list` are 0. */
typedef struct {
    mpq_ptr values;
    bool *listed;
    int *list;
    size_t count;
} wh_sparse_vector;

/* Compressed columns, with increasing rows. Entry k is at places[k] in `stored` or in `values`. */
typedef struct {
    size_t rows, columns, *starts;
    int *indices, *places;
    const wh_exact *stored;
    mpq_srcptr values;
    struct wh_digits *digits; /* made by the first long product */
} wh_sparse_matrix;

/* mpq_mul, without its gcds where b or -b is a power of 2, as the scales of a proof are. */
void wh_sparse_multiply(mpq_ptr product, mpq_srcptr a, mpq_srcptr b);

/* Those that return bool return false after a rejection, or when out of memory. */

bool wh_sparse_vector_make(wh_sparse_vector *x, wh_check *check, size_t length);
void wh_sparse_vector_zero(wh_sparse_vector *x);
/* Entry i, to be written. */
mpq_ptr wh_sparse_vector_at(wh_sparse_vector *x, int i);
/* Multiplies entry by entry; NULL stands for ones. */
void wh_sparse_vector_scale(wh_sparse_vector *x, mpq_srcptr factors);

/* Each makes a[0] the matrix and a[1] its transpose. */
bool wh_sparse_from_data(wh_sparse_matrix a[2], wh_check *check, const wh_matrix *data);
/* From the members NAME_starts, NAME_rows and NAME. Without the first the matrix is zero. */
bool wh_sparse_from_members(wh_sparse_matrix a[2], wh_check *check, const char *name, size_t rows,
                            size_t columns);

/* sum += Ax, in the rows from `first` on. `sum` must have no entry before that row. */
bool wh_sparse_add_product(wh_sparse_vector *sum, wh_check *check, wh_sparse_matrix *a,
                           const wh_sparse_vector *x, int first);

#endif
