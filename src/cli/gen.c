#include "cli/problem_input.h"

#include "io/json_writer.h"
#include "io/format.h"
#include "io/mat.h"

#include <string.h>

static whlcp_code summarise(char **text, const whlcp_problem *problem, const char *path,
                            bool as_json, whlcp_error *error) {
    if (!as_json) {
        wh_text line = {0};
        wh_text_add(&line, "wrote ");
        wh_text_add_printable(&line, path);
        wh_text_printf(&line, " (n = %d)\n", whlcp_problem_size(problem));
        return wh_text_take(&line, text, error);
    }
    wh_json json;
    wh_json_start(&json, true);
    wh_json_object(&json, NULL);
    wh_json_integer(&json, "format", WH_RESULT_FORMAT);
    wh_json_string(&json, "name", whlcp_problem_name(problem));
    wh_json_integer(&json, "n", whlcp_problem_size(problem));
    wh_json_integer(&json, "m", whlcp_problem_free_variables(problem));
    wh_json_string(&json, "file", path);
    wh_json_end_object(&json);
    return wh_json_finish(&json, text, error);
}

static whlcp_code emit(const whlcp_problem *problem, const wh_arguments *arguments,
                       whlcp_error *error) {
    const char *path = wh_argument(arguments, "output");
    char *text;
    if (!path || strcmp(path, "-") == 0) {
        WH_TRY(whlcp_problem_json(problem, &text, error));
        fputs(text, stdout);
        whlcp_text_free(text);
        return WHLCP_OK;
    }
    WH_TRY(whlcp_problem_write(problem, path, error));
    if (wh_has_extension(path, ".mat") && !wh_problem_fits_doubles(problem))
        wh_remark(arguments, "some entries were rounded to doubles; JSON would keep them exact");
    WH_TRY(summarise(&text, problem, path, arguments->json, error));
    wh_print_result(arguments, text);
    return WHLCP_OK;
}

static int run(const wh_arguments *arguments) {
    whlcp_error error = {{0}};
    whlcp_problem *problem;
    whlcp_code code = wh_load_problem(
        &problem, arguments, arguments->operand_count ? arguments->operands[0] : NULL, &error);
    if (code == WHLCP_OK)
        code = emit(problem, arguments, &error);
    whlcp_problem_free(problem);
    return code == WHLCP_OK ? WH_EXIT_OK : wh_complain("%s", error.message);
}

static const wh_option options[] = {
    {"output", "FILE", "native JSON, or a MATLAB file if FILE ends in .mat [standard output]",
     false, 'o'},
    {0}};

const wh_command wh_gen_command = {
    .name = "gen",
    .operands = "SPEC",
    .min_operands = 0,
    .max_operands = 1,
    .summary = "Write a built-in problem to a file, or convert a problem.",
    .description =
        "SPEC is NAME:key=value,... or any other PROBLEM. The built-ins, with their defaults:\n"
        "\n"
        "  problem1:n=60,s0=1,w=rand           tridiagonal, from the paper\n"
        "  problem2:n=50,s0=1,w=rand           Q = A'A and a random R, as the paper prints it\n"
        "  problem2-monotone:n=50,s0=1,w=rand  the same with R = -I\n"
        "  problem3:n=50,s0=0.1,w=0.05         Ax = b, s - A'y = d for a random A >= 0\n"
        "  problem3-signed:n=50,s0=0.1,w=0.05  the same with entries of both signs\n"
        "  csizmadia:n=10,w=0                  a handicap that grows as 4^n\n"
        "  murty:n=10,w=0  fathi:n=10,w=0      hard for pivoting methods\n"
        "  handicap:n=2,kappa=1,s0=1,w=0.5     a handicap of exactly kappa\n"
        "  obstacle:side=20,w=0                a membrane over an obstacle; side^2 unknowns\n"
        "\n"
        "Each also takes seed=1. w is one weight for all, or rand.\n"
        "\n"
        "  whlcp gen problem1:n=60,seed=2 -o problem.json",
    .options = {options, wh_problem_options},
    .run = run};
