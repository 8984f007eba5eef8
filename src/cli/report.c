#include "cli/report.h"

#include "core/atomic_file.h"
#include "io/results.h"
#include "report/html/audit_page.h"

whlcp_code wh_report_check(const wh_arguments *arguments, whlcp_error *error) {
    const char *path = wh_argument(arguments, "report");
    return path ? wh_check_writable(path, error) : WHLCP_OK;
}

whlcp_code wh_deliver_page(const wh_page *page, const char *path, whlcp_error *error) {
    char *html;
    WH_TRY(wh_page_text(page, &html, error));
    whlcp_code code = wh_atomic_write(path, html, strlen(html), error);
    whlcp_text_free(html);
    WH_TRY(code);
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
    wh_page page = {.draw = wh_gnuplot};
    whlcp_code code = wh_audit_page(&page, audit, error);
    if (code == WHLCP_OK)
        code = wh_deliver_page(&page, path, error);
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
        code = wh_deliver_page(&page, path, error);
    wh_page_clear(&page);
    return code;
}
