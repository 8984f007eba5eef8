/* Single arrays: delimited text in any encoding, Matrix Market, .npy and JSON. */
#include "fuzz/fuzz.h"

#include "io/table.h"

static void check_names(char *const *names, int count) {
    for (int i = 0; names && i < count; i++) {
        for (const char *at = names[i]; *at; at += wh_utf8_length(at))
            promise(wh_utf8_length(at) > 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    whlcp_error error = {{0}};
    wh_source source;
    wh_table table;
    if (is_for_matio(data, size) ||
        !accepted(wh_source_open_memory(&source, "input", (const char *)data, size, &error),
                  &error))
        return 0;
    if (accepted(wh_table_read_source(&table, &source, "M", &error), &error)) {
        const wh_matrix *a = &table.matrix;
        promise(a->rows > 0 && a->columns > 0 &&
                wh_matrix_nonzeros(a) <= (size_t)a->rows * (size_t)a->columns);
        for (size_t k = 0; a->starts && k < wh_matrix_stored(a); k++)
            promise(a->row_indices[k] >= 0 && a->row_indices[k] < a->rows);
        check_names(table.row_names, a->rows);
        check_names(table.column_names, a->columns);
        wh_table_clear(&table);
    }
    wh_source_close(&source);
    return 0;
}
