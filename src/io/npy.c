/* NumPy's .npy, versions 1 to 3: a header that is a Python dictionary, then the raw entries. */
#include "io/readers.h"

#include "io/entries.h"
#include "io/machine.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_HEADER = 1 << 16 };

typedef struct {
    wh_machine_type type;
    bool by_columns;
    size_t rows, columns;
} header;

/* What follows the key and its colon; empty if the key is not there. */
static const char *value_of(const char *text, const char *key) {
    const char *at = strstr(text, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

static whlcp_code parse_type(wh_machine_type *type, const char *at, whlcp_error *error) {
    int length = (int)strcspn(at, "'\"");
    if (length != 3 || !strchr("<>|=", at[0]) || !strchr("fiub", at[1]) || !strchr("1248", at[2]) ||
        (at[1] == 'f' && at[2] == '1'))
        return wh_fail_input(error,
                             "the type \"%.*s\" is not one of real numbers of up to 64 bits; save "
                             "array.astype(float)",
                             length < 20 ? length : 20, at);
    *type = (wh_machine_type){(char)(at[1] == 'b' ? 'u' : at[1]), (size_t)(at[2] - '0'),
                              at[0] == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '<' : '>')};
    return WHLCP_OK;
}

static whlcp_code parse_shape(header *h, const char *at, whlcp_error *error) {
    long sizes[2] = {1, 1};
    if (*at != '(')
        return wh_fail_input(error, "the header has no shape");
    at++;
    for (int axis = 0; *(at += strspn(at, " ,L")) != ')'; axis++) {
        size_t length = strcspn(at, " ,L)");
        if (axis == 2)
            return wh_fail_input(error, "the array has more than two dimensions");
        WH_TRY(wh_parse_count(&sizes[axis], "a dimension", at, length, 0, LONG_MAX, error));
        at += length;
    }
    h->rows = (size_t)sizes[0];
    h->columns = (size_t)sizes[1];
    return wh_check_dense_size(h->rows, h->columns, error);
}

static whlcp_code parse_header(header *h, const char *text, whlcp_error *error) {
    const char *order = value_of(text, "fortran_order");
    h->by_columns = strncmp(order, "True", 4) == 0;
    if (!h->by_columns && strncmp(order, "False", 5) != 0)
        return wh_fail_input(error, "the header has no fortran_order");
    WH_TRY(parse_type(&h->type, value_of(text, "descr"), error));
    return parse_shape(h, value_of(text, "shape"), error);
}

static whlcp_code read_header(header *h, wh_source *source, whlcp_error *error) {
    const char *bytes;
    size_t available, length = 0;
    WH_TRY(wh_source_peek(source, 12 + LONGEST_HEADER, &bytes, &available, error));
    if (available < 12)
        return wh_fail_input(error, "the file ends inside its header");
    if (bytes[6] < 1 || bytes[6] > 3)
        return wh_fail_input(error, "version %d of .npy is not known", (unsigned char)bytes[6]);
    size_t start = bytes[6] == 1 ? 10 : 12;
    for (size_t i = start; i-- > 8;)
        length = length << 8 | (unsigned char)bytes[i];
    if (length > LONGEST_HEADER || start + length > available)
        return wh_fail_input(error, "the header claims %zu bytes, which are too many", length);
    char *text = strndup(bytes + start, length);
    whlcp_code code = text ? parse_header(h, text, error) : wh_fail_memory(error);
    free(text);
    wh_source_skip(source, start + length);
    return code;
}

static whlcp_code read_entries(wh_entries *list, const header *h, wh_source *source,
                               whlcp_error *error) {
    size_t count = h->rows * h->columns, size = h->type.size, available;
    size_t inner = 0, outer = 0, run = h->by_columns ? h->rows : h->columns;
    for (const char *bytes;; wh_source_skip(source, size)) {
        WH_TRY(wh_source_peek(source, size, &bytes, &available, error));
        if (list->count == count)
            return available ? wh_fail_input(error, "there is more data after the array")
                             : WHLCP_OK;
        if (available < size)
            return wh_fail_input(error, "the file ends after %zu of its %zu entries", list->count,
                                 count);
        wh_exact *value;
        WH_TRY(wh_entries_append(list, &value, error));
        WH_TRY(wh_machine_number(value, h->type, bytes, h->by_columns ? inner : outer,
                                 h->by_columns ? outer : inner, source->reads_bounds, error));
        if (++inner == run) {
            inner = 0;
            outer++;
        }
    }
}

whlcp_code wh_read_npy(wh_matrix *matrix, wh_source *source, whlcp_error *error) {
    header h = {0};
    wh_entries list = {0};
    whlcp_code code = read_header(&h, source, error);
    if (code == WHLCP_OK)
        code = read_entries(&list, &h, source, error);
    if (code == WHLCP_OK)
        code = wh_entries_finish(&list, matrix, h.rows, h.columns,
                                 h.by_columns ? WHLCP_COLUMN_MAJOR : WHLCP_ROW_MAJOR, error);
    wh_entries_clear(&list);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", source->name);
    return code;
}
