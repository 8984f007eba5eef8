/* Large blocks. Touching fresh memory 4 kB at a time can cost more than factoring the matrix that
 * it holds, so large blocks ask the kernel for huge pages. */
#ifndef WH_CORE_MEMORY_H
#define WH_CORE_MEMORY_H

#include <stddef.h>

/* Only advice: it does nothing for NULL, for a small block, or where the system has no such thing. */
void wh_prefer_huge_pages(void *block, size_t bytes);

/* calloc with that advice. A count of 0 still gives a block. */
void *wh_calloc_large(size_t count, size_t size);

#endif
