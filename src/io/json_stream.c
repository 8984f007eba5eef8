#include "io/json_stream.h"

#include "io/entries.h"

#include <limits.h>
#include <string.h>
#include <yajl/yajl_parse.h>

typedef struct {
    wh_json_handler handler;
    void *user;
    whlcp_error *error;
    whlcp_code code;
    int depth;
    size_t token;      /* the bytes of the last token */
    size_t quiet;      /* the bytes parsed since the block that held it */
    long line, column; /* of the start of the block being parsed, from 0 */
} stream;

static int emit(stream *s, wh_json_event event, size_t token) {
    s->token = token;
    s->quiet = 0;
    s->code = s->handler(s->user, &event, s->error);
    return s->code == WHLCP_OK;
}

static int on_null(void *s) {
    return emit(s, (wh_json_event){WH_JSON_VALUE, WH_JSON_NULL, NULL, 0}, 4);
}

static int on_bool(void *s, int value) {
    const char *text = value ? "true" : "false";
    return emit(s, (wh_json_event){WH_JSON_VALUE, WH_JSON_BOOL, text, strlen(text)}, strlen(text));
}

static int on_number(void *s, const char *text, size_t length) {
    return emit(s, (wh_json_event){WH_JSON_VALUE, WH_JSON_NUMBER, text, length}, length);
}

static int on_string(void *s, const unsigned char *text, size_t length) {
    return emit(s, (wh_json_event){WH_JSON_VALUE, WH_JSON_STRING, (const char *)text, length},
                length + 2);
}

static int on_key(void *s, const unsigned char *text, size_t length) {
    return emit(s, (wh_json_event){WH_JSON_KEY, WH_JSON_STRING, (const char *)text, length},
                length + 2);
}

static int enter(stream *s, wh_json_kind kind) {
    if (++s->depth <= WH_JSON_MAX_DEPTH)
        return emit(s, (wh_json_event){WH_JSON_VALUE, kind, NULL, 0}, 1);
    s->token = 1;
    s->code = wh_fail(s->error, WHLCP_ERROR_LIMIT, "the nesting exceeds the limit of %d levels",
                      WH_JSON_MAX_DEPTH);
    return 0;
}

static int leave(stream *s, wh_json_kind kind) {
    s->depth--;
    return emit(s, (wh_json_event){WH_JSON_END, kind, NULL, 0}, 1);
}

static int on_object(void *s) {
    return enter(s, WH_JSON_OBJECT);
}

static int on_object_end(void *s) {
    return leave(s, WH_JSON_OBJECT);
}

static int on_array(void *s) {
    return enter(s, WH_JSON_ARRAY);
}

static int on_array_end(void *s) {
    return leave(s, WH_JSON_ARRAY);
}

static void advance(stream *s, const char *bytes, size_t length) {
    const char *end = bytes + length;
    for (const char *next; (next = memchr(bytes, '\n', (size_t)(end - bytes))); bytes = next + 1) {
        s->line++;
        s->column = 0;
    }
    s->column += end - bytes;
}

/* YAJL's own message, without its prefix and full stop, and the text that it stopped at. */
static void explain(stream *s, yajl_handle parser, const char *bytes, size_t length, size_t stop) {
    s->code = WHLCP_ERROR_INPUT;
    s->token = 1;
    unsigned char *message = yajl_get_error(parser, 0, NULL, 0);
    const char *cause = message ? strstr((const char *)message, ": ") : NULL;
    cause = cause ? cause + 2 : "a syntax error";
    size_t from = stop > 12 ? stop - 12 : 0, to = stop + 12 < length ? stop + 12 : length;
    char near[32] = {0};
    for (size_t i = from; i < to; i++)
        near[i - from] = (char)((unsigned char)bytes[i] < ' ' ? ' ' : bytes[i]);
    if (length == 0 && s->depth > 0)
        wh_error_set(s->error, "the JSON ends too early; the file may have been cut short");
    else if (strstr(near, "NaN") || strstr(near, "Infinity"))
        wh_error_set(s->error, "NaN and Infinity are not numbers that JSON or a problem can hold");
    else
        wh_error_set(s->error, "not valid JSON: %.*s, near '%s'", (int)strcspn(cause, ".\n"), cause,
                     near);
    if (message)
        yajl_free_error(parser, message);
}

