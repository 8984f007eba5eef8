#include "io/json_matrix.h"

#include "io/format.h"
#include "problem/bounds.h"

#include <string.h>

enum { ROWS, COLUMNS, BASE, ENTRIES, KEY_COUNT };
static const char *const keys[KEY_COUNT] = {"rows", "columns", "base", "entries"};

static bool is_scalar(const wh_json_event *event) {
    return event->kind == WH_JSON_NUMBER || event->kind == WH_JSON_STRING;
}

static whlcp_code not_a_number(const wh_json_event *event, whlcp_error *error) {
    return wh_fail_input(error, "expected a number, not %s", wh_json_kind_name(event->kind));
}

static whlcp_code parse(const wh_json_matrix *r, wh_exact *value, const wh_json_event *event,
                        whlcp_error *error) {
    int sign = event->kind == WH_JSON_STRING ? wh_infinity_sign(event->text, event->length) : 0;
    if (r->source->reads_bounds && (sign || event->kind == WH_JSON_NULL)) {
        *value = wh_exact_infinity(sign);
        value->divisor_less_one = sign ? 0 : WH_EITHER_SIGN;
        return WHLCP_OK;
    }
    if (!is_scalar(event))
        return not_a_number(event, error);
    const char *text = event->text, *end = text + event->length;
    while (text < end && *text == ' ')
        text++;
    while (text < end && end[-1] == ' ')
        end--;
    return wh_exact_parse(value, text, (size_t)(end - text), error);
}

static whlcp_code end_row(wh_json_matrix *r, whlcp_error *error) {
    size_t length = r->entries.count - (r->rows - 1) * r->columns;
    if (r->rows == 1)
        r->columns = length;
    if (length != r->columns)
        return wh_fail_input(error, "row %zu has %zu entries, but row 1 has %zu", r->rows, length,
                             r->columns);
    return WHLCP_OK;
}

static whlcp_code finish_dense(wh_json_matrix *r, wh_matrix *result, whlcp_error *error) {
    if (r->rows == 0)
        return wh_entries_finish(&r->entries, result, r->entries.count, r->entries.count > 0,
                                 WHLCP_COLUMN_MAJOR, error);
    WH_TRY(wh_entries_finish(&r->entries, result, r->rows, r->columns, WHLCP_ROW_MAJOR, error));
    return wh_matrix_compact(result, error);
}

static whlcp_code feed_dense(wh_json_matrix *r, wh_matrix *result, const wh_json_event *event,
                             whlcp_error *error) {
    if (event->role == WH_JSON_END)
        return --r->depth == 1 ? end_row(r, error) : finish_dense(r, result, error);
    bool is_list = event->kind == WH_JSON_ARRAY;
    if (is_list && r->depth == 2)
        return wh_fail_input(error, "the nesting is too deep: a matrix is a list of rows");
    if (r->depth == 1 && (is_list ? r->rows == 0 && r->entries.count > 0 : r->rows > 0))
        return wh_fail_input(error, "a list must hold either rows or numbers, not both");
    if (is_list) {
        r->rows += r->depth++ == 1;
        return WHLCP_OK;
    }
    wh_exact *value;
    WH_TRY(wh_entries_append(&r->entries, &value, error));
    WH_TRY(parse(r, value, event, error));
    return r->depth == 0 ? finish_dense(r, result, error) : WHLCP_OK;
}

static whlcp_code take_key(wh_json_matrix *r, const wh_json_event *event, whlcp_error *error) {
    for (r->key = 0; r->key < KEY_COUNT; r->key++) {
        const char *key = keys[r->key];
        if (strlen(key) != event->length || memcmp(key, event->text, event->length) != 0)
            continue;
        if (r->keys_seen >> r->key & 1)
            return wh_fail_input(error, "\"%s\" is given twice", key);
        r->keys_seen |= 1U << r->key;
        return WHLCP_OK;
    }
    return wh_fail_input(
        error, "unknown key \"%.*s\"; a sparse matrix has rows, columns, entries and perhaps base",
        event->length < 60 ? (int)event->length : 60, event->text);
}

