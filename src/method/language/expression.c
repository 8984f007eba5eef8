/* From the loosest binding to the tightest: or, and, not, comparisons, + -, * /, a sign, ^. */
#include "method/language/expression.h"

#include "method/language/calculus.h"
#include "method/language/functions.h"

#include <string.h>

static int parse_or(wh_parser *parser);
static int parse_sum(wh_parser *parser);
static int parse_signed(wh_parser *parser);

/* Built-in functions have no place of their own, and so keep that of their call. */
static wh_graph *graph_at(wh_parser *parser, const wh_token *token) {
    if (token->place.line)
        parser->graph.place = token->place;
    return &parser->graph;
}

static int need(wh_parser *parser, const wh_token *token, int node, bool is_condition) {
    if (wh_is_condition(wh_parser_node(parser, node)) == is_condition)
        return node;
    if (is_condition && wh_token_is(parser->at, "="))
        return wh_parser_expected(parser, "a comparison");
    return wh_parser_fail(parser, token,
                          is_condition ? "a condition belongs here, such as a <= b, not a value"
                                       : "a value belongs here, not a condition");
}

static int combine(wh_parser *parser, const wh_token *token, wh_op op, int a, int b) {
    need(parser, token, a, op >= WH_OP_AND);
    if (b)
        need(parser, token, b, op >= WH_OP_AND);
    return wh_graph_apply(graph_at(parser, token), op, a, b);
}

static int reduce(wh_parser *parser, const wh_token *token, wh_op op, int a) {
    if (wh_parser_node(parser, a)->is_vector || parser->in_definition)
        return combine(parser, token, op, a, 0);
    if (op == WH_OP_LEAST || op == WH_OP_GREATEST)
        return need(parser, token, a, false);
    return wh_parser_fail(parser, token,
                          "this needs a vector, but has a scalar; for its size write abs, and for "
                          "n copies of it multiply by e");
}

void wh_parse_closing(wh_parser *parser, const wh_token *opening) {
    const char *closing = wh_token_is(opening, "(") ? ")" : opening->text;
    if (wh_parser_accept(parser, closing))
        return;
    if (parser->at->kind >= WH_TOKEN_NEWLINE)
        wh_parser_fail(parser, opening, "this %s is not closed", opening->text);
    wh_parser_expected(parser, closing);
}

int wh_expand(wh_parser *parser, const wh_let *let, const int *arguments, const wh_token **end) {
    const wh_token *at = parser->at;
    const wh_local *locals = parser->locals;
    int visible = parser->visible_lets;
    wh_local bound[WH_MOST_ARGUMENTS];
    parser->locals = NULL;
    for (int k = 0; k < let->parameter_count; k++) {
        bound[k] = (wh_local){let->parameters[k]->text, arguments[k], parser->locals};
        parser->locals = &bound[k];
    }
    parser->at = let->body;
    parser->visible_lets = (int)(let - parser->lets);
    int node = parse_or(parser);
    *end = parser->at;
    parser->at = at;
    parser->locals = locals;
    parser->visible_lets = visible;
    return node;
}

static int call_builtin(wh_parser *parser, const wh_token *name, const int *arguments, int count) {
    bool is_min = wh_token_is(name, "min");
    int node = arguments[0], function = 0;
    if (count > 0 && (is_min || wh_token_is(name, "max"))) {
        for (int k = 1; k < count; k++)
            node = combine(parser, name, is_min ? WH_OP_MIN : WH_OP_MAX, node, arguments[k]);
        return count > 1 ? node : reduce(parser, name, is_min ? WH_OP_LEAST : WH_OP_GREATEST, node);
    }
    while (function < WH_FUNCTION_COUNT && !wh_token_is(name, wh_function_of(function)->name))
        function++;
    wh_op op = function < WH_FUNCTION_COUNT ? WH_OP_FUNCTION
               : wh_token_is(name, "sqrt")  ? WH_OP_SQRT
               : wh_token_is(name, "abs")   ? WH_OP_ABS
               : wh_token_is(name, "sum")   ? WH_OP_SUM
               : wh_token_is(name, "norm")  ? WH_OP_NORM
                                            : WH_OP_NONE;
    if (wh_token_is(name, "newton"))
        return wh_parser_fail(parser, name, "newton stands alone, as in dx, ds = newton(a)");
    if (op == WH_OP_NONE && !is_min && !wh_token_is(name, "max"))
        return wh_parser_unknown(parser, name, true);
    if (count != 1)
        return wh_parser_fail(parser, name, "%s takes 1 argument, not %d%s", name->text, count,
                              op == WH_OP_NORM ? "; there are also norm1 and norminf" : "");
    if (op == WH_OP_FUNCTION)
        return wh_graph_function(graph_at(parser, name), function, need(parser, name, node, false));
    return op >= WH_OP_SUM ? reduce(parser, name, op, node) : combine(parser, name, op, node, 0);
}

