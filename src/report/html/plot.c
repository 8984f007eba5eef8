#include "report/html/plot.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void wh_plot_series(wh_plot *plot, int style, int colour, const char *label, ...) {
    plot->failed |= plot->series_count == WH_PLOT_MOST_SERIES;
    if (plot->failed)
        return;
    wh_series *series = &plot->series[plot->series_count++];
    *series = (wh_series){.style = style, .colour = colour, .first = plot->count};
    va_list values;
    va_start(values, label);
    vsnprintf(series->label, sizeof series->label, label, values);
    va_end(values);
}

void wh_plot_wide_point(wh_plot *plot, double x, wh_wide y) {
    if (!plot->failed && plot->count == plot->capacity) {
        size_t capacity = 2 * plot->capacity + 256;
        wh_dot *points = realloc(plot->points, capacity * sizeof *points);
        plot->failed = !points;
        if (points) {
            plot->points = points;
            plot->capacity = capacity;
        }
    }
    if (plot->failed)
        return;
    plot->points[plot->count++] = (wh_dot){x, y};
    plot->series[plot->series_count - 1].count++;
}

void wh_plot_point(wh_plot *plot, double x, double y) {
    wh_plot_wide_point(plot, x, wh_wide_of(y));
}

void wh_plot_clear(wh_plot *plot) {
    free(plot->points);
    *plot = (wh_plot){0};
}

bool wh_plot_can_show(const wh_plot *plot, wh_dot point) {
    return isfinite(point.x) && isfinite(point.y.value) && (!plot->x.log || point.x > 0) &&
           (!plot->y.log || point.y.value > 0);
}

size_t wh_plot_shown(const wh_plot *plot, const wh_series *series) {
    size_t shown = 0;
    for (size_t k = 0; k < series->count; k++)
        shown += wh_plot_can_show(plot, plot->points[series->first + k]);
    return shown;
}

static bool has_values(wh_dot point) {
    return !isnan(point.x) && !isnan(point.y.value);
}

size_t wh_plot_hidden(const wh_plot *plot) {
    size_t hidden = 0;
    for (size_t k = 0; k < plot->count; k++)
        hidden += has_values(plot->points[k]) && !wh_plot_can_show(plot, plot->points[k]);
    return hidden;
}

/* After Okabe and Ito's palette for colour-blind readers, without its yellow. */
const char *wh_plot_colour(int colour) {
    static const char *const colours[WH_PLOT_GREY + 1] = {"#0072b2", "#d55e00", "#009e73",
                                                          "#cc79a7", "#e69f00", "#56b4e9",
                                                          "#000000", "#7b3294", "#666666"};
    return colours[colour];
}

const char *wh_plot_mark(int colour) {
    static const char *const marks[] = {"○", "□", "△", "◇"};
    return marks[colour % 4];
}

void wh_plot_csv(wh_text *csv, const wh_plot *plot) {
    wh_text_printf(csv, "series,%s,%s\n", plot->x.column, plot->y.column);
    for (const wh_series *series = plot->series; series < plot->series + plot->series_count;
         series++)
        for (size_t k = 0; k < series->count; k++) {
            wh_dot point = plot->points[series->first + k];
            if (!has_values(point) || series->colour == WH_PLOT_GREY)
                continue;
            wh_text_printf(csv, "\"%s\",%.*g,", series->label, plot->x.whole ? 15 : 8, point.x);
            if (plot->rows)
                wh_text_printf(csv, "\"%s\"", plot->rows[(int)point.y.value]);
            else
                wh_text_add_wide(csv, point.y, 8);
            wh_text_add(csv, "\n");
        }
}
