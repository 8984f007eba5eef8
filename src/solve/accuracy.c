/* The stage that estimates the digits of a solution, and refines one that has too few. */
#include "solve/stages.h"

#include "scalar/setting.h"

#include <math.h>
#include <stdlib.h>

enum { LAST_DOUBLE_ACCURACY = 44, MAX_ACCURACY = 1000, MIN_ITERATIONS = 16, MAX_ITERATIONS = 100 };

/* Beside a factorisation in double: a test of rank, and one in MPFR where double's is no help. */
static const double RANK_COST = 100, MPFR_COST = 100;

static long wanted_digits(const wh_task *task) {
    return WH_WANTED_DIGITS + task->solver->extra_digits;
}

static double estimate(const wh_task *task) {
    wh_engine *engine = task->solver->engine;
    long before = wh_engine_factorisations(engine);
    double digits = wh_engine_digits(engine);
    task->result->factorisations += wh_engine_factorisations(engine) - before;
    return digits;
}

/* Exact arithmetic tells a singular Jacobian from an ill-conditioned one. */
static whlcp_code test_rank(const wh_task *task, bool *is_isolated, whlcp_error *error) {
    bool *keeps_x = calloc((size_t)task->problem->n + 1, sizeof *keeps_x);
    if (!keeps_x)
        return wh_fail_memory(error);
    for (int i = 0; i < task->problem->n; i++)
        keeps_x[i] = wh_engine_keeps_x(task->solver->engine, i);
    wh_certify_request request = {.observer = task->goal.observer};
    whlcp_code code = wh_face_is_point(is_isolated, task->problem, keeps_x, &request, error);
    free(keeps_x);
    return code;
}

/* Raises the accuracy until there are enough digits. Leaves the status as the last run's. */
static whlcp_code climb(wh_task *task, double *digits, long iterations, whlcp_error *error) {
    wh_goal goal = task->goal;
    goal.is_brief = true;
    goal.max_iterations = iterations;
    for (goal.accuracy = *digits >= 1 ? LAST_DOUBLE_ACCURACY : 2 * LAST_DOUBLE_ACCURACY;
         goal.accuracy < MAX_ACCURACY && *digits < (double)wanted_digits(task);
         goal.accuracy *= 2) {
        if (goal.accuracy <= task->goal.accuracy)
            continue;
        WH_TRY(wh_solver_advance(task->solver, &goal, error));
        if (task->result->status != WHLCP_SOLVED)
            break;
        *digits = estimate(task);
    }
    return WHLCP_OK;
}

/* Goes back to the first solution unless it finds a better one. */
static whlcp_code refine(wh_task *task, double *digits, long iterations, whlcp_error *error) {
    wh_solver_result *result = task->result;
    size_t n = (size_t)task->problem->n, size = 2 * n + (size_t)task->problem->m;
    mpq_ptr first = wh_rationals_new(size);
    if (!first)
        return wh_fail_memory(error);
    wh_solver_rationals(first, task->solver);
    double better = *digits;
    whlcp_code code = climb(task, &better, iterations, error);
    bool interrupted = result->status == WHLCP_INTERRUPTED;
    if (result->status == WHLCP_SOLVED && better > *digits)
        *digits = better;
    else if (code == WHLCP_OK)
        code = wh_engine_adopt(task->solver->engine, first, first + n, first + 2 * n, &task->goal,
                               &result->status, error);
    result->status = interrupted ? WHLCP_INTERRUPTED : result->status;
    wh_rationals_free(first, size);
    return code;
}

whlcp_code wh_stage_estimate_digits(wh_task *task, double budget, whlcp_error *error) {
    const wh_solver_settings *settings = &task->solver->settings;
    wh_solver_result *result = task->result;
    double digits = estimate(task);
    double work = wh_engine_work(task->solver->engine);
    double iterations =
        digits < 0 ? fmin(MAX_ITERATIONS, budget / (MPFR_COST * work)) : MAX_ITERATIONS;
    bool is_cheap = RANK_COST * work <= budget;
    bool is_isolated = digits >= (is_cheap ? 1 : 0);
    if (!is_isolated && is_cheap)
        WH_TRY(test_rank(task, &is_isolated, error));
    /* A precision or a loose tolerance that the user chose is kept to. */
    if (digits < (double)wanted_digits(task) && is_isolated && work <= budget &&
        iterations >= MIN_ITERATIONS && settings->bits < 0 &&
        task->goal.accuracy >= WH_DEFAULT_ACCURACY)
        WH_TRY(refine(task, &digits, lround(iterations), error));
    if (task->solver->watch.stopped)
        result->status = WHLCP_INTERRUPTED;
    if (result->status == WHLCP_SOLVED && !is_isolated && !is_cheap && !result->note.message[0])
        wh_error_set(&result->note,
                     "the residuals are small, but the solution is one of many or ill-conditioned; "
                     "digits or a certificate can be asked for");
    if (result->status != WHLCP_SOLVED || !is_isolated)
        return WHLCP_OK;
    result->digits_estimated = (long)fmax(digits, 0);
    if (digits < WH_WANTED_DIGITS && !result->note.message[0])
        wh_error_set(&result->note, "the residuals are small, but the solution is ill-conditioned; "
                                    "digits or a certificate can be asked for");
    return WHLCP_OK;
}
