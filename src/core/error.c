#include "core/error.h"

#include "core/format.h"
#include "core/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

whlcp_error *whlcp_error_new(void) {
    return calloc(1, sizeof(whlcp_error));
}

void whlcp_error_free(whlcp_error *error) {
    free(error);
}

const char *whlcp_error_message(const whlcp_error *error) {
    return error ? error->message : "";
}

void wh_error_set(whlcp_error *error, const char *format, ...) {
    if (!error)
        return;
    char message[sizeof error->message]; /* an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    wh_format_plainly(message, sizeof message, format, arguments);
    va_end(arguments);
    wh_make_printable(message);
    memcpy(error->message, message, strlen(message) + 1);
}

void wh_error_prefix(whlcp_error *error, const char *format, ...) {
    if (!error)
        return;
    char place[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    wh_format_plainly(place, sizeof place, format, arguments);
    va_end(arguments);
    wh_make_printable(place);
    size_t head = strlen(place) + 2,
           tail = strnlen(error->message, sizeof error->message - head - 1);
    while (tail > 0 && (error->message[tail] & 0xC0) == 0x80) /* cut between characters */
        tail--;
    memmove(error->message + head, error->message, tail);
    error->message[head + tail] = '\0';
    memcpy(error->message, place, head - 2);
    memcpy(error->message + head - 2, (const char[]){':', ' '}, 2);
}
