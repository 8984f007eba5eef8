/* The stages that run the interior-point engine. */
#include "solve/stages.h"

#include "scalar/setting.h"

#include <math.h>

/* The user sees one rising count of iterations, which stands still while a proof is sought. */
int wh_solver_poll(const whlcp_progress *progress, void *solver) {
    whlcp_solver *polled = solver;
    (void)progress;
    return wh_watch_stops(&polled->watch, polled->result.iterations, polled->last_gap);
}

static int count_and_poll(const whlcp_progress *progress, void *user) {
    whlcp_solver *solver = user;
    solver->last_gap = progress->gap;
    solver->result.iterations += progress->iteration - solver->last_iteration;
    solver->last_iteration = progress->iteration;
    return wh_solver_poll(progress, solver);
}

typedef whlcp_code engine_method(wh_engine *, const wh_goal *, whlcp_status *, whlcp_error *);

static whlcp_code advance(whlcp_solver *solver, engine_method *method, const wh_goal *goal,
                          whlcp_error *error) {
    wh_solver_result *result = &solver->result;
    long before = wh_engine_factorisations(solver->engine), limit = solver->settings.max_iterations;
    wh_goal limited = *goal;
    if (limit && result->iterations >= limit) {
        result->status = WHLCP_MAX_ITERATIONS;
        return WHLCP_OK;
    }
    if (limit && (!goal->max_iterations || goal->max_iterations > limit - result->iterations))
        limited.max_iterations = limit - result->iterations;
    solver->last_iteration = wh_engine_iterations(solver->engine);
    limited.observer = (wh_observer){count_and_poll, solver};
    WH_TRY(method(solver->engine, &limited, &result->status, error));
    result->factorisations += wh_engine_factorisations(solver->engine) - before;
    return WHLCP_OK;
}

whlcp_code wh_solver_advance(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error) {
    return advance(solver, wh_engine_run, goal, error);
}

whlcp_code wh_stage_iterate(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    wh_goal brief = task->goal;
    brief.is_brief = true;
    /* With free variables the systems are regularised, and so the iterate of an infeasible problem
     * takes full steps and outgrows every precision in turn. */
    if (!brief.max_bits && task->problem->m > 0 && !task->has_weights &&
        !task->solver->is_auxiliary)
        brief.max_bits = (2 * brief.accuracy + 127) / 64 * 64;
    WH_TRY(wh_solver_advance(task->solver, &brief, error));
    task->bits = task->result->status == WHLCP_SOLVED ? wh_engine_bits(task->solver->engine) : 0;
    return WHLCP_OK;
}

whlcp_code wh_stage_iterate_from_afar(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    whlcp_status first = task->result->status;
    WH_TRY(wh_solver_advance(task->solver, &task->goal, error));
    task->bits = wh_engine_bits(task->solver->engine);
    if (task->result->status == WHLCP_SOLVED)
        task->result->note.message[0] = 0;
    else if (task->result->status == WHLCP_STALLED)
        task->result->status = first;
    return WHLCP_OK;
}

whlcp_code wh_stage_pivot_blocks(wh_task *task, double budget, whlcp_error *error) {
    enum { MPFR_COST = 100, ROUND_COST = 20000 };
    wh_engine *engine = task->solver->engine;
    whlcp_status first = task->result->status;
    double work =
        wh_engine_work(engine) * (wh_engine_bits(engine) > WH_DOUBLE_BITS ? MPFR_COST : 1);
    wh_goal goal = task->goal;
    goal.max_iterations = wh_engine_has_z_matrix(engine)
                              ? 2L * task->problem->n + 20
                              : lround(fmax(10, budget / (work + ROUND_COST)));
    WH_TRY(advance(task->solver, wh_engine_pivot, &goal, error));
    if (task->result->status != WHLCP_SOLVED && task->result->status != WHLCP_INTERRUPTED)
        task->result->status = first;
    return WHLCP_OK;
}
