/* The exact step from the run's iterate, enclosed in balls by the same
 * source that took the step. theory/rounding.md derives the enclosure. An iteration is judged in
 * three stages: enclose, measure, decide. */
#ifndef WH_AUDIT_JUDGE_EXACT_STEP_H
#define WH_AUDIT_JUDGE_EXACT_STEP_H

#include "audit/formulas/formulas.h"
#include "audit/run/run.h"
#include "audit/run/workspace.h"
#include "audit/tally.h"
#include "linear/enclose.h"
#include "linear/linear.h"

/* The numbers that are kept of an exact step. */
enum {
    /* Fixed for a run. */
    WH_KAPPA,
    WH_TAU_USED,
    WH_RATIO_R,
    WH_EPS,
    WH_PAPER_SCALE,
    WH_REPAIRED_SCALE,
    WH_GENERAL_SCALE,
    /* Measured at the iterate. */
    WH_THETA_USED,
    WH_DELTA,
    WH_V_DEFICIT,
    WH_V_EXCESS,
    WH_SIGMA, /* like WH_SIGMA_C and WH_SIGMA_P, only under `general` */
    /* Of the corrector. */
    WH_PLUS,
    WH_MINUS,
    WH_SIGMA_PLUS,
    WH_SIGMA_MINUS,
    WH_PRODUCT_MAX,
    WH_PRODUCT_NORM,
    WH_FRACTION,
    WH_VC_DEFICIT,
    WH_VC_DEFECT,
    WH_SIGMA_C,
    WH_DELTA_C,
    /* Of the predictor. */
    WH_P_PLUS,
    WH_P_MINUS,
    WH_P_PRODUCT_NORM,
    WH_P_MINUS_DOT,
    WH_P_SQUARES,
    WH_VC_SQUARED,
    WH_P_FRACTION,
    WH_DELTA_P,
    WH_SIGMA_P,
    WH_PAPER_DELTA_P,
    WH_PAPER_DEFECT_P,
    /* Working space. */
    WH_ONE,
    WH_BOUND,
    WH_LIMIT,
    WH_TERM,
    WH_OTHER_TERM,
    WH_EXACT_STEP_NUMBERS
};

/* Whether a step of the run is within what the general theorem allows for rounding. */
typedef struct {
    whlcp_verdict verdict;
    double log2_share; /* of the allowance that was used, from above; not finite if unknown */
} wh_rounding_finding;

/* The working arithmetic of each kind of ball. */
typedef wh_real_d wh_midpoint_dball;
typedef wh_real_mp wh_midpoint_ball;
typedef wh_linear_d wh_solver_dball;
typedef wh_linear_mp wh_solver_ball;

#define WH_GENERIC "audit/judge/exact_step_generic.h"
#include "scalar/each_enclosing.h"

#endif
