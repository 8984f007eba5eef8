/* The stages that plan.c puts in order, and what they hand on to one another. */
#ifndef WH_SOLVE_STAGES_H
#define WH_SOLVE_STAGES_H

#include "certify/certify.h"
#include "solve/solver.h"

/* whlcp_solver_run, for a problem that a stage has derived. It lies above the stages. */
typedef whlcp_code wh_runner(whlcp_solver *solver, whlcp_error *error);

/* One run of a solver. */
typedef struct {
    whlcp_solver *solver;
    const whlcp_problem *problem;
    wh_solver_result *result;
    wh_goal goal;
    bool has_weights;
    bool is_finished; /* no later stage is to run */
    long bits;        /* the precision that the iteration needed */
    wh_runner *run_derived;

    /* The search for a proof, between wh_stage_begin_proof and wh_stage_end_proof. */
    bool is_proving;
    wh_certify_request request;
    wh_point point;
    whlcp_certificate *found, *witness; /* the second is held back while a solution is sought */
    bool may_pivot;                     /* exact pivoting has not yet run to its end */
    whlcp_error reason;                 /* why it found nothing */
} wh_task;

/* Each says what its budget is. Others ignore it. */
typedef whlcp_code wh_stage(wh_task *task, double budget, whlcp_error *error);

/* plan.c */

whlcp_code wh_follow_plan(wh_task *task, whlcp_error *error);

/* bounds.c */

wh_stage wh_stage_solve_with_bounds; /* runs before all far bounds are brought back */

/* iterate.c */

/* Runs the engine within what is left of the user's limit, and records the status and counts. */
whlcp_code wh_solver_advance(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error);
/* Tells the user's callback of work that is no iteration. `solver` is a whlcp_solver. */
int wh_solver_poll(const whlcp_progress *progress, void *solver);

wh_stage wh_stage_iterate, wh_stage_iterate_from_afar;

/* prove.c */

wh_stage wh_stage_begin_proof, wh_stage_end_proof;
wh_stage wh_stage_round;          /* to an exact solution, or with weights to an enclosure */
wh_stage wh_stage_refine_round;   /* the same, at an accuracy of that many bits */
wh_stage wh_stage_pivot;          /* a share of the limit on exact pivoting */
wh_stage wh_stage_search_witness; /* seconds */
wh_stage wh_stage_find_farkas;

/* Seeks a Farkas vector by solving wh_farkas_program, with a quarter of the request's effort. */
whlcp_code wh_find_farkas(whlcp_certificate **certificate, const whlcp_problem *problem,
                          wh_certify_request *request, wh_runner *run, whlcp_error *error);

/* digits.c */

/* Makes the solution of an exact or enclosure certificate the iterate, and notes whether that
 * proves the digits that were asked for. */
whlcp_code wh_solver_adopt(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error);

/* Refines a solution until two successive accuracies agree to the digits that were asked for. */
wh_stage wh_stage_confirm_digits; /* rounds */

#endif
