#include "handicap/bound.h"

#include "handicap/basis.h"
#include "handicap/lower.h"
#include "handicap/patterns.h"
#include "handicap/scaling.h"
#include "core/error.h"

#include <stdlib.h>

enum { TINY = 4, BRIEF = 3, PATIENT = 60, SMALL = 100, LARGEST_SPARSE_TABLEAU = 1000 };

typedef struct {
    wh_bracket *bracket;
    const whlcp_problem *pair;
    const bool *swapped;
    wh_plan *plan;
    bool standard, has_space;
    fmpz_mat_t space;
    double *M;
} block;

static bool is_done(const block *b) {
    const wh_bracket *bracket = b->bracket;
    return wh_bracket_is_closed(bracket, b->plan->tolerance) ||
           wh_effort_is_over(b->plan->effort) ||
           (bracket->method != WH_BY_NOTHING && fmpq_cmp(bracket->upper, b->plan->enough) <= 0);
}

static whlcp_code search_below(const block *b, wh_bracket *bracket, const whlcp_problem *pair,
                               const double *M, int patience, whlcp_error *error) {
    wh_effort *effort = b->plan->effort;
    if (M)
        return wh_search_witness(bracket, pair, b->swapped, M, pair->n, NULL, patience, effort,
                                 error);
    return b->standard ? wh_search_windows(bracket, pair, effort, error)
                       : wh_search_patches(bracket, pair, effort, error);
}

/* M can have an infinite handicap that no single vector shows. Then a vector refutes M'. */
static whlcp_code test_transpose(const block *b, whlcp_error *error) {
    whlcp_problem transpose = *b->pair;
    WH_TRY(wh_matrix_transpose(&transpose.Q, &b->pair->Q, error));
    wh_effort *effort = b->plan->effort;
    wh_bracket dual;
    wh_bracket_init(&dual, transpose.n, 0);
    fmpz_mat_t space;
    double *M = NULL;
    whlcp_code code = WHLCP_OK;
    if (b->has_space && wh_null_space(space, &transpose, effort)) {
        wh_patterns_test(&dual, space, NULL, effort);
        fmpz_mat_clear(space);
    } else {
        if (b->M)
            code = wh_rounded_matrix(&M, &transpose, b->swapped, effort, error);
        if (code == WHLCP_OK)
            code = search_below(b, &dual, &transpose, M, BRIEF, error);
    }
    if (code == WHLCP_OK && dual.refuted)
        code = wh_basis_offer_row(b->bracket, b->pair, b->swapped, dual.witness, effort, error);
    free(M);
    wh_bracket_clear(&dual);
    wh_matrix_clear(&transpose.Q);
    return code;
}

/* Without a basis nothing shows that the handicap is finite, so the bisection needs a bound. */
static void try_large_bound(const block *b) {
    fmpq_t large;
    fmpq_init(large);
    fmpq_add_si(large, b->bracket->lower, 1);
    fmpq_mul_2exp(large, large, 64);
    wh_patterns_test(b->bracket, b->space, large, b->plan->effort);
    fmpq_clear(large);
}

static whlcp_code test_sufficiency(const block *b, whlcp_error *error) {
    if (b->has_space)
        wh_patterns_test(b->bracket, b->space, NULL, b->plan->effort);
    if (!is_done(b) && b->has_space && !b->standard)
        try_large_bound(b);
    bool wanted = !is_done(b) && b->standard && (b->has_space || !b->plan->upper_only);
    return wanted ? test_transpose(b, error) : WHLCP_OK;
}

/* Most searches for a witness end at the handicap, and one test then closes the bracket. */
static void try_lower_bound(const block *b) {
    fmpq_t candidate;
    fmpq_init(candidate);
    wh_short_fraction(candidate, b->bracket->lower, b->plan->tolerance);
    wh_patterns_test(b->bracket, b->space, candidate, b->plan->effort);
    fmpq_clear(candidate);
}

static whlcp_code apply_methods(const block *b, whlcp_error *error) {
    wh_bracket *bracket = b->bracket;
    wh_plan *plan = b->plan;
    bool tiny = b->has_space && b->pair->n <= TINY;
    if (tiny && !fmpq_is_zero(plan->enough))
        wh_patterns_test(bracket, b->space, plan->enough, plan->effort);
    if (!is_done(b) && b->standard)
        WH_TRY(wh_bound_by_balancing(bracket, b->pair, plan->effort, error));
    if (!is_done(b) && (b->has_space || !plan->upper_only))
        WH_TRY(search_below(b, bracket, b->pair, b->M, BRIEF, error));
    if (!is_done(b) && tiny)
        try_lower_bound(b);
    if (!is_done(b) && b->M)
        WH_TRY(wh_bound_by_barrier(bracket, b->pair, b->M, plan->enough, plan->effort, error));
    if (!is_done(b) && b->M && b->pair->n <= SMALL && !plan->upper_only)
        WH_TRY(search_below(b, bracket, b->pair, b->M, PATIENT, error));
    if (!is_done(b) && bracket->method == WH_BY_NOTHING)
        WH_TRY(test_sufficiency(b, error));
    bool finite = b->standard || bracket->method != WH_BY_NOTHING;
    bool matters = bracket->method == WH_BY_NOTHING || fmpq_cmp(bracket->upper, plan->enough) > 0;
    if (b->has_space && finite && matters && !bracket->refuted)
        wh_patterns_bisect(bracket, b->space, plan->tolerance, plan->effort);
    if (!b->has_space && b->pair->n <= WH_MAX_PATTERN_SIZE && !is_done(b))
        plan->postponed = true;
    return WHLCP_OK;
}

whlcp_code wh_bound_block(wh_bracket *bracket, const whlcp_problem *pair, const bool *swapped,
                          wh_plan *plan, whlcp_error *error) {
    if (bracket->refuted)
        return WHLCP_OK;
    block b = {.bracket = bracket, .pair = pair, .swapped = swapped, .plan = plan};
    double n = pair->n;
    b.standard = wh_is_standard(pair);
    bool sparse =
        b.standard && n > LARGEST_SPARSE_TABLEAU && (double)wh_matrix_stored(&pair->Q) < n * n / 10;
    if (swapped && !sparse)
        WH_TRY(wh_rounded_matrix(&b.M, pair, swapped, plan->effort, error));
    b.has_space = pair->n <= plan->pattern_size && wh_null_space(b.space, pair, plan->effort);
    whlcp_code code = apply_methods(&b, error);
    if (b.has_space)
        fmpz_mat_clear(b.space);
    free(b.M);
    return code;
}
