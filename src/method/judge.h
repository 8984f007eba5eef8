/* Verdicts on the way that a run has taken through one stretch. */
#ifndef WH_METHOD_JUDGE_H
#define WH_METHOD_JUDGE_H

#include "method/machine.h"

/* Chooses the levels, and makes the first. */
whlcp_code wh_judge_make_levels(wh_machine *machine, whlcp_error *error);

/* Fills in the visits. If the run certainly took a wrong branch, or too long a step, it notes what is
 * right and sets `corrected` instead. */
whlcp_code wh_judge_stretch(wh_machine *machine, bool *corrected, whlcp_error *error);

/* Whether a condition is false by the constants alone. */
bool wh_constants_refute(wh_machine *machine, int condition);

#endif
