/* whlcp audit and whlcp compare, which is an audit with a second run beside it. */
#include "cli/methods.h"
#include "cli/problem_input.h"
#include "cli/report.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const wh_option run_options[] = {
    {"variant", "NAME", "printed, tables, repaired or general [tables]", true, 0},
    {"q", "N", "the power in phi(t) = t^(q/2) [5]", true, 0},
    {"theta", "NUMBER", "or theory, for that of the variant's theorem, or adaptive [theory]", true,
     0},
    {"tau", "NUMBER", "or theory [theory]", true, 0},
    {"kappa", "NUMBER", "an upper bound on the handicap, none or learn [auto: prove one]", true, 0},
    {"eps", "NUMBER", "stop at ||xs - w|| <= eps [1e-4]", true, 0},
    {"start", "given|auto", "the problem's start point, or one that is found [its own, if any]",
     true, 0},
    {"max-iter", "N", "stop after N iterations [no limit]", true, 0},
    {"keep-going", NULL, "go on to --max-iter even if the run stalls", true, 0},
    {"precision", "double|BITS", "the arithmetic [double; 256 for compare]", true, 0},
    {"rigorous", NULL, "decide each check in ball arithmetic, as a proof", true, 0},
    {"no-recheck", NULL, "leave a check undecided where the working precision cannot decide it",
     true, 0},
    {"strict", NULL, "exit with 4 if a check is undecided or the theorem did not apply", false, 0},
    {"parts", NULL, "show a row for each part of each claim", false, 0},
    {"report", "FILE.html", "write a self-contained page with plots", false, 0},
    {"trace", "FILE", "write every iterate to FILE", true, 0},
    {"trace-steps", NULL, "also trace the corrector's point, both directions and the margins", true,
     0},
    {"iterates", "FILE", "judge the claims on another program's iterates", true, 0},
    {"step-from", "STATE", "check one iteration from a state such as t=0.5,s1=1.2,x2=3", true, 0},
    {"perturb", "PASS:Z,...", "move a method's point before that pass, as search does", true, 0},
    {"against", "FILE", "compare with a trace, or with a CSV of iterates", true, 0},
    {"tolerance", "NUMBER", "the relative difference that is a divergence [half the digits]", true,
     0},
    {0}};

/* Longer runs than this are announced even when the user chose theta. */
enum { LONG_RUN = 10000 };

/* Under --strict: nothing was violated, but a check is undecided or the theorem did not apply. */
enum { WH_EXIT_INCONCLUSIVE = 4 };

static whlcp_code set(void *audit, const char *name, const char *value, whlcp_error *error) {
    return whlcp_audit_set(audit, name, value, error);
}

static void announce(const wh_arguments *arguments, long expected) {
    const char *theta = wh_argument(arguments, "theta");
    bool from_theory = theta ? strcmp(theta, "theory") == 0 : !wh_argument(arguments, "against");
    if (expected == LONG_MAX)
        wh_remark(arguments, "expect over 10^18 iterations, so give a larger --theta; Ctrl-C stops "
                             "the run and keeps its results");
    else if (expected >= LONG_RUN)
        wh_remark(
            arguments, "expect about %ld iterations; Ctrl-C stops the run and keeps its results%s",
            expected, from_theory ? ", and --variant general --theta adaptive is far quicker" : "");
    else if (from_theory && expected > 1)
        wh_remark(arguments, "expect about %ld iterations", expected);
}

static whlcp_code set_method(whlcp_audit *audit, const char *name, whlcp_error *error) {
    whlcp_method *method = NULL;
    if (name)
        WH_TRY(whlcp_method_open(&method, name, error));
    whlcp_code code = whlcp_audit_set_method(audit, method, error);
    whlcp_method_free(method);
    return code;
}

