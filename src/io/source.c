#include "io/source.h"

#include "core/format.h"
#include "core/memory.h"
#include "io/gzip.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { BLOCK = 1 << 17, MOST_NOTE_BYTES = 1 << 12 };

static whlcp_code cannot_read(const char *name, whlcp_error *error) {
    char reason[128];
    return wh_fail(error, WHLCP_ERROR_FILE, "%s: cannot read: %s", name,
                   strerror_r(errno ? errno : EIO, reason, sizeof reason));
}

static size_t put_utf8(char *out, unsigned code) {
    static const unsigned char lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(lead[length] | code);
    return length;
}

/* Turns `length` bytes of UTF-16 at the buffer's end into UTF-8. They are first moved up, out of
 * the way of the result. A surrogate without its partner becomes U+FFFD. */
static whlcp_code decode_utf16(wh_source *source, size_t length, whlcp_error *error) {
    if (length % 2 != 0)
        return wh_fail_input(error, "%s: the UTF-16 text ends inside a character", source->name);
    char *out = source->buffer + source->end;
    const unsigned char *in = memmove(out + source->block, out, length);
    size_t high = source->encoding == WH_UTF16_LITTLE;
    for (size_t i = 0; i < length; i += 2) {
        unsigned code = (unsigned)in[i + high] << 8 | in[i + 1 - high];
        unsigned pending = source->high_surrogate;
        bool low = code >> 10 == 0xDC00 >> 10;
        source->high_surrogate = code >> 10 == 0xD800 >> 10 ? code : 0;
        if (pending && low)
            code = 0x10000 + ((pending & 0x3FF) << 10 | (code & 0x3FF));
        else if (low)
            code = 0xFFFD;
        else if (pending)
            out += put_utf8(out, 0xFFFD);
        if (!source->high_surrogate)
            out += put_utf8(out, code);
    }
    source->end = (size_t)(out - source->buffer);
    return WHLCP_OK;
}

/* Sets the encoding from the first bytes, and returns the length of a byte-order mark. Without a
 * mark, UTF-16 shows as two ASCII characters with zeros beside them. */
static size_t find_encoding(wh_source *source, size_t length) {
    const char *b = source->buffer;
    if (length >= 3 && memcmp(b, "\xEF\xBB\xBF", 3) == 0)
        return 3;
    bool little = length >= 2 && memcmp(b, "\xFF\xFE", 2) == 0;
    bool big = length >= 2 && memcmp(b, "\xFE\xFF", 2) == 0;
    if (little || (length >= 4 && b[0] && !b[1] && b[2] && !b[3]))
        source->encoding = WH_UTF16_LITTLE;
    else if (big || (length >= 4 && !b[0] && b[1] && !b[2] && b[3]))
        source->encoding = WH_UTF16_BIG;
    return little || big ? 2 : 0;
}

static whlcp_code grow(wh_source *source, whlcp_error *error) {
    if (source->start > 0) {
        memmove(source->buffer, source->buffer + source->start, source->end - source->start);
        source->end -= source->start;
        source->start = 0;
    }
    size_t needed = 2 * source->block; /* UTF-16 grows by at most half as UTF-8 */
    if (source->capacity > source->end + needed)
        return WHLCP_OK;
    size_t capacity = source->end + source->end / 2 + needed + 1;
    WH_TRY(wh_require_memory((double)capacity, source->name, error));
    char *buffer = realloc(source->buffer, capacity);
    if (!buffer)
        return wh_fail_memory(error);
    source->buffer = buffer;
    source->capacity = capacity;
    return WHLCP_OK;
}

