#include "io/gzip.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { GZIP_ONLY = 16, BLOCK = 1 << 16 };

struct wh_gzip {
    z_stream z;
    FILE *rest;
    bool between_members; /* files that are joined with cat make one gzip file */
    size_t at, length;
    unsigned char packed[];
};

wh_gzip *wh_gzip_new(const char *bytes, size_t length, FILE *rest) {
    wh_gzip *gzip = calloc(1, sizeof *gzip + length + BLOCK);
    if (!gzip || inflateInit2(&gzip->z, MAX_WBITS + GZIP_ONLY) != Z_OK) {
        free(gzip);
        return NULL;
    }
    memcpy(gzip->packed, bytes, length);
    gzip->length = length;
    gzip->rest = rest;
    return gzip;
}

void wh_gzip_free(wh_gzip *gzip) {
    if (gzip)
        inflateEnd(&gzip->z);
    free(gzip);
}

static bool refill(wh_gzip *gzip) {
    if (gzip->at == gzip->length) {
        gzip->at = 0;
        gzip->length = gzip->rest ? fread(gzip->packed, 1, BLOCK, gzip->rest) : 0;
    }
    size_t left = gzip->length - gzip->at;
    gzip->z.next_in = gzip->packed + gzip->at;
    gzip->z.avail_in = left < BLOCK ? (uInt)left : BLOCK;
    gzip->at += gzip->z.avail_in;
    return left > 0;
}

whlcp_code wh_gzip_read(wh_gzip *gzip, char *out, size_t wanted, size_t *length,
                        whlcp_error *error) {
    z_stream *z = &gzip->z;
    z->next_out = (unsigned char *)out;
    z->avail_out = (uInt)wanted;
    while (z->avail_out > 0) {
        if (z->avail_in == 0 && !refill(gzip) && gzip->between_members)
            break;
        int status = inflate(z, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR)
            return wh_fail_memory(error);
        if (status != Z_OK && status != Z_STREAM_END)
            return wh_fail_input(error, "the gzip data %s",
                                 status == Z_BUF_ERROR ? "were cut short" : "are damaged");
        gzip->between_members = status == Z_STREAM_END && inflateReset(z) == Z_OK;
    }
    *length = wanted - z->avail_out;
    return WHLCP_OK;
}