static whlcp_code parse(stream *s, yajl_handle parser, wh_source *source, size_t longest) {
    for (size_t length = 1; length > 0 && s->code == WHLCP_OK; wh_source_skip(source, length)) {
        const char *bytes;
        WH_TRY(wh_source_peek(source, 1, &bytes, &length, s->error));
        yajl_status status = length > 0 ? yajl_parse(parser, (const unsigned char *)bytes, length)
                                        : yajl_complete_parse(parser);
        size_t stop = status == yajl_status_ok ? length : yajl_get_bytes_consumed(parser);
        stop = stop < length ? stop : length;
        if (status == yajl_status_error)
            explain(s, parser, bytes, length, stop);
        /* YAJL scans an unfinished token again with each block, so a long one must be cut off. */
        if (s->code == WHLCP_OK && s->quiet > longest)
            s->code =
                wh_fail(s->error, WHLCP_ERROR_LIMIT,
                        "a string, a number or a gap exceeds the limit of %zu bytes", longest);
        s->quiet += length;
        advance(s, bytes, stop);
    }
    long column = s->column - (long)s->token + 1;
    if (s->code != WHLCP_OK)
        wh_error_prefix(s->error, "%s, line %ld, column %ld", source->name, s->line + 1,
                        column > 0 ? column : 1);
    return s->code;
}

whlcp_code wh_json_stream(wh_source *source, size_t longest, wh_json_handler handler, void *user,
                          whlcp_error *error) {
    static const yajl_callbacks callbacks = {
        .yajl_null = on_null,
        .yajl_boolean = on_bool,
        .yajl_number = on_number,
        .yajl_string = on_string,
        .yajl_start_map = on_object,
        .yajl_map_key = on_key,
        .yajl_end_map = on_object_end,
        .yajl_start_array = on_array,
        .yajl_end_array = on_array_end,
    };
    stream s = {.handler = handler, .user = user, .error = error};
    yajl_handle parser = yajl_alloc(&callbacks, NULL, &s);
    if (!parser)
        return wh_fail_memory(error);
    yajl_config(parser, yajl_dont_validate_strings, 1); /* wh_json_event_text recodes them */
    whlcp_code code = parse(&s, parser, source, longest);
    yajl_free(parser);
    return code;
}

const char *wh_json_kind_name(wh_json_kind kind) {
    static const char *const names[] = {"null",     "true or false", "a number",
                                        "a string", "a list",        "an object"};
    return names[kind];
}

whlcp_code wh_json_event_text(char **text, const wh_json_event *event, whlcp_error *error) {
    *text = NULL;
    if (memchr(event->text, '\0', event->length))
        return wh_fail_input(error, "a string holds the character U+0000");
    wh_text recoded = {0};
    wh_text_add_recoded(&recoded, event->text, event->length);
    *text = recoded.failed ? NULL : strdup(recoded.data); /* without the spare capacity */
    wh_text_clear(&recoded);
    return *text ? WHLCP_OK : wh_fail_memory(error);
}

whlcp_code wh_check_format_version(const char *text, size_t length, long newest,
                                   whlcp_error *error) {
    long version = 0;
    WH_TRY(wh_parse_count(&version, "the format version", text, length, 1, INT_MAX, error));
    if (version > newest)
        return wh_fail_input(error,
                             "the file has format %ld, but this version of whlcp reads only up to "
                             "format %ld; use a newer whlcp",
                             version, newest);
    return WHLCP_OK;
}
