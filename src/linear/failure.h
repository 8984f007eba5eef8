/* Why a factorisation failed, when the matrix is not to blame. The functions that an iteration
 * calls return only 1 or 0, so they leave the reason here. */
#ifndef WH_LINEAR_FAILURE_H
#define WH_LINEAR_FAILURE_H

#include "core/error.h"

typedef struct {
    whlcp_code code;
    whlcp_error error;
} wh_failure;

whlcp_code wh_failure_report(const wh_failure *failure, whlcp_error *error);

/* Refuses `bytes` beyond the machine's memory, which the system would grant and then end the
 * process for using. `what` is the subject of the message. */
whlcp_code wh_check_memory(double bytes, const char *what, whlcp_error *error);

#endif
