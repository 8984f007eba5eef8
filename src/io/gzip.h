/* Unpacking gzip as it is read. */
#ifndef WH_IO_GZIP_H
#define WH_IO_GZIP_H

#include "core/error.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct wh_gzip wh_gzip;

static inline bool wh_is_gzip(const char *bytes, size_t length) {
    return length >= 3 && bytes[0] == '\x1F' && bytes[1] == '\x8B' && bytes[2] == '\x08';
}

/* The packed data are `bytes`, which are copied, and then what `rest` holds, unless that is NULL.
 * NULL when out of memory. */
wh_gzip *wh_gzip_new(const char *bytes, size_t length, FILE *rest);
void wh_gzip_free(wh_gzip *gzip);

/* Gives fewer than `wanted` bytes only at the end, once the checksum is known to be right. */
whlcp_code wh_gzip_read(wh_gzip *gzip, char *out, size_t wanted, size_t *length,
                        whlcp_error *error);

#endif
