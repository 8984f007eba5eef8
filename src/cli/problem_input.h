/* The PROBLEM of a command: a file, standard input, a built-in, or one file per array. */
#ifndef WH_CLI_PROBLEM_INPUT_H
#define WH_CLI_PROBLEM_INPUT_H

#include "cli/cli.h"
#include "io/source.h"

/* --matrix-q, --matrix-r, --matrix-c, --vector-b, --matrix-m, --vector-q, --weights, --x0, --s0,
 * --lower, --upper */
extern const wh_option wh_problem_options[];

/* `operand` is NULL when the command was given none, as with separate files. With an operand,
 * --weights, --x0 and --s0 replace those parts of it. An LP or a QP gives its optimality
 * conditions. */
whlcp_code wh_load_problem(whlcp_problem **problem, const wh_arguments *arguments,
                           const char *operand, whlcp_error *error);

/* For a command that also takes other files, such as models: when wh_operand_is_file, open it, ask
 * wh_detect_format (io/format.h), and pass anything that is not its own to wh_load_problem_from. */
bool wh_operand_is_file(const char *operand);
whlcp_code wh_load_problem_from(whlcp_problem **problem, const wh_arguments *arguments,
                                wh_source *source, whlcp_error *error);
/* Reads MPS or QPS, and prints the reader's notes. */
whlcp_code wh_load_model_from(whlcp_model **model, const wh_arguments *arguments, wh_source *source,
                              whlcp_error *error);

#endif
