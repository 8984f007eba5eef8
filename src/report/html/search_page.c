#include "report/html/audit_page.h"

#include "search/search.h"
#include "report/audit_text.h"
#include "whlcp/io.h"

#include <stdlib.h>
#include <string.h>

/* A shrunk run stops at its violation, often after one iteration, which would make a poor plot. */
enum { LEAST_ITERATIONS = 40 };

static double closest_ratio(const whlcp_search *search, int column, wh_claim_part part) {
    const wh_search_example *closest = &search->conclusions[column][part].closest;
    return closest->candidate.n > 0 ? closest->ratio : NAN;
}

/* The parts that were aimed at and checked, and any other that was violated. */
static int choose_parts(wh_claim_part *parts, const whlcp_search *search, bool from_edge) {
    const wh_totals *totals = search->totals;
    int count = 0;
    for (wh_claim_part part = 0; (int)part < wh_campaign_claims(&search->campaign)->part_count;
         part++) {
        bool aimed = wh_campaign_aims_at(&search->campaign, (int)part);
        long checked = wh_totals_count(totals, part, from_edge, WHLCP_HELD) +
                       wh_totals_count(totals, part, from_edge, WHLCP_UNDECIDED);
        if (wh_totals_count(totals, part, from_edge, WHLCP_VIOLATED) > 0 || (aimed && checked > 0))
            parts[count++] = part;
    }
    return count;
}

/* The inequality stands under its name, so that the numbers fit on the page. */
static void add_row(wh_text *html, const whlcp_search *search, wh_claim_part part, const char *name,
                    int first_column) {
    wh_text_printf(html, "<tr><td class=wrap>%s<small>", name);
    wh_html_inequality(html, &wh_campaign_claims(&search->campaign)->parts[part]);
    wh_text_add(html, "</small>");
    for (whlcp_verdict verdict = WHLCP_HELD; verdict <= WHLCP_UNDECIDED; verdict++)
        wh_text_printf(html, "<td>%ld",
                       wh_totals_count(search->totals, part, first_column > 0, verdict));
    for (int column = first_column; column < first_column + wh_campaign_variants(&search->campaign);
         column++)
        wh_html_ratio(html, closest_ratio(search, column, part),
                      search->conclusions[column][part].closest.violated);
    wh_text_add(html, "\n");
}

static void add_margins(wh_page *page, const whlcp_search *search, bool from_edge) {
    wh_claim_part parts[WH_MOST_PARTS];
    char names[WH_MOST_PARTS][2 * WH_NAME_SIZE];
    const char *rows[WH_MOST_PARTS];
    int count = choose_parts(parts, search, from_edge), first = from_edge ? WH_SEARCH_VARIANTS : 0;
    wh_text *html = &page->body;
    if (count == 0)
        return;
    for (int k = 0; k < count; k++) {
        const wh_part_entry *entry = &wh_campaign_claims(&search->campaign)->parts[parts[k]];
        const char *claim = wh_campaign_claim_name(&search->campaign, (int)parts[k]);
        snprintf(names[k], sizeof names[k], "%s %s", claim,
                 strcmp(claim, entry->name) == 0 ? "" : entry->name);
        rows[k] = names[k];
    }
    wh_plot plot = wh_ratio_plot(rows, count);
    for (int variant = 0; variant < wh_campaign_variants(&search->campaign); variant++) {
        wh_plot_series(&plot, WH_MARKED, variant, "%s",
                       wh_campaign_variant_name(&search->campaign, variant));
        for (int k = 0; k < count; k++)
            wh_plot_point(&plot, closest_ratio(search, first + variant, parts[k]), k);
    }
    wh_text_printf(html, "<h2>Margins %s</h2>\n",
                   from_edge ? "in single iterations from the edge of a neighbourhood"
                             : "in runs from the start");
    wh_page_figure(page, &plot, from_edge ? "closest-from-edge" : "closest",
                   "The largest ratio found under each variant. Above 1 is a violation.");
    wh_text_add(html, "<div class=scroll><table>\n<tr><th class=words>claim<th>held<th>violated"
                      "<th>undecided");
    for (int variant = 0; variant < wh_campaign_variants(&search->campaign); variant++)
        wh_text_printf(html, "<th>%s", wh_campaign_variant_name(&search->campaign, variant));
    wh_text_add(html, "\n");
    for (int k = 0; k < count; k++)
        add_row(html, search, parts[k], rows[k], first);
    wh_text_add(html, "</table></div>\n");
}

