/* Whether a model's objective curves the right way: H is positive semidefinite, or to maximise, -H.
 */
#ifndef WH_MODEL_PROGRAM_CONVEXITY_H
#define WH_MODEL_PROGRAM_CONVEXITY_H

#include "core/run.h"
#include "problem/program.h"

typedef struct {
    enum { WH_CURVATURE_UNKNOWN, WH_CURVATURE_RIGHT, WH_CURVATURE_WRONG } verdict;
    bool is_unproved; /* if right: only to within rounding */
    int column;       /* if wrong: a variable that moves along a direction of the wrong curvature */
} wh_curvature;

/* Looks for a proof, with a limit on the work. With `checked`, the curvature is right only if the
 * checker accepts that proof; without, it is also right if H is semidefinite to within rounding and
 * a little exact work cannot tell more. `observer` may be NULL. */
whlcp_code wh_model_curvature(wh_curvature *curvature, const whlcp_model *model, bool checked,
                              const wh_observer *observer, whlcp_error *error);

/* Says what is wrong with a curvature that is not known to be right. */
void wh_describe_curvature(wh_text *text, const whlcp_model *model, const wh_curvature *curvature);

#endif