static whlcp_code read_block(wh_source *source, char *block, size_t *length, whlcp_error *error) {
    whlcp_code code = WHLCP_OK;
    if (source->gzip) {
        code = wh_gzip_read(source->gzip, block, source->block, length, error);
    } else if (source->stream) {
        *length = fread(block, 1, source->block, source->stream);
    } else {
        size_t left = source->size - source->fetched;
        *length = left < source->block ? left : source->block;
        if (*length > 0)
            memcpy(block, source->memory + source->fetched, *length);
    }
    if (source->stream && ferror(source->stream))
        return cannot_read(source->name, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", source->name);
    return code;
}

/* The buffer holds the first `length` bytes, which have shown that the source is packed. */
static whlcp_code start_gzip(wh_source *source, size_t length, whlcp_error *error) {
    source->gzip = source->stream ? wh_gzip_new(source->buffer, length, source->stream)
                                  : wh_gzip_new(source->memory, source->size, NULL);
    source->path = NULL;
    source->size = 0;
    source->block = BLOCK;
    return source->gzip ? grow(source, error) : wh_fail_memory(error);
}

/* Adds a block to the buffer, and leaves room for a terminator after it. */
static whlcp_code fetch(wh_source *source, whlcp_error *error) {
    size_t length;
    WH_TRY(grow(source, error));
    WH_TRY(read_block(source, source->buffer + source->end, &length, error));
    if (source->fetched == 0 && wh_is_gzip(source->buffer, length)) {
        WH_TRY(start_gzip(source, length, error));
        WH_TRY(read_block(source, source->buffer, &length, error));
    }
    char *block = source->buffer + source->end;
    source->exhausted = length < source->block;
    size_t mark = source->fetched == 0 ? find_encoding(source, length) : 0;
    source->fetched += length;
    if (mark > 0)
        memmove(block, block + mark, length -= mark);
    if (source->encoding != WH_PLAIN_BYTES)
        return decode_utf16(source, length, error);
    source->end += length;
    return WHLCP_OK;
}

static whlcp_code start(wh_source *source, whlcp_error *error) {
    source->block = !source->stream && source->size < BLOCK ? source->size + 8 : BLOCK;
    whlcp_code code = fetch(source, error);
    if (code != WHLCP_OK)
        wh_source_close(source);
    return code;
}

whlcp_code wh_source_open(wh_source *source, const char *path, whlcp_error *error) {
    if (strcmp(path, "-") == 0) {
        *source = (wh_source){.name = "standard input", .stream = stdin};
        return start(source, error);
    }
    *source = (wh_source){.name = path, .stream = fopen(path, "rbe")};
    if (!source->stream)
        return cannot_read(*path ? path : "\"\"", error);
    struct stat status;
    if (fstat(fileno(source->stream), &status) == 0 && S_ISREG(status.st_mode)) {
        source->path = path;
        source->size = (size_t)status.st_size;
    }
    return start(source, error);
}

whlcp_code wh_source_open_memory(wh_source *source, const char *name, const char *bytes,
                                 size_t length, whlcp_error *error) {
    *source = (wh_source){.name = name, .memory = bytes, .size = length};
    return start(source, error);
}

void wh_source_close(wh_source *source) {
    if (source->stream && source->stream != stdin)
        (void)fclose(source->stream);
    wh_gzip_free(source->gzip);
    free(source->buffer);
    wh_text_clear(&source->notes);
    wh_text_clear(&source->recoded);
    *source = (wh_source){.name = source->name};
}

whlcp_code wh_source_peek(wh_source *source, size_t wanted, const char **bytes, size_t *length,
                          whlcp_error *error) {
    while (source->end - source->start < wanted && !source->exhausted)
        WH_TRY(fetch(source, error));
    *bytes = source->buffer + source->start;
    *length = source->end - source->start;
    return WHLCP_OK;
}

void wh_source_skip(wh_source *source, size_t length) {
    source->start += length;
}

void wh_source_note(wh_source *source, long line, const char *format, ...) {
    static const char more[] = "and there is more of the kind\n";
    wh_text *notes = &source->notes;
    if (notes->length > MOST_NOTE_BYTES) {
        if (strcmp(notes->data + notes->length - strlen(more), more) != 0)
            wh_text_add(notes, more);
        return;
    }
    whlcp_error note;
    va_list arguments;
    va_start(arguments, format);
    wh_format_plainly(note.message, sizeof note.message, format, arguments);
    va_end(arguments);
    wh_error_prefix(&note, line ? "%s, line %ld" : "%s", source->name, line);
    wh_text_printf(notes, "%s\n", note.message);
}

whlcp_code wh_pass_notes(wh_text *to, const wh_text *notes, whlcp_error *error) {
    if (notes->length > 0)
        wh_text_add(to, notes->data);
    return to->failed || notes->failed ? wh_fail_memory(error) : WHLCP_OK;
}

static bool is_utf8(const char *bytes, size_t length) {
    for (size_t i = 0; i < length;) {
        int size = 1;
        if (bytes[i] & 0x80) {
            char character[5] = {0};
            memcpy(character, bytes + i, length - i < 4 ? length - i : 4);
            size = wh_utf8_length(character);
        }
        if (size == 0)
            return false;
        i += (size_t)size;
    }
    return true;
}

void wh_text_add_recoded(wh_text *text, const char *bytes, size_t length) {
    /* Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9F. */
    static const unsigned short windows[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    if (is_utf8(bytes, length)) {
        wh_text_append(text, bytes, length);
        return;
    }
    for (size_t i = 0; i < length; i++) {
        unsigned byte = (unsigned char)bytes[i];
        char character[4];
        wh_text_append(text, character,
                       put_utf8(character, byte >> 5 == 4 ? windows[byte - 0x80] : byte));
    }
}

/* Finds the length of the next line, with the character after its end at hand too. */
static whlcp_code measure_line(wh_source *source, size_t *length, whlcp_error *error) {
    for (*length = 0;;) {
        char *line = source->buffer + source->start;
        size_t available = source->end - source->start;
        line[available] = '\0';
        *length += strcspn(line + *length, "\r\n");
        if (*length < available && line[*length] == '\0')
            return wh_fail_input(error, "%s, line %ld: a zero byte shows that this is not text",
                                 source->name, source->line + 1);
        if (*length + 1 < available || source->exhausted)
            return WHLCP_OK;
        if (*length > WH_MAX_LINE)
            return wh_fail(error, WHLCP_ERROR_LIMIT, "%s, line %ld: the line exceeds %d bytes",
                           source->name, source->line + 1, WH_MAX_LINE);
        WH_TRY(fetch(source, error));
    }
}

whlcp_code wh_source_line(wh_source *source, char **line, size_t *length, whlcp_error *error) {
    *line = NULL;
    WH_TRY(measure_line(source, length, error));
    if (source->start == source->end)
        return WHLCP_OK;
    char *text = source->buffer + source->start, *end = text + *length;
    source->start += *length + (end[0] == '\r' && end[1] == '\n' ? 2 : end[0] != '\0');
    source->line++;
    *end = '\0';
    if (!is_utf8(text, *length)) {
        if (!source->recoded.data)
            wh_source_note(source, source->line, "this is not UTF-8, and is read as Windows-1252");
        source->recoded.length = 0;
        wh_text_add_recoded(&source->recoded, text, *length);
        if (source->recoded.failed)
            return wh_fail_memory(error);
        text = source->recoded.data;
        *length = source->recoded.length;
    }
    *line = text;
    return WHLCP_OK;
}
