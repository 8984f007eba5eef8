#include "cli/model.h"
#include "cli/problem_input.h"
#include "io/format.h"

static whlcp_code load(whlcp_problem **problem, whlcp_model **model, const wh_arguments *arguments,
                       wh_source *source, whlcp_error *error) {
    wh_format format;
    WH_TRY(wh_detect_format(&format, source, error));
    if (format != WH_FORMAT_MPS)
        return wh_load_problem_from(problem, arguments, source, error);
    const char *stray = wh_first_given(arguments, wh_problem_options);
    if (stray)
        return wh_fail_input(error, "--%s does not apply to an LP or a QP", stray);
    return wh_load_model_from(model, arguments, source, error);
}

whlcp_code wh_load_problem_or_model(whlcp_problem **problem, whlcp_model **model,
                                    const wh_arguments *arguments, const char *operand,
                                    whlcp_error *error) {
    *problem = NULL;
    *model = NULL;
    if (!wh_operand_is_file(operand))
        return wh_load_problem(problem, arguments, operand, error);
    wh_source source;
    WH_TRY(wh_source_open(&source, operand, error));
    whlcp_code code = load(problem, model, arguments, &source, error);
    wh_source_close(&source);
    return code;
}
