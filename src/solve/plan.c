/* What `solve` tries, in order. A stage runs if its condition holds when its turn comes. */
#include "solve/stages.h"

enum { MAX_ROWS_TO_ENCLOSE = 1000, MAX_ROWS_TO_ROUND = 10000 }; /* for digits alone */

static bool always(const wh_task *task) {
    (void)task;
    return true;
}

/* A limit that the user set is not worked around. */
static bool failed(const wh_task *task) {
    whlcp_status status = task->result->status;
    const wh_solver_settings *settings = &task->solver->settings;
    return status != WHLCP_SOLVED && status != WHLCP_INTERRUPTED && !task->result->certificate &&
           !(status == WHLCP_MAX_ITERATIONS && settings->max_iterations) &&
           !(status == WHLCP_PRECISION_EXHAUSTED && settings->bits >= 0);
}

static bool failed_on_users_problem(const wh_task *task) {
    return failed(task) && !task->solver->is_auxiliary;
}

static bool wants_proof(const wh_task *task) {
    const wh_solver_settings *settings = &task->solver->settings;
    int most = task->has_weights ? MAX_ROWS_TO_ENCLOSE : MAX_ROWS_TO_ROUND;
    bool is_cheap = task->problem->n + task->problem->m <= most;
    return task->result->status == WHLCP_SOLVED && !task->result->certificate &&
           (settings->certify || (settings->digits && (settings->bits >= 0 || is_cheap)));
}

static bool wants_digits(const wh_task *task) {
    return task->result->status == WHLCP_SOLVED && task->result->digits &&
           task->result->digits_state == WH_DIGITS_NONE;
}

static bool proving(const wh_task *task) {
    return task->is_proving;
}

static bool unproved(const wh_task *task) {
    return task->is_proving && !task->found && !task->request.interrupted &&
           !task->request.too_large;
}

static bool unweighted(const wh_task *task) {
    return unproved(task) && !task->has_weights;
}

static bool weighted(const wh_task *task) {
    return unproved(task) && task->has_weights;
}

static bool near_unweighted(const wh_task *task) {
    return unweighted(task) && !wh_engine_diverged(task->solver->engine);
}

static bool near_weighted(const wh_task *task) {
    return weighted(task) && !wh_engine_diverged(task->solver->engine);
}

/* No witness explains the failure, and it is not that of an auxiliary problem, which is solvable. */
static bool unexplained(const wh_task *task) {
    return unproved(task) && task->problem->n > 0 && !task->witness && !task->solver->is_auxiliary;
}

static bool explained(const wh_task *task) {
    return unproved(task) && !unexplained(task);
}

static bool may_be_infeasible(const wh_task *task) {
    return unexplained(task) && task->may_pivot;
}

static bool has_bounds(const wh_task *task) {
    return whlcp_problem_has_bounds(task->problem);
}

static const struct {
    const char *name; /* as a terminal shows it */
    wh_stage *run;
    bool (*condition)(const wh_task *task);
    double budget; /* in the stage's own unit: see stages.h */
} PLAN[] = {
    {"removing bounds", wh_stage_solve_with_bounds, has_bounds, 4},
    {"iterating", wh_stage_iterate, always, 0},

    /* Most failures are infeasible problems, which exact arithmetic settles sooner than further
     * starts would give up. Rounding costs less than a Farkas vector, and an enclosure more. */
    {"seeking a proof", wh_stage_begin_proof, failed, 0},
    {"exact pivoting", wh_stage_pivot, unproved, 0.01},
    {"proving", wh_stage_round, near_unweighted, 0},
    {"seeking a witness", wh_stage_search_witness, unexplained, 5},
    {"seeking a Farkas vector", wh_stage_find_farkas, may_be_infeasible, 0},
    {"proving", wh_stage_round, near_weighted, 0},
    {"exact pivoting", wh_stage_pivot, explained, 0.1},
    {"exact pivoting", wh_stage_pivot, unexplained, 1},
    {"seeking a proof", wh_stage_end_proof, proving, 0},
    {"iterating from afar", wh_stage_iterate_from_afar, failed_on_users_problem, 0},

    /* A few pivots mend a nearly right face for less than more accuracy would cost. Small residuals
     * do not rule out that a weighted problem is infeasible by less. */
    {"seeking a proof", wh_stage_begin_proof, wants_proof, 0},
    {"proving", wh_stage_round, unproved, 0},
    {"exact pivoting", wh_stage_pivot, unweighted, 0.01},
    {"refining for a proof", wh_stage_refine_round, unproved, 320},
    {"exact pivoting", wh_stage_pivot, unweighted, 1},
    {"exact pivoting", wh_stage_pivot, weighted, 0.1},
    {"seeking a proof", wh_stage_end_proof, proving, 0},

    {"confirming digits", wh_stage_confirm_digits, wants_digits, 5},
};

whlcp_code wh_follow_plan(wh_task *task, whlcp_error *error) {
    for (size_t k = 0; k < sizeof PLAN / sizeof *PLAN && !task->is_finished; k++) {
        if (!PLAN[k].condition(task))
            continue;
        task->solver->watch.stage = PLAN[k].name;
        WH_TRY(PLAN[k].run(task, PLAN[k].budget, error));
    }
    return WHLCP_OK;
}
