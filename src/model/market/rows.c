#include "model/market/rows.h"

#include "core/error.h"

#include <stdlib.h>
#include <string.h>

static bool reserve(wh_row *row, int count) {
    if (count <= row->capacity)
        return true;
    int capacity = count + count / 2 + 2;
    struct wh_row_entry *entries = realloc(row->entries, (size_t)capacity * sizeof *entries);
    if (!entries)
        return false;
    row->entries = entries;
    row->capacity = capacity;
    return true;
}

bool wh_row_append(wh_row *row, int column, mpq_srcptr value) {
    if (mpq_sgn(value) == 0)
        return true;
    if (!reserve(row, row->count + 1))
        return false;
    struct wh_row_entry *entry = &row->entries[row->count++];
    entry->column = column;
    mpq_init(entry->value);
    mpq_set(entry->value, value);
    return true;
}

mpq_ptr wh_row_find(const wh_row *row, int column) {
    int low = 0, high = row->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (row->entries[middle].column == column)
            return row->entries[middle].value;
        if (row->entries[middle].column < column)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

/* Merges from the back, in place. */
bool wh_row_eliminate(wh_row *row, const wh_row *pivot, int column) {
    if (!wh_row_find(row, column))
        return true;
    int end = row->count + pivot->count, out = end, own = row->count;
    if (!reserve(row, end))
        return false;
    struct wh_row_entry *entries = row->entries;
    mpq_t factor, term;
    mpq_inits(factor, term, NULL);
    mpq_div(factor, wh_row_find(row, column), wh_row_find(pivot, column));
    for (int k = pivot->count - 1; k >= 0; k--) {
        struct wh_row_entry entry = {.column = pivot->entries[k].column};
        while (own > 0 && entries[own - 1].column > entry.column)
            entries[--out] = entries[--own];
        if (own > 0 && entries[own - 1].column == entry.column)
            entry = entries[--own];
        else
            mpq_init(entry.value);
        mpq_mul(term, factor, pivot->entries[k].value);
        mpq_sub(entry.value, entry.value, term);
        if (mpq_sgn(entry.value) != 0)
            entries[--out] = entry;
        else
            mpq_clear(entry.value);
    }
    memmove(entries + own, entries + out, (size_t)(end - out) * sizeof *entries);
    row->count = own + end - out;
    mpq_clears(factor, term, NULL);
    return true;
}

void wh_row_clear(wh_row *row) {
    for (int k = 0; k < row->count; k++)
        mpq_clear(row->entries[k].value);
    free(row->entries);
    *row = (wh_row){0};
}

void wh_rows_free(wh_row *rows, int count) {
    for (int i = 0; rows && i < count; i++)
        wh_row_clear(&rows[i]);
    free(rows);
}

static int unknowns_in(const wh_row *row, int size) {
    int count = row->count;
    while (count > 0 && row->entries[count - 1].column >= size)
        count--;
    return count;
}

static void tally(int *uses, const wh_row *row, int size, int change) {
    for (int k = unknowns_in(row, size) - 1; k >= 0; k--)
        uses[row->entries[k].column] += change;
}

/* Markowitz's rule, among the rows from `step` on. Moves the row to `step`, and returns the column
 * or -1. */
static int choose_pivot(wh_row *rows, int step, int size, const int *uses) {
    long least = -1;
    int best = step, column = -1;
    for (int i = step; i < size && least != 0; i++) {
        int length = unknowns_in(&rows[i], size);
        for (int k = 0; k < length; k++) {
            long fill = (long)(length - 1) * (uses[rows[i].entries[k].column] - 1);
            if (least < 0 || fill < least) {
                least = fill;
                best = i;
                column = rows[i].entries[k].column;
            }
        }
    }
    wh_row row = rows[best];
    rows[best] = rows[step];
    rows[step] = row;
    return column;
}

static whlcp_code triangulate(wh_row *rows, int size, int *columns, int *uses, whlcp_error *error) {
    for (int i = 0; i < size; i++)
        tally(uses, &rows[i], size, 1);
    for (int step = 0; step < size; step++) {
        int column = columns[step] = choose_pivot(rows, step, size, uses);
        if (column < 0)
            return wh_fail(error, WHLCP_ERROR_INTERNAL, "a basis is singular");
        tally(uses, &rows[step], size, -1);
        for (int i = step + 1; i < size && uses[column] > 0; i++) {
            if (!wh_row_find(&rows[i], column))
                continue;
            tally(uses, &rows[i], size, -1);
            if (!wh_row_eliminate(&rows[i], &rows[step], column))
                return wh_fail_memory(error);
            tally(uses, &rows[i], size, 1);
        }
    }
    return WHLCP_OK;
}

static void substitute(mpq_ptr x, const wh_row *rows, int size, int side, const int *columns) {
    mpq_t term;
    mpq_init(term);
    for (int step = size - 1; step >= 0; step--) {
        const wh_row *row = &rows[step];
        mpq_ptr unknown = &x[columns[step]], given = wh_row_find(row, size + side);
        mpq_set_ui(unknown, 0, 1);
        if (given)
            mpq_set(unknown, given);
        for (int k = unknowns_in(row, size) - 1; k >= 0; k--) {
            if (row->entries[k].column == columns[step])
                continue;
            mpq_mul(term, row->entries[k].value, &x[row->entries[k].column]);
            mpq_sub(unknown, unknown, term);
        }
        mpq_div(unknown, unknown, wh_row_find(row, columns[step]));
    }
    mpq_clear(term);
}

whlcp_code wh_rows_solve(mpq_ptr x, wh_row *rows, int size, int sides, whlcp_error *error) {
    int *columns = calloc(2 * (size_t)size, sizeof *columns);
    if (!columns)
        return wh_fail_memory(error);
    whlcp_code code = triangulate(rows, size, columns, columns + size, error);
    for (int side = 0; side < sides && code == WHLCP_OK; side++)
        substitute(x + (size_t)side * (size_t)size, rows, size, side, columns);
    free(columns);
    return code;
}
