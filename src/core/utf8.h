/* Users' text, which may not be valid UTF-8. */
#ifndef WH_CORE_UTF8_H
#define WH_CORE_UTF8_H

/* The length of the valid UTF-8 character at `string`, or 0. */
int wh_utf8_length(const char *string);

/* Replaces control characters and invalid UTF-8 by '?'. */
void wh_make_printable(char *string);

#endif
