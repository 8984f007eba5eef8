/* A loop becomes
 *
 *     top:  BRANCH to exit;  the invariants;  PASS;  the body;  k = k + 1;  COMPLETE;  JUMP to top
 *           the code that perturbs the point;  JUMP to top
 *     exit:
 *
 * with k and COMPLETE only in an outermost loop. */
#include "method/language/statement.h"

#include "method/language/declaration.h"
#include "method/language/expression.h"

#include <string.h>

enum { MOST_BLOCKS = 16 };

typedef struct {
    wh_parser *parser;
    const wh_token *overrides;
    const wh_token *first_loop; /* NULL while the statements before it are read */
} reader;

static void parse_block(reader *r);

static bool is_assignment(const wh_token *token) {
    return token->kind == WH_TOKEN_NAME &&
           (wh_token_is(token + 1, "=") || wh_token_is(token + 1, ","));
}

static bool at_keyword(const wh_parser *parser, const char *word) {
    return wh_parser_ok(parser) && wh_token_is(parser->at, word) && !is_assignment(parser->at);
}

static wh_statement *parse_branch(wh_parser *parser, const wh_token *keyword, const char *filler) {
    if (parser->blocks > MOST_BLOCKS)
        wh_parser_fail(parser, keyword, "loops and ifs may nest at most %d deep", MOST_BLOCKS);
    wh_statement branch = {.action = WH_DO_BRANCH, .nodes = {wh_parse_condition(parser)}};
    if (!wh_parser_accept(parser, filler))
        wh_parser_accept(parser, ":");
    wh_statement *added = wh_emit(parser, keyword, branch);
    wh_parse_newline(parser);
    return added;
}

static void parse_end(wh_parser *parser, const wh_token *keyword) {
    if (wh_parser_accept(parser, "end"))
        wh_parser_accept(parser, keyword->text);
    else if (wh_token_is(parser->at, "else"))
        wh_parser_fail(parser, parser->at, "this else has no if; the %s of line %d is still open",
                       keyword->text, keyword->place.line);
    else
        wh_parser_fail(parser, keyword, "this %s has no end", keyword->text);
}

/* Where two ways meet, a variable has a value only if it has one on both. */
static void join(wh_parser *parser, const wh_values *other) {
    for (int variable = 0; variable < parser->program->variable_count; variable++) {
        int *node = &parser->values.nodes[variable];
        if (*node == other->nodes[variable])
            continue;
        wh_parser_note_use(parser, *node);
        wh_parser_note_use(parser, other->nodes[variable]);
        *node = *node && other->nodes[variable] ? wh_parser_read(parser, variable, WH_ON_STATE) : 0;
    }
}

static void parse_if(reader *r) {
    wh_parser *parser = r->parser;
    const wh_token *keyword = parser->at++;
    parser->blocks++;
    wh_statement *skip = parse_branch(parser, keyword, "then");
    wh_values other = parser->values;
    parse_block(r);
    bool is_chained = false;
    if (wh_parser_accept(parser, "else")) {
        wh_statement *jump = wh_emit(parser, keyword, (wh_statement){.action = WH_DO_JUMP});
        skip->target = parser->program->statement_count;
        skip = jump;
        wh_values first = parser->values;
        parser->values = other;
        other = first;
        if ((is_chained = wh_token_is(parser->at, "if"))) {
            parse_if(r);
        } else {
            wh_parse_newline(parser);
            parse_block(r);
        }
    }
    if (!is_chained)
        parse_end(parser, keyword);
    skip->target = parser->program->statement_count;
    join(parser, &other);
    parser->blocks--;
}

static bool may_change(const reader *r, int variable) {
    return variable == WH_VARIABLE_K ||
           wh_last_assignment(r->parser->program->variables[variable].name, r->first_loop, NULL);
}

