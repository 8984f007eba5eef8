/* What the readers of matrices share. None of them allocates on the word of a header: memory grows
 * with the entries that are really there. */
#ifndef WH_IO_ENTRIES_H
#define WH_IO_ENTRIES_H

#include "io/source.h"
#include "problem/matrix.h"

/* The entries of a dense matrix, as they arrive. Starts as {0}. */
typedef struct {
    wh_exact *values;
    size_t count, capacity;
} wh_entries;

/* Adds a zero, for the caller to set before the next call. */
whlcp_code wh_entries_append(wh_entries *list, wh_exact **entry, whlcp_error *error);
/* Makes a matrix of the rows * columns entries, in their own memory where it can. Empties the list,
 * even on failure. */
whlcp_code wh_entries_finish(wh_entries *list, wh_matrix *a, size_t rows, size_t columns,
                             whlcp_layout layout, whlcp_error *error);
void wh_entries_clear(wh_entries *list);

/* wh_setting_integer for text that is not terminated, and quick on plain digits. */
whlcp_code wh_parse_count(long *result, const char *name, const char *text, size_t length, long low,
                          long high, whlcp_error *error);

/* Check the size that a header claims. A sparse matrix costs memory for each column and, as part of
 * a problem, for each row, so its size may exceed the bytes of its file only by WH_FREE_DIMENSION. */
enum { WH_FREE_DIMENSION = 2000000 };
whlcp_code wh_check_dense_size(size_t rows, size_t columns, whlcp_error *error);
whlcp_code wh_check_sparse_size(const wh_source *source, size_t rows, size_t columns,
                                whlcp_error *error);

#endif
