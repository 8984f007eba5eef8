/* What `solve` tries, in order. A stage runs if its condition holds when its turn comes. */
#include "solve/stages.h"

#include "problem/bounds.h"

#include <math.h>

enum { MAX_ROWS_TO_ENCLOSE = 1000, MAX_ROWS_TO_ROUND = 10000 }; /* for digits alone */
enum { MIN_ROWS_TO_SELECT = 500 };

static bool unsolved(const wh_task *task) {
    return task->result->status != WHLCP_SOLVED && task->result->status != WHLCP_INTERRUPTED;
}

/* Not the conditions of a convex program, for which the iteration is the method. */
static bool is_general(const wh_task *task) {
    return !task->solver->is_monotone && !task->solver->is_auxiliary;
}

static bool may_split(const wh_task *task) {
    return is_general(task) && task->solver->settings.bits < 0 && !task->has_tried_blocks;
}

/* A guess, or a count of iterations, asks for the iteration. */
static bool splits_first(const wh_task *task) {
    return may_split(task) && !task->solver->has_guess && !task->solver->settings.max_iterations;
}

/* A limit that the user set is not worked around. */
static bool failed(const wh_task *task) {
    whlcp_status status = task->result->status;
    const wh_solver_settings *settings = &task->solver->settings;
    return unsolved(task) && !task->result->certificate && !task->solver->is_tentative &&
           !(status == WHLCP_MAX_ITERATIONS && settings->max_iterations) &&
           !(status == WHLCP_PRECISION_EXHAUSTED && settings->bits >= 0);
}

static bool failed_on_users_problem(const wh_task *task) {
    return failed(task) && !task->solver->is_auxiliary;
}

static bool failed_unsplit(const wh_task *task) {
    return failed(task) && may_split(task);
}

static bool failed_unweighted(const wh_task *task) {
    return failed(task) && is_general(task) && !task->has_weights;
}

static bool wants_estimate(const wh_task *task) {
    return task->result->status == WHLCP_SOLVED && task->result->digits_estimated < 0 &&
           is_general(task) && !task->solver->is_block;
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

static bool may_have_path(const wh_task *task) {
    return unweighted(task) && is_general(task) && task->problem->n > 0;
}

static bool weighted(const wh_task *task) {
    return unproved(task) && task->has_weights;
}

static bool unweighted_huge(const wh_task *task) {
    return unweighted(task) && task->may_be_huge;
}

static bool unweighted_modest(const wh_task *task) {
    return unweighted(task) && !task->may_be_huge;
}

static bool is_too_long(const wh_task *task) {
    return task->is_proving && !task->found && !task->request.interrupted &&
           task->request.too_large && is_general(task) && !task->solver->is_mixed_form;
}

static bool needs_enclosure(const wh_task *task) {
    return weighted(task) || is_too_long(task);
}

static bool needs_long_rounding(const wh_task *task) {
    return is_too_long(task) && task->may_be_huge;
}

static bool may_enclose_instead(const wh_task *task) {
    return unweighted(task) && is_general(task) && !task->solver->needs_exact;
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

/* The later stages of a run that asks for more need the engine to hold the solution. */
static bool is_large_dense_lcp(const wh_task *task) {
    const wh_solver_settings *settings = &task->solver->settings;
    return task->problem->n >= MIN_ROWS_TO_SELECT && !task->problem->Q.starts &&
           !task->has_weights && splits_first(task) && !settings->certify && !settings->digits &&
           !task->goal.gap && task->goal.accuracy == WH_DEFAULT_ACCURACY &&
           wh_problem_is_lcp(task->problem);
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
    {"trying few pairs", wh_stage_solve_few_pairs, is_large_dense_lcp, 0.015},
    {"solving blocks", wh_stage_solve_blocks, splits_first, 2e5},
    {"iterating", wh_stage_iterate, unsolved, 0},
    {"solving blocks", wh_stage_solve_blocks, failed_unsplit, INFINITY},
    {"block pivoting", wh_stage_pivot_blocks, failed_unweighted, 2e8},

    /* Most failures are infeasible problems, which exact arithmetic settles sooner than further
     * starts would give up. Rounding costs less than a Farkas vector, and an enclosure more. */
    {"seeking a proof", wh_stage_begin_proof, failed, 0},
    {"Lemke's method", wh_stage_follow_lemke, may_have_path, 5e8},
    {"exact pivoting", wh_stage_pivot, unproved, 0.01},
    {"rounding", wh_stage_round, near_unweighted, 1},
    {"seeking a witness", wh_stage_search_witness, unexplained, 5},
    {"seeking a Farkas vector", wh_stage_find_farkas, may_be_infeasible, 0},
    {"Lemke's method", wh_stage_follow_lemke, may_have_path, 3e10},
    {"enclosing", wh_stage_enclose, near_weighted, 0},
    {"exact pivoting", wh_stage_pivot, explained, 0.1},
    {"exact pivoting", wh_stage_pivot, unexplained, 1},
    {"seeking a proof", wh_stage_end_proof, proving, 0},
    {"iterating from afar", wh_stage_iterate_from_afar, failed_on_users_problem, 0},

    /* A few pivots mend a nearly right face for less than more accuracy would cost. Small residuals
     * do not rule out that a weighted problem is infeasible by less. */
    {"seeking a proof", wh_stage_begin_proof, wants_proof, 0},
    {"seeking a proof", wh_stage_foresee_length, may_enclose_instead, 5e8},
    {"rounding", wh_stage_round, unweighted_modest, 1},
    {"rounding", wh_stage_round, unweighted_huge, 0.01},
    {"enclosing", wh_stage_enclose, needs_enclosure, 0},
    {"rounding", wh_stage_round, needs_long_rounding, 1},
    {"exact pivoting", wh_stage_pivot, unweighted, 0.01},
    {"refining for a proof", wh_stage_refine_round, unproved, 320},
    {"Lemke's method", wh_stage_follow_lemke, may_have_path, 5e8},
    {"exact pivoting", wh_stage_pivot, unweighted, 1},
    {"exact pivoting", wh_stage_pivot, weighted, 0.1},
    {"seeking a proof", wh_stage_end_proof, proving, 0},

    {"confirming digits", wh_stage_confirm_digits, wants_digits, 5},
    {"refining", wh_stage_estimate_digits, wants_estimate, 1e9},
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