/* Nothing that was computed before a pass began is at hand in it, but for the variables. */
static void forget_expressions(reader *r) {
    wh_parser *parser = r->parser;
    for (int variable = 0; variable < parser->program->variable_count; variable++) {
        int *node = &parser->values.nodes[variable];
        bool *is_carried = &parser->program->variables[variable].is_carried;
        if (!*node)
            continue;
        wh_parser_note_use(parser, *node);
        wh_graph_spend(&parser->graph, *is_carried ? 1 : parser->file_length / 64);
        *is_carried = *is_carried || may_change(r, variable);
        if (*is_carried || (wh_parser_node(parser, *node)->depends & WH_ON_STATE))
            *node = wh_parser_read(parser, variable, *is_carried ? WH_ON_STATE : 0);
    }
}

static bool same_line(const wh_token *a, const wh_token *b) {
    for (; a->kind < WH_TOKEN_NEWLINE && wh_token_is(b, a->text); a++)
        b++;
    return a->kind >= WH_TOKEN_NEWLINE && b->kind >= WH_TOKEN_NEWLINE;
}

/* The value that an assignment would give now; 0 if it cannot be repeated here. */
static int repeat(wh_parser *parser, const wh_token *assignment) {
    if (!wh_parser_ok(parser))
        return 0;
    const wh_token *at = parser->at;
    whlcp_error *error = parser->graph.error;
    parser->graph.error = NULL;
    parser->at = assignment + 2;
    int variable = wh_parser_variable(parser, assignment->text),
        own = parser->values.nodes[variable];
    parser->values.nodes[variable] = 0;
    int node = wh_parse_value(parser);
    node = wh_parser_ok(parser) ? node : 0;
    parser->values.nodes[variable] = own;
    parser->graph.code = WHLCP_OK;
    parser->graph.error = error;
    parser->at = at;
    return node;
}

/* A variable such as v = sqrt(x * s / mu) only names a function of the others. That is so if the
 * loop's last assignment to it still holds as the pass ends, or is also the last before the loop.
 * Lists those assignments in the order of the file, and returns their number. */
static int find_derived(wh_parser *parser, const wh_token *loop, const wh_values *at_top,
                        const wh_token **derived) {
    int count = 0;
    for (const wh_token *at = loop; at < parser->at; at++) {
        bool begins_line = at > loop && at[-1].kind == WH_TOKEN_NEWLINE && wh_token_is(at + 1, "=");
        int variable = begins_line ? wh_parser_variable(parser, at->text) : -1;
        if (variable <= WH_VARIABLE_K || !at_top->nodes[variable] ||
            wh_last_assignment(at->text, at, parser->at) != at)
            continue;
        const wh_token *before = wh_last_assignment(at->text, parser->file, loop);
        int node = repeat(parser, at);
        if (node && (node == parser->values.nodes[variable] || (before && same_line(before, at))))
            derived[count++] = at;
    }
    return count;
}

/* Moves along the Newton direction for the right side z x s, which reaches every other point with
 * the same residual. */
static void emit_perturbation(wh_parser *parser, const wh_token *loop, const wh_token **derived,
                              int count) {
    static const wh_token names[] = {{.text = "x'"}, {.text = "s'"}};
    wh_graph *graph = &parser->graph;
    const int *values = parser->values.nodes;
    graph->place = loop->place;
    int z = wh_graph_node(
        graph, (wh_node){.op = WH_OP_PERTURBATION, .is_vector = true, .depends = WH_ON_STATE});
    int products =
        wh_graph_apply(graph, WH_OP_MULTIPLY, values[WH_VARIABLE_X], values[WH_VARIABLE_S]);
    int arguments[4] = {wh_graph_apply(graph, WH_OP_MULTIPLY, z, products)}, directions[2];
    for (int k = 0; k < 2; k++)
        directions[k] = wh_declare(parser, &names[k], true);
    wh_assign_newton(parser, loop, directions, arguments);
    for (int k = 0; k < 2; k++)
        wh_assign(parser, loop, k,
                  wh_graph_apply(graph, WH_OP_ADD, values[k], values[directions[k]]));
    int zero = wh_graph_integer(graph, 0),
        lesser = wh_graph_apply(graph, WH_OP_MIN, values[0], values[1]);
    wh_emit(parser, loop,
            (wh_statement){
                .action = WH_DO_BRANCH,
                .nodes = {wh_graph_apply(graph, WH_OP_AT_MOST,
                                         wh_graph_apply(graph, WH_OP_LEAST, lesser, 0), zero)},
                .target = parser->program->statement_count + 2});
    wh_emit(parser, loop, (wh_statement){.action = WH_DO_STOP, .target = WHLCP_LEFT_INTERIOR});
    for (int k = 0; k < count; k++) {
        int variable = wh_parser_variable(parser, derived[k]->text),
            node = repeat(parser, derived[k]);
        parser->program->variables[variable].depends |= WH_ON_POINT;
        if (node)
            wh_assign(parser, derived[k], variable, node);
    }
}

