#include "method/language/declaration.h"

#include "method/language/expression.h"

#include <stdlib.h>
#include <string.h>

/* A variable stands for the node that it was given, unless that would make too long a chain. */
enum { MOST_FORWARDED_DEPTH = 100 };

wh_statement *wh_emit(wh_parser *parser, const wh_token *token, wh_statement statement) {
    wh_program *program = parser->program;
    if (program->statement_count == WH_MOST_STATEMENTS - 1)
        wh_parser_fail(parser, token, "the file has over %d statements", WH_MOST_STATEMENTS);
    statement.place = token->place;
    statement.last_line = parser->at->place.line;
    statement.loops = parser->loops;
    statement.nesting = parser->blocks;
    wh_statement *added = &program->statements[program->statement_count];
    program->statement_count += wh_parser_ok(parser);
    *added = statement;
    return added;
}

void wh_parse_newline(wh_parser *parser) {
    if (parser->at->kind != WH_TOKEN_NEWLINE)
        wh_parser_expected(parser, "the end of the line");
    while (wh_parser_ok(parser) && parser->at->kind == WH_TOKEN_NEWLINE)
        parser->at++;
}

int wh_declare(wh_parser *parser, const wh_token *name, bool is_vector) {
    wh_program *program = parser->program;
    int variable = wh_parser_variable(parser, name->text);
    if (variable >= 0)
        return variable;
    if (program->variable_count == WH_MOST_VARIABLES)
        return wh_parser_fail(parser, name, "the file has over %d variables", WH_MOST_VARIABLES);
    program->variables[program->variable_count].is_vector = is_vector;
    memcpy(program->variables[program->variable_count].name, name->text, WH_NAME_SIZE);
    return program->variable_count++;
}

static int as_vector(wh_parser *parser, int node) {
    return wh_parser_node(parser, node)->is_vector
               ? node
               : wh_graph_apply(&parser->graph, WH_OP_SPREAD, node, 0);
}

void wh_assign(wh_parser *parser, const wh_token *token, int variable, int node) {
    if (parser->program->variables[variable].is_vector)
        node = as_vector(parser, node);
    wh_emit(parser, token,
            (wh_statement){.action = WH_DO_ASSIGN, .nodes = {node}, .variables = {variable}});
    parser->values.nodes[variable] = wh_parser_node(parser, node)->depth > MOST_FORWARDED_DEPTH
                                         ? wh_parser_read(parser, variable, WH_ON_STATE)
                                         : node;
}

void wh_assign_newton(wh_parser *parser, const wh_token *token, const int variables[2],
                      const int arguments[4]) {
    wh_statement statement = {.action = WH_DO_NEWTON, .variables = {variables[0], variables[1]}};
    statement.target = parser->program->newton_count++;
    for (int k = 0; k < 4; k++)
        if (arguments[k] && !(k == 1 && wh_node_is(parser->program, arguments[k], 0)))
            statement.nodes[k] = as_vector(parser, arguments[k]);
    if (!arguments[3]) {
        statement.nodes[2] = wh_parser_current(parser, WH_VARIABLE_S);
        statement.nodes[3] = wh_parser_current(parser, WH_VARIABLE_X);
    }
    wh_emit(parser, token, statement);
    for (int k = 0; k < 2; k++)
        parser->values.nodes[variables[k]] = wh_parser_read(parser, variables[k], WH_ON_STATE);
}

/* The variable that a statement of the file may give a value of that shape. */
static int target_of(wh_parser *parser, const wh_token *name, bool is_vector) {
    bool is_setting = wh_token_is(name, "eps") || wh_token_is(name, "kappa");
    if (wh_is_given(name->text))
        return wh_parser_fail(parser, name, "%s is given, and cannot be changed here%s%s",
                              name->text, is_setting ? "; set it with --" : "",
                              is_setting ? name->text : "");
    int variable = wh_declare(parser, name, is_vector);
    const wh_variable *known = &parser->program->variables[variable];
    if (known->is_param)
        return wh_parser_fail(parser, name, "%s is a param, and so stays constant", name->text);
    if (is_vector && !known->is_vector)
        return wh_parser_fail(
            parser, name,
            "%s is a scalar, but this value is a vector; reduce it with sum, mean, "
            "norm, min or max, or use another name",
            name->text);
    return variable;
}

