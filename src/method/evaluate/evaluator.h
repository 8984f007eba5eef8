/* A program's expressions in one arithmetic. The run has an evaluator in double or MPFR, and each
 * level of its judge one in balls or in rationals. None of them knows the order of statements. */
#ifndef WH_METHOD_EVALUATE_EVALUATOR_H
#define WH_METHOD_EVALUATE_EVALUATOR_H

#include "audit/run/run.h"
#include "linear/enclose.h"
#include "method/evaluate/truth.h"

/* The run's solution of one Newton system. `weights` are |Q| X + |R| S, and only there with r. */
typedef struct {
    wh_direction_record direction;
    wh_view r, weights;
} wh_solve_record;

/* One use of `largest`, in the present stretch of the run. */
typedef struct {
    double taken;   /* by the run; NaN if it has not needed it */
    double ceiling; /* the judge has seen the condition fail here; else infinite */
    bool confirmed; /* a narrow ball around the exact length holds the one taken */
} wh_step_length;

typedef struct wh_evaluator wh_evaluator;

/* What the evaluators of one run share. */
typedef struct {
    const wh_program *program;
    const whlcp_problem *problem;
    int n;
    long bits;                    /* of the run */
    mpq_srcptr kappa, eps;        /* kappa is NULL if it is not known */
    const wh_exact *perturbation; /* n entries */
    size_t *cells;                /* where each node is stored, then each variable, then the end */
    long step_bits;               /* how closely a judge encloses a step length, at most */

    wh_evaluator *run;
    wh_view state;  /* the run's variables as the stretch began, from cells[node_count] on */
    wh_view extent; /* the largest |x| and |s| so far, if the program uses the residual */
    double drift;   /* `state` is taken to be off by up to this many units of 2^-bits */
    double
        *log_errors;  /* and each entry by a further 2 to this power, where terms have cancelled */
    double shrinkage; /* the largest factor, at least 1, by which the last stretch cut an x or s */
    wh_solve_record *solves;
    wh_step_length steps[WH_MOST_STEP_LENGTHS];
    wh_enclosure *verifier;

    bool tests_kappa, kappa_refuted;
    double kappa_needed;
} wh_frame;

/* The values of the carried variables as a stretch begins. */
typedef enum {
    WH_FROM_START,   /* none; all that was computed is forgotten */
    WH_FROM_HERE,    /* those that it has */
    WH_FROM_KEPT,    /* those that it kept last */
    WH_AROUND_STATE, /* the same, but a ball around the run's where a direction may widen itself */
    WH_AT_STATE      /* the run's, exact unless terms have cancelled; for rationals, unknown */
} wh_entry;

/* Where a judge gets its Newton directions. */
typedef enum { WH_RUN_SOLVES, WH_FRESH_SOLVES, WH_VERIFIED_SOLVES } wh_solves;

typedef enum { WH_SOLVE_DONE, WH_SOLVE_OUTSIDE, WH_SOLVE_SINGULAR } wh_solve_outcome;

typedef struct {
    wh_truth truth;
    int component; /* that fails worst, or comes closest */
    double ratio;  /* as in wh_finding */
    double digits; /* in which the sides of an equation agree; else NaN */
} wh_comparison_result;

/* The operation that first gave no number. */
typedef struct {
    int node, component; /* node is 0 if there is none */
    bool outside_domain; /* certainly, as far as this arithmetic can tell; else it overflowed */
    double operand;      /* the one to blame */
} wh_fault;

typedef struct {
    void (*release)(wh_evaluator *evaluator);
    void (*begin)(wh_evaluator *evaluator, wh_entry entry);
    void (*keep)(wh_evaluator *evaluator);
    void (*assign)(wh_evaluator *evaluator, int variable, int node);
    wh_solve_outcome (*newton)(wh_evaluator *evaluator, const wh_statement *statement);
    wh_comparison_result (*compare)(wh_evaluator *evaluator, int node);
    /* Evaluates the node unless it is a condition. */
    wh_fault (*diagnose)(wh_evaluator *evaluator, int node);
    void (*get)(wh_evaluator *evaluator, mpfr_ptr result, int node, int component);

    /* Only the run's. The first copies x and s to `run`, with their gap. The second solves at the
     * midpoints of a, r, S and X, and gives NULL if it cannot. */
    void (*show)(wh_evaluator *evaluator, wh_run *run);
    const wh_solve_record *(*solve_afresh)(wh_evaluator *evaluator,
                                           const wh_real_ball *const operands[4]);
    whlcp_code (*failure)(wh_evaluator *evaluator, whlcp_error *error);
    bool (*is_interior)(wh_evaluator *evaluator);  /* its x and s now */
    bool (*is_unchanged)(wh_evaluator *evaluator); /* since it kept its variables; k aside */
} wh_evaluator_operations;

struct wh_evaluator {
    const wh_evaluator_operations *call;
    wh_frame *frame;
    wh_solves solves;
    /* A judge sets these as it meets a step length, and its caller clears them. */
    bool step_in_doubt, step_too_long;
};

/* On failure `evaluator` is NULL, or still to be released. */
typedef whlcp_code wh_evaluator_maker(wh_evaluator **evaluator, wh_frame *frame, long bits,
                                      whlcp_error *error);
wh_evaluator_maker wh_evaluator_new_d, wh_evaluator_new_mp, wh_evaluator_new_dball,
    wh_evaluator_new_ball, wh_evaluator_new_rational;

/* The truth of a condition by this evaluator alone. */
static inline wh_truth wh_evaluator_compare(void *evaluator, int node) {
    return ((wh_evaluator *)evaluator)->call->compare(evaluator, node).truth;
}

static inline wh_truth wh_evaluator_decide(wh_evaluator *evaluator, int node) {
    return wh_decide(evaluator->frame->program, node, wh_evaluator_compare, evaluator);
}

#endif
