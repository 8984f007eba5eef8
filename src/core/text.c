#include "core/text.h"

#include "core/format.h"

#include <stdlib.h>
#include <string.h>

static bool reserve(wh_text *text, size_t extra) {
    if (text->failed)
        return false;
    if (text->data && extra < text->capacity - text->length)
        return true;
    size_t capacity = 2 * text->capacity + extra + 64;
    char *data = realloc(text->data, capacity);
    if (!data) {
        text->failed = true;
        return false;
    }
    text->data = data;
    text->capacity = capacity;
    return true;
}

void wh_text_append(wh_text *text, const char *bytes, size_t length) {
    if (!reserve(text, length))
        return;
    memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void wh_text_add(wh_text *text, const char *string) {
    wh_text_append(text, string, strlen(string));
}

void wh_text_printf(wh_text *text, const char *format, ...) {
    for (size_t needed = 128; reserve(text, needed);) {
        size_t available = text->capacity - text->length;
        va_list arguments;
        va_start(arguments, format);
        int length = wh_format_plainly(text->data + text->length, available, format, arguments);
        va_end(arguments);
        if (length < 0) {
            text->failed = true;
        } else if ((size_t)length < available) {
            text->length += (size_t)length;
            break;
        }
        needed = (size_t)length;
    }
}

void wh_text_add_printable(wh_text *text, const char *string) {
    size_t start = text->length;
    wh_text_add(text, string);
    if (!text->failed)
        wh_make_printable(text->data + start);
}

whlcp_code wh_text_take(wh_text *text, char **result, whlcp_error *error) {
    wh_text_add(text, "");
    if (text->failed) {
        wh_text_clear(text);
        *result = NULL;
        return wh_fail_memory(error);
    }
    *result = text->data;
    *text = (wh_text){0};
    return WHLCP_OK;
}

void wh_text_clear(wh_text *text) {
    free(text->data);
    *text = (wh_text){0};
}

void whlcp_text_free(char *text) {
    free(text);
}
