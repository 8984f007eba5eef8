/* Writing JSON. Each call adds one value: under `key` inside an object, and with `key` NULL inside
 * an array or at the top. A failure is remembered and reported by wh_json_finish. */
#ifndef WH_IO_JSON_WRITER_H
#define WH_IO_JSON_WRITER_H

#include "core/text.h"
#include "whlcp/problem.h"

/* The "format" member of every result. */
enum { WH_RESULT_FORMAT = 1 };

/* It must not be moved or copied once started. */
typedef struct {
    struct yajl_gen_t *generator;
    wh_text text, scratch;
} wh_json;

/* `indented` is for people; without it the value takes one line. Either ends with a newline. */
void wh_json_start(wh_json *json, bool indented);
/* Releases the writer, and hands over the text, to be freed. */
whlcp_code wh_json_finish(wh_json *json, char **text, whlcp_error *error);
/* Releases the writer, and replaces the file at `path` by the text, atomically. */
whlcp_code wh_json_save(wh_json *json, const char *path, whlcp_error *error);

void wh_json_object(wh_json *json, const char *key);
void wh_json_end_object(wh_json *json);
void wh_json_array(wh_json *json, const char *key);
void wh_json_end_array(wh_json *json);

void wh_json_null(wh_json *json, const char *key);
void wh_json_bool(wh_json *json, const char *key, bool value);
void wh_json_integer(wh_json *json, const char *key, long value);
/* NULL gives null. Bytes that are not UTF-8 become U+FFFD. */
void wh_json_string(wh_json *json, const char *key, const char *value);

/* Numbers are strings: decimals that read back at their precision, and "p/q". */
void wh_json_double(wh_json *json, const char *key, double value);
void wh_json_mpfr(wh_json *json, const char *key, mpfr_srcptr value);
void wh_json_mpq(wh_json *json, const char *key, mpq_srcptr value);

void wh_json_doubles(wh_json *json, const char *key, const double *values, size_t count);
void wh_json_mpfrs(wh_json *json, const char *key, mpfr_srcptr values, size_t count);
void wh_json_mpqs(wh_json *json, const char *key, mpq_srcptr values, size_t count);

#endif
