#include "core/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void wh_prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (!block || bytes < (size_t)4 << 20)
        return;
    /* Covering whole pages keeps the block one mapping, which realloc can then move without copying. */
    size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)block - offset, bytes + offset, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

void *wh_calloc_large(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    wh_prefer_huge_pages(block, count * size);
    return block;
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
