#include "cli/market.h"
#include "cli/model.h"
#include "cli/problem_input.h"

#include "io/json_writer.h"

#include <stdlib.h>
#include <string.h>

/* Loads what the certificate is about, and checks it. `operand` is NULL for separate files. */
static whlcp_code judge(const wh_arguments *arguments, const char *operand,
                        const whlcp_certificate *certificate, int *accepted, char **statement,
                        whlcp_error *error) {
    if (wh_is_about_market(arguments, certificate))
        return wh_verify_market(arguments, operand, certificate, accepted, statement, error);
    whlcp_problem *problem;
    whlcp_model *model = NULL;
    whlcp_certificate_kind kind = whlcp_certificate_get_kind(certificate);
    /* The handicap of a program is that of its optimality conditions. */
    if (kind == WHLCP_CERTIFICATE_HANDICAP || kind == WHLCP_CERTIFICATE_HANDICAP_UPPER)
        WH_TRY(wh_load_problem(&problem, arguments, operand, error));
    else
        WH_TRY(wh_load_problem_or_model(&problem, &model, arguments, operand, error));
    whlcp_code code = model ? whlcp_model_verify(model, certificate, accepted, statement, error)
                            : whlcp_verify(problem, certificate, accepted, statement, error);
    whlcp_model_free(model);
    whlcp_problem_free(problem);
    return code;
}

static whlcp_code print_verdict(const wh_arguments *arguments, const char *kind, bool accepted,
                                const char *statement, whlcp_error *error) {
    char *result;
    if (arguments->json) {
        wh_json json;
        wh_json_start(&json, true);
        wh_json_object(&json, NULL);
        wh_json_integer(&json, "format", WH_RESULT_FORMAT);
        wh_json_string(&json, "kind", kind);
        wh_json_bool(&json, "accepted", accepted);
        wh_json_string(&json, "statement", statement);
        wh_json_end_object(&json);
        WH_TRY(wh_json_finish(&json, &result, error));
    } else {
        wh_text text = {0};
        wh_text_printf(&text, "%s: %s.\n", accepted ? "accepted" : "rejected", statement);
        WH_TRY(wh_text_take(&text, &result, error));
    }
    wh_print_result(arguments, result);
    return WHLCP_OK;
}

static int run(const wh_arguments *arguments) {
    const char *path = arguments->operands[arguments->operand_count - 1];
    const char *operand = arguments->operand_count == 2 ? arguments->operands[0] : NULL;
    if (!operand && arguments->given_count == 0)
        return wh_complain("verify needs a PROBLEM and a CERTIFICATE; see whlcp verify --help");
    if (operand && strcmp(operand, "-") == 0 && strcmp(path, "-") == 0)
        return wh_complain("the problem and the certificate cannot both be standard input");
    whlcp_error error = {{0}};
    whlcp_certificate *certificate;
    int accepted = 0;
    char *statement = NULL;
    whlcp_code code = whlcp_certificate_read(&certificate, path, &error);
    if (code == WHLCP_OK)
        code = judge(arguments, operand, certificate, &accepted, &statement, &error);
    if (code == WHLCP_OK)
        code = print_verdict(arguments,
                             whlcp_certificate_kind_name(whlcp_certificate_get_kind(certificate)),
                             accepted, statement, &error);
    whlcp_text_free(statement);
    whlcp_certificate_free(certificate);
    if (code != WHLCP_OK)
        return wh_complain("%s", error.message);
    return accepted ? WH_EXIT_OK : WH_EXIT_VIOLATED;
}

const wh_command wh_verify_command = {
    .name = "verify",
    .operands = "PROBLEM CERTIFICATE",
    .min_operands = 1,
    .max_operands = 2,
    .summary = "Check a certificate in exact arithmetic",
    .description = "Checks a file that --certify wrote against the problem, in integers and\n"
                   "rationals alone, and says what it proves. The exit status is 0 if it is\n"
                   "accepted, 1 if it is rejected, and 2 if a file cannot be read.\n"
                   "PROBLEM may also be an MPS or QPS file, or the UTILITIES of a market.\n"
                   "\n"
                   "  whlcp solve murty:n=20 --certify proof.json\n"
                   "  whlcp verify murty:n=20 proof.json",
    .options = {wh_problem_options, wh_market_options},
    .run = run,
};
