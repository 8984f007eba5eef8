#include "io/cells.h"

#include "io/format.h"

#include <stdlib.h>
#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"
#define DIGITS "0123456789"
#define MINUS_SIGN "\xE2\x88\x92"

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\x1A'; /* DOS ends a file with the last */
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static wh_cell trim(const char *at, const char *end, bool quoted) {
    for (size_t n; at < end; at += n)
        if (!(n = is_blank(*at) ? 1 : end - at >= 2 && !memcmp(at, NO_BREAK_SPACE, 2) ? 2 : 0))
            break;
    for (size_t n; at < end; end -= n)
        if (!(n = is_blank(end[-1])                                      ? 1
                  : end - at >= 2 && !memcmp(end - 2, NO_BREAK_SPACE, 2) ? 2
                                                                         : 0))
            break;
    return (wh_cell){at, (size_t)(end - at), quoted};
}

/* The quote that ends the text after an opening one, or NULL. Two in a row stand for one. */
static const char *closing_quote(const char *at) {
    while ((at = strchr(at, '"')) && at[1] == '"')
        at += 2;
    return at;
}

bool wh_next_cell(const char **rest, char delimiter, wh_cell *cell) {
    const char *at = *rest;
    while (at && is_blank(*at) && (*at != delimiter || delimiter == ' '))
        at++;
    if (!at || (delimiter == ' ' && !*at))
        return false;
    const char *close = *at == '"' ? closing_quote(at + 1) : NULL, *end = close ? close : at;
    end += strcspn(end, delimiter == ' ' ? " \t" : (char[]){delimiter, '\0'});
    bool quoted = close && trim(close + 1, end, false).length == 0;
    *cell = quoted ? trim(at + 1, close, true) : trim(at, end, false);
    *rest = *end ? end + 1 : NULL;
    return true;
}

bool wh_ends_inside_quotes(const char *line) {
    for (const char *at = line; (at = strchr(at, '"')); at++)
        if ((at == line || strchr(",;|\t", at[-1])) && !(at = closing_quote(at + 1)))
            return true;
    return false;
}

char *wh_cell_name(wh_cell cell) {
    char *name = malloc(cell.length + 1), *out = name;
    for (size_t i = 0; name && i < cell.length; i++) {
        *out++ = cell.text[i];
        i += cell.quoted && cell.text[i] == '"';
    }
    if (name)
        *out = '\0';
    return name;
}

/* Whether it starts as 1,234,567 or 1 234 or 1.234,5 does: up to three digits, a mark, three more,
 * and then not what a plain decimal would have. */
static bool has_grouping(wh_cell cell) {
    static const char *const marks[] = {
        ",", ".", " ", "'", NO_BREAK_SPACE, "\xE2\x80\xAF", "\xE2\x80\x99"};
    char start[16] = {0};
    memcpy(start, cell.text, cell.length < sizeof start ? cell.length : sizeof start - 1);
    const char *at = start + (*start == '-' || *start == '+');
    size_t digits = strspn(at, DIGITS);
    for (size_t i = 0; digits >= 1 && digits <= 3 && i < sizeof marks / sizeof marks[0]; i++) {
        size_t length = strlen(marks[i]);
        if (strncmp(at + digits, marks[i], length) != 0)
            continue;
        at += digits + length;
        return strspn(at, DIGITS) == 3 && (i >= 2 || at[3] == ',' || at[3] == '.');
    }
    return false;
}

whlcp_code wh_cell_number(wh_exact *value, wh_cell cell, wh_text *scratch, whlcp_error *error) {
    whlcp_code code = wh_exact_parse(value, cell.text, cell.length, NULL);
    if (code == WHLCP_OK)
        return code;
    if (cell.length == 0)
        return wh_fail_input(error, "the cell is empty; write 0 if that is meant");
    scratch->length = 0;
    for (size_t i = 0; i < cell.length; i++) {
        const char *at = cell.text + i;
        bool is_minus = cell.length - i >= 3 && memcmp(at, MINUS_SIGN, 3) == 0;
        bool is_point = *at == ',' && i + 1 < cell.length && is_digit(at[1]);
        wh_text_append(scratch, is_minus ? "-" : is_point ? "." : at, 1);
        i += is_minus ? 2 : 0;
    }
    if (scratch->failed)
        return wh_fail_memory(error);
    code = wh_exact_parse(value, scratch->data, scratch->length, error);
    int shown = cell.length < 40 ? (int)cell.length : 40;
    if (code == WHLCP_ERROR_INPUT && !memchr(cell.text, '/', cell.length))
        wh_error_set(error, "\"%.*s\" is not a number%s", shown, cell.text,
                     has_grouping(cell) ? "; save numbers without thousands separators" : "");
    return code;
}

bool wh_cell_is_numeric(wh_cell cell) {
    static const char *const missing[] = {"nan",    "-nan",    "na",    "n/a",     "#n/a",
                                          "#num!",  "#div/0!", "#ref!", "#value!", "#name?",
                                          "#null!", "null",    NULL};
    if (wh_infinity_sign(cell.text, cell.length))
        return true;
    for (const char *const *word = missing; *word; word++)
        if (wh_same_word(cell.text, cell.length, *word))
            return true;
    wh_text scratch = {0};
    wh_exact value = {0};
    whlcp_code code = wh_cell_number(&value, cell, &scratch, NULL);
    wh_exact_clear(&value);
    wh_text_clear(&scratch);
    return code != WHLCP_ERROR_INPUT || has_grouping(cell);
}

/* The length of the sign, point, or mark of money or percent at `at`, or 0. */
static size_t mark_at(const char *at, const char *end) {
    static const char *const marks[] = {
        "-",        "+",       ".", "$", "%", MINUS_SIGN, "\xE2\x80\x93", "\xE2\x82\xAC",
        "\xC2\xA3", "\xC2\xA5"};
    for (size_t i = 0; i < sizeof marks / sizeof marks[0]; i++)
        if ((size_t)(end - at) >= strlen(marks[i]) && memcmp(at, marks[i], strlen(marks[i])) == 0)
            return strlen(marks[i]);
    return 0;
}

wh_likeness wh_cell_likeness(wh_cell cell) {
    const char *at = cell.text, *end = at + cell.length;
    for (size_t n; at < end && (n = *at == ' ' ? 1 : mark_at(at, end));)
        at += n;
    if (at == end || !is_digit(*at))
        return WH_A_WORD;
    bool is_marked = at > cell.text;
    while (at < end && (is_digit(*at) || strchr(".,+- ", *at)))
        at++;
    if (at < end && at + mark_at(at, end) == end)
        return WH_A_MARKED_NUMBER;
    if (end - at >= 2 && *at == '/' && !is_digit(at[1]))
        return WH_A_WORD; /* a unit, such as 1/s */
    bool has_words = at < end && at[-1] == ' ';
    return is_marked && !has_words ? WH_A_MARKED_NUMBER : WH_STARTS_WITH_DIGIT;
}

bool wh_cell_may_group(wh_cell cell, char mark) {
    const char *at = cell.text, *end = at + cell.length;
    while (at < end && !is_digit(*at) && *at != mark)
        at++;
    if (end - at < 5 || end - at > 7 || *at == '0' || end[-4] != mark)
        return false;
    for (; at < end; at++)
        if (!is_digit(*at) && at != end - 4)
            return false;
    return true;
}
