/* Why a run of a method file stops. */
#ifndef WH_METHOD_ENDING_H
#define WH_METHOD_ENDING_H

#include "method/machine.h"

/* For a stretch that has not come to a pass. It fails where the file is at fault. */
whlcp_code wh_end_run(wh_machine *machine, whlcp_error *error);

/* A claim with a side that is not defined is an error, unless the run has shown more than that. */
whlcp_code wh_blame_claim(const wh_machine *machine, const wh_visit *visit, whlcp_error *error);

/* For one that has: stops a run that is at a limit, or that would never end. */
void wh_limit_run(wh_machine *machine, bool completed);

#endif
