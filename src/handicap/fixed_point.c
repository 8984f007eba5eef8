/* The Cholesky factor of a large sparse matrix whose exact factor is too long, and which double
 * cannot tell from a singular one. Where a pivot vanishes, the factor so far gives a null vector. If
 * that is one of short fractions it replaces the coordinate, whose row is then exactly 0. */
#include "handicap/elimination_tree.h"

#include "handicap/bracket.h"

#include <stdlib.h>

/* The shift is this many bits above the rounding errors, which covers their sum over a row. */
enum { GUARD_BITS = 32 };

/* S is scaled to a diagonal near 1. L has `bits` after the point, and `row` twice as many. */
typedef struct {
    wh_elimination_tree *t;
    wh_proof *proof;
    long bits;
    fmpz *L, *diagonal, *row, *exponents; /* a diagonal of 0 marks a coordinate that was replaced */
    fmpq *vector;
    fmpq_t value, width;
} factor;

static void shift(fmpq_t x, long power) {
    (power < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(x, x, (ulong)labs(power));
}

/* Makes row k of L, and leaves the square of its diagonal entry in row[k]. */
static bool add_row(factor *f, long k) {
    wh_elimination_tree *t = f->t;
    const wh_sparse_form *S = t->c->S;
    int j = wh_tree_member(t, k);
    for (size_t p = S->starts[j]; p < S->starts[j + 1]; p++)
        if (S->rows[p] == j)
            f->exponents[k] = wh_half_exponent(S->values + p);
    for (size_t p = S->starts[j]; p < S->starts[j + 1]; p++) {
        long i = wh_tree_row(t, p);
        if (i > k)
            continue;
        fmpq_set(f->value, S->values + p);
        shift(f->value, 2 * f->bits - f->exponents[i] - f->exponents[k]);
        fmpz_tdiv_q(f->row + i, fmpq_numref(f->value), fmpq_denref(f->value));
    }
    fmpq_one(f->value);
    shift(f->value, f->bits + GUARD_BITS);
    fmpz_sub(f->row + k, f->row + k, fmpq_numref(f->value));
    double operations = 0;
    for (long top = wh_tree_reach(t, k); top < t->n; top++) {
        long i = t->pattern[top];
        if (!fmpz_is_zero(f->diagonal + i)) {
            fmpz *entry = f->L + t->ends[i];
            fmpz_tdiv_q(entry, f->row + i, f->diagonal + i);
            t->rows[t->ends[i]++] = k;
            for (long p = t->starts[i]; p < t->ends[i]; p++)
                fmpz_submul(f->row + t->rows[p], f->L + p, entry);
            operations += (double)(t->ends[i] - t->starts[i] + 20);
        }
        fmpz_zero(f->row + i);
    }
    return wh_effort_spend(f->proof->effort, 2 * operations * wh_integer_cost((double)f->bits));
}

/* Solves L'v = 0 with v_k = 1 into `row`, and takes row k out of L. */
static bool substitute_back(factor *f, long k) {
    wh_elimination_tree *t = f->t;
    fmpz_zero(f->row + k);
    fmpz_setbit(f->row + k, (ulong)f->bits);
    for (long i = k - 1; i >= 0; i--) {
        if (t->ends[i] == t->starts[i])
            continue;
        for (long p = t->starts[i]; p < t->ends[i]; p++)
            fmpz_submul(f->row + i, f->L + p, f->row + t->rows[p]);
        fmpz_tdiv_q(f->row + i, f->row + i, f->diagonal + i);
        if (fmpz_bits(f->row + i) < (ulong)f->bits * 3 / 8) /* noise */
            fmpz_zero(f->row + i);
        t->ends[i] -= t->rows[t->ends[i] - 1] == k;
    }
    return wh_effort_spend(f->proof->effort, 30.0 * (double)t->starts[k] + 300.0 * (double)k);
}

/* Rounds v to short fractions, and keeps it if it is exactly a null vector. */
static bool replace_coordinate(factor *f, long k) {
    wh_elimination_tree *t = f->t;
    const wh_sparse_form *S = t->c->S;
    fmpq *image = f->vector + t->n;
    for (long i = 0; i <= k; i++) {
        fmpq_zero(f->vector + i);
        if (fmpz_is_zero(f->row + i))
            continue;
        long power = f->exponents[k] - f->exponents[i];
        fmpq_set_fmpz(f->value, f->row + i);
        fmpz_zero(f->row + i);
        fmpq_one(f->width);
        shift(f->width, f->bits / 2);
        fmpq_sub(f->value, f->value, f->width);
        shift(f->value, power - f->bits);
        shift(f->width, power - f->bits + 1);
        wh_short_fraction(f->vector + i, f->value, f->width);
        if (fmpz_bits(fmpq_denref(f->vector + i)) > (ulong)f->bits / 5)
            return false;
        int j = wh_tree_member(t, i);
        for (size_t p = S->starts[j]; p < S->starts[j + 1]; p++)
            fmpq_addmul(image + wh_tree_row(t, p), S->values + p, f->vector + i);
        if (i < k)
            wh_proof_add(f->proof, &f->proof->shear, wh_tree_name(t, i), wh_tree_name(t, k),
                         f->vector + i);
    }
    for (long i = 0; i < t->n; i++)
        if (!fmpq_is_zero(image + i))
            return false;
    return true;
}

static void record(factor *f) {
    const wh_elimination_tree *t = f->t;
    wh_proof *proof = f->proof;
    for (long k = 0; k < t->n; k++) {
        if (fmpz_is_zero(f->diagonal + k))
            continue;
        shift(proof->scale + wh_tree_name(t, k), f->bits - f->exponents[k]);
        wh_proof_add(proof, &proof->pivots, proof->columns, 0, &(fmpq){1, 1});
        wh_proof_add(proof, &proof->factor, wh_tree_name(t, k), proof->columns,
                     &(fmpq){f->diagonal[k], 1});
        for (long p = t->starts[k]; p < t->ends[k]; p++)
            wh_proof_add(proof, &proof->factor, wh_tree_name(t, t->rows[p]), proof->columns,
                         &(fmpq){f->L[p], 1});
        proof->columns++;
    }
}

wh_definiteness wh_prove_in_fixed_point(wh_proof *proof, wh_elimination_tree *t, long bits) {
    long entries = t->starts[t->n], n = t->n;
    fmpz *numbers = _fmpz_vec_init(entries + 3 * n), *rest = numbers + entries;
    factor f = {t,    proof,    bits,         numbers,
                rest, rest + n, rest + 2 * n, .vector = _fmpq_vec_init(2 * n)};
    fmpq_init(f.value);
    fmpq_init(f.width);
    wh_proof_mark mark = wh_proof_get_mark(proof);
    wh_definiteness result = WH_DEFINITE;
    wh_tree_restart(t);
    for (long k = 0; k < n && result != WH_UNPROVED; k++) {
        if (!add_row(&f, k))
            result = WH_UNPROVED;
        else if (fmpz_sgn(f.row + k) > 0 && fmpz_bits(f.row + k) > (ulong)bits * 3 / 2)
            fmpz_sqrt(f.diagonal + k, f.row + k);
        else
            result =
                substitute_back(&f, k) && replace_coordinate(&f, k) ? WH_SEMIDEFINITE : WH_UNPROVED;
        fmpz_zero(f.row + k);
    }
    if (result == WH_UNPROVED)
        wh_proof_rewind(proof, mark, t->c->names, t->c->size);
    else
        record(&f);
    _fmpz_vec_clear(numbers, entries + 3 * n);
    _fmpq_vec_clear(f.vector, 2 * n);
    fmpq_clear(f.value);
    fmpq_clear(f.width);
    return result;
}