static whlcp_code run_audit(whlcp_audit *audit, const wh_arguments *arguments, whlcp_error *error) {
    WH_TRY(whlcp_audit_set(audit, "compare",
                           strcmp(arguments->command->name, "compare") == 0 ? "true" : "false",
                           error));
    WH_TRY(set_method(audit, wh_argument(arguments, "method"), error));
    WH_TRY(wh_apply_settings(arguments, set, audit, error));
    WH_TRY(whlcp_audit_prepare(audit, error));
    wh_progress_line line;
    wh_progress_start(&line, arguments);
    announce(arguments, whlcp_audit_expected_iterations(audit));
    whlcp_audit_set_callback(audit, wh_progress_callback, &line);
    whlcp_code code = whlcp_audit_run(audit, error);
    whlcp_audit_set_callback(audit, NULL, NULL);
    wh_progress_end(&line);
    return code;
}

static whlcp_code print_audit(const whlcp_audit *audit, const wh_arguments *arguments,
                              whlcp_error *error) {
    char *text;
    WH_TRY(arguments->json
               ? whlcp_audit_json(audit, &text, error)
               : whlcp_audit_text(audit, wh_argument(arguments, "parts") != NULL, &text, error));
    wh_print_result(arguments, text);
    return WHLCP_OK;
}

static int exit_status(const whlcp_audit *audit, const wh_arguments *arguments) {
    if (whlcp_audit_violated(audit) || whlcp_audit_disagrees(audit))
        return WH_EXIT_VIOLATED;
    if (wh_argument(arguments, "strict") &&
        (whlcp_audit_total(audit, WHLCP_UNDECIDED) > 0 || !whlcp_audit_theorem_applied(audit)))
        return WH_EXIT_INCONCLUSIVE;
    return whlcp_audit_status(audit) == WHLCP_SOLVED ? WH_EXIT_OK : WH_EXIT_NO_SOLUTION;
}

static int run(const wh_arguments *arguments) {
    whlcp_error error = {{0}};
    whlcp_problem *problem = NULL;
    whlcp_audit *audit = NULL;
    bool done = wh_report_check(arguments, &error) == WHLCP_OK &&
                wh_load_problem(&problem, arguments,
                                arguments->operand_count ? arguments->operands[0] : NULL,
                                &error) == WHLCP_OK &&
                whlcp_audit_new(&audit, problem, &error) == WHLCP_OK &&
                run_audit(audit, arguments, &error) == WHLCP_OK &&
                print_audit(audit, arguments, &error) == WHLCP_OK &&
                wh_report_audit(arguments, audit, &error) == WHLCP_OK;
    int status = done ? exit_status(audit, arguments) : wh_complain_in_lines(&error);
    whlcp_audit_free(audit);
    whlcp_problem_free(problem);
    return status;
}

const wh_command wh_audit_command = {
    .name = "audit",
    .operands = "PROBLEM",
    .max_operands = 1,
    .summary = "run Algorithm 1 and check every claim of Section 3 at each iteration",
    .description =
        "Runs the paper's Algorithm 1, and gives each claim of its Section 3 a verdict at each\n"
        "iteration: held, violated, undecided or not applicable. The variant general covers any\n"
        "weights and start. PROBLEM is a file, - for standard input, or a built-in. The exit "
        "status\n"
        "is 1 if a claim was violated, and otherwise 3 if no solution was reached.\n\n"
        "  whlcp audit problem1:n=2,w=0.99 --rigorous",
    .options = {run_options, wh_method_options, wh_problem_options},
    .run = run};

const wh_command wh_compare_command = {
    .name = "compare",
    .operands = "PROBLEM",
    .max_operands = 1,
    .summary = "cross-validate double, or a saved or foreign run, against MPFR",
    .description = "Audits the problem in MPFR and in double, side by side, and reports the digits "
                   "that agree, the\n"
                   "first divergence and any verdicts that conflict. With --against, a saved trace "
                   "or a CSV of\n"
                   "iterates (one per row: x, then s) takes the place of the run in double. The "
                   "exit status is 1\n"
                   "if the runs disagree or a claim was violated.\n\n"
                   "  whlcp compare problem1:n=60 --theta 0.2",
    .options = {run_options, wh_method_options, wh_problem_options},
    .run = run};
