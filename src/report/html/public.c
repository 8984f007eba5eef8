/* whlcp/report.h */
#include "whlcp/report.h"

#include "report/html/audit_page.h"

typedef struct {
    whlcp_plotter plotter;
    void *user;
} caller;

static whlcp_code ask_caller(const char *script, void *context, wh_text *svg, whlcp_error *error) {
    const caller *c = context;
    const char *drawn = c->plotter ? c->plotter(script, c->user) : NULL;
    if (!drawn)
        return wh_fail(error, WHLCP_ERROR_FILE, "gnuplot could not be run");
    wh_text_add(svg, drawn);
    return WHLCP_OK;
}

static whlcp_code finish(wh_page *page, whlcp_code code, char **html, whlcp_error *error) {
    *html = NULL;
    if (code == WHLCP_OK)
        code = wh_page_text(page, html, error);
    wh_page_clear(page);
    return code;
}

whlcp_code whlcp_audit_html(const whlcp_audit *audit, whlcp_plotter plotter, void *user,
                            char **html, whlcp_error *error) {
    wh_page page = {.draw = ask_caller, .context = &(caller){plotter, user}};
    return finish(&page, wh_audit_page(&page, audit, error), html, error);
}

whlcp_code whlcp_search_html(const whlcp_search *search, whlcp_plotter plotter, void *user,
                             char **html, whlcp_error *error) {
    wh_page page = {.draw = ask_caller, .context = &(caller){plotter, user}};
    return finish(&page, wh_search_page(&page, search, error), html, error);
}
