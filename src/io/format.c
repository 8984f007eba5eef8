#include "io/format.h"

#include <stdint.h>
#include <string.h>

enum { LOOKAHEAD = 1 << 16 };

static bool begins(const char *at, const char *end, const char *prefix) {
    size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && memcmp(at, prefix, length) == 0;
}

static int lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool wh_same_word(const char *text, size_t length, const char *word) {
    for (size_t i = 0; i < length; i++)
        if (!word[i] || lower_case(text[i]) != lower_case(word[i]))
            return false;
    return !word[length];
}

bool wh_has_extension(const char *path, const char *extension) {
    size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && wh_same_word(path + length - tail, tail, extension);
}

/* As wh_has_extension, but .gz may follow. */
static bool is_called(const wh_source *source, const char *extension) {
    size_t length = strlen(source->name), tail = strlen(extension);
    length -= wh_has_extension(source->name, ".gz") ? 3 : 0;
    return length >= tail && wh_same_word(source->name + length - tail, tail, extension);
}

int wh_infinity_sign(const char *text, size_t length) {
    int sign = length > 0 && *text == '-' ? -1 : 1;
    size_t skip = length > 0 && (*text == '-' || *text == '+');
    return wh_same_word(text + skip, length - skip, "inf") ||
                   wh_same_word(text + skip, length - skip, "infinity")
               ? sign
               : 0;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static const char *skip_blanks(const char *at, const char *end) {
    while (at < end && is_blank(*at))
        at++;
    return at;
}

static const char *next_line(const char *at, const char *end) {
    while (at < end && *at != '\n' && *at != '\r')
        at++;
    return skip_blanks(at, end);
}

/* Level 5 and 7.3 have a byte-order mark after their text. Level 4 has no mark at all, but starts
 * with a type below 5000 and has a flag of 0 or 1 as its fourth number. */
int wh_mat_level(const char *bytes, size_t length) {
    if (length >= 128 && memcmp(bytes + 124, "\0\2IM", 4) == 0)
        return 7;
    if (length >= 128 &&
        (memcmp(bytes + 124, "\0\1IM", 4) == 0 || memcmp(bytes + 124, "\1\0MI", 4) == 0))
        return 5;
    uint32_t header[5];
    if (length <= sizeof header)
        return 0;
    memcpy(header, bytes, sizeof header);
    for (int order = 0; order < 2; order++) {
        if (header[0] < 5000 && header[3] <= 1 && header[4] >= 2 && header[4] <= 4096)
            return 4;
        for (int i = 0; i < 5; i++)
            header[i] = __builtin_bswap32(header[i]);
    }
    return 0;
}

/* A line that is the word ROWS comes within the first few that are not comments. */
static bool is_mps(const char *at, const char *end) {
    for (int lines = 0; at < end && lines < 8; at = next_line(at, end)) {
        lines += *at != '*' && *at != '$';
        if (end - at < 5 || !wh_same_word(at, 4, "rows") || !is_blank(at[4]))
            continue;
        const char *rest = skip_blanks(at + 4, end);
        if (rest == next_line(at, end) || *rest == '$')
            return true;
    }
    return false;
}

static bool is_octave_text(const char *at, const char *end) {
    for (; at < end && *at == '#'; at = next_line(at, end))
        if (begins(at, end, "# name: ") && begins(next_line(at, end), end, "# type: "))
            return true;
    return false;
}

static const char *foreign_kind(const char *at, const char *end) {
    static const char *const kinds[][2] = {
        {"PK\3\4", "a zip archive, such as .xlsx or .npz; save the data as CSV, .npy or .mat"},
        {"\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
        {"\x1F\x8B", "compressed twice, or by an unknown method; unpack it first"},
        {"BZh9", "compressed with bzip2; unpack it first"},
        {"\xFD"
         "7zXZ",
         "compressed with xz; unpack it first"},
        {"\x89HDF", "a plain HDF5 file; save the data as a .mat file (-v7)"},
        {"Octave-1-", "in Octave's own binary format; save it with -v7 or -text"}};
    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++)
        if (begins(at, end, kinds[i][0]))
            return kinds[i][1];
    return NULL;
}

whlcp_code wh_detect_format(wh_format *format, wh_source *source, whlcp_error *error) {
    const char *bytes;
    size_t length;
    *format = WH_FORMAT_TEXT;
    WH_TRY(wh_source_peek(source, LOOKAHEAD, &bytes, &length, error));
    const char *end = bytes + length, *first = skip_blanks(bytes, end);
    const char *foreign = foreign_kind(bytes, end);
    if (foreign)
        return wh_fail_input(error, "%s: the file is %s", source->name, foreign);
    if (first == end && length < LOOKAHEAD)
        return wh_fail_input(error, "%s: the file is empty", source->name);
    const char *name = first + (begins(first, end, "%%") ? 2 : begins(first, end, "%"));
    if (begins(bytes, end, "\x93NUMPY"))
        *format = WH_FORMAT_NPY;
    else if (wh_mat_level(bytes, length))
        *format = WH_FORMAT_MAT;
    else if (begins(first, end, "{") || is_called(source, ".json") ||
             (begins(first, end, "[") && !is_called(source, ".csv")))
        *format = WH_FORMAT_JSON;
    else if ((name > first && end - name >= 12 && wh_same_word(name, 12, "matrixmarket")) ||
             is_called(source, ".mtx"))
        *format = WH_FORMAT_MATRIX_MARKET;
    else if (is_octave_text(first, end))
        *format = WH_FORMAT_OCTAVE_TEXT;
    else if (is_mps(first, end) || is_called(source, ".mps") || is_called(source, ".qps"))
        *format = WH_FORMAT_MPS;
    return WHLCP_OK;
}
