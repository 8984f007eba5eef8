/* LU with the diagonal as pivots, for regularised KKT systems. Such a matrix has these factors in
 * any order, while pivoting for size can multiply the fill by ten as the iterates near the boundary.
 * They may be inaccurate, so each solve is refined and checked. */
#include "linear/sparse.h"

#include "core/memory.h"

#include <klu.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct wh_sparse_static {
    klu_l_common common;
    klu_l_symbolic *symbolic;
    klu_l_numeric *numeric; /* NULL if the method does not suit the pattern */
    double *solution, *residual, *magnitude;
};

void wh_sparse_static_free(wh_sparse_static *lu) {
    if (!lu)
        return;
    klu_l_free_numeric(&lu->numeric, &lu->common);
    klu_l_free_symbolic(&lu->symbolic, &lu->common);
    free(lu->solution);
    free(lu);
}

/* Denser factors are quicker with the BLAS, even at the price of pivoting. */
static bool is_worthwhile(const klu_l_symbolic *symbolic) {
    const double most_flops_per_entry = 400, entries = symbolic->lnz + symbolic->unz;
    return symbolic->est_flops <= most_flops_per_entry * entries &&
           wh_require_memory(16 * entries, "", NULL) == WHLCP_OK;
}

/* Factoring the identity, on the pattern of `a`, fixes the pivots and the pattern of the factors. */
static void analyse(wh_sparse_static *lu, const wh_sparse *a) {
    size_t size = (size_t)a->size;
    double *identity = calloc((size_t)a->starts[size], sizeof *identity);
    lu->solution = malloc(3 * size * sizeof(double));
    klu_l_defaults(&lu->common);
    lu->common.scale = 0;
    lu->common.btf = 0;
    lu->symbolic = klu_l_analyze(a->size, a->starts, a->rows, &lu->common);
    if (identity && lu->solution && lu->symbolic && is_worthwhile(lu->symbolic)) {
        lu->residual = lu->solution + size;
        lu->magnitude = lu->residual + size;
        for (wh_index j = 0; j < a->size; j++)
            for (wh_index k = a->starts[j]; k < a->starts[j + 1]; k++)
                identity[k] = a->rows[k] == j;
        lu->numeric = klu_l_factor(a->starts, a->rows, identity, lu->symbolic, &lu->common);
    }
    free(identity);
}

bool wh_sparse_static_factor(wh_sparse_static **handle, const wh_sparse *a) {
    if (!*handle) {
        *handle = calloc(1, sizeof **handle);
        if (*handle)
            analyse(*handle, a);
    }
    wh_sparse_static *lu = *handle;
    return lu && lu->numeric &&
           klu_l_refactor(a->starts, a->rows, a->values, lu->symbolic, lu->numeric, &lu->common) &&
           lu->common.status == KLU_OK;
}

/* Sets the residual, and gives its largest entry over the largest sum of the terms of a row. */
static double backward_error(wh_sparse_static *lu, const wh_sparse *a, const double *rhs) {
    for (wh_index i = 0; i < a->size; i++) {
        lu->residual[i] = rhs[i];
        lu->magnitude[i] = fabs(rhs[i]);
    }
    for (wh_index j = 0; j < a->size; j++)
        for (wh_index k = a->starts[j]; k < a->starts[j + 1]; k++) {
            double term = a->values[k] * lu->solution[j];
            lu->residual[a->rows[k]] -= term;
            lu->magnitude[a->rows[k]] += fabs(term);
        }
    double error = 0, scale = 0;
    for (wh_index i = 0; i < a->size; i++) {
        if (!isfinite(lu->magnitude[i]))
            return INFINITY;
        error = fabs(lu->residual[i]) > error ? fabs(lu->residual[i]) : error;
        scale = lu->magnitude[i] > scale ? lu->magnitude[i] : scale;
    }
    return error == 0 ? 0 : error / scale;
}

bool wh_sparse_static_solve(wh_sparse_static *lu, const wh_sparse *a, double *z) {
    const double good_enough = 0x1p-46, least_progress = 8;
    size_t bytes = (size_t)a->size * sizeof *z;
    memset(lu->solution, 0, bytes);
    memcpy(lu->residual, z, bytes);
    for (double error = 1; error > good_enough;) {
        klu_l_solve(lu->symbolic, lu->numeric, a->size, 1, lu->residual, &lu->common);
        for (wh_index i = 0; i < a->size; i++)
            lu->solution[i] += lu->residual[i];
        double before = error;
        error = backward_error(lu, a, z);
        if (error > good_enough && error * least_progress > before)
            return false;
    }
    memcpy(z, lu->solution, bytes);
    return true;
}