static whlcp_code feed_entry(wh_json_matrix *r, const wh_json_event *event, whlcp_error *error) {
    bool ends = event->role == WH_JSON_END;
    if (ends ? r->field != 3 : r->field == 3 || !is_scalar(event))
        return wh_fail_input(error, "an entry must be [row, column, value]");
    if (ends) {
        r->depth--;
        return WHLCP_OK;
    }
    int field = r->field++;
    if (field < 2) {
        long *index = &r->index[field];
        WH_TRY(wh_parse_count(index, field ? "the column" : "the row", event->text, event->length,
                              0, WH_MAX_DIMENSION, error));
        r->lowest = *index < r->lowest ? *index : r->lowest;
        r->highest[field] = *index > r->highest[field] ? *index : r->highest[field];
        return WHLCP_OK;
    }
    wh_exact value = {0};
    WH_TRY(parse(r, &value, event, error));
    return wh_triplets_add(&r->triplets, (int)r->index[0], (int)r->index[1], &value, error);
}

static whlcp_code finish_sparse(wh_json_matrix *r, wh_matrix *result, whlcp_error *error) {
    for (int key = 0; key < KEY_COUNT; key++)
        if (key != BASE && !(r->keys_seen >> key & 1))
            return wh_fail_input(error, "the sparse matrix has no \"%s\"", keys[key]);
    long rows = r->settings[ROWS], columns = r->settings[COLUMNS], base = r->settings[BASE];
    WH_TRY(wh_check_sparse_size(r->source, (size_t)rows, (size_t)columns, error));
    if (r->lowest < base)
        return wh_fail_input(error, "an index is 0, but they count from 1; to count from 0, add "
                                    "\"base\": 0");
    for (int i = ROWS; i <= COLUMNS; i++)
        if (r->highest[i] - base >= r->settings[i])
            return wh_fail_input(error, "an entry in %s %ld lies outside the %ld x %ld matrix",
                                 i == ROWS ? "row" : "column", r->highest[i], rows, columns);
    for (size_t k = 0; k < r->triplets.count; k++) {
        r->triplets.entries[k].row -= (int)base;
        r->triplets.entries[k].column -= (int)base;
    }
    return wh_triplets_finish(&r->triplets, result, (int)rows, (int)columns, error);
}

static whlcp_code feed_sparse(wh_json_matrix *r, wh_matrix *result, const wh_json_event *event,
                              whlcp_error *error) {
    if (r->depth == 3)
        return feed_entry(r, event, error);
    if (event->role == WH_JSON_END)
        return --r->depth == 0 ? finish_sparse(r, result, error) : WHLCP_OK;
    if (event->role == WH_JSON_KEY)
        return take_key(r, event, error);
    if (r->key != ENTRIES && !is_scalar(event))
        return not_a_number(event, error);
    if (r->key != ENTRIES)
        return wh_parse_count(&r->settings[r->key], keys[r->key], event->text, event->length, 0,
                              r->key == BASE ? 1 : WH_MAX_DIMENSION, error);
    if (event->kind != WH_JSON_ARRAY)
        return wh_fail_input(error, "\"entries\" must be a list of [row, column, value]");
    r->depth++;
    r->field = 0;
    return WHLCP_OK;
}

whlcp_code wh_json_matrix_feed(wh_json_matrix *reader, wh_matrix *result,
                               const wh_json_event *event, whlcp_error *error) {
    if (reader->is_sparse)
        return feed_sparse(reader, result, event, error);
    if (reader->depth > 0 || event->kind != WH_JSON_OBJECT)
        return feed_dense(reader, result, event, error);
    reader->is_sparse = true;
    reader->depth = 1;
    reader->settings[BASE] = reader->lowest = 1;
    reader->highest[ROWS] = reader->highest[COLUMNS] = -1;
    return WHLCP_OK;
}

void wh_json_matrix_clear(wh_json_matrix *reader) {
    wh_entries_clear(&reader->entries);
    wh_triplets_clear(&reader->triplets);
    *reader = (wh_json_matrix){.source = reader->source};
}
