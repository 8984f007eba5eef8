#include "method/language/parser.h"

#include "method/language/functions.h"

#include <string.h>

static const char *const GIVEN[] = {"n", "w", "e", "kappa", "eps", "k", "residual", NULL};
static const char *const OTHER_FUNCTIONS[] = {"sqrt", "abs",     "sum",    "norm", "min",
                                              "max",  "largest", "newton", NULL};

bool wh_token_is(const wh_token *token, const char *text) {
    return token->kind != WH_TOKEN_LABEL && strcmp(token->text, text) == 0;
}

bool wh_parser_accept(wh_parser *parser, const char *text) {
    bool found = wh_parser_ok(parser) && wh_token_is(parser->at, text);
    parser->at += found;
    return found;
}

int wh_parser_expected(wh_parser *parser, const char *what) {
    const wh_token *at = parser->at;
    if (!wh_parser_ok(parser)) /* no token may have been read yet */
        return 0;
    if (at->kind >= WH_TOKEN_NEWLINE)
        return wh_parser_fail(parser, at, "expected %s, but the line ends", what);
    bool after_value = at[-1].kind <= WH_TOKEN_NUMBER || wh_token_is(at - 1, ")");
    const char *hint = "";
    if (wh_token_is(at, "'"))
        hint = "; for a product of vectors write dot(a, b)";
    else if (wh_token_is(at, "=") && after_value)
        hint = "; to compare, write ==";
    else if (after_value &&
             (at->kind <= WH_TOKEN_NUMBER || wh_token_is(at, "(") || wh_token_is(at, "√")))
        hint = "; a product needs its *";
    return wh_parser_fail(parser, at, "expected %s, not \"%s\"%s", what, at->text, hint);
}

int wh_parser_variable(const wh_parser *parser, const char *name) {
    int variable = parser->program->variable_count - 1;
    while (variable >= 0 && strcmp(parser->program->variables[variable].name, name) != 0)
        variable--;
    return variable;
}

const wh_token *wh_last_assignment(const char *name, const wh_token *first, const wh_token *end) {
    const wh_token *last = NULL;
    for (const wh_token *at = first; at != end && at->kind != WH_TOKEN_END; at++)
        if (at->kind == WH_TOKEN_NAME && wh_token_is(at, name) &&
            (wh_token_is(at + 1, "=") ||
             (wh_token_is(at + 1, ",") && at[2].kind == WH_TOKEN_NAME && wh_token_is(at + 3, "="))))
            last = at;
    return last;
}

bool wh_is_given(const char *name) {
    for (const char *const *given = GIVEN; *given; given++)
        if (strcmp(name, *given) == 0)
            return true;
    return false;
}

const wh_let *wh_parser_let(const wh_parser *parser, const char *name) {
    for (int k = parser->visible_lets - 1; k >= 0; k--)
        if (wh_token_is(parser->lets[k].name, name))
            return &parser->lets[k];
    return NULL;
}

int wh_parser_read(wh_parser *parser, int variable, unsigned depends) {
    return wh_graph_node(&parser->graph,
                         (wh_node){.op = WH_OP_READ,
                                   .index = variable,
                                   .version = ++parser->versions,
                                   .is_vector = parser->program->variables[variable].is_vector,
                                   .depends = depends});
}

/* The fewest letters to add, drop, change or swap. */
static int edit_distance(const char *a, const char *b) {
    int rows = (int)strlen(a), columns = (int)strlen(b), d[WH_NAME_SIZE][WH_NAME_SIZE] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            int best = i && j ? d[i - 1][j - 1] + (a[i - 1] != b[j - 1]) : i + j;
            if (i && j && d[i - 1][j] < best)
                best = d[i - 1][j] + 1;
            if (i && j && d[i][j - 1] < best)
                best = d[i][j - 1] + 1;
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] &&
                d[i - 2][j - 2] < best)
                best = d[i - 2][j - 2] + 1;
            d[i][j] = best;
        }
    }
    return d[rows][columns];
}

typedef struct {
    const char *wanted, *best;
    int distance;
} suggestion;

static void consider(suggestion *s, const char *name) {
    int distance = edit_distance(s->wanted, name);
    if (distance < s->distance)
        *s = (suggestion){s->wanted, name, distance};
}

static const char *suggest(const wh_parser *parser, const char *name, bool is_call) {
    size_t length = strlen(name);
    suggestion s = {name, NULL, length < 2 ? 1 : length < 5 ? 2 : 3};
    for (const wh_local *local = parser->locals; local && !is_call; local = local->outer)
        consider(&s, local->name);
    for (int k = 0; k < parser->program->variable_count && !is_call; k++)
        consider(&s, parser->program->variables[k].name);
    for (int k = 0; k < parser->visible_lets && is_call; k++)
        consider(&s, parser->lets[k].name->text);
    for (int k = 0; k < WH_FUNCTION_COUNT && is_call; k++)
        consider(&s, wh_function_of(k)->name);
    for (const char *const *word = is_call ? OTHER_FUNCTIONS : GIVEN; *word; word++)
        consider(&s, *word);
    return s.best;
}

