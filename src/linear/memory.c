#include "linear/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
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

void *wh_large_array(size_t count, size_t size) {
    char *array = calloc(count ? count : 1, size);
#ifdef MADV_HUGEPAGE
    const size_t huge_page = 1 << 21;
    if (array && count * size >= 2 * huge_page) {
        size_t skipped = -(uintptr_t)array % huge_page;
        /* Only advice: the array is as good if it is not taken. */
        (void)madvise(array + skipped, (count * size - skipped) / huge_page * huge_page,
                      MADV_HUGEPAGE);
    }
#endif
    return array;
}
