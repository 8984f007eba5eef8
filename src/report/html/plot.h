/* A plot as data. It becomes a gnuplot script, and a CSV. */
#ifndef WH_REPORT_HTML_PLOT_H
#define WH_REPORT_HTML_PLOT_H

#include "scalar/wide.h"

/* A series in grey is a guide for the eye, and not data. */
enum { WH_PLOT_MOST_SERIES = 12, WH_PLOT_COLOURS = 8, WH_PLOT_GREY = WH_PLOT_COLOURS };

/* These may be combined. */
enum { WH_SOLID = 1, WH_DASHED = 2, WH_MARKED = 4 };

typedef struct {
    double x;
    wh_wide y;
} wh_dot;

typedef struct {
    char label[64];
    int style, colour; /* the colour also picks the mark */
    size_t first, count;
} wh_series;

typedef struct {
    const char *label;  /* goes into the script, so it must never be a user's text */
    const char *column; /* its name in the CSV */
    bool log, whole, reversed;
    bool from_zero;
} wh_axis;

/* Starts with the axes, and otherwise as {0}. With `rows`, y = k stands for rows[k], which
 * must be the name of a claim: it has no backquote, double quote, @ or control character. */
typedef struct {
    wh_axis x, y;
    const char *const *rows;
    int row_count;
    wh_series series[WH_PLOT_MOST_SERIES];
    int series_count;
    wh_dot *points;
    size_t count, capacity;
    bool failed;
} wh_plot;

/* Starts the next series. One that gets no points is passed over. */
void wh_plot_series(wh_plot *plot, int style, int colour, const char *label, ...) WH_PRINTF(4, 5);
/* A NaN breaks the line. */
void wh_plot_point(wh_plot *plot, double x, double y);
void wh_plot_wide_point(wh_plot *plot, double x, wh_wide y);
void wh_plot_clear(wh_plot *plot);

/* Whether the axes can hold a point: a log scale has no place for 0. */
bool wh_plot_can_show(const wh_plot *plot, wh_dot point);
size_t wh_plot_shown(const wh_plot *plot, const wh_series *series);
/* The points with values that are left out for that reason. */
size_t wh_plot_hidden(const wh_plot *plot);

const char *wh_plot_colour(int colour);
/* The character that looks like a colour's mark. */
const char *wh_plot_mark(int colour);

/* A row for each point: the series, x and y. */
void wh_plot_csv(wh_text *csv, const wh_plot *plot);

/* plot_script.c: the script writes SVG to standard output. It holds no label of a series; the page
 * has the key, where it cannot cover the data. Some point must be shown. */
void wh_plot_script(wh_text *script, const wh_plot *plot);

#endif
