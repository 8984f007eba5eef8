/* Reading the native format. Numbers go straight from the stream into their matrices. */
#include "io/readers.h"

#include "io/json_matrix.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_TOKEN = 1 << 20 };

typedef struct {
    wh_parts *parts;
    wh_source *source;
    wh_json_matrix array;
    wh_slot *slot;
    enum { AT_START, AT_KEY, AT_FORMAT, AT_NAME, IN_ARRAY } state;
    bool has_format, has_name;
} problem_reader;

static whlcp_code take_key(problem_reader *r, const char *key, whlcp_error *error) {
    r->state = strcmp(key, "format") == 0 ? AT_FORMAT
               : strcmp(key, "name") == 0 ? AT_NAME
                                          : IN_ARRAY;
    r->source->reads_bounds = wh_names_bounds(key);
    if (r->state == IN_ARRAY)
        return wh_parts_claim(r->parts, &r->slot, key, error);
    bool *seen = r->state == AT_FORMAT ? &r->has_format : &r->has_name;
    if (*seen)
        return wh_fail_input(error, "%s is given twice", key);
    *seen = true;
    return WHLCP_OK;
}

static whlcp_code feed_array(problem_reader *r, const wh_json_event *event, whlcp_error *error) {
    if (event->kind == WH_JSON_NULL && r->array.depth == 0 && !r->source->reads_bounds) {
        r->state = AT_KEY;
        return WHLCP_OK;
    }
    whlcp_code code = wh_json_matrix_feed(&r->array, &r->slot->matrix, event, error);
    if (code != WHLCP_OK) {
        wh_error_prefix(error, "%s", r->slot->name);
    } else if (r->slot->matrix.values) {
        wh_json_matrix_clear(&r->array);
        r->state = AT_KEY;
    }
    return code;
}

static whlcp_code feed_problem(void *user, const wh_json_event *event, whlcp_error *error) {
    problem_reader *r = user;
    if (r->state == IN_ARRAY)
        return feed_array(r, event, error);
    if (event->role == WH_JSON_END)
        return WHLCP_OK;
    if (event->role == WH_JSON_KEY) {
        char *key;
        WH_TRY(wh_json_event_text(&key, event, error));
        whlcp_code code = take_key(r, key, error);
        free(key);
        return code;
    }
    int state = r->state;
    r->state = AT_KEY;
    if (state == AT_START && event->kind == WH_JSON_OBJECT)
        return WHLCP_OK;
    if (state == AT_FORMAT && event->text)
        return wh_check_format_version(event->text, event->length, WH_BOUNDED_FORMAT, error);
    if (state == AT_NAME && (event->kind == WH_JSON_STRING || event->kind == WH_JSON_NULL))
        return event->text ? wh_json_event_text(&r->parts->name, event, error) : WHLCP_OK;
    return wh_fail_input(error, "%s, not %s",
                         state == AT_START
                             ? "a problem must be an object with Q, R and b, or M and q"
                         : state == AT_NAME ? "name must be a string"
                                            : "format must be a number",
                         wh_json_kind_name(event->kind));
}

whlcp_code wh_read_json_problem(wh_parts *parts, wh_source *source, whlcp_error *error) {
    problem_reader reader = {.parts = parts, .source = source, .array = {.source = source}};
    whlcp_code code = wh_json_stream(source, LONGEST_TOKEN, feed_problem, &reader, error);
    wh_json_matrix_clear(&reader.array);
    return code;
}

typedef struct {
    wh_json_matrix array;
    wh_matrix *result;
} matrix_reader;

static whlcp_code feed_matrix(void *user, const wh_json_event *event, whlcp_error *error) {
    matrix_reader *r = user;
    return wh_json_matrix_feed(&r->array, r->result, event, error);
}

whlcp_code wh_read_json_matrix(wh_matrix *matrix, wh_source *source, whlcp_error *error) {
    matrix_reader reader = {.array = {.source = source}, .result = matrix};
    whlcp_code code = wh_json_stream(source, LONGEST_TOKEN, feed_matrix, &reader, error);
    wh_json_matrix_clear(&reader.array);
    return code;
}
