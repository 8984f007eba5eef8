/* The banded backend: LAPACK's band routines, and its tridiagonal ones, which call no BLAS for
 * each column and are several times quicker. */
#include "linear/compressed.h"

#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    wh_compressed pattern;
    int n, below, above;
    bool tridiagonal;
    double *band; /* if tridiagonal, one diagonal after another, from the lowest */
    double *column;
    int *swaps;
} banded_state;

static void destroy(void *opaque) {
    banded_state *state = opaque;
    wh_compressed_clear(&state->pattern);
    free(state->band);
    free(state->column);
    free(state->swaps);
    free(state);
}

/* The diagonals stored. Pivoting fills `below` more than the matrix has. */
static int height(const banded_state *state, bool cholesky) {
    return cholesky ? state->below + 1 : 2 * state->below + state->above + 1;
}

static whlcp_code create(wh_factor *factor, whlcp_error *error) {
    const wh_shape *shape = factor->shape;
    banded_state *state = factor->state = calloc(1, sizeof *state);
    if (!state)
        return wh_fail_memory(error);
    state->n = shape->size;
    state->tridiagonal = shape->below <= 1 && shape->above <= 1;
    state->below = state->tridiagonal ? 1 : shape->below;
    state->above = state->tridiagonal ? 1 : shape->above;
    size_t n = (size_t)state->n, diagonals = (size_t)height(state, false);
    WH_TRY(wh_require_memory(8.0 * (double)(n * diagonals), "a banded factorisation", error));
    state->band = wh_calloc_large(n * diagonals, sizeof(double));
    state->column = malloc(diagonals * sizeof(double));
    state->swaps = malloc(n * sizeof(int));
    if (!state->band || !state->column || !state->swaps)
        return wh_fail_memory(error);
    return wh_compressed_start(&state->pattern, factor, error);
}

static void form(const wh_factor *factor) {
    banded_state *state = factor->state;
    const wh_compressed *pattern = &state->pattern;
    size_t n = (size_t)state->n, diagonals = (size_t)height(state, factor->cholesky);
    size_t main_diagonal = factor->cholesky ? 0 : (size_t)state->below + (size_t)state->above;
    memset(state->band, 0, n * diagonals * sizeof(double));
    for (size_t j = 0; j < n; j++) {
        wh_compressed_column(pattern, factor, (int)j, state->column);
        for (int start = pattern->starts[j], k = start; k < pattern->starts[j + 1]; k++) {
            size_t i = (size_t)pattern->rows[k];
            if (i < j && factor->cholesky)
                continue;
            size_t at = state->tridiagonal ? (j + 1 - i) * n + (i < j ? i : j)
                                           : j * diagonals + main_diagonal + i - j;
            state->band[at] = state->column[k - start];
        }
    }
}

static bool factor_banded(wh_factor *factor) {
    banded_state *state = factor->state;
    int n = state->n, below = state->below, diagonals = height(state, factor->cholesky);
    double *band = state->band;
    form(factor);
    if (state->tridiagonal) {
        double *middle = band + n;
        int info = factor->cholesky ? LAPACKE_dpttrf_work(n, middle, band)
                                    : LAPACKE_dgttrf_work(n, band, middle, middle + n,
                                                          middle + n + n, state->swaps);
        return info == 0 && wh_pivots_are_usable(middle, n, 1);
    }
    if (factor->cholesky)
        return LAPACKE_dpbtrf_work(LAPACK_COL_MAJOR, 'L', n, below, band, diagonals) == 0 &&
               wh_pivots_are_usable(band, n, (size_t)diagonals);
    return LAPACKE_dgbtrf_work(LAPACK_COL_MAJOR, n, n, below, state->above, band, diagonals,
                               state->swaps) == 0 &&
           wh_pivots_are_usable(band + below + state->above, n, (size_t)diagonals);
}

static bool solve(wh_factor *factor, double *z, bool transposed) {
    const banded_state *state = factor->state;
    int n = state->n, diagonals = height(state, factor->cholesky);
    const double *band = state->band, *middle = band + n;
    char side = transposed ? 'T' : 'N';
    if (state->tridiagonal && factor->cholesky)
        return LAPACKE_dpttrs_work(LAPACK_COL_MAJOR, n, 1, middle, band, z, n) == 0;
    if (state->tridiagonal)
        return LAPACKE_dgttrs_work(LAPACK_COL_MAJOR, side, n, 1, band, middle, middle + n,
                                   middle + n + n, state->swaps, z, n) == 0;
    if (factor->cholesky)
        return LAPACKE_dpbtrs_work(LAPACK_COL_MAJOR, 'L', n, state->below, 1, band, diagonals, z,
                                   n) == 0;
    return LAPACKE_dgbtrs_work(LAPACK_COL_MAJOR, side, n, state->below, state->above, 1, band,
                               diagonals, state->swaps, z, n) == 0;
}

const wh_backend wh_banded_backend = {create, destroy, NULL, factor_banded, solve};
