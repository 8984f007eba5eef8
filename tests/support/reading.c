#include "support/reading.h"

void assert_matrix(const wh_matrix *a, const char *rows, const char *what) {
    int i = 0, j = 0;
    for (const char *at = rows; *(at += strspn(at, " ")); at += strcspn(at, " ;"), j++) {
        if (*at == ';') {
            i++;
            j = 0;
            at += strspn(at, "; ");
        }
        wh_exact expected = {0};
        assert_ok(wh_exact_parse(&expected, at, strcspn(at, " ;"), &error));
        if (i >= a->rows || j >= a->columns || !wh_exact_equal(wh_matrix_at(a, i, j), &expected))
            fail_msg("%s: entry (%d, %d) is not that of [%s]", what, i + 1, j + 1, rows);
        wh_exact_clear(&expected);
    }
    if (a->rows != i + 1 || a->columns != j)
        fail_msg("%s: got %d x %d, expected [%s]", what, a->rows, a->columns, rows);
}

void assert_same_problem(const whlcp_problem *a, const whlcp_problem *b) {
    for (whlcp_part part = WHLCP_Q; part <= WHLCP_S0; part++) {
        const wh_matrix *left = wh_problem_part(a, part), *right = wh_problem_part(b, part);
        require(left->rows == right->rows && left->columns == right->columns);
        for (int j = 0; j < left->columns; j++)
            for (int i = 0; i < left->rows; i++)
                if (!wh_exact_equal(wh_matrix_at(left, i, j), wh_matrix_at(right, i, j)))
                    fail_msg("%s differs at (%d, %d)", wh_part_name(part), i + 1, j + 1);
    }
}

whlcp_code table_from(wh_table *table, const void *bytes, size_t length, whlcp_error *error) {
    wh_source source;
    *table = (wh_table){0};
    WH_TRY(wh_source_open_memory(&source, "input", bytes, length, error));
    whlcp_code code = wh_table_read_source(table, &source, NULL, error);
    wh_source_close(&source);
    return code;
}

void assert_tables(const char *const cases[][2], size_t count) {
    for (size_t k = 0; k < count; k++) {
        wh_table table;
        whlcp_error error = {{0}};
        if (table_from(&table, cases[k][0], strlen(cases[k][0]), &error) != WHLCP_OK)
            fail_msg("%s: %s", cases[k][0], error.message);
        assert_matrix(&table.matrix, cases[k][1], cases[k][0]);
        wh_table_clear(&table);
    }
}

void assert_tables_refused(const char *const cases[][2], size_t count) {
    for (size_t k = 0; k < count; k++) {
        wh_table table;
        assert_refused(table_from(&table, cases[k][0], strlen(cases[k][0]), &error), cases[k][1]);
        assert_null(table.matrix.values);
    }
}

void assert_problems_refused(const char *const cases[][2], size_t count) {
    for (size_t k = 0; k < count; k++) {
        whlcp_problem *problem;
        assert_refused(whlcp_problem_parse(&problem, cases[k][0], strlen(cases[k][0]), &error),
                       cases[k][1]);
        assert_null(problem);
    }
}

whlcp_problem *problem_from(const char *text) {
    whlcp_problem *problem;
    assert_ok(whlcp_problem_parse(&problem, text, strlen(text), &error));
    return problem;
}
