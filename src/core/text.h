/* Growing text. A failed allocation is remembered, so a writer checks once, at the end. */
#ifndef WH_CORE_TEXT_H
#define WH_CORE_TEXT_H

#include "core/error.h"
#include "core/utf8.h"

#include <stdbool.h>

/* Starts as {0}. `data` is NULL until something is added, and terminated from then on. */
typedef struct {
    char *data;
    size_t length, capacity;
    bool failed;
} wh_text;

void wh_text_append(wh_text *text, const char *bytes, size_t length);
void wh_text_add(wh_text *text, const char *string);
/* printf, with '.' as the decimal point whatever the locale. */
void wh_text_printf(wh_text *text, const char *format, ...) WH_PRINTF(2, 3);
/* Adds users' text in a form that is safe on a terminal. */
void wh_text_add_printable(wh_text *text, const char *string);

/* Hands the text over (release it with free) and leaves `text` empty. */
whlcp_code wh_text_take(wh_text *text, char **result, whlcp_error *error);
void wh_text_clear(wh_text *text);

#endif