static int call(wh_parser *parser, const wh_token *name, const int *arguments, int count) {
    const wh_let *let = wh_parser_let(parser, name->text);
    const wh_token *end = NULL;
    if (!let)
        return call_builtin(parser, name, arguments, count);
    if (count != let->parameter_count)
        return wh_parser_fail(parser, name, "%s takes %d argument%s, not %d", name->text,
                              let->parameter_count, let->parameter_count == 1 ? "" : "s", count);
    graph_at(parser, name);
    return wh_expand(parser, let, arguments, &end);
}

static int new_trial(wh_parser *parser) {
    return wh_graph_node(
        &parser->graph,
        (wh_node){.op = WH_OP_TRIAL, .version = ++parser->versions, .depends = WH_ON_TRIAL});
}

static int call_derivative(wh_parser *parser, const wh_token *name, int order, int argument) {
    wh_graph *graph = graph_at(parser, name);
    int trial = new_trial(parser), node = need(parser, name, call(parser, name, &trial, 1), false);
    bool complete = true, is_vector = wh_parser_node(parser, node)->is_vector ||
                                      wh_parser_node(parser, argument)->is_vector;
    for (int k = 0; k < order; k++)
        node = wh_differentiate(graph, node, trial, &complete);
    if (!complete)
        return wh_parser_fail(parser, name,
                              "%s has no derivative: it takes ceil, floor, or the min or max of a "
                              "vector",
                              name->text);
    /* With a vector for the trial, a sum within the function would mix the components. */
    for (int k = trial; k < parser->program->node_count; k++)
        if (wh_parser_node(parser, k)->op >= WH_OP_SUM &&
            (wh_parser_node(parser, k)->depends & WH_ON_TRIAL) &&
            wh_parser_node(parser, argument)->is_vector)
            return wh_parser_fail(parser, name,
                                  "%s takes a sum or a norm, so its derivative needs a scalar",
                                  name->text);
    node = wh_substitute(graph, node, trial, need(parser, name, argument, false));
    return is_vector && !wh_parser_node(parser, node)->is_vector
               ? wh_graph_apply(graph, WH_OP_SPREAD, node, 0)
               : node;
}

static int parse_largest(wh_parser *parser, const wh_token *name) {
    const wh_token *opening = parser->at++, *variable = parser->at;
    if (parser->in_largest)
        return wh_parser_fail(parser, name, "largest cannot stand within another largest");
    if (variable->kind != WH_TOKEN_NAME || !wh_token_is(variable + 1, ","))
        return wh_parser_fail(parser, variable, "write largest(NAME, LIMIT, CONDITION)");
    parser->at += 2;
    int limit = wh_parse_value(parser);
    if (wh_parser_node(parser, limit)->is_vector)
        return wh_parser_fail(parser, variable + 2, "the limit must be a scalar, not a vector");
    if (!wh_parser_accept(parser, ","))
        return wh_parser_expected(parser, "a comma and a condition");
    wh_local local = {variable->text, new_trial(parser), parser->locals};
    bool has_other_trial = false;
    for (const wh_local *outer = parser->locals; outer; outer = outer->outer)
        has_other_trial |= wh_parser_node(parser, outer->node)->depends & WH_ON_TRIAL;
    parser->locals = &local;
    parser->in_largest = true;
    int condition = wh_parse_condition(parser);
    parser->locals = local.outer;
    parser->in_largest = false;
    wh_parse_closing(parser, opening);
    if (has_other_trial)
        return wh_parser_fail(parser, name, "a function with largest has no derivative");
    if (parser->program->step_length_count == WH_MOST_STEP_LENGTHS)
        return wh_parser_fail(parser, name, "a file may use largest at most %d times",
                              WH_MOST_STEP_LENGTHS);
    wh_graph *graph = graph_at(parser, name);
    int index = parser->program->step_length_count;
    parser->program->step_length_count += !parser->in_definition;
    return wh_graph_node(
        graph,
        (wh_node){.op = WH_OP_LARGEST,
                  .operands = {limit, condition, wh_mean_value_form(graph, condition, local.node)},
                  .index = index});
}

