#include "linear/failure.h"

#include <unistd.h>

whlcp_code wh_failure_report(const wh_failure *failure, whlcp_error *error) {
    if (failure->code != WHLCP_OK)
        wh_error_set(error, "%s", failure->error.message);
    return failure->code;
}

whlcp_code wh_require_memory(double bytes, const char *what, whlcp_error *error) {
    if (bytes < 1e8) /* not worth a system call */
        return WHLCP_OK;
    double memory = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    if (memory <= 0 || bytes <= 0.75 * memory)
        return WHLCP_OK;
    return wh_fail(error, WHLCP_ERROR_MEMORY,
                   "%s needs %ld MB, over three quarters of this machine's %ld MB of memory", what,
                   (long)(bytes / 1e6), (long)(memory / 1e6));
}
