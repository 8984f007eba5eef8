#include "handicap/quick.h"

#include "handicap/bound.h"
#include "handicap/monotone.h"
#include "core/error.h"

#include <math.h>

enum { PATTERN_SIZE = 6 };

/* Each was proved for a pair derived from the given one, but the last check cost too much. */
static const char BY_PARTS[] = "bounds on the parts of the pair";

static whlcp_code search(wh_bracket *bracket, whlcp_certificate **certificate,
                         const whlcp_problem *problem, whlcp_error *error) {
    double rows = problem->n + problem->m;
    double stored = (double)(wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R));
    /* Most of an audit's claims hang on this, so it may cost some tens of its iterations. */
    const double proof_work = 1e10 + stored * (4000 + fmin(rows, 10000));
    wh_effort effort = {.work = proof_work};
    WH_TRY(wh_certify_scaling(certificate, problem, NULL, NULL, &effort, error));
    if (*certificate) {
        bracket->method = WH_BY_MONOTONICITY;
        return WHLCP_OK;
    }
    const fmpq tolerance = {1, 1000000000};
    effort.work = 2e8 + 100 * stored + 20000 * rows;
    effort.for_checks = proof_work;
    wh_plan plan = {.effort = &effort,
                    .tolerance = &tolerance,
                    .pattern_size = PATTERN_SIZE,
                    .upper_only = true};
    fmpq_init(plan.enough);
    whlcp_code code = wh_bound_handicap(bracket, problem, &plan, error);
    fmpq_clear(plan.enough);
    WH_TRY(code);
    effort.work = proof_work;
    return wh_certify_upper(certificate, bracket, problem, &effort, error);
}

/* Whether to take a certified bound that may exceed the bracket's. It does no harm if the caller is
 * content with it, or if it is very near. */
static bool serves(mpq_srcptr certified, const wh_bracket *bracket, mpq_srcptr content) {
    return bracket->method != WH_BY_SIGN_PATTERNS || mpq_cmp(certified, content) <= 0 ||
           (mpq_sgn(content) == 0 &&
            mpq_get_d(certified) <= (1 + 1e-6) * fmpq_get_d(bracket->upper));
}

whlcp_code wh_handicap_quick(const whlcp_problem *problem, mpq_ptr upper, bool *found,
                             const char **method, whlcp_error *error) {
    wh_bracket bracket;
    wh_bracket_init(&bracket, problem->n, problem->m);
    whlcp_certificate *certificate = NULL;
    whlcp_code code = search(&bracket, &certificate, problem, error);
    mpq_srcptr certified = certificate ? wh_certificate_member(certificate, "kappa")->values : NULL;
    *found = code == WHLCP_OK && bracket.method != WH_BY_NOTHING;
    *method = NULL;
    if (certified && serves(certified, &bracket, upper)) {
        mpq_set(upper, certified);
        *method = wh_bound_method_name(mpq_sgn(upper) ? WH_BY_SCALING : WH_BY_MONOTONICITY);
    } else if (*found) {
        fmpq_get_mpq(upper, bracket.upper);
        *method =
            bracket.method == WH_BY_SIGN_PATTERNS ? wh_bound_method_name(bracket.method) : BY_PARTS;
    }
    whlcp_certificate_free(certificate);
    wh_bracket_clear(&bracket);
    return code;
}

bool wh_handicap_is_checked(const char *method) {
    return method == wh_bound_method_name(WH_BY_MONOTONICITY) ||
           method == wh_bound_method_name(WH_BY_SCALING);
}
