/* One iteration from a state that the user gives. */
#ifndef WH_AUDIT_STEP_FROM_H
#define WH_AUDIT_STEP_FROM_H

#include "audit/run/run.h"

/* Puts the run at the state that settings->step_from lists, such as "t=0.5,shrink=0.6,x2=3,s1=1.2".
 * What it leaves out is as at the start. The state counts as iteration 1. It refuses to go with
 * another run. */
whlcp_code wh_step_from_place(wh_run *run, const wh_premises *premises, bool has_other_run,
                              whlcp_error *error);

#endif