static void parse_newton(wh_parser *parser, const wh_token *first) {
    const wh_token *second = parser->at, *call = second + 2;
    if (second->kind != WH_TOKEN_NAME || !wh_token_is(second + 1, "=") ||
        !wh_token_is(call, "newton") || !wh_token_is(call + 1, "(") ||
        wh_token_is(first, second->text)) {
        wh_parser_fail(parser, first,
                       "two names take the two directions, as in dx, ds = newton(a)");
        return;
    }
    parser->at = call + 2;
    int arguments[4] = {0}, count = 0;
    do
        arguments[count++] = wh_parse_value(parser);
    while (count < 4 && wh_parser_accept(parser, ","));
    wh_parse_closing(parser, call + 1);
    if (count == 3)
        wh_parser_fail(parser, call, "write newton(a), newton(a, r) or newton(a, r, S, X)");
    int variables[2];
    variables[0] = target_of(parser, first, true);
    variables[1] = target_of(parser, second, true);
    wh_assign_newton(parser, call, variables, arguments);
}

void wh_parse_assignment(wh_parser *parser) {
    const wh_token *name = parser->at++;
    if (wh_parser_accept(parser, ",")) {
        parse_newton(parser, name);
        return;
    }
    parser->at++;
    int node = wh_parse_value(parser);
    wh_assign(parser, name, target_of(parser, name, wh_parser_node(parser, node)->is_vector), node);
}

void wh_parse_param(wh_parser *parser, const wh_token *overrides) {
    const wh_token *name = ++parser->at;
    if (name->kind != WH_TOKEN_NAME || !wh_token_is(name + 1, "=")) {
        wh_parser_fail(parser, name, "write param NAME = VALUE");
        return;
    }
    if (wh_parser_variable(parser, name->text) >= 0)
        wh_parser_fail(parser, name, "%s already has a value", name->text);
    const wh_token *value = parser->at += 2,
                   *override = wh_last_assignment(name->text, overrides, NULL);
    int node = wh_parse_value(parser);
    if (override && wh_parser_ok(parser)) {
        const wh_token *end = parser->at;
        value = parser->at = override + 2;
        node = wh_parse_value(parser);
        wh_parse_newline(parser);
        parser->at = end;
    }
    if (wh_parser_node(parser, node)->is_vector)
        wh_parser_fail(parser, value, "a param is a scalar, but this is a vector");
    int variable = target_of(parser, name, false);
    wh_assign(parser, name, variable, node);
    parser->program->variables[variable].is_param = true;
}

static void parse_parameters(wh_parser *parser, wh_let *let) {
    const wh_token *opening = parser->at++;
    while (parser->at->kind == WH_TOKEN_NAME && let->parameter_count < WH_MOST_ARGUMENTS) {
        for (int k = 0; k < let->parameter_count; k++)
            if (wh_token_is(parser->at, let->parameters[k]->text))
                wh_parser_fail(parser, parser->at, "two arguments have this name");
        let->parameters[let->parameter_count++] = parser->at++;
        if (!wh_parser_accept(parser, ","))
            break;
    }
    wh_parse_closing(parser, opening);
}

