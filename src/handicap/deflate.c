#include "handicap/deflate.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>

bool wh_deflation_init(wh_deflation *d, const wh_component *c) {
    const wh_sparse_form *S = c->S;
    size_t n = (size_t)c->size;
    *d = (wh_deflation){.n = c->size,
                        .order = calloc(n, sizeof(int)),
                        .exponents = calloc(n, sizeof(long)),
                        .factor = calloc(n * (n + 2), sizeof(double))};
    fmpq_mat_init(d->S, d->n, d->n);
    bool allocated = d->order && d->exponents && d->factor;
    for (int j = 0; j < d->n && allocated; j++) {
        for (size_t k = S->starts[c->members[j]]; k < S->starts[c->members[j] + 1]; k++)
            fmpq_set(fmpq_mat_entry(d->S, c->places[S->rows[k]], j), S->values + k);
        d->exponents[j] = wh_half_exponent(fmpq_mat_entry(d->S, j, j));
        for (int i = 0; i <= j; i++)
            d->factor[(size_t)j * n + (size_t)i] =
                wh_round_shifted(fmpq_mat_entry(d->S, i, j), d->exponents[i] + d->exponents[j]);
    }
    if (allocated)
        LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'U', d->n, d->factor, d->n, d->order, &d->rank,
                            1e-7 + 1e-14 * d->n * d->n * d->n, d->factor + n * n);
    for (int j = 0; j < d->n && allocated; j++)
        d->order[j]--;
    fmpq_mat_init(d->V, d->n, d->n - d->rank);
    return allocated;
}

void wh_deflation_clear(wh_deflation *d) {
    fmpq_mat_clear(d->S);
    fmpq_mat_clear(d->V);
    free(d->order);
    free(d->exponents);
    free(d->factor);
}

/* Each of these sets X to the inverse of the block times the columns beside it. */
static void solve_by_factor(fmpq_mat_t X, const wh_deflation *d) {
    double *beside = d->factor + (size_t)d->rank * (size_t)d->n;
    cblas_dtrsm(CblasColMajor, CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, d->rank,
                d->n - d->rank, 1, d->factor, d->n, beside, d->n);
    for (int k = 0; k < d->n - d->rank; k++)
        for (int i = 0; i < d->rank; i++) {
            fmpq *x = fmpq_mat_entry(X, i, k);
            double value = rint(0x1p44 * beside[(size_t)k * (size_t)d->n + (size_t)i]);
            long power = d->exponents[d->order[d->rank + k]] - d->exponents[d->order[i]] - 44;
            fmpz_set_d(fmpq_numref(x), isfinite(value) ? value : 0);
            (power < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(x, x, (ulong)labs(power));
        }
}

static bool solve_exactly(fmpq_mat_t X, const wh_deflation *d, wh_effort *effort) {
    fmpq_mat_t block, beside;
    fmpq_mat_init(block, d->rank, d->rank);
    fmpq_mat_init(beside, d->rank, d->n - d->rank);
    flint_bitcnt_t most = 1;
    for (int i = 0; i < d->rank; i++)
        for (int j = 0; j < d->n; j++) {
            const fmpq *entry = fmpq_mat_entry(d->S, d->order[i], d->order[j]);
            most = FLINT_MAX(most, fmpq_height_bits(entry));
            fmpq_set(j < d->rank ? fmpq_mat_entry(block, i, j)
                                 : fmpq_mat_entry(beside, i, j - d->rank),
                     entry);
        }
    double rank = d->rank, bits = rank * (double)most;
    double cost = rank * (d->n - rank) * (d->n * bits / 10 + 30 * wh_integer_cost(bits));
    bool solved = wh_effort_spend(effort, cost) && fmpq_mat_solve(X, block, beside);
    fmpq_mat_clear(block);
    fmpq_mat_clear(beside);
    return solved;
}

bool wh_deflation_solve(wh_deflation *d, bool exactly, wh_effort *effort) {
    int count = d->n - d->rank;
    if (d->rank == 0 || count == 0 || !wh_effort_spend(effort, (500 + 10.0 * count) * d->n * d->n))
        return false;
    fmpq_mat_t X;
    fmpq_mat_init(X, d->rank, count);
    bool solved = !exactly || solve_exactly(X, d, effort);
    if (!exactly)
        solve_by_factor(X, d);
    for (int k = 0; k < count && solved; k++) { /* whole numbers are much cheaper to check */
        fmpq *diagonal = fmpq_mat_entry(d->V, d->order[d->rank + k], k);
        fmpq_one(diagonal);
        for (int i = 0; i < d->rank; i++)
            fmpz_lcm(fmpq_numref(diagonal), fmpq_numref(diagonal), fmpq_mat_entry_den(X, i, k));
        for (int i = 0; i < d->rank; i++) {
            fmpz *entry = fmpq_mat_entry_num(d->V, d->order[i], k);
            fmpz_divexact(entry, fmpq_numref(diagonal), fmpq_mat_entry_den(X, i, k));
            fmpz_mul(entry, entry, fmpq_mat_entry_num(X, i, k));
            fmpz_neg(entry, entry);
        }
    }
    fmpq_mat_clear(X);
    return solved;
}

bool wh_deflation_apply(wh_sparse_form *result, const wh_deflation *d) {
    int count = d->n - d->rank;
    const int *last = d->order + d->rank;
    fmpq_mat_t whole, image, transpose, corner;
    fmpq_mat_init_set(whole, d->S);
    fmpq_mat_init(image, d->n, count);
    fmpq_mat_init(transpose, count, d->n);
    fmpq_mat_init(corner, count, count);
    fmpq_mat_mul(image, d->S, d->V);
    fmpq_mat_transpose(transpose, d->V);
    if (!fmpq_mat_is_zero(image))
        fmpq_mat_mul(corner, transpose, image);
    for (int k = 0; k < count; k++)
        for (int p = 0; p < d->n; p++) {
            const fmpq *entry = p < d->rank ? fmpq_mat_entry(image, d->order[p], k)
                                            : fmpq_mat_entry(corner, p - d->rank, k);
            fmpq_set(fmpq_mat_entry(whole, d->order[p], last[k]), entry);
            fmpq_set(fmpq_mat_entry(whole, last[k], d->order[p]), entry);
        }
    bool made = wh_sparse_form_from_dense(result, whole);
    fmpq_mat_clear(whole);
    fmpq_mat_clear(image);
    fmpq_mat_clear(transpose);
    fmpq_mat_clear(corner);
    return made;
}

void wh_deflation_record(wh_proof *proof, const wh_deflation *d, const int *names) {
    fmpq_t entry;
    fmpq_init(entry);
    for (int k = 0; k < d->n - d->rank; k++) {
        int j = d->order[d->rank + k];
        fmpq *scale = proof->scale + names[j];
        for (int p = 0; p < d->rank; p++) {
            fmpq_mul(entry, fmpq_mat_entry(d->V, d->order[p], k), scale);
            wh_proof_add(proof, &proof->shear, names[d->order[p]], names[j], entry);
        }
        fmpq_mul(scale, scale, fmpq_mat_entry(d->V, j, k));
    }
    fmpq_clear(entry);
}
