/* The words and signs of a method file, each in one spelling whatever was typed or pasted. */
#ifndef WH_METHOD_LANGUAGE_TOKENS_H
#define WH_METHOD_LANGUAGE_TOKENS_H

#include "method/language/listing.h"

typedef enum {
    WH_TOKEN_NAME,
    WH_TOKEN_NUMBER,
    WH_TOKEN_SIGN,
    WH_TOKEN_LABEL,   /* a word in the name of a claim, or of the method */
    WH_TOKEN_NEWLINE, /* the end of a statement */
    WH_TOKEN_END
} wh_token_kind;

typedef struct {
    wh_token_kind kind;
    char text[WH_NAME_SIZE]; /* of a long number, only its beginning */
    const char *digits;      /* a number, whole */
    size_t length;
    wh_place place;
} wh_token;

/* Starts as {0}; release `items` with free. */
typedef struct {
    wh_token *items;
    int count, capacity;
} wh_tokens;

/* Adds the tokens of lines first to last, and an end. */
whlcp_code wh_tokens_add_lines(wh_tokens *tokens, const wh_listing *listing, int first, int last,
                               whlcp_error *error);

/* The same for lines that are whlcp's own, and so have no place. The list ends with NULL. */
whlcp_code wh_tokens_add_builtin(wh_tokens *tokens, const char *const *lines, whlcp_error *error);

#endif
