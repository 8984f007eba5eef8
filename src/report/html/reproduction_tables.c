#include "report/reproduction.h"

#include "reproduce/curves.h"

#include <string.h>

static void add_download(wh_page *page, const char *name, wh_text *csv) {
    char file[64];
    snprintf(file, sizeof file, "%s.csv", name);
    wh_text_add(&page->body, "<p><small>");
    wh_page_download(page, file, csv);
    wh_text_add(&page->body, "</small></p>\n");
}

void wh_table_of_formulas(wh_page *page, int table) {
    wh_text *html = &page->body, csv = {0};
    wh_text_add(&csv, "q,quantity,printed,definition,difference,matches\n");
    wh_text_printf(html,
                   "<div class=scroll><table id=table-%d>\n<caption>Table %d</caption>\n"
                   "<tr><th>q<th class=words>entry<th class=words>as printed<th class=words>"
                   "definition<th>difference\n",
                   table, table);
    for (int k = 0; k < WH_FORMULA_COUNT; k++) {
        wh_formula formula = wh_formula_check(k);
        if (formula.table != table)
            continue;
        wh_text_printf(html,
                       "<tr%s><td>%d<td class=words>%s<td class=words>%s<td class=words>%s"
                       "<td>%s%.1g\n",
                       formula.agrees ? "" : " class=bad", formula.q, formula.quantity,
                       formula.printed, formula.derived, formula.agrees ? "" : "≠ ",
                       formula.difference);
        wh_text_printf(&csv, "%d,%s,%s,%s,%.3g,%s\n", formula.q, formula.quantity, formula.printed,
                       formula.derived, formula.difference, formula.agrees ? "true" : "false");
    }
    wh_text_add(html, "</table></div>\n");
    add_download(page, table == 2 ? "table-2" : "table-3", &csv);
}

static void add_iterations(wh_text *html, const wh_cell *cell) {
    wh_cell_summary summary = wh_cell_summarise(cell);
    bool differs = cell->seeds > 0 && !summary.matches;
    int decimals = cell->experiment->statistic == WH_BY_MEAN;
    wh_text_add(html, differs ? "<td class=bad><b>" : "<td><b>");
    if (isnan(summary.ours))
        wh_text_add(html, cell->seeds > 0 ? "—" : "·");
    else
        wh_text_printf(html, "%.*f", decimals || summary.ours != floor(summary.ours), summary.ours);
    /* Where every seed must match, the median may match although the cell does not. */
    bool only_seeds_differ = differs && summary.ours == cell->paper.iterations;
    wh_text_printf(html, "</b> %s %.*f<small>%s", differs && !only_seeds_differ ? "≠" : "/",
                   decimals, cell->paper.iterations, only_seeds_differ ? "but " : "");
    if (summary.solved < cell->seeds)
        wh_text_printf(html, "%s%d solved", only_seeds_differ ? "only " : "", summary.solved);
    else if (summary.least < summary.most)
        wh_text_printf(html, "%.0f–%.0f", summary.least, summary.most);
    else if (cell->seeds > 1)
        wh_text_printf(html, "all %.0f", summary.least);
    wh_text_add(html, "</small>");
}

static void add_seconds(wh_text *html, const wh_cell *cell) {
    double seconds = wh_cell_summarise(cell).seconds;
    if (isnan(seconds))
        wh_text_printf(html, "<td><b>%s</b>", cell->seeds > 0 ? "—" : "·");
    else
        wh_text_printf(html, "<td><b>%.4f</b>", seconds);
    wh_text_printf(html, "<small>%.4f</small>", cell->paper.seconds);
}

/* A table of the cells from `cell` on that share its start. Returns the cell after them. */
static const wh_cell *add_grid(wh_text *html, const wh_cell *cell, const wh_cell *end,
                               void (*add_cell)(wh_text *, const wh_cell *)) {
    const char *s0 = cell->s0;
    bool several_powers = cell->experiment->powers[1] != 0;
    wh_text_printf(html,
                   "<div class=scroll><table>\n<caption>(x⁰, s⁰) = (e, %se)</caption>\n"
                   "<tr><th>n<br><small>seeds</small>",
                   strcmp(s0, "1") == 0 ? "" : s0);
    for (const wh_cell *column = cell; column < end && column->n == cell->n; column++) {
        wh_text_printf(html, "<th>θ = %s", column->theta);
        if (several_powers)
            wh_text_printf(html, "<br>q = %d", column->q);
    }
    for (int n = 0; cell < end && strcmp(cell->s0, s0) == 0; n = cell++->n) {
        if (cell->n != n)
            wh_text_printf(html, "\n<tr><td>%d<small>%d</small>", cell->n, cell->seeds);
        add_cell(html, cell);
    }
    wh_text_add(html, "\n</table></div>\n");
    return cell;
}

static void add_grids(wh_text *html, const wh_cell *cell, const wh_cell *end,
                      void (*add_cell)(wh_text *, const wh_cell *)) {
    wh_text_add(html, "<div class=tables>\n");
    while (cell < end)
        cell = add_grid(html, cell, end, add_cell);
    wh_text_add(html, "</div>\n");
}

static void add_field(wh_text *csv, double value) {
    wh_text_add(csv, ",");
    if (!isnan(value))
        wh_text_printf(csv, "%.6g", value);
}

void wh_table_of_experiment(wh_page *page, const wh_study *study, wh_experiment_id id) {
    const wh_cell *first = study->cells + study->first[id];
    const wh_cell *end = study->cells + study->first[id + 1];
    add_grids(&page->body, first, end, add_iterations);
    wh_text_add(&page->body, "<details><summary>Seconds: ours, the mean of the solved runs, above "
                             "the paper's</summary>\n");
    add_grids(&page->body, first, end, add_seconds);
    wh_text_add(&page->body, "</details>\n");
    wh_text csv = {0};
    wh_text_add(&csv, "n,s0,theta,q,seeds,solved,paper,ours,least,most,paper_seconds,seconds,"
                      "matches\n");
    for (const wh_cell *cell = first; cell < end; cell++) {
        wh_cell_summary summary = wh_cell_summarise(cell);
        const double fields[] = {cell->paper.iterations, summary.ours,        summary.least,
                                 summary.most,           cell->paper.seconds, summary.seconds};
        wh_text_printf(&csv, "%d,%s,%s,%d,%d,%d", cell->n, cell->s0, cell->theta, cell->q,
                       cell->seeds, summary.solved);
        for (size_t k = 0; k < sizeof fields / sizeof *fields; k++)
            add_field(&csv, fields[k]);
        wh_text_printf(&csv, ",%s\n", cell->seeds == 0 ? "" : summary.matches ? "true" : "false");
    }
    add_download(page, wh_experiment_get(id)->name, &csv);
}

void wh_download_of_runs(wh_page *page, const wh_study *study) {
    wh_text csv = {0};
    wh_text_add(&csv, "table,family,n,s0,seed,theta,q,status,iterations,seconds\n");
    for (const wh_cell *cell = study->cells; cell < study->cells + wh_study_cells(study); cell++)
        for (int k = 0; k < cell->seeds; k++)
            wh_text_printf(&csv, "%s,%s,%d,%s,%d,%s,%d,%s,%ld,%.3g\n", cell->experiment->name,
                           cell->experiment->family, cell->n, cell->s0, k + 1, cell->theta, cell->q,
                           whlcp_status_name(cell->outcomes[k].status),
                           cell->outcomes[k].iterations, cell->outcomes[k].seconds);
    wh_page_download(page, "runs.csv", &csv);
}
