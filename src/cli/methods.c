/* whlcp methods, and the options with which other commands take one. */
#include "cli/methods.h"

#include "io/json_writer.h"

#include <string.h>

const wh_option wh_method_options[] = {
    {"method", "FILE|NAME", "a method file, or one that whlcp methods lists [the paper's]", false,
     0},
    {"set", "NAME=VALUE", "change a param of the method; it may be repeated", true, 0},
    {0}};

int wh_complain_in_lines(const whlcp_error *error) {
    const char *more = error->message + strcspn(error->message, "\n");
    int status = wh_complain("%.*s", (int)(more - error->message), error->message);
    if (*more)
        fprintf(stderr, "%s\n", more + 1);
    return status;
}

/* The comment in a shipped file's first line. */
static void copy_title(char *title, size_t size, const char *name) {
    const char *text = whlcp_method_shipped_text(name) + strlen("# ");
    snprintf(title, size, "%.*s", (int)strcspn(text, "\n"), text);
}

static whlcp_code describe(wh_json *json, const char *name, whlcp_error *error) {
    whlcp_method *method = NULL;
    const char *text = whlcp_method_shipped_text(name), *claim = NULL;
    char title[200];
    WH_TRY(whlcp_method_parse(&method, text, strlen(text), error));
    copy_title(title, sizeof title, name);
    wh_json_object(json, NULL);
    wh_json_string(json, "name", name);
    wh_json_string(json, "description", title);
    wh_json_array(json, "claims");
    for (int k = 0; (claim = whlcp_method_claim_name(method, k)); k++)
        wh_json_string(json, NULL, claim);
    wh_json_end_array(json);
    wh_json_string(json, "text", text);
    wh_json_end_object(json);
    whlcp_method_free(method);
    return WHLCP_OK;
}

static whlcp_code list_as_json(char **text, const char *wanted, whlcp_error *error) {
    wh_json json;
    whlcp_code code = WHLCP_OK;
    const char *name = NULL;
    wh_json_start(&json, true);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_array(&json, "methods");
    for (int k = 0; code == WHLCP_OK && (name = whlcp_method_shipped_name(k)); k++)
        if (!wanted || strcmp(name, wanted) == 0)
            code = describe(&json, name, error);
    wh_json_end_array(&json);
    wh_json_end_object(&json);
    whlcp_code finished = wh_json_finish(&json, text, code == WHLCP_OK ? error : NULL);
    return code == WHLCP_OK ? finished : code;
}

static whlcp_code list_as_text(char **result, const char *wanted, whlcp_error *error) {
    wh_text text = {0};
    const char *name = NULL;
    char title[200];
    for (int k = 0; !wanted && (name = whlcp_method_shipped_name(k)); k++) {
        copy_title(title, sizeof title, name);
        wh_text_printf(&text, "%-15s %s\n", name, title);
    }
    if (wanted)
        wh_text_add(&text, whlcp_method_shipped_text(wanted));
    return wh_text_take(&text, result, error);
}

static int run(const wh_arguments *arguments) {
    const char *name = arguments->operand_count ? arguments->operands[0] : NULL;
    if (name && !whlcp_method_shipped_text(name))
        return wh_complain("there is no shipped method \"%.60s\"; whlcp methods lists them", name);
    whlcp_error error = {{0}};
    char *text = NULL;
    if ((arguments->json ? list_as_json : list_as_text)(&text, name, &error) != WHLCP_OK) {
        whlcp_text_free(text);
        return wh_complain("%s", error.message);
    }
    wh_print_result(arguments, text);
    return WH_EXIT_OK;
}

const wh_command wh_methods_command = {
    .name = "methods",
    .operands = "[NAME]",
    .max_operands = 1,
    .summary = "list the shipped method files, or print one",
    .description =
        "A method file holds an algorithm and its lemmas as a paper prints them. audit, compare "
        "and\n"
        "search take one with --method. To begin your own, copy the nearest of those shipped.\n\n"
        "  whlcp methods square-root > mine.method\n"
        "  whlcp search --method mine.method",
    .run = run};
