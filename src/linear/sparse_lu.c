/* UMFPACK. */
#include "linear/sparse.h"

#include <stdlib.h>
#include <string.h>
#include <umfpack.h>

struct wh_sparse_lu {
    size_t size;
    double control[UMFPACK_CONTROL];
    void *symbolic, *numeric;
    double expected_entries;
    wh_index *index_work;
    double *rhs, *work;
};

void wh_sparse_lu_free(wh_sparse_lu *lu) {
    if (!lu)
        return;
    umfpack_dl_free_symbolic(&lu->symbolic);
    umfpack_dl_free_numeric(&lu->numeric);
    free(lu->index_work);
    free(lu->rhs);
    free(lu);
}

/* UMFPACK reads values here only to count the nonzeros of the diagonal. It is given ones, since
 * those of the first matrix would make every later factorisation depend on it. */
static wh_index analyse(wh_sparse_lu *lu, const wh_sparse *a) {
    size_t entries = (size_t)a->starts[a->size];
    lu->size = (size_t)a->size;
    lu->index_work = malloc(lu->size * sizeof(wh_index));
    lu->rhs = malloc(2 * lu->size * sizeof(double));
    double *ones = malloc((entries + 1) * sizeof *ones);
    wh_index status = UMFPACK_ERROR_out_of_memory;
    if (lu->index_work && lu->rhs && ones) {
        lu->work = lu->rhs + lu->size;
        for (size_t k = 0; k < entries; k++)
            ones[k] = 1;
        double info[UMFPACK_INFO];
        umfpack_dl_defaults(lu->control);
        lu->control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
        lu->control[UMFPACK_IRSTEP] = 0;
        lu->control[UMFPACK_ORDERING] = UMFPACK_ORDERING_AMD;
        status = umfpack_dl_symbolic(a->size, a->size, a->starts, a->rows, ones, &lu->symbolic,
                                     lu->control, info);
        /* For any other strategy it has only an upper bound, often a hundred times too high. */
        if (status == UMFPACK_OK && info[UMFPACK_STRATEGY_USED] == UMFPACK_STRATEGY_SYMMETRIC)
            lu->expected_entries = info[UMFPACK_SYMMETRIC_LUNZ];
    }
    free(ones);
    return status;
}

bool wh_sparse_lu_factor(wh_sparse_lu **handle, const wh_sparse *a, wh_failure *failure) {
    wh_index status = UMFPACK_OK;
    if (!*handle) {
        *handle = calloc(1, sizeof **handle);
        status = *handle ? analyse(*handle, a) : UMFPACK_ERROR_out_of_memory;
    }
    wh_sparse_lu *lu = *handle;
    if (status == UMFPACK_OK) {
        if (!wh_sparse_fits(failure, lu->expected_entries))
            return false;
        umfpack_dl_free_numeric(&lu->numeric);
        status = umfpack_dl_numeric(a->starts, a->rows, a->values, lu->symbolic, &lu->numeric,
                                    lu->control, NULL);
    }
    if (status >= UMFPACK_OK)
        return status == UMFPACK_OK;
    wh_sparse_lu_free(lu);
    *handle = NULL;
    return wh_sparse_failed(failure, "UMFPACK", status == UMFPACK_ERROR_out_of_memory, status);
}

bool wh_sparse_lu_solve(wh_sparse_lu *lu, double *z, bool transposed) {
    memcpy(lu->rhs, z, lu->size * sizeof *z);
    return umfpack_dl_wsolve(transposed ? UMFPACK_At : UMFPACK_A, NULL, NULL, NULL, z, lu->rhs,
                             lu->numeric, lu->control, NULL, lu->index_work,
                             lu->work) == UMFPACK_OK;
}
