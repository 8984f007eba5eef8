#include "io/json_writer.h"

#include "core/atomic_file.h"
#include "scalar/vector.h"

#include <stdlib.h>
#include <string.h>
#include <yajl/yajl_gen.h>

static void append(void *text, const char *bytes, size_t length) {
    wh_text_append(text, bytes, length);
}

void wh_json_start(wh_json *json, bool indented) {
    *json = (wh_json){.generator = yajl_gen_alloc(NULL)};
    json->text.failed = !json->generator;
    if (!json->generator)
        return;
    yajl_gen_config(json->generator, yajl_gen_beautify, (int)indented);
    yajl_gen_config(json->generator, yajl_gen_indent_string, "  ");
    yajl_gen_config(json->generator, yajl_gen_print_callback, append, &json->text);
}

whlcp_code wh_json_finish(wh_json *json, char **text, whlcp_error *error) {
    if (json->generator)
        yajl_gen_free(json->generator);
    json->generator = NULL;
    if (json->text.length > 0 && json->text.data[json->text.length - 1] != '\n')
        wh_text_add(&json->text, "\n");
    wh_text_clear(&json->scratch);
    return wh_text_take(&json->text, text, error);
}

whlcp_code wh_json_save(wh_json *json, const char *path, whlcp_error *error) {
    char *text = NULL;
    WH_TRY(wh_json_finish(json, &text, error));
    whlcp_code code = wh_atomic_write(path, text, strlen(text), error);
    free(text);
    return code;
}

static void check(wh_json *json, yajl_gen_status status) {
    json->text.failed |= status != yajl_gen_status_ok;
}

/* Writes the scratch text as a string, and empties it. */
static void flush_scratch(wh_json *json) {
    wh_text *scratch = &json->scratch;
    wh_text_add(scratch, "");
    json->text.failed |= scratch->failed;
    if (!json->text.failed)
        check(json, yajl_gen_string(json->generator, (const unsigned char *)scratch->data,
                                    scratch->length));
    scratch->length = 0;
}

static void write_string(wh_json *json, const char *string) {
    while (*string) {
        int length = wh_utf8_length(string);
        wh_text_append(&json->scratch, length ? string : "\xEF\xBF\xBD",
                       length ? (size_t)length : 3);
        string += length ? length : 1;
    }
    flush_scratch(json);
}

/* Writes the key, if any; false once the writer has failed. */
static bool begin(wh_json *json, const char *key) {
    if (key)
        write_string(json, key);
    return !json->text.failed;
}

void wh_json_object(wh_json *json, const char *key) {
    if (begin(json, key))
        check(json, yajl_gen_map_open(json->generator));
}

void wh_json_end_object(wh_json *json) {
    if (begin(json, NULL))
        check(json, yajl_gen_map_close(json->generator));
}

void wh_json_array(wh_json *json, const char *key) {
    if (begin(json, key))
        check(json, yajl_gen_array_open(json->generator));
}

void wh_json_end_array(wh_json *json) {
    if (begin(json, NULL))
        check(json, yajl_gen_array_close(json->generator));
}

void wh_json_null(wh_json *json, const char *key) {
    if (begin(json, key))
        check(json, yajl_gen_null(json->generator));
}

void wh_json_bool(wh_json *json, const char *key, bool value) {
    if (begin(json, key))
        check(json, yajl_gen_bool(json->generator, value));
}

void wh_json_integer(wh_json *json, const char *key, long value) {
    if (begin(json, key))
        check(json, yajl_gen_integer(json->generator, value));
}

void wh_json_string(wh_json *json, const char *key, const char *value) {
    if (!value)
        wh_json_null(json, key);
    else if (begin(json, key))
        write_string(json, value);
}

void wh_json_double(wh_json *json, const char *key, double value) {
    begin(json, key);
    wh_to_text_d(&json->scratch, &value);
    flush_scratch(json);
}

void wh_json_mpfr(wh_json *json, const char *key, mpfr_srcptr value) {
    begin(json, key);
    wh_text_add_mpfr(&json->scratch, value, 0);
    flush_scratch(json);
}

void wh_json_mpq(wh_json *json, const char *key, mpq_srcptr value) {
    begin(json, key);
    wh_text_add_mpq(&json->scratch, value);
    flush_scratch(json);
}

void wh_json_doubles(wh_json *json, const char *key, const double *values, size_t count) {
    wh_json_array(json, key);
    for (size_t i = 0; i < count; i++)
        wh_json_double(json, NULL, values[i]);
    wh_json_end_array(json);
}

void wh_json_mpfrs(wh_json *json, const char *key, mpfr_srcptr values, size_t count) {
    wh_json_array(json, key);
    for (size_t i = 0; i < count; i++)
        wh_json_mpfr(json, NULL, values + i);
    wh_json_end_array(json);
}

void wh_json_mpqs(wh_json *json, const char *key, mpq_srcptr values, size_t count) {
    wh_json_array(json, key);
    for (size_t i = 0; i < count; i++)
        wh_json_mpq(json, NULL, values + i);
    wh_json_end_array(json);
}
