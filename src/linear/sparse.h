/* The methods behind the sparse backend. Each analyses the pattern once, on its first use.
 * All order by minimum degree only: METIS keeps global state, and so is not safe in threads. */
#ifndef WH_LINEAR_SPARSE_H
#define WH_LINEAR_SPARSE_H

#include "core/memory.h"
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

/* Records the failure of a library, and gives false. */
static inline bool wh_sparse_failed(wh_failure *failure, const char *library, bool out_of_memory,
                                    long status) {
    whlcp_error *error = &failure->error;
    failure->code =
        out_of_memory
            ? wh_fail(error, WHLCP_ERROR_MEMORY, "out of memory in a sparse factorisation")
            : wh_fail(error, WHLCP_ERROR_INTERNAL, "%s failed with status %ld", library, status);
    return false;
}

/* Whether factors with this many entries fit in memory; records a failure if not. */
static inline bool wh_sparse_fits(wh_failure *failure, double entries) {
    failure->code = wh_require_memory(8 * entries, "the sparse factorisation", &failure->error);
    return failure->code == WHLCP_OK;
}

#endif
