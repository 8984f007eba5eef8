/* One array of the native format, from the events of its JSON value: a number, a list of numbers,
 * a list of rows, or {"rows": m, "columns": n, "entries": [[i, j, value], ...]}. */
#ifndef WH_IO_JSON_MATRIX_H
#define WH_IO_JSON_MATRIX_H

#include "io/entries.h"
#include "io/json_stream.h"

/* Starts as {source}. */
typedef struct {
    const wh_source *source;
    int depth;
    bool is_sparse;

    wh_entries entries;
    size_t rows, columns; /* lists in the list, and numbers in the first of them */

    wh_triplets triplets;
    int key, field;
    unsigned keys_seen;
    long settings[3], index[2], lowest, highest[2];
} wh_json_matrix;

/* After the value's last event `result` holds the matrix, and its `values` are not NULL. */
whlcp_code wh_json_matrix_feed(wh_json_matrix *reader, wh_matrix *result,
                               const wh_json_event *event, whlcp_error *error);
void wh_json_matrix_clear(wh_json_matrix *reader);

#endif
