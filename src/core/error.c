#include "core/error.h"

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
    vsnprintf(message, sizeof message, format, arguments);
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
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    wh_error_set(error, "%s: %s", place, error->message);
}