int wh_parser_unknown(wh_parser *parser, const wh_token *token, bool is_call) {
    const char *name = token->text, *near = suggest(parser, name, is_call),
               *other = suggest(parser, name, !is_call);
    if (other && strcmp(other, name) == 0)
        return wh_parser_fail(parser, token,
                              is_call ? "%s is a value, not a function; a product needs its *"
                                      : "%s is a function, and needs its arguments in parentheses",
                              name);
    for (const wh_token *at = parser->file; is_call && at->kind != WH_TOKEN_END; at++)
        if (wh_token_is(at, "let") && wh_token_is(at + 1, name))
            return wh_parser_fail(parser, token,
                                  "%s is not defined yet: a function must come before its use, and "
                                  "cannot call itself",
                                  name);
    if (!is_call && wh_last_assignment(name, parser->file, NULL))
        return wh_parser_fail(parser, token,
                              wh_parser_variable(parser, name) < 0
                                  ? "%s has no value yet; it gets one only later"
                                  : "%s may have no value here; give it one before the loop or the "
                                    "if that sets it",
                              name);
    if (!is_call && strcmp(name, "xs") == 0)
        near = "x * s";
    return wh_parser_fail(parser, token, "there is no %s \"%s\"%s%s%s",
                          is_call ? "function" : "name", name, near ? "; did you mean " : "",
                          near ? near : "", near ? "?" : "");
}

void wh_parser_note_use(wh_parser *parser, int node) {
    wh_op op = wh_parser_node(parser, node)->op;
    parser->program->reads_start |= !parser->in_definition && (op == WH_OP_X0 || op == WH_OP_S0);
}

int wh_parser_current(wh_parser *parser, int variable) {
    wh_parser_note_use(parser, parser->values.nodes[variable]);
    return parser->values.nodes[variable];
}

/* 0 if the name is not given. */
static int given_value(wh_parser *parser, const char *name) {
    wh_graph *graph = &parser->graph;
    if (strcmp(name, "n") == 0)
        return wh_graph_node(graph, (wh_node){.op = WH_OP_N});
    if (strcmp(name, "e") == 0)
        return wh_graph_apply(graph, WH_OP_SPREAD, wh_graph_integer(graph, 1), 0);
    if (strcmp(name, "w") == 0 || strcmp(name, "omega") == 0)
        return wh_graph_node(graph, (wh_node){.op = WH_OP_W, .is_vector = true});
    if (strcmp(name, "kappa") == 0)
        return wh_graph_node(graph, (wh_node){.op = WH_OP_KAPPA, .depends = WH_ON_KAPPA});
    if (strcmp(name, "eps") == 0 || strcmp(name, "epsilon") == 0)
        return wh_graph_node(graph, (wh_node){.op = WH_OP_EPS});
    if (strcmp(name, "pi") == 0)
        return wh_graph_function(graph, WH_ACOS, wh_graph_integer(graph, -1));
    if (strcmp(name, "residual") != 0)
        return 0;
    int x = wh_parser_current(parser, WH_VARIABLE_X);
    return wh_graph_apply(graph, WH_OP_RESIDUAL, x, wh_parser_current(parser, WH_VARIABLE_S));
}

static void note_shown(wh_file_part *part, const char *name, int node) {
    for (int k = 0; k < part->shown_count; k++)
        if (strcmp(part->shown[k].name, name) == 0)
            return;
    if (part->shown_count == WH_MOST_SHOWN)
        return;
    memcpy(part->shown[part->shown_count].name, name, WH_NAME_SIZE);
    part->shown[part->shown_count++].node = node;
}

int wh_parser_value(wh_parser *parser, const wh_token *token) {
    const char *name = token->text;
    for (const wh_local *local = parser->locals; local; local = local->outer)
        if (strcmp(local->name, name) == 0)
            return local->node;
    int variable = wh_parser_variable(parser, name);
    int node = variable >= 0 ? wh_parser_current(parser, variable) : given_value(parser, name);
    /* A function sees the values that variables have where it is called. */
    if (!node && parser->in_definition && wh_last_assignment(name, parser->file, NULL))
        return wh_graph_node(&parser->graph, (wh_node){.op = WH_OP_UNKNOWN});
    if (!node)
        return wh_parser_unknown(parser, token, false);
    parser->program->reads_count |= variable == WH_VARIABLE_K && parser->loops > 0;
    if (parser->part && token->place.line && strcmp(name, "e") != 0)
        note_shown(parser->part, name, node);
    return node;
}
