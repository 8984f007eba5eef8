/* Reading a table with one iterate in each row: x and s, perhaps after the iteration's number. */
#include "audit/compare/saved.h"

#include "problem/problem.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Fewer digits than this are not put down to printing: 0.5 is more likely to mean 0.5000. */
enum { LEAST_DIGITS = 4 };

/* The index in a name such as x3, x_3, x[3] or X(3); -1 if the name is not of that form. */
static long index_in(const char *name, char letter) {
    if ((name[0] | 0x20) != letter)
        return -1;
    char *end;
    name += 1 + strspn(name + 1, "_[({ .");
    long index = strtol(name, &end, 10);
    return isdigit((unsigned char)*name) && !end[strspn(end, "])}")] && index < INT_MAX ? index
                                                                                        : -1;
}

static bool is_iteration_name(const char *name) {
    static const char *const names[] = {"k", "it", "iter", "iteration", "step"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcasecmp(name, names[i]) == 0)
            return true;
    return false;
}

/* Finds the n columns named after `letter`, counted from 0 or from 1. */
static bool find_named(const wh_table *table, char letter, int n, int *columns) {
    int first = 1, found = 0;
    for (int j = 0; j < table->matrix.columns; j++)
        if (index_in(table->column_names[j], letter) == 0)
            first = 0;
    for (int i = 0; i < n; i++)
        columns[i] = -1;
    for (int j = 0; j < table->matrix.columns; j++) {
        long i = index_in(table->column_names[j], letter) - first;
        if (i >= n || (i >= 0 && columns[i] >= 0))
            return false;
        if (i >= 0) {
            columns[i] = j;
            found++;
        }
    }
    return found == n;
}

static whlcp_code find_columns(wh_saved *saved, whlcp_error *error) {
    const wh_table *table = &saved->table;
    int n = saved->n, count = table->matrix.columns;
    saved->iteration_column = -1;
    if (table->column_names && find_named(table, 'x', n, saved->columns) &&
        find_named(table, 's', n, saved->columns + n)) {
        for (int j = 0; j < count; j++)
            if (is_iteration_name(table->column_names[j]))
                saved->iteration_column = j;
        return WHLCP_OK;
    }
    bool numbered = table->column_names && is_iteration_name(table->column_names[0]);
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

/* The decimal places and the significant digits of a number; LONG_MAX if it has no end. */
static void count_digits(long *places, long *digits, const wh_exact *value) {
    mpq_t number;
    mpz_t factor;
    mpq_init(number);
    mpz_init_set_ui(factor, 5);
    wh_exact_get_mpq(number, value);
    mpz_ptr top = mpq_numref(number), bottom = mpq_denref(number);
    long twos = (long)mpz_scan1(bottom, 0), fives = (long)mpz_remove(bottom, bottom, factor);
    *places = *digits = LONG_MAX;
    if (mpz_popcount(bottom) == 1) {
        *places = twos > fives ? twos : fives;
        mpz_ui_pow_ui(factor, twos > fives ? 5 : 2, (unsigned long)labs(twos - fives));
        mpz_mul(top, top, factor);
        mpz_set_ui(factor, 10);
        mpz_remove(top, top, factor);
        *digits = (long)mpz_sizeinbase(top, 10); /* which may be one too many */
        mpz_ui_pow_ui(factor, 10, (unsigned long)*digits - 1);
        *digits -= mpz_cmpabs(top, factor) < 0;
    }
    mpq_clear(number);
    mpz_clear(factor);
}

/* One unit in the last place of the longest number, for both %g and %f styles of printing. */
static void find_rounding(wh_saved *saved) {
    long most_places = LEAST_DIGITS, most_digits = LEAST_DIGITS;
    for (int i = 0; i < 2 * saved->n; i++) {
        for (int row = 0; row < saved->table.matrix.rows; row++) {
            long places, digits;
            count_digits(&places, &digits,
                         wh_matrix_at(&saved->table.matrix, row, saved->columns[i]));
            most_places = places > most_places ? places : most_places;
            most_digits = digits > most_digits ? digits : most_digits;
        }
    }
    saved->absolute_rounding = pow(10, -(double)most_places);
    saved->relative_rounding = pow(10, 1 - (double)most_digits);
}

static bool begins_with_start(const wh_saved *saved, const whlcp_problem *problem) {
    for (int i = 0; wh_problem_has_start(problem) && i < 2 * saved->n; i++) {
        double start = wh_exact_get_double(i < saved->n ? &problem->x0.values[i]
                                                        : &problem->s0.values[i - saved->n]);
        double value =
            wh_exact_get_double(wh_matrix_at(&saved->table.matrix, 0, saved->columns[i]));
        if (fabs(value - start) >
            fmax(saved->absolute_rounding, (saved->relative_rounding + 4 * DBL_EPSILON) * start))
            return false;
    }
    return true;
}

whlcp_code wh_saved_table_open(wh_saved *saved, const whlcp_problem *problem, whlcp_error *error) {
    WH_TRY(wh_table_read_source(&saved->table, &saved->source, NULL, error));
    saved->columns = calloc(2 * (size_t)saved->n, sizeof *saved->columns);
    if (!saved->columns)
        return wh_fail_memory(error);
    WH_TRY(find_columns(saved, error));
    find_rounding(saved);
    saved->begins_with_start = begins_with_start(saved, problem);
    if (saved->iteration_column < 0 && !saved->begins_with_start)
        saved->iteration = 0;
    return WHLCP_OK;
}

whlcp_code wh_saved_table_next(wh_saved *saved, whlcp_error *error) {
    const wh_matrix *matrix = &saved->table.matrix;
    saved->ended = saved->row == matrix->rows;
    if (saved->ended)
        return WHLCP_OK;
    double iteration =
        saved->iteration_column < 0
            ? (double)saved->iteration + 1
            : wh_exact_get_double(wh_matrix_at(matrix, saved->row, saved->iteration_column));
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
