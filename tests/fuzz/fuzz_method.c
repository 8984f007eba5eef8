/* Method files, with any overrides after a form feed. Whatever compiles must be a sound program. */
#include "fuzz/fuzz.h"

#include "method/method.h"

static void check_nodes(const wh_program *program) {
    for (int k = 1; k < program->node_count; k++) {
        const wh_node *node = &program->nodes[k];
        promise(!node->is_used || (node->op < WH_OP_SPREAD) == (node->operands[0] == 0));
        for (int j = 0; j < 3 && node->is_used && node->operands[j]; j++) {
            const wh_node *operand = &program->nodes[node->operands[j]];
            promise(node->operands[j] < k && operand->is_used);
            promise(wh_is_condition(operand) ==
                    (node->op >= WH_OP_AND || (node->op == WH_OP_LARGEST && j > 0)));
        }
    }
}

static void check_statements(const wh_program *program) {
    for (int k = 0; k < program->statement_count; k++) {
        const wh_statement *statement = &program->statements[k];
        const wh_node *node = &program->nodes[statement->nodes[0]];
        promise(!(node->depends & WH_ON_TRIAL));
        promise(statement->last_line <= program->listing.line_count);
        if (statement->action == WH_DO_ASSIGN)
            promise(!wh_is_condition(node) &&
                    node->is_vector == program->variables[statement->variables[0]].is_vector);
        if (statement->action >= WH_DO_REQUIRE && statement->action <= WH_DO_BRANCH)
            promise(wh_is_condition(node));
        if (statement->action >= WH_DO_BRANCH && statement->action <= WH_DO_PASS)
            promise(statement->target < program->statement_count);
    }
    promise(program->statements[program->statement_count - 1].action == WH_DO_STOP);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    whlcp_error error = {{0}};
    whlcp_method *method;
    const uint8_t *feed = memchr(data, '\f', size);
    size_t length = feed ? (size_t)(feed - data) : size;
    if (!accepted(whlcp_method_parse(&method, (const char *)data, length, &error), &error))
        return 0;
    char *overrides = feed ? strndup((const char *)feed + 1, size - length - 1) : NULL;
    if (overrides)
        accepted(wh_method_override(method, overrides, &error), &error);
    check_nodes(method->program);
    check_statements(method->program);
    free(overrides);
    whlcp_method_free(method);
    return 0;
}
