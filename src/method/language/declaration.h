/* The statements that do not nest, and what the others need of them. Each begins at its first token
 * and stops at the end of its line. */
#ifndef WH_METHOD_LANGUAGE_DECLARATION_H
#define WH_METHOD_LANGUAGE_DECLARATION_H

#include "method/language/parser.h"

/* Adds a statement, and returns it; after a failure it is only a stand-in. */
wh_statement *wh_emit(wh_parser *parser, const wh_token *token, wh_statement statement);

/* The variable of that name, which is made if it is new. */
int wh_declare(wh_parser *parser, const wh_token *name, bool is_vector);
void wh_assign(wh_parser *parser, const wh_token *token, int variable, int node);
/* `arguments` are a, r, S and X; 0 for those left out. */
void wh_assign_newton(wh_parser *parser, const wh_token *token, const int variables[2],
                      const int arguments[4]);

void wh_parse_assignment(wh_parser *parser);
void wh_parse_param(wh_parser *parser, const wh_token *overrides);
void wh_parse_let(wh_parser *parser);
/* Also `invariant` and `proof`. */
void wh_parse_claim(wh_parser *parser);

/* Fails unless the statement ends here. */
void wh_parse_newline(wh_parser *parser);

#endif
