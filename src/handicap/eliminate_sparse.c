/* S = L D L' in rationals, one row of L at a time. It decides the large matrices that are singular
 * or nearly so, as long as the factor stays sparse and its entries short. */
#include "handicap/sparse_form.h"

#include "core/error.h"

#include <amd.h>
#include <stdlib.h>

enum { LARGEST_FACTOR = 1 << 25 };

typedef struct {
    const wh_sparse_form *S;
    const int *members, *places;
    long n;
    long *order, *ranks;   /* a permutation of the places, and its inverse */
    long *parents, *marks; /* the elimination tree */
    long *pattern;         /* of the current row, at its end */
    long *starts, *ends, *rows;
    fmpq *L, *D, *row;
} factor;

static whlcp_code find_order(factor *f, whlcp_error *error) {
    const wh_sparse_form *S = f->S;
    size_t stored = 0;
    for (long p = 0; p < f->n; p++)
        stored += S->starts[f->members[p] + 1] - S->starts[f->members[p]];
    long *rows = calloc(stored + 1, sizeof *rows), end = 0;
    for (long p = 0; p < f->n && rows; f->starts[++p] = end)
        for (size_t k = S->starts[f->members[p]]; k < S->starts[f->members[p] + 1]; k++)
            if (!fmpq_is_zero(S->values + k))
                rows[end++] = f->places[S->rows[k]];
    bool ordered = rows && amd_l_order(f->n, f->starts, rows, f->order, NULL, NULL) >= AMD_OK;
    free(rows);
    for (long k = 0; k < f->n && ordered; k++)
        f->ranks[f->order[k]] = k;
    return ordered ? WHLCP_OK : wh_fail_memory(error);
}

/* Lists the columns in which row k of L has entries, each before its parent, and returns where the
 * list starts. Once there are values, it also copies the row of S. */
static long reach(factor *f, long k) {
    const wh_sparse_form *S = f->S;
    int j = f->members[f->order[k]];
    long top = f->n;
    f->marks[k] = k;
    for (size_t p = S->starts[j]; p < S->starts[j + 1]; p++) {
        long i = fmpq_is_zero(S->values + p) ? f->n : f->ranks[f->places[S->rows[p]]], length = 0;
        if (i <= k && f->row)
            fmpq_set(i == k ? f->D + k : f->row + i, S->values + p);
        for (; i < k && f->marks[i] != k; i = f->parents[i]) {
            f->parents[i] = f->parents[i] ? f->parents[i] : k;
            f->marks[i] = k;
            f->pattern[length++] = i;
        }
        while (length > 0)
            f->pattern[--top] = f->pattern[--length];
    }
    return top;
}

/* Lays out the columns of L; false if it has too many entries. */
static bool lay_out(factor *f) {
    long total = 0;
    for (long k = 0; k < f->n && total <= LARGEST_FACTOR; k++)
        for (long top = reach(f, k); top < f->n; top++, total++)
            f->ends[f->pattern[top]]++;
    for (long k = 0; k < f->n; k++) {
        f->starts[k + 1] = f->starts[k] + f->ends[k];
        f->ends[k] = f->starts[k];
        f->marks[k] = -1;
    }
    return total <= LARGEST_FACTOR;
}

static wh_definiteness eliminate(factor *f, double limit, wh_effort *effort) {
    wh_definiteness result = WH_DEFINITE;
    for (long k = 0; k < f->n; k++) {
        for (long top = reach(f, k); top < f->n; top++) {
            long i = f->pattern[top];
            fmpq *entry = f->row + i, *multiplier = f->L + f->ends[i];
            if (fmpq_is_zero(entry))
                continue;
            double bits = (double)(fmpq_height_bits(entry) + fmpq_height_bits(f->D + i));
            double cost = (double)(f->ends[i] - f->starts[i] + 2) * 12 * wh_integer_cost(bits);
            limit -= cost;
            if (fmpq_is_zero(f->D + i) || limit < 0 || !wh_effort_spend(effort, cost))
                return WH_UNPROVED;
            for (long p = f->starts[i]; p < f->ends[i]; p++)
                fmpq_submul(f->row + f->rows[p], f->L + p, entry);
            fmpq_div(multiplier, entry, f->D + i);
            fmpq_submul(f->D + k, multiplier, entry);
            fmpq_zero(entry);
            f->rows[f->ends[i]++] = k;
        }
        if (fmpq_sgn(f->D + k) < 0)
            return WH_UNPROVED;
        if (fmpq_is_zero(f->D + k))
            result = WH_SEMIDEFINITE;
    }
    return result;
}

whlcp_code wh_eliminate_sparse(wh_definiteness *result, const wh_sparse_form *S, int size,
                               const int *members, const int *places, double limit,
                               wh_effort *effort, whlcp_error *error) {
    long n = size, *work = calloc(7 * (size_t)n + 1, sizeof *work);
    *result = WH_UNPROVED;
    if (!work)
        return wh_fail_memory(error);
    factor f = {.S = S,
                .members = members,
                .places = places,
                .n = n,
                .order = work,
                .ranks = work + n,
                .parents = work + 2 * n,
                .marks = work + 3 * n,
                .pattern = work + 4 * n,
                .ends = work + 5 * n,
                .starts = work + 6 * n};
    whlcp_code code = find_order(&f, error);
    if (code == WHLCP_OK && lay_out(&f) && 200 * (double)f.starts[n] <= limit) {
        long entries = f.starts[n];
        f.rows = calloc((size_t)entries + 1, sizeof *f.rows);
        f.L = _fmpq_vec_init(entries + 2 * n);
        f.D = f.L + entries;
        f.row = f.D + n;
        if (f.rows)
            *result = eliminate(&f, limit, effort);
        else
            code = wh_fail_memory(error);
        _fmpq_vec_clear(f.L, entries + 2 * n);
        free(f.rows);
    }
    free(work);
    return code;
}
