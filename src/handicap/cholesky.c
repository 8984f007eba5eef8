/* If A - shift I = LL' but for rounding, then A - LL' is dominant once the shift exceeds the row
 * sums of the errors. These are only estimated here: the checker has the last word. */
#include "handicap/proof.h"

#include "core/memory.h"

#include <cholmod.h>
#include <math.h>
#include <stdlib.h>

/* The factor is kept to FACTOR_BITS after the point, so an entry is one of the checker's digits. */
enum { FACTOR_BITS = 49, BYTES_PER_ENTRY = 160 };
/* Far above the rounding errors, and below the least eigenvalue of most matrices. */
static const double AMPLE = 1e-6;

typedef struct {
    cholmod_sparse A;
    cholmod_factor *symbolic, *L;
    cholmod_common common;
    double *sums; /* workspace for each row */
} factorisation;

static double estimate_error(const cholmod_factor *L, double *sums) {
    const long *starts = L->p, *lengths = L->nz, *rows = L->i;
    const double *values = L->x;
    double largest = 0;
    for (size_t i = 0; i < L->n; i++)
        sums[i] = 0;
    for (size_t j = 0; j < L->n; j++) {
        double column = 0;
        for (long k = starts[j]; k < starts[j] + lengths[j]; k++)
            column += fabs(values[k]);
        if (!isfinite(column))
            return INFINITY;
        for (long k = starts[j]; k < starts[j] + lengths[j]; k++)
            sums[rows[k]] += fabs(values[k]) * (column + (double)lengths[j]) + column;
        largest = fmax(largest, sums[j]);
    }
    return ldexp(largest, -FACTOR_BITS);
}

/* Factors A - shift I, and returns the shift that its errors call for; infinite if it fails. */
static double factor(factorisation *f, double shift) {
    double beta[2] = {-shift, 0};
    if (f->common.status < CHOLMOD_OK)
        return INFINITY;
    cholmod_l_free_factor(&f->L, &f->common);
    f->L = cholmod_l_copy_factor(f->symbolic, &f->common);
    bool done = f->L && cholmod_l_factorize_p(&f->A, beta, NULL, 0, f->L, &f->common) &&
                f->L->minor == f->L->n &&
                cholmod_l_change_factor(CHOLMOD_REAL, true, false, true, true, f->L, &f->common);
    return done ? estimate_error(f->L, f->sums) : INFINITY;
}

static wh_definiteness judge(factorisation *f) {
    if (factor(f, AMPLE) < AMPLE)
        return WH_DEFINITE;
    double shift = 2 * factor(f, -AMPLE);
    if (!isfinite(shift))
        return f->L && f->L->minor < f->L->n ? WH_INDEFINITE : WH_UNPROVED;
    return factor(f, shift) < shift ? WH_DEFINITE : WH_NEARLY_SEMIDEFINITE;
}

static void record(wh_proof *proof, const cholmod_factor *L, const int *names,
                   const long *exponents) {
    const long *starts = L->p, *lengths = L->nz, *rows = L->i, *order = L->Perm;
    const double *values = L->x;
    for (size_t j = 0; j < L->n && !proof->failed; j++, proof->columns++) {
        fmpq *scale = proof->scale + names[j];
        long power = FACTOR_BITS - exponents[j];
        (power < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(scale, scale, (ulong)labs(power));
        wh_exact entry = wh_exact_dyadic(1, 0);
        proof->failed |= wh_triplets_add(&proof->pivots, proof->columns, 0, &entry, NULL) != 0;
        for (long k = starts[j]; k < starts[j] + lengths[j]; k++) {
            entry = wh_exact_dyadic(llrint(values[k] * (double)(1L << FACTOR_BITS)), 0);
            proof->failed |= wh_triplets_add(&proof->factor, names[order[rows[k]]], proof->columns,
                                             &entry, NULL) != 0;
        }
    }
}

wh_definiteness wh_prove_by_cholesky(wh_proof *proof, int n, const int *names, long *starts,
                                     long *rows, double *values, const long *exponents) {
    factorisation f = {.A = {.nrow = (size_t)n,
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
                             .packed = true},
                       .sums = calloc((size_t)n, sizeof(double))};
    cholmod_l_start(&f.common);
    f.common.print = 0;
    f.common.final_ll = true;
    f.common.nmethods = 1;
    f.common.method[0].ordering =
        4.0 * (double)starts[n] > 1.0 * n * n ? CHOLMOD_NATURAL : CHOLMOD_AMD;
    f.symbolic = f.sums ? cholmod_l_analyze(&f.A, &f.common) : NULL;
    double operations = f.common.fl, entries = f.common.lnz;
    wh_definiteness result = WH_UNPROVED;
    if (f.symbolic && wh_require_memory(BYTES_PER_ENTRY * entries, "a factor", NULL) == WHLCP_OK &&
        wh_effort_spend(proof->effort, 0.2 * operations + 40 * entries))
        result = judge(&f);
    /* The check costs more than the factor. */
    if (result == WH_DEFINITE &&
        !wh_effort_spend_on_check(proof->effort, 0.6 * operations + 800 * entries))
        result = WH_UNPROVED;
    if (result == WH_DEFINITE)
        record(proof, f.L, names, exponents);
    if (result == WH_INDEFINITE)
        proof->negative = names[((const long *)f.L->Perm)[f.L->minor]];
    proof->failed |= !f.sums || f.common.status == CHOLMOD_OUT_OF_MEMORY;
    free(f.sums);
    cholmod_l_free_factor(&f.L, &f.common);
    cholmod_l_free_factor(&f.symbolic, &f.common);
    cholmod_l_finish(&f.common);
    return result;
}
