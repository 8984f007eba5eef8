/* Tables for a terminal, with each column as wide as its widest cell. */
#ifndef WH_REPORT_GRID_H
#define WH_REPORT_GRID_H

#include "scalar/decimal.h"

enum { WH_GRID_MAX_COLUMNS = 8 };

/* Starts as {alignment}: a letter per column, l or r. Cells are filled row by row. */
typedef struct {
    const char *alignment;
    wh_text cells;
} wh_grid;

/* Starts the next cell, and returns the text to which its content is added. That must be printable.
 */
wh_text *wh_grid_cell(wh_grid *grid);
/* A cell for each of the words, which end with NULL. */
void wh_grid_words(wh_grid *grid, const char *const *words);
/* Adds the table to `text`, and releases it. */
void wh_grid_finish(wh_grid *grid, wh_text *text);

/* The fraction, or only its length if it would not fit a column. */
void wh_text_add_short_fraction(wh_text *text, mpq_srcptr value);

#endif
