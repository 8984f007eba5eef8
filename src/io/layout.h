/* How a table of delimited text is laid out, judged from its first lines. */
#ifndef WH_IO_LAYOUT_H
#define WH_IO_LAYOUT_H

#include "io/cells.h"

enum { WH_SAMPLE_LINES = 64 };

typedef struct {
    char delimiter;      /* 0 on entry, unless the file declares it */
    size_t margin;       /* the empty columns left of the table */
    size_t width;        /* the cells of a row after the margin, its name among them */
    bool named;          /* each row starts with its name */
    int first;           /* the first row, or the count of lines if there is none */
    int header;          /* the line of column names, or -1 */
    size_t header_skips; /* the cells before the first of those */
    bool names_declared; /* the header's corner says that the first column holds names */
} wh_layout;

/* The lines are neither blank nor comments. */
void wh_find_layout(wh_layout *layout, char *const *lines, int count);

/* Whether a line has no cell that is numeric. */
bool wh_line_is_text(const char *line, char delimiter);

#endif
