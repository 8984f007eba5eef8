/* Finding a problem, or one array, among variables that may include any others. */
#include "io/workspace.h"

#include "io/format.h"
#include "io/json_stream.h"

#include <string.h>

enum { MOST_LISTED = 30 };

/* The names of each form of a problem. The first few are needed. */
enum { HORIZONTAL, LCP, PAPER, FORM_COUNT };
#define IN_EVERY_FORM "w", "omega", "x0", "s0", WH_MAT_VERSION_NAME
static const struct {
    int needed;
    const char *names[12];
} forms[FORM_COUNT] = {{3, {"Q", "R", "b", "C", IN_EVERY_FORM}},
                       {2, {"M", "q", "lower", "upper", IN_EVERY_FORM}},
                       {3, {"A", "B", "d", "C", IN_EVERY_FORM}}};

/* The last of that name, as Octave and MATLAB load it from a file that was appended to. */
static size_t find(const wh_workspace *workspace, const char *name) {
    for (size_t k = workspace->count; k-- > 0;)
        if (strcmp(workspace->names[k], name) == 0)
            return k;
    return workspace->count;
}

static bool has(const wh_workspace *workspace, const char *name) {
    return find(workspace, name) < workspace->count;
}

static whlcp_code load(const wh_workspace *workspace, const char *name, wh_matrix *result,
                       whlcp_error *error) {
    wh_source *source = workspace->source;
    size_t last = find(workspace, name), first = 0;
    while (strcmp(workspace->names[first], name) != 0)
        first++;
    if (first < last)
        wh_source_note(source, 0, "%.60s was saved more than once; the last is used", name);
    bool read_bounds = source->reads_bounds;
    source->reads_bounds |= wh_names_bounds(name);
    whlcp_code code = workspace->load(workspace->file, last, result, error);
    source->reads_bounds = read_bounds;
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%.60s", name);
    return code;
}

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

/* The first few names that are not among `except`, which ends with NULL. Returns their count. */
static size_t list_names(whlcp_error *list, const wh_workspace *workspace,
                         const char *const *except) {
    size_t count = 0;
    list->message[0] = '\0';
    for (size_t k = 0; k < workspace->count; k++)
        if (!is_among(workspace->names[k], except) && count++ < MOST_LISTED)
            wh_error_set(list, "%s%s%.24s", list->message, count > 1 ? ", " : "",
                         workspace->names[k]);
    if (count > MOST_LISTED)
        wh_error_set(list, "%s and %zu more", list->message, count - MOST_LISTED);
    return count;
}

static whlcp_code list_contents(const wh_workspace *workspace, whlcp_error *error) {
    whlcp_error list;
    size_t count = list_names(&list, workspace, (const char *[]){NULL});
    return wh_fail_input(error, "%s; the file holds %s", whlcp_error_message(error),
                         count ? list.message : "no variables");
}

static whlcp_code check_version(const wh_workspace *workspace, whlcp_error *error) {
    if (!has(workspace, WH_MAT_VERSION_NAME))
        return WHLCP_OK;
    wh_matrix version = {0};
    WH_TRY(load(workspace, WH_MAT_VERSION_NAME, &version, error));
    wh_text text = {0};
    bool is_scalar = version.rows == 1 && version.columns == 1;
    wh_text_printf(&text, "%g", is_scalar ? wh_exact_get_double(wh_matrix_at(&version, 0, 0)) : 0);
    whlcp_code code =
        text.failed ? wh_fail_memory(error)
                    : wh_check_format_version(text.data, text.length, WH_BOUNDED_FORMAT, error);
    wh_text_clear(&text);
    wh_matrix_clear(&version);
    return code;
}

static bool has_form(const wh_workspace *workspace, int form) {
    for (int i = 0; i < forms[form].needed; i++)
        if (!has(workspace, forms[form].names[i]))
            return false;
    return true;
}

static whlcp_code take(const wh_workspace *workspace, wh_parts *parts, const char *name,
                       whlcp_error *error) {
    wh_slot *slot;
    if (!has(workspace, name) || strcmp(name, WH_MAT_VERSION_NAME) == 0)
        return WHLCP_OK;
    WH_TRY(wh_parts_claim(parts, &slot, name, error));
    return load(workspace, name, &slot->matrix, error);
}

/* W for w is a slip, and not one more variable to pass over. */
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
    int form = 0;
    while (form < FORM_COUNT && !has_form(workspace, form))
        form++;
    if (form == FORM_COUNT || (form == HORIZONTAL && has_form(workspace, LCP))) {
        wh_error_set(error, WH_PROBLEM_FORMS "%s", form == HORIZONTAL ? ", but not both" : "");
        return list_contents(workspace, error);
    }
    for (const char *const *name = (const char *[]){"w", "x0", "s0", NULL}; *name; name++)
        WH_TRY(check_case(workspace, *name, error));
    for (const char *const *name = forms[form].names; *name; name++)
        WH_TRY(take(workspace, parts, *name, error));
    whlcp_error unused;
    if (list_names(&unused, workspace, forms[form].names) > 0)
        wh_source_note(workspace->source, 0, "not part of the problem, and passed over: %s",
                       unused.message);
    return WHLCP_OK;
}

whlcp_code wh_workspace_extract(const wh_workspace *workspace, const wh_request *request,
                                whlcp_error *error) {
    WH_TRY(check_version(workspace, error));
    if (request->parts)
        return extract_problem(workspace, request->parts, error);
    if (request->variable && has(workspace, request->variable))
        return load(workspace, request->variable, request->matrix, error);
    if (workspace->count > 0) {
        bool is_versioned = strcmp(workspace->names[0], WH_MAT_VERSION_NAME) == 0;
        const char *only = workspace->names[is_versioned ? workspace->count - 1 : 0];
        whlcp_error others;
        if (strcmp(only, WH_MAT_VERSION_NAME) != 0 &&
            !list_names(&others, workspace, (const char *[]){only, WH_MAT_VERSION_NAME, NULL}))
            return load(workspace, only, request->matrix, error);
    }
    wh_error_set(error, "expected one variable%s%s", request->variable ? ", or one called " : "",
                 request->variable ? request->variable : "");
    return list_contents(workspace, error);
}