static void complete_pass(wh_parser *parser, const wh_token *loop) {
    wh_assign(parser, loop, WH_VARIABLE_K,
              wh_graph_apply(&parser->graph, WH_OP_ADD, parser->values.nodes[WH_VARIABLE_K],
                             wh_graph_integer(&parser->graph, 1)));
    wh_emit(parser, loop, (wh_statement){.action = WH_DO_COMPLETE});
}

static void parse_while(reader *r) {
    wh_parser *parser = r->parser;
    const wh_token *keyword = parser->at++, *derived[WH_MOST_VARIABLES];
    r->first_loop = r->first_loop ? r->first_loop : keyword;
    parser->blocks++;
    parser->loops++;
    forget_expressions(r);
    wh_values at_top = parser->values;
    wh_statement back = {.action = WH_DO_JUMP, .target = parser->program->statement_count};
    wh_statement *branch = parse_branch(parser, keyword, "do");
    branch->is_loop_condition = true;
    bool has_invariants = at_keyword(parser, "invariant");
    for (; at_keyword(parser, "invariant"); wh_parse_newline(parser))
        wh_parse_claim(parser);
    wh_statement *pass = wh_emit(parser, keyword, (wh_statement){.action = WH_DO_PASS});
    forget_expressions(r);
    wh_values at_pass = parser->values;
    parse_block(r);
    int count = has_invariants ? find_derived(parser, keyword, &at_top, derived) : 0;
    parse_end(parser, keyword);
    if (parser->loops == 1)
        complete_pass(parser, keyword);
    wh_emit(parser, keyword, back);
    if (has_invariants) {
        parser->program->has_invariants = true;
        pass->target = parser->program->statement_count;
        parser->values = at_pass;
        emit_perturbation(parser, keyword, derived, count);
        wh_emit(parser, keyword, back);
    }
    branch->target = parser->program->statement_count;
    parser->values = at_top;
    parser->blocks--;
    parser->loops--;
}

static void parse_stop(wh_parser *parser) {
    const wh_token *keyword = parser->at++;
    wh_statement stop = {.action = WH_DO_STOP, .target = WHLCP_STALLED};
    if (wh_parser_accept(parser, "left_interior"))
        stop.target = WHLCP_LEFT_INTERIOR;
    else if (!wh_parser_accept(parser, "stalled"))
        wh_parser_expected(parser, "stalled or left_interior");
    wh_emit(parser, keyword, stop);
}

