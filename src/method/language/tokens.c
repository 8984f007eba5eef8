#include "method/language/tokens.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Pairs of what may stand in a file and what it means. A longer spelling comes first. */
// clang-format off
static const char *const SIGNS[] = {
    ".*", "*", "./", "/", ".^", "^", "**", "^", "<=", "<=", ">=", ">=", "==", "==", "=>", "=>",
    "!=", "!=", "~=", "!=", ":=", "=", "&&", "and", "||", "||", "&", "and", "!", "not", "~", "not",
    "≤", "<=", "⩽", "<=", "≦", "<=", "≥", ">=", "⩾", ">=", "≧", ">=", "≠", "!=", "⇒", "=>",
    "⟹", "=>", "←", "=", "≔", "=", "−", "-", "–", "-", "‐", "-", "·", "*", "⋅", "*", "×", "*",
    "∗", "*", "∘", "*", "÷", "/", "∕", "/", "∧", "and", "∨", "or", "¬", "not", "‖", "‖", "∥", "‖",
    "√", "√", "²", "²", "³", "³", "⁴", "⁴", "′", "'", "’", "'", "″", "''", "‴", "'''", "+", "+",
    "-", "-", "*", "*", "/", "/", "^", "^", "<", "<", ">", ">", "=", "=", "(", "(", ")", ")",
    ",", ",", ":", ":", ";", ";", "|", "|", "'", "'", NULL};
static const char *const LETTERS[] = {
    "α", "alpha", "β", "beta", "γ", "gamma", "δ", "delta", "ε", "epsilon", "ϵ", "epsilon",
    "ζ", "zeta", "η", "eta", "θ", "theta", "ϑ", "theta", "ι", "iota", "κ", "kappa", "ϰ", "kappa",
    "λ", "lambda", "μ", "mu", "µ", "mu", "ν", "nu", "ξ", "xi", "π", "pi", "ρ", "rho", "ϱ", "rho",
    "σ", "sigma", "τ", "tau", "υ", "upsilon", "φ", "phi", "ϕ", "phi", "χ", "chi", "ψ", "psi",
    "ω", "omega", "Γ", "Gamma", "Δ", "Delta", "∆", "Delta", "Θ", "Theta", "Λ", "Lambda", "Ξ", "Xi",
    "Π", "Pi", "Σ", "Sigma", "Φ", "Phi", "Ψ", "Psi", "Ω", "Omega", "₀", "0", "₁", "1", "₂", "2",
    "₃", "3", "⁰", "0", "⁺", "_plus", "₊", "_plus", "ᶜ", "c", "ᵖ", "p", "\u0303", "_tilde",
    "\u0304", "_bar", "\u0302", "_hat", "∞", "inf", NULL};
static const char *const BLANKS[] = {
    " ", "", "\t", "", "\u00a0", "", "\u2009", "", "\u200b", "", "\u202f", "", "\ufeff", "", NULL};
// clang-format on

typedef struct {
    wh_tokens *tokens;
    const wh_listing *listing;
    whlcp_error *error;
    const char *line, *at;
    int line_number;
    int open, indent; /* the open parentheses, and the indentation, of the statement */
} scanner;

/* Passes over a spelling from the table and gives its meaning, or NULL. */
static const char *take(scanner *s, const char *const *table) {
    for (; *table; table += 2) {
        if (**table == *s->at && strncmp(s->at, *table, strlen(*table)) == 0) {
            s->at += strlen(*table);
            return table[1];
        }
    }
    return NULL;
}

