/* whlcp solve */
#include "cli/deliver.h"
#include "cli/model.h"
#include "cli/problem_input.h"

#include "io/results.h"
#include "solve/solver.h"

static const wh_option options[] = {
    {"eps", "NUMBER", "stop at ||xs - w|| <= NUMBER [1e-9, scaled to the data]", true, 0},
    {"digits", "N", "give N correct digits, in a precision chosen to fit", true, 0},
    {"precision", "double|BITS", "keep to one precision [double, raised at need]", true, 0},
    {"max-iter", "N", "give up after N iterations [500, then exact pivoting]", true, 0},
    {"time-limit", "SECONDS", "stop after that long, with the best iterate [none]", true, 0},
    {"certify", "FILE", "prove the answer, and write the certificate", false, 0},
    {"output", "FILE", "write the solution as .csv or .mat", false, 'o'},
    {0}};

static whlcp_code set(void *solver, const char *name, const char *value, whlcp_error *error) {
    return whlcp_solver_set(solver, name, value, error);
}

/* The result is printed first, so that a file that cannot be written does not lose it. */
static whlcp_code deliver(const whlcp_solver *solver, const wh_arguments *arguments, int *status,
                          whlcp_error *error) {
    const char *proof = wh_argument(arguments, "certify");
    const whlcp_certificate *certificate = whlcp_solver_certificate(solver);
    bool solved = whlcp_solver_status(solver) == WHLCP_SOLVED;
    char *text = NULL;
    if (solver->result.raised_bits && solved)
        wh_remark(arguments, "double was not enough: the precision was raised to %ld bits",
                  solver->result.raised_bits);
    WH_TRY((arguments->json ? whlcp_solver_json : whlcp_solver_text)(solver, &text, error));
    wh_print_result(arguments, text);
    *status = solved && (certificate || !proof) ? WH_EXIT_OK : WH_EXIT_NO_SOLUTION;
    WH_TRY(wh_deliver_certificate(arguments, certificate, error));
    const char *output = wh_output_path(arguments, solved);
    return output ? whlcp_solver_write(solver, output, error) : WHLCP_OK;
}

static whlcp_code solve(whlcp_solver *solver, const wh_arguments *arguments, whlcp_error *error) {
    WH_TRY(wh_apply_settings(arguments, set, solver, error));
    if (wh_argument(arguments, "certify"))
        WH_TRY(whlcp_solver_set(solver, "certify", "true", error));
    wh_progress_line line;
    wh_progress_start(&line, arguments);
    whlcp_solver_set_callback(solver, wh_progress_callback, &line);
    whlcp_code code = whlcp_solver_run(solver, error);
    whlcp_solver_set_callback(solver, NULL, NULL);
    wh_progress_end(&line);
    return code;
}

static whlcp_code solve_problem(const whlcp_problem *problem, const wh_arguments *arguments,
                                int *status, whlcp_error *error) {
    whlcp_solver *solver;
    WH_TRY(whlcp_solver_new(&solver, problem, error));
    whlcp_code code = solve(solver, arguments, error);
    if (code == WHLCP_OK)
        code = deliver(solver, arguments, status, error);
    whlcp_solver_free(solver);
    return code;
}

static int run(const wh_arguments *arguments) {
    const char *operand = arguments->operand_count ? arguments->operands[0] : NULL;
    const char *output = wh_argument(arguments, "output");
    whlcp_error error = {{0}};
    whlcp_problem *problem = NULL;
    whlcp_model *model = NULL;
    int status = WH_EXIT_BAD_INPUT;
    if ((output && wh_results_check_path(output, &error) != WHLCP_OK) ||
        wh_load_problem_or_model(&problem, &model, arguments, operand, &error) != WHLCP_OK ||
        (model ? wh_solve_model(model, arguments, &status, &error)
               : solve_problem(problem, arguments, &status, &error)) != WHLCP_OK)
        status = wh_complain("%s", error.message);
    whlcp_model_free(model);
    whlcp_problem_free(problem);
    return status;
}

const wh_command wh_solve_command = {
    .name = "solve",
    .operands = "PROBLEM",
    .min_operands = 0,
    .max_operands = 1,
    .summary = "Solve fast, with no start point, theta or kappa needed",
    .description =
        "The status is solved only when the residuals, recomputed from the data, meet the\n"
        "tolerance, and infeasible or not_sufficient only with an exact proof.\n"
        "PROBLEM may also be an LP or a convex QP, in an MPS or QPS file.\n"
        "\n"
        "  whlcp solve problem1:n=1000\n"
        "  whlcp solve fathi:n=50 --certify proof.json --output solution.csv",
    .options = {options, wh_problem_options},
    .run = run};
