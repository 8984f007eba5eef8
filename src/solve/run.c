/* A run of the solver: the engine, then proofs where they are asked for or the engine has failed. */
#include "solve/solver.h"

#include "certify/certify.h"
#include "core/setting.h"
#include "problem/problem.h"

#include <stdlib.h>

enum {
    DEFAULT_ACCURACY = 30, /* 2^-30 is just below 10^-9 */
    LOOSEST_ACCURACY = 20,
    MAX_ROWS_TO_PROVE_DIGITS = 1000
};

/* The share of the limit on pivoting that a run gets when it was not asked for a proof. */
static const double UNASKED_EFFORT = 0.1;

static whlcp_code make_goal(const whlcp_solver *solver, wh_goal *goal, mpfr_ptr gap,
                            whlcp_error *error) {
    const wh_solver_settings *settings = &solver->settings;
    *goal = (wh_goal){.accuracy = DEFAULT_ACCURACY,
                      .max_iterations = settings->max_iterations,
                      .observer = solver->observer};
    if (mpq_sgn(settings->eps) > 0) {
        mpfr_set_q(gap, settings->eps, MPFR_RNDD);
        goal->gap = gap;
        goal->accuracy = 1 - mpfr_get_exp(gap);
        goal->accuracy = goal->accuracy > LOOSEST_ACCURACY ? goal->accuracy : LOOSEST_ACCURACY;
    }
    if (settings->bits < 0)
        return WHLCP_OK;
    goal->bits = settings->bits;
    goal->max_bits = settings->bits ? settings->bits : WH_DOUBLE_BITS;
    if (wh_bits_for_digits(settings->digits) > goal->max_bits)
        return wh_fail_input(error, "%ld digits need a precision of %ld bits, not %ld",
                             settings->digits, wh_bits_for_digits(settings->digits),
                             goal->max_bits);
    return WHLCP_OK;
}

static whlcp_code restart(whlcp_solver *solver, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    if (solver->settings.warm_start && !solver->has_guess && result->status == WHLCP_SOLVED)
        WH_TRY(wh_engine_guess_again(solver->engine, error));
    wh_engine_forget(solver->engine);
    whlcp_certificate_free(result->certificate);
    result->certificate = NULL;
    result->digits = solver->settings.digits;
    result->digits_state = WH_DIGITS_NONE;
    result->wanted_certificate = solver->settings.certify;
    result->by_pivoting = false;
    result->note.message[0] = 0;
    solver->has_guess = false;
    return WHLCP_OK;
}

/* A limit that the user set is not worked around. */
static bool stopped_on_request(const whlcp_solver *solver) {
    whlcp_status status = solver->result.status;
    return status == WHLCP_INTERRUPTED ||
           (status == WHLCP_MAX_ITERATIONS && solver->settings.max_iterations) ||
           (status == WHLCP_PRECISION_EXHAUSTED && solver->settings.bits >= 0);
}

static whlcp_code prove(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    long digits = goal->accuracy * 31 / 100 + 8;
    wh_certify_request request = {.observer = solver->observer,
                                  .digits =
                                      result->digits + 2 > digits ? result->digits + 2 : digits,
                                  .effort = solver->settings.certify ? 1 : UNASKED_EFFORT};
    bool failed = result->status != WHLCP_SOLVED;
    whlcp_error why = {{0}};
    whlcp_code code =
        wh_certify_engine(&result->certificate, solver->engine, result->status, &request, &why);
    if (code != WHLCP_OK)
        return wh_fail(error, code, "%s", why.message);
    if (!result->certificate) {
        if (request.interrupted)
            result->status = WHLCP_INTERRUPTED;
        else if (failed || solver->settings.certify)
            wh_error_set(&result->note, "%sno certificate was found: %s",
                         failed && wh_engine_diverged(solver->engine)
                             ? "the problem may be infeasible or not sufficient, but "
                             : "",
                         why.message);
        /* The attempt may have moved the iterate. */
        if (result->status == WHLCP_SOLVED)
            return wh_engine_run(solver->engine, goal, &result->status, error);
        return WHLCP_OK;
    }
    result->by_pivoting = failed;
    switch (result->certificate->kind) {
    case WHLCP_CERTIFICATE_INFEASIBLE:
        result->status = WHLCP_INFEASIBLE;
        return WHLCP_OK;
    case WHLCP_CERTIFICATE_NOT_SUFFICIENT:
        result->status = WHLCP_NOT_SUFFICIENT;
        wh_error_set(&result->note, "the method does not cover this pair; a solution may exist");
        return WHLCP_OK;
    default:
        return wh_solver_adopt(solver, goal, error);
    }
}

static whlcp_code solve(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    WH_TRY(wh_engine_run(solver->engine, goal, &result->status, error));
    long bits = wh_engine_bits(solver->engine);
    int rows = solver->problem->n + solver->problem->m;
    bool wants_proof = solver->settings.certify || result->status != WHLCP_SOLVED ||
                       (result->digits && rows <= MAX_ROWS_TO_PROVE_DIGITS);
    if (wants_proof && !stopped_on_request(solver))
        WH_TRY(prove(solver, goal, error));
    if (result->status == WHLCP_SOLVED && result->digits && result->digits_state == WH_DIGITS_NONE)
        WH_TRY(wh_solver_estimate_digits(solver, goal, error));
    if (!result->digits && result->status == WHLCP_SOLVED && wh_engine_bits(solver->engine) > bits)
        bits = wh_engine_bits(solver->engine);
    result->raised_bits = solver->settings.bits < 0 && bits > WH_DOUBLE_BITS ? bits : 0;
    result->iterations = wh_engine_iterations(solver->engine);
    result->factorisations = wh_engine_factorisations(solver->engine);
    mpfr_set_prec(result->gap, wh_engine_bits(solver->engine));
    mpfr_set_prec(result->residual, wh_engine_bits(solver->engine));
    wh_engine_residuals(solver->engine, result->gap, result->residual);
    return WHLCP_OK;
}

whlcp_code whlcp_solver_run(whlcp_solver *solver, whlcp_error *error) {
    MPFR_DECL_INIT(gap, WH_DOUBLE_BITS);
    wh_goal goal;
    WH_TRY(make_goal(solver, &goal, gap, error));
    WH_TRY(restart(solver, error));
    whlcp_code code = solve(solver, &goal, error);
    if (code != WHLCP_OK)
        solver->result.status = WHLCP_NOT_RUN;
    return code;
}
