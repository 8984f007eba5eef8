#include "method/language/listing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Characters of a long line that are shown on each side of the caret. */
enum { CONTEXT = 60 };

static int count_lines(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

whlcp_code wh_listing_init(wh_listing *listing, const char *file, const char *text,
                           const char *overrides, whlcp_error *error) {
    *listing = (wh_listing){.file = strdup(file), .file_lines = count_lines(text)};
    listing->line_count = listing->file_lines + count_lines(overrides);
    listing->lines = calloc((size_t)listing->line_count + 1, sizeof *listing->lines);
    wh_text joined = {0};
    wh_text_printf(&joined, "\n%s%s", text, overrides);
    WH_TRY(wh_text_take(&joined, &listing->storage, error));
    if (!listing->file || !listing->lines)
        return wh_fail_memory(error);
    char *next = listing->storage;
    for (int line = 0; line <= listing->line_count; line++) {
        listing->lines[line] = next;
        next += strcspn(next, "\n");
        *next++ = '\0';
    }
    return WHLCP_OK;
}

void wh_listing_clear(wh_listing *listing) {
    free(listing->file);
    free(listing->storage);
    free((void *)listing->lines);
    *listing = (wh_listing){0};
}

static bool begins_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

/* Copies characters first to last, counted from 1, with a tab as one blank. */
static void excerpt(char *result, const char *line, int first, int last) {
    char *end = result;
    for (int column = 0; *line && (column += begins_character(*line)) <= last; line++)
        if (column >= first)
            *end++ = (char)(*line == '\t' ? ' ' : *line);
    *end = '\0';
    wh_make_printable(result);
}

void wh_listing_blame(const wh_listing *listing, wh_place place, const char *cause,
                      whlcp_error *error) {
    if (!error)
        return;
    if (place.line == 0) {
        wh_error_set(error, "%.150s: %s", listing->file, cause);
        return;
    }
    const char *line = listing->lines[place.line];
    int column = 1;
    for (int i = 0; i < place.offset; i++)
        column += begins_character(line[i]);
    if (place.line > listing->file_lines)
        wh_error_set(error, "--set for %.150s, column %d: %.280s", listing->file, column, cause);
    else
        wh_error_set(error, "%.150s, line %d, column %d: %.280s", listing->file, place.line, column,
                     cause);
    int first = column > CONTEXT ? column - CONTEXT : 1;
    char shown[4 * (2 * CONTEXT + 1) + 1];
    excerpt(shown, line, first, first + 2 * CONTEXT);
    size_t used = strlen(error->message);
    snprintf(error->message + used, sizeof error->message - used, "\n    %s\n    %*s", shown,
             column - first + 1, "^");
}
