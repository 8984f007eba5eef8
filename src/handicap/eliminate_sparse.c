/* S = L D L' in rationals, one row of L at a time. It decides tiny matrices, and large ones that are
 * singular or nearly so, as long as the factor stays sparse and its entries short. */
#include "handicap/semidefinite.h"

#include <amd.h>
#include <stdlib.h>

enum { LARGEST_FACTOR = 1 << 25 };

typedef struct {
    const wh_sparse_form *S;
    const int *members, *places, *names;
    long n;
    long *order, *ranks;   /* a permutation of the places, and its inverse */
    long *parents, *marks; /* the elimination tree */
    long *pattern;         /* of the current row, at its end */
    long *starts, *ends, *rows;
    fmpq *L, *D, *row;
} factor;

static bool find_order(factor *f) {
    const wh_sparse_form *S = f->S;
    size_t stored = 0;
    for (long p = 0; p < f->n; p++)
        stored += S->starts[f->members[p] + 1] - S->starts[f->members[p]];
    long *rows = calloc(stored + 1, sizeof *rows), end = 0;
    for (long p = 0; p < f->n && rows; f->starts[++p] = end)
        for (size_t k = S->starts[f->members[p]]; k < S->starts[f->members[p] + 1]; k++)
            rows[end++] = f->places[S->rows[k]];
    bool ordered = rows && amd_l_order(f->n, f->starts, rows, f->order, NULL, NULL) >= AMD_OK;
    free(rows);
    for (long k = 0; k < f->n && ordered; k++)
        f->ranks[f->order[k]] = k;
    return ordered;
}

/* Lists the columns in which row k of L has entries, each before its parent, and returns where the
 * list starts. Once there are values, it also copies the row of S. */
static long reach(factor *f, long k) {
    const wh_sparse_form *S = f->S;
    int j = f->members[f->order[k]];
    long top = f->n;
    f->marks[k] = k;
    for (size_t p = S->starts[j]; p < S->starts[j + 1]; p++) {
        long i = f->ranks[f->places[S->rows[p]]], length = 0;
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

static wh_definiteness eliminate(factor *f, double limit, wh_proof *proof) {
    for (long k = 0; k < f->n; k++) {
        proof->negative = f->names[f->order[k]];
        for (long top = reach(f, k); top < f->n; top++) {
            long i = f->pattern[top];
            fmpq *entry = f->row + i, *multiplier = f->L + f->ends[i];
            if (fmpq_is_zero(entry))
                continue;
            double bits = (double)(fmpq_height_bits(entry) + fmpq_height_bits(f->D + i));
            double cost = (double)(f->ends[i] - f->starts[i] + 2) * 12 * wh_integer_cost(bits);
            limit -= cost;
            if (fmpq_is_zero(f->D + i))
                return WH_INDEFINITE;
            if (limit < 0 || !wh_effort_spend(proof->effort, 2 * cost)) /* with the check */
                return WH_UNPROVED;
            for (long p = f->starts[i]; p < f->ends[i]; p++)
                fmpq_submul(f->row + f->rows[p], f->L + p, entry);
            fmpq_div(multiplier, entry, f->D + i);
            fmpq_submul(f->D + k, multiplier, entry);
            fmpq_zero(entry);
            f->rows[f->ends[i]++] = k;
        }
        if (fmpq_sgn(f->D + k) < 0)
            return WH_INDEFINITE;
    }
    return WH_SEMIDEFINITE;
}

static void record(wh_proof *proof, const factor *f) {
    const fmpq one = {1, 1};
    for (long k = 0; k < f->n; k++) {
        if (fmpq_is_zero(f->D + k))
            continue;
        wh_proof_add(proof, &proof->pivots, proof->columns, 0, f->D + k);
        wh_proof_add(proof, &proof->factor, f->names[f->order[k]], proof->columns, &one);
        for (long p = f->starts[k]; p < f->ends[k]; p++)
            wh_proof_add(proof, &proof->factor, f->names[f->order[f->rows[p]]], proof->columns,
                         f->L + p);
        proof->columns++;
    }
}

wh_definiteness wh_prove_by_elimination(wh_proof *proof, const wh_component *c, double limit) {
    long n = c->size, *work = calloc(7 * (size_t)n + 1, sizeof *work);
    proof->failed |= !work;
    if (!work)
        return WH_UNPROVED;
    factor f = {.S = c->S,
                .members = c->members,
                .places = c->places,
                .names = c->names,
                .n = n,
                .order = work,
                .ranks = work + n,
                .parents = work + 2 * n,
                .marks = work + 3 * n,
                .pattern = work + 4 * n,
                .ends = work + 5 * n,
                .starts = work + 6 * n};
    wh_definiteness result = WH_UNPROVED;
    proof->failed |= !find_order(&f);
    if (!proof->failed && lay_out(&f) && 200 * (double)f.starts[n] <= limit) {
        long entries = f.starts[n];
        f.rows = calloc((size_t)entries + 1, sizeof *f.rows);
        f.L = _fmpq_vec_init(entries + 2 * n);
        f.D = f.L + entries;
        f.row = f.D + n;
        proof->failed |= !f.rows;
        if (f.rows)
            result = eliminate(&f, limit, proof);
        if (result == WH_SEMIDEFINITE)
            record(proof, &f);
        _fmpq_vec_clear(f.L, entries + 2 * n);
        free(f.rows);
    }
    free(work);
    return result;
}
