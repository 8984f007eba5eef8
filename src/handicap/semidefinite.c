/* Which proof is tried on each connected component, and in what order. */
#include "handicap/deflate.h"
#include "handicap/elimination_tree.h"

#include <math.h>
#include <stdlib.h>

enum { TINY = 6, NEVER_DENSE = 5000, LEAST_BITS = 256, MOST_BITS = 1024 };

/* How far the search goes. */
typedef struct {
    bool strict, may_eliminate, may_deflate;
} methods;

static wh_definiteness prove(wh_proof *proof, const wh_sparse_form *S, const int *names,
                             methods allowed);

static int increasing(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static void find_component(wh_component *c, int first, const int *names) {
    const wh_sparse_form *S = c->S;
    c->members[0] = first;
    c->places[first] = 0;
    c->size = 1;
    for (int next = 0; next < c->size; next++)
        for (size_t k = S->starts[c->members[next]]; k < S->starts[c->members[next] + 1]; k++)
            if (c->places[S->rows[k]] < 0) {
                c->places[S->rows[k]] = 0;
                c->members[c->size++] = S->rows[k];
            }
    qsort(c->members, (size_t)c->size, sizeof(int), increasing);
    for (int p = 0; p < c->size; p++) {
        c->places[c->members[p]] = p;
        c->names[p] = names ? names[c->members[p]] : c->members[p];
    }
}

/* A dominant diagonal needs no other proof. Afterwards every diagonal entry is known to be positive,
 * unless the result is another than WH_UNPROVED. */
static wh_definiteness by_diagonal(wh_proof *proof, const wh_component *c) {
    const wh_sparse_form *S = c->S;
    int least = 1; /* the sign of the least margin */
    fmpq_t margin;
    fmpq_init(margin);
    bool refuted = false;
    for (int p = 0; p < c->size && !refuted; p++) {
        int j = c->members[p], diagonal = 0;
        fmpq_zero(margin);
        for (size_t k = S->starts[j]; k < S->starts[j + 1]; k++) {
            int sign = fmpq_sgn(S->values + k);
            diagonal = S->rows[k] == j ? sign : diagonal;
            if (least >= 0)
                (S->rows[k] == j || sign < 0 ? fmpq_add : fmpq_sub)(margin, margin, S->values + k);
        }
        least = FLINT_MIN(least, fmpq_sgn(margin));
        refuted = diagonal < 0 || (diagonal == 0 && c->size > 1);
        proof->negative = c->names[p];
    }
    fmpq_clear(margin);
    if (refuted || least < 0)
        return refuted ? WH_INDEFINITE : WH_UNPROVED;
    return least > 0 ? WH_DEFINITE : WH_SEMIDEFINITE;
}

static wh_definiteness by_cholesky(wh_proof *proof, const wh_component *c) {
    const wh_sparse_form *S = c->S;
    size_t n = (size_t)c->size, stored = 0;
    for (size_t p = 0; p < n; p++)
        stored += S->starts[c->members[p] + 1] - S->starts[c->members[p]];
    long *starts = calloc(2 * n + 1 + stored, sizeof *starts);
    double *values = calloc(stored + 1, sizeof *values);
    wh_definiteness result = WH_UNPROVED;
    proof->failed |= !starts || !values;
    if (starts && values) {
        long *exponents = starts + n + 1, *rows = exponents + n, end = 0;
        for (size_t p = 0; p < n; starts[++p] = end) {
            int j = c->members[p];
            size_t diagonal = S->starts[j];
            while (S->rows[diagonal] != j)
                diagonal++;
            exponents[p] = wh_half_exponent(S->values + diagonal);
            for (size_t k = S->starts[j]; k <= diagonal; k++) {
                long i = rows[end] = c->places[S->rows[k]];
                values[end++] = wh_round_shifted(S->values + k, exponents[i] + exponents[p]);
            }
        }
        result = wh_prove_by_cholesky(proof, c->size, c->names, starts, rows, values, exponents);
    }
    free(starts);
    free(values);
    return result;
}

static bool is_open(wh_definiteness result) {
    return result == WH_UNPROVED || result == WH_NEARLY_SEMIDEFINITE;
}

/* Approximate null vectors settle tiny eigenvalues of either sign; only 0 needs exact ones. */
static wh_definiteness by_deflation(wh_proof *proof, const wh_component *c, bool strict) {
    wh_deflation d;
    wh_definiteness result = WH_UNPROVED;
    proof->failed |= !wh_deflation_init(&d, c);
    for (int exactly = 0; exactly < 2 && is_open(result) && !proof->failed; exactly++) {
        wh_sparse_form deflated;
        wh_proof_mark mark = wh_proof_get_mark(proof);
        if (!wh_deflation_solve(&d, exactly, proof->effort))
            break;
        proof->failed |= !wh_deflation_apply(&deflated, &d);
        if (!proof->failed)
            result = prove(proof, &deflated, c->names, (methods){strict, exactly, false});
        wh_sparse_form_clear(&deflated);
        if (result >= WH_SEMIDEFINITE)
            wh_deflation_record(proof, &d, c->names);
        else
            wh_proof_rewind(proof, mark, c->names, c->size);
    }
    wh_deflation_clear(&d);
    return result;
}

/* With `is_last`, no dense method follows. A shear cannot be sheared again, so the factor in fixed
 * point is not for a deflated matrix. */
static wh_definiteness by_sparse_factor(wh_proof *proof, const wh_component *c, methods allowed,
                                        bool is_last) {
    wh_elimination_tree tree;
    wh_definiteness result = WH_UNPROVED;
    double n = c->size;
    if (wh_tree_init(&tree, c, proof)) {
        bool sparse = allowed.may_deflate && 32.0 * (double)tree.starts[tree.n] < n * n;
        if (!allowed.strict)
            result = wh_prove_by_elimination(proof, &tree, n * fmin(200 * n, 5e4));
        for (long bits = LEAST_BITS; sparse && is_open(result) && bits <= MOST_BITS; bits *= 4)
            result = wh_prove_in_fixed_point(proof, &tree, bits);
        if (is_open(result) && is_last && !allowed.strict)
            result = wh_prove_by_elimination(proof, &tree, INFINITY);
    }
    wh_tree_clear(&tree);
    return result;
}

static wh_definiteness prove_component(wh_proof *proof, const wh_component *c, methods allowed) {
    wh_definiteness result = by_diagonal(proof, c);
    if (result == WH_SEMIDEFINITE && allowed.strict && c->size > 1)
        result = WH_UNPROVED;
    double n = c->size;
    bool tiny = c->size <= TINY && !allowed.strict;
    bool deflates = allowed.may_deflate && !tiny && c->size <= NEVER_DENSE;
    if (result == WH_UNPROVED && !tiny)
        result = by_cholesky(proof, c);
    wh_definiteness rounded = result;
    wh_effort *effort = proof->effort;
    double withheld = effort->work > proof->exact_work ? effort->work - proof->exact_work : 0;
    effort->work -= withheld;
    if (is_open(result) && (tiny || allowed.may_eliminate))
        result = by_sparse_factor(proof, c, allowed, !deflates);
    if (is_open(result) && deflates && wh_effort_spend(effort, n * n * (100 + 0.05 * n)))
        result = by_deflation(proof, c, allowed.strict);
    effort->work += withheld;
    return is_open(result) ? rounded : result;
}

static wh_definiteness prove(wh_proof *proof, const wh_sparse_form *S, const int *names,
                             methods allowed) {
    size_t n = (size_t)S->n;
    int *indices = malloc((3 * n + 1) * sizeof *indices);
    proof->failed |= !indices;
    if (!indices)
        return WH_UNPROVED;
    wh_component c = {.S = S, .members = indices, .places = indices + n, .names = indices + 2 * n};
    for (int j = 0; j < S->n; j++)
        c.places[j] = -1;
    wh_definiteness least = WH_DEFINITE;
    for (int j = 0; j < S->n && least >= WH_NEARLY_SEMIDEFINITE; j++) {
        if (c.places[j] >= 0)
            continue;
        find_component(&c, j, names);
        wh_definiteness part = prove_component(proof, &c, allowed);
        least = part < least ? part : least;
    }
    free(indices);
    return least;
}

wh_definiteness wh_prove_semidefinite(wh_proof *proof, const wh_sparse_form *S, bool strict) {
    return S->starts ? prove(proof, S, NULL, (methods){strict, true, true}) : WH_UNPROVED;
}
