/* A sparse matrix is judged one connected component at a time. */
#include "handicap/sparse_form.h"

#include "core/error.h"

#include <math.h>
#include <stdlib.h>

enum { ALWAYS_DENSE = 100, NEVER_DENSE = 5000 };

typedef struct {
    const wh_sparse_form *S;
    int size, *members; /* increasing */
    int *places;        /* of each index within its component; -1 before it is reached */
} component;

static int increasing(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static void find_component(component *c, int first) {
    const wh_sparse_form *S = c->S;
    bool sorted = true;
    c->members[0] = first;
    c->places[first] = 0;
    c->size = 1;
    for (int next = 0; next < c->size; next++) {
        for (size_t k = S->starts[c->members[next]]; k < S->starts[c->members[next] + 1]; k++) {
            if (c->places[S->rows[k]] >= 0 || fmpq_is_zero(S->values + k))
                continue;
            sorted = sorted && S->rows[k] > c->members[c->size - 1];
            c->places[S->rows[k]] = 0;
            c->members[c->size++] = S->rows[k];
        }
    }
    if (!sorted)
        qsort(c->members, (size_t)c->size, sizeof(int), increasing);
    for (int i = 0; i < c->size; i++)
        c->places[c->members[i]] = i;
}

/* A connected matrix with a dominant diagonal is semidefinite, and definite if one row is strictly
 * dominant (Taussky). Sets `hopeless` on a diagonal entry that rules out semidefiniteness. */
static wh_definiteness by_dominance(const component *c, bool *hopeless) {
    const wh_sparse_form *S = c->S;
    bool dominant = true, strict = false;
    fmpq_t margin;
    fmpq_init(margin);
    for (int p = 0; p < c->size && !*hopeless; p++) {
        int j = c->members[p], diagonal = 0;
        fmpq_zero(margin);
        for (size_t k = S->starts[j]; k < S->starts[j + 1]; k++) {
            int sign = fmpq_sgn(S->values + k);
            diagonal = S->rows[k] == j ? sign : diagonal;
            if (dominant)
                (S->rows[k] == j || sign < 0 ? fmpq_add : fmpq_sub)(margin, margin, S->values + k);
        }
        *hopeless = diagonal < 0 || (diagonal == 0 && c->size > 1);
        dominant = dominant && fmpq_sgn(margin) >= 0;
        strict = strict || fmpq_sgn(margin) > 0;
    }
    fmpq_clear(margin);
    return *hopeless || !dominant ? WH_UNPROVED : strict ? WH_DEFINITE : WH_SEMIDEFINITE;
}

/* value / 2^shift, with a relative error below 2^-50 unless it underflows. */
static double round_shifted(const fmpq_t value, slong shift) {
    slong top = 0, bottom = 0;
    double ratio = fmpz_get_d_2exp(&top, fmpq_numref(value));
    ratio /= fmpz_get_d_2exp(&bottom, fmpq_denref(value));
    return ldexp(ratio, (int)(top - bottom - shift));
}

static whlcp_code by_cholesky(wh_cholesky_verdict *verdict, const component *c, size_t stored,
                              wh_effort *effort, whlcp_error *error) {
    const wh_sparse_form *S = c->S;
    size_t n = (size_t)c->size;
    long *starts = calloc(2 * n + 1 + stored, sizeof *starts);
    double *values = calloc(stored + n, sizeof *values);
    whlcp_code code = starts && values ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        long *exponents = starts + n + 1, *rows = exponents + n, end = 0;
        double *sums = values + stored, norm = 0;
        for (size_t p = 0; p < n; starts[++p] = end) {
            int j = c->members[p];
            size_t diagonal = S->starts[j];
            while (S->rows[diagonal] != j)
                diagonal++;
            exponents[p] = ((long)fmpz_bits(fmpq_numref(S->values + diagonal)) -
                            (long)fmpz_bits(fmpq_denref(S->values + diagonal))) /
                           2;
            for (size_t k = S->starts[j]; k <= diagonal; k++) {
                if (fmpq_is_zero(S->values + k))
                    continue;
                long i = rows[end] = c->places[S->rows[k]];
                values[end] = round_shifted(S->values + k, exponents[i] + exponents[p]);
                sums[i] += fabs(values[end]);
                sums[p] += fabs(values[end++]);
                norm = fmax(norm, fmax(sums[i], sums[p]));
            }
        }
        code = wh_cholesky_sparse(verdict, c->size, starts, rows, values, 0x1p-49 * norm, effort,
                                  error);
    }
    free(starts);
    free(values);
    return code;
}

