#include "cli/problem_input.h"

#include "core/run.h"
#include "io/results.h"

static const wh_option options[] = {
    {"time-limit", "SECONDS", "stop with the bounds so far; 0 for no limit [30]", true, 0},
    {"tolerance", "NUMBER", "stop once upper - lower is at most this [1e-9]", true, 0},
    {"certify", "FILE", "save the witness, for `whlcp verify`", false, 0},
    {"certify-upper", "FILE", "save the proof of an upper bound, for `whlcp verify`", false, 0},
    {0}};

static whlcp_code set(void *handle, const char *name, const char *value, whlcp_error *error) {
    return whlcp_handicap_set(handle, name, value, error);
}

static int show_progress(const whlcp_progress *progress, void *user) {
    wh_progress_line *line = user;
    (void)progress;
    wh_progress_show(line, "bounding the handicap: %.0f s", wh_seconds() - line->started);
    return wh_interrupted();
}

static whlcp_code save(const whlcp_certificate *certificate, const char *path, const char *lack,
                       const wh_arguments *arguments, whlcp_error *error) {
    if (path && !certificate)
        wh_remark(arguments, "%s, so no file was written", lack);
    return path && certificate ? whlcp_certificate_write(certificate, path, error) : WHLCP_OK;
}

static whlcp_code bound(whlcp_handicap *handicap, const wh_arguments *arguments,
                        whlcp_error *error) {
    WH_TRY(wh_apply_settings(arguments, set, handicap, error));
    const char *path = wh_argument(arguments, "certify");
    const char *upper_path = wh_argument(arguments, "certify-upper");
    if (upper_path)
        WH_TRY(wh_check_writable(upper_path, error));
    if (path)
        WH_TRY(wh_check_writable(path, error));
    wh_progress_line line;
    wh_progress_start(&line, arguments);
    whlcp_handicap_set_callback(handicap, show_progress, &line);
    whlcp_code code = whlcp_handicap_run(handicap, error);
    wh_progress_end(&line);
    WH_TRY(code);
    char *text = NULL;
    WH_TRY((arguments->json ? whlcp_handicap_json : whlcp_handicap_text)(handicap, &text, error));
    wh_print_result(arguments, text);
    WH_TRY(save(whlcp_handicap_certificate(handicap), path, "there is no witness to certify",
                arguments, error));
    return save(whlcp_handicap_upper_certificate(handicap), upper_path,
                "no upper bound has a certificate", arguments, error);
}

static int run(const wh_arguments *arguments) {
    whlcp_error error = {{0}};
    whlcp_problem *problem = NULL;
    whlcp_handicap *handicap = NULL;
    const char *operand = arguments->operand_count ? arguments->operands[0] : NULL;
    whlcp_code code = wh_load_problem(&problem, arguments, operand, &error);
    if (code == WHLCP_OK)
        code = whlcp_handicap_new(&handicap, problem, &error);
    if (code == WHLCP_OK)
        code = bound(handicap, arguments, &error);
    int status = code != WHLCP_OK ? wh_complain("%s", error.message)
                 : whlcp_handicap_get_status(handicap) == WHLCP_HANDICAP_UNKNOWN
                     ? WH_EXIT_NO_SOLUTION
                     : WH_EXIT_OK;
    whlcp_handicap_free(handicap);
    whlcp_problem_free(problem);
    return status;
}

const wh_command wh_handicap_command = {
    .name = "handicap",
    .operands = "PROBLEM",
    .min_operands = 0,
    .max_operands = 1,
    .summary = "bound kappa, or show that the pair is not sufficient",
    .description = "Proves a lower and an upper bound on the least kappa for which (Q, R) is a "
                   "P*(kappa) pair,\n"
                   "or that there is none. The exit status is 3 if that stays unknown.\n\n"
                   "  whlcp handicap csizmadia:n=6 --certify-upper bound.json\n"
                   "  whlcp handicap problem2:n=50 --certify witness.json",
    .options = {options, wh_problem_options},
    .run = run};
