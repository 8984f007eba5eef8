/* The drift is an estimate, which a method that amplifies its errors exceeds. So a claim's first
 * violation after the first pass counts only if a run from the start with more bits shows it too. */
#ifndef WH_METHOD_CONFIRM_H
#define WH_METHOD_CONFIRM_H

#include "method/machine.h"

/* For a stretch that is judged and not yet counted. Makes the violations that are not confirmed
 * undecided. It goes one stretch at a time, so call it again while `is_confirming` is set. */
whlcp_code wh_confirm_violations(wh_machine *machine, whlcp_error *error);

void wh_confirm_clear(wh_machine *machine);

#endif
