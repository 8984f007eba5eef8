/* A JSON document as a tree that keeps the text of each number. Nesting is limited to 32 levels
 * and one string or number to 16 MB. A key that is repeated in an object is an error. */
#ifndef WH_IO_JSON_READER_H
#define WH_IO_JSON_READER_H

#include "io/source.h"

typedef enum {
    WH_JSON_NULL,
    WH_JSON_BOOL,
    WH_JSON_NUMBER,
    WH_JSON_STRING,
    WH_JSON_ARRAY,
    WH_JSON_OBJECT
} wh_json_kind;

typedef struct wh_json_value {
    wh_json_kind kind;
    char *key;                   /* of a member of an object; otherwise NULL */
    char *text;                  /* of a number, a string, "true" or "false"; otherwise NULL */
    struct wh_json_value *items; /* of an array or an object, in the document's order */
    size_t count;
} wh_json_value;

/* Errors name the source, the line and the column. On failure `root` is {0}. */
whlcp_code wh_json_read(wh_json_value *root, wh_source *source, whlcp_error *error);
whlcp_code wh_json_read_file(wh_json_value *root, const char *path, whlcp_error *error);
whlcp_code wh_json_parse(wh_json_value *root, const char *name, const char *text, size_t length,
                         whlcp_error *error);
void wh_json_value_clear(wh_json_value *root);

/* NULL if there is none, or if `object` is NULL or not an object. */
const wh_json_value *wh_json_member(const wh_json_value *object, const char *key);

/* Errors below name the key; the caller adds the file. */

/* A member that must be there, and of this kind. */
whlcp_code wh_json_need(const wh_json_value **member, const wh_json_value *object, const char *key,
                        wh_json_kind kind, whlcp_error *error);
whlcp_code wh_json_need_integer(long *result, const wh_json_value *object, const char *key,
                                long low, long high, whlcp_error *error);

/* Refuses a member whose key is not among `keys`, which end with NULL. */
whlcp_code wh_json_check_keys(const wh_json_value *object, const char *const *keys,
                              whlcp_error *error);

/* Requires a member "format" from 1 to `newest`. */
whlcp_code wh_json_check_format(const wh_json_value *object, long newest, whlcp_error *error);

#endif
