/* A patch is a small set of indices that share rows. The null vectors that vanish outside it are
 * found exactly, so the witness stays short however large the pair is. */
#include "handicap/lower.h"

#include "handicap/blocks.h"
#include "handicap/patterns.h"
#include "core/error.h"

#include <stdlib.h>

enum { PATCH = WH_MAX_PATTERN_SIZE, PATCH_ROWS = 200, STEPS = 60 };
static const double WORK_PER_PATCH = 2e7, WORK = 3e9;

typedef struct {
    const whlcp_problem *pair;
    wh_matrix transposes[2];
    int *places; /* of each row in the patch; -1 outside */
    bool *seen;  /* indices that have been in a patch */
    int size, indices[PATCH], row_count, rows[PATCH_ROWS];
} patch;

static int increasing(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

/* Adds an index with its rows, unless it is there or they might not fit. */
static void add_index(patch *p, int j) {
    const wh_matrix *parts[] = {&p->pair->Q, &p->pair->R};
    size_t needed = (size_t)p->row_count;
    for (int side = 0; side < 2; side++)
        needed += wh_matrix_start(parts[side], j + 1) - wh_matrix_start(parts[side], j);
    bool fits = p->size < PATCH && needed <= PATCH_ROWS;
    for (int k = 0; k < p->size; k++)
        fits = fits && p->indices[k] != j;
    if (!fits)
        return;
    p->indices[p->size++] = j;
    p->seen[j] = true;
    for (int side = 0; side < 2; side++) {
        const wh_matrix *a = parts[side];
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            int i = wh_matrix_row(a, j, k);
            if (p->places[i] < 0)
                p->rows[p->row_count++] = i;
            p->places[i] = 0;
        }
    }
}

static void grow(patch *p, int first) {
    for (int k = 0; k < p->row_count; k++)
        p->places[p->rows[k]] = -1;
    p->size = p->row_count = 0;
    add_index(p, first);
    for (int next = 0; next < p->row_count && p->size < PATCH; next++) {
        for (int side = 0; side < 2; side++) {
            const wh_matrix *a = &p->transposes[side];
            int i = p->rows[next];
            for (size_t k = wh_matrix_start(a, i); k < wh_matrix_start(a, i + 1) && p->size < PATCH;
                 k++)
                add_index(p, wh_matrix_row(a, i, k));
        }
    }
    qsort(p->rows, (size_t)p->row_count, sizeof(int), increasing);
    for (int k = 0; k < p->row_count; k++)
        p->places[p->rows[k]] = k;
}

/* Asks the exhaustive search to beat the lower bound by a margin, which doubles on success and
 * shrinks on failure. */
static void climb(wh_bracket *local, const fmpz_mat_t space, wh_effort *effort) {
    fmpq_t margin, candidate;
    fmpq_init(margin);
    fmpq_init(candidate);
    for (int step = 0, shift = 10; step < STEPS && shift <= 10 && !local->refuted; step++) {
        fmpq_add_si(margin, local->lower, 1);
        fmpq_mul_2exp(margin, margin, 20);
        fmpq_div_2exp(margin, margin, (ulong)(20L + shift));
        fmpq_add(candidate, local->lower, margin);
        wh_short_fraction(candidate, candidate, margin);
        wh_patterns_test(local, space, candidate, effort);
        shift += fmpq_cmp(local->lower, candidate) > 0 ? (shift > -10 ? -2 : 0) : 3;
    }
    fmpq_clear(margin);
    fmpq_clear(candidate);
}

/* Improves `best`, whose witness is on the indices in `support`. */
static whlcp_code search_patch(wh_bracket *best, int *support, const patch *p, wh_effort *effort,
                               whlcp_error *error) {
    whlcp_problem part = {.n = p->size};
    whlcp_code code =
        wh_matrix_select(&part.Q, &p->pair->Q, p->row_count, p->places, p->size, p->indices, error);
    if (code == WHLCP_OK)
        code = wh_matrix_select(&part.R, &p->pair->R, p->row_count, p->places, p->size, p->indices,
                                error);
    fmpz_mat_t space;
    if (code == WHLCP_OK && wh_null_space(space, &part, effort)) {
        wh_bracket local;
        wh_bracket_init(&local, p->size, 0);
        fmpq_set(local.lower, best->lower);
        climb(&local, space, effort);
        if (local.witness) {
            wh_bracket better = local;
            local = *best;
            *best = better;
            for (int k = 0; k < p->size; k++)
                support[k] = p->indices[k];
        }
        wh_bracket_clear(&local);
        fmpz_mat_clear(space);
    }
    wh_block_clear(&part);
    return code;
}

static whlcp_code search_all(wh_bracket *bracket, patch *p, wh_effort *effort, whlcp_error *error) {
    slong n = p->pair->n;
    int support[PATCH] = {0};
    wh_bracket best;
    wh_bracket_init(&best, 0, 0);
    whlcp_code code = WHLCP_OK;
    double spent = 0;
    for (int j = 0; j < n && code == WHLCP_OK && !best.refuted && spent < WORK; j++) {
        if (p->seen[j])
            continue;
        grow(p, j);
        wh_effort share = {.work = WORK_PER_PATCH};
        if (p->row_count > 0)
            code = search_patch(&best, support, p, &share, error);
        spent += WORK_PER_PATCH - share.work;
        if (!wh_effort_spend(effort, WORK_PER_PATCH - share.work))
            break;
    }
    if (best.witness) {
        fmpq *witness = _fmpq_vec_init(2 * n + p->pair->m);
        for (slong k = 0; k < best.n; k++) {
            fmpq_set(witness + support[k], best.witness + k);
            fmpq_set(witness + n + support[k], best.witness + best.n + k);
        }
        wh_bracket_offer(bracket, witness);
        _fmpq_vec_clear(witness, 2 * n + p->pair->m);
    }
    wh_bracket_clear(&best);
    return code;
}

whlcp_code wh_search_patches(wh_bracket *bracket, const whlcp_problem *pair, wh_effort *effort,
                             whlcp_error *error) {
    int rows = pair->n + pair->m;
    patch p = {.pair = pair,
               .places = malloc((size_t)rows * sizeof(int)),
               .seen = calloc((size_t)pair->n, sizeof(bool))};
    whlcp_code code = p.places && p.seen ? WHLCP_OK : wh_fail_memory(error);
    for (int i = 0; i < rows && code == WHLCP_OK; i++)
        p.places[i] = -1;
    for (int side = 0; side < 2 && code == WHLCP_OK; side++)
        code = wh_matrix_transpose(&p.transposes[side], side ? &pair->R : &pair->Q, error);
    if (code == WHLCP_OK)
        code = search_all(bracket, &p, effort, error);
    wh_matrix_clear(&p.transposes[0]);
    wh_matrix_clear(&p.transposes[1]);
    free(p.places);
    free(p.seen);
    return code;
}
