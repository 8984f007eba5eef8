#include "io/parts.h"

#include "io/table.h"

#include <stdlib.h>
#include <string.h>

/* A, B and d are the names of the paper's (1.2). */
static const struct {
    const char *name;
    int slot;
} known[] = {{"Q", WHLCP_Q},     {"R", WHLCP_R},         {"C", WHLCP_C},
             {"b", WHLCP_B},     {"w", WHLCP_W},         {"x0", WHLCP_X0},
             {"s0", WHLCP_S0},   {"M", WH_SLOT_M},       {"A", WHLCP_Q},
             {"B", WHLCP_R},     {"d", WHLCP_B},         {"q", WH_SLOT_LCP_Q},
             {"omega", WHLCP_W}, {"lower", WHLCP_LOWER}, {"upper", WHLCP_UPPER}};

whlcp_code wh_parts_claim(wh_parts *parts, wh_slot **slot, const char *name, whlcp_error *error) {
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++) {
        if (strcmp(name, known[i].name) != 0)
            continue;
        *slot = &parts->slots[known[i].slot];
        if ((*slot)->name == known[i].name)
            return wh_fail_input(error, "%s is given twice", name);
        if ((*slot)->name)
            return wh_fail_input(error, "%s and %s are two names for one array; give only one",
                                 (*slot)->name, name);
        (*slot)->name = known[i].name;
        return WHLCP_OK;
    }
    return wh_fail_input(error,
                         "unknown key \"%.60s\"; " WH_PROBLEM_FORMS
                         ", and may have C, w, x0, s0, lower, upper, name and format",
                         name);
}

void wh_parts_clear(wh_parts *parts) {
    for (int i = 0; i < WH_SLOT_COUNT; i++)
        wh_matrix_clear(&parts->slots[i].matrix);
    free(parts->name);
    *parts = (wh_parts){0};
}

static bool is_given(const wh_slot *slot) {
    return slot->matrix.values != NULL;
}

static whlcp_code in_file(const wh_slot *slot, whlcp_code code, whlcp_error *error) {
    if (code != WHLCP_OK && slot->file)
        wh_error_prefix(error, "%s", slot->file);
    return code;
}

static whlcp_code check_form(const wh_slot *slots, bool is_lcp, whlcp_error *error) {
    const wh_slot *m = &slots[WH_SLOT_M], *q = &slots[WH_SLOT_LCP_Q];
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_B; part++) {
        if (is_lcp && is_given(&slots[part]))
            return wh_fail_input(error, "%s does not go with %s: " WH_PROBLEM_FORMS,
                                 slots[part].name, is_given(m) ? "M" : "q");
        if (!is_lcp && part != WHLCP_C && !is_given(&slots[part]))
            return wh_fail_input(error, "%s is missing: " WH_PROBLEM_FORMS, wh_part_name(part));
    }
    if (is_lcp && !(is_given(m) && is_given(q)))
        return wh_fail_input(error, "%s is missing: " WH_PROBLEM_FORMS, is_given(m) ? "q" : "M");
    return WHLCP_OK;
}

static whlcp_code check_first(const wh_slot *first, int m, whlcp_error *error) {
    int rows = first->matrix.rows, n = first->matrix.columns;
    if (n == 0 && m == 0)
        return wh_fail_input(error, "%s is empty", first->name);
    if (n == 0)
        return WHLCP_OK;
    if (rows != n + m && m == 0)
        return wh_fail_input(error, "%s is %d x %d, but must be square%s", first->name, rows, n,
                             rows > n && *first->name != 'M' ? " unless there is a C" : "");
    if (rows != n + m)
        return wh_fail_input(error, "%s is %d x %d, but must have %d rows, since C has %d columns",
                             first->name, rows, n, n + m, m);
    return WHLCP_OK;
}

