#include "io/entries.h"

#include "core/memory.h"
#include "scalar/setting.h"

#include <stdlib.h>
#include <string.h>

static whlcp_code grow(wh_entries *list, whlcp_error *error) {
    if (list->count >= WH_MAX_ENTRIES)
        return wh_fail(error, WHLCP_ERROR_LIMIT, "the matrix exceeds the limit of %d entries",
                       WH_MAX_ENTRIES);
    size_t capacity = list->capacity + list->capacity / 2 + 16;
    wh_exact *values = realloc(list->values, capacity * sizeof *values);
    if (!values)
        return wh_fail_memory(error);
    wh_prefer_huge_pages(values, capacity * sizeof *values);
    list->values = values;
    list->capacity = capacity;
    return WHLCP_OK;
}

whlcp_code wh_entries_append(wh_entries *list, wh_exact **entry, whlcp_error *error) {
    if (list->count == list->capacity)
        WH_TRY(grow(list, error));
    *entry = &list->values[list->count++];
    **entry = (wh_exact){0};
    return WHLCP_OK;
}

void wh_entries_clear(wh_entries *list) {
    for (size_t k = 0; k < list->count; k++)
        wh_exact_clear(&list->values[k]);
    free(list->values);
    *list = (wh_entries){0};
}

/* In strips, so that both sides of each swap stay in the cache. */
static void transpose_square(wh_exact *values, size_t n) {
    enum { STRIP = 16 };
    for (size_t first = 0; first < n; first += STRIP) {
        for (size_t j = first; j < n; j++) {
            for (size_t i = first; i < first + STRIP && i < j; i++) {
                wh_exact value = values[i * n + j];
                values[i * n + j] = values[j * n + i];
                values[j * n + i] = value;
            }
        }
    }
}

static whlcp_code order_by_columns(wh_entries *list, size_t rows, size_t columns,
                                   whlcp_error *error) {
    if (rows == columns) {
        transpose_square(list->values, rows);
    } else if (rows > 1 && columns > 1) {
        wh_exact *values = wh_calloc_large(list->count, sizeof *values);
        if (!values)
            return wh_fail_memory(error);
        for (size_t k = 0; k < list->count; k++)
            values[k % columns * rows + k / columns] = list->values[k];
        free(list->values);
        list->values = values;
    }
    return WHLCP_OK;
}

whlcp_code wh_entries_finish(wh_entries *list, wh_matrix *a, size_t rows, size_t columns,
                             whlcp_layout layout, whlcp_error *error) {
    *a = (wh_matrix){0};
    whlcp_code code = wh_check_dense_size(rows, columns, error);
    if (code == WHLCP_OK && list->count != rows * columns)
        code = wh_fail_input(error, "a %zu x %zu matrix needs %zu entries, but there are %zu", rows,
                             columns, rows * columns, list->count);
    if (code == WHLCP_OK && layout == WHLCP_ROW_MAJOR)
        code = order_by_columns(list, rows, columns, error);
    wh_exact *values = NULL;
    if (code == WHLCP_OK && !(values = realloc(list->values, (list->count + 1) * sizeof *values)))
        code = wh_fail_memory(error);
    if (code != WHLCP_OK) {
        wh_entries_clear(list);
        return code;
    }
    *a = (wh_matrix){.rows = (int)rows, .columns = (int)columns, .values = values};
    *list = (wh_entries){0};
    return WHLCP_OK;
}

whlcp_code wh_parse_count(long *result, const char *name, const char *text, size_t length, long low,
                          long high, whlcp_error *error) {
    long value = 0;
    size_t digits = 0;
    for (; digits < length && digits < 18 && text[digits] >= '0' && text[digits] <= '9'; digits++)
        value = 10 * value + (text[digits] - '0');
    if (digits == length && digits > 0 && value >= low && value <= high) {
        *result = value;
        return WHLCP_OK;
    }
    char copy[64] = {0};
    memcpy(copy, text, length < sizeof copy ? length : sizeof copy - 1);
    if (strlen(copy) != length)
        copy[strlen(copy) > 0 ? strlen(copy) - 1 : 0] = '?'; /* what was cut off must not pass */
    return wh_setting_integer(result, name, copy, low, high, error);
}

whlcp_code wh_check_dense_size(size_t rows, size_t columns, whlcp_error *error) {
    if (rows > WH_MAX_DIMENSION || columns > WH_MAX_DIMENSION || rows * columns > WH_MAX_ENTRIES)
        return wh_fail(error, WHLCP_ERROR_LIMIT,
                       "a %zu x %zu matrix exceeds the limits of %d rows or columns and %d entries",
                       rows, columns, WH_MAX_DIMENSION, WH_MAX_ENTRIES);
    return WHLCP_OK;
}

whlcp_code wh_check_sparse_size(const wh_source *source, size_t rows, size_t columns,
                                whlcp_error *error) {
    size_t bytes = source->size > source->fetched ? source->size : source->fetched;
    size_t limit = bytes + WH_FREE_DIMENSION;
    limit = limit < WH_MAX_DIMENSION ? limit : WH_MAX_DIMENSION;
    if (rows > limit || columns > limit)
        return wh_fail(error, WHLCP_ERROR_LIMIT,
                       "a size of %zu x %zu exceeds the limit of %zu rows or columns for a file of "
                       "%zu bytes",
                       rows, columns, limit, bytes);
    return WHLCP_OK;
}
