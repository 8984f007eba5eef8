/* A method file as the algorithm of an audit; see audit/algorithm.h. */
#ifndef WH_METHOD_RUN_H
#define WH_METHOD_RUN_H

#include "audit/checked_run.h"

whlcp_code wh_machine_init(wh_checked_run *checked, long bits, whlcp_error *error);
whlcp_code wh_machine_step(wh_checked_run *checked, whlcp_error *error);
void wh_machine_finish(wh_checked_run *checked);
void wh_machine_clear(wh_checked_run *checked);

#endif
