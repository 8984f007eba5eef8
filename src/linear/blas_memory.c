#include "whlcp/memory.h"

#include "core/memory.h"

#include <math.h>
#include <sys/mman.h>

/* OpenBLAS's pool of buffers. It exports these, but no header declares them. */
__attribute__((weak)) void *blas_memory_alloc(int position);
__attribute__((weak)) void blas_memory_free(void *buffer);

enum { MOST_BUFFERS = 64 }; /* the pool has room for these beside its own threads' */

whlcp_code whlcp_reserve_memory(int threads, whlcp_error *error) {
    if (threads < 1)
        return wh_fail_input(error, "there must be at least one thread");
    if (isinf(wh_address_space_limit()) || !blas_memory_alloc || !blas_memory_free)
        return WHLCP_OK;
    int count = threads < MOST_BUFFERS ? threads : MOST_BUFFERS;
    size_t bytes = (size_t)count * WH_BLAS_THREAD_BYTES;
    void *probe = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (probe == MAP_FAILED)
        return wh_fail(error, WHLCP_ERROR_MEMORY,
                       "out of memory: the linear algebra needs %zu MB%s, and the limit of %.0f MB "
                       "on this process leaves less",
                       bytes >> 20, count > 1 ? " for this many threads" : "",
                       wh_address_space_limit() / (1 << 20));
    munmap(probe, bytes);
    void *buffers[MOST_BUFFERS];
    for (int k = 0; k < count; k++)
        buffers[k] = blas_memory_alloc(0);
    for (int k = 0; k < count; k++)
        blas_memory_free(buffers[k]);
    return WHLCP_OK;
}
