/* Memory for matrices. */
#ifndef WH_LINEAR_MEMORY_H
#define WH_LINEAR_MEMORY_H

#include "core/error.h"

/* Refuses `bytes` beyond the machine's memory, which the system would grant and then end the
 * process for using. `what` is the subject of the message. */
whlcp_code wh_check_room(double bytes, const char *what, whlcp_error *error);

/* calloc, in huge pages where the system offers them: the first use then takes far fewer page
 * faults, and a walk along a row of a matrix far fewer address translations. Release it with free. */
void *wh_large_array(size_t count, size_t size);

#endif
