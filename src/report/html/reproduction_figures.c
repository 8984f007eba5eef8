#include "report/reproduction.h"

#include "reproduce/curves.h"

#include <string.h>

enum { CURVE_STEPS = 150, POWERS = 3 };

static const struct {
    const char *name, *caption;
    wh_axis x, y;
    double (*function)(double, int);
    double from, to;
    int powers[POWERS];
} curves[] = {{"figure-1",
               "Figure 1. A component of p_v.",
               {.label = "v", .column = "v"},
               {.label = "p_v", .column = "p_v"},
               wh_paper_p,
               0.6,
               2.1,
               {1, 3, 5}},
              {"figure-2",
               "Figure 2. The curvature of p_v.",
               {.label = "v", .column = "v"},
               {.label = "curvature", .column = "curvature"},
               wh_paper_curvature,
               0.3,
               3.3,
               {1, 3, 5}},
              {"figure-3",
               "Figure 3. f(ς) = (2/q) ς^(2−q) + ((q − 2)/q) ς² − 1.",
               {.label = "ς", .column = "sigma"},
               {.label = "f(ς)", .column = "f"},
               wh_paper_f,
               0.5,
               2,
               {3, 4, 5}},
              {"figure-4",
               "Figure 4. ξ(ς) = f(ς) / (ς^(1−q) − ς)², whose limit is (q − 2)/q.",
               {.label = "ς", .column = "sigma"},
               {.label = "ξ(ς)", .column = "xi"},
               wh_paper_xi,
               0,
               9,
               {3, 4, 5}}};

void wh_figures_of_curves(wh_page *page) {
    wh_text_add(&page->body, "<div class=figures>\n");
    for (size_t c = 0; c < sizeof curves / sizeof *curves; c++) {
        wh_plot plot = {.x = curves[c].x, .y = curves[c].y};
        for (int k = 0; k < POWERS; k++) {
            wh_plot_series(&plot, WH_SOLID, k, "q = %d", curves[c].powers[k]);
            for (int step = 0; step <= CURVE_STEPS; step++) {
                double x = curves[c].from + (curves[c].to - curves[c].from) * step / CURVE_STEPS;
                wh_plot_point(&plot, x, curves[c].function(x, curves[c].powers[k]));
            }
        }
        wh_page_figure(page, &plot, curves[c].name, curves[c].caption);
    }
    wh_text_add(&page->body, "</div>\n");
}

static void add_trajectory(wh_plot *plot, const wh_trajectory *trajectory, int colour,
                           bool of_gap) {
    const wh_history *history = &trajectory->audit->history;
    const wh_run *run = &trajectory->audit->checked.run;
    if (run->status == WHLCP_SOLVED)
        wh_plot_series(plot, WH_SOLID, colour, "n = %d", run->n);
    else
        wh_plot_series(plot, WH_SOLID | WH_MARKED, colour, "n = %d: %s in iteration %ld", run->n,
                       whlcp_status_name(run->status), run->record.iteration);
    if (of_gap)
        wh_plot_point(plot, 1, trajectory->first_gap);
    for (const wh_sample *at = history->samples; at && at < history->samples + history->count; at++)
        wh_plot_wide_point(plot, at->t.value, of_gap ? at->gap : at->delta);
}

void wh_figures_of_trajectories(wh_page *page, const wh_reproduction *reproduction) {
    static const char *const words[WH_TRAJECTORY_FAMILIES][2] = {
        {"", "Problem 1"},
        {"-monotone", "Problem 2 with R = −I"},
        {"-printed", "Problem 2 as printed"}};
    static const wh_axis gap = {.label = "‖xs − ω‖", .column = "gap", .log = true};
    static const wh_axis delta = {.label = "δ(v)", .column = "delta", .log = true};
    wh_text_add(&page->body, "<div class=figures>\n");
    for (int panel = 0; panel < 2 * WH_TRAJECTORY_FAMILIES; panel++) {
        int family = panel / 2, number = (family == WH_TRAJECTORY_PROBLEM_1 ? 5 : 7) + panel % 2;
        bool of_gap = panel % 2 == 0;
        wh_plot plot = {.x = {.label = "t", .column = "t", .log = true, .reversed = true},
                        .y = of_gap ? gap : delta};
        for (int k = 0; k < WH_TRAJECTORY_SIZES && reproduction->trajectories[family][k].audit; k++)
            add_trajectory(&plot, &reproduction->trajectories[family][k], k, of_gap);
        char name[32], caption[128];
        snprintf(name, sizeof name, "figure-%d%s", number, words[family][0]);
        snprintf(caption, sizeof caption, "Figure %d. %s for %s.%s", number,
                 of_gap ? "The gap" : "δ after each predictor", words[family][1],
                 plot.series_count > 0 && plot.count == 0 ? " No run completed an iteration." : "");
        wh_page_figure(page, &plot, name, caption);
    }
    wh_text_add(&page->body, "</div>\n");
}

static void add_powers(wh_plot *plot, const wh_study *study, wh_experiment_id id, bool ours,
                       bool seconds) {
    for (int k = 0; k < POWERS; k++) {
        int q = wh_experiment_get(id)->powers[k];
        wh_plot_series(plot, ours ? WH_SOLID | WH_MARKED : WH_DASHED, k, "%s, q = %d",
                       ours ? "ours" : "paper", q);
        for (int c = study->first[id]; c < study->first[id + 1]; c++) {
            const wh_cell *cell = &study->cells[c];
            wh_cell_summary summary = wh_cell_summarise(cell);
            wh_published value = ours ? (wh_published){summary.ours, summary.seconds} : cell->paper;
            if (cell->q == q && strcmp(cell->theta, "0.2") == 0)
                wh_plot_point(plot, cell->n, seconds ? value.seconds : value.iterations);
        }
    }
}

static void add_panel(wh_page *page, const wh_study *study, wh_experiment_id id, bool seconds,
                      const char *name, const char *caption) {
    wh_plot plot = {.x = {.label = "n", .column = "n", .whole = true},
                    .y = {.label = seconds ? "mean seconds" : "mean iterations",
                          .column = seconds ? "seconds" : "iterations",
                          .log = seconds}};
    add_powers(&plot, study, id, true, seconds);
    add_powers(&plot, study, id, false, seconds);
    wh_page_figure(page, &plot, name, caption);
}

void wh_figures_of_powers(wh_page *page, const wh_study *study) {
    wh_text_add(&page->body, "<div class=figures>\n");
    add_panel(page, study, WH_TABLE_6_PROBLEM_1, false, "figure-9-iterations",
              "Figure 9. Iterations for Problem 1.");
    add_panel(page, study, WH_TABLE_6_PROBLEM_1, true, "figure-9-seconds",
              "Figure 9. Time for Problem 1. The machines differ: compare only within each group.");
    add_panel(page, study, WH_TABLE_6_MONOTONE, false, "figure-10-monotone-iterations",
              "Figure 10. Iterations for Problem 2, ours with R = −I.");
    add_panel(page, study, WH_TABLE_6_MONOTONE, true, "figure-10-monotone-seconds",
              "Figure 10. Time for Problem 2, ours with R = −I. The machines differ: compare only "
              "within each group.");
    add_panel(page, study, WH_TABLE_6_PRINTED, false, "figure-10-printed-iterations",
              "Figure 10. Iterations for Problem 2 as printed. Ours has a point only where every "
              "seed was solved.");
    wh_text_add(&page->body, "</div>\n");
}
