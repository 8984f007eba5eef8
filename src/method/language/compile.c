#include "method/language/compile.h"

#include "method/language/statement.h"

#include <stdlib.h>
#include <string.h>

/* A file may define any of these anew. */
static const char *const BUILTIN[] = {
    "let pos(t) = max(t, 0)",       "let neg(t) = max(-t, 0)",
    "let ln(t) = log(t)",           "let cot(t) = cos(t) / sin(t)",
    "let sec(t) = 1 / cos(t)",      "let csc(t) = 1 / sin(t)",
    "let coth(t) = 1 / tanh(t)",    "let sech(t) = 1 / cosh(t)",
    "let csch(t) = 1 / sinh(t)",    "let mean(v) = sum(v) / n",
    "let dot(u, v) = sum(u * v)",   "let norm1(v) = sum(abs(v))",
    "let norminf(v) = max(abs(v))", NULL};

static void check_overrides(wh_parser *parser, const wh_token *token) {
    const wh_program *program = parser->program;
    for (const wh_token *first = token; token->kind != WH_TOKEN_END; token++) {
        if (token > first && token[-1].kind != WH_TOKEN_NEWLINE)
            continue;
        int variable = wh_parser_variable(parser, token->text);
        if (token->kind != WH_TOKEN_NAME || !wh_token_is(token + 1, "="))
            wh_parser_fail(parser, token, "write NAME=VALUE");
        if (variable >= 0 && program->variables[variable].is_param)
            continue;
        wh_text names = {0};
        for (int k = 0; k < program->variable_count; k++)
            if (program->variables[k].is_param)
                wh_text_printf(&names, "%s%s", names.length ? ", " : "",
                               program->variables[k].name);
        wh_parser_fail(parser, token, "the method has no param %s; it has %s", token->text,
                       names.data ? names.data : "none");
        wh_text_clear(&names);
    }
}

static void mark_used(wh_program *program) {
    wh_node *nodes = program->nodes;
    nodes[program->weights].is_used = true;
    for (int k = 0; k < program->statement_count; k++) {
        const wh_statement *statement = &program->statements[k];
        for (int j = 0; j < 4; j++)
            nodes[statement->nodes[j]].is_used = true;
        nodes[statement->nodes[0]].is_conclusion |= statement->action == WH_DO_CLAIM;
        program->uses_residual |= statement->action == WH_DO_NEWTON && statement->nodes[1];
    }
    for (int k = 0; k < program->claims.part_count; k++)
        for (int j = 0; j < program->parts[k].shown_count; j++)
            nodes[program->parts[k].shown[j].node].is_used = true;
    for (int k = program->node_count - 1; k > 0; k--) {
        for (int j = 0; j < 3 && nodes[k].is_used; j++) {
            nodes[nodes[k].operands[j]].is_used = true;
            nodes[nodes[k].operands[j]].is_conclusion |=
                nodes[k].is_conclusion && nodes[k].op >= WH_OP_AND;
        }
        program->uses_kappa |= nodes[k].is_used && nodes[k].op == WH_OP_KAPPA;
        program->uses_residual |= nodes[k].is_used && nodes[k].op == WH_OP_RESIDUAL;
    }
    nodes[0].is_used = false;
}

/* One round of handing dependences on, from variables to nodes and back. True if any was new. */
static bool spread_dependences(wh_program *program) {
    const unsigned lasting = WH_ON_NEWTON | WH_ON_KAPPA;
    for (int k = 1; k < program->node_count; k++) {
        wh_node *node = &program->nodes[k];
        unsigned taken = node->op == WH_OP_RESIDUAL ? lasting : lasting | WH_ON_POINT;
        if (node->op == WH_OP_READ)
            node->depends |= program->variables[node->index].depends;
        for (int j = 0; j < 3; j++)
            node->depends |= program->nodes[node->operands[j]].depends & taken;
    }
    bool changed = false;
    for (int k = 0; k < program->statement_count; k++) {
        const wh_statement *statement = &program->statements[k];
        bool is_newton = statement->action == WH_DO_NEWTON;
        if (statement->action != WH_DO_ASSIGN && !is_newton)
            continue;
        unsigned depends = is_newton ? WH_ON_NEWTON : 0;
        for (int j = 0; j < 4; j++)
            depends |= program->nodes[statement->nodes[j]].depends & lasting;
        for (int j = 0; j <= is_newton; j++) {
            wh_variable *variable = &program->variables[statement->variables[j]];
            changed |= (depends & ~variable->depends) != 0;
            variable->depends |= depends;
        }
    }
    return changed;
}

/* One round in the other direction, from statements to what they read. True if any was new. */
static bool spread_steering(wh_program *program) {
    wh_node *nodes = program->nodes;
    for (int k = 0; k < program->statement_count; k++) {
        const wh_statement *statement = &program->statements[k];
        bool steers = statement->action == WH_DO_NEWTON ||
                      (statement->action == WH_DO_ASSIGN &&
                       program->variables[statement->variables[0]].steers);
        for (int j = 0; j < 4; j++)
            nodes[statement->nodes[j]].steers |= steers;
    }
    bool changed = false;
    for (int k = program->node_count - 1; k > 0; k--) {
        for (int j = 0; j < 3; j++)
            nodes[nodes[k].operands[j]].steers |= nodes[k].steers;
        if (nodes[k].op == WH_OP_READ && nodes[k].steers) {
            changed |= !program->variables[nodes[k].index].steers;
            program->variables[nodes[k].index].steers = true;
        }
    }
    return changed;
}

