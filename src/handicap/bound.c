/* Splits a pair into blocks, brings each to the form (M, -I) where that is cheap, which undoes any
 * row transformation, and splits it again. Witnesses are carried back the same way. */
#include "handicap/bound.h"

#include "handicap/basis.h"
#include "handicap/blocks.h"
#include "handicap/monotone.h"
#include "core/error.h"

#include <math.h>
#include <stdlib.h>

static whlcp_code carry_back(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                             const wh_bracket *inner, whlcp_error *error) {
    wh_effort unlimited = {.work = INFINITY}; /* no more than it took to find M */
    if (inner->method != WH_BY_NOTHING)
        wh_bracket_bound(bracket, inner->upper, inner->method, inner->scaling);
    if (inner->witness) {
        fmpq_mat_t values;
        fmpq_mat_init(values, pair->n, 1);
        for (int i = 0; i < pair->n; i++)
            fmpq_set(fmpq_mat_entry(values, i, 0), inner->witness + i);
        whlcp_code code = wh_basis_offer(bracket, pair, swapped, values, &unlimited, error);
        fmpq_mat_clear(values);
        WH_TRY(code);
    }
    return inner->row_witness
               ? wh_basis_offer_row(bracket, pair, swapped, inner->row_witness, &unlimited, error)
               : WHLCP_OK;
}

static whlcp_code through_basis(wh_bracket *bracket, const whlcp_problem *pair, bool *swapped,
                                wh_plan *plan, whlcp_error *error) {
    if (wh_is_standard(pair))
        return wh_bound_block(bracket, pair, swapped, plan, error);
    bool found = false;
    WH_TRY(wh_basis_find(&found, swapped, pair, bracket, plan->effort, error));
    whlcp_problem standard = {.n = pair->n};
    if (found)
        WH_TRY(wh_basis_matrix(&standard.Q, pair, swapped, plan->effort, error));
    if (!standard.Q.values)
        return wh_bound_block(bracket, pair, found ? swapped : NULL, plan, error);
    wh_bracket inner;
    wh_bracket_init(&inner, pair->n, 0);
    whlcp_code code = wh_matrix_minus_identity(&standard.R, pair->n, error);
    if (code == WHLCP_OK)
        code = wh_bound_handicap(&inner, &standard, plan, error);
    if (code == WHLCP_OK)
        code = carry_back(bracket, pair, swapped, &inner, error);
    wh_bracket_clear(&inner);
    wh_block_clear(&standard);
    return code;
}

static whlcp_code bound_connected(wh_bracket *bracket, const whlcp_problem *pair, wh_plan *plan,
                                  whlcp_error *error) {
    bool *swapped = calloc((size_t)pair->n, sizeof *swapped);
    whlcp_code code =
        swapped ? through_basis(bracket, pair, swapped, plan, error) : wh_fail_memory(error);
    free(swapped);
    return code;
}

static whlcp_code bound_part(wh_bracket *bracket, const whlcp_problem *pair,
                             const wh_blocks *blocks, int b, wh_plan *plan, whlcp_error *error) {
    whlcp_problem part;
    bool monotone = false;
    whlcp_code code = wh_block_extract(&part, pair, blocks, b, error);
    if (code == WHLCP_OK && part.n > 0)
        code = wh_prove_scaling(&monotone, &part, NULL, NULL, plan->effort, error);
    if (monotone || part.n == 0)
        wh_bracket_bound(bracket, bracket->lower, WH_BY_MONOTONICITY, NULL);
    else if (code == WHLCP_OK)
        code = bound_connected(bracket, &part, plan, error);
    wh_block_clear(&part);
    if (!bracket->refuted && wh_bracket_is_closed(bracket, plan->tolerance) &&
        fmpq_cmp(bracket->upper, plan->enough) > 0)
        fmpq_set(plan->enough, bracket->upper);
    return code;
}

static void scatter(fmpq *whole, const fmpq *part, const wh_blocks *blocks, int kind, int b) {
    for (int i = 0; i < wh_block_size(blocks, kind, b); i++)
        fmpq_set(whole + wh_block_members(blocks, kind, b)[i], part + i);
}

