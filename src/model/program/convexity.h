/* Whether a model's objective curves the right way: H is positive semidefinite, or to maximise, -H.
 */
#ifndef WH_MODEL_PROGRAM_CONVEXITY_H
#define WH_MODEL_PROGRAM_CONVEXITY_H

#include "problem/program.h"

typedef struct {
    enum { WH_CURVATURE_UNKNOWN, WH_CURVATURE_RIGHT, WH_CURVATURE_WRONG } verdict;
    int column;      /* if wrong: a variable that moves along a direction of the wrong curvature */
    bool is_rounded; /* if right: the proof is a floating-point factorisation with error bounds */
} wh_curvature;

/* There are two proofs: elimination in rationals, and a verified factorisation, which is faster on
 * large matrices. Each is tried, with a limit on its work, if the other does not decide. */
whlcp_code wh_model_curvature(wh_curvature *curvature, const whlcp_model *model, bool exact_first,
                              whlcp_error *error);

/* Says what is wrong with a curvature that is not known to be right. */
void wh_describe_curvature(wh_text *text, const whlcp_model *model, const wh_curvature *curvature);

#endif