static int parse_name(wh_parser *parser) {
    const wh_token *name = parser->at++, *opening = parser->at;
    size_t order = 0;
    for (; opening->kind == WH_TOKEN_SIGN && *opening->text == '\''; opening++)
        order += strlen(opening->text);
    if (!wh_token_is(opening, "(")) {
        graph_at(parser, name);
        return wh_parser_value(parser, name);
    }
    if (wh_token_is(name, "largest") && order == 0)
        return parse_largest(parser, name);
    int arguments[WH_MOST_ARGUMENTS] = {0}, count = 0;
    parser->at = opening + 1;
    if (!wh_token_is(parser->at, ")"))
        do
            arguments[count++] = parse_or(parser);
        while (count < WH_MOST_ARGUMENTS && wh_parser_accept(parser, ","));
    wh_parse_closing(parser, opening);
    if (order > 3 || (order > 0 && count != 1))
        return wh_parser_fail(parser, name,
                              "derivatives go up to the third, of a function of one variable");
    if (!wh_parser_ok(parser))
        return 0;
    return order ? call_derivative(parser, name, (int)order, arguments[0])
                 : call(parser, name, arguments, count);
}

/* After the closing bars, with the subscript that may follow them. */
static int finish_norm(wh_parser *parser, const wh_token *opening, int node) {
    const char *subscript = parser->at->kind == WH_TOKEN_NAME ? parser->at->text : "";
    subscript += *subscript == '_';
    wh_op op = strcmp(subscript, "1") == 0     ? WH_OP_SUM
               : strcmp(subscript, "inf") == 0 ? WH_OP_GREATEST
                                               : WH_OP_NORM;
    parser->at += op != WH_OP_NORM || strcmp(subscript, "2") == 0;
    return reduce(parser, opening, op,
                  op == WH_OP_NORM ? node : combine(parser, opening, WH_OP_ABS, node, 0));
}

static int parse_primary(wh_parser *parser) {
    const wh_token *token = parser->at;
    if (token->kind == WH_TOKEN_NAME)
        return parse_name(parser);
    if (token->kind == WH_TOKEN_NUMBER)
        return wh_graph_number(graph_at(parser, parser->at++), token->digits, token->length);
    bool is_group = wh_token_is(token, "("), is_abs = wh_token_is(token, "|");
    if (!is_group && !is_abs && !wh_token_is(token, "‖") && !wh_token_is(token, "||"))
        return wh_parser_expected(parser, "a number, a name or (");
    parser->at++;
    int node = is_group ? parse_or(parser) : parse_sum(parser);
    wh_parse_closing(parser, token);
    return is_group ? node
           : is_abs ? combine(parser, token, WH_OP_ABS, node, 0)
                    : finish_norm(parser, token, node);
}

static int parse_power(wh_parser *parser) {
    static const char *const superscripts[] = {"²", "³", "⁴"};
    int base = parse_primary(parser);
    const wh_token *token = parser->at;
    if (wh_parser_accept(parser, "^"))
        return combine(parser, token, WH_OP_POWER, base, parse_signed(parser));
    for (int k = 0; k < 3; k++)
        if (wh_parser_accept(parser, superscripts[k]))
            return combine(parser, token, WH_OP_POWER, base,
                           wh_graph_integer(&parser->graph, k + 2));
    return base;
}