void wh_parse_let(wh_parser *parser) {
    wh_let let = {.name = ++parser->at};
    if (let.name->kind != WH_TOKEN_NAME || !wh_token_is(let.name + 1, "(")) {
        wh_parser_fail(parser, let.name,
                       "write let NAME(ARGUMENTS) = VALUE; a variable needs no let, and a "
                       "derivative no definition");
        return;
    }
    const wh_let *earlier = wh_parser_let(parser, let.name->text);
    if (earlier && earlier->name->place.line)
        wh_parser_fail(parser, let.name, "%s is already defined, in line %d", let.name->text,
                       earlier->name->place.line);
    if (parser->let_count == WH_MOST_LETS)
        wh_parser_fail(parser, let.name, "the file has too many functions; about 100 are allowed");
    parser->at++;
    parse_parameters(parser, &let);
    if (!wh_parser_accept(parser, "=")) {
        wh_parser_expected(parser, "=");
        return;
    }
    let.body = parser->at;
    parser->lets[parser->let_count] = let;
    /* Expanding it once finds its end and its misspellings, even if nothing calls it. */
    int arguments[WH_MOST_ARGUMENTS];
    for (int k = 0; k < WH_MOST_ARGUMENTS; k++)
        arguments[k] = wh_graph_node(&parser->graph, (wh_node){.op = WH_OP_UNKNOWN});
    const wh_token *end = NULL;
    parser->in_definition = true;
    wh_expand(parser, &parser->lets[parser->let_count], arguments, &end);
    parser->in_definition = false;
    parser->at = end;
    parser->visible_lets = ++parser->let_count;
}

/* The file's text from one token up to another, on one line. */
static char *text_between(const wh_listing *listing, const wh_token *first, const wh_token *end) {
    wh_text text = {0};
    for (int number = first->place.line; number <= end->place.line; number++) {
        const char *line = listing->lines[number];
        size_t from =
            number == first->place.line ? (size_t)first->place.offset : strspn(line, " \t");
        size_t to = number == end->place.line ? (size_t)end->place.offset : strcspn(line, "#%");
        while (to > from && strchr(" \t", line[to - 1]))
            to--;
        wh_text_add(&text, text.length && to > from ? " " : "");
        wh_text_append(&text, line + from, to - from);
    }
    char *result = NULL;
    if (wh_text_take(&text, &result, NULL) == WHLCP_OK)
        wh_make_printable(result);
    return result;
}

/* Reads "NAME [PART]:". */
static void parse_labels(wh_parser *parser, wh_file_part *part) {
    const wh_token *name = parser->at;
    const wh_program *program = parser->program;
    for (int k = 0; k < 2 && parser->at->kind == WH_TOKEN_LABEL; k++)
        memcpy(k ? part->name : part->claim, parser->at++->text, WH_NAME_SIZE);
    if (!*part->claim || !wh_parser_accept(parser, ":"))
        wh_parser_fail(parser, *part->claim ? name : parser->at,
                       "write %s NAME: CONDITION, with a name such as lemma-3.1", name[-1].text);
    if (!*part->name)
        memcpy(part->name, part->claim, WH_NAME_SIZE);
    for (const wh_file_part *other = program->parts; other < part; other++)
        if (strcmp(other->claim, part->claim) == 0 && strcmp(other->name, part->name) == 0)
            wh_parser_fail(parser, name,
                           "line %d has a claim of this name; to make both parts of one, write "
                           "claim %s PART: ...",
                           program->statements[other->statement].place.line, part->claim);
}

void wh_parse_claim(wh_parser *parser) {
    wh_program *program = parser->program;
    const wh_token *keyword = parser->at++;
    if (program->claims.part_count == WH_MOST_PARTS) {
        wh_parser_fail(parser, keyword, "the file has over %d lines with claims", WH_MOST_PARTS);
        return;
    }
    wh_file_part *part = parser->part = &program->parts[program->claims.part_count++];
    part->is_proof_step = wh_token_is(keyword, "proof");
    part->statement = program->statement_count;
    parse_labels(parser, part);
    const wh_token *first = parser->at;
    wh_statement claim = {.action = WH_DO_CLAIM, .is_invariant = wh_token_is(keyword, "invariant")};
    claim.nodes[0] = wh_parse_condition(parser);
    if (wh_parser_accept(parser, "=>")) {
        claim.nodes[1] = claim.nodes[0];
        claim.nodes[0] = wh_parse_condition(parser);
    }
    parser->part = NULL;
    wh_emit(parser, keyword, claim);
    if (wh_parser_ok(parser) && !(part->text = text_between(&program->listing, first, parser->at)))
        parser->graph.code = wh_fail_memory(parser->graph.error);
}
