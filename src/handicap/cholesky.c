#include "handicap/cholesky.h"

#include "core/error.h"

#include <cholmod.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>

static const double UNIT = 0x1p-53;
/* Covers the roundings of the bounds themselves, and underflow. */
static const double SLACK = 1.02, FLOOR = 0x1p-200;
/* Enough to make any matrix definite that is semidefinite but for rounding. */
static const double GENEROUS = 100;

static bool factors_dense(double *a, int n, double shift) {
    size_t size = (size_t)n;
    double *diagonal = a + size * size;
    for (size_t j = 0; j < size; j++) {
        diagonal[j] = a[j * size + j];
        a[j * size + j] += shift;
        for (size_t i = 0; i < j; i++)
            a[i * size + j] = a[j * size + i];
    }
    bool done = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, a, n) == 0;
    for (size_t j = 0; j < size; j++) {
        done = done && a[j * size + j] > 0 && isfinite(a[j * size + j]);
        a[j * size + j] = diagonal[j];
    }
    return done;
}

wh_cholesky_verdict wh_cholesky_dense(double *a, int n, double noise) {
    double trace = 0;
    for (size_t j = 0; j < (size_t)n; j++)
        trace += fabs(a[j * (size_t)n + j]);
    double shift = SLACK * ((n + 4) * UNIT * trace + noise) + FLOOR;
    if (!isfinite(shift))
        return WH_CHOLESKY_MARGINAL;
    if (factors_dense(a, n, -shift))
        return WH_CHOLESKY_DEFINITE;
    return factors_dense(a, n, GENEROUS * shift) ? WH_CHOLESKY_MARGINAL : WH_CHOLESKY_INDEFINITE;
}

/* Bounds the backward error by gamma(k + 4) || |L| |L'| ||, for rows of at most k entries. */
static double backward_error(const cholmod_factor *L, double *sums, long *counts) {
    const long *starts = L->p, *lengths = L->nz, *rows = L->i;
    const double *values = L->x;
    for (size_t i = 0; i < L->n; i++) {
        sums[i] = 0;
        counts[i] = 0;
    }
    double norm = 0;
    long longest = 0;
    for (size_t j = 0; j < L->n; j++) {
        double column = 0;
        for (long k = starts[j]; k < starts[j] + lengths[j]; k++)
            column += fabs(values[k]);
        if (!isfinite(column) || !(values[starts[j]] > 0))
            return INFINITY;
        for (long k = starts[j]; k < starts[j] + lengths[j]; k++) {
            sums[rows[k]] += fabs(values[k]) * column;
            counts[rows[k]]++;
        }
        norm = fmax(norm, sums[j]);
        longest = counts[j] > longest ? counts[j] : longest;
    }
    return (double)(longest + 4) * UNIT * norm;
}

/* The backward error of factoring A + shift I; infinite if that fails. */
static double factor_sparse(cholmod_sparse *A, cholmod_factor *symbolic, double shift,
                            cholmod_common *common) {
    double beta[2] = {shift, 0}, bound = INFINITY;
    cholmod_factor *L = cholmod_l_copy_factor(symbolic, common);
    double *sums = malloc(A->nrow * sizeof *sums);
    long *counts = malloc(A->nrow * sizeof *counts);
    if (!sums || !counts)
        common->status = CHOLMOD_OUT_OF_MEMORY;
    else if (L && cholmod_l_factorize_p(A, beta, NULL, 0, L, common) && L->minor == L->n &&
             L->is_ll && cholmod_l_change_factor(CHOLMOD_REAL, true, false, true, true, L, common))
        bound = backward_error(L, sums, counts);
    int status = common->status;
    free(sums);
    free(counts);
    cholmod_l_free_factor(&L, common);
    common->status = status;
    return bound;
}

static wh_cholesky_verdict judge_sparse(cholmod_sparse *A, cholmod_factor *symbolic, double noise,
                                        cholmod_common *common) {
    /* The error is known only afterwards, so a first factorisation estimates it. */
    double needed = factor_sparse(A, symbolic, 0, common) + noise + FLOOR;
    if (common->status < CHOLMOD_OK)
        return WH_CHOLESKY_MARGINAL;
    if (!isfinite(needed))
        return isfinite(factor_sparse(A, symbolic, 1e-6 + GENEROUS * noise, common))
                   ? WH_CHOLESKY_MARGINAL
                   : WH_CHOLESKY_INDEFINITE;
    double shift = 2 * needed;
    return SLACK * (factor_sparse(A, symbolic, -shift, common) + noise) + FLOOR < shift
               ? WH_CHOLESKY_DEFINITE
               : WH_CHOLESKY_MARGINAL;
}

whlcp_code wh_cholesky_sparse(wh_cholesky_verdict *verdict, int n, long *starts, long *rows,
                              double *values, double noise, wh_effort *effort, whlcp_error *error) {
    cholmod_sparse A = {.nrow = (size_t)n,
                        .ncol = (size_t)n,
                        .nzmax = (size_t)starts[n],
                        .p = starts,
                        .i = rows,
                        .x = values,
                        .stype = 1,
                        .itype = CHOLMOD_LONG,
                        .xtype = CHOLMOD_REAL,
                        .dtype = CHOLMOD_DOUBLE,
                        .sorted = true,
                        .packed = true};
    cholmod_common common;
    cholmod_l_start(&common);
    common.print = 0;
    common.final_ll = true;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_AMD;
    *verdict = WH_CHOLESKY_MARGINAL;
    cholmod_factor *symbolic = cholmod_l_analyze(&A, &common);
    if (symbolic && wh_effort_spend(effort, 0.2 * common.fl + 40 * common.lnz))
        *verdict = judge_sparse(&A, symbolic, noise, &common);
    bool exhausted = common.status == CHOLMOD_OUT_OF_MEMORY;
    cholmod_l_free_factor(&symbolic, &common);
    cholmod_l_finish(&common);
    return exhausted ? wh_fail_memory(error) : WHLCP_OK;
}