static whlcp_code as_dense(wh_definiteness *result, const component *c, wh_effort *effort,
                           whlcp_error *error) {
    const wh_sparse_form *S = c->S;
    fmpz_mat_t dense;
    fmpz_t multiplier;
    fmpz_mat_init(dense, c->size, c->size);
    fmpz_init_set_ui(multiplier, 1);
    for (int p = 0; p < c->size; p++)
        for (size_t k = S->starts[c->members[p]]; k < S->starts[c->members[p] + 1]; k++)
            fmpz_lcm(multiplier, multiplier, fmpq_denref(S->values + k));
    for (int p = 0; p < c->size; p++) {
        for (size_t k = S->starts[c->members[p]]; k < S->starts[c->members[p] + 1]; k++) {
            if (fmpq_is_zero(S->values + k))
                continue;
            fmpz *target = fmpz_mat_entry(dense, p, c->places[S->rows[k]]);
            fmpz_divexact(target, multiplier, fmpq_denref(S->values + k));
            fmpz_mul(target, target, fmpq_numref(S->values + k));
        }
    }
    whlcp_code code = wh_semidefinite_dense(result, dense, effort, error);
    fmpz_clear(multiplier);
    fmpz_mat_clear(dense);
    return code;
}

static whlcp_code judge(wh_definiteness *result, const component *c, wh_effort *effort,
                        whlcp_error *error) {
    bool hopeless = false;
    *result = by_dominance(c, &hopeless);
    if (*result != WH_UNPROVED || hopeless)
        return WHLCP_OK;
    if (c->size > ALWAYS_DENSE) {
        size_t stored = 0;
        for (int p = 0; p < c->size; p++)
            stored += c->S->starts[c->members[p] + 1] - c->S->starts[c->members[p]];
        wh_cholesky_verdict verdict = WH_CHOLESKY_MARGINAL;
        WH_TRY(by_cholesky(&verdict, c, stored, effort, error));
        *result = verdict == WH_CHOLESKY_DEFINITE ? WH_DEFINITE : WH_UNPROVED;
        if (verdict != WH_CHOLESKY_MARGINAL)
            return WHLCP_OK;
        double n = c->size, limit = c->size > NEVER_DENSE ? INFINITY : 200 * n * n;
        WH_TRY(wh_eliminate_sparse(result, c->S, c->size, c->members, c->places, limit, effort,
                                   error));
        if (*result != WH_UNPROVED || c->size > NEVER_DENSE ||
            !wh_effort_spend(effort, n * n * (20 + 0.03 * n)))
            return WHLCP_OK;
    }
    return as_dense(result, c, effort, error);
}

whlcp_code wh_semidefinite_sparse(wh_definiteness *result, const wh_sparse_form *S,
                                  wh_effort *effort, whlcp_error *error) {
    int *indices = malloc((2 * (size_t)S->n + 1) * sizeof *indices);
    *result = WH_UNPROVED;
    if (!indices)
        return wh_fail_memory(error);
    component c = {.S = S, .members = indices, .places = indices + S->n};
    for (int j = 0; j < S->n; j++)
        c.places[j] = -1;
    whlcp_code code = WHLCP_OK;
    wh_definiteness least = WH_DEFINITE;
    for (int j = 0; j < S->n && least != WH_UNPROVED && code == WHLCP_OK; j++) {
        if (c.places[j] >= 0)
            continue;
        wh_definiteness part = WH_UNPROVED;
        find_component(&c, j);
        code = judge(&part, &c, effort, error);
        least = part < least ? part : least;
    }
    free(indices);
    *result = code == WHLCP_OK ? least : WH_UNPROVED;
    return code;
}
