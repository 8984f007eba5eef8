/* The stages that run the interior-point engine. */
#include "solve/stages.h"

/* The user sees one rising count of iterations, which stands still while a proof is sought. */
int wh_solver_poll(const whlcp_progress *progress, void *solver) {
    whlcp_solver *polled = solver;
    (void)progress;
    return wh_watch_stops(&polled->watch, polled->result.iterations, polled->last_gap);
}

static int count_and_poll(const whlcp_progress *progress, void *user) {
    whlcp_solver *solver = user;
    solver->last_gap = progress->gap;
    solver->result.iterations++;
    return wh_solver_poll(progress, solver);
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
    limited.observer = (wh_observer){count_and_poll, solver};
    WH_TRY(wh_engine_run(solver->engine, &limited, &result->status, error));
    result->factorisations += wh_engine_factorisations(solver->engine) - before;
    return WHLCP_OK;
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
