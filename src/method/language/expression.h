/* Expressions and conditions. Each function returns a node, or 0 after a failure. */
#ifndef WH_METHOD_LANGUAGE_EXPRESSION_H
#define WH_METHOD_LANGUAGE_EXPRESSION_H

#include "method/language/parser.h"

/* A scalar or a vector. */
int wh_parse_value(wh_parser *parser);
int wh_parse_condition(wh_parser *parser);

/* The body of a function, for these arguments. `end` receives the token after it. */
int wh_expand(wh_parser *parser, const wh_let *let, const int *arguments, const wh_token **end);

/* Passes over the sign that closes `opening`. */
void wh_parse_closing(wh_parser *parser, const wh_token *opening);

#endif
