/* LP and QP files, for `solve` and `verify`. */
#ifndef WH_CLI_MODEL_H
#define WH_CLI_MODEL_H

#include "cli/cli.h"

/* As wh_load_problem, but an MPS or QPS file sets `model` instead. The other is NULL. */
whlcp_code wh_load_problem_or_model(whlcp_problem **problem, whlcp_model **model,
                                    const wh_arguments *arguments, const char *operand,
                                    whlcp_error *error);

/* All that `solve` does with a model. `status` receives the exit status unless the call fails. */
whlcp_code wh_solve_model(const whlcp_model *model, const wh_arguments *arguments, int *status,
                          whlcp_error *error);

#endif
