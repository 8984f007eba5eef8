/* S = L D L' in rationals, one row of L at a time. It decides tiny matrices, and large ones that are
 * singular or nearly so, as long as the factor stays sparse and its entries short. */
#include "handicap/elimination_tree.h"

static wh_definiteness eliminate(fmpq *L, fmpq *D, wh_elimination_tree *t, double limit,
                                 wh_proof *proof) {
    const wh_sparse_form *S = t->c->S;
    fmpq *row = D + t->n;
    for (long k = 0; k < t->n; k++) {
        int j = wh_tree_member(t, k);
        proof->negative = wh_tree_name(t, k);
        for (size_t p = S->starts[j]; p < S->starts[j + 1]; p++)
            if (wh_tree_row(t, p) <= k)
                fmpq_set(S->rows[p] == j ? D + k : row + wh_tree_row(t, p), S->values + p);
        for (long top = wh_tree_reach(t, k); top < t->n; top++) {
            long i = t->pattern[top];
            fmpq *entry = row + i, *multiplier = L + t->ends[i];
            if (fmpq_is_zero(entry))
                continue;
            if (fmpq_is_zero(D + i))
                return WH_INDEFINITE;
            double bits = (double)(fmpq_height_bits(entry) + fmpq_height_bits(D + i));
            double cost = (double)(t->ends[i] - t->starts[i] + 2) * 12 * wh_integer_cost(bits);
            limit -= cost;
            if (limit < 0 || !wh_effort_spend(proof->effort, 2 * cost)) /* with the check */
                return WH_UNPROVED;
            for (long p = t->starts[i]; p < t->ends[i]; p++)
                fmpq_submul(row + t->rows[p], L + p, entry);
            fmpq_div(multiplier, entry, D + i);
            fmpq_submul(D + k, multiplier, entry);
            fmpq_zero(entry);
            t->rows[t->ends[i]++] = k;
        }
        if (fmpq_sgn(D + k) < 0)
            return WH_INDEFINITE;
    }
    return WH_SEMIDEFINITE;
}

wh_definiteness wh_prove_by_elimination(wh_proof *proof, wh_elimination_tree *t, double limit) {
    const fmpq one = {1, 1};
    long entries = t->starts[t->n];
    if (200 * (double)entries > limit)
        return WH_UNPROVED;
    fmpq *L = _fmpq_vec_init(entries + 2 * t->n), *D = L + entries;
    wh_tree_restart(t);
    wh_definiteness result = eliminate(L, D, t, limit, proof);
    for (long k = 0; k < t->n && result == WH_SEMIDEFINITE; k++) {
        if (fmpq_is_zero(D + k))
            continue;
        wh_proof_add(proof, &proof->pivots, proof->columns, 0, D + k);
        wh_proof_add(proof, &proof->factor, wh_tree_name(t, k), proof->columns, &one);
        for (long p = t->starts[k]; p < t->ends[k]; p++)
            wh_proof_add(proof, &proof->factor, wh_tree_name(t, t->rows[p]), proof->columns, L + p);
        proof->columns++;
    }
    _fmpq_vec_clear(L, entries + 2 * t->n);
    return result;
}
