/* The page that --report asks for. Each function does nothing without that option. */
#ifndef WH_CLI_REPORT_H
#define WH_CLI_REPORT_H

#include "cli/cli.h"
#include "report/html/page.h"

/* Before the run: refuses a path that cannot be written, or that names one of the other files. */
whlcp_code wh_report_check(const wh_arguments *arguments, whlcp_error *error);

whlcp_code wh_report_audit(const wh_arguments *arguments, const whlcp_audit *audit,
                           whlcp_error *error);
whlcp_code wh_report_search(const wh_arguments *arguments, const whlcp_search *search,
                            whlcp_error *error);

/* For any page: writes it, and says on standard error if plots are missing. */
whlcp_code wh_deliver_page(const wh_page *page, const char *path, whlcp_error *error);

/* gnuplot.c: a wh_draw. */
whlcp_code wh_gnuplot(const char *script, void *context, wh_text *svg, whlcp_error *error);

#endif
