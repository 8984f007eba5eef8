/* Writing the native format: a row or an entry to a line, and never the whole text in memory when
 * it goes to a file. */
#include "whlcp/io.h"

#include "core/atomic_file.h"
#include "io/json_writer.h"
#include "io/format.h"
#include "io/mat.h"
#include "io/parts.h"
#include "scalar/vector.h"

#include <stdlib.h>
#include <string.h>

/* A matrix of up to SMALL entries is written as rows, which people can read, however sparse. */
enum { SMALL = 64 * 64, FLUSH_AT = 1 << 16 };

typedef struct {
    wh_text text;
    FILE *stream; /* NULL keeps everything in `text` */
} output;

static void flush(output *out, size_t threshold) {
    if (!out->stream || out->text.length < threshold || out->text.failed)
        return;
    (void)fwrite(out->text.data, 1, out->text.length, out->stream); /* commit sees a failure */
    out->text.length = 0;
}

/* Adds `value` with a point before its last `places` digits. */
static void add_digits(wh_text *text, uint64_t value, int places) {
    char digits[48], *first = digits + sizeof digits;
    for (int i = 0; value > 0 || i <= places; i++, value /= 10) {
        if (i == places && i > 0)
            *--first = '.';
        *--first = (char)('0' + value % 10);
    }
    wh_text_append(text, first, (size_t)(digits + sizeof digits - first));
}

/* Adds x as a decimal of at most 20 digits, if it is one. */
static bool add_decimal(wh_text *text, const wh_exact *x) {
    unsigned divisor = x->divisor_less_one + 1U;
    int twos = x->twos - __builtin_ctz(divisor), fives = x->fives;
    divisor >>= __builtin_ctz(divisor);
    for (; divisor % 5 == 0; fives--)
        divisor /= 5;
    if (x->is_big || divisor != 1)
        return false;
    int zeros = __builtin_ctzll(x->magnitude);
    twos += zeros;
    uint64_t digits = x->magnitude >> zeros;
    for (; digits % 5 == 0; fives++)
        digits /= 5;
    int exponent = twos < fives ? twos : fives;
    if (exponent > 0 && exponent < 10)
        exponent = 0;
    bool overflow = abs(exponent) > WH_MAX_EXPONENT;
    for (; !overflow && twos > exponent; twos--)
        overflow = __builtin_mul_overflow(digits, 2, &digits);
    for (; !overflow && fives > exponent; fives--)
        overflow = __builtin_mul_overflow(digits, 5, &digits);
    if (overflow)
        return false;
    bool plain = exponent <= 0 && exponent >= -20;
    wh_text_append(text, "-", x->negative);
    add_digits(text, digits, plain ? -exponent : 0);
    if (!plain) {
        wh_text_add(text, exponent < 0 ? "e-" : "e");
        add_digits(text, (uint64_t)abs(exponent), 0);
    }
    return true;
}

static void add_number(wh_text *text, const wh_exact *x) {
    if (wh_exact_is_zero(x)) {
        wh_text_add(text, "0");
        return;
    }
    if (wh_exact_is_infinite(x)) {
        wh_text_add(text, x->negative ? "\"-inf\"" : "\"inf\"");
        return;
    }
    if (add_decimal(text, x))
        return;
    wh_text_add(text, "\"");
    int zeros = x->is_big ? 0 : __builtin_ctzll(x->magnitude), shift = -x->twos - zeros;
    if (!x->is_big && x->divisor_less_one == 0 && x->fives == 0 && shift > 0 && shift < 64) {
        wh_text_append(text, "-", x->negative);
        add_digits(text, x->magnitude >> zeros, 0);
        wh_text_add(text, "/");
        add_digits(text, (uint64_t)1 << shift, 0);
    } else {
        mpq_t value;
        mpq_init(value);
        wh_exact_get_mpq(value, x);
        wh_text_add_mpq(text, value);
        mpq_clear(value);
    }
    wh_text_add(text, "\"");
}

