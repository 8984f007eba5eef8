#include "core/memory.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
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

/* The least number in the files of that name, in a group and in those above it. */
static double least_above(const char *mount, const char *group, const char *name) {
    double least = INFINITY;
    for (int end = (int)strcspn(group, "\n"); end >= 0; end--) {
        char path[2 * PATH_MAX], text[32];
        if (group[end] != '/' && group[end] != '\n')
            continue;
        (void)snprintf(path, sizeof path, "%s%.*s/%s", mount, end, group, name);
        FILE *stream = fopen(path, "re");
        if (!stream)
            continue;
        unsigned long long bytes = fgets(text, sizeof text, stream) ? strtoull(text, NULL, 10) : 0;
        (void)fclose(stream);
        least = bytes > 0 ? lesser(least, (double)bytes) : least;
    }
    return least;
}

double wh_control_group_limit(const char *membership, const char *mount) {
    char line[PATH_MAX], version_1[PATH_MAX];
    (void)snprintf(version_1, sizeof version_1, "%s/memory", mount);
    double least = INFINITY;
    FILE *stream = fopen(membership, "re");
    if (!stream)
        return least;
    while (fgets(line, sizeof line, stream)) {
        const char *group = strchr(line, '/');
        if (group && strncmp(line, "0::", 3) == 0)
            least = lesser(least, least_above(mount, group, "memory.max"));
        else if (group && strstr(line, ":memory:"))
            least = lesser(least, least_above(version_1, group, "memory.limit_in_bytes"));
    }
    (void)fclose(stream);
    return least;
}

whlcp_code wh_require_memory(double bytes, const char *what, whlcp_error *error) {
    if (bytes < 1e8) /* not worth a system call */
        return WHLCP_OK;
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double container = wh_control_group_limit("/proc/self/cgroup", "/sys/fs/cgroup");
    double limit = lesser(0.75 * (machine > 0 ? lesser(machine, container) : container),
                          wh_address_space_limit());
    if (bytes <= limit)
        return WHLCP_OK;
    return wh_fail(error, WHLCP_ERROR_MEMORY,
                   "%s needs %.0f MB of memory, and this process may use %.0f MB", what,
                   bytes / 1e6, limit / 1e6);
}
