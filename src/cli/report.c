#include "cli/report.h"

#include "io/results.h"
#include "report/html/audit_page.h"

#include <string.h>
#include <sys/stat.h>

static bool is_same_file(const char *path, const char *other) {
    struct stat a, b;
    return strcmp(path, other) == 0 || (stat(path, &a) == 0 && stat(other, &b) == 0 &&
                                        a.st_dev == b.st_dev && a.st_ino == b.st_ino);
}

static bool is_used_otherwise(const wh_arguments *arguments, const char *path) {
    for (int k = 0; k < arguments->operand_count; k++)
        if (is_same_file(path, arguments->operands[k]))
            return true;
    for (int k = 0; k < arguments->given_count; k++) {
        const wh_option *option = arguments->given[k].option;
        if (option->value_name && strcmp(option->value_name, "FILE") == 0 &&
            is_same_file(path, arguments->given[k].value))
            return true;
    }
    return false;
}

whlcp_code wh_report_check(const wh_arguments *arguments, whlcp_error *error) {
    const char *path = wh_argument(arguments, "report");
    if (!path)
        return WHLCP_OK;
    if (is_used_otherwise(arguments, path))
        return wh_fail_input(error, "%s: the report would replace another file of this command",
                             path);
    return wh_check_writable(path, error);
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
