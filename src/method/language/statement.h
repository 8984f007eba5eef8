/* Statements, from the first line of a file to its last. */
#ifndef WH_METHOD_LANGUAGE_STATEMENT_H
#define WH_METHOD_LANGUAGE_STATEMENT_H

#include "method/language/parser.h"

/* Reads definitions of functions up to the end of their tokens. */
void wh_parse_lets(wh_parser *parser);

/* Reads the file. `overrides` are the tokens of the lines NAME=VALUE. */
void wh_parse_file(wh_parser *parser, const wh_token *overrides);

#endif
