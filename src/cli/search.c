#include "cli/methods.h"
#include "cli/report.h"

#include <limits.h>

static const wh_option options[] = {
    {"claim", "NAMES", "claims to aim at, such as lemma-3.12,lemma-3.13 [all]", true, 0},
    {"variant", "NAMES", "some of printed,tables,repaired,general [all]", true, 0},
    {"seed", "N", "[1]", true, 0},
    {"climbs", "N", "independent climbs, which take the claims in turn [300]", true, 0},
    {"steps", "N", "audited runs in each climb [200]", true, 0},
    {"size", "N", "the largest n, 2 to 8 [4; 8 for a method]", true, 0},
    {"no-edge", NULL, "take no single iterations from the edges of the neighbourhoods", true, 0},
    {"output", "FOLDER", "where to save counterexamples [counterexamples]", true, 'o'},
    {"checkpoint", "FILE", "keep the progress there, and resume from it", true, 0},
    {"shard", "I/N", "do only part I of N, counted from 1; needs --checkpoint", true, 0},
    {"merge", NULL, "combine the shards' CHECKPOINTs, and report", false, 0},
    {"report", "FILE.html", "write a self-contained page with plots", false, 0},
    {"threads", "N", "[one for each core]", true, 0},
    {"time-limit", "SECONDS", "stop climbing after this long [no limit]", true, 0},
    {0}};

static whlcp_code set(void *handle, const char *name, const char *value, whlcp_error *error) {
    return whlcp_search_set(handle, name, value, error);
}

static whlcp_code set_method(whlcp_search *search, const char *name, whlcp_error *error) {
    if (!name)
        return WHLCP_OK;
    whlcp_method *method = NULL;
    WH_TRY(whlcp_method_open(&method, name, error));
    whlcp_code code = whlcp_search_set_method(search, method, error);
    whlcp_method_free(method);
    return code;
}

static int show_progress(const whlcp_progress *progress, void *line) {
    wh_progress_show(line, "climb %ld of %ld", whlcp_progress_iteration(progress),
                     whlcp_progress_expected(progress));
    return wh_interrupted();
}

static whlcp_code perform(whlcp_search *search, const wh_arguments *arguments, whlcp_error *error) {
    if ((wh_argument(arguments, "merge") != NULL) != (arguments->operand_count > 0))
        return wh_fail_input(error, "search takes files only with --merge, and --merge needs them; "
                                    "see whlcp search --help");
    WH_TRY(wh_report_check(arguments, error));
    WH_TRY(whlcp_search_set(search, "output", "counterexamples", error));
    WH_TRY(set_method(search, wh_argument(arguments, "method"), error));
    WH_TRY(wh_apply_settings(arguments, set, search, error));
    for (int k = 0; k < arguments->operand_count; k++)
        WH_TRY(whlcp_search_merge(search, arguments->operands[k], error));
    wh_progress_line line;
    wh_progress_start(&line, arguments);
    whlcp_search_set_callback(search, show_progress, &line);
    whlcp_code code = whlcp_search_run(search, error);
    wh_progress_end(&line);
    WH_TRY(code);
    char *text = NULL;
    WH_TRY((arguments->json ? whlcp_search_json : whlcp_search_text)(search, &text, error));
    wh_print_result(arguments, text);
    return wh_report_search(arguments, search, error);
}

static int run(const wh_arguments *arguments) {
    whlcp_error error = {{0}};
    whlcp_search *search = NULL;
    whlcp_code code = whlcp_search_new(&search, &error);
    if (code == WHLCP_OK)
        code = perform(search, arguments, &error);
    int status = code != WHLCP_OK                   ? wh_complain_in_lines(&error)
                 : whlcp_search_violations(search)  ? WH_EXIT_VIOLATED
                 : whlcp_search_is_complete(search) ? WH_EXIT_OK
                                                    : WH_EXIT_NO_SOLUTION;
    whlcp_search_free(search);
    return status;
}

const wh_command wh_search_command = {
    .name = "search",
    .operands = "[--merge CHECKPOINT...]",
    .min_operands = 0,
    .max_operands = INT_MAX,
    .summary = "look for problems that break, or come close to, each bound",
    .description = "Generates small problems that meet each claim's hypotheses, and climbs towards "
                   "the largest\n"
                   "ratio of measured side to bound. Each violation is shrunk, confirmed in ball "
                   "arithmetic and\n"
                   "saved with the command that replays it; the exit status is then 1.\n\n"
                   "  whlcp search --claim lemma-3.12 --variant tables --climbs 10",
    .options = {options, wh_method_options},
    .run = run};
