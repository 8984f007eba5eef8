/* What the parts of the parser share: the place in the tokens, and what each name stands for. */
#ifndef WH_METHOD_LANGUAGE_PARSER_H
#define WH_METHOD_LANGUAGE_PARSER_H

#include "method/language/graph.h"
#include "method/language/tokens.h"

enum { WH_MOST_LETS = 128, WH_MOST_ARGUMENTS = 12, WH_MOST_NESTING = 100 };

/* A function is its tokens, which are parsed again at each call. */
typedef struct {
    const wh_token *name, *body;
    const wh_token *parameters[WH_MOST_ARGUMENTS];
    int parameter_count;
} wh_let;

/* An argument of a function, or the variable of `largest`. */
typedef struct wh_local {
    const char *name;
    int node;
    const struct wh_local *outer;
} wh_local;

/* The node of each variable's present value; 0 where it may have none. */
typedef struct {
    int nodes[WH_MOST_VARIABLES];
} wh_values;

typedef struct {
    wh_graph graph;
    wh_program *program;
    const wh_token *at, *file; /* the next token, and the file's first */
    wh_values values;
    const wh_local *locals;
    wh_let lets[WH_MOST_LETS];
    int let_count, visible_lets;
    int file_length, versions;
    int nesting, blocks, loops; /* around this place: expressions; loops and ifs; loops */
    bool in_definition; /* a function is only being checked, and its arguments have no shape */
    bool in_largest;
    wh_file_part *part; /* the claim being read, which notes the variables in it */
} wh_parser;

static inline bool wh_parser_ok(const wh_parser *parser) {
    return parser->graph.code == WHLCP_OK;
}

static inline const wh_node *wh_parser_node(const wh_parser *parser, int node) {
    return &parser->program->nodes[node];
}

#define wh_parser_fail(parser, token, ...)                                                         \
    wh_graph_fail(&(parser)->graph, (token)->place, __VA_ARGS__)

/* Whether the token is that sign or word. */
bool wh_token_is(const wh_token *token, const char *text);
/* Passes over the next token if it is. */
bool wh_parser_accept(wh_parser *parser, const char *text);
/* Fails with "expected WHAT", and what stands there instead. Returns 0. */
int wh_parser_expected(wh_parser *parser, const char *what);

/* The variable of that name, or -1. */
int wh_parser_variable(const wh_parser *parser, const char *name);
/* The last place in [first, end) where a statement gives the name a value, or NULL. `end` may be
 * NULL, for the end of the file. */
const wh_token *wh_last_assignment(const char *name, const wh_token *first, const wh_token *end);
/* Whether the name is one of those that whlcp gives, other than x and s. */
bool wh_is_given(const char *name);

/* A variable's value. The second notes whether a node that is used is the problem's start. */
int wh_parser_current(wh_parser *parser, int variable);
void wh_parser_note_use(wh_parser *parser, int node);
/* The value of a name, or a failure that suggests another. */
int wh_parser_value(wh_parser *parser, const wh_token *name);
/* The visible function of that name, or NULL. */
const wh_let *wh_parser_let(const wh_parser *parser, const char *name);
/* Fails, and suggests a name that is spelt nearly so. */
int wh_parser_unknown(wh_parser *parser, const wh_token *name, bool is_call);

/* A new leaf for the value that a variable has here. */
int wh_parser_read(wh_parser *parser, int variable, unsigned depends);

#endif
