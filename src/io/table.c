#include "io/table.h"

#include "io/format.h"
#include "io/readers.h"

#include <stdlib.h>

static whlcp_code read_any(wh_table *table, wh_source *source, const char *variable,
                           whlcp_error *error) {
    wh_format format;
    WH_TRY(wh_detect_format(&format, source, error));
    wh_request request = {.matrix = &table->matrix, .variable = variable};
    switch (format) {
    case WH_FORMAT_JSON:
        return wh_read_json_matrix(&table->matrix, source, error);
    case WH_FORMAT_MATRIX_MARKET:
        return wh_read_matrix_market(&table->matrix, source, error);
    case WH_FORMAT_NPY:
        return wh_read_npy(&table->matrix, source, error);
    case WH_FORMAT_MAT:
        return wh_read_mat(&request, source, error);
    case WH_FORMAT_OCTAVE_TEXT:
        return wh_read_octave_text(&request, source, error);
    case WH_FORMAT_TEXT:
        return wh_read_delimited(table, source, error);
    default:
        return wh_fail_input(error, "%s: this is a linear or quadratic program, not an array",
                             source->name);
    }
}

static whlcp_code read_table(wh_table *table, wh_source *source, const char *variable,
                             whlcp_error *error) {
    source->reads_bounds = wh_names_bounds(variable);
    whlcp_code code = read_any(table, source, variable, error);
    if (code == WHLCP_OK)
        code = wh_pass_notes(&table->notes, &source->notes, error);
    if (code == WHLCP_OK && (table->matrix.rows == 0 || table->matrix.columns == 0))
        code = wh_fail_input(error, "%s: the array is empty", source->name);
    if (code != WHLCP_OK)
        wh_table_clear(table);
    return code;
}

whlcp_code wh_table_read_source(wh_table *table, wh_source *source, const char *variable,
                                whlcp_error *error) {
    *table = (wh_table){0};
    return read_table(table, source, variable, error);
}

whlcp_code wh_table_read_columns(wh_table *table, wh_source *source, wh_column_chooser choose,
                                 void *context, whlcp_error *error) {
    *table = (wh_table){.choose = choose, .context = context};
    return read_table(table, source, NULL, error);
}

whlcp_code wh_table_read(wh_table *table, const char *path, const char *variable,
                         whlcp_error *error) {
    *table = (wh_table){0};
    wh_source source;
    WH_TRY(wh_source_open(&source, path, error));
    whlcp_code code = wh_table_read_source(table, &source, variable, error);
    wh_source_close(&source);
    return code;
}

whlcp_code wh_table_read_vector(wh_table *table, const char *path, const char *variable,
                                whlcp_error *error) {
    WH_TRY(wh_table_read(table, path, variable, error));
    wh_matrix *a = &table->matrix;
    whlcp_code code =
        a->rows == 1 || a->columns == 1
            ? wh_matrix_make_dense(a, error)
            : wh_fail_input(error, "%s: expected one row or one column, not %d x %d%s", path,
                            a->rows, a->columns, a->columns == 2 ? WH_DECIMAL_COMMA_HINT : "");
    if (code != WHLCP_OK) {
        wh_table_clear(table);
    } else if (a->columns > 1) {
        *table = (wh_table){.matrix = {.rows = a->columns, .columns = 1, .values = a->values},
                            .row_names = table->column_names,
                            .column_names = table->row_names,
                            .notes = table->notes};
    }
    return code;
}

static void free_names(char **names, int count) {
    for (int i = 0; names && i < count; i++)
        free(names[i]);
    free(names);
}

void wh_table_take_matrix(wh_table *table, wh_matrix *matrix) {
    *matrix = table->matrix;
    free_names(table->row_names, matrix->rows);
    free_names(table->column_names, matrix->columns);
    wh_text_clear(&table->notes);
    *table = (wh_table){0};
}

void wh_table_clear(wh_table *table) {
    wh_matrix matrix;
    wh_table_take_matrix(table, &matrix);
    wh_matrix_clear(&matrix);
}
