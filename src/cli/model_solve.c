/* whlcp solve, on an LP or a QP */
#include "cli/deliver.h"
#include "cli/model.h"

static whlcp_code set(void *optimizer, const char *name, const char *value, whlcp_error *error) {
    return whlcp_optimizer_set(optimizer, name, value, error);
}

static whlcp_code optimize(whlcp_optimizer *optimizer, const wh_arguments *arguments,
                           whlcp_error *error) {
    wh_progress_line line;
    WH_TRY(wh_apply_settings(arguments, set, optimizer, error));
    WH_TRY(set(optimizer, "certify", wh_argument(arguments, "certify") ? "true" : "false", error));
    wh_progress_start(&line, arguments);
    whlcp_optimizer_set_callback(optimizer, wh_progress_callback, &line);
    whlcp_code code = whlcp_optimizer_run(optimizer, error);
    wh_progress_end(&line);
    return code;
}

static whlcp_code deliver(const whlcp_optimizer *optimizer, const wh_arguments *arguments,
                          int *status, whlcp_error *error) {
    const whlcp_certificate *certificate = whlcp_optimizer_certificate(optimizer);
    bool solved = whlcp_optimizer_status(optimizer) == WHLCP_SOLVED;
    char *text;
    WH_TRY(
        (arguments->json ? whlcp_optimizer_json : whlcp_optimizer_text)(optimizer, &text, error));
    wh_print_result(arguments, text);
    bool complete = solved && (certificate || !wh_argument(arguments, "certify"));
    *status = complete ? WH_EXIT_OK : WH_EXIT_NO_SOLUTION;
    WH_TRY(wh_deliver_certificate(arguments, certificate, error));
    const char *output = wh_output_path(arguments, solved);
    return output ? whlcp_optimizer_write(optimizer, output, error) : WHLCP_OK;
}

whlcp_code wh_solve_model(const whlcp_model *model, const wh_arguments *arguments, int *status,
                          whlcp_error *error) {
    whlcp_optimizer *optimizer;
    whlcp_code code = whlcp_optimizer_new(&optimizer, model, error);
    if (code != WHLCP_OK)
        wh_error_prefix(error, "%s", arguments->operands[0]);
    if (code == WHLCP_OK)
        code = optimize(optimizer, arguments, error);
    if (code == WHLCP_OK)
        code = deliver(optimizer, arguments, status, error);
    whlcp_optimizer_free(optimizer);
    return code;
}
