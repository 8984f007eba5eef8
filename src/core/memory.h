/* Large blocks. Touching fresh memory 4 kB at a time can cost more than factoring the matrix that
 * it holds, so large blocks ask the kernel for huge pages. */
#ifndef WH_CORE_MEMORY_H
#define WH_CORE_MEMORY_H

#include "core/error.h"

#include <stddef.h>

/* OpenBLAS's buffer for one thread, and that thread's stack. */
enum { WH_BLAS_THREAD_BYTES = (128 + 8) << 20 };

/* The bytes that `ulimit -v` or `-d` allows; infinite if there is no such limit. */
double wh_address_space_limit(void);

/* The bytes that a container or a batch system allows, or infinity. The file `membership` names the
 * process's control groups, which are folders under `mount`. */
double wh_control_group_limit(const char *membership, const char *mount);

/* Refuses `bytes` beyond `ulimit`, or beyond three quarters of the machine's or the group's memory,
 * which the system would grant and then end the process for using.
 * `what` is the subject of the message. */
whlcp_code wh_require_memory(double bytes, const char *what, whlcp_error *error);

/* Only advice: it does nothing for NULL, for a small block, or where the system has no such thing. */
void wh_prefer_huge_pages(void *block, size_t bytes);

/* calloc with that advice, for what wh_require_memory allows. A count of 0 still gives a block. */
void *wh_calloc_large(size_t count, size_t size);

#endif
