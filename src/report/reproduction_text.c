#include "report/reproduction.h"

#include <string.h>

enum { LINE_WIDTH = 96, INDENT = 16 };

/* Breaks at blanks, but not inside "n = 50". */
static void add_paragraph(wh_text *text, const char *words, int indent) {
    for (int column = indent; *words; words += strspn(words, " ")) {
        size_t length = strcspn(words, " ");
        if (strncmp(words + length, " = ", 3) == 0)
            length += 3 + strcspn(words + length + 3, " ");
        int width = 0;
        for (size_t k = 0; k < length; k++)
            width += (words[k] & 0xC0) != 0x80;
        if (column > indent && column + 1 + width > LINE_WIDTH) {
            wh_text_add(text, "\n");
            column = indent;
        }
        wh_text_printf(text, "%*s%.*s", column == indent ? indent : 1, "", (int)length, words);
        column += width + (column > indent);
        words += length;
    }
    wh_text_add(text, "\n");
}

whlcp_code wh_reproduction_text(const wh_reproduction *reproduction, const char *path,
                                char **result, whlcp_error *error) {
    wh_text text = {0}, scope = {0};
    for (int k = 0; k < reproduction->statement_count; k++) {
        const wh_statement *statement = &reproduction->statements[k];
        wh_text_printf(&text, "%-*s%s\n", INDENT, wh_agreement_words(statement->agreement),
                       statement->title);
        add_paragraph(&text, statement->text.data, INDENT);
    }
    wh_text_add(&text, "\n");
    wh_describe_scope(&scope, &reproduction->study);
    if (scope.data)
        add_paragraph(&text, scope.data, 0);
    text.failed |= scope.failed;
    wh_text_clear(&scope);
    wh_text_add(&text, "The tables and figures are in ");
    wh_text_add_printable(&text, path);
    wh_text_add(&text, ", with their CSV files beside it.\n");
    return wh_text_take(&text, result, error);
}
