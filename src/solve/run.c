/* A run of the solver: its goal, the plan, and the result. */
#include "solve/stages.h"

#include "scalar/setting.h"
#include "scalar/vector.h"

#include <stdlib.h>

enum { LOOSEST_ACCURACY = 20 };

static whlcp_code make_goal(whlcp_solver *solver, wh_goal *goal, mpfr_ptr gap, whlcp_error *error) {
    const wh_solver_settings *settings = &solver->settings;
    *goal = (wh_goal){.accuracy = WH_DEFAULT_ACCURACY, .observer = {wh_solver_poll, solver}};
    if (mpq_sgn(settings->eps) > 0) {
        mpfr_set_q(gap, settings->eps, MPFR_RNDD);
        goal->gap = gap;
        goal->accuracy = 1 - mpfr_get_exp(gap);
        goal->accuracy = goal->accuracy > LOOSEST_ACCURACY ? goal->accuracy : LOOSEST_ACCURACY;
    }
    goal->accuracy += solver->extra_accuracy;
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

static whlcp_code guess_again(whlcp_solver *solver, whlcp_error *error) {
    size_t n = (size_t)solver->problem->n;
    solver->has_guess = !solver->result.point;
    if (!solver->result.point)
        return wh_engine_guess_again(solver->engine, error);
    double *v = calloc(2 * n, sizeof *v);
    if (!v)
        return wh_fail_memory(error);
    for (size_t j = 0; j < 2 * n; j++)
        v[j] = mpfr_get_d(solver->result.point + j, MPFR_RNDN);
    /* It is refused if it has overflowed, or if the bounds have gone. */
    (void)whlcp_solver_set_start(solver, v, v + n, NULL, NULL);
    free(v);
    return WHLCP_OK;
}

static whlcp_code restart(whlcp_solver *solver, whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    if (solver->settings.warm_start && !solver->has_guess && result->status == WHLCP_SOLVED)
        WH_TRY(guess_again(solver, error));
    wh_engine_forget(solver->engine);
    whlcp_certificate_free(result->certificate);
    result->certificate = NULL;
    wh_vector_free_mp(result->point, 0);
    result->point = NULL;
    result->status = WHLCP_STALLED;
    result->digits_estimated = -1;
    result->digits = solver->settings.digits;
    result->digits_state = WH_DIGITS_NONE;
    result->wanted_certificate = solver->settings.certify;
    result->by_pivoting = result->is_too_long = false;
    result->iterations = result->factorisations = 0;
    result->note.message[0] = result->method[0] = 0;
    return WHLCP_OK;
}

static void record(const wh_task *task) {
    wh_solver_result *result = task->result;
    if (result->status == WHLCP_INTERRUPTED && !result->certificate)
        wh_engine_recall_best(task->solver->engine);
    long last = wh_engine_bits(task->solver->engine);
    long bits = !result->digits && last > task->bits ? last : task->bits;
    bool raised = task->solver->settings.bits < 0 && bits > WH_DOUBLE_BITS;
    result->raised_bits = raised && result->status == WHLCP_SOLVED ? bits : 0;
    mpfr_set_prec(result->gap, last);
    mpfr_set_prec(result->residual, last);
    wh_engine_residuals(task->solver->engine, result->gap, result->residual);
}

whlcp_code whlcp_solver_run(whlcp_solver *solver, whlcp_error *error) {
    MPFR_DECL_INIT(gap, WH_DOUBLE_BITS);
    wh_task task = {.solver = solver,
                    .problem = solver->problem,
                    .result = &solver->result,
                    .has_weights = wh_has_weights(solver->problem),
                    .run_derived = whlcp_solver_run};
    wh_watch_start(&solver->watch, &solver->observer, solver->settings.time_limit);
    WH_TRY(make_goal(solver, &task.goal, gap, error));
    WH_TRY(restart(solver, error));
    /* A finder leaves its reason for finding nothing where it would leave an error. */
    whlcp_error why = {{0}};
    whlcp_code code = wh_follow_plan(&task, &why);
    free(solver->guess);
    solver->guess = NULL;
    solver->has_guess = false;
    wh_point_clear(&task.point);
    wh_point_clear(&task.solved);
    whlcp_certificate_free(task.found);
    whlcp_certificate_free(task.witness);
    if (code != WHLCP_OK) {
        solver->result.status = WHLCP_NOT_RUN;
        return wh_fail(error, code, "%s", why.message);
    }
    if (!solver->result.point)
        record(&task);
    if (solver->result.status != WHLCP_SOLVED)
        solver->result.digits_estimated = -1;
    solver->result.status = wh_watch_status(&solver->watch, solver->result.status);
    return WHLCP_OK;
}
