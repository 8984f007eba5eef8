/* The pages of audit, compare and search. */
#ifndef WH_REPORT_HTML_AUDIT_PAGE_H
#define WH_REPORT_HTML_AUDIT_PAGE_H

#include "audit/audit.h"
#include "report/html/page.h"
#include "whlcp/search.h"

/* No line of a plot has more points than this, however long the run. */
enum { WH_MOST_POINTS = 256 };

whlcp_code wh_audit_page(wh_page *page, const whlcp_audit *audit, whlcp_error *error);
whlcp_code wh_search_page(wh_page *page, const whlcp_search *search, whlcp_error *error);

/* history.c: figures by iteration. Their names start with `prefix`. */
void wh_figures_of_gap_and_delta(wh_page *page, const whlcp_audit *audit, const char *prefix);
void wh_figures_of_margins(wh_page *page, const whlcp_audit *audit, const char *prefix);
void wh_figure_of_digits(wh_page *page, const whlcp_audit *audit);

/* The iterations that each point stands for. */
long wh_iterations_per_point(const wh_history *history);

/* Shared by both pages. */

/* A plot of ratios with a row for each name, and its line at 1. */
wh_plot wh_ratio_plot(const char *const *rows, int count);
/* A cell of a table. A ratio is never rounded to the other side of 1, nor onto it. */
void wh_html_ratio(wh_text *html, double ratio, bool violated);
void wh_html_inequality(wh_text *html, const wh_part_entry *entry);

#endif