/* Extends the witnesses of block b by zeros. */
static void embed(wh_bracket *bracket, const wh_bracket *part, const wh_blocks *blocks, int b) {
    slong n = bracket->n, m = bracket->m;
    if (part->witness) {
        fmpq *witness = _fmpq_vec_init(2 * n + m);
        scatter(witness, part->witness, blocks, WH_BLOCK_INDICES, b);
        scatter(witness + n, part->witness + part->n, blocks, WH_BLOCK_INDICES, b);
        scatter(witness + 2 * n, part->witness + 2 * part->n, blocks, WH_BLOCK_FREE, b);
        wh_bracket_offer(bracket, witness);
        _fmpq_vec_clear(witness, 2 * n + m);
    }
    if (part->row_witness && !bracket->refuted) {
        bracket->refuted = true;
        bracket->row_witness = _fmpq_vec_init(n + m);
        scatter(bracket->row_witness, part->row_witness, blocks, WH_BLOCK_ROWS, b);
    }
}

static whlcp_code bound_blocks(wh_bracket *bracket, const whlcp_problem *pair,
                               const wh_blocks *blocks, wh_plan *plan, whlcp_error *error) {
    wh_bracket worst, part, all; /* `all` gathers the upper bounds */
    wh_bracket_init(&worst, 0, 0);
    wh_bracket_init(&all, 0, 0);
    whlcp_code code = WHLCP_OK;
    fmpq *scaling = _fmpq_vec_init(pair->n);
    for (int i = 0; i < pair->n; i++)
        fmpq_one(scaling + i);
    int worst_block = 0, bounded = 0;
    for (int b = 0; b < blocks->count && code == WHLCP_OK && !worst.refuted; b++) {
        if ((plan->upper_only && bounded < b) || !wh_effort_spend(plan->effort, 3000))
            break;
        wh_bracket_init(&part, wh_block_size(blocks, WH_BLOCK_INDICES, b),
                        wh_block_size(blocks, WH_BLOCK_FREE, b));
        code = bound_part(&part, pair, blocks, b, plan, error);
        bounded += part.method != WH_BY_NOTHING;
        if (part.method == WH_BY_SCALING)
            scatter(scaling, part.scaling, blocks, WH_BLOCK_INDICES, b);
        all.method = part.method > all.method ? part.method : all.method;
        if (fmpq_cmp(part.upper, all.upper) > 0)
            fmpq_set(all.upper, part.upper);
        if (part.refuted || fmpq_cmp(part.lower, worst.lower) > 0) {
            wh_bracket better = part;
            part = worst;
            worst = better;
            worst_block = b;
        }
        wh_bracket_clear(&part);
    }
    embed(bracket, &worst, blocks, worst_block);
    if (bounded == blocks->count)
        wh_bracket_bound(bracket, all.upper, all.method, scaling);
    _fmpq_vec_clear(scaling, pair->n);
    wh_bracket_clear(&worst);
    wh_bracket_clear(&all);
    return code;
}

whlcp_code wh_bound_handicap(wh_bracket *bracket, const whlcp_problem *pair, wh_plan *plan,
                             whlcp_error *error) {
    wh_blocks blocks;
    WH_TRY(wh_blocks_find(&blocks, pair, error));
    whlcp_code code = blocks.count > 1 ? bound_blocks(bracket, pair, &blocks, plan, error)
                                       : bound_connected(bracket, pair, plan, error);
    wh_blocks_clear(&blocks);
    return code;
}

whlcp_code wh_certify_upper(whlcp_certificate **certificate, wh_bracket *bracket,
                            const whlcp_problem *pair, wh_effort *effort, whlcp_error *error) {
    *certificate = NULL;
    if (bracket->refuted || bracket->method == WH_BY_NOTHING)
        return WHLCP_OK;
    if (bracket->method != WH_BY_SIGN_PATTERNS)
        return wh_certify_scaling(certificate, pair,
                                  bracket->method == WH_BY_SCALING ? bracket->scaling : NULL,
                                  bracket->upper, effort, error);
    const fmpq tolerance = {0, 1};
    wh_plan plan = {.effort = effort, .tolerance = &tolerance, .upper_only = true};
    wh_bracket scaled;
    wh_bracket_init(&scaled, pair->n, pair->m);
    fmpq_init(plan.enough);
    fmpq_set(plan.enough, bracket->upper);
    whlcp_code code = wh_bound_handicap(&scaled, pair, &plan, error);
    if (code == WHLCP_OK)
        code = wh_certify_upper(certificate, &scaled, pair, effort, error);
    if (*certificate && fmpq_cmp(scaled.upper, bracket->upper) <= 0) {
        bracket->method = WH_BY_NOTHING;
        wh_bracket_bound(bracket, scaled.upper, scaled.method, scaled.scaling);
    }
    fmpq_clear(plan.enough);
    wh_bracket_clear(&scaled);
    return code;
}
