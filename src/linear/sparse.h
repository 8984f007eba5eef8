/* The methods behind the sparse backend. Each analyses the pattern once, on its first use.
 * All order by minimum degree only: METIS keeps global state, and so is not safe in threads. */
#ifndef WH_LINEAR_SPARSE_H
#define WH_LINEAR_SPARSE_H

#include "linear/failure.h"

#include <SuiteSparse_config.h>
#include <stdbool.h>

typedef SuiteSparse_long wh_index; /* 32 bits would limit UMFPACK to 2 GB */

/* Square, in compressed columns with increasing rows. */
typedef struct {
    wh_index size, *starts, *rows;
    double *values;
} wh_sparse;

/* Each handle starts as NULL, and the first factorisation makes it. A return of false is a matrix
 * that is not positive definite, or is singular, unless `failure` is set. Solves are in place. */
typedef struct wh_sparse_cholesky wh_sparse_cholesky;
typedef struct wh_sparse_lu wh_sparse_lu;

bool wh_sparse_cholesky_factor(wh_sparse_cholesky **handle, const wh_sparse *a,
                               wh_failure *failure);
void wh_sparse_cholesky_solve(wh_sparse_cholesky *cholesky, double *z);
void wh_sparse_cholesky_free(wh_sparse_cholesky *cholesky);

bool wh_sparse_lu_factor(wh_sparse_lu **handle, const wh_sparse *a, wh_failure *failure);
bool wh_sparse_lu_solve(wh_sparse_lu *lu, double *z, bool transposed);
void wh_sparse_lu_free(wh_sparse_lu *lu);

/* LU without pivoting, for a regularised KKT matrix. It is only an
 * attempt: after a return of false, for whatever reason, z is unchanged and wh_sparse_lu takes over. */
typedef struct wh_sparse_static wh_sparse_static;

bool wh_sparse_static_factor(wh_sparse_static **handle, const wh_sparse *a);
bool wh_sparse_static_solve(wh_sparse_static *lu, const wh_sparse *a, double *z);
void wh_sparse_static_free(wh_sparse_static *lu);

/* Records the failure of a library, and gives false. */
bool wh_sparse_failed(wh_failure *failure, const char *library, bool out_of_memory, long status);
/* Whether factors with this many entries fit in memory; records a failure if not. */
bool wh_sparse_fits(wh_failure *failure, double entries);

#endif
