/* The pages that --report writes: one HTML file each, with no scripts and nothing to fetch. The library
 * starts no process, so the caller runs gnuplot for it. */
#ifndef WHLCP_REPORT_H
#define WHLCP_REPORT_H

#include "audit.h"
#include "search.h"

/* Returns what gnuplot writes to standard output for the script, which is SVG, or NULL if it cannot draw.
 * The text must last until the next call. */
typedef const char *(*whlcp_plotter)(const char *gnuplot_script, void *user);

/* `plotter` may be NULL. A page says which plots it lacks, and still has their data as CSV. Release
 * `html` with whlcp_text_free. */
WHLCP_API whlcp_code whlcp_audit_html(const whlcp_audit *audit, whlcp_plotter plotter, void *user,
                                      char **html, whlcp_error *error);
WHLCP_API whlcp_code whlcp_search_html(const whlcp_search *search, whlcp_plotter plotter,
                                       void *user, char **html, whlcp_error *error);

#endif
