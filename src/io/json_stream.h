/* JSON as a stream of events, through YAJL, which hands over each number's text. */
#ifndef WH_IO_JSON_STREAM_H
#define WH_IO_JSON_STREAM_H

#include "io/json_reader.h"

enum { WH_JSON_MAX_DEPTH = 32 };

typedef struct {
    enum {
        WH_JSON_VALUE,
        WH_JSON_KEY,
        WH_JSON_END
    } role; /* an array or object starts as a value */
    wh_json_kind kind;
    const char *text; /* not terminated; NULL for an array, an object and null */
    size_t length;
} wh_json_event;

typedef whlcp_code (*wh_json_handler)(void *user, const wh_json_event *event, whlcp_error *error);

/* Reads one document. The handler's errors, like the parser's, get the line and column in front.
 * `longest` bounds the bytes of one token, give or take a block of the source. */
whlcp_code wh_json_stream(wh_source *source, size_t longest, wh_json_handler handler, void *user,
                          whlcp_error *error);

/* "a number", "an array" and so on. */
const char *wh_json_kind_name(wh_json_kind kind);

/* The event's text as a new UTF-8 string. */
whlcp_code wh_json_event_text(char **text, const wh_json_event *event, whlcp_error *error);

/* Checks the text of a "format" member. */
whlcp_code wh_check_format_version(const char *text, size_t length, long newest,
                                   whlcp_error *error);

#endif
