/* Arrays that are released together. A failed allocation is remembered, so a caller checks once. */
#ifndef WH_CORE_POOL_H
#define WH_CORE_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. */
typedef struct {
    struct wh_pool_block *blocks;
    bool failed;
} wh_pool;

/* Zeros, or NULL. */
void *wh_pool_take(wh_pool *pool, size_t count, size_t size);
#define WH_TAKE(pool, array, count)                                                                \
    ((array) = wh_pool_take((pool), (size_t)(count), sizeof *(array)))

void wh_pool_clear(wh_pool *pool);

#endif
