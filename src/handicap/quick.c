#include "handicap/quick.h"

#include "handicap/bound.h"
#include "handicap/monotone.h"
#include "core/error.h"

#include <math.h>

enum { PATTERN_SIZE = 6 };

whlcp_code wh_handicap_quick(const whlcp_problem *problem, mpq_ptr upper, bool *proved,
                             const char **method, whlcp_error *error) {
    double rows = problem->n + problem->m;
    double stored = (double)(wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R));
    /* Most of an audit's claims hang on this, so it may cost some tens of its iterations. */
    wh_effort effort = {.work = 1e10 + stored * (2000 + fmin(rows, 10000))};
    *method = NULL;
    WH_TRY(wh_prove_monotone(problem, proved, &effort, error));
    wh_bracket bracket;
    wh_bracket_init(&bracket, problem->n, problem->m);
    whlcp_code code = WHLCP_OK;
    if (*proved) {
        bracket.method = WH_BY_MONOTONICITY;
    } else {
        fmpq_t tolerance;
        fmpq_init(tolerance);
        fmpq_set_si(tolerance, 1, 1000000000);
        effort.work = 2e8 + 100 * stored + 20000 * rows;
        wh_plan plan = {.effort = &effort,
                        .tolerance = tolerance,
                        .pattern_size = PATTERN_SIZE,
                        .upper_only = true};
        fmpq_init(plan.enough);
        code = wh_bound_handicap(&bracket, problem, &plan, error);
        fmpq_clear(plan.enough);
        fmpq_clear(tolerance);
    }
    *proved = code == WHLCP_OK && bracket.method != WH_BY_NOTHING;
    if (*proved) {
        fmpq_get_mpq(upper, bracket.upper);
        *method = wh_bound_method_name(bracket.method);
    }
    wh_bracket_clear(&bracket);
    return code;
}
