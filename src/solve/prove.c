/* The stages that seek a certificate. They carry iterates from the engine to the finders. */
#include "solve/stages.h"

#include "handicap/handicap.h"

/* The share of the limit on pivoting that a run gets when it was not asked for a proof. */
static const double UNASKED_EFFORT = 0.1;

static whlcp_code read_iterate(wh_task *task, whlcp_error *error) {
    const wh_engine *engine = task->solver->engine;
    wh_point *point = &task->point;
    wh_point_clear(point);
    WH_TRY(wh_point_init(point, task->problem, wh_engine_bits(engine), error));
    for (size_t j = 0; j < point->count; j++)
        wh_engine_get(engine, WHLCP_X, (int)j, point->values + j);
    for (int i = 0; i < task->problem->n; i++)
        point->leaning[i] = wh_engine_leaning(engine, i);
    return wh_point_finish(point, task->problem, error);
}

whlcp_code wh_stage_begin_proof(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    const wh_solver_settings *settings = &task->solver->settings;
    long digits = task->goal.accuracy * 31 / 100 + 8;
    task->request = (wh_certify_request){
        .observer = task->goal.observer,
        .digits = settings->digits + 2 > digits ? settings->digits + 2 : digits,
        .effort = task->solver->effort * (settings->certify ? 1 : UNASKED_EFFORT)};
    task->is_proving = task->may_pivot = true;
    return read_iterate(task, error);
}

whlcp_code wh_stage_round(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    return wh_round_point(&task->found, task->problem, &task->point.view, &task->request, error);
}

whlcp_code wh_stage_refine_round(wh_task *task, double budget, whlcp_error *error) {
    wh_engine *engine = task->solver->engine;
    wh_certify_request *request = &task->request;
    wh_goal goal = {.accuracy = 42, .is_brief = true, .observer = request->observer};
    for (whlcp_status status = WHLCP_SOLVED;
         status == WHLCP_SOLVED && (double)goal.accuracy <= budget && !task->found &&
         !request->interrupted && !request->too_large;
         goal.accuracy = goal.accuracy / 40 * 80) {
        long before = wh_engine_iterations(engine);
        WH_TRY(wh_engine_run(engine, &goal, &status, error));
        request->interrupted = status == WHLCP_INTERRUPTED;
        if (!request->interrupted && wh_engine_iterations(engine) > before) {
            WH_TRY(read_iterate(task, error));
            WH_TRY(wh_stage_round(task, 0, error));
        }
    }
    return WHLCP_OK;
}

/* With weights, pivoting can find nothing better than a witness. */
static void hold_witness(wh_task *task, whlcp_certificate *witness) {
    whlcp_certificate_free(task->witness);
    task->witness = witness;
    task->may_pivot &= !task->has_weights;
}

whlcp_code wh_stage_pivot(wh_task *task, double budget, whlcp_error *error) {
    if (!task->may_pivot)
        return WHLCP_OK;
    whlcp_code code = wh_pivot(&task->found, task->problem, task->point.leaning, budget,
                               &task->may_pivot, &task->request, &task->reason);
    if (code != WHLCP_OK)
        return wh_fail(error, code, "%s", task->reason.message);
    if (task->found && task->found->kind == WHLCP_CERTIFICATE_NOT_SUFFICIENT) {
        hold_witness(task, task->found);
        task->found = NULL;
    }
    return WHLCP_OK;
}

static int ask_observer(const whlcp_progress *progress, void *request) {
    (void)progress;
    return wh_certify_stops(request);
}

/* Local search in floating point reaches sizes at which exact pivots are too slow. */
whlcp_code wh_stage_search_witness(wh_task *task, double budget, whlcp_error *error) {
    whlcp_handicap *handicap;
    WH_TRY(whlcp_handicap_new(&handicap, task->problem, error));
    handicap->time_limit = budget * task->request.effort;
    whlcp_handicap_set_callback(handicap, ask_observer, &task->request);
    whlcp_code code = whlcp_handicap_set(handicap, "tolerance", "1e1000", error);
    if (code == WHLCP_OK)
        code = whlcp_handicap_run(handicap, error);
    if (code == WHLCP_OK && whlcp_handicap_get_status(handicap) == WHLCP_HANDICAP_NOT_SUFFICIENT) {
        whlcp_certificate *witness = NULL;
        code = wh_certificate_copy(&witness, whlcp_handicap_certificate(handicap), error);
        hold_witness(task, witness);
    }
    whlcp_handicap_free(handicap);
    return code;
}

whlcp_code wh_find_farkas(whlcp_certificate **certificate, const whlcp_problem *problem,
                          wh_certify_request *request, wh_runner *run, whlcp_error *error) {
    whlcp_problem *program = NULL;
    whlcp_solver *solver = NULL;
    *certificate = NULL;
    whlcp_code code = wh_farkas_program(&program, problem, error);
    if (code == WHLCP_OK)
        code = whlcp_solver_new(&solver, program, error);
    if (code == WHLCP_OK) {
        solver->is_auxiliary = solver->settings.certify = true;
        solver->effort = wh_certify_effort(request) / 4;
        whlcp_solver_set_callback(solver, ask_observer, request);
        code = run(solver, error);
    }
    if (code == WHLCP_OK)
        code = wh_farkas_vector(certificate, problem, solver->result.certificate, error);
    whlcp_solver_free(solver);
    whlcp_problem_free(program);
    return code;
}

whlcp_code wh_stage_find_farkas(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    return wh_find_farkas(&task->found, task->problem, &task->request, task->run_derived, error);
}

static const char *suspicion(const wh_task *task) {
    if (task->result->status == WHLCP_SOLVED)
        return "";
    if (wh_engine_diverged(task->solver->engine))
        return "the problem may be infeasible or not sufficient, but ";
    return task->has_weights ? "the equations may force a weighted variable to 0, but " : "";
}

static whlcp_code end_without_proof(wh_task *task, whlcp_error *error) {
    wh_solver_result *result = task->result;
    bool solved = result->status == WHLCP_SOLVED;
    wh_certify_explain(task->problem, &task->request, solved, &task->reason);
    if (task->request.interrupted)
        result->status = WHLCP_INTERRUPTED;
    else if (!solved || task->solver->settings.certify)
        wh_error_set(&result->note, "%sno certificate was found: %s", suspicion(task),
                     task->reason.message);
    /* The search may have moved the iterate. */
    return result->status == WHLCP_SOLVED && !task->solver->is_auxiliary
               ? wh_engine_run(task->solver->engine, &task->goal, &result->status, error)
               : WHLCP_OK;
}

whlcp_code wh_stage_end_proof(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    wh_solver_result *result = task->result;
    whlcp_certificate **best = task->found ? &task->found : &task->witness;
    task->is_proving = false;
    result->certificate = *best;
    *best = NULL;
    if (!result->certificate)
        return end_without_proof(task, error);
    result->by_pivoting = result->status != WHLCP_SOLVED;
    switch (result->certificate->kind) {
    case WHLCP_CERTIFICATE_INFEASIBLE:
        result->status = WHLCP_INFEASIBLE;
        return WHLCP_OK;
    case WHLCP_CERTIFICATE_NOT_SUFFICIENT:
        result->status = WHLCP_NOT_SUFFICIENT;
        wh_error_set(&result->note, "the method does not cover this pair; a solution may exist");
        return WHLCP_OK;
    default:
        return task->solver->is_auxiliary ? WHLCP_OK
                                          : wh_solver_adopt(task->solver, &task->goal, error);
    }
}
