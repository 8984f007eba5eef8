/* Text as words between blanks, for Matrix Market, Siconos and Octave files. Errors about a word do
 * not name the place: the reader adds it once, with wh_words_locate. */
#ifndef WH_IO_WORDS_H
#define WH_IO_WORDS_H

#include "io/entries.h"

/* Starts as {source}. */
typedef struct {
    wh_source *source;
    char comment;     /* starts a line that is skipped, or 0 */
    const char *rest; /* of the current line; NULL before the first and after the last */
    const char *word; /* not terminated */
    size_t length;    /* 0 when there was no word */
    bool located;     /* the source has failed, and has named the place itself */
} wh_words;

/* Moves to the next line that is neither blank nor a comment. */
whlcp_code wh_words_next_line(wh_words *words, whlcp_error *error);
/* Takes the next word of the current line, if there is one. */
bool wh_words_next_in_line(wh_words *words);
/* Takes the next word of the file, if there is one. */
whlcp_code wh_words_next(wh_words *words, whlcp_error *error);

/* These take a word that must be there: on the current line for `in_line`, else on any. */
whlcp_code wh_words_count(wh_words *words, bool in_line, long *result, const char *name, long low,
                          long high, whlcp_error *error);
whlcp_code wh_words_number(wh_words *words, bool in_line, wh_exact *result, whlcp_error *error);

whlcp_code wh_words_end_of_line(wh_words *words, whlcp_error *error);

static inline whlcp_code wh_words_locate(const wh_words *words, whlcp_code code,
                                         whlcp_error *error) {
    return words->located ? code : wh_source_locate(words->source, code, error);
}

#endif
