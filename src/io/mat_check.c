/* The frame of a level 5 MAT-file: a header of 128 bytes, then a type, a length and the data of each
 * variable. matio checks neither the lengths nor the checksums of compressed variables. */
#include "io/mat.h"

#include <stdint.h>
#include <zlib.h>

enum { HEADER = 128, TAG = 8, COMPRESSED = 15, BLOCK = 1 << 14 };

/* Some writers leave the end of the stream out, so one that stops in its checksum's place passes. */
static bool inflates(FILE *stream, uint32_t length, bool swapped) {
    unsigned char in[BLOCK], out[BLOCK];
    uint32_t tag[2] = {0};
    z_stream z = {0};
    int status = inflateInit(&z);
    while (status == Z_OK) {
        if (z.avail_in == 0) {
            z.next_in = in;
            z.avail_in = (uInt)fread(in, 1, length < BLOCK ? length : BLOCK, stream);
            length -= z.avail_in;
        }
        z.next_out = z.total_out < TAG ? (unsigned char *)tag + z.total_out : out;
        z.avail_out = z.total_out < TAG ? (uInt)(TAG - z.total_out) : BLOCK;
        status = inflate(&z, Z_NO_FLUSH);
    }
    bool complete = z.total_out == (uLong)TAG + (swapped ? __builtin_bswap32(tag[1]) : tag[1]);
    inflateEnd(&z);
    return status == Z_STREAM_END || (status == Z_BUF_ERROR && complete);
}

long wh_mat_count_variables(const char *path) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return -1;
    long count = 0, at = HEADER, size = fseek(stream, 0, SEEK_END) == 0 ? ftell(stream) : -1;
    uint16_t order = 0;
    bool sound = fseek(stream, HEADER - 2, SEEK_SET) == 0 && fread(&order, 2, 1, stream) == 1;
    bool swapped = order != ('M' << 8 | 'I');
    for (; sound && at < size; count++) {
        uint32_t tag[2] = {0};
        sound = fseek(stream, at, SEEK_SET) == 0 && fread(tag, TAG, 1, stream) == 1;
        for (int i = 0; swapped && i < 2; i++)
            tag[i] = __builtin_bswap32(tag[i]);
        sound = sound && (tag[0] != COMPRESSED || inflates(stream, tag[1], swapped));
        at += (long)TAG + tag[1];
    }
    (void)fclose(stream);
    return sound && at == size ? count : -1;
}
