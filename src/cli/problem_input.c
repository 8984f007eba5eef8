#include "cli/problem_input.h"

#include "io/format.h"
#include "io/mps.h"
#include "io/parts.h"
#include "problem/bounds.h"
#include "problem/families.h"
#include "problem/program.h"

#include <string.h>
#include <unistd.h>

enum { WEIGHTS = 6, X0, S0, LOWER, UPPER, ARRAY_COUNT };

/* In the order of wh_problem_options. */
static const char *const array_names[ARRAY_COUNT] = {"Q", "R",  "C",  "b",     "M",    "q",
                                                     "w", "x0", "s0", "lower", "upper"};

const wh_option wh_problem_options[ARRAY_COUNT + 1] = {
    {"matrix-q", "FILE", "Q, in place of PROBLEM (CSV, Matrix Market, .npy, .mat, JSON)", false, 0},
    {"matrix-r", "FILE", "R, with --matrix-q", false, 0},
    {"matrix-c", "FILE", "C, for Qx + Rs + Cy = b with free y", false, 0},
    {"vector-b", "FILE", "b, with --matrix-q", false, 0},
    {"matrix-m", "FILE", "M of the LCP s = Mx + q, in place of PROBLEM", false, 0},
    {"vector-q", "FILE", "q, with --matrix-m", false, 0},
    {"weights", "FILE", "the weights w [those of PROBLEM, or 0]", false, 0},
    {"x0", "FILE", "the start point's x", false, 0},
    {"s0", "FILE", "the start point's s [M x0 + q for an LCP]", false, 0},
    {"lower", "FILE", "lower bounds on the x of an LCP, which may be -inf [0]", false, 0},
    {"upper", "FILE", "upper bounds on the x of an LCP [inf]", false, 0},
    {0}};

static const char *file_of(const wh_arguments *arguments, int array) {
    return wh_argument(arguments, wh_problem_options[array].name);
}

static whlcp_code check_no_matrices(const wh_arguments *arguments, whlcp_error *error) {
    for (int k = 0; k < WEIGHTS; k++)
        if (file_of(arguments, k))
            return wh_fail_input(error, "give either PROBLEM or --%s, not both",
                                 wh_problem_options[k].name);
    return WHLCP_OK;
}

static whlcp_code replace_vectors(whlcp_problem *problem, const wh_arguments *arguments,
                                  whlcp_error *error) {
    if (file_of(arguments, X0) && !file_of(arguments, S0))
        wh_matrix_clear(&problem->s0); /* it belongs to the old x0 */
    for (int k = WEIGHTS; k < ARRAY_COUNT; k++)
        if (file_of(arguments, k))
            WH_TRY(whlcp_problem_read_part(problem, (whlcp_part)(WHLCP_W + k - WEIGHTS),
                                           file_of(arguments, k), error));
    WH_TRY(wh_problem_check_bounds(problem, error));
    return wh_problem_complete_start(problem, error);
}

/* A problem without a name takes that of its file. */
static whlcp_code finish(whlcp_problem **problem, const wh_arguments *arguments, const char *path,
                         whlcp_code code, whlcp_error *error) {
    const char *slash = strrchr(path, '/');
    if (code == WHLCP_OK && !*whlcp_problem_name(*problem))
        code = whlcp_problem_set_name(*problem, slash ? slash + 1 : path, error);
    if (code != WHLCP_OK) {
        whlcp_problem_free(*problem);
        *problem = NULL;
    } else {
        wh_show_notes(arguments, whlcp_problem_notes(*problem));
    }
    return code;
}

static whlcp_code load_files(whlcp_problem **problem, const wh_arguments *arguments,
                             whlcp_error *error) {
    const char *names[ARRAY_COUNT], *paths[ARRAY_COUNT];
    int count = 0;
    for (int k = 0; k < ARRAY_COUNT; k++) {
        names[count] = array_names[k];
        paths[count] = file_of(arguments, k);
        count += paths[count] != NULL;
    }
    if (count == 0)
        return wh_fail_input(error,
                             "no problem was given: name a file or a built-in such as "
                             "problem1:n=60, or use --matrix-m and --vector-q; see whlcp %s --help",
                             arguments->command->name);
    WH_TRY(whlcp_problem_read_files(problem, count, names, paths, error));
    return finish(problem, arguments, paths[0], WHLCP_OK, error);
}

bool wh_operand_is_file(const char *operand) {
    if (!operand)
        return false;
    size_t name = strcspn(operand, ":/");
    bool looks_like_spec = operand[name] == ':' && strchr(operand + name, '=');
    return !(wh_names_family(operand) || looks_like_spec) || access(operand, F_OK) == 0;
}

whlcp_code wh_load_model_from(whlcp_model **model, const wh_arguments *arguments, wh_source *source,
                              whlcp_error *error) {
    WH_TRY(wh_model_read(model, source, error));
    for (const char *note = (*model)->notes.data; note && *note; note += strcspn(note, "\n") + 1)
        wh_remark(arguments, "%s: %.*s", source->name, (int)strcspn(note, "\n"), note);
    return WHLCP_OK;
}

/* A linear or quadratic program stands for its optimality conditions. */
static whlcp_code read_conditions(whlcp_problem **problem, const wh_arguments *arguments,
                                  wh_source *source, whlcp_error *error) {
    whlcp_model *model;
    WH_TRY(wh_load_model_from(&model, arguments, source, error));
    whlcp_code code = whlcp_model_problem(problem, model, error);
    whlcp_model_free(model);
    if (code == WHLCP_OK && strcmp(arguments->command->name, "gen") != 0)
        wh_remark(arguments,
                  "%s: taken as its optimality conditions, which whlcp gen prints; their pairs are "
                  "the columns with their bounds, then the inequalities",
                  source->name);
    return code;
}

whlcp_code wh_load_problem_from(whlcp_problem **problem, const wh_arguments *arguments,
                                wh_source *source, whlcp_error *error) {
    *problem = NULL;
    WH_TRY(check_no_matrices(arguments, error));
    wh_format format;
    WH_TRY(wh_detect_format(&format, source, error));
    WH_TRY(format == WH_FORMAT_MPS ? read_conditions(problem, arguments, source, error)
                                   : wh_problem_read(problem, source, error));
    return finish(problem, arguments, source->name, replace_vectors(*problem, arguments, error),
                  error);
}

whlcp_code wh_load_problem(whlcp_problem **problem, const wh_arguments *arguments,
                           const char *operand, whlcp_error *error) {
    *problem = NULL;
    if (!operand)
        return load_files(problem, arguments, error);
    if (!wh_operand_is_file(operand)) {
        WH_TRY(check_no_matrices(arguments, error));
        WH_TRY(whlcp_problem_generate(problem, operand, error));
        return finish(problem, arguments, operand, replace_vectors(*problem, arguments, error),
                      error);
    }
    wh_source source;
    WH_TRY(wh_source_open(&source, operand, error));
    whlcp_code code = wh_load_problem_from(problem, arguments, &source, error);
    wh_source_close(&source);
    return code;
}
