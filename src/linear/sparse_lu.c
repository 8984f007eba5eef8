/* KLU where the factors stay sparse, and UMFPACK where they have dense blocks for the BLAS. */
#include "linear/sparse.h"

#include <klu.h>
#include <stdlib.h>
#include <string.h>
#include <umfpack.h>

struct wh_sparse_lu {
    size_t size;

    klu_l_common common;
    klu_l_symbolic *klu_symbolic; /* NULL if UMFPACK is in use */
    klu_l_numeric *klu_numeric;

    double control[UMFPACK_CONTROL];
    void *symbolic, *numeric;
    double expected_entries;
    wh_index *index_work;
    double *rhs, *work;
};

void wh_sparse_lu_free(wh_sparse_lu *lu) {
    if (!lu)
        return;
    klu_l_free_numeric(&lu->klu_numeric, &lu->common);
    klu_l_free_symbolic(&lu->klu_symbolic, &lu->common);
    umfpack_dl_free_symbolic(&lu->symbolic);
    umfpack_dl_free_numeric(&lu->numeric);
    free(lu->index_work);
    free(lu->rhs);
    free(lu);
}

/* UMFPACK reads values here only to count the nonzeros of the diagonal. It is given ones, since
 * those of the first matrix would make every later factorisation depend on it. */
static wh_index analyse_for_umfpack(wh_sparse_lu *lu, const wh_sparse *a) {
    size_t entries = (size_t)a->starts[a->size];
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

static bool suits_klu(const klu_l_symbolic *symbolic) {
    const double most_flops_per_entry = 60;
    return symbolic->est_flops <= most_flops_per_entry * (symbolic->lnz + symbolic->unz);
}

static wh_sparse_lu *lu_new(const wh_sparse *a, wh_failure *failure) {
    wh_sparse_lu *lu = calloc(1, sizeof *lu);
    if (!lu) {
        wh_sparse_failed(failure, "KLU", true, 0);
        return NULL;
    }
    lu->size = (size_t)a->size;
    klu_l_defaults(&lu->common);
    lu->common.scale = 0;
    lu->klu_symbolic = klu_l_analyze(a->size, a->starts, a->rows, &lu->common);
    if (lu->klu_symbolic && suits_klu(lu->klu_symbolic)) {
        /* It keeps an index beside each value. */
        lu->expected_entries = 2 * (lu->klu_symbolic->lnz + lu->klu_symbolic->unz);
        return lu;
    }
    klu_l_free_symbolic(&lu->klu_symbolic, &lu->common);
    wh_index status = analyse_for_umfpack(lu, a);
    if (status == UMFPACK_OK)
        return lu;
    wh_sparse_lu_free(lu);
    wh_sparse_failed(failure, "UMFPACK", status == UMFPACK_ERROR_out_of_memory, status);
    return NULL;
}

bool wh_sparse_lu_factor(wh_sparse_lu **handle, const wh_sparse *a, wh_failure *failure) {
    wh_sparse_lu *lu = *handle = *handle ? *handle : lu_new(a, failure);
    if (!lu || !wh_sparse_fits(failure, lu->expected_entries))
        return false;
    if (lu->klu_symbolic) {
        klu_l_free_numeric(&lu->klu_numeric, &lu->common);
        lu->klu_numeric =
            klu_l_factor(a->starts, a->rows, a->values, lu->klu_symbolic, &lu->common);
        wh_index status = lu->common.status;
        if (status < KLU_OK)
            return wh_sparse_failed(failure, "KLU", status != KLU_INVALID, status);
        return status == KLU_OK;
    }
    umfpack_dl_free_numeric(&lu->numeric);
    wh_index status = umfpack_dl_numeric(a->starts, a->rows, a->values, lu->symbolic, &lu->numeric,
                                         lu->control, NULL);
    if (status < UMFPACK_OK)
        return wh_sparse_failed(failure, "UMFPACK", status == UMFPACK_ERROR_out_of_memory, status);
    return status == UMFPACK_OK;
}

bool wh_sparse_lu_solve(wh_sparse_lu *lu, double *z, bool transposed) {
    if (lu->klu_symbolic)
        return (transposed ? klu_l_tsolve : klu_l_solve)(lu->klu_symbolic, lu->klu_numeric,
                                                         (wh_index)lu->size, 1, z, &lu->common);
    memcpy(lu->rhs, z, lu->size * sizeof *z);
    return umfpack_dl_wsolve(transposed ? UMFPACK_At : UMFPACK_A, NULL, NULL, NULL, z, lu->rhs,
                             lu->numeric, lu->control, NULL, lu->index_work,
                             lu->work) == UMFPACK_OK;
}
