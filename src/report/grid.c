#include "report/grid.h"

#include "scalar/vector.h"

#include <string.h>

enum { LONGEST_FRACTION = 32, WIDEST_COLUMN = 60 };

wh_text *wh_grid_cell(wh_grid *grid) {
    wh_text_add(&grid->cells, "\t");
    return &grid->cells;
}

void wh_grid_words(wh_grid *grid, const char *const *words) {
    for (; *words; words++)
        wh_text_add(wh_grid_cell(grid), *words);
}

static int characters(const char *cell, size_t length) {
    int count = 0;
    for (size_t k = 0; k < length; k++)
        count += (cell[k] & 0xC0) != 0x80;
    return count;
}

/* The first pass, with no `text`, finds the widths. */
static void lay_out(const wh_grid *grid, int *widths, wh_text *text) {
    int columns = (int)strlen(grid->alignment), column = 0, blanks = 0;
    for (const char *cell = grid->cells.data; cell && *cell++; column = (column + 1) % columns) {
        size_t length = strcspn(cell, "\t");
        int width = characters(cell, length);
        if (width > widths[column] && width <= WIDEST_COLUMN)
            widths[column] = width;
        int spare = width < widths[column] ? widths[column] - width : 0;
        bool right = grid->alignment[column] == 'r';
        blanks = (column > 0 ? blanks + 2 : 0) + (right ? spare : 0);
        if (text && length > 0) {
            wh_text_printf(text, "%*s", blanks, "");
            wh_text_append(text, cell, length);
            blanks = 0;
        }
        blanks += right ? 0 : spare;
        if (text && column == columns - 1)
            wh_text_add(text, "\n");
        cell += length;
    }
}

void wh_grid_finish(wh_grid *grid, wh_text *text) {
    int widths[WH_GRID_MAX_COLUMNS] = {0};
    lay_out(grid, widths, NULL);
    lay_out(grid, widths, text);
    text->failed = text->failed || grid->cells.failed;
    wh_text_clear(&grid->cells);
}

void wh_text_add_short_fraction(wh_text *text, mpq_srcptr value) {
    size_t above = mpz_sizeinbase(mpq_numref(value), 10);
    size_t below = mpz_sizeinbase(mpq_denref(value), 10);
    if (above + below <= LONGEST_FRACTION)
        wh_text_add_mpq(text, value);
    else
        wh_text_printf(text, "(about %zu digits)", above + below);
}
