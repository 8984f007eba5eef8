/* From a rounded solution of a Newton system to a ball around the exact one; theory/rounding.md
 * derives the allowance. */
#ifndef WH_AUDIT_JUDGE_SOLVE_ERROR_H
#define WH_AUDIT_JUDGE_SOLVE_ERROR_H

#include "audit/run/run.h"
#include "step/step.h"

/* Sets direction->u to the record's u, which was computed at `bits`, widened by the estimate of its
 * error at the exact x, s and direction->rhs. False if there is no estimate. */
bool wh_estimate_solve_dball(wh_direction_dball *direction, const wh_real_dball *x,
                             const wh_real_dball *s, const wh_direction_record *record, int n,
                             long bits);
bool wh_estimate_solve_ball(wh_direction_ball *direction, const wh_real_ball *x,
                            const wh_real_ball *s, const wh_direction_record *record, int n,
                            long bits);

#endif
