#include "io/format.h"

#include <stdint.h>
#include <string.h>

enum { LOOKAHEAD = 1 << 16 };

static bool begins(const char *at, const char *end, const char *prefix) {
    size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && memcmp(at, prefix, length) == 0;
}

bool wh_same_word(const char *text, size_t length, const char *lower_case) {
    for (size_t i = 0; i < length; i++) {
        int letter = text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i];
        if (!lower_case[i] || letter != lower_case[i])
            return false;
    }
    return !lower_case[length];
}

bool wh_has_extension(const char *path, const char *extension) {
    size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && wh_same_word(path + length - tail, tail, extension);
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
static bool is_mat(const char *bytes, size_t length) {
    if (length >= 128 &&
        (memcmp(bytes + 124, "\0\1IM", 4) == 0 || memcmp(bytes + 124, "\0\2IM", 4) == 0 ||
         memcmp(bytes + 124, "\1\0MI", 4) == 0))
        return true;
    uint32_t header[5];
    if (length <= sizeof header)
        return false;
    memcpy(header, bytes, sizeof header);
    for (int order = 0; order < 2; order++) {
        if (header[0] < 5000 && header[3] <= 1 && header[4] >= 2 && header[4] <= 4096)
            return true;
        for (int i = 0; i < 5; i++)
            header[i] = __builtin_bswap32(header[i]);
    }
    return false;
}

/* A line that is the word ROWS comes within the first few that are not comments. */
static bool is_mps(const char *at, const char *end) {
    for (int lines = 0; at < end && lines < 8; at = next_line(at, end)) {
        lines += *at != '*';
        if (end - at < 5 || !wh_same_word(at, 4, "rows") || !is_blank(at[4]))
            continue;
        if (skip_blanks(at + 4, end) == next_line(at, end))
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
        {"\x1F\x8B", "compressed with gzip; unpack it, or pipe it through zcat and read -"},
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
    else if (is_mat(bytes, length))
        *format = WH_FORMAT_MAT;
    else if (begins(first, end, "{") || wh_has_extension(source->name, ".json") ||
             (begins(first, end, "[") && !wh_has_extension(source->name, ".csv")))
        *format = WH_FORMAT_JSON;
    else if ((name > first && end - name >= 12 && wh_same_word(name, 12, "matrixmarket")) ||
             wh_has_extension(source->name, ".mtx"))
        *format = WH_FORMAT_MATRIX_MARKET;
    else if (is_octave_text(first, end))
        *format = WH_FORMAT_OCTAVE_TEXT;
    else if (is_mps(first, end) || wh_has_extension(source->name, ".mps") ||
             wh_has_extension(source->name, ".qps"))
        *format = WH_FORMAT_MPS;
    return WHLCP_OK;
}