static void skip_blanks(scanner *s) {
    while (take(s, BLANKS))
        continue;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_plain(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool at_end(const scanner *s) {
    return !*s->at || *s->at == '#' || *s->at == '%';
}

static wh_token begin(const scanner *s, wh_token_kind kind) {
    return (wh_token){.kind = kind, .place = {s->line_number, (int)(s->at - s->line)}};
}

static whlcp_code refuse(const scanner *s, wh_place place, const char *cause) {
    wh_listing_blame(s->listing, place, cause, s->error);
    return WHLCP_ERROR_INPUT;
}

static whlcp_code push(scanner *s, wh_token token) {
    wh_tokens *tokens = s->tokens;
    if (tokens->count == tokens->capacity) {
        int capacity = 2 * tokens->capacity + 256;
        wh_token *items = realloc(tokens->items, (size_t)capacity * sizeof *items);
        if (!items)
            return wh_fail_memory(s->error);
        tokens->items = items;
        tokens->capacity = capacity;
    }
    tokens->items[tokens->count++] = token;
    return WHLCP_OK;
}

/* A label keeps its spelling, and may hold some punctuation. The text is empty if none begins here. */
static whlcp_code scan_word(scanner *s, wh_token *token) {
    bool is_label = token->kind == WH_TOKEN_LABEL;
    for (size_t used = 0;;) {
        const char *piece = s->at, *meaning = NULL;
        if (is_plain(*piece) || (is_label && *piece && strchr(".-()+", *piece)))
            s->at++;
        else if (!(meaning = take(s, LETTERS)))
            return WHLCP_OK;
        size_t length = meaning && !is_label ? strlen(piece = meaning) : (size_t)(s->at - piece);
        if (used + length >= sizeof token->text)
            return refuse(s, token->place, "a name may have at most 47 letters");
        memcpy(token->text + used, piece, length);
        used += length;
    }
}

static void scan_number(scanner *s, wh_token *token) {
    static const char digits[] = "0123456789";
    const char *end = s->at + strspn(s->at, digits);
    if (*end == '.' && !(end[1] && strchr("*/^", end[1])))
        end += 1 + strspn(end + 1, digits);
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        end = is_digit(*exponent) ? exponent + strspn(exponent, digits) : end;
    }
    token->digits = s->at;
    token->length = (size_t)(end - s->at);
    snprintf(token->text, sizeof token->text, "%.*s", (int)token->length, s->at);
    s->at = end;
}

static whlcp_code refuse_character(const scanner *s) {
    char cause[160];
    snprintf(cause, sizeof cause, "\"%.*s\" has no meaning here%s", wh_utf8_length(s->at), s->at,
             *s->at == '[' ? "; a vector has no index, since operators act on each component" : "");
    return refuse(s, begin(s, WH_TOKEN_SIGN).place, cause);
}

static whlcp_code scan_token(scanner *s) {
    wh_token token = begin(s, WH_TOKEN_NAME);
    const char *sign = NULL;
    if (is_digit(*s->at) || (*s->at == '.' && is_digit(s->at[1]))) {
        token.kind = WH_TOKEN_NUMBER;
        scan_number(s, &token);
    } else if ((sign = take(s, SIGNS))) {
        snprintf(token.text, sizeof token.text, "%s", sign);
    } else {
        WH_TRY(scan_word(s, &token));
        if (!*token.text)
            return refuse_character(s);
    }
    if (sign || !strcmp(token.text, "and") || !strcmp(token.text, "or") ||
        !strcmp(token.text, "not"))
        token.kind = *token.text == ';' ? WH_TOKEN_NEWLINE : WH_TOKEN_SIGN;
    s->open += (*token.text == '(') - (*token.text == ')');
    return push(s, token);
}

/* Whether the last token began a statement whose next words are names with free spelling. */
static bool labels_follow(scanner *s) {
    const wh_token *last = &s->tokens->items[s->tokens->count - 1];
    if (s->tokens->count > 1 && last[-1].kind < WH_TOKEN_NEWLINE)
        return false;
    scanner ahead = *s;
    const char *sign = take(&ahead, SIGNS);
    return !(sign && (*sign == '=' || *sign == ',')) &&
           (!strcmp(last->text, "claim") || !strcmp(last->text, "invariant") ||
            !strcmp(last->text, "proof") || !strcmp(last->text, "method"));
}

static whlcp_code scan_labels(scanner *s) {
    for (;; skip_blanks(s)) {
        wh_token token = begin(s, WH_TOKEN_LABEL);
        WH_TRY(scan_word(s, &token));
        if (!*token.text)
            return WHLCP_OK;
        WH_TRY(push(s, token));
    }
}

/* A statement that is plainly unfinished goes on in a line that is indented further. */
static bool continues(const scanner *s) {
    if (s->tokens->count < 2 || s->at - s->line <= s->indent)
        return false;
    const wh_token *last = &s->tokens->items[s->tokens->count - 2];
    return last[1].kind == WH_TOKEN_NEWLINE &&
           (s->open > 0 || (last->kind == WH_TOKEN_SIGN && strchr("+-*/^<>=,:ao", *last->text)));
}

static whlcp_code scan_line(scanner *s, const char *line) {
    s->line = s->at = line;
    skip_blanks(s);
    if (at_end(s))
        return WHLCP_OK;
    if (continues(s)) {
        s->tokens->count--;
    } else {
        s->open = 0;
        s->indent = (int)(s->at - line);
    }
    wh_token newline = {0};
    while (!at_end(s)) {
        WH_TRY(scan_token(s));
        newline = begin(s, WH_TOKEN_NEWLINE);
        skip_blanks(s);
        if (labels_follow(s)) {
            WH_TRY(scan_labels(s));
            newline = begin(s, WH_TOKEN_NEWLINE);
        }
    }
    return push(s, newline);
}

static whlcp_code push_end(scanner *s) {
    wh_token end = {.kind = WH_TOKEN_END};
    if (s->tokens->count > 0)
        end.place = s->tokens->items[s->tokens->count - 1].place;
    return push(s, end);
}

whlcp_code wh_tokens_add_lines(wh_tokens *tokens, const wh_listing *listing, int first, int last,
                               whlcp_error *error) {
    scanner s = {.tokens = tokens, .listing = listing, .error = error};
    for (s.line_number = first; s.line_number <= last; s.line_number++)
        WH_TRY(scan_line(&s, listing->lines[s.line_number]));
    return push_end(&s);
}

whlcp_code wh_tokens_add_builtin(wh_tokens *tokens, const char *const *lines, whlcp_error *error) {
    const wh_listing none = {0};
    scanner s = {.tokens = tokens, .listing = &none, .error = error};
    for (; *lines; lines++)
        WH_TRY(scan_line(&s, *lines));
    return push_end(&s);
}
