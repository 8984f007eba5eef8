#include "linear/room.h"

#include <unistd.h>

whlcp_code wh_check_room(double bytes, const char *what, whlcp_error *error) {
    if (bytes < 1e8) /* not worth a system call */
        return WHLCP_OK;
    double memory = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    if (memory <= 0 || bytes <= 0.75 * memory)
        return WHLCP_OK;
    return wh_fail(error, WHLCP_ERROR_MEMORY,
                   "%s needs %ld MB, over three quarters of this machine's %ld MB of memory", what,
                   (long)(bytes / 1e6), (long)(memory / 1e6));
}
