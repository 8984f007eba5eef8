/* One matrix or vector from a file of any format, with the names of its rows and columns. */
#ifndef WH_IO_TABLE_H
#define WH_IO_TABLE_H

#include "io/source.h"
#include "problem/matrix.h"

#include <string.h>

/* For an error about two columns: 1,5 on each line could be either two numbers or one. */
#define WH_DECIMAL_COMMA_HINT                                                                      \
    "; if it is one column of text with decimal commas, put the line sep=; above it"

/* Given a line's cells as names: whether it is the header. If so, sets the columns that are wanted. */
typedef bool (*wh_column_chooser)(bool *wanted, char *const *names, int count, void *context);

typedef struct {
    wh_matrix matrix;                 /* dense or sparse; at least 1 x 1 */
    char **row_names, **column_names; /* UTF-8, one per row and per column; or NULL */
    wh_text notes;                    /* those of its source */
    wh_column_chooser choose;         /* while wh_table_read_columns is at work */
    void *context;
} wh_table;

/* Whether an array of this name may hold infinities. */
static inline bool wh_names_bounds(const char *name) {
    return name && (strcmp(name, "lower") == 0 || strcmp(name, "upper") == 0);
}

/* `variable` picks the array from a .mat file that holds several, and may be NULL. On failure
 * `table` is {0}. */
whlcp_code wh_table_read(wh_table *table, const char *path, const char *variable,
                         whlcp_error *error);
whlcp_code wh_table_read_source(wh_table *table, wh_source *source, const char *variable,
                                whlcp_error *error);

/* The same, but in delimited text under a header that `choose` accepts, the other columns may hold
 * anything. They are read as 0, and named in a note. */
whlcp_code wh_table_read_columns(wh_table *table, wh_source *source, wh_column_chooser choose,
                                 void *context, whlcp_error *error);

/* Reads a row or a column as a dense column, with its entries' names as `row_names`. */
whlcp_code wh_table_read_vector(wh_table *table, const char *path, const char *variable,
                                whlcp_error *error);

/* Moves the matrix out, and clears the rest. */
void wh_table_take_matrix(wh_table *table, wh_matrix *matrix);
void wh_table_clear(wh_table *table);

#endif
