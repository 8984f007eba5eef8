/* Finding a problem, or one array, among variables that may include any others. */
#include "io/workspace.h"

#include "io/format.h"
#include "io/json_stream.h"

#include <string.h>

/* The names that make up each form of a problem, and one that may go with them. */
enum { HORIZONTAL, LCP, PAPER, FORM_COUNT };
static const char *const forms[FORM_COUNT][4] = {
    {"Q", "R", "b", "C"}, {"M", "q"}, {"A", "B", "d", "C"}};

static size_t find(const wh_workspace *workspace, const char *name) {
    size_t k = 0;
    while (k < workspace->count && strcmp(workspace->names[k], name) != 0)
        k++;
    return k;
}

static bool has(const wh_workspace *workspace, const char *name) {
    return find(workspace, name) < workspace->count;
}

static whlcp_code load(const wh_workspace *workspace, size_t k, wh_matrix *result,
                       whlcp_error *error) {
    whlcp_code code = workspace->load(workspace->file, k, result, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%.60s", workspace->names[k]);
    return code;
}

/* Adds the first few names to the message. */
static whlcp_code list_contents(const wh_workspace *workspace, whlcp_error *error) {
    wh_error_set(error, "%s; the file holds%s", whlcp_error_message(error),
                 workspace->count ? "" : " no variables");
    for (size_t k = 0; k < workspace->count && k <= 12; k++)
        wh_error_set(error, "%s%s %.30s", whlcp_error_message(error), k ? "," : "",
                     k < 12 ? workspace->names[k] : "...");
    return WHLCP_ERROR_INPUT;
}

static whlcp_code check_version(const wh_workspace *workspace, whlcp_error *error) {
    if (!has(workspace, WH_MAT_VERSION_NAME))
        return WHLCP_OK;
    wh_matrix version = {0};
    WH_TRY(load(workspace, find(workspace, WH_MAT_VERSION_NAME), &version, error));
    wh_text text = {0};
    bool is_scalar = version.rows == 1 && version.columns == 1;
    wh_text_printf(&text, "%g", is_scalar ? wh_exact_get_double(wh_matrix_at(&version, 0, 0)) : 0);
    whlcp_code code =
        text.failed ? wh_fail_memory(error)
                    : wh_check_format_version(text.data, text.length, WH_PROBLEM_FORMAT, error);
    wh_text_clear(&text);
    wh_matrix_clear(&version);
    return code;
}

static bool has_form(const wh_workspace *workspace, int form) {
    for (int i = 0; i < 3 && forms[form][i]; i++)
        if (!has(workspace, forms[form][i]))
            return false;
    return true;
}

static whlcp_code take(const wh_workspace *workspace, wh_parts *parts, const char *name,
                       whlcp_error *error) {
    for (size_t k = 0; name && k < workspace->count; k++) {
        wh_slot *slot;
        if (strcmp(workspace->names[k], name) != 0)
            continue;
        WH_TRY(wh_parts_claim(parts, &slot, name, error));
        WH_TRY(load(workspace, k, &slot->matrix, error));
    }
    return WHLCP_OK;
}

/* Other variables are passed over, so W for w would silently give another problem. */
static whlcp_code check_case(const wh_workspace *workspace, const char *name, whlcp_error *error) {
    for (size_t k = 0; k < workspace->count; k++)
        if (wh_same_word(workspace->names[k], strlen(workspace->names[k]), name) &&
            !has(workspace, name))
            return wh_fail_input(error, "%s must be called %s, or be left out", workspace->names[k],
                                 name);
    return WHLCP_OK;
}

static whlcp_code extract_problem(const wh_workspace *workspace, wh_parts *parts,
                                  whlcp_error *error) {
    static const char *const optional[] = {"w", "x0", "s0", "omega"};
    int form = 0;
    while (form < FORM_COUNT && !has_form(workspace, form))
        form++;
    if (form == FORM_COUNT || (form == HORIZONTAL && has_form(workspace, LCP))) {
        wh_error_set(error, WH_PROBLEM_FORMS "%s", form == HORIZONTAL ? ", but not both" : "");
        return list_contents(workspace, error);
    }
    for (int i = 0; i < 4; i++) {
        if (i < 3)
            WH_TRY(check_case(workspace, optional[i], error));
        WH_TRY(take(workspace, parts, forms[form][i], error));
        WH_TRY(take(workspace, parts, optional[i], error));
    }
    return WHLCP_OK;
}

whlcp_code wh_workspace_extract(const wh_workspace *workspace, const wh_request *request,
                                whlcp_error *error) {
    WH_TRY(check_version(workspace, error));
    if (request->parts)
        return extract_problem(workspace, request->parts, error);
    if (request->variable && has(workspace, request->variable))
        return load(workspace, find(workspace, request->variable), request->matrix, error);
    if (workspace->count == 1U + has(workspace, WH_MAT_VERSION_NAME))
        return load(workspace, find(workspace, WH_MAT_VERSION_NAME) == 0, request->matrix, error);
    wh_error_set(error, "expected one variable%s%s", request->variable ? ", or one called " : "",
                 request->variable ? request->variable : "");
    return list_contents(workspace, error);
}
