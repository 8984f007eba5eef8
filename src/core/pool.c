#include "core/pool.h"

#include "core/memory.h"

#include <stdlib.h>

struct wh_pool_block {
    struct wh_pool_block *next;
    max_align_t data[];
};

void *wh_pool_take(wh_pool *pool, size_t count, size_t size) {
    struct wh_pool_block *block = wh_calloc_large(sizeof *block + count * size, 1);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->next = pool->blocks;
    pool->blocks = block;
    return block->data;
}

void wh_pool_clear(wh_pool *pool) {
    for (struct wh_pool_block *block; (block = pool->blocks) != NULL; free(block))
        pool->blocks = block->next;
    pool->failed = false;
}
