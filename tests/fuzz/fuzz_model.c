/* MPS and QPS, as far as the optimality conditions. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    whlcp_error error = {{0}};
    whlcp_model *model;
    whlcp_problem *problem;
    if (!accepted(whlcp_model_parse(&model, (const char *)data, size, &error), &error))
        return 0;
    for (int j = 0; j < whlcp_model_columns(model); j++)
        promise(strlen(whlcp_model_column_name(model, j)) <= 3 * size);
    if (accepted(whlcp_model_problem(&problem, model, &error), &error))
        whlcp_problem_free(problem);
    whlcp_model_free(model);
    return 0;
}