/* A row, or for a row of -1 a whole vector. */
static void add_list(output *out, const wh_matrix *a, int row, bool negated) {
    wh_text_add(&out->text, "[");
    for (int k = 0; k < (row < 0 ? a->rows : a->columns); k++) {
        const wh_exact *entry = row < 0 ? &a->values[k] : wh_matrix_at(a, row, k);
        wh_exact opposite = {0};
        if (negated) {
            out->text.failed |= !wh_exact_copy(&opposite, entry);
            wh_exact_negate(&opposite);
        }
        wh_text_add(&out->text, k ? ", " : "");
        add_number(&out->text, negated ? &opposite : entry);
        wh_exact_clear(&opposite);
        flush(out, FLUSH_AT);
    }
    wh_text_add(&out->text, "]");
}

static void add_sparse(output *out, const wh_matrix *a) {
    wh_text *text = &out->text;
    wh_text_printf(text, "{\"rows\": %d, \"columns\": %d, \"entries\": [", a->rows, a->columns);
    for (int j = 0; j < a->columns; j++) {
        for (int k = a->starts[j]; k < a->starts[j + 1]; k++) {
            wh_text_add(text, k ? ",\n    [" : "\n    [");
            add_digits(text, (uint64_t)a->row_indices[k] + 1, 0);
            wh_text_add(text, ", ");
            add_digits(text, (uint64_t)j + 1, 0);
            wh_text_add(text, ", ");
            add_number(text, &a->values[k]);
            wh_text_add(text, "]");
            flush(out, FLUSH_AT);
        }
    }
    wh_text_add(text, "\n  ]}");
}

static void add_matrix(output *out, const wh_matrix *a) {
    if (a->starts && (long)a->rows * a->columns > SMALL) {
        add_sparse(out, a);
        return;
    }
    for (int i = 0; i < a->rows; i++) {
        wh_text_add(&out->text, i ? ",\n    " : "[\n    ");
        add_list(out, a, i, false);
    }
    wh_text_add(&out->text, "\n  ]");
}

static whlcp_code add_problem(output *out, const whlcp_problem *problem, whlcp_error *error) {
    bool bounded = wh_problem_has_bounds(problem);
    WH_TRY(wh_problem_check_bounds(problem, error));
    wh_text_printf(&out->text, "{\n  \"format\": %d",
                   bounded ? WH_BOUNDED_FORMAT : WH_PROBLEM_FORMAT);
    if (*whlcp_problem_name(problem)) {
        wh_json json;
        char *quoted;
        wh_json_start(&json, false);
        wh_json_string(&json, NULL, problem->name);
        WH_TRY(wh_json_finish(&json, &quoted, error));
        wh_text_printf(&out->text, ",\n  \"name\": %.*s", (int)strcspn(quoted, "\n"), quoted);
        free(quoted);
    }
    for (whlcp_part part = WHLCP_Q; part <= (bounded ? WHLCP_UPPER : WHLCP_S0); part++) {
        const wh_matrix *a = wh_problem_part(problem, part);
        if (!a->values || (part == WHLCP_C && a->columns == 0) ||
            (part == WHLCP_W && a->rows == 0) || (bounded && (part == WHLCP_R || part == WHLCP_W)))
            continue;
        bool is_q = bounded && part == WHLCP_B;
        wh_text_printf(&out->text, ",\n  \"%s\": ",
                       is_q                         ? "q"
                       : bounded && part == WHLCP_Q ? "M"
                                                    : wh_part_name(part));
        if (part < WHLCP_B)
            add_matrix(out, a);
        else
            add_list(out, a, -1, is_q);
    }
    wh_text_add(&out->text, "\n}\n");
    flush(out, 0);
    return out->text.failed ? wh_fail_memory(error) : WHLCP_OK;
}

whlcp_code whlcp_problem_json(const whlcp_problem *problem, char **text, whlcp_error *error) {
    *text = NULL;
    output out = {0};
    whlcp_code code = add_problem(&out, problem, error);
    if (code == WHLCP_OK)
        code = wh_text_take(&out.text, text, error);
    wh_text_clear(&out.text);
    return code;
}

whlcp_code whlcp_problem_write(const whlcp_problem *problem, const char *path, whlcp_error *error) {
    if (wh_has_extension(path, ".mat"))
        return wh_mat_write_problem(problem, path, error);
    wh_atomic_file file;
    WH_TRY(wh_atomic_open(&file, path, error));
    output out = {.stream = file.stream};
    whlcp_code code = add_problem(&out, problem, error);
    wh_text_clear(&out.text);
    if (code == WHLCP_OK)
        return wh_atomic_commit(&file, error);
    wh_atomic_discard(&file);
    return code;
}
