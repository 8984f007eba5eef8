/* CHOLMOD. */
#include "linear/supernode.h"

#include "core/memory.h"

#include <cblas.h>
#include <cholmod.h>
#include <stdlib.h>

struct wh_sparse_cholesky {
    cholmod_common common;
    cholmod_factor *L;
    double *y,
        *local; /* a vector in the order of L, and its entries in the rows of one supernode */
};

/* They are there when CHOLMOD was built with OpenMP. */
int omp_get_max_active_levels(void) __attribute__((weak));
void omp_set_max_active_levels(int levels) __attribute__((weak));

/* CHOLMOD starts four OpenMP threads for each supernode, however few the cores, and they cost more
 * than the copying that they share. The setting belongs to the calling thread. It is left alone
 * if the BLAS uses OpenMP too. */
static void factorize_without_openmp(wh_sparse_cholesky *cholesky, cholmod_sparse *a) {
    bool limit = omp_get_max_active_levels && omp_set_max_active_levels &&
                 openblas_get_parallel() != OPENBLAS_OPENMP;
    int levels = limit ? omp_get_max_active_levels() : 0;
    if (limit)
        omp_set_max_active_levels(0);
    cholmod_l_factorize(a, cholesky->L, &cholesky->common);
    if (limit)
        omp_set_max_active_levels(levels);
}

void wh_sparse_cholesky_free(wh_sparse_cholesky *cholesky) {
    if (!cholesky)
        return;
    cholmod_l_free_factor(&cholesky->L, &cholesky->common);
    cholmod_l_finish(&cholesky->common);
    free(cholesky->y);
    free(cholesky);
}

static wh_sparse_cholesky *cholesky_new(size_t size) {
    wh_sparse_cholesky *cholesky = calloc(1, sizeof *cholesky);
    double *y = malloc(2 * size * sizeof *y);
    if (!cholesky || !y) {
        free(cholesky);
        free(y);
        return NULL;
    }
    cholesky->y = y;
    cholesky->local = y + size;
    cholmod_common *common = &cholesky->common;
    cholmod_l_start(common);
    common->print = 0;
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_AMD;
    common->final_ll = true; /* L D L^T would accept a matrix that is not definite */
    common->quick_return_if_not_posdef = true;
    return cholesky;
}

/* Has CHOLMOD allocate the values of a supernodal factor before their first use. */
static void prefer_huge_pages(wh_sparse_cholesky *cholesky) {
    cholmod_factor *L = cholesky->L;
    if (L->is_super && !L->x &&
        cholmod_l_change_factor(CHOLMOD_REAL, true, true, true, true, L, &cholesky->common))
        wh_prefer_huge_pages(L->x, L->xsize * sizeof(double));
}

bool wh_sparse_cholesky_factor(wh_sparse_cholesky **handle, const wh_sparse *a,
                               wh_failure *failure) {
    size_t size = (size_t)a->size;
    wh_sparse_cholesky *cholesky = *handle = *handle ? *handle : cholesky_new(size);
    if (!cholesky)
        return wh_sparse_failed(failure, "CHOLMOD", true, 0);
    cholmod_sparse matrix = {.nrow = size,
                             .ncol = size,
                             .nzmax = (size_t)a->starts[size],
                             .p = a->starts,
                             .i = a->rows,
                             .x = a->values,
                             .stype = 1,
                             .itype = CHOLMOD_LONG,
                             .xtype = CHOLMOD_REAL,
                             .dtype = CHOLMOD_DOUBLE,
                             .sorted = true,
                             .packed = true};
    if (!cholesky->L)
        cholesky->L = cholmod_l_analyze(&matrix, &cholesky->common);
    if (cholesky->L && !wh_sparse_fits(failure, cholesky->common.lnz))
        return false;
    if (cholesky->L) {
        prefer_huge_pages(cholesky);
        factorize_without_openmp(cholesky, &matrix);
    }
    int status = cholesky->common.status;
    if (!cholesky->L || status < CHOLMOD_OK)
        return wh_sparse_failed(failure, "CHOLMOD",
                                status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE,
                                status);
    return cholesky->L->minor == size;
}

static wh_supernode supernode_at(const cholmod_factor *L, size_t k) {
    if (!L->is_super) {
        wh_index start = ((const wh_index *)L->p)[k];
        return (wh_supernode){(wh_index)k, 1, ((const wh_index *)L->nz)[k],
                              (const wh_index *)L->i + start, (double *)L->x + start};
    }
    const wh_index *first = L->super, *rows = L->pi, *values = L->px;
    return (wh_supernode){first[k], first[k + 1] - first[k], rows[k + 1] - rows[k],
                          (const wh_index *)L->s + rows[k], (double *)L->x + values[k]};
}

/* Most supernodes are tiny, and cholmod_solve makes four calls of the BLAS for each. */
void wh_sparse_cholesky_solve(wh_sparse_cholesky *cholesky, double *z) {
    const cholmod_factor *L = cholesky->L;
    const wh_index *order = L->Perm;
    size_t nodes = L->is_super ? L->nsuper : L->n;
    for (size_t k = 0; k < L->n; k++)
        cholesky->y[k] = z[order[k]];
    for (size_t k = 0; k < nodes; k++)
        wh_supernode_forward(supernode_at(L, k), cholesky->y, cholesky->local);
    for (size_t k = nodes; k-- > 0;)
        wh_supernode_backward(supernode_at(L, k), cholesky->y, cholesky->local);
    for (size_t k = 0; k < L->n; k++)
        z[order[k]] = cholesky->y[k];
}
