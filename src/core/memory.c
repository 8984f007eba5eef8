#include "core/memory.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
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
    if (wh_require_memory((double)count * (double)size, "", NULL) != WHLCP_OK)
        return NULL;
    void *block = calloc(count ? count : 1, size);
    wh_prefer_huge_pages(block, count * size);
    return block;
}

static double lesser(double a, double b) {
    return a < b ? a : b;
}

static double limit_on(int resource) {
    struct rlimit limit;
    bool is_set = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return is_set ? (double)limit.rlim_cur : INFINITY;
}

double wh_address_space_limit(void) {
    return lesser(limit_on(RLIMIT_AS), limit_on(RLIMIT_DATA));
}

static double limit_in_file(const char *path) {
    char text[32];
    FILE *stream = fopen(path, "re");
    unsigned long long bytes =
        stream && fgets(text, sizeof text, stream) ? strtoull(text, NULL, 10) : 0;
    if (stream)
        (void)fclose(stream);
    return bytes > 0 ? (double)bytes : INFINITY;
}

whlcp_code wh_require_memory(double bytes, const char *what, whlcp_error *error) {
    if (bytes < 1e8) /* not worth a system call */
        return WHLCP_OK;
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double container = lesser(limit_in_file("/sys/fs/cgroup/memory.max"),
                              limit_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes"));
    double limit = lesser(0.75 * (machine > 0 ? lesser(machine, container) : container),
                          wh_address_space_limit());
    if (bytes <= limit)
        return WHLCP_OK;
    return wh_fail(error, WHLCP_ERROR_MEMORY,
                   "%s needs %.0f MB of memory, and this process may use %.0f MB", what,
                   bytes / 1e6, limit / 1e6);
}
