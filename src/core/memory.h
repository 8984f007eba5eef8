/* Large blocks. Touching fresh memory 4 kB at a time can cost more than factoring the matrix that
 * it holds, so large blocks ask the kernel for huge pages. */
#ifndef WH_CORE_MEMORY_H
#define WH_CORE_MEMORY_H

#include "core/error.h"

#include <stddef.h>

/* Refuses `bytes` beyond the machine's memory, which the system would grant and then end the
 * process for using. `what` is the subject of the message. */
whlcp_code wh_require_memory(double bytes, const char *what, whlcp_error *error);

/* Only advice: it does nothing for NULL, for a small block, or where the system has no such thing. */
void wh_prefer_huge_pages(void *block, size_t bytes);

/* calloc with that advice. A count of 0 still gives a block. */
void *wh_calloc_large(size_t count, size_t size);

#endif