/* `columns` is 0 for a vector, which may be a row or a column. */
static whlcp_code check_shape(const wh_slot *slot, int rows, int columns, const wh_slot *first,
                              whlcp_error *error) {
    const wh_matrix *a = &slot->matrix;
    bool is_vector = a->rows == 1 || a->columns == 1 || a->rows == 0;
    long length = (long)a->rows * a->columns;
    if (!is_given(slot) ||
        (columns ? a->rows == rows && a->columns == columns : is_vector && length == rows))
        return WHLCP_OK;
    if (columns)
        wh_error_set(error, "%s is %d x %d, but must be %d x %d", slot->name, a->rows, a->columns,
                     rows, columns);
    else if (is_vector)
        wh_error_set(error, "%s has %ld entries, but must have %d", slot->name, length, rows);
    else
        wh_error_set(error, "%s is a %d x %d matrix, but must be a vector of %d entries",
                     slot->name, a->rows, a->columns, rows);
    wh_error_set(
        error, "%s, since %s is %d x %d%s", whlcp_error_message(error), first->name,
        first->matrix.rows, first->matrix.columns,
        !columns && slot->file && a->columns == 2 && a->rows == rows ? WH_DECIMAL_COMMA_HINT : "");
    return in_file(slot, WHLCP_ERROR_INPUT, error);
}

static whlcp_code fill(whlcp_problem *problem, wh_slot *slots, whlcp_error *error) {
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_UPPER; part++)
        if (is_given(&slots[part]))
            WH_TRY(in_file(&slots[part], wh_problem_take(problem, part, &slots[part].matrix, error),
                           error));
    if (is_given(&slots[WH_SLOT_M])) {
        WH_TRY(wh_problem_take(problem, WHLCP_Q, &slots[WH_SLOT_M].matrix, error));
        WH_TRY(wh_problem_take_lcp(problem, &slots[WH_SLOT_LCP_Q].matrix, error));
    }
    WH_TRY(wh_problem_check_bounds(problem, error));
    return wh_problem_complete_start(problem, error);
}

whlcp_code wh_parts_assemble(wh_parts *parts, whlcp_problem **problem, whlcp_error *error) {
    *problem = NULL;
    wh_slot *slots = parts->slots;
    if (slots[WHLCP_C].matrix.rows == 0 || slots[WHLCP_C].matrix.columns == 0)
        wh_matrix_clear(&slots[WHLCP_C].matrix);
    bool is_lcp = is_given(&slots[WH_SLOT_M]) || is_given(&slots[WH_SLOT_LCP_Q]);
    WH_TRY(check_form(slots, is_lcp, error));
    const wh_slot *first = &slots[is_lcp ? WH_SLOT_M : WHLCP_Q];
    int n = first->matrix.columns, m = slots[WHLCP_C].matrix.columns;
    WH_TRY(in_file(first, check_first(first, m, error), error));
    for (int i = WHLCP_R; i < WH_SLOT_COUNT; i++) {
        int columns = i == WHLCP_R || i == WH_SLOT_M ? n : i == WHLCP_C ? m : 0;
        bool is_one_bound = (i == WHLCP_LOWER || i == WHLCP_UPPER) && slots[i].matrix.rows == 1 &&
                            slots[i].matrix.columns == 1;
        /* With free variables alone, the shapes of the empty arrays say nothing. */
        if (n == 0 && i == WHLCP_R && slots[i].matrix.columns == 0)
            wh_matrix_clear(&slots[i].matrix);
        if (!is_one_bound)
            WH_TRY(check_shape(&slots[i], i <= WHLCP_B ? n + m : n, columns, first, error));
    }
    if (n == 0)
        wh_matrix_clear(&slots[WHLCP_Q].matrix);
    WH_TRY(whlcp_problem_new(problem, n, m, error));
    (*problem)->name = parts->name;
    parts->name = NULL;
    whlcp_code code = fill(*problem, slots, error);
    if (code != WHLCP_OK) {
        whlcp_problem_free(*problem);
        *problem = NULL;
    }
    return code;
}

whlcp_code wh_problem_complete_start(whlcp_problem *problem, whlcp_error *error) {
    if (!problem->x0.values == !problem->s0.values)
        return WHLCP_OK;
    if (!problem->x0.values || !wh_problem_is_lcp(problem))
        return wh_fail_input(error, "%s is missing: a start point needs both x0 and s0",
                             problem->x0.values ? "s0" : "x0");
    mpq_ptr x = wh_vector_get_rationals(&problem->x0), s = wh_vector_get_rationals(&problem->b);
    whlcp_code code = x && s ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        for (int i = 0; i < problem->n; i++)
            mpq_neg(s + i, s + i);
        wh_matrix_add_product(s, &problem->Q, x);
        code = whlcp_problem_set_dense(problem, WHLCP_S0, WHLCP_COLUMN_MAJOR, WHLCP_MPQ, s, error);
    }
    wh_rationals_free(x, (size_t)problem->n);
    wh_rationals_free(s, (size_t)problem->n);
    return code;
}