static whlcp_code replay(whlcp_audit *audit, const wh_candidate *candidate, wh_variant variant,
                         whlcp_error *error) {
    wh_candidate_options options;
    wh_candidate_get_options(&options, candidate, variant);
    for (int k = 0; k < options.count; k++)
        WH_TRY(whlcp_audit_set(audit, options.items[k].name, options.items[k].value, error));
    if (!candidate->is_for_method && audit->settings.max_iterations < LEAST_ITERATIONS)
        audit->settings.max_iterations = LEAST_ITERATIONS;
    WH_TRY(whlcp_audit_set(audit, "rigorous", "true", error));
    return whlcp_audit_run(audit, error);
}

static void show_example(wh_page *page, const whlcp_audit *audit, const char *problem, int number) {
    char prefix[32], name[48];
    wh_text text = {0};
    snprintf(prefix, sizeof prefix, "example-%d-", number);
    snprintf(name, sizeof name, "%sproblem.json", prefix);
    wh_text_add(&page->body, "<p>The problem is ");
    wh_text_add(&text, problem);
    wh_page_download(page, name, &text);
    if (audit->settings.step_from)
        wh_text_add(&page->body, ". One iteration is taken, from the state in the command.</p>\n");
    else if (audit->settings.algorithm)
        wh_text_add(&page->body, ".</p>\n");
    else
        wh_text_printf(
            &page->body,
            ". Here its run may go on to iteration %d, even if the replay stops sooner.</p>\n",
            LEAST_ITERATIONS);
    wh_describe_audit(&text, audit);
    wh_describe_violations(&text, &audit->checked);
    wh_page_preformatted(page, &text);
    if (audit->settings.step_from || audit->history.count == 0)
        return;
    wh_text_add(&page->body, "<div class=figures>\n");
    wh_figures_of_gap_and_delta(page, audit, prefix);
    wh_figures_of_margins(page, audit, prefix);
    wh_text_add(&page->body, "</div>\n");
}

/* The search keeps no history, so the shrunk problem is audited once more. */
static whlcp_code add_example(wh_page *page, const whlcp_method *method,
                              const wh_candidate *candidate, wh_variant variant, int number,
                              whlcp_error *error) {
    char *text = NULL;
    whlcp_problem *problem = NULL;
    whlcp_audit *audit = NULL;
    whlcp_code code = wh_candidate_problem_text(&text, candidate, error);
    if (code == WHLCP_OK)
        code = whlcp_problem_parse(&problem, text, strlen(text), error);
    if (code == WHLCP_OK)
        code = whlcp_audit_new(&audit, problem, error);
    if (code == WHLCP_OK)
        code = whlcp_audit_set_method(audit, method, error);
    if (code == WHLCP_OK)
        code = replay(audit, candidate, variant, error);
    if (code == WHLCP_OK)
        show_example(page, audit, text, number);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
    free(text);
    return code;
}

static whlcp_code add_violations(wh_page *page, const whlcp_search *search, whlcp_error *error) {
    int number = 0;
    for (wh_claim_part part = 0; (int)part < wh_campaign_claims(&search->campaign)->part_count;
         part++)
        for (int column = 0; column < WH_SEARCH_COLUMNS; column++) {
            wh_variant variant = wh_column_variant(column);
            const wh_search_conclusion *conclusion = &search->conclusions[column][part];
            if (conclusion->shrunk.candidate.n == 0)
                continue;
            wh_text_printf(&page->body, "<h2>%s, part %s, under %s: %s</h2>\n",
                           wh_campaign_claim_name(&search->campaign, (int)part),
                           wh_campaign_claims(&search->campaign)->parts[part].name,
                           wh_campaign_variant_name(&search->campaign, column),
                           conclusion->shrunk.violated ? "violated, and confirmed"
                                                       : "violated in double, but not confirmed");
            wh_text command = {0};
            if (conclusion->command)
                wh_text_add_printable(&command, conclusion->command);
            wh_page_preformatted(page, &command);
            WH_TRY(add_example(page, search->campaign.method, &conclusion->shrunk.candidate,
                               variant, ++number, error));
        }
    return WHLCP_OK;
}

whlcp_code wh_search_page(wh_page *page, const whlcp_search *search, whlcp_error *error) {
    char *summary = NULL;
    snprintf(page->title, sizeof page->title, "whlcp search");
    WH_TRY(whlcp_search_text(search, &summary, error));
    const char *table = strstr(summary, "\n\n");
    wh_text text = {0};
    wh_text_append(&text, summary, table ? (size_t)(table - summary) : strlen(summary));
    free(summary);
    wh_page_preformatted(page, &text);
    if (!search->concluded || search->totals->runs == 0)
        return WHLCP_OK;
    if (whlcp_search_violations(search) == 0)
        wh_text_add(&page->body, "<p>No violation was confirmed. That is evidence, not proof.</p>");
    else
        wh_text_printf(&page->body, "<p>Violations confirmed in ball arithmetic: %ld.</p>\n",
                       (long)whlcp_search_violations(search));
    add_margins(page, search, false);
    add_margins(page, search, true);
    return add_violations(page, search, error);
}
