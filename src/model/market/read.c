/* A market's data from files. */
#include "io/table.h"
#include "model/market/market.h"
#include "problem/names.h"

#include <stdlib.h>
#include <string.h>

whlcp_code whlcp_market_read(whlcp_market **market, whlcp_market_kind kind, const char *path,
                             whlcp_error *error) {
    wh_table table;
    *market = NULL;
    WH_TRY(wh_table_read(&table, path, wh_market_part_name(WHLCP_UTILITIES), error));
    whlcp_code code =
        whlcp_market_new(market, kind, table.matrix.rows, table.matrix.columns, error);
    if (code == WHLCP_OK)
        code = whlcp_market_set_names(*market, (const char *const *)table.row_names,
                                      (const char *const *)table.column_names, error);
    if (code == WHLCP_OK)
        code = wh_pass_notes(&(*market)->notes, &table.notes, error);
    wh_matrix utilities = {0};
    if (code == WHLCP_OK)
        code = wh_matrix_copy(&utilities, &table.matrix, error);
    if (code == WHLCP_OK)
        code = wh_market_take(*market, WHLCP_UTILITIES, &utilities, error);
    wh_table_clear(&table);
    if (code != WHLCP_OK) {
        wh_error_prefix(error, "%s", path);
        whlcp_market_free(*market);
        *market = NULL;
    }
    return code;
}

static whlcp_code look_up(int *places, char *const *theirs, char *const *ours, int count,
                          wh_names *index, whlcp_error *error) {
    for (int k = 0; k < count; k++) {
        if (wh_names_find(index, theirs[k]) >= 0)
            return wh_fail_input(error, "\"%.60s\" comes twice, so names cannot be matched",
                                 theirs[k]);
        WH_TRY(wh_names_add(index, theirs[k], error));
        places[k] = -1;
    }
    for (int k = 0; k < count; k++) {
        int found = wh_names_find(index, ours[k]);
        if (found < 0 || places[found] >= 0)
            return wh_fail_input(error, "there is no entry for \"%.60s\", which the utilities name",
                                 ours[k]);
        places[found] = k;
    }
    return WHLCP_OK;
}

/* Where each of a file's rows, or columns, belongs in the market. */
static whlcp_code match(int *places, char *const *theirs, char *const *ours, int count,
                        whlcp_error *error) {
    bool in_order = true;
    for (int k = 0; k < count; k++) {
        places[k] = k;
        in_order = in_order && (!theirs || !ours || strcmp(theirs[k], ours[k]) == 0);
    }
    if (in_order)
        return WHLCP_OK;
    wh_names index = {0};
    whlcp_code code = look_up(places, theirs, ours, count, &index, error);
    wh_names_clear(&index);
    return code;
}

/* Moves the table's entries into a new matrix, in the market's order. */
static whlcp_code arrange(wh_matrix *arranged, wh_table *table, char *const *row_names,
                          char *const *column_names, whlcp_error *error) {
    wh_matrix *a = &table->matrix;
    int *rows = malloc(((size_t)a->rows + (size_t)a->columns) * sizeof *rows);
    if (!rows)
        return wh_fail_memory(error);
    int *columns = rows + a->rows;
    wh_triplets list = {0};
    whlcp_code code = match(rows, table->row_names, row_names, a->rows, error);
    if (code == WHLCP_OK)
        code = match(columns, table->column_names, column_names, a->columns, error);
    for (int j = 0; j < a->columns && code == WHLCP_OK; j++)
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1) && code == WHLCP_OK;
             k++)
            code = wh_triplets_add(&list, rows[wh_matrix_row(a, j, k)], columns[j], &a->values[k],
                                   error);
    if (code == WHLCP_OK)
        code = wh_triplets_finish(&list, arranged, a->rows, a->columns, error);
    wh_triplets_clear(&list);
    free(rows);
    return code;
}

static whlcp_code take_table(whlcp_market *market, whlcp_market_part part, wh_table *table,
                             int rows, int columns, whlcp_error *error) {
    const char *name = wh_market_part_name(part);
    bool is_vector = part == WHLCP_BUDGETS || part == WHLCP_SUPPLIES;
    if (is_vector && table->matrix.rows != rows)
        return wh_fail_input(error, "there are %d %s for %d %s", table->matrix.rows, name, rows,
                             part == WHLCP_BUDGETS ? "buyers" : "goods");
    if (table->matrix.rows != rows || table->matrix.columns != columns)
        return wh_fail_input(error, "the %s are %d x %d, but there are %d traders and %d goods",
                             name, table->matrix.rows, table->matrix.columns, rows, columns);
    WH_TRY(wh_pass_notes(&market->notes, &table->notes, error));
    wh_matrix arranged;
    WH_TRY(arrange(&arranged, table,
                   part == WHLCP_SUPPLIES ? market->good_names : market->trader_names,
                   is_vector ? NULL : market->good_names, error));
    return wh_market_take(market, part, &arranged, error);
}

whlcp_code whlcp_market_read_part(whlcp_market *market, whlcp_market_part part, const char *path,
                                  whlcp_error *error) {
    int rows, columns;
    wh_table table;
    WH_TRY(wh_market_shape(market, part, &rows, &columns, error));
    bool is_vector = part == WHLCP_BUDGETS || part == WHLCP_SUPPLIES;
    WH_TRY((is_vector ? wh_table_read_vector : wh_table_read)(&table, path,
                                                              wh_market_part_name(part), error));
    whlcp_code code = take_table(market, part, &table, rows, columns, error);
    wh_table_clear(&table);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", path);
    return code;
}
