/* Ranges, ticks and logarithms are worked out here, so that gnuplot meets no empty range and no
 * number near the ends of a double, whatever the data. */
#include "report/html/plot.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 440, HEIGHT = 320, ROW_HEIGHT = 19, MOST_TICKS = 6 };

typedef struct {
    double low, high;
} range;

static double place(const wh_axis *axis, wh_wide value) {
    return axis->log ? wh_wide_log10(value) : wh_wide_get_double(value);
}

static void find_ranges(range *x, range *y, const wh_plot *plot) {
    *x = (range){plot->x.from_zero ? 0 : INFINITY, -INFINITY};
    *y = (range){plot->y.from_zero ? 0 : INFINITY, -INFINITY};
    for (size_t k = 0; k < plot->count; k++) {
        if (!wh_plot_can_show(plot, plot->points[k]))
            continue;
        double across = place(&plot->x, wh_wide_of(plot->points[k].x)),
               up = place(&plot->y, plot->points[k].y);
        *x = (range){fmin(x->low, across), fmax(x->high, across)};
        *y = (range){fmin(y->low, up), fmax(y->high, up)};
    }
}

/* 1, 2 or 5 times a power of ten. */
static double round_step(double least) {
    double power = pow(10, floor(log10(least))), lead = least / power;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

static void add_log_tick(wh_text *script, char name, long exponent, int lead, bool decimal) {
    double at = (double)exponent + log10(lead);
    if (decimal || exponent == 0)
        wh_text_printf(script, "set %ctics add ('%g' %.9g)\n", name, pow(10, at), at);
    else
        wh_text_printf(script, "set %ctics add ('10^{%ld}' %.9g)\n", name, exponent, at);
}

/* Widens the range to whole decades if it would hold too few ticks. */
static void add_log_ticks(wh_text *script, char name, range *span) {
    if (span->high - span->low < 2)
        *span = (range){fmin(floor(span->low), ceil(span->high) - 1), ceil(span->high)};
    bool decimal = span->high - span->low <= 2 && span->low >= -3 && span->high <= 4;
    long step = lround(fmax(1, round_step((span->high - span->low) / MOST_TICKS)));
    for (long k = lround(floor(span->low / (double)step)); (double)(k * step) <= span->high; k++) {
        add_log_tick(script, name, k * step, 1, decimal);
        if (decimal) {
            add_log_tick(script, name, k * step, 2, true);
            add_log_tick(script, name, k * step, 5, true);
        }
    }
}

static void add_linear_ticks(wh_text *script, char name, const wh_axis *axis, range *span) {
    if (span->high <= span->low)
        *span = (range){span->low - 1, span->low + 1};
    int most = span->high >= 1e5 ? MOST_TICKS - 2 : MOST_TICKS;
    double step = fmax(axis->whole, round_step((span->high - span->low) / most));
    for (long k = lround(floor(span->low / step)); (double)(k - 1) * step <= span->high; k++)
        wh_text_printf(script, "set %ctics add ('%.8g' %.15g)\n", name, (double)k * step,
                       (double)k * step);
}

static void add_axis(wh_text *script, char name, const wh_axis *axis, range span) {
    wh_text_printf(script, "set %clabel '%s'\nset %ctics nomirror out scale 0.5 ()\n", name,
                   axis->label, name);
    if (axis->log)
        add_log_ticks(script, name, &span);
    else
        add_linear_ticks(script, name, axis, &span);
    double margin = 0.04 * (span.high - span.low);
    double low = span.low - (axis->from_zero && span.low == 0 ? 0 : margin);
    double high = span.high + margin;
    wh_text_printf(script, "set %crange [%.15g:%.15g]\n", name, axis->reversed ? high : low,
                   axis->reversed ? low : high);
}

/* gnuplot's own guess at the width of the names would take half of the picture. */
static void add_rows(wh_text *script, const wh_plot *plot) {
    double longest = 0;
    for (int k = 0; k < plot->row_count; k++)
        longest = fmax(longest, (double)strlen(plot->rows[k]));
    wh_text_printf(script, "set lmargin at screen %.3f\n", (16 + 7.3 * fmin(longest, 36)) / WIDTH);
    wh_text_add(script, "set ytics nomirror scale 0 noenhanced font ',13' (");
    for (int k = 0; k < plot->row_count; k++) {
        wh_text_add(script, k ? ", '" : "'");
        for (const char *at = plot->rows[k]; *at; at++) /* a quote is written twice */
            wh_text_printf(script, *at == '\'' ? "'%c" : "%c", *at);
        wh_text_printf(script, "' %d", k);
    }
    wh_text_printf(script, ")\nset yrange [%g:-0.7]\n", plot->row_count - 0.3);
}

/* A line cannot show a point that has no neighbour. */
static bool is_alone(const wh_plot *plot, const wh_series *series, size_t k) {
    const wh_dot *points = plot->points + series->first;
    return (k == 0 || !wh_plot_can_show(plot, points[k - 1])) &&
           (k + 1 == series->count || !wh_plot_can_show(plot, points[k + 1]));
}

/* The block $line or $mark of a series. Returns whether it has a point. */
static bool add_block(wh_text *script, const wh_plot *plot, int index, bool marks) {
    const wh_series *series = &plot->series[index];
    bool any = false, joined = false;
    wh_text_printf(script, "$%s%d << END\n", marks ? "mark" : "line", index);
    for (size_t k = 0; k < series->count; k++) {
        wh_dot point = plot->points[series->first + k];
        bool wanted = wh_plot_can_show(plot, point) &&
                      (marks ? series->style & WH_MARKED || is_alone(plot, series, k)
                             : series->style != WH_MARKED);
        if (wanted)
            wh_text_printf(script, "%.12g %.12g\n", place(&plot->x, wh_wide_of(point.x)),
                           place(&plot->y, point.y));
        else if (joined)
            wh_text_add(script, "\n");
        joined = wanted;
        any |= wanted;
    }
    wh_text_add(script, "END\n");
    return any;
}

static void add_series(wh_text *script, wh_text *command, const wh_plot *plot, int index) {
    static const int open_marks[] = {6, 4, 8, 12}, full_mark = 7;
    const wh_series *series = &plot->series[index];
    const char *colour = wh_plot_colour(series->colour);
    bool marked = series->style & WH_MARKED;
    if (add_block(script, plot, index, false))
        wh_text_printf(command, "%s$line%d with lines lw 1.6 dt %s lc rgb '%s'",
                       command->length ? ", " : "", index,
                       series->style & WH_DASHED ? "(5,4)" : "solid", colour);
    if (add_block(script, plot, index, true))
        wh_text_printf(command, "%s$mark%d with points pt %d ps %g lw 1.4 lc rgb '%s'",
                       command->length ? ", " : "", index,
                       marked ? open_marks[series->colour % 4] : full_mark, marked ? 0.9 : 0.5,
                       colour);
}

void wh_plot_script(wh_text *script, const wh_plot *plot) {
    range x, y;
    find_ranges(&x, &y, plot);
    wh_text_printf(script,
                   "set encoding utf8\n"
                   "set terminal svg size %d,%d dynamic enhanced font 'sans-serif,14'\n"
                   "unset key\nset border 3 lc rgb '#444444'\nset rmargin 3\n"
                   "set grid back lt 1 lw 0.5 lc rgb '#dddddd'\n",
                   WIDTH, plot->rows ? 80 + ROW_HEIGHT * plot->row_count : HEIGHT);
    add_axis(script, 'x', &plot->x, x);
    wh_text_add(script, "set xtics offset 0,0.3\nset xlabel offset 0,0.6\n");
    if (plot->rows)
        add_rows(script, plot);
    else
        add_axis(script, 'y', &plot->y, y);
    wh_text command = {0};
    for (int index = 0; index < plot->series_count; index++)
        add_series(script, &command, plot, index);
    wh_text_printf(script, "plot %s\n", command.data ? command.data : "");
    script->failed |= command.failed;
    wh_text_clear(&command);
}
