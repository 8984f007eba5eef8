/* Whole problems (JSON, Siconos, Octave's text), specs of built-ins, and single numbers. */
#include "fuzz/fuzz.h"

#include "problem/families.h"

enum { LARGEST = 30 };

static bool same(const wh_matrix *a, const wh_matrix *b) {
    bool equal = a->rows == b->rows && a->columns == b->columns;
    for (int k = 0; equal && k < a->rows * a->columns; k++)
        equal = wh_exact_equal(wh_matrix_at(a, k % a->rows, k / a->rows),
                               wh_matrix_at(b, k % a->rows, k / a->rows));
    return equal;
}

/* What is read can be written, and reads back the same unless a number has outgrown the limits. */
static void check_and_free(whlcp_problem *problem) {
    char *text = NULL;
    whlcp_problem *copy = NULL;
    if (problem->n + problem->m <= LARGEST) {
        promise(whlcp_problem_json(problem, &text, NULL) == WHLCP_OK);
        whlcp_code code = whlcp_problem_parse(&copy, text, strlen(text), NULL);
        promise(code == WHLCP_OK || code == WHLCP_ERROR_LIMIT);
    }
    for (whlcp_part part = WHLCP_Q; copy && part <= WHLCP_S0; part++)
        promise(same(wh_problem_part(problem, part), wh_problem_part(copy, part)));
    whlcp_text_free(text);
    whlcp_problem_free(copy);
    whlcp_problem_free(problem);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    whlcp_error error = {{0}};
    whlcp_problem *problem;
    const char *bytes = (const char *)data;
    if (!is_for_matio(data, size) &&
        accepted(whlcp_problem_parse(&problem, bytes, size, &error), &error))
        check_and_free(problem);

    char *spec = strndup(bytes, size);
    if (spec && accepted(wh_generate_at_most(&problem, spec, 9, &error), &error))
        check_and_free(problem);
    free(spec);

    wh_exact number = {0};
    if (accepted(wh_exact_parse(&number, bytes, size, &error), &error)) {
        mpq_t value;
        mpq_init(value);
        wh_exact_get_mpq(value, &number);
        promise(wh_exact_get_double(&number) == wh_rational_get_double(value));
        mpq_clear(value);
    }
    wh_exact_clear(&number);
    return 0;
}
