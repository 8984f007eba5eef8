/* Whether a matrix fits in memory. */
#ifndef WH_LINEAR_ROOM_H
#define WH_LINEAR_ROOM_H

#include "core/error.h"
#include "core/memory.h"

/* Refuses `bytes` beyond the machine's memory, which the system would grant and then end the
 * process for using. `what` is the subject of the message. */
whlcp_code wh_check_room(double bytes, const char *what, whlcp_error *error);

#endif
