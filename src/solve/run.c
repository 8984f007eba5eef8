/* A run of the solver: the engine, then proofs where they are asked for or the engine has failed. */
#include "solve/solver.h"

#include "certify/certify.h"
#include "scalar/setting.h"
#include "problem/problem.h"

#include <stdlib.h>

enum {
    DEFAULT_ACCURACY = 30, /* 2^-30 is just below 10^-9 */
    LOOSEST_ACCURACY = 20,
    MAX_ROWS_TO_ENCLOSE = 1000, /* for digits, unasked; the work for a box has no other limit */
    MAX_ROWS_TO_ROUND = 10000
};

/* The share of the limit on pivoting that a run gets when it was not asked for a proof. */
static const double UNASKED_EFFORT = 0.1;

/* The user sees one rising count of iterations, which stands still while a proof is sought. */
static int count_and_report(const whlcp_progress *progress, void *user) {
    whlcp_solver *solver = user;
    solver->last_gap = progress->gap;
    return wh_observer_stops(&solver->observer, ++solver->result.iterations, 0, progress->gap);
}

static int report_again(const whlcp_progress *progress, void *user) {
    const whlcp_solver *solver = user;
    (void)progress;
    return wh_observer_stops(&solver->observer, solver->result.iterations, 0, solver->last_gap);
}

whlcp_code wh_solver_advance(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    long before = wh_engine_factorisations(solver->engine), limit = solver->settings.max_iterations;
    wh_goal limited = *goal;
    if (limit && result->iterations >= limit) {
        result->status = WHLCP_MAX_ITERATIONS;
        return WHLCP_OK;
    }
    limited.max_iterations = limit ? limit - result->iterations : 0;
    WH_TRY(wh_engine_run(solver->engine, &limited, &result->status, error));
    result->factorisations += wh_engine_factorisations(solver->engine) - before;
    return WHLCP_OK;
}

static whlcp_code make_goal(whlcp_solver *solver, wh_goal *goal, mpfr_ptr gap, whlcp_error *error) {
    const wh_solver_settings *settings = &solver->settings;
    *goal = (wh_goal){.accuracy = DEFAULT_ACCURACY, .observer = {count_and_report, solver}};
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
    result->iterations = result->factorisations = 0;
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

static const char *suspicion(const whlcp_solver *solver) {
    if (wh_engine_diverged(solver->engine))
        return "the problem may be infeasible or not sufficient, but ";
    if (wh_matrix_nonzeros(&solver->problem->w) > 0)
        return "the equations may force a weighted variable to 0, but ";
    return "";
}

static whlcp_code prove(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    long digits = goal->accuracy * 31 / 100 + 8;
    wh_certify_request request = {.observer = {report_again, solver},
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
                         failed ? suspicion(solver) : "", why.message);
        /* The attempt may have moved the iterate. */
        wh_goal again = *goal;
        again.observer = request.observer;
        if (result->status == WHLCP_SOLVED)
            return wh_engine_run(solver->engine, &again, &result->status, error);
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

static bool has_failed(const whlcp_solver *solver) {
    return solver->result.status != WHLCP_SOLVED && !solver->result.certificate &&
           !stopped_on_request(solver);
}

/* Most failures are infeasible problems, which exact arithmetic settles sooner than further starts
 * in higher precision would give up. Sets `bits` to the precision that the iteration needed. */
static whlcp_code find_answer(whlcp_solver *solver, const wh_goal *goal, long *bits,
                              whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    wh_goal brief = *goal;
    brief.is_brief = true;
    /* With free variables the systems are regularised, and so the iterate of an infeasible problem
     * takes full steps and outgrows every precision in turn. */
    if (!goal->max_bits && solver->problem->m > 0 && !wh_has_weights(solver->problem))
        brief.max_bits = (2 * goal->accuracy + 127) / 64 * 64;
    WH_TRY(wh_solver_advance(solver, &brief, error));
    *bits = wh_engine_bits(solver->engine);
    if (!has_failed(solver))
        return WHLCP_OK;
    *bits = 0;
    WH_TRY(prove(solver, goal, error));
    if (!has_failed(solver))
        return WHLCP_OK;
    whlcp_status first = result->status;
    WH_TRY(wh_solver_advance(solver, goal, error));
    *bits = wh_engine_bits(solver->engine);
    if (result->status == WHLCP_SOLVED)
        result->note.message[0] = 0;
    else if (result->status == WHLCP_STALLED)
        result->status = first;
    return WHLCP_OK;
}

static bool proves_digits(const whlcp_solver *solver) {
    const whlcp_problem *problem = solver->problem;
    int most = wh_has_weights(problem) ? MAX_ROWS_TO_ENCLOSE : MAX_ROWS_TO_ROUND;
    return solver->settings.bits >= 0 || problem->n + problem->m <= most;
}

static whlcp_code solve(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    long bits = 0;
    WH_TRY(find_answer(solver, goal, &bits, error));
    if (result->status == WHLCP_SOLVED && !result->certificate &&
        (solver->settings.certify || (result->digits && proves_digits(solver))))
        WH_TRY(prove(solver, goal, error));
    if (result->status == WHLCP_SOLVED && result->digits && result->digits_state == WH_DIGITS_NONE)
        WH_TRY(wh_solver_estimate_digits(solver, goal, error));
    if (!result->digits && wh_engine_bits(solver->engine) > bits)
        bits = wh_engine_bits(solver->engine);
    bool raised = solver->settings.bits < 0 && bits > WH_DOUBLE_BITS;
    result->raised_bits = raised && result->status == WHLCP_SOLVED ? bits : 0;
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
