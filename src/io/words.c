#include "io/words.h"

#include "io/format.h"
#include "problem/infinity.h"

#include <string.h>

static bool is_blank(char c) {
    return c > 0 && c <= ' ';
}

static const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

/* Makes no-break spaces blank, and drops the blanks at both ends. */
static const char *tidy(char *line, size_t length) {
    for (char *at = line; (at = strstr(at, "\xC2\xA0")); at += 2)
        memset(at, ' ', 2);
    while (length > 0 && is_blank(line[length - 1]))
        line[--length] = '\0';
    return skip_blanks(line);
}

whlcp_code wh_words_next_line(wh_words *words, whlcp_error *error) {
    do {
        char *line;
        size_t length;
        whlcp_code code = wh_source_line(words->source, &line, &length, error);
        words->located = code != WHLCP_OK;
        words->rest = line ? tidy(line, length) : NULL;
        WH_TRY(code);
    } while (words->rest && (!*words->rest || *words->rest == words->comment));
    return WHLCP_OK;
}

bool wh_words_next_in_line(wh_words *words) {
    words->length = 0;
    if (!words->rest)
        return false;
    const char *end = words->word = skip_blanks(words->rest);
    while (*end && !is_blank(*end))
        end++;
    words->length = (size_t)(end - words->word);
    words->rest = end;
    return words->length > 0;
}

whlcp_code wh_words_next(wh_words *words, whlcp_error *error) {
    if (!wh_words_next_in_line(words)) {
        WH_TRY(wh_words_next_line(words, error));
        wh_words_next_in_line(words);
    }
    return WHLCP_OK;
}

static whlcp_code need(wh_words *words, bool in_line, const char *name, whlcp_error *error) {
    if (in_line)
        wh_words_next_in_line(words);
    else
        WH_TRY(wh_words_next(words, error));
    if (words->length == 0)
        return wh_fail_input(error, "the %s ends where %s should be", words->rest ? "line" : "file",
                             name);
    return WHLCP_OK;
}

whlcp_code wh_words_count(wh_words *words, bool in_line, long *result, const char *name, long low,
                          long high, whlcp_error *error) {
    WH_TRY(need(words, in_line, name, error));
    return wh_parse_count(result, name, words->word, words->length, low, high, error);
}

whlcp_code wh_words_number(wh_words *words, bool in_line, wh_exact *result, whlcp_error *error) {
    WH_TRY(need(words, in_line, "a number", error));
    int sign = words->source->reads_bounds ? wh_infinity_sign(words->word, words->length) : 0;
    if (sign == 0)
        return wh_exact_parse(result, words->word, words->length, error);
    wh_exact_clear(result);
    *result = wh_exact_infinity(sign);
    return WHLCP_OK;
}

whlcp_code wh_words_end_of_line(wh_words *words, whlcp_error *error) {
    if (wh_words_next_in_line(words))
        return wh_fail_input(error, "expected the end of the line, not \"%.*s\"",
                             words->length < 40 ? (int)words->length : 40, words->word);
    return WHLCP_OK;
}
