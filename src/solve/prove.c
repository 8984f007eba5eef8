/* The stages that seek a certificate. They carry iterates from the engine to the finders. */
#include "solve/stages.h"

#include "certify/nearby.h"
#include "engine/lemke.h"
#include "handicap/handicap.h"
#include "scalar/setting.h"

/* The share of the limit on pivoting that a run gets when it was not asked for a proof. */
static const double UNASKED_EFFORT = 0.1;

static whlcp_code read_iterate(wh_point *point, const wh_task *task, whlcp_error *error) {
    const wh_engine *engine = task->solver->engine;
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
    task->request = (wh_certify_request){.observer = task->goal.observer,
                                         .digits = wh_digits_of_box(task->solver, &task->goal),
                                         .effort = task->solver->effort *
                                                   (settings->certify ? 1 : UNASKED_EFFORT)};
    task->is_proving = task->may_pivot = true;
    if (task->result->status == WHLCP_SOLVED)
        WH_TRY(read_iterate(&task->solved, task, error));
    return read_iterate(&task->point, task, error);
}

static size_t longest_entry(mpq_ptr entry, const wh_matrix *a, int column) {
    size_t most = 1;
    for (size_t k = wh_matrix_start(a, column); k < wh_matrix_start(a, column + 1); k++) {
        wh_exact_get_mpq(entry, &a->values[k]);
        size_t top = mpz_sizeinbase(mpq_numref(entry), 2),
               bottom = mpz_sizeinbase(mpq_denref(entry), 2);
        most = top > most ? top : most;
        most = bottom > most ? bottom : most;
    }
    return most;
}

/* By Cramer's rule each entry is a quotient of determinants, to which each column of the face adds
 * about the bits of its entries. Planted and decoupled solutions are far shorter. */
whlcp_code wh_stage_foresee_length(wh_task *task, double budget, whlcp_error *error) {
    (void)error;
    const whlcp_problem *problem = task->problem;
    size_t bits = 0;
    mpq_t entry;
    mpq_init(entry);
    for (int j = 0; j < problem->n; j++)
        bits += longest_entry(entry, task->point.leaning[j] > 0 ? &problem->Q : &problem->R, j) - 1;
    for (int j = 0; j < problem->m; j++)
        bits += longest_entry(entry, &problem->C, j) - 1;
    mpq_clear(entry);
    task->may_be_huge = 2 * (double)bits * (problem->n + problem->m) > budget;
    return WHLCP_OK;
}

whlcp_code wh_stage_round(wh_task *task, double budget, whlcp_error *error) {
    double effort = task->request.effort;
    task->request.effort *= budget;
    whlcp_code code =
        wh_round_exactly(&task->found, task->problem, &task->point.view, &task->request, error);
    task->request.effort = effort;
    return code;
}

whlcp_code wh_stage_enclose(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    return wh_enclose(&task->found, task->problem, &task->point.view, &task->request, error);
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
            WH_TRY(read_iterate(&task->point, task, error));
            WH_TRY((task->has_weights ? wh_stage_enclose : wh_stage_round)(task, 1, error));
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

static whlcp_code confirm_paths(wh_task *task, wh_float_lemke *lemke, wh_point *point,
                                whlcp_error *error) {
    enum { MAX_CANDIDATES = 4 };
    WH_TRY(wh_point_init(point, task->problem, WH_DOUBLE_BITS, error));
    for (int k = 0;
         k < MAX_CANDIDATES && !task->found && !task->request.interrupted &&
         !task->request.too_large && wh_float_lemke_next(lemke, point->values, point->leaning);
         k++) {
        WH_TRY(wh_point_finish(point, task->problem, error));
        WH_TRY(wh_round_exactly(&task->found, task->problem, &point->view, &task->request, error));
    }
    return WHLCP_OK;
}

whlcp_code wh_stage_follow_lemke(wh_task *task, double budget, whlcp_error *error) {
    enum { LEAST_PIVOTS = 200, MAX_ROWS = 3000 };
    double rows = task->problem->n + task->problem->m;
    if (rows > MAX_ROWS || 2 * rows * rows * LEAST_PIVOTS > budget)
        return WHLCP_OK;
    wh_float_lemke lemke;
    wh_point point = {0};
    wh_observer observer = {ask_observer, &task->request};
    whlcp_code code = wh_float_lemke_init(&lemke, task->problem, budget, &observer, error);
    if (code == WHLCP_OK)
        code = confirm_paths(task, &lemke, &point, error);
    wh_point_clear(&point);
    wh_float_tableau_clear(&lemke.tableau);
    return code;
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
    if (code == WHLCP_OK && whlcp_handicap_get_status(handicap) == WHLCP_HANDICAP_NOT_SUFFICIENT &&
        whlcp_handicap_certificate(handicap)) {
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
    result->is_too_long = task->request.too_large;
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

/* The point that met the tolerance stays the result, with how far the data are from having it. */
static whlcp_code keep_nearby(wh_task *task, whlcp_error *error) {
    whlcp_certificate *certificate = task->result->certificate;
    if (!task->solved.values)
        return WHLCP_OK;
    WH_TRY(wh_certify_add_nearby(certificate, task->problem, &task->solved.view, error));
    const wh_member *x = wh_certificate_member(certificate, "x"),
                    *y = wh_certificate_member(certificate, "y");
    whlcp_status ignored;
    return x ? wh_engine_adopt(task->solver->engine, x->values,
                               wh_certificate_member(certificate, "s")->values,
                               y ? y->values : NULL, &task->goal, &ignored, error)
             : WHLCP_OK;
}

whlcp_code wh_stage_end_proof(wh_task *task, double budget, whlcp_error *error) {
    (void)budget;
    wh_solver_result *result = task->result;
    whlcp_certificate **best = task->found ? &task->found : &task->witness;
    task->is_proving = false;
    /* A witness is the answer only once the search for a solution has ended. */
    best = task->request.interrupted ? &task->found : best;
    result->certificate = *best;
    *best = NULL;
    if (!result->certificate)
        return end_without_proof(task, error);
    result->by_pivoting = result->status != WHLCP_SOLVED;
    switch (result->certificate->kind) {
    case WHLCP_CERTIFICATE_INFEASIBLE:
        result->status = WHLCP_INFEASIBLE;
        return keep_nearby(task, error);
    case WHLCP_CERTIFICATE_NOT_SUFFICIENT:
        result->status = WHLCP_NOT_SUFFICIENT;
        wh_error_set(&result->note, "the method does not cover this pair; a solution may exist");
        return keep_nearby(task, error);
    default:
        return task->solver->is_auxiliary ? WHLCP_OK
                                          : wh_solver_adopt(task->solver, &task->goal, error);
    }
}
