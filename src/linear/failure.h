/* Why a factorisation failed, when the matrix is not to blame. The functions that an iteration
 * calls return only 1 or 0, so they leave the reason here. */
#ifndef WH_LINEAR_FAILURE_H
#define WH_LINEAR_FAILURE_H

#include "core/error.h"

typedef struct {
    whlcp_code code;
    whlcp_error error;
} wh_failure;

static inline whlcp_code wh_failure_report(const wh_failure *failure, whlcp_error *error) {
    if (failure->code != WHLCP_OK)
        wh_error_set(error, "%s", failure->error.message);
    return failure->code;
}

#endif
