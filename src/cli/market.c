/* whlcp market */
#include "cli/market.h"

#include "cli/deliver.h"
#include "cli/problem_input.h"
#include "io/results.h"

#include <string.h>

/* In the order of whlcp_market_part, from WHLCP_BUDGETS on. */
const wh_option wh_market_options[] = {
    {"budgets", "FILE", "Fisher market: each buyer's money [1]", false, 0},
    {"supplies", "FILE", "market: the amount of each good [1]", false, 0},
    {"endowments", "FILE", "exchange: what each trader owns [trader i owns good i]", false, 0},
    {0}};

static const wh_option options[] = {
    {"certify", "FILE", "write the certificate", false, 0},
    {"output", "FILE", "write the prices and the allocation as .csv or .mat", false, 'o'},
    {"export", "FILE", "Fisher market: also write it as a weighted problem, for `whlcp audit`",
     false, 0},
    {"max-iter", "N", "interior-point iterations before exact pivoting takes over [200]", true, 0},
    {0}};

/* The caller frees the market, even after a failure. */
static whlcp_code load(whlcp_market **market, whlcp_market_kind kind, const char *utilities,
                       const wh_arguments *arguments, whlcp_error *error) {
    WH_TRY(whlcp_market_read(market, kind, utilities, error));
    for (int k = 0; wh_market_options[k].name; k++) {
        const char *path = wh_argument(arguments, wh_market_options[k].name);
        if (path)
            WH_TRY(whlcp_market_read_part(*market, WHLCP_BUDGETS + k, path, error));
    }
    wh_show_notes(arguments, whlcp_market_notes(*market));
    return WHLCP_OK;
}

static bool is_about(const whlcp_certificate *certificate, whlcp_market_kind kind) {
    whlcp_certificate_kind own = whlcp_certificate_get_kind(certificate);
    return kind == WHLCP_FISHER ? own == WHLCP_CERTIFICATE_FISHER_EQUILIBRIUM ||
                                      own == WHLCP_CERTIFICATE_NO_FISHER_EQUILIBRIUM
                                : own == WHLCP_CERTIFICATE_EXCHANGE_EQUILIBRIUM ||
                                      own == WHLCP_CERTIFICATE_NO_EXCHANGE_EQUILIBRIUM;
}

bool wh_is_about_market(const wh_arguments *arguments, const whlcp_certificate *certificate) {
    return is_about(certificate, WHLCP_FISHER) || is_about(certificate, WHLCP_EXCHANGE) ||
           wh_first_given(arguments, wh_market_options);
}

whlcp_code wh_verify_market(const wh_arguments *arguments, const char *operand,
                            const whlcp_certificate *certificate, int *accepted, char **statement,
                            whlcp_error *error) {
    const char *stray = wh_first_given(arguments, wh_problem_options);
    if (stray)
        return wh_fail_input(error, "--%s does not apply to a market", stray);
    if (!operand)
        return wh_fail_input(error, "a market's UTILITIES must come before the CERTIFICATE");
    bool is_exchange =
        wh_argument(arguments, "endowments") ||
        (!wh_argument(arguments, "budgets") && is_about(certificate, WHLCP_EXCHANGE));
    whlcp_market *market;
    whlcp_code code =
        load(&market, is_exchange ? WHLCP_EXCHANGE : WHLCP_FISHER, operand, arguments, error);
    if (code == WHLCP_OK)
        code = whlcp_market_verify(market, certificate, accepted, statement, error);
    whlcp_market_free(market);
    return code;
}

static whlcp_code set(void *market, const char *name, const char *value, whlcp_error *error) {
    return whlcp_market_set(market, name, value, error);
}

static whlcp_code export(const whlcp_market *market, const wh_arguments *arguments,
                         whlcp_error *error) {
    const char *path = wh_argument(arguments, "export");
    if (!path)
        return WHLCP_OK;
    whlcp_problem *problem;
    WH_TRY(whlcp_market_problem(&problem, market, error));
    whlcp_code code = whlcp_problem_write(problem, path, error);
    if (code == WHLCP_OK)
        wh_remark(arguments, "wrote the weighted problem, with n = %d and %d free variables, to %s",
                  whlcp_problem_size(problem), whlcp_problem_free_variables(problem), path);
    whlcp_problem_free(problem);
    return code;
}

static whlcp_code solve(whlcp_market *market, const wh_arguments *arguments, whlcp_error *error) {
    WH_TRY(wh_apply_settings(arguments, set, market, error));
    WH_TRY(export(market, arguments, error));
    wh_progress_line line;
    wh_progress_start(&line, arguments);
    whlcp_market_set_callback(market, wh_progress_callback, &line);
    whlcp_code code = whlcp_market_run(market, error);
    whlcp_market_set_callback(market, NULL, NULL);
    wh_progress_end(&line);
    WH_TRY(code);
    char *text;
    WH_TRY((arguments->json ? whlcp_market_json : whlcp_market_text)(market, &text, error));
    wh_print_result(arguments, text);
    WH_TRY(wh_deliver_certificate(arguments, whlcp_market_certificate(market), error));
    const char *output = wh_output_path(arguments, whlcp_market_status(market) == WHLCP_SOLVED);
    return output ? whlcp_market_write(market, output, error) : WHLCP_OK;
}

static int run(const wh_arguments *arguments) {
    const char *kind = arguments->operands[0], *output = wh_argument(arguments, "output");
    bool is_fisher = strcmp(kind, "fisher") == 0;
    if (!is_fisher && strcmp(kind, "exchange") != 0)
        return wh_complain("a market is fisher or exchange, not \"%.60s\"", kind);
    whlcp_error error = {{0}};
    whlcp_market *market = NULL;
    int status;
    if ((output && wh_results_check_path(output, &error) != WHLCP_OK) ||
        load(&market, is_fisher ? WHLCP_FISHER : WHLCP_EXCHANGE, arguments->operands[1], arguments,
             &error) != WHLCP_OK ||
        solve(market, arguments, &error) != WHLCP_OK)
        status = wh_complain("%s", error.message);
    else
        status = whlcp_market_status(market) == WHLCP_SOLVED ? WH_EXIT_OK : WH_EXIT_NO_SOLUTION;
    whlcp_market_free(market);
    return status;
}

const wh_command wh_market_command = {
    .name = "market",
    .operands = "fisher|exchange UTILITIES",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "Compute the exact equilibrium of a linear market",
    .description =
        "UTILITIES is a table with a row per buyer and a column per good, and may have names.\n"
        "In a Fisher market the buyers bring money; in an exchange they bring the goods.\n"
        "Prices and amounts are exact fractions. Where no equilibrium exists, the result\n"
        "names the traders who cause that, and the exit status is 3.\n"
        "\n"
        "  whlcp market fisher bids.csv --budgets budgets.csv --certify proof.json\n"
        "  whlcp verify bids.csv proof.json --budgets budgets.csv",
    .options = {wh_market_options, options},
    .run = run};