/* Every way into a deeper expression passes here or through parse_not. */
static bool descend(wh_parser *parser) {
    if (++parser->nesting > 2 * WH_MOST_NESTING)
        wh_parser_fail(parser, parser->at, "this is nested over %d deep", WH_MOST_NESTING);
    return wh_graph_spend(&parser->graph, 1);
}

static int parse_signed(wh_parser *parser) {
    const wh_token *token = parser->at;
    int node = !descend(parser) ? 0
               : wh_parser_accept(parser, "-")
                   ? combine(parser, token, WH_OP_NEGATE, parse_signed(parser), 0)
               : wh_parser_accept(parser, "√")
                   ? combine(parser, token, WH_OP_SQRT, parse_signed(parser), 0)
               : wh_parser_accept(parser, "+") ? parse_signed(parser)
                                               : parse_power(parser);
    parser->nesting--;
    return node;
}

/* Operands with either of two signs between them, taken from the left. */
static int parse_chain(wh_parser *parser, int (*operand)(wh_parser *), const char *sign, wh_op op,
                       const char *other_sign, wh_op other_op) {
    int node = operand(parser);
    for (const wh_token *token = parser->at;
         wh_parser_accept(parser, sign) || wh_parser_accept(parser, other_sign); token = parser->at)
        node =
            combine(parser, token, wh_token_is(token, sign) ? op : other_op, node, operand(parser));
    return node;
}

static int parse_product(wh_parser *parser) {
    return parse_chain(parser, parse_signed, "*", WH_OP_MULTIPLY, "/", WH_OP_DIVIDE);
}

static int parse_sum(wh_parser *parser) {
    return parse_chain(parser, parse_product, "+", WH_OP_ADD, "-", WH_OP_SUBTRACT);
}

static bool accept_relation(wh_parser *parser) {
    static const char *const signs[] = {"<", "<=", ">", ">=", "==", "!="};
    for (size_t k = 0; k < sizeof signs / sizeof *signs; k++)
        if (wh_parser_accept(parser, signs[k]))
            return true;
    return false;
}

/* a < b <= c means a < b and b <= c. */
static int parse_comparison(wh_parser *parser) {
    int left = parse_sum(parser), whole = 0;
    for (const wh_token *token = parser->at; accept_relation(parser); token = parser->at) {
        wh_op op = *token->text == '=' ? WH_OP_EQUAL : token->text[1] ? WH_OP_AT_MOST : WH_OP_LESS;
        int right = parse_sum(parser), node = 0;
        if (*token->text == '!') /* in every component, as for the others */
            node = combine(parser, token, WH_OP_LESS, wh_graph_integer(&parser->graph, 0),
                           combine(parser, token, WH_OP_ABS,
                                   combine(parser, token, WH_OP_SUBTRACT, left, right), 0));
        else if (*token->text == '>')
            node = wh_graph_node(graph_at(parser, token),
                                 (wh_node){.op = op,
                                           .operands = {need(parser, token, right, false),
                                                        need(parser, token, left, false)},
                                           .version = 1});
        else
            node = combine(parser, token, op, left, right);
        whole = whole ? combine(parser, token, WH_OP_AND, whole, node) : node;
        left = right;
    }
    return whole ? whole : left;
}

static int parse_not(wh_parser *parser) {
    const wh_token *token = parser->at;
    int node = !descend(parser) ? 0
               : wh_parser_accept(parser, "not")
                   ? combine(parser, token, WH_OP_NOT, parse_not(parser), 0)
                   : parse_comparison(parser);
    parser->nesting--;
    return node;
}

static int parse_and(wh_parser *parser) {
    return parse_chain(parser, parse_not, "and", WH_OP_AND, "and", WH_OP_AND);
}

static int parse_or(wh_parser *parser) {
    return parse_chain(parser, parse_and, "or", WH_OP_OR, "||", WH_OP_OR);
}

int wh_parse_value(wh_parser *parser) {
    const wh_token *first = parser->at;
    return need(parser, first, parse_or(parser), false);
}

int wh_parse_condition(wh_parser *parser) {
    const wh_token *first = parser->at;
    return need(parser, first, parse_or(parser), true);
}