/* Brings each claim's parts together, in the order of the file. */
static void group_parts(wh_program *program) {
    wh_file_part *parts = program->parts;
    for (int k = 1; k < program->claims.part_count; k++) {
        int last = k - 1;
        while (last >= 0 && strcmp(parts[last].claim, parts[k].claim) != 0)
            last--;
        wh_file_part part = parts[k];
        if (last < 0)
            continue;
        memmove(&parts[last + 2], &parts[last + 1], (size_t)(k - last - 1) * sizeof part);
        parts[last + 1] = part;
    }
}

/* An invariant that shares the name of a claim only serves it, as a step of a proof does. */
static bool is_stated(const wh_program *program, const wh_file_part *part) {
    bool has_claim = false;
    for (const wh_file_part *other = program->parts;
         other < program->parts + program->claims.part_count; other++)
        has_claim |= strcmp(other->claim, part->claim) == 0 && !other->is_proof_step &&
                     !program->statements[other->statement].is_invariant;
    return !has_claim ||
           (!part->is_proof_step && !program->statements[part->statement].is_invariant);
}

static void list_claims(wh_graph *graph) {
    wh_program *program = graph->program;
    wh_claim_table *table = &program->claims;
    table->names = program->claim_names;
    table->parts = program->entries;
    group_parts(program);
    wh_role next_role = WH_STATEMENT;
    for (int k = 0; k < table->part_count; k++) {
        const wh_file_part *part = &program->parts[k];
        wh_statement *statement = &program->statements[part->statement];
        if (k == 0 || strcmp(part[-1].claim, part->claim) != 0) {
            if (table->claim_count == WH_MOST_CLAIMS) {
                wh_graph_fail(graph, statement->place, "the file has over %d claims",
                              WH_MOST_CLAIMS);
                return;
            }
            next_role = WH_STATEMENT;
            table->counts |= UINT64_C(1) << table->claim_count;
            program->claim_names[table->claim_count++] = part->claim;
        }
        if (statement->loops > 0)
            table->counts &= ~(UINT64_C(1) << (table->claim_count - 1));
        wh_role role = is_stated(program, part) ? next_role : WH_PROOF_STEP;
        next_role = role == WH_STATEMENT ? WH_RIDER : next_role;
        program->entries[k] = (wh_part_entry){(wh_claim)(table->claim_count - 1),
                                              role,
                                              part->name,
                                              part->text,
                                              "",
                                              "",
                                              program->uses_kappa};
        statement->part = k;
    }
}

static whlcp_code parse(wh_parser *parser, wh_tokens tokens[3], whlcp_error *error) {
    wh_program *program = parser->program;
    const wh_listing *listing = &program->listing;
    WH_TRY(wh_graph_init(&parser->graph, program, error));
    WH_TRY(wh_tokens_add_builtin(&tokens[0], BUILTIN, error));
    WH_TRY(wh_tokens_add_lines(&tokens[1], listing, 1, listing->file_lines, error));
    WH_TRY(wh_tokens_add_lines(&tokens[2], listing, listing->file_lines + 1, listing->line_count,
                               error));
    program->weights = wh_graph_node(&parser->graph, (wh_node){.op = WH_OP_W, .is_vector = true});
    parser->file = parser->at = tokens[0].items;
    wh_parse_lets(parser);
    parser->file = parser->at = tokens[1].items;
    parser->file_length = tokens[1].count;
    wh_parse_file(parser, tokens[2].items);
    check_overrides(parser, tokens[2].items);
    WH_TRY(parser->graph.code);
    mark_used(program);
    program->variables[WH_VARIABLE_X].depends = program->variables[WH_VARIABLE_S].depends =
        WH_ON_POINT;
    program->variables[WH_VARIABLE_X].steers = program->variables[WH_VARIABLE_S].steers = true;
    while (spread_dependences(program) || spread_steering(program))
        continue;
    list_claims(&parser->graph);
    return parser->graph.code;
}

whlcp_code wh_program_compile(wh_program **result, const char *file, const char *text,
                              const char *overrides, whlcp_error *error) {
    wh_program *program = calloc(1, sizeof *program);
    wh_parser *parser = calloc(1, sizeof *parser);
    wh_tokens tokens[3] = {{0}};
    whlcp_code code = WHLCP_OK;
    if (!program || !parser ||
        !(program->statements = calloc(WH_MOST_STATEMENTS, sizeof(wh_statement))))
        code = wh_fail_memory(error);
    if (code == WHLCP_OK)
        code = wh_listing_init(&program->listing, file, text, overrides, error);
    if (code == WHLCP_OK) {
        parser->program = program;
        code = parse(parser, tokens, error);
        free(parser->graph.table);
    }
    for (int k = 0; k < 3; k++)
        free(tokens[k].items);
    free(parser);
    if (code != WHLCP_OK)
        wh_program_free(program);
    *result = code == WHLCP_OK ? program : NULL;
    return code;
}

void wh_program_free(wh_program *program) {
    if (!program)
        return;
    for (int k = 0; k < program->number_count; k++)
        wh_exact_clear(&program->numbers[k]);
    for (int k = 0; k < program->claims.part_count; k++)
        free(program->parts[k].text);
    wh_listing_clear(&program->listing);
    free(program->nodes);
    free(program->numbers);
    free(program->rounded_numbers);
    free(program->statements);
    free(program);
}
