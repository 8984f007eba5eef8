#include "report/html/audit_page.h"

#include "report/audit_text.h"

wh_plot wh_ratio_plot(const char *const *rows, int count) {
    wh_plot plot = {.x = {.label = "largest measured side / bound", .column = "ratio", .log = true},
                    .y = {.column = "claim"},
                    .rows = rows,
                    .row_count = count};
    wh_plot_series(&plot, WH_DASHED, WH_PLOT_GREY, "the bound");
    wh_plot_point(&plot, 1, -0.6);
    wh_plot_point(&plot, 1, count - 0.4);
    return plot;
}

void wh_html_ratio(wh_text *html, double ratio, bool violated) {
    int digits = 4;
    while (digits < 17 && ratio != 1 && fabs(ratio - 1) < pow(10, 1 - digits))
        digits++;
    wh_text_add(html, violated ? "<td class=bad>" : "<td>");
    if (isnan(ratio))
        wh_text_add(html, "·");
    else
        wh_text_printf(html, "%.*g", digits, ratio);
}

void wh_html_inequality(wh_text *html, const wh_part_entry *entry) {
    const char *const words[] = {entry->measured, entry->relation, entry->bound};
    for (int k = 0; k < 3; k++) {
        wh_text_add(html, k ? " " : "");
        wh_html_text(html, words[k]);
    }
}

static void add_score(wh_text *html, const wh_score *score) {
    for (int verdict = 0; verdict < WH_VERDICT_COUNT; verdict++) {
        if (score->counts[verdict] == 0)
            wh_text_add(html, "<td>·");
        else
            wh_text_printf(html, "<td%s>%ld", verdict == WHLCP_VIOLATED ? " class=bad" : "",
                           score->counts[verdict]);
    }
    wh_html_ratio(html, score->worst_ratio, score->counts[WHLCP_VIOLATED] > 0);
}

/* A row for each claim, or for each part. */
static void add_table(wh_text *html, const wh_checked_run *checked, bool of_parts) {
    bool assumed = checked->premises->kappa_state == WH_KAPPA_ASSUMED && !checked->refuted_at;
    const wh_claim_table *table = checked->tally.table;
    wh_text_printf(html,
                   "<div class=scroll><table>\n<tr><th class=words>claim<th>held<th>violated"
                   "<th>undecided<th>n/a<th>closest<th class=words>%s\n",
                   of_parts ? "inequality" : "why not decided");
    for (int part = 0; part < table->part_count; part++) {
        const wh_part_entry *entry = &table->parts[part];
        bool first = part == 0 || entry[-1].claim != entry->claim;
        bool concerns = table != wh_paper_claims() ||
                        wh_claim_concerns(entry->claim, checked->premises->settings->variant);
        if (!concerns || !(first || of_parts))
            continue;
        const wh_score *score =
            of_parts ? &checked->tally.parts[part] : &checked->tally.claims[entry->claim];
        wh_text_add(html, "<tr><td class=words>");
        wh_html_text(html, table->names[entry->claim]);
        wh_text_add(html, " ");
        wh_html_text(html, of_parts ? entry->name : "");
        wh_text_add(html, assumed && entry->needs_kappa ? " *" : "");
        add_score(html, score);
        if (of_parts) {
            wh_text_add(html, "<td class=wrap>");
            if (table == wh_paper_claims())
                wh_html_inequality(html, entry);
            else
                wh_html_text(html, entry->measured);
        } else {
            wh_text_add(html, "<td class=words>");
            wh_html_text(html,
                         wh_score_reason(score) ? wh_reason_text(wh_score_reason(score)) : "");
        }
        wh_text_add(html, "\n");
    }
    wh_text_add(html, "</table></div>\n");
}

static void add_closest(wh_page *page, const wh_tally *tally) {
    const char *rows[WH_MOST_CLAIMS];
    const wh_score *scores[WH_MOST_CLAIMS];
    int count = 0;
    for (int claim = 0; claim < tally->table->claim_count; claim++)
        if (!isnan(tally->claims[claim].worst_ratio)) {
            rows[count] = tally->table->names[claim];
            scores[count++] = &tally->claims[claim];
        }
    wh_plot plot = wh_ratio_plot(rows, count);
    for (int violated = 0; violated < 2; violated++) {
        wh_plot_series(&plot, WH_MARKED, violated, "%s", violated ? "violated" : "not violated");
        for (int k = 0; k < count; k++)
            if ((scores[k]->counts[WHLCP_VIOLATED] > 0) == violated)
                wh_plot_point(&plot, scores[k]->worst_ratio, k);
    }
    wh_page_figure(page, &plot, "closest", "How close each claim came to its bound in the run.");
}

static void add_summary(wh_page *page, const whlcp_audit *audit) {
    wh_text text = {0};
    wh_describe_audit(&text, audit);
    wh_page_preformatted(page, &text);
    wh_describe_violations(&text, &audit->checked);
    wh_describe_summary(&text, audit);
    wh_page_preformatted(page, &text);
    if (wh_iterations_per_point(&audit->history) > 1)
        wh_text_printf(&page->body,
                       "<p>In the plots each point shows the worst of %ld iterations, and stands "
                       "at the last of them.</p>\n",
                       wh_iterations_per_point(&audit->history));
    if (!audit->comparison.active)
        return;
    wh_text_add(&page->body, "<h2>Agreement</h2>\n");
    wh_describe_comparison(&text, audit);
    wh_page_preformatted(page, &text);
    wh_figure_of_digits(page, audit);
}

whlcp_code wh_audit_page(wh_page *page, const whlcp_audit *audit, whlcp_error *error) {
    WH_TRY(wh_audit_need_results(audit, error));
    wh_text *html = &page->body;
    snprintf(page->title, sizeof page->title, "whlcp %s %s",
             audit->settings.compare ? "compare" : "audit", whlcp_problem_name(audit->problem));
    add_summary(page, audit);
    wh_text_add(html, "<h2>The run</h2>\n<div class=figures>\n");
    wh_figures_of_gap_and_delta(page, audit, "");
    wh_text_add(html, "</div>\n<h2>Margins</h2>\n<p>A claim's measured side over its bound, at the "
                      "iterations where it was decided. Above 1 is a violation.</p>\n"
                      "<div class=figures>\n");
    add_closest(page, &audit->checked.tally);
    wh_figures_of_margins(page, audit, "");
    wh_text_add(html, "</div>\n<h2>Verdicts</h2>\n");
    add_table(html, &audit->checked, false);
    wh_text_add(html, "<details><summary>Each part of each claim</summary>\n");
    add_table(html, &audit->checked, true);
    wh_text_add(html, "</details>\n");
    return WHLCP_OK;
}
