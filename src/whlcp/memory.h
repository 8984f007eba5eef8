/* Running out of memory.
 *
 * When one of whlcp's own allocations fails, or is estimated to exceed the memory of the machine or
 * its container, the call returns WHLCP_ERROR_MEMORY. Two kinds of library that whlcp calls do not
 * report a failure:
 *
 * - GMP, MPFR and FLINT abort the process. A host can choose how it ends, with
 *   mp_set_memory_functions and __flint_set_memory_functions, but cannot go on. Run a problem that
 *   may not fit in a process of its own.
 * - OpenBLAS wants 128 MB of address space for each of its threads and each of its callers. Under a
 *   limit such as `ulimit -v` it tries for ever. Its threads start as it is loaded, so set
 *   OPENBLAS_NUM_THREADS=1 before that, and call the function below for the callers. */
#ifndef WHLCP_MEMORY_H
#define WHLCP_MEMORY_H

#include "core.h"

/* Has OpenBLAS take its memory for that many threads that work at once, or fails. It keeps that until
 * the process ends. Call this once, before the work. Without a limit on the process it does nothing. */
WHLCP_API whlcp_code whlcp_reserve_memory(int threads, whlcp_error *error);

#endif
