/* The lines of a method file, and messages that point into them. */
#ifndef WH_METHOD_LANGUAGE_LISTING_H
#define WH_METHOD_LANGUAGE_LISTING_H

#include "core/text.h"

enum { WH_NAME_SIZE = 48, WH_MOST_METHOD_BYTES = 1 << 17 };

/* Lines count from 1, and `offset` counts bytes from 0. Line 0 is no place in the file. */
typedef struct {
    int line, offset;
} wh_place;

/* The lines after the file's own are those of the overrides. */
typedef struct {
    char *file, *storage;
    const char **lines; /* lines[0] is empty */
    int file_lines, line_count;
} wh_listing;

/* Each line of both texts ends with '\n'. Clear the listing even on failure. */
whlcp_code wh_listing_init(wh_listing *listing, const char *file, const char *text,
                           const char *overrides, whlcp_error *error);
void wh_listing_clear(wh_listing *listing);

/* Sets a message of three lines: the place and the cause, the file's line, and a caret. */
void wh_listing_blame(const wh_listing *listing, wh_place place, const char *cause,
                      whlcp_error *error);

#endif
