/* Reading a table with one iterate in each row: x and s, perhaps after the iteration's number. */
#include "audit/compare/saved.h"

#include "io/format.h"
#include "scalar/setting.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* The index in a name such as x3, x_3, x[3] or X(3); -1 if the name is not of that form. */
static long index_in(const char *name, char letter) {
    if ((name[0] | 0x20) != letter)
        return -1;
    char *end;
    name += 1 + strspn(name + 1, "_[({ .");
    long index = strtol(name, &end, 10);
    return *name >= '0' && *name <= '9' && !end[strspn(end, "])}")] && index < INT_MAX ? index : -1;
}

static bool is_iteration_name(const char *name) {
    static const char *const names[] = {"k", "it", "iter", "iteration", "step"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (wh_same_word(name, strlen(name), names[i]))
            return true;
    return false;
}

/* Finds the n columns named after `letter`, counted from 0 or from 1. */
static bool find_named(char *const *names, int count, char letter, int n, int *columns) {
    int first = 1, found = 0;
    for (int j = 0; j < count; j++)
        if (index_in(names[j], letter) == 0)
            first = 0;
    for (int i = 0; i < n; i++)
        columns[i] = -1;
    for (int j = 0; j < count; j++) {
        long i = index_in(names[j], letter) - first;
        if (i >= n || (i >= 0 && columns[i] >= 0))
            return false;
        if (i >= 0) {
            columns[i] = j;
            found++;
        }
    }
    return found == n;
}

static bool find_by_name(wh_saved *saved, char *const *names, int count) {
    int n = saved->n;
    if (!names || !find_named(names, count, 'x', n, saved->columns) ||
        !find_named(names, count, 's', n, saved->columns + n))
        return false;
    for (int j = 0; j < count; j++)
        if (is_iteration_name(names[j]))
            saved->iteration_column = j;
    return true;
}

/* A wh_column_chooser. */
static bool choose_columns(bool *wanted, char *const *names, int count, void *context) {
    wh_saved *saved = context;
    if (!find_by_name(saved, names, count))
        return false;
    for (int i = 0; i < 2 * saved->n; i++)
        wanted[saved->columns[i]] = true;
    if (saved->iteration_column >= 0)
        wanted[saved->iteration_column] = true;
    return true;
}

static whlcp_code find_columns(wh_saved *saved, whlcp_error *error) {
    char *const *names = saved->table.column_names;
    int n = saved->n, count = saved->rows->columns;
    saved->iteration_column = -1;
    if (find_by_name(saved, names, count))
        return WHLCP_OK;
    bool numbered = names && is_iteration_name(names[0]);
    if ((count != 2 * n || numbered) && count != 2 * n + 1)
        return wh_fail_input(
            error,
            "%s has %d columns; with n = %d a row must hold x and s, perhaps after the "
            "iteration's number, unless a header names the columns x1 ... s%d",
            saved->source.name, count, n, n);
    saved->iteration_column = count - 2 * n - 1;
    for (int i = 0; i < 2 * n; i++)
        saved->columns[i] = i + count - 2 * n;
    return WHLCP_OK;
}

whlcp_code wh_saved_table_open(wh_saved *saved, const wh_iterate_arrays *arrays,
                               whlcp_error *error) {
    saved->columns = calloc(2 * (size_t)saved->n, sizeof *saved->columns);
    if (!saved->columns)
        return wh_fail_memory(error);
    if (!arrays)
        WH_TRY(wh_table_read_columns(&saved->table, &saved->source, choose_columns, saved, error));
    saved->rows = arrays ? &arrays->matrix : &saved->table.matrix;
    WH_TRY(find_columns(saved, error));
    if (!arrays || arrays->bits == 0 || arrays->bits == WH_DOUBLE_BITS)
        return wh_saved_find_digits(saved, error);
    saved->bits = arrays->bits;
    return WHLCP_OK;
}

whlcp_code wh_saved_table_next(wh_saved *saved, whlcp_error *error) {
    const wh_matrix *matrix = saved->rows;
    saved->ended = saved->row == matrix->rows;
    if (saved->ended)
        return WHLCP_OK;
    double iteration =
        saved->iteration_column < 0
            ? (double)saved->iteration + 1
            : wh_exact_get_double(wh_matrix_at(matrix, saved->row, saved->iteration_column)) -
                  saved->counts_from_one;
    if (iteration != floor(iteration) || iteration <= (double)saved->iteration || iteration > 1e15)
        return wh_fail_input(
            error,
            "%s, row %d of the numbers: column %d must hold iteration numbers, which are whole, "
            "start at 0 or more and increase, but has %g",
            saved->source.name, saved->row + 1, saved->iteration_column + 1, iteration);
    saved->iteration = (long)iteration;
    for (int i = 0; i < 2 * saved->n; i++)
        wh_exact_get_mpfr(saved->point + i, wh_matrix_at(matrix, saved->row, saved->columns[i]));
    saved->row++;
    return WHLCP_OK;
}
