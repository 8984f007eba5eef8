/* The cells of a line of delimited text, and the numbers in them. */
#ifndef WH_IO_CELLS_H
#define WH_IO_CELLS_H

#include "core/text.h"
#include "scalar/exact.h"

/* Without the quotes and blanks around it. */
typedef struct {
    const char *text;
    size_t length;
    bool quoted;
} wh_cell;

/* Takes the next cell from `*rest`, which becomes NULL after the last. The delimiter ' ' stands for
 * any run of blanks. */
bool wh_next_cell(const char **rest, char delimiter, wh_cell *cell);

/* Whether the line ends inside a quoted cell, whichever the delimiter is. */
bool wh_ends_inside_quotes(const char *line);

/* The cell as a new string, or NULL when out of memory. */
char *wh_cell_name(wh_cell cell);

/* Reads a number that may have a decimal comma or a typographic minus. `scratch` is for reuse. */
whlcp_code wh_cell_number(wh_exact *value, wh_cell cell, wh_text *scratch, whlcp_error *error);

/* A number, or something that stands where one belongs, such as NaN, #N/A or 1,234.5. */
bool wh_cell_is_numeric(wh_cell cell);

/* How much a cell that is not numeric looks like a number all the same. */
typedef enum {
    WH_A_WORD,
    WH_STARTS_WITH_DIGIT, /* 2nd, 3M, $5 bill, or the slip 5x */
    WH_A_MARKED_NUMBER    /* $1, 5%, -5x */
} wh_likeness;
wh_likeness wh_cell_likeness(wh_cell cell);

/* Whether `mark` could separate thousands, as in 12,345, rather than decimals. */
bool wh_cell_may_group(wh_cell cell, char mark);

#endif
