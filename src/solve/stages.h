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
    bool has_weights, has_tried_blocks;
    bool is_finished; /* no later stage is to run */
    long bits;        /* the precision that the iteration needed */
    wh_runner *run_derived;

    /* The search for a proof, between wh_stage_begin_proof and wh_stage_end_proof. */
    bool is_proving;
    wh_certify_request request;
    wh_point point, solved;             /* the iterate; the one that met the tolerance, if any */
    whlcp_certificate *found, *witness; /* the second is held back while a solution is sought */
    bool may_pivot;                     /* exact pivoting has not yet run to its end */
    bool may_be_huge;                   /* the exact solution, to judge by its face */
    whlcp_error reason;                 /* why it found nothing */
} wh_task;

/* Each says what its budget is. Others ignore it. */
typedef whlcp_code wh_stage(wh_task *task, double budget, whlcp_error *error);

/* plan.c */

whlcp_code wh_follow_plan(wh_task *task, whlcp_error *error);

/* bounds.c */

wh_stage wh_stage_solve_with_bounds; /* runs before all far bounds are brought back */

/* blocks.c */

wh_stage wh_stage_solve_blocks; /* multiplications in a pass; beyond them it does not try */

/* working_set.c */

wh_stage wh_stage_solve_few_pairs; /* the share of x that may be positive */

/* iterate.c */

/* Runs the engine within what is left of the user's limit, and records the status and counts. */
whlcp_code wh_solver_advance(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error);
/* Tells the user's callback of work that is no iteration. `solver` is a whlcp_solver. */
int wh_solver_poll(const whlcp_progress *progress, void *solver);

wh_stage wh_stage_iterate, wh_stage_iterate_from_afar;
wh_stage wh_stage_pivot_blocks; /* multiplications; an M-matrix has no limit */

/* prove.c */

wh_stage wh_stage_begin_proof, wh_stage_end_proof;
wh_stage wh_stage_foresee_length; /* bits in an exact solution, beyond which it is huge */
wh_stage wh_stage_round;          /* a share of the limit on an exact solve */
wh_stage wh_stage_enclose;
wh_stage wh_stage_refine_round;   /* bits of accuracy; it rounds, or with weights encloses */
wh_stage wh_stage_pivot;          /* a share of the limit on exact pivoting */
wh_stage wh_stage_search_witness; /* seconds */
wh_stage wh_stage_follow_lemke;   /* multiplications */
wh_stage wh_stage_find_farkas;

/* Seeks a Farkas vector by solving wh_farkas_program, with a quarter of the request's effort. */
whlcp_code wh_find_farkas(whlcp_certificate **certificate, const whlcp_problem *problem,
                          wh_certify_request *request, wh_runner *run, whlcp_error *error);

/* accuracy.c */

wh_stage wh_stage_estimate_digits; /* multiplications in a factorisation, up to which it refines */

/* digits.c */

/* The digits to which an enclosure is made. */
long wh_digits_of_box(const whlcp_solver *solver, const wh_goal *goal);

/* Makes the solution of an exact or enclosure certificate the iterate, and notes whether that
 * proves the digits that were asked for. */
whlcp_code wh_solver_adopt(whlcp_solver *solver, const wh_goal *goal, whlcp_error *error);

/* Refines a solution until two successive accuracies agree to the digits that were asked for. */
wh_stage wh_stage_confirm_digits; /* rounds */

#endif
