/* The bytes and lines of a file, of standard input or of memory, read once from front to back.
 * gzip is unpacked, a byte-order mark is dropped and UTF-16 becomes UTF-8, so no reader meets them.
 *
 * One rule holds for every reader: whatever could be data is read, refused with its place, or named
 * in a note. */
#ifndef WH_IO_SOURCE_H
#define WH_IO_SOURCE_H

#include "core/text.h"

#include <stdio.h>

enum { WH_MAX_LINE = 1 << 28 };

/* Readers use the first four members; the rest is private. Closing {0} does nothing. */
typedef struct {
    const char *name;  /* for messages; borrowed */
    long line;         /* the number of the last line returned, from 1 */
    bool reads_bounds; /* so an infinity is wh_exact_infinity, and no error */
    wh_text notes;     /* a line each; whoever opened the source passes them on */

    const char *path; /* of a regular file, or NULL */
    FILE *stream;
    const char *memory;
    struct wh_gzip *gzip;
    size_t size, fetched; /* bytes, once unpacked: in all where that is known, and so far */
    enum { WH_PLAIN_BYTES, WH_UTF16_LITTLE, WH_UTF16_BIG } encoding;
    unsigned high_surrogate;
    char *buffer;
    size_t start, end, capacity, block;
    bool exhausted;
    wh_text recoded;
} wh_source;

/* "-" is standard input. Both borrow their arguments, and leave `source` closed on failure. */
whlcp_code wh_source_open(wh_source *source, const char *path, whlcp_error *error);
whlcp_code wh_source_open_memory(wh_source *source, const char *name, const char *bytes,
                                 size_t length, whlcp_error *error);
void wh_source_close(wh_source *source);

/* What these return lasts until the next call on the source. */

/* The next line, terminated and without its LF, CRLF or CR; NULL at the end. The caller may change
 * it. It is valid UTF-8: a line that is not is read as Windows-1252. A zero byte is an error. */
whlcp_code wh_source_line(wh_source *source, char **line, size_t *length, whlcp_error *error);

/* The unread bytes that are at hand, without consuming them: `wanted` or more, unless the input
 * ends first. */
whlcp_code wh_source_peek(wh_source *source, size_t wanted, const char **bytes, size_t *length,
                          whlcp_error *error);
/* Consumes bytes that wh_source_peek has shown. */
void wh_source_skip(wh_source *source, size_t length);

/* Tells the user what was passed over, or read by a convention. `line` is 0 for none. */
void wh_source_note(wh_source *source, long line, const char *format, ...) WH_PRINTF(3, 4);
/* Adds the notes to those of what was read. */
whlcp_code wh_pass_notes(wh_text *to, const wh_text *notes, whlcp_error *error);

/* Puts "NAME, line N" in front of the message if `code` is a failure. Returns `code`. */
static inline whlcp_code wh_source_locate(const wh_source *source, whlcp_code code,
                                          whlcp_error *error) {
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s, line %ld", source->name, source->line);
    return code;
}

/* Adds bytes as they are if they are UTF-8, and otherwise read as Windows-1252. */
void wh_text_add_recoded(wh_text *text, const char *bytes, size_t length);

#endif
