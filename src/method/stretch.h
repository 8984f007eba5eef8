/* One stretch of a run, done and judged, but not yet counted. */
#ifndef WH_METHOD_STRETCH_H
#define WH_METHOD_STRETCH_H

#include "method/machine.h"

/* The run alone: fills in the way and the ending. It may be repeated. */
void wh_stretch_run(wh_machine *machine);

/* Runs and judges the stretch, again as often as the judge corrects the run's way. */
whlcp_code wh_stretch_settle(wh_machine *machine, whlcp_error *error);

void wh_stretch_forget_corrections(wh_machine *machine);

#endif
