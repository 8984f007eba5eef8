#include "cli/report.h"

#include "io/results.h"
#include "report/html/audit_page.h"

whlcp_code wh_report_check(const wh_arguments *arguments, whlcp_error *error) {
    const char *path = wh_argument(arguments, "report");
    return path ? wh_check_writable(path, error) : WHLCP_OK;
}

whlcp_code wh_deliver_page(const wh_page *page, const char *title, const char *path,
                           whlcp_error *error) {
    WH_TRY(wh_page_write(page, title, path, error));
    if (page->undrawn > 0)
        wh_complain("%s has the tables but lacks %d of its plots: %s", path, page->undrawn,
                    page->why_undrawn.message);
    return WHLCP_OK;
}

whlcp_code wh_report_audit(const wh_arguments *arguments, const whlcp_audit *audit,
                           whlcp_error *error) {
    const char *path = wh_argument(arguments, "report");
    if (!path)
        return WHLCP_OK;
    char title[200];
    snprintf(title, sizeof title, "whlcp %s %s", arguments->command->name,
             whlcp_problem_name(audit->problem));
    wh_page page = {.draw = wh_gnuplot};
    whlcp_code code = wh_audit_page(&page, audit, error);
    if (code == WHLCP_OK)
        code = wh_deliver_page(&page, title, path, error);
    wh_page_clear(&page);
    return code;
}

whlcp_code wh_report_search(const wh_arguments *arguments, const whlcp_search *search,
                            whlcp_error *error) {
    const char *path = wh_argument(arguments, "report");
    if (!path)
        return WHLCP_OK;
    wh_page page = {.draw = wh_gnuplot};
    whlcp_code code = wh_search_page(&page, search, error);
    if (code == WHLCP_OK)
        code = wh_deliver_page(&page, "whlcp search", path, error);
    wh_page_clear(&page);
    return code;
}
