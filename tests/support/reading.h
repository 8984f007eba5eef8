/* What the tests of the readers share. */
#ifndef WH_TESTS_READING_H
#define WH_TESTS_READING_H

#include "support/support.h"

#include "io/table.h"
#include "problem/problem.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* `rows` is written as "1 2; 3 1/4". `what` names the case when it fails. */
void assert_matrix(const wh_matrix *a, const char *rows, const char *what);
void assert_same_problem(const whlcp_problem *a, const whlcp_problem *b);

/* Reads bytes as the content of a file called "input". */
whlcp_code table_from(wh_table *table, const void *bytes, size_t length, whlcp_error *error);

/* Each case is a file's text, and the matrix that it holds or words of the error that it gives. */
void assert_tables(const char *const cases[][2], size_t count);
void assert_tables_refused(const char *const cases[][2], size_t count);
void assert_problems_refused(const char *const cases[][2], size_t count);

/* The problem that a text holds; the test fails if there is none. */
whlcp_problem *problem_from(const char *text);

#endif