static void parse_statement(reader *r) {
    wh_parser *parser = r->parser;
    const wh_token *first = parser->at;
    bool is_early = !r->first_loop && parser->blocks == 0;
    if (is_assignment(first)) {
        wh_parse_assignment(parser);
    } else if (wh_token_is(first, "claim") || wh_token_is(first, "proof")) {
        wh_parse_claim(parser);
    } else if (wh_token_is(first, "let")) {
        wh_parse_let(parser);
    } else if (wh_token_is(first, "if")) {
        parse_if(r);
    } else if (wh_token_is(first, "while")) {
        parse_while(r);
    } else if (wh_token_is(first, "stop")) {
        parse_stop(parser);
    } else if (wh_token_is(first, "param") && parser->blocks == 0) {
        wh_parse_param(parser, r->overrides);
    } else if (is_early && wh_parser_accept(parser, "require")) {
        wh_emit(parser, first,
                (wh_statement){.action = WH_DO_REQUIRE, .nodes = {wh_parse_condition(parser)}});
    } else {
        wh_parser_fail(
            parser, first, "%s",
            wh_token_is(first, "invariant")
                ? "an invariant stands first in its loop, just below while"
            : wh_token_is(first, "param")   ? "a param stands outside every loop and if"
            : wh_token_is(first, "require") ? "a require stands before the first loop, and outside "
                                              "every if; one claim takes its "
                                              "hypothesis before =>"
            : wh_token_is(first, "format") || wh_token_is(first, "method")
                ? "format and method stand at the top of the file, in that order"
                : "a line is NAME = VALUE, or begins with param, let, require, claim, invariant, "
                  "proof, while, if, else, end or stop");
    }
}

static void parse_block(reader *r) {
    wh_parser *parser = r->parser;
    while (wh_parser_ok(parser) && parser->at->kind != WH_TOKEN_END && !at_keyword(parser, "end") &&
           !at_keyword(parser, "else")) {
        parser->graph.place = parser->at->place;
        parse_statement(r);
        wh_parse_newline(parser);
    }
}

static void parse_heading(wh_parser *parser) {
    if (at_keyword(parser, "format")) {
        parser->at++;
        if (!wh_parser_accept(parser, "1"))
            wh_parser_fail(parser, parser->at, "this version of whlcp reads format %d only",
                           WH_METHOD_FORMAT);
        wh_parse_newline(parser);
    }
    if (!at_keyword(parser, "method"))
        return;
    if ((++parser->at)->kind != WH_TOKEN_LABEL || parser->at[1].kind != WH_TOKEN_NEWLINE) {
        wh_parser_fail(parser, parser->at, "write method NAME, with one word such as square-root");
        return;
    }
    memcpy(parser->program->name, parser->at++->text, WH_NAME_SIZE);
    wh_parse_newline(parser);
}

void wh_parse_lets(wh_parser *parser) {
    for (; at_keyword(parser, "let"); wh_parse_newline(parser))
        wh_parse_let(parser);
}

void wh_parse_file(wh_parser *parser, const wh_token *overrides) {
    static const wh_token names[] = {{.text = "x"}, {.text = "s"}, {.text = "k"}};
    reader r = {parser, overrides, NULL};
    for (int k = WH_VARIABLE_X; k <= WH_VARIABLE_K; k++) {
        wh_node start = {.op = k == WH_VARIABLE_X ? WH_OP_X0 : WH_OP_S0, .is_vector = true};
        wh_assign(parser, &names[k], wh_declare(parser, &names[k], k != WH_VARIABLE_K),
                  k == WH_VARIABLE_K ? wh_graph_integer(&parser->graph, 0)
                                     : wh_graph_node(&parser->graph, start));
    }
    while (parser->at->kind == WH_TOKEN_NEWLINE)
        parser->at++;
    parse_heading(parser);
    if (parser->at->kind == WH_TOKEN_END)
        wh_parser_fail(parser, parser->at, "the file has no statements");
    parse_block(&r);
    if (parser->at->kind != WH_TOKEN_END)
        wh_parser_fail(parser, parser->at, "this %s has nothing to close", parser->at->text);
    wh_parser_current(parser, WH_VARIABLE_X);
    wh_parser_current(parser, WH_VARIABLE_S);
    wh_emit(parser, parser->at, (wh_statement){.action = WH_DO_STOP, .target = WHLCP_SOLVED});
}
